"""Find a sample rate or interval that a file states in words."""

import re
import unicodedata
from itertools import pairwise

from ..step2_dialect import Row
from .numbers import DIGITS, Number, assumed_mark, dissect, proven_mark, to_float
from .words import PREFIXES, seconds_in, split_unit

_CELL_START = r"(?:^|(?<=[\t#%,;(]))\s*"
_RATE = (
    r"sampl(?:e|ing)[ _-]?(?:rate|freq\w*)|sampled at|samples per second|"
    r"(?:scan|data|acquisition)[ _]?rate|abtast(?:rate|frequenz)|\bs_?rate|"
    r"(?<!gyro.)(?<!accel.)\bf_?s|"  # a motion sensor's FS is its full scale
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
_VAGUE = re.compile(r"sampl(?:e|ing)[ _-]?time|abtastzeit", re.I)
_PER_SECOND = re.compile(
    r"([kmg]?)(hz|hertz|sps|(s|sa|samples?|pts)(/| per )s(ec(ond)?)?|(?<=k))", re.I
)
# Any other word is the name of the next setting.
_ANY_UNIT = re.compile(r"/| |^\w{1,3}$|(?i:hertz|sps|baud|bits?)$")
# "Time (min): 5" and "Time (h:m:s)" are settings of their own.
_NO_VALUE = r"\b(?![)\]]?[\s:=]*[-+]?\d|:\w)"
_TIME_UNIT = re.compile(
    r"(?:\b(?:time(?:base|stamp)?|horizontal|x)(?:[ _-]axis)?[ _-]?units?|"
    r"units? of time|zeiteinheit)[\s:=(\[]+(\w+)|"
    r"^\W*units[\s:=]+(\w+)[\s,;]+[^\s\d]|"  # a list, with time first
    r"(?:\b(?:time(?:stamp)?s?|zeit)\s(?:is\s|are\s)?in\s|"
    rf"(?:^\W*|:\s)(?:time|zeit|t) ?[:(\[]\s*)(\w+){_NO_VALUE}",
    re.I,
)
# A unit of time that belongs neither to a number nor, in brackets, to a name.
_LOOSE_UNIT = re.compile(
    r"(?<![\d(\[/])(?<!\d\s)\b"
    rf"(?:[mnuµμ]s(?:ec)?|(?i:(?:milli|micro|nano)sec\w*|minutes|hours)){_NO_VALUE}"
)


def states_rate(text: str) -> bool:
    """Whether `text` gives a sample rate or interval."""
    return bool(_STATEMENT.search(text))


def names_rate(heading: str) -> bool:
    """Whether `heading` is the name of a sample rate or interval."""
    return bool(re.fullmatch(_LABEL, split_unit(heading.strip("'"))[0], re.I))


def stated_time_unit(rows: list[Row]) -> float | None:
    """Seconds in the unit of time that the settings name, if they agree on one."""
    texts = (
        "\t".join(row)
        for row, below in pairwise([*rows, []])
        if not (len(row) == len(below) > 1 and all(map(dissect, below)))  # its values
    )
    found = (match for text in texts for match in _TIME_UNIT.finditer(text))
    units = {seconds_in("".join(match.groups(""))) for match in found} - {None}
    return units.pop() if len(units) == 1 else None


def may_be_seconds(rows: list[Row]) -> bool:
    """Whether nothing in `rows` hints that times without a unit are in another."""
    return not any(_LOOSE_UNIT.search("\t".join(row)) for row in rows)


def stated_rate(rows: list[Row], mark: str | None, separator: str) -> float | None:
    """The rate in Hz that `rows` state, beside or under its name."""
    rows = [[cell.strip("'") for cell in row] for row in rows if any(row)]
    texts = ["\t".join(filter(None, row)) for row in rows]
    if separator == ",":  # "Rate: 44,100 Hz" was split at its comma
        texts = [re.sub(r"([:=] *\d+)\t(?=\d)", r"\1,", text) for text in texts]
    if separator == " ":
        texts = [text.replace("\t", " ") for text in texts]
    for upper, lower in pairwise(rows):
        if not states_rate("\t".join(upper)):
            pairs = zip(upper, (cell.strip("()[]") for cell in lower), strict=False)
            texts += [f"{a}\t{b}" for a, b in pairs if a and re.match(r"\+?[\d.]", b)]
    rates = {
        rate: " ".join(found[0].split())
        for text in texts
        for found in _STATEMENT.finditer(unicodedata.normalize("NFKC", text))
        if (rate := _hertz(found, mark, rows))
    }
    # "Sampling time: 3 s" is as often the length of the record as its interval.
    vague = [r for r, text in rates.items() if r <= 1 and _VAGUE.match(text)]
    if vague and len(vague) == len(rates):
        raise ValueError(
            f"{rates[vague[0]]!r} could be the time between samples or the length of "
            "the record: pass fs, the sample rate in Hz."
        )
    rates = {rate: text for rate, text in rates.items() if rate not in vague}
    if rates and max(rates) > 1.02 * min(rates):
        raise ValueError(
            f"it states both {rates[min(rates)]!r} and {rates[max(rates)]!r}: "
            "pass fs, the sample rate in Hz."
        )
    return min(rates, key=lambda rate: len(repr(rate)), default=None)


def _hertz(found: re.Match[str], mark: str | None, rows: list[Row]) -> float:
    """The rate in one statement, or 0 if its unit makes no sense for one."""
    number = [Number("", 1, found["digits"], "")]
    beside = filter(None, (found["before"], found["after"]))
    units = [unit for unit in beside if _ANY_UNIT.search(unit) or seconds_in(unit)]
    in_hertz = found["rate"] and "".join(units).lower() in ("", "hz")
    mark = proven_mark(number) or mark or assumed_mark(number, "" if in_hertz else ".")
    value = to_float(found["digits"], mark or ".")
    in_two_units = re.match(r" ?\d+ ?(s|sec|min)\b", found.string[found.end() :])
    if in_two_units or not 0 < value < 1e300:
        return 0
    for unit in units:
        if length := seconds_in(unit):  # even under "rate", 10 ms is an interval
            return 1 / float(f"{value * length:.15g}")
        if per_second := _PER_SECOND.fullmatch(unit):
            milli = unit == "mHz"
            factor = 1e-3 if milli else PREFIXES.get(per_second[1].upper(), 1)
            return float(f"{value * factor:.15g}") if factor != 1 else value
    if units:
        return 0
    if found["rate"]:
        return value
    small = value < 1 or "e" in found["digits"].lower()
    seconds = stated_time_unit(rows) or float(small and may_be_seconds(rows))
    return float(f"{1 / (value * seconds):.15g}") if seconds else 0
