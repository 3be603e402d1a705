"""A section's moment-curvature, as the `section` command gives and prints it."""

import sys
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.units import FORCE, parse_quantity
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.section_builders import cross_section

_ROWS = {
    "axial_load": ("Axial load", "force"),
    "nominal_moment": ("Expected nominal moment, Mne", "moment"),
    "plastic_moment": ("Plastic moment, Mp", "moment"),
    "peak_moment": ("Peak moment", "moment"),
    "yield_curvature": ("Idealised yield curvature", "curvature"),
    "ultimate_curvature": ("Ultimate curvature", "curvature"),
    "effective_inertia": ("Effective inertia", "inertia"),
}


def analyse_section(bridge: Bridge, name: str, axial: str, direction: Direction) -> dict[str, Any]:
    """Raises `Fault` for what is wrong with `axial`, and `InputError` for the rest."""
    if name not in bridge.sections:
        raise bridge.source.error(
            Fault(f"there is no section named '{name}'", suggest(name, bridge.sections), "sections")
        )
    if isinstance(bridge.sections[name], ElasticSection):
        cure = "describe its concrete and bars with 'type: circular'"
        raise bridge.source.error(Fault("an elastic section has no moment-curvature curve", cure, "sections", name))
    section = cross_section(bridge, name)
    if isinstance(section, ConcreteSection) and section.hoops is None:
        print(
            f"Warning: section {name} gives no transverse steel, and was analysed as unconfined.",
            file=sys.stderr,
        )
    try:
        curve = moment_curvature(section, parse_quantity(axial, FORCE), direction)
    except AxialLoadError:
        raise Fault("the section cannot carry this load and bend", "check the load and its unit") from None
    points = {"curvature": curve.curvature.tolist(), "moment": curve.moment.tolist()}
    return {**{key: getattr(curve, key) for key in _ROWS}, "limit": curve.limit, "curve": points}


def print_section(bridge: Bridge, name: str, result: dict[str, Any]) -> None:
    from quakespan.cli.terminal import print_table

    show = Display(bridge.units)
    rows = [[label, show.number(result[key], kind), show.unit(kind)] for key, (label, kind) in _ROWS.items()]
    print_table([*rows, ["Limit", result["limit"], ""]], f"Section {name}", "", "", right=(1,))
