import contextlib
import itertools
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.fft
from numpy.fft import fft, ifft
from scipy import signal

import dsp_helpers as dsp
from dsp_helpers.exercises import watch
from tools.audit_exercises import try_exercise

CASES = [(np.random.default_rng(N).normal(size=N),) for N in (4, 7, 16, 9)]
INVERSE = dsp.Exercise("Inverse", ifft, cases=CASES)


def unfinished(x):
    raise NotImplementedError


def raising(x):
    return x[len(x)]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda x: len(x) * ifft(x), "N times too large, where N is the length"),
        (lambda x: ifft(x) / len(x), "N times too small"),
        (lambda x: ifft(x, norm="ortho"), "√N times too large"),
        (lambda x: fft(x) / len(x), "sign of the exponent"),
        (lambda x: ifft(x)[::-1], "reversed"),
        (lambda x: np.roll(ifft(x), 1), "off by one place, too late"),
        (lambda x: ifft(x)[1:], "wrong length: 3 values, not 4"),
        (lambda x: ifft(x) + len(x) % 2, "right only for even lengths"),
        (lambda x: ifft(x).real, "imaginary part"),
        (lambda x: np.fft.fftshift(ifft(x)), "halves swapped"),
        (lambda x: 7 * ifft(x), "7 times the right answer"),
        (lambda x: ifft(x) * np.nan, "NaN"),
        (lambda x: ifft(x) + (np.arange(len(x)) == 2), "at index 2"),
        (lambda x: 1, "is one number"),
        (lambda x: "done", "numbers are needed"),
        (lambda x: None, "is return missing?"),
        (raising, "IndexError"),
        (raising, "return x[len(x)]"),
        (np.ones(4), "Pass the function itself"),
    ],
)
def test_typical_wrong_answers_are_named(answer, message):
    verdict = INVERSE.check(answer)
    assert not verdict
    assert message in verdict.message


@pytest.mark.parametrize("stub", [..., None, lambda x: ..., unfinished])
def test_an_untouched_exercise_is_not_attempted(stub):
    assert INVERSE.check(stub).status == "not attempted"


def test_an_answer_may_return_a_list_and_overwrite_its_input():
    def answer(x):
        result = list(ifft(x))
        x[:] = 0
        return result

    assert INVERSE.check(answer)
    assert INVERSE.check(answer)


def test_a_prediction_does_not_give_its_answer_away():
    exercise = dsp.Exercise("Width", 80, mistakes={"That is one bin.": 20})
    assert exercise.check(80.0)
    assert exercise.check(20).message == "That is one bin."
    assert "80" not in repr(exercise.check(33))


def test_answers_in_several_parts():
    exercise = dsp.Exercise("Pair", (1e6, [1e-3, 2e-3], "Hann"))
    assert exercise.check([1e6, (0.001, 0.002), " hann"])
    assert "Part 2 of 3" in exercise.check((1e6, [0.001, 0.003], "Hann")).message
    assert "3 things" in exercise.check(1e6).message


def test_a_judge_accepts_any_valid_answer():
    exercise = dsp.Exercise("Even", judge=lambda n: "It is <odd>." if n % 2 else None)
    assert exercise.check(2)
    assert exercise.check(10)
    assert "It is &lt;odd&gt;." in exercise.check(3)._repr_html_()
    assert "not in the form" in exercise.check({}).message


@pytest.mark.parametrize(
    "options", [{}, {"expected": abs}, {"expected": abs, "cases": [1, 2]}]
)
def test_an_incomplete_definition_is_refused(options):
    with pytest.raises(ValueError, match="expect|tuples"):
        dsp.Exercise("Broken", **options)


def said(exercise, answer):
    verdict = exercise.check(answer)
    assert verdict.status == "not yet"
    return verdict.message


def signals(*lengths):
    return [(np.random.default_rng(N).normal(size=N),) for N in lengths]


def half_energy(half, N):
    return np.sum(np.fft.irfft(half, N) ** 2)


def alias(f, fs):
    return abs(f - fs * round(f / fs))


def six_ones(omega):
    return dsp.dtft(np.ones(3), omega)


def off_when(test):
    return lambda x: fft(x) + test(len(x)) * np.arange(1, len(x) + 1)


TONES = [(1309, 8820), (6738, 8820), (6738, 6300), (3001, 9000), (7000, 8000)]
GRIDS = [(np.linspace(-3, 3, N),) for N in (4, 7, 9, 16)]


@pytest.mark.parametrize(
    ("expected", "cases", "answer"),
    [
        (fft, signals(1, 4, 2, 32), lambda x: fft(x) if len(x) == 1 else 0 * x),
        (fft, signals(6, 7), off_when(lambda N: N % 2)),
        (fft, signals(64, 101, 128), off_when(lambda N: N % 2)),
        (fft, signals(2, 4, 7, 9), off_when(lambda N: N > 5)),
        (alias, TONES, lambda f, fs: f),
        (six_ones, GRIDS, lambda omega: six_ones(omega) * (omega != 0)),
    ],
)
def test_parity_is_not_blamed_without_evidence(expected, cases, answer):
    assert "only for" not in said(dsp.Exercise("", expected, cases=cases), answer)


