"""Read a signal from an audio file, a table or an array, and write one back."""

from .load import load_signal, preview_file
from .preview import Preview
from .save import save_signal
from .signal import Signal

__all__ = ["Preview", "Signal", "load_signal", "preview_file", "save_signal"]
