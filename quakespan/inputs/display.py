"""Format SI values for people to read, in US or SI display units."""

import math
from dataclasses import dataclass

from quakespan.inputs.units import FOOT, INCH, KIP, KSI, MPA

# For each kind of quantity and each system: the unit's symbol, and its value in SI.
_UNITS: dict[str, dict[str, tuple[str, float]]] = {
    "length": {"us": ("ft", FOOT), "si": ("m", 1.0)},
    "displacement": {"us": ("in", INCH), "si": ("mm", 1e-3)},
    "force": {"us": ("kip", KIP), "si": ("kN", 1e3)},
    "moment": {"us": ("kip-ft", KIP * FOOT), "si": ("kN·m", 1e3)},
    "stiffness": {"us": ("kip/in", KIP / INCH), "si": ("kN/m", 1e3)},
    "line load": {"us": ("kip/ft", KIP / FOOT), "si": ("kN/m", 1e3)},
    "stress": {"us": ("ksi", KSI), "si": ("MPa", MPA)},
    "area": {"us": ("in²", INCH**2), "si": ("mm²", 1e-6)},
    "time": {"us": ("s", 1.0), "si": ("s", 1.0)},
    "curvature": {"us": ("1/ft", 1 / FOOT), "si": ("1/m", 1.0)},
    "inertia": {"us": ("ft⁴", FOOT**4), "si": ("m⁴", 1.0)},
    "large area": {"us": ("ft²", FOOT**2), "si": ("m²", 1.0)},
    "pressure": {"us": ("psi", KSI / 1000), "si": ("kPa", 1e3)},
    "unit weight": {"us": ("pcf", KIP / 1000 / FOOT**3), "si": ("kN/m³", 1e3)},
    "subgrade": {"us": ("pci", KIP / 1000 / INCH**3), "si": ("MN/m³", 1e6)},
    "rotational stiffness": {"us": ("kip-ft/rad", KIP * FOOT), "si": ("kN·m/rad", 1e3)},
    "coupling": {"us": ("kip/rad", KIP), "si": ("kN/rad", 1e3)},
    "speed": {"us": ("in/s", INCH), "si": ("m/s", 1.0)},
    "angle": {"us": ("deg", math.pi / 180), "si": ("deg", math.pi / 180)},
    "ratio": {"us": ("", 1.0), "si": ("", 1.0)},
}


def figures(value: float, digits: int = 4, *, zeros: bool = False) -> str:
    """Format a number to `digits` significant figures, with no exponent and with all its whole digits.

    `zeros` keeps the trailing zeros.
    """
    if not math.isfinite(value):
        return "∞"
    if abs(value) < 1e-12:
        return "0"
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals and not zeros else text


@dataclass(frozen=True)
class Display:
    """A formatter of SI values in one system of units. `display(value, "force")` gives text such as "1,755 kip"."""

    system: str  # "us" or "si"

    def unit(self, kind: str) -> str:
        """Return the symbol of the unit in which a kind of quantity, such as "force", is shown."""
        return _UNITS[kind][self.system][0]

    def size(self, kind: str) -> float:
        """Return the SI value of the unit in which a kind of quantity is shown."""
        return _UNITS[kind][self.system][1]

    def _shown(self, value: float, kind: str) -> float:
        """Convert a value to its display unit. A displacement that is only a solver's round-off becomes zero."""
        return 0.0 if kind == "displacement" and abs(value) < 1e-9 else value / self.size(kind)

    def number(self, value: float | None, kind: str) -> str:
        """Format an SI value in its display unit, without the unit's symbol. None becomes a dash."""
        return "–" if value is None else figures(self._shown(value, kind))

    def cell(self, value: float | None, kind: str) -> str:
        """Format an SI value as `number` does, but with trailing zeros, so that a table's column lines up."""
        return "–" if value is None else figures(self._shown(value, kind), zeros=True)

    def __call__(self, value: float | None, kind: str) -> str:
        """Format an SI value in its display unit, with the unit's symbol. None becomes a dash."""
        return "–" if value is None else f"{self.number(value, kind)} {self.unit(kind)}".strip()


def first_few(items: list[str]) -> str:
    """List the first three items, and say how many more there are."""
    return "; ".join(items[:3]) + (f"; and {len(items) - 3} more" if len(items) > 3 else "")
