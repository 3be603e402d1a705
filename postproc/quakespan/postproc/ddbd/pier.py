"""A bent's yield and limit displacements (eq. 6.12 to 6.21)."""

from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import cap_depth, deck_arm, held_ends, tributary_weight
from quakespan.bridge.keys.masses import dead_weight
from quakespan.bridge.keys.settings import DesignLimits, StrainLimits
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import MPA
from quakespan.mechanics.materials import confined
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.ddbd.applicability import typical_column
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.structure.added_masses import extra_weight
from quakespan.structure.columns import bent_columns


@dataclass(frozen=True)
class Pier:
    """A bent of equal columns in one direction, as displacement-based design idealises it."""

    name: str
    count: int  # of columns
    ends: int  # the number of plastic hinges in a column: 1 or 2
    height: float  # the clear height, or for a cantilever that up to the mass
    clear_height: float
    load: float  # the dead load on one column's top
    weight: float  # the effective weight, which moves with the deck
    yield_curvature: float
    hinge_length: float
    yield_displacement: float
    limits: dict[str, float]  # the displacement that each design limit allows: drift, ductility or strain

    @property
    def shear_span(self) -> float:
        """The length from a hinge to the point of contraflexure."""
        return self.height / self.ends

    @property
    def governing_limit(self) -> str:
        """The name of the limit that allows the least displacement."""
        return min(self.limits, key=self.limits.__getitem__)

    @property
    def capacity(self) -> float:
        """The displacement at the governing limit."""
        return min(self.limits.values())

    def curvature_at(self, displacement: float) -> float:
        """Return the curvature in a hinge at a displacement of the pier."""
        elastic = self.yield_curvature * min(displacement / self.yield_displacement, 1.0)
        return elastic + max(displacement - self.yield_displacement, 0.0) / (self.hinge_length * self.height)


def limit_strains(section: ConcreteSection, strain: str | StrainLimits) -> tuple[float, float]:
    """Return the concrete's and the steel's strain limits: `serviceability`, `damage-control`, or those stated."""
    if strain == "serviceability":
        return 0.004, 0.015
    concrete = 0.004
    if hoops := section.hoops:  # as the method states it: specified yield, the whole strain, and no arching loss
        concrete = confined(
            section.cover,
            hoop_ratio=hoops.ratio,
            hoop_yield=hoops.steel.specified_yield,
            hoop_strain=hoops.steel.peak_strain,
            effectiveness=1.0,
        ).ultimate_strain
    steel = min(0.06, section.steel.limit_strain)
    return (
        (strain.concrete or concrete, strain.steel or steel) if isinstance(strain, StrainLimits) else (concrete, steel)
    )


def limit_curvature(section: ConcreteSection, load: float, limits: DesignLimits) -> float:
    """Return the curvature at the design's strain limit, under an axial load (eq. 6.15).

    The neutral axis is the section's own at that limit, unless the description states its depth.
    """
    assert limits.strain
    concrete, steel = limit_strains(section, limits.strain)
    depth = limits.neutral_axis
    if depth is None:
        curve = moment_curvature(section, load)
        depth = curve.neutral_axis(section, concrete, steel)
    if depth >= section.diameter:
        raise NoDesign("design.neutral_axis lies outside the section")
    to_bar = (section.diameter + section.strains.bars.longitudinal) / 2
    return min(concrete / depth, steel / max(to_bar - depth, 1e-6))


def make_pier(bridge: Bridge, bent: Bent, sections: dict[str, ConcreteSection], direction: Direction) -> Pier:
    """Idealise a bent in one direction. `sections` are by name. Raise `NoDesign` if its columns are unlike."""
    columns = bent_columns(bridge, bent)
    column = typical_column(columns)
    section = sections[column.end_section("base")]
    steel = section.steel
    limits = bridge.design
    assert limits is not None
    ends = held_ends(bridge, bent, direction)
    reach = deck_arm(bridge, bent) if direction == "transverse" else cap_depth(bent)
    height = column.height + reach if ends == ("base",) else column.height

    carried = bent.weight or 0.0
    if bridge.deck:
        carried = tributary_weight(bridge, bent) + (bent.cap.weight if bent.cap else 0.0)
    carried += dead_weight(bent.added_mass)
    # A lone pier's `weight` is taken as its whole effective weight, as in the Handbook's example.
    own = section.weight * column.height * len(columns) / 3 if bridge.deck else 0.0
    load = carried / len(columns)

    yield_curvature = 2.25 * steel.yield_strain / section.diameter
    penetration = 0.022 * steel.yield_stress / MPA * section.bar.diameter if bridge.model.strain_penetration else 0.0
    yield_displacement = yield_curvature * (height + len(ends) * penetration) ** 2 / (3 * len(ends))
    spread = min(0.2 * (steel.tensile_strength / steel.yield_stress - 1), 0.08)
    hinge = max(spread * height / len(ends) + penetration, 2 * penetration, 0.01 * height)

    allowed = {}
    if limits.drift:
        allowed["drift"] = limits.drift * height
    if limits.ductility:
        allowed["ductility"] = limits.ductility * yield_displacement
    if limits.strain:
        curvature = limit_curvature(section, load, limits)
        plastic = max(curvature - yield_curvature, 0.0) * hinge * height
        allowed["strain"] = yield_displacement * min(curvature / yield_curvature, 1.0) + plastic
    return Pier(
        name=bent.name,
        count=len(columns),
        ends=len(ends),
        height=height,
        clear_height=column.height,
        load=load,
        weight=carried + own + extra_weight(bridge, bent, direction),
        yield_curvature=yield_curvature,
        hinge_length=hinge,
        yield_displacement=yield_displacement,
        limits=allowed,
    )
