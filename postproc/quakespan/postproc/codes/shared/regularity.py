"""Whether a bridge is regular, and whether the analysis that was run will do for it."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import get_args

from quakespan.bridge.directions import DIRECTIONS
from quakespan.postproc.check import Comparison, Unavailable, requirement
from quakespan.postproc.codes.shared.code import AnalysisMethod
from quakespan.postproc.codes.shared.history import suite_fitness
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import motion_count

METHODS = get_args(AnalysisMethod)
_SPAN_RATIOS = {2: 3.0, 3: 2.0, 4: 2.0, 5: 1.5, 6: 1.5}
_STIFFNESS_RATIOS = {2: math.inf, 3: 4.0, 4: 4.0, 5: 3.0, 6: 2.0}


@dataclass(frozen=True)
class Regularity:
    """The measures by which the codes call a bridge regular."""

    spans: int
    span_ratio: float  # the largest between neighbours
    stiffness_ratio: float  # the largest between neighbouring bents
    degrees: float  # that the bridge turns in plan

    @classmethod
    def of(cls, response: Response) -> "Regularity":
        """Measure a bridge."""

        def largest_step(values: list[float]) -> float:
            return max((max(pair) / min(pair) for pair in pairwise(values)), default=1.0)

        bridge = response.bridge
        return cls(
            len(bridge.spans),
            largest_step([span.length for span in bridge.spans]),
            max(largest_step([response.stiffness(bent, d) for bent in bridge.bents]) for d in DIRECTIONS),
            math.degrees(sum(abs(span.length * span.curvature) for span in bridge.spans)),
        )

    def holds(self, most_degrees: float) -> bool:
        """Tell whether the bridge is regular by NCHRP 12-49, Table 5.4.2.1-1, whose ratios the other codes share."""
        if self.spans < 2:
            return True
        return (
            self.spans <= 6
            and round(self.span_ratio, 9) <= _SPAN_RATIOS[self.spans]
            and self.stiffness_ratio <= _STIFFNESS_RATIOS[self.spans]
            and self.degrees <= most_degrees
        )


def is_regular(review: Review, most_degrees: float) -> bool:
    """Tell whether the bridge is regular, if it may turn by `most_degrees` in plan, and record the working."""
    measures = Regularity.of(review.response)
    worked = (
        f"{measures.spans} spans; neighbours differ by {measures.span_ratio:.2f} in length and "
        f"{measures.stiffness_ratio:.2f} in stiffness; it turns {measures.degrees:.0f}°: "
        f"{'regular' if measures.holds(most_degrees) else 'irregular'}"
    )
    formula = (
        f"up to 6 spans, within the table's ratios of span and of bent stiffness, turning {most_degrees:g}° at most"
    )
    review.record.value("regularity", formula, worked)
    return measures.holds(most_degrees)


def analysis_method(review: Review) -> Comparison:
    """Check that the analysis that was run is at least the one that the code asks for."""
    needed = review.code.demands.required_method(review)
    used = str(review.bridge.criteria.method)
    if needed != "none":
        review.demands.analyses[0].period("longitudinal")  # raises if it was not run
    if needed == "history":
        motions = review.bridge.motions
        if motions.any and "history" not in review.response.archive.plan["analyses"]:
            raise Unavailable("the history analysis was not run: add it to --only")
        if any(history.status == "not-converged" for history in review.response.histories):
            raise Unavailable("a history did not finish")
        used = "history" if motion_count(review.response) >= 3 else used
        if used == "history":
            suite_fitness(review).require()
    comparison = requirement(
        METHODS.index(used) >= METHODS.index(needed),
        "the analysis is at least the one that the code asks for; a history counts only with a fit suite",
        f"needed: {needed}; run: {used}",
    )
    if needed != "none" and used != "history" and comparison.ratio <= 1:
        review.demands.elastic.require_range(*review.bridge.supports)
    return comparison.remedied_by("motions" if needed == "history" else "criteria.method")


def record_analysis(review: Review) -> None:
    """Record the main periods and the modes' mass, and warn where the analysis is not the code's own."""
    elastic = review.demands.elastic
    criteria = review.bridge.criteria
    findings = review.findings
    periods = " and ".join(f"{elastic.period(direction):.3f} s" for direction in DIRECTIONS)
    modes = elastic.result("modal")
    held = " and ".join(f"{share:.0%}" for share in modes["mass_ratio"].sum(0)[:2])
    method = f"multimode, by {criteria.modes.upper()}" if criteria.method == "multimode" else criteria.method
    worked = f"{method}; main periods {periods}; {len(modes['period'])} modes hold {held} of the mass"
    if "higher_modes/period" in modes.data:
        worked += f"; {len(modes['higher_modes/period'])} higher modes and a rigid response carry the rest"
    review.record.value("mass-participation", "longitudinal and transverse", worked)
    if elastic.prefix:  # the site's own analysis is warned of once, for all codes
        findings.warnings += [
            f"The linear analysis of {review.code.id} is outside its range: {why}." for why in elastic.out_of_range
        ]
    if criteria.directions and criteria.directions != review.code.demands.directions:
        findings.warnings.append(
            f"{review.code.id} asks for {review.code.demands.directions}, and was given {criteria.directions}."
        )
