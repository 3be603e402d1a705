"""What is refused before the engine starts: what is not sized, and what cannot stand."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.sanity.stability import mechanisms
from quakespan.bridge.seats import seats
from quakespan.inputs.errors import Fault
from quakespan.studies.run.isolation import unsized


def require_runnable(bridge: Bridge, *, sized: bool = True) -> None:
    faults = list(_unsized(bridge) if sized else ()) or list(mechanisms(bridge))
    if faults:
        raise bridge.source.error(*faults)


def _unsized(bridge: Bridge) -> Iterator[Fault]:
    for seat in seats(bridge):
        if seat.bearings and unsized(seat.bearings):
            key = "kd" if seat.bearings.qd else "radius"
            cure = f"add '{key}', or have it sized: quakespan design FILE --method isolation"
            yield Fault(f"the isolators at {seat.name} have no {key}", cure, *seat.path, "bearings")
