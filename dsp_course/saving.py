"""A Jupyter server extension that tidies a notebook as it is saved.

An explorer becomes its still picture; a lecture that was only opened stays as it is.
Installing the package turns it on for that environment, through settings/server.json.
"""

from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat


def before_save(
    model: dict[str, Any], path: str, contents_manager: Any, **_: object
) -> None:
    """Take our widgets, and needless changes, out of a notebook about to be written."""
    if model.get("type") == "notebook" and model.get("content"):
        from dsp_helpers.stills import keep_stills  # here, to spare the server's start

        keep_stills(model["content"])
        # A new file, or one that is no lecture, is saved as it comes.
        with suppress(OSError, ValueError, LookupError, AttributeError, TypeError):
            text = Path(contents_manager.root_dir, path).read_text(encoding="utf-8")
            _keep_if_only_opened(model, nbformat.v4.reads(text))


def _keep_if_only_opened(model: dict[str, Any], stored: Any) -> None:
    """Save ``stored`` again if all that is new is the kernel's account of itself.

    Lectures name no Python version. JupyterLab fills one in, which git sees as an edit.
    """
    if stored.metadata.language_info != {"name": "python"}:
        return
    sent = nbformat.v4.to_notebook_json(model["content"])  # a copy, without "trusted"
    sent.metadata.language_info = stored.metadata.language_info
    sent.metadata.kernelspec.display_name = stored.metadata.kernelspec.display_name
    if sent == stored:
        for cell, shown in zip(stored.cells, model["content"]["cells"], strict=True):
            if "trusted" in shown["metadata"]:  # the server signs by it, then drops it
                cell.metadata.trusted = shown["metadata"]["trusted"]
        model["content"] = stored


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Once all have loaded: some, such as Jupytext, replace the contents manager.
    server.io_loop.add_callback(
        lambda: server.contents_manager.register_pre_save_hook(before_save)
    )
