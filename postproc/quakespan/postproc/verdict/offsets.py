"""The offsets of a bridge's seats and joints in service, as the summary lists them and warns of them."""

from collections.abc import Iterator
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.seats import DeckJoint, Seat, joints, seats
from quakespan.inputs.display import Display
from quakespan.mechanics.offsets import extreme_offsets, fixed_points, service_closing, service_opening
from quakespan.postproc.check import Findings


def offsets_record(bridge: Bridge) -> dict[str, Any]:
    """Give the summary's `movements`: the deck's strains, the points of no movement, and each place's offsets."""
    assert bridge.movements is not None
    places: list[Seat | DeckJoint] = [*seats(bridge), *joints(bridge)]
    moving = [place for place in places if not (isinstance(place, Seat) and _is_integral(place))]
    return {
        "strain": bridge.movements.strains,
        "fixed_points": fixed_points(bridge),
        "offsets": {place.name: extreme_offsets(bridge, place) for place in moving},
    }


def _is_integral(seat: Seat) -> bool:
    return seat.kind == "abutment" and not seat.opening


def offset_notices(bridge: Bridge) -> Findings:
    """Warn of gaps that close and restrainers that tighten in service, and state what the offsets assume."""
    assert bridge.movements is not None
    located = "as given" if bridge.movements.fixed_points else "from uncracked columns on rigid foundations"
    assumed = (
        f"The offsets take each frame's point of no movement {located}. They change gaps, slack and travel; "
        "the forces that they lock into piers and bearings are left out."
    )
    return Findings("movements", warnings=list(_used_up(bridge)), assumptions=[assumed])


def _used_up(bridge: Bridge) -> Iterator[str]:
    show = Display(bridge.units)
    expanded, contracted = bridge.under("expanded"), bridge.under("contracted")
    places: list[Seat | DeckJoint] = [*seats(bridge), *joints(bridge)]
    for place in places:
        if isinstance(place, Seat):
            wall, cables = place.restraint("longitudinal"), place.restrainers
            gap = wall.gap if isinstance(wall, BackwallSeat) else None
        else:
            gap, cables = place.keys.gap, place.keys.restrainers
        closing = max(service_closing(each, place) for each in (expanded, contracted))
        opening = max(service_opening(each, place) for each in (expanded, contracted))
        if gap is not None and closing > gap:
            yield (
                f"The gap at {place.name} closes in service, by {show(closing, 'displacement')} of "
                f"{show(gap, 'displacement')}. It is analysed as just closed, with no thrust: widen it."
            )
        if cables and opening > cables.slack:
            yield (
                f"The restrainers at {place.name} tighten in service, by {show(opening, 'displacement')} of "
                f"{show(cables.slack, 'displacement')}. They are analysed as just taut, with no force: add slack."
            )
