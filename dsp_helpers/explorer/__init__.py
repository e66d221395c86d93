"""Explorers: a drawing function, its controls, and a picture that follows them."""

from .controls import checkbox, dropdown, slider
from .explorer import Explorer, explore
from .handles import handle
from .panels import panel

__all__ = ["Explorer", "checkbox", "dropdown", "explore", "handle", "panel", "slider"]
