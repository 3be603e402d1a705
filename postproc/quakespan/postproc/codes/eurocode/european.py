"""Design by a behaviour factor q, as Eurocode 8 and the Italian code both have it.

Each names these rules in its own.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frame_weight, frames
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat, is_isolated
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.interaction import StressBlock, eurocode_stress_block, specified_strengths, surface
from quakespan.mechanics.overstrength import HingingForces
from quakespan.mechanics.section import ConcreteSection, CrossSection, HSection, SteelSection, TimberSection
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.eurocode import behaviour, formulas
from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum
from quakespan.postproc.codes.shared import force_based
from quakespan.postproc.codes.shared.code import AnalysisMethod, BeamWeb, Code, SpectrumReduction
from quakespan.postproc.codes.shared.cracking import cracked_analysis, warn_of_gross_columns
from quakespan.postproc.codes.shared.deck_restraint import holds_deck
from quakespan.postproc.codes.shared.demands import Support
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.elastic import Factors, LinearAnalysis, LinearAnalysisRequest
from quakespan.postproc.response.statics.elastic_forces import bent_shear

_LONGEST_PERIOD = 4.0  # s, to which the spectrum holds


_RIGID_PERIOD = 0.03  # s; a stiffer bridge moves with the ground


@dataclass(frozen=True, kw_only=True)
class BehaviourRules:
    """What a European code states about its behaviour factor q."""

    basic_factor: Callable[[list[behaviour.Pier]], float]  # q0, where the piers are of several types
    major_piers: Callable[[list[behaviour.Pier]], list[behaviour.Pier]]  # those that count towards regularity
    own_limits: Callable[[Bridge], dict[str, float]] | None  # caps on q besides those that both codes have, by reason
    elastic_categories: Mapping[str, str]  # those in which q is 1, each with its reason
    spectrum_start: Callable[[float], float]  # from q: the design spectrum at zero period, over ag S
    corner: float  # the multiple of TC from which μd equals q


@dataclass(frozen=True, kw_only=True)
class EuropeanCode(Code):
    """A code that reduces its spectrum by a behaviour factor."""

    behaviour: BehaviourRules


def _behaviour_rules(review: Review) -> BehaviourRules:
    assert isinstance(review.code, EuropeanCode)
    return review.code.behaviour


def _inertias(column: ColumnProperties) -> tuple[float, ...]:
    """Give a concrete column's cracked inertia, Ec Ieff = 1.2 MRd/φy, in each direction."""
    section = column.section
    if not isinstance(section, ConcreteSection):
        return ()
    strengths = surface(section, eurocode_stress_block(*specified_strengths(section)))
    return tuple(
        1.2 * strengths.strength(column.axial_load, 1 - axis, axis) / curve.yield_curvature / column.modulus
        for axis, curve in enumerate(column.curves)
    )


def european_linear(spectrum: EuropeanSpectrum) -> LinearAnalysisRequest:
    """Ask for a linear analysis under a spectrum, with the European codes' cracked columns."""
    return cracked_analysis(spectrum, "eurocode", _inertias)


def is_ductile(bridge: Bridge) -> bool:
    """Tell whether a bridge is designed for high ductility. An isolated one never is."""
    return bridge.criteria.ductility == "high" and not is_isolated(bridge)


def ductility_class(review: Review) -> str:
    """Give H or L, for high or low ductility."""
    return "H" if is_ductile(review.bridge) else "L"


def site_spectrum(review: Review) -> EuropeanSpectrum:
    """Give the elastic spectrum of the code's main analysis."""
    spectrum = review.demands.spectrum
    assert isinstance(spectrum, EuropeanSpectrum)
    return spectrum


def record_spectrum(review: Review) -> None:
    """Record the elastic spectrum and q, and what the analysis leaves out."""
    spectrum = site_spectrum(review)
    worked = (
        f"ag S = {spectrum.as_:.3f}, plateau {spectrum.sds:.3f}; TB = {spectrum.tb:.3f}, TC = {spectrum.ts:.3f}, "
        f"TD = {spectrum.tl:.2f} s; dg = {spectrum.ground_displacement * 1e3:.0f} mm"
    )
    review.record.value("spectrum", "Se rises to its plateau at TB, falls as 1/T from TC, and as 1/T² from TD", worked)
    for direction in DIRECTIONS:
        with suppress(Unavailable):
            formula = "that of the piers' type, lowered for squat shape, axial load and irregularity"
            q, reason = _behaviour_factors(review)[direction]
            review.record.value("r-factor", formula, f"q = {q:.2f}, {reason}", None, direction)
    warn_of_gross_columns(review)
    if review.bridge.deck:
        review.findings.assumptions.append(
            "Eurocode 8 and NTC take 30 to 50% of a concrete box's torsion constant, and none of an open "
            "section's. The deck is analysed as described."
        )


