"""Japan's design spectra, and its requirements for a suite of ground motions.

The spectra are in g at 5% damping (Bridge Engineering Handbook, Seismic Design, chapter 18).
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import OWN_RULE, UNSOURCED_SUITE, SuiteRequirement
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.japan.site_keys import JapaneseSite, JapaneseSiteKeys

_PLATEAU_OF_2012 = {"I": 1400, "II": 1300, "III": 1200}  # the plateau of Type I, in gal
# By motion and ground, in gal: the rising branch's factor and floor, the plateau, its end in s, and the falling
# branch's factor. The last is the falling factor of khc0.
_SHAPES: dict[str, dict[str, tuple[float, ...]]] = {
    "Level 1": {"I": (431, 160, 200, 1.1, 220, 0), "II": (427, 200, 250, 1.3, 325, 0),
                "III": (430, 240, 300, 1.5, 450, 0)},
    "Type I": {"I": (0, 700, 700, 1.4, 980, 0.876), "II": (1505, 700, 850, 1.6, 1360, 1.16),
               "III": (1511, 700, 1000, 2.0, 2000, 1.59)},
    "Type II": {"I": (4463, 0, 2000, 0.7, 1104, 1.24), "II": (3224, 0, 1750, 1.2, 2371, 2.23),
                "III": (2381, 0, 1500, 1.5, 2948, 2.57)},
}  # fmt: skip


@dataclass(frozen=True)
class JapaneseSpectrum(Spectrum):
    """The spectrum of one type of motion on one type of ground, times the zone factor `cz`."""

    motion: str
    ground: str
    cz: float

    def __call__(self, period: ArrayLike) -> Array:
        rising, floor, plateau, end, falling, _ = _SHAPES[self.motion][self.ground]
        t = np.maximum(np.asarray(period, dtype=float), 1e-9)
        inland = self.motion == "Type II"
        short = np.clip(rising * t ** (2 / 3 if inland else 1 / 3), floor, plateau)
        return np.asarray(self.cz * np.where(t <= end, short, falling / t ** (5 / 3 if inland else 1)) / 100 / GRAVITY)

    def coefficient(self, period: float) -> float:
        """Give the seismic coefficient cZ khc0 at Level 2. Past the plateau it falls more slowly than the spectrum."""
        *_, end, _, falling = _SHAPES[self.motion][self.ground]
        if period <= end:
            return float(self(period)) * GRAVITY / 10
        return float(self.cz * falling * period ** (-4 / 3 if self.motion == "Type II" else -2 / 3))


def japanese_spectrum(site: JapaneseSite, motion: str) -> JapaneseSpectrum:
    """Build the spectrum of a motion: `Level 1`, `Type I` or `Type II`."""
    _, floor, plateau, end, *_ = _SHAPES[motion][site.ground]
    peak = site.cz * plateau / 100 / GRAVITY
    return JapaneseSpectrum(
        site.cz * floor / 100 / GRAVITY or 0.4 * peak, peak, peak * end, motion, site.ground, site.cz
    )


def japanese_rise_of_2012(site: JapaneseSite) -> float:
    """Give the plateau of Type I since 2012 over that of 2002."""
    return _PLATEAU_OF_2012[site.ground] / _SHAPES["Type I"][site.ground][2]


def japanese_site(site: Site) -> JapaneseSite:
    """Give `site.japan`, or raise `Unavailable`."""
    own = site.keys_of(JapaneseSiteKeys).japan
    if own is None:
        raise Unavailable("give site.japan: {ground, cz}")
    return own


def _site_spectrum(site: Site) -> Spectrum | None:
    own = site.keys_of(JapaneseSiteKeys).japan
    return japanese_spectrum(own, "Type II") if own else None


HAZARD = CodeHazard(
    site_spectrum=_site_spectrum, suite=SuiteRequirement(OWN_RULE, motions=3, components=2, unconfirmed=UNSOURCED_SUITE)
)
