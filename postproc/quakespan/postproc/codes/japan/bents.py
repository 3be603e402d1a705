"""Japan's ductility design of a bent, column by column, under both types of motion at Level 2."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.sections import TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import is_isolated
from quakespan.mechanics.section import ConcreteSection, CrossSection, Hoops
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.japan import pier
from quakespan.postproc.codes.japan.hazard import JapaneseSpectrum, japanese_site
from quakespan.postproc.codes.shared import detailing, us_details
from quakespan.postproc.codes.shared.column_details import check_details
from quakespan.postproc.codes.shared.common_rules import constant
from quakespan.postproc.codes.shared.main_bars import check_splices
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.zone_checks import Zoning
from quakespan.postproc.codes.shared.zone_rules import BarRules, ZoneRules
from quakespan.postproc.codes.shared.zones import Zone, described_zones, require_hoops, section_key
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import LinearAnalysis
from quakespan.postproc.response.seismic_weight import design_weight
from quakespan.postproc.response.statics import HingeStrength
from quakespan.postproc.response.statics.elastic_forces import bent_shear
from quakespan.postproc.response.statics.section_strengths import SectionStrengths

MOTIONS = ("Type II", "Type I")  # in the order of the code's linear analyses


_SAFETY = {"B": {"Type I": 3.0, "Type II": 1.5}, "A": {"Type I": 2.4, "Type II": 1.2}}  # α


@dataclass(frozen=True)
class _Resistance:
    """What one group of columns gives its bent, in one direction and under one type of motion."""

    strength: float  # its part of Pa
    ductility: float  # μa
    yield_displacement: float
    height: float  # up to where the deck's inertia acts
    failure: str
    key: str  # of the description, that governs it


@dataclass(frozen=True)
class BentDesign:
    """A bent's strength and ductility, and the load on it, in one direction and under one type of motion."""

    strength: float  # Pa
    weight: float  # W
    elastic: float  # cZ khc0
    least_ductile: _Resistance  # the columns that set μa and δy

    @property
    def force_ratio(self) -> float:
        """The elastic force over the strength, cZ khc0 W/Pa."""
        return self.elastic * self.weight / self.strength


def safety_factor(review: Review, motion: str) -> float:
    """Give α, which divides the plastic displacement. It is doubled on an isolated bridge."""
    factor = _SAFETY[review.category][motion]
    return 2 * factor if is_isolated(review.bridge) else factor


def ultimate_strength(
    review: Review, bent: Bent, direction: Direction, *, motion: str, factor: float = 1.0
) -> HingeStrength:
    """Give a bent's hinges `factor` times their ultimate moment Mu under one type of motion."""

    def of_section(group: ColumnGroup, name: str) -> Callable[[float], float]:
        if isinstance(review.bridge.sections[name], TubeSection):
            raise Unavailable("a steel pier is judged by the strains of its histories alone")
        section = review.response.named_section(name)
        if not isinstance(section, ConcreteSection):
            raise Unavailable(f"the ductility design is for concrete, and sections.{name} is not")
        require_hoops(group, name, section)
        step = section.squash_load / 400  # so that the iteration finds its sections again

        def moment(load: float) -> float:
            index, share = divmod(load / step, 1.0)
            low, high = (pier.section_limits(section, (index + i) * step, direction, motion).moment for i in (0, 1))
            return factor * (low + share * (high - low))

        return moment

    return SectionStrengths(review.response.column_groups(bent), of_section)


def analysis_of(review: Review, motion: str) -> LinearAnalysis:
    """Give the linear analysis under one type of motion."""
    return review.demands.analyses[MOTIONS.index(motion)]


def _carried_weight(review: Review, bent: Bent, direction: Direction, elastic: LinearAnalysis) -> float:
    """Give WU: a bent's dead load and added masses, or the weight that the analysis sends to it if that is more."""
    elastic.require_range(bent)
    shear = bent_shear(elastic, bent, direction, "top")
    period = elastic.period(direction, bent)
    return max(design_weight(review.response, bent, direction), shear / float(elastic.linear.spectrum(period)))


