"""The range of the statics: which bents have a mechanism that they know, and in which directions."""

import math

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.structure.links import Link
from quakespan.structure.members import Column, Member, Node

_KNOWN_AT_ENDS = ("cap", "joint", "pile", "foundation", "column head")  # the roles of what may hold a column's ends
_LOCKED = 0.002  # rad: a misfit of batters beyond which columns cannot sway without stretching


def unknown_mechanism(response: Response, bent: Bent, direction: Direction) -> str | None:
    """Say why the statics cannot answer for a bent's sway in one direction. Return None if they can."""
    columns = response.columns(bent)
    for part in _unknown_parts(response, bent):
        if direction == "transverse" or not _is_between_columns(part, columns):
            return f"the mechanism of {bent.name} is not known, with '{part.name}' on its columns: check it by hand"
    if direction == "longitudinal":
        return None
    if bent.infill and bent.infill.height is None:
        return f"the infill wall of {bent.name} keeps its columns from hinging transversely: check it as a wall"
    if any(column.batter for column in columns):
        if bent.struts or bent.infill:
            return f"the battered columns of {bent.name} are braced, and have no sway mechanism: check it by hand"
        if _batters_lock(columns):
            return f"the battered columns of {bent.name} act as a truss, and have no sway mechanism: check it by hand"
    return None


def require_known_mechanism(response: Response, bent: Bent, direction: Direction) -> None:
    """Raise `Unavailable` unless the statics know all that resists a bent's sway in one direction."""
    if reason := unknown_mechanism(response, bent, direction):
        raise Unavailable(reason)


def _nodes(part: Member | Link) -> list[Node]:
    return part.nodes if isinstance(part, Member) else [part.lower, part.upper]


def _unknown_parts(response: Response, bent: Bent) -> list[Member | Link]:
    """List the members and links that join a column between its ends, or that join its ends in an unknown role."""
    structure = response.structure
    line = structure.supports[bent.name]
    ends = {node for column in line.columns for node in (column.start, column.end)}
    between = {node for column in line.columns for node in column.nodes} - ends
    on_cap = line.cap.top if line.cap else None  # a single column's top is its cap too, and carries the seat
    unknown: list[Member | Link] = []
    parts: list[Member | Link] = [*structure.members(support=bent.name), *structure.links(support=bent.name)]
    for part in parts:
        if part in line.columns or part in line.bracing:
            continue
        nodes = set(_nodes(part))
        held_ends = nodes & ends if isinstance(part, Member) else nodes & ends - {on_cap, *_seat_nodes(response, bent)}
        if nodes & between or (held_ends and part.role not in _KNOWN_AT_ENDS):
            unknown.append(part)
    return unknown


def _seat_nodes(response: Response, bent: Bent) -> list[Node]:
    cap = response.structure.supports[bent.name].cap
    return list(cap.seat_nodes.values()) if cap else []


def _is_between_columns(part: Member | Link, columns: list[Column]) -> bool:
    """Tell whether a part only joins these columns to each other, so that it lies in their plane."""
    own = {node for column in columns for node in column.nodes}
    return all(node in own for node in _nodes(part))


def _batters_lock(columns: list[Column]) -> bool:
    """Tell whether the columns' axes miss a common point, about which the cap could turn."""
    if len(columns) < 3:
        return False
    offsets, slopes = [column.offset for column in columns], [math.tan(column.batter) for column in columns]
    return bool(np.abs(np.polyval(np.polyfit(offsets, slopes, 1), offsets) - slopes).max() > _LOCKED)
