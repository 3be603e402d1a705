"""The checks of what twists in a bent under longitudinal sway: its cap, and the columns of C-bents and outriggers.

The codes send torsion to their rules for ordinary beams. One space truss at 45° stands for those under every code.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from quakespan.bridge.caps import has_flexible_cap, is_eccentric, loaded_length, outrigger_length
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import KSI
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import CannotPass, Comparison, Unavailable, governing
from quakespan.postproc.codes.shared.concrete_beams import ConcreteBeam
from quakespan.postproc.codes.shared.joints import cap_beam
from quakespan.postproc.codes.shared.member_inputs import required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.statics.cap_forces import CapForces, OutOfPlane

_FACTOR = 0.75  # φ: the least that the codes' rules for beams give to torsion
_NEGLIGIBLE = 0.25  # of the cracking torque
_FLOW_AREA = 0.85  # Ao over Aoh, the area within the stirrups' centreline


def check_torsion(review: Review, bent: Bent) -> None:
    """Check a cap where it twists outside the deck, and the columns of an eccentric bent or an outrigger."""
    bridge, record = review.bridge, review.record
    is_offset = is_eccentric(bent) or outrigger_length(bridge, bent) > 0
    if (is_offset or has_flexible_cap(bent) or (bent.cap and bent.cap.side_bars)) and _twists(review, bent):
        record.check("cap-torsion", bent, "longitudinal", partial(_cap_torsion, review, bent))
        record.check("cap-flexure", bent, "longitudinal", partial(_cap_in_plan, review, bent))
    if is_offset:
        for group in review.response.column_groups(bent):
            record.check("column-torsion", group, None, partial(_column_torsion, review, group))
    if is_eccentric(bent) and bent.columns.count == 1:
        reason = "the foundation of a C-bent also takes its column's torque: check that by hand"
        record.not_checked("column-torsion", bent, reason, "its foundation")


def _twists(review: Review, bent: Bent) -> bool:
    """Tell whether any of a cap is free to twist. A deck that is built into it holds all that lies within."""
    if review.bridge.deck is None or not bent.monolithic:
        return True
    reach = loaded_length(review.bridge, bent) / 2
    return any(
        abs(column.offset) - section_keys(review.bridge, column, "top").outline.transverse / 2 > reach
        for column in review.response.columns(bent)
    )


def cracking_torque(*, area: float, perimeter: float, fc: float, compression: float = 0.0) -> float:
    """Give the torque that cracks a solid section: ft A²/p √(1 + f/ft), with ft = 0.125 √f'c in ksi.

    `compression` is the axial stress f. Under a tension of ft or more, the torque is zero.
    """
    tensile = 0.125 * math.sqrt(fc / KSI) * KSI
    return tensile * area**2 / perimeter * math.sqrt(max(1 + compression / tensile, 0.0))


def truss_torque(*, width: float, depth: float, leg_area: float, fy: float, fc: float) -> float:
    """Give the nominal torque of a closed stirrup of this width and depth, with `leg_area` of one leg per length.

    It is 2 Ao At fy/s, and at most that which takes the stress T ph/(1.7 Aoh²) to 0.316 √f'c in ksi.
    """
    enclosed = width * depth
    crushing = 0.316 * math.sqrt(fc / KSI) * KSI * 2 * _FLOW_AREA * enclosed**2 / (2 * (width + depth))
    return min(2 * _FLOW_AREA * enclosed * leg_area * fy, crushing)


def _out_of_plane(review: Review, bent: Bent) -> OutOfPlane:
    return CapForces(review.response, bent).out_of_plane(review.forces.on_protected_members(bent, "longitudinal"))


def _negligible_torque(beam: ConcreteBeam) -> float:
    area, perimeter = beam.width * beam.depth, 2 * (beam.width + beam.depth)
    return _NEGLIGIBLE * _FACTOR * cracking_torque(area=area, perimeter=perimeter, fc=beam.concrete.fc)


def _cap_torsion(review: Review, bent: Bent) -> Comparison:
    show = review.show
    _, stirrups = required_inputs(review.response, bent, "cap", "width", "stirrups")
    beam, actions = cap_beam(review, bent), _out_of_plane(review, bent)
    inset = 2 * beam.cover - stirrups.size.diameter  # the stirrups lie outside the main bars
    nominal = truss_torque(
        width=beam.width - inset,
        depth=beam.depth - inset,
        leg_area=stirrups.area_per_width if stirrups.legs > 1 else 0.0,
        fy=beam.rebar.specified_yield,
        fc=beam.concrete.fc,
    )
    shear_strength = beam.shear(review, 0.0, stirrups, "").capacity
    capacities = np.maximum(_FACTOR * nominal * (1 - actions.vertical_shear / shear_strength), _negligible_torque(beam))
    worst = int((actions.torque / capacities).argmax())
    torque, capacity = float(actions.torque[worst]), float(capacities[worst])
    worked = (
        f"T = {show(torque, 'moment')}; Tn = {show(nominal, 'moment')}, with a dead-load shear of "
        f"{show(float(actions.vertical_shear[worst]), 'force')} against {show(shear_strength, 'force')}: "
        f"{show(capacity, 'moment')}"
    )
    formula = f"T = Σ (M + V D/2) of the columns beyond ≤ max[{_FACTOR} Tn (1 − V/φVn), {_NEGLIGIBLE} φ Tcr]"
    return Comparison(torque, capacity, "moment", formula, worked).remedied_by(f"{beam.key}.stirrups")


def _cap_in_plan(review: Review, bent: Bent) -> Comparison:
    """Check the side bars. A torque T pulls on one face's bars as a moment of T/1.7 would."""
    _, bars = required_inputs(review.response, bent, "cap", "width", "side_bars")
    beam, actions = cap_beam(review, bent), _out_of_plane(review, bent)
    torque = np.where(actions.torque > _negligible_torque(beam), actions.torque, 0.0)
    demand = float((actions.plan_moment + torque / (2 * _FLOW_AREA)).max())
    on_its_side = replace(beam, width=beam.depth, depth=beam.width)
    comparison = on_its_side.flexure(review, demand, bars, "side_bars", "M in plan + T/1.7, with the hinges' forces")
    return replace(comparison, unconfirmed="the share of the torque")


