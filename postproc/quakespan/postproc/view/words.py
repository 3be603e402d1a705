"""What is said of a part when the pointer rests on it."""

import math

from quakespan.bridge.keys.devices import Bearings, Dampers, Restrainers
from quakespan.bridge.keys.sections import Reinforced, Section
from quakespan.bridge.keys.soils import SpringFoundation
from quakespan.bridge.outline import Outline
from quakespan.inputs.display import Display, figures

NOMINAL = "size not given, so drawn nominally"


def listed(*items: object) -> str:
    return "; ".join(str(item) for item in items if item)


def sizes(show: Display, *lengths: float) -> str:
    return " × ".join(show.number(length, "length") for length in lengths) + f" {show.unit('length')}"


def skew(angle: float) -> str:
    return f"skew {figures(math.degrees(angle), 3)}°" if angle else ""


def outline(show: Display, shape: Outline) -> str:
    return f"⌀ {sizes(show, shape.longitudinal)}" if shape.round else sizes(show, shape.longitudinal, shape.transverse)


def section(show: Display, name: str, given: Section) -> str:
    bars, jacket = isinstance(given, Reinforced) and given.bars.count, getattr(given, "jacket", None)
    size = "drawn as the circle of its area" if given.type == "elastic" else outline(show, given.outline)
    return listed(f"section {name}: {given.type}, {size}", bars and f"{bars} bars", jacket and f"{jacket.type} jacket")


def bearings(show: Display, given: Bearings) -> str:
    return listed(
        f"{given.count} {given.type}",
        given.stiffness and f"{show(given.stiffness, 'stiffness')} each",
        given.thickness and f"rubber {show(given.thickness, 'displacement')} thick",
        given.friction and f"friction {figures(given.friction)}",
        given.slip and f"each slips at {show(given.slip, 'force')}",
        given.radius and f"radius {show(given.radius, 'length')}",
        given.qd and f"Qd {show(given.qd, 'force')} each",
        given.kd and f"Kd {show(given.kd, 'stiffness')} each",
        given.capacity and f"capacity {show(given.capacity, 'displacement')}",
    )


def dampers(show: Display, given: Dampers) -> str:
    return f"{given.count} {given.direction}; {show(given.force, 'force')} each; exponent {figures(given.exponent)}"


def restrainers(show: Display, given: Restrainers) -> str:
    return f"{given.count}, {show(given.length, 'length')} long; slack {show(given.slack, 'displacement')}"


def springs(show: Display, given: SpringFoundation) -> str:
    sways = {key: getattr(given, key) for key in ("longitudinal", "transverse", "vertical")}
    turns = {f"{key} rocking": value for key, value in given.rocking} | {"torsion": given.torsion}
    return listed(
        *(f"{key} {show(value, 'stiffness')}" for key, value in sways.items() if value),
        *(f"{key} {show(value, 'moment')}/rad" for key, value in turns.items() if value),
        not all([*sways.values(), *turns.values()]) and "otherwise rigid",
    )
