"""What is assumed of a bridge's shock transmission units and link slabs."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.seats import seats


def device_assumptions(bridge: Bridge) -> Iterator[str]:
    """State how the units and the slabs are idealised, where the bridge has any."""
    if locked := [seat for seat in seats(bridge) if seat.shock_transmission]:
        yield "Shock transmission units take no dead load, and are locked springs in every other analysis."
        for seat in locked:
            if seat.is_locked("longitudinal") and isinstance(seat.longitudinal, BackwallSeat):
                yield f"The deck is locked to {seat.name}, so its backwall and backfill are left out."
    if any(seat.link_slab for seat in seats(bridge)):
        yield "Link slabs have the stiffness of their bars, and no force from dead load, traffic or temperature."
