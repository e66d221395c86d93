"""After Run All, any one cell must give its stored result again."""

from difflib import unified_diff
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.utils.capture import capture_output


def stored_text(cell: Any) -> str:
    """Return what a notebook's cell printed, and then the text of what it showed."""
    printed = "".join(out.text for out in cell.outputs if "text" in out)
    shown = [out.data["text/plain"] for out in cell.outputs if "data" in out]
    return "\n".join([printed, *shown])


def rerun(cells: list[tuple[str, str]]) -> None:
    """Run each (source, stored text) on the variables left at the notebook's end."""
    shell: Any = get_ipython()
    shell.display_formatter.active_types = ["text/plain"]  # checksums, not pixels
    final = dict(shell.user_ns)
    faults = []
    for source, text in cells:
        with capture_output() as captured:
            result = shell.run_cell(source)
        shell.user_ns.update(final)
        shown = [output.data["text/plain"] for output in captured.outputs]
        again = "\n".join([captured.stdout, *shown]).split("\n")
        stored = text.split("\n")
        if not result.success or again != stored:
            changes = list(unified_diff(stored, again, n=0, lineterm=""))[2:10]
            why = (
                repr(result.error_in_exec) if not result.success else "\n".join(changes)
            )
            faults.append(f"{source.splitlines()[0]}\n{why}")
    assert not faults, (
        "Run again, these cells change: a later cell reuses one of their names.\n\n"
        + "\n\n".join(faults)
    )
