"""Caltrans' increase of the spectrum near a fault, and what it asks of a suite of motions."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import OWN_LEVEL, OWN_RULE, SuiteRequirement


@dataclass(frozen=True)
class NearFault(Spectrum):
    """A spectrum raised by up to 20% at long periods, for a site near a fault."""

    base: Spectrum
    nearness: float  # 1 within 15 km of the fault, falling to 0 at 25 km

    def __call__(self, period: ArrayLike) -> Array:
        return np.asarray(
            self.base(period)
            * (1 + 0.2 * self.nearness * np.interp(np.asarray(period, dtype=float), (0.5, 1.0), (0, 1)))
        )


HAZARD = CodeHazard(
    suite=SuiteRequirement(
        OWN_RULE, motions=7, components=2, unconfirmed=f"seven motions, as later editions ask; and {OWN_LEVEL}"
    )
)
