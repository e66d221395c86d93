import matplotlib.pyplot as plt
import numpy as np
import pytest

import dsp_helpers as dsp
from dsp_helpers.summary import describe

pytestmark = pytest.mark.usefixtures("style")


@pytest.mark.parametrize("scale", ["linear", "log"])
@pytest.mark.parametrize("place", [0, 123_457, 999_999])
def test_trace_keeps_a_single_spike(scale, place):
    y = np.zeros(1_000_000)
    y[place], y[500_000] = 7, -3
    _, ax = plt.subplots(subplot_kw={"xscale": scale})
    dsp.trace(ax, 1 + np.arange(len(y)), y)
    outline = ax.patches[0].get_xy()
    assert len(outline) < 2000
    assert (outline[:, 1].min(), outline[:, 1].max()) == (-3, 7)
    assert outline[outline[:, 1].argmax(), 0] == pytest.approx(place, rel=0.02, abs=999)
    assert ax.get_ylim()[1] >= 7


def test_stem_marks_the_tips():
    _, ax = plt.subplots()
    dsp.stem(ax, [0, 1, 2], [4, np.nan, -2])
    tips = ax.lines[0].get_xydata()[ax.lines[0].get_markevery()]
    np.testing.assert_array_equal(tips, [[0, 4], [1, np.nan], [2, -2]])
    with pytest.raises(ValueError, match="one for each"):
        dsp.stem(ax, [0], [1, 2])


@pytest.mark.parametrize(
    ("limits", "labels"),
    [
        ((-1, 1), "−π −π/2 0 π/2 π"),
        ((0, 1), "0 π/4 π/2 3π/4 π"),
        ((0, 0.1), "0 0.02π 0.04π 0.06π 0.08π 0.1π"),
    ],
)
def test_pi_ticks(limits, labels):
    _, ax = plt.subplots(subplot_kw={"xlim": np.pi * np.array(limits)})
    dsp.pi_ticks(ax)
    assert [label.get_text() for label in ax.get_xticklabels()] == labels.split()


DRAWINGS = {
    "line": lambda ax, y: ax.plot(y),
    "stem": lambda ax, y: dsp.stem(ax, np.arange(len(y)), y),
    "scatter": lambda ax, y: ax.scatter(y[::-1], y),
    "bar": lambda ax, y: ax.bar(np.arange(len(y)), y),
    "fill": lambda ax, y: ax.fill_between(np.arange(len(y)), y),
    "vlines": lambda ax, y: ax.vlines(np.arange(len(y)), 0, y),
    "image": lambda ax, y: ax.imshow(y.reshape(8, 8)),
    "mesh": lambda ax, y: ax.pcolormesh(y.reshape(8, 8)),
    "arrow": lambda ax, y: ax.annotate("", (y[20], y[21]), (y[0], 1), arrowprops={}),
}


@pytest.mark.parametrize("kind", DRAWINGS)
def test_the_summary_follows_the_data_and_nothing_else(kind):
    def summary(y, **rc):
        with plt.rc_context(rc):
            figure, ax = plt.subplots()
            DRAWINGS[kind](ax, y)
            return describe(figure)

    y = np.arange(64) / 16 - 1
    noise = np.random.default_rng(0).normal(0, 1e-14, 64)
    assert summary(y + noise, **{"font.size": 20, "axes.ymargin": 0.3}) == summary(y)
    for changed in (y + 0.02 * (np.arange(64) == 20), y[::-1], -y, 1.01 * y):
        assert summary(changed) != summary(y)
