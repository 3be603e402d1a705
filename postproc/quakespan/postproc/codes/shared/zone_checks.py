"""Making a code's checks zone by zone along a group of columns, inside their hinge regions and outside them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import groupby

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.sections import ElasticSection, Reinforced
from quakespan.mechanics.section import Hoops
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared import detailing
from quakespan.postproc.codes.shared.hinge_regions import HingeRegions
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.tied_walls import as_confined
from quakespan.postproc.codes.shared.zone_rules import ZoneRules
from quakespan.postproc.codes.shared.zones import Zone, bends_alike, column_zones, end_zone
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.structure.members import ColumnEnd

HoopRule = Callable[[Zone, Hoops], Comparison]  # on a zone, with its own hoops or with trial ones
Waiver = Callable[[Zone], None]  # raises `NotApplicable` where a code does not ask for a rule


def worst_zone(zones: Iterable[Zone], compare: Callable[[Zone], Comparison]) -> Comparison:
    """Give the governing comparison of several zones. One that cannot be judged lets the others fail, not pass."""
    comparisons: list[Comparison] = []
    missing: Unavailable | None = None
    waived = NotApplicable("the column has no such zone")
    for zone in zones:
        try:
            comparisons.append(compare(zone))
        except Unavailable as why:
            missing = missing or why
        except NotApplicable as why:
            waived = why
    if missing and all(comparison.ratio <= 1 for comparison in comparisons):
        raise missing
    if not comparisons:
        raise waived
    return governing(*comparisons)


def check_zones(
    review: Review,
    id: str,
    zones: list[Zone],
    direction: Direction | None,
    compare: Callable[[Zone], Comparison],
    part: str = "",
) -> None:
    """Make a check once for each label among the zones, by the worst zone that has it."""
    for label, alike in groupby(zones, key=lambda zone: zone.label):
        whole_part = ", ".join(filter(None, (label, part)))
        review.record.check(id, zones[0].group, direction, partial(worst_zone, list(alike), compare), whole_part)


class Zoning:
    """One group of columns as a code sees it: its zones, its hinge regions, and the checks that are made by zone."""

    def __init__(self, review: Review, group: ColumnGroup, rules: ZoneRules) -> None:
        self.review = review
        self.group = group
        self.rules = rules
        self.zones = column_zones(review.response, group)
        self.regions = HingeRegions(review, self.zones, rules)
        # An elastic section may stand for concrete, so its detailing is asked for too.
        self.concrete_zones = [zone for zone in self.zones if isinstance(zone.keys, Reinforced | ElasticSection)]

    @property
    def hinges_as_one_section(self) -> bool:
        """Whether a formula on the base section's curve holds: only the hoops change, and not in a hinge region."""
        if self.group.column.is_plain:
            return True
        if self.group.column.necks or self.group.column.batter:
            return False
        base = self.zones[0]
        return all(
            zone.name == base.name or (bends_alike(zone.section, base.section) and not self.regions.holds(zone))
            for zone in self.zones
        )

    def by_formula_and_pushover(
        self, formula: Callable[[], Comparison], pushover: Callable[[], Comparison]
    ) -> Comparison:
        """Judge a capacity by a code's formula on the base section, and by the pushover where that may not hold.

        Where the base does not hinge, the pushover alone counts.
        """
        if self.hinges_as_one_section:
            return formula()
        if "base" not in self.regions.hinging_ends:
            return pushover()
        return governing(formula(), pushover())

    def check_shear(self, compare: Callable[[Zone, Direction, bool], Comparison]) -> None:
        """Check each zone's shear in both directions. `compare` is told whether the zone is in a hinge region.

        In a wall's own plane the id is `wall-shear`, if the code has that clause.
        """
        for direction in DIRECTIONS:
            for id, zones in groupby(self.zones, key=partial(self._shear_id, direction)):
                check_zones(self.review, id, list(zones), direction, partial(self._shear, compare, direction))

    def _shear_id(self, direction: Direction, zone: Zone) -> str:
        return "wall-shear" if zone.is_strong_wall(direction) and "wall-shear" in self.review.code.clauses else "shear"

    def _shear(
        self, compare: Callable[[Zone, Direction, bool], Comparison], direction: Direction, zone: Zone
    ) -> Comparison:
        in_hinge = self.regions.holds(zone)
        comparison = compare(zone, direction, in_hinge)
        if len(self.zones) == 1:
            return comparison
        place = "The zone reaches into a hinge region." if in_hinge else "The zone is outside the hinge regions."
        return replace(comparison, note=f"{comparison.note} {place}".strip())

    def check_confinement(self, rule: HoopRule, waiver: Waiver | None = None) -> None:
        """Check the confinement of each zone: by `rule` in a hinge region, and by half of it where the code asks."""

        def halved(zone: Zone, hoops: Hoops) -> Comparison:
            whole = rule(zone, hoops)
            if zone.keys.type == "wall":  # whose least steel holds over all its height
                return whole
            return replace(
                whole,
                demand=whole.demand / 2,
                formula=f"outside a hinge region, half of what is needed by {whole.formula}",
                unconfirmed="; ".join(filter(None, (whole.unconfirmed, "the half outside a hinge region"))),
            )

        def compare(zone: Zone) -> Comparison:
            if waiver:
                waiver(zone)
            if self.regions.holds(zone):
                return detailing.hooped(zone, partial(rule, zone))
            if not self.regions.holds(zone, self.rules.half_confinement_reach):
                raise NotApplicable("the zone is outside the hinge regions")
            return detailing.hooped(zone, partial(halved, zone), in_hinge=False)

        check_zones(self.review, "confinement", list(map(as_confined, self.concrete_zones)), None, compare)

    def check_spacing(self, rule: HoopRule, waiver: Waiver | None = None) -> None:
        """Check the spacing of each zone's hoops: by `rule` in a hinge region, and by the code's other rule outside."""

        def compare(zone: Zone) -> Comparison:
            if waiver:
                waiver(zone)
            if self.regions.holds(zone):
                return detailing.hooped(zone, partial(rule, zone))
            comparison = detailing.hooped(zone, partial(self.rules.outside_spacing, zone), in_hinge=False)
            return replace(comparison, unconfirmed="the limits outside a hinge region")

        check_zones(self.review, "transverse-spacing", self.concrete_zones, None, compare)

    def waive_without_concrete(self, *ids: str) -> None:
        """Record that these checks of hoops do not apply, if no zone is of concrete."""

        def waived() -> Comparison:
            is_tube = "tube" in self.zones[0].keys.type
            raise NotApplicable("the column is a steel tube" if is_tube else "the column is not concrete")

        for id in () if self.concrete_zones else ids:
            self.review.record.check(id, self.group, None, waived)

    def check_longitudinal_steel(self, compare: Callable[[Zone], Comparison]) -> None:
        """Check the ratio of main bars in each zone. A flare's added concrete does not count against it."""
        zones = [zone for zone in self.concrete_zones if not zone.segment.flare]
        check_zones(self.review, "longitudinal-steel", zones, None, compare)

    def check_hinge_regions(self) -> None:
        """Check that the hoops at each hinging end run the length of its region, where lighter ones follow them."""
        if len({_hoop_keys(zone) for zone in self.concrete_zones}) < 2:
            return
        for end in self.regions.hinging_ends:
            if isinstance(end_zone(self.zones, end).keys, Reinforced):
                self.review.record.check("hinge-region", self.group, None, partial(self._hinge_region, end), end)

    def _hinge_region(self, end: ColumnEnd) -> Comparison:
        column, show = self.group.column, self.review.show
        first = end_zone(self.zones, end)
        inwards = self.concrete_zones if end == "base" else self.concrete_zones[::-1]
        # Within one record, the hoops change only as a taper blends them.
        lighter = next((zone for zone in inwards if zone.label != first.label and _is_lighter(zone, first)), None)
        provided = column.height
        if lighter:
            provided = lighter.segment.bottom if end == "base" else column.height - lighter.segment.top
        region = self.regions.at_end(end, column)
        worked = f"the region is {show(region.length, 'length')}; the end's hoops run for {show(provided, 'length')}"
        formula = f"the end's hoops run for at least {region.formula}"
        comparison = Comparison(region.length, provided, "length", formula, worked)
        key = partial(self.review.response.key, column.bent, "columns")
        if column.bent.columns.hoop_zones:
            return comparison.met_by(key("hoop_zones", end))
        return comparison.remedied_by(key("segments"))


def _hoop_keys(zone: Zone) -> str:
    return repr(getattr(zone.keys, "transverse", None))


def _is_lighter(zone: Zone, other: Zone) -> bool:
    """Tell whether a zone's hoops are wider apart than another's, smaller for their spacing, or lapped."""
    if not isinstance(zone.keys, Reinforced):
        return False
    own, theirs = zone.concrete.hoops, other.hoops
    if own is None or (own.lapped and not theirs.lapped):
        return True
    smaller = own.area / own.spacing < (1 - 1e-9) * theirs.area / theirs.spacing
    return smaller or own.spacing > (1 + 1e-9) * theirs.spacing
