"""Active thrust on a vertical wall with level fill (Bridge Engineering Handbook, Seismic Design, eq. 1.56 to 1.60)."""

import math


def active_coefficient(*, friction: float, wall_friction: float, kh: float) -> float:
    """Return Mononobe and Okabe's active pressure coefficient KAE; infinite where the fill itself cannot stand.

    Angles are in rad. `kh` is the horizontal acceleration in g, and at 0 this is Coulomb's coefficient.
    """
    tilt = math.atan(kh)
    if tilt > friction or wall_friction + tilt >= math.pi / 2:
        return math.inf
    wedge = math.sin(friction + wall_friction) * math.sin(friction - tilt) / math.cos(wall_friction + tilt)
    return math.cos(friction - tilt) ** 2 / (
        math.cos(tilt) * math.cos(wall_friction + tilt) * (1 + math.sqrt(wedge)) ** 2
    )


def active_thrust(
    *, height: float, unit_weight: float, friction: float, wall_friction: float, kh: float
) -> tuple[float, float]:
    """Return the seismic active thrust per length of wall, and the height above the base at which it acts.

    The static part acts at H/3 and the rest at 0.6 H.
    """
    static, total = (
        0.5
        * unit_weight
        * height**2
        * active_coefficient(friction=friction, wall_friction=wall_friction, kh=acceleration)
        for acceleration in (0.0, kh)
    )
    return total, height * (0.6 - (0.6 - 1 / 3) * static / total)
