"""Tables as instruments, phones and spreadsheets write them."""

import json
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from dsp_files import load_signal, preview_file
from dsp_files.tables import step6_part

pytestmark = pytest.mark.filterwarnings("error")

EXAMPLES = Path(__file__).parent / "user_files"
EXPECTED = json.loads((EXAMPLES / "expected.json").read_text(encoding="utf-8"))
N = 300
X = np.round(2.5 * np.sin(2 * np.pi * np.arange(N) / 23 + 1), 4)
NOON = datetime(2024, 3, 14, 12)


def rows(row, fs=100, values=X):
    """One line for each sample, from a function of its number, time and value."""
    return "".join(row(i, i / fs, x) + "\n" for i, x in enumerate(values))


def at(t, start=NOON):
    return start + timedelta(seconds=t)


def commas(text):
    return text.replace(".", ",")


def insert(text, position, line):
    lines = text.split("\n")
    return "\n".join([*lines[:position], line, *lines[position:]])


PLAIN = rows(lambda i, t, x: f"{t:.2f},{x}")
COLUMN = rows(lambda i, t, x: f"{x}")
SETTINGS = [
    "Record Length,3.000000e+02,",
    "Sample Interval,4.000000e-09,",
    "Trigger Point,1.5e+02,",
    ",,",
    "Source,CH1,",
    "Vertical Scale,5.0e-01,",
    "Horizontal Units,s,",
    "Horizontal Scale,1e-06,",
] + [",,"] * N


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8", **options):
        file = tmp_path / "data.csv"
        file.write_bytes(text.encode(encoding))
        return load_signal(file, **options)

    return load


@pytest.mark.parametrize("name", EXPECTED)
def test_example_files(name, recwarn):
    want = EXPECTED[name]
    if "error" in want:
        with pytest.raises(ValueError, match=want["error"].replace(":", ".*")):
            load_signal(EXAMPLES / name)
    signal = load_signal(EXAMPLES / name, fs=want.get("with_fs"))
    assert signal.fs == want.get("fs", want.get("with_fs"))
    assert signal.samples.shape == (want["samples"],)
    tone = np.exp(-2j * np.pi * want["tone_hz"] * signal.t)
    amplitude = 2 * abs(np.mean(signal.samples * tone))
    assert amplitude == pytest.approx(want["amplitude"], rel=0.005)
    assert len(recwarn) == ("warning" in want)
    assert all(want["warning"] in str(w.message) for w in recwarn)


