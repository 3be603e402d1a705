"""Reinforcing bar sizes: US numbers, Canadian metric sizes, or a diameter."""

import math
import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, WithJsonSchema

from quakespan.inputs.errors import Fault
from quakespan.inputs.units import INCH, LENGTH, parse_quantity


@dataclass(frozen=True)
class Bar:
    """One size of reinforcing bar: its label as shown, its diameter in m and its area in m²."""

    label: str
    diameter: float
    area: float


_US = {  # in, in²
    3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60), 8: (1.0, 0.79),
    9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
_CANADIAN = {  # mm, mm²
    10: (11.3, 100), 15: (16.0, 200), 20: (19.5, 300), 25: (25.2, 500),
    30: (29.9, 700), 35: (35.7, 1000), 45: (43.7, 1500), 55: (56.4, 2500),
}  # fmt: skip
BARS = {
    **{f"#{n}": Bar(f"#{n}", d * INCH, a * INCH**2) for n, (d, a) in _US.items()},
    **{f"{n}M": Bar(f"{n}M", d * 1e-3, a * 1e-6) for n, (d, a) in _CANADIAN.items()},
}
_HOW_TO_WRITE = 'write "#14" (with the quotes, since # starts a comment), No. 14, 25M, or a diameter such as 36 mm'


def parse_bar(value: object) -> Bar:
    """Read a bar size such as "#14", No. 14, 25M or 36 mm. Raises `Fault` for anything else."""
    if not isinstance(value, str):
        raise Fault("the bar size is empty" if value is None else f"{value} is not a bar size", _HOW_TO_WRITE)
    text = " ".join(value[:80].split())
    label = re.sub(r"^(?:#|no\.?|№)\s*", "#", text, flags=re.IGNORECASE).upper().replace(" M", "M")
    if label in BARS:
        return BARS[label]
    if re.fullmatch(r"#.*|\d+M", label):
        raise Fault(f"there is no bar size '{text}'", f"give a diameter, or one of: {', '.join(BARS)}")
    diameter = parse_quantity(text, LENGTH)
    if not 0.001 <= diameter <= 0.08:
        raise Fault(f"a bar of {text} is not plausible", _HOW_TO_WRITE)
    return Bar(text, diameter, math.pi * diameter**2 / 4)


BarSize = Annotated[
    Bar, PlainValidator(parse_bar), WithJsonSchema({"type": "string", "examples": ["#14", "25M", "36 mm"]})
]
