"""Re-run notebooks and store their outputs; a second run changes no byte."""

import argparse
import sys
import zlib
from base64 import b64decode, b64encode
from copy import deepcopy
from io import BytesIO
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from PIL import Image

from dsp_helpers.stills import keep_stills

from .notebooks import LECTURES, REFERENCE, ROOT, SOLUTIONS, TIMING_TAG, chosen, execute
from .pictures import saving_presets, write_sheets

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(
    path: Path, *, timings: bool = False, pictures: Path | None = None
) -> float:
    """Store new outputs in `path`, which stays as it is if a cell fails or warns.

    A timing cell keeps its measurement until its source changes or `timings` is set.
    The folder `pictures` gets every figure and named setting, to look at.
    Return the seconds that the cells took.
    """
    stored = nbformat.read(path, 4)
    notebook = deepcopy(stored)
    if pictures:
        notebook.cells.append(saving_presets())
    seconds = execute(notebook, path.parent)
    if pictures:
        write_sheets(notebook, pictures)
        notebook.cells.pop()
    keep_stills(notebook)
    notebook.metadata.update(METADATA)
    for cell, before in zip(notebook.cells, stored.cells, strict=True):
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise ValueError(f"{path.name} warns; mend that first:\n{output.text}")
            _shrink(output)
        if TIMING_TAG in cell.metadata.get("tags", []):
            source = f"{zlib.crc32(cell.source.encode()):08x}"
            if before.outputs and cell.metadata.get("timed") == source and not timings:
                cell.outputs = before.outputs
                for output in cell.outputs:
                    if "execution_count" in output:
                        output.execution_count = cell.execution_count
            cell.metadata["timed"] = source
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    return seconds


def _shrink(output: NotebookNode) -> None:
    """Store a picture with a palette, at about a third of the size."""
    if "image/png" in output.get("data", {}):
        picture = Image.open(BytesIO(b64decode(output.data["image/png"])))
        buffer = BytesIO()
        paletted = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
        paletted.save(buffer, "png")
        output.data["image/png"] = b64encode(buffer.getvalue()).decode("ascii")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("numbers", nargs="*", help="such as 08; default: all")
    parser.add_argument("--timings", action="store_true", help="measure timings anew")
    parser.add_argument("--pictures", type=Path, help="a folder for contact sheets")
    parser.add_argument("--only", choices=["lecture", "solutions"])
    options = parser.parse_args()
    for path in chosen([*LECTURES, *SOLUTIONS, REFERENCE], options.numbers):
        if options.only == ("lecture" if path in SOLUTIONS else "solutions"):
            continue
        name = path.relative_to(REFERENCE.parent).with_suffix("")
        try:
            pictures = options.pictures and options.pictures / name
            seconds = refresh(path, timings=options.timings, pictures=pictures)
        except ValueError as error:
            sys.exit(str(error))
        size = path.stat().st_size / 1e6
        print(f"{path.relative_to(ROOT)}: {seconds:.1f} s, {size:.2f} MB")


if __name__ == "__main__":
    main()
