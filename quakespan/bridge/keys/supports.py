"""The keys of `supports`: abutments, and bents with their columns."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, Tag, model_validator

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.bracing import InfillWall, Strut
from quakespan.bridge.keys.columns import Columns
from quakespan.bridge.keys.devices import (
    Axes,
    BentJoint,
    LongitudinalRestraint,
    Restrainers,
    Restraint,
    SeatDampers,
    ShockTransmission,
    TransverseRestraint,
)
from quakespan.bridge.keys.fields import (
    BY_TYPE,
    WORD_OR_MAPPING,
    Angle,
    Force,
    Keys,
    Length,
    Name,
    Switch,
    by_type,
)
from quakespan.bridge.keys.footings import Footing
from quakespan.bridge.keys.masses import CapMasses, Water
from quakespan.bridge.keys.members import Cap, ConnectionStrength, DeckStrength, Resistance, StemWall
from quakespan.bridge.keys.soils import Embankment, Foundation, PileGroup, Shaft, SpreadFooting
from quakespan.inputs.errors import Fault

_MOST_STRUTS = 10


def _moderate(skew: float) -> float:
    if abs(math.degrees(skew)) > 70:
        raise Fault("a skew is at most 70 degrees", "measure it from square, so that 0 is no skew")
    return skew


Skew = Annotated[Angle, AfterValidator(_moderate)]


class Abutment(Keys):
    """An abutment: its seat, its restraint of the deck, and its foundation."""

    type: Literal["abutment"]
    """An abutment, at an end of the bridge."""
    name: Name
    """Its name in the results. Default: Abut and its number."""
    skew: Skew = 0.0
    """The skew: the abutment's angle from square, anticlockwise seen from above. Default: 0."""
    seat: Length | None = None
    """The support length of the seat under the deck's end."""
    longitudinal: LongitudinalRestraint = "free"
    """The longitudinal restraint: `free`, `fixed`, a stiffness, or a gap and a backwall. Default: `free`."""
    transverse: TransverseRestraint = "fixed"
    """The transverse restraint: `free`, `fixed`, a stiffness, or a gap and shear keys.

    Default: `fixed`, or `free` on bearings.
    """
    transverse_axis: Axes | None = None
    """How `transverse` acts at a skew: square to the `road`, or along the `support`'s line.

    Default: `road`, but `support` for a stiffness.
    """
    bearings: Bearings | None = None
    """The bearings under the deck's end."""
    dampers: SeatDampers | None = None
    """Viscous dampers between the deck and the abutment: one kind, or a list of kinds."""
    shock_transmission: ShockTransmission | None = None
    """Shock transmission units between the deck and the abutment, beside the bearings."""
    restrainers: Restrainers | None = None
    """Restrainer cables or rods that keep the deck on its seat."""
    connection: Literal["seat", "integral"] = "seat"
    """Whether the deck rests on a seat, or is built into an integral abutment. Default: `seat`."""
    clamped_in_plan: Switch = False
    """Whether the abutment keeps the deck's end from rotating in plan, as fixed bearings do anyway. Default: false."""
    foundation: Foundation = "fixed"
    """The foundation of the whole abutment: `fixed`, or springs, spread footings or piles. Default: `fixed`."""
    embankment: Embankment | None = None
    """The approach fill, as a spring and a mass between the abutment and the ground."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the deck to the abutment."""
    resistance: Resistance | None = None
    """The abutment's transverse resistance, which the shear keys protect by failing first."""
    wall: StemWall | None = None
    """The abutment's stem wall, for the check under seismic earth pressure."""

    def restraint(self, direction: Direction) -> Restraint:
        """Return what restrains the deck in one direction. With bearings or an integral deck, the default is free."""
        restraint = self.longitudinal if direction == "longitudinal" else self.transverse
        free_by_default = not self.given(direction) and (self.bearings is not None or self.connection == "integral")
        return "free" if restraint == 0 or free_by_default else restraint

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.foundation == "pinned" or isinstance(self.foundation, Shaft):
            raise Fault("an abutment stands on springs, spread footings or piles", "use one of those", "foundation")
        if self.connection == "integral":
            self.forbid("seat", "bearings", "dampers", "restrainers", "clamped_in_plan", why="an integral abutment")
            self.forbid("transverse", "transverse_axis", "shock_transmission", why="an integral abutment")
            if self.foundation == "fixed" or self.longitudinal == "fixed":
                raise Fault("an integral abutment moves with its foundation", "add 'foundation', such as its piles")
        return self


class OnBearings(Keys):
    """A connection of a bent to the deck through bearings."""

    bearings: Bearings
    """The bearings that carry the deck."""


