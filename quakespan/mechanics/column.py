"""The properties of a column's section under dead load, which the model and the checks both use."""

from dataclasses import dataclass, replace

import numpy as np

from quakespan.bridge.column_lengths import ColumnCutter
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import column_foundations, held_ends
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
    """The stiffness, weight and moment-curvature curves of one section of a column or a pile, under its dead load."""

    outline: Outline
    modulus: float
    area: float
    gross_inertias: tuple[float, float]  # for longitudinal sway, and for transverse
    polar_inertia: float  # the torsion constant
    weight: float  # per length
    axial_load: float  # at the top of one column
    section: CrossSection | None = None  # None for an elastic section
    curves: tuple[MomentCurvature, ...] = ()  # by direction; none until the axial load is known
    shaft: "ColumnProperties | None" = None  # what goes on below the ground, where that is another section
    code_inertias: tuple[float, ...] = ()  # by direction, where a code has its own rule for cracked stiffness

    def curve(self, direction: Direction) -> MomentCurvature | None:
        """Give the moment-curvature curve for sway in a direction. None for an elastic section, or an unknown load."""
        return self.curves[AXIS[direction]] if self.curves else None

    def inertia(self, direction: Direction, *, gross: bool = False, shear_span: float | None = None) -> float:
        """Give the moment of inertia for sway in a direction: the cracked one, unless `gross`.

        A wall's is reduced for its shear deformation over `shear_span`.
        """
        whole = self.gross_inertias[AXIS[direction]]
        curve = self.curve(direction)
        inertia = min(curve.effective_inertia, 1.5 * whole) if curve and not gross else whole
        if self.code_inertias and not gross:
            inertia = min(self.code_inertias[AXIS[direction]], whole)
        if shear_span and isinstance(self.section, ConcreteSection) and self.section.kind == "wall":
            return inertia / (1 + 3 * whole / (SHEAR_OVER_ELASTIC * self.area * 5 / 6 * shear_span**2))
        return inertia

    @property
    def penetration(self) -> float:
        """The bars' strain penetration length into the footing or the cap. Zero unless the section is concrete."""
        if not isinstance(self.section, ConcreteSection):
            return 0.0
        return penetration_length(yield_stress=self.section.steel.yield_stress, bar_diameter=self.section.bar.diameter)

    def hinge_length(self, direction: Direction, shear_span: float) -> float:
        """Give the plastic hinge length, for a hinge at `shear_span` from the point of contraflexure.

        For concrete it is the code's. For steel, it is that which gives the deflection of a cantilever that hardens.
        """
        if isinstance(self.section, ConcreteSection):
            if jacket := self.section.any_jacket:
                return jacket.gap + 2 * self.penetration
            return hinge_length(shear_span=shear_span, penetration=self.penetration)
        curve = self.curve(direction)
        if curve is None:
            return 0.0
        moment = np.maximum.accumulate(curve.moment)
        places = np.linspace(0, 1, 401)  # from the point of contraflexure to the hinge
        plastic = np.interp(places * moment[-1], moment, curve.curvature) - places * moment[-1] / (
            self.modulus * curve.effective_inertia
        )
        return shear_span * max(float(np.trapezoid(plastic * places, places) / plastic[-1]), 0.02)


def section_column(bridge: Bridge, name: str, load: float | None) -> ColumnProperties:
    """Work out the properties of the named section under an axial load, or with no curves if that is None.

    Raises `AxialLoadError` if the section cannot carry the load and bend.
    """
    keys = bridge.sections[name]
    if isinstance(keys, ElasticSection):
        return ColumnProperties(
            outline=keys.outline,
            modulus=keys.E,
            area=keys.area,
            gross_inertias=keys.inertias,
            polar_inertia=keys.j,
            weight=keys.weight,
            axial_load=load or 0.0,
        )
    section = cross_section(bridge, name)
    return ColumnProperties(
        outline=section.outline,
        modulus=section.modulus,
        area=section.area,
        gross_inertias=section.inertias,
        polar_inertia=section.torsion_constant,
        weight=section.weight,
        axial_load=load or 0.0,
        section=section,
        curves=() if load is None else tuple(moment_curvature(section, load, direction) for direction in DIRECTIONS),
    )


def uncracked_stiffness(bridge: Bridge, bent: Bent, index: int, direction: Direction) -> float:
    """Give the sway stiffness of a bent's column, counted from 0, with gross sections and rigidly held ends.

    The column is taken as upright, and a two-way hinge as a pin.
    """
    lengths = ColumnCutter(bridge, bent.columns, index).lengths
    held = held_ends(bridge, bent, direction, index)
    held = tuple(end for end in held if not getattr(bent.columns.two_way_hinge, end, None))
    sections = [section_column(bridge, each.section, None) for each in lengths]
    rigidities = np.array([section.modulus * section.inertia(direction) for section in sections])
    levels = np.array([0.0, *(each.top for each in lengths)])
    if not held:
        return 0.0
    contraflexure = levels[-1] if held == ("base",) else 0.0
    if len(held) == 2:  # at the centroid of the flexibility
        contraflexure = (np.diff(levels**2) / rigidities).sum() / (2 * np.diff(levels) / rigidities).sum()
    return float(3 / (np.diff((levels - contraflexure) ** 3) / rigidities).sum())


def column_properties(bridge: Bridge, bent: Bent, section: str, load: float | None, index: int = 0) -> ColumnProperties:
    """Work out one section of a column of `bent`, and of any shaft under it, with `load` on the column's top.

    `index` counts the columns from 0.
    """
    try:
        column = section_column(bridge, section, load)
        shaft = column_foundations(bent)[index]
        if isinstance(shaft, Shaft) and shaft.section not in (None, section):
            load_below = None if load is None else load + column.weight * bent.columns.mean_height
            return replace(column, shaft=section_column(bridge, shaft.section or "", load_below))
    except AxialLoadError:
        message = (
            f"a column of {bent.name} cannot carry its dead load of {Display(bridge.units)(load, 'force')} and bend"
        )
        remedy = "check the weights and their units, or enlarge the section"
        raise bridge.source.error(Fault(message, remedy, *bridge.path_of(bent), "columns")) from None
    return column
