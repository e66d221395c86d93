"""The lab's dialog and microphone, and a student's file from upload to finding."""

import os
from pathlib import Path

import numpy as np
import pytest
import soundfile
from playwright.sync_api import expect

import dsp_helpers as dsp
from tools.browser import installed_chromium, run_all

# Notes each stream that the page is given, to see afterwards that it has ended.
WATCH_STREAMS = """() => {
    const devices = navigator.mediaDevices, ask = devices.getUserMedia.bind(devices);
    window.tracks = [];
    devices.getUserMedia = async (wanted) => {
        const stream = await ask(wanted);
        tracks.push(...stream.getTracks());
        return stream;
    };
}"""


def tone(length):
    return 0.25 * np.cos(2 * np.pi * 440 * np.arange(length) / 48000)


@pytest.fixture
def listening_browser(browser, tmp_path):
    """A Chromium whose microphone hears 440 Hz, and which refuses when it must ask."""
    soundfile.write(tmp_path / "heard.wav", tone(480_000), 48000)
    with browser.browser_type.launch(
        executable_path=installed_chromium(),
        channel="chromium",
        args=[
            "--use-fake-device-for-media-stream",
            f"--use-file-for-fake-audio-capture={tmp_path / 'heard.wav'}",
            "--deny-permission-prompts",
        ],
    ) as listening:
        yield listening


def upload(page, path):
    with page.expect_file_chooser() as chooser:
        page.locator("button.widget-upload").click()
    chooser.value.set_files(path)
    expect(page.get_by_text(f"Stored as uploads/{path.name}")).to_be_visible()


def photograph(dialog, name):
    if folder := os.environ.get("SCREENSHOTS"):
        dialog.screenshot(path=Path(folder, f"{name}.png"))


def test_dialog_microphone_and_finding(listening_browser, lab, tmp_path):
    rows = [f"{5 * i};{i % 4};{i % 5};<i>ok</i>" for i in range(200)]
    log = tmp_path / "log.csv"
    log.write_text("\n".join(["Run 4", "time;x;$y$;note", *rows]), encoding="utf-8")
    large = dsp.save_signal(tmp_path / "$a$ & b.wav", tone(3_000_000), 48000)

    with lab.open(listening_browser, "17_lab_your_signal.ipynb") as page:
        run_all(page)
        dialog = page.locator(".dsp-import")
        page.locator(".jp-Cell", has=dialog).evaluate("cell => cell.scrollIntoView()")
        upload(page, log)
        expect(dialog.locator(".dsp-refusal")).to_contain_text("time_unit")
        expect(dialog.get_by_role("cell", name="<i>ok</i>").first).to_be_visible()
        photograph(dialog, "dialog_refused")
        dialog.get_by_label("Their unit").select_option(label="ms")
        expect(dialog).to_contain_text("rate: 200 Hz")
        dialog.get_by_label("Signal (channel)").select_option(label="$y$")
        expect(dialog.locator("code")).to_have_text(
            "dsp.load_signal('uploads/log.csv', channel='$y$', time_unit='ms')"
        )
        photograph(dialog, "dialog")

        page.evaluate(WATCH_STREAMS)
        record = dialog.get_by_role("button", name="Record")
        record.click()
        expect(dialog).to_contain_text("Permission to use the microphone was refused")
        page.context.grant_permissions(["microphone"])
        record.click()
        expect(dialog.get_by_role("status")).to_contain_text("Recording: 2 s")
        dialog.get_by_role("button", name="Stop").click()
        expect(dialog.locator("code")).to_contain_text("uploads/recording.wav")
        assert page.evaluate("tracks.map(track => track.readyState)") == ["ended"]
        heard = dsp.load_signal(lab.folder / "uploads/recording.wav")
        f, amplitude = dsp.amplitude_spectrum(heard.samples, heard.fs)
        assert f[amplitude.argmax()] == pytest.approx(440, abs=10)
        assert np.percentile(heard.samples, 99) == pytest.approx(0.25, rel=0.05)

        upload(page, large)
        run_all(page)
        outputs = page.locator(".jp-OutputArea-output")
        expect(outputs.filter(has_text="3000000 samples at 48000 Hz")).to_have_count(1)
        table = outputs.filter(has_text="level (dB)  amplitude")
        expect(table).to_contain_text("440.19 -12.0 0.25")
