"""The rules on a column's details that the US codes share. They follow AASHTO LRFD."""

from quakespan.bridge.keys.sections import Reinforced
from quakespan.inputs.units import INCH, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.zone_rules import BarRules
from quakespan.postproc.codes.shared.zones import Zone

_NO_11 = 1.42 * INCH  # its diameter, rounded up to take in a bar of 36 mm


def outside_spacing(zone: Zone, hoops: Hoops) -> Comparison:
    """Check the hoops' spacing outside a hinge region, by the rules for any compression member."""
    limits = {"D": zone.concrete.diameter, "12 in": 12 * INCH}
    if isinstance(zone.keys, Reinforced) and zone.keys.transverse and zone.keys.transverse.type == "spiral":
        limits["6 in for a spiral"] = 6 * INCH
    return detailing.spacing_within(hoops, limits)


def leg_spacing(section: ConcreteSection) -> tuple[str, float]:
    """Give the most distance between the legs of ties."""
    return "14 in", 14 * INCH


def shear_friction(section: ConcreteSection, axial_load: float) -> tuple[str, float]:
    """Give the factored shear friction across a joint that is not roughened, with no cohesion."""
    clamping = max(section.steel_area * min(section.steel.specified_yield, 60 * KSI) + axial_load, 0.0)
    most = min(0.2 * section.specified_strength, 0.8 * KSI) * section.area
    return "0.9 min[0.6 (Avf fy + P), 0.2 f'c A, 0.8 ksi × A]", 0.9 * min(0.6 * clamping, most)


def most_in_bundle(section: ConcreteSection) -> int:
    """Give the most bars in a bundle: four, or two of those over No. 11."""
    return 2 if section.bar.diameter > _NO_11 else 4


BARS = BarRules(
    development=detailing.development_length,
    lap=lambda section: ("1.7 ld, for all the bars at one level", 1.7 * detailing.development_length(section)),
    largest_lapped=_NO_11,
    lap_places="outside hinges",
    bundle=lambda section: detailing.bundle_within(section, most_in_bundle(section)),
)
