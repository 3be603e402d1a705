"""Whether a bridge is regular, and whether the analysis that was run will do for it."""

import math
from dataclasses import dataclass
from itertools import pairwise

from quakespan.bridge.directions import DIRECTIONS
from quakespan.postproc.check import Comparison, Unavailable, requirement
from quakespan.postproc.codes.shared.history import suite_fitness
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite import motion_count

METHODS = ("none", "uniform-load", "single-mode", "multimode", "history")
_SPAN_RATIOS = {2: 3.0, 3: 2.0, 4: 2.0, 5: 1.5, 6: 1.5}
_STIFFNESS_RATIOS = {2: math.inf, 3: 4.0, 4: 4.0, 5: 3.0, 6: 2.0}


@dataclass(frozen=True)
class Regularity:
    spans: int
    span_ratio: float
    stiffness_ratio: float
    degrees: float

    @classmethod
    def of(cls, response: Response) -> "Regularity":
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
        """NCHRP 12-49, Table 5.4.2.1-1, whose ratios the other codes share."""
        if self.spans < 2:
            return True
        return (
            self.spans <= 6
            and round(self.span_ratio, 9) <= _SPAN_RATIOS[self.spans]
            and self.stiffness_ratio <= _STIFFNESS_RATIOS[self.spans]
            and self.degrees <= most_degrees
        )


def is_regular(review: Review, most_degrees: float) -> bool:
    found = Regularity.of(review.response)
    worked = (
        f"{found.spans} spans; neighbours differ by {found.span_ratio:.2f} in length and {found.stiffness_ratio:.2f} "
        f"in stiffness; it turns {found.degrees:.0f}°: {'regular' if found.holds(most_degrees) else 'irregular'}"
    )
    formula = (
        f"up to 6 spans, within the table's ratios of span and of bent stiffness, turning {most_degrees:g}° at most"
    )
    review.value("regularity", formula, worked)
    return found.holds(most_degrees)


def analysis_method(review: Review) -> Comparison:
    needed, used = review.required_method(), str(review.bridge.criteria.method)
    if needed != "none":
        review.analysis(review.linears[0]).period("longitudinal")  # raises if it was not run
    if needed == "history":
        motions = review.bridge.motions
        if motions.any and "history" not in review.response.archive.plan["analyses"]:
            raise Unavailable("the history analysis was not run: add it to --only")
        if any(history.status == "not-converged" for history in review.response.histories):
            raise Unavailable("a history did not finish")
        used = "history" if motion_count(review.response) >= 3 else used
        if used == "history":
            suite_fitness(review).require()
    found = requirement(
        METHODS.index(used) >= METHODS.index(needed),
        "the analysis is at least the one that the code asks for; a history counts only with a fit suite",
        f"needed: {needed}; run: {used}",
    )
    if needed != "none" and used != "history" and found.ratio <= 1:
        review.elastic.require_range(*review.bridge.supports)
    return found.cured_by("motions" if needed == "history" else "criteria.method")


def record_analysis(review: Review) -> None:
    elastic, criteria, findings = review.elastic, review.bridge.criteria, review.findings
    periods = " and ".join(f"{elastic.period(direction):.3f} s" for direction in DIRECTIONS)
    modes = elastic.result("modal")
    held = " and ".join(f"{share:.0%}" for share in modes["mass_ratio"].sum(0)[:2])
    method = criteria.method + f", by {criteria.modes.upper()}" * (criteria.method == "multimode")
    worked = f"{method}; main periods {periods}; {len(modes['period'])} modes hold {held} of the mass"
    if "higher_modes/period" in modes.data:
        worked += f"; {len(modes['higher_modes/period'])} higher modes and a rigid response carry the rest"
    review.value("mass-participation", "along and across the bridge", worked)
    if elastic.prefix:  # the site's own analysis is warned of once, for all codes
        findings.warnings += [
            f"The linear analysis of {review.id} is outside its range: {why}." for why in elastic.out_of_range
        ]
    if criteria.directions and criteria.directions != review.directions:
        findings.warnings.append(f"{review.id} asks for {review.directions}, and was given {criteria.directions}.")
