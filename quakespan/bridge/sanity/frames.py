"""Consistency rules for a bent's cap, struts and infill wall."""

from collections.abc import Iterator
from itertools import pairwise

from quakespan.bridge.caps import concrete_names, has_flexible_cap
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import Member
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.errors import Fault, KeyPath, suggest


def frame_faults(bridge: Bridge, bent: Bent) -> Iterator[Fault]:
    """Find what is contradictory in a bent's flexible cap and bracing. The columns' sections must exist."""
    at = bridge.path_of(bent)
    if bent.cap and has_flexible_cap(bent):
        yield from _materials(bridge, bent, bent.cap, (*at, "cap"))
    for index, strut in enumerate(bent.struts):
        yield from _materials(bridge, bent, strut, (*at, "struts", index))
    if bent.infill:
        yield from _materials(bridge, bent, bent.infill, (*at, "infill"))
    if bent.struts or bent.infill:
        yield from _short_storeys(bridge, bent, at)


def _materials(bridge: Bridge, bent: Bent, member: Member, at: KeyPath) -> Iterator[Fault]:
    for key, kind, word in (("concrete", Concrete, "concrete"), ("steel", Rebar, "rebar")):
        name = getattr(member, key)
        if name is not None and not isinstance(bridge.materials.get(name), kind):
            choices = [each for each, material in bridge.materials.items() if isinstance(material, kind)]
            yield Fault(f"there is no {word} named '{name}'", suggest(name, choices), *at, key)
    if not concrete_names(bridge, bent, member.concrete):
        yield Fault("neither the columns nor the deck has a concrete for this", "add 'concrete', from 'materials'", *at)


def _short_storeys(bridge: Bridge, bent: Bent, at: KeyPath) -> Iterator[Fault]:
    """Find bracing that leaves a length of column shorter than the column is wide, in which no hinge can form."""
    width = max(bridge.sections[name].outline.transverse for name in bent.columns.sections)
    fix = f"leave at least a column's width, {width:.2f} m, clear between them"
    top = min(bent.columns.heights)
    # The bottom and top of each thing that holds the columns, its name, and the key to blame.
    holders: list[tuple[float, float, str, KeyPath | None]] = [(0.0, 0.0, "the columns' base", None)]
    if bent.infill and bent.infill.height:
        holders = [(0.0, bent.infill.height, "the infill wall", (*at, "infill", "height"))]
    for index, strut in sorted(enumerate(bent.struts), key=lambda each: each[1].height):
        faces = strut.height - strut.depth / 2, strut.height + strut.depth / 2
        holders.append((*faces, f"strut {index + 1}", (*at, "struts", index, "height")))
    holders.append((top, top, "the cap", None))
    for (_, below, lower, lower_key), (above, _, upper, upper_key) in pairwise(holders):
        if above - below < width and (key := upper_key or lower_key):
            trouble = "overlap, or are out of order" if above < below else f"are only {above - below:.2f} m apart"
            whole = "; or leave out 'height', for a wall up to the cap" if key[-2] == "infill" else ""
            yield Fault(f"{lower} and {upper} {trouble}", fix + whole, *key)
