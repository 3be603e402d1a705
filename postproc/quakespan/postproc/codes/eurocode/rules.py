"""`CODE`: the rules of Eurocode 8. Its rules on columns are in `columns.py`, and what NTC shares in `european.py`."""

from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.seats import Seat
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.section import HSection, SteelSection
from quakespan.postproc.codes.eurocode import behaviour, european, formulas, seats
from quakespan.postproc.codes.eurocode.clauses import CLAUSES
from quakespan.postproc.codes.eurocode.columns import COLUMNS
from quakespan.postproc.codes.eurocode.european_columns import check_columns
from quakespan.postproc.codes.eurocode.hazard import eurocode_site, eurocode_spectrum
from quakespan.postproc.codes.shared import common_rules, connections, force_based
from quakespan.postproc.codes.shared.code import (
    BeamRules,
    CapacityDesignRules,
    Categories,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysisRequest


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    spectrum = eurocode_spectrum(eurocode_site(bridge.site))
    if bridge.model.column_stiffness == "gross" and not european.is_ductile(bridge):
        return [LinearAnalysisRequest(spectrum)]
    return [european.european_linear(spectrum)]


def _record_hazard(review: Review) -> None:
    european.record_spectrum(review)
    spans = review.bridge.spans
    if not spans:
        return
    review.findings.assumptions.append(
        "Eurocode 8 adds 20% of a busy road's traffic to the mass, and 30% of a busy railway's. "
        "It is there only if the deck's weight or its added_mass holds it."
    )
    widest = max(each.width for span in spans for each in span.known_sections)
    wide = round(widest / sum(span.length for span in spans), 6) > 2
    if wide or behaviour.largest_skew(review.bridge) > 20:
        review.findings.warnings.append(
            "ec8 asks for accidental torsion on a deck that is skewed over 20° or twice as wide as long. "
            "It is not in the analysis."
        )


def _overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    if isinstance(review.response.section(group.column), SteelSection | HSection):
        return 1.25
    return 1.35 * formulas.axial_gain(force_based.axial_ratio(review, group))


def _restrainer_force(review: Review, seat: Seat) -> tuple[float, str]:
    return 1.5 * review.demands.spectrum.as_ * european.restrainer_weight(
        review, seat
    ), "1.5 S ag/g × the lighter frame's weight"


def _hold_down_force(review: Review, uplift: float, dead: float) -> tuple[float, str]:
    share = 0.8 if review.category == "H" else 0.5
    return uplift - share * dead, f"U − {share} D"


CODE = european.EuropeanCode(
    id="ec8",
    title="Eurocode 8, EN 1998-1:2004 and EN 1998-2:2005, recommended values",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=Categories(of_bridge=european.ductility_class, name="this class of ductility"),
    needs=_needs,
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=partial(check_columns, rules=COLUMNS),
    check_bridge=connections.require_isolator_bounds,
    demands=DemandRules(
        required_method=european.required_method,
        directions="100/30",
        magnification=european.magnification,
        reduction=european.BY_BEHAVIOUR_FACTOR,
        isolation_divisor=european.isolation_divisor,
        vertical_ratio=None,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=european.protection_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=ColumnStrengthRules(
        block=european.column_block,
        hinging_block=european.column_block,
        resistance_factor=constant(1.0),
        factors_axial_load=False,
        r_factor=european.r_factor,
        overstrength=_overstrength,
    ),
    beams=BeamRules(
        flexure_factor=1.0,
        block=european.beam_block,
        shear_strength=european.beam_shear,
    ),
    joints=None,
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=common_rules.peak_ground_coefficient,
        halves_one_load=False,
        note="The fill's friction is taken as its design value, tan φ/1.25.",
    ),
    seats=SeatRules(
        support_length=seats.support_length,
        inelastic_displacement=None,
        least_travel=None,
        travel_rule=seats.travel_rule,
    ),
    connections=ConnectionRules(
        r_factor=1.0,
        dead_load_share=None,
        bearing_factor=1.3,
        bearing_unconfirmed="the force through a bearing that moves",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=_hold_down_force,
        restrainer_force=_restrainer_force,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=european.usable_displacement,
    ),
    behaviour=european.BehaviourRules(
        basic_factor=behaviour.main_basic_factor,
        major_piers=behaviour.major_by_shear,
        own_limits=None,
        elastic_categories={},
        spectrum_start=lambda q: 2 / 3 if q > 1 else 1.0,  # the 2/3 belongs to forces that are reduced
        corner=1.25,
    ),
)
