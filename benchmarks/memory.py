"""One student's memory: five lectures run and left open, then four of them closed."""

import json
import sys

import psutil

from dsp_course.kernels import GRACE_S
from tools.browser import Lab, ask_kernel, chromium, run_all, serve, wait_until_open

LECTURES = [
    "02_dft.ipynb",
    "06_fft_at_work.ipynb",
    "08_zero_padding.ipynb",
    "09_spectrograms.ipynb",
    "13_filter_design.ipynb",
]
OPEN = "async path => { await jupyterapp.commands.execute('docmanager:open', {path}) }"
CLOSE_OTHERS = """async () => {
    for (const panel of [...jupyterapp.shell.widgets("main")]) {
        if (panel === jupyterapp.shell.currentWidget) continue;
        await panel.context?.save();
        panel.close();
    }
}"""


def report(lab: Lab, state: str) -> int:
    """Print the memory of the server and its kernels; return how many kernels run."""
    (info,) = (lab.home / "runtime").glob("jpserver-*.json")
    server = psutil.Process(json.loads(info.read_text(encoding="utf-8"))["pid"])
    sizes = [p.memory_info().rss / 1e6 for p in [server, *server.children()]]
    each = " + ".join(f"{size:.0f}" for size in sizes)
    print(f"{state}: {sum(sizes):.0f} MB resident ({each})", flush=True)
    return len(json.loads(lab.request("/api/kernels")))


def main() -> None:
    with serve() as lab, chromium() as browser:
        report(lab, "server alone")
        with lab.open(browser, LECTURES[0]) as page:
            for name in LECTURES:
                page.evaluate(OPEN, name)
                page.wait_for_function(
                    "path => jupyterapp.shell.currentWidget.context?.path == path",
                    arg=name,
                )
                wait_until_open(page)
                run_all(page)
                report(lab, f"and {name}")
            kernel = ask_kernel(page, "__import__('os').getpid()")
            page.evaluate(CLOSE_OTHERS)
            page.wait_for_timeout(1000 * (GRACE_S + 25))
            left = report(lab, "four closed")
            if left != 1 or ask_kernel(page, "__import__('os').getpid()") != kernel:
                sys.exit(f"Only the open lecture's kernel should be left, not {left}.")


if __name__ == "__main__":
    main()