CLEAN = {
    "settings beside": (
        2.5e8,
        rows(lambda i, t, x: f"{SETTINGS[i]},{t:.9f}, {x},", 2.5e8),
    ),
    "settings to the right": (
        100,
        "t,v\n"
        + rows(
            lambda i, t, x: (
                f"{t},{x}"
                + {0: ",,Gain,10", 1: ",,Range,5", 2: ",,Offset,0"}.get(i, "")
            )
        ),
    ),
    "settings above": (
        1e6,
        "Model,MSO54\nSample Interval,1e-06\nRecord Length,300\n\nTIME,CH1\n"
        + rows(lambda i, t, x: f"{t:e},{x}", 1e6),
    ),
    "interval in the headings": (
        1e8,
        "CH1V,t0 =-6.0e-03, tInc = 1.0e-08,\n" + rows(lambda i, t, x: f"{x},,"),
    ),
    "source and units": (
        100,
        "Record Length,Analog:300\nSource,CH1\nSecond,Value\n" + PLAIN,
    ),
    "segments": (
        100,
        "SCOPE,1234,Waveform\nSegments,1,SegmentSize,300\n"
        "Segment,TrigTime,TimeSinceSegment1\n#1,14-Mar-2024 12:00:00,0\nTime,Ampl\n"
        + PLAIN,
    ),
    "unit row": (1e5, "Time,Channel A\n(ms),(V)\n\n" + PLAIN),
    "three heading rows": (
        100,
        '"TOA5","Station"\n"TIMESTAMP","RECORD","Volt"\n"TS","RN","V"\n"","","Smp"\n'
        + rows(lambda i, t, x: f'"{at(t)}",{i},{x}'),
    ),
    "acquisition program": (
        51200,
        "Measurement\t\n"
        "Writer_Version\t2\nSeparator\tTab\nDate\t2024/03/14\n"
        "Time\t12:00:00.123\n***End_of_Header***\t\n\t\n"
        "Channels\t1\t\nSamples\t300\t\n"
        "X0\t0.0E+0\t\n"
        "Delta_X\t1.953125E-5\t\n***End_of_Header***\t\t\n"
        "X_Value\tVoltage\tComment\n" + rows(lambda i, t, x: f"{t:.6f}\t{x}", 51200),
    ),
    "empty time column": (
        1000,
        "Delta_X\t0,001000\t\n***End***\t\t\n"
        "X_Value\tVoltage\tComment\n" + commas(rows(lambda i, t, x: f"\t{x}")),
    ),
    "audio editor": (
        44100,
        "take1.txt   1 channel (mono)\n"
        "Sample Rate: 44100 Hz. Sample values on linear scale.\n"
        "Length processed: 300 samples 0.00680 seconds.\n\n\n" + COLUMN,
    ),
    "rate in kilo": (2500, "# fs = 2.5 kHz\n" + COLUMN),
    "rate in samples": (1e9, "Sample Rate,1.00GSa/s\nCH1\n" + COLUMN),
    "rate with unit first": (
        500,
        "Baud rate;9600\nSampling rate (Hz);500\nn;U\n"
        + commas(rows(lambda i, t, x: f"{i};{x}")),
    ),
    "rate with thousands": (
        44100,
        "Sample rate: 44,100 Hz\nleft,right\n" + rows(lambda i, t, x: f"{x},0.5"),
    ),
    "rate above its value": (250, "Sample rate\n250\nECG\n" + COLUMN),
    "interval in ms": (200, "Sampling interval: 5 ms\n" + COLUMN),
    "interval under a heading": (
        500,
        "Channels,dt\n1,0.002\nindex,value\n" + rows(lambda i, t, x: f"{i},{x}"),
    ),
    "rate column": (50, "fs,value\n" + rows(lambda i, t, x: f"50,{x}")),
    "unix seconds": (
        100,
        "timestamp,x\n" + rows(lambda i, t, x: f"{1.7e9 + t:.3f},{x}"),
    ),
    "unix ms": (
        100,
        "time,x\n" + rows(lambda i, t, x: f"{1700000000000 + 10 * i},{x}"),
    ),
    "unix ns and elapsed": (
        100,
        "time,seconds_elapsed,z\n"
        + rows(lambda i, t, x: f"{17 * 10**17 + 10**7 * i},{t},{x}"),
    ),
    "iso": (100, "when,x\n" + rows(lambda i, t, x: f"{at(t).isoformat()}Z,{x}")),
    "change of offset": (
        1,
        "when,x\n"
        + rows(lambda i, t, x: f"{at(t + 3600 * (i > 99))}+0{1 + (i > 99)}:00,{x}", 1),
    ),
    "past midnight": (
        10,
        "time,x\n"
        + rows(lambda i, t, x: f"{at(t + 43190):%H:%M:%S:%f}"[:-3] + f",{x}", 10),
    ),
    "month first": (
        0.1,
        "Date,Time,x\n"
        + rows(lambda i, t, x: f"{at(t + 43000):%m/%d/%Y,%I:%M:%S %p},{x}", 0.1),
    ),
    "day first": (
        1 / 3600,
        "Datum;Wert\n"
        + rows(lambda i, t, x: f"{at(t):%d.%m.%Y %H:%M};" + commas(f"{x}"), 1 / 3600),
    ),
    "days": (
        1 / 86400,
        "day,level\n" + rows(lambda i, t, x: f"{at(86400 * i):%d %b %Y},{x}"),
    ),
    "minutes and seconds": (
        10,
        "time,x\n" + rows(lambda i, t, x: f"{at(t - 9):%M:%S.%f}"[:-5] + f",{x}", 10),
    ),
    "whole-second stamps": (
        50,
        "time,x\n" + rows(lambda i, t, x: f"{at(t + 0.3):%H:%M:%S},{x}", 50),
    ),
    "millis": (
        200,
        "Booting...\nmillis,a0\n" + rows(lambda i, t, x: f"{1003 + 5 * i},{x}"),
    ),
    "unit in the name": (
        1e4,
        "elapsedTime_us,x\n" + rows(lambda i, t, x: f"{100 * i},{x}"),
    ),
    "serial monitor": (
        100,
        rows(lambda i, t, x: f"{at(t):%H:%M:%S.%f}"[:-3] + f" -> {x}"),
    ),
    "serial monitor with millis": (
        100,
        rows(
            lambda i, t, x: (
                f"{at(i // 3 * 0.03):%H:%M:%S.%f}"[:-3] + f" -> {10 * i},{x}"
            )
        ),
    ),
    "serial monitor with headings": (
        100,
        "11:59:59.000 -> ms,U\n"
        + rows(lambda i, t, x: f"12:00:00.000 -> {10 * i},{x}"),
    ),
    "messages under the headings": (1e5, "time_ms,U\nCalibrating...\nDone\n" + PLAIN),
    "statistics under the headings": (100, "t,U\nMin,-2.5\nMax,2.5\n" + PLAIN),
    "whole lines in quotes": (100, '"t,U"\n' + rows(lambda i, t, x: f'"{t},{x}"')),
    "single quotes": (
        360,
        "'Elapsed time','II'\n'hh:mm:ss.mmm','mV'\n"
        + rows(lambda i, t, x: f"'0:{t:06.3f}',{x}", 360),
    ),
    "unit in its own cell": (1e5, "Sample Interval,10,us\nU\n" + COLUMN),
    "several settings on a line": (1000, "# fs=1000 channels=1\n" + COLUMN),
    "twelve-hour clock": (
        1,
        rows(lambda i, t, x: f"{at(t + 3500):%m/%d/%Y %I:%M:%S %p} {x}", 1),
    ),
    "units above the names": (1e5, "ms,V\nTime,U\n" + PLAIN),
    "unit in the title": (1e5, "Run 4; times in ms\nt,U\n" + PLAIN),
    "list of units": (1e5, "Units: ms, V\ntime,U\n" + PLAIN),
    "unit in a comment": (1e5, "# Time (ms), Voltage (V)\ntime,U\n" + PLAIN),
    "unit in a sentence": (1e5, "# all times are in ms\ntime,U\n" + PLAIN),
    "unit of an axis": (1e5, "X-axis unit: ms\ntime,U\n" + PLAIN),
    "unit of a setting": (100, "# recording time in minutes: 5\ntime,U\n" + PLAIN),
    "unit of a setting below": (100, "Time (min),Gain,N\n5,2,1\n\ntime,U\n" + PLAIN),
    "form of a clock": (100, "Time (h:m:s),12:00:00\ntime,U\n" + PLAIN),
    "heading over the counter": (
        1e5,
        "0,time (ms),U\n" + rows(lambda i, t, x: f"{i},{t},{x}"),
    ),
    "unit of the signal": (100, "time,reaction time (ms)\n" + PLAIN),
    "units between spaces": (1e5, rows(lambda i, t, x: f"Time: {t} ms  U: {x} V")),
    "dates as digits": (
        1 / 604800,
        "date,U\n" + rows(lambda i, t, x: f"{at(604800 * i):%Y%m%d},{x}"),
    ),
    "stamps as digits": (1, rows(lambda i, t, x: f"{at(i):%Y%m%d%H%M%S},{x}")),
    "basic iso": (1, rows(lambda i, t, x: f"{at(i):%Y%m%dT%H%M%S}Z,{x}")),
    "digits and a clock": (
        1 / 3600,
        "date,time,U\n" + rows(lambda i, t, x: f"{at(3600 * i):%Y%m%d,%H:%M},{x}"),
    ),
    "a count that passes dates": (
        1e6,
        "micros,U\n" + rows(lambda i, t, x: f"{20240101 + i},{x}"),
    ),
    "printed bytes": (100, "fs=100\n" + rows(lambda i, t, x: f"b'{x},3\\r\\n'")),
    "printed tuples": (100, "t,U\n" + rows(lambda i, t, x: f"({t}, {x})")),
    "labels": (100, rows(lambda i, t, x: f"t_ms:{10 * i}, ax:{x}, ay:0.5")),
    "spaced labels": (100, rows(lambda i, t, x: f"Time: {10 * i}ms Value: {x}")),
    "units in cells": (
        100,
        "Time,Level\n"
        + rows(
            lambda i, t, x: (
                f"{10 * i} ms," + (f"{x} V" if abs(x) > 1 else f"{1000 * x:.1f} mV")
            )
        ),
    ),
    "spaces": (
        100,
        "% Time (s) Acceleration x (m/s^2)\n"
        + rows(lambda i, t, x: f"  {t:6.2f} {x:9.4f}"),
    ),
    "separator line": (100, "sep=;\nt/s;U\n" + commas(PLAIN.replace(",", ";"))),
    "quoted decimal commas": (
        100,
        "t (s),U\n" + commas(rows(lambda i, t, x: f'"{t}","{x}"')),
    ),
    "unquoted decimal commas": (
        100,
        "t (s),U\n" + commas(rows(lambda i, t, x: f"{t:.2f},{x:.4f}")),
    ),
    "one column of decimal commas": (8000, "Abtastrate: 8 kHz\n" + commas(COLUMN)),
    "thousands commas": (100, "t (ms),U\n" + rows(lambda i, t, x: f'"{10 * i:,}",{x}')),
    "thousands points": (
        100,
        "t (ms);U\n"
        + rows(lambda i, t, x: f"{10 * i:,};".replace(",", ".") + commas(f"{x}")),
    ),
    "thousands spaces": (
        100,
        "t (ms);U\n"
        + rows(
            lambda i, t, x: f"{10 * i:,};{x}".replace(",", "\u202f").replace("-", "−")
        ),
    ),
    "footer": (100, "t,U\n" + PLAIN + "\nMean,0.02\nTotal,6.1\nEnd of data\n"),
    "comments": (100, "# run 3\n# t,U\n" + insert(PLAIN, 50, "# 2 minutes left")),
    "empty rows and columns": (
        100,
        ",,,\n,t,,U\n" + insert(rows(lambda i, t, x: f",{t},,{x}"), 9, ",,,"),
    ),
    "time last": (100, "U,time (s)\n" + rows(lambda i, t, x: f"{x},{t}")),
    "counter, time and text": (
        100,
        ",time,state,U\n" + rows(lambda i, t, x: f"{i},{t},ok,{x}"),
    ),
    "heading on two lines": (1e5, '"Time\n(ms)","U\n(V)"\n' + PLAIN),
    "signals in rows": (
        100,
        "t (s),"
        + ",".join(str(i / 100) for i in range(N))
        + "\nU,"
        + ",".join(map(str, X)),
    ),
    "rounded times": (44100, "t,U\n" + rows(lambda i, t, x: f"{t:.6f},{x}", 44100)),
    "coarsely rounded times": (
        800,
        "t,U\n" + rows(lambda i, t, x: f"{t:.3f},{x}", 800),
    ),
    "significant digits": (
        360,
        "t,U\n" + rows(lambda i, t, x: f"{t + 0.5:.4g},{x}", 360),
    ),
}


