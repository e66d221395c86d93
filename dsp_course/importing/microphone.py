"""A button that records from the browser's microphone."""

from collections.abc import Callable, Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from anywidget import AnyWidget

HERE = Path(__file__).parent


class Microphone(AnyWidget):
    """Hands each recording to `keep`, as the bytes of a WAV file."""

    _esm = (HERE / "microphone.js").read_text(encoding="utf-8")
    _css = (HERE / "style.css").read_text(encoding="utf-8")  # for the whole dialog

    def __init__(self, keep: Callable[[bytes], None]) -> None:
        super().__init__()
        self._keep = keep
        self.on_msg(self._received)

    def _received(self, _: Any, content: Any, buffers: Sequence[bytes]) -> None:
        samples, wav = np.frombuffer(buffers[0], "<i2"), BytesIO()
        soundfile.write(wav, samples, round(content["fs"]), "PCM_16", format="WAV")
        self._keep(wav.getvalue())
