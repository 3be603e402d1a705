"""Rules on sites, seats and walls that the US codes share, and what none of them checks."""

from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.settings import Site
from quakespan.bridge.seats import Seat
from quakespan.inputs.units import FOOT, INCH
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, requirement
from quakespan.postproc.codes.shared import seating
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.review import Review

VERTICAL_MOTION_IN_SPANS = "vertical motion within the spans"
_NEAR_FAULT = 6 * 5280 * FOOT


def is_near_fault(site: Site) -> bool:
    """Whether an active fault is said to lie within 6 miles."""
    return site.fault_distance is not None and not exceeds(site.fault_distance, _NEAR_FAULT)


def site_specific(bridge: Bridge, *, by_importance: bool) -> Comparison:
    """Whether a site that needs a study of its own has one. The form of a spectrum does not tell, so the user must."""
    site, studied = bridge.site, bridge.criteria.site_specific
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
        return requirement(False, formula, "the spectrum is from the maps").cured_by("site.spectrum")
    if studied is None:
        raise Unavailable(f"{formula}: give criteria.site_specific, which is true if this one is from such a study")
    worked = f"the spectrum is said {'to be' if studied else 'not to be'} from a study of the site"
    return requirement(studied, formula, worked).cured_by("site.spectrum")


def at_least_the_movement(review: Review, seat: Seat, by_formula: Comparison) -> Comparison:
    """The support length by formula, or the seat's computed movement if that is more."""
    moved = seating.seat_movement(review, seat)
    if moved <= by_formula.demand:
        return by_formula
    return replace(
        by_formula,
        demand=moved,
        worked=f"{by_formula.worked}; the computed movement, {moved / INCH:.1f} in, is more",
        unconfirmed="; ".join(filter(None, (by_formula.unconfirmed, "that the computed movement counts"))),
    )


def wall_shaking(site: Site, wall: StemWall) -> tuple[float, str]:
    """The seismic coefficient of a wall over As, and the reason for it (AASHTO LRFD 11.6.5.2)."""
    on_rock = site.site_class in ("A", "B")
    factor, reason = (1.2, "1.2 As on rock") if on_rock else (1.0, "As on soil")
    if site.site_class is None:
        reason += ", since no site class is given"
    return (factor / 2, f"half of {reason}, for a wall that can move") if wall.can_move else (factor, reason)
