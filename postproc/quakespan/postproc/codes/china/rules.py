"""`CODE`: the rules of China's guidelines. The checks of columns are in `columns.py`."""

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.seats import Seat
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.interaction import StressBlock
from quakespan.mechanics.materials import Array
from quakespan.mechanics.section import CrossSection, HSection, TimberSection
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.china import columns, formulas
from quakespan.postproc.codes.china.clauses import CLAUSES
from quakespan.postproc.codes.china.hazard import chinese_site, chinese_spectrum, plateau_ratio_2020_to_2008
from quakespan.postproc.codes.shared import aashto, common_rules, force_based
from quakespan.postproc.codes.shared.code import (
    AnalysisMethod,
    CapacityDesignRules,
    Code,
    ColumnStrengthRules,
    ConnectionRules,
    DemandRules,
    FootingRules,
    HistoryRules,
    SeatRules,
)
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.cracking import to_bar_yield
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.regularity import is_regular
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import seat_spans
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.structure.dead_load import DeadLoadState


def _gross(dead_load: DeadLoadState) -> DeadLoadState:
    return dead_load.with_inertias(lambda column: column.gross_inertias)


def _needs(bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
    own = chinese_site(bridge.site)
    return [
        LinearAnalysisRequest(chinese_spectrum(own, own.ci_e2)),
        LinearAnalysisRequest(chinese_spectrum(own, own.ci_e1), "gross", _gross),
    ]


def _vertical_ratio(review: Review, periods: Array) -> Array:
    return formulas.vertical_ratio(periods, rock=chinese_site(review.bridge.site).site_class == "I")


def _record_hazard(review: Review) -> None:
    worked = "; ".join(
        f"{name}: Smax = {each.spectrum.sds:.3f} g"
        for name, each in zip(review.code.earthquakes, review.demands.requests, strict=True)
    )
    review.record.value(
        "spectrum", "Smax = 2.25 Ci Cs Cd A from 0.1 s to Tg, then Smax Tg/T; with its vertical part", worked
    )
    rise = plateau_ratio_2020_to_2008(chinese_site(review.bridge.site))
    if rise > 1:
        review.findings.warnings.append(
            f"China's edition of 2020 shakes this site {rise - 1:.0%} harder than that of 2008, which is checked."
        )


def _required_method(review: Review) -> AnalysisMethod:
    return "single-mode" if is_regular(review, 90) else "history"


def _magnification(review: Review, support: Support, direction: Direction) -> float:
    period = review.demands.elastic.period(direction, support)
    return float(np.interp(period, (0.1, max(review.demands.spectrum.ts, 0.1)), (1.5, 1.0)))


def _design_block(review: Review, section: CrossSection) -> StressBlock:
    """Give the stress block at design strengths. The forces at hinging take characteristic ones instead."""
    if isinstance(section, HSection | TimberSection):
        raise Unavailable("the design strengths in site.china are those of concrete and bars: check this pile by hand")
    site = chinese_site(review.bridge.site)
    if not (site.concrete_strength and site.steel_strength):
        raise Unavailable("give site.china.concrete_strength and steel_strength, the design values")
    return StressBlock(site.concrete_strength, 0.8, 0.0033, site.steel_strength)


def _usable_displacement(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    return (yield_displacement + capacity) / 2, "Δy + (ΔC − Δy)/2"


def _support_length(review: Review, seat: Seat, provided: float) -> Comparison:
    span = max(each.length for each in seat_spans(review.bridge, seat))
    return Comparison(0.7 + 0.005 * span, provided, "displacement", "a ≥ 70 + 0.5 L, in cm and m", f"L = {span:.1f} m")


CODE = Code(
    id="china",
    title="Guidelines for Seismic Design of Highway Bridges, JTG/T B02-01-2008",
    clauses=CLAUSES,
    clause_for_case=None,
    categories=None,
    needs=to_bar_yield(_needs),
    earthquakes=("E2", "E1"),
    goes_on_without_site=False,
    record_hazard=_record_hazard,
    check_bent=columns.check_bent,
    check_bridge=None,
    demands=DemandRules(
        required_method=_required_method,
        directions="srss",
        magnification=_magnification,
        reduction=None,
        isolation_divisor=lambda damping: 1 / formulas.damping_factor(damping),
        vertical_ratio=_vertical_ratio,
        envelopes_earthquakes=False,
    ),
    capacity_design=CapacityDesignRules(
        hinge_strength=force_based.factored_nominal_strength,
        on_protected_members=common_rules.hinging_or_elastic_forces,
        on_connections=common_rules.as_on_protected_members,
    ),
    column_strength=ColumnStrengthRules(
        block=_design_block,
        hinging_block=aashto.column_block,
        resistance_factor=constant(1.0),
        factors_axial_load=False,
        r_factor=constant(1.0),
        overstrength=constant(1.2),
    ),
    beams=None,
    joints=None,
    footings=FootingRules(
        rigid_overhang=2.5,
        most_eccentricity=0.5,
        triangular_bearing=False,
    ),
    abutment_walls=None,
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
        fusing_keys=None,
        hold_down_force=None,
        restrainer_force=None,
        restrained_seats=(),
    ),
    histories=HistoryRules(
        mean_from=7,
        usable_displacement=_usable_displacement,
    ),
)
