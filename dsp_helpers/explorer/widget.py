"""The kernel's end of an explorer. The browser's end is view/kernel.js."""

from hashlib import blake2s
from typing import Any

import traitlets
from ipywidgets import Widget

from ..live import View
from ..sound import wav
from .frames import Drawing, Frame


class Line(Widget):
    """Answers the view's requests for frames and sounds.

    It is a plain widget beside the view's own, because anywidget drops every message
    to a widget whose script took over two seconds to load, as on a busy computer.
    """

    positions: Any = traitlets.List().tag(sync=True)
    # The frame that code last asked for. It shows even while the kernel stays busy.
    pushed: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, drawing: Drawing) -> None:
        super().__init__(positions=drawing.start)
        self._drawing = drawing
        self.on_msg(self._answer)

    def view(self, description: dict[str, Any]) -> View:
        """Return the widget to display, which closes this one when it closes."""
        return View("kernel.js", {**description, "line": self.model_id}, parts=[self])

    def push(self, frame: Frame) -> None:
        """Send a frame that the view has not asked for."""
        packet = frame.packet()
        name = _name(packet["background"])
        self.pushed = {**packet, "positions": frame.positions, "name": name}

    def _answer(self, _widget: Widget, request: dict[str, Any], _buffers: Any) -> None:
        """Reply with a frame or a sound; leave out a large part that the view has."""
        try:
            frame = Frame(self._drawing, request["positions"])
            if "sound" in request:
                sounds, note = frame.sounds()
                if request["sound"] not in sounds:
                    self.send({"id": request["id"]})
                    return
                reply: dict[str, Any] = {"note": note}
                large, buffers = wav(sounds[request["sound"]]), []
            else:
                reply = frame.packet()
                large, buffers = reply.pop("background"), [reply.pop("scene")]
            reply["name"] = _name(large)
            if reply["name"] not in request["has"]:
                buffers.append(large)
        except (Exception, KeyboardInterrupt) as error:
            reply, buffers = {"error": f"{type(error).__name__}: {error}"}, []
        self.send({"id": request["id"], **reply}, buffers)


def _name(data: bytes) -> str:
    return blake2s(data, digest_size=8).hexdigest()
