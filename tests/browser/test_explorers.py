"""Explorers in real JupyterLab, under a real mouse, finger and keyboard."""

import numpy as np
import pytest
from gestures import (
    SETUP,
    centre,
    drag,
    leave,
    named,
    pixels,
    readouts,
    run_cell,
    shown,
)
from likeness import MOST_WRONG, wrong_pixels
from playwright.sync_api import expect

from tools.browser import KERNEL, NOTEBOOK, ask_kernel, run_all

pytestmark = pytest.mark.xdist_group("explorers")

TONE = """
calls = []
@dsp.explore(
    panels=[dsp.panel(xlim=(0, 1), ylim=(-1, 1))],
    f=dsp.slider("Frequency of the tone that is drawn (Hz)", 1, 30, value=5, play=1),
    shape=dsp.dropdown("Shape", ["sine", "square", "broken"]),
    flip=dsp.checkbox("Upside <b>down"),
    presets={"<i>Fast</i> square": {"f": 25, "shape": "square"}},
    alt="One second of a tone.",
)
def tone(ax, f, shape, flip):
    calls.append(f)
    if shape == "broken":
        raise ValueError("no <i>such</i> shape")
    t = np.arange(800) / 800
    x = np.sin(2 * np.pi * f * t)
    ax.plot(t, (np.sign(x) if shape == "square" else x) * (-0.9 if flip else 0.9))
    return {"<u>Drawn": f"{f} Hz"}
"""
SLOW = """
import pathlib
gate, slow_calls = pathlib.Path("gate"), []
@dsp.explore(panels=[dsp.panel(xlim=(0, 1), ylim=(0, 99))], k=dsp.slider("k", 0, 99))
def slow(ax, k):
    slow_calls.append(k)
    while gate.exists():
        time.sleep(0.02)
    ax.axhline(k)
    return {"Drawn": str(k)}
"""
POLE = """
@dsp.explore(
    panels=[
        dsp.panel(xlim=(-1, 1), ylim=(-1, 1), aspect="equal", handles=[
            dsp.handle(lambda r, turn: r * np.exp(1j * np.radians(turn)), label="Pole")
        ]),
        dsp.panel(xscale="log", xlim=(1000, 1), handles=[dsp.handle("f")]),
    ],
    r=dsp.slider("Radius", 0, 1, step=0.1, value=0.4),
    turn=dsp.slider("Angle", 0, 180, step=15),
    f=dsp.slider("Edge", [1, 2, 5, 10, 20, 50, 100, 200, 500], value=10),
)
def pole(plane, gain, r, turn, f):
    pass
"""
HEAVY = """
heavy_calls = []
@dsp.explore(panels=dsp.panel(xlim=(0, 1), ylim=(0, 1)), k=dsp.slider("k", 0, 199))
def heavy(ax, k):
    heavy_calls.append(k)
    turn = np.linspace(0, 2 * np.pi, 25_000)
    ax.add_artist(plt.Polygon(np.column_stack([np.cos(turn), np.sin(turn)])))
"""
FIGURE = 'plt.plot([0, 1])\ndsp.show("A line <rising>.")'


@pytest.fixture(scope="module")
def opened(browser, lab):
    name = lab.write("explorers.ipynb", SETUP, TONE, SLOW, POLE, HEAVY, FIGURE)
    with lab.open(browser, name, has_touch=True) as page:
        run_all(page)
        yield page


@pytest.fixture
def page(opened):
    yield opened
    leave(opened)


def fresh(page, cell, name):
    run_cell(page, cell)
    shown(named(page, name))
    return named(page, name)


@pytest.fixture
def tone(page):
    return fresh(page, 1, "tone")


@pytest.fixture
def slow(page, lab):
    yield fresh(page, 2, "slow")
    (lab.folder / "gate").unlink(missing_ok=True)


@pytest.fixture
def pole(page):
    return fresh(page, 3, "pole")


