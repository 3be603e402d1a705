"""The keys of a pile group: its layout, the batter of its piles, and its cap."""

import math
import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, Tag, WithJsonSchema, model_validator

from quakespan.bridge import limits
from quakespan.bridge.keys.fields import Angle, Clearance, Count, Keys, Length, Name, SignedLength, UnitWeight, branch
from quakespan.inputs.errors import Fault
from quakespan.inputs.units import FOOT, KIP

CONCRETE_WEIGHT = 0.150 * KIP / FOOT**3
_MOST_POSITIONS = 400
_STEEPEST = 0.5
_RATIO = re.compile(r"(\d+\.?\d*) ?([HV]?) ?(?::|in|/) ?(\d+\.?\d*) ?([HV]?)", re.IGNORECASE)
_HEADINGS = {"ahead": (1.0, 0.0), "behind": (-1.0, 0.0), "left": (0.0, 1.0), "right": (0.0, -1.0)}


def _read_batter(value: Any) -> float:
    fix = "write the horizontal over the vertical, such as 1:4 or 0.25"
    if isinstance(value, str) and (ratio := _RATIO.fullmatch(value.strip())):
        first, second = float(ratio[1]), float(ratio[3])
        marks = (ratio[2].upper(), ratio[4].upper())
        # Drawings write both 1:4 and 4:1 for the same pile.
        is_vertical_first = marks[0] == "V" or marks[1] == "H" or (not any(marks) and first > second)
        run, rise = (second, first) if is_vertical_first else (first, second)
        value = run / rise if rise else math.inf
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise Fault("this is not a batter", fix)
    if not 0 <= value <= _STEEPEST:
        raise Fault("a pile's batter is from 0 to 1:2", fix)
    return float(value)


Batter = Annotated[
    float,
    BeforeValidator(_read_batter),
    WithJsonSchema({"anyOf": [{"type": "number"}, {"type": "string", "examples": ["1:4"]}]}),
]


class PileAxis(NamedTuple):
    """One pile in the support's axes: its head in plan from the column's centre, and its run for each unit of depth."""

    x: float
    y: float
    run_x: float = 0.0
    run_y: float = 0.0


class PilePosition(Keys):
    """One pile of a free layout, measured from the centre of its column or abutment, in the support's own axes."""

    x: SignedLength = 0.0
    """The longitudinal position of its head, positive towards the bridge's end. Default: 0."""
    y: SignedLength = 0.0
    """The transverse position of its head, positive to the left. Default: 0."""
    batter: Batter = 0.0
    """Its batter, horizontal to vertical, such as 1:4. Default: a vertical pile."""
    towards: Annotated[
        Annotated[Literal["outward", "ahead", "behind", "left", "right"], Tag("<word>")]
        | Annotated[Angle, Tag("<angle>")],
        branch(lambda value: "word" if isinstance(value, str) and value[:1].isalpha() else "angle"),
    ] = "outward"
    """Where its tip lies from its head: a word, or an angle anticlockwise from ahead. Default: `outward`."""

    @model_validator(mode="after")
    def _has_a_heading(self) -> Self:
        if not self.given("batter"):
            self.forbid("towards", why="a pile with no batter")
        if self.batter and self.towards == "outward" and not (self.x or self.y):
            raise Fault("a pile at the centre cannot lean outward", "add 'towards', such as 'ahead'", "batter")
        return self

    @property
    def axis(self) -> PileAxis:
        """Its position and its lean."""
        if self.towards == "outward":
            distance = math.hypot(self.x, self.y) or 1.0
            ahead, left = self.x / distance, self.y / distance
        elif isinstance(self.towards, str):
            ahead, left = _HEADINGS[self.towards]
        else:
            ahead, left = math.cos(self.towards), math.sin(self.towards)
        return PileAxis(self.x, self.y, self.batter * ahead, self.batter * left)


class GridBatter(Keys):
    """The outward batter of a grid's outer piles. A corner pile leans between the two, by the greater."""

    longitudinal: Batter = 0.0
    """The batter of the first and the last row, horizontal to vertical. Default: 0."""
    transverse: Batter = 0.0
    """The batter of the piles at both ends of each row, horizontal to vertical. Default: 0."""


class PileCap(Keys):
    """The rigid cap of a pile group, centred under its column or abutment."""

    length: Length
    """The longitudinal dimension of the cap."""
    width: Length
    """The transverse dimension of the cap."""
    thickness: Length
    """The thickness of the cap, from the column's base to the piles' heads."""
    depth: SignedLength | None = None
    """The depth from the ground surface to its underside; negative above the ground. Default: its thickness."""
    unit_weight: UnitWeight = CONCRETE_WEIGHT
    """The unit weight of the cap, which gives its mass. Default: 150 pcf."""

    @property
    def weight(self) -> float:
        """The weight of the cap, in N."""
        return self.length * self.width * self.thickness * self.unit_weight


