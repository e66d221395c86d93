"""What the dsp-course notebooks need beyond NumPy, SciPy and Matplotlib.

Use it as `import dsp_helpers as dsp`. Only the names in `__all__` are public.
"""

from dsp_files import Signal, load_signal, save_signal

from .chooser import choose_file
from .exercises import Exercise
from .explorer import Explorer, checkbox, dropdown, explore, handle, panel, slider
from .player import listen
from .plotting import pi_ticks, stem, trace
from .recordings import photograph, recording
from .spectra import amplitude_spectrum, ctft, db, dtft, phase
from .style import show, use_style
from .windows import window_metrics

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
    "handle",
    "listen",
    "load_signal",
    "panel",
    "phase",
    "photograph",
    "pi_ticks",
    "recording",
    "save_signal",
    "show",
    "slider",
    "stem",
    "trace",
    "use_style",
    "window_metrics",
]
