"""The checks of seats, and of what holds the deck at them: connections, keys, hold-downs and devices."""

import math
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_supports, frames, stations
from quakespan.bridge.keys.devices import BackwallSeat, KeyedSeat, Restrainers
from quakespan.bridge.keys.members import ConnectionStrength
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.inputs.errors import key_text
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, if_known
from quakespan.postproc.codes.shared.bearing_forces import (
    BearingLoad,
    bearing_loads,
    breaking_strength,
    dead_loads,
    elastic_peak,
    if_unbroken,
    sharing_count,
    uneven_shear,
)
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule, seat_spans, travel_limits
from quakespan.postproc.response.seismic_weight import deck_mass_factor, design_weight
from quakespan.postproc.response.statics.seats import supports_beside
from quakespan.structure.names import seat_group
from quakespan.structure.separate_bearings import bearing_groups

_TRAVEL_IDS = {
    "seat": "support-length",
    "bearings": "bearing-displacement",
    "restrainers": "restrainer",
    "dampers": "damper-stroke",
}


def seat_key(seat: Seat, *path: str) -> str:
    """Name a key of a seat's support or hinge, for advice on what to change."""
    return key_text((*seat.path, *path))


def bearings_key(seat: Seat, *path: str) -> str:
    """Name a key of a seat's bearings, wherever the description gives them."""
    return key_text((*seat.bearings_path, *path))


def joint_key(seat: Seat, key: str) -> str:
    """Name a key of the deck's joint at a seat. Over a bent it lies under `joint`, and elsewhere beside the seat's."""
    return seat_key(seat, "joint", key) if seat.kind == "ahead" else seat_key(seat, key)


def keys_may_fuse(review: Review) -> bool:
    """Tell whether the code lets shear keys break. If not, they must carry more than the elastic force."""
    return review.code.connections is None or review.code.connections.r_factor >= 1


def _dead_load_share(review: Review) -> float | None:
    rules = review.code.connections
    return rules.dead_load_share(review) if rules and rules.dead_load_share else None


def check_seats(review: Review) -> None:
    """Check every seat's length, the travel of its devices, and the strength of what ties the deck to its supports."""
    bridge = review.bridge
    for limit in travel_limits(bridge):
        compare = _length if limit.thing == "seat" else _travel
        review.record.check(
            _TRAVEL_IDS[limit.thing], limit.support, limit.direction, partial(compare, review, limit), limit.part
        )
    _check_restrainer_forces(review)
    for seat in seats(bridge):
        if seat.kind != "abutment" or seat.support.connection != "integral":
            _check_ties(review, seat)
    for bent in bridge.bents:
        if bridge.deck and bent.connection == "pinned" and not bent.joint:
            review.record.check_both_directions("connection-force", bent, partial(_pin, review, bent))


def _check_restrainer_forces(review: Review) -> None:
    rules = review.code.connections
    if rules is None or rules.restrainer_force is None:
        return
    places = [(seat, seat.restrainers) for seat in seats(review.bridge) if seat.kind == "abutment" and seat.opening]
    places += [(joint.seat, joint.keys.restrainers) for joint in joints(review.bridge)]
    for seat, restrainers in places:
        if not restrainers and seat.kind not in rules.restrained_seats:
            continue
        if force := if_known(partial(rules.restrainer_force, review, seat)):
            strength = partial(_restrainer_force, review, seat, restrainers, *force)
            review.record.check(
                "restrainer", seat.support, "longitudinal", strength, f"{seat.part}, strength".lstrip(", ")
            )


def require_isolator_bounds(review: Review) -> None:
    """List as not checked each line of isolators that gives no `bounds`, and so is analysed at nominal values only."""
    for seat in seats(review.bridge):
        if seat.bearings and seat.bearings.isolates and not seat.bearings.given("bounds"):
            reason = f"give {seat_key(seat, 'bearings', 'bounds')}, for the runs at its lower and upper properties"
            review.record.not_checked("isolator-bounds", seat.support, reason, seat.part)


