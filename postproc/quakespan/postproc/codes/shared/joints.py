"""The joints of a column with its cap and its footing. Stresses under a root are in ksi."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.geometry import column_offsets, held_ends
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import KSI
from quakespan.mechanics.section import ConcreteSection, SteelSection
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.members import concrete_of, given
from quakespan.postproc.codes.shared.review import INTEGRAL_JOINT, Review

KNEE_STEEL = "the reinforcement of knee joints"


def check_cap_joint(review: Review, bent: Bent, depth: Callable[[], float]) -> None:
    """The T joints of a bent, and apart from them the knees of its outer columns."""
    knees = has_knees(review.bridge, bent)
    if "joint-reinforcement" not in review.clauses:
        review.check("joint-shear", bent, None, partial(_nominal, review, bent, depth))
        review.check("joint-reinforcement", bent, None, partial(_reinforcement, review, bent, depth))
        if knees:
            review.findings.outside_scope.append(KNEE_STEEL)
        return
    if not knees or bent.columns.count > 2 or "top" in held_ends(review.bridge, bent, "longitudinal"):
        review.check("joint-shear", bent, None, partial(_stresses, review, bent, depth))
        review.check("joint-reinforcement", bent, None, partial(_reinforcement, review, bent, depth))
    if knees:
        review.check("joint-shear", bent, "transverse", partial(_knee_stresses, review, bent, depth), "knees")
        review.check("joint-reinforcement", bent, "transverse", partial(_knee_reinforcement, review, bent), "knees")


def cap_overhang(bridge: Bridge, bent: Bent) -> float:
    """How far the cap runs past the face of an outer column. By default it is as long as the deck is wide."""
    length = bent.cap and bent.cap.length
    length = length or min(span.width for span in bridge.spans_at(bent)) / math.cos(bent.skew)
    return max((length - bridge.sections[bent.columns.section].outline.transverse) / 2 - column_offsets(bent)[-1], 0.0)


def has_knees(bridge: Bridge, bent: Bent) -> bool:
    """Whether the cap ends within a column's width of the outer columns, whose joints are then knees."""
    if bent.columns.count == 1 or "top" not in held_ends(bridge, bent, "transverse"):
        return False
    return exceeds(bridge.sections[bent.columns.section].outline.transverse, cap_overhang(bridge, bent))


def principal_stresses(vertical: float, shear: float, horizontal: float = 0.0) -> tuple[float, float]:
    """The principal compression, and the size of the principal tension. Compression is positive."""
    centre, radius = (vertical + horizontal) / 2, math.hypot((vertical - horizontal) / 2, shear)
    return centre + radius, radius - centre


def stress_limits(
    *, verticals: list[float], shear: float, fc: float, worked: str, horizontals: list[float] | None = None
) -> Comparison:
    """The worst of several states of one joint. `horizontals` go with `verticals`, and by default are nil."""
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


def column_section(review: Review, bent: Bent) -> ConcreteSection:
    if isinstance(review.response.section(bent), SteelSection):
        raise Unavailable("the connection of a steel tube cannot be described: check it by hand")
    if (section := review.response.concrete(bent)).kind == "wall":
        raise NotApplicable("the pier is a wall")
    return section


def bar_tension(section: ConcreteSection) -> float:
    return 0.7 * section.bar_count * section.bar.area * section.steel.yield_stress


def axial_loads(review: Review, bent: Bent) -> list[float]:
    return [column.axial_load for direction in DIRECTIONS for column in review.overstrength_forces(bent, direction)]


def _state(review: Review, bent: Bent, depth: Callable[[], float]) -> tuple[list[float], float]:
    section = column_section(review, bent)
    (width,), (anchored,) = (
        given(review.response, bent, "cap", "width"),
        given(review.response, bent, "columns.anchorage", "cap"),
    )
    area = (section.outline.transverse + depth()) * width
    return [load / area for load in axial_loads(review, bent)], bar_tension(section) / (anchored * width)


def _stresses(review: Review, bent: Bent, depth: Callable[[], float]) -> Comparison:
    verticals, shear = _state(review, bent, depth)
    fc = concrete_of(review.response, bent, "cap").fc
    found = stress_limits(verticals=verticals, shear=shear, fc=fc, worked="vjv = 0.7 Ast fye/(lac Bcap)")
    return replace(found, note=_cap_length_note(review, bent)).cured_by(review.response.key(bent, "cap", "width"))


def _cap_length_note(review: Review, bent: Bent) -> str:
    """Says so where only the default length of the cap makes the outer joints T joints."""
    if bent.columns.count == 1 or (bent.cap and bent.cap.length) or has_knees(review.bridge, bent):
        return ""
    key = review.response.key(bent, "cap", "length")
    return f"The cap is taken to be as long as the deck is wide, so that no joint is a knee. If not, give {key}."