@pytest.mark.parametrize("layout", CLEAN)
def test_layouts_load_without_a_warning(load, tmp_path, layout):
    fs, text = CLEAN[layout]
    guessed = load(text)
    seen = vars(preview_file(tmp_path / "data.csv"))
    choices = [
        "separator",
        "decimal",
        "first_row",
        "channel",
        "time_column",
        "time_unit",
    ]
    for signal in (guessed, load(text, **{name: seen[name] for name in choices})):
        assert signal.fs == pytest.approx(fs, rel=1e-9)
        np.testing.assert_allclose(signal.samples, X, atol=1e-12)


TABLE = "t (s),U\n" + PLAIN
LINES = TABLE.split("\n")


def changed(position, *lines):
    return "\n".join([*LINES[:position], *lines, *LINES[position + 1 :]])


REPAIRED = {
    "dropped row": (changed(150), "1 dropped row was interpolated"),
    "not a number": (changed(51, "0.50,#N/A"), "1 missing value was"),
    "first value missing": (changed(1, "0.00,NaN"), "1 missing value was"),
    "word for a value": (changed(51, "0.50,overload"), "1 missing value was"),
    "out of range": (changed(51, "0.50,9.9E+37"), "1 missing value was"),
    "code for a value": (changed(51, "0.50,-9999"), "-9999 was taken as the code"),
    "decimal code": (changed(51, "0.50,-99.99"), "1 missing value was"),
    "word for the first value": (changed(1, "0.00,about 2"), "1 missing value was"),
    "first time missing": (changed(1, f",{X[0]}"), "1 missing time was"),
    "missing time": (changed(51, f",{X[50]}"), "1 missing time was"),
    "message": (insert(TABLE, 70, "WARN: 3 retries"), "1 line was not data"),
    "repeated headings": (insert(TABLE, 70, LINES[0]), "1 line was not data"),
    "cut line": (changed(51, "0."), "missing"),
    "lines run together": (changed(51, "0.50,10.51,2"), "missing"),
    "cut time": (changed(251, "50,1.0"), "stray time"),
    "doubled row": (insert(TABLE, 70, LINES[70]), "1 repeated time"),
    "swapped rows": (insert(changed(70), 71, LINES[70]), "out of order"),
    "newest first": ("\n".join(LINES[:1] + LINES[:0:-1]), "reversed"),
    "no headings": (PLAIN, "taken as time in seconds"),
    "other stated rate": ("Sample rate,1 MHz\n" + TABLE, "times give 100 Hz"),
    "counter skips": (
        "fs=100\nn,U\n" + rows(lambda i, t, x: f"{i},{x}" * (i != 9)),
        "1 dropped row",
    ),
}


