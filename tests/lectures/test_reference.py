"""The reference sheets: every formula, window figure, call and link.

CHECKS is keyed by the text of each formula's row, so a row cannot be added or edited
without its check. A check returns pairs of values that must agree.
"""

import json
import re
from functools import cache, reduce

import nbformat
import numpy as np
import pytest
import scipy.fft
from numpy import cos, exp, pi, sin
from numpy.fft import fft
from scipy import linalg, ndimage, signal

from tools.notebooks import REFERENCE


def read_tables():
    """Return the rows under each heading, as lists of cells."""
    tables = {}
    for cell in nbformat.read(REFERENCE, 4).cells:
        lines = cell.source.splitlines()
        rows = [line[1:-1].split("|") for line in lines if line.startswith("|")]
        assert len(set(map(len, rows))) <= 1, f"A stray | under {lines[0]}"
        tables[lines[0].lstrip("# ")] = [[c.strip() for c in r] for r in rows[2:]]
    return tables


TABLES = read_tables()
CALLS = ["Spectra", "Running a filter", "Studying and designing a filter"]
NO_FORMULAS = ["Notation", "Letters with several jobs", "Windows", "Glossary", *CALLS]

# Test signals, all complex and lopsided, so that a wrong sign or conjugate shows.
N, T, T0 = 8, 0.2, 4
a, w, p, z = 0.6, 0.9, 0.5 + 0.4j, 0.9 + 0.8j
k = np.arange(N)
TIMES = np.arange(-200.0, 201)
HARMONICS = exp(2j * pi * np.outer(k, k) / N)
v, g = np.random.default_rng(0).normal(size=(2, N, 2)) @ [1, 1j]
V, G = fft(v), fft(g)
hann = signal.get_window("hann", N)
TOP, BOTTOM = np.array([1, 0.4, -0.3]), np.array([1, -0.5, 0.2])
H = signal.freqz(TOP, BOTTOM, [w])[1][0]
output = signal.lfilter(TOP, BOTTOM, v)
BUTTERWORTH = signal.butter(3, 2, analog=True)
NODES, WEIGHTS = np.polynomial.legendre.leggauss(12)


def x(t):
    return (1 + 1j * t) * exp(-((t - 0.3) ** 2) / 3)


def h(t):
    return (2 + 0.5j - t) * exp(-((t + 0.5) ** 2) / 2)


def u(t):
    return 1.0 * (t >= 0)


def repeated(t):
    return sum(x(t - m * T0) for m in range(-5, 6))


def coefficients(period):
    """Solve for the amounts of the harmonics, with no analysis formula."""
    return np.linalg.solve(HARMONICS, period)


c, d = coefficients(v), coefficients(g)


def circular(first, second):
    return linalg.circulant(second) @ first


def integral(f, start, stop):
    """Integrate in panels half a unit wide, so jumps at their edges cost nothing."""
    edges = np.linspace(start, stop, int(np.ceil(2 * (stop - start))) + 1)
    half = (edges[1] - edges[0]) / 2
    t = (edges[:-1, None] + half * (1 + NODES)).ravel()
    return f(t) @ np.tile(half * WEIGHTS, len(edges) - 1)


def average(f):
    return integral(f, -pi, pi) / (2 * pi)


def slope(f, at):
    return (f(at + 1e-5) - f(at - 1e-5)) / 2e-5


def zt(f, z=z):
    return np.power.outer(z, -TIMES) @ f(TIMES)


def dtft(f, omega=w):
    return zt(f, exp(1j * omega))


def ctft(f, Omega=w):
    return integral(lambda t: f(t) * exp(-1j * np.multiply.outer(Omega, t)), -12, 12)


def series(f, m):
    return integral(lambda t: f(t) * exp(-2j * pi * m * t / T0), -T0 / 2, T0 / 2) / T0


def response(taps, omega=w):
    return signal.freqz(taps, worN=np.atleast_1d(omega))[1].squeeze()


def line(f, omega):
    """Return the area near omega in the DTFT of f, faded out slowly."""

    def faded(n):
        return f(n) * exp(-((n / 25) ** 2))

    return integral(lambda s: dtft(faded, s), omega - 0.5, omega + 0.5)


