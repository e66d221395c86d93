"""The notebooks that the site offers, and the wheel that sets Colab up for them."""

import shutil
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from hatchling.builders.wheel import WheelBuilder

FOLDER = "notebooks"
_SET_UP = """\
# Set-up for Google Colab. Anywhere else, this cell does nothing.
import sys
from importlib import invalidate_caches
from importlib.util import find_spec
from subprocess import run

if "google.colab" in sys.modules and not find_spec("dsp_helpers"):
    {wheel}
    lacking = [p for p in ["anywidget", "av", "schemdraw"] if not find_spec(p)]
    # --no-deps leaves Colab's own packages alone: replacing them breaks its kernel.
    command = [sys.executable, "-m", "pip", "install", "--no-deps", wheel, *lacking]
    result = run(command, capture_output=True, text=True)
    if result.returncode:
        raise RuntimeError(f"Could not install {{wheel}}.\\n{{result.stderr}}")
    invalidate_caches()"""
_BY_HAND = "# First upload this file, from the site's front page, to Colab's Files."


def wheel(root: Path) -> tuple[str, bytes]:
    """Return the name and content of a wheel without the notebooks or the homework."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        unwanted = shutil.ignore_patterns("__pycache__", "homework", "site")
        for package in ("dsp_course", "dsp_files", "dsp_helpers"):
            shutil.copytree(root / package, copy / package, ignore=unwanted)
        for name in ("pyproject.toml", "LICENSE"):
            shutil.copy(root / name, copy)
        (built,) = map(Path, WheelBuilder(scratch).build(versions=["standard"]))
        return built.name, built.read_bytes()


def with_set_up(notebook: Any, wheel_name: str, address: str) -> bytes:
    """Return the notebook behind the set-up cell. The site's `address` may be empty."""
    if address:
        url = f"{address.rstrip('/')}/{FOLDER}/{wheel_name}"
        line = f"wheel = {url!r}"
    else:
        line = f"{_BY_HAND}\n    wheel = {wheel_name!r}"
    cell = nbformat.v4.new_code_cell(_SET_UP.format(wheel=line), id="colab-set-up")
    cell.metadata = {"slideshow": {"slide_type": "skip"}}
    copy = nbformat.from_dict({**notebook, "cells": [cell, *notebook.cells]})
    return str(nbformat.v4.writes(copy)).encode()
