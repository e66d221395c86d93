"""Find a sample rate or interval that a file states in words."""

import re
import unicodedata
from itertools import pairwise

from ._numbers import DIGITS, Number, assumed_mark, proven_mark, to_float
from ._words import PREFIXES, seconds_in, split_unit

_CELL_START = r"(?:^|(?<=[\t#%,;(]))\s*"
_RATE = (
    r"sampl(?:e|ing)[ _-]?(?:rate|freq\w*)|sampled at|samples per second|"
    r"(?:scan|data|acquisition)[ _]?rate|abtast(?:rate|frequenz)|\bf_?s|\bs_?rate|"
    rf"\bodr|fr[ée]quence d.[ée]chantillonnage|frecuencia de muestreo|{_CELL_START}rate"
)
_INTERVAL = (
    r"sampl(?:e|ing)[ _-]?(?:interval|period|time|spacing)|abtast(?:intervall|zeit)|"
    r"time[ _]?(?:step|interval|increment)|delta[ _]?[xt]|\b[dδ]t|"
    rf"\b[txh][ _]?inc\w*|{_CELL_START}(?:increment|intervall?)"
)
_LABEL = rf"(?:(?P<rate>{_RATE})|{_INTERVAL})"
_STATEMENT = re.compile(
    rf"{_LABEL}(?:[ _/]*(?:in )?[(\[]?(?P<before>[^\W\d_]+(?:/\w+)?)[)\]]?)??"
    rf"[\s:=,;]*\+?(?P<digits>{DIGITS})(?![\d:/-])[\s,;]*[(\[]?"
    r"(?P<after>[^\W\d_]+(?:(?:/| per )[a-z]+)?)?",
    re.I,
)
_PER_SECOND = re.compile(
    r"([kmg]?)(hz|hertz|sps|(s|sa|samples?|pts)(/| per )s(ec(ond)?)?|(?<=k))", re.I
)
_TIME_UNIT = re.compile(
    r"(?i)\b(?:(?:time|horizontal|x)[ _]?units?[\s:=]+|(?:times?|zeit) in )(\w+)"
)


def states_rate(text: str) -> bool:
    """Whether `text` gives a sample rate or interval."""
    return bool(_STATEMENT.search(text))


def names_rate(heading: str) -> bool:
    """Whether `heading` is the name of a sample rate or interval."""
    return bool(re.fullmatch(_LABEL, split_unit(heading)[0], re.I))


def stated_time_unit(rows: list[list[str]]) -> float | None:
    """Seconds in the unit of time that a setting names."""
    found = (_TIME_UNIT.search("\t".join(row)) for row in rows)
    return next((seconds_in(match[1]) for match in found if match), None)


def stated_rate(
    rows: list[list[str]], mark: str | None, separator: str
) -> float | None:
    """The rate in Hz that `rows` state, beside or under its name."""
    rows = [row for row in rows if any(row)]
    texts = ["\t".join(filter(None, row)) for row in rows]
    if separator == ",":  # "Rate: 44,100 Hz" was split at its comma
        texts = [re.sub(r"([:=] *\d+)\t(?=\d)", r"\1,", text) for text in texts]
    if separator == " ":
        texts = [text.replace("\t", " ") for text in texts]
    for upper, lower in pairwise(rows):
        if not states_rate("\t".join(upper)):
            pairs = zip(upper, lower, strict=False)
            texts += [f"{a}\t{b}" for a, b in pairs if a and re.match(r"\+?[\d.]", b)]
    rates = {
        rate: " ".join(found[0].split())
        for text in texts
        for found in _STATEMENT.finditer(unicodedata.normalize("NFKC", text))
        if (rate := _hertz(found, mark, stated_time_unit(rows)))
    }
    if rates and max(rates) > 1.02 * min(rates):
        raise ValueError(
            f"it states both {rates[min(rates)]!r} and {rates[max(rates)]!r}: "
            "pass fs, the sample rate in Hz."
        )
    return min(rates, key=lambda rate: len(repr(rate)), default=None)


def _hertz(found: re.Match[str], mark: str | None, seconds: float | None) -> float:
    """The rate in one statement, or 0 if its unit makes no sense for one."""
    number = [Number("", 1, found["digits"], "")]
    # A longer word is the name of the next setting, not a unit.
    units = [
        unit
        for unit in (found["before"], found["after"])
        if unit
        and (re.search(r"/| |^\w{1,3}$|(?i:hertz|sps)$", unit) or seconds_in(unit))
    ]
    in_hertz = found["rate"] and "".join(units).lower() in ("", "hz")
    mark = proven_mark(number) or mark or assumed_mark(number, "" if in_hertz else ".")
    value = to_float(found["digits"], mark or ".")
    if not 0 < value < 1e300:
        return 0
    for unit in units:
        if length := seconds_in(unit):  # even under "rate", 10 ms is an interval
            return 1 / float(f"{value * length:.15g}")
        if per_second := _PER_SECOND.fullmatch(unit):
            milli = unit == "mHz"
            factor = 1e-3 if milli else PREFIXES.get(per_second[1].upper(), 1)
            return float(f"{value * factor:.15g}") if factor != 1 else value
    if found["rate"] and not units:
        return value
    if not units and (seconds or value < 1 or "e" in found["digits"].lower()):
        return float(f"{1 / (value * (seconds or 1)):.15g}")
    return 0
