"""Comparing a size with a code's threshold."""

from collections.abc import Iterable


def exceeds(value: float, threshold: float) -> bool:
    """Tell whether a value is over a threshold by more than rounding, so that one set on it falls alike in any unit."""
    return value > threshold + 1e-9 * abs(threshold)


def count_reached(value: float, boundaries: Iterable[float]) -> int:
    """Count the boundaries that a value is at or above."""
    return len([boundary for boundary in boundaries if round(value, 9) >= boundary])


def count_passed(value: float, boundaries: Iterable[float]) -> int:
    """Count the boundaries that a value is above."""
    return len([boundary for boundary in boundaries if round(value, 9) > boundary])