def with_roc(f, formula, inner, outer):
    """The sum gives the formula just inside each edge, and blows up just beyond."""
    pairs = []
    for edge, inwards in [(inner, 1.2), (outer, 1 / 1.2)]:
        if edge is not None:
            point = edge * exp(0.3j)
            pairs.append((zt(f, point * inwards), formula(point * inwards)))
            pairs.append((float(abs(zt(f, point / inwards)) > 1e9), 1))
    return pairs


def periodogram(scaling):
    return signal.periodogram(v.real, 400, hann, detrend=False, scaling=scaling)[1][2]


def analogue(s):
    top, bottom = BUTTERWORTH
    return np.polyval(top, s) / np.polyval(bottom, s)


def digital(z):
    top, bottom = signal.bilinear(*BUTTERWORTH, fs=1 / T)
    return np.polyval(top, z) / np.polyval(bottom, z)


def sine_snr(bits):
    tone, step = sin(np.arange(100_000)), 2 / 2**bits
    return 10 * np.log10(tone.var() / (step * np.round(tone / step) - tone).var())


CHECKS = {
    # Transforms
    (
        r"discrete series | $c_k = \frac1N \sum_n x[n]\,e^{-j2\pi kn/N}$ | $x[n]"
        r" = \sum_k c_k\,e^{j2\pi kn/N}$"
    ): lambda: [(HARMONICS.conj() @ v / N, c), (HARMONICS @ c, v)],
    (
        r"DFT | $X[k] = \sum_n x[n]\,e^{-j2\pi kn/N}$ | $x[n] = \frac1N \sum_k "
        r"X[k]\,e^{j2\pi kn/N}$"
    ): lambda: [(HARMONICS.conj() @ v, V), (HARMONICS @ V / N, v)],
    (
        r"DTFT | $X(e^{j\omega}) = \sum_n x[n]\,e^{-j\omega n}$ | $x[n] = "
        r"\frac{1}{2\pi}\int_{-\pi}^{\pi} X(e^{j\omega})\,e^{j\omega "
        r"n}\,d\omega$"
    ): lambda: [
        (v @ exp(-1j * w * k), response(v)),
        (average(lambda w: dtft(x, w) * exp(2j * w)), x(2)),
    ],
    (
        r"z-transform | $X(z) = \sum_n x[n]\,z^{-n}$ | partial fractions, then "
        r"the pairs below"
    ): lambda: [(v @ z**-k, np.polyval(v[::-1], 1 / z))],
    (
        r"continuous series | $c_k = \frac{1}{T_0}\int_{-T_0/2}^{T_0/2} "
        r"x(t)\,e^{-j2\pi kt/T_0}\,dt$ | $x(t) = \sum_k c_k\,e^{j2\pi kt/T_0}$"
    ): lambda: [
        (
            sum(
                series(repeated, m) * exp(2j * pi * m * 0.4 / T0) for m in range(-8, 9)
            ),
            repeated(0.4),
        )
    ],
    (
        r"CTFT | $X(j\Omega) = \int x(t)\,e^{-j\Omega t}\,dt$ | $x(t) = "
        r"\frac{1}{2\pi}\int X(j\Omega)\,e^{j\Omega t}\,d\Omega$"
    ): lambda: [
        (integral(lambda W: ctft(x, W) * exp(0.4j * W), -8, 8) / (2 * pi), x(0.4))
    ],
    # From one to another
    (r"Hz and rad/s to rad/sample | $\omega = 2\pi f/f_s = \Omega T$"): lambda: [
        (signal.freqz(v, worN=[50], fs=400)[1][0], response(v, 2 * pi * 50 / 400)),
        (response(v, 2 * pi * 50 / 400), v @ exp(-1j * (2 * pi * 50) * k / 400)),
    ],
    (r"bin to Hz (past the middle, subtract $f_s$) | $f_k = k f_s/N$"): lambda: [
        (np.fft.fftfreq(N, 1 / 400), k * 400 / N - 400 * (k >= N / 2))
    ],
    (r"DFT to discrete series | $c_k = X[k]/N$"): lambda: [(c, V / N)],
    (
        r"z-transform to DTFT, if the ROC holds the unit circle | $z = " r"e^{j\omega}$"
    ): lambda: [(1 / (1 - a / exp(1j * w)), dtft(lambda n: a**n * u(n)))],
    (r"DTFT to DFT, if $N \ge L$ | $X[k] = X(e^{j2\pi k/N})$"): lambda: [
        (fft(v, 12), response(v, 2 * pi * np.arange(12) / 12))
    ],
    (r"CTFT of one period to continuous series | $c_k = X(j2\pi k/T_0)/T_0$"): lambda: [
        (series(repeated, 1), ctft(x, 2 * pi / T0) / T0)
    ],
    (
        r"samples from $t_0$ on to CTFT | $X(j\Omega) \approx T\,e^{-j\Omega "
        r"t_0}\,X(e^{j\Omega T})$"
    ): lambda: [
        (ctft(x), T * exp(-1j * w * -20) * response(x(-20 + T * np.arange(200)), w * T))
    ],
    # Impulses
    (r"discrete series | $\delta[n]$, repeated every $N$ | $1/N$"): lambda: [
        (coefficients(k == 0), 1 / N)
    ],
    (r"DFT | $\delta[n]$ | $1$"): lambda: [(fft(k == 0), 1)],
    (r"DTFT | $\delta[n]$ | $1$"): lambda: [(dtft(lambda n: n == 0), 1)],
    (
        r"DTFT | $\delta[n]$, repeated every $M$ | $\frac{2\pi}{M}\sum_k "
        r"\delta(\omega - 2\pi k/M)$"
    ): lambda: [
        (line(lambda n: n % 5 == 0, 2 * pi * m / 5), 2 * pi / 5) for m in range(3)
    ],
    (r"z | $\delta[n]$ | $1$, for every $z$"): lambda: [(zt(lambda n: n == 0), 1)],
    (r"CTFT | $\delta(t)$ | $1$"): lambda: [
        (integral(lambda t: 1e4 * exp(-1j * w * t), -5e-5, 5e-5), 1)
    ],
    # Tones
    (r"DFT | $e^{j2\pi k_0 n/N}$ | $N\,\delta[k - k_0]$"): lambda: [
        (fft(exp(2j * pi * 3 * k / N)), N * (k == 3))
    ],
    (r"DTFT | $e^{j\omega_0 n}$ | $2\pi\,\delta(\omega - \omega_0)$"): lambda: [
        (line(lambda n: exp(1j * w * n), w), 2 * pi)
    ],
    (
        r"DTFT | $\cos(\omega_0 n + \varphi)$ | $\pi e^{j\varphi}\delta(\omega -"
        r" \omega_0) + \pi e^{-j\varphi}\delta(\omega + \omega_0)$"
    ): lambda: [
        (line(lambda n: cos(w * n + a), s * w), pi * exp(s * 1j * a)) for s in (1, -1)
    ],
    (r"CTFT | $e^{j\Omega_0 t}$ | $2\pi\,\delta(\Omega - \Omega_0)$"): lambda: [
        (integral(lambda W: ctft(lambda t: exp(2j * t - t**2 / 8), W), -2, 6), 2 * pi)
    ],
    # Pulses and sincs
    (
        r"DTFT | $L$ ones, centred on zero ($L$ odd) | $\dfrac{\sin(\omega "
        r"L/2)}{\sin(\omega/2)}$"
    ): lambda: [(dtft(lambda n: abs(n) <= 2), sin(w * 5 / 2) / sin(w / 2))],
    (
        r"DTFT | $L$ ones, starting at zero | "
        r"$e^{-j\omega(L-1)/2}\,\dfrac{\sin(\omega L/2)}{\sin(\omega/2)}$"
    ): lambda: [
        (response(np.ones(6)), exp(-1j * w * 5 / 2) * sin(w * 6 / 2) / sin(w / 2))
    ],
    (
        r"DTFT | $\dfrac{\sin\omega_c n}{\pi n}$ | 1 for $\lvert\omega\rvert \lt"
        r" \omega_c$, else 0"
    ): lambda: [
        (sin(a * 3) / (pi * 3), integral(lambda w: exp(3j * w), -a, a) / (2 * pi))
    ],
    (
        r"continuous series | 1 for $\lvert t\rvert \lt T_1$, repeated every "
        r"$T_0$ | $\dfrac{\sin(2\pi kT_1/T_0)}{\pi k}$"
    ): lambda: [
        (series(lambda t: abs(t) < 1.5, 3), sin(2 * pi * 3 * 1.5 / T0) / (pi * 3))
    ],
    (
        r"CTFT | 1 for $\lvert t\rvert \lt T_1$, else 0 | $\dfrac{2\sin\Omega "
        r"T_1}{\Omega}$"
    ): lambda: [(ctft(lambda t: abs(t) < 1.5), 2 * sin(w * 1.5) / w)],
    (
        r"CTFT | $\operatorname{sinc}(t)$ | 1 for $\lvert f\rvert \lt \frac12$, "
        r"else 0"
    ): lambda: [(np.sinc(a), integral(lambda f: exp(2j * pi * f * a), -0.5, 0.5))],
    (r"CTFT | $\operatorname{sinc}^2(t)$ | $\max(1 - \lvert f\rvert,\ 0)$"): lambda: [
        (
            np.sinc(a) ** 2,
            integral(lambda f: (1 - abs(f)) * exp(2j * pi * f * a), -1, 1),
        )
    ],
    # Decays
    (r"DTFT | $\alpha^n u[n]$ | $\dfrac{1}{1 - \alpha e^{-j\omega}}$"): lambda: [
        (dtft(lambda n: a**n * u(n)), 1 / (1 - a * exp(-1j * w)))
    ],
    (
        r"DTFT | $\alpha^{\lvert n\rvert}$ | $\dfrac{1 - \alpha^2}{1 - "
        r"2\alpha\cos\omega + \alpha^2}$"
    ): lambda: [
        (dtft(lambda n: a ** abs(n)), (1 - a**2) / (1 - 2 * a * cos(w) + a**2))
    ],
    (r"z | $u[n]$ | $\dfrac{1}{1 - z^{-1}}$ | $\lvert z\rvert \gt 1$"): lambda: (
        with_roc(u, lambda z: 1 / (1 - 1 / z), 1, None)
    ),
    (
        r"z | $p^n u[n]$ | $\dfrac{1}{1 - pz^{-1}}$ | $\lvert z\rvert \gt \lvert"
        r" p\rvert$"
    ): lambda: with_roc(lambda n: p**n * u(n), lambda z: 1 / (1 - p / z), abs(p), None),
    (
        r"z | $-p^n u[-n-1]$ | $\dfrac{1}{1 - pz^{-1}}$ | $\lvert z\rvert \lt "
        r"\lvert p\rvert$"
    ): lambda: with_roc(
        lambda n: -(p**n) * u(-n - 1), lambda z: 1 / (1 - p / z), None, abs(p)
    ),
    (
        r"z | $(n + 1)\,p^n u[n]$ | $\dfrac{1}{(1 - pz^{-1})^2}$ | $\lvert "
        r"z\rvert \gt \lvert p\rvert$"
    ): lambda: with_roc(
        lambda n: (n + 1) * p**n * u(n), lambda z: 1 / (1 - p / z) ** 2, abs(p), None
    ),
    (
        r"z | $r^n\cos(\theta n)\,u[n]$ | $\dfrac{1 - r\cos\theta\,z^{-1}}{1 - "
        r"2r\cos\theta\,z^{-1} + r^2z^{-2}}$ | $\lvert z\rvert \gt r$"
    ): lambda: with_roc(
        lambda n: a**n * cos(w * n) * u(n),
        lambda z: (1 - a * cos(w) / z) / (1 - 2 * a * cos(w) / z + a**2 / z**2),
        a,
        None,
    ),
    (
        r"z | $\alpha^{\lvert n\rvert}$ | $\dfrac{1 - \alpha^2}{(1 - \alpha "
        r"z^{-1})(1 - \alpha z)}$ | $\lvert\alpha\rvert \lt \lvert z\rvert \lt "
        r"\frac{1}{\lvert\alpha\rvert}$"
    ): lambda: with_roc(
        lambda n: a ** abs(n),
        lambda z: (1 - a**2) / ((1 - a / z) * (1 - a * z)),
        a,
        1 / a,
    ),
    (r"CTFT | $e^{-at}u(t)$ | $\dfrac{1}{a + j\Omega}$"): lambda: [
        (ctft(lambda t: exp(-2 * t) * u(t)), 1 / (2 + 1j * w))
    ],
    (
        r"CTFT | $e^{-t^2/(2\sigma^2)}$ | "
        r"$\sigma\sqrt{2\pi}\,e^{-\sigma^2\Omega^2/2}$"
    ): lambda: [
        (
            ctft(lambda t: exp(-(t**2) / (2 * a**2))),
            a * (2 * pi) ** 0.5 * exp(-(a**2) * w**2 / 2),
        )
    ],
    # Shift
    (r"discrete series | $x[n - m]$ | $e^{-j2\pi km/N}\,c_k$"): lambda: [
        (coefficients(v[k - 3]), exp(-2j * pi * k * 3 / N) * c)
    ],
    (r"DFT | $x[n - m]$ | $e^{-j2\pi km/N}\,X[k]$"): lambda: [
        (fft(v[k - 3]), exp(-2j * pi * k * 3 / N) * V)
    ],
    (r"DTFT | $x[n - d]$ | $e^{-j\omega d}\,X(e^{j\omega})$"): lambda: [
        (dtft(lambda n: x(n - 3)), exp(-1j * w * 3) * dtft(x))
    ],
    (r"z | $x[n - d]$ | $z^{-d}\,X(z)$"): lambda: [
        (zt(lambda n: x(n - 3)), z**-3 * zt(x))
    ],
    (r"CTFT | $x(t - t_d)$ | $e^{-j\Omega t_d}\,X(j\Omega)$"): lambda: [
        (ctft(lambda t: x(t - a)), exp(-1j * w * a) * ctft(x))
    ],
    # Modulation
    (r"discrete series | $e^{j2\pi k_0 n/N}\,x[n]$ | $c_{k - k_0}$"): lambda: [
        (coefficients(exp(2j * pi * 3 * k / N) * v), c[k - 3])
    ],
    (r"DFT | $e^{j2\pi k_0 n/N}\,x[n]$ | $X[k - k_0]$"): lambda: [
        (fft(exp(2j * pi * 3 * k / N) * v), V[k - 3])
    ],
    (r"DTFT | $e^{j\omega_0 n}\,x[n]$ | $X(e^{j(\omega - \omega_0)})$"): lambda: [
        (dtft(lambda n: exp(1j * a * n) * x(n)), dtft(x, w - a))
    ],
    (r"z | $c^n\,x[n]$ | $X(z/c)$"): lambda: [
        (zt(lambda n: p**n * x(n)), zt(x, z / p))
    ],
    (r"CTFT | $e^{j\Omega_m t}\,x(t)$ | $X(j(\Omega - \Omega_m))$"): lambda: [
        (ctft(lambda t: exp(1j * a * t) * x(t)), ctft(x, w - a))
    ],
    # Reversal, scaling and conjugation
    (r"DFT | $x[-n]$ | $X[-k]$"): lambda: [(fft(v[-k]), V[-k])],
    (r"DTFT | $x[-n]$ | $X(e^{-j\omega})$"): lambda: [
        (dtft(lambda n: x(-n)), dtft(x, -w))
    ],
    (r"z | $x[-n]$ | $X(1/z)$"): lambda: [(zt(lambda n: x(-n)), zt(x, 1 / z))],
    (r"CTFT | $x(bt)$ | $X(j\Omega/b)\,/\,\lvert b\rvert$"): lambda: [
        (ctft(lambda t: x(-2 * t)), ctft(x, w / -2) / 2)
    ],
    (r"DFT | $x^*[n]$ | $X^*[-k]$"): lambda: [(fft(v.conj()), V[-k].conj())],
    (r"DTFT | $x^*[n]$ | $X^*(e^{-j\omega})$"): lambda: [
        (dtft(lambda n: x(n).conj()), dtft(x, -w).conj())
    ],
    # Convolution
    (r"discrete series | $\sum_{m=0}^{N-1} x[m]\,h[n - m]$ | $N\,c_k\,d_k$"): lambda: [
        (coefficients(circular(v, g)), N * c * d)
    ],
    (r"DFT | $\sum_{m=0}^{N-1} x[m]\,h[n - m]$ | $X[k]\,H[k]$"): lambda: [
        (fft(circular(v, g)), V * G)
    ],
    (r"DTFT | $\sum_m x[m]\,h[n - m]$ | $X(e^{j\omega})\,H(e^{j\omega})$"): lambda: [
        (response(np.convolve(v, g)), response(v) * response(g))
    ],
    (r"z | $\sum_m x[m]\,h[n - m]$ | $X(z)\,H(z)$"): lambda: [
        (zt(lambda n: np.convolve(x(n), h(n), "same")), zt(x) * zt(h))
    ],
    (r"CTFT | $\int x(\tau)\,h(t - \tau)\,d\tau$ | $X(j\Omega)\,H(j\Omega)$"): lambda: [
        (
            ctft(lambda t: integral(lambda s: x(s) * h(t[:, None] - s), -12, 12)),
            ctft(x) * ctft(h),
        )
    ],
    # Product
    (r"discrete series | $x[n]\,h[n]$ | $\sum_{m=0}^{N-1} c_m\,d_{k - m}$"): lambda: [
        (coefficients(v * g), circular(c, d))
    ],
    (r"DFT | $x[n]\,h[n]$ | $\frac1N \sum_{m=0}^{N-1} X[m]\,H[k - m]$"): lambda: [
        (fft(v * g), circular(V, G) / N)
    ],
    (
        r"DTFT | $x[n]\,h[n]$ | $\frac{1}{2\pi}\int_{-\pi}^{\pi} "
        r"X(e^{j\theta})\,H(e^{j(\omega - \theta)})\,d\theta$"
    ): lambda: [
        (dtft(lambda n: x(n) * h(n)), average(lambda s: dtft(x, s) * dtft(h, w - s)))
    ],
    (
        r"CTFT | $x(t)\,h(t)$ | $\frac{1}{2\pi}\int X(j\theta)\,H(j(\Omega - "
        r"\theta))\,d\theta$"
    ): lambda: [
        (
            ctft(lambda t: x(t) * h(t)),
            integral(lambda s: ctft(x, s) * ctft(h, w - s), -8, 8) / (2 * pi),
        )
    ],
    # Energy: Parseval's theorem
    (
        r"discrete series | $\sum_n \lvert x[n]\rvert^2$ | $N \sum_k \lvert "
        r"c_k\rvert^2$"
    ): lambda: [(sum(abs(v) ** 2), N * sum(abs(c) ** 2))],
    (
        r"DFT | $\sum_n \lvert x[n]\rvert^2$ | $\frac1N \sum_k \lvert " r"X[k]\rvert^2$"
    ): lambda: [(sum(abs(v) ** 2), sum(abs(V) ** 2) / N)],
    (
        r"DTFT | $\sum_n \lvert x[n]\rvert^2$ | $\frac{1}{2\pi}\int_{-\pi}^{\pi}"
        r" \lvert X(e^{j\omega})\rvert^2\,d\omega$"
    ): lambda: [(sum(abs(v) ** 2), average(lambda w: abs(response(v, w)) ** 2))],
    (
        r"CTFT | $\int \lvert x(t)\rvert^2\,dt$ | $\frac{1}{2\pi}\int \lvert "
        r"X(j\Omega)\rvert^2\,d\Omega$"
    ): lambda: [
        (
            integral(lambda t: abs(x(t)) ** 2, -12, 12),
            integral(lambda W: abs(ctft(x, W)) ** 2, -8, 8) / (2 * pi),
        )
    ],
    # Other rules
    (r"duality, DFT | $X[n]$ | $N\,x[-k]$"): lambda: [(fft(V), N * v[-k])],
    (r"duality, CTFT | $X(jt)$ | $2\pi\,x(-\Omega)$"): lambda: [
        (integral(lambda t: ctft(x, t) * exp(-1j * w * t), -8, 8), 2 * pi * x(-w))
    ],
    (
        r"correlation, DTFT | $\sum_n x[n]\,y^*[n - m]$ | "
        r"$X(e^{j\omega})\,Y^*(e^{j\omega})$"
    ): lambda: [
        (dtft(lambda n: np.correlate(x(n), h(n), "same")), dtft(x) * dtft(h).conj())
    ],
    (r"ramp, z | $n\,x[n]$ | $-z\,dX/dz$"): lambda: [
        (zt(lambda n: n * x(n)), -z * slope(lambda z: zt(x, z), z))
    ],
    (r"differentiation, CTFT | $dx/dt$ | $j\Omega\,X(j\Omega)$"): lambda: [
        (ctft(lambda t: slope(x, t)), 1j * w * ctft(x))
    ],
    # Reading a spectrum
    (
        r"amplitude of a tone on a bin | $2\,\lvert X[k]\rvert \,/\, \sum w[n]$"
    ): lambda: [
        (2 * abs(fft(3 * cos(2 * pi * 2 * k / N + a) * hann)[2]) / sum(hann), 3)
    ],
    (
        r"power spectral density, one-sided | $2\,\lvert X[k]\rvert^2 / \big(f_s"
        r" \sum w[n]^2\big)$"
    ): lambda: [
        (
            2 * abs(fft(v.real * hann)[2]) ** 2 / (400 * sum(hann**2)),
            periodogram("density"),
        )
    ],
    (r"ENBW, in bins | $L \sum w[n]^2 / \big(\sum w[n]\big)^2$"): lambda: [
        (
            N * sum(hann**2) / sum(hann) ** 2,
            periodogram("spectrum") / periodogram("density") / (400 / N),
        )
    ],
    # Filters
    (
        r"difference equation | $y[n] = \sum_{k \ge 0} b_k\,x[n-k] - \sum_{k \ge"
        r" 1} a_k\,y[n-k]$"
    ): lambda: [(output[5], TOP @ v[[5, 4, 3]] - BOTTOM[1:] @ output[[4, 3]])],
    (
        r"its transfer function | $H(z) = \dfrac{b_0 + b_1z^{-1} + \cdots}{1 + "
        r"a_1z^{-1} + \cdots}$"
    ): lambda: [
        (
            zt(lambda n: signal.lfilter(TOP, BOTTOM, 1.0 * (n == 0))),
            (TOP @ z ** -k[:3]) / (BOTTOM @ z ** -k[:3]),
        )
    ],
    (
        r"a tone through a real, stable filter | $\cos\omega n \;\to\; \lvert "
        r"H\rvert\cos(\omega n + \angle H)$"
    ): lambda: [
        (
            signal.lfilter(TOP, BOTTOM, cos(w * np.arange(100)))[99],
            abs(H) * cos(w * 99 + np.angle(H)),
        )
    ],
    (
        r"a pair of roots at $re^{\pm j\theta}$ | $1 - 2r\cos\theta\,z^{-1} + "
        r"r^2z^{-2}$"
    ): lambda: [
        (np.poly([a * exp(1j * w), a * exp(-1j * w)]), [1, -2 * a * cos(w), a**2])
    ],
    (r"group delay, in samples | $-\,d\angle H/d\omega$"): lambda: [
        (
            -slope(lambda w: np.angle(response(TOP, w)), w),
            signal.group_delay((TOP, 1), [w])[1],
        )
    ],
    (r"delay of $L$ symmetric taps | $(L - 1)/2$"): lambda: [
        (signal.group_delay(([1, 3, 3, 1], 1), [w])[1], (4 - 1) / 2)
    ],
    (
        r"Kaiser's taps for $A$ dB over a transition $\Delta\omega$ | $L \approx"
        r" \dfrac{A - 7.95}{2.285\,\Delta\omega} + 1$"
    ): lambda: [
        (np.ceil((70 - 7.95) / (2.285 * 0.01) + 1), signal.kaiserord(70, 0.01 / pi)[0])
    ],
    (r"Kaiser's shape, for $A \gt 50$ | $\beta = 0.1102\,(A - 8.7)$"): lambda: [
        (0.1102 * (70 - 8.7), signal.kaiser_beta(70))
    ],
    (
        r"Butterworth of order $P$ | $\lvert H_a(j\Omega)\rvert^2 = \dfrac{1}{1 "
        r"+ (\Omega/\Omega_c)^{2P}}$"
    ): lambda: [(abs(analogue(1j * w)) ** 2, 1 / (1 + (w / 2) ** (2 * 3)))],
    (
        r"bilinear transform | $s = \dfrac{2}{T}\,\dfrac{1 - z^{-1}}{1 + " r"z^{-1}}$"
    ): lambda: [(analogue(2 / T * (1 - 1 / z) / (1 + 1 / z)), digital(z))],
    (r"prewarping | $\Omega = \dfrac{2}{T}\tan\dfrac{\omega}{2}$"): lambda: [
        (analogue(1j * 2 / T * np.tan(w / 2)), digital(exp(1j * w)))
    ],
    # Sampling
    (
        r"the copies (Poisson's formula) | $X(e^{j\Omega T}) = \frac1T \sum_m "
        r"X(j(\Omega - 2\pi m/T))$"
    ): lambda: [
        (
            dtft(lambda n: x(2 * n), w * 2),
            sum(ctft(x, w - 2 * pi * np.arange(-3, 4) / 2)) / 2,
        )
    ],
    (
        r"sinc interpolation | $x(t) = \sum_n x(nT)\operatorname{sinc}(t/T - n)$"
    ): lambda: [(x(a), x(TIMES * T) @ np.sinc(a / T - TIMES))],
    (r"power of the error, rounding to steps of $\Delta$ | $\Delta^2/12$"): lambda: [
        (
            integral(lambda s: (a * np.round(s / a) - s) ** 2, -a / 2, a / 2) / a,
            a**2 / 12,
        )
    ],
    (r"SNR of a full-scale sine with $B$ bits, in dB | $6.02\,B + 1.76$"): lambda: [
        (round(sine_snr(12), 1), round(6.02 * 12 + 1.76, 1))
    ],
    (
        r"DTFT after down-sampling by $M$ | $\frac1M \sum_{m=0}^{M-1} "
        r"X(e^{j(\omega - 2\pi m)/M})$"
    ): lambda: [(response(v[::3]), sum(response(v, (w - 2 * pi * k[:3]) / 3)) / 3)],
    (r"DTFT after up-sampling by $U$ | $X(e^{j\omega U})$"): lambda: [
        (response(np.kron(v, [1, 0, 0])), response(v, w * 3))
    ],
}


