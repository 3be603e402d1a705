"""Fitting the estimates' few constants to the laboratory tests, and predicting each test from the other programmes."""

import math
import statistics
from dataclasses import dataclass, replace

from quakespan.bridge.loader import load
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.estimate import CALIBRATION, Calibration, CantileverEstimate, estimate_cantilever
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.studies.validation.specimens import Specimen

_AS_PUBLISHED = replace(CALIBRATION, moment_factor=1.0, drift_factors=dict.fromkeys(CALIBRATION.drift_factors, 1.0))


@dataclass(frozen=True)
class LaboratoryTest:
    """A tested column, beside the cantilever that the estimates take it as."""

    specimen: Specimen
    cantilever: Cantilever

    @classmethod
    def of(cls, specimen: Specimen) -> "LaboratoryTest":
        """Build the cantilever from the specimen's description, as a run would."""
        bridge = load(specimen.description())
        section = cross_section(bridge, "column")
        assert isinstance(section, ConcreteSection)
        return cls(specimen, Cantilever(section, "longitudinal", bridge.bents[0].weight or 0.0, specimen.length))

    @property
    def peak_moment(self) -> float | None:
        """Its measured peak moment, if it failed in flexure."""
        moment = self.specimen.optional_number("peak_moment_knm")
        return 1e3 * moment if moment and self.specimen.fails_in_flexure else None

    @property
    def furthest_drift(self) -> float | None:
        """The furthest drift at which it held 80% of its moment. That is only a lower bound if it never lost more."""
        if not self.specimen.measured_at_the_top:
            return None
        drift = self.specimen.optional_number("drift_holding_80pct_moment_pct")
        return drift / 100 if drift else None

    @property
    def strength_loss_drift(self) -> float | None:
        """The drift at which it lost 20% of its moment, if it did."""
        return self.furthest_drift if self.specimen.lost_strength else None


def fit_calibration(tests: list[LaboratoryTest]) -> Calibration:
    """Fit the constants: the mean ratio of the moments, and the mean ratio and dispersion of each family's drifts.

    Only tests that lost their strength give a drift. Leaving out those that outlasted their loading errs low, and
    so the mean ratio stands for the median, though it lies 5 to 10% above that of the sample.
    """
    published = [(test, estimate_cantilever(test.cantilever, _AS_PUBLISHED)) for test in tests]
    moments = [test.peak_moment / ours.peak_moment for test, ours in published if test.peak_moment]
    factors, dispersions = {}, {}
    for family in CALIBRATION.drift_factors:
        logarithms = [
            math.log(test.strength_loss_drift / ours.strength_loss_drift)
            for test, ours in published
            if test.strength_loss_drift and ours.family == family
        ]
        factors[family] = statistics.mean(map(math.exp, logarithms))
        dispersions[family] = statistics.stdev(logarithms)
    return Calibration(statistics.mean(moments), factors, dispersions)


def cross_validated(tests: list[LaboratoryTest]) -> list[CantileverEstimate]:
    """Estimate each test with constants that were fitted without any test of its own programme."""
    fitted = {
        study: fit_calibration([test for test in tests if test.specimen.study != study])
        for study in {test.specimen.study for test in tests}
    }
    return [estimate_cantilever(test.cantilever, fitted[test.specimen.study]) for test in tests]