def bent_design(review: Review, bent: Bent, direction: Direction, motion: str) -> BentDesign:
    """Work out a bent's strength as the sum of its columns', and its ductility as the least of theirs."""

    def work_out() -> BentDesign:
        strength = ultimate_strength(review, bent, direction, motion=motion)
        if any(column.hinges_in_ground for column in review.response.columns(bent)):
            raise Unavailable("the ductility design does not cover a hinge in the ground")
        groups = review.response.column_groups(bent)
        parts = [_resistance(review, group, direction, motion, strength) for group in groups]
        least_ductile = min(parts, key=lambda part: part.ductility)
        own = sum(review.response.weight_above(column, 0.0) for column in review.response.columns(bent))
        elastic = analysis_of(review, motion)
        spectrum = elastic.linear.spectrum
        assert isinstance(spectrum, JapaneseSpectrum)
        return BentDesign(
            strength=sum(part.strength for part in parts),
            weight=_carried_weight(review, bent, direction, elastic)
            + (own if least_ductile.failure == "shear" else own / 2),
            elastic=spectrum.coefficient(elastic.period(direction, bent)),
            least_ductile=least_ductile,
        )

    return review.once(("bent design", bent.name, direction, motion), work_out)


def _resistance(
    review: Review, group: ColumnGroup, direction: Direction, motion: str, strength: HingeStrength
) -> _Resistance:
    statics = review.statics
    bent = group.bent
    section = review.response.concrete(group.column)
    forces = group.pick(statics.mechanism_forces(bent, direction, strength, review.sense))
    fixity = statics.least_fixity(group, direction)
    if not group.column.held_ends[direction]:
        raise Unavailable("the ductility design does not cover a column that is pinned at both ends")
    clear = min(group.heights)
    height = clear + statics.inertia_arm(bent, direction)
    flexure = sum(each.shear for each in forces) * clear / height
    limits = pier.section_limits(section, max(each.axial_load for each in forces), direction, motion)
    cantilever_yield = limits.yield_curvature * (height / fixity) ** 2 / 3
    _, ductility = pier.allowable_ductility(
        yield_displacement=cantilever_yield,
        plastic_curvature=limits.ultimate_curvature - limits.yield_curvature,
        height=height / fixity,
        depth=section.outline.depth(direction),
        safety=safety_factor(review, motion),
    )
    yield_displacement = fixity * cantilever_yield
    zoning = Zoning(review, group, ZONES)
    if not zoning.hinges_as_one_section:  # the formulas know only the base, and the pushover every hinge
        yield_displacement = statics.yield_displacement(bent, direction)
        plastic = max(review.response.capacity(bent, direction).displacement - yield_displacement, 0.0)
        ductility = min(ductility, 1 + plastic / (safety_factor(review, motion) * yield_displacement))
    count = len(group.columns)
    zones = described_zones(zoning.zones)

    def shear_strength(zone: Zone, in_hinge_share: float) -> float:
        concrete, steel = pier.shear_terms(zone.concrete, zone.hoops, direction)
        return count * ((in_hinge_share if zoning.regions.holds(zone) else 1.0) * concrete + steel)

    cyclic_share = 0.8 if motion == "Type II" else 0.6
    weakest = min(zones, key=lambda zone: shear_strength(zone, 1.0))
    weakest_after_yield = min(zones, key=lambda zone: shear_strength(zone, cyclic_share))
    # The shear that decides how it fails has all the moment that the deck can give its top.
    shear = count * max(
        each.shear for each in group.pick(statics.forces_at_hinging(bent, direction, strength, review.sense))
    )
    if statics.most_fixity(group, direction) == 1:
        shear *= clear / height
    if shear > shear_strength(weakest, 1.0):
        failure, key = "shear", weakest.hoops_key
    elif any(zone.concrete.splice and zoning.regions.holds(zone) for zone in zones):
        failure, key = "its splice", section_key(group, "transverse")
    elif shear > shear_strength(weakest_after_yield, cyclic_share):
        failure, key = "shear after yielding", weakest_after_yield.hoops_key
    else:
        failure, key = "flexure", section_key(group, "bars")
    return _Resistance(
        strength=min(flexure, flexure * shear_strength(weakest, 1.0) / shear),
        ductility=ductility if failure == "flexure" else 1.0,
        yield_displacement=yield_displacement,
        height=height,
        failure=failure,
        key=key,
    )


