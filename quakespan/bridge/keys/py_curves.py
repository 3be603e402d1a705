"""The keys of a soil's `p_y`: the p-y curves of a geotechnical report, by depth."""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from quakespan.bridge.keys.fields import Clearance, Keys, PerLengthOrZero
from quakespan.inputs.errors import Fault

MOST_POINTS = 100  # of one curve
MOST_CURVES = 200
_STIFFENING = 1.25  # the growth in p/y that the rounding of a printed table can explain


def check_points(y: Sequence[float], p: Sequence[float]) -> None:
    """Raise `Fault` unless the points make a curve that a soil spring can follow. The path is a key and an index."""
    least_secant = float("inf")
    for index, (deflection, force) in enumerate(zip(y, p, strict=True)):
        if index and deflection <= y[index - 1]:
            raise Fault("this curve turns back on itself", "list the points in order of rising deflection", "y", index)
        if index and force < p[index - 1]:
            fix = "a soil spring cannot soften: level the curve off at its residual resistance"
            raise Fault("the resistance falls here", fix, "p", index)
        if not deflection:
            if force:
                raise Fault("the soil resists with no deflection", "start the curve at 0, 0", "p", index)
            continue
        if force / deflection > _STIFFENING * least_secant:
            fix = "check the point; replace a curve that stiffens by its chord"
            raise Fault("the curve stiffens here, which a soil spring cannot follow", fix, "p", index)
        least_secant = min(least_secant, force / deflection)
    if not y[-1]:
        raise Fault("this curve has no point but the origin", "add its points", "y", 0)


class PyCurve(Keys):
    """The p-y curve of one pile at one depth. It starts at the origin, and stays level past its last point."""

    depth: Clearance
    """The depth below the ground surface, before any scour."""
    y: Annotated[list[Clearance], Field(min_length=1, max_length=MOST_POINTS)]
    """The pile's lateral deflections relative to the ground, in rising order."""
    p: Annotated[list[PerLengthOrZero], Field(min_length=1, max_length=MOST_POINTS)]
    """The soil's resistance at each deflection, as a force per length of pile."""

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if len(self.y) != len(self.p):
            raise Fault(f"there are {len(self.y)} deflections and {len(self.p)} resistances", "give one of each", "p")
        check_points(self.y, self.p)
        return self
