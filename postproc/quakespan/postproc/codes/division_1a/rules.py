"""`CODE`: the rules of Division I-A. Its rules on columns are in `columns.py`."""

import math
from bisect import bisect_left
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.members import StemWall
from quakespan.bridge.keys.settings import Site
from quakespan.bridge.seats import Seat
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.aashto_lrfd import rules as lrfd
from quakespan.postproc.codes.aashto_lrfd.columns import check_columns
from quakespan.postproc.codes.division_1a.clauses import CLAUSES
from quakespan.postproc.codes.division_1a.columns import COLUMNS, resistance_factor
from quakespan.postproc.codes.division_1a.hazard import SOIL_PROFILES, division_spectrum
from quakespan.postproc.codes.division_1a.site_keys import DivisionSiteKeys
from quakespan.postproc.codes.shared import aashto, common_rules, connections, force_based, seating
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    BeamRules,
    CapacityDesignRules,
    Categories,
    Code,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    JointRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysisRequest

_PROFILES = {
    "A": "I",
    "B": "I",
    "C": "II",
    "D": "III",
    "E": "IV",
}  # the soil profile that stands in for each site class


def coefficients(site: Site) -> tuple[float, str]:
    """Give the acceleration coefficient A and the soil profile.

    Without them, the mapped rock acceleration stands in. It is for a rarer earthquake, and so is safe.
    """
    own = site.keys_of(DivisionSiteKeys)
    if own.a and own.soil_profile:
        return own.a, own.soil_profile
    if site.pga and site.site_class:
        return site.pga, _PROFILES[site.site_class]
    raise Unavailable("give site.a and site.soil_profile")


def _acceleration(review: Review) -> float:
    return coefficients(review.bridge.site)[0]


def performance_category(a: float, essential: bool) -> str:
    """Give the seismic performance category, A to D. Only an essential bridge can be in D."""
    boundaries = (0.09, 0.19, 0.29) if essential else (0.09, 0.19)
    return "ABCD"[bisect_left(boundaries, a)]


def _category(review: Review) -> str:
    return performance_category(_acceleration(review), review.bridge.criteria.importance != "other")


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    a, profile = coefficients(bridge.site)
    spectrum = division_spectrum(a, profile, bridge.site.tl or math.inf)
    # A profile that was only inferred does not earn soft soil's lower cap.
    return [
        LinearAnalysisRequest(spectrum if bridge.site.keys_of(DivisionSiteKeys).a else replace(spectrum, sds=2.5 * a))
    ]


def _record_hazard(review: Review) -> None:
    a, profile = coefficients(review.bridge.site)
    if not review.bridge.site.keys_of(DivisionSiteKeys).a:
        review.findings.assumptions.append(
            f"Division I-A takes A = {a:g} from site.pga, and soil profile {profile} from the site class: "
            "give site.a and site.soil_profile."
        )
    review.record.value("site-factors", "S by soil profile", f"profile {profile}: S = {SOIL_PROFILES[profile]}")
    review.record.value(
        "spectrum",
        "Cs = 1.2 A S/T^(2/3) ≤ 2.5 A, or 2 A on soft soil from A = 0.3",
        f"at most {review.demands.spectrum.sds:.3g}",
    )
    formula = "SPC A up to A = 0.09, B up to 0.19, C up to 0.29; above that D if essential, else C"
    review.record.value("design-category", formula, f"A = {a:g}: SPC {review.category}")


def _required_method(review: Review) -> AnalysisMethod:
    if review.category == "A" or not review.bridge.bents:
        return "none"
    return "uniform-load" if is_regular(review, 90) else "multimode"


def _r_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Whatever its importance, a bridge takes the R that LRFD gives an ordinary one."""
    return lrfd.R_FACTORS[COLUMNS.substructure(review, group, direction)]["other"]


def _wall_coefficient(review: Review, wall: StemWall) -> tuple[float, str]:
    a = _acceleration(review)
    return (0.5 * a, "half of A, for a wall that can move") if wall.can_move else (a, "A")


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    by_formula = seating.empirical_seat(review.bridge, seat, provided, 1.5 if review.category in "CD" else 1.0)
    if review.category == "A":
        parts = (by_formula.unconfirmed, "that SPC A shares the length of SPC B")
        return replace(by_formula, unconfirmed="; ".join(filter(None, parts)))
    return aashto.at_least_the_movement(review, seat, by_formula)


def _dead_load_share(review: Review) -> float | None:
    a, profile = coefficients(review.bridge.site)
    if review.category == "A":
        return 0.2
    return None if review.bridge.bents else a * SOIL_PROFILES[profile]


def _restrainer_force(review: Review, seat: Seat) -> tuple[float, str]:
    return _acceleration(review) * connections.lighter_span(review.bridge, seat), "A × the lighter span's weight"


CODE = Code(
    id="aashto-division-1a",
    title="AASHTO Standard Specifications for Highway Bridges, Division I-A, 1996 and 2002",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=Categories(of_bridge=_category, name="SPC {}"),
    needs=_needs,
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=partial(check_columns, rules=COLUMNS),
    check_bridge=None,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=None,
        reduction=None,
        isolation_divisor=None,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=partial(lrfd.protection_forces, moderate_zone="B"),
        on_connections=common_rules.hinging_or_elastic_forces,
    ),
    column_strength=ColumnStrengthRules(
        block=aashto.column_block,
        hinging_block=aashto.column_block,
        resistance_factor=resistance_factor,
        factors_axial_load=True,
        r_factor=_r_factor,
        overstrength=lrfd.overstrength,
    ),
    beams=BeamRules(
        flexure_factor=0.9,
        block=aashto.specified_block,
        shear_strength=partial(aashto.beam_shear, factor=0.85),
    ),
    joints=JointRules(
        nominal_shear_factor=0.85,
        reinforcement=None,
    ),
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=1 / 3,
        triangular_bearing=True,
    ),
    abutment_walls=WallRules(
        coefficient=_wall_coefficient,
        halves_one_load=False,
        note="",
    ),
    seats=SeatRules(
        support_length=_support_length,
        inelastic_displacement=None,
        least_travel=None,
        travel_rule=None,
    ),
    connections=ConnectionRules(
        r_factor=0.8,
        dead_load_share=_dead_load_share,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=aashto.hold_down_force,
        restrainer_force=_restrainer_force,
        restrained_seats=("ahead", "hinge"),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=common_rules.whole_capacity,
    ),
)