@pytest.mark.parametrize("fault", REPAIRED)
def test_repairs_are_announced(load, fault):
    text, message = REPAIRED[fault]
    with pytest.warns(UserWarning) as caught:
        signal = load(text)
    assert message in " ".join(str(w.message) for w in caught)
    assert signal.fs == 100
    assert np.sum(signal.samples != X) <= 1
    np.testing.assert_allclose(signal.samples, X, atol=0.31)


REFUSED = {
    "counter named time": (
        "time,U\n" + rows(lambda i, t, x: f"{i},{x}"),
        {"time_unit": "ms"},
        1000,
    ),
    "bare millis": (
        rows(lambda i, t, x: f"{4 * i + 977},{x}"),
        {"time_unit": "ms"},
        250,
    ),
    "unknown unit": ("Time (ticks),U\n" + PLAIN, {"time_unit": "us"}, 1e8),
    "not time": ("Distance (m),U\n" + PLAIN, {"time_unit": "s"}, 100),
    "hours or minutes": (
        "time,U\n" + rows(lambda i, t, x: f"{i // 60}:{i % 60:02},{x}"),
        {"time_unit": "s"},
        1,
    ),
    "hours and minutes past midnight": (
        "time,U\n" + rows(lambda i, t, x: f"{at(600 * i):%H:%M},{x}"),
        {"time_unit": "min"},
        1 / 600,
    ),
    "unit of time or signal": ("Unit: ms\ntime,U\n" + PLAIN, {"time_unit": "ms"}, 1e5),
    "parts of a day": (
        "time,U\n" + rows(lambda i, t, x: f"{0.5 + i / 86400},{x}"),
        {"time_unit": "d"},
        1,
    ),
    "day numbers": (
        "date,U\n" + rows(lambda i, t, x: f"{60000 + i / 24},{x}"),
        {"time_unit": "d"},
        1 / 3600,
    ),
    "year and month": (
        "year,month,U\n" + rows(lambda i, t, x: f"{1990 + i // 12},{i % 12 + 1},{x}"),
        {"fs": 12},
        12,
    ),
    "interval and a loose unit": ("dt: 0.5\nUnit: ms\n" + COLUMN, {"fs": 2e3}, 2e3),
    "interval in two units": (
        "Interval: 1 min 20 s\n" + COLUMN,
        {"fs": 1 / 80},
        1 / 80,
    ),
    "interval or length": ("Sampling time: 3 s\n" + COLUMN, {"fs": 100}, 100),
    "full scale": ("Gyro FS = 250\n" + COLUMN, {"fs": 50}, 50),
    "baud": ("Data rate: 9600 baud\n" + COLUMN, {"fs": 50}, 50),
    "two rates": ("fs=10\nSample rate: 20 Hz\n" + COLUMN, {"fs": 20}, 20),
    "restart": ("t,U\n" + rows(lambda i, t, x: f"{t % 2},{x}"), {"fs": 100}, 100),
    "frozen clock": ("time (s),U\n" + rows(lambda i, t, x: f"0,{x}"), {"fs": 9}, 9),
    "long pause": (
        "t,U\n" + rows(lambda i, t, x: f"{t + 900 * (i > 99)},{x}"),
        {"fs": 100},
        100,
    ),
}


