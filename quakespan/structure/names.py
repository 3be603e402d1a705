"""The paths under which an analysis stores the results of each part of a structure."""

import re

from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import DeckJoint, Seat


def escape(name: str) -> str:
    """Turn a user's name into a single HDF5 name, by percent-encoding what HDF5 would read as a path."""
    return re.sub(r"[%/]|^\.", lambda match: f"%{ord(match[0]):02X}", name)


def support_group(name: str) -> str:
    """Name the group that holds the results of the support with this name."""
    return f"supports/{escape(name)}"


def own_displacement(support: Abutment | Bent) -> str:
    """Name the dataset of a bent's own displacement, which on bearings is not the deck's.

    At an abutment it is the deck's displacement.
    """
    return support_group(support.name) + ("/head/displacement" if isinstance(support, Bent) else "/displacement")


def deck_groups(support: Abutment | Bent) -> list[str]:
    """Name the groups of the deck's results over a support: one, or at a joint the span behind and the span ahead."""
    group = support_group(support.name)
    return [group, f"{group}/ahead"] if isinstance(support, Bent) and support.joint else [group]


def deck_displacements(support: Abutment | Bent) -> list[str]:
    """Name the datasets of the deck's displacement over a support, in the support's axes: one for each deck group."""
    return [f"{group}/displacement" for group in deck_groups(support)]


def road_displacements(support: Abutment | Bent) -> list[str]:
    """Name the datasets of the deck's displacement in the road's axes, which are stored only at a skewed support."""
    return [f"{group}/road/displacement" for group in deck_groups(support)]


def column_end_group(bent: str, number: int, end: str) -> str:
    """Name the group of the results at one end of a column: `base`, `top`, or `ground` for a hinge in its shaft."""
    return f"{support_group(bent)}/columns/{number}/{end}"


def column_hinges_group(bent: str, number: int) -> str:
    """Name the group that holds the hinges between a column's ends, numbered from 1 from the base up."""
    return f"{support_group(bent)}/columns/{number}/hinges"


def column_zone_groups(bent: str, number: int, zone: int) -> tuple[str, str]:
    """Name the groups of the forces at the foot and the head of a column's zone, numbered from 1 from the base up."""
    group = f"{support_group(bent)}/columns/{number}/zones/{zone}"
    return f"{group}/foot", f"{group}/head"


def seat_group(seat: Seat) -> str:
    """Name the group of a seat's results: its movement, and the forces in its bearings and restraints."""
    if seat.kind == "hinge":
        return f"spans/{seat.index + 1}/" + (f"hinges/{seat.number}" if seat.number else "hinge")
    return support_group(seat.support.name) + (f"/{seat.kind}" if seat.kind in ("back", "ahead") else "")


def joint_group(joint: DeckJoint) -> str:
    """Name the group of the results of a joint in the deck, at an in-span hinge or over a bent."""
    return f"{seat_group(joint.seat) if joint.seat.kind == 'hinge' else support_group(joint.seat.support.name)}/joint"
