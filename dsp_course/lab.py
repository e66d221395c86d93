"""Start JupyterLab with the course's settings, leaving the user's own untouched."""

import os
import shutil
import tempfile
from pathlib import Path
from urllib.parse import quote

HERE = Path(__file__).resolve().parent
LARGEST_UPLOAD = 500_000_000  # bytes; an upload reaches the kernel as one message
# Server extensions that come with the homework extra, and are for instructors.
SWITCHED_OFF = [
    "nbgrader.server_extensions.assignment_list",
    "nbgrader.server_extensions.course_list",
    "nbgrader.server_extensions.formgrader",
    "nbgrader.server_extensions.validate_assignment",
    "notebook",
]


def launch(folder: Path, lecture: str, *, slides: bool = False) -> None:
    """Serve ``folder``, open ``lecture`` in the browser and block until shut down."""
    # A "python3" kernel registered by some other installation would lack dsp_helpers.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")

    from jupyter_core.paths import jupyter_data_dir
    from jupyterlab.commands import get_app_dir
    from jupyterlab.labapp import LabApp
    from traitlets.config import Config

    preferences = Path(jupyter_data_dir(), "dsp-course")
    forget_slide_mode(preferences)
    with tempfile.TemporaryDirectory(prefix="dsp-course-") as scratch:
        stock_page = Path(get_app_dir(), "static", "index.html")
        page = _with_additions(stock_page.read_text(encoding="utf-8"))
        Path(scratch, "index.html").write_text(page, encoding="utf-8")
        options = {
            "ServerApp.root_dir": folder,
            "ServerApp.allow_root": True,
            "ServerApp.kernel_manager_class": "dsp_course.kernels.FreeingKernelManager",
            "FileContentsManager.pre_save_hook": "dsp_course.saving.before_save",
            "LanguageServerManager.autodetect": False,  # seconds of searching
            "LabApp.default_url": address(lecture, slides=slides),
            "LabApp.app_settings_dir": HERE / "settings",
            "LabApp.user_settings_dir": preferences,
            "LabApp.workspaces_dir": Path(scratch, "workspaces"),
            "LabApp.templates_dir": scratch,
            "LabApp.expose_app_in_browser": True,
            "LabApp.extension_manager": "readonly",
            "LabApp.news_url": None,
            "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        }
        LabApp.initialize_server(
            [f"--{key}={value}" for key, value in options.items()],
            config=Config(
                ServerApp={"jpserver_extensions": dict.fromkeys(SWITCHED_OFF, False)}
            ),
            tornado_settings={"websocket_max_message_size": LARGEST_UPLOAD},
        ).start()


def address(lecture: str, *, slides: bool = False) -> str:
    """The URL path of a notebook. In the "slides" workspace, slides.js presents it."""
    workspace = "/workspaces/slides" if slides else ""
    return f"/lab{workspace}/tree/{quote(lecture)}"


def forget_slide_mode(preferences: Path) -> None:
    """jupyterlab-deck stores "presenting" as a preference; start without it."""
    shutil.rmtree(preferences / "@deathbeds" / "jupyterlab-deck", ignore_errors=True)


def _with_additions(template: str) -> str:
    """JupyterLab's page template with the styles and scripts of page/ in its head."""
    wrappers = {"css": "<style>{}</style>", "js": '<script type="module">{}</script>'}
    extra = "".join(
        wrapper.format(path.read_text(encoding="utf-8"))
        for suffix, wrapper in wrappers.items()
        for path in sorted(HERE.glob(f"page/*.{suffix}"))
    )
    return template.replace("</head>", "{% raw %}" + extra + "{% endraw %}</head>", 1)