def check_bent(review: Review, bent: Bent) -> None:
    """Check a bent's strength and residual displacement under each type of motion, and its columns' details."""
    record = review.record
    for motion in MOTIONS:
        record.check_both_directions("flexure", bent, partial(_strength, review, bent, motion), motion)
        record.check_both_directions("residual-displacement", bent, partial(_residual, review, bent, motion), motion)
    for group in review.response.column_groups(bent):
        zoning = Zoning(review, group, ZONES)
        zoning.check_spacing(partial(_ties, 0.15))
        zoning.waive_without_concrete("transverse-spacing")
        check_splices(zoning)
        check_details(zoning)


def _strength(review: Review, bent: Bent, motion: str, direction: Direction) -> Comparison:
    design = bent_design(review, bent, direction, motion)
    columns = design.least_ductile
    zone = japanese_site(review.bridge.site).cz
    khc = pier.design_coefficient(elastic=design.elastic, ductility=columns.ductility, zone=zone)
    worked = (
        f"it fails by {columns.failure}; cZ khc0 = {design.elastic:.3f}, μa = {columns.ductility:.2f}: "
        f"{khc:.3f} × {design.weight / 1e3:,.0f} kN; Pa = {design.strength / 1e3:,.0f} kN"
    )
    formula = "khc W ≤ Pa, with khc = cZ khc0/√(2 μa − 1) ≥ 0.4 cZ"
    comparison = Comparison(khc * design.weight, design.strength, "force", formula, worked)
    return comparison.remedied_by(columns.key)


def _residual(review: Review, bent: Bent, motion: str, direction: Direction) -> Comparison:
    design = bent_design(review, bent, direction, motion)
    columns = design.least_ductile
    ductility, residual = pier.residual_displacement(
        force_ratio=design.force_ratio, yield_displacement=columns.yield_displacement
    )
    formula = "δR = 0.6 (μr − 1) δy ≤ h/100, with μr = [(cZ khc0 W/Pa)² + 1]/2"
    worked = f"μr = {ductility:.2f}, δy = {columns.yield_displacement * 1e3:.0f} mm; h = {columns.height:.2f} m"
    return Comparison(residual, columns.height / 100, "displacement", formula, worked)


def _ties(most: float, zone: Zone, hoops: Hoops) -> Comparison:
    spacing = detailing.spacing_within(hoops, {f"{most * 1e3:.0f} mm": most}, ("mm", 1e-3))
    size = Comparison(
        0.0127, hoops.bar.diameter, "displacement", "ties are D13 or larger", f"{hoops.bar.diameter * 1e3:.1f} mm"
    )
    return governing(spacing, size) if size.ratio > 1 else spacing


def _hinge_region(review: Review, zone: Zone, direction: Direction, span: float) -> tuple[str, float]:
    return "4 Lp", 4 * pier.hinge_length(span, zone.section.outline.depth(direction))


def _ultimate_moment(review: Review, section: CrossSection, axial_load: float, direction: Direction) -> float:
    if not isinstance(section, ConcreteSection):
        raise Unavailable("a steel pier is judged by the strains of its histories alone")
    return pier.section_limits(section, axial_load, direction, "Type I").moment


ZONES = ZoneRules(
    hinge_region=_hinge_region,
    moment_strength=_ultimate_moment,
    overstrength=constant(1.2),  # the margin that a cut-off must have over the base
    allows_elastic_moments=constant(False),
    outside_spacing=partial(_ties, 0.3),
    half_confinement_reach=1.0,
    bars=BarRules(
        development=pier.development_length,
        lap=lambda section: ("σsa φ/(4 τ0a)", pier.development_length(section)),
        largest_lapped=math.inf,
        lap_places="outside hinges",
        base_lap_limits_capacity=True,
        bundle=lambda section: detailing.bundle_within(section, 2),
    ),
    interlocking_spacing=0.75,
    leg_spacing=constant(("1 m", 1.0)),
    throat_shear=us_details.shear_friction,
)
