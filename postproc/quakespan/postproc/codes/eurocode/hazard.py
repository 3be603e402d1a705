"""Eurocode 8's spectrum, in g at 5% damping, and what it asks of a suite of motions.

The values are the recommended ones, from the Bridge Engineering Handbook, Seismic Design, chapter 17.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import Rule, SuiteRequirement
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.eurocode.site_keys import EurocodeSite, EurocodeSiteKeys

_SHAPES = {  # by type of spectrum: S, TB and TC by ground, then TD
    1: ({"A": (1.0, 0.15, 0.4), "B": (1.2, 0.15, 0.5), "C": (1.15, 0.2, 0.6), "D": (1.35, 0.2, 0.8),
         "E": (1.4, 0.15, 0.5)}, 2.0),
    2: ({"A": (1.0, 0.05, 0.25), "B": (1.35, 0.05, 0.25), "C": (1.5, 0.1, 0.25), "D": (1.8, 0.1, 0.3),
         "E": (1.6, 0.05, 0.25)}, 1.2),
}  # fmt: skip


@dataclass(frozen=True)
class EuropeanSpectrum(Spectrum):
    """The spectral shape of Eurocode 8 and NTC. `as_` is its start, `sds` its plateau, `ts` is TC and `tl` is TD."""

    tb: float  # the period at which the plateau starts
    ag: float  # the peak acceleration on rock
    floor: float = 0.0  # the least acceleration from TB on

    def __call__(self, period: ArrayLike) -> Array:
        t = np.asarray(period, dtype=float)
        falling = self.sd1 / np.maximum(t, self.ts) / np.maximum(t / self.tl, 1)
        rising = self.as_ + (self.sds - self.as_) * t / self.tb
        return np.asarray(np.where(t < self.tb, rising, np.maximum(falling, self.floor)))

    def reduced(self, q: float, start: float) -> "EuropeanSpectrum":
        """Give the design spectrum for a behaviour factor q. It starts at `start` times ag S."""
        return EuropeanSpectrum(
            start * self.as_, self.sds / q, self.sd1 / q, self.tb, self.ag, 0.2 * self.ag, tl=self.tl
        )

    @property
    def ground_displacement(self) -> float:
        """The peak ground displacement dg, in m."""
        return 0.025 * self.as_ * GRAVITY * self.ts * self.tl


def eurocode_spectrum(site: EurocodeSite) -> EuropeanSpectrum:
    """Build the horizontal elastic spectrum."""
    grounds, td = _SHAPES[site.type]
    soil, tb, tc = grounds[site.ground]
    return EuropeanSpectrum(site.ag * soil, 2.5 * site.ag * soil, 2.5 * site.ag * soil * tc, tb, site.ag, tl=td)


def eurocode_site(site: Site) -> EurocodeSite:
    """Give `site.ec8`, or raise `Unavailable`."""
    own = site.keys_of(EurocodeSiteKeys).ec8
    if own is None:
        raise Unavailable("give site.ec8: {ag, ground}")
    return own


def _site_spectrum(site: Site) -> Spectrum | None:
    own = site.keys_of(EurocodeSiteKeys).ec8
    return eurocode_spectrum(own) if own else None


SUITE_RULE = Rule(
    id="ec8",
    title="the rule of Eurocode 8 part 2, 3.2.3, whose range of periods is unconfirmed",
    text="the mean SRSS spectrum of the pairs is nowhere under 1.3 times the design spectrum, from 0.2 T to 1.5 T",
    measure="SRSS over √2",
    combine=lambda spectra: np.sqrt((spectra**2).mean(0)),
    periods=lambda short, long, _: (0.2 * short, 1.5 * long),
    least=1.3 / math.sqrt(2),
)
HAZARD = CodeHazard(
    site_spectrum=_site_spectrum,
    suite=SuiteRequirement(
        SUITE_RULE, motions=3, components=2, unconfirmed="the numbers of motions and components, and the periods"
    ),
    scales_motions=True,
)
