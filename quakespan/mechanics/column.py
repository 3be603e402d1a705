"""The columns of a bent under dead load: what the model and the checks both need of them."""

from dataclasses import dataclass, replace

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.outline import Outline
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault
from quakespan.mechanics.hinge import hinge_length, penetration_length
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.mechanics.moment_curvature import AxialLoadError, MomentCurvature, moment_curvature
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.mechanics.section_builders import cross_section


@dataclass(frozen=True)
class ColumnProperties:
    """One section of a column or a pile, under its dead load."""

    outline: Outline
    modulus: float
    area: float
    gross_inertias: tuple[float, float]
    polar_inertia: float
    weight: float  # per length
    axial_load: float  # at the top of one column
    section: CrossSection | None = None  # None for an elastic section
    curves: tuple[MomentCurvature, ...] = ()  # by direction; none until the axial load is known
    shaft: "ColumnProperties | None" = None  # what goes on below the ground, where that is another section
    code_inertias: tuple[float, ...] = ()  # by direction, where a code has its own rule for cracked stiffness

    def curve(self, direction: Direction) -> MomentCurvature | None:
        return self.curves[AXIS[direction]] if self.curves else None

    def inertia(self, direction: Direction, *, gross: bool = False, shear_span: float | None = None) -> float:
        """Cracked, unless `gross`. A wall's is reduced for its shear deformation over `shear_span`."""
        whole, curve = self.gross_inertias[AXIS[direction]], self.curve(direction)
        inertia = min(curve.effective_inertia, 1.5 * whole) if curve and not gross else whole
        if self.code_inertias and not gross:
            inertia = min(self.code_inertias[AXIS[direction]], whole)
        if shear_span and isinstance(self.section, ConcreteSection) and self.section.kind == "wall":
            return inertia / (1 + 3 * whole / (SHEAR_OVER_ELASTIC * self.area * 5 / 6 * shear_span**2))
        return inertia

    @property
    def penetration(self) -> float:
        if not isinstance(self.section, ConcreteSection):
            return 0.0
        return penetration_length(yield_stress=self.section.steel.yield_stress, bar_diameter=self.section.bar.diameter)

    def hinge_length(self, direction: Direction, shear_span: float) -> float:
        """The code's for concrete. For steel, that which gives the deflection of a cantilever that hardens."""
        if isinstance(self.section, ConcreteSection):
            if self.section.jacket:
                return self.section.jacket.gap + 2 * self.penetration
            return hinge_length(shear_span=shear_span, penetration=self.penetration)
        if (curve := self.curve(direction)) is None:
            return 0.0
        moment = np.maximum.accumulate(curve.moment)
        places = np.linspace(0, 1, 401)
        plastic = np.interp(places * moment[-1], moment, curve.curvature) - places * moment[-1] / (
            self.modulus * curve.effective_inertia
        )
        return shear_span * max(float(np.trapezoid(plastic * places, places) / plastic[-1]), 0.02)


def section_column(bridge: Bridge, name: str, load: float | None) -> ColumnProperties:
    """Raises `AxialLoadError`."""
    given = bridge.sections[name]
    if isinstance(given, ElasticSection):
        return ColumnProperties(
            given.outline, given.E, given.area, (given.inertia, given.inertia), given.j, given.weight, load or 0.0
        )
    section = cross_section(bridge, name)
    curves = () if load is None else tuple(moment_curvature(section, load, direction) for direction in DIRECTIONS)
    sizes = (section.modulus, section.area, section.inertias, section.torsion_constant, section.weight)
    return ColumnProperties(section.outline, *sizes, load or 0.0, section, curves)


def column_properties(bridge: Bridge, bent: Bent, section: str, load: float | None) -> ColumnProperties:
    """Work out one section of a column of `bent`, and of any shaft under it, with `load` on the column's top."""
    try:
        column = section_column(bridge, section, load)
        if isinstance(shaft := bent.foundation, Shaft) and shaft.section not in (None, section):
            below = None if load is None else load + column.weight * bent.columns.mean_height
            return replace(column, shaft=section_column(bridge, shaft.section or "", below))
    except AxialLoadError:
        message = (
            f"a column of {bent.name} cannot carry its dead load of {Display(bridge.units)(load, 'force')} and bend"
        )
        cure = "check the weights and their units, or enlarge the section"
        raise bridge.source.error(Fault(message, cure, *bridge.path_of(bent), "columns")) from None
    return column
