"""The checks of a column's joints with its cap and its footing. Stresses under a root are in ksi."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.caps import is_eccentric
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import cap_depth, deck_depth
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import KSI
from quakespan.mechanics.section import ConcreteSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared.clause import KNEE_STEEL
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.concrete_beams import ConcreteBeam
from quakespan.postproc.codes.shared.member_inputs import concrete_of, rebar_of, required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.structure.members import Column, ColumnEnd


def check_cap_joints(review: Review, bent: Bent) -> None:
    """Check the joint of each kind of column with the cap. The knees of outer columns get records of their own."""
    rules = review.code.joints
    for group in review.response.column_groups(bent):
        if group.column.head == "pinned":
            continue
        knees = knee_columns(review, group)
        if rules is None or rules.reinforcement is None:
            review.record.check("joint-shear", group, None, partial(_nominal_shear, review, group))
            review.record.check("joint-reinforcement", group, None, partial(_reinforcement, review, group))
            if knees:
                review.findings.outside_scope.append(KNEE_STEEL)
            continue
        # Under longitudinal sway, a deck that frames the column makes even a knee a T joint.
        if len(knees) < len(group.columns) or "top" in group.column.held_ends["longitudinal"]:
            review.record.check("joint-shear", group, None, partial(_stresses, review, group))
            review.record.check("joint-reinforcement", group, None, partial(_reinforcement, review, group))
        if knees:
            review.record.check("joint-shear", group, "transverse", partial(_knee_stresses, review, group), "knees")
            review.record.check(
                "joint-reinforcement", group, "transverse", partial(_knee_reinforcement, review, group), "knees"
            )


def joint_depth(review: Review, bent: Bent) -> float:
    """Give the depth of a cap, with that of the deck where the two are monolithic."""
    depth = cap_depth(bent)
    if bent.monolithic:
        depth += deck_depth(review.bridge, bent)
    if not depth:
        raise Unavailable(f"give {review.response.key(bent, 'cap', 'depth')}")
    return depth


def cap_beam(review: Review, bent: Bent) -> ConcreteBeam:
    """Give a cap's cross-section and materials, or raise `Unavailable` for what the description lacks."""
    response = review.response
    width, cover = required_inputs(response, bent, "cap", "width", "cover")
    return ConcreteBeam(
        key=response.key(bent, "cap"),
        width=width,
        cover=cover,
        concrete=concrete_of(response, bent, "cap"),
        rebar=rebar_of(response, bent, "cap"),
        depth=joint_depth(review, bent),
    )


def cap_overhang(bridge: Bridge, column: Column) -> float:
    """Give how far the cap runs past the face of an outer column. By default the cap is as long as the deck is wide."""
    bent = column.bent
    length = bent.cap and bent.cap.length
    length = length or min(span.width for span in bridge.spans_at(bent)) / math.cos(bent.skew)
    outwards = abs(column.offset)
    if bent.columns.count > 1:  # it may be on the far side of the centreline from its own end of the cap
        outwards = -column.offset if column.number == 1 else column.offset
    return max((length - section_keys(bridge, column, "top").outline.transverse) / 2 - outwards, 0.0)


def knee_columns(review: Review, group: ColumnGroup) -> list[Column]:
    """List the group's outer columns whose joints are knees, since the cap ends within a column's width of them."""
    bridge = review.bridge
    columns = review.response.columns(group.bent)
    is_framed = len(columns) > 1 and "top" in group.column.held_ends["transverse"]
    is_c_bent = len(columns) == 1 and is_eccentric(group.bent) and group.column.head != "pinned"
    if not (is_framed or is_c_bent):
        return []
    width = section_keys(bridge, group.column, "top").outline.transverse
    outer = [column for column in dict.fromkeys((columns[0], columns[-1])) if column in group.columns]
    return [column for column in outer if exceeds(width, cap_overhang(bridge, column))]


def principal_stresses(vertical: float, shear: float, horizontal: float = 0.0) -> tuple[float, float]:
    """Give the principal compression, and the size of the principal tension. Compression is positive."""
    centre = (vertical + horizontal) / 2
    radius = math.hypot((vertical - horizontal) / 2, shear)
    return centre + radius, radius - centre


