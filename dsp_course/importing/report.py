"""A preview as HTML. All that comes from the file is escaped here."""

from html import escape

from dsp_files import Preview

MOST_COLUMNS = 40


def report(preview: Preview, call: str) -> str:
    """The first rows, then what the reader made of them, then the line of code."""
    parts = [_table(preview)] if preview.rows else []
    if preview.refusal:
        parts.append(_tag("p", preview.refusal, "dsp-refusal"))
    else:
        about = "" if preview.complete else "about "
        facts = {"rate": f"{about}{preview.fs:.8g} Hz", **preview.origin}
        parts.append(_tag("p", " · ".join(f"{k}: {v}" for k, v in facts.items())))
    parts += [_tag("p", warning, "dsp-warning") for warning in preview.warnings]
    if not preview.refusal:
        parts.append(f"<p>The same in code: {_tag('code', call)}</p>")
    return "".join(parts)


def _table(preview: Preview) -> str:
    widest = max(map(len, preview.rows.values()))
    places = range(min(widest, MOST_COLUMNS))
    # A date that is spread over several cells comes last, and so names them all.
    columns = sorted(preview.columns, key=lambda column: len(column.places))
    role_at = {place: column.role for column in columns for place in column.places}
    roles = [role_at.get(place, "") for place in places]
    looks = [f"dsp-{role}" if role in ("signal", "time") else "" for role in roles]
    heads = "".join(map(_tag, ["th"] * len(roles), roles, looks))
    lines, previous = [f"<thead><tr><th>row</th>{heads}</tr></thead>"], 0
    for number, cells in preview.rows.items():
        if number > previous + 1:
            lines.append("<tr><th>⋮</th></tr>")
        is_data = number >= (preview.first_row or 1)
        row = "".join(
            _tag("td", cell, look if is_data else "dsp-above")
            for cell, look in zip(cells, looks, strict=False)
        )
        lines.append(f"<tr><th>{number}</th>{row}</tr>")
        previous = number
    table = f'<div class="dsp-rows" tabindex="0"><table>{"".join(lines)}</table></div>'
    cut = f"These are the first {MOST_COLUMNS} of {widest} columns."
    return table + (_tag("p", cut) if widest > MOST_COLUMNS else "")


def _tag(name: str, text: str, look: str = "") -> str:
    attribute = f' class="{look}"' if look else ""
    return f"<{name}{attribute}>{escape(text)}</{name}>"
