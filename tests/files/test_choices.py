"""Seeing what the reader chose, and overruling it."""

import random

import numpy as np
import pytest
from scipy.io import wavfile

from dsp_files import Signal, preview_file

X = np.round(np.sin(np.arange(50) / 3), 3)
TABLE = "Run 4\nn;t (ms);<b>U</b> (V);I;state\n" + "".join(
    f"{i};{4 * i};{x};{-x};ok\n" for i, x in enumerate(X)
)


@pytest.fixture
def preview(tmp_path):
    def preview(text, **arguments):
        (tmp_path / "a.txt").write_text(text, encoding="utf-8")
        return preview_file(tmp_path / "a.txt", **arguments)

    return preview


def test_a_loaded_signal_says_where_it_came_from(read):
    assert repr(read(TABLE + "End of run\n", duration=0.1)[0]).split("\n") == [
        "<Signal '<b>U</b>': 25 samples at 250 Hz",
        "  part: 0 s to 0.1 s",
        "  column: '<b>U</b>', from row 3",
        "  other channels: 'I'",
        "  other columns: 'n' (counter), 'state' (text)",
        "  not read: 1 line was not data and skipped, such as 'End of run'",
        "  time base: the times of 't', in ms>",
    ]
    assert repr(Signal(X, 8, "x")) == "<Signal 'x': 50 samples at 8 Hz>"


def test_a_preview_shows_rows_roles_and_guesses(preview):
    seen = preview(TABLE)
    assert seen.rows[2] == ["n", "t (ms)", "<b>U</b> (V)", "I", "state"]
    roles = [column.role for column in seen.columns]
    assert roles == ["counter", "time", "signal", "channel", "text"]
    assert (seen.separator, seen.first_row, seen.channel) == (";", 3, "<b>U</b>")
    assert (seen.time_column, seen.time_unit, seen.fs) == ("t", "ms", 250)
    assert (seen.refusal, seen.warnings, seen.complete) == (None, [], True)


@pytest.mark.parametrize(
    ("text", "arguments", "columns"),
    [
        (TABLE.replace("(ms)", ""), {}, 5),
        (TABLE, {"channel": "absent"}, 5),
        (TABLE, {"time_column": "state"}, 5),
        (TABLE, {"channel": "state"}, 5),
        (TABLE, {"start": 60}, 5),
        (TABLE, {"first_row": 900}, 0),
        (TABLE, {"separator": "|"}, 0),
        ("512,300\n498,310\n530,290\n", {}, 0),
        ("<a>\n1\n2\n</a>\n", {}, 0),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_refused_file_has_a_preview(preview, read, text, arguments, columns):
    seen = preview(text, **arguments)
    with pytest.raises(ValueError) as refusal:
        read(text, "a.txt", **arguments)
    assert seen.refusal == str(refusal.value)
    assert (seen.rows[1], len(seen.columns)) == (text.split("\n")[:1], columns)


def test_a_preview_reads_only_the_start(preview, read):
    text = "t,U\n" + "".join(f"{i % 30_000 / 100},{i % 7}\n" for i in range(31_000))
    seen = preview(text, start=200)
    assert (seen.complete, seen.refusal, seen.fs) == (False, None, 100)
    with pytest.raises(ValueError, match="restarts"):
        read(text)


def test_audio_has_a_preview_and_an_origin(read, tmp_path):
    wavfile.write(file := tmp_path / "a.wav", 8000, np.ones((200_000, 2), np.int16))
    seen = preview_file(file, start=20)
    assert (seen.kind, seen.fs, seen.channels) == ("wav", 8000, ("left", "right"))
    assert (seen.rows, seen.refusal, seen.complete) == ({}, None, False)
    assert read(file)[0].origin["channel"] == "the mean of 'left', 'right'"
    assert read(file, channel=1)[0].origin["other channels"] == "'left'"


@pytest.mark.parametrize("seed", range(60))
def test_explicit_arguments_load_any_regular_table(read, seed):
    """The headings mislead, the preamble looks like data, and columns like time."""
    rng = random.Random(seed)
    separator, n = rng.choice(",;\t |:~"), rng.choice([5, 25, 50])
    ramp = np.arange(n)
    kinds = [X[:n], ramp, ramp / 4, ramp * 0 + 77, ramp + ramp // 9, 20240101 + ramp]
    columns = [rng.choice(kinds) for _ in range(rng.choice([2, 3, 6, 35]))]
    time, signal = rng.sample(range(len(columns)), 2)
    columns[time] = 5 * ramp + rng.choice([0, 1000])
    words = ["time", "t(s)", "index", "id", "year", "mm", "fs", "date", "U", "X_Value"]
    above = [separator.join("12")] * rng.choice([0, 3, 80, 1100]) + ["fs=3"]
    above += [separator.join(rng.choices(words, k=len(columns)))] * rng.randrange(2)
    lines = (separator.join(map(str, row)) for row in zip(*columns, strict=True))
    base = rng.choice(
        [
            {"time_column": f"column {time + 1}", "time_unit": "ms"},
            {"time_column": False, "fs": 200},
        ]
    )
    loaded, _ = read(
        "\n".join([*above, *lines, ""]),
        channel=f"column {signal + 1}",
        first_row=len(above) + 1,
        separator=separator,
        **base,
    )
    assert loaded.fs == 200
    np.testing.assert_array_equal(loaded.samples, columns[signal])


def test_a_later_first_row_keeps_the_headings(read):
    signal, said = read(TABLE, first_row=13)
    assert (signal.unit, signal.fs, said) == ("V", 250, "")
    np.testing.assert_array_equal(signal.samples, X[10:])


@pytest.mark.parametrize(
    "bad",
    [{"first_row": 0}, {"first_row": "2"}, {"separator": "tab"}, {"separator": 1}],
)
def test_bad_arguments_are_named(preview, bad):
    assert preview(TABLE, **bad).refusal.startswith(f"{next(iter(bad))} must be")