def required_method(review: Review) -> AnalysisMethod:
    """Name the least analysis that will do. Long periods and heavy damping need a response history."""
    elastic = _unreduced(review)
    if any(elastic.period(direction) > _LONGEST_PERIOD for direction in DIRECTIONS):
        return "history"
    if is_isolated(review.bridge):
        dampings = (elastic.result(f"isolation/{direction}").attributes["damping"] for direction in DIRECTIONS)
        if any(damping >= 0.3 for damping in dampings):
            return "history"
    return "multimode" if len(review.bridge.spans) > 1 else "uniform-load"


def isolation_divisor(damping: float) -> float:
    """Give 1/η, which divides the response of isolated modes."""
    return 1 / formulas.damping_correction(damping)


def usable_displacement(review: Review, yield_displacement: float, capacity: float) -> tuple[float, str]:
    """Let a history use the yield displacement and 1/1.4 of the plastic one. Isolated piers must not yield."""
    if is_isolated(review.bridge):
        return yield_displacement, "Δy, since isolated piers stay elastic"
    return yield_displacement + (capacity - yield_displacement) / 1.4, "Δy + (ΔC − Δy)/1.4"


def column_block(review: Review, section: CrossSection) -> StressBlock:
    """Give a column's stress block at design strengths. Only bars have the factor of 1.15."""
    fc, fy = specified_strengths(section)
    return eurocode_stress_block(fc, fy * (1.15 if isinstance(section, SteelSection | HSection) else 1.0))


def beam_block(concrete: Concrete, rebar: Rebar) -> StressBlock:
    """Give a beam's stress block at design strengths."""
    return eurocode_stress_block(concrete.fc, rebar.specified_yield)


def beam_shear(web: BeamWeb) -> tuple[float, str]:
    """Give a beam's design shear strength and its formula: by a truss at 45°, or with no stirrups its concrete's."""
    if not web.stirrups:
        size, fck = min(1 + (0.2 / web.depth) ** 0.5, 2.0), web.fc / 1e6
        stress = max(0.12 * size * (100 * min(web.tension_steel, 0.02) * fck) ** (1 / 3), 0.035 * size**1.5 * fck**0.5)
        formula = "max[0.12 k (100 ρ fck)^⅓, 0.035 k^1.5 √fck] bw d/1.25"
        return stress * 1e6 * web.width * web.depth / formulas.BRITTLE_FACTOR, formula
    strength = min(
        formulas.truss_shear(width=web.width, depth=web.depth, stirrups=web.stirrups, fck=web.fc, fyk=web.fy)
    )
    return strength / formulas.BRITTLE_FACTOR, "min(0.9 d fyd Asw/s, 0.225 d bw fcd)/1.25"


def _unreduced(review: Review) -> LinearAnalysis:
    return review.demands.analyses[0]


def _reduced(review: Review, *, with_floor: bool) -> LinearAnalysis:
    """Give the main analysis under the design spectra. Their floor is for forces only."""
    if is_isolated(review.bridge):
        return _unreduced(review)
    start = _behaviour_rules(review).spectrum_start
    spectra = [site_spectrum(review).reduced(q, start(q)) for q in review.demands.reduction_factors]
    longitudinal, transverse = spectra if with_floor else [replace(each, floor=0.0) for each in spectra]
    return replace(_unreduced(review), design_spectra=(longitudinal, transverse))


