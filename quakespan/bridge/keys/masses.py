"""The keys of masses beyond the bridge's own: live load, the next spans, and water."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.fields import Force, Keys, Length, Number, PerLength, Switch, branch
from quakespan.inputs.errors import Fault

MassDirection = Literal["longitudinal", "transverse", "vertical"]
MASS_DIRECTIONS: tuple[MassDirection, ...] = ("longitudinal", "transverse", "vertical")


class AddedMass(Keys):
    """What every added mass states: the directions in which it acts, and whether it is also a dead load."""

    directions: Annotated[list[MassDirection], Field(min_length=1)] = list(MASS_DIRECTIONS)
    """The directions in which the mass moves with the bridge: along the road, across it, and up. Default: all three."""
    dead_load: Switch = False
    """Whether its weight also bears on the bridge, as a dead load. Default: false."""

    @model_validator(mode="after")
    def _each_once(self) -> Self:
        if len(set(self.directions)) < len(self.directions):
            raise Fault("a direction is listed twice", "list each once", "directions")
        return self


class DeckMass(AddedMass):
    """A mass spread along the deck at its centroid, such as the share of live load that a code counts."""

    weight: PerLength
    """The weight of the mass, per length."""


class CapMass(AddedMass):
    """A mass on a bent, such as that of a next span which is not modelled.

    It acts at the top of the cap, or at the deck's centroid where the bent has no bearings.
    """

    weight: Force
    """The weight of the mass."""


class Water(Keys):
    """Water around a bent's columns, which adds mass to them in plan, and neither weight nor buoyancy."""

    depth: Length
    """The height of the water's surface above the base of the tallest column."""
    coefficient: Annotated[Number, Field(gt=0, le=5)] | None = None
    """The added mass over that of a cylinder of water as wide as the column is across its motion.

    Default: 1 for a round column, and for any other that of its enclosing rectangle, which is 1.51 for a square.
    """


def _one_or_several(value: Any) -> str:
    return "list" if isinstance(value, list) else "mapping"


DeckMasses = Annotated[
    Annotated[DeckMass, Tag("<mapping>")] | Annotated[list[DeckMass], Field(max_length=20), Tag("<list>")],
    branch(_one_or_several),
]
CapMasses = Annotated[
    Annotated[CapMass, Tag("<mapping>")] | Annotated[list[CapMass], Field(max_length=20), Tag("<list>")],
    branch(_one_or_several),
]


def listed_masses(given: DeckMasses | CapMasses | None) -> tuple[DeckMass | CapMass, ...]:
    """List the masses of an `added_mass` key, which holds one, several or none."""
    if given is None:
        return ()
    return tuple(given) if isinstance(given, list) else (given,)


def dead_weight(given: DeckMasses | CapMasses | None) -> float:
    """Sum the weights of an `added_mass` key that are dead loads."""
    return sum(mass.weight for mass in listed_masses(given) if mass.dead_load)


def moving_weight(given: DeckMasses | CapMasses | None, direction: MassDirection) -> float:
    """Sum the weights of an `added_mass` key that move with the bridge in one direction."""
    return sum(mass.weight for mass in listed_masses(given) if direction in mass.directions)
