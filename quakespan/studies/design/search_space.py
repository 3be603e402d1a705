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

_USUAL_CHOICES = {  # bars, hoops and their spacings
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
_LEAST_CLEAR_SPACING = 1.5 * INCH  # the least gap between bars, and between hoops
_WIDEST_BAR_SPACING = 12 * INCH


@dataclass(frozen=True)
class LongitudinalSteel:
    """A cage to try: the outline of a section, and its longitudinal bars."""

    outline: Outline
    bar: Bar
    count: int

    @property
    def area(self) -> float:
        """The area of all its bars, in m²."""
        return self.count * self.bar.area


@dataclass(frozen=True)
class TransverseSteel:
    """Hoops or ties to try: their bar, bundle and spacing."""

    bar: Bar
    bundle: int  # bars side by side
    spacing: float  # m

    @property
    def area_per_length(self) -> float:
        """The area of one leg per length of column, in m²/m."""
        return self.bundle * self.bar.area / self.spacing


class SearchSpace:
    """All the `cages` and `ties` that the search may try in one section, each list from the lightest up."""

    def __init__(self, bridge: Bridge, name: str) -> None:
        keys = bridge.sections[name]
        assert isinstance(keys, Reinforced)
        self.bridge = bridge
        self.name = name
        self.keys = keys
        search = bridge.search
        bars, hoops, spacings = _USUAL_CHOICES[bridge.units]
        self.ties = sorted(
            (
                TransverseSteel(bar, bundle, spacing)
                for bar in search.hoop_sizes or map(parse_bar, hoops)
                for bundle in search.bundles
                for spacing in search.spacings or spacings
                if spacing - bundle * bar.diameter >= _LEAST_CLEAR_SPACING * (1 - 1e-9)
            ),
            key=lambda ties: (ties.area_per_length, ties.bundle, ties.spacing),
        )
        outlines = [keys.outline]
        if search.diameters and isinstance(keys, CircularSection):
            outlines = [Outline.circle(diameter) for diameter in search.diameters]
        self.cages = sorted(
            (
                LongitudinalSteel(outline, bar, count)
                for outline in outlines
                for bar in search.bar_sizes or map(parse_bar, bars)
                for count in self._counts(outline, bar)
            ),
            key=lambda cage: (cage.area, cage.outline.area),
        )

    def _counts(self, outline: Outline, bar: Bar) -> list[int]:
        """List the bar counts that leave room for concrete to pass, inside the largest hoops."""
        hoop = max((ties.bar.diameter for ties in self.ties), default=0.0)
        ring = outline.inset(self.keys.cover + hoop + bar.diameter / 2).perimeter
        most = int(ring / (bar.diameter + max(1.5 * bar.diameter, _LEAST_CLEAR_SPACING)))
        if listed := self.bridge.search.bar_counts:
            return [count for count in listed if count <= most and (outline.round or count % 2 == 0)]
        return list(range(max(2 * math.ceil(ring / _WIDEST_BAR_SPACING / 2), 6), most + 1, 2))

    def steel_volume(self, cage: LongitudinalSteel, ties: TransverseSteel) -> float:
        """Give the volume of bars and hoops per length of column, in m³/m: what the search makes least."""
        core = cage.outline.inset(self.keys.cover + ties.bar.diameter / 2)
        described = self.keys.transverse
        legs = described.leg_counts if described else (2, 2)
        return cage.area + ties.area_per_length * (
            core.perimeter if core.round else legs[0] * core.longitudinal + legs[1] * core.transverse
        )

    def changes(self, cage: LongitudinalSteel, ties: TransverseSteel) -> dict[KeyPath, Any]:
        """List the keys to change, with their new values, to give the section this reinforcement."""
        show = Display(self.bridge.units)
        at = ("sections", self.name)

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
        if cage.outline != self.keys.outline:
            changes[(*at, "diameter")] = written(cage.outline.longitudinal)
        return changes
