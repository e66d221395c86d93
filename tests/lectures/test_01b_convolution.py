"""Lecture 1b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import signal

from dsp_course.exercises import lecture_01b as checks
from tools.notebooks import lecture

ECHO = [1, 0, 0, 0, 0.8]


@pytest.fixture(scope="module")
def own():
    return lecture("01b")


@pytest.mark.parametrize(
    ("x", "h", "y"),
    [
        ([1, 2, 3], [1, 1, -1], [1, 3, 4, 1, -3]),
        ([1, 2, 3], [-1, 1, 1], [-1, -1, 0, 5, 3]),
        ([1, 2, 3], ECHO, [1, 2, 3, 0, 0.8, 1.6, 2.4]),
        ([1, 1], [1, -1], [1, 0, -1]),
        ([2, 0, 1, 3], [1, 2, -1], [2, 4, -1, 5, 5, -3]),
        ([1, 2, -1], [1, -1], [1, 1, -3, 1]),
        ([-1, 1, 1], [1, 2, -1], [-1, -1, 4, 1, -1]),
        ([2, 1, -1], [1, 3], [2, 7, 2, -3]),
    ],
)
def test_the_convolutions_worked_by_hand(own, x, h, y):
    assert own["convolve"](x, h) == pytest.approx(y)


@pytest.mark.parametrize(("first", "second"), [(1, 1), (3, 8), (9, 4)])
def test_convolution_is_numpys_and_follows_the_rules(own, first, second):
    convolve, rng = own["convolve"], np.random.default_rng(first)
    x, (h1, h2) = rng.normal(size=first), rng.normal(size=(2, second))
    y = convolve(x, h1)
    assert y == pytest.approx(np.convolve(x, h1))
    assert y == pytest.approx(convolve(h1, x))
    assert convolve(y, h2) == pytest.approx(convolve(x, convolve(h1, h2)))
    assert y + convolve(x, h2) == pytest.approx(convolve(x, h1 + h2))
    assert convolve(np.r_[0, x], h1) == pytest.approx(np.r_[0, y])
    assert convolve(np.sign(h1[::-1]), h1).max() == pytest.approx(abs(h1).sum())


@pytest.mark.parametrize("g", [-1, 0.5, 0.9, 2])
def test_feedback_has_a_geometric_response(own, g):
    n = np.arange(12)
    assert own["feedback"](n == 0, g) == pytest.approx(float(g) ** n)


def test_the_loop_levels_off_or_runs_away(own):
    feedback, signs = own["feedback"], (-1) ** np.arange(4)
    assert feedback(np.ones(300), 0.9)[-1] == pytest.approx(10)
    assert feedback(np.ones(4), 1) == pytest.approx([1, 2, 3, 4])
    assert feedback(signs, -1) == pytest.approx([1, -2, 3, -4])


@pytest.mark.parametrize(
    ("period", "gain", "shift"),
    [(20, 1.46, -0.55), (8, 0.2, 0), (5, 1.46, 0.55), (4, 1.8, 0)],
)
def test_a_cosine_gets_a_gain_and_a_phase_shift(own, period, gain, shift):
    omega, n = 2 * np.pi / period, np.arange(40)
    H = own["echo_eigenvalue"](omega)
    assert (abs(H), np.angle(H)) == pytest.approx((gain, shift), abs=0.005)
    y = own["convolve"](np.cos(omega * n), ECHO)
    assert y[4:40] == pytest.approx(abs(H) * np.cos(omega * n[4:] + np.angle(H)))


def test_the_harmonics_add_up_to_the_staircase(own):
    assert own["staircase"] == pytest.approx(np.repeat([1, 1.8, 0.8, 0], [4, 6, 4, 6]))


def test_the_steady_output_on_paper(own):
    angle = np.pi * np.arange(12) / 2
    y = own["convolve"](3 + np.cos(angle), [1, 2, -1])
    assert y[2:12] == pytest.approx(6 + np.sqrt(8) * np.cos(angle[2:] - np.pi / 4))


@pytest.mark.parametrize("library", [np, signal])
def test_the_ban_on_convolving_holds(library):
    convolve = library.convolve
    verdict = checks.sample_exercise.check(
        lambda x, h, n: np.pad(convolve(x, h), (0, 9))[n]
    )
    assert "without it" in verdict.message


def test_a_complex_result_with_no_imaginary_part_passes():
    def by_series(x, h):
        z = np.exp(-2j * np.pi * np.arange(len(x)) / len(x))
        return np.fft.ifft(np.fft.fft(x) * np.polyval(h[::-1], z))

    assert checks.repeating_exercise.check(by_series)