def _column_torsion(review: Review, group: ColumnGroup) -> Comparison:
    """Check that the columns do not crack in torsion, since no code has a rule for a hinge that twists."""
    response, show, bent = review.response, review.show, group.bent
    comparisons = []
    for column, forces in zip(group.columns, review.forces.at_hinging(group, "longitudinal"), strict=True):
        path = f"{column.paths['top']}/moment"
        seismic = review.demands.elastic.component(path, bent, 2, review.demands.reduction_factors)
        if bent.columns.count == 1 and (bent.on_bearings or bent.joint):  # its own shear is all that twists it
            seismic = min(seismic, forces.shear * abs(column.offset))
        torque = abs(float(response.result("gravity")[path][2])) + seismic
        for end in column.paths:
            section = response.section(column, end)
            if not isinstance(section, ConcreteSection) or section.area < 0.99 * section.outline.area:
                raise Unavailable(f"only solid concrete is checked in torsion: check {show(torque, 'moment')} by hand")
            cracking = cracking_torque(
                area=section.area,
                perimeter=section.outline.perimeter,
                fc=section.specified_strength,
                compression=response.column_load(column) / section.area,
            )
            formula = f"T, elastic ≤ {_FACTOR} Tcr, with Tcr = ft A²/p √(1 + P/(A ft)) and ft = 0.125 √f'c"
            worked = f"T = {show(torque, 'moment')}; Tcr = {show(cracking, 'moment')}"
            comparisons.append(Comparison(torque, _FACTOR * cracking, "moment", formula, worked))
    worst = governing(*comparisons).remedied_by(response.key(bent, "columns", "section"))
    if _NEGLIGIBLE < worst.ratio <= 1:
        reason = "the torque is over a quarter of that at cracking, so hoops must be added for it: size them by hand"
        raise CannotPass(reason, worst)
    return worst