class PileGroup(Keys):
    """A group of piles under a rigid pile cap: a rectangular grid, or a free layout."""

    type: Literal["piles"]
    """A group of piles under a rigid cap."""
    soil: Name
    """The name of its soil, in `soils`."""
    section: Name
    """The name of one pile's section, in `sections`."""
    length: Length
    """The length of the piles, along their axes from the underside of the cap."""
    rows: Annotated[Count, Field(le=limits.PILE_ROWS)] | None = None
    """The number of rows of piles in a grid, counted longitudinally."""
    per_row: Annotated[Count, Field(le=limits.PILES_IN_ROW)] | None = None
    """The number of piles in each row."""
    spacing: Length | None = None
    """The spacing of the piles in a grid, centre to centre, both ways."""
    batter: (
        Annotated[
            Annotated[Batter, Tag("<one>")] | Annotated[GridBatter, Tag("<each>")],
            branch(lambda value: "each" if isinstance(value, Mapping) else "one"),
        ]
        | None
    ) = None
    """The outward batter of a grid's outer piles, such as 1:4: all round, or by direction. Default: vertical piles."""
    positions: Annotated[list[PilePosition], Field(min_length=1, max_length=_MOST_POSITIONS)] | None = None
    """Each pile's position and batter, in place of a grid."""
    cap: PileCap | None = None
    """The pile cap. Default: one with no thickness or mass, at the ground surface."""
    head: Literal["fixed", "pinned"] = "fixed"
    """The connection of each pile to the pile cap. Default: `fixed`."""
    tip: Literal["soil", "pinned"] = "soil"
    """The support at the tips: `pinned` for piles that end on rock. Default: `soil`."""
    scour: Clearance = 0.0
    """The depth of scour below the ground surface. The bridge is run with and without it. Default: 0."""

    @model_validator(mode="after")
    def _has_one_layout(self) -> Self:
        if self.positions:
            self.forbid("rows", "per_row", "spacing", "batter", why="a group with 'positions'")
            return self
        self.require("rows", "per_row", "spacing", why="a group with no 'positions'")
        if isinstance(self.batter, GridBatter):
            for key, count in (("longitudinal", self.rows), ("transverse", self.per_row)):
                if getattr(self.batter, key) and count == 1:
                    fix = "list the piles in 'positions', each with its 'batter' and 'towards'"
                    raise Fault("a single line of piles has no outer ones to batter this way", fix, "batter", key)
        return self

    @property
    def piles(self) -> list[PileAxis]:
        """Each pile's position and lean."""
        if self.positions:
            return [position.axis for position in self.positions]
        assert self.rows and self.per_row and self.spacing
        batter = self.batter or 0.0
        batters = (batter.longitudinal, batter.transverse) if isinstance(batter, GridBatter) else (batter, batter)
        return grid_piles(self.rows, self.per_row, self.spacing, batters)

    @property
    def is_plain(self) -> bool:
        """Whether it is a grid of vertical piles with no cap or scour, which six separate springs stand for."""
        return not (self.positions or self.batter or self.cap or self.scour)

    @property
    def head_depth(self) -> float:
        """The depth of the piles' heads below the ground surface, in m. It is negative where they stand above it."""
        if self.cap is None:
            return 0.0
        return self.cap.thickness if self.cap.depth is None else self.cap.depth


def grid_piles(rows: int, per_row: int, spacing: float, batters: tuple[float, float] = (0.0, 0.0)) -> list[PileAxis]:
    """List the piles of a grid, whose outer ones lean outward by the longitudinal and the transverse batter."""
    piles = []
    for x, run_x in _grid_line(rows, spacing, batters[0]):
        for y, run_y in _grid_line(per_row, spacing, batters[1]):
            share = max(abs(run_x), abs(run_y)) / (math.hypot(run_x, run_y) or 1.0)
            piles.append(PileAxis(x, y, share * run_x, share * run_y))
    return piles


def _grid_line(count: int, spacing: float, batter: float) -> list[tuple[float, float]]:
    """List the positions along one side of a grid, each with its signed batter."""
    runs = {0: -batter, count - 1: batter} if count > 1 else {}
    return [(spacing * (index - (count - 1) / 2), runs.get(index, 0.0)) for index in range(count)]
