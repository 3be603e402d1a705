"""The site's design spectrum, in g at 5% damping: AASHTO's, a table, or that of a code's own site keys."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.code_site import code_sites
from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import code_hazard
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.spectrum_table import read_spectrum_table
from quakespan.inputs.errors import Fault

# Bridge Engineering Handbook, Seismic Design, Tables 7.1A and 7.1B.
_SHORT_PERIOD = {
    "A": (0.8,) * 5, "B": (1.0,) * 5, "C": (1.2, 1.2, 1.1, 1.0, 1.0),
    "D": (1.6, 1.4, 1.2, 1.1, 1.0), "E": (2.5, 1.7, 1.2, 0.9, 0.9),
}  # fmt: skip
_LONG_PERIOD = {
    "A": (0.8,) * 5, "B": (1.0,) * 5, "C": (1.7, 1.6, 1.5, 1.4, 1.3),
    "D": (2.4, 2.0, 1.8, 1.6, 1.5), "E": (3.5, 3.2, 2.8, 2.4, 2.4),
}  # fmt: skip
_STIFF_CLASSES = ("A", "B", "BC", "C")
_TENTHS = (0.1, 0.2, 0.3, 0.4, 0.5)


def site_factors(*, site_class: str, pga: float, ss: float, s1: float) -> tuple[float, float, float]:
    """Give AASHTO's site factors Fpga, Fa and Fv, for the mapped accelerations on rock."""
    return (
        float(np.interp(pga, _TENTHS, _SHORT_PERIOD[site_class])),
        float(np.interp(ss, (0.25, 0.5, 0.75, 1.0, 1.25), _SHORT_PERIOD[site_class])),
        float(np.interp(s1, _TENTHS, _LONG_PERIOD[site_class])),
    )


@dataclass(frozen=True)
class TabulatedSpectrum(Spectrum):
    """A spectrum that is linear between the points of a table, and falls as 1/T past the last."""

    periods: tuple[float, ...]
    accelerations: tuple[float, ...]
    peak: float  # gives `plateau`
    corner: float  # gives `corner_period`

    @property
    def plateau(self) -> float:
        """The table's highest acceleration, or the SDS that the site gives."""
        return self.peak

    @property
    def corner_period(self) -> float:
        """The period at which the table starts to fall as 1/T."""
        return self.corner

    def __call__(self, period: ArrayLike) -> Array:
        t = np.asarray(period, dtype=float)
        last = self.periods[-1]
        return np.asarray(np.interp(t, self.periods, self.accelerations) * last / np.maximum(t, last))


def tabulated(site: Site, periods: ArrayLike, accelerations: ArrayLike) -> TabulatedSpectrum:
    """Build a spectrum from a table.

    SDS and SD1, unless the site gives them, follow the Guide Specifications (3rd edition, 3.5 and 4.3.3).
    """
    t = tuple(np.asarray(periods).tolist())
    sa = tuple(np.asarray(accelerations).tolist())
    shape = TabulatedSpectrum(1, 1, 1, t, sa, 1, 1)
    peak = max(sa)

    def largest_product(longest: float) -> float:
        """Find the largest T Sa from 1 s on. It bulges between the table's points, so it is sought there too."""
        probe = np.union1d(np.arange(100, 100 * longest + 1) / 100, [each for each in t if 1 < each < longest])
        return float((probe * shape(probe)).max())

    if site.sds and site.sd1:
        return TabulatedSpectrum(sa[0], site.sds, site.sd1, t, sa, site.sds, site.sd1 / site.sds)
    # A site of unknown class takes the window of soft ground, which never gives less.
    sd1 = max(float(shape(1.0)), 0.9 * largest_product(2 if site.site_class in _STIFF_CLASSES else 5))
    return TabulatedSpectrum(sa[0], 0.9 * peak, sd1, t, sa, peak, largest_product(2) / peak)


def formula_spectrum(site: Site) -> Spectrum | None:
    """Build the site's spectrum from its keys alone: AASHTO's, or else the first code's whose keys are given."""
    if site.pga and site.ss and site.s1 and site.site_class:
        fpga, fa, fv = site_factors(site_class=site.site_class, pga=site.pga, ss=site.ss, s1=site.s1)
        return Spectrum(fpga * site.pga, fa * site.ss, fv * site.s1, tl=site.tl or math.inf)
    if site.as_ and site.sds and site.sd1:
        return Spectrum(site.as_, site.sds, site.sd1, tl=site.tl or math.inf)
    for code in code_sites():
        of_site = code_hazard(code).site_spectrum
        if of_site and (spectrum := of_site(site)):
            return spectrum
    return None


def site_spectrum(bridge: Bridge) -> Spectrum | None:
    """Build the site's spectrum, reading its table if it has one. Return None if the site gives no spectrum."""
    site = bridge.site
    if site.spectrum:
        table = read_spectrum_table(bridge.source.find(site.spectrum, "site", "spectrum"))
        spectrum = tabulated(site, *table)
        peak = max(table[1])
        at_one = float(spectrum(1.0))
        if site.sds and not (0.8 * peak <= spectrum.sds <= 1.25 * peak and spectrum.sd1 >= 0.8 * at_one):
            message = f"the table peaks at {peak:.3g} g and gives {at_one:.3g} g at 1 s, which sds and sd1 contradict"
            raise bridge.source.error(Fault(message, "correct or remove them", "site", "sds"))
        return spectrum
    return formula_spectrum(site)
