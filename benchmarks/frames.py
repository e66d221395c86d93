"""Every explorer's frames: their size, and their time beside `interact`'s.

Both sides are processor time in the kernel, from a setting to encoded bytes.
"""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from itertools import takewhile
from pathlib import Path
from statistics import median
from typing import Any

import matplotlib.pyplot as plt
import nbformat
import numpy as np

from dsp_helpers import Explorer
from tools.audit import instances
from tools.notebooks import EXERCISES_TAG, LECTURES, REACH_ROOT, chosen, execute
from tools.plain import draw_plain

MOST_TIME, MOST_BYTES = 1 / 3, 10_000
FEW = 8  # a control with so few positions is timed with its backgrounds cached
TEXT_ONLY = "get_ipython().display_formatter.active_types = ['text/plain']"


def report(namespace: dict[str, Any]) -> None:
    """Print, as JSON, each explorer's time, `interact`'s time and bytes a frame."""
    rows = []
    for explorer in instances(namespace, Explorer):
        seconds, size = cost(explorer)
        plain = min(_plain_seconds(explorer) for _ in range(2))
        rows.append([explorer.name, seconds, plain, size])
    print(json.dumps(rows))


def cost(explorer: Explorer) -> tuple[float, float]:
    """A frame's median seconds for the slowest control, and median bytes for all."""
    start = [control.start for control in explorer.controls.values()]
    known = {explorer.frame_at(start).packet()["background"]}
    slowest, sizes = 0.0, []
    for number, control in enumerate(explorer.controls.values()):
        places = np.unique(np.linspace(0, len(control.values) - 1, 5).round())
        settings = [[*start[:number], int(i), *start[number + 1 :]] for i in places]
        if len(control.values) <= FEW:
            known |= {explorer.frame_at(s).packet()["background"] for s in settings}
        times = []
        for setting in settings:
            began = time.process_time()
            packet = explorer.frame_at(setting).packet()
            times.append(time.process_time() - began)
            new = b"" if packet["background"] in known else packet["background"]
            sizes.append(len(packet["scene"] + new) + len(str(packet["readouts"])))
        slowest = max(slowest, median(times))
    return slowest, median(sizes or [0])


def _plain_seconds(explorer: Explorer) -> float:
    began = time.process_time()
    figure = draw_plain(explorer, {})
    figure.savefig(BytesIO(), format="png")
    plt.close(figure)
    return time.process_time() - began


def _measure(path: Path) -> Any:
    notebook = nbformat.read(path, 4)
    lecture = takewhile(
        lambda cell: EXERCISES_TAG not in cell.metadata.get("tags", []), notebook.cells
    )
    measure = f"{REACH_ROOT}\nimport benchmarks.frames as _b\n_b.report(globals())"
    first, last = map(nbformat.v4.new_code_cell, (TEXT_ONLY, measure))
    notebook.cells = [first, *lecture, last]
    execute(notebook, path.parent)
    return json.loads(notebook.cells[-1].outputs[-1].text)


def main() -> None:
    print(f"{'explorer':36}{'ms':>6}{'interact':>10}{'ratio':>7}{'kB':>7}")
    paths, ratios, sizes = chosen(LECTURES, sys.argv[1:]), [], []
    with ThreadPoolExecutor(2) as pool:
        for path, rows in zip(paths, pool.map(_measure, paths), strict=True):
            for name, ours, plain, size in rows:
                ratios.append(ours / plain)
                sizes.append(size)
                print(
                    f"{path.name.split('_')[0]:4}{name:32}{1e3 * ours:6.0f}"
                    f"{1e3 * plain:10.0f}{ratios[-1]:7.2f}{size / 1e3:7.1f}",
                    flush=True,
                )
    print(
        f"{len(ratios)} explorers: median ratio {median(ratios):.2f}, worst "
        f"{max(ratios):.2f}; median {median(sizes) / 1e3:.1f} kB, "
        f"largest {max(sizes) / 1e3:.0f} kB"
    )
    if max(ratios) > MOST_TIME:
        sys.exit("An explorer costs more than a third of its interact equivalent.")
    if median(sizes) >= MOST_BYTES:
        sys.exit(f"The median frame is not under {MOST_BYTES / 1e3:.0f} kB.")


if __name__ == "__main__":
    main()
