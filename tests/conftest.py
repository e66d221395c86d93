import matplotlib
import matplotlib.pyplot as plt
import pytest

import dsp_helpers as dsp

matplotlib.use("agg")


@pytest.fixture
def style():
    with matplotlib.rc_context():
        dsp.use_style()
        yield
    plt.close("all")


@pytest.fixture
def checked(monkeypatch, style):
    """The last answer and verdict of each exercise that is checked during a test."""
    last, check = {}, dsp.Exercise.check

    def recording_check(exercise, answer):
        last[exercise] = answer, check(exercise, answer)
        return last[exercise][1]

    monkeypatch.setattr(dsp.Exercise, "check", recording_check)
    return last
