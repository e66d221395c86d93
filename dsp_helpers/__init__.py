"""What the dsp-course notebooks need beyond NumPy, SciPy and Matplotlib.

Use it as `import dsp_helpers as dsp`. Only the names in `__all__` are public.
"""

from ._chooser import choose_file
from ._exercises import Exercise
from ._explorer import Explorer, checkbox, dropdown, explore, panel, slider
from ._files import load_signal, save_signal
from ._player import listen
from ._plotting import pi_ticks, stem, trace
from ._recordings import photograph, recording
from ._signal import Signal
from ._spectra import amplitude_spectrum, ctft, db, dtft, phase
from ._style import use_style
from ._windows import window_metrics

__all__ = [
    "Exercise",
    "Explorer",
    "Signal",
    "amplitude_spectrum",
    "checkbox",
    "choose_file",
    "ctft",
    "db",
    "dropdown",
    "dtft",
    "explore",
    "listen",
    "load_signal",
    "panel",
    "phase",
    "photograph",
    "pi_ticks",
    "recording",
    "save_signal",
    "slider",
    "stem",
    "trace",
    "use_style",
    "window_metrics",
]
