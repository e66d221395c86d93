import gc
import json
import zlib

import matplotlib.pyplot as plt
import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances as live_widgets
from matplotlib.layout_engine import ConstrainedLayoutEngine

import dsp_helpers as dsp
from dsp_helpers.explorer import explorer as explorer_module
from dsp_helpers.explorer.canvas import Canvas
from dsp_helpers.explorer.widget import Line
from tools.audit import drive
from tools.plain import draw_plain

pytestmark = pytest.mark.usefixtures("style")


def explorer_of(function, panel=None, **controls):
    panel = panel or dsp.panel(xlim=(0, 4), ylim=(0, 4))
    return dsp.explore(panels=[panel], **controls or {"k": dsp.slider("k", 1, 4)})(
        function
    )


def pixels(explorer):
    return np.asarray(explorer.frame().picture(), dtype=float)


def unpacked(scene):
    """A scene's header and vertices, read by the format's description."""
    data = zlib.decompress(scene)
    end = 4 + int.from_bytes(data[:4], "little")
    header = json.loads(data[4:end])
    count = header["vertices"]
    planes = np.frombuffer(data, np.uint8, 8 * count, end + count).reshape(4, -1)
    folded = 256 ** np.arange(4) @ planes
    moves = np.where(folded % 2, -(folded + 1) // 2, folded // 2)
    return header, np.cumsum(moves).reshape(2, -1).T / header["steps"]


def ask(explorer, **request):
    """The reply that the browser gets to a request, and the buffers with it."""
    replies, line = [], Line(explorer.drawing)
    line.send = lambda reply, buffers=(): replies.append((reply, buffers))
    line._handle_custom_msg({"id": 1, "has": [], **request}, [])
    line.close()
    (reply,) = replies
    return reply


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
    kept = explorer.frame()
    first, packet = pixels(explorer), kept.packet()
    for k in (4, 3, 2):
        explorer.set(k=k)
        assert (pixels(explorer) != first).any()
    assert kept.packet() == packet == explorer.frame(k=1).packet()
    assert (np.asarray(kept.picture()) == first).all()
    assert explorer.values == {"k": 2}

    backwards = explorer_of(busy, dsp.panel())
    assert backwards.frame(k=3).packet() == explorer.frame(k=3).packet()
    assert backwards.frame().packet() == packet


@pytest.mark.parametrize("function", [line, busy, image])
def test_a_frame_does_not_depend_on_the_layout_solvers_last_bit(function, monkeypatch):
    solve = ConstrainedLayoutEngine.execute

    def packets(towards):
        def nudged(engine, figure):
            solve(engine, figure)
            for ax in figure.axes:
                ax.set_position(np.nextafter(ax.get_position(True).bounds, towards))
                ax.set_in_layout(True)

        monkeypatch.setattr(ConstrainedLayoutEngine, "execute", nudged)
        explorer = explorer_of(function)
        return [explorer.frame(k=k).packet() for k in (1, 3)]

    assert packets(0) == packets(1)


def test_a_scene_holds_the_points_that_were_plotted():
    x, y = np.random.default_rng(0).uniform(0, 4, (2, 50))
    frame = explorer_of(lambda ax, k: ax.plot(x, y, "#123456", lw=2.4) and None).frame()
    header, vertices = unpacked(frame.packet()["scene"])
    (mark,) = header["marks"]
    assert (mark["stroke"][0], mark["pen"][0]) == ("#123456ff", 5)
    expected = frame.figure().axes[0].transData.transform(np.column_stack([x, y]))
    assert abs(vertices - expected).max() <= 1 / 16


def test_named_settings_are_in_the_text_for_which_nothing_is_drawn(monkeypatch):
    stills = []
    monkeypatch.setattr(explorer_module, "show", lambda _, s, **__: stills.append(s))
    monkeypatch.delattr(Canvas, "background")
    explorer = explorer_of(line, k=dsp.slider("k", 1, 4), presets={"Top": {"k": 4}})
    start, top = stills[0]["text/plain"].split("\n\n")
    assert start.startswith("k: 1\n<k>: <1>\nPanel 1: 2 points, |x| ≤ 4, |y| ≤ 1,")
    assert top.startswith("[Top]\nk: 4\n<k>: <4>\nPanel 1: 2 points, |x| ≤ 4, |y| ≤ 4,")
    assert explorer.values == {"k": 1}


def test_an_explorer_keeps_the_style_it_began_in():
    explorer = explorer_of(busy)
    light = explorer_of(busy).frame(k=3).packet()
    plt.style.use("dark_background")
    assert explorer.frame(k=3).packet() == light
    assert plt.rcParams["text.color"] == "white"
    dark = pixels(explorer_of(busy))
    assert np.median(dark) == 0 and dark[-30:].max() == 255  # white tick labels


@pytest.mark.parametrize(
    ("at", "places"),
    [
        ("a", [(0, np.nan), (2, np.nan)]),
        (lambda a, scale=3: (None, scale * a), [(np.nan, 0), (np.nan, 6)]),
        (lambda a: (1, 1 / a), [(np.nan, np.nan), (1, 0.5)]),
        (lambda b, a: a + 1j * b, [(0, 5), (2, 5), (0, 7), (2, 7)]),
    ],
)
def test_a_handles_table(at, places):
    controls = {"a": dsp.slider("A", [0, 2]), "b": dsp.slider("B", [5, 7])}
    panel = dsp.panel(handles=[dsp.handle(at, moves=["a"])])
    explorer = explorer_of(lambda ax, a, b: None, panel, **controls)
    (table,) = explorer.description()["handles"]
    assert (table["label"], table["moves"]) == ("A", [0])
    found = np.frombuffer(table["places"], "<f4").reshape(-1, 2)
    np.testing.assert_array_equal(found, places)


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
    assert ask(explorer, positions=[3])[0]["error"] == "ArithmeticError: <four>"
    assert "error" not in ask(explorer, positions=[2])[0]
    with pytest.raises(ArithmeticError):
        explorer.set(k=4)
    with pytest.raises(ArithmeticError):
        drive(explorer)


def test_the_audit_reaches_corners_with_warnings_as_errors():
    def corner(ax, a, b):
        ax.plot([np.float64(1) / (a + b - 18)])

    controls = {"a": dsp.slider("a", 0, 9), "b": dsp.slider("b", 0, 9)}
    with pytest.raises(RuntimeWarning):
        drive(explorer_of(corner, **controls))


def test_the_audit_visits_named_settings():
    def odd(ax, k):
        return {"Tone": lambda: dsp.Signal(np.ones(800), 8000) if k != 7 else None}

    drive(explorer_of(odd, k=dsp.slider("k", 0, 99)))
    with pytest.raises(ValueError, match="must return dsp.Signal"):
        drive(explorer_of(odd, k=dsp.slider("k", 0, 99), presets={"7": {"k": 7}}))


def test_the_audit_sees_a_label_that_is_cut_off():
    def titled(ax, k):
        ax.set_title("long " * 40 * (k == 4))

    with pytest.raises(AssertionError, match="cut off"):
        drive(explorer_of(titled))


def test_a_background_is_sent_once():
    explorer = explorer_of(line)
    reply, (_, background) = ask(explorer, positions=[0])
    assert background == explorer.frame().packet()["background"]
    _, buffers = ask(explorer, positions=[1], has=[reply["name"]])
    assert buffers == [explorer.frame(k=2).packet()["scene"]]


def test_sound_is_made_only_on_request():
    made = []

    def sounding(ax, k):
        return {"Tone": lambda: made.append(k) or dsp.Signal(np.ones(800), 8000)}

    explorer = explorer_of(sounding)
    explorer.set(k=2)
    assert ask(explorer, positions=[1])[0]["sounds"] == ["Tone"]
    assert made == []
    _, (sound,) = ask(explorer, positions=[1], sound="Tone")
    assert made == [2]
    assert sound[:4] == b"RIFF"


def test_later_cells_cannot_change_an_explorers_variables():
    notebook = {"fs": 8}
    exec("def rate(): return fs\ndef f(ax, k): return {'fs': rate()}", notebook)
    explorer = explorer_of(notebook["f"])
    notebook["fs"] = "something else"
    explorer.set(k=2)
    assert explorer.frame().readouts == {"fs": "8"}


def test_running_again_leaks_nothing():
    def count():
        explorer_of(line)
        gc.collect()
        figures = sum(type(o) is plt.Figure for o in gc.get_objects())
        return len(live_widgets), figures, plt.get_fignums()

    assert count() == count() == count()


def handled(at, **options):
    panel = dsp.panel(handles=[dsp.handle(at, **options)])
    controls = {name: dsp.slider(name, 1, 400) for name in "ab"}
    return explorer_of(lambda ax, a, b: None, panel, **controls)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dsp.slider("a", 3, 1), "low < high"),
        (lambda: dsp.slider("a", 0, 1, step=0), "steps of 0"),
        (lambda: dsp.slider("a", 0, 9, value=10), "no position 10"),
        (lambda: dsp.slider("a", 0, 9, play=-1), "play to be seconds"),
        (lambda: dsp.panel(handles=["k"]), "handles must be a list"),
        (lambda: dsp.handle(3), "name or a function"),
        (lambda: handled("m"), r"reads \(m\): choose from the controls a, b"),
        (lambda: handled(lambda a: a, moves=["b"]), "cannot move 'b'"),
        (lambda: handled(lambda a, b: (a, b)), "160,000 places"),
        (lambda: handled(lambda a: (a, a, a)), "give a number"),
        (
            lambda: explorer_of(line, k=dsp.slider("k", 1, 4), presets={"": {"k": 5}}),
            "no position 5",
        ),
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
