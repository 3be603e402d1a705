"""Whether a suite of motions is fit to pass a check. One that is not can still fail it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakespan.bridge.description import Condition
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.hazard.shape import Array, Spectrum
from quakespan.hazard.suite_rules import LEAST_MOTIONS, SuiteRequirement
from quakespan.postproc.check import CannotPass, Comparison, Unavailable, if_known
from quakespan.postproc.response.applied_suite import AppliedSuite, applied_suite
from quakespan.postproc.response.audit import could_go_astray, lacks_audit
from quakespan.postproc.response.response import NO_SPECTRUM, Response
from quakespan.postproc.response.suite import main_periods

SUITE_STEP = "ground-motions"  # the id under which a code records what it makes of the suite
# Both are of the code's spectrum, on average over the periods, and both are quakespan's own.
LEAST_ALONG_AN_AXIS = 0.75  # the codes' rules join the two components, so that one could hide the other's weakness
_LEAST_OF_A_MOTION = 0.25  # a weaker one only fills a place in the suite
_MOST_COUNTED = 8  # no code asks for more motions, even for their mean


@dataclass(frozen=True)
class SuiteFitness:
    """The suite of an archive that holds histories, against one code."""

    response: Response
    requirement: SuiteRequirement
    targets: Callable[[], list[Spectrum]]  # the code's spectra; raises `Unavailable` if the site lacks them

    @classmethod
    def for_the_site(cls, response: Response) -> "SuiteFitness":
        """For a method that is no code's, and takes the site's own spectrum."""

        def targets() -> list[Spectrum]:
            if response.spectrum is None:
                raise Unavailable(NO_SPECTRUM)
            return [response.spectrum]

        return cls(response, SuiteRequirement(), targets)

    def vouch_for(self, comparison: Comparison, support: str, direction: Direction | None) -> Comparison:
        """A failure stands whatever the suite. A pass stands only if the suite is fit, and else raises `CannotPass`."""
        try:
            if comparison.ratio <= 1:
                self.require(support, direction)
        except Unavailable as shortfall:
            raise CannotPass(str(shortfall), comparison) from None
        return comparison

    def require(self, support: str | None = None, direction: Direction | None = None) -> None:
        """Raises `Unavailable`, with the cure, unless a check here may pass. None stands for all."""
        if self.shortfalls:
            raise Unavailable("; ".join(self.shortfalls))
        for name in [support] if support else self.response.axes:
            for each in [direction] if direction else DIRECTIONS:
                if self._is_base_run and (share := self.share_along(name, each)) < LEAST_ALONG_AN_AXIS:
                    raise Unavailable(
                        f"along the {each} axis of {name} the motions give {_percent(share)} of the spectrum, and "
                        f"{LEAST_ALONG_AN_AXIS:.0%} is needed: set motions.angles to [0 deg, 90 deg], "
                        "or give stronger records that way"
                    )

    @cached_property
    def shortfalls(self) -> list[str]:
        """What bars every pass, each with its cure."""
        found = [*self._too_few_motions(), *self._lacking(DIRECTIONS), *self._too_weak(), *self._too_short()]
        if could_go_astray(self.response.bridge) and lacks_audit(self.response):
            found.append("the histories' sliding bearings or fusing keys were not audited: run the bridge again")
        return found

    @property
    def missing_vertical(self) -> str:
        """With its cure, where the code asks for vertical shaking too. The horizontal checks stand without it."""
        return next(self._lacking(["vertical"]), "") if self.requirement.components == 3 else ""

    @cached_property
    def count(self) -> int:
        """Of the motions that share no record and are strong enough to matter, up to as many as any rule needs."""
        motions = list(self._suite.motions)
        if self._is_base_run and (ratios := if_known(lambda: self.ratios)) is not None:
            levels = np.exp(np.log(ratios[1]).mean(1))
            # In a suite that is weak as a whole, its level is the fault to name.
            least = _LEAST_OF_A_MOTION * min(levels.max(), 1.0)
            motions = [motion for motion, level in zip(motions, levels, strict=False) if level >= least]
        return self._suite.independent(motions, _MOST_COUNTED)

    @cached_property
    def ratios(self) -> tuple[Array, Array]:
        """The rule's periods, and at them each motion's spectrum over the highest of the code's."""
        suite, rule, targets = self._suite, self.requirement.rule, self.targets()
        if not suite.motions:
            raise Unavailable("no motion shakes horizontally")
        first, last = rule.periods(*main_periods(suite.modes), suite.isolated)
        over_each = [suite.spectra.over(target, rule, first, last) for target in targets]
        return over_each[0][0], np.min([ratios for _, ratios in over_each], axis=0)

    def share_along(self, support: str, direction: Direction) -> float:
        """The mean spectrum along this axis over the code's, on average from half the main period to twice it."""
        periods, mean = self._suite.along(support, direction)
        highest = np.max([target(periods) for target in self.targets()], axis=0)
        return float(np.exp(np.log(np.maximum(mean / highest, 1e-12)).mean()))

    def warnings(self, code: str) -> Iterator[str]:
        """Said whatever the checks' statuses."""
        if self.count < LEAST_MOTIONS:
            repeats = len(self._suite.motions) >= LEAST_MOTIONS
            cause = "some of these repeat a record, or are far too weak" if repeats else "fewer were run"
            yield f"A design by response history needs at least three motions; {cause}."
        elif self.count < self.requirement.motions:
            yield f"{code} asks for {self.requirement.motions} motions, and {self.count} were run."
        if any(self._lacking(DIRECTIONS)) or self.missing_vertical:
            yield f"{code} asks for {self.requirement.components} components in each motion, and some have fewer."
        keys = self.response.bridge.motions
        recorded = keys.fit != "match" and bool(keys.records or keys.suite or keys.select)
        if recorded and self._is_base_run and (found := if_known(lambda: self.ratios)):
            periods, mean = found[0], found[1].mean(0)
            if mean.max() > self.requirement.ceiling:
                yield (
                    f"The motions' mean spectrum reaches {mean.max():.0%} of that of {code} at "
                    f"{periods[mean.argmax()]:.2g} s, over its ceiling of {self.requirement.ceiling:.0%} for records, "
                    "so the histories may overstate the demands. Choose other records, or set motions.fit to match."
                )

    @property
    def _suite(self) -> AppliedSuite:
        return applied_suite(self.response)

    @property
    def _is_base_run(self) -> bool:
        """A variant takes the same motions. Their level is judged on the bridge as described, and that verdict wins."""
        return self.response.bridge.condition == Condition()

    def _too_few_motions(self) -> Iterator[str]:
        if (count := self.count) < self.requirement.motions:
            text = f"{self.requirement.motions} motions are needed, and {count} {'was' if count == 1 else 'were'} run"
            if count < len(self._suite.motions):
                text += " (the others repeat a record, or are far too weak)"
            yield f"{text}: add other records, or motions.synthetic"

    def _lacking(self, needed: Sequence[str]) -> Iterator[str]:
        for history, missing in self._suite.missing_components.items():
            if lacking := [direction for direction in missing if direction in needed]:
                yield (
                    f"each motion needs {self.requirement.components} components at once, and {history} has no "
                    f"{' or '.join(lacking)} shaking: give a record for each direction"
                )
                return

    def _too_weak(self) -> Iterator[str]:
        if not self._is_base_run:
            return
        try:
            periods, ratios = self.ratios
        except Unavailable as missing:
            yield f"the motions cannot be held to a spectrum: {missing}"
            return
        mean, rule = ratios.mean(0), self.requirement.rule
        if mean.min() < rule.least:
            yield (
                f"the motions' mean spectrum falls to {_percent(mean.min())} of the code's at "
                f"{periods[mean.argmin()]:.2g} s, and {rule.least:.0%} is needed from {periods[0]:.2g} to "
                f"{periods[-1]:.2g} s: {self._scaling_cure()}"
            )

    def _scaling_cure(self) -> str:
        keys = self.response.bridge.motions
        if keys.fit == "none" and (keys.records or keys.suite or keys.select):
            return "set motions.fit to scale or match"
        if any(abs(record.scale) < 1 for record in keys.records):
            return "remove each 'scale' under 1, which goes on top of the fit"
        if keys.period_range and not self.requirement.rule.binding:
            return "remove motions.period_range"
        if keys.rule != "code":
            return "remove motions.rule"
        return "run them again with this code in 'codes', with enough motions, and with no 'scale' under 1"

    def _too_short(self) -> Iterator[str]:
        made, least = self.response.bridge.motions.synthetic, self.requirement.steady_shaking
        if made and made.duration < least:
            yield f"synthetic motions need {least:g} s of steady shaking: raise motions.synthetic.duration"


def _percent(share: float) -> str:
    """Rounded down, so that a shortfall never reads as its limit."""
    return f"{int(100 * share)}%"
