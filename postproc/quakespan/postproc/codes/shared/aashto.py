"""Rules that the US codes share: on sites, spectra, beams, seats and walls."""

from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.settings import Site
from quakespan.bridge.seats import Seat
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.inputs.units import FOOT, INCH, KSI
from quakespan.mechanics.interaction import StressBlock, aashto_stress_block, specified_strengths
from quakespan.mechanics.section import CrossSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, requirement
from quakespan.postproc.codes.shared import seating
from quakespan.postproc.codes.shared.code import BeamWeb
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.postproc.response.response import NO_SPECTRUM

VERTICAL_MOTION_IN_SPANS = "vertical motion within the spans"
_NEAR_FAULT = 6 * 5280 * FOOT


def is_near_fault(site: Site) -> bool:
    """Tell whether an active fault is said to lie within 6 miles."""
    return site.fault_distance is not None and not exceeds(site.fault_distance, _NEAR_FAULT)


def site_specific(bridge: Bridge, *, by_importance: bool) -> Comparison:
    """Check that a site which needs a hazard study of its own has one.

    The form of a spectrum does not tell, so the user must. With `by_importance`, a critical or essential bridge needs
    one too.
    """
    site = bridge.site
    studied = bridge.criteria.site_specific
    if is_near_fault(site):
        cause = "a site within 6 mi of an active fault"
    elif site.site_class == "F":
        cause = "a site of class F"
    elif by_importance and bridge.criteria.importance != "other":
        cause = "a critical or essential bridge"
    else:
        ordinary = "the bridge is neither critical nor essential, " if by_importance else ""
        raise NotApplicable(f"{ordinary}the site is not of class F, and no fault is said to be within 6 mi")
    formula = f"{cause} needs a site-specific spectrum"
    if site.pga:
        return requirement(False, formula, "the spectrum is from the maps").remedied_by("site.spectrum")
    if studied is None:
        raise Unavailable(f"{formula}: give criteria.site_specific, which is true if this one is from such a study")
    worked = f"the spectrum is said {'to be' if studied else 'not to be'} from a study of the site"
    return requirement(studied, formula, worked).remedied_by("site.spectrum")


def at_least_the_movement(review: Review, seat: Seat, by_formula: Comparison) -> Comparison:
    """Raise the support length that a formula asks for to the seat's computed movement, if that is more."""
    movement = seating.seat_movement(review, seat)
    if movement <= by_formula.demand:
        return by_formula
    return replace(
        by_formula,
        demand=movement,
        worked=f"{by_formula.worked}; the computed movement, {movement / INCH:.1f} in, is more",
        unconfirmed="; ".join(filter(None, (by_formula.unconfirmed, "that the computed movement counts"))),
    )


def wall_coefficient(review: Review, wall: StemWall, peak_acceleration: float | None = None) -> tuple[float, str]:
    """Give a wall's seismic coefficient kh and the reason for it (AASHTO LRFD 11.6.5.2).

    As is the spectrum's by default.
    """
    site_class = review.bridge.site.site_class
    factor, reason = (1.2, "1.2 As on rock") if site_class in ("A", "B") else (1.0, "As on soil")
    if site_class is None:
        reason += ", since no site class is given"
    if wall.can_move:
        factor /= 2
        reason = f"half of {reason}, for a wall that can move"
    return factor * (peak_acceleration or review.demands.spectrum.as_), reason


def aashto_spectrum(site: Spectrum | None) -> Spectrum:
    """Give the site's spectrum if it is AASHTO's or a table. Raise `Unavailable` for none, or for another code's."""
    if site is None or type(site) not in (Spectrum, TabulatedSpectrum):
        raise Unavailable(NO_SPECTRUM)
    return site


def analysis_as_described(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    """Ask for one linear analysis, of the model as described, under the site's AASHTO spectrum."""
    return [LinearAnalysisRequest(aashto_spectrum(site))]


def specified_block(concrete: Concrete, rebar: Rebar) -> StressBlock:
    """Give AASHTO's stress block at specified strengths."""
    return aashto_stress_block(concrete.fc, rebar.specified_yield)


def expected_block(concrete: Concrete, rebar: Rebar) -> StressBlock:
    """Give AASHTO's stress block at expected strengths."""
    return aashto_stress_block(concrete.expected_strength, rebar.expected_yield)


def column_block(review: Review, section: CrossSection) -> StressBlock:
    """Give AASHTO's stress block for a column's section, at specified strengths."""
    return aashto_stress_block(*specified_strengths(section))


def beam_shear(web: BeamWeb, *, factor: float) -> tuple[float, str]:
    """Give a beam's shear strength times the resistance `factor`, and its formula."""
    concrete_stress = 0.0632 * (web.fc / KSI) ** 0.5 * KSI
    area = web.width * 0.9 * web.depth
    nominal = min(concrete_stress * area + web.stirrups * web.fy * 0.9 * web.depth, 0.25 * web.fc * area)
    return factor * nominal, f"{factor} min(0.0632 √f'c b dv + Av fy dv/s, 0.25 f'c b dv)"


def hold_down_force(review: Review, uplift: float, dead: float) -> tuple[float, str]:
    """Size a hold-down, which is needed once the uplift passes half the dead reaction."""
    force = max(0.1 * dead, 1.2 * (uplift - dead)) if uplift > dead / 2 else 0.0
    return force, "max[0.1 D, 1.2 (U − D)]"


def short_period_factor(*, period: float, ts: float, r: float) -> float:
    """Give Rd, which magnifies the displacement of a short-period bridge. `r` is R, or the ductility."""
    return max((1 - 1 / max(r, 1.0)) * 1.25 * ts / period + 1 / max(r, 1.0), 1.0)
