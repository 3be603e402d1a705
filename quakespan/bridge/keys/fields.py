"""The types of value that a description's keys take, and the base class of its mappings."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Annotated, Any, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    WithJsonSchema,
    model_validator,
)

from quakespan.inputs import units
from quakespan.inputs.errors import Fault, suggest


class Keys(BaseModel):
    """The base of every mapping in a description. An unknown key is an error that suggests the nearest known one."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        if not isinstance(data, Mapping):
            return data
        for key in data:
            if key in known:
                continue
            if re.match(r"\d+(\.\d+)? ?[A-Za-z]", key):
                fix = 'inside { } a comma ends the value: write 4000 psi, or quote it, "4,000 psi"'
                raise Fault(f"'{key}' looks like the rest of a number", fix, key)
            raise Fault(f"unknown key '{key}'", suggest(key, known), key)
        return data

    def given(self, field: str) -> bool:
        """Tell whether the user wrote this key, as opposed to leaving it at its default."""
        return field in self.model_fields_set

    def require(self, *fields: str, why: str) -> None:
        """Raise `Fault` if any of these keys has no value. `why` names what needs them, such as "a box deck"."""
        if missing := [field for field in fields if getattr(self, field) is None]:
            raise Fault(f"{why} needs {', '.join(missing)}", f"add '{missing[0]}'")

    def forbid(self, *fields: str, why: str) -> None:
        """Raise `Fault` if the user wrote any of these keys. `why` names what cannot take them."""
        if extra := [field for field in fields if self.given(field) and getattr(self, field) is not None]:
            raise Fault(f"{why} takes no '{extra[0]}'", "remove it", extra[0])


_asked: ContextVar[set[tuple[int, str]] | None] = ContextVar("asked", default=None)


class WatchedKeys(Keys):
    """A mapping whose keys only some codes use. It records which are read, so that unused keys can be reported."""

    if not TYPE_CHECKING:  # a type checker would take any misspelt attribute as valid

        def __getattribute__(self, name: str) -> Any:
            if (asked := _asked.get()) is not None:
                asked.add((id(self), name))
            return object.__getattribute__(self, name)


@contextmanager
def tracking_reads() -> Iterator[Callable[[WatchedKeys, str], bool]]:
    """Record which keys of any `WatchedKeys` are read within a `with` block.

    The block gets a function, `was_read(mapping, key)`.
    """
    asked: set[tuple[int, str]] = set()
    token = _asked.set(asked)
    try:
        yield lambda keys, field: (id(keys), field) in asked
    finally:
        _asked.reset(token)


def _reader(dimension: units.Dimension, least: str = "positive") -> BeforeValidator:
    def read(value: object) -> float:
        number = units.parse_quantity(value, dimension)
        if least == "positive" and number <= 0:
            raise Fault(f"{value} is not above zero", f"write {dimension.name} such as {dimension.example}")
        if least == "zero" and number < 0:
            raise Fault(f"{value} is negative", f"write 0 or {dimension.name} such as {dimension.example}")
        return number

    return BeforeValidator(read)


def _schema(dimension: units.Dimension) -> WithJsonSchema:
    text = {"type": "string", "pattern": r"^\s*[-+]?[.\d]", "examples": dimension.example.split(" or ")}
    return WithJsonSchema({"anyOf": [text, {"const": 0}]})


def _not_blank(text: str) -> str:
    if not text.strip() or re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", text):
        raise Fault("this must be one line of text, and not blank", "write a short name")
    return text


# Quantities, written with a unit and held in SI. Each is above zero, but for these: a Clearance, a UnitWeight, a
# Coupling and any ...OrZero may be zero, and an Angle and any Signed... may be negative too.
Length = Annotated[float, _reader(units.LENGTH), _schema(units.LENGTH)]
Clearance = Annotated[float, _reader(units.LENGTH, "zero"), _schema(units.LENGTH)]
Area = Annotated[float, _reader(units.AREA), _schema(units.AREA)]
Inertia = Annotated[float, _reader(units.INERTIA), _schema(units.INERTIA)]
Force = Annotated[float, _reader(units.FORCE), _schema(units.FORCE)]
ForceOrZero = Annotated[float, _reader(units.FORCE, "zero"), _schema(units.FORCE)]
Moment = Annotated[float, _reader(units.MOMENT), _schema(units.MOMENT)]
SignedMoment = Annotated[float, _reader(units.MOMENT, "any"), _schema(units.MOMENT)]
PerLength = Annotated[float, _reader(units.PER_LENGTH), _schema(units.PER_LENGTH)]
PerLengthOrZero = Annotated[float, _reader(units.PER_LENGTH, "zero"), _schema(units.PER_LENGTH)]
Stiffness = Annotated[float, _reader(units.STIFFNESS), _schema(units.STIFFNESS)]
StiffnessOrZero = Annotated[float, _reader(units.STIFFNESS, "zero"), _schema(units.STIFFNESS)]
Stress = Annotated[float, _reader(units.STRESS), _schema(units.STRESS)]
UnitWeight = Annotated[float, _reader(units.UNIT_WEIGHT, "zero"), _schema(units.UNIT_WEIGHT)]
Angle = Annotated[float, _reader(units.ANGLE, "any"), _schema(units.ANGLE)]
SignedLength = Annotated[float, _reader(units.LENGTH, "any"), _schema(units.LENGTH)]
RotationalStiffness = Annotated[float, _reader(units.ROTATIONAL), _schema(units.ROTATIONAL)]
Coupling = Annotated[float, _reader(units.COUPLING, "zero"), _schema(units.COUPLING)]
Speed = Annotated[float, _reader(units.SPEED), _schema(units.SPEED)]
Time = Annotated[float, _reader(units.TIME), _schema(units.TIME)]

# Values with no unit. An acceleration is in g.
Number = Annotated[float, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=1)]
Switch = Annotated[bool, Field(strict=True)]
Acceleration = Annotated[Number, Field(gt=0, le=10)]
Name = Annotated[str, Field(coerce_numbers_to_str=True, max_length=200), AfterValidator(_not_blank)]
FileName = Annotated[str, Field(max_length=4096), AfterValidator(_not_blank)]


def branch(choose: Callable[[Any], str]) -> Discriminator:
    """Build a discriminator that validates only the member of a union that `choose` names, tagged `<name>`.

    An error then speaks of that member alone.
    """
    return Discriminator(lambda value: f"<{choose(value)}>")


def by_type(*models: type[Keys]) -> BeforeValidator:
    """Build a validator that requires a mapping's `type` key to select one of these models."""
    types = [name for model in models for name in get_args(model.model_fields["type"].annotation)]

    def check(value: Any) -> Any:
        if not isinstance(value, Mapping):
            raise Fault("a mapping of keys is needed here", f"begin with 'type: {types[0]}'")
        if "type" not in value:
            raise Fault("the key 'type' is missing", f"add 'type', one of: {', '.join(types)}")
        if value["type"] not in types:
            message = f"type '{value['type']}' is not one that this version can model"
            raise Fault(message, suggest(value["type"], types), "type")
        return value

    return BeforeValidator(check)


BY_TYPE = branch(lambda value: str(value["type"]))
WORD_OR_MAPPING = branch(lambda value: "mapping" if isinstance(value, Mapping) else "word")