def _knee_stresses(review: Review, bent: Bent, depth: Callable[[], float]) -> Comparison:
    """The cap hands the column's shear to a knee: as a pull when that opens, and as a push when it closes."""
    _, shear = _state(review, bent, depth)
    (width,), size = given(review.response, bent, "cap", "width"), column_section(review, bent).outline.transverse
    columns = review.overstrength_forces(bent, "transverse")
    opening, closing = sorted((columns[0], columns[-1]), key=lambda column: column.axial_load)
    # The column's load spreads at 45° to the cap's axis, but not past the cap's end.
    loaded_length = size + depth() / 2 + min(cap_overhang(review.bridge, bent), depth() / 2)
    pull, push = (column.shear / (width * depth()) for column in (opening, closing))
    found = stress_limits(
        verticals=[column.axial_load / (loaded_length * width) for column in (opening, closing)],
        horizontals=[-pull, push],
        shear=shear,
        fc=concrete_of(review.response, bent, "cap").fc,
        worked=f"fh = −{pull / KSI:.3f} opening and {push / KSI:.3f} closing; vjv = 0.7 Ast fye/(lac Bcap)",
    )
    return replace(found, unconfirmed="the stresses in a knee").cured_by(review.response.key(bent, "cap", "width"))


def _knee_reinforcement(review: Review, bent: Bent) -> Comparison:
    size, show = column_section(review, bent).outline.transverse, review.show
    raise Unavailable(
        f"the cap runs {show(cap_overhang(review.bridge, bent), 'length')} past the outer columns, less than their "
        f"{show(size, 'length')}, so their joints are knee joints, which need more steel than T joints: "
        f"check it by hand, or give a longer {review.response.key(bent, 'cap', 'length')}"
    )


def _nominal(review: Review, bent: Bent, depth: Callable[[], float]) -> Comparison:
    section, (width,) = column_section(review, bent), given(review.response, bent, "cap", "width")
    tension = max(
        column.moments.get("top", 0.0) / (0.7 * section.outline.depth(direction))
        for direction in DIRECTIONS
        for column in review.overstrength_forces(bent, direction)
    )
    stress, limit = (
        tension / (width * 0.9 * depth()),
        0.38 * math.sqrt(concrete_of(review.response, bent, "cap").fc / KSI),
    )
    worked = f"T = {review.show(tension, 'force')}: v = {stress / KSI:.3f} ksi; {review.shear_factor} × {limit:.3f} ksi"
    found = Comparison(
        stress, review.shear_factor * limit * KSI, "stress", "v = T/(b d) ≤ φ 0.38 √f'c, with T = M/(0.7 Dc)", worked
    )
    if has_knees(review.bridge, bent):
        note = "The outer columns' joints are knee joints. Their reinforcement is not checked."
        found = replace(found, note=note, unconfirmed="that the limit holds for a knee")
    return found.cured_by(review.response.key(bent, "cap", "width"), width * found.ratio, "displacement")


def _reinforcement(review: Review, bent: Bent, depth: Callable[[], float]) -> Comparison:
    response, show, (verticals, shear) = review.response, review.show, _state(review, bent, depth)
    section, cracking = response.concrete(bent), 0.11 * math.sqrt(concrete_of(response, bent, "cap").fc / KSI) * KSI
    tension, bars = principal_stresses(min(verticals), shear)[1], section.bar_count * section.bar.area
    needed = {"hoop_ratio": cracking / response.hoops(bent).steel.specified_yield}
    if tension > cracking:
        shares = review.joint_steel(bent)
        needed["hoop_ratio"] = max(needed["hoop_ratio"], 0.4 * bars / (bent.columns.anchorage.cap or 0.0) ** 2)
        needed |= {key: share * bars for key, share in shares.items()}
        if shares is INTEGRAL_JOINT:
            needed["side_face"] = 0.1 * max(
                layer.area for layer in given(response, bent, "cap", "top_bars", "bottom_bars")
            )
            if exceeds(abs(bent.skew), math.radians(20)):
                needed["j_bars"] = 0.08 * bars
    provided = dict(zip(needed, given(response, bent, "cap.joint", *needed), strict=True))
    kinds = {key: "ratio" if key == "hoop_ratio" else "area" for key in needed}
    worked = f"pt = {tension / KSI:.3f} against {cracking / KSI:.3f} ksi; needed, and provided: " + "; ".join(
        f"{key} {show(needed[key], kind)}, {show(provided[key], kind)}" for key, kind in kinds.items()
    )
    formula = "ρs ≥ 0.11 √f'c/fyh; once pt passes 0.11 √f'c, ρs ≥ 0.4 Ast/lac², and shares of Ast around the joint"
    return governing(
        *(
            Comparison(needed[key], provided[key], kind, formula, worked).met_by(
                response.key(bent, "cap", "joint", key)
            )
            for key, kind in kinds.items()
        )
    )
