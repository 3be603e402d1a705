"""A line of bearings: linear springs, or a section that yields, and what carries their load as they slide."""

import math

from quakespan.bridge.directions import DIRECTIONS
from quakespan.generator.analyses.device_laws import BearingDevice
from quakespan.generator.elements.springs import add_spring
from quakespan.generator.handles import MemberEnd
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.mechanics.bearings import BearingLaw
from quakespan.structure.links import VERTICAL, BearingLine, VerticalHold


def _yields(model: Model, seat: str) -> bool:
    law = model.dead_load.bearing(seat)
    return bool(law and law.strength and model.options.fibers)


def add_bearings(model: Model, line: BearingLine) -> None:
    """Add a seat's bearings in shear. In a linear model, they take the secant stiffness that the analysis gives."""
    law = model.dead_load.bearing(line.seat)
    is_elastomeric = line.bearings.type == "elastomeric"
    assert law is not None and line.path is not None
    if _yields(model, line.seat):
        # An isolator's damping is its loop. An elastomeric bearing's follows its committed stiffness: zero as it slips.
        element = _add_yielding(model, line, law, damped=is_elastomeric)
    else:
        secants = [model.options.springs.get((line.seat, f"bearings-{each}"), law.initial) for each in DIRECTIONS]
        laws = dict(enumerate(map(model.elastic, secants)))
        ends = model.tag(line.lower), model.tag(line.upper)
        element = model.link(*ends, laws, line.angle, damped=True, comment=line.name)
    if is_elastomeric:
        model.elastomeric_bearings.append(element)
    model.handles.append((line.path, MemberEnd(element, 0, 2, line.angle)))


def _add_yielding(model: Model, line: BearingLine, law: BearingLaw, *, damped: bool) -> int:
    """Add bearings that are coupled in plan, on a circular yield surface.

    The engine's bearing elements and its `Bidirectional` section keep the slip of an iteration that was not accepted.
    `Elliptical` starts each iteration from the committed state.
    """
    cos, sin = math.cos(line.angle), math.sin(line.angle)
    hardening = law.initial * law.stiffness / (law.initial - law.stiffness)
    yield_force = law.initial * law.yield_displacement
    sizes = (law.initial, law.initial, yield_force, yield_force, 0.0, hardening, hardening)
    ends = model.tag(line.lower), model.tag(line.upper)
    section = model.define("section", "Elliptical", *sizes, "P", "Vy", comment=line.name)
    element = model.define(
        "element", "zeroLengthSection", *ends, section,
        "-orient", cos, sin, 0.0, -sin, cos, 0.0, "-doRayleigh", int(damped), comment=line.name,
    )  # fmt: skip
    model.devices.bearings.append(
        BearingDevice(line.name, element, rounded(law.strength), rounded(law.stiffness), rounded(law.initial))
    )
    return element


def add_vertical_hold(model: Model, hold: VerticalHold) -> None:
    """Hold the deck up. On bearings that yield, its weight also bends the pier as it moves off."""
    if not (_yields(model, hold.seat) and model.dead_load.bridge.model.p_delta):
        add_spring(model, hold)
        return
    ends = model.tag(hold.lower), model.tag(hold.upper)
    loose = model.elastic(1.0, "next to nothing: other springs hold the rotations", label="free rotation")
    # This element has no strength in shear.
    model.define(
        "element", "elastomericBearingPlasticity", *ends, 1.0, 1e100, 0.5, 0.0, 2.0,
        "-P", model.elastic(hold.stiffness[VERTICAL], label="vertical"), "-T", loose, "-My", loose, "-Mz", loose,
        "-orient", 0.0, 0.0, 1.0, math.cos(hold.bearing_angle), math.sin(hold.bearing_angle), 0.0,
        comment="the bearings' load, and its P-delta",
    )  # fmt: skip
