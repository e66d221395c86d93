"""The widgets of an explorer."""

from collections.abc import Callable, Mapping
from html import escape
from io import BytesIO
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from PIL import Image

from dsp_files.signal import Signal

from ..live import close_tree
from ..player import audio
from .controls import Control

_CSS = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")


def _classed(widget: Any, name: str) -> Any:
    return widget.add_class(f"dsp-{name}")


class View:
    """Controls above the picture, then read-outs and buttons."""

    def __init__(
        self,
        controls: Mapping[str, Control],
        size: tuple[int, int],
        *,
        on_reset: Callable[[], None],
        on_play: Callable[[str], None],
    ) -> None:
        self.inputs = {name: control.widget() for name, control in controls.items()}
        self.picture = widgets.Image(format="jpeg", width=size[0], height=size[1])
        self.error = _classed(widgets.HTML(), "error")
        self.readouts = _classed(widgets.HTML(), "readouts")
        self.reset = widgets.Button(description="Reset", icon="undo")
        self.reset.on_click(lambda _: on_reset())
        self.play_buttons: dict[str, widgets.Button] = {}
        self.player = widgets.HBox()
        self._on_play = on_play
        self._buttons = _classed(widgets.Box([self.reset, self.player]), "buttons")
        parts = [
            _classed(widgets.HTML(f"<style>{_CSS}</style>"), "css"),
            _classed(widgets.Box(list(self.inputs.values())), "controls"),
            _classed(
                widgets.Box([_classed(self.picture, "picture"), self.error]), "stage"
            ),
            self.readouts,
            self._buttons,
        ]
        self.root = _classed(widgets.VBox(parts), "explorer")

    def show_frame(
        self, picture: Image.Image, readouts: Mapping[str, str], sounds: list[str]
    ) -> None:
        """Replace the picture and read-outs, and offer a button for each sound."""
        buffer = BytesIO()
        picture.save(buffer, "jpeg", quality=88, subsampling=0)
        self.picture.value = buffer.getvalue()
        self.readouts.value = "".join(
            f'<div title="{escape(label)}: {escape(text)}">'
            f"<span>{escape(label)}</span><b>{escape(text)}</b></div>"
            for label, text in readouts.items()
        )
        self.error.value = ""
        for label in sounds:
            if label not in self.play_buttons:
                self._add_play_button(label)
        for label, button in self.play_buttons.items():
            button.disabled = label not in sounds

    def show_error(self, error: Exception) -> None:
        """Lay the message over the last good picture."""
        self.error.value = (
            f'<div role="alert"><b>{type(error).__name__}</b>: {escape(str(error))}'
            "<br>Move a control, or press Reset, to go on.</div>"
        )

    def play(self, sound: Signal, note: str) -> None:
        """Start `sound` in place of whatever was playing."""
        earlier = self.player.children
        self.player.children = [audio(sound, autoplay=True), widgets.Label(note)]
        for widget in earlier:
            close_tree(widget)

    def _add_play_button(self, label: str) -> None:
        button = widgets.Button(
            description=label, icon="play", tooltip=f"Play: {label}"
        )
        button.on_click(lambda _: self._on_play(label))
        self.play_buttons[label] = button
        self._buttons.children = [self.reset, *self.play_buttons.values(), self.player]
        self._buttons.add_class("dsp-audible")
