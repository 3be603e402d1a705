"""Seats, and what holds the deck at them: connections, keys, hold-downs, bearings, restrainers and dampers."""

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
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.travel import TravelLimit, seat_spans, travel_limits
from quakespan.postproc.response.statics.seats import supports_beside
from quakespan.structure.names import seat_group

_TRAVEL_IDS = {"bearings": "bearing-displacement", "restrainers": "restrainer", "dampers": "damper-stroke"}


def seat_key(seat: Seat, *path: str) -> str:
    return key_text((*seat.path, *path))


def check_seats(review: Review) -> None:
    bridge = review.bridge
    for limit in travel_limits(bridge):
        id, compare = _TRAVEL_IDS.get(limit.thing, "support-length"), _travel if limit.thing != "seat" else _length
        review.check(id, limit.support, limit.direction, partial(compare, review, limit), limit.part)
    ends = [(seat, seat.restrainers) for seat in seats(bridge) if seat.kind == "abutment" and seat.opening]
    for seat, restrainers in [*ends, *((joint.seat, joint.keys.restrainers) for joint in joints(bridge))]:
        if (restrainers or seat.kind in review.needs_restrainers) and (
            force := if_known(partial(review.restrainer_force, seat))
        ):
            strength = partial(_restrainer_force, review, seat, restrainers, *force)
            review.check("restrainer", seat.support, "longitudinal", strength, f"{seat.part}, strength".lstrip(", "))
    for seat in seats(bridge):
        if seat.kind != "abutment" or seat.support.connection != "integral":
            _check_ties(review, seat)
    for bent in bridge.bents if bridge.deck else ():
        if bent.connection == "pinned" and not bent.joint:
            review.check_both_ways("connection-force", bent, partial(_pin, review, bent))


def _check_ties(review: Review, seat: Seat) -> None:
    for direction in DIRECTIONS:
        restraint = seat.restraint(direction)
        if not isinstance(restraint, KeyedSeat):
            if seat.bearings or not (restraint == "free" or isinstance(restraint, BackwallSeat)):
                review.check(
                    "connection-force",
                    seat.support,
                    direction,
                    partial(_connection, review, seat, direction),
                    seat.part,
                )
        elif if_known(review.least_connection):
            review.check("connection-force", seat.support, direction, partial(_key, review, seat), seat.part)
        elif review.connection_r < 1:
            review.check("shear-key", seat.support, direction, partial(_key, review, seat), seat.part)
    if review.bridge.deck:
        review.check("hold-down", seat.support, None, partial(_hold_down, review, seat), seat.part)


def _length(review: Review, limit: TravelLimit) -> Comparison:
    return review.support_length(limit.seat, limit.allowed()).met_by(seat_key(limit.seat, "seat"))


def linear_travel(review: Review, limit: TravelLimit) -> float:
    """The seismic movement of a device, before the code's `travel_rule`."""
    supports = supports_beside(review.bridge, limit.seat)
    moved = max(review.displacement_demand(f"{limit.group}/movement", support, limit.direction) for support in supports)
    return max(moved, review.least_travel(limit))


def _travel(review: Review, limit: TravelLimit) -> Comparison:
    limit.allowed()  # a missing input is named before a missing analysis
    rule = review.travel_rule(limit)
    found = rule.settled(rule.compare(limit, linear_travel(review, limit), "by the spectrum", review.show))
    return found.met_by(limit.input) if limit.key else found.cured_by(limit.input)


def lighter_span(bridge: Bridge, seat: Seat) -> float:
    return min(span.weight * span.length for span in seat_spans(bridge, seat))


def _restrainer_force(
    review: Review, seat: Seat, restrainers: Restrainers | None, demand: float, formula: str
) -> Comparison:
    strength = restrainers.count * restrainers.strength if restrainers else 0.0
    worked = f"{review.show(demand, 'force')}; provided {review.show(strength, 'force')}"
    found = Comparison(demand, strength, "force", f"{formula} ≤ the restrainers' strength", worked)
    key = seat_key(seat, *(("joint",) * (seat.kind == "ahead")), "restrainers")
    return (
        found.cured_by(f"{key}.count", math.ceil(demand / restrainers.strength)) if restrainers else found.cured_by(key)
    )


