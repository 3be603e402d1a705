"""The paths under which an analysis stores the results of each part of a structure."""

import re

from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import DeckJoint, Seat


def escape(name: str) -> str:
    """A user's name as one HDF5 name."""
    return re.sub(r"[%/]|^\.", lambda match: f"%{ord(match[0]):02X}", name)


def support_group(name: str) -> str:
    return f"supports/{escape(name)}"


def own_displacement(support: Abutment | Bent) -> str:
    """The dataset of a bent's own displacement, which on bearings is not the deck's; or the deck's at an abutment."""
    return support_group(support.name) + ("/head/displacement" if isinstance(support, Bent) else "/displacement")


def deck_displacements(support: Abutment | Bent) -> list[str]:
    """The datasets of the deck's displacement over a support: two, where a joint parts it."""
    sides = ("", "/ahead") if isinstance(support, Bent) and support.joint else ("",)
    return [f"{support_group(support.name)}{side}/displacement" for side in sides]


def column_group(bent: str, number: int, end: str) -> str:
    return f"{support_group(bent)}/columns/{number}/{end}"


def seat_group(seat: Seat) -> str:
    if seat.kind == "hinge":
        return f"spans/{seat.index + 1}/hinge"
    return support_group(seat.support.name) + (f"/{seat.kind}" if seat.kind in ("back", "ahead") else "")


def joint_group(joint: DeckJoint) -> str:
    return f"{seat_group(joint.seat) if joint.seat.kind == 'hinge' else support_group(joint.seat.support.name)}/joint"
