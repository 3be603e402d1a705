"""Equivalent damping, and the period at which a damped spectrum reaches a displacement."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.hazard.displacement import DisplacementSpectrum

ELASTIC_DAMPING = 0.05


def pier_damping(ductility: float) -> float:
    """Return a concrete pier's equivalent viscous damping ratio at a displacement ductility (eq. 6.22)."""
    return ELASTIC_DAMPING + 0.444 * max(ductility - 1, 0.0) / (math.pi * max(ductility, 1.0))


@dataclass(frozen=True)
class DampedSpectrum:
    """The design displacement spectrum, and its reduction for damping above 5%."""

    spectrum: DisplacementSpectrum
    pulse: bool = False  # near a fault, where a velocity pulse makes damping less effective

    def reduction(self, damping: float) -> float:
        """Return the factor on the 5% spectrum at a damping ratio (eq. 6.8 and 6.9)."""
        return float((0.07 / (0.02 + damping)) ** (0.25 if self.pulse else 0.5))

    def max_displacement(self, damping: float) -> float:
        """Return the largest displacement that the damped spectrum gives at any period."""
        return self.reduction(damping) * float(self.spectrum.displacement.max())

    def period(self, displacement: float, damping: float) -> float:
        """Return the shortest period at which the damped spectrum gives this displacement, or else that of its peak."""
        periods, values = self.spectrum.period, self.spectrum.displacement
        target = min(displacement / self.reduction(damping), float(values.max()) * (1 - 1e-9))
        after = int(np.argmax(values >= target))
        return float(np.interp(target, values[after - 1 : after + 1], periods[after - 1 : after + 1]))
