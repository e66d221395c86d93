"""Speed and accuracy of the FFTs that students read, taken from the lectures' cells.

Times are the best of many runs in processor time, so other programs matter little.
"""

import contextlib
import sys
import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from tools.notebooks import lecture

LENGTH = 65_536
PRIME = 10_007
LEAST_GAIN = 40  # recursive time / vectorised time
MOST_LAG = 6  # vectorised time / NumPy's time
MOST_ERROR = 1e-12

Transform = Callable[[Any], Any]


def seconds(transform: Transform, x: Any) -> float:
    """Time one call, from a batch that outlasts several ticks of a coarse clock."""
    timer = timeit.Timer(partial(transform, x), timer=time.process_time)
    calls = 1
    while (taken := timer.timeit(calls)) < 0.1:
        calls *= 2
    return taken / calls


def relative_error(transform: Transform, x: Any) -> float:
    reference = np.fft.fft(x)
    return float(np.linalg.norm(transform(x) - reference) / np.linalg.norm(reference))


def main() -> None:
    with contextlib.redirect_stdout(None):  # the lectures' cells print
        radix2, bluestein = lecture("05"), lecture("06")["fft_bluestein"]
    recursive, vectorised = radix2["fft_recursive"], radix2["fft_vectorised"]
    rng = np.random.default_rng(0)
    x = rng.normal(size=LENGTH) + 1j * rng.normal(size=LENGTH)

    slow = min(seconds(recursive, x) for _ in range(3))
    # Taking turns lets both meet the same conditions.
    rounds = [(seconds(vectorised, x), seconds(np.fft.fft, x)) for _ in range(10)]
    ours, library = np.min(rounds, axis=0)
    print(
        f"N = {LENGTH}: recursive {1e3 * slow:.0f} ms, "
        f"vectorised {1e3 * ours:.2f} ms, NumPy {1e3 * library:.2f} ms"
    )

    gain, lag = slow / ours, ours / library
    rows = [
        (
            "recursive / vectorised",
            f"{gain:.0f}",
            f">= {LEAST_GAIN}",
            gain >= LEAST_GAIN,
        ),
        ("vectorised / NumPy", f"{lag:.1f}", f"<= {MOST_LAG}", lag <= MOST_LAG),
    ]
    for name, error in [
        (f"vectorised error, N = {LENGTH}", relative_error(vectorised, x)),
        (f"Bluestein error, N = {PRIME}", relative_error(bluestein, x[:PRIME])),
    ]:
        rows.append((name, f"{error:.1e}", f"< {MOST_ERROR:g}", error < MOST_ERROR))
    for name, value, bound, met in rows:
        print(f"{name:30}{value:>8}   needs {bound}{'' if met else '   MISSED'}")
    if missed := [name for name, _, _, met in rows if not met]:
        sys.exit(f"Missed: {'; '.join(missed)}.")


if __name__ == "__main__":
    main()
