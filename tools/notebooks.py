"""Find the course's notebooks and run them."""

import ast
import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from dsp_course.command import numbered_prefix

ROOT = Path(__file__).resolve().parent.parent
LECTURES = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
SOLUTIONS = sorted((ROOT / "notebooks" / "solutions").glob("[0-9]*.ipynb"))
REFERENCE = ROOT / "notebooks" / "reference.ipynb"
TIMING_TAG = "nbval-ignore-output"
EXERCISES_TAG = "checks"  # on the cell that imports them

# Run in a kernel, this lets it import `tools` and `benchmarks`.
REACH_ROOT = f"__import__('sys').path.append({str(ROOT)!r})"


def chosen(paths: list[Path], prefixes: list[str]) -> list[Path]:
    """Return the paths with these numbers (8, 11b) or names, or all of them."""
    names = (Path(prefix).stem for prefix in prefixes)
    stems = tuple(numbered_prefix(name) or name for name in names)
    for stem in stems:
        if not any(path.name.startswith(stem) for path in paths):
            sys.exit(f"No notebook starts with {stem!r}: give a number such as 08.")
    return [path for path in paths if path.name.startswith(stems or "")]


def lecture(number: str) -> dict[str, Any]:
    """Run a lecture's cells in this process, up to the exercises; return its variables.

    Cells that draw or measure time give only their imports and plain functions.
    """
    (path,) = chosen(LECTURES, [number])
    namespace: dict[str, Any] = {}
    for cell in _code_before_exercises(path):
        module = ast.parse(cell.source)
        shows = re.search(r"dsp\.(show|explore|use_style)\(", cell.source)
        if shows or TIMING_TAG in cell.metadata.get("tags", []):
            module.body = list(filter(_defines, module.body))
        exec(compile(module, path.name, "exec"), namespace)
    return namespace


def _code_before_exercises(path: Path) -> Iterator[NotebookNode]:
    for cell in nbformat.read(path, 4).cells:
        if cell.source.startswith("## Exercises"):
            return
        if cell.cell_type == "code":
            yield cell


def _defines(node: ast.stmt) -> bool:
    plain_function = isinstance(node, ast.FunctionDef) and not node.decorator_list
    return plain_function or isinstance(node, ast.Import | ast.ImportFrom)


def lab_namespace(path: Path | str, **arguments: Any) -> dict[str, Any]:
    """Run the lab's cells in this process, on the file `path`; return its variables.

    The `arguments` are set in its dialog. Figures, which ignore the file, are skipped.
    """
    namespace: dict[str, Any] = {}
    dialog = f"import_dialog({str(path)!r}); dialog.set(**{arguments!r})"
    for cell in _code_before_exercises(LECTURES[-1]):
        if not cell.source.startswith("# Figure"):
            exec(cell.source.replace('import_dialog("")', dialog), namespace)
    return namespace


def execute(notebook: NotebookNode, folder: Path) -> float:
    """Run every cell in a new kernel, replacing the outputs in `notebook`.

    Return the seconds from the start of the first cell to the end of the last.
    """
    moments: list[float] = []

    def note_time(**_: Any) -> None:
        moments.append(time.perf_counter())

    NotebookClient(
        notebook,
        timeout=300,
        kernel_name="python3",
        record_timing=False,
        on_cell_execute=note_time,
        on_cell_executed=note_time,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--IPKernelApp.log_level=ERROR"],
        resources={"metadata": {"path": str(folder)}},
    ).execute()
    return max(moments, default=0) - min(moments, default=0)
