"""A hazard curve, and the annual rate of reaching a damage state under it."""

from dataclasses import dataclass

import numpy as np

from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility.fit import LognormalCurves


@dataclass(frozen=True)
class HazardCurve:
    """The annual rate at which each intensity is exceeded at a site. It is straight between points, in logarithms."""

    intensity_g: Array
    annual_rate: Array

    def rates(self, curves: LognormalCurves) -> Array:
        """Return the annual rate of reaching the damage state, ∫ P |dλ|, for each fragility curve.

        Shaking below the first point is left out, and that above the last is taken at the last.
        """
        level = np.log(self.intensity_g)
        edges = np.linspace(level[0], level[-1], 1001)
        exceeded = np.exp(np.interp(edges, level, np.log(self.annual_rate)))
        middles = np.exp(np.append((edges[1:] + edges[:-1]) / 2, edges[-1]))
        return curves(middles) @ -np.diff(exceeded, append=0.0)

    def too_short(self, curves: LognormalCurves, rate: float) -> bool:
        """Tell whether shaking beyond either end of the hazard curve could add over a tenth to `rate`.

        Below its first point, the curve is continued at its first slope for a factor of 10.
        """
        level, exceeded = self.intensity_g, self.annual_rate
        slope = np.log(exceeded[0] / exceeded[1]) / np.log(level[1] / level[0])
        below = HazardCurve(level[0] * np.array([0.1, 1.0]), exceeded[0] * np.array([10 ** min(slope, 10), 1.0]))
        first, last = curves(level[[0, -1]])[0]
        return bool(below.rates(curves)[0] - first * exceeded[0] + (1 - last) * exceeded[-1] > 0.1 * rate)
