"""A Jupyter server extension: a saved explorer is its still picture, not a dead widget.

Installing the package turns it on for that environment, through settings/server.json.
"""

from typing import Any


def before_save(model: dict[str, Any], **_: object) -> None:
    """Take our widgets out of a notebook that is about to be written."""
    if model.get("type") == "notebook" and model.get("content"):
        from dsp_helpers.stills import keep_stills  # here, to spare the server's start

        keep_stills(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    # Once all have loaded: some, such as Jupytext, replace the contents manager.
    server.io_loop.add_callback(
        lambda: server.contents_manager.register_pre_save_hook(before_save)
    )
