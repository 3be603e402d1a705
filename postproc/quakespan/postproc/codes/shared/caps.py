"""Cap beams and the deck over them, under the forces of the columns' hinges."""

import math
from functools import partial

import numpy as np

from quakespan.archive.layout import SIGNS
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import cap_depth, column_offsets, deck_arm, deck_depth, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import INCH
from quakespan.mechanics.interaction import beam_moment
from quakespan.mechanics.materials import Array
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.shared import joints
from quakespan.postproc.codes.shared.members import concrete_of, given, rebar_of
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.statics.bents import is_symmetric


def record_protected(review: Review, bent: Bent, direction: Direction) -> None:
    if not review.applies("capacity-protection"):
        return
    show = review.show
    worked = []
    for column, height in zip(review.overstrength_forces(bent, direction), bent.columns.heights, strict=True):
        moments = (
            f"({' + '.join(show.number(each, 'moment') for each in column.moments.values())}) {show.unit('moment')}"
        )
        load, shear = show(column.axial_load, "force"), show(column.shear, "force")
        by_statics = sum(column.moments.values()) / height
        text = f"P = {load}: {moments} / {show(height, 'length')} = {show(by_statics, 'force')}"
        if show(by_statics, "force") != shear:
            text += f", and {shear} by the whole bridge's analyses"
        worked.append(text)
    text = "; ".join(dict.fromkeys(worked))
    if review.statics.deck_hold(bent, direction):
        text += f". {review.statics.describe_hold(bent, direction)}"
    if direction == "transverse" and not is_symmetric(bent):
        text = f"in the {review.sense} sense: {text}"
    formula = "V = Σ M/H of each column, at its axial load iterated with overturning"
    review.value("capacity-protection", formula, text, bent, direction)


def check_cap(review: Review, bent: Bent) -> None:
    bridge = review.bridge
    if bridge.deck is None:
        return
    if bent.columns.count > 1:
        review.check("cap-flexure", bent, "transverse", partial(_flexure, review, bent))
        review.check("cap-shear", bent, "transverse", partial(_shear, review, bent))
    if "top" in held_ends(bridge, bent, "longitudinal"):
        review.check("superstructure-flexure", bent, "longitudinal", partial(_superstructure, review, bent))
    if "top" in review.statics.hinging_ends(bent):
        review.check("cap-width", bent, None, partial(_width, review, bent))
        joints.check_cap_joint(review, bent, partial(whole_depth, review, bent))


def whole_depth(review: Review, bent: Bent) -> float:
    if depth := cap_depth(bent) + bent.monolithic * deck_depth(review.bridge, bent):
        return depth
    raise Unavailable(f"give {review.response.key(bent, 'cap', 'depth')}")


def cap_actions(
    *, columns: list[HingingForces], offsets: list[float], length: float, depth: float, column_width: float
) -> tuple[Array, Array]:
    """Sagging moment and shear outside the columns' faces, by statics. The deck loads the cap's length evenly."""
    at, axial = np.array(offsets), np.array([column.axial_load for column in columns])
    couples = np.array([column.moments.get("top", 0.0) + column.shear * depth / 2 for column in columns])
    faces = np.concatenate([at - column_width / 2, at + column_width / 2])
    places = np.concatenate([np.linspace(-length / 2, length / 2, 201), faces])
    places = places[
        (np.abs(places[:, None] - at).min(1) >= column_width / 2 * (1 - 1e-9)) & (abs(places) <= length / 2)
    ]
    passed, run = places[:, None] > at, places + length / 2
    # The deck's inertia acts above the cap's axis, and so as a couple spread along it.
    spread = (axial @ at - couples.sum()) * run / length
    moment = (passed * (axial * (places[:, None] - at) + couples)).sum(1) - axial.sum() * run**2 / 2 / length + spread
    return moment, passed @ axial - axial.sum() * run / length


def _actions(review: Review, bent: Bent) -> tuple[Array, Array]:
    width, offsets = review.bridge.sections[bent.columns.section].outline.transverse, column_offsets(bent)
    length = (bent.cap and bent.cap.length) or max(s.width for s in review.bridge.spans_at(bent)) / math.cos(bent.skew)
    return cap_actions(
        columns=review.overstrength_forces(bent, "transverse")[:: SIGNS[review.sense]],  # from windward to leeward
        offsets=offsets,
        length=max(length, 2 * offsets[-1] + width),
        depth=whole_depth(review, bent),
        column_width=width,
    )