def _strength(review: Review, seat: Seat, key: str) -> float:
    hinge = review.bridge.spans[seat.index].hinge if seat.kind == "hinge" else None
    keys: ConnectionStrength = (hinge or seat.support).connection_strength
    if (strength := getattr(keys, key)) is None:
        raise Unavailable(f"give {seat_key(seat, 'connection_strength', key)}")
    return float(strength)


def _loose_share(review: Review, station: float) -> float:
    """The weight on a frame's loose seats, over the number of supports that hold it along the bridge."""
    bridge = review.bridge
    frame = next(frame for frame in frames(bridge) if frame[0] <= station <= frame[1])
    own = [each for each in seats(bridge) if each.kind != "hinge" and frame[0] <= _within(each) <= frame[1]]
    loose = [each for each in own if each.restraint("longitudinal") != "fixed"]
    return sum(map(review.response.result("gravity").seat_load, loose)) / max(
        len(frame_supports(bridge, frame)) - len(loose), 1
    )


def _within(seat: Seat) -> float:
    """A station inside the frame that it carries."""
    return seat.station + 1e-6 * {"back": -1, "ahead": 1}.get(seat.kind, 0)


def _held_weight(review: Review, seat: Seat, direction: Direction) -> float:
    holds = direction == "longitudinal" and seat.restraint(direction) == "fixed" and seat.kind != "hinge"
    own = review.response.result("gravity").seat_load(seat)
    return own + _loose_share(review, _within(seat)) if holds and review.bridge.deck else own


def _elastic_peak(review: Review, seat: Seat, path: str, axis: int) -> float:
    """Of one unreduced force at a seat, under the worst of the code's earthquakes."""
    return max(
        elastic.along(path, support, axis, review.unreduced())
        for elastic in (review.elastic, *review.other_earthquakes())
        for support in supports_beside(review.bridge, seat)
    )


def elastic_force(review: Review, seat: Seat, direction: Direction) -> float:
    group, elastic = seat_group(seat), review.elastic
    paths = [path for path in (f"{group}/bearings/force", f"{group}/springs/{direction}/force") if elastic.has(path)]
    if seat.restraint(direction) == "fixed" and f"{group}/springs/{direction}/force" not in paths:
        paths = [f"{group}/reaction"]
    return sum(_elastic_peak(review, seat, path, AXIS[direction]) for path in paths)


def _connection(review: Review, seat: Seat, direction: Direction) -> Comparison:
    strength, show, bent = _strength(review, seat, direction), review.show, seat.support
    doubt = ""
    if (share := review.least_connection()) is not None:
        weight = _held_weight(review, seat, direction)
        demand, formula = share * weight, "a share of the dead load that it holds"
        worked = f"{share:.3g} × {show(weight, 'force')}"
    else:
        on_bent = isinstance(bent, Bent) and seat.kind != "hinge"
        force, r = elastic_force(review, seat, direction), 1.0 if on_bent else review.connection_r
        if seat.bearings and seat.restraint(direction) != "fixed":
            force = max(review.bearing_factor * force, review.least_bearing_force(seat))
            doubt = review.bearing_doubt
        demand, formula, worked = force / r, "the elastic force/R", f"{show(force, 'force')}/{r:g}"
        if on_bent and isinstance(bent, Bent) and seat.restraint(direction) == "fixed":
            demand = sum(column.shear for column in review.connection_forces(bent, direction))
            formula, worked = "the shear of the bent's columns", show(demand, "force")
    found = Comparison(demand, strength, "force", f"{formula} ≤ the connection's strength", worked, unconfirmed=doubt)
    return found.met_by(seat_key(seat, "connection_strength", direction))


