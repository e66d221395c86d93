"""Kinds of text file that invite a wrong reading, each in several forms."""

import gzip
import json
import pickle
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

EXAMPLES = Path(__file__).parent / "misread"
EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))
REFUSALS = {
    "stepped_runs.txt": "time restarts.*several runs",
    "xml_columns.cmbl": "it is XML.*CSV",
    "formula_signal.xlsx": "formulas in B2.*spreadsheet",
    "hours_as_day_numbers.asc": "pass time_unit",
    "strict_workbook.xlsx": "ordinary xlsx.*CSV",
}
X = np.round(20 + 5 * np.sin(np.arange(60) / 3), 2)
EVE = datetime(2023, 12, 31, 3)


def rows(form, minutes=30, values=X):
    """Lines from a format of i, t (i/4), x, y (another signal) and d (a date)."""
    return "".join(
        form.format(i=i, t=i / 4, x=x, y=i * 7 % 11 + 0.5, d=EVE + i * step) + "\n"
        for step in [timedelta(minutes=minutes)]
        for i, x in enumerate(values)
    )


@pytest.mark.parametrize("name", EXPECTED)
def test_examples(read, name):
    want, file = EXPECTED[name], EXAMPLES / name
    if name in REFUSALS:
        assert "error" in want or "ValueError" in want["also_right"]
        with pytest.raises(ValueError, match=REFUSALS[name]):
            read(file, **want["arguments"])
        return
    signal, said = read(file, **want["arguments"])
    if name == "short_first_sheet.xlsx":
        assert "'run 2' was read" in said and "'run 1'" in said
        signal, said = read(file, sheet="run 1")
    assert (signal.fs, signal.samples.size) == (pytest.approx(want["fs"]), want["n"])
    assert signal.samples[:3] == pytest.approx(want["first"])


def json_header(indent=None, **settings):
    text = json.dumps({"device": {"id": 7, **settings, "bits": 10}}, indent=indent)
    return "".join(f"# {line}\n" for line in text.split("\n"))


