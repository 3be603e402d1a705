"""The checks of cap beams and of the deck over them, under the forces of the columns' hinges."""

import math
from functools import partial

import numpy as np

from quakespan.archive.layout import SIGNS
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.inputs.units import INCH
from quakespan.mechanics.interaction import beam_moment
from quakespan.mechanics.materials import Array
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison, governing
from quakespan.postproc.codes.shared import joints
from quakespan.postproc.codes.shared.code import BeamWeb, stated
from quakespan.postproc.codes.shared.joints import joint_depth
from quakespan.postproc.codes.shared.member_inputs import concrete_of, rebar_of, required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review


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
        by_statics = sum(column.moments.values()) / height
        text = f"P = {load}: {moments} / {show(height, 'length')} = {show(by_statics, 'force')}"
        if show(by_statics, "force") != shear:
            text += f", and {shear} by the whole bridge's analyses"
        worked.append(text)
    text = "; ".join(dict.fromkeys(worked))
    if review.statics.deck_restraint(bent, direction):
        text += f". {review.statics.describe_deck_restraint(bent, direction)}"
    if direction == "transverse" and not review.statics.is_symmetric(bent):
        text = f"in the {review.sense} sense: {text}"
    formula = "V = Σ M/H of each column, at its axial load iterated with overturning"
    review.record.value("capacity-protection", formula, text, bent, direction)


def check_cap(review: Review, bent: Bent) -> None:
    """Check a bent's cap, its joints with the columns, and the deck that frames into it."""
    bridge = review.bridge
    if bridge.deck is None:
        return
    if len(review.response.columns(bent)) > 1:
        review.record.check("cap-flexure", bent, "transverse", partial(_flexure, review, bent))
        review.record.check("cap-shear", bent, "transverse", partial(_shear, review, bent))
    if "top" in held_ends(bridge, bent, "longitudinal"):
        review.record.check("superstructure-flexure", bent, "longitudinal", partial(_superstructure, review, bent))
    if "top" in review.statics.hinging_ends(bent):
        review.record.check("cap-width", bent, None, partial(_width, review, bent))
        joints.check_cap_joints(review, bent)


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


def _covered_width(centres: list[float], widths: list[float]) -> float:
    """Give the width that strips cover together, where they may overlap."""
    covered = 0.0
    reached = -math.inf
    for start, end in sorted((at - width / 2, at + width / 2) for at, width in zip(centres, widths, strict=True)):
        covered += max(end - max(start, reached), 0.0)
        reached = max(reached, end)
    return covered


def _actions(review: Review, bent: Bent) -> tuple[Array, Array]:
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
    response = review.response
    show = review.show
    rules = stated(review.code.beams)
    factor = rules.flexure_factor
    width, top, bottom, cover = required_inputs(response, bent, "cap", "width", "top_bars", "bottom_bars", "cover")
    block = rules.block(concrete_of(response, bent, "cap"), rebar_of(response, bent, "cap"))
    moment = _actions(review, bent)[0]
    comparisons = []
    for key, bars, demand in (("top_bars", top, -moment.min()), ("bottom_bars", bottom, moment.max())):
        depth = joint_depth(review, bent) - cover - bars.size.diameter / 2

        def strength(count: int, area: float = bars.size.area, depth: float = depth) -> float:
            return factor * beam_moment(steel_area=count * area, width=width, depth=depth, block=block)

        worked = (
            f"{key.replace('_', ' ')}: M = {show(demand, 'moment')}; As = {show(bars.area, 'area')}, "
            f"d = {show(depth, 'displacement')}, fy = {show(block.steel_yield, 'stress')}: "
            f"{show(strength(bars.count), 'moment')}"
        )
        formula = (
            f"M at the columns' faces and between, by statics with the hinges' forces ≤ {factor:g} As fy (d − a/2)"
        )
        enough = next((count for count in range(bars.count, 501) if strength(count) >= demand), None)
        comparison = Comparison(float(demand), strength(bars.count), "moment", formula, worked)
        comparisons.append(comparison.remedied_by(response.key(bent, "cap", key, "count"), enough, "ratio"))
    return governing(*comparisons)


def _shear(review: Review, bent: Bent) -> Comparison:
    response = review.response
    show = review.show
    width, stirrups, cover = required_inputs(response, bent, "cap", "width", "stirrups", "cover")
    demand = float(np.abs(_actions(review, bent)[1]).max())
    depth = joint_depth(review, bent) - cover - INCH
    web = BeamWeb(
        width=width,
        depth=depth,
        stirrups=stirrups.legs * stirrups.area_per_width,
        fc=concrete_of(response, bent, "cap").fc,
        fy=rebar_of(response, bent, "cap").specified_yield,
    )
    capacity, formula = stated(review.code.beams).shear_strength(web)
    worked = (
        f"V = {show(demand, 'force')}; b = {show(width, 'displacement')}, d = {show(depth, 'displacement')}, "
        f"{stirrups.legs} legs of {stirrups.size.label} at {show(stirrups.spacing, 'displacement')}: "
        f"{show(capacity, 'force')}"
    )
    comparison = Comparison(demand, capacity, "force", f"V at a column's face ≤ {formula}", worked)
    return comparison.remedied_by(response.key(bent, "cap", "stirrups"))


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
    whole = sum(
        column.moments["top"] + column.shear * arm
        for column in review.forces.on_protected_members(bent, "longitudinal")
    )
    sides = [(n, end) for n, end in ((index - 1, "end"), (index, "start")) if 0 <= n < len(bridge.spans)]
    stiffness = {n: bridge.spans[n].end_stiffness(end) for n, end in sides}
    comparisons = []
    for n, end in sides:
        span = bridge.spans[n].at(bridge.spans[n].length if end == "end" else 0.0)
        spread = (1 if span.shape and span.shape.girders else 2) * span.depth
        near = _covered_width(offsets, [size + spread for size in sizes])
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
