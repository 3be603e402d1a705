"""The devices across a seat: restrainers, dampers and shock transmission units."""

from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS
from quakespan.bridge.seats import Seat, carried_span
from quakespan.mechanics.bearings import damper_coefficient
from quakespan.mechanics.contact import run_restrainer
from quakespan.mechanics.ties import locked_units
from quakespan.structure.contacts import edge_node, restrainer_links
from quakespan.structure.dampers import DamperPlace, damper_places
from quakespan.structure.links import Damper, Spring
from quakespan.structure.names import seat_group
from quakespan.structure.shapes.devices import draw_devices
from quakespan.structure.structure import SeatNodes, Structure

_DAMPER_GIVE = 0.001  # m: how far a damper's brace stretches under its rated force, unless its stiffness is given


def add_devices(structure: Structure, bridge: Bridge, seat: Seat, between: SeatNodes) -> None:
    """Add a seat's devices between its two nodes, whose `angle` is the road's direction there."""
    assert between.lower is not None
    if seat.restrainers:
        cables, spring = restrainer_links(seat.restrainers, seat.name, seat_group(seat), between, seat.opening)
        cables.law = run_restrainer(bridge, seat, seat.restrainers)
        structure.add(cables)
        structure.add(spring)
    for place in damper_places(seat):
        structure.add(_damper(bridge, place, between))
    if units := seat.shock_transmission:
        structure.add(
            Spring(
                role="shock transmission",
                name=f"the shock transmission units at {seat.name}",
                lower=between.lower,
                upper=between.upper,
                angle=between.angle + seat.turn(seat.restraint_axes(units.direction)),
                path=f"{seat_group(seat)}/springs/{units.direction}",
                stiffness={AXIS[units.direction]: locked_units(units).stiffness},
            )
        )
    if seat.dampers or seat.shock_transmission:
        structure.add_shape(partial(draw_devices, seat=seat, lower=between.lower))


def _damper(bridge: Bridge, place: DamperPlace, between: SeatNodes) -> Damper:
    seat, keys, lower, upper = place.seat, place.keys, between.lower, between.upper
    assert lower is not None
    if place.offset:
        at = upper.place.turned(between.angle + seat.skew - upper.place.angle).shifted(left=place.offset)
        lower, upper = (edge_node(root, at, carried_span(bridge, seat)) for root in (lower, upper))
    return Damper(
        name=f"the {place.label} at {seat.name}",
        lower=lower,
        upper=upper,
        angle=between.angle + seat.turn(seat.axes),
        path=place.path,
        dof=AXIS[keys.direction],
        stiffness=keys.count * (keys.stiffness or keys.force / _DAMPER_GIVE),
        coefficient=damper_coefficient(keys),
        exponent=keys.exponent,
        own_movement=bool(place.offset),
    )
