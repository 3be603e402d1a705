"""A section's moment-curvature, as the `section` command gives it."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.units import FORCE, parse_quantity
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.mechanics.section_builders import cross_section

_KEY_POINTS = (
    "axial_load", "nominal_moment", "plastic_moment", "peak_moment", "yield_curvature", "ultimate_curvature",
    "effective_inertia",
)  # fmt: skip


def section_warnings(bridge: Bridge, name: str) -> list[str]:
    """List what the user should know about how `analyse_section` treats a section."""
    section = _cross_section(bridge, name)
    if isinstance(section, ConcreteSection) and section.hoops is None:
        return [f"section {name} gives no transverse steel, and was analysed as unconfined."]
    return []


def analyse_section(bridge: Bridge, name: str, axial: str, direction: Direction) -> dict[str, Any]:
    """Compute a section's moment-curvature curve and its key points, in SI, for sway in one direction.

    `axial` is the compression with its unit, such as "1755 kip". Raises `Fault` for what is wrong with that, and
    `InputError` for the rest.
    """
    section = _cross_section(bridge, name)
    try:
        curve = moment_curvature(section, parse_quantity(axial, FORCE), direction)
    except AxialLoadError:
        raise Fault("the section cannot carry this load and bend", "check the load and its unit") from None
    points = {"curvature": curve.curvature.tolist(), "moment": curve.moment.tolist()}
    return {**{key: getattr(curve, key) for key in _KEY_POINTS}, "limit": curve.limit, "curve": points}


def _cross_section(bridge: Bridge, name: str) -> CrossSection:
    if name not in bridge.sections:
        raise bridge.source.error(
            Fault(f"there is no section named '{name}'", suggest(name, bridge.sections), "sections")
        )
    if isinstance(bridge.sections[name], ElasticSection):
        fix = "describe its concrete and bars with 'type: circular'"
        raise bridge.source.error(Fault("an elastic section has no moment-curvature curve", fix, "sections", name))
    return cross_section(bridge, name)
