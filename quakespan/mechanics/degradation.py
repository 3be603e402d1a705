"""How a concrete hinge loses its strength in a response history: its bars' law, and where it drops its axial load.

Each published drift is turned into a curvature of the hinge by the hinge's own length, so that no result depends on
that length or on the mesh. docs/degradation.md has the rules and their scores.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.bridge.spans import STEEL_MODULUS
from quakespan.mechanics.estimates.cantilever import Cantilever
from quakespan.mechanics.estimates.drifts import buckling_drift
from quakespan.mechanics.estimates.estimate import CALIBRATION, estimate_cantilever
from quakespan.mechanics.materials import Array, ManderConcrete, ReinforcingSteel, StressStrainLaw
from quakespan.mechanics.section import ConcreteSection

Mechanism = Literal["bar-fracture", "shear", "splice"]

FATIGUE_EXPONENT = -0.458  # of the number of cycles, in the strain range that breaks a bar
UNBUCKLED_RANGE = 0.191  # the strain range that breaks a bar in one cycle, where a jacket keeps it straight
RESIDUAL_STRESS = 0.2  # the share of its peak that a bar keeps, by friction, after a splice or shear failure
PINCHING = (0.8, 0.2)  # the shares of strain and of stress at which such a bar takes hold again, as it reloads
_FALL_AT_STRENGTH_LOSS = 0.35  # of the bars' fall: as they give some 70% of the moment, a fifth of that is then lost
_SHORTEST_FALL = 8.0  # yield strains; a steeper fall would snap back


@dataclass(frozen=True)
class CyclicConstants:
    """The constants that are fitted to the cyclic tests. `quakespan validate cycles` scores them."""

    roundness: float = 17.0  # Menegotto and Pinto's R0
    life: float = 1.75  # the strain range that breaks a bar in one cycle, over the range at the buckling drift
    tied_life: float = 2.5  # the same within ties, where `life` is for spirals and hoops
    end_strength: float = CALIBRATION.moment_factor  # on the materials of a flexural hinge beside a footing or a cap


CONSTANTS = CyclicConstants()
# A code judges histories that have its own expected strengths, and a stronger hinge would lower their strains.
CONSTANTS_FOR_CODES = replace(CONSTANTS, end_strength=1.0)


@dataclass(frozen=True)
class FatiguingBar:
    """A bar that buckles and breaks when Miner's sum of its strain cycles reaches 1."""

    steel: ReinforcingSteel
    roundness: float  # of its loops: Menegotto and Pinto's R0
    breaking_range: float  # the strain range that breaks it in one cycle

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain of a first loading."""
        return self.steel.stress(strain)


@dataclass(frozen=True)
class SofteningBar:
    """A bar whose tension falls away, as its splice slips or as the column around it fails in shear."""

    tension: tuple[tuple[float, float], ...]  # strain and stress: at yield, as the fall starts, and as it ends
    compression: tuple[tuple[float, float], ...]  # three points likewise, as positive values; it does not fall

    def stress(self, strain: Array) -> Array:
        """Return the stress at each strain of a first loading. Compression is positive."""
        pushed, pulled = (np.array([(0.0, 0.0), *points]).T for points in (self.compression, self.tension))
        return np.asarray(np.interp(strain, *pushed) - np.interp(-strain, *pulled))


@dataclass(frozen=True)
class HingeSway:
    """A hinge under sway in one direction: the cantilever that it stands at the foot of, and its model's lengths."""

    column: Cantilever
    length: float  # over which its curvature is lumped
    slip: float  # the length of column whose flexibility stands for the slip of its bars

    def curvature(self, drift: float) -> float:
        """Give the hinge's curvature at a drift of its cantilever."""
        at_yield = self.column.curve.yield_curvature
        yield_drift = at_yield * (self.column.length / 3 + self.slip)
        if drift < yield_drift:
            return at_yield * drift / yield_drift
        return at_yield + (drift - yield_drift) / self.length

    def bar_strain(self, curvature: float) -> float:
        """Give the outermost bar's tension at a curvature. Past the section's curve, the neutral axis stays still."""
        curve = self.column.curve
        on_curve = min(curvature, float(curve.curvature[-1]))
        return float(np.interp(on_curve, curve.curvature, curve.bar_strain)) * curvature / on_curve