@pytest.mark.parametrize("doubt", REFUSED)
def test_the_argument_that_an_error_names_settles_it(load, recwarn, doubt):
    text, remedy, fs = REFUSED[doubt]
    with pytest.raises(ValueError, match=f"pass {next(iter(remedy))}"):
        load(text)
    signal = load(text, **remedy)
    assert signal.fs == pytest.approx(fs)
    np.testing.assert_array_equal(signal.samples, X)


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("512,300\n498,310\n530,290\n", [512, 498, 530], [512.3, 498.31, 530.29]),
        ("a\tb\n1,234\t1\n1,100\t5\n", [1234, 1100], [1.234, 1.1]),
        ("a;b\n987;1\n1.012;5\n", [987, 1.012], [987, 1012]),
    ],
)
def test_an_ambiguous_mark_is_not_guessed(load, text, point, comma):
    with pytest.raises(ValueError, match="pass decimal"):
        load(text, fs=1)
    assert list(load(text, fs=1, decimal=".").samples) == point
    assert list(load(text, fs=1, decimal=",").samples) == comma


def test_decimal_years_are_not_seconds(load):
    text = "time,U\n" + rows(lambda i, t, x: f"{1990 + i / 12:.4f},{x}")
    with pytest.raises(ValueError, match="or else fs"):
        load(text)
    np.testing.assert_array_equal(load(text, fs=12).samples, X)


