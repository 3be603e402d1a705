"""Running the capacity spectrum methods on a bridge: the summary's block, the warnings, and the checks."""

from contextlib import suppress
from functools import partial
from typing import Any

from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import is_isolated
from quakespan.postproc.check import Findings, Unavailable, if_known
from quakespan.postproc.csm.bridge_push import strains_at
from quakespan.postproc.csm.check import AllEstimates, check_points
from quakespan.postproc.csm.estimates import Estimates, estimate
from quakespan.postproc.csm.solver import EXCEEDED, OFF_CURVE, OK, point_record, severity
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics
from quakespan.postproc.verdict.one_sense import note_missing_senses

_BY_SENSE = ("displacement", "status", "spectral_displacement", "acceleration_g")


def assess(response: Response, *, with_checks: bool) -> tuple[Findings, dict[str, Any]]:
    """Solve every method in both directions. Return the findings, and the `csm` block of the summary."""
    findings = Findings("csm")
    chosen = response.bridge.csm.method
    block: dict[str, Any] = {}
    isolated = is_isolated(response.bridge)
    estimates: AllEstimates = {
        d: [] if isolated else if_known(partial(estimate, response, d)) or [] for d in DIRECTIONS
    }
    statics = Statics(response)
    note_missing_senses(findings, response, with_checks=with_checks)
    for direction, senses in estimates.items():
        if response.deck_is_held(direction):
            findings.warnings.append(
                f"An abutment holds the deck, so the bridge was not pushed over in the {direction} direction, and the "
                "capacity spectrum methods give no verdict there. The held abutment's connection takes the deck's "
                "inertia: see its check, connection-force."
            )
        if senses and senses[0].points:
            block[direction] = {id: _record(statics, senses, id) for id in senses[0].points}
        if not with_checks:
            continue
        if senses and chosen in senses[0].points:
            findings.warnings += _warnings(_governing(senses, chosen), chosen)
        check_points(findings, response, estimates, direction)
    if block and with_checks and not response.bridge.site.site_class and chosen in ("miranda-bertero", "fema440-cm"):
        findings.assumptions.append(f"{chosen} takes site class D, since none is given.")
    return findings, block


def _governing(senses: list[Estimates], id: str) -> Estimates:
    """Choose the sense with no point or one past its curve's end; else the one with the larger displacement."""

    def rank(in_sense: Estimates) -> tuple[int, float]:
        point = in_sense.points[id]
        trouble = severity(point.status) if point.d is None or severity(point.status) >= severity(OFF_CURVE) else 0
        return trouble, float(f"{point.d or 0:.6g}")  # round-off must not choose

    return max(senses, key=rank)


def _record(statics: Statics, senses: list[Estimates], id: str) -> dict[str, Any]:
    """Make one method's entry in the summary."""
    in_sense = _governing(senses, id)
    record = point_record(in_sense.points[id], in_sense.push.curve.participation)
    record["sense"] = in_sense.push.result.sense
    record["senses"] = {}
    for each in senses:
        own = point_record(each.points[id], each.push.curve.participation)
        record["senses"][each.push.result.sense] = {key: own[key] for key in _BY_SENSE}
        reason = each.points[id].no_pass_reason
        if reason and record["in_range"]:
            record["in_range"] = False
            record["notes"].append(f"in the {each.push.result.sense} sense, {reason}")
    if in_sense.history:
        record["history_displacement"] = in_sense.history
        record["error"] = record["displacement"] and record["displacement"] / in_sense.history - 1
    supports = statics.response.bridge.supports if in_sense.points[id].d is not None else []
    record["supports"] = {support.name: _at_support(statics, senses, id, support) for support in supports}
    return record


def _at_support(statics: Statics, senses: list[Estimates], id: str, support: Abutment | Bent) -> dict[str, Any]:
    """Make one support's entry, for the sense of push that displaces it more."""
    response = statics.response
    direction = senses[0].push.direction

    def displacement(in_sense: Estimates) -> float:
        return in_sense.support_displacements[id][support.name][AXIS[direction]]

    in_sense = max((each for each in senses if each.support_displacements.get(id)), key=displacement)
    largest = displacement(in_sense)
    entry: dict[str, Any] = {"displacement": largest, "sense": in_sense.push.result.sense}
    if isinstance(support, Bent):
        with suppress(Unavailable):
            entry["ductility"] = statics.ductility(support, direction, largest)
            if id == "modal-pushover":
                # Combined modes have no step of their own, so their strains are the bent's at that displacement.
                worse = response.capacities(support, direction).index(response.capacity(support, direction))
                entry.update(strains_at(response.bent_pushovers(support, direction)[worse], support, largest))
            else:
                entry.update(in_sense.push.strains(support, in_sense.points[id].d or 0))
    return entry


def _warnings(in_sense: Estimates, chosen: str) -> list[str]:
    point = in_sense.points[chosen]
    where = f"Capacity spectrum, {in_sense.push.direction}, {chosen}"
    texts = [f"{where}: {note}." for note in point.notes]
    if point.status != OK:
        extrapolated = "; the displacement is extrapolated" if point.d and point.status in (EXCEEDED, OFF_CURVE) else ""
        texts.insert(0, f"{where}: {point.status}{extrapolated}.")
    if len(in_sense.checked_methods(chosen)) > 1:
        texts.append(
            f"{where}: the pushed mode holds only {in_sense.push.result.attributes['mass_ratio']:.0%} of the mass, "
            "so each bent is checked for the larger of this and modal-pushover."
        )
    return texts
