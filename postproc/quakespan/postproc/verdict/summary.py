"""The verdict on an archive, as summary.json holds it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.fields import watching
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.files import file_error
from quakespan.postproc.check import STATUSES, Findings, if_known, worst_of
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.assess import assess
from quakespan.postproc.csm import assessment as csm
from quakespan.postproc.ddbd import assessment as ddbd
from quakespan.postproc.response.audit import worst_residuals
from quakespan.postproc.response.histories import HistoryPeaks
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.road_axes import elastic_in_road_axes
from quakespan.postproc.verdict import exceeded, notices
from quakespan.postproc.verdict.advice import advice
from quakespan.postproc.verdict.assumptions import assumptions
from quakespan.postproc.verdict.unused_keys import unused_keys, unused_notices

Summary = dict[str, Any]


def summarise(response: Response, codes: Sequence[str] | None = None) -> Summary:
    """Against `codes`, or else those of the description."""
    if "variants" not in response.archive.plan:
        message = "this archive was written before format 1 was settled, and lacks what the checks need"
        raise file_error(response.archive.path, message, "run the bridge again")
    bridge = response.bridge
    codes = list(bridge.codes if codes is None else codes)
    with watching() as was_read:
        _ = Response(response.archive).spectrum  # worked out afresh, so that the site's keys are seen to be read
        findings, points = _assess(response, codes)
        others = {name: _assess(variant, codes) for name, variant in response.variants.items()}
        ddbd_findings, design = ddbd.assess(response) if bridge.design else (Findings("ddbd"), {})
    findings.append(ddbd_findings)
    checks = worst_of(
        _records(response, findings), {name: _records(response, found) for name, (found, _) in others.items()}
    )
    texts = list(dict.fromkeys(text for found in findings for text in found.warnings))
    for name, (found, _) in others.items():
        own = [*notices.outcomes(response.variants[name]), *(text for each in found for text in each.warnings)]
        texts += [f"In the {name} run: {text}" for text in own if text not in texts]
    counts = {status: sum(check["status"] == status for check in checks) for status in STATUSES}
    unfinished = notices.unfinished(response)
    unused = unused_keys(response, was_read, finished=not unfinished)
    unused_warning, unused_assumption = unused_notices(unused)
    assumed = list(dict.fromkeys(text for found in findings for text in found.assumptions))
    status = "incomplete" if unfinished else "fail" if counts["fail"] else "pass"
    summary = {
        "name": bridge.name,
        "status": status,
        "verdict": verdict_of(status, counts),
        "counts": counts,
        "codes": codes,
        "weight": response.archive.attributes_of("gravity")["weight"],
        **_results(response, findings, points),
        "variants": {name: _results(response.variants[name], *found) for name, found in others.items()},
        "ddbd": design,
        "audit": worst_residuals(response),
        "checks": checks,
        "steps": [step for found in findings for step in found.steps],
        "warnings": [*unfinished, *notices.outcomes(response), *notices.warnings(response), *texts, *unused_warning],
        "assumptions": [*assumed, *assumptions(response, assumed), *unused_assumption],
        "unused": unused,
        "outside_scope": list(dict.fromkeys(text for found in findings for text in found.outside_scope)),
    }
    return _with_fragility(response, summary) if response.archive.read("fragility", lambda path: False) else summary


def verdict_of(status: str, counts: dict[str, int]) -> str:
    """A status of `pass` says only that nothing fails. This also says how much was checked."""
    if status != "pass":
        return status
    if not counts["pass"]:
        return "nothing-checked"
    return "pass-in-part" if counts["not-checked"] else "pass"


def _with_fragility(response: Response, summary: Summary) -> Summary:
    from quakespan.postproc.fragility.assessment import assess as assess_fragility

    fragility = assess_fragility(response)
    if failed := dict.fromkeys(check["id"] for check in summary["checks"] if check["status"] == "fail"):
        text = f"The bridge fails code checks ({', '.join(failed)}). Its fragility holds only its damage states"
        fragility["warnings"].append(f"{text}, and is too hopeful if it would first fail in another way.")
    instead = "The codes' checks by response history were not made: 'quakespan run' makes them."
    others = [instead if text.startswith("Not run, because of --only") else text for text in summary["warnings"]]
    status = "incomplete" if fragility["status"] == "incomplete" else summary["status"]
    return {
        **summary,
        "status": status,
        "verdict": verdict_of(status, summary["counts"]),
        "fragility": fragility,
        "warnings": [*fragility["warnings"], *others],
        "assumptions": [*fragility["assumptions"], *summary["assumptions"]],
    }


def _assess(response: Response, codes: list[str]) -> tuple[list[Findings], dict[str, Any]]:
    findings = [assess(CODES[code](response), alone=codes == ["aashto-guide"]) for code in codes]
    with_checks = bool(codes) or response.bridge.given("csm")
    by_csm, points = csm.assess(response, with_checks=with_checks)
    findings.append(by_csm)
    beyond = exceeded.exceeded_capacities(response, findings, points)
    if with_checks or response.bridge.design:
        return [*findings, Findings(exceeded.CODE, beyond)], points
    # Where no check was asked for there is none, and so no pass. A collapse has its warning already.
    texts = [exceeded.exceeded_text(check) for check in beyond if not check.component.endswith(", collapse")]
    return [*findings, Findings(exceeded.CODE, warnings=texts)], points


def _records(response: Response, findings: list[Findings]) -> list[dict[str, Any]]:
    return [{**check.record(), **advice(response.bridge, check)} for found in findings for check in found.checks]


def _results(response: Response, findings: list[Findings], points: dict[str, Any]) -> dict[str, Any]:
    """What each run has of its own."""
    isolation = {d: result.attributes for d in DIRECTIONS if (result := response.stored(f"isolation/{d}"))}
    return {
        "modes": _modes(response),
        "supports": {
            support.name: _support(response, support, findings[0].demand) for support in response.bridge.supports
        },
        "history": [_history(history) for history in response.histories],
        "csm": points,
        "isolation": {
            d: {key: value for key, value in found.items() if key != "title"} for d, found in isolation.items()
        },
    }


def _history(peaks: HistoryPeaks) -> dict[str, Any]:
    record = {"motion": peaks.motion, "scale": peaks.scale, "status": peaks.status, "peak": peaks.displacement}
    in_road_axes = {"peak_road_axes": peaks.in_road_axes} if peaks.in_road_axes else {}
    return {**record, **in_road_axes, "reason": peaks.reason}


def _modes(response: Response) -> list[dict[str, float]]:
    modes = if_known(partial(response.result, "modal"))
    rows = zip(modes["period"].tolist(), modes["mass_ratio"].tolist(), strict=True) if modes else ()
    return [{"period": period, "mass_x": x, "mass_y": y, "mass_z": z} for period, (x, y, z) in rows]


def _support(response: Response, support: Abutment | Bent, demand: dict[tuple[str, str], float]) -> dict[str, Any]:
    capacities = {d: if_known(partial(response.capacity, support, d)) for d in DIRECTIONS if isinstance(support, Bent)}
    in_road_axes = if_known(partial(elastic_in_road_axes, response, support)) if support.skew else None
    return {
        "axial_load": if_known(partial(response.dead_load, support)),
        "elastic": {d: if_known(partial(response.elastic_displacement, support, d)) for d in DIRECTIONS},
        **({"road_axes": in_road_axes} if in_road_axes else {}),
        "demand": {d: demand.get((support.name, d)) for d in DIRECTIONS},
        "capacity": {d: vars(capacity) for d, capacity in capacities.items() if capacity},
    }
