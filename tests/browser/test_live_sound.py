"""The samples that an explorer sends to the audio output."""

from base64 import b64decode
from pathlib import Path

import numpy as np
import pytest
from gestures import SETUP, named, run_cell, shown
from playwright.sync_api import expect

from tools.browser import run_all

pytestmark = pytest.mark.xdist_group("sound")

TAP = (Path(__file__).parent / "tap.js").read_text(encoding="utf-8")
TONE = """
t = np.arange(8000) / 8000
@dsp.explore(
    panels=dsp.panel(),
    f=dsp.slider("Pitch", 200, 400, step=50),
    size=dsp.dropdown("Size", [0.1, 30, "broken"]),
)
def tone(ax, f, size):
    x = 1.0 * size * np.cos(2 * np.pi * f * t)
    return {"Tone": dsp.Signal(x, 8000), "Quiet": lambda: dsp.Signal(x / 4, 8000)}
"""
# The level of these two tells how far they have played.
CLOCK = """
ramp = np.linspace(0, 0.18, 60 * 8000)
@dsp.explore(panels=dsp.panel())
def clock(ax):
    return {"Up": dsp.Signal(ramp, 8000), "Down": dsp.Signal(-ramp, 8000)}
"""
PLAYERS = 'dsp.listen({"<b>One": ramp, "Two": ramp}, 8000)'


@pytest.fixture(scope="module")
def page(browser, lab):
    with lab.open(
        browser, lab.write("sound.ipynb", SETUP, TONE, CLOCK, PLAYERS)
    ) as page:
        page.evaluate(TAP)
        run_all(page)
        shown(named(page, "tone"))
        assert page.evaluate("tapped.length") == 0  # nothing plays until it is asked to
        yield page


@pytest.fixture
def tone(page):
    run_cell(page, 1)
    shown(named(page, "tone"))
    return named(page, "tone")


def press(explorer, label):
    explorer.get_by_role("button", name=label).click()


def hear(explorer, seconds=0.3):
    """Wait until the sound has caught up, and return so much of what follows."""
    page = explorer.page
    expect(page.locator(".dsp-sounds[aria-busy=true]")).to_have_count(0)
    page.wait_for_function("window.tapRate")
    rate, start = page.evaluate("[tapRate, tapped.length + 0.4 * tapRate]")
    end = start + seconds * rate
    page.wait_for_function(f"tapped.length > {end}", polling=50)
    return samples(page, start, end), rate


def samples(page, start, end="undefined"):
    code = f"new Uint8Array(new Float32Array(tapped.slice({start}, {end})).buffer)"
    text = page.evaluate(
        f"btoa(Array.from({code}, b => String.fromCharCode(b)).join(''))"
    )
    return np.frombuffer(b64decode(text), "<f4")


def pitch(x, rate):
    return np.argmax(abs(np.fft.rfft(x, rate)))


def test_a_sound_loops_and_follows_the_controls_without_a_click(page, tone):
    press(tone, "Tone")
    x, rate = hear(tone, 1.2)
    assert pitch(x[-rate // 5 :], rate) == pytest.approx(200, abs=3)  # its second round
    assert abs(x).max() == pytest.approx(0.1, rel=0.01)

    start = page.evaluate("tapped.length")
    for _ in range(4):
        tone.get_by_role("slider").press("ArrowRight")
    assert pitch(*hear(tone)) == pytest.approx(400, abs=3)
    press(tone, "Tone")
    assert not hear(tone)[0].any()
    whole = samples(page, start)
    assert abs(whole).max() < 0.101
    assert abs(np.diff(whole)).max() < 1.15 * 0.1 * 2 * np.pi * 400 / rate


def test_loud_sounds_are_turned_down_alike(tone):
    tone.get_by_role("combobox").select_option(label="30")
    shown(tone)
    for label, rms in [("Tone", 0.2), ("Quiet", 0.05)]:
        press(tone, label)
        assert abs(hear(tone)[0]).max() == pytest.approx(rms * np.sqrt(2), rel=0.02)
    expect(tone.get_by_role("status")).to_have_text("Turned down by 41 dB.")


def test_switching_keeps_the_place(page):
    clock = named(page, "clock")
    press(clock, "Up")
    up, rate = hear(clock, 1)
    start = page.evaluate("tapped.length")
    press(clock, "Down")
    assert up[-1] > 0 > hear(clock)[0][-1]
    x = samples(page, start)
    played = (-x[-1] - x[0]) / 0.18 * 60
    assert played == pytest.approx(len(x) / rate, abs=0.15)


def test_one_sound_plays_at_a_time(page, tone):
    one, two = page.get_by_label("<b>One"), page.get_by_label("Two")
    press(named(page, "clock"), "Up")
    press(tone, "Tone")
    x, _ = hear(tone)
    assert x.max() == pytest.approx(-x.min(), abs=3e-4) and x.max() > 0.09
    one.evaluate("audio => audio.play()")
    assert not hear(tone)[0].any()
    two.evaluate("audio => audio.play()")
    expect(one).to_have_js_property("paused", True)
    expect(two).to_have_js_property("paused", False)
    press(tone, "Tone")
    expect(two).to_have_js_property("paused", True)


def test_a_sound_ends_with_an_error_and_with_its_explorer(page, tone):
    press(tone, "Tone")
    assert hear(tone)[0].any()
    tone.get_by_role("combobox").select_option(label="broken")
    expect(tone.get_by_role("alert")).to_be_visible()
    assert not hear(tone)[0].any()

    press(tone, "Reset")
    press(tone, "Tone")
    assert hear(tone)[0].any()
    run_cell(page, 1)
    assert not hear(tone)[0].any()