def stress_limits(
    *, verticals: list[float], shear: float, fc: float, worked: str, horizontals: list[float] | None = None
) -> Comparison:
    """Check a joint's principal stresses, in the worst of several states.

    Each of `horizontals` goes with one of `verticals`. By default they are zero.
    """
    states = zip(verticals, horizontals or [0.0] * len(verticals), strict=True)
    pairs = [principal_stresses(vertical, shear, horizontal) for vertical, horizontal in states]
    mohr = "(fv + fh)/2 ± √[(fv − fh)²/4 + vjv²]" if horizontals else "fv/2 ± √(fv²/4 + vjv²)"
    compression, tension = (max(pair[i] for pair in pairs) for i in (0, 1))
    limits = (0.25 * fc, 0.38 * math.sqrt(fc / KSI) * KSI)
    text = (
        "stress",
        f"pc, pt = {mohr}; pc ≤ 0.25 f'c and pt ≤ 0.38 √f'c",
        f"{worked} = {shear / KSI:.3f} ksi, fv from {min(verticals) / KSI:.3f} to {max(verticals) / KSI:.3f}: "
        f"pc = {compression / KSI:.3f} against {limits[0] / KSI:.3f}, "
        f"pt = {tension / KSI:.3f} against {limits[1] / KSI:.3f} ksi",
    )
    return governing(Comparison(compression, limits[0], *text), Comparison(tension, limits[1], *text))


def column_section(review: Review, group: ColumnGroup, end: ColumnEnd = "top") -> ConcreteSection:
    """Give the concrete section that enters a joint. A steel tube or a wall has no such check, and raises."""
    if isinstance(review.response.section(group.column, end), SteelSection):
        raise Unavailable("the connection of a steel tube cannot be described: check it by hand")
    section = review.response.concrete(group.column, end)
    if section.kind == "wall":
        raise NotApplicable("the pier is a wall")
    return section


def bar_tension(section: ConcreteSection) -> float:
    """Give the tension that a hinging column's bars bring to a joint, 0.7 Ast fye."""
    return 0.7 * section.steel_area * section.steel.yield_stress


def axial_loads(review: Review, group: ColumnGroup) -> list[float]:
    """List the axial load on each of these columns, under sway in each direction."""
    return [
        column.axial_load for direction in DIRECTIONS for column in review.forces.on_protected_members(group, direction)
    ]


def _t_joint_stresses(review: Review, group: ColumnGroup) -> tuple[list[float], float]:
    """Give the vertical stress under each axial load, and the shear stress."""
    section = column_section(review, group)
    (width,) = required_inputs(review.response, group.bent, "cap", "width")
    (anchored,) = required_inputs(review.response, group.bent, "columns.anchorage", "cap")
    area = (section.outline.transverse + joint_depth(review, group.bent)) * width
    return [load / area for load in axial_loads(review, group)], bar_tension(section) / (anchored * width)


def _stresses(review: Review, group: ColumnGroup) -> Comparison:
    verticals, shear = _t_joint_stresses(review, group)
    fc = concrete_of(review.response, group.bent, "cap").fc
    comparison = stress_limits(verticals=verticals, shear=shear, fc=fc, worked="vjv = 0.7 Ast fye/(lac Bcap)")
    return replace(comparison, note=_cap_length_note(review, group)).remedied_by(
        review.response.key(group.bent, "cap", "width")
    )


def _cap_length_note(review: Review, group: ColumnGroup) -> str:
    """Give a note where only the default length of the cap makes the outer joints T joints."""
    bent = group.bent
    if len(review.response.columns(bent)) == 1 or (bent.cap and bent.cap.length) or knee_columns(review, group):
        return ""
    key = review.response.key(group.bent, "cap", "length")
    return f"The cap is taken to be as long as the deck is wide, so that no joint is a knee. If not, give {key}."


def _knee_stresses(review: Review, group: ColumnGroup) -> Comparison:
    """Check a knee. The cap hands it the column's shear: as a pull when it opens, and as a push when it closes."""
    _, shear = _t_joint_stresses(review, group)
    (width,) = required_inputs(review.response, group.bent, "cap", "width")
    size = column_section(review, group).outline.transverse
    knees = knee_columns(review, group)
    forces = review.forces.on_protected_members(group.bent, "transverse")
    # A lone knee opens in one sense of sway and closes in the other. It is checked both ways under the forces of each.
    opening, closing = sorted(
        (forces[knees[0].number - 1], forces[knees[-1].number - 1]), key=lambda each: each.axial_load
    )
    overhang = min(cap_overhang(review.bridge, column) for column in knees)
    # The column's load spreads at 45° to the cap's axis, but not past the cap's end.
    loaded_length = size + joint_depth(review, group.bent) / 2 + min(overhang, joint_depth(review, group.bent) / 2)
    pull, push = (column.shear / (width * joint_depth(review, group.bent)) for column in (opening, closing))
    comparison = stress_limits(
        verticals=[column.axial_load / (loaded_length * width) for column in (opening, closing)],
        horizontals=[-pull, push],
        shear=shear,
        fc=concrete_of(review.response, group.bent, "cap").fc,
        worked=f"fh = −{pull / KSI:.3f} opening and {push / KSI:.3f} closing; vjv = 0.7 Ast fye/(lac Bcap)",
    )
    return replace(comparison, unconfirmed="the stresses in a knee").remedied_by(
        review.response.key(group.bent, "cap", "width")
    )


