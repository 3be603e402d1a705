"""The checks of details that only some columns have. A column without a detail gets no record of it."""

from collections.abc import Callable
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.sections import Reinforced
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import Comparison, Unavailable, governing, requirement
from quakespan.postproc.codes.shared import main_bars
from quakespan.postproc.codes.shared.zone_checks import Zoning, worst_zone
from quakespan.postproc.codes.shared.zones import Zone
from quakespan.structure.members import ColumnEnd, Neck

_LEAST_INTERLOCKING_BARS = 4
_LEAST_FLARE_GAP = 0.05  # m


def check_details(zoning: Zoning) -> None:
    """Check hoop zones, cut-offs, bundles, interlocking hoops, cross-ties, two-way hinges and a flare's gap."""
    record, group = zoning.review.record, zoning.group
    zoning.check_hinge_regions()
    main_bars.check_cut_offs(zoning)
    by_section: dict[str, tuple[Callable[[Reinforced], bool], Callable[[Zoning, Zone], Comparison]]] = {
        "bar-bundle": (_has_bundles, _bundle),
        "interlocking-hoops": (_interlocks, _interlocking),
        "cross-ties": (lambda keys: bool(keys.transverse and keys.transverse.cross_ties), _cross_ties),
    }
    for id, (has, compare) in by_section.items():
        if zones := [zone for zone in zoning.zones if isinstance(zone.keys, Reinforced) and has(zone.keys)]:
            record.check(id, group, None, partial(worst_zone, zones, partial(compare, zoning)))
    for end, neck in group.column.necks.items():
        if neck.kind == "flare gap":
            record.check_both_directions("flare-gap", group, partial(_flare_gap, zoning, neck))
        else:
            record.check_both_directions("two-way-hinge", group, partial(_throat_shear, zoning, end), f"{end}, shear")
            record.check("two-way-hinge", group, None, partial(_throat_load, zoning, end), f"{end}, axial load")


def _has_bundles(keys: Reinforced) -> bool:
    return any(ring.bundle > 1 for ring in (keys.bars, *keys.bars.rings))


def _bundle(zoning: Zoning, zone: Zone) -> Comparison:
    return zoning.rules.bars.bundle(zone.concrete).remedied_by(zone.key("bars.bundle"))


def _interlocks(keys: Reinforced) -> bool:
    return keys.transverse is not None and keys.circular_cores > 1


def _interlocking(zoning: Zoning, zone: Zone) -> Comparison:
    """Report the spacing of the cores, unless the bars in their overlaps are too few."""
    show, hoops, bars = zoning.review.show, zone.hoops, zone.concrete.interlocking_bars
    share = zoning.rules.interlocking_spacing
    formula = f"interlocking cores are at most {share} D' apart, with {_LEAST_INTERLOCKING_BARS} bars in each overlap"
    worked = (
        f"{show(hoops.core_spacing, 'displacement')} apart; D' = {show(hoops.diameter, 'displacement')}; {bars} bars"
    )
    if bars < _LEAST_INTERLOCKING_BARS:
        return requirement(False, formula, worked).remedied_by(
            zone.key("bars.interlocking.count"), _LEAST_INTERLOCKING_BARS
        )
    comparison = Comparison(hoops.core_spacing, share * hoops.diameter, "displacement", formula, worked)
    return comparison.remedied_by(zone.key("transverse.cores"))


def _cross_ties(zoning: Zoning, zone: Zone) -> Comparison:
    """The legs are taken as evenly spaced across the core. The rule holds in hinge regions, and is kept all along."""
    keys, section, show = zone.keys, zone.concrete, zoning.review.show
    assert isinstance(keys, Reinforced) and keys.transverse and keys.transverse.cross_ties
    ties = keys.transverse.cross_ties
    if ties.spacing:
        apart = ties.spacing
    elif section.conventional and not section.holes:
        apart = max(section.core_outline.breadth(d) / (getattr(ties, d) + 1) for d in DIRECTIONS)
    else:
        raise Unavailable("the places of cross-ties in this shape are not known: check their spacing by hand")
    formula, most = zoning.rules.leg_spacing(section)
    worked = f"{show(apart, 'displacement')} apart; at most {show(most, 'displacement')}"
    comparison = Comparison(apart, most, "displacement", f"the ties' legs are at most {formula} apart", worked)
    return comparison.remedied_by(zone.key("transverse.cross_ties"))


def _flare_gap(zoning: Zoning, neck: Neck, direction: Direction) -> Comparison:
    """The gap takes the column's whole drift as its rotation, about the section's centre."""
    review, column = zoning.review, zoning.group.column
    show = review.show
    reach = review.bridge.sections[column.segments[-1].head].outline.depth(direction) / 2
    drift = review.demands.displacement(column.bent, direction) / column.height
    formula = "the gap ≥ (Δ/H) × half the flare's size, and 50 mm"
    worked = f"{drift:.4f} × {show(reach, 'displacement')}; the gap is {show(neck.gap, 'displacement')}"
    comparison = Comparison(max(drift * reach, _LEAST_FLARE_GAP), neck.gap, "displacement", formula, worked)
    return comparison.met_by(review.response.key(column.bent, "columns", "flare", "gap"))


def _throat(zoning: Zoning, end: ColumnEnd) -> tuple[ConcreteSection, str, float]:
    """Give a two-way hinge's section, its key, and the column's own weight on it."""
    response, column = zoning.review.response, zoning.group.column
    name = column.necks[end].section
    section = response.named_section(name)
    if not isinstance(section, ConcreteSection):
        raise Unavailable(f"sections.{name} is not reinforced concrete: check the hinge by hand")
    return section, f"sections.{name}", response.weight_above(column, 0.0) if end == "base" else 0.0


def _throat_shear(zoning: Zoning, end: ColumnEnd, direction: Direction) -> Comparison:
    show = zoning.review.show
    section, key, weight = _throat(zoning, end)
    comparisons = []
    for forces in zoning.review.forces.on_connections(zoning.group, direction):
        load = forces.axial_load + weight
        formula, strength = zoning.rules.throat_shear(section, load)
        worked = f"V = {show(forces.shear, 'force')}; at P = {show(load, 'force')}, {show(strength, 'force')}"
        note = "Tests of two-way hinges that also rotate have given less than shear friction does."
        comparisons.append(Comparison(forces.shear, strength, "force", f"V ≤ {formula}", worked, note))
    return governing(*comparisons).remedied_by(key)


def _throat_load(zoning: Zoning, end: ColumnEnd) -> Comparison:
    review = zoning.review
    section, key, weight = _throat(zoning, end)
    load = weight + max(each.axial_load for d in DIRECTIONS for each in review.forces.on_connections(zoning.group, d))
    squash = 0.85 * section.specified_strength * (section.area - section.steel_area)
    squash += section.steel.specified_yield * section.steel_area
    formula = "P ≤ 0.75 × 0.85 [0.85 f'c (A − As) + As fy], with no credit for the concrete around the throat"
    worked = f"P = {review.show(load, 'force')}; 0.75 × 0.85 × {review.show(squash, 'force')}"
    return Comparison(load, 0.75 * 0.85 * squash, "force", formula, worked).remedied_by(key)
