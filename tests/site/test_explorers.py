"""Explorers and players on the site, and their agreement with a kernel."""

import json
import random
import re
from hashlib import sha256

import nbformat
import numpy as np
import pytest
import soundfile
from playwright.sync_api import expect

from tools.notebooks import LECTURES, ROOT, execute

LECTURE = "12_poles_and_zeros"
# What the view gets for a setting, as IN_KERNEL gives it.
IN_BROWSER = """async ([name, settings]) => {
    const {FileSource} = await import("./_static/source.js");
    const source = await FileSource.open(name);
    const hash = async (bytes) => [...new Uint8Array(
        await crypto.subtle.digest("SHA-256", bytes)
    )].map((byte) => byte.toString(16).padStart(2, "0")).join("");
    return Promise.all(settings.map(async (positions) => {
        const {scene, background, readouts} = await source.frame(positions);
        return [await hash(scene), await hash(background), readouts];
    }));
}"""
IN_KERNEL = """
import hashlib, io, json, soundfile
from dsp_helpers.sound import wav
def _at(name, positions):
    frame = globals()[name].frame_at(positions)
    packet, hashed = frame.packet(), lambda data: hashlib.sha256(data).hexdigest()
    samples = lambda s: soundfile.read(io.BytesIO(wav(s)), dtype="int16")[0].tobytes()
    seen = [hashed(packet["scene"]), hashed(packet["background"]), packet["readouts"]]
    return seen, {k: hashed(samples(s)) for k, s in frame.sounds()[0].items()}
"""
# Notes each buffer that starts to play.
SPY = """() => {
    window.played = [];
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function (...when) {
        played.push(this.buffer);
        start.apply(this, when);
    };
}"""


def indexes(site, page):
    """Each live explorer's file name and its content, by the explorer's name."""
    html = (site / f"{page}.html").read_text(encoding="utf-8")
    files = re.findall(r'data-index="([^"]+)"', html)
    loaded = {name: json.loads((site / "data" / name).read_bytes()) for name in files}
    return {i["description"]["name"]: (name, i) for name, i in loaded.items()}


def live(page, file):
    place = page.locator(f"[data-index='{file}']")
    place.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    explorer = place.locator(".dsp-explorer")
    shown(explorer)
    return explorer


def shown(explorer):
    """The setting on show, once the picture has caught up with the controls."""
    expect(explorer).to_have_attribute("aria-busy", "false")
    expect(explorer.get_by_role("alert")).to_have_count(0)
    return explorer.get_attribute("data-shown")


def key(positions):
    return ",".join(map(str, positions))


def test_sampled_settings_are_the_kernels_own(site, visit):
    page, stored = visit(f"{LECTURE}.html"), indexes(site, LECTURE)
    asked, given = [], []
    for name, (file, index) in stored.items():
        frames = index["frames"]
        sounding = [k for k in frames if "files" in frames[k]] or list(frames)
        pick = random.Random(1).sample
        keys = pick(list(frames), 3) + pick(sounding, 2)
        settings = [[int(i) for i in k.split(",")] for k in keys]
        asked += [(name, setting) for setting in settings]
        seen = page.evaluate(IN_BROWSER, [file, settings])
        given += zip(seen, (frames[k].get("files", {}) for k in keys), strict=True)

    notebook = nbformat.read(ROOT / "notebooks" / f"{LECTURE}.ipynb", 4)
    sources = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    assert len(stored) == sum("@dsp.explore" in source for source in sources)
    quick = "get_ipython().display_formatter.active_types = ['text/plain']"
    last = f"{IN_KERNEL}print(json.dumps([_at(*pair) for pair in {asked}]))"
    notebook.cells = list(map(nbformat.v4.new_code_cell, [quick, *sources, last]))
    execute(notebook, ROOT / "notebooks")
    expected = json.loads(notebook.cells[-1].outputs[0].text)
    for (seen, files), (wanted, sounds) in zip(given, expected, strict=True):
        assert seen == wanted
        for label, file in files.items():
            samples, _ = soundfile.read(site / "data" / file, dtype="int16")
            assert sha256(samples.tobytes()).hexdigest() == sounds[label]