def _knee_reinforcement(review: Review, group: ColumnGroup) -> Comparison:
    size = column_section(review, group).outline.transverse
    show = review.show
    overhang = min(cap_overhang(review.bridge, column) for column in knee_columns(review, group))
    raise Unavailable(
        f"the cap runs {show(overhang, 'length')} past the outer columns, less than their "
        f"{show(size, 'length')}, so their joints are knee joints, which need more steel than T joints: "
        f"check it by hand, or give a longer {review.response.key(group.bent, 'cap', 'length')}"
    )


def _nominal_shear(review: Review, group: ColumnGroup) -> Comparison:
    section = column_section(review, group)
    (width,) = required_inputs(review.response, group.bent, "cap", "width")
    tension = max(
        abs(column.moments.get("top", 0.0)) / (0.7 * section.outline.depth(direction))
        for direction in DIRECTIONS
        for column in review.forces.on_protected_members(group, direction)
    )
    stress = tension / (width * 0.9 * joint_depth(review, group.bent))
    limit = 0.38 * math.sqrt(concrete_of(review.response, group.bent, "cap").fc / KSI)
    factor = stated(stated(review.code.joints).nominal_shear_factor)
    worked = f"T = {review.show(tension, 'force')}: v = {stress / KSI:.3f} ksi; {factor} × {limit:.3f} ksi"
    comparison = Comparison(
        stress, factor * limit * KSI, "stress", "v = T/(b d) ≤ φ 0.38 √f'c, with T = M/(0.7 Dc)", worked
    )
    if knee_columns(review, group):
        note = "The outer columns' joints are knee joints. Their reinforcement is not checked."
        comparison = replace(comparison, note=note, unconfirmed="that the limit holds for a knee")
    return comparison.remedied_by(
        review.response.key(group.bent, "cap", "width"), width * comparison.ratio, "displacement"
    )


def _reinforcement(review: Review, group: ColumnGroup) -> Comparison:
    response = review.response
    show = review.show
    verticals, shear = _t_joint_stresses(review, group)
    section = response.concrete(group.column, "top")
    cracking = 0.11 * math.sqrt(concrete_of(response, group.bent, "cap").fc / KSI) * KSI
    tension = principal_stresses(min(verticals), shear)[1]
    bars = section.steel_area
    needed = {"hoop_ratio": cracking / response.hoops(group.column, "top").steel.specified_yield}
    if tension > cracking:
        steel = stated(stated(review.code.joints).reinforcement)(group.bent)
        needed["hoop_ratio"] = max(needed["hoop_ratio"], 0.4 * bars / (group.bent.columns.anchorage.cap or 0.0) ** 2)
        needed |= {key: share * bars for key, share in steel.shares.items()}
        if steel.side_face_and_j_bars:
            needed["side_face"] = 0.1 * max(
                layer.area for layer in required_inputs(response, group.bent, "cap", "top_bars", "bottom_bars")
            )
            if exceeds(abs(group.bent.skew), math.radians(20)):
                needed["j_bars"] = 0.08 * bars
    provided = dict(zip(needed, required_inputs(response, group.bent, "cap.joint", *needed), strict=True))
    kinds = {key: "ratio" if key == "hoop_ratio" else "area" for key in needed}
    worked = f"pt = {tension / KSI:.3f} against {cracking / KSI:.3f} ksi; needed, and provided: " + "; ".join(
        f"{key} {show(needed[key], kind)}, {show(provided[key], kind)}" for key, kind in kinds.items()
    )
    formula = "ρs ≥ 0.11 √f'c/fyh; once pt passes 0.11 √f'c, ρs ≥ 0.4 Ast/lac², and shares of Ast around the joint"
    return governing(
        *(
            Comparison(needed[key], provided[key], kind, formula, worked).met_by(
                response.key(group.bent, "cap", "joint", key)
            )
            for key, kind in kinds.items()
        )
    )
