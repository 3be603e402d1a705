"""Equivalent damping, and the period at which a damped spectrum reaches a displacement."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.hazard.displacement import DisplacementSpectrum

ELASTIC_DAMPING = 0.05


def pier_damping(ductility: float) -> float:
    """Eq. 6.22, for a concrete pier."""
    return ELASTIC_DAMPING + 0.444 * max(ductility - 1, 0.0) / (math.pi * max(ductility, 1.0))


@dataclass(frozen=True)
class Demand:
    spectrum: DisplacementSpectrum
    pulse: bool = False

    def reduction(self, damping: float) -> float:
        """Eq. 6.8 and 6.9."""
        return float((0.07 / (0.02 + damping)) ** (0.25 if self.pulse else 0.5))

    def reach(self, damping: float) -> float:
        return self.reduction(damping) * float(self.spectrum.displacement.max())

    def period(self, displacement: float, damping: float) -> float:
        """The shortest that gives this displacement; that of the spectrum's peak if none does."""
        periods, values = self.spectrum.period, self.spectrum.displacement
        target = min(displacement / self.reduction(damping), float(values.max()) * (1 - 1e-9))
        after = int(np.argmax(values >= target))
        return float(np.interp(target, values[after - 1 : after + 1], periods[after - 1 : after + 1]))
