"""Every explorer's frame time, beside the same picture drawn as `interact` would.

Both sides are timed in the kernel, from a control's new value to encoded bytes.
"""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from io import BytesIO
from statistics import median
from typing import Any

import matplotlib.pyplot as plt
import nbformat
import numpy as np

from dsp_helpers import Explorer
from dsp_helpers.explorer.plain import draw_plain
from tools.audit import instances
from tools.notebooks import LECTURES, REACH_ROOT, chosen, execute

BOUND = 1 / 3
FEW = 8  # a control with so few positions has all its backgrounds cached


def report(namespace: dict[str, Any]) -> None:
    """Print, as JSON, each explorer's times for its least favourable control."""
    rows = []
    for explorer in instances(namespace, Explorer):
        times = [(*times_for(explorer, name), name) for name in explorer._controls]
        rows.append([explorer._name, *max(times, key=lambda row: row[0] / row[1])])
    print(json.dumps(rows))


def times_for(explorer: Explorer, name: str) -> tuple[float, float]:
    count = len(explorer._controls[name].values)
    if count <= FEW:
        for i in range(count):
            explorer._move({name: i})
    ours, plain = [], []
    for i in np.linspace(0, count - 1, 5).round().astype(int).tolist():
        ours.append(_seconds(partial(explorer._move, {name: i})))
        plain.append(_seconds(partial(_plain_frame, explorer)))
    explorer._reset()
    return median(ours), median(plain)


def _plain_frame(explorer: Explorer) -> None:
    figure = draw_plain(explorer, {})
    figure.savefig(BytesIO(), format="png")
    plt.close(figure)


def _seconds(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    print(f"{'explorer':36}{'slowest control':18}{'ms':>6}{'interact':>10}{'ratio':>7}")
    ratios = []
    for path in chosen(LECTURES, sys.argv[1:]):
        notebook = nbformat.read(path, 4)
        measure = f"{REACH_ROOT}\nimport benchmarks.frames as _b\n_b.report(globals())"
        notebook.cells.append(nbformat.v4.new_code_cell(measure))
        execute(notebook, path.parent)
        for name, ours, plain, control in json.loads(
            notebook.cells[-1].outputs[-1].text
        ):
            ratios.append(ours / plain)
            print(
                f"{path.name[:2]} {name:33}{control:18}{1e3 * ours:6.0f}"
                f"{1e3 * plain:10.0f}{ratios[-1]:7.2f}"
                f"{'  too slow' if ratios[-1] > BOUND else ''}",
                flush=True,
            )
    print(
        f"{len(ratios)} explorers: median {median(ratios):.2f}, worst {max(ratios):.2f}"
    )
    if max(ratios) > BOUND:
        sys.exit("An explorer costs more than a third of its interact equivalent.")


if __name__ == "__main__":
    main()
