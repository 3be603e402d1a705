"""The wall of a hollow section whose faces are tied together, as the rules of confinement see it."""

from dataclasses import replace

from quakespan.bridge.keys.sections import HollowSection
from quakespan.bridge.outline import Outline
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.codes.shared.zones import Zone


class _UnrolledWall(Zone):
    """A zone whose `concrete` is its wall, laid flat: cross-ties run through it, and two legs run along it."""

    @property
    def concrete(self) -> ConcreteSection:
        section, keys = super().concrete, self.keys
        assert isinstance(keys, HollowSection) and keys.transverse and section.hoops
        hoops, cross = section.hoops, keys.transverse.cross_ties
        assert cross and cross.spacing
        length = section.area / keys.thickness
        core = keys.thickness - 2 * keys.cover - hoops.bar.diameter
        through = length / cross.spacing * (cross.size or hoops.bar).area / hoops.area
        ratio = (through / length + 2 / core) * hoops.area / hoops.spacing
        return replace(
            section,
            outline=Outline(keys.thickness, length, False),
            core_outline=Outline(core, length, False),
            holes=(),
            hoops=replace(hoops, form="ties", leg_counts=(through, 2), ratio=ratio, cores=0, diameter=0.0),
        )


def as_confined(zone: Zone) -> Zone:
    """Give the zone to apply a rule of confinement to: itself, or its wall if it is hollow with cross-ties."""
    keys = zone.keys
    if isinstance(keys, HollowSection) and keys.transverse and keys.transverse.cross_ties:
        return _UnrolledWall(**vars(zone))
    return zone
