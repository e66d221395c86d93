import gc
from io import BytesIO

import matplotlib.pyplot as plt
import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances as live_widgets
from PIL import Image

import dsp_helpers as dsp
from dsp_helpers.explorer.plain import draw_plain
from tools.audit import drive

pytestmark = pytest.mark.usefixtures("style")


def explorer_of(function, panel=None, **controls):
    panel = panel or dsp.panel(xlim=(0, 4), ylim=(0, 4))
    return dsp.explore(panels=[panel], **controls or {"k": dsp.slider("k", 1, 4)})(
        function
    )


def pixels(explorer):
    picture = Image.open(BytesIO(explorer._view.picture.value))
    return np.asarray(picture, dtype=float)


def line(ax, k):
    ax.plot([0, 4], [0, k], label="a line")
    return {"<k>": f"<{k}>"}


def busy(ax, k):
    ax.bar([1, 2], [k, 1])
    ax.stem([3], [k])
    ax.text(1, 3, f"k = {k}")
    if k == 3:
        ax.set(title="three", xlim=(-5, 5), yscale="symlog", xticks=[0, 3])


def image(ax, k):
    data = np.add.outer(np.arange(6.0), np.arange(9) ** 2 / 8)
    origin = "lower" if k % 2 else "upper"
    extent = (-1, 3, 1, 5) if k < 3 else (3, 0, 4, 0.5)
    ax.imshow(data, origin=origin, extent=extent, aspect="auto", vmin=1, vmax=11)


@pytest.mark.parametrize("function", [line, busy, image])
@pytest.mark.parametrize("k", [1, 2, 4])
def test_a_cached_frame_looks_like_an_ordinary_figure(function, k):
    panel = dsp.panel(xlim=(0, 4), ylim=(0, 4), background=lambda ax: ax.grid(False))
    explorer = explorer_of(function, panel)
    explorer.set(k=3)
    explorer.set(k=k)
    figure = draw_plain(explorer, {})
    figure.canvas.draw()
    ordinary = np.asarray(figure.canvas.buffer_rgba())[..., :3]
    assert np.mean(abs(pixels(explorer) - ordinary) > 40) < 0.004


def test_a_frame_does_not_depend_on_those_before_it():
    explorer = explorer_of(busy, dsp.panel())
    first = pixels(explorer)
    for k in (4, 3, 2):
        explorer.set(k=k)
        assert (pixels(explorer) != first).any()
    explorer._view.reset.click()
    assert explorer.values == {"k": 1}
    assert (pixels(explorer) == first).all()


def test_controls_pass_their_values():
    seen = []
    explorer = explorer_of(
        lambda ax, **values: seen.append(values),
        a=dsp.slider("a", -0.3, 0.3, step=0.1, value=0),
        b=dsp.dropdown("b", {"One": ("kaiser", 1), "Two": None}),
        c=dsp.checkbox("c"),
    )
    explorer.set(a=0.3, b="Two", c=True)
    assert seen == [
        {"a": 0, "b": ("kaiser", 1), "c": False},
        {"a": 0.3, "b": None, "c": True},
    ]


def test_an_error_shows_fails_the_audit_and_clears():
    def fragile(ax, k):
        if k == 4:
            raise ArithmeticError("<four>")

    explorer = explorer_of(fragile)
    explorer._view.inputs["k"].value = 3
    assert "&lt;four&gt;" in explorer._view.error.value
    explorer._view.inputs["k"].value = 2
    assert explorer._view.error.value == ""
    with pytest.raises(ArithmeticError):
        drive(explorer)


def test_the_audit_reaches_corners_with_warnings_as_errors():
    def corner(ax, a, b):
        ax.plot([np.float64(1) / (a + b - 18)])

    controls = {"a": dsp.slider("a", 0, 9), "b": dsp.slider("b", 0, 9)}
    with pytest.raises(RuntimeWarning):
        drive(explorer_of(corner, **controls))


def test_read_outs_stay_text():
    assert "<b>&lt;1&gt;</b>" in explorer_of(line)._view.readouts.value


def test_sound_is_made_only_on_request():
    made = []

    def sounding(ax, k):
        return {"Tone": lambda: made.append(k) or dsp.Signal(np.ones(800), 8000)}

    explorer = explorer_of(sounding)
    explorer.set(k=2)
    assert made == []
    explorer._view.play_buttons["Tone"].click()
    assert made == [2]
    assert bytes(explorer._view.player.children[0].value[:4]) == b"RIFF"


def test_later_cells_cannot_change_an_explorers_variables():
    notebook = {"fs": 8}
    exec("def rate(): return fs\ndef f(ax, k): return {'fs': rate()}", notebook)
    explorer = explorer_of(notebook["f"])
    notebook["fs"] = "something else"
    explorer.set(k=2)
    assert explorer._readouts == {"fs": "8"}


def test_running_again_leaks_nothing():
    def count():
        explorer_of(line)
        gc.collect()
        figures = sum(type(o) is plt.Figure for o in gc.get_objects())
        return len(live_widgets), figures, plt.get_fignums()

    assert count() == count() == count()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dsp.slider("a", 3, 1), "low < high"),
        (lambda: dsp.slider("a", 0, 1, step=0), "steps of 0"),
        (lambda: dsp.slider("a", 0, 9, value=10), "no position 10"),
        (lambda: dsp.dropdown("a", []), "one or more"),
        (lambda: dsp.explore(panels=[]), "panels must be"),
        (lambda: explorer_of(line, k=(1, 4)), "not a control"),
        (lambda: explorer_of(lambda ax: None), "must take 1 axes"),
        (lambda: explorer_of(lambda ax, k: 3), "must return None or a dict"),
        (lambda: explorer_of(line).set(m=1), "no control 'm'"),
    ],
)
def test_misuse_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()
