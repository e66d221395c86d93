"""The lab's import dialog, driven through its widgets."""

import re
from html import unescape
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import soundfile

import dsp_helpers as dsp
from dsp_course.importing import dialog as module
from dsp_course.importing import import_dialog
from dsp_helpers import chooser
from tools.notebooks import ROOT

SAMPLES = sorted((ROOT / "tests/files").glob("*/*.*"))
SAMPLES = [path for path in SAMPLES if path.suffix not in (".json", ".pyc")]


@pytest.fixture(autouse=True)
def fresh(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(chooser, "_remembered", {})
    monkeypatch.setattr(module, "_remembered", {})


def table(name, heading, row, count=50):
    lines = [heading, *(row.format(i=i, t=i / 100, x=i % 7) for i in range(count))]
    Path(name).write_text("\n".join(lines), encoding="utf-8")
    return name


def cells(dialog, tag):
    found = re.findall(rf"<{tag}(?: [^>]*)?>(.*?)</{tag}>", dialog.report.value)
    return [unescape(text) for text in found]


def visible(dialog):
    return {name for name, f in dialog.fields.items() if f.layout.display != "none"}


def test_rows_roles_and_guesses_are_shown():
    dialog = import_dialog(table("a.csv", "time (s);a;b;note", "{t};{x};-{x};ok"))
    assert cells(dialog, "th")[:6] == ["row", "time", "signal", "channel", "text", "1"]
    assert cells(dialog, "td")[:5] == ["time (s)", "a", "b", "note", "0.0"]
    assert dialog.fields["separator"].label == "automatic: semicolon"
    assert dialog.fields["fs"].placeholder == "automatic: 100"
    dialog.fields["channel"].value = "b"
    assert cells(dialog, "th")[2:4] == ["channel", "signal"]
    assert dialog.load().samples.min() == -6
    assert cells(dialog, "code") == ["dsp.load_signal('a.csv', channel='b')"]


def test_a_refused_file_is_previewed_and_can_be_put_right():
    dialog = import_dialog(table("a.txt", "ready", "{x}"))
    assert cells(dialog, "td")[:3] == ["ready", "0", "1"]
    assert "pass fs" in dialog.report.value
    with pytest.raises(ValueError, match="pass fs"):
        dialog.load()
    dialog.fields["fs"].value = " 2e2 "
    assert "dsp-refusal" not in dialog.report.value
    assert dialog.load().fs == 200


@pytest.mark.parametrize("name", sorted(module.TYPED))
@pytest.mark.parametrize("text", ["<i>soon", "-1", "nan"])
def test_nonsense_in_a_box_is_explained_and_can_be_cleared(name, text):
    dialog = import_dialog(table("a.csv", "time (s),a", "{t},{x}"))
    dialog.fields[name].value = text
    assert name in cells(dialog, "p")[0]
    assert "dsp-refusal" in dialog.report.value
    assert "<i>" not in dialog.report.value
    assert name in visible(dialog)
    dialog.fields[name].value = ""
    assert dialog.load().fs == 100


def test_the_printed_call_does_what_the_menus_say():
    dialog = import_dialog(table("it's.txt", "a\tb\tc", "{x}\t{i}\t1{x}"))
    chosen = {"separator": "\t", "first_row": "4", "channel": "c", "time_column": "b"}
    for name, value in {**chosen, "time_unit": "ms"}.items():
        dialog.fields[name].value = value
    for loaded in (dialog.load(), eval(*cells(dialog, "code"), {"dsp": dsp})):
        assert loaded.fs == 1000
        assert loaded.samples.tolist() == [10 + i % 7 for i in range(2, 50)]
    dialog.fields["time_column"].value = False
    assert "time_column=False" in dialog.call


def test_another_sheet_has_its_own_columns():
    book = openpyxl.Workbook()
    for sheet, name in [(book.active, "a"), (book.create_sheet("<i>two"), "b")]:
        for row in [("time (s)", name), *((i / 10, i % 3) for i in range(30))]:
            sheet.append(row)
    book.save("a.xlsx")
    dialog = import_dialog("a.xlsx")
    dialog.fields["channel"].value = "a"
    dialog.fields["sheet"].value = "<i>two"
    assert dialog.arguments == {"sheet": "<i>two"}
    assert dialog.load().name == "b"
    assert "<i>" not in dialog.report.value


def test_text_from_the_file_stays_text():
    name = table("a&amp;b.csv", "time (s),<b>x</b>,note", "{t},{x},<i>&lt;")
    dialog = import_dialog(name)
    dialog.fields["channel"].value = "<b>x</b>"
    assert not re.search("<[bi]>", dialog.report.value)
    assert {"<b>x</b>", "<i>&lt;"} <= set(cells(dialog, "td"))
    assert name in cells(dialog, "code")[0]


def test_settings_belong_to_their_file_and_survive_run_all():
    dialog = import_dialog("")
    assert not visible(dialog)
    with pytest.raises(ValueError, match="No file is chosen"):
        dialog.load()
    dialog.file.text.value = table("a.txt", "a", "{x}")
    dialog.fields["fs"].value = "200"
    again = import_dialog("")
    assert (again.load().fs, again.fields["fs"].value) == (200, "200")
    again.file.text.value = table("b.txt", "b", "{x}")
    assert (again.arguments, again.fields["fs"].value) == ({}, "")


def test_sound_has_only_the_menus_that_apply():
    soundfile.write("a.wav", np.tile([0.25, 0.5], (100, 1)), 8000)
    dialog = import_dialog("a.wav")
    assert visible(dialog) == {"channel", "fs", "start", "duration"}
    dialog.fields["channel"].value = "right"
    assert dialog.load().samples == pytest.approx(0.5)


def test_a_missing_file_and_a_very_wide_one():
    assert "There is no file" in import_dialog("lost.csv").report.value
    wide = import_dialog(
        table("a.csv", "time (s)" + ",a" * 59, "{t}" + ",{x}" * 59, 99)
    )
    assert "first 40 of 60 columns" in wide.report.value


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_every_sample_file_gets_a_call_or_a_reason(path):
    report = import_dialog(path).report.value
    assert ("<code>" in report) != ("dsp-refusal" in report)


def test_a_recording_is_a_new_file_and_becomes_the_choice():
    dialog = import_dialog()
    for value in (8192, -16384):
        samples = np.full(100, value, "<i2").tobytes()
        dialog.microphone._handle_custom_msg({"fs": 48000}, [memoryview(samples)])
    assert Path(dialog.path) == Path("uploads/recording-2.wav")
    assert (dialog.load().samples.tolist(), dialog.load().fs) == ([-0.5] * 100, 48000)
    assert dsp.load_signal("uploads/recording.wav").samples.tolist() == [0.25] * 100