class Bent(Keys):
    """A bent or pier: its columns, cap, connection to the deck, and foundation."""

    type: Literal["bent"]
    """A bent or a pier, of one or more columns."""
    name: Name
    """Its name in the results. Default: Bent and its number."""
    skew: Skew = 0.0
    """The skew: the bent's angle from square, anticlockwise seen from above. Default: 0."""
    columns: Columns
    """The bent's columns."""
    cap: Cap | None = None
    """The cap beam. Default: an integral cap within the deck, included in the deck's weight."""
    struts: Annotated[list[Strut], Field(max_length=_MOST_STRUTS)] = []
    """The struts that tie the columns together, one for each level."""
    infill: InfillWall | None = None
    """A wall that fills the bays between the columns, such as a crash wall."""
    connection: Annotated[
        Annotated[Literal["monolithic", "pinned", "bearings"], Tag("<word>")] | Annotated[OnBearings, Tag("<mapping>")],
        WORD_OR_MAPPING,
    ] = "monolithic"
    """The connection to the deck. `pinned` lets the deck rotate about the bent's line. Default: `monolithic`."""
    bearings: Bearings | None = None
    """The bearings that carry the deck, in place of a `connection`."""
    transverse: TransverseRestraint = "free"
    """The transverse restraint beside the bearings: `free`, `fixed`, a stiffness, or shear keys. Default: `free`."""
    transverse_axis: Axes | None = None
    """How `transverse` acts at a skew: square to the `road`, or along the `support`'s line. Default: `road`."""
    dampers: SeatDampers | None = None
    """Viscous dampers between the deck and the cap: one kind, or a list of kinds."""
    shock_transmission: ShockTransmission | None = None
    """Shock transmission units between the deck and the cap, beside the bearings. At a joint, each span has them."""
    joint: BentJoint | None = None
    """An expansion joint in the deck over this bent. Each span then rests on its own bearings."""
    seat: Length | None = None
    """The support length of the seat under each span's end, at a joint."""
    foundation: Foundation = "fixed"
    """The foundation of each column: `fixed`, `pinned`, or springs, a footing, a shaft or piles. Default: `fixed`."""
    footing: Footing = Field(default_factory=Footing)
    """The footing or pile cap under each column, for its checks."""
    deck_strength: DeckStrength | None = None
    """The flexural strength of the deck at this bent, for its check against the columns' overstrength."""
    connection_strength: ConnectionStrength = Field(default_factory=ConnectionStrength)
    """The design strength of what ties the deck to the bent."""
    weight: Force | None = None
    """The dead load on a lone pier, which acts at the column top. A bent under a deck takes none."""
    added_mass: CapMasses | None = None
    """A further mass on the bent, such as that of a next span which is not modelled, or a list of them."""
    water: Water | None = None
    """Water around the columns, which adds to their mass."""

    @property
    def on_bearings(self) -> Bearings | None:
        """The bearings that carry the deck, whether `connection` or `bearings` gives them. None if there are none."""
        return self.connection.bearings if isinstance(self.connection, OnBearings) else self.bearings

    @property
    def hinges_in_ground(self) -> bool:
        """Whether any column continues below ground in its own section, so that its plastic hinge forms there."""
        foundations = self.columns.foundation or [self.foundation] * self.columns.count
        pairs = zip(foundations, self.columns.sections, strict=True)
        return any(isinstance(shaft, Shaft) and shaft.section in (None, section) for shaft, section in pairs)

    @property
    def monolithic(self) -> bool:
        """Whether the bent is built into the deck, with no pin or bearings."""
        return self.connection == "monolithic" and self.bearings is None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.connection == "bearings":
            self.require("bearings", why="this connection")
        elif self.given("connection"):
            self.forbid("bearings", why="a bent whose connection is given")
        if self.on_bearings is None:
            self.forbid("transverse", "transverse_axis", "dampers", "shock_transmission", why="a bent with no bearings")
        if self.joint is None and self.on_bearings is None:
            self.forbid("seat", why="a bent with no joint")
        if self.cap and self.cap.stiffness != "rigid" and not self.cap.depth and (self.weight or not self.monolithic):
            fix = "add its 'depth' and 'weight'"
            raise Fault(f"a {self.cap.stiffness} cap that is not built into a deck needs a depth", fix, "cap")
        if self.water and self.water.depth > max(self.columns.heights) * (1 + 1e-9):
            fix = "measure 'depth' from the base of the tallest column, and give any more as 'added_mass'"
            raise Fault("the water is above the columns' tops", fix, "water", "depth")
        if self.joint and self.monolithic:
            fix = "give 'bearings' in place of 'connection', or write 'connection: pinned'"
            raise Fault("a joint cannot be monolithic", fix, "joint")
        return self

    @model_validator(mode="after")
    def _footing_suits_foundations(self) -> Self:
        foundations = self.columns.foundation or [self.foundation]
        if all(isinstance(foundation, Shaft) for foundation in foundations):
            self.forbid("footing", why="a bent on shafts")
        # Among unlike foundations, `footing` serves those that lack one of its keys.
        for part in filter(None, (self.footing, self.footing.piles)):
            for key in sorted(part.model_fields_set):
                # A pile group's `length` is that of its piles, and not of its cap.
                others = [each for each in foundations if not (isinstance(each, PileGroup) and part is self.footing)]
                if others == foundations and all(getattr(each, key, None) is not None for each in others):
                    raise Fault(f"'foundation' gives the {key} already", "remove it here", "footing")
        if self.footing.piles and all(isinstance(foundation, SpreadFooting) for foundation in foundations):
            raise Fault("a spread footing has no piles", "use a foundation of type 'piles'", "footing", "piles")
        return self

    @model_validator(mode="after")
    def _braced_between_columns(self) -> Self:
        if self.columns.count == 1 and (self.struts or self.infill):
            key = "struts" if self.struts else "infill"
            raise Fault(f"a single column takes no '{key}'", "remove it, or add a column", key)
        if self.struts and self.infill and self.infill.height is None:
            raise Fault("the struts lie within the infill wall", "give the wall a 'height', or remove them", "struts")
        return self


Support = Annotated[
    Annotated[Abutment, Tag("<abutment>")] | Annotated[Bent, Tag("<bent>")], BY_TYPE, by_type(Bent, Abutment)
]
