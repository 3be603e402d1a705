"""The checks of cap beams and of the deck over them, under the forces of the columns' hinges."""

import math
from functools import partial

import numpy as np

from quakespan.archive.layout import SIGNS
from quakespan.bridge.caps import has_flexible_cap, is_eccentric, loaded_length, outrigger_length, takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.inputs.units import INCH
from quakespan.mechanics.materials import Array
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.shared import bracing, joints, torsion
from quakespan.postproc.codes.shared.joints import cap_beam, joint_depth
from quakespan.postproc.codes.shared.member_inputs import required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.statics.cap_forces import CapForces


def record_capacity_design_forces(review: Review, bent: Bent, direction: Direction) -> None:
    """Record the working of the forces that a bent's columns bring to the members they protect."""
    if not review.record.applies("capacity-protection"):
        return
    show = review.show
    worked = []
    heights = [column.height for column in review.response.columns(bent)]
    for column, height in zip(review.forces.on_protected_members(bent, direction), heights, strict=True):
        moments = (
            f"({' + '.join(show.number(each, 'moment') for each in column.moments.values())}) {show.unit('moment')}"
        )
        load = show(column.axial_load, "force")
        shear = show(column.shear, "force")
        if review.statics.is_braced(bent, direction):
            worked.append(f"P = {load}: {shear} in the weakest storey")
            continue
        by_statics = sum(column.moments.values()) / height
        text = f"P = {load}: {moments} / {show(height, 'length')} = {show(by_statics, 'force')}"
        if show(by_statics, "force") != shear:
            text += f", and {shear} " + (
                "with its batter" if any(bent.columns.batters) else "by the whole bridge's analyses"
            )
        worked.append(text)
    text = "; ".join(dict.fromkeys(worked))
    if review.statics.deck_restraint(bent, direction):
        text += f". {review.statics.describe_deck_restraint(bent, direction)}"
    if direction == "transverse" and not review.statics.is_symmetric(bent):
        text = f"in the {review.sense} sense: {text}"
    formula = "V = Σ M/H of each column, at its axial load iterated with overturning"
    review.record.value("capacity-protection", formula, text, bent, direction)


def check_cap(review: Review, bent: Bent) -> None:
    """Check a bent's cap and its bracing, the cap's joints with the columns, and the deck that frames into it."""
    bridge = review.bridge
    bracing.check_bracing(review, bent)
    if has_cap_checks(bridge, bent):
        review.record.check("cap-flexure", bent, "transverse", partial(_flexure, review, bent))
        review.record.check("cap-shear", bent, "transverse", partial(_shear, review, bent))
        torsion.check_torsion(review, bent)
    if bridge.deck is None:
        return
    if "top" in held_ends(bridge, bent, "longitudinal"):
        review.record.check("superstructure-flexure", bent, "longitudinal", partial(_superstructure, review, bent))
    if "top" in review.statics.hinging_ends(bent) or is_eccentric(bent):
        review.record.check("cap-width", bent, None, partial(_width, review, bent))
        joints.check_cap_joints(review, bent)


def has_cap_checks(bridge: Bridge, bent: Bent) -> bool:
    """Tell whether a bent's cap is checked as a beam.

    That of a lone pier is checked if it is flexible or eccentric, and that of a single column also if it has bars.
    """
    if has_flexible_cap(bent) or is_eccentric(bent):
        return True
    is_hammerhead = bent.cap is not None and bool(bent.cap.depth and (bent.cap.top_bars or bent.cap.stirrups))
    return bridge.deck is not None and (bent.columns.count > 1 or is_hammerhead)


def _is_loaded_evenly(bridge: Bridge, bent: Bent) -> bool:
    """Tell whether a cap is taken as loaded evenly along its length: rigid, on like columns that are under the deck."""
    on_separate_bearings = bent.on_bearings is not None and bent.on_bearings.separate
    is_plain = not (takes_true_shares(bent) or on_separate_bearings) and bent.columns.count > 1
    return is_plain and outrigger_length(bridge, bent) <= 0


def cap_actions(
    *,
    columns: list[HingingForces],
    offsets: list[float],
    length: float,
    depth: float,
    column_width: float | list[float],
) -> tuple[Array, Array]:
    """Give a cap's sagging moment and shear at many places outside the columns' faces, by statics.

    The deck loads the cap's length evenly, and sways towards positive `offsets`. `column_width` is one for all the
    columns, or one for each.
    """
    at = np.array(offsets)
    axial = np.array([column.axial_load for column in columns])
    couples = np.array([column.moments.get("top", 0.0) + column.shear * depth / 2 for column in columns])
    half_widths = np.asarray(column_width) / 2
    faces = np.concatenate([at - half_widths, at + half_widths])
    places = np.concatenate([np.linspace(-length / 2, length / 2, 201), faces])
    places = places[(np.abs(places[:, None] - at) >= half_widths * (1 - 1e-9)).all(1) & (abs(places) <= length / 2)]
    passed = places[:, None] > at
    run = places + length / 2
    # The deck's inertia acts above the cap's axis, and so as a couple spread along it.
    spread = (axial @ at - couples.sum()) * run / length
    moment = (
        np.where(passed, axial * (places[:, None] - at) + couples, 0.0).sum(1)
        - axial.sum() * run**2 / 2 / length
        + spread
    )
    return moment, passed @ axial - axial.sum() * run / length


def _top_outlines(review: Review, bent: Bent) -> list[Outline]:
    return [section_keys(review.bridge, column, "top").outline for column in review.response.columns(bent)]