def test_the_rows_of_formulas_are_the_rows_with_checks():
    rows = [
        " | ".join(filter(None, row[:-1]))
        for heading, table in TABLES.items()
        if heading not in NO_FORMULAS
        for row in table
    ]
    assert rows == list(CHECKS)


@pytest.mark.parametrize("row", CHECKS)
def test_formula(row):
    for left, right in CHECKS[row]():
        assert np.max(np.abs(right)) > 1e-3, "Two zeros would agree by accident."
        np.testing.assert_allclose(left, right, rtol=1e-6, atol=1e-9)


WINDOWS = {
    "rectangular": "boxcar",
    "Bartlett": "bartlett",
    "Hann": "hann",
    "Hamming": "hamming",
    "Blackman": "blackman",
    "Blackman-Harris": "blackmanharris",
    "flat-top": "flattop",
    "Kaiser, β = 6": ("kaiser", 6),
    "Kaiser, β = 12": ("kaiser", 12),
}


@pytest.mark.parametrize("row", TABLES["Windows"], ids=lambda row: row[0])
def test_window_figures(row):
    window = signal.get_window(WINDOWS[row[0]], 4096)
    bins = np.arange(8000) / 200
    gain = abs(signal.zoom_fft(window, 40, 8000, fs=4096)) / window.sum()
    peaks = signal.find_peaks(gain)[0]

    def width(level):
        i = np.argmax(gain < level)
        return 2 * np.interp(level, gain[[i, i - 1]], bins[[i, i - 1]])

    measured = [
        f"{20 * np.log10(gain[peaks[gain[peaks] < 0.5]].max()):.1f}".replace("-", "−"),
        f"{width(0.5**0.5):.2f}",
        f"{width(0.5):.2f}",
        f"{-20 * np.log10(gain[100]):.2f}",
        f"{window.mean():.2f}",
        f"{np.sum(abs(fft(window)) ** 2) / window.sum() ** 2:.2f}",
    ]
    assert row[1:-1] == measured