def test_every_built_explorer_shows_a_named_setting(site, visit):
    built = {path.stem: indexes(site, path.stem) for path in LECTURES}
    assert sum(map(bool, built.values())) >= 3
    for name, stored in built.items():
        page = stored and visit(f"{name}.html")
        for file, index in stored.values():
            for _, to in index["description"]["presets"]:
                assert key(to) in index["frames"]
            explorer = live(page, file)
            for _, to in index["description"]["presets"][-1:]:
                explorer.locator(".dsp-preset").last.dispatch_event("click")
                assert shown(explorer) == key(to)
            frame = index["frames"][shown(explorer)]
            readouts = explorer.locator(".dsp-readouts b").all_text_contents()
            assert readouts == [text for _, text in frame["readouts"]]
        if page:
            page.close()


@pytest.fixture
def design(site, visit):
    """The pole-zero explorer, which has far more settings than are stored."""
    file, index = indexes(site, LECTURE)["design"]
    page = visit(f"{LECTURE}.html")
    return page, live(page, file), index


def test_arrow_keys_go_from_stop_to_stop(design):
    page, explorer, index = design
    expect(page.locator(".dsp-live + .dsp-aside").last).to_contain_text("stored")
    slider = explorer.locator("input[type=range]").first
    slider.press("Home")
    visited = [shown(explorer)]
    while slider.input_value() != slider.get_attribute("max"):
        slider.press("ArrowRight")
        assert shown(explorer) not in visited
        visited.append(shown(explorer))
        assert visited[-1].split(",")[0] == slider.input_value()
    assert len(visited) > 2 and set(visited) <= index["frames"].keys()


def test_a_handle_is_dragged_over_stored_settings(design):
    page, explorer, index = design
    explorer.locator(".dsp-handle").first.hover()
    box, visited = explorer.locator(".dsp-handle").first.bounding_box(), set()
    page.mouse.down()
    for step in range(12):
        page.mouse.move(box["x"] - 15 * step, box["y"] + 7 * step)
        visited.add(shown(explorer))
    page.mouse.up()
    assert len(visited) > 2 and visited <= index["frames"].keys()


def test_a_sound_belongs_to_the_setting_on_show(site, design):
    page, explorer, index = design
    page.evaluate(SPY)
    slider = explorer.locator("input[type=range]").first
    slider.press("ArrowRight")
    button = explorer.locator(".dsp-sounds button").last
    button.click()
    for press in ("Home", "ArrowRight", "End"):
        slider.press(press)
        file = index["frames"][shown(explorer)]["files"][button.text_content()]
        expect(explorer.locator(".dsp-sounds")).to_have_attribute("aria-busy", "false")
        samples, fs = soundfile.read(site / "data" / file)
        seconds, level = page.evaluate("""() => {
            const x = played.at(-1).getChannelData(0);
            const power = x.reduce((sum, v) => sum + v * v, 0) / x.length;
            return [played.at(-1).duration, Math.sqrt(power)];
        }""")
        assert seconds == pytest.approx(len(samples) / fs, abs=1e-3)
        assert level == pytest.approx(np.sqrt(np.mean(samples**2)), rel=0.05)


def test_the_front_page_opens_on_an_explorer_that_plays(visit):
    explorer = visit("index.html").locator(".dsp-explorer")
    expect(explorer).to_be_in_viewport()
    slider = explorer.locator("input[type=range]").first
    slider.press("End")
    slider.press("ArrowLeft")
    explorer.locator(".dsp-row .dsp-play").press("Enter")
    expect(slider).to_have_value(slider.get_attribute("max"))


def test_a_player_plays(visit):
    player = visit("00_start_here.html").get_by_label("440 Hz", exact=True)
    player.press("Space")
    expect(player).to_have_js_property("ended", True)
    assert player.evaluate("audio => audio.duration") == pytest.approx(1)


def test_a_lost_connection_is_reported(site, visit):
    page = visit(f"{LECTURE}.html")
    page.route("**/data/*.json", lambda route: route.abort())
    page.keyboard.press("Tab")
    expect(page.get_by_role("alert").last).to_contain_text("Check the connection")
    expect(page.locator(".dsp-still").last).to_be_visible()