NAMES = ["n", "aux", "U"]
U = {"channel": "U"}
SLOW = 1 / 1800
SHORT = "one heading too few"
# Each gives X: the text, the arguments, the rate, and a part of the warning if any.
RIGHT = {
    "station": ("STATION,date,U\n" + rows("72503,{d},{x}"), {}, SLOW, ""),
    "position": ("t,lat (°),lon (°),U\n" + rows("{t},52.1,4.3,{x}"), {}, 4, ""),
    "small id": ("sensor_id;t;U\n" + rows("3;{t};{x}"), {}, 4, ""),
    "leading label": ("probe,t,U\n" + rows("7,{t},{x}"), {}, 4, "'probe'"),
    "unknown label": ("Pegel,t,U\n" + rows("2730010,{t},{x}"), {}, 4, "'Pegel'"),
    "small label": ("t,buoy,U\n" + rows("{t},7,{x}"), {}, 4, "'buoy'"),
    "unnamed label": (rows("4417700 {d} {x}"), {}, SLOW, "never change"),
    "node": ("t,node,U\n" + rows("{t},7,{x}"), {}, 4, ""),
    "quality code": (
        "t;QN_9;U\n" + rows("{t};3;{x}").replace(";3;", ";1;", 9),
        {},
        4,
        "'QN_9'",
    ),
    "day of the year": (
        "DATE TIME DOY U |\n" + rows("{d:%F %T %j} {x}"),
        {},
        SLOW,
        "'DOY'",
    ),
    "date under its pattern": (
        "ALTI;AAAAMMJJ;U\n" + rows("534;{d:%Y%m%d};{x}", 1440),
        {},
        1 / 86400,
        "",
    ),
    "date, then the hour": (
        "# STN,YYYYMMDD,HH,U\n" + rows("260,{d:%Y%m%d,%H},{x}", 60),
        {},
        1 / 3600,
        "",
    ),
    "date, then hour and minute": (
        "date,hour,minute,U\n" + rows("{d:%d/%m/%Y,%H,%M},{x}"),
        {},
        SLOW,
        "",
    ),
    "time unit in the row below": (
        "X(CH1),CH1,X(CH2),CH2\nSecond,Volt,Second,Volt\n" + rows("{t},{y},{t},{x}"),
        {"channel": "CH2"},
        4,
        "",
    ),
    "json, labelled sensor": (
        json_header(column=["n", "I1", "O1", "A2"], label=["A2"], fs=100)
        + rows("{i}\t1\t0\t{x}"),
        {},
        100,
        "",
    ),
    "Fortran": ("TIME U\n" + rows("{t:.6E} {x:.6E}").replace("E", "D"), {}, 4, ""),
    "x per channel": (
        "Delta_X\t0.25\t\t0.25\t\t0.25\nX_Value\tA\tX_Value\tB\tX_Value\tU\tComment\n"
        + rows("{t}\t{y}\t{t}\t{y}\t{t}\t{x}"),
        {"channel": 2},
        4,
        "",
    ),
    "x at its own rate": (
        "Delta_X\t0.25\t\t1.0\nX_Value\tA\tX_Value\tU\n" + rows("{t}\t{y}\t{i}.0\t{x}"),
        {"channel": 1},
        1,
        "its times give 1 Hz",
    ),
    "numbered x": (
        "X1,Y1,X2,Y2\n" + rows("{t},{y},{t},{x}"),
        {"channel": 1, "time_unit": "s"},
        4,
        "",
    ),
    "unnamed pairs": (rows("{t},{y},{t},{x}"), {"channel": 1}, 4, "taken as time"),
    "json, commas": (
        json_header(columns=NAMES, fs=100) + rows("{i},{y},{x}"),
        U,
        100,
        "",
    ),
    "json, indented": (
        json_header(2, sample_rate_hz=250, channels=NAMES) + rows("{i} {y} {x}"),
        U,
        250,
        "",
    ),
    "json, bare": (
        json_header(samplingRate="2 kHz", labels=NAMES)[2:] + rows("{i};{y};{x}"),
        U,
        2000,
        "",
    ),
    "json over headings": (
        json_header(rate=50) + "n,aux,U\n" + rows("{i},{y},{x}"),
        U,
        50,
        "",
    ),
    "json, two devices": (
        '# {"a": {"column": ["n", "aux"], "sampling rate": 10}, '
        '"b": {"column": ["m", "U"], "sampling rate": 10}}\n'
        + rows("{i}\t{y}\t{i}\t{x}\t"),
        U,
        10,
        "",
    ),
    "printed dict": ("# {'fs': 8, 'columns': ['U']}\n" + rows("{x}"), U, 8, ""),
    "interval, ms": (
        "'sample interval','A','U'\n'8 ms','mmHg','NU'\n" + rows("{i},{y},{x}"),
        U,
        125,
        "",
    ),
    "interval, bare": ("Interval,U\n0.5 s,mV\n" + rows("{i},{x}"), U, 2, ""),
    "interval, brackets": (
        "sample interval\tU\n(0.002 sec)\t(mV)\n" + rows("{i}\t{x}"),
        U,
        500,
        "",
    ),
    "interval, spaces": (
        "'sample interval' 'U'\n'0.01 sec' 'mV'\n" + rows("{i} {x}"),
        U,
        100,
        "",
    ),
    "date, short": ("YY MM DD hh mm U\n" + rows("{d:%y %m %d %H %M} {x}"), U, SLOW, ""),
    "date, unnamed": (rows("{d:%Y %m %d %H %M %S} {x}"), {}, SLOW, ""),
    "date, letters": (
        "Y,M,D,H,U\n" + rows("{d:%Y,%m,%d,%H},{x}", 60),
        {},
        1 / 3600,
        "",
    ),
    "date, day first": (
        "Tag;Monat;Jahr;U\n" + rows("{d:%d;%m;%Y};{x}", 1440),
        {},
        1 / 86400,
        "",
    ),
    "date, day of year": (rows("{d:%Y %j %H} {x}", 60), {"fs": 24}, 24, ""),
    "date, then a minimum": (
        "year,month,day,min,max\n" + rows("{d:%Y,%m,%d},{x},{y}", 1440),
        {},
        1 / 86400,
        "",
    ),
    "date, newest first": (
        "#YY MM DD hh mm U\n#yr mo dy hr mn m\n"
        + rows("{d:%Y %m %d %H %M} {x}", -30, X[::-1]),
        {},
        SLOW,
        "reversed",
    ),
    "short heading, stamps": ("A,U\n" + rows("{d},{y},{x}"), U, SLOW, ""),
    "short heading, date": ("A,U\n" + rows("{d:%F,%T},{y},{x}"), U, SLOW, ""),
    "short heading, one name": ("U\n" + rows("{t},{x}"), U, 4, SHORT),
    "short heading, spaces": ("A(%) U(V)\n" + rows("{t} {y} {x}"), U, 4, SHORT),
    "short heading, row names": (
        '"U","A"\n' + rows('"{i}",{x},{y}'),
        {"fs": 9, **U},
        9,
        SHORT,
    ),
    "short heading, at the end": (
        "A,U\n" + rows("{y},{x},{y}"),
        {"fs": 9, **U},
        9,
        "the last column",
    ),
    "short heading, row names and time": (
        "time,U\n" + rows("{i},{t},{x}"),
        U,
        4,
        SHORT,
    ),
    "short heading, serial monitor": (
        "millis,U\n" + rows("12:00:00.000 -> {i},{x}"),
        U,
        1000,
        SHORT,
    ),
    "short heading, with time": ("t,U\n" + rows("{t},{x},{y}"), U, 4, ""),
}


