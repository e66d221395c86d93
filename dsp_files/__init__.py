"""Read a signal from an audio file or a table, and write one back."""

from .load import load_signal
from .save import save_signal
from .signal import Signal

__all__ = ["Signal", "load_signal", "save_signal"]
