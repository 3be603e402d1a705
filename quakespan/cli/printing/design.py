"""The three kinds of design in the terminal, each from the `design_document` of its study."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.cli.printing.terminal import console, print_table, print_warnings
from quakespan.cli.printing.verdict import print_verdict
from quakespan.inputs.display import Display
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.ddbd.record import support_table, system_steps

_BEARING_QUANTITIES = {
    "load": "force",
    "qd": "force",
    "kd": "stiffness",
    "radius": "length",
    "displacement": "displacement",
    "force": "force",
}


def print_displacement_design(bridge: Bridge, document: dict[str, Any]) -> None:
    """Print a displacement-based design: its steps and forces in each direction, and each section's reinforcement."""
    out = console()
    show = Display(bridge.units)
    out.print(f"Direct displacement-based design: {bridge.name}")
    for warning in document["warnings"]:
        out.print(f"Warning: {warning}", soft_wrap=True)
    for assumption in document["assumptions"]:
        out.print(f"Assumed: {assumption}", soft_wrap=True)
    if document["longitudinal"] == document["transverse"]:
        by_title = {"In either direction": document["longitudinal"]}
    else:
        by_title = {direction.capitalize(): document[direction] for direction in DIRECTIONS}
    for title, forces in by_title.items():
        if steps := system_steps(forces, show):
            out.print()
            print_table([list(step) for step in steps], title, "")
            header, rows = support_table(forces, show)
            out.print()
            print_table(rows, *header, right=tuple(range(1, len(header))))
    for name, section in document["sections"].items():
        hoops = section["transverse"]
        bars_row = [
            "Bars",
            _bars(section),
            section["bars_governed_by"],
            show(section["required_moment"], "moment"),
            show(section["provided_moment"], "moment"),
        ]
        hoops_row = [
            "Hoops",
            f"{hoops['bundle']} × {hoops['size']} at {hoops['spacing']} ({section['transverse_ratio']:.2%})",
            section["transverse_governed_by"],
            show(section["required_shear"], "force"),
            show(section["provided_shear"], "force"),
        ]
        out.print()
        print_table([bars_row, hoops_row], f"Section {name}", "", "Governed by", "Required", "Provided", right=(3, 4))


def print_least_steel(bridge: Bridge, document: dict[str, Any]) -> None:
    """Print the reinforcement that the search found, and the verdict of the run that confirms it."""
    out = console()
    show = Display(bridge.units)
    out.print(f"The least steel that passes, after {document['runs']} runs:\n")
    rows = []
    for name, section in document["sections"].items():
        hoops = section["transverse"]
        hoops_text = f"{hoops['bundle']} × {hoops['size']} at {show(hoops['spacing'], 'displacement')}"
        weight = show(section["steel_mass"] * GRAVITY, "line load")
        rows.append([name, show(section["diameter"], "displacement"), _bars(section), hoops_text, weight])
    print_table(rows, "Section", "Diameter", "Bars", "Hoops", "Steel", right=(1, 4))
    out.print("\nA whole run with it:")
    print_warnings(document["summary"])
    print_verdict(document["summary"], bridge.units, None)


def print_isolators(bridge: Bridge, document: dict[str, Any]) -> None:
    """Print the deck's response by the simplified method, and the properties of one isolator at each seat."""
    out = console()
    show = Display(bridge.units)
    out.print(f"Isolators by the simplified method: {bridge.name}")
    for warning in document["warnings"]:
        out.print(f"Warning: {warning}")
    out.print()
    rows = [
        [
            direction,
            show(document[direction]["displacement"], "displacement"),
            f"{document[direction]['period']:.3f} s",
            f"{document[direction]['damping']:.1%}",
            f"{document[direction]['damping_factor']:.2f}",
            show(document[direction]["base_shear"], "force"),
        ]
        for direction in DIRECTIONS
    ]
    print_table(rows, "", "Deck", "Teff", "Damping", "BL", "Base shear", right=(1, 2, 3, 4, 5))
    out.print()
    rows = [
        [name, *(show(bearing[key], quantity) for key, quantity in _BEARING_QUANTITIES.items())]
        for name, bearing in document["bearings"].items()
    ]
    header = ("One bearing at", "Dead load", "Qd", "Kd", "Radius", "Displacement", "Force")
    print_table(rows, *header, right=tuple(range(1, len(header))))


def _bars(section: dict[str, Any]) -> str:
    return f"{section['bar_count']} × {section['bar_size']} ({section['steel_ratio']:.2%})"