def _check_ties(review: Review, seat: Seat) -> None:
    for direction in DIRECTIONS:
        restraint = seat.restraint(direction)
        if isinstance(restraint, KeyedSeat) and breaking_strength(seat, direction):
            part = f"{seat.part}, bearings".lstrip(", ")
            review.record.check(
                "connection-force", seat.support, direction, partial(_connection, review, seat, direction), part
            )
        if not isinstance(restraint, KeyedSeat):
            if seat.bearings or not (restraint == "free" or isinstance(restraint, BackwallSeat)):
                review.record.check(
                    "connection-force",
                    seat.support,
                    direction,
                    partial(_connection, review, seat, direction),
                    seat.part,
                )
        elif if_known(partial(_dead_load_share, review)):
            review.record.check("connection-force", seat.support, direction, partial(_key, review, seat), seat.part)
        elif not keys_may_fuse(review):
            review.record.check("shear-key", seat.support, direction, partial(_key, review, seat), seat.part)
    if review.bridge.deck:
        review.record.check("hold-down", seat.support, None, partial(_hold_down, review, seat), seat.part)


def _length(review: Review, limit: TravelLimit) -> Comparison:
    comparison = stated(review.code.seats.support_length)(review, limit.seat, limit.allowed())
    return if_unbroken(review, comparison).met_by(seat_key(limit.seat, "seat"))


def linear_travel(review: Review, limit: TravelLimit) -> float:
    """Give the seismic movement of a device by the linear analysis, before the code's `travel_rule`.

    Of separate bearings, it is that of the one that moves most.
    """
    groups = bearing_groups(limit.seat) if limit.thing == "bearings" else []
    supports = supports_beside(review.bridge, limit.seat)
    movement = max(
        review.demands.displacement_at(f"{group}/movement", support, limit.direction)
        for group in groups or [limit.group]
        for support in supports
    )
    least = review.code.seats.least_travel
    return max(movement, least(review, limit)) if least else movement


def travel_rule(review: Review, limit: TravelLimit) -> TravelRule:
    """Give what the code makes of a device's movement. With no rule, it takes the movement as it is."""
    rule = review.code.seats.travel_rule
    return rule(review, limit) if rule else TravelRule()


def _travel(review: Review, limit: TravelLimit) -> Comparison:
    limit.allowed()  # a missing input is named before a missing analysis
    rule = travel_rule(review, limit)
    comparison = rule.require_inputs(rule.compare(limit, linear_travel(review, limit), "by the spectrum", review.show))
    comparison = if_unbroken(review, comparison)
    return comparison.met_by(limit.input) if limit.key else comparison.remedied_by(limit.input)


def lighter_span(bridge: Bridge, seat: Seat) -> float:
    """Give the weight of the lighter of the spans that meet at a seat, with any added mass that moves along it."""
    return deck_mass_factor(bridge, "longitudinal") * min(
        span.weight * span.length for span in seat_spans(bridge, seat)
    )


def _restrainer_force(
    review: Review, seat: Seat, restrainers: Restrainers | None, demand: float, formula: str
) -> Comparison:
    strength = restrainers.count * restrainers.strength if restrainers else 0.0
    worked = f"{review.show(demand, 'force')}; provided {review.show(strength, 'force')}"
    comparison = Comparison(demand, strength, "force", f"{formula} ≤ the restrainers' strength", worked)
    key = joint_key(seat, "restrainers")
    return (
        comparison.remedied_by(f"{key}.count", math.ceil(demand / restrainers.strength))
        if restrainers
        else comparison.remedied_by(key)
    )


def _strength(review: Review, seat: Seat, key: str) -> float:
    keys: ConnectionStrength = (seat.hinge or seat.support).connection_strength
    if (strength := getattr(keys, key)) is None:
        raise Unavailable(f"give {seat_key(seat, 'connection_strength', key)}")
    return float(strength)


def _sliding_weight_share(review: Review, station: float) -> float:
    """Give the weight on a frame's seats that can move, over the number of supports that fix it longitudinally."""
    bridge = review.bridge
    frame = next(frame for frame in frames(bridge) if frame[0] <= station <= frame[1])
    own = [each for each in seats(bridge) if each.kind != "hinge" and frame[0] <= _within(each) <= frame[1]]
    loose = [each for each in own if each.restraint("longitudinal") != "fixed"]
    return sum(map(review.response.result("gravity").seat_load, loose)) / max(
        len(frame_supports(bridge, frame)) - len(loose), 1
    )


def _within(seat: Seat) -> float:
    """Give a station just inside the frame that the seat carries."""
    return seat.station + 1e-6 * {"back": -1, "ahead": 1}.get(seat.kind, 0)


def _held_weight(review: Review, seat: Seat, direction: Direction) -> float:
    holds = direction == "longitudinal" and seat.restraint(direction) == "fixed" and seat.kind != "hinge"
    own = review.response.result("gravity").seat_load(seat)
    loose = _sliding_weight_share(review, _within(seat)) if holds and review.bridge.deck else 0.0
    return deck_mass_factor(review.bridge, direction) * (own + loose)


