"""The bars, hoops and sizes that `design --method auto` may choose from."""

import math
from dataclasses import dataclass
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.bars import Bar, parse_bar
from quakespan.bridge.keys.sections import CircularSection, Reinforced
from quakespan.bridge.outline import Outline
from quakespan.inputs.display import Display
from quakespan.inputs.errors import KeyPath
from quakespan.inputs.units import INCH

_USUAL = {  # bars, hoops and their spacings
    "us": (
        ("#8", "#9", "#10", "#11", "#14", "#18"),
        ("#4", "#5", "#6", "#7", "#8"),
        [n / 2 * INCH for n in range(6, 17)],
    ),
    "si": (
        ("25 mm", "28 mm", "32 mm", "36 mm", "40 mm"),
        ("12 mm", "16 mm", "20 mm", "25 mm"),
        [n / 40 for n in range(3, 9)],
    ),
}
_CLEAR = 1.5 * INCH  # the least gap between bars, and between hoops
_WIDEST_BARS = 12 * INCH


@dataclass(frozen=True)
class Cage:
    """The size of a section, and its longitudinal bars."""

    outline: Outline
    bar: Bar
    count: int

    @property
    def area(self) -> float:
        return self.count * self.bar.area


@dataclass(frozen=True)
class Ties:
    bar: Bar
    bundle: int
    spacing: float

    @property
    def amount(self) -> float:
        return self.bundle * self.bar.area / self.spacing


class Space:
    def __init__(self, bridge: Bridge, name: str) -> None:
        keys = bridge.sections[name]
        assert isinstance(keys, Reinforced)
        self.bridge, self.name, self.keys, search = bridge, name, keys, bridge.search
        bars, hoops, spacings = _USUAL[bridge.units]
        self.ties = sorted(
            (
                Ties(bar, bundle, spacing)
                for bar in search.hoop_sizes or map(parse_bar, hoops)
                for bundle in search.bundles
                for spacing in search.spacings or spacings
                if spacing - bundle * bar.diameter >= _CLEAR * (1 - 1e-9)
            ),
            key=lambda ties: (ties.amount, ties.bundle, ties.spacing),
        )
        resized = search.diameters if isinstance(keys, CircularSection) else None
        self.cages = sorted(
            (
                Cage(outline, bar, count)
                for outline in (map(Outline.circle, resized) if resized else [keys.outline])
                for bar in search.bar_sizes or map(parse_bar, bars)
                for count in self._counts(outline, bar)
            ),
            key=lambda cage: (cage.area, cage.outline.area),
        )

    def _counts(self, outline: Outline, bar: Bar) -> list[int]:
        """Those that leave room for concrete to pass, around the largest hoops."""
        hoop = max((ties.bar.diameter for ties in self.ties), default=0.0)
        ring = outline.inset(self.keys.cover + hoop + bar.diameter / 2).perimeter
        most = int(ring / (bar.diameter + max(1.5 * bar.diameter, _CLEAR)))
        if given := self.bridge.search.bar_counts:
            return [count for count in given if count <= most and (outline.round or count % 2 == 0)]
        return list(range(max(2 * math.ceil(ring / _WIDEST_BARS / 2), 6), most + 1, 2))

    def steel(self, cage: Cage, ties: Ties) -> float:
        """Its volume per length of column."""
        core, given = cage.outline.inset(self.keys.cover + ties.bar.diameter / 2), self.keys.transverse
        legs = (given.legs.longitudinal, given.legs.transverse) if given else (2, 2)
        return cage.area + ties.amount * (
            core.perimeter if core.round else legs[0] * core.longitudinal + legs[1] * core.transverse
        )

    def changes(self, cage: Cage, ties: Ties) -> dict[KeyPath, Any]:
        show, at = Display(self.bridge.units), ("sections", self.name)

        def written(length: float) -> str:
            return f"{length / show.size('displacement'):.6g} {show.unit('displacement')}"

        changes: dict[KeyPath, Any] = {(*at, "bars", "count"): cage.count, (*at, "bars", "size"): cage.bar.label}
        hoops = {"size": ties.bar.label, "bundle": ties.bundle, "spacing": written(ties.spacing)}
        if self.keys.transverse is None:
            changes[(*at, "transverse")] = {
                "type": "hoop" if cage.outline.round else "tie",
                **hoops,
                "steel": self.keys.bars.steel,
            }
        else:
            changes |= {(*at, "transverse", key): value for key, value in hoops.items()}
        return changes | (
            {(*at, "diameter"): written(cage.outline.longitudinal)} if cage.outline != self.keys.outline else {}
        )
