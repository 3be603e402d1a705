"""The range of displacement-based design. Outside it, a design is warned of, and its checks cannot pass."""

import math
from collections.abc import Iterator

from quakespan.bridge.description import Bridge
from quakespan.hazard.displacement import LONGEST_PERIOD
from quakespan.hazard.spectra import formula_spectrum
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.ddbd.profile import ConvergedProfile
from quakespan.postproc.ddbd.substitute import Supports

_LEAST_MASS = 0.7
_MOST_DUCTILITY = 6.0  # unconfirmed: the largest to which the damping of eq. 6.22 was fitted
_MOST_CURVE = math.radians(90)  # Handbook, 6.3.3.7


def has_no_corner(bridge: Bridge) -> bool:
    """Tell whether the displacement spectrum is derived from a site that does not say where it levels off."""
    spectrum = formula_spectrum(bridge.site)
    return not (bridge.site.displacement_spectrum or bridge.site.tl or (spectrum and math.isfinite(spectrum.tl)))


def out_of_range(bridge: Bridge, frame: Supports, solution: ConvergedProfile) -> Iterator[str]:
    """Yield each reason why one substitute structure does not stand for the bridge in this direction."""
    system = solution.system
    share = system.mass * GRAVITY / frame.weights.sum()
    if share < _LEAST_MASS:
        yield f"The profile moves only {share:.0%} of the mass, so higher modes matter: confirm by response history."
    ductility = frame.ductilities(system.profile).max()
    if ductility > _MOST_DUCTILITY * (1 + 1e-6):
        yield (
            f"A pier's ductility is {ductility:.1f}, and the damping is fitted up to {_MOST_DUCTILITY:g} "
            f"(unconfirmed): give design.ductility: {_MOST_DUCTILITY:g}, or confirm by response history."
        )
    if has_no_corner(bridge) and system.period > 0.999 * LONGEST_PERIOD:
        yield f"The effective period reaches {LONGEST_PERIOD:g} s, where the spectrum is only cut off: give site.tl."
    angle = sum(abs(span.length * span.curvature) for span in bridge.spans)
    if angle > _MOST_CURVE:
        yield (
            f"The deck turns through {math.degrees(angle):.0f}°, and may be taken as straight only up to "
            f"{math.degrees(_MOST_CURVE):.0f}°: confirm by response history."
        )