@dataclass(frozen=True)
class Degradation:
    """The way in which one hinge loses its strength."""

    mechanism: Mechanism
    section: ConcreteSection  # with its bars' laws replaced
    onset: float | None  # the bar strain at which a shear or splice failure starts
    axial_failure: dict[Direction, float]  # the curvature at which it drops its load, where it can


@dataclass(frozen=True)
class _BrittleFailure:
    """A shear or splice failure under sway in one direction."""

    mechanism: Mechanism
    direction: Direction
    onset: float  # the bar strain at which the strength starts to fall
    end: float  # the bar strain at which it has fallen
    curvature: float  # at axial failure
    share: float  # of the bars' yield stress that they reach first


def degrade(
    sways: list[HingeSway], *, at_end: bool, spliced: bool, can_shear: bool, constants: CyclicConstants = CONSTANTS
) -> Degradation:
    """Work out how a hinge loses its strength, from each direction in which it takes moment.

    One law serves the bars in every direction, so the failure that starts at the least strain governs. The bars' peak
    stress is lowered for shear only as far as every direction calls for. A flexural hinge `at_end`, beside a footing or
    a cap, is stronger than its section, as the tested ones are.
    """
    section = sways[0].column.section
    splices = [_splice_failure(sway) for sway in sways] if spliced and section.splice else []
    shears = [failure for sway in sways if can_shear and (failure := _shear_failure(sway))]
    if not (failures := splices + shears):
        factor = constants.life if sways[0].column.shape == "round" else constants.tied_life
        life = UNBUCKLED_RANGE if section.jacket else factor * min(map(_range_at_buckling, sways))
        if at_end and not section.any_jacket:
            section = _strengthened(section, constants.end_strength)
        laws = [FatiguingBar(steel, constants.roundness, round(life, 3)) for steel in _steels(section)]
        return Degradation("bar-fracture", _with_laws(section, laws), None, {})
    # No bar starts to fall before it has reached its peak.
    at_yield = section.steel.yield_strain
    first = min(failures, key=lambda each: (round(max(each.onset, each.share * at_yield), 6), each.end))
    for_shear = max(failure.share for failure in shears) if len(shears) == len(sways) else 1.0
    share = min([for_shear, *(failure.share for failure in splices)])
    softening = [_softening_bar(steel, share, first) for steel in _steels(section)]
    axial_failure: dict[Direction, float] = {}
    for failure in failures:
        axial_failure[failure.direction] = min(failure.curvature, axial_failure.get(failure.direction, np.inf))
    onset = min(law.tension[1][0] for law in softening)
    return Degradation(first.mechanism, _with_laws(section, softening), onset, axial_failure)


def _strengthened(section: ConcreteSection, factor: float) -> ConcreteSection:
    """Raise the strengths of a section's concrete and bars by a factor, and keep their moduli."""
    regions = tuple(
        replace(region, law=replace(law, strength=factor * law.strength, peak_strain=factor * law.peak_strain))
        if isinstance(law := region.law, ManderConcrete)
        else region
        for region in section.regions
    )
    steels = [
        replace(steel, yield_stress=factor * steel.yield_stress, tensile_strength=factor * steel.tensile_strength)
        for steel in _steels(section)
    ]
    return _with_laws(replace(section, regions=regions), steels)


def _steels(section: ConcreteSection) -> list[ReinforcingSteel]:
    return [ring.law for ring in section.rings if isinstance(ring.law, ReinforcingSteel)]


def _with_laws(section: ConcreteSection, laws: Sequence[StressStrainLaw]) -> ConcreteSection:
    return replace(section, rings=tuple(replace(ring, law=law) for ring, law in zip(section.rings, laws, strict=True)))


