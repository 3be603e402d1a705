"""A section's moment-curvature, as the `section` command gives it."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.units import FORCE, parse_quantity
from quakespan.mechanics.moment_curvature import SENSES, AxialLoadError, BendingSense, moment_curvature
from quakespan.mechanics.section import ConcreteSection, CrossSection
from quakespan.mechanics.section_builders import cross_section

_KEY_POINTS = (
    "axial_load", "nominal_moment", "plastic_moment", "peak_moment", "yield_curvature", "ultimate_curvature",
)  # fmt: skip


def section_warnings(bridge: Bridge, name: str) -> list[str]:
    """List what the user should know about how `analyse_section` treats a section."""
    section = _cross_section(bridge, name)
    warnings = [f"section {name} {note}." for note in section.notes]
    if isinstance(section, ConcreteSection) and section.hoops is None:
        warnings.append(f"section {name} gives no transverse steel, and was analysed as unconfined.")
    return warnings


def analyse_section(
    bridge: Bridge, name: str, axial: str, direction: Direction, sense: BendingSense | None = None
) -> dict[str, Any]:
    """Compute a section's moment-curvature curve and its key points, in SI, for sway in one direction.

    `axial` is the compression with its unit, such as "1755 kip". With no `sense`, an unsymmetric section is bent in
    its weaker one. Raises `Fault` for what is wrong with the load, and `InputError` for the rest.
    """
    section, load = _cross_section(bridge, name), parse_quantity(axial, FORCE)
    try:
        curves = {each: moment_curvature(section, load, direction, each) for each in ([sense] if sense else SENSES)}
    except AxialLoadError:
        raise Fault("the section cannot carry this load and bend", "check the load and its unit") from None
    bent_in, curve = min(curves.items(), key=lambda pair: pair[1].plastic_moment)
    return {
        **{key: getattr(curve, key) for key in _KEY_POINTS},
        "effective_inertia": curve.tested_inertia,
        "code_inertia": curve.effective_inertia,
        "limit": curve.limit,
        "shape": section.outline.shape,
        "area": section.area,
        "gross_inertia": section.inertias[AXIS[direction]],
        "direction": direction,
        "sense": None if section.symmetric(direction) else bent_in,
        "curve": {"curvature": curve.curvature.tolist(), "moment": curve.moment.tolist()},
    }


def _cross_section(bridge: Bridge, name: str) -> CrossSection:
    if name not in bridge.sections:
        raise bridge.source.error(
            Fault(f"there is no section named '{name}'", suggest(name, bridge.sections), "sections")
        )
    if isinstance(bridge.sections[name], ElasticSection):
        fix = "describe its concrete and bars with 'type: circular'"
        raise bridge.source.error(Fault("an elastic section has no moment-curvature curve", fix, "sections", name))
    return cross_section(bridge, name)
