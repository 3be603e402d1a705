"""The Guide's rules on hinge regions, and on the details of columns that change along their height."""

from dataclasses import replace

from quakespan.bridge.directions import Direction
from quakespan.mechanics.hinge import penetration_length
from quakespan.mechanics.moment_curvature import plastic_moment
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.codes.aashto_guide import detailing
from quakespan.postproc.codes.shared import us_details
from quakespan.postproc.codes.shared.detailing import bundle_within
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_rules import WHOLE_HEIGHT, ZoneRules
from quakespan.postproc.codes.shared.zones import Zone, column_zones, described_zones
from quakespan.postproc.response.column_groups import ColumnGroup


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    """A wall stays elastic in its own plane, so its thickness stands for Dc in both directions."""
    section, penetration = zone.section, 0.0
    if isinstance(section, ConcreteSection):
        penetration = penetration_length(yield_stress=section.steel.yield_stress, bar_diameter=section.bar.diameter)
    size = section.outline.least if zone.is_strong_wall(direction) else section.outline.depth(direction)
    length, _ = detailing.hinge_region(diameter=size, shear_span=span, penetration=penetration)
    return "the largest of 1.5 Dc, L/4 and Lp", length


def _overstrength(review: Review, group: ColumnGroup, direction: Direction) -> float:
    return max(zone.section.overstrength for zone in described_zones(column_zones(review.response, group)))


ZONES = ZoneRules(
    hinge_region=_hinge_region,
    moment_strength=lambda review, section, load, direction: plastic_moment(section, load, direction),
    overstrength=_overstrength,
    allows_elastic_moments=lambda review: review.category == "B",
    outside_spacing=us_details.outside_spacing,
    half_confinement_reach=WHOLE_HEIGHT,
    bars=replace(
        us_details.BARS, bundle=lambda section: bundle_within(section, min(us_details.most_in_bundle(section), 3))
    ),
    interlocking_spacing=0.75,
    leg_spacing=us_details.leg_spacing,
    throat_shear=us_details.shear_friction,
)
