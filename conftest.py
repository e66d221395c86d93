"""After nbval has run a notebook's cells, audit it in the same kernel."""

import re

import pytest
from nbval.plugin import IPyNbFile

from tools.notebooks import LECTURES, REACH_ROOT, SOLUTIONS, TIMING_TAG
from tools.rerun import stored_text

NEW_KERNEL = pytest.StashKey[bool]()
# nbval compares a picture's checksum and ignores its pixels, so none are made here;
# the browser tests draw them all. Rarer collection of garbage speeds up the imports.
QUICKER = """
__import__("gc").set_threshold(50_000)
get_ipython().display_formatter.active_types = [
    kind for kind in get_ipython().display_formatter.active_types if kind != "image/png"
]
"""


class Audit(pytest.Item):
    def runtest(self):
        cells = [c for c in self.parent.nb.cells if c.cell_type == "code"]
        code = [cell.source for cell in cells]
        again = [
            (cell.source, stored_text(cell))
            for cell in cells
            if self.path in LECTURES and TIMING_TAG not in cell.metadata.get("tags", [])
        ]
        explorers = len(re.findall(r"^@dsp\.explore\b", "\n".join(code), re.MULTILINE))
        reply = self.parent.kernel.kc.execute_interactive(
            f"{REACH_ROOT}\nfrom tools.audit import audit as _audit\n"
            f"_audit(globals(), explorers={explorers}, "
            f"solved={self.path in SOLUTIONS})"
            f"\nfrom tools.rerun import rerun as _rerun\n_rerun({again!r})",
            output_hook=lambda message: None,
            timeout=600,
        )["content"]
        if reply["status"] != "ok":
            report = "\n".join(reply.get("traceback", [reply["status"]]))
            pytest.fail(re.sub(r"\x1b\[[0-9;]*m", "", report), pytrace=False)

    def reportinfo(self):
        return self.path, 0, f"{self.path.name}: explorers and exercises"


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if isinstance(collector, IPyNbFile) and collector.path in LECTURES + SOLUTIONS:
        report.result.append(Audit.from_parent(collector, name="audit"))
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    yield
    notebook = item.parent
    if isinstance(notebook, IPyNbFile) and notebook.stash.get(NEW_KERNEL, True):
        notebook.stash[NEW_KERNEL] = False
        notebook.kernel.kc.execute_interactive(QUICKER, silent=True, timeout=120)