def test_the_shipped_co2_table_is_weekly(recwarn):
    signal = load_signal(Path(__file__).parents[2] / "dsp_helpers/data/co2.csv")
    weeks = (datetime(2001, 12, 29) - datetime(1958, 3, 29)).days // 7 + 1
    assert signal.fs == pytest.approx(1 / 604800)
    assert (signal.name, signal.samples.size) == ("co2", weeks)


@pytest.mark.parametrize(
    ("line", "data"),
    [("0.0,ovl", PLAIN), ("\xff0.0,1.9", PLAIN), ("1.9", PLAIN), ("1.9#1", COLUMN)],
    ids=["word", "noise", "cut", "one column"],
)
def test_a_spoilt_first_row_is_no_heading(load, recwarn, line, data):
    signal = load(f"{line}\n{data}", fs=100)
    assert "neither headings nor" in str(recwarn[0].message)
    assert signal.name.startswith("column")
    np.testing.assert_array_equal(signal.samples, X)


@pytest.mark.parametrize(
    "line", ["gain 20", "# gain 20", "delta t,0.01", "Gain\t20", "Mode: AC", "Wait..."]
)
def test_a_setting_is_no_name(load, line):
    assert load(f"{line}\n{COLUMN}", fs=100).name == "column 1"


@pytest.mark.parametrize("name", ["Sensor 2", "Channel 12", "left arm"])
def test_a_single_column_keeps_its_name(load, name):
    assert load(f"# {name}\n{COLUMN}", fs=100).name == name