def elastic_force(review: Review, seat: Seat, direction: Direction) -> float:
    """Give the unreduced elastic force that passes through a seat in one direction."""
    group = seat_group(seat)
    elastic = review.demands.elastic
    paths = [path for path in (f"{group}/bearings/force", f"{group}/springs/{direction}/force") if elastic.has(path)]
    in_bearings = seat.bearings and seat.bearings.has_own_guides and seat.bearings.holds(direction)
    if seat.restraint(direction) == "fixed" and not in_bearings and f"{group}/springs/{direction}/force" not in paths:
        paths = [f"{group}/reaction"]
    return sum(elastic_peak(review, seat, path, AXIS[direction]) for path in paths)


def _connection(review: Review, seat: Seat, direction: Direction) -> Comparison:
    """Check what ties the deck to a support. Separate bearings are all taken as loaded as the worst of them."""
    strength, breaking = if_known(partial(_strength, review, seat, direction)), breaking_strength(seat, direction)
    breaks_first = breaking is not None and breaking < (strength or math.inf)
    strength = breaking if breaking and breaks_first else _strength(review, seat, direction)
    show = review.show
    bent = seat.support
    rules = stated(review.code.connections)
    unconfirmed = ""
    if (share := _dead_load_share(review)) is not None:
        weight = _held_weight(review, seat, direction)
        if (loads := dead_loads(review, seat)) and seat.restraint(direction) != "fixed":
            weight = max(loads) * len(loads)
        demand = share * weight
        formula = "a share of the dead load that it holds"
        worked = f"{share:.3g} × {show(weight, 'force')}"
    else:
        on_bent = isinstance(bent, Bent) and seat.kind != "hinge"
        uneven = uneven_shear(review, seat, direction)
        force = elastic_force(review, seat, direction) + uneven
        r = 1.0 if on_bent else rules.r_factor
        if seat.bearings and seat.restraint(direction) != "fixed":
            least = rules.least_bearing_force(review, seat) if rules.least_bearing_force else 0.0
            force = max(rules.bearing_factor * force, least)
            unconfirmed = rules.bearing_unconfirmed
        demand = force / r
        formula = "the elastic force/R"
        worked = f"{show(force, 'force')}/{r:g}"
        if on_bent and isinstance(bent, Bent) and seat.restraint(direction) == "fixed":
            demand = sum(column.shear for column in review.forces.on_connections(bent, direction))
            formula = "the shear of the bent's columns"
            worked = show(demand, "force")
            if uneven:
                demand += uneven
                worked += f", and {show(uneven, 'force')} for the worst bearing"
        elif uneven:
            worked += ", with every bearing as loaded as the worst"
    if breaks_first:
        formula += " ≤ the strength at which the bearings break"
        note = (
            "The linear analyses take these bearings as whole. Only pushovers and histories follow them as they break."
        )
        comparison = Comparison(demand, strength, "force", formula, worked, note, unconfirmed)
        return comparison.remedied_by(bearings_key(seat, "strength"), demand / sharing_count(seat, direction), "force")
    comparison = Comparison(
        demand, strength, "force", f"{formula} ≤ the connection's strength", worked, unconfirmed=unconfirmed
    )
    return comparison.met_by(seat_key(seat, "connection_strength", direction))


def _pin(review: Review, bent: Bent, direction: Direction) -> Comparison:
    key = review.response.key(bent, "connection_strength", direction)
    if (strength := getattr(bent.connection_strength, direction)) is None:
        raise Unavailable(f"give {key}")
    if (share := _dead_load_share(review)) is None:
        demand = sum(column.shear for column in review.forces.on_connections(bent, direction))
        formula = "the columns' shear"
    else:
        station = stations(review.bridge)[review.bridge.index_of(bent)]
        loose = _sliding_weight_share(review, station) if direction == "longitudinal" else 0.0
        loose *= deck_mass_factor(review.bridge, direction)
        demand = share * (design_weight(review.response, bent, direction) + loose)
        formula = f"{share:.3g} of the dead load that it holds"
    return Comparison(
        demand, strength, "force", f"{formula} ≤ the pin's strength", review.show(demand, "force")
    ).met_by(key)


