"""What the keys of every reinforced concrete section share: the core, the places of the bars, and their fit."""

import math
from typing import Self

import numpy as np

from quakespan.bridge.cage import BUNDLE_INSET, BarGroup, check_cage, points_by_face
from quakespan.bridge.keys.bars import Bar
from quakespan.bridge.keys.fields import Clearance, Keys, Name
from quakespan.bridge.keys.reinforcement import BarLayout, Bars, InnerRing, Prestress, Transverse
from quakespan.bridge.outline import Array, Outline
from quakespan.bridge.polygon import CirclesOutline, as_points, row_of_circles
from quakespan.inputs.errors import Fault, KeyPath

WIDEST_INTERLOCK = 0.75  # the distance between the centres of interlocking cores, over their diameter


class Reinforced(Keys):
    """The base of every reinforced concrete section: its concrete, cover and reinforcement."""

    concrete: Name
    """The name of its concrete, in `materials`."""
    cover: Clearance
    """The clear cover to the transverse reinforcement."""
    bars: Bars
    """The longitudinal (main) bars."""
    transverse: Transverse | None = None
    """The transverse reinforcement: hoops, a spiral or ties. Default: none, so that the core is unconfined."""

    @property
    def outline(self) -> Outline:
        """The outer boundary of the section."""
        raise NotImplementedError

    @property
    def hole_outlines(self) -> tuple[Outline, ...]:
        """The boundaries of the section's holes."""
        return ()

    @property
    def origin(self) -> Array:
        """The member's axis, in the coordinates in which the description gives points."""
        return np.zeros(2)

    @property
    def strands(self) -> Prestress | None:
        """The strands just inside the transverse steel of a solid prestressed section."""
        return None

    @property
    def circular_cores(self) -> int:
        """The number of circular spirals or hoops in an outline that is no circle, or 0 where the steel follows it."""
        return 0

    @property
    def net_area(self) -> float:
        """The gross area of the concrete, without its holes."""
        return self.outline.area - sum(hole.area for hole in self.hole_outlines)

    @property
    def bar_area(self) -> float:
        """The area of all the longitudinal bars, without strands. It is zero until the bars are counted."""
        return sum(group.area for group in self.bar_groups())

    @property
    def single_ring(self) -> bool:
        """Whether the longitudinal steel is one ring of single bars, evenly spaced."""
        bars = self.bars
        return bars.bundle == 1 and not (bars.per_face or bars.at or bars.rings or bars.interlocking or self.strands)

    @property
    def _hoop_diameter(self) -> float:
        return self.transverse.size.diameter if self.transverse else 0.0

    @property
    def core_outline(self) -> Outline:
        """The boundary of the confined core, at the centreline of the transverse reinforcement."""
        outline, by = self.outline, self.cover + self._hoop_diameter / 2
        if not (cores := self.circular_cores):
            return outline.inset(by)
        box = Outline(outline.longitudinal, outline.transverse, False).inset(by)
        return Outline.circle(box.least) if cores == 1 else row_of_circles(box, cores, "interlocking")

    @property
    def bar_outline(self) -> Outline:
        """The line through the centres of the main bars, or of their bundles. Any strands lie just outside it."""
        diameter = self.bars.size.diameter
        strand = self.strands.strand.diameter if self.strands else 0.0
        bundled = BUNDLE_INSET[self.bars.bundle] * diameter
        return self.core_outline.inset((self._hoop_diameter + diameter) / 2 + strand + bundled)

    def strand_group(self) -> BarGroup | None:
        """Lay out the strands of a solid prestressed section."""
        if not (strands := self.strands):
            return None
        ring = self.core_outline.inset((self._hoop_diameter + strands.strand.diameter) / 2)
        return _around(("prestress", "count"), strands.strand, ring, strands.count, 1)

    def bar_groups(self) -> list[BarGroup]:
        """Lay out the longitudinal bars, the first ring first. There are none until the bars are counted."""
        bars = self.bars
        if not bars.count:
            return []
        first = self.bar_outline
        groups = [self._ring(bars, ("bars",), bars.size, first)]
        for index, ring in enumerate(bars.rings):
            at: KeyPath = ("bars", "rings", index)
            groups.append(self._ring(ring, at, ring.size or bars.size, self._inner_line(ring, at)))
        if extra := bars.interlocking:
            if not self.circular_cores > 1:
                fix = "remove it, or give 'transverse' with 'type: spiral' and 'cores'"
                raise Fault("this section has no interlocking spirals or hoops", fix, "bars", "interlocking")
            assert isinstance(first, CirclesOutline)
            places = as_points(first.overlap_points(extra.count))
            groups.append(BarGroup(("bars", "interlocking"), extra.size or bars.size, first, len(places), 1, places))
        return groups

    def _inner_line(self, ring: InnerRing, at: KeyPath) -> Outline:
        """Give the line through the centres of a further ring's bars."""
        if ring.at:
            return self.bar_outline
        if ring.inset:
            line = self.bar_outline.inset(ring.inset)
            if line.least <= 0:
                raise Fault("this leaves no room for the ring", "reduce it, or check its unit", *at, "inset")
            return line
        if len(holes := self.hole_outlines) != 1:
            raise Fault("this ring has no place", "add 'inset', its distance inside the first ring", *at)
        diameter = (ring.size or self.bars.size).diameter
        return holes[0].inset(-self.cover - self._hoop_diameter - (0.5 + BUNDLE_INSET[ring.bundle]) * diameter)

    def _ring(self, ring: BarLayout, at: KeyPath, size: Bar, line: Outline) -> BarGroup:
        assert ring.count
        if ring.at:
            if getattr(self, "type", "") != "polygon":
                raise Fault("only a polygon takes bars one by one", "use 'count', or 'type: polygon'", *at, "at")
            places = as_points(np.array(ring.at) - self.origin)
            return BarGroup((*at, "at"), size, line, len(places), ring.bundle, places)
        if faces := ring.per_face:
            if line.shape != "rectangle":
                raise Fault("only a rectangular ring has faces", "use 'count'", *at, "per_face")
            places = as_points(points_by_face(line, faces.width, faces.depth))
            return BarGroup((*at, "per_face"), size, line, len(places), ring.bundle, places)
        return _around((*at, "count"), size, line, ring.count // ring.bundle, ring.bundle)

    def with_bar_count(self, count: int, *, inner_rings: bool = True) -> Self:
        """Copy the section with `count` bars spaced evenly in its first ring, as above a cut-off.

        Bundles lose bars where that gives the count, and otherwise become single bars. Further rings stay, unless
        `inner_rings` is false. Raises `Fault` if the bars do not fit, or were placed one by one.
        """
        bars = self.bars
        if not bars.count or (bars.at and count % len(bars.at)):
            raise Fault("these bars cannot be thinned evenly", "describe the section with fewer bars by itself", "bars")
        places = bars.count // bars.bundle
        if count % places == 0 and count <= bars.count:
            changes: dict[str, object] = {"count": count, "bundle": count // places}
        else:
            changes = {"count": count, "bundle": 1, "per_face": None}
        if not inner_rings:
            changes["rings"] = []
        return self.model_copy(update={"bars": bars.model_copy(update=changes)}).check_fit()

    def check_fit(self) -> Self:
        """Raise `Fault` unless the cover and the reinforcement fit the section and suit its shape."""
        outline = self.outline
        if outline.least > 20:
            raise Fault(f"a size of {outline.least:.4g} m is not plausible", "check its unit")
        no_core = Fault(
            "the cover and the steel leave no room for a core", "check the units of the size and the cover", "cover"
        )
        if 2 * self.cover + self._hoop_diameter >= outline.least:
            raise no_core
        self._check_cores()
        if self.bar_outline.least < outline.least / 3:
            raise no_core
        count = (self.bars.count or 0) if self.single_ring else 0
        if count > (room := int(self.bar_outline.perimeter / self.bars.size.diameter)):
            fix = f"use fewer bars or a larger section: {room} would already touch"
            raise Fault(f"{count} bars do not fit in one ring", fix, "bars", "count")
        groups = self.bar_groups()
        if self.transverse:
            self._check_ties(self.transverse)
        if not self.single_ring or outline.shape not in ("circle", "rectangle"):
            strands = self.strand_group()
            check_cage([strands, *groups] if strands else groups, outline, self.hole_outlines)
        return self

    def _check_cores(self) -> None:
        """Refuse circular spirals or hoops that do not interlock, or that stand out of the concrete."""
        outline, cores = self.outline, self.circular_cores
        at = ("transverse", "cores") if self.transverse and self.transverse.cores else ("transverse",)
        if not cores:
            if self.transverse and self.transverse.cores and not (outline.round and self.transverse.cores == 1):
                raise Fault("only a solid oblong, octagon or rectangle has interlocking cores", "remove it", *at)
            return
        diameter = outline.least - 2 * self.cover - self._hoop_diameter
        extra = abs(outline.longitudinal - outline.transverse)
        needed = math.ceil(extra / (WIDEST_INTERLOCK * diameter) - 1e-6) + 1
        if cores < needed:
            apart = f"their centres are {extra / max(cores - 1, 1) / diameter:.2f} diameters apart"
            problem = f"{apart}, and may be {WIDEST_INTERLOCK} at most" if cores > 1 else "one cannot fill this section"
            raise Fault(f"the spirals do not interlock: {problem}", f"give 'cores: {needed}', or use ties", *at)
        if cores > 1 and extra / (cores - 1) < 0.1 * diameter:
            raise Fault("the spirals lie on top of each other", "use fewer 'cores', or ties", *at)
        if outline.clearance(self.core_outline.corners(64)).min() < self.cover / 2 + self._hoop_diameter / 2:
            raise Fault("the chamfers cut into the cover of the spirals", "reduce 'chamfer', or use ties", "chamfer")

    def _check_ties(self, ties: Transverse) -> None:
        outline, cross, hollow = self.outline, ties.cross_ties, getattr(self, "type", "") == "hollow"
        if self.circular_cores:
            if ties.given("legs") or cross:
                raise Fault("circular hoops have no legs or cross-ties", "use 'type: tie'", "transverse")
        elif outline.round and (ties.type == "tie" or ties.given("legs") or (cross and not hollow)):
            raise Fault("a round section has no ties or legs", "use 'hoop' or 'spiral'", "transverse")
        elif outline.shape == "rectangle" and ties.type == "spiral":
            fix = "use 'type: tie'" + ("" if hollow else ", or give the number of interlocking 'cores'")
            raise Fault("a rectangle has no spiral", fix, "transverse", "type")
        if not cross:
            return
        at = ("transverse", "cross_ties")
        if hollow:
            if not cross.spacing or cross.longitudinal or cross.transverse:
                raise Fault("a hollow section's cross-ties run through its wall", "give only their 'spacing'", *at)
            if not any(ring.inset is None for ring in self.bars.rings):
                fix = "add the bars at the inner face, as 'bars.rings' with no 'inset'"
                raise Fault("these cross-ties have no inner bars to hold", fix, *at)
        elif cross.spacing:
            fix = "give the numbers that run 'longitudinal' and 'transverse'"
            raise Fault("only a hollow section's cross-ties have a spacing", fix, *at, "spacing")
        elif faces := self.bars.per_face:
            for key, bars in (("longitudinal", faces.width), ("transverse", faces.depth)):
                if getattr(cross, key) > bars - 2:
                    problem = f"a face has only {bars - 2} bars between its corners for these cross-ties to hold"
                    raise Fault(problem, "use fewer cross-ties, or more bars", *at, key)


def _around(at: KeyPath, size: Bar, line: Outline, count: int, bundle: int) -> BarGroup:
    """Space bars or bundles evenly around a line."""
    if not line.round and count % 2:
        noun = "a rectangle" if line.shape == "rectangle" else "a ring that is not a circle"
        raise Fault(f"{noun} takes an even number of {'bundles' if bundle > 1 else 'bars'}", "add or remove one", *at)
    places = () if line.shape in ("circle", "rectangle") else as_points(line.points(count))
    return BarGroup(at, size, line, count, bundle, places)