@pytest.mark.parametrize("form", RIGHT)
def test_the_signal_is_found(read, form):
    text, arguments, fs, warning = RIGHT[form]
    signal, said = read(text, **arguments)
    assert signal.fs == pytest.approx(fs)
    np.testing.assert_array_equal(signal.samples, X)
    assert warning in said if warning else not said


def test_a_label_keeps_its_place_among_the_channels(read):
    signal, _ = read("site,t,U\n" + rows("44,{t},{x}"), channel=1)
    assert (signal.name, signal.channels) == ("U", ("site", "U"))


def test_short_names_alone_are_no_date(read):
    text = "HR,mm,U\n" + "".join(
        f"{i**3 % 97},{i * i % 31},{x}\n" for i, x in enumerate(X)
    )
    assert read(text, fs=1)[0].channels == ("HR", "mm", "U")


def test_a_flat_measurement_is_read_with_a_warning(read):
    signal, said = read("t,in (V),out (V)\n" + rows("{t},5,{x}"))
    assert signal.name == "in" and "never changes; pass channel for 'out'" in said


@pytest.mark.parametrize("form", ["{x}", "{t},{x}", "{i} {t} {x}"])
@pytest.mark.parametrize("every", [1, 25])
def test_a_rule_of_dashes_is_no_sample(read, form, every):
    lines = rows(form).splitlines(keepends=True)
    pages = ["".join(lines[i : i + every]) for i in range(0, len(lines), every)]
    signal, said = read("----------\n".join(pages), fs=4)
    np.testing.assert_array_equal(signal.samples, X)
    assert "not data and skipped" in said


def test_a_few_dashes_are_a_missing_sample(read):
    text = rows("{x}", values=[*X[:9], "-----", *X[10:]])
    assert read(text, fs=4)[0].samples.size == X.size


def test_a_second_clock_as_the_signal_warns_but_a_step_does_not(read):
    text = "time (s),stamp,U\n" + rows("{t},1710000{i:03},{x}")
    assert "rises steadily, as a time or a count does" in read(text)[1]
    assert read(text, channel="stamp")[1] == ""
    step = np.repeat([0, 1], 30)
    assert read("t,in,out\n" + rows("{t},{x},{y}", values=step))[1] == ""


def test_a_flag_is_no_prefix(read):
    flagged = [f"{x}M" if i == 30 else x for i, x in enumerate(X)]
    signal, said = read("t,U\n" + rows("{t},{x}", values=flagged))
    assert signal.samples[30] == pytest.approx((X[29] + X[31]) / 2)
    assert "1 missing value" in said
    signal, said = read("R\n" + "950\n" * 9 + "1.5M\n20k\n", fs=1)
    assert ([*signal.samples[-3:]], said) == ([950, 1.5e6, 2e4], "")


@pytest.mark.parametrize("width", [2, 5, 8])
def test_one_signal_wrapped_over_columns_warns(read, width):
    wave = np.sin(np.arange(100 * width) / 9).reshape(-1, width)
    text = "\n".join(" ".join(f"{v:.5f}" for v in row) for row in wave)
    assert f"only 1 sample in {width}" in read(f"DT= .01 SEC\n{text}\n")[1]


@pytest.mark.parametrize("seed", range(20))
def test_channels_that_are_alike_are_not_taken_as_wrapped(read, seed):
    rng = np.random.default_rng(seed)
    table = rng.normal(size=(200, 4)) + seed * rng.normal(size=(200, 1))
    text = "\n".join(",".join(f"{v:.4f}" for v in row) for row in table)
    assert read(text + "\n", fs=1)[1] == ""


@pytest.mark.parametrize("every", [2, 3, 10])
def test_a_sparse_channel_is_no_sign_of_wrapping(read, every):
    wave = np.round(np.sin(np.arange(600) / 30), 4)
    lines = (f"{x},{'nan' if i % every else x}\n" for i, x in enumerate(wave))
    assert read("".join(lines), fs=1)[1] == ""


def test_settings_that_look_like_samples_warn(read):
    text = "1600000000.0\n64.0\n" + rows("{x}")
    assert "1.6e+09, lies far from the others" in read(text, fs=64)[1]
    signal, said = read(text, fs=64, first_row=3)
    assert ([*signal.samples], said) == ([*X], "")
    assert read("1\n" + "0\n" * 50, fs=1)[1] == ""  # an impulse


