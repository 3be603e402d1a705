"""Caltrans' rules on the details of columns, where they differ from the Guide's."""

from dataclasses import replace

from quakespan.inputs.units import INCH, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.aashto_guide import zone_rules as guide
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.zones import Zone


def spacing_limits(section: ConcreteSection) -> dict[str, float]:
    """Give the limits on the hoops' spacing in a hinge region, by their formulas."""
    part = 2 if section.kind == "wall" else 5
    return {f"D/{part}": section.diameter / part, "6 dbl": 6 * section.smallest_bar.diameter, "8 in": 8 * INCH}


def _outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    limits = {f"2 × {formula}": 2 * limit for formula, limit in spacing_limits(zone.concrete).items()}
    return detailing.spacing_within(hoops, limits)


def _column_key(section: ConcreteSection, axial_load: float) -> tuple[str, float]:
    """A load in compression counts by a quarter, and one in tension in full."""
    friction = 0.25 * axial_load if axial_load > 0 else axial_load
    by_steel = max(section.steel_area * section.steel.specified_yield / 1.2 + friction, 0.0)
    most = min(0.25 * section.specified_strength, 1.5 * KSI) * section.area
    return "min(Ask fy/1.2 + 0.25 P, 0.25 f'c A, 1.5 ksi × A)", min(by_steel, most)


ZONES = replace(
    guide.ZONES,
    overstrength=constant(1.2),
    outside_spacing=_outside_spacing,
    bars=replace(guide.ZONES.bars, lap_places="nowhere"),  # a ductile member takes ultimate splices only
    throat_shear=_column_key,
)
