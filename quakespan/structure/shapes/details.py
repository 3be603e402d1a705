"""The sizes and properties of parts, in words for their labels."""

import math

from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import Dampers, Restrainers
from quakespan.bridge.keys.sections import Reinforced, Section
from quakespan.bridge.keys.soils import SpringFoundation
from quakespan.bridge.outline import Outline
from quakespan.inputs.display import Display, figures

NOMINAL = "size not given, so drawn nominally"


def listed(*phrases: object) -> str:
    """Join phrases with semicolons, leaving out any that is empty, None or zero."""
    return "; ".join(str(phrase) for phrase in phrases if phrase)


def sizes_text(show: Display, *lengths: float) -> str:
    """Write lengths as "2 × 3 m"."""
    return " × ".join(show.number(length, "length") for length in lengths) + f" {show.unit('length')}"


def skew_text(angle: float) -> str:
    """Write a skew in degrees, or nothing where there is none."""
    return f"skew {figures(math.degrees(angle), 3)}°" if angle else ""


def outline_text(show: Display, outline: Outline) -> str:
    """Write an outline's diameter, or its two sides."""
    if outline.round:
        return f"⌀ {sizes_text(show, outline.longitudinal)}"
    return sizes_text(show, outline.longitudinal, outline.transverse)


def section_text(show: Display, name: str, section: Section) -> str:
    """Describe a section by its type, size, bars and jacket."""
    bars = sum(group.count * group.bundle for group in section.bar_groups()) if isinstance(section, Reinforced) else 0
    jacket = getattr(section, "jacket", None)
    size = outline_text(show, section.outline)
    if section.type == "elastic":
        size = f"drawn as the {section.outline.shape} of its area"
    return listed(
        f"section {name}: {section.type}, {size}", f"{bars} bars" if bars else None, jacket and f"{jacket.type} jacket"
    )


def bearings_text(show: Display, bearings: Bearings) -> str:
    """Describe a line of bearings by the properties that the description gives them."""
    return listed(
        f"{bearings.count} {bearings.type}",
        bearings.stiffness and f"{show(bearings.stiffness, 'stiffness')} each",
        bearings.thickness and f"rubber {show(bearings.thickness, 'displacement')} thick",
        bearings.friction and f"friction {figures(bearings.friction)}",
        bearings.slip and f"each slips at {show(bearings.slip, 'force')}",
        bearings.radius and f"radius {show(bearings.radius, 'length')}",
        bearings.qd and f"Qd {show(bearings.qd, 'force')} each",
        bearings.kd and f"Kd {show(bearings.kd, 'stiffness')} each",
        bearings.damping and f"damping {bearings.damping:.0%}",
        bearings.guided and f"guided {', '.join(dict.fromkeys(bearings.guides))}",
        bearings.strength and f"each breaks at {show(bearings.strength, 'force')}",
        bearings.hold_down and f"each held down by {show(bearings.hold_down, 'force')}",
        bearings.capacity and f"capacity {show(bearings.capacity, 'displacement')}",
    )


def dampers_text(show: Display, dampers: Dampers) -> str:
    """Describe a seat's dampers by their number, direction, force and exponent."""
    force = show(dampers.force, "force")
    return f"{dampers.count} {dampers.direction}; {force} each; exponent {figures(dampers.exponent)}"


def restrainers_text(show: Display, cables: Restrainers) -> str:
    """Describe restrainers by their number, length and slack."""
    return f"{cables.count}, {show(cables.length, 'length')} long; slack {show(cables.slack, 'displacement')}"


def springs_text(show: Display, springs: SpringFoundation) -> str:
    """List the stiffnesses of a foundation's springs."""
    translations = {key: getattr(springs, key) for key in ("longitudinal", "transverse", "vertical")}
    rotations = {f"{key} rocking": value for key, value in springs.rocking} | {"torsion": springs.torsion}
    return listed(
        *(f"{key} {show(value, 'stiffness')}" for key, value in translations.items() if value),
        *(f"{key} {show(value, 'moment')}/rad" for key, value in rotations.items() if value),
        "" if all([*translations.values(), *rotations.values()]) else "otherwise rigid",
    )
