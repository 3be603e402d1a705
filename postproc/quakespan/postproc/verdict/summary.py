"""The verdict on an archive, as summary.json holds it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.files import file_error
from quakespan.postproc import second_level
from quakespan.postproc.check import STATUSES, Findings, if_known, worst_of
from quakespan.postproc.codes.shared.assess import assess_codes
from quakespan.postproc.csm import assessment as csm
from quakespan.postproc.ddbd import assessment as ddbd
from quakespan.postproc.estimates import assessment as tests
from quakespan.postproc.response.audit import worst_residuals
from quakespan.postproc.response.histories import HistoryPeaks
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.road_axes import elastic_in_road_axes
from quakespan.postproc.verdict import exceeded, notices
from quakespan.postproc.verdict.advice import advice
from quakespan.postproc.verdict.assumptions import assumptions
from quakespan.postproc.verdict.device_assumptions import device_assumptions
from quakespan.postproc.verdict.offsets import offset_notices, offsets_record
from quakespan.postproc.verdict.unused_keys import unused_keys, unused_notices, watching_keys

Summary = dict[str, Any]  # the contents of summary.json


@dataclass(frozen=True)
class _Assessment:
    """What the codes and the methods find in one run: the bridge as described, or a variant of it."""

    response: Response
    findings: list[Findings]  # each code's in order, and then the methods'
    performance_points: dict[str, Any]  # the summary's `csm`
    tested: tests.TestedAssessment
    second_level: dict[str, Any]  # the summary's; empty if there is none

    def check_records(self) -> list[dict[str, Any]]:
        checks = (check for each in self.findings for check in each.checks)
        return [{**check.record(), **advice(self.response.bridge, check)} for check in checks]

    def tested_records(self) -> list[dict[str, Any]]:
        return [{**check.record(), **advice(self.response.bridge, check)} for check in self.tested.checks]

    def warnings(self) -> list[str]:
        return [text for each in self.findings for text in each.warnings]


def summarise(response: Response, codes: Sequence[str] | None = None) -> Summary:
    """Check an archive against `codes`, or else those of its description, and return the whole summary."""
    if "variants" not in response.archive.plan:
        message = "this archive was written before format 1 was settled, and lacks what the checks need"
        raise file_error(response.archive.path, message, "run the bridge again")
    bridge = response.bridge
    codes = list(bridge.codes if codes is None else codes)
    with watching_keys(response) as was_read:
        base = _assess(response, codes)
        variants = {name: _assess(variant, codes) for name, variant in response.variants.items()}
        ddbd_findings, design = ddbd.assess(response) if bridge.design else (Findings("ddbd"), {})
    base.findings.append(ddbd_findings)
    if bridge.movements:
        base.findings.append(offset_notices(bridge))
    checks = worst_of(base.check_records(), {name: each.check_records() for name, each in variants.items()})
    counts = {status: sum(check["status"] == status for check in checks) for status in STATUSES}
    unfinished = notices.unfinished(response)
    unused = unused_keys(response, was_read, finished=not unfinished)
    unused_warnings, unused_assumptions = unused_notices(unused)
    assumed = _without_repeats(text for each in base.findings for text in each.assumptions)
    status = "fail" if counts["fail"] else "pass"
    if unfinished:
        status = "incomplete"
    summary = {
        "name": bridge.name,
        "status": status,
        "verdict": verdict_of(status, counts),
        "counts": counts,
        "codes": codes,
        "weight": response.archive.attributes_of("gravity")["weight"],
        **_results(base),
        "variants": {name: _results(each) for name, each in variants.items()},
        **({"movements": offsets_record(bridge)} if bridge.movements else {}),
        "ddbd": design,
        "audit": worst_residuals(response),
        "checks": checks,
        "tested_checks": worst_of(base.tested_records(), {name: v.tested_records() for name, v in variants.items()}),
        "steps": [step for each in base.findings for step in each.steps],
        "warnings": [
            *unfinished,
            *notices.outcomes(response),
            *notices.warnings(response),
            *_assessment_warnings(base, variants),
            *unused_warnings,
        ],
        "assumptions": [*assumed, *assumptions(response, assumed), *device_assumptions(bridge), *unused_assumptions],
        "unused": unused,
        "outside_scope": _without_repeats(text for each in base.findings for text in each.outside_scope),
    }
    return _with_fragility(response, summary) if response.has_fragility else summary


def verdict_of(status: str, counts: dict[str, int]) -> str:
    """Give the verdict: the status, with a `pass` qualified by how much was checked.

    A status of `pass` says only that nothing fails, and becomes `pass`, `pass-in-part` or `nothing-checked`.
    """
    if status != "pass":
        return status
    if not counts["pass"]:
        return "nothing-checked"
    return "pass-in-part" if counts["not-checked"] else "pass"


def _without_repeats(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(texts))


def _assessment_warnings(base: _Assessment, variants: dict[str, _Assessment]) -> list[str]:
    """List the codes' and methods' warnings, and then those that only a variant has."""
    texts = _without_repeats(base.warnings())
    for name, variant in variants.items():
        own = [*notices.outcomes(variant.response), *variant.warnings()]
        texts += [f"In the {name} run: {text}" for text in own if text not in texts]
    return texts


def _with_fragility(response: Response, summary: Summary) -> Summary:
    from quakespan.postproc.fragility.assessment import assess as assess_fragility

    fragility = assess_fragility(response)
    if failed := _without_repeats(check["id"] for check in summary["checks"] if check["status"] == "fail"):
        fragility["warnings"].append(
            f"The bridge fails code checks ({', '.join(failed)}). Its fragility covers only its damage states, "
            "and is unconservative if it would first fail in another way."
        )
    instead = "The codes' checks by response history were not made: 'quakespan run' makes them."
    others = [instead if text.startswith(notices.SKIPPED) else text for text in summary["warnings"]]
    status = "incomplete" if fragility["status"] == "incomplete" else summary["status"]
    return {
        **summary,
        "status": status,
        "verdict": verdict_of(status, summary["counts"]),
        "fragility": fragility,
        "warnings": [*fragility["warnings"], *others],
        "assumptions": [*fragility["assumptions"], *summary["assumptions"]],
    }


def _assess(response: Response, codes: list[str]) -> _Assessment:
    findings = assess_codes(response, codes)
    tested = tests.assess(response, list(findings))
    with_checks = bool(codes) or response.bridge.given("csm")
    by_csm, points = csm.assess(response, with_checks=with_checks)
    findings.append(by_csm)
    failures = exceeded.exceeded_capacities(response, findings, points)
    if with_checks or response.bridge.design or response.bridge.second_level:
        findings.append(Findings(exceeded.CODE, failures))
    else:
        # Where no check was asked for there is none, and so no pass. A collapse has its warning already.
        texts = [exceeded.exceeded_text(check) for check in failures if not exceeded.is_collapse(check)]
        findings.append(Findings(exceeded.CODE, warnings=texts))
    second: dict[str, Any] = {}
    if response.bridge.second_level:
        under_second, second = second_level.assess(response)
        findings.append(under_second)
    findings.append(tested.findings(count=response.bridge.criteria.tested_capacity == "fail"))
    return _Assessment(response, findings, points, tested, second)


def _results(run: _Assessment) -> dict[str, Any]:
    """Give the part of the summary that each variant has of its own."""
    response = run.response
    demands = run.findings[0].demand  # as the first listed code defines them
    isolation = {}
    for direction in DIRECTIONS:
        if result := response.stored(f"isolation/{direction}"):
            isolation[direction] = {key: value for key, value in result.attributes.items() if key != "title"}
    supports = {support.name: _support(response, support, demands) for support in response.bridge.supports}
    for name, support in supports.items():
        support["estimate"] = run.tested.estimates.get(name, {})
    return {
        "modes": _modes(response),
        "supports": supports,
        "history": [_history(history) for history in response.histories],
        "csm": run.performance_points,
        "isolation": isolation,
        **({"second_level": run.second_level} if run.second_level else {}),
    }


def _history(peaks: HistoryPeaks) -> dict[str, Any]:
    record = {"motion": peaks.motion, "scale": peaks.scale, "status": peaks.status, "peak": peaks.displacement}
    in_road_axes = {"peak_road_axes": peaks.in_road_axes} if peaks.in_road_axes else {}
    events = {"events": [vars(event) for event in peaks.events]} if peaks.events else {}
    embankments = {"embankments": peaks.embankments} if peaks.embankments else {}
    damage = {"column_law": peaks.column_law, "mechanism": peaks.mechanism, "weakened": peaks.weakened}
    return {**record, **in_road_axes, **events, **embankments, **damage, "reason": peaks.reason}


def _modes(response: Response) -> list[dict[str, float]]:
    modes = if_known(partial(response.result, "modal"))
    if not modes:
        return []
    rows = zip(modes["period"].tolist(), modes["mass_ratio"].tolist(), strict=True)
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
