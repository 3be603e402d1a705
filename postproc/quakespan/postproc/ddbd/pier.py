"""A bent's yield and limit displacements (eq. 6.12 to 6.21)."""

from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.geometry import cap_depth, deck_arm, held_ends, tributary_weight
from quakespan.bridge.keys.settings import DesignLimits, StrainLimits
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.units import MPA
from quakespan.mechanics.materials import confined
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.ddbd.errors import NoDesign


@dataclass(frozen=True)
class Pier:
    name: str
    count: int
    ends: int  # that hinge
    height: float  # up to the mass, for a cantilever
    clear_height: float
    load: float  # on one column's top
    weight: float  # that moves with the deck
    yield_curvature: float
    hinge_length: float
    yield_displacement: float
    limits: dict[str, float]  # the displacement that each allows

    @property
    def shear_span(self) -> float:
        return self.height / self.ends

    @property
    def governing_limit(self) -> str:
        return min(self.limits, key=self.limits.__getitem__)

    @property
    def capacity(self) -> float:
        return min(self.limits.values())

    def curvature_at(self, displacement: float) -> float:
        elastic = self.yield_curvature * min(displacement / self.yield_displacement, 1.0)
        return elastic + max(displacement - self.yield_displacement, 0.0) / (self.hinge_length * self.height)


def limit_strains(section: ConcreteSection, strain: str | StrainLimits) -> tuple[float, float]:
    """For the concrete and the steel."""
    if strain == "serviceability":
        return 0.004, 0.015
    concrete = 0.004
    if hoops := section.hoops:  # as the method states it: specified yield, the whole strain, and no arching loss
        given = {"hoop_yield": hoops.steel.specified_yield, "hoop_strain": hoops.steel.peak_strain}
        concrete = confined(section.cover, hoop_ratio=hoops.ratio, effectiveness=1.0, **given).ultimate_strain
    steel = min(0.06, section.steel.limit_strain)
    return (
        (strain.concrete or concrete, strain.steel or steel) if isinstance(strain, StrainLimits) else (concrete, steel)
    )


def limit_curvature(section: ConcreteSection, load: float, limits: DesignLimits) -> float:
    """Eq. 6.15. The neutral axis is the section's at its ultimate point, unless given."""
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


def make_pier(bridge: Bridge, bent: Bent, section: ConcreteSection, direction: Direction) -> Pier:
    limits, steel, clear = bridge.design, section.steel, bent.columns.mean_height
    assert limits is not None
    ends = held_ends(bridge, bent, direction)
    reach = deck_arm(bridge, bent) if direction == "transverse" else cap_depth(bent)
    height = clear + reach * (ends == ("base",))

    carried = bent.weight or 0.0
    if bridge.deck:
        carried = tributary_weight(bridge, bent) + (bent.cap.weight if bent.cap else 0.0)
    # A lone pier's `weight` is taken as its whole effective weight, as in the Handbook's example.
    own = section.weight * clear * bent.columns.count / 3 if bridge.deck else 0.0
    load = carried / bent.columns.count

    yield_curvature = 2.25 * steel.yield_strain / section.diameter
    penetration = 0.022 * steel.yield_stress / MPA * section.bar.diameter * bridge.model.strain_penetration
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
        bent.name, bent.columns.count, len(ends), height, clear, load, carried + own,
        yield_curvature, hinge, yield_displacement, allowed,
    )  # fmt: skip
