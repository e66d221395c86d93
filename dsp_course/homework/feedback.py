"""nbgrader's feedback page, made to read with no network."""

import re
from contextlib import suppress
from html import unescape
from typing import Any
from xml.etree import ElementTree

from jinja2 import pass_context
from latex2mathml.converter import convert_to_element
from nbconvert.exporters import HTMLExporter

_CODE_OR_FORMULA = re.compile(r"<(code|pre)\b.*?</\1>|(\$\$?)([^$<]+)\2", re.S)
_REMOTE_SCRIPT = re.compile(r'<script src="https?:[^>]*>\s*</script>')
_UNNAMED_ENTRY = re.compile(
    r'<a href="#([\w-]+)">(?:Test cell|Coding free-response|Written response)</a>'
)
_STYLE = """<style>
#toc ol { columns: 3; list-style: none; padding: 0 }
img { max-width: 100%; height: auto }
.anchor-link { display: none }
.rendered_html td, .rendered_html th { padding: 0.2em 1em }
</style>"""


class OfflineFeedback(HTMLExporter):
    """Formulas as MathML, which browsers draw themselves, and scores by part."""

    @pass_context
    def markdown2html(self, context: Any, source: str) -> str:
        return _CODE_OR_FORMULA.sub(_mathml, super().markdown2html(context, source))

    def from_notebook_node(self, *args: Any, **options: Any) -> Any:
        page, resources = super().from_notebook_node(*args, **options)
        page = _UNNAMED_ENTRY.sub(r'<a href="#\1">\1</a>', _REMOTE_SCRIPT.sub("", page))
        return page.replace("</head>", _STYLE + "</head>", 1), resources


def _mathml(match: re.Match[str]) -> str:
    if match[2]:
        with suppress(Exception):  # a student's faulty LaTeX stays as they typed it
            display = "block" if match[2] == "$$" else "inline"
            formula = convert_to_element(unescape(match[3]), display=display)
            for element in formula.iter():
                # Symbols come as entities. Decode them here, and let the writer
                # escape the result, so that text in a formula stays text.
                element.text = unescape(element.text or "")
            return ElementTree.tostring(formula, encoding="unicode", method="html")
    return match[0]
