"""`CODE`: the rules of Caltrans' Seismic Design Criteria. The checks of columns are in `columns.py`.

Demands are by equal displacements, on the code's own abutments, with more near a fault.
"""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.devices import BackwallSeat
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.inputs.units import INCH, KSI
from quakespan.mechanics.offsets import service_movement
from quakespan.mechanics.section import CrossSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, if_known
from quakespan.postproc.codes.aashto_guide import rules as guide
from quakespan.postproc.codes.caltrans.backwall import with_own_backwalls
from quakespan.postproc.codes.caltrans.clauses import CLAUSES
from quakespan.postproc.codes.caltrans.columns import CaltransColumns
from quakespan.postproc.codes.caltrans.hazard import NearFault
from quakespan.postproc.codes.shared import aashto, balance, common_rules, seating
from quakespan.postproc.codes.shared.aashto import aashto_spectrum
from quakespan.postproc.codes.shared.balance import BalanceRules
from quakespan.postproc.codes.shared.clause import Clause
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    BeamRules,
    CapacityDesignRules,
    Categories,
    Code,
    ConnectionRules,
    DemandRules,
    FootingRules,
    FusingKeyRules,
    HistoryRules,
    JointRules,
    SeatRules,
    WallRules,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.cracking import to_bar_yield
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.member_inputs import required_inputs
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.elastic import LinearAnalysisRequest

_LEAST_EXPECTED_STRENGTH = 5 * KSI


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    spectrum = aashto_spectrum(site)
    distance = bridge.site.fault_distance
    if distance is not None and distance < 25e3 and not bridge.site.spectrum:
        spectrum = NearFault(spectrum.as_, spectrum.sds, spectrum.sd1, spectrum, min((25e3 - distance) / 10e3, 1.0))
    walls = [abutment for abutment in bridge.abutments if isinstance(abutment.longitudinal, BackwallSeat)]
    if not walls:
        return [LinearAnalysisRequest(spectrum)]
    # The name keeps an archive whose skewed backfill lacks the loss for skew from serving these checks.
    name = "caltrans-skewed" if any(abutment.skew for abutment in walls) else "caltrans"
    return [LinearAnalysisRequest(spectrum, name, with_own_backwalls)]


def _clause_for_case(review: Review, id: str, support: Support | None, part: str) -> Clause:
    clause = review.code.clauses[id]
    if guide.is_shaft_anchorage(id, support, part):
        return replace(clause, number="8.2.4")
    if id == "hinge-length" and isinstance(support, Bent) and not support.hinges_in_ground:
        return replace(clause, unconfirmed_in_part="")
    return clause


def _record_hazard(review: Review) -> None:
    spectrum = review.demands.spectrum
    findings = review.findings
    source = "the table given" if review.bridge.site.spectrum else "the site's AASHTO spectrum"
    review.record.value("spectrum", "Caltrans' envelope depends on fault data, and is an input", f"taken as {source}")
    if not review.bridge.site.spectrum:
        findings.assumptions.append("Caltrans is given the AASHTO spectrum: put its own envelope in site.spectrum.")
    if isinstance(spectrum, NearFault):
        formula = "1 + 0.2 a b: a falls from 1 at 15 km to 0 at 25 km; b rises from 0 at 0.5 s to 1 at 1 s"
        review.record.value("near-fault", formula, f"a = {spectrum.nearness:.2f}")
    guide.warn_of_gross_columns(review, "Caltrans")
    periods = [if_known(partial(review.demands.elastic.period, direction)) for direction in DIRECTIONS]
    shortest = min(filter(None, periods), default=1.0)
    if review.bridge.bents and shortest < 0.7:
        findings.warnings.append(
            "Caltrans relies on equal displacements, which hold above "
            f"0.7 s; this bridge has a period of {shortest:.2f} s."
        )


def _required_method(review: Review) -> AnalysisMethod:
    square = not any(exceeds(abs(support.skew), math.radians(20)) for support in review.bridge.supports)
    return "uniform-load" if is_regular(review, 30) and square else "multimode"


