"""The models put together: a cantilever's stiffness, strength, failure mode and displacements at damage."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from quakespan.inputs.units import MPA
from quakespan.mechanics.estimates import drifts
from quakespan.mechanics.estimates.cantilever import Cantilever, Shape
from quakespan.mechanics.estimates.shear import shear_envelope
from quakespan.mechanics.estimates.stiffness import secant_stiffness

FailureMode = Literal["flexure", "flexure-shear", "shear"]  # the second is a shear failure after yield
Family = tuple[Shape, bool]  # the tests of one shape whose predicted failure is flexural (True), or in shear

# The safe displacement lies this many dispersions below the median. With a known curve, 1.28 would do for nine columns
# in ten. The rest allows for constants that come from a few dozen tests, in programmes that differ from each other.
SAFE_DISPERSIONS = 2.0
SPALLING_DISPERSION = {
    "round": 0.34,
    "rectangular": 0.41,
}  # its authors' scatter, from memory; no tests at hand score it
_HIGH_STRENGTH = 60 * MPA  # above which concrete is more brittle than the models' tests were


@dataclass(frozen=True)
class Calibration:
    """The constants that are fitted to the laboratory tests."""

    moment_factor: float  # on the section's peak moment: the footing confines the concrete beside it
    drift_factors: Mapping[Family, float]  # on the published drift, to give the median at a loss of 20% of the strength
    dispersions: Mapping[Family, float]  # of that drift: the standard deviation of its logarithm


# `quakespan validate estimates` fits these again, and scores them on tests that are left out of the fit.
CALIBRATION = Calibration(
    moment_factor=1.1,
    drift_factors={
        ("round", True): 0.9,
        ("round", False): 1.1,
        ("rectangular", True): 1.0,
        ("rectangular", False): 0.97,
    },
    dispersions={
        ("round", True): 0.32,
        ("round", False): 0.42,
        ("rectangular", True): 0.46,
        ("rectangular", False): 0.48,
    },
)


@dataclass(frozen=True)
class CantileverEstimate:
    """What a laboratory would be likely to measure on a cantilever. Drifts are medians, and fractions of its length."""

    stiffness: float  # lateral, secant to yield, without P-delta
    peak_moment: float  # that its hinge can reach, if it does not fail in shear first
    initial_shear_strength: float  # before yield
    shear_strength: float  # when it loses its strength: as it has fallen by then, or at the flexural strength
    peak_shear: float  # the most that it carries
    mode: FailureMode
    family: Family
    spalling_drift: float
    strength_loss_drift: float  # at which its moment has fallen by 20%
    strength_loss_dispersion: float
    axial_failure_drift: float | None  # only after a shear failure

    @property
    def safe_drift(self) -> float:
        """The drift that nine tested columns in ten outlast."""
        return self.strength_loss_drift * math.exp(-SAFE_DISPERSIONS * self.strength_loss_dispersion)


def estimate_cantilever(column: Cantilever, calibration: Calibration = CALIBRATION) -> CantileverEstimate:
    """Estimate a cantilever's behaviour. Raises `AxialLoadError` if its section cannot bend under its load."""
    envelope = shear_envelope(column)
    at_hinging = column.curve.peak_moment / column.length
    mode: FailureMode = "flexure"
    if envelope.degraded < at_hinging:
        mode = "shear" if envelope.initial < at_hinging else "flexure-shear"
    family = (column.shape, mode == "flexure")
    drift = drifts.buckling_drift(column)
    if mode != "flexure":
        drift = min(drift, drifts.shear_failure_drift(column, min(envelope.initial, at_hinging)))
    brittleness = math.sqrt(min(_HIGH_STRENGTH / column.concrete_strength, 1.0))
    strength_loss = calibration.drift_factors[family] * brittleness * drift
    peak_moment = calibration.moment_factor * column.curve.peak_moment
    return CantileverEstimate(
        stiffness=secant_stiffness(column),
        peak_moment=peak_moment,
        initial_shear_strength=envelope.initial,
        shear_strength=min(max(at_hinging, envelope.degraded), envelope.initial),
        peak_shear=envelope.initial if mode == "shear" else peak_moment / column.length,
        mode=mode,
        family=family,
        spalling_drift=min(drifts.spalling_drift(column), strength_loss),
        strength_loss_drift=strength_loss,
        strength_loss_dispersion=calibration.dispersions[family],
        axial_failure_drift=None if mode == "flexure" else max(drifts.axial_failure_drift(column), strength_loss),
    )
