"""The motions of a fragility analysis, each at its intensity."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fragility import Fragility
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.motions import Motion, history_count, read_motions
from quakespan.hazard.scaling import horizontal_spectrum
from quakespan.inputs.errors import Fault
from quakespan.studies.run.changes import with_changes

_LEVELS = np.geomspace(0.1, 4.0, 10)  # times the design spectrum, or in g where the site has none


@dataclass(frozen=True)
class Stripe:
    """A set of motions, and the intensity level that they are scaled to."""

    level: float | None  # in g; None if its motions serve every level
    bridge: Bridge  # whose `motions` are these
    motions: list[Motion]


def read_stripes(bridge: Bridge, settings: Fragility) -> Iterator[Stripe]:
    """Read the study's motions: a suite for each listed stripe, or else the description's own for every level."""

    def read(level: float | None, with_motions: Bridge, *at: str | int) -> Stripe:
        motions = read_motions(with_motions)
        for motion in motions:
            if not _peaks(motion) or not all(_peaks(motion)):
                message = f"'{motion.name}' has no horizontal shaking to measure its intensity by"
                raise bridge.source.error(Fault(message, "give it horizontal records that are not all zeros", *at))
        return Stripe(level, with_motions, motions)

    for index, stripe in enumerate(settings.stripes or ()):
        at = ("fragility", "stripes", index, "suite")
        angles = {key: value for key, value in (bridge.source.data.get("motions") or {}).items() if key == "angles"}
        keys = {**angles, "suite": str(bridge.source.find(stripe.suite, *at).absolute())}
        yield read(stripe.level, with_changes(bridge, {("motions",): keys}), *at)
    if settings.stripes:
        return
    if not bridge.motions.any:
        fix = "give 'records', 'suite' or 'synthetic', as in --set motions.suite=pairs.csv"
        raise bridge.source.error(Fault("a fragility analysis needs motions", fix, "motions"))
    yield read(None, bridge, "motions")


def run_count(settings: Fragility, stripes: list[Stripe]) -> int:
    """Count the response histories that the study will run."""
    levels = 1 if settings.stripes or settings.method == "cloud" else len(settings.levels or _LEVELS)
    return levels * sum(history_count(stripe.bridge, stripe.motions) for stripe in stripes)


def levels_of(settings: Fragility, spectrum: Spectrum | None, period: float | None) -> list[float]:
    """List the intensity levels, in g: the user's, or ten around the design spectrum. A cloud has none."""
    if settings.method == "cloud":
        return []
    design = 1.0
    if spectrum is not None:
        design = float(spectrum(period)) if period else spectrum.as_
    return sorted(settings.levels or [float(f"{design * times:.2g}") for times in _LEVELS])


def at_levels(motion: Motion, levels: list[float], period: float | None) -> list[tuple[Motion, float]]:
    """Scale a motion to each level, and pair it with its intensity in g. With no levels it stays as it is.

    Intensity is the spectral acceleration at `period`, or else the peak ground acceleration. Rotating the motion does
    not change it.
    """
    if period:
        unscaled = float(horizontal_spectrum(motion.source, np.array([period]))[0])
    else:
        unscaled = float(np.exp(np.log(_peaks(motion)).mean()))
    scaled = [(replace(motion, scale=math.copysign(float(f"{g / unscaled:.6g}"), motion.scale)), g) for g in levels]
    return scaled or [(motion, abs(motion.scale) * unscaled)]


def _peaks(motion: Motion) -> list[float]:
    return [record.peak_g for record in motion.source.horizontal]