def test_a_channel_that_starts_at_rest_stays_the_signal(read):
    pulse = np.append(np.zeros(1200), X)
    signal, said = read("t,U,A\n" + rows("{t},{x},{y}", values=pulse))
    assert (signal.name, said) == ("U", "")


@pytest.mark.parametrize("heading", ["time,U\n", "t,U\n", "Time (ms),U\n"])
@pytest.mark.parametrize("between", ["", "Step: R=2K\n", "\n"])
@pytest.mark.parametrize("length", [3, 5, 30])
def test_runs_are_not_merged(read, heading, between, length):
    run = between + rows("{t},{x}", values=X[:length])
    with pytest.raises(ValueError, match="time restarts.*several runs"):
        read(heading + run * 4)


@pytest.mark.parametrize(
    "word", ["[-inf]", "[inf]", "(NaN)", "<NA>", "-nan(ind)", "-inf dB"]
)
@pytest.mark.parametrize("form", ["{x}", "{x}\t{y}", "{t}, {x}"])
def test_a_word_for_no_value_keeps_its_place(read, word, form):
    values = [word if i in (0, 20, 21) else x for i, x in enumerate(X)]
    signal, said = read("Sample Rate: 4 Hz\n\n" + rows(form, values=values))
    assert "3 missing values" in said
    np.testing.assert_array_equal(signal.samples[22:], X[22:])


@pytest.mark.parametrize("origin", [2460000.5, 738000, 60100])
@pytest.mark.parametrize("minutes", [10, 60, 360])
def test_day_numbers_are_not_seconds(read, origin, minutes):
    text = "".join(f"{origin + i * minutes / 1440:.6f} {x}\n" for i, x in enumerate(X))
    with pytest.raises(ValueError, match="pass time_unit"):
        read(text)
    assert read(text, time_unit="d")[0].fs == pytest.approx(1 / 60 / minutes, rel=1e-5)


def test_24_a_second_or_24_a_day_warns(read):
    signal, said = read("time,U\n" + "".join(f"{i / 24},{i % 5}\n" for i in range(50)))
    assert signal.fs == 24 and "time_unit" in said


OTHER_FORMATS = {
    "a.xml": ('<?xml version="1.0"?>\n<a>\n' + rows("<v>{x}</v>") + "</a>\n", "XML"),
    "utf16.gpx": (("<a>\n" + rows("{x}") + "</a>\r\n").encode("utf-16"), "XML"),
    "page.csv": ("<!DOCTYPE html>\n" + rows("<td>{x}</td>"), "HTML"),
    "a.txt": (json.dumps({"fs": 4, "x": X.tolist()}, indent=1), "JSON"),
    "lines.log": (rows('{{"t": {t}, "x": {x}, "y": {y}}}'), "JSON"),
    "pairs.dat": (json.dumps([[i, x] for i, x in enumerate(X)]), "JSON"),
    "cut.json": (json.dumps({"x": X.tolist()}, indent=1)[:300], "JSON"),
    "floats.bin": (X.tobytes(), "binary"),
    "bytes.raw": (np.tile(X * 8, 20).astype(np.uint8).tobytes(), "binary"),
    "a.pkl": (pickle.dumps(X), "pickle"),
    "a.gz": (gzip.compress(rows("{x}").encode()), "unpack"),
    "a.h5": (b"\x89HDF\r\n\x1a\n", "HDF5"),
    "a.xls": (b"\xd0\xcf\x11\xe0\xa1", "old xls"),
    "a.mat": (b"MATLAB 7.3 MAT-file", "-v7"),
}


@pytest.mark.parametrize("name", OTHER_FORMATS)
@pytest.mark.parametrize("fs", [None, 4])
def test_other_formats_are_named(read, name, fs):
    content, message = OTHER_FORMATS[name]
    with pytest.raises(ValueError, match=f": it is .*{message}") as refusal:
        read(content, name, fs=fs)
    assert "pass fs" not in str(refusal.value)


def test_a_flat_json_list_is_named_whatever_its_ending(read):
    with pytest.raises(ValueError, match="it is JSON"):
        read(json.dumps(X.tolist(), indent=1), "list.dat")


@pytest.mark.parametrize("top", ["<TIME>,<U>", "<run n='3'/>\ntime,U", "[Run]\ntime,U"])
def test_a_table_under_brackets_is_a_table(read, top):
    np.testing.assert_array_equal(read(f"{top}\n" + rows("{t},{x}"))[0].samples, X)


def test_an_earlier_table_is_reported(read):
    earlier = "gain\n" + rows("{y}", values=X[:9])
    signal, said = read(earlier + "t,A,U\n" + rows("{t},{y},{x}"), channel="U")
    assert "9 rows were left out above row 12" in said
    np.testing.assert_array_equal(signal.samples, X)
