"""Maximum likelihood for a normal variable that is known only within bounds, under many weightings at once."""

import math

import numpy as np
from scipy.special import log_ndtr

from quakespan.mechanics.materials import Array

_MOST_STEPS, _MOST_HALVINGS = 60, 30
_FAR = 1e3  # standard deviations, which stand for an open end


def fit_bounded(low: Array, high: Array, terms: Array, weights: Array, start: Array) -> Array:
    """Fit a normal regression to values y that are known only within bounds, once for each row of `weights`.

    Each row of the result is the θ under which θ₀ y + θ₁.. · terms is most likely standard normal. Each y lies between
    `low` and `high`, one of which may be infinite. The log-likelihood is concave in θ, so Newton's method finds its one
    peak. Taking all rows together is what makes resampling cheap.
    """
    lower, upper = (np.column_stack([np.nan_to_num(end, posinf=0, neginf=0), terms]) for end in (low, high))

    def ends(theta: Array) -> tuple[Array, Array, Array]:
        a = np.where(np.isfinite(low), theta @ lower.T, -_FAR)
        b = np.where(np.isfinite(high), theta @ upper.T, _FAR)
        near, far = log_ndtr(np.minimum(b, -a)), log_ndtr(np.minimum(a, -b))  # in the lower tail, which keeps digits
        return a, b, near + np.log(-np.expm1(far - near))

    def outer(weight: Array, rows: Array) -> Array:
        return np.asarray((weight[..., None] * rows).transpose(0, 2, 1) @ rows)

    theta = np.tile(start, (len(weights), 1))
    with np.errstate(all="ignore"):  # a step too far gives NaN, and is halved
        for _ in range(_MOST_STEPS):
            a, b, log_chance = ends(theta)
            at_a, at_b = (np.exp(-(z**2) / 2 - log_chance) / math.sqrt(2 * math.pi) for z in (a, b))
            slopes = at_b[..., None] * upper - at_a[..., None] * lower
            gradient = (weights[..., None] * slopes).sum(1)
            curvature = outer(weights * b * at_b, upper) - outer(weights * a * at_a, lower) + outer(weights, slopes)
            step = np.linalg.solve(curvature + 1e-9 * np.eye(len(start)), gradient[..., None])[..., 0]
            step[(step * gradient).sum(1) < 1e-9] = 0.0
            if not step.any():
                break
            now = (weights * log_chance).sum(1)
            for _ in range(_MOST_HALVINGS):
                after = (weights * ends(theta + step)[2]).sum(1)
                worse = ~(after >= now - 1e-10)  # true of NaN too
                if not worse.any():
                    break
                step[worse] /= 2
            theta += np.where(worse[:, None], 0.0, step)
    return theta
