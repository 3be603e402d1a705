"""Sections 3 and 4: from the site to a displacement demand."""

from quakespan.bridge.keys.settings import Site
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.spectra import TabulatedSpectrum, site_factors
from quakespan.postproc.check import Step
from quakespan.postproc.codes.shared.aashto import short_period_factor
from quakespan.postproc.codes.shared.thresholds import count_reached

ASSUMED_DUCTILITY = {"A": 1.0, "B": 2.0, "C": 3.0, "D": 6.0}  # by category, where none is computed


def design_category(sd1: float) -> str:
    """Give the seismic design category, A to D. A value on a boundary takes the higher one (3.5)."""
    return "ABCD"[count_reached(sd1, (0.15, 0.30, 0.50))]


def hazard_steps(site: Site, spectrum: Spectrum) -> list[Step]:
    """Give the working from the site to its spectrum and, last, to its design category."""
    steps = []
    values = f"As = {spectrum.as_:.4g}, SDS = {spectrum.sds:.4g}, SD1 = {spectrum.sd1:.4g}"
    if site.pga and site.ss and site.s1 and site.site_class:
        fpga, fa, fv = site_factors(site_class=site.site_class, pga=site.pga, ss=site.ss, s1=site.s1)
        worked = f"class {site.site_class}: {fpga:.3g} × {site.pga:g}; {fa:.3g} × {site.ss:g}; {fv:.3g} × {site.s1:g}"
        steps.append(Step("3.4.2", "site-factors", "As = Fpga PGA; SDS = Fa Ss; SD1 = Fv S1", f"{worked}: {values}"))
    shape = "Sa rises from As to SDS at T0 = 0.2 Ts, stays there to Ts = SD1/SDS, then is SD1/T"
    if isinstance(spectrum, TabulatedSpectrum):
        shape = (
            "Sa from the table; unless given, SDS = 0.9 max Sa, and SD1 is the larger of Sa(1 s) and 0.9 max T Sa, "
            "over 1 to 2 s on site classes A to C and else 1 to 5 s; Ts = SD1/SDS"
        )
    corners = f"T0 = {0.2 * spectrum.ts:.4f} s, Ts = {spectrum.ts:.4f} s"
    category = f"SD1 = {spectrum.sd1:.4g}: SDC {design_category(spectrum.sd1)}"
    return [
        *steps,
        Step("3.4.1", "spectrum", shape, f"{values}; {corners}"),
        Step("3.5", "design-category", "SDC A below SD1 = 0.15, B below 0.30, C below 0.50, else D", category),
    ]


def magnification(*, period: float, ts: float, ductility: float, assumed: bool = False) -> tuple[float, Step]:
    """Give Rd, the magnification of displacements at short periods (4.3.3), and its working."""
    corner = 1.25 * ts
    mu = max(ductility, 1.0)
    if period >= corner:
        factor = 1.0
        worked = f"T = {period:.3f} s ≥ T* = {corner:.3f} s, so Rd = 1"
    else:
        factor = short_period_factor(period=period, ts=ts, r=mu)
        worked = f"(1 − 1/{mu:.3g}) × {corner:.3f}/{period:.3f} + 1/{mu:.3g} = {factor:.3f}"
    unconfirmed = "the ductility assumed for the category" if assumed and period < corner else ""
    formula = "Rd = (1 − 1/μD) T*/T + 1/μD ≥ 1, with T* = 1.25 Ts"
    return factor, Step("4.3.3", "displacement-magnification", formula, worked, unconfirmed)