def test_picture_follows_a_drag_without_change_of_height(tone):
    before = pixels(tone)
    seen = drag(tone)
    assert len(seen["heights"]) == 1
    assert seen["after"] <= 2
    expect(readouts(tone)).to_have_text("30 Hz")
    assert pixels(tone) != before
    leave(tone.page)
    assert ask_kernel(tone.page, "tone.values")["f"] == 30


def test_every_control_works_by_keyboard_and_reset_restores_the_picture(page, tone):
    pictures = [pixels(tone)]
    tone.get_by_role("slider").focus()
    for keys in (
        ["ArrowUp", "ArrowUp", "ArrowDown"],
        ["Tab", "ArrowDown"],
        ["Tab", " "],
    ):
        for key in keys:
            page.keyboard.press(key)
        pictures.append(pixels(tone))
    assert len(set(pictures)) == 4
    expect(readouts(tone)).to_have_text("6 Hz")

    for key in ("b", "Tab", "Tab"):
        page.keyboard.press(key)
    expect(tone.get_by_role("button", name="Reset")).to_be_focused()
    page.keyboard.press("Enter")
    assert pixels(tone) == pictures[0]
    expect(tone.get_by_role("checkbox")).not_to_be_checked()
    assert page.evaluate(f"{NOTEBOOK}.content.widgets.length") == 6


def test_everything_has_a_name_and_labels_stay_text(page, tone, pole):
    expect(pole.get_by_role("slider", name="Radius")).to_have_attribute(
        "aria-valuetext", "0.4"
    )
    spoken = "Radius 0.4, Angle 0"
    expect(pole.get_by_role("slider", name="Pole")).to_have_attribute(
        "aria-valuetext", spoken
    )
    expect(tone.get_by_role("combobox", name="Shape")).to_be_visible()
    expect(tone.get_by_role("checkbox", name="Upside <b>down")).to_be_visible()
    expect(tone.get_by_role("img", name="One second of a tone.")).to_be_visible()
    expect(tone.locator("[aria-live=polite]")).to_have_text("<u>Drawn5 Hz")
    expect(page.get_by_role("img", name="A line <rising>.")).to_have_count(1)


def test_a_named_setting_sets_every_control(tone):
    tone.get_by_role("checkbox").check()
    preset = tone.get_by_role("button", name="<i>Fast</i> square")
    preset.click()
    assert shown(tone) == [24, 1, 0]
    expect(preset).to_have_attribute("aria-pressed", "true")
    tone.get_by_role("checkbox").check()
    expect(preset).to_have_attribute("aria-pressed", "false")


def test_play_runs_a_slider_to_its_end_and_then_from_its_start(tone):
    play = tone.get_by_role("button", name="Play Frequency")
    tone.evaluate(
        """e => new MutationObserver(() => run.push(parseInt(e.dataset.shown)))
            .observe(e, {attributeFilter: ["data-shown"]})"""
    )
    for first in (5, 0):
        tone.page.evaluate("window.run = []")
        play.click()
        expect(play).to_have_attribute("aria-pressed", "false")
        assert shown(tone) == [29, 0, 0]
        run = tone.page.evaluate("run")
        assert run == sorted(run) and run[0] >= first
    assert run[0] == 0


def test_code_moves_the_controls_while_the_kernel_is_still_busy(page, slow, tone, lab):
    (lab.folder / "gate").touch()
    code = "tone.set(f=12); slow.frame()"
    page.evaluate(f"code => {{ {KERNEL}.requestExecute({{code}}) }}", code)
    expect(readouts(tone)).to_have_text("12 Hz")
    expect(tone.get_by_role("slider")).to_have_attribute("aria-valuetext", "12")