def _range_at_buckling(sway: HingeSway) -> float:
    """Give the outermost bar's range of strain, in a cycle to the buckling drift either way."""
    column = sway.column
    return sway.curvature(buckling_drift(column)) * column.section.strains.bars.depth(column.direction)


def _shear_failure(sway: HingeSway) -> _BrittleFailure | None:
    """Give the shear failure that the best estimates expect, if any."""
    column = sway.column
    estimate = estimate_cantilever(column)
    if estimate.axial_failure_drift is None:
        return None
    # The axial load holds a moment by itself, and the bars give the rest in proportion to their stress.
    of_load = max(column.axial_load, 0.0) * (column.depth - column.nominal.compression_depth) / 2
    of_bars = max(column.nominal.moment - of_load, 1e-3 * column.nominal.moment)
    share = min(max((estimate.initial_shear_strength * column.length - of_load) / of_bars, RESIDUAL_STRESS), 1.0)
    fall = _SHORTEST_FALL * column.section.steel.yield_strain
    onset = sway.bar_strain(sway.curvature(estimate.strength_loss_drift)) - _FALL_AT_STRENGTH_LOSS * fall
    at_axial_failure = sway.curvature(estimate.axial_failure_drift)
    share = share if estimate.mode == "shear" else 1.0
    return _BrittleFailure("shear", column.direction, onset, onset + fall, at_axial_failure, share)


def _splice_failure(sway: HingeSway) -> _BrittleFailure:
    """Give the failure of a lap splice: from the limit that ends a pushover, to `splice_rotation` past yield."""
    column, curve = sway.column, sway.column.curve
    limits = column.section.splice
    assert limits is not None
    cover = (column.depth - column.section.strains.core.depth(column.direction)) / 2
    face_strain = curve.core_strain + cover * curve.curvature
    used = np.maximum(curve.bar_strain / limits.bar_limit, face_strain / limits.core_limit)
    onset = max(float(np.interp(1.0, np.maximum.accumulate(used), curve.curvature)), float(curve.curvature[1]))
    end = max(curve.yield_curvature + splice_rotation(column) / sway.length, onset)
    share = min(limits.bar_limit / limits.bar_yield, 1.0)
    return _BrittleFailure("splice", column.direction, sway.bar_strain(onset), sway.bar_strain(end), end, share)


def splice_rotation(column: Cantilever) -> float:
    """Give the plastic rotation at which a column with a failed splice drops its load: b of ASCE 41-17, unconfirmed."""
    section, hoops = column.section, column.hoops
    legs = hoops.leg_count(column.direction) * hoops.area
    tie_ratio = min(legs / (hoops.spacing * section.shear_width(column.direction)), 0.0075)
    at_strength_loss = tie_ratio * hoops.steel.yield_stress / (8 * section.steel_ratio * section.steel.yield_stress)
    return min(max(0.012 - 0.085 * column.axial_ratio + 12 * tie_ratio, min(at_strength_loss, 0.025)), 0.06)


def _softening_bar(steel: ReinforcingSteel, share: float, failure: _BrittleFailure) -> SofteningBar:
    """Make the law of a bar that reaches `share` of its yield stress, and then fails."""
    first = share * steel.yield_stress
    onset = max(failure.onset, 1.1 * first / STEEL_MODULUS)
    # The engine needs a second branch that rises.
    peak = max(float(steel.stress(np.array(onset))) if share == 1 else first, 1.001 * first)
    end = max(failure.end, onset + _SHORTEST_FALL * steel.yield_strain)
    points = ((first / STEEL_MODULUS, first), (onset, peak), (end, RESIDUAL_STRESS * peak))
    tension = tuple((_short(strain), _short(stress)) for strain, stress in points)
    strength = max(steel.tensile_strength, 1.001 * steel.yield_stress)
    compression = ((steel.yield_strain, steel.yield_stress), (steel.peak_strain, strength), (1.0, 1.001 * strength))
    return SofteningBar(tension, compression)


def _short(value: float) -> float:
    """Round a value, so that hinges that differ only by round-off share a law."""
    return float(f"{value:.5g}")
