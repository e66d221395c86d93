"""Turn Markdown written for Jupyter or GitHub into Markdown for Sphinx."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

_CODE = r"(?P<code>^```.*?^```|`[^`\n]+`|<code>.*?</code>|\\\$)"
_MATHS = re.compile(
    _CODE + r"|\$\$(?P<display>.+?)\$\$|\$(?P<inline>(?:[^$\n]|\n(?!\n))+)\$",
    re.MULTILINE | re.DOTALL,
)
_LINK = re.compile(r"\[([^\[\]]*)\]\(([\w./-]*)(#[^()\s]*)?\)")


def with_maths(text: str) -> str:
    """Wrap each formula for static/maths.js, out of Markdown's reach.

    Jupyter too takes formulas out first, so they may stand in HTML or hold a table's |.
    """

    def wrap(match: re.Match[str]) -> str:
        if match["code"]:
            return match[0]
        tex = re.sub(r"\n(> ?)?", " ", match["display"] or match["inline"]).strip()
        inert = re.sub(r"[^a-zA-Z0-9 ]", lambda c: f"&#{ord(c[0])};", tex)
        shown = " dsp-display" if match["display"] else ""
        return f'<span class="dsp-maths{shown}">{inert}</span>'

    return _MATHS.sub(wrap, text)


def with_links(text: str, source: Path, pages: Mapping[Path, str]) -> str:
    """Point links at `pages`, by source file. One to any other file becomes text."""
    here = Path(pages[source]).parent

    def relink(match: re.Match[str]) -> str:
        words, path, anchor = match[1], match[2], (match[3] or "").lower()
        target = (source.parent / path).resolve() if path else source
        if not (path or anchor) or not (target.exists() or target.suffix == ".ipynb"):
            return match[0]  # not a link, but the likes of f[0](x)
        if target not in pages:
            return words
        page = Path(os.path.relpath(pages[target], here)).as_posix()
        return f"[{words}]({page}.md{anchor})"

    text = re.sub(r'href="#[^"]*"', lambda match: match[0].lower(), text)
    return _LINK.sub(relink, text)


def converted(text: str, source: Path, pages: Mapping[Path, str]) -> str:
    """Return `text`, from the file `source`, ready for its page."""
    # Sphinx allows its own kind of rule only between two paragraphs.
    text = re.sub(r"(\A|\n\n)---\n", r"\1<hr>\n\n", text)
    return with_links(with_maths(text), source, pages)
