"""A whole structure as solids, for the viewer to mesh and the report to project."""

import math
from dataclasses import dataclass
from functools import cached_property

from quakespan.bridge.description import Bridge
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.outline import Array
from quakespan.bridge.place import Place
from quakespan.structure.layout import lay_out
from quakespan.structure.members import Member
from quakespan.structure.shapes.deck_axis import DeckAxis
from quakespan.structure.shapes.members import draw_member
from quakespan.structure.shapes.sketch import Sketch
from quakespan.structure.shapes.solids import HingeSite, OnDeck, Solid
from quakespan.structure.structure import Structure


@dataclass(frozen=True)
class SolidModel:
    """A structure with the solids that show it."""

    structure: Structure
    axis: DeckAxis
    solids: list[Solid]
    hinge_sites: list[HingeSite]
    deck_tops: dict[str, Place]  # over each support, heading along the road

    def solids_of(self, support: str) -> list[Solid]:
        """List the solids of one support, with its foundations."""
        return [solid for solid in self.solids if solid.piece.support == support]

    @cached_property
    def deck_plates(self) -> list[dict[float, Array]]:
        """Each plate of each span as its rings, by station. A span's top slab comes before its other plates."""
        return [self._by_station(solid) for solid in self._deck_solids]

    @cached_property
    def deck_slabs(self) -> list[dict[float, Array]]:
        """The top slab of each span as its rings, by station. A span with a hinge has two."""
        return [self._by_station(solid) for solid in self._deck_solids if solid.piece.kind == "slab"]

    def deck_section(self, station: float) -> list[Array]:
        """List the rings of the deck's plates at a support or a joint, on both sides. Symbols leave a joint none."""
        return [
            plate[end]
            for plate in self.deck_plates
            for end in (min(plate), max(plate))
            if math.isclose(end, station, abs_tol=1e-6)
        ]

    @property
    def _deck_solids(self) -> list[Solid]:
        return [solid for solid in self.solids if solid.piece.kind in ("slab", "girder") and self._by_station(solid)]

    @staticmethod
    def _by_station(solid: Solid) -> dict[float, Array]:
        mounted = zip(solid.mounts, solid.rings, strict=True)
        return {mount.station: ring for mount, ring in mounted if isinstance(mount, OnDeck)}


def solids_with_symbols(bridge: Bridge) -> SolidModel:
    """Draw a bridge for the viewer: with symbols for its devices, and nominal sizes where it gives none."""
    return _draw(bridge, symbols=True)


@once_per_bridge
def solids_to_scale(bridge: Bridge) -> SolidModel:
    """Draw a bridge for dimensioned drawings: with no symbols, so that each column has its whole clear height."""
    return _draw(bridge, symbols=False)


def _draw(bridge: Bridge, *, symbols: bool) -> SolidModel:
    structure = lay_out(bridge)
    sketch = Sketch(bridge, structure, symbols=symbols)
    for component in structure.components:
        for draw in component.shapes:
            draw(sketch)
        for part in component.parts:
            if isinstance(part, Member):
                draw_member(sketch, part, component.support)
    deck_tops = {}
    for support in bridge.supports:
        rise = max((span.depth - span.properties.centroid for span in bridge.spans_at(support)), default=0.0)
        deck_tops[support.name] = structure.supports[support.name].place.turned(-support.skew).shifted(up=rise)
    return SolidModel(structure, sketch.axis, sketch.solids, sketch.hinge_sites, deck_tops)
