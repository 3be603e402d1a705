"""Liquefaction from SPT blow counts, and lateral spreading (Bridge Engineering Handbook, Seismic Design, 1.8)."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.keys.soils import Soil, Spreading
from quakespan.mechanics.soil import ATMOSPHERE, layer_at, stresses

_SLICE = 0.25  # m


@dataclass(frozen=True)
class Triggering:
    """The check of whether the soil at one depth liquefies."""

    blows: float  # N1,60
    clean_blows: float  # N1,60cs: the equivalent in clean sand
    stress_ratio: float  # CSR, the cyclic stress ratio
    resistance: float  # CRR, the cyclic resistance ratio, with Kσ and MSF

    @property
    def safety(self) -> float:
        """The factor of safety against liquefaction."""
        return self.resistance / self.stress_ratio

    @property
    def multiplier(self) -> float:
        """The factor on a pile's soil springs at this depth: under 1 only where the soil liquefies."""
        if self.safety < 1:
            return min(max(0.0031 * self.clean_blows + 0.00034 * self.clean_blows**2, 0.01), 1.0)
        return 1.0


def triggering(
    *, depth: float, total: float, effective: float, n60: float, fines: float, magnitude: float, pga: float
) -> Triggering:
    """Check one depth for liquefaction.

    `total` and `effective` are the vertical stresses there, `n60` is the blow count, `fines` is in percent, and `pga`
    in g.
    """
    blows = n60
    for _ in range(20):
        blows = n60 * min((ATMOSPHERE / effective) ** (0.784 - 0.0768 * math.sqrt(min(blows, 46))), 1.7)
    clean = blows + math.exp(1.63 + 9.7 / (fines + 0.01) - (15.7 / (fines + 0.01)) ** 2)
    z = min(depth, 34.0)
    rd = math.exp(
        -1.012 - 1.126 * math.sin(z / 11.73 + 5.133) + (0.106 + 0.118 * math.sin(z / 11.28 + 5.142)) * magnitude
    )
    n = min(clean, 37.5)
    resistance = math.exp(n / 14.1 + (n / 126) ** 2 - (n / 23.6) ** 3 + (n / 25.4) ** 4 - 2.8)
    overburden = min(
        1 - min(1 / (18.9 - 2.55 * math.sqrt(min(blows, 37))), 0.3) * math.log(effective / ATMOSPHERE), 1.1
    )
    duration = min(6.9 * math.exp(-magnitude / 4) - 0.058, 1.8)
    return Triggering(blows, clean, 0.65 * pga * total / effective * rd, resistance * overburden * duration)


@dataclass(frozen=True)
class LiquefactionHazard:
    """The earthquake that a soil is checked against for liquefaction and lateral spreading."""

    pga: float  # g
    magnitude: float

    def at(self, soil: Soil, depth: float) -> Triggering | None:
        """Check a depth for liquefaction. Return None above the water table, in clay, or with no blow count."""
        layer = layer_at(soil, depth)
        if layer.spt is None or soil.water_table is None or depth <= soil.water_table:
            return None
        total, effective = stresses(soil, depth)
        return triggering(
            depth=depth,
            total=total,
            effective=effective,
            n60=layer.spt,
            fines=layer.fines,
            magnitude=self.magnitude,
            pga=self.pga,
        )

    def liquefied(self, soil: Soil) -> list[tuple[float, Triggering]]:
        """List the slices of a soil that liquefy, each as the depth of its middle and its check."""
        slices = ((depth, self.at(soil, depth)) for depth in np.arange(_SLICE / 2, soil.depth, _SLICE).tolist())
        return [(depth, check) for depth, check in slices if check and check.safety < 1]

    def spread(self, soil: Soil, depth: float) -> float:
        """Return the ground's lateral spreading displacement at a depth, positive towards the last support.

        The crust moves by the whole of it, and it falls to zero through the liquefied slices.
        """
        slices = self.liquefied(soil)
        if soil.spreading is None or not slices:
            return 0.0
        below = sum(min(max((middle - depth) / _SLICE + 0.5, 0.0), 1.0) for middle, _ in slices) / len(slices)
        if soil.spreading.displacement is not None:
            return below * soil.spreading.displacement
        loose = [middle for middle, check in slices if check.blows < 15]
        if not loose:
            return 0.0
        fines = float(np.mean([layer_at(soil, middle).fines for middle in loose]))
        surface = youd_displacement(soil.spreading, self.magnitude, len(loose) * _SLICE, fines)
        return below * surface * (1 if soil.spreading.towards == "end" else -1)


def youd_displacement(site: Spreading, magnitude: float, thickness: float, fines: float) -> float:
    """Return the lateral spreading at the surface by Youd's regression (Handbook eq. 1.50).

    `thickness` and `fines` are those of the loose layers that liquefy. With both a free face and a slope, the larger
    result holds. The Handbook misprints the exponent in R*.
    """
    assert site.distance and site.grain_size
    km = site.distance / 1000
    log = math.log10
    common = 1.532 * magnitude - 1.406 * log(km + 10 ** (0.89 * magnitude - 5.64)) - 0.012 * km + 0.540 * log(thickness)
    common += 3.413 * log(max(100 - fines, 1)) - 0.795 * log(1000 * site.grain_size + 0.1)
    ground = [
        b0 + b * log(100 * ratio)
        for b0, b, ratio in ((-16.713, 0.592, site.free_face), (-16.213, 0.338, site.slope))
        if ratio
    ]
    return float(10 ** (common + max(ground)))
