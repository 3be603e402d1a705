"""The keys of `movements`: what changes the deck's length in service."""

import re
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from quakespan.bridge.keys.fields import Clearance, Keys, Number
from quakespan.inputs.errors import Fault

_DEGREES = re.compile(r"(\d+(?:\.\d+)?) ?(?:[°º˚]|deg(?:rees?)?)? ?([CFK])", re.IGNORECASE)
_EXAMPLES = ["45 F", "25 C"]


def _in_celsius(value: object) -> float:
    if value == 0:
        return 0.0
    if not (match := _DEGREES.fullmatch(str(value).strip())):
        fix = f"write its size with no sign, and its unit, such as {' or '.join(_EXAMPLES)}"
        raise Fault(f"{value} is not a change of temperature", fix)
    return float(match[1]) / (1.8 if match[2].upper() == "F" else 1.0)


TemperatureChange = Annotated[
    float,
    Field(le=100),
    BeforeValidator(_in_celsius),
    WithJsonSchema({"anyOf": [{"type": "string", "examples": _EXAMPLES}, {"const": 0}]}),
]
Shortening = Annotated[Number, Field(ge=0, le=0.003)]


class Movements(Keys):
    """What changes the deck's length after its gaps and bearings are set. Both extremes are run."""

    temperature_rise: TemperatureChange = 0.0
    """The deck's rise above its temperature at setting, held in °C. Default: 0."""
    temperature_fall: TemperatureChange = 0.0
    """The deck's fall below its temperature at setting, held in °C. Default: 0."""
    expansion: Annotated[Number, Field(ge=4e-6, le=3e-5)] = 1.2e-5
    """The coefficient of thermal expansion, per °C in either system of units. Default: 0.000012."""
    shrinkage: Shortening = 0.0
    """The deck's shortening by shrinkage, as a strain. Default: 0."""
    creep: Shortening = 0.0
    """The deck's shortening by creep, as a strain. Default: 0."""
    prestress: Shortening = 0.0
    """The deck's elastic shortening by prestress that is applied after setting, as a strain. Default: 0."""
    fixed_points: Annotated[list[Clearance], Field(min_length=1)] | None = None
    """Each frame's point of no movement, measured from the first support. Default: from the supports' stiffness."""

    @property
    def strains(self) -> dict[str, float]:
        """The deck's strain at each extreme, elongation positive: hot before it has shortened, and cold after."""
        shortening = self.expansion * self.temperature_fall + self.shrinkage + self.creep + self.prestress
        return {"expanded": self.expansion * self.temperature_rise, "contracted": -shortening}

    @model_validator(mode="after")
    def _moves(self) -> Self:
        if not any(self.strains.values()):
            raise Fault("nothing here moves the deck", "add 'temperature_rise' and 'temperature_fall', or a strain")
        return self
