"""The lab's import dialog: choose or record a file, and see how it will be read."""

from .dialog import import_dialog

__all__ = ["import_dialog"]
