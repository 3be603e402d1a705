"""Sizing isolators by the simplified method."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Bent, OnBearings
from quakespan.bridge.seats import Seat, is_isolated, seats
from quakespan.cli.terminal import console, print_table
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.jobs.workers import Workers
from quakespan.mechanics.isolation import design_displacement, range_warning
from quakespan.postproc.ddbd.errors import NotConverged
from quakespan.studies.run.analyses import Analyses
from quakespan.studies.run.isolation import unsized
from quakespan.studies.run.runnable import require_runnable


def design_document(bridge: Bridge) -> dict[str, Any]:
    """Isolators with no `radius` or `kd` get Kd = Qd/d. Those that have one are analysed as they are."""
    require_runnable(bridge, sized=False)
    if (spectrum := site_spectrum(bridge)) is None or not is_isolated(bridge):
        cure = "give the site's spectrum, and bearings of type friction-pendulum or lead-rubber"
        raise bridge.source.error(Fault("there is nothing to size", cure, "supports" if spectrum else "site"))
    with Workers(1) as workers:
        analyses = Analyses(bridge, (), spectrum, [], workers.finish)
        last = list(analyses.under_dead_load())[-1].result
    if (isolation := analyses.isolation) is None:
        raise NotConverged(f"{last.attributes['title']} did not finish: {last.attributes['reason']}")

    responses = {direction: isolation.solve(spectrum, direction) for direction in DIRECTIONS}
    deck, bearings = max(response.displacement for response in responses.values()), {}
    for seat in seats(bridge):
        if seat.kind == "hinge" or not (seat.bearings and seat.bearings.isolates):
            continue
        law, count, load = isolation.law(seat, deck), seat.bearings.count, isolation.dead_load.seat_loads[seat.name]
        along, across = (response.bearing_displacements[seat.index] for response in responses.values())
        moved = design_displacement(along, across)
        bearings[seat.name] = {
            "sized": unsized(seat.bearings),
            "load": load / count,
            "qd": law.strength / count,
            "kd": law.stiffness / count,
            "radius": load / law.stiffness if seat.bearings.type == "friction-pendulum" else None,
            "displacement": moved,
            "force": design_displacement(*(law.secant(u) * u / count for u in (along, across))),
        }
    keys = ("displacement", "period", "damping", "damping_factor")
    return {
        "status": "designed",
        **{d: {**{key: getattr(r, key) for key in keys}, "base_shear": sum(r.forces)} for d, r in responses.items()},
        "bearings": bearings,
        "warnings": [text for d, r in responses.items() if (text := range_warning(d, r.period, r.damping))],
    }


def _path(seat: Seat) -> KeyPath:
    support = seat.support
    if isinstance(support, Bent) and seat.kind == "ahead" and support.joint and support.joint.ahead:
        return (*seat.path, "joint", "ahead")
    inside = isinstance(support, Bent) and isinstance(support.connection, OnBearings)
    return (*seat.path, *(("connection",) * inside), "bearings")


def description_changes(bridge: Bridge, document: dict[str, Any]) -> dict[KeyPath, Any]:
    show, changes = Display(bridge.units), {}
    for seat in seats(bridge):
        if (sized := document["bearings"].get(seat.name)) and sized["sized"]:
            key, kind = ("radius", "length") if sized["radius"] else ("kd", "stiffness")
            changes[(*_path(seat), key)] = f"{sized[key] / show.size(kind):.4g} {show.unit(kind)}"
    return changes


def print_design(bridge: Bridge, document: dict[str, Any]) -> None:
    out, show = console(), Display(bridge.units)
    out.print(
        "\n".join(
            [f"Isolators by the simplified method: {bridge.name}", *(f"Warning: {w}" for w in document["warnings"]), ""]
        )
    )
    rows = [
        [
            d,
            show(r["displacement"], "displacement"),
            f"{r['period']:.3f} s",
            f"{r['damping']:.1%}",
            f"{r['damping_factor']:.2f}",
            show(r["base_shear"], "force"),
        ]
        for d in DIRECTIONS
        for r in [document[d]]
    ]
    print_table(rows, "", "Deck", "Teff", "Damping", "BL", "Base shear", right=(1, 2, 3, 4, 5))
    out.print()
    columns = {
        "load": "force",
        "qd": "force",
        "kd": "stiffness",
        "radius": "length",
        "displacement": "displacement",
        "force": "force",
    }
    rows = [
        [name, *(show(each[key], kind) for key, kind in columns.items())] for name, each in document["bearings"].items()
    ]
    print_table(
        rows, "One bearing at", "Dead load", "Qd", "Kd", "Radius", "Displacement", "Force", right=tuple(range(1, 7))
    )
