"""What the words in a table's headings mean: names and units."""

import re
import unicodedata

PREFIXES = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "m": 1e-3}
PREFIXES |= {"k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}

_SECOND = r"(s|secs?|sek|seg|seconde?s?|sekunden?|segundos?|secondi|с|сек|秒)"
_TIME_UNITS = {
    _SECOND: 1.0,
    rf"(m|milli|м){_SECOND}|millis|毫秒": 1e-3,
    rf"(u|μ|âμ|mi[ck]ro|мк){_SECOND}|micros|微秒": 1e-6,
    rf"(n|nano|н){_SECOND}|nanos": 1e-9,
    rf"(p|pico){_SECOND}": 1e-12,
    r"mins?|minut[eo][sn]?|мин": 60.0,
    r"h|hrs?|hours?|stunden?": 3600.0,
    r"d|days?|tage?": 86400.0,
}
TIME_WORD = re.compile(
    r"\b(\w*time(stamp)?s?|\w*zeit(stempel)?|t|ts|temps|tiempo|tempo|tijd|tid|czas|"
    r"čas|aika|idő|zaman|время|час|χρόνος|elapsed|epoch|date|datum|clock|"
    r"[yaj]{4}mm[djt]{2}\w*)\b|时间|時間|時刻|시간"
)
COUNTER_WORD = re.compile(
    r"#|\b(n|i|k|no|nr|num|number|id|idx|index|indice|row|line|seq|sequence|count|"
    r"counter|samples?|points?|frame|record|scan|packet|unnamed)\b"
)
CALENDAR_WORD = re.compile(
    r"year|yr|yy(yy)?|month|mon?|mm|day|dd|dy|doy|hour|hr|hh|min(ute)?|mn|mi|"
    r"sec(ond)?|ss|jahr|monat|tag|stunde"
)
IDENTIFIER_WORD = re.compile(
    r"\b(id|no|nr|number|code|serial|station\w*|stn|site|device|subject|version|"
    r"lat(itude)?|lon(gitude)?|elev(ation)?|alti|node)\b"
)
# Whole numbers under these names describe a row's reading, and are not one themselves.
REMARK_WORD = re.compile(
    r"\b(q[cn]|quality|flags?|status)\b|^(year|month|doy|hour|hh)$"
)
MISSING = re.compile(
    r'(?i)|""|[(\[<]?([-+−]?(nan(\(\w+\))?|inf(inity)?|∞)|n/?a)[)\]>]?( ?dB\w*)?|'
    r"-?1\.#\w+|n[./]?[ad]\.?|null|none|missing|"
    r"ovf|err|-+|[–—?.]|#(n/?[av]|[a-z/0]+[!?]|#+)"
)
_UNIT = re.compile(
    r"[(\[].*[)\]]|'?hh:mm\S*|'\w{1,2}'|[pnuµμmkMG]?(V|A|W|g|m|N|T|Pa|Hz|Ω|bar|rad)(/\S+)?|"
    r"(?i:(milli)?(volt|amp|ampere|watt)s?|mv|v|db\w*|deg\w*|°\w?|%|counts|lsb|"
    r"a\.u\.|units?|sequence|rpm|lux|-)"
)


def plain(text: str) -> str:
    """Lower-case words with single spaces: 'elapsedTime_ms' is 'elapsed time ms'."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    text = re.sub(r"(?i)^(t|time|timestamp)(?=([mun]s|sec)$)", r"\1 ", text)
    return " ".join(re.findall(r"[^\W\d_]+|\d+|#", text.casefold()))


def names_time(text: str) -> bool:
    """Whether `text` has a word for time in it."""
    return bool(TIME_WORD.search(plain(text)))


def seconds_in(unit: str) -> float | None:
    """The length in seconds of a unit of time; None for any other text."""
    unit = unicodedata.normalize("NFKC", unit).casefold().strip(" .()[]")
    return next(
        (s for form, s in _TIME_UNITS.items() if re.fullmatch(form, unit)), None
    )


def is_unit(text: str) -> bool:
    """Whether a heading cell is a unit rather than a name."""
    return bool(_UNIT.fullmatch(text) or seconds_in(text))


def split_unit(heading: str) -> tuple[str, str]:
    """'Voltage (mV)', 'Voltage [mV]' and 'Voltage / mV' give ('Voltage', 'mV')."""
    found = re.search(r"[(（]([^()（]*)[)）]$|[\[［]([^\[\]［]*)[\]］]$", heading)
    if re.fullmatch(r"[VI]\(\w+\)", heading) and not is_unit(heading[2:-1]):
        return heading, ""  # a circuit simulator's V(out)
    if timed := re.fullmatch(r"(?i)(t|time|zeit) ?/ ?(\S+)", heading):
        return timed[1], timed[2]
    if found:
        return heading[: found.start()].strip(), (found[1] or found[2] or "").strip()
    found = re.fullmatch(r"(.+?)(?: / | in )(\S+)", heading)
    return (found[1], found[2]) if found and is_unit(found[2]) else (heading, "")