def test_parity_is_that_of_the_argument_called_n():
    cases = [(np.fft.rfft(x), len(x)) for (x,) in signals(4, 7, 8, 11)]
    exercise = dsp.Exercise("Energy", half_energy, cases=cases)
    assert "only for even" in said(exercise, lambda h, N: half_energy(h, N) + N % 2)


@pytest.mark.parametrize(
    ("expected", "options", "answer"),
    [
        (2, {}, 1),  # half, or one less
        ([1, 2, 3, 5], {}, [2, 4, 6, 10]),  # 2, or √N
        ([1, 5], {}, [5, 1]),  # reversed, shifted or swapped
        (0.3, {}, 1.3),  # not a count
        (10, {"rtol": 0.1}, 58),  # not 2π
    ],
)
def test_a_doubtful_slip_is_not_named(expected, options, answer):
    assert "is not it" in said(dsp.Exercise("", expected, **options), answer)


def test_a_mistake_is_named_only_if_it_alone_fits():
    exercise = dsp.Exercise("", 1, atol=0.3, mistakes={"A": 5, "B": 5.5, "C": np.nan})
    assert said(exercise, 4.9) == "A"
    assert "is not it" in said(exercise, 5.25)
    assert "NaN" in said(exercise, np.nan)


def judge_tone(result, f, amplitude):
    if result[0] < 1:
        return "That is the offset at 0 Hz."
    return None if np.allclose(result, (f, amplitude)) else "That is not the tone."


def test_swapped_parts_are_called_that():
    tone = dsp.Exercise("Tone", judge=judge_tone, cases=[(7.3, 0.5), (443, 0.2)])
    assert "wrong order" in said(tone, lambda f, amplitude: (amplitude, f))
    assert "wrong order" in said(dsp.Exercise("", (2, 40)), [40, 2])


def judge_average(design):
    b, a = design
    if np.iscomplexobj([*b, *a]):
        return "The coefficients must be real."
    h = signal.lfilter(b, a, np.arange(4) == 0)
    return "It is no average." if abs(h - [0.5, 0.5, 0, 0]).max() > 1e-9 else None


@pytest.mark.parametrize(
    "design",
    [
        ([1, 0, -1], [2, -2]),
        ([0.5, 0.5], 1),
        ([Fraction(1, 2), Decimal("0.5")], [1]),
        (np.array([0.5 + 1e-17j, 0.5]), [1]),
    ],
)
def test_every_form_of_the_right_numbers_is_accepted(design):
    assert dsp.Exercise("Average", judge=judge_average).check(design)


@pytest.mark.parametrize(
    "answer", [Fraction(6, 5), Decimal("1.2"), 1.2 + 1e-17j, [1.2]]
)
def test_every_form_of_a_number_is_accepted(answer):
    assert dsp.Exercise("Poisson", 1.2).check(answer)


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_judge_never_accepts_nan(bad):
    assert "NaN" in said(dsp.Exercise("", judge=judge_average), ([0.5, bad], [1]))


FOUR = [10, -2, -2 * np.pi, 80 * np.pi]


@pytest.mark.parametrize(
    ("expected", "options", "answer", "precision"),
    [
        (1.9375, {"rtol": 0.005}, 1.9, "within 0.5 %"),
        (0.812, {"rtol": 0.01}, 0.80, "within 1 %"),
        (0.0131, {"rtol": 0.1}, 0.015, "within 10 %"),
        (162, {"atol": 1.1}, 164, "within 1.1 of"),
        (np.pi, {}, 3.14, "exact"),
        (FOUR, {"rtol": 1e-4}, [10, -2, -6.28, 251.3], "within 0.01 %"),
    ],
)
def test_a_near_miss_is_told_the_precision(expected, options, answer, precision):
    message = said(dsp.Exercise("", expected, **options), answer)
    assert "close" in message and precision in message
    assert f"{np.ravel(expected)[-1]:.3g}" not in message


def test_a_small_entry_is_not_excused_by_a_large_one():
    exercise = dsp.Exercise("", FOUR, rtol=1e-4)
    assert "index 1" in said(exercise, [10, -2.02, *FOUR[2:]])
    assert not dsp.Exercise("", [1e9, 1]).check([1e9, 5])


def test_a_signal_may_be_slightly_off_at_its_zero_crossings():
    x = np.cos(0.9 * np.arange(40))
    assert dsp.Exercise("", x, rtol=0.01).check(x + 0.009)


def test_an_error_shows_the_line_in_the_students_helper():
    assert said(INVERSE, lambda x: raising(x)).endswith("return x[len(x)]")


