"""A column's section with other strengths than the expected ones that the analyses take."""

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.materials import Concrete, Material, Rebar, StructuralSteel
from quakespan.mechanics.moment_curvature import AxialLoadError, MomentCurvature, moment_curvature
from quakespan.mechanics.section import CrossSection
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Unavailable


def specified_section(bridge: Bridge, name: str, *, concrete: float = 1.0, steel: float = 1.0) -> CrossSection:
    """Build the named section with its specified strengths, divided by the factors `concrete` and `steel`."""

    def weakened(material: Material) -> Material:
        if isinstance(material, Concrete):
            return material.model_copy(update={"fce": material.fc / concrete})
        if isinstance(material, Rebar):
            fy = material.specified_yield / steel
            fu = material.fue and material.fue * fy / material.expected_yield
            return material.model_copy(update={"fye": fy, "fue": fu})
        if isinstance(material, StructuralSteel):
            return material.model_copy(update={"fye": material.fy / steel})
        return material

    materials = {name: weakened(material) for name, material in bridge.materials.items()}
    return cross_section(bridge.model_copy(update={"materials": materials}), name)


def weakened_curve(section: CrossSection, axial_load: float, direction: Direction) -> MomentCurvature:
    """Give the moment-curvature curve of such a section. Raise `Unavailable` if it is too weak for the load."""
    try:
        return moment_curvature(section, axial_load, direction)
    except AxialLoadError:
        raise Unavailable("with the code's strengths, the column is too near its axial strength to bend") from None
