"""What is refused before the engine starts: what is not sized, and what cannot stand."""

from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.bridge.sanity.stability import mechanisms
from quakespan.bridge.seats import seats
from quakespan.inputs.errors import Fault
from quakespan.studies.run.isolation import is_unsized


def require_runnable(bridge: Bridge, *, sized: bool = True) -> None:
    """Raise `InputError` if a bridge is a mechanism, or has isolators that are not sized.

    With `sized` false, such isolators are allowed.
    """
    faults = list(_unsized(bridge)) if sized else []
    if not faults:
        faults = list(mechanisms(bridge))
    if faults:
        raise bridge.source.error(*faults)


def _unsized(bridge: Bridge) -> Iterator[Fault]:
    for seat in seats(bridge):
        if seat.bearings and is_unsized(seat.bearings):
            key = "kd" if seat.bearings.qd else "radius"
            fix = f"add '{key}', or have it sized: quakespan design FILE --method isolation"
            yield Fault(f"the isolators at {seat.name} have no {key}", fix, *seat.path, "bearings")