def test_scipys_refusal_is_not_taken_for_a_stub():
    assert "raised" in said(INVERSE, lambda x: signal.lfilter([1], [1, 1], [1, 0]))


def test_truth_values_are_words():
    stable = dsp.Exercise("", lambda p: np.abs(p) < 1, cases=[(0.5,), (2,)])
    assert "gives False, where True is right" in said(stable, lambda p: np.abs(p) > 1)


def test_an_endless_loop_is_stopped(monkeypatch):
    def endless(x):
        while True:
            with contextlib.suppress(Exception):
                x = +x

    monkeypatch.setattr(watch, "SECONDS", 0.05)
    before = sys.gettrace()
    assert "never end" in said(INVERSE, endless)
    assert sys.gettrace() is before


def test_waiting_for_a_busy_machine_is_no_endless_loop(monkeypatch):
    monkeypatch.setattr(watch, "monotonic", itertools.count(step=1000).__next__)
    assert INVERSE.check(lambda x: ifft(x))


def test_a_failing_judge_does_not_show_its_answer():
    exercise = dsp.Exercise("", judge=lambda v: np.testing.assert_equal(v, 4711))
    assert "4711" not in exercise.check(1)._repr_html_() + repr(exercise)


def test_an_unexplained_array_is_plotted():
    html = INVERSE.check(lambda x: ifft(x) + (np.arange(len(x)) == 2))._repr_html_()
    assert 'alt="Plot of yours: 1 of 4 values differ, from index 2."' in html
    assert "<img" not in INVERSE.check(lambda x: -ifft(x))._repr_html_()


def test_the_plot_does_not_depend_on_a_fixed_answer():
    one, other = (dsp.Exercise("", [1, 2, v, 4]).check([1, 2, 9, 4]) for v in (3, 70))
    assert "<img" in one._repr_html_()
    assert one._repr_html_() == other._repr_html_()


def by_sum(x):
    n = np.arange(len(x))
    return np.exp(-2j * np.pi * np.outer(np.fft.fftfreq(len(x)), n)) @ x


def through_helper(x, transform=fft):
    return transform(x)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("numpy.fft", fft),
        ("numpy.fft", lambda x: through_helper(x)),
        ("numpy.fft", lambda x: np.apply_along_axis(fft, 0, x)),
        ("scipy.fft", lambda x: scipy.fft.fft(x)),
        ("numpy.fft.fftfreq", by_sum),
        ("numpy.exp", by_sum),
        ("numpy.dot", lambda x: np.dot(fft(x), 1)),
        ("numpy.convolve", lambda x: np.convolve(fft(x), [1])),
        ("scipy.signal.firwin", lambda x: fft(x) * signal.firwin(3, 0.5).sum()),
        ("scipy.signal", lambda x: fft(x) * signal.windows.hann(1)),
        ("scipy.signal.CZT", lambda x: signal.CZT(len(x))(x)),
        ("dsp_helpers.dtft", lambda x: fft(x) * dsp.dtft([1], 0)),
    ],
)
def test_a_ban_is_enforced(name, answer):
    assert dsp.Exercise("", fft, cases=CASES).check(answer)
    assert name in said(dsp.Exercise("", fft, cases=CASES, banned=[name]), answer)


@pytest.mark.parametrize(
    "answer", [by_sum, signal.czt, lambda x: by_sum(x) if len(x) else fft(x)]
)
def test_a_ban_covers_only_what_the_answer_calls(answer):
    exercise = dsp.Exercise("", fft, cases=CASES, banned=["numpy.fft", "scipy.fft"])
    assert not exercise.check(fft)
    assert exercise.check(answer)


@pytest.mark.parametrize("name", ["np.fft", "numpy.fft.ftt", "numpy.pi", ""])
def test_an_unknown_ban_is_refused(name):
    with pytest.raises(ValueError, match="Cannot ban"):
        dsp.Exercise("", fft, cases=CASES, banned=[name])


@pytest.mark.parametrize(
    ("solution", "cases", "complaint"),
    [
        (abs, [(1,), (2,)], "first argument"),
        (abs, [(-2,), (2,)], "a constant"),
        (lambda f, a: (f, a), [(7.3, 0.5), (443, 0.5)], "constant as part 2"),
    ],
)
def test_the_audit_refuses_weak_cases(solution, cases, complaint):
    exercise = dsp.Exercise("Weak", solution, cases=cases)
    with pytest.raises(AssertionError, match="never checked"):
        try_exercise(exercise, solved=True)
    exercise.check(solution)
    with pytest.raises(AssertionError, match=complaint):
        try_exercise(exercise, solved=True)


def test_a_direct_sum_in_plain_python_is_not_stopped():
    def direct(x):
        N = len(x)
        turns = np.exp(-2j * np.pi * np.arange(N) / N).tolist()
        return [sum(x[n] * turns[k * n % N] for n in range(N)) for k in range(N)]

    assert dsp.Exercise("", fft, cases=signals(256), banned=["numpy.fft"]).check(direct)
