"""Cross-sections for plain elastic beams, such as struts: their stiffness, weight and outline."""

from dataclasses import dataclass

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.materials import Concrete
from quakespan.bridge.keys.sections import Reinforced
from quakespan.bridge.outline import Outline
from quakespan.mechanics.column import ColumnProperties, section_column
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.structure.members import BeamSection


@dataclass(frozen=True)
class BeamProfile:
    """The cross-section of a beam, as `Structure.add_beam` takes it. Its properties are gross, not cracked."""

    section: BeamSection
    weight: float  # per length
    outline: Outline  # its longitudinal size is the beam's depth, and its transverse size the beam's width


def gross_properties(bridge: Bridge, name: str) -> ColumnProperties:
    """Give the uncracked properties of one of the description's `sections`.

    One whose bars are not yet counted is taken as solid concrete. No analysis accepts it, but it can be drawn.
    """
    section = bridge.sections[name]
    if not (isinstance(section, Reinforced) and section.bars.count is None):
        return section_column(bridge, name, None)
    outline, concrete = section.outline, bridge.concrete(section.concrete)
    return ColumnProperties(
        outline=outline,
        modulus=concrete.modulus,
        area=outline.area,
        gross_inertias=(outline.inertia("longitudinal"), outline.inertia("transverse")),
        polar_inertia=outline.torsion_constant,
        weight=outline.area * concrete.unit_weight,
        axial_load=0.0,
    )


def described_profile(bridge: Bridge, name: str) -> BeamProfile:
    """Make a beam's profile from one of the description's `sections`. A rectangle's `depth` stands upright."""
    gross = gross_properties(bridge, name)
    shear_modulus = gross.modulus * SHEAR_OVER_ELASTIC
    section = BeamSection(gross.area, gross.modulus, shear_modulus, gross.polar_inertia, *gross.gross_inertias)
    return BeamProfile(section, gross.weight, gross.outline)


def rectangular_profile(concrete: Concrete, *, width: float, depth: float) -> BeamProfile:
    """Make the profile of a solid concrete rectangle."""
    outline = Outline(depth, width, round=False)
    section = BeamSection(
        area=outline.area,
        modulus=concrete.modulus,
        shear_modulus=concrete.modulus * SHEAR_OVER_ELASTIC,
        torsion_constant=outline.torsion_constant,
        inertia_y=outline.inertia("longitudinal"),
        inertia_z=outline.inertia("transverse"),
    )
    return BeamProfile(section, outline.area * concrete.unit_weight, outline)
