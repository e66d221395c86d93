import numpy as np
import pytest
from numpy.fft import fft, ifft

import dsp_helpers as dsp

CASES = [(np.random.default_rng(N).normal(size=N),) for N in (4, 7, 16, 9)]
INVERSE = dsp.Exercise("Inverse", ifft, cases=CASES)


def unfinished(x):
    raise NotImplementedError


def raising(x):
    return x[len(x)]


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda x: len(x) * ifft(x), "N times too large: is the 1/N missing?"),
        (lambda x: ifft(x) / len(x), "N times too small"),
        (lambda x: ifft(x, norm="ortho"), "√N times too large"),
        (lambda x: fft(x) / len(x), "sign of the exponent"),
        (lambda x: ifft(x)[::-1], "reversed"),
        (lambda x: np.roll(ifft(x), 1), "off by one place, too late"),
        (lambda x: ifft(x)[1:], "wrong length: 3 values, not 4"),
        (lambda x: ifft(x) + len(x) % 2, "right only for even N"),
        (lambda x: ifft(x).real, "imaginary part"),
        (lambda x: np.fft.fftshift(ifft(x)), "halves swapped"),
        (lambda x: 7 * ifft(x), "7 times the right answer"),
        (lambda x: ifft(x) * np.nan, "NaN"),
        (lambda x: ifft(x) + (np.arange(len(x)) == 2), "at index 2"),
        (lambda x: 1, "a single number"),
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
