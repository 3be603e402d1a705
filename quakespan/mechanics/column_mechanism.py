"""The end moments of a column that can hinge between its ends, at the largest shear that it can carry."""

from collections.abc import Mapping, Sequence


def end_moments(height: float, hinges: Sequence[tuple[float, float]], shares: Mapping[str, float]) -> dict[str, float]:
    """Give the moment at each end in `shares` when a column, loaded at its ends alone, has become a mechanism.

    `hinges` holds the height and the strength of each place that can hinge, with one at each end in `shares`. An end
    reaches at most its share of its own strength. The two moments are positive in double curvature, and the shear is
    their sum over the height.
    """
    levels = {"base": 0.0, "top": height}
    # The moment is a straight line, so its slope is limited by each pair of levels that hinge in opposite senses.
    limits = [(level, strength) for level, strength in hinges if 0 < level < height]
    for end, level in levels.items():
        strengths = [strength for at, strength in hinges if at == level]
        limits.append((level, shares[end] * min(strengths) if end in shares else 0.0))
    shear, lower, moment = min(
        ((below + above) / (high - low), low, below) for low, below in limits for high, above in limits if high > low
    )
    base = moment + shear * lower
    moments = {"base": base, "top": shear * height - base}
    return {end: moments[end] for end in shares}
