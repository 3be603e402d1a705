"""Recognise the units and quantities that a data file's titles and headings state."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from quakespan.inputs.units import FOOT, GRAVITY, INCH, KIP

ACCELERATION, VELOCITY, DISPLACEMENT, FORCE = "acceleration", "velocity", "displacement", "force"
TIME, PERIOD, FREQUENCY, RATIO = "time", "period", "frequency", "ratio"
STRESS, ROTATION, SIGNAL = "stress", "rotation", "an instrument's counts or volts"

_METRES = {
    r"mm|millimet(?:er|re)s?": 1e-3, r"cms?|centimet(?:er|re)s?": 1e-2, r"dm": 0.1, r"m|met(?:er|re|ro)s?": 1.0,
    r"[uμ]m": 1e-6, r"nm": 1e-9, r"inch(?:es)?|in": INCH, r"ft|feet|foot": FOOT,
}  # fmt: skip
_SECOND = r"(?:seconds?|secs?|seg|sek|sn|s)"
_PER = r" ?(?:/|_?per_?|_|p) ?"
_PER_SECOND = rf"\.?(?:{_PER}{_SECOND}|[ .·*]?{_SECOND} ?-1)"
_PER_SECOND_SQUARED = (
    rf"\.?(?:{_PER}{_SECOND}\.?(?: ?2(?![\d.,]\d)| squared| sq|(?:{_PER}|[.·*])?{_SECOND})"
    rf"|{_PER}(?:square|sq\.?) ?{_SECOND}|[ .·*_]?{_SECOND}(?: ?-2|2)|/\({_SECOND}(?:2|[*·]{_SECOND})\))"
)
# Each spelling, its quantity and its size: in g for an acceleration, else in SI. The longer spellings come first.
_DISTINCT = [
    *((f"(?:{name}){_PER_SECOND_SQUARED}", ACCELERATION, size / GRAVITY) for name, size in _METRES.items()),
    *((f"(?:{name}){_PER_SECOND}", VELOCITY, size) for name, size in _METRES.items()),
    (r"(?:%|per ?cent|pct)[ _]?(?:of )?g(?:ravity)?|g ?/ ?100", ACCELERATION, 0.01),
    (r"g ?/ ?1000|milli-?g", ACCELERATION, 1e-3),
    (r"g ?/ ?10|tenths of (?:a )?g", ACCELERATION, 0.1),
    (r"n/kg", ACCELERATION, 1 / GRAVITY),
    (r"gals?|galileos?", ACCELERATION, 0.01 / GRAVITY),
    (r"m(?:illi)?gals?", ACCELERATION, 1e-5 / GRAVITY),
    (r"(?:fractions?|multiples?) of g(?:ravity)?|g[ -]units", ACCELERATION, 1.0),
    (r"kines?", VELOCITY, 0.01),
    (r"hz|hertz|cps", FREQUENCY, 1.0),
    (rf"rad(?:ians?)?{_PER_SECOND}", FREQUENCY, 0.15915494309189535),
]
# These are also ordinary words or letters, and count only where a unit is expected.
_SHORT = [
    (r"g(?:'?s)?(?!/\d)", ACCELERATION, 1.0), (r"mg", ACCELERATION, 1e-3), (r"[uμ]g|micro-?g", ACCELERATION, 1e-6),
    (rf"1/{_SECOND}", FREQUENCY, 1.0),
    (r"m(?:illi)?sec(?:ond)?s?|ms", TIME, 1e-3), (r"[uμ]s", TIME, 1e-6), (r"min(?:ute)?s?", TIME, 60.0),
    (_SECOND, TIME, 1.0),
    *((name, DISPLACEMENT, size) for name, size in _METRES.items()),
    (r"kn|kilonewtons?", FORCE, 1e3), (r"mn", FORCE, 1e6), (r"n|newtons?", FORCE, 1.0), (r"kips?", FORCE, KIP),
    (r"lbf?s?", FORCE, KIP / 1000), (r"kgf?", FORCE, GRAVITY), (r"tf|tonf?s?|tonnes?", FORCE, 1e3 * GRAVITY),
    (r"%", RATIO, 1.0), (r"rad|radians", ROTATION, 1.0), (r"[km]pa|[kp]si|[kp]sf", STRESS, 1.0),
    (r"counts?|volts?|mv", SIGNAL, 1.0),
]  # fmt: skip
_SPELLINGS = _DISTINCT + _SHORT
_UNIT = re.compile("(?<![a-zμ])(?:" + "|".join(f"({spelling})" for spelling, _, _ in _SPELLINGS) + r")(?![a-z\d])")

_NAMES = {
    ACCELERATION: r"acc(?:el\w*|n|s)?|acel\w*|accél\w*|\w*beschleunigung\w*|ivme\w*|percepatan"
                  r"|pga|p?s_?a|se|csm?|sa[dehrtv]|alpha|α",
    VELOCITY: r"vel|veloc\w*|speed|vitesse|\w*geschwindigkeit\w*|hız|p?s_?v|pgv",
    DISPLACEMENT: r"dis|disp|displ\w*|desplaz\w*|desloc\w*|d[ée]placement\w*|spostament\w*|\w*verschiebung\w*"
                  r"|s_?de?(?!1)|pgd",
    PERIOD: r"p[eé]r[ií]od\w*|periyot|per",
    FREQUENCY: r"freq\w*|fr[ée][cqk]u?[ea]n\w*|omega|ω",
    TIME: r"time|zeit|temps|tempo|tiempo|zaman",
}  # fmt: skip
_OTHER_SCRIPTS = {
    ACCELERATION: "加速度|ускорен", VELOCITY: "(?<!加)速度|скорост", DISPLACEMENT: "位移|変位|перемещ",
    PERIOD: "周期|период", FREQUENCY: "频率|周波数|振動数|частот", TIME: "时间|時間|время",
}  # fmt: skip

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[-+]?\d+)?"
_UNITS_WORD = r"(?<![a-z])(?:\w*units?|unit[àée]s?|unidad\w*|einheit\w*)(?![a-z])|单位|単位"
_INTRODUCED = re.compile(rf"(?:(?:\b(?:in|en|em|as)|{_UNITS_WORD})(?: of| are| is)?|(?<![a-z])ac\w+)[ :=,;(\[\"']+$")
_ASIDES = re.compile(
    r"shear.wave velocity|velocity.pulse|high.speed|displacement.based|return period|\bper \w+"
    r"|\b(?:peak|max\w*)\.? \w+ \d+"
)
_POWER_OF_TEN = r"(?:10 ?-?\d|1e[-+]?\d+|0?\.0*1|(?:1/)?1[0,]*0)"
_OF_THE_VALUES = r"value|data|unit|ordinate|spectr|shear|force|rate"
_MULTIPLIER = re.compile(
    rf"(?:(?<![a-z\d])(?<!\d\d )x|(?<!\d\d)(?<!\d\d )[×*]"
    r"|(?<!\d)(?<!g)(?<!g )/|\b(?:times|(?:multiplied|divided) by|units? of))"
    rf" ?{_POWER_OF_TEN}(?![\d.]|/\d)"
    rf"|[(\[] ?(?:10 ?-\d|1e[-+]?\d+)|\bin (?:10 ?-\d|1e[-+]?\d+|(?:thousand|hundred)(?:th)?s)"
    r"|(?<![a-z])(?:log(?:10|arithm)?|ln)(?:[_(]| (?!for|file|scale))"
)  # fmt: skip


@dataclass(frozen=True)
class Unit:
    """A unit that was found in a title or heading, with how it was used there."""

    text: str
    quantity: str
    size: float  # in g for an acceleration, and otherwise in SI
    declared: bool  # as in "(m/s2)" or "in g"; and not merely mentioned
    value: float | None  # if it belongs to one number, as in "PGA = 0.3 g", and so says nothing of the table


def normal(text: str) -> str:
    """Normalise text for matching: lower case, with plain digits, dashes, brackets and spaces.

    A power of ten is rewritten with 1e, so that it stays distinct from a whole number.
    """
    text = re.sub(r"10(?:\^\{?|\*\*|(?=[⁻²³⁴⁵⁶]))", "1e", text[:2000].replace("Â", ""))
    text = unicodedata.normalize("NFKC", text).lower().translate(str.maketrans("−–’⋅∙{}", "--'··()"))
    return " ".join(re.sub(r"(?:\^|\*\*)(?:\((-?\d)\))?", lambda found: found[1] or "", text).split())


def units_in(text: str, *, heading: bool = False) -> list[Unit]:
    """Find the recognised units in a text. With `heading`, a unit may also simply end the text, as in "Sa g"."""
    return [unit for line in text.split("\n") for unit in _units_in_line(normal(line), heading)]


def _units_in_line(line: str, heading: bool) -> Iterator[Unit]:
    for found in _UNIT.finditer(line):
        place = (found.lastindex or 1) - 1
        _, quantity, size = _SPELLINGS[place]
        before = line[: found.start()][-80:]
        after = line[found.end() :][:80]
        if found[0] in ("in", "min") and re.match(r":? ?[\w(\[%]", after):  # the ordinary word
            continue
        introduced = bool(_INTRODUCED.search(before))
        listed = bool(re.search(rf"(?:{_UNITS_WORD}).*(?:[-,;]|\band|\bin) ?$", before))
        bracketed = bool(re.search(r"[(\[](?:[^()\[\]]*[,;])? ?$", before) and re.match(r"\.? ?[)\],;]", after))
        joined = bool(re.search(r"[a-z\d)](?:_| ?/ ?)$", before) and re.match(r"$|[ ,;_)\]]", after))
        declared = introduced or listed or bracketed or joined or ((heading or not before) and not after.strip(" ."))
        value = re.search(rf"(?<![\w.])({_NUMBER}) ?$", before)
        is_stressed = listed or re.search(rf"(?:\bin|{_UNITS_WORD})(?: of)?\W*$", before)
        if not (value or heading or (is_stressed and quantity == ACCELERATION)):
            value = re.match(rf"[)\]]? ?(?:[:=] ?|[,; ]+(?={_NUMBER}[,; ]*$))({_NUMBER})", after)
        if heading and value and not after.strip(" ."):  # as in "Channel 1 g"
            value = None
        if declared or value or place < len(_DISTINCT):
            number = float(value[1].replace(",", ".")) if value else None
            yield Unit(found[0], quantity, size, declared and not value, number)


def is_unit(text: str) -> bool:
    """Tell whether the text is one unit and nothing else."""
    return bool(_UNIT.fullmatch(normal(text)))


def sizes(units: list[Unit], quantity: str) -> dict[float, str]:
    """Return the units stated for a quantity, as {size: spelling}: the declared ones, or else those mentioned."""
    stated = [unit for unit in units if unit.quantity == quantity and unit.value is None]
    return {unit.size: unit.text for unit in [unit for unit in stated if unit.declared] or stated}


def quantities_in(text: str) -> set[str]:
    """Find the quantities, such as acceleration, that a text names.

    A clause that gives one value, as "peak velocity 31 cm/s" does, names none.
    """
    found = set()
    for clause in re.split(r"[\n;]|,(?!\d)", text):
        clause = _ASIDES.sub("", normal(clause))
        valued = {unit.quantity for unit in units_in(clause) if unit.value is not None}
        for quantity, names in _NAMES.items():
            named = re.search(
                rf"(?<![^\W\d_])(?:{names})(?![^\W\d_])(?! ?[:=] ?[-.\d])|{_OTHER_SCRIPTS[quantity]}", clause
            )
            if named and quantity not in valued and not (quantity == PERIOD and TIME in valued):
                found.add(quantity)
    return found


def unknown_unit(text: str) -> str | None:
    """Find a word that is used as a unit, after "units" or before "/s2", but is not a recognised one."""
    for line in map(normal, text.split("\n")):
        named = re.search(rf"(?:{_UNITS_WORD})(?: of| are| ?[:=]) ?[(\[]?([^\s)\],;]+)", line)
        if named and not _UNIT.search(line, named.start(1)):
            before = line[: named.start()]
            if quantities_in(before) or re.search(r"(?:^|[^\w ]|\b(?:in|data|values?|amplitude|the))\W*$", before):
                return named[1]
        rest = _UNIT.sub(_if_short, line)
        if found := re.search(rf"\w+ ?/ ?{_SECOND}(?: ?2|/{_SECOND})(?![a-z\d])|(?<![a-z])g/\d+", rest):
            return found[0]
    return None


def unit_system(text: str) -> str | None:
    """Find a system of units that the text names, as in "SI units".

    That rules out g, and leaves the length unit open.
    """
    systems = r"(si|metric|mks|cgs|imperial|english|us)\b"
    found = re.search(rf"\b{systems} units|units?\W+{systems}|\bin (si)\b", normal(text))
    return found[found.lastindex or 0] if found else None


def _if_short(found: re.Match[str]) -> str:
    """Keep a short unit as it is and mask any other, so that a search sees only what was not recognised."""
    return found[0] if (found.lastindex or 0) > len(_DISTINCT) else "?"


def multiplier_in(text: str, *, heading: bool = False) -> str | None:
    """Find a factor or a logarithm that the text applies to its values, as in "x 1000" or "log Sa"."""
    for line in map(normal, text.split("\n")):
        found = _MULTIPLIER.search(line)
        if found and (heading or _UNIT.search(line) or quantities_in(line) or re.search(_OF_THE_VALUES, line)):
            return found[0].strip(" _([")
        for unit in units_in(line):
            if unit.value and re.search(rf"(?:\bin |[(\[]){_POWER_OF_TEN} ?{re.escape(unit.text)}(?![a-z])", line):
                return f"{unit.value:g} {unit.text}"
    return None
