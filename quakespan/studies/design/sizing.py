"""Sizing isolators by the simplified method."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent, OnBearings
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.jobs.workers import Workers
from quakespan.mechanics.isolation import IsolatedResponse, design_displacement, isolation_range_warning
from quakespan.postproc.ddbd.errors import NotConverged
from quakespan.studies.run.gravity import analyse_gravity
from quakespan.studies.run.isolation import Isolation, is_unsized
from quakespan.studies.run.runnable import require_runnable


def design_document(bridge: Bridge) -> dict[str, Any]:
    """Size the isolators, and return the deck's response in each direction and one bearing's values at each seat.

    Values are in SI. Isolators with no `radius` or `kd` get Kd = Qd/d. Those that have one are analysed as they are.
    """
    require_runnable(bridge, sized=False)
    spectrum = site_spectrum(bridge)
    if spectrum is None or not is_isolated(bridge):
        fix = "give the site's spectrum, and bearings of type friction-pendulum or lead-rubber"
        raise bridge.source.error(Fault("there is nothing to size", fix, "supports" if spectrum else "site"))
    with Workers(1) as workers:
        gravity = analyse_gravity(bridge, spectrum, workers.finish)
    isolation = gravity.isolation
    if isolation is None:
        raise NotConverged(gravity.analyses[-1].failure)

    responses = {direction: isolation.solve(spectrum, direction) for direction in DIRECTIONS}
    document: dict[str, Any] = {"status": "designed"}
    warnings = []
    for direction, response in responses.items():
        values = {key: getattr(response, key) for key in ("displacement", "period", "damping", "damping_factor")}
        document[direction] = {**values, "base_shear": sum(response.forces)}
        if warning := isolation_range_warning(direction, response.period, response.damping):
            warnings.append(warning)
    bearings = {
        seat.name: _one_bearing(isolation, seat, responses)
        for seat in seats(bridge)
        if seat.kind != "hinge" and seat.bearings and seat.bearings.isolates
    }
    return {**document, "bearings": bearings, "warnings": warnings}


def _one_bearing(isolation: Isolation, seat: Seat, responses: dict[Direction, IsolatedResponse]) -> dict[str, Any]:
    assert seat.bearings
    law = isolation.law(seat, max(response.displacement for response in responses.values()))
    count = seat.bearings.count
    load = isolation.dead_load.seat_loads[seat.name]
    displacements = [response.bearing_displacements[seat.index] for response in responses.values()]
    return {
        "sized": is_unsized(seat.bearings),  # by this design, and not by the description
        "load": load / count,
        "qd": law.strength / count,
        "kd": law.stiffness / count,
        "radius": load / law.stiffness if seat.bearings.type == "friction-pendulum" else None,
        "displacement": design_displacement(*displacements),
        "force": design_displacement(*(law.secant(each) * each / count for each in displacements)),
    }


def _bearings_key(seat: Seat) -> KeyPath:
    support = seat.support
    if isinstance(support, Bent) and seat.kind == "ahead" and support.joint and support.joint.ahead:
        return (*seat.path, "joint", "ahead")
    if isinstance(support, Bent) and isinstance(support.connection, OnBearings):
        return (*seat.path, "connection", "bearings")
    return (*seat.path, "bearings")


def description_changes(bridge: Bridge, document: dict[str, Any]) -> dict[KeyPath, Any]:
    """List the keys to change, with their new values, to write a `design_document` into the description."""
    show = Display(bridge.units)
    changes = {}
    for seat in seats(bridge):
        bearing = document["bearings"].get(seat.name)
        if bearing and bearing["sized"]:
            key, kind = ("radius", "length") if bearing["radius"] else ("kd", "stiffness")
            changes[(*_bearings_key(seat), key)] = f"{bearing[key] / show.size(kind):.4g} {show.unit(kind)}"
    return changes