def _key(review: Review, seat: Seat) -> Comparison:
    restraint = seat.transverse
    assert isinstance(restraint, KeyedSeat)
    if (share := _dead_load_share(review)) is not None:
        demand = share * _held_weight(review, seat, "transverse")
        worked = f"{share:.3g} of the dead load"
    else:
        force = elastic_force(review, seat, "transverse")
        r = stated(review.code.connections).r_factor
        demand = force / r
        worked = f"{review.show(force, 'force')}/{r}"
    formula = "the elastic force/R ≤ the key's strength"
    note = "A key that yields was analysed at its strength, so a stronger one draws more force."
    comparison = Comparison(demand, restraint.shear_keys.strength, "force", formula, worked, note)
    return comparison.remedied_by(seat_key(seat, "transverse", "shear_keys", "strength"))


def roll_moment(review: Review, seat: Seat) -> float:
    """Give the moment on a seat about the deck's axis: the torsion of its spans, and the transverse force's lever."""
    bridge = review.bridge
    elastic = review.demands.elastic
    sides = {
        "back": ((seat.index, "end"),),
        "ahead": ((seat.index + 1, "start"),),
        "hinge": ((seat.index + 1, "start"), (seat.index + 1, "end")),
    }
    paths = [
        f"spans/{n}/{end}/moment" for n, end in sides.get(seat.kind, ((seat.index, "end"), (seat.index + 1, "start")))
    ]
    torques = [elastic_peak(review, seat, path, 0) for path in paths if elastic.has(path)]
    height = max(span.properties.centroid for span in seat_spans(bridge, seat))
    torque = max(torques) if seat.kind == "hinge" else sum(torques)
    return torque + height * elastic_force(review, seat, "transverse")


def uplift(review: Review, seat: Seat) -> tuple[float, float]:
    """Give the elastic uplift and the dead reaction of the outer bearing, each times the number of bearings.

    A line's bearings are taken as evenly spread under the deck's width. Of separate ones, it is the nearest to lifting.
    """
    if loads := bearing_loads(review, seat):
        worst = max(loads, key=lambda load: load.seismic - load.dead)
        return len(loads) * worst.seismic, len(loads) * worst.dead
    group = seat_group(seat)
    elastic = review.demands.elastic
    path = f"{group}/springs/vertical/force" if elastic.has(f"{group}/springs/vertical/force") else f"{group}/reaction"
    if not elastic.has(path):
        raise Unavailable("the analysis does not give this seat's vertical force")
    count = seat.bearings.count if seat.bearings and seat.bearings.count > 1 else math.inf
    width = min(span.width for span in seat_spans(review.bridge, seat))
    rolling = 6 * roll_moment(review, seat) / (width * (1 + 1 / count))
    return elastic_peak(review, seat, path, 2) + rolling, review.response.result("gravity").seat_load(seat)


def _worst_hold_down(review: Review, seat: Seat, loads: list[BearingLoad]) -> Comparison:
    """Check the hold-down of the separate bearing that needs the most. One that lifts off and has none fails."""
    assert seat.bearings is not None
    rule, show = stated(stated(review.code.connections).hold_down_force), review.show
    strength, key = seat.bearings.hold_down, bearings_key(seat, "hold_down")
    comparisons = []
    for load in loads:
        demand, formula = rule(review, load.seismic, load.dead)
        worked = f"bearing {load.number}: U = {show(load.seismic, 'force')}, D = {show(load.dead, 'force')}"
        formula += " ≤ the strength of the worst bearing's hold-down"
        comparisons.append(Comparison(demand, strength or 0.0, "force", formula, f"{worked}: {show(demand, 'force')}"))
    worst = max(comparisons, key=lambda comparison: comparison.demand)
    if worst.demand <= 0:
        raise NotApplicable("the uplift is too small to need one")
    if strength is None and all(load.seismic <= load.dead for load in loads):
        raise Unavailable(f"give {key}")
    return worst.met_by(key)


def _hold_down(review: Review, seat: Seat) -> Comparison:
    if loads := bearing_loads(review, seat):
        return _worst_hold_down(review, seat, loads)
    lift, dead = uplift(review, seat)
    show = review.show
    demand, formula = stated(stated(review.code.connections).hold_down_force)(review, lift, dead)
    if demand <= 0:
        raise NotApplicable("the uplift is too small to need one")
    worked = f"U = {show(lift, 'force')}, D = {show(dead, 'force')}: {show(demand, 'force')}"
    comparison = Comparison(
        demand,
        _strength(review, seat, "uplift"),
        "force",
        f"{formula} ≤ the hold-downs' strength, all together",
        worked,
    )
    return comparison.met_by(seat_key(seat, "connection_strength", "uplift"))
