"""Random signals, written in random layouts, come back as they were."""

import random
import warnings

import numpy as np
import pytest

from dsp_files import load_signal

RATES = [1, 50, 100, 128, 250, 360, 1000, 8000, 22050, 44100, 48000, 1e6, 2e9]
UNITS = {"s": 1, "ms": 1e3, "µs": 1e6, "ns": 1e9}


def write_table(file, t, x, rng):
    """Write times and values in a random layout; return the values as written."""
    separator = rng.choice([",", ";", "\t", "|", " ", ", ", "   "])
    spaced = not separator.strip(" ")
    mark = "." if "," in separator else rng.choice(".,")
    unit = rng.choice(list(UNITS))
    form = rng.choice(["{:.4f}", "{:.6e}", "{:+.5E}", "{:.8g}", "{:.1f}"])
    values = [form.format(value) for value in x]
    time, level = rng.choice(["Time", "t", "ZEIT", "temps"]), rng.choice(["U", "CH1"])
    columns = [
        [time, unit, *(f"{value * UNITS[unit]:.12g}" for value in t)],
        [level, "V", *values],
    ]
    if rng.random() < 0.5:
        columns.append(["other", "V", *(f"{rng.random():.2f}" for _ in x)])
    if rng.random() < 0.2:
        columns.append(columns.pop(0))
    if rng.random() < 0.3:
        columns.insert(0, ["Index", "-", *map(str, range(len(x)))])
    if rng.random() < 0.3 and not spaced:
        columns.insert(rng.randrange(len(columns) + 1), [""] * (len(x) + 2))
    if rng.random() < 0.7:
        style = rng.choice(["{} ({})", "{} [{}]", "{}({})"])
        columns = [[c[0] and style.format(*c[:2]), *c[2:]] for c in columns]
    quote = rng.choice(["", "", '"'])
    lines = [
        separator.join(quote + cell.replace(".", mark) + quote for cell in row)
        for row in zip(*columns, strict=True)
    ]
    if rng.random() < 0.3:
        lines.insert(rng.randrange(1, len(lines)), "")
    above = ["Lab 3, bench 2", "", f"Gain{separator}10", "# 2024-03-14 12:00", "v1.2"]
    lines = rng.sample(above, rng.randrange(5)) + lines
    lines += rng.choice([[], [""], ["", "End of file", ""]])
    text = rng.choice(["\n", "\r\n", "\r"]).join(lines) + "\n"
    file.write_bytes(
        text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    )
    return np.array(values, float)


def load(file):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return load_signal(file), " ".join(str(w.message) for w in caught)


@pytest.mark.parametrize("seed", range(80))
def test_random_layouts(tmp_path, seed):
    rng = random.Random(seed)
    fs, n = rng.choice(RATES), rng.choice([12, 40, 150])
    t = (np.arange(n) + rng.choice([0, -n // 2, 1000])) / fs
    x = np.random.default_rng(seed).normal(size=n) * 10 ** rng.randrange(4)
    written = write_table(tmp_path / "a.txt", t, x, rng)
    signal, said = load(tmp_path / "a.txt")
    assert signal.fs == pytest.approx(fs, rel=1e-8)
    assert not said
    np.testing.assert_array_equal(signal.samples, written)


@pytest.mark.parametrize("seed", range(20))
def test_dropped_rows_keep_the_others_in_place(tmp_path, seed):
    rng = random.Random(seed)
    fs, lost = rng.choice(RATES), rng.sample(range(1, 149), rng.randrange(1, 20))
    kept = np.delete(np.arange(150), lost)
    written = write_table(tmp_path / "a.txt", kept / fs, 9 * np.sin(kept / 9), rng)
    signal, said = load(tmp_path / "a.txt")
    assert signal.fs == pytest.approx(fs, rel=1e-8)
    assert f" {len(lost)} dropped row" in said
    np.testing.assert_array_equal(signal.samples[kept], written)


@pytest.mark.parametrize("seed", range(20))
def test_rounded_times_are_not_uneven(tmp_path, seed):
    rng = random.Random(seed)
    fs, n = (
        rng.choice([30, 128, 360, 750, 22050, 44100, 48000]),
        rng.randrange(200, 600),
    )
    decimals = int(np.ceil(np.log10(fs))) + rng.randrange(3)
    t = np.arange(n) / fs + rng.choice([0, rng.random()])
    x = np.random.default_rng(seed).integers(-99, 99, n)
    rows = (f"{a:.{decimals}f},{b}\n" for a, b in zip(t, x, strict=True))
    (tmp_path / "a.csv").write_text("time,x\n" + "".join(rows), encoding="ascii")
    signal, said = load(tmp_path / "a.csv")
    assert signal.fs == pytest.approx(fs, rel=1e-3)
    assert not said
    np.testing.assert_array_equal(signal.samples, x)


@pytest.mark.parametrize("seed", range(12))
def test_jittered_times_keep_a_tone(tmp_path, seed):
    rng = np.random.default_rng(seed)
    steps = rng.uniform(-1, 1, 300) * rng.uniform(0.05, 0.45)
    t = (np.arange(300) + (np.cumsum(steps) if seed % 2 else steps)) / 100
    table = np.column_stack([t, np.sin(2 * np.pi * 10 * (t - t[0]))])
    np.savetxt(tmp_path / "a.txt", table, header="time x")
    signal, said = load(tmp_path / "a.txt")
    assert "uneven" in said
    assert signal.fs == pytest.approx(299 / (t[-1] - t[0]), rel=0.01)
    tone = np.sin(2 * np.pi * 10 * signal.t)
    np.testing.assert_allclose(signal.samples[:-1], tone[:-1], atol=0.02)
