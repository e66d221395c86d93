"""Read a signal from an audio file or a table, and write one back."""

from ._load import load_signal
from ._save import save_signal

__all__ = ["load_signal", "save_signal"]
