"""Helpers for the dsp-course notebooks."""
