"""NTC's spectra, in g at 5% damping, and what it asks of a suite of motions.

From the Bridge Engineering Handbook, Seismic Design, chapter 17.
"""

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.suite_rules import Rule, SuiteRequirement
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum
from quakespan.postproc.codes.ntc.site_keys import ItalianSite, ItalianSiteKeys

_SUBSOILS = {  # SS = a − b x within its bounds; CC = c TC*^−d
    "A": (1.0, 0.0, 1.0, 1.0, 1.0, 0.0), "B": (1.4, 0.4, 1.0, 1.2, 1.10, 0.20), "C": (1.7, 0.6, 1.0, 1.5, 1.05, 0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, 0.50), "E": (2.0, 1.1, 1.0, 1.6, 1.15, 0.40),
}  # fmt: skip


def italian_spectrum(site: ItalianSite) -> EuropeanSpectrum:
    """Build the horizontal elastic spectrum."""
    a, b, least, most, c, d = _SUBSOILS[site.soil]
    start = site.ag * min(max(a - b * site.f0 * site.ag, least), most) * site.topography
    tc = c * site.tc_star ** (1 - d)
    return EuropeanSpectrum(start, start * site.f0, start * site.f0 * tc, tc / 3, site.ag, tl=4 * site.ag + 1.6)


def italian_vertical_spectrum(site: ItalianSite) -> EuropeanSpectrum:
    """Build the vertical elastic spectrum (3.2.3.2.2). It is the same on every subsoil."""
    plateau = site.ag * site.topography * 1.35 * site.f0 * site.ag**0.5
    return EuropeanSpectrum(plateau / site.f0, plateau, plateau * 0.15, 0.05, site.ag, tl=1.0)


def italian_site(site: Site) -> ItalianSite:
    """Give `site.ntc`, or raise `Unavailable`."""
    own = site.keys_of(ItalianSiteKeys).ntc
    if own is None:
        raise Unavailable("give site.ntc: {ag, f0, tc_star, soil}")
    return own


def _site_spectrum(site: Site) -> Spectrum | None:
    own = site.keys_of(ItalianSiteKeys).ntc
    return italian_spectrum(own) if own else None


SUITE_RULE = Rule(
    id="ntc-2008",
    title="the rule of NTC 2008 for synthetic motions, confirmed in the Bridge Engineering Handbook, 17.2.7",
    text="the mean spectrum is nowhere under 90% of the design spectrum, from 0.15 s to the longer of 2 s and 2 T, "
    "or to 1.2 T if isolated",
    measure="mean",
    combine=lambda spectra: spectra.mean(0),
    periods=lambda _, long, isolated: (0.15, max(1.2 * long, 0.3) if isolated else max(2.0, 2 * long)),
    least=0.9,
)
HAZARD = CodeHazard(
    site_spectrum=_site_spectrum,
    # The movements of its devices are scaled up to its second spectrum, so the motions need meet only the first.
    suite=SuiteRequirement(SUITE_RULE, motions=3, components=2, ceiling=1.3, steady_shaking=10.0, spectra=1),
    scales_motions=True,
)
