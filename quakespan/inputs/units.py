"""Convert quantities, written as text with a unit, to SI floats."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from quakespan.inputs.errors import Fault

# The SI value of each.
GRAVITY = 9.80665
INCH = 0.0254
FOOT = 12 * INCH
KIP = 4448.2216152605
KSI = KIP / INCH**2
PSI = KSI / 1000
MPA = 1e6


@dataclass(frozen=True)
class Dimension:
    """A kind of physical quantity: its name in messages, its SI unit, and an example of how to write it."""

    name: str
    si: str
    example: str


LENGTH = Dimension("a length", "m", "7 ft or 2.1 m")
AREA = Dimension("an area", "m^2", "72 ft^2 or 6.7 m^2")
INERTIA = Dimension("a second moment of area", "m^4", "480 ft^4 or 4.1 m^4")
FORCE = Dimension("a force", "N", "1755 kip or 5000 kN")
MOMENT = Dimension("a moment", "N*m", "20000 kip-ft or 27000 kN-m")
PER_LENGTH = Dimension("a force per length", "N/m", "11.7 kip/ft or 170 kN/m")
STIFFNESS = Dimension("a stiffness", "N/m", "150 kip/in or 26000 kN/m")
STRESS = Dimension("a stress", "Pa", "4 ksi or 30 MPa")
UNIT_WEIGHT = Dimension("a weight per volume", "N/m^3", "150 pcf or 24 kN/m^3")
ANGLE = Dimension("an angle", "rad", "30 deg")
ROTATIONAL = Dimension("a rotational stiffness", "N*m/rad", "6e6 kip-in/rad or 5000 MN-m/rad")
COUPLING = Dimension("a force per rotation", "N/rad", "9e4 kip/rad or 400 MN/rad")
SPEED = Dimension("a velocity", "m/s", "40 in/s or 1 m/s")
TIME = Dimension("a time", "s", "4 s")

_DEFINITIONS = files("quakespan.inputs") / "units.txt"
_NUMBER = r"(?:[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+)(?:\.\d*)?|\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"([-+]?{_NUMBER})\s*(.*)", re.ASCII)
_INCHES = r"(?P<inches>\d+(?:\.\d+)?(?![\d/]))?[ -]?(?:(?P<over>\d+)/(?P<under>[1-9]\d*))?"
_FEET_AND_INCHES = re.compile(
    rf"(?:(?P<feet>\d+(?:\.\d+)?) ?(?:'|ft\.?|feet|foot) ?-? ?)?{_INCHES} ?(?:\"|in\.?|inch|inches)",
    re.ASCII | re.IGNORECASE,
)
_FACTOR = re.compile(r"([A-Za-z]+)(?:\^|\*\*)?(\d)?", re.ASCII)
_TYPOGRAPHY = str.maketrans(
    {
        **dict.fromkeys("’‘′´", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("−–‐‑", "-"),
        **dict.fromkeys("·⋅∙•×", "*"),
        **dict.fromkeys("º˚", "°"),
        **{"²": "^2", "³": "^3", "⁴": "^4"},
        **{"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"},
    }
)
_SYMBOLS = {"'": "ft", '"': "in", "°": "deg"}
_IN_G = {"g": 1.0, "%g": 0.01, "mg": 0.001, "g/10": 0.1, "gal": 0.01 / GRAVITY}
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "inch": 0.0254, "ft": 0.3048}
_MILLI_OR_MEGA = {  # where the letter case is the meaning
    **dict.fromkeys(("mN", "mn", "Mn", "mNm", "mnm", "Mnm"), ("millinewtons or meganewtons", "MN")),
    "mPa": ("millipascals or megapascals", "MPa"),
}


class AmbiguousUnit(Fault):
    """The error for a unit such as mN, which would be a different unit in another letter case."""


def parse_quantity(value: object, dimension: Dimension) -> float:
    """Convert text such as `7 ft`, `27'-6"` or `4,000 psi` to SI. Only zero needs no unit. Raises `Fault`."""
    fix = f"write {dimension.name} with its unit, such as {dimension.example}"
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise Fault(f"{dimension.name} is needed here", fix)
    text = _plain(str(value))
    if len(text) > 80:
        raise Fault(f"this is too long to be {dimension.name}", fix)
    if dimension is LENGTH and (length := _feet_and_inches(text)) is not None:
        return length
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise Fault(f"'{text}' is not {dimension.name}", fix)
    digits, unit = match.groups()
    # 1,200 m is 1.2 m to half the world; nobody writes 4,000 psi for four.
    ambiguous = re.fullmatch(r"\d,\d{3}", digits) and unit.lower() in ("m", "s")
    if ambiguous or re.match(r",\d", unit):
        raise Fault(f"the comma in '{text}' is ambiguous", "write decimals with a point, as in 1.5 m")
    number = float(re.sub("[, ]", "", digits))
    if not unit and number != 0:
        raise Fault(f"{text} has no unit", fix)
    result = number * unit_factor(unit, dimension) if unit else 0.0
    if not math.isfinite(result) or (result != 0 and not 1e-20 < abs(result) < 1e20):
        raise Fault(f"'{text}' is far too large or too small", fix)
    return result


def written_unit(text: str, si: float) -> tuple[str, float]:
    """Return the unit in which a quantity was written, with a leading space, and that unit's SI value.

    `si` is the value that `text` was read as.
    """
    if _feet_and_inches(text := _plain(text)) is not None:
        return " ft", FOOT
    match = _QUANTITY.fullmatch(text)
    return (f" {match[2]}", si / float(re.sub("[, ]", "", match[1]))) if match and match[2] else ("", 1.0)


def acceleration_unit(text: str) -> float:
    """Return the value in g of a unit of acceleration, such as `cm/s2` or `gal`. Raises `Fault` for any other text."""
    word = re.sub(r"[\s^*·]", "", text[:40].lower().replace("²", "2").replace("⁻", "-")).replace("sec", "s")
    singular = re.sub(r"(?<=[gl])['’]?s$", "", word)
    if singular in _IN_G:
        return _IN_G[singular]
    per_second_squared = re.fullmatch(r"([a-z]+?)(/s2|/s/s|/ss|s-2)", word)
    if per_second_squared and per_second_squared[1] in _METRES:
        return _METRES[per_second_squared[1]] / GRAVITY
    if word in _METRES:
        what = "a unit of displacement, not"
    elif word.removesuffix("/s") in _METRES:
        what = "a unit of velocity, not"
    else:
        what = "not a unit"
    fix = "use one of: g, %g, mg, m/s2, cm/s2, gal, mm/s2, in/s2, ft/s2"
    raise Fault(f"{text[:40]!r} is {what} of acceleration", fix)


def _plain(text: str) -> str:
    return " ".join(text.translate(_TYPOGRAPHY).replace("''", '"').split())


def _feet_and_inches(text: str) -> float | None:
    match = _FEET_AND_INCHES.fullmatch(text)
    if not match or not (match["over"] or (match["feet"] and match["inches"])):
        return None
    fraction = int(match["over"]) / int(match["under"]) if match["over"] else 0.0
    return float(match["feet"] or 0) * FOOT + (float(match["inches"] or 0) + fraction) * INCH


@lru_cache(maxsize=1024)
def unit_factor(unit: str, dimension: Dimension) -> float:
    """Return the SI value of one `unit`, which may be in any letter case that is unambiguous. Raises `Fault`."""
    from pint.errors import DimensionalityError

    fix = f"write {dimension.name} such as {dimension.example}"
    text = _plain(unit[:80])
    expression = "1"
    ambiguity = None
    # Only known names and one-digit powers reach Pint, which would otherwise evaluate any arithmetic.
    for index, group in enumerate(_SYMBOLS.get(text, text).replace("**", "^").split("/")):
        for word in re.split(r"[\s*-]+|\.(?=[A-Za-z])", group.strip()):
            factor = _FACTOR.fullmatch(word.removesuffix("."))
            if factor and factor[1].lower() in ("ton", "tons"):
                raise Fault(f"a ton in '{text}' could be metric, short or long", "write t for 1,000 kg, or use kip")
            if not factor or not (name := _names().get(factor[1].lower())):
                raise Fault(f"'{text}' is not a unit that quakespan knows", fix)
            ambiguity = ambiguity or _MILLI_OR_MEGA.get(factor[1])
            expression += f" {'/' if index else '*'} {name} ** {factor[2] or 1}"
    try:
        size = float(_registry().Quantity(expression).to(dimension.si).magnitude)
    except (DimensionalityError, ArithmeticError):
        raise Fault(f"'{text}' does not measure {dimension.name}", fix) from None
    if ambiguity:
        raise AmbiguousUnit(f"'{text}' could be in {ambiguity[0]}", f"write {ambiguity[1]}, in that letter case")
    return size


@cache
def _names() -> dict[str, str]:
    """Map each lower-case spelling to its unit's name. A single letter has no plural: ms is not metres."""
    names = {}
    for line in _DEFINITIONS.read_text(encoding="utf-8").splitlines():
        if "=" in line:
            name, _, *aliases = line.split(" = ")
            for spelling in map(str.lower, (name, *aliases)):
                names[spelling] = name
                if len(spelling) > 1:
                    names[spelling + "s"] = name
    return names


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(str(_DEFINITIONS))
