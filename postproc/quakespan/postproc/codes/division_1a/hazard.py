"""Division I-A's spectrum, in g at 5% damping, and what it asks of a suite of motions."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import OWN_RULE, UNSOURCED_SUITE, SuiteRequirement
from quakespan.postproc.codes.division_1a.site_keys import DivisionSiteKeys

SOIL_PROFILES = {"I": 1.0, "II": 1.2, "III": 1.5, "IV": 2.0}  # the site coefficient S


@dataclass(frozen=True)
class DivisionSpectrum(Spectrum):
    """The spectrum Cs = 1.2 A S / T^(2/3), with its cap. `as_` is A, the ground's own peak."""

    @property
    def ts(self) -> float:
        """The period at which the cap ends."""
        return float((self.sd1 / self.sds) ** 1.5)

    def __call__(self, period: ArrayLike) -> Array:
        return np.asarray(np.minimum(self.sd1 / np.maximum(period, 1e-9) ** (2 / 3), self.sds))


def division_spectrum(a: float, profile: str, tl: float = math.inf) -> DivisionSpectrum:
    """Build the spectrum for the acceleration coefficient A and a soil profile type."""
    soil = SOIL_PROFILES[profile]
    cap = (2.0 if soil >= 1.5 and a >= 0.3 else 2.5) * a
    return DivisionSpectrum(a, cap, 1.2 * a * soil, tl=tl)


def _site_spectrum(site: Site) -> Spectrum | None:
    own = site.keys_of(DivisionSiteKeys)
    return division_spectrum(own.a, own.soil_profile, site.tl or math.inf) if own.a and own.soil_profile else None


HAZARD = CodeHazard(
    site_spectrum=_site_spectrum, suite=SuiteRequirement(OWN_RULE, motions=5, components=2, unconfirmed=UNSOURCED_SUITE)
)
