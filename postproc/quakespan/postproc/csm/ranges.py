"""The range of each capacity spectrum method. Outside it, a point can fail a check but cannot pass one."""

import math

import numpy as np

from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import METHODS

# docs/csm.md says which of these a source confirms.
_PERIODS = {"fema440": (0.2, 2.0), "krawinkler-nassar": (0.1, 4.0), "miranda-bertero": (0.05, 3.0)}
_DUCTILITIES = {"wje": 4, "miranda-bertero": 6, "krawinkler-nassar": 8}
_MOST_DUCTILITY = 10
_MOST_DAMPING = 0.40  # where ATC-40 stops reducing the spectrum, by the same two factors


def out_of_range(id: str, curve: CapacitySpectrum, d: float, ductility: float) -> list[str]:
    """List the reasons why a method does not hold at an inelastic point, whose spectral displacement is `d`."""
    reasons = []
    shortest, longest = _PERIODS.get(id, (0.0, math.inf))
    if not shortest <= curve.period <= longest:
        reasons.append(f"its fits cover periods of {shortest:g} to {longest:g} s, and this one is {curve.period:.2f} s")
    most = _DUCTILITIES.get(id, _MOST_DUCTILITY)
    if ductility > most:
        reasons.append(f"it is used here up to a ductility of {most}, and this one is {ductility:.1f}")
    if damping_of := METHODS[id].damping:
        damping = float(damping_of(curve.extended.fit_initial_slope(np.array([d])))[0])
        if not 0 <= damping <= _MOST_DAMPING:
            reasons.append(f"it holds up to {_MOST_DAMPING:.0%} damping, and gives {damping:.0%} here")
    return reasons