def _pin(review: Review, bent: Bent, direction: Direction) -> Comparison:
    key = review.response.key(bent, "connection_strength", direction)
    if (strength := getattr(bent.connection_strength, direction)) is None:
        raise Unavailable(f"give {key}")
    if (share := review.least_connection()) is None:
        demand, formula = (
            sum(column.shear for column in review.connection_forces(bent, direction)),
            "the columns' shear",
        )
    else:
        loose = _loose_share(review, stations(review.bridge)[review.bridge.index_of(bent)]) * (
            direction == "longitudinal"
        )
        demand, formula = (
            share * (review.response.dead_load(bent) + loose),
            f"{share:.3g} of the dead load that it holds",
        )
    return Comparison(
        demand, strength, "force", f"{formula} ≤ the pin's strength", review.show(demand, "force")
    ).met_by(key)


def _key(review: Review, seat: Seat) -> Comparison:
    restraint = seat.transverse
    assert isinstance(restraint, KeyedSeat)
    if (share := review.least_connection()) is not None:
        demand, worked = share * _held_weight(review, seat, "transverse"), f"{share:.3g} of the dead load"
    else:
        force = elastic_force(review, seat, "transverse")
        demand, worked = force / review.connection_r, f"{review.show(force, 'force')}/{review.connection_r}"
    formula = "the elastic force/R ≤ the key's strength"
    note = "A key that yields was analysed at its strength, so a stronger one draws more force."
    found = Comparison(demand, restraint.shear_keys.strength, "force", formula, worked, note)
    return found.cured_by(seat_key(seat, "transverse", "shear_keys", "strength"))


def roll_moment(review: Review, seat: Seat) -> float:
    """About the deck's axis at its soffit: the torsion of the spans that end here, and the sideways force."""
    bridge, elastic = review.bridge, review.elastic
    sides = {
        "back": ((seat.index, "end"),),
        "ahead": ((seat.index + 1, "start"),),
        "hinge": ((seat.index + 1, "start"), (seat.index + 1, "end")),
    }
    paths = [
        f"spans/{n}/{end}/moment" for n, end in sides.get(seat.kind, ((seat.index, "end"), (seat.index + 1, "start")))
    ]
    torques = [_elastic_peak(review, seat, path, 0) for path in paths if elastic.has(path)]
    height = max(span.properties.centroid for span in seat_spans(bridge, seat))
    return (max if seat.kind == "hinge" else sum)(torques) + height * elastic_force(review, seat, "transverse")


def uplift(review: Review, seat: Seat) -> tuple[float, float]:
    """The elastic uplift and the dead reaction of the outer bearing, each times the number of bearings.

    They are taken as evenly spread under the deck's width.
    """
    group, elastic = seat_group(seat), review.elastic
    path = f"{group}/springs/vertical/force" if elastic.has(f"{group}/springs/vertical/force") else f"{group}/reaction"
    if not elastic.has(path):
        raise Unavailable("the analysis does not give this seat's vertical force")
    count = seat.bearings.count if seat.bearings and seat.bearings.count > 1 else math.inf
    width = min(span.width for span in seat_spans(review.bridge, seat))
    rolling = 6 * roll_moment(review, seat) / (width * (1 + 1 / count))
    return _elastic_peak(review, seat, path, 2) + rolling, review.response.result("gravity").seat_load(seat)


def _hold_down(review: Review, seat: Seat) -> Comparison:
    (lift, dead), show = uplift(review, seat), review.show
    demand, formula = review.hold_down_force(lift, dead)
    if demand <= 0:
        raise NotApplicable("the uplift is too small to need one")
    worked = f"U = {show(lift, 'force')}, D = {show(dead, 'force')}: {show(demand, 'force')}"
    found = Comparison(
        demand,
        _strength(review, seat, "uplift"),
        "force",
        f"{formula} ≤ the hold-downs' strength, all together",
        worked,
    )
    return found.met_by(seat_key(seat, "connection_strength", "uplift"))