def test_sensors_that_take_turns_are_announced(load):
    text = "t,sensor,U\n" + rows(lambda i, t, x: f"{t},{('acc', 'gyro')[i % 2]},{x}")
    with pytest.warns(UserWarning, match="alternate between channels"):
        load(text)


def test_a_record_length_does_not_contradict_the_rate(load):
    assert load("Sample rate: 100 Hz\nSampling time: 3 s\n" + COLUMN).fs == 100


def test_nines_among_the_readings_are_no_code(load):
    values = [-999, -400, 250, 980, 310, -520]
    assert list(load("\n".join(map(str, values)), fs=1).samples) == values


def test_a_printed_list(load):
    np.testing.assert_array_equal(load(f"{X.tolist()}\n", fs=1).samples, X)


def test_a_decimal_comma_that_first_appears_late(load):
    text = "a;b\n" + "0;0\n" * 20_000 + "1,234;0\n0,5;0\n"
    assert list(load(text, fs=1).samples[-2:]) == [1.234, 0.5]


@pytest.mark.parametrize(
    ("encoding", "heading"),
    [
        ("cp1252", "Zeit (µs)"),
        ("cp1251", "Время (мкс)"),
        ("gbk", "时间（微秒）"),
        ("utf-16-be", "TIME [μs]"),
        ("utf-32", "t / us"),
    ],
)
def test_encodings(load, encoding, heading):
    assert load(f"{heading},U\n{PLAIN}", encoding).fs == 1e8


def test_channels_by_index_and_name(load):
    text = "n,t (s),Left (V),$R<1 [mV]\n" + rows(lambda i, t, x: f"{i},{t},{x},{-x}")
    for channel in (1, -1, "$R<1", "$r<1 [mV]"):
        signal = load(text, channel=channel)
        assert (signal.name, signal.unit) == ("$R<1", "mV")
        assert signal.channels == ("Left", "$R<1")
        np.testing.assert_array_equal(signal.samples, -X)
    for channel in (2, "Right", 0.5):
        with pytest.raises(ValueError, match="0 or 'Left', 1 or"):
            load(text, channel=channel)


def test_regularly_dropped_rows_are_not_rounding(load):
    text = "t (ms),U\n" + rows(lambda i, t, x: f"{10 * i},{x}" * (i % 5 != 2))
    with pytest.warns(UserWarning, match="60 dropped rows"):
        assert load(text).fs == 100


def test_a_blank_between_spaces_does_not_shift_the_columns(load):
    text = "t a b\n" + rows(lambda i, t, x: f"{t} {'' if i in (7, 8) else 1} 5")
    with pytest.warns(UserWarning) as caught:
        assert list(load(text).samples) == [1] * N
    assert "2 missing values" in str(caught[-1].message)


def test_each_channel_keeps_its_own_time_column(load):
    text = "t (s),a,t (s),b\n" + rows(lambda i, t, x: f"{t},{x},{t / 4},{x}")
    assert [load(text, channel=c).fs for c in "ab"] == [100, 400]


def test_a_slow_sensor_in_a_shared_table(load):
    text = "t,a,b\n" + rows(lambda i, t, x: f"{t},1," + f"{x}" * (i % 4 == 0))
    with pytest.warns(UserWarning, match="left out"):
        signal = load(text, channel="b")
    assert signal.fs == 25
    np.testing.assert_array_equal(signal.samples, X[::4])


def test_time_column_can_be_chosen_or_refused(load):
    text = "U,q\n" + rows(lambda i, t, x: f"{x},{t}")
    assert load(text, time_column="q", time_unit="s").fs == 100
    assert load(PLAIN, time_column=False, fs=5).samples[1] == 0.01


