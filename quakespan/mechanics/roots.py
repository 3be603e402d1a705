"""Solvers for many roots or fixed points at once, without the start-up cost of scipy."""

from collections.abc import Callable

import numpy as np

from quakespan.mechanics.materials import Array

_MOST_PASSES = 120


def rising_roots(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Find where each element of `function` rises through zero, between `low`, where it is negative, and `high`.

    False position, halving the value at an end that stays put (the Illinois rule).
    """
    at_low, at_high = function(low), function(high)
    tolerance = 1e-10 * (at_high - at_low)
    moved_low = np.zeros(low.shape)
    for _ in range(200):
        guess: Array = (low * at_high - high * at_low) / (at_high - at_low)
        value = function(guess)
        if np.all(np.abs(value) <= tolerance):
            return guess
        below = value < 0
        at_high = np.where(below, np.where(moved_low > 0, at_high / 2, at_high), value)
        at_low = np.where(below, value, np.where(moved_low < 0, at_low / 2, at_low))
        low, high = np.where(below, guess, low), np.where(below, high, guess)
        moved_low = np.where(below, 1.0, -1.0)
    raise ArithmeticError("a bracketed root did not converge")


def fixed_point(function: Callable[[Array], Array], start: Array, tolerance: float) -> bool:
    """Iterate towards x = function(x), and return whether that converged. The last call was made at the answer.

    Plain substitution swings about a steep function, and creeps along one that rises at nearly 1. So each element takes
    secant steps, within a reach that halves whenever its error changes sign. Where the function jumps over its argument
    there is no fixed point, and the answer is the side of the jump with the larger value.
    """
    trial = start
    step = np.zeros(len(start))
    last_error = np.zeros(len(start))
    reach = np.full(len(start), np.inf)
    steady_passes = np.zeros(len(start))  # passes since the error last changed sign
    for _ in range(_MOST_PASSES):
        error = function(trial) - trial
        changed_sign = error * last_error < 0
        converged = np.abs(error) <= tolerance
        if converged.all():
            return True
        if (
            np.abs(step).max() < tolerance / 100
            and (changed_sign | converged).all()
            and error[np.abs(error).argmax()] > 0
        ):
            return True
        steady_passes = np.where(changed_sign, 0, steady_passes + 1)
        reach = np.where(changed_sign & ~converged, np.abs(step) / 2, reach * np.where(steady_passes > 3, 2.0, 1.2))
        fall = np.divide(last_error - error, step, out=np.ones(len(trial)), where=np.abs(step) > 0)
        longest = np.minimum(reach, np.maximum(np.abs(error), 0.2))
        step = np.clip(error / np.maximum(fall, 0.05), -longest, longest)
        trial = trial + step
        last_error = error
    return False
