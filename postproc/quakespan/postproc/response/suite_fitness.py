"""Whether a suite of ground motions is adequate for a check to pass. An inadequate one can still fail a check."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakespan.bridge.description import Condition
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import LEAST_MOTIONS, SuiteRequirement
from quakespan.postproc.check import CannotPass, Comparison, Unavailable, if_known
from quakespan.postproc.response.applied_suite import AppliedSuite, applied_suite
from quakespan.postproc.response.audit import has_devices_needing_audit, lacks_audit
from quakespan.postproc.response.response import NO_SPECTRUM, Response
from quakespan.postproc.response.suite import main_periods

SUITE_STEP = "ground-motions"  # the id under which a code records its judgement of the suite
# Both are of the code's spectrum, on average over the periods, and both are quakespan's own.
LEAST_ALONG_AN_AXIS = 0.75  # the codes' rules join the two components, so that one could hide the other's weakness
_LEAST_OF_A_MOTION = 0.25  # a weaker one only fills a place in the suite
_MOST_COUNTED = 8  # no code asks for more motions, even for their mean


@dataclass(frozen=True)
class SuiteFitness:
    """The adequacy of an archive's ground motions under one code: their number, components, strength and duration."""

    response: Response
    requirement: SuiteRequirement
    targets: Callable[[], list[Spectrum]]  # the code's spectra; raises `Unavailable` if the site lacks them

    @classmethod
    def for_the_site(cls, response: Response) -> "SuiteFitness":
        """Judge the suite against the site's own spectrum, for a method that belongs to no code."""

        def targets() -> list[Spectrum]:
            if response.spectrum is None:
                raise Unavailable(NO_SPECTRUM)
            return [response.spectrum]

        return cls(response, SuiteRequirement(), targets)

    def confirm_pass(self, comparison: Comparison, support: str, direction: Direction | None) -> Comparison:
        """Return a comparison if it fails, or if it passes under an adequate suite. Otherwise raise `CannotPass`."""
        try:
            if comparison.ratio <= 1:
                self.require(support, direction)
        except Unavailable as shortfall:
            raise CannotPass(str(shortfall), comparison) from None
        return comparison

    def require(self, support: str | None = None, direction: Direction | None = None) -> None:
        """Raise `Unavailable`, with the remedy, unless the suite is adequate at this support and in this direction.

        None stands for all supports, or for both directions.
        """
        if self.shortfalls:
            raise Unavailable("; ".join(self.shortfalls))
        if not self._is_base_run:
            return
        supports = [support] if support else list(self.response.axes)
        directions = [direction] if direction else list(DIRECTIONS)
        for name in supports:
            for each in directions:
                share = self.share_in_axis(name, each)
                if share < LEAST_ALONG_AN_AXIS:
                    raise Unavailable(
                        f"along the {each} axis of {name} the motions give {_percent(share)} of the spectrum, and "
                        f"{LEAST_ALONG_AN_AXIS:.0%} is needed: set motions.angles to [0 deg, 90 deg], "
                        "or give stronger records in that direction"
                    )

    @cached_property
    def shortfalls(self) -> list[str]:
        """The faults of the suite that keep every check from passing, each with its remedy."""
        faults = [*self._too_few_motions(), *self._lacking(DIRECTIONS), *self._too_weak(), *self._too_short()]
        if has_devices_needing_audit(self.response.bridge) and lacks_audit(self.response):
            faults.append("the histories' sliding bearings or fusing keys were not audited: run the bridge again")
        return faults

    @property
    def missing_vertical(self) -> str:
        """A message, with its remedy, if the code asks for a vertical component that some motion lacks; else empty.

        The horizontal checks stand without it.
        """
        return next(self._lacking(["vertical"]), "") if self.requirement.components == 3 else ""

    @cached_property
    def count(self) -> int:
        """The number of independent motions that are strong enough to matter, up to the most that any rule needs."""
        motions = list(self._suite.motions)
        spectra = if_known(lambda: self.ratios) if self._is_base_run else None
        if spectra is not None:
            _, ratios = spectra
            levels = np.exp(np.log(ratios).mean(1))
            # In a suite that is weak as a whole, its level is the fault to name.
            least = _LEAST_OF_A_MOTION * min(levels.max(), 1.0)
            motions = [motion for motion, level in zip(motions, levels, strict=False) if level >= least]
        return self._suite.independent(motions, _MOST_COUNTED)

    @cached_property
    def ratios(self) -> tuple[Array, Array]:
        """The periods of the code's scaling rule, and at them each motion's spectrum over the highest of the code's."""
        suite = self._suite
        rule = self.requirement.rule
        targets = self.targets()
        if not suite.motions:
            raise Unavailable("no motion has a horizontal component")
        first, last = rule.periods(*main_periods(suite.modes), suite.isolated)
        over_each = [suite.spectra.over(target, rule, first, last) for target in targets]
        return over_each[0][0], np.min([ratios for _, ratios in over_each], axis=0)

    def share_in_axis(self, support: str, direction: Direction) -> float:
        """Give the motions' mean spectrum in one axis of a support, as a share of the code's spectrum.

        It is averaged from half the main period to twice it.
        """
        periods, mean = self._suite.mean_spectrum(support, direction)
        highest = np.max([target(periods) for target in self.targets()], axis=0)
        return float(np.exp(np.log(np.maximum(mean / highest, 1e-12)).mean()))

    def warnings(self, code: str) -> Iterator[str]:
        """Warn of too few motions or components, or of motions that are too strong, whatever the checks' statuses."""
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
        spectra = if_known(lambda: self.ratios) if recorded and self._is_base_run else None
        if spectra:
            periods, ratios = spectra
            mean = ratios.mean(0)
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
        count = self.count
        if count < self.requirement.motions:
            text = f"{self.requirement.motions} motions are needed, and {count} {'was' if count == 1 else 'were'} run"
            if count < len(self._suite.motions):
                text += " (the others repeat a record, or are far too weak)"
            yield f"{text}: add other records, or motions.synthetic"

    def _lacking(self, needed: Sequence[str]) -> Iterator[str]:
        for history, missing in self._suite.missing_components.items():
            if lacking := [direction for direction in missing if direction in needed]:
                yield (
                    f"each motion needs {self.requirement.components} components at once, and {history} has no "
                    f"{' or '.join(lacking)} component: give a record for each direction"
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
        mean = ratios.mean(0)
        rule = self.requirement.rule
        if mean.min() < rule.least:
            yield (
                f"the motions' mean spectrum falls to {_percent(mean.min())} of the code's at "
                f"{periods[mean.argmin()]:.2g} s, and {rule.least:.0%} is needed from {periods[0]:.2g} to "
                f"{periods[-1]:.2g} s: {self._scaling_remedy()}"
            )

    def _scaling_remedy(self) -> str:
        keys = self.response.bridge.motions
        if keys.fit == "none" and (keys.records or keys.suite or keys.select):
            return "set motions.fit to scale or match"
        if any(abs(record.scale) < 1 for record in keys.records):
            return "remove each 'scale' under 1, which is applied after the fit"
        if keys.period_range and not self.requirement.rule.binding:
            return "remove motions.period_range"
        if keys.rule != "code":
            return "remove motions.rule"
        return "run them again with this code in 'codes', with enough motions, and with no 'scale' under 1"

    def _too_short(self) -> Iterator[str]:
        synthetic = self.response.bridge.motions.synthetic
        least = self.requirement.steady_shaking
        if synthetic and synthetic.duration < least:
            yield f"synthetic motions need {least:g} s of steady shaking: raise motions.synthetic.duration"


def _percent(share: float) -> str:
    """Write a share as a percentage, rounded down so that a shortfall never reads as its limit."""
    return f"{int(100 * share)}%"
