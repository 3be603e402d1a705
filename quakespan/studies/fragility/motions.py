"""The motions of a fragility analysis, each at its intensity."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fragility import Fragility
from quakespan.hazard.motions import Motion, history_count, read_motions
from quakespan.hazard.scaling import horizontal_spectrum
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.errors import Fault
from quakespan.studies.design.trials import changed

_LEVELS = np.geomspace(0.1, 4.0, 10)  # times the design spectrum, or in g where the site has none


@dataclass(frozen=True)
class Stripe:
    level: float | None  # None if its motions serve every level
    bridge: Bridge  # whose `motions` are these
    motions: list[Motion]


def read_stripes(bridge: Bridge, settings: Fragility) -> Iterator[Stripe]:
    def read(level: float | None, own: Bridge, *at: str | int) -> Stripe:
        for motion in (motions := read_motions(own)):
            if not _peaks(motion) or not all(_peaks(motion)):
                message = f"'{motion.name}' has no horizontal shaking to measure its intensity by"
                raise bridge.source.error(Fault(message, "give it horizontal records that are not all zeros", *at))
        return Stripe(level, own, motions)

    for index, stripe in enumerate(settings.stripes or ()):
        at = ("fragility", "stripes", index, "suite")
        angles = {key: value for key, value in (bridge.source.data.get("motions") or {}).items() if key == "angles"}
        keys = {**angles, "suite": str(bridge.source.find(stripe.suite, *at).absolute())}
        yield read(stripe.level, changed(bridge, {("motions",): keys}), *at)
    if settings.stripes:
        return
    if not bridge.motions.any:
        cure = "give 'records', 'suite' or 'synthetic', as in --set motions.suite=pairs.csv"
        raise bridge.source.error(Fault("a fragility analysis needs motions", cure, "motions"))
    yield read(None, bridge, "motions")


def run_count(settings: Fragility, stripes: list[Stripe]) -> int:
    each = 1 if settings.stripes or settings.method == "cloud" else len(settings.levels or _LEVELS)
    return each * sum(history_count(stripe.bridge, stripe.motions) for stripe in stripes)


def levels_of(settings: Fragility, spectrum: Spectrum | None, period: float | None) -> list[float]:
    """A cloud has none."""
    if settings.method == "cloud":
        return []
    design = 1.0 if spectrum is None else float(spectrum(period)) if period else spectrum.as_
    return sorted(settings.levels or [float(f"{design * times:.2g}") for times in _LEVELS])


def at_levels(motion: Motion, levels: list[float], period: float | None) -> list[tuple[Motion, float]]:
    """Scaled to each level, or as it is where there are none; with its intensity. Turning does not change that."""
    if period:
        unscaled = float(horizontal_spectrum(motion.source, np.array([period]))[0])
    else:
        unscaled = float(np.exp(np.log(_peaks(motion)).mean()))
    scaled = [(replace(motion, scale=math.copysign(float(f"{g / unscaled:.6g}"), motion.scale)), g) for g in levels]
    return scaled or [(motion, abs(motion.scale) * unscaled)]


def _peaks(motion: Motion) -> list[float]:
    return [record.peak_g for record in motion.source.horizontal]
