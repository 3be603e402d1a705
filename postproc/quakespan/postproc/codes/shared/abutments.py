"""The checks of an abutment's wall, and of the shear keys that must break before its foundation does."""

import math
from functools import partial

from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat
from quakespan.bridge.keys.supports import Abutment
from quakespan.bridge.seats import seats
from quakespan.mechanics.earth_pressure import active_thrust
from quakespan.mechanics.interaction import beam_moment
from quakespan.postproc.check import Comparison, Unavailable
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.connections import elastic_force, keys_may_fuse
from quakespan.postproc.codes.shared.member_inputs import concrete_of, rebar_of, required_inputs
from quakespan.postproc.codes.shared.review import Review


def check_abutment(review: Review, abutment: Abutment) -> None:
    """Check an abutment's wall in flexure, and its shear keys if they are meant to fuse."""
    review.record.check("abutment-wall", abutment, "longitudinal", partial(_wall, review, abutment))
    keyed = abutment.transverse
    if isinstance(keyed, KeyedSeat) and keys_may_fuse(review):
        review.record.check(
            "shear-key", abutment, "transverse", partial(_fuse, review, abutment, keyed.shear_keys.strength)
        )


def wall_moments(*, seismic: float, static: float, inertia: float, halved: bool) -> tuple[float, float]:
    """Give the moments of the fill's thrust and of the wall's inertia that act together.

    They do not peak at once, so AASHTO LRFD (11.6.5) halves one of them, though never below the static thrust.
    """
    if not halved:
        return seismic, inertia
    return max((seismic, inertia / 2), (max(seismic / 2, static), inertia), key=sum)


def _wall(review: Review, abutment: Abutment) -> Comparison:
    response = review.response
    show = review.show
    rules = stated(review.code.abutment_walls)
    beams = stated(review.code.beams)
    factor = beams.flexure_factor
    height, thickness, bars, fill = required_inputs(response, abutment, "wall", "height", "thickness", "bars", "fill")
    assert abutment.wall is not None
    if abutment.connection == "integral":
        raise Unavailable("a wall that the deck braces does not reach active pressure: check it by hand")
    kh, reason = (abutment.wall.kh, "as given") if abutment.wall.kh else rules.coefficient(review, abutment.wall)
    soil = {"unit_weight": fill.unit_weight, "friction": fill.friction_angle, "wall_friction": fill.wall_friction}
    thrust, arm = active_thrust(height=height, kh=kh, **soil)
    if math.isinf(thrust):
        raise Unavailable(
            f"at kh = {kh:.2f} the fill itself slides, and Mononobe-Okabe has no solution: "
            f"check the wall by hand, or give {response.key(abutment, 'wall', 'kh')} if it can move"
        )
    concrete = concrete_of(response, abutment, "wall")
    seat = next(s for s in seats(review.bridge) if s.support == abutment and s.kind == "abutment")
    (span,) = review.bridge.spans_at(abutment)
    width = span.width / math.cos(abutment.skew)
    pulls = not isinstance(abutment.longitudinal, BackwallSeat) or abutment.bearings
    deck = elastic_force(review, seat, "longitudinal") if pulls else 0.0
    if abutment.skew and seat.restraint("transverse") != "free" and seat.restraint_axes("transverse") == "road":
        deck += elastic_force(review, seat, "transverse") * abs(math.sin(abutment.skew))  # the keys bend it too
    square_width = width * math.cos(fill.wall_friction)  # only the thrust square to the wall bends it
    fill_and_wall = wall_moments(
        seismic=square_width * thrust * arm,
        static=square_width * math.prod(active_thrust(height=height, kh=0.0, **soil)),
        inertia=width * kh * concrete.unit_weight * thickness * height**2 / 2,
        halved=rules.halves_one_load,
    )
    parts = (*fill_and_wall, deck * height)
    depth = thickness - abutment.wall.cover - bars.size.diameter / 2
    block = beams.block(concrete, rebar_of(response, abutment, "wall"))
    strength = factor * beam_moment(steel_area=width * bars.area_per_width, width=width, depth=depth, block=block)
    worked = (
        f"kh = {kh:.3g}, {reason}; PAE = {show(thrust, 'line load')} at {show(arm, 'length')}; "
        f"over {show(width, 'length')}: "
        f"{' + '.join(show.number(part, 'moment') for part in parts)} = {show(sum(parts), 'moment')}; "
        f"strength {show(strength, 'moment')}"
    )
    halving = " (one of the two halved)" if rules.halves_one_load else ""
    formula = (
        f"the moments of Mononobe-Okabe thrust and the wall's inertia{halving}, and of the deck's pull "
        f"≤ {factor:g} As fy (d − a/2)"
    )
    unconfirmed = "" if abutment.wall.kh else review.code.clauses["abutment-wall"].unconfirmed_in_part
    comparison = Comparison(sum(parts), strength, "moment", formula, worked, rules.note, unconfirmed)
    return comparison.remedied_by(response.key(abutment, "wall", "bars"))


def _fuse(review: Review, abutment: Abutment, strength: float) -> Comparison:
    response = review.response
    show = review.show
    rules = stated(stated(review.code.connections).fusing_keys)
    (wingwall,) = required_inputs(response, abutment, "resistance", "wingwall")
    if piles := abutment.resistance and abutment.resistance.piles:
        limit = rules.pile_share * piles + wingwall
        text = f"{rules.pile_share:g} Vpiles + Vwingwall"
    else:
        limit = response.dead_load(abutment)
        text = "the dead reaction, on a spread footing"
    overstrength = rules.overstrength
    worked = f"{overstrength:g} × {show(strength, 'force')}; limit {show(limit, 'force')}"
    comparison = Comparison(
        overstrength * strength, limit, "force", f"{overstrength:g} × the key's strength ≤ {text}", worked
    )
    key = response.key(abutment, "transverse", "shear_keys", "strength")
    return comparison.remedied_by(key, limit / overstrength, "force", at_most=True)
