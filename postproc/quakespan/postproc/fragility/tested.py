"""Columns' damage in a history as the laboratory tests measure it: by displacement, against scattered medians."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from quakespan.bridge.directions import DIRECTIONS
from quakespan.mechanics.estimates.estimate import SPALLING_DISPERSION
from quakespan.mechanics.materials import Array
from quakespan.postproc.check import NotApplicable, Unavailable
from quakespan.postproc.estimates.bents import BentEstimate, estimate_bent
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics

TESTED_MEASURES = ("spalling_ratio", "strength_loss_ratio")

# A scattered limit is stood for by these equally likely ones, in standard deviations of its logarithm.
_SLICES = ndtri((np.arange(7) + 0.5) / 7)
LIMIT_DEVIATIONS: Array = _SLICES / _SLICES.std()


@dataclass(frozen=True)
class TestedLimit:
    """The bent's displacement at one kind of damage, by the tests."""

    __test__ = False  # not a class of tests

    medians: tuple[float, ...]  # in each direction; infinite where the columns do not bend
    dispersion: float

    def ratio(self, displacement: Array) -> float:
        """Give the furthest that a history of displacements in plan goes towards the ellipse through the medians."""
        return float(np.hypot(*(displacement[:, :2] / self.medians).T).max())


BentLimits = dict[str, TestedLimit]  # by measure


def limits_by_tests(response: Response) -> dict[str, BentLimits]:
    """Give the limits of each bent whose columns resemble the tested ones, by its name."""
    statics, found = Statics(response), {}
    for bent in response.bridge.bents:
        estimates: list[BentEstimate | None] = []
        try:
            for direction in DIRECTIONS:
                try:
                    estimates.append(estimate_bent(statics, bent, direction))
                except NotApplicable:
                    estimates.append(None)
        except Unavailable:
            continue
        if hinges := [estimate.governing for estimate in estimates if estimate]:
            spalling = TestedLimit(
                tuple(estimate.spalling if estimate else np.inf for estimate in estimates),
                max(SPALLING_DISPERSION[hinge.cantilever.shape] for hinge in hinges),
            )
            strength_loss = TestedLimit(
                tuple(estimate.governing.strength_loss if estimate else np.inf for estimate in estimates),
                max(hinge.estimate.strength_loss_dispersion for hinge in hinges),
            )
            found[bent.name] = dict(zip(TESTED_MEASURES, (spalling, strength_loss), strict=True))
    return found


def resting_place(series: Array) -> float:
    """Give the value about which a series is swinging at its end: where it would come to rest.

    The weights on its last three turning points cancel a steady decay.
    """
    slopes = np.diff(series)
    moving = np.flatnonzero(slopes)
    turns = series[moving[1:][np.diff(np.sign(slopes[moving])) != 0]]
    return float(turns[-3:] @ [0.25, 0.5, 0.25] if len(turns) >= 3 else series[-1])
