"""`CODE`: the rules of Japan's specifications, at Level 2. Bents are checked in `bents.py`, and seats in `seats.py`."""

from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import TubeSection
from quakespan.bridge.seats import seats
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.postproc.codes.japan import bents
from quakespan.postproc.codes.japan import seats as seat_rules
from quakespan.postproc.codes.japan.bents import MOTIONS
from quakespan.postproc.codes.japan.clauses import CLAUSES
from quakespan.postproc.codes.japan.hazard import japanese_rise_of_2012, japanese_site, japanese_spectrum
from quakespan.postproc.codes.shared import common_rules
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    CapacityDesignRules,
    Categories,
    Code,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    SeatRules,
)
from quakespan.postproc.codes.shared.cracking import to_bar_yield
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.elastic import LinearAnalysisRequest


def damping_factor(damping: float) -> float:
    """Give cD, which multiplies the 5% damped spectrum at another damping."""
    return 1.5 / (40 * damping + 1) + 0.5


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    return [LinearAnalysisRequest(japanese_spectrum(japanese_site(bridge.site), motion)) for motion in MOTIONS]


def _record_hazard(review: Review) -> None:
    worked = "; ".join(
        f"{name}: up to {each.spectrum.sds:.3f} g" for name, each in zip(MOTIONS, review.demands.requests, strict=True)
    )
    review.record.value("spectrum", "S = cZ cD S0", f"{worked}; a Type {review.category} bridge")
    review.findings.warnings.append(
        f"Japan's editions since 2012 raise the plateau of Type I by "
        f"{japanese_rise_of_2012(japanese_site(review.bridge.site)) - 1:.0%} here. That of 2002 is checked."
    )
    if not review.bridge.site.vertical_ratio:
        review.findings.assumptions.append("Japan's uplift leaves out vertical motion; give site.vertical_ratio.")


def _required_method(review: Review) -> AnalysisMethod:
    bridge = review.bridge
    rubber = any(seat.bearings and seat.bearings.type not in ("fixed", "sliding", "rocker") for seat in seats(bridge))
    tubes = any(isinstance(section_keys(bridge, column), TubeSection) for column in review.response.structure.columns)
    framed = bool(bridge.deck) and any(bent.monolithic for bent in bridge.bents)
    return "uniform-load" if is_regular(review, 0) and not (rubber or tubes or framed) else "history"


def _usable_displacement(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    """A record's type is not known, so it takes the α of Type I."""
    safety = bents.safety_factor(review, "Type I")
    return yield_displacement + (capacity - yield_displacement) / safety, f"Δy + (ΔC − Δy)/{safety:g}"


CODE = Code(
    id="japan",
    title="JRA Specifications for Highway Bridges, Part V, 2002, at Level 2",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=Categories(
        of_bridge=lambda review: "A" if review.bridge.criteria.importance == "other" else "B", name="a Type {} bridge"
    ),
    needs=to_bar_yield(_needs),
    earthquakes=MOTIONS,
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=bents.check_bent,
    check_bridge=seat_rules.check_clearances,
    demands=DemandRules(
        required_method=_required_method,
        directions="100/30",
        magnification=None,
        reduction=None,
        isolation_divisor=lambda damping: 1 / damping_factor(damping),
        vertical_ratio=None,
        envelopes_earthquakes=True,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=partial(bents.ultimate_strength, motion="Type I", factor=1.1),
        on_protected_members=common_rules.forces_at_hinging,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=None,
    beams=None,
    joints=None,
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=None,
    seats=SeatRules(
        support_length=seat_rules.support_length,
        inelastic_displacement=seat_rules.inelastic_displacement,
        least_travel=seat_rules.least_travel,
        travel_rule=None,
    ),
    connections=ConnectionRules(
        r_factor=1.0,
        dead_load_share=None,
        bearing_factor=1.0,
        bearing_unconfirmed="",
        least_bearing_force=None,
        fusing_keys=None,
        hold_down_force=common_rules.net_uplift,
        restrainer_force=seat_rules.restrainer_force,
        restrained_seats=("abutment", "ahead", "hinge"),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=_usable_displacement,
    ),
)