def test_fs_overrides_the_file_with_a_warning(load):
    with pytest.warns(UserWarning, match="replaces the rate"):
        assert load(TABLE, fs=8000).fs == 8000


def test_a_truncated_last_number_is_left_out(load):
    text = "t,U\n" + rows(lambda i, t, x: f"{t},{x:e}")
    assert load(text[:-1]).samples.size == N
    with pytest.warns(UserWarning, match="truncated"):
        np.testing.assert_array_equal(load(text[:-4]).samples, X[:-1])


def test_stamps_that_arrive_in_bursts(load):
    jitter = np.random.default_rng(0).uniform(0, 0.01, N)
    text = rows(lambda i, t, x: f"{at(i // 4 / 25 + jitter[i // 4]):%H:%M:%S.%f},{x}")
    with pytest.warns(UserWarning, match="uneven"):
        signal = load(text)
    assert signal.fs == pytest.approx(100, rel=0.005)
    np.testing.assert_array_equal(signal.samples, X)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("\n \n", "no rows of numbers"),
        ("time,value\n", "no rows of numbers"),
        ("time,value\n0.0,1.5\n", "one sample"),
        ("time (s)\n0.1\n0.2\n0.3\n", "no column of signal"),
        ("\0\1\2\3" * 99, "neither"),
        ("PK\3\4 broken", "not a readable xlsx"),
    ],
)
def test_files_without_a_signal(load, text, message):
    with pytest.raises(ValueError, match=message):
        load(text)


def test_one_sample_and_silence_warn(load):
    with pytest.warns(UserWarning, match="only one sample"):
        assert list(load("time,value\n0.0,1.5\n", fs=10).samples) == [1.5]
    with pytest.warns(UserWarning, match="silent"):
        load("0\n0\n0\n", fs=10)


@pytest.mark.parametrize(
    "bad",
    [{"fs": 0}, {"start": -1}, {"duration": "2"}, {"decimal": ";"}, {"time_unit": "V"}],
)
def test_bad_arguments_are_named(load, bad):
    with pytest.raises(ValueError, match=f"{next(iter(bad))} must be"):
        load(TABLE, **bad)


def test_paths(tmp_path):
    assert load_signal(f'"{EXAMPLES / "scope_two_headers.csv"}" ').fs == 1e5
    with pytest.raises(ValueError, match="no file"):
        load_signal(tmp_path / "absent.csv")
    with pytest.raises(ValueError, match="folder"):
        load_signal(tmp_path)


@pytest.mark.parametrize("timed", [True, False])
def test_a_table_over_the_limit_loads_in_parts(load, monkeypatch, timed):
    monkeypatch.setattr(step6_part, "MAX_ROWS", 5000)
    values = np.random.default_rng(1).integers(100, 999, 15_000)
    text = rows(lambda i, t, x: f"{t + 7:.2f}," * timed + f"{x}", values=values)
    text = ("t,U\n" if timed else "fs = 100\n") + text
    with pytest.raises(ValueError, match="too large.*start=0, duration=5"):
        load(text)
    part = load(text, start=100, duration=10)
    np.testing.assert_array_equal(part.samples, values[10_000:11_000])
    with pytest.raises(ValueError, match="earlier start"):
        load(text, start=400, duration=1)


@pytest.mark.parametrize(
    "time", [lambda t: t, at, lambda t: at(t).time(), lambda t: timedelta(seconds=t)]
)
def test_workbooks(tmp_path, time):
    book = openpyxl.Workbook()
    book.active.append(["Notes on run", 4])
    sheet = book.create_sheet("Data")
    sheet.append(["Pendulum"])
    sheet.append([None, "Time", "Angle\n(°)"])
    for i, x in enumerate(X):
        sheet.append([None, time(i / 100), x if i % 7 else commas(f"{x:.4f}")])
    book.save(tmp_path / "run.xlsx")
    for options in ({}, {"sheet": "data"}):
        signal = load_signal(tmp_path / "run.xlsx", **options)
        assert (signal.fs, signal.name, signal.unit) == (100, "Angle", "°")
        np.testing.assert_array_equal(signal.samples, X)