def test_a_slow_explorer_says_so_and_skips_to_the_last_value(page, slow, lab):
    leave(page)
    (lab.folder / "gate").touch()
    slow.get_by_role("slider").focus()
    for _ in range(9):
        page.keyboard.press("PageUp")
    expect(slow).to_contain_class("dsp-late")
    last = slow.get_by_role("slider").get_attribute("aria-valuetext")
    page.evaluate("document.activeElement.blur()")
    (lab.folder / "gate").unlink()
    expect(readouts(slow)).to_have_text(last)
    expect(slow).not_to_contain_class("dsp-late")
    skipped = [k for k in ask_kernel(page, "slow_calls") if 1 < k < int(last)]
    assert len(skipped) <= 2 and int(last) > 80


def test_frames_fetched_ahead_show_without_the_kernel(page, slow, lab):
    slow.get_by_role("slider").focus()
    expect(slow).to_have_attribute("data-fetching", "false")
    assert sorted(ask_kernel(page, "slow_calls")) == list(range(100))  # each once
    (lab.folder / "gate").touch()
    page.keyboard.press("End")
    expect(readouts(slow)).to_have_text("99")


def test_fetching_ahead_lets_a_cell_through_and_stops_on_leaving(page, slow, lab):
    (lab.folder / "gate").touch()
    slow.get_by_role("slider").focus()
    expect(slow).to_have_attribute("data-fetching", "true")
    cell = f"() => {{ {KERNEL}.requestExecute({{code: 'before = list(slow_calls)'}}) }}"
    page.evaluate(cell)
    page.evaluate("document.activeElement.blur()")
    (lab.folder / "gate").unlink()
    expect(slow).to_have_attribute("data-fetching", "false")
    assert ask_kernel(page, "[before, slow_calls]") == [[0, 1], [0, 1]]


def test_fetching_ahead_is_bounded_in_memory(page):
    heavy = named(page, "heavy")
    heavy.get_by_role("slider").focus()
    expect(heavy).to_have_attribute("data-fetching", "false")
    assert 30 < len(ask_kernel(page, "heavy_calls")) < 60  # 12 MB, at 9 bytes a vertex


def test_an_error_shows_as_text_and_the_next_move_recovers(tone):
    before, height = pixels(tone), tone.bounding_box()["height"]
    tone.get_by_role("combobox").select_option(label="broken")
    expect(tone.get_by_role("alert")).to_contain_text("no <i>such</i> shape")
    expect(readouts(tone)).to_have_text("–")
    assert pixels(tone) != before
    assert tone.bounding_box()["height"] == height

    tone.get_by_role("combobox").select_option(label="sine")
    expect(tone.get_by_role("alert")).to_have_count(0)
    assert pixels(tone) == before


def on_screen(pole, panel, x, y):
    """Where Matplotlib puts a point of a panel, in the window's pixels."""
    axes = f"pole.frame().figure().axes[{panel}]"
    right, up = ask_kernel(
        pole.page, f"{axes}.transData.transform(({x}, {y})).tolist()"
    )
    box = pole.locator(".dsp-picture").bounding_box()
    scale = box["width"] / 1350
    return box["x"] + right * scale, box["y"] + box["height"] - up * scale


def test_a_point_is_dragged_by_mouse_and_by_keys(page, pole):
    handle = pole.get_by_role("slider", name="Pole")
    start = centre(handle)
    assert start == pytest.approx(on_screen(pole, 0, 0.4, 0), abs=1)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*on_screen(pole, 0, -0.4, 0.4 * np.sqrt(3)), steps=4)
    assert shown(pole) == [8, 8, 3]  # 0.8 at 120°
    page.mouse.move(*on_screen(pole, 0, 0, 1.1))
    page.mouse.up()
    assert shown(pole) == [10, 6, 3]  # as near as it can come

    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowRight")
    assert shown(pole) == [9, 5, 3]
    expect(pole.get_by_role("slider", name="Angle")).to_have_attribute(
        "aria-valuetext", "75"
    )