def _hinging_section(review: Review, name: str) -> CrossSection:
    """Give a section concrete of at least 5 ksi (3.2.6).

    Capacities keep the weaker one, as every code's analyses do.
    """
    section = review.response.named_section(name)
    keys = review.bridge.sections[name]
    if not isinstance(keys, Reinforced):
        return section
    concrete = review.bridge.concrete(keys.concrete)
    if concrete.fce or concrete.expected_strength >= _LEAST_EXPECTED_STRENGTH:
        return section
    stronger = concrete.model_copy(update={"fce": _LEAST_EXPECTED_STRENGTH})
    materials = {**review.bridge.materials, keys.concrete: stronger}
    return cross_section(review.bridge.model_copy(update={"materials": materials}), name)


def _check_bent(review: Review, bent: Bent) -> None:
    for group in review.response.column_groups(bent):
        CaltransColumns(review, group).check()
    if review.bridge.deck and not bent.joint:
        review.record.check("vertical-load", bent, None, partial(_vertical_load, review, bent))


def _check_bridge(review: Review) -> None:
    note = "Caltrans requires this balance in its current criteria."
    balance.check_balance(
        review, BalanceRules(measure=partial(balance.stiffness_per_mass, review), symbol="k/m", note=note)
    )


def _vertical_load(review: Review, bent: Bent) -> Comparison:
    if (review.bridge.site.pga or review.demands.spectrum.as_) < 0.6:
        raise NotApplicable("the peak rock acceleration is under 0.6 g")
    (strength,) = required_inputs(review.response, bent, "deck_strength", "mild_steel")
    index = review.bridge.index_of(bent)
    gravity = review.response.result("gravity")
    sides = (f"spans/{index}/end/moment", f"spans/{index + 1}/start/moment")
    dead = max(abs(float(gravity[side][1])) for side in sides if side in gravity.data)
    formula = "25% of the dead-load moment ≤ the mild steel's strength"
    worked = f"0.25 × {review.show(dead, 'moment')}"
    comparison = Comparison(
        0.25 * dead, strength, "moment", formula, worked, "Only the section at the bent is checked."
    )
    return comparison.met_by(review.response.key(bent, "deck_strength", "mild_steel"))


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    frames = seating.frame_movements(review, seat)
    service = service_movement(review.bridge, seat)
    movement = max(seating.seat_movement(review, seat), math.hypot(*frames))
    least = (30 if seat.kind == "abutment" else 24) * INCH
    needed = max((service or 0.0) + movement + 4 * INCH, least)
    if service is None and needed <= provided:
        raise Unavailable("give criteria.service_movement")
    return Comparison(
        needed, provided, "displacement",
        "N ≥ Δservice + Δeq + 4 in; at least 30 in at an abutment, and 24 in elsewhere",
        f"{(service or 0.0) / INCH:.2f} + {movement / INCH:.2f} + 4 in; least {least / INCH:.0f} in",
        unconfirmed="Δeq as the SRSS of the two frames" if len(frames) > 1 else "",
    )  # fmt: skip


CODE = Code(
    id="caltrans-sdc",
    title="Caltrans Seismic Design Criteria, version 1.7, 2013",
    clauses=CLAUSES,
    clause_for_case=_clause_for_case,
    categories=Categories(of_bridge=constant("D"), name="SDC {}"),  # every bridge gets what the Guide asks in SDC D
    needs=to_bar_yield(_needs),
    earthquakes=(),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=_check_bent,
    check_bridge=_check_bridge,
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
        hinge_strength=partial(
            guide.factored_plastic_strength, section_of=_hinging_section, overstrength=constant(1.2)
        ),
        on_protected_members=common_rules.forces_at_hinging,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=None,
    beams=BeamRules(
        flexure_factor=1.0,
        block=aashto.expected_block,
        shear_strength=partial(aashto.beam_shear, factor=0.9),
    ),
    joints=JointRules(
        nominal_shear_factor=None,
        reinforcement=constant(common_rules.INTEGRAL_JOINT),
    ),
    footings=FootingRules(
        rigid_overhang=2.2,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=WallRules(
        coefficient=aashto.wall_coefficient,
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
        r_factor=1.0,
        dead_load_share=None,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=FusingKeyRules(overstrength=1.0, pile_share=0.75),
        hold_down_force=None,
        restrainer_force=None,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=common_rules.whole_capacity,
    ),
)
