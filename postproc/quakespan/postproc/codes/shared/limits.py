"""Comparing a size with a code's threshold."""


def exceeds(value: float, threshold: float) -> bool:
    """Whether a value is over a threshold by more than rounding, so that one set on it falls alike in any unit."""
    return value > threshold + 1e-9 * abs(threshold)
