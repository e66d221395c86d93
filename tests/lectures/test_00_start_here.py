"""The first notebook's set-up check, contents, and what it says about the bell."""

import importlib.util

import nbformat
import numpy as np
import pytest

import dsp_helpers as dsp
from dsp_course.exercises import lecture_00 as checks
from tools.notebooks import LECTURES, REFERENCE, lecture

CELLS = nbformat.read(LECTURES[0], 4).cells
(SET_UP,) = (cell for cell in CELLS if cell.source.startswith("# Set-up check"))


@pytest.fixture(scope="module")
def own():
    return lecture("00")


def test_the_set_up_check_claims_nothing_before_it_has_run():
    assert not SET_UP.outputs


def test_the_set_up_check_names_what_is_missing_and_the_remedy(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: name != "scipy")
    with pytest.raises(RuntimeError, match=r"lacks scipy\. .*make lab"):
        exec(SET_UP.source, {})


def test_the_contents_link_every_notebook_in_order():
    (contents,) = (c.source for c in CELLS if c.source.startswith("## Contents"))
    places = [contents.index(f"({path.name})") for path in [*LECTURES, REFERENCE]]
    assert places == sorted(places)


@pytest.mark.parametrize("L", [100, 101])
def test_keep_leaves_only_the_tone_in_the_band(own, L):
    tones = np.cos(2 * np.pi * np.outer([5, 20, 40], np.arange(L)) / L + 1)
    assert own["keep"](tones.sum(axis=0), L, 10, 30) == pytest.approx(tones[1])


def test_the_bells_peaks_sink_at_their_own_pace_and_stay_put():
    bell = dsp.recording("bell")

    def peak(hertz, start):
        x = bell.samples[round(start * bell.fs) :][:2205]
        f, amplitude = dsp.amplitude_spectrum(x, bell.fs, window="hann", n_fft=16384)
        k = np.where(abs(f - hertz) < 500, amplitude, 0).argmax()
        return np.array([f[k], dsp.db(amplitude[k])])

    low, middle, high = (peak(f, 0.2) - peak(f, 0.8) for f in (1300, 3600, 6700))
    assert max(abs(low[0]), abs(middle[0]), abs(high[0])) < 5
    assert 0 < low[1] < 4 < middle[1] < 30 < high[1]
    assert peak(6700, 2)[1] < -85


def test_playing_twice_as_fast_on_paper():
    t = np.arange(4000) / 8000
    x = np.cos(2 * np.pi * 200 * t) + 0.1 * np.cos(2 * np.pi * 1000 * t)
    f, amplitude = dsp.amplitude_spectrum(x, 16000)
    assert f[amplitude > 0.01] == pytest.approx([400, 2000])
    assert dsp.db(amplitude[amplitude > 0.01]) == pytest.approx([0, -20], abs=1e-9)


def test_the_ban_on_the_helper_holds():
    assert "without it" in checks.decibel_exercise.check(lambda a: dsp.db(a)).message
