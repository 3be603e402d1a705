"""What a column must provide to meet its design forces, and the least reinforcement that provides it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.bars import BARS, Bar, parse_bar
from quakespan.bridge.keys.sections import CircularSection, Transverse
from quakespan.bridge.keys.settings import StrainLimits
from quakespan.inputs.units import INCH
from quakespan.mechanics.hinge import penetration_length, plastic_hinge_displacements
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.codes.aashto_guide import detailing, strength
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.postproc.ddbd.forces import PierDemand
from quakespan.postproc.ddbd.pier import limit_strains

LEAST_STEEL, MOST_STEEL = 0.01, 0.04  # of the gross area
OVERSTRENGTH = 1.25  # on the plastic moment, for capacity design
HIGHER_MODES = 1 / 0.85  # on the shear of a cantilever, whose deck's roll lowers the point of contraflexure
_CLOSEST_HOOPS = 3 * INCH


def moment_provided(section: ConcreteSection, demand: PierDemand) -> float:
    """Return a column's moment at its design curvature, up to Mp. A pier that stays elastic has only μ Mp."""
    curve = moment_curvature(section, demand.pier.load)
    curvature = max(demand.pier.curvature_at(demand.displacement), curve.yield_curvature)
    moment = min(float(np.interp(curvature, curve.curvature, curve.moment)), curve.plastic_moment)
    return moment if demand.ductility >= 1 else max(demand.ductility, 1e-9) * curve.plastic_moment


def capacity_shear(section: ConcreteSection, demand: PierDemand) -> float:
    """Return the capacity-design shear on one column, at overstrength (eq. 6.33).

    It follows the strength provided, which minimum steel may set above the design's.
    """
    pier = demand.pier
    moment = max(demand.column_moment, moment_curvature(section, pier.load).plastic_moment)
    under_deck = pier.height > pier.clear_height
    return OVERSTRENGTH * moment / pier.shear_span * (HIGHER_MODES if under_deck else 1.0)


def shear_provided(section: ConcreteSection, demand: PierDemand, least_load: float) -> float:
    """Return a column's design shear strength by the AASHTO Guide Specifications, at its least axial load."""
    assert section.hoops
    return strength.shear(
        demand=0, section=section, hoops=section.hoops, axial_load=least_load, ductility=demand.ductility
    ).capacity


def displacement_provided(section: ConcreteSection, demand: PierDemand) -> float:
    """Return a pier's ultimate displacement, from its section's moment-curvature and the plastic hinge method."""
    curve = moment_curvature(section, demand.pier.load)
    return plastic_hinge_displacements(
        height=demand.pier.height,
        fixity=demand.pier.ends,
        penetration=penetration_length(yield_stress=section.steel.yield_stress, bar_diameter=section.bar.diameter),
        yield_curvature=curve.yield_curvature,
        ultimate_curvature=curve.ultimate_curvature,
    )[1]


@dataclass(frozen=True)
class ColumnRequirement:
    """What the columns of one bent must withstand in one direction."""

    section_name: str
    demand: PierDemand
    overturning_arm: float  # axial force on the outer column, per unit of the bent's shear
    strain: str | StrainLimits | None  # the design's strain limit, if it has one

    def confined_by_limit(self, section: ConcreteSection) -> bool:
        """Tell whether the design's strain limit is within what the section's hoops give, so that they suffice."""
        if not self.strain:
            return False
        asked, own = limit_strains(section, self.strain), limit_strains(section, "damage-control")
        return asked[0] <= own[0] and asked[1] <= own[1]

    def least_load(self, section: ConcreteSection) -> float:
        """Return the least axial load on a column: its dead load, less the overturning at overstrength."""
        pier = self.demand.pier
        return pier.load - self.overturning_arm * pier.count * capacity_shear(section, self.demand)

    def hoop_shortfall(self, section: ConcreteSection) -> str | None:
        """Name what the section's hoops are too light for, `shear` or `confinement`; None if they suffice."""
        if shear_provided(section, self.demand, self.least_load(section)) < capacity_shear(section, self.demand):
            return "shear"
        if (
            not self.confined_by_limit(section)
            and displacement_provided(section, self.demand) < self.demand.displacement
        ):
            return "confinement"
        return None


def least_bars(section: CircularSection) -> int:
    """Return the fewest longitudinal bars allowed: an even number that gives 1% of steel, and at least six."""
    return max(2 * math.ceil(LEAST_STEEL * math.pi * section.diameter**2 / 4 / section.bars.size.area / 2), 6)


def choose_bars(
    bridge: Bridge, name: str, section: CircularSection, needs: list[ColumnRequirement], at_least: int
) -> int:
    """Find the least even number of bars, from `at_least`, that gives every design moment. Raises `NoDesign`."""
    bar = section.bars.size
    by_ratio = MOST_STEEL * math.pi * section.diameter**2 / 4 / bar.area
    by_room = math.pi * section.bar_outline.longitudinal / (bar.diameter + max(bar.diameter, 1.5 * INCH))

    def enough(count: int) -> bool:
        trial = reinforced(bridge, section, count)
        return all(moment_provided(trial, need.demand) >= need.demand.column_moment for need in needs)

    counts = range(at_least, int(min(by_ratio, by_room)) + 1, 2)
    if not counts or not enough(counts[-1]):
        cause, larger = (
            ("over 4% of steel", "diameter") if by_ratio < by_room else ("more bars than fit", "bar or diameter")
        )
        raise NoDesign(f"section {name} would need {cause}: use a larger {larger}, or allow more displacement")
    low, high = -1, len(counts) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if enough(counts[middle]) else (middle, high)
    return counts[high]


def hoop_choices(bridge: Bridge, section: CircularSection, stated: Transverse | None) -> Iterator[Transverse]:
    """Yield the hoops that meet the Guide Specifications' detailing, lightest size first, from `stated` up."""
    us = bridge.units == "us"
    sizes: list[Bar] = [BARS[f"#{n}"] for n in range(4, 9)] if us else [parse_bar(f"{mm} mm") for mm in (16, 20, 25)]
    kinds = [(size, 1) for size in sizes] + [(sizes[-1], 2)]
    if stated:
        kinds = [(stated.size, stated.bundle)] + [
            (s, n) for s, n in kinds if s.area * n > stated.size.area * stated.bundle
        ]
    grid = 0.5 * INCH if us else 0.01
    for size, bundle in kinds:
        widest = min(stated.spacing if stated else math.inf, 8 * INCH)
        on_grid = [n * grid for n in range(int(widest / grid + 1e-9), 0, -1) if n * grid < widest - 1e-9]
        spacings = [s for s in on_grid if s >= _CLOSEST_HOOPS * bundle**0.5 - 1e-9]
        if stated or us:  # else the widest, 8 in, is not a round metric spacing
            spacings.insert(0, widest)
        for spacing in spacings:
            hoops = Transverse.model_construct(
                type=stated.type if stated else "hoop",
                size=size,
                bundle=bundle,
                spacing=spacing,
                steel=stated.steel if stated else section.bars.steel,
            )
            trial = reinforced(bridge, section.model_copy(update={"transverse": hoops}), 6)
            assert trial.hoops
            rules = (
                detailing.confinement(category="D", section=trial, hoops=trial.hoops),
                detailing.transverse_spacing(section=trial, hoops=trial.hoops),
            )
            if all(rule.ratio <= 1 for rule in rules):
                yield hoops