def _covered_width(centres: list[float], widths: list[float], reach: float = math.inf) -> float:
    """Give the width that strips cover together, where they may overlap, within `reach` of the centreline."""
    covered = 0.0
    reached = -reach
    for start, end in sorted((at - width / 2, at + width / 2) for at, width in zip(centres, widths, strict=True)):
        covered += max(min(end, reach) - max(start, reached), 0.0)
        reached = max(reached, end)
    return covered


def _actions(review: Review, bent: Bent) -> tuple[Array, Array]:
    if not _is_loaded_evenly(review.bridge, bent):
        forces = review.forces.on_protected_members(bent, "transverse")
        return CapForces(review.response, bent).in_plane(forces, review.sense)
    sign = SIGNS[review.sense]  # turns the bent round, so that it sways towards positive offsets
    offsets = [sign * column.offset for column in review.response.columns(bent)]
    widths = [outline.transverse for outline in _top_outlines(review, bent)]
    deck_width = max(span.width for span in review.bridge.spans_at(bent)) / math.cos(bent.skew)
    over_columns = max(2 * abs(offset) + width for offset, width in zip(offsets, widths, strict=True))
    return cap_actions(
        columns=review.forces.on_protected_members(bent, "transverse"),
        offsets=offsets,
        length=max((bent.cap and bent.cap.length) or deck_width, over_columns),
        depth=joint_depth(review, bent),
        column_width=widths,
    )


def _flexure(review: Review, bent: Bent) -> Comparison:
    _, top, bottom = required_inputs(review.response, bent, "cap", "width", "top_bars", "bottom_bars")
    beam, moment = cap_beam(review, bent), _actions(review, bent)[0]
    source = "M at the columns' faces and between, by statics with the hinges' forces"
    if has_flexible_cap(bent):
        source = "M at the columns' faces and between: the gravity analysis's, with what the hinges' forces add"
    return governing(
        beam.flexure(review, float(-moment.min(initial=0.0)), top, "top_bars", source),
        beam.flexure(review, float(moment.max(initial=0.0)), bottom, "bottom_bars", source),
    )


def _shear(review: Review, bent: Bent) -> Comparison:
    _, stirrups = required_inputs(review.response, bent, "cap", "width", "stirrups")
    beam = cap_beam(review, bent)
    return beam.shear(
        review, float(np.abs(_actions(review, bent)[1]).max(initial=0.0)), stirrups, "V at a column's face"
    )


def _width(review: Review, bent: Bent) -> Comparison:
    (width,) = required_inputs(review.response, bent, "cap", "width")
    needed = max(outline.longitudinal for outline in _top_outlines(review, bent)) + 24 * INCH
    worked = f"needed {review.show(needed, 'displacement')}; provided {review.show(width, 'displacement')}"
    return Comparison(needed, width, "displacement", "Bcap ≥ Dc + 24 in", worked).met_by(
        review.response.key(bent, "cap", "width")
    )


def _superstructure(review: Review, bent: Bent) -> Comparison:
    """Check the deck beside a bent.

    Each span takes the hinges' moment by its stiffness, on the width that is near enough to a column.
    """
    response = review.response
    bridge = review.bridge
    show = review.show
    index = review.bridge.index_of(bent)
    hogging, sagging, secondary = required_inputs(response, bent, "deck_strength", "hogging", "sagging", "secondary")
    arm = response.structure.supports[bent.name].deck_arm
    sizes = [outline.transverse for outline in _top_outlines(review, bent)]
    offsets = [column.offset for column in response.columns(bent)]
    reach = math.inf
    if is_eccentric(bent) or outrigger_length(bridge, bent) > 0:  # a column beside the deck loads its outer web
        reach = loaded_length(bridge, bent) / 2
        offsets = [min(max(offset, -reach), reach) for offset in offsets]
    whole = sum(
        column.moments.get("top", 0.0) + column.shear * arm
        for column in review.forces.on_protected_members(bent, "longitudinal")
    )
    sides = [(n, end) for n, end in ((index - 1, "end"), (index, "start")) if 0 <= n < len(bridge.spans)]
    stiffness = {n: bridge.spans[n].end_stiffness(end) for n, end in sides}
    comparisons = []
    for n, end in sides:
        span = bridge.spans[n].at(bridge.spans[n].length if end == "end" else 0.0)
        spread = (1 if span.shape and span.shape.girders else 2) * span.depth
        near = _covered_width(offsets, [size + spread for size in sizes], reach)
        share = min(near / span.width, 1.0)
        seismic = whole * stiffness[n] / sum(stiffness.values())
        dead = secondary - float(response.result("gravity")[f"spans/{n + 1}/{end}/moment"][1])
        for key, sign, strength in (("sagging", 1, sagging), ("hogging", -1, hogging)):
            demand = seismic / share + sign * dead
            worked = (
                f"span {n + 1}, {key}: {show.number(seismic, 'moment')}/{share:.2f} "
                f"{'+' if sign * dead >= 0 else '−'} {show.number(abs(dead), 'moment')} = {show(demand, 'moment')}"
            )
            formula = "the hinges' moment at the deck's centroid, over the effective share of its width, with dead load"
            comparison = Comparison(demand, strength, "moment", f"{formula} and prestress ≤ its strength", worked)
            comparisons.append(comparison.met_by(response.key(bent, "deck_strength", key)))
    return governing(*comparisons)
