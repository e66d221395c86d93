"""Check a student's answer, and say what is wrong in a student's terms."""

from .exercise import Exercise

__all__ = ["Exercise"]
