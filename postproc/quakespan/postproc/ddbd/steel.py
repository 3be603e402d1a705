"""What a column must have to meet its design forces, and the least steel that has it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.bars import BARS, Bar, parse_bar
from quakespan.bridge.keys.sections import CircularSection, Transverse
from quakespan.bridge.keys.settings import StrainLimits
from quakespan.inputs.units import INCH
from quakespan.mechanics.hinge import hand_displacements, penetration_length
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.codes.aashto_guide import detailing, strength
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.postproc.ddbd.forces import PierDemand
from quakespan.postproc.ddbd.pier import limit_strains

LEAST_STEEL, MOST_STEEL = 0.01, 0.04
OVERSTRENGTH = 1.25
HIGHER_MODES = 1 / 0.85  # on the shear of a cantilever, whose deck's roll lowers the point of contraflexure
_CLOSEST_HOOPS = 3 * INCH


def moment_provided(section: ConcreteSection, demand: PierDemand) -> float:
    """The moment at the design curvature, and no more than Mp. An elastic pier reaches only μ of that."""
    curve = moment_curvature(section, demand.pier.load)
    curvature = max(demand.pier.curvature_at(demand.displacement), curve.yield_curvature)
    moment = min(float(np.interp(curvature, curve.curvature, curve.moment)), curve.plastic_moment)
    return moment if demand.ductility >= 1 else max(demand.ductility, 1e-9) * curve.plastic_moment


def capacity_shear(section: ConcreteSection, demand: PierDemand) -> float:
    """Eq. 6.33, on one column. It follows the strength provided, which minimum steel may set above the design's."""
    pier = demand.pier
    moment = max(demand.column_moment, moment_curvature(section, pier.load).plastic_moment)
    under_deck = pier.height > pier.clear_height
    return OVERSTRENGTH * moment / pier.shear_span * (HIGHER_MODES if under_deck else 1.0)


def shear_provided(section: ConcreteSection, demand: PierDemand, least_load: float) -> float:
    assert section.hoops
    return strength.shear(
        demand=0, section=section, hoops=section.hoops, axial_load=least_load, ductility=demand.ductility
    ).capacity


def displacement_provided(section: ConcreteSection, demand: PierDemand) -> float:
    curve = moment_curvature(section, demand.pier.load)
    return hand_displacements(
        height=demand.pier.height,
        fixity=demand.pier.ends,
        penetration=penetration_length(yield_stress=section.steel.yield_stress, bar_diameter=section.bar.diameter),
        yield_curvature=curve.yield_curvature,
        ultimate_curvature=curve.ultimate_curvature,
    )[1]


@dataclass(frozen=True)
class Need:
    """One bent in one direction."""

    demand: PierDemand
    overturning_arm: float  # axial force on the outer column, per unit of the bent's shear
    strain: str | StrainLimits | None

    def confined_by_limit(self, section: ConcreteSection) -> bool:
        """Whether the design's strain limit is within what these hoops give, so that they are enough already."""
        if not self.strain:
            return False
        asked, own = limit_strains(section, self.strain), limit_strains(section, "damage-control")
        return asked[0] <= own[0] and asked[1] <= own[1]

    def least_load(self, section: ConcreteSection) -> float:
        pier = self.demand.pier
        return pier.load - self.overturning_arm * pier.count * capacity_shear(section, self.demand)

    def hoop_shortfall(self, section: ConcreteSection) -> str | None:
        if shear_provided(section, self.demand, self.least_load(section)) < capacity_shear(section, self.demand):
            return "shear"
        if (
            not self.confined_by_limit(section)
            and displacement_provided(section, self.demand) < self.demand.displacement
        ):
            return "confinement"
        return None


def least_bars(section: CircularSection) -> int:
    return max(2 * math.ceil(LEAST_STEEL * math.pi * section.diameter**2 / 4 / section.bars.size.area / 2), 6)


def choose_bars(bridge: Bridge, name: str, section: CircularSection, needs: list[Need], at_least: int) -> int:
    """An even number, from `at_least`."""
    bar = section.bars.size
    by_ratio = MOST_STEEL * math.pi * section.diameter**2 / 4 / bar.area
    by_room = math.pi * section.bar_outline.longitudinal / (bar.diameter + max(bar.diameter, 1.5 * INCH))

    def enough(count: int) -> bool:
        trial = reinforced(bridge, section, count)
        return all(moment_provided(trial, need.demand) >= need.demand.column_moment for need in needs)

    counts = range(at_least, int(min(by_ratio, by_room)) + 1, 2)
    if not counts or not enough(counts[-1]):
        cause, cure = (
            ("over 4% of steel", "diameter") if by_ratio < by_room else ("more bars than fit", "bar or diameter")
        )
        raise NoDesign(f"section {name} would need {cause}: use a larger {cure}, or allow more displacement")
    low, high = -1, len(counts) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if enough(counts[middle]) else (middle, high)
    return counts[high]


def hoop_choices(bridge: Bridge, section: CircularSection, given: Transverse | None) -> Iterator[Transverse]:
    """Those that meet the Guide's least detailing, lightest size first, and none lighter than `given`."""
    us = bridge.units == "us"
    sizes: list[Bar] = [BARS[f"#{n}"] for n in range(4, 9)] if us else [parse_bar(f"{mm} mm") for mm in (16, 20, 25)]
    kinds = [(size, 1) for size in sizes] + [(sizes[-1], 2)]
    if given:
        kinds = [(given.size, given.bundle)] + [(s, n) for s, n in kinds if s.area * n > given.size.area * given.bundle]
    grid = 0.5 * INCH if us else 0.01
    for size, bundle in kinds:
        widest = min(given.spacing if given else math.inf, 8 * INCH)
        on_grid = [n * grid for n in range(int(widest / grid + 1e-9), 0, -1) if n * grid < widest - 1e-9]
        for spacing in [widest] * bool(given or us) + [s for s in on_grid if s >= _CLOSEST_HOOPS * bundle**0.5 - 1e-9]:
            hoops = Transverse.model_construct(
                type=given.type if given else "hoop",
                size=size,
                bundle=bundle,
                spacing=spacing,
                steel=given.steel if given else section.bars.steel,
            )
            trial = reinforced(bridge, section.model_copy(update={"transverse": hoops}), 6)
            assert trial.hoops
            rules = (
                detailing.confinement(category="D", section=trial, hoops=trial.hoops),
                detailing.transverse_spacing(section=trial, hoops=trial.hoops),
            )
            if all(rule.ratio <= 1 for rule in rules):
                yield hoops
