"""Have Sphinx make a book of Markdown pages, rebuilding only those that changed."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from sphinx.cmd.build import build_main

from dsp_helpers.live import VIEW

from .front import TITLE

_HERE = Path(__file__).parent
_SETTINGS = {
    "project": TITLE,
    "extensions": ["myst_parser"],
    "myst_heading_anchors": 4,
    "smartquotes": False,
    "highlight_language": "none",
    "pygments_style": "a11y-high-contrast-light",
    "pygments_dark_style": "a11y-high-contrast-dark",
    "html_theme": "furo",
    "html_title": TITLE,
    "html_favicon": "static/icon.svg",
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "html_static_path": ["static"],
    "html_css_files": [
        "katex/katex.min.css",
        "view/style.css",
        "questions.css",
        "site.css",
    ],
    "html_js_files": [
        ("katex/katex.min.js", {"defer": "defer"}),
        ("maths.js", {"type": "module"}),
        ("access.js", {"type": "module"}),
        ("site.js", {"type": "module"}),
    ],
}

Content = bytes | Path


def mirror(folder: Path, files: Mapping[str, Content]) -> None:
    """Make `folder` hold just these files, leaving alone those that it already has."""
    for path in list(folder.rglob("*")):
        if path.is_file() and path.relative_to(folder).as_posix() not in files:
            path.unlink()
    for name, content in files.items():
        path = folder / name
        data = content if isinstance(content, bytes) else content.read_bytes()
        if not path.exists() or path.read_bytes() != data:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)


def bind(pages: Mapping[str, str], katex: Path, work: Path, site: Path) -> bool:
    """Write the pages, by name, into `site`. Return whether Sphinx found no fault."""
    source, doctrees = work / "pages", work / "doctrees"
    before = {path.relative_to(source).as_posix() for path in source.rglob("*.md")}
    files: dict[str, Content] = {f"{k}.md": text.encode() for k, text in pages.items()}
    if before != files.keys():  # Sphinx would leave old pages, and links to them
        for folder in (site, doctrees):
            shutil.rmtree(folder, ignore_errors=True)
    settings = "".join(f"{name} = {value!r}\n" for name, value in _SETTINGS.items())
    static = {f"static/{name}": content for name, content in _static(katex).items()}
    mirror(source, files | static | {"conf.py": settings.encode()})
    options = ["--quiet", "--fail-on-warning", "--doctree-dir", str(doctrees)]
    return not build_main([*options, str(source), str(site)])


def _static(katex: Path) -> dict[str, Content]:
    questions = (_HERE.parent / "page" / "questions.css").read_bytes()
    of_katex = [*katex.glob("katex.min.*"), *katex.glob("fonts/*.woff2")]
    return {
        "questions.css": questions.replace(b".jp-RenderedHTMLCommon", b"article"),
        "katex/LICENSE": katex.parent / "LICENSE",
        **{f"katex/{path.relative_to(katex).as_posix()}": path for path in of_katex},
        **{f"view/{path.name}": path for path in VIEW.glob("*.*")},
        **{path.name: path for path in (_HERE / "static").glob("*.*")},
    }
