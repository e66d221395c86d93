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
