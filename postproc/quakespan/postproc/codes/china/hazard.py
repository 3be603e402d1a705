"""China's design spectra, and its requirements for a suite of ground motions.

The spectra are in g at 5% damping (Bridge Engineering Handbook, Seismic Design, chapter 16).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.suite_rules import OWN_RULE, UNSOURCED_SUITE, SuiteRequirement
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.china.site_keys import ChineseSite, ChineseSiteKeys

_SITE_FACTORS = {
    "I": (1.2, 1.0, 0.9, 0.9, 0.9, 0.9), "II": (1.0,) * 6,
    "III": (1.1, 1.3, 1.2, 1.2, 1.0, 1.0), "IV": (1.2, 1.4, 1.3, 1.3, 1.0, 0.9),
}  # fmt: skip


_SITE_FACTORS_2020 = {  # class I as I1, the stronger of its two parts
    "I": (0.8, 0.82, 0.83, 0.85, 0.95, 1.0), "II": (1.0,) * 6,
    "III": (1.3, 1.25, 1.15, 1.0, 1.0, 1.0), "IV": (1.25, 1.2, 1.1, 1.0, 0.95, 0.9),
}  # fmt: skip


@dataclass(frozen=True)
class ChineseSpectrum(Spectrum):
    """The spectrum that rises to its plateau at 0.1 s, and falls as 1/T from Tg."""

    def __call__(self, period: ArrayLike) -> Array:
        t = np.asarray(period, dtype=float)
        return np.asarray(np.where(t < 0.1, self.sds * (5.5 * t + 0.45), self.sd1 / np.maximum(t, self.ts)))


def _site_factor(site: ChineseSite, table: Mapping[str, tuple[float, ...]]) -> float:
    return float(np.interp(site.a, (0.05, 0.10, 0.15, 0.20, 0.30, 0.40), table[site.site_class]))


def chinese_spectrum(site: ChineseSite, ci: float) -> ChineseSpectrum:
    """Build the 2008 edition's spectrum for the earthquake whose importance coefficient is `ci`."""
    peak = 2.25 * ci * _site_factor(site, _SITE_FACTORS) * site.a
    return ChineseSpectrum(0.45 * peak, peak, peak * site.tg)


def plateau_ratio_2020_to_2008(site: ChineseSite) -> float:
    """Give the plateau of JTG/T 2231-01-2020 over that of 2008, with their site factors. It can be below 1."""
    return 2.5 * _site_factor(site, _SITE_FACTORS_2020) / (2.25 * _site_factor(site, _SITE_FACTORS))


def chinese_site(site: Site) -> ChineseSite:
    """Give `site.china`, or raise `Unavailable`."""
    own = site.keys_of(ChineseSiteKeys).china
    if own is None:
        raise Unavailable("give site.china: {a, site_class, tg, ci_e1, ci_e2}")
    return own


def _site_spectrum(site: Site) -> Spectrum | None:
    own = site.keys_of(ChineseSiteKeys).china
    return chinese_spectrum(own, own.ci_e2) if own else None


HAZARD = CodeHazard(
    site_spectrum=_site_spectrum, suite=SuiteRequirement(OWN_RULE, motions=3, components=2, unconfirmed=UNSOURCED_SUITE)
)
