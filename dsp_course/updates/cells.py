"""Read, write and compare notebooks as plain JSON.

nbformat would refuse, or silently repair, some notebooks that JupyterLab opens.
"""

import json
import re
from hashlib import sha256
from typing import Any

from ..copying import without_solution_links

Cell = dict[str, Any]
Notebook = dict[str, Any]


def parse(content: bytes) -> Notebook:
    """The notebook in a file's bytes. Raise ValueError if it is damaged."""
    try:
        notebook: Notebook = json.loads(content)
        whole = (
            notebook["nbformat"] == 4
            and isinstance(notebook.setdefault("metadata", {}), dict)
            and isinstance(notebook["cells"], list)
            and all(
                cell["cell_type"] in ("code", "markdown", "raw")
                and isinstance(cell.get("id", ""), str)
                and isinstance(cell.setdefault("metadata", {}).get("tags", []), list)
                and isinstance(text(cell), str)
                for cell in notebook["cells"]
            )
        )
    except (LookupError, TypeError, AttributeError, RecursionError):
        whole = False
    if not whole:
        raise ValueError("not a notebook")
    return notebook


def serialise(notebook: Notebook) -> bytes:
    """A notebook's file, laid out as Jupyter does it."""
    written = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False)
    return f"{written}\n".encode(errors="backslashreplace")


def text(cell: Cell) -> str:
    """A cell's source, which a file may hold as one string or as lines."""
    return "".join(cell["source"])


def fingerprint(value: object) -> str:
    """A short digest of anything that JSON can hold."""
    return sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def digest(cell: Cell) -> str:
    """Changes when a cell is edited, but not when it is run, folded or unlinked."""
    source = without_solution_links(text(cell).rstrip().encode(errors="replace"))
    attachments = cell.get("attachments") or None
    return fingerprint([cell["cell_type"], source.decode(), attachments])


def exercises(cell: Cell) -> list[str]:
    """The names of the exercises that a cell checks."""
    code = text(cell) if cell["cell_type"] == "code" else ""
    return re.findall(r"\b(\w+_exercise)\.check\(", code)


def heading(cell: Cell) -> str:
    """The heading with which a cell starts, if any."""
    found = re.match(r"\s*#+ +(.+)", text(cell))
    return found[1].strip() if found and cell["cell_type"] == "markdown" else ""
