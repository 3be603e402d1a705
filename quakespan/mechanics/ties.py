"""The stiffness and strength of what ties a deck down only after its dead load: locked units and link slabs."""

from typing import NamedTuple

from quakespan.bridge.keys.devices import LinkSlab, ShockTransmission

_LOCKING_STROKE = 0.002  # m, of a shock transmission unit under its rated force, unless its stiffness is given
_BAR_MODULUS = 200e9


class Tie(NamedTuple):
    """A linear spring, and the force that it may carry."""

    stiffness: float
    strength: float


def locked_units(units: ShockTransmission) -> Tie:
    """Give the stiffness and the rated force of a seat's shock transmission units together."""
    return Tie(units.count * (units.stiffness or units.force / _LOCKING_STROKE), units.count * units.force)


def slab_half(slab: LinkSlab, width: float) -> Tie:
    """Give the axial stiffness and yield force of one half of a link slab. It is cracked, so only its bars count."""
    steel_area = slab.steel_ratio * slab.thickness * width / 2
    return Tie(_BAR_MODULUS * steel_area / slab.length, steel_area * slab.fy)