def local_demand(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give ρ, the columns' largest elastic moment over their design strength."""
    elastic = _unreduced(review)
    elastic.require_range(group.bent)
    axis = AXIS[direction]
    angle = review.response.axes[group.bent.name]
    ends = (path for column in group.columns for path in column.paths.values())
    moment = max(float(elastic.peaks_by_excitation(f"{end}/moment", angle)[axis][1 - axis]) for end in ends)
    return moment / max(force_based.nominal_moment(review, group, direction), 1.0)


def _basic_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give q0 of a kind of column. Battered ones take that of inclined struts, and timber has no ductility."""
    section = review.response.section(group.column)
    if isinstance(section, TimberSection):
        return 1.0
    inclined = direction == "transverse" and bool(group.column.batter)
    if review.category != "H":
        return 1.2 if inclined else 1.5
    if inclined:
        return 1.5 if group.column.hinges_in_ground else 2.0
    return 2.1 if group.column.hinges_in_ground else 3.5


def _pier(review: Review, bent: Bent, direction: Direction) -> behaviour.Pier:
    """A bent of unlike columns takes the worst of each measure."""
    groups = review.response.column_groups(bent)
    ductile = review.category == "H"
    shear_span_ratios = []
    strength = 0.0
    for group in groups:
        section = review.response.section(group.column)
        span = review.statics.shear_span(group, direction)
        can_be_squat = ductile and isinstance(section, ConcreteSection)
        shear_span_ratios.append(span / section.outline.depth(direction) if can_be_squat else 3.0)
        strength += len(group.columns) * force_based.nominal_moment(review, group, direction) / span
    return behaviour.Pier(
        basic=min(_basic_factor(review, group, direction) for group in groups),
        shear_span_ratio=min(shear_span_ratios),
        axial_ratio=max(force_based.axial_ratio(review, group) for group in groups),
        demand=max(local_demand(review, group, direction) for group in groups),
        shear=bent_shear(_unreduced(review), bent, direction),
        strength=strength,
    )


def _factor_limits(review: Review, direction: Direction) -> dict[str, float]:
    """Give the caps on q that hold whatever the piers are, by their reasons."""
    bridge = review.bridge
    limits = {}
    integral = any(abutment.connection == "integral" for abutment in bridge.abutments)
    locked = any(a.shock_transmission and a.shock_transmission.direction == direction for a in bridge.abutments)
    if integral or locked or any(a.restraint(direction) == "fixed" == a.longitudinal for a in bridge.abutments):
        limits["since an abutment holds the deck"] = 1.5
    if integral and bridge.criteria.locked_in:
        limits["since integral abutments lock the bridge in; see criteria.locked_in"] = 1.0
    if _unreduced(review).period(direction) <= _RIGID_PERIOD:
        limits["since the bridge moves with the ground"] = 1.0
    own = _behaviour_rules(review).own_limits
    return limits | own(bridge) if own else limits


def _behaviour_factor(review: Review, direction: Direction) -> tuple[float, str]:
    """Give q, and what sets it."""
    bridge = review.bridge
    rules = _behaviour_rules(review)
    if review.category in rules.elastic_categories:
        return 1.0, rules.elastic_categories[review.category]
    bents = [bent for bent in bridge.bents if holds_deck(bridge, bent, direction)]
    if is_isolated(bridge) or not bents:
        return 1.0, "since no pier is meant to hinge"
    piers = [_pier(review, bent, direction) for bent in bents]
    if behaviour.elastomeric_shear(_unreduced(review), direction) > sum(pier.shear for pier in piers):
        return 1.0, "since elastomeric bearings take more shear than the piers that hinge"
    limits = {"by the piers": behaviour.least_factor(piers, rules.basic_factor(piers))}
    limits |= _factor_limits(review, direction)
    reason = min(limits, key=limits.__getitem__)
    spread = behaviour.spread(rules.major_piers(piers))
    return formulas.irregular(limits[reason], spread), f"{reason}; ρmax/ρmin = {spread:.2f}"


def _behaviour_factors(review: Review) -> dict[Direction, tuple[float, str]]:
    return review.once("behaviour factors", lambda: {d: _behaviour_factor(review, d) for d in DIRECTIONS})


def _both_factors(review: Review) -> Factors:
    factors = _behaviour_factors(review)
    return factors["longitudinal"][0], factors["transverse"][0]


BY_BEHAVIOUR_FACTOR = SpectrumReduction(
    factors=_both_factors,
    for_forces=partial(_reduced, with_floor=True),
    for_displacements=partial(_reduced, with_floor=False),
)


def behaviour_factor(review: Review, direction: Direction) -> float:
    """Give the bridge's q in one direction."""
    return review.demands.reduction_factors[AXIS[direction]]


def r_factor(review: Review, group: ColumnGroup, direction: Direction) -> float:
    """Give 1, since the spectrum is reduced already; or 1/q, to undo that for a pier under bearings that move."""
    return 1.0 if holds_deck(review.bridge, group.bent, direction) else 1 / behaviour_factor(review, direction)


def magnification(review: Review, support: Support, direction: Direction) -> float:
    """Give μd, which multiplies the displacements under the design spectrum."""
    period = review.demands.elastic.period(direction, support)
    corner = _behaviour_rules(review).corner * review.demands.spectrum.ts
    return formulas.displacement_ductility(q=behaviour_factor(review, direction), period=period, corner=corner)


def protection_forces(review: Review, bent: Bent, direction: Direction) -> list[HingingForces]:
    """Give the fully elastic forces, or at high ductility those at hinging where they are less."""
    forces = review.forces.at_most_elastic if review.category == "H" else review.forces.fully_elastic
    return forces(bent, direction, review.forces.at_hinging(bent, direction))


def restrainer_weight(review: Review, seat: Seat) -> float:
    """Give the weight of the frame that a seat's restrainers tie, or of the lighter of two."""
    return min(frame_weight(review.bridge, frame) for frame in frames(review.bridge) if seat.station in frame)