def test_a_line_is_dragged_by_touch_on_a_reversed_log_axis(page, pole):
    x, y = centre(pole.get_by_title("Edge"))
    to, _ = on_screen(pole, 1, 190, 0)
    finger = page.context.new_cdp_session(page)
    for kind, xs in [("Start", [x]), ("Move", [x - 30]), ("Move", [to]), ("End", [])]:
        points = [{"x": at, "y": y} for at in xs]
        finger.send(
            "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points}
        )
    expect(pole).to_have_attribute("data-shown", "4,0,7")
    page.keyboard.press("ArrowRight")
    expect(pole).to_have_attribute("data-shown", "4,0,6")


@pytest.fixture
def telephone(page):
    page.evaluate("jupyterapp.shell.collapseLeft()")
    page.set_viewport_size({"width": 390, "height": 720})
    page.wait_for_function("document.querySelector('.jp-Notebook').offsetWidth < 390")
    yield
    page.set_viewport_size({"width": 1280, "height": 720})


def test_fits_a_telephone_with_labels_in_full(tone, telephone):
    spilled = tone.evaluate(
        """explorer => {
            const edge = explorer.closest(".jp-Cell").getBoundingClientRect().right;
            return [...explorer.querySelectorAll(".dsp-stage, span, b, select, button")]
                .filter(node => node.getBoundingClientRect().right > edge + 1
                    || node.matches("span, b") && node.scrollWidth > node.offsetWidth
                ).map(node => node.outerHTML);
        }"""
    )
    track = tone.get_by_role("slider").bounding_box()["width"]
    assert spilled == []
    assert track > 100


def test_a_telephone_enlarges_the_picture_and_its_handles_follow(page, pole, telephone):
    enlarge = pole.get_by_role("button", name="Enlarge the picture")
    picture, handle = pole.locator(".dsp-picture"), pole.get_by_title("Edge")
    enlarge.tap()
    assert 11 / 72 * picture.bounding_box()["width"] / 9 > 9.5  # an 11 pt label, in px
    assert pole.evaluate("explorer => explorer.scrollWidth") < 390
    assert wrong_pixels(pole) <= MOST_WRONG

    x, y = centre(handle)  # which is in sight only after scrolling
    assert x == pytest.approx(on_screen(pole, 1, 10, 0)[0], abs=1)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(on_screen(pole, 1, 48, 0)[0], y)
    page.mouse.up()
    assert shown(pole) == [4, 0, 5]

    enlarge.tap()
    assert picture.bounding_box()["width"] < 390
    page.set_viewport_size({"width": 1280, "height": 720})
    expect(enlarge).to_be_hidden()


def test_running_again_leaks_no_widgets(page):
    def widgets():
        run_cell(page, 1)
        return len(page.evaluate(f"{KERNEL}.requestCommInfo({{}})")["content"]["comms"])

    assert widgets() == widgets() > 0


def test_an_explorer_that_loads_on_a_stalled_page_still_answers(page):
    page.evaluate(
        """() => {
            const address = URL.createObjectURL;
            URL.createObjectURL = file => {  // as anywidget loads its script
                URL.createObjectURL = address;
                const end = performance.now() + 2500;
                while (performance.now() < end);
                return address(file);
            };
        }"""
    )
    tone = fresh(page, 1, "tone")
    tone.get_by_role("slider").press("End")
    expect(readouts(tone)).to_have_text("30 Hz")


def test_the_style_leaves_a_chosen_backend_alone(page):
    steps = "plt.switch_backend('svg'), dsp.use_style(), plt.get_backend()"
    inline = "plt.switch_backend('module://matplotlib_inline.backend_inline')"
    assert ask_kernel(page, f"[{steps}, {inline}][2]") == "svg"


def test_it_says_when_the_kernel_has_gone(opened):  # last, for it leaves none
    for end in ("restartKernel", "shutdown"):
        run_cell(opened, 0)
        tone = fresh(opened, 1, "tone")
        opened.evaluate(f"async () => {{ await {NOTEBOOK}.sessionContext.{end}() }}")
        expect(tone.get_by_role("alert")).to_contain_text("Run this cell again")
        expect(tone.get_by_role("slider")).to_be_disabled()
