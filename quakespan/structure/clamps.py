"""Deck ends that their abutments clamp against rotation in plan."""

from quakespan.bridge.description import Bridge
from quakespan.structure.attachments import Restraint
from quakespan.structure.links import YAW, Spring
from quakespan.structure.structure import Structure

_STIFFER = 1e3  # than the span's own end, for the spring that stands for a clamp


def add_clamps(structure: Structure, bridge: Bridge) -> None:
    """Hold each deck end that is `clamped_in_plan` to its abutment, which may itself turn on its foundation."""
    for abutment in bridge.abutments:
        if not abutment.clamped_in_plan:
            continue
        structure.begin(f"{abutment.name}: clamp in plan", abutment.name)
        seat = structure.seats[abutment.name]
        if seat.lower is None:
            structure.add(Restraint(seat.upper, (YAW,)))
            continue
        (span,) = bridge.spans_at(abutment)
        stiffness = {YAW: _STIFFER * 4 * span.modulus * span.properties.i_lateral / span.length}
        name = f"what holds the deck at {abutment.name}: clamp in plan"
        structure.add(Spring(role="hold", name=name, lower=seat.lower, upper=seat.upper, stiffness=stiffness))