def _flexure(review: Review, bent: Bent) -> Comparison:
    response, show, factor = review.response, review.show, review.flexure_factor
    width, top, bottom, cover = given(response, bent, "cap", "width", "top_bars", "bottom_bars", "cover")
    block = review.beam_block(concrete_of(response, bent, "cap"), rebar_of(response, bent, "cap"))
    moment, found = _actions(review, bent)[0], []
    for key, bars, demand in (("top_bars", top, -moment.min()), ("bottom_bars", bottom, moment.max())):
        depth = whole_depth(review, bent) - cover - bars.size.diameter / 2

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
        found.append(comparison.cured_by(response.key(bent, "cap", key, "count"), enough, "ratio"))
    return governing(*found)


def _shear(review: Review, bent: Bent) -> Comparison:
    response, show = review.response, review.show
    width, stirrups, cover = given(response, bent, "cap", "width", "stirrups", "cover")
    demand, depth = float(np.abs(_actions(review, bent)[1]).max()), whole_depth(review, bent) - cover - INCH
    capacity, formula = review.beam_shear(
        width=width,
        depth=depth,
        stirrups=stirrups.legs * stirrups.area_per_width,
        fc=concrete_of(response, bent, "cap").fc,
        fy=rebar_of(response, bent, "cap").specified_yield,
    )
    worked = (
        f"V = {show(demand, 'force')}; b = {show(width, 'displacement')}, d = {show(depth, 'displacement')}, "
        f"{stirrups.legs} legs of {stirrups.size.label} at {show(stirrups.spacing, 'displacement')}: "
        f"{show(capacity, 'force')}"
    )
    comparison = Comparison(demand, capacity, "force", f"V at a column's face ≤ {formula}", worked)
    return comparison.cured_by(response.key(bent, "cap", "stirrups"))


def _width(review: Review, bent: Bent) -> Comparison:
    (width,) = given(review.response, bent, "cap", "width")
    needed = review.bridge.sections[bent.columns.section].outline.longitudinal + 24 * INCH
    worked = f"needed {review.show(needed, 'displacement')}; provided {review.show(width, 'displacement')}"
    return Comparison(needed, width, "displacement", "Bcap ≥ Dc + 24 in", worked).met_by(
        review.response.key(bent, "cap", "width")
    )


def _superstructure(review: Review, bent: Bent) -> Comparison:
    """Each span takes the hinges' moment by its stiffness, on the width that is near enough to a column."""
    response, bridge, show, index = review.response, review.bridge, review.show, review.bridge.index_of(bent)
    hogging, sagging, secondary = given(response, bent, "deck_strength", "hogging", "sagging", "secondary")
    arm, size = deck_arm(bridge, bent), bridge.sections[bent.columns.section].outline.transverse
    whole = sum(
        column.moments["top"] + column.shear * arm for column in review.overstrength_forces(bent, "longitudinal")
    )
    sides = [(n, end) for n, end in ((index - 1, "end"), (index, "start")) if 0 <= n < len(bridge.spans)]
    stiffness = {
        n: bridge.spans[n].modulus * bridge.spans[n].properties.i_vertical / bridge.spans[n].length for n, _ in sides
    }
    found = []
    for n, end in sides:
        span, shape = bridge.spans[n], bridge.deck and (bridge.deck.spans[n].shape or bridge.deck.shape)
        strip = size + (1 if shape and shape.girders else 2) * span.depth
        near = strip + (bent.columns.count - 1) * min(strip, bent.columns.spacing or 0.0)
        share, seismic = min(near / span.width, 1.0), whole * stiffness[n] / sum(stiffness.values())
        dead = secondary - float(response.result("gravity")[f"spans/{n + 1}/{end}/moment"][1])
        for key, sign, strength in (("sagging", 1, sagging), ("hogging", -1, hogging)):
            demand = seismic / share + sign * dead
            worked = (
                f"span {n + 1}, {key}: {show.number(seismic, 'moment')}/{share:.2f} "
                f"{'+' if sign * dead >= 0 else '−'} {show.number(abs(dead), 'moment')} = {show(demand, 'moment')}"
            )
            formula = "the hinges' moment at the deck's centroid, over the effective share of its width, with dead load"
            comparison = Comparison(demand, strength, "moment", f"{formula} and prestress ≤ its strength", worked)
            found.append(comparison.met_by(response.key(bent, "deck_strength", key)))
    return governing(*found)