@cache
def source(name):
    cells = json.loads((REFERENCE.parent / name).read_bytes())["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells)


def linked(row):
    """Return the text of the lectures that a row links to."""
    return "\n".join(map(source, re.findall(r"\]\((.+?)\)", row[-1])))


def test_every_row_ends_in_links_that_name_their_lectures():
    for table in TABLES.values():
        for row in table:
            for link in row[-1].split(", "):
                assert re.fullmatch(r"\[(\w+)\]\(0?\1_\w+\.ipynb\)", link), row


def test_every_call_exists_and_is_in_its_lecture():
    modules = {"np": np, "fft": scipy.fft, "ndimage": ndimage, "signal": signal}
    for row in (row for heading in CALLS for row in TABLES[heading]):
        calls = re.findall(r"`(\w+(?:\.\w+)+)`", " ".join(row))
        assert calls, row
        for call in calls:
            module, *names = call.split(".")
            assert callable(reduce(getattr, names, modules[module])), call
            assert names[-1] in linked(row), call


def test_the_glossary_is_in_order_and_its_terms_are_in_their_lectures():
    terms = [row[0].strip("*").lower() for row in TABLES["Glossary"]]
    assert terms == sorted(terms)
    missing = [
        term
        for term, row in zip(terms, TABLES["Glossary"], strict=True)
        if term not in linked(row).lower()
    ]
    assert not missing
