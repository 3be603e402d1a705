"""A line of bearings, as one spring or one by one: linear, or yielding, with what carries their load as they slide."""

import math

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.generator.analyses.bearing_laws import REPLICA_SCALE
from quakespan.generator.analyses.device_laws import BearingDevice
from quakespan.generator.elements.bearing_parts import (
    SENSED_SHARE,
    BearingForce,
    BearingParts,
    VerticalForce,
    add_p_delta_spring,
)
from quakespan.generator.elements.springs import add_spring
from quakespan.generator.handles import MemberEnd
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.mechanics.bearings import BearingLaw, guide_stiffness, vertical_stiffness
from quakespan.structure.links import VERTICAL, BearingLine, VerticalHold


def _yields(model: Model, seat: str) -> bool:
    law = model.dead_load.bearing(seat)
    return bool(law and law.strength and model.options.fibers)


def add_bearings(model: Model, line: BearingLine) -> None:
    """Add a seat's bearings: as one spring in shear, or one by one."""
    assert line.path is not None
    if line.separate:
        _add_separate(model, line)
        return
    load = model.dead_load.seat_loads[line.seat]
    parts = BearingParts(model, line.name, line.lower, line.upper, line.angle, load)
    if law := model.dead_load.bearing(line.seat):
        _add_shear(parts, line, law, count=1)
    if line.bearings.has_own_guides:
        _add_guides(parts, line, {direction: sum(line.bearings.holding(direction)) for direction in DIRECTIONS})
        force = BearingForce(dict.fromkeys(parts.elements, 1), line.angle, tuple(parts.audited))
        model.handles.append((line.path, force))
    else:
        model.handles.append((line.path, MemberEnd(parts.elements[0], 0, 2, line.angle)))


def _add_separate(model: Model, line: BearingLine) -> None:
    """Add each bearing with an equal share of the line's law, and name its force and the line's sums."""
    bearings, law = line.bearings, model.dead_load.bearing(line.seat)
    assert line.path is not None
    load = max(model.dead_load.seat_loads[line.seat], 1.0) / bearings.count
    stiffness = vertical_stiffness(bearings, line.nominal_load)
    yields = _yields(model, line.seat)
    has_friction = yields and bool(bearings.friction)
    share = 1 - SENSED_SHARE if has_friction else 1.0
    p_delta = yields and model.dead_load.bridge.model.p_delta
    senses: dict[int, int] = {}
    for index, each in enumerate(line.separate):
        parts = BearingParts(model, each.name, each.lower, each.upper, line.angle, load)
        parts.add_vertical(stiffness, held_down=bearings.hold_down is not None, share=share, p_delta=p_delta)
        if law and has_friction:
            _add_sliding(parts, line, law.shared_by(bearings.count), stiffness)
        elif law:
            _add_shear(parts, line, law, bearings.count)
        _add_guides(parts, line, {direction: int(bearings.holding(direction)[index]) for direction in DIRECTIONS})
        force = BearingForce(dict.fromkeys(parts.elements, 1), line.angle, tuple(parts.audited))
        model.handles.append((each.path, force))
        senses.update(dict.fromkeys(parts.elements, each.sense))
    model.handles.append((line.path, BearingForce(senses, line.angle)))
    model.handles.append((line.vertical_path, VerticalForce(senses, line.angle)))


def _add_sliding(parts: BearingParts, line: BearingLine, law: BearingLaw, vertical: float) -> None:
    """Add one bearing whose friction follows its load, with a small replica that keeps its friction under dead load.

    The sliding surface takes no viscous damping, so an elastomeric bearing's replica is damped for the whole of it.
    """
    model, is_elastomeric = parts.model, line.bearings.type == "elastomeric"
    parts.add_friction(law, vertical)
    _add_linear(parts, [law.stiffness] * 2, damped=False)
    parts.elements.append(_add_yielding(model, parts, law.shared_by(REPLICA_SCALE), damped=is_elastomeric))
    if is_elastomeric:
        model.devices = model.devices._replace(replicas=(*model.devices.replicas, parts.elements[-1]))


def _add_shear(parts: BearingParts, line: BearingLine, law: BearingLaw, count: int) -> None:
    """Add one of `count` shares of a line's law. A linear model takes the secant stiffness that the analysis gives."""
    model, is_elastomeric = parts.model, line.bearings.type == "elastomeric"
    if _yields(model, line.seat):
        # An isolator's damping is its loop. An elastomeric bearing's follows its committed stiffness: zero as it slips.
        parts.elements.append(_add_yielding(model, parts, law.shared_by(count), damped=is_elastomeric))
    else:
        secants = [model.options.springs.get((line.seat, f"bearings-{each}"), law.initial) for each in DIRECTIONS]
        _add_linear(parts, [secant / count for secant in secants], damped=True)
    if is_elastomeric:
        model.elastomeric_bearings.append(parts.elements[-1])


def _add_linear(parts: BearingParts, stiffnesses: list[float], *, damped: bool) -> None:
    laws = dict(enumerate(map(parts.model.elastic, stiffnesses)))
    parts.elements.append(parts.model.link(*parts.ends, laws, parts.angle, damped=damped, comment=parts.name))


def _add_guides(parts: BearingParts, line: BearingLine, counts: dict[Direction, int]) -> None:
    """Add the guides or bolts of as many bearings as `counts` says hold each direction."""
    stiffness, strength = guide_stiffness(line.bearings, line.nominal_load), line.bearings.strength
    for direction, count in counts.items():
        if count:
            parts.add_guide(direction, line.guide_angles[direction], count * stiffness, strength and count * strength)


def _add_yielding(model: Model, parts: BearingParts, law: BearingLaw, *, damped: bool) -> int:
    """Add bearings that are coupled in plan, on a circular yield surface.

    The engine's bearing elements and its `Bidirectional` section keep the slip of an iteration that was not accepted.
    `Elliptical` starts each iteration from the committed state.
    """
    cos, sin = math.cos(parts.angle), math.sin(parts.angle)
    hardening = law.initial * law.stiffness / (law.initial - law.stiffness)
    yield_force = law.initial * law.yield_displacement
    sizes = (law.initial, law.initial, yield_force, yield_force, 0.0, hardening, hardening)
    ends = parts.ends
    section = model.define("section", "Elliptical", *sizes, "P", "Vy", comment=parts.name)
    element = model.define(
        "element", "zeroLengthSection", *ends, section,
        "-orient", cos, sin, 0.0, -sin, cos, 0.0, "-doRayleigh", int(damped), comment=parts.name,
    )  # fmt: skip
    model.devices.bearings.append(
        BearingDevice(parts.name, element, rounded(law.strength), rounded(law.stiffness), rounded(law.initial))
    )
    return element


def add_vertical_hold(model: Model, hold: VerticalHold) -> None:
    """Hold the deck up. On bearings that yield, its weight also bends the pier as it moves off."""
    if not (_yields(model, hold.seat) and model.dead_load.bridge.model.p_delta):
        add_spring(model, hold)
        return
    ends = model.tag(hold.lower), model.tag(hold.upper)
    material = model.elastic(hold.stiffness[VERTICAL], label="vertical")
    add_p_delta_spring(model, ends, material, hold.bearing_angle, damped=False)
