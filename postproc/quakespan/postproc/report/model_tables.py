"""The supports as the model understood them, in words."""

import math
from functools import partial

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.inputs.display import Display
from quakespan.mechanics.bearings import bearing_law
from quakespan.mechanics.contact import contact
from quakespan.postproc.check import if_known
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.assumptions import axes_matter
from quakespan.structure.names import escape

_ACTS = {"road": "square to the road", "support": "along the skewed seat"}


def support_rows(response: Response, show: Display) -> list[tuple[str, list[str], float | None]]:
    """Each support's name, lines that describe it, and its dead load."""
    rows, every_seat, every_joint = [], seats(response.bridge), joints(response.bridge)
    for support in response.bridge.supports:
        lines = [_bent(response, support, show)] if isinstance(support, Bent) else []
        lines += [f"Skew {math.degrees(support.skew):.3g}°"] * bool(support.skew) + _foundation(support, show)
        lines += [_seat(response, seat, show) for seat in every_seat if seat.support is support]
        for joint in (each.keys for each in every_joint if each.seat.support is support):
            cables = f", with {joint.restrainers.count} restrainers" if joint.restrainers else ""
            lines.append(f"Joint with a gap of {show(joint.gap, 'displacement')}{cables}")
        rows.append((support.name, lines, if_known(partial(response.dead_load, support))))
    return rows


def _bent(response: Response, bent: Bent, show: Display) -> str:
    columns = bent.columns
    count = "One column" if columns.count == 1 else f"{columns.count} columns at {show(columns.spacing, 'length')}"
    heights = " to ".join(
        dict.fromkeys(show(height, "length") for height in (min(columns.heights), max(columns.heights)))
    )
    top = (
        "on bearings"
        if bent.on_bearings
        else f"{bent.connection} with the deck"
        if response.bridge.deck
        else "free at the top"
    )
    head = "" if columns.head == "fixed" else ", heads pinned" if columns.head == "pinned" else ", heads on springs"
    cap = ""
    if bent.cap:
        cap = f"; cap {show(bent.cap.depth, 'length')} deep" if bent.cap.depth else "; cap within the deck"
        cap += f", {show(bent.cap.weight, 'force')}" * bool(bent.cap.weight)
    base = f"{bent.foundation} base, " if isinstance(bent.foundation, str) else ""
    return f"{count}, section {columns.section}, {heights} clear{head}; {base}{top}{cap}"


def _foundation(support: Abutment | Bent, show: Display) -> list[str]:
    given, lines = support.foundation, []
    if isinstance(given, SpreadFooting):
        lines.append(
            f"Spread footing {show(given.length, 'length')} by {show(given.width, 'length')}, on soil {given.soil}"
        )
    elif isinstance(given, Shaft | PileGroup):
        kind = "Shafts" if isinstance(given, Shaft) else f"{given.rows} by {given.per_row} piles"
        lines.append(f"{kind}, {show(given.length, 'length')} into soil {given.soil}")
    elif not isinstance(given, str):
        lines.append("Foundation springs")
    if isinstance(support, Abutment):
        lines += ["Integral with the deck"] * (support.connection == "integral") + ["Flexible embankment"] * bool(
            support.embankment
        )
    return lines


def _seat(response: Response, seat: Seat, show: Display) -> str:
    parts = []
    if (bearings := seat.bearings) and (gravity := if_known(partial(response.result, "gravity"))):
        parts.append("pinned" if bearings.type == "fixed" else f"{bearings.count} {bearings.type} bearings")
        if bearings.type != "fixed":
            law = bearing_law(bearings, gravity.seat_load(seat))
            stiffness = law.initial if bearings.type == "elastomeric" else law.stiffness
            parts[0] += f", in all {show(stiffness, 'stiffness')}" + f" and {show(law.strength, 'force')}" * bool(
                law.strength
            )
    for direction in DIRECTIONS:
        if not (bearings and (bearings.type == "fixed" or seat.restraint(direction) == "free")):
            text = f"{direction} {_restraint(response, seat, direction, show)}"
            if direction == "transverse" and axes_matter(seat):
                text += f", acting {_ACTS[seat.restraint_axes(direction)]}"
            parts.append(text)
    parts += [f"{each.count} {name}" for name in ("dampers", "restrainers") if (each := getattr(seat, name))]
    parts += [f"seat {show(seat.length, 'displacement')}"] * bool(seat.length)
    text = f"{seat.part}: " * bool(seat.part) + "; ".join(parts)
    return text[:1].upper() + text[1:]


def _restraint(response: Response, seat: Seat, direction: Direction, show: Display) -> str:
    restraint, law = seat.restraint(direction), contact(response.bridge, seat, direction)
    if law is None:
        return show(restraint, "stiffness") if isinstance(restraint, float) else str(restraint)
    what = "backfill" if direction == "longitudinal" else "shear keys"
    text = (
        f"gap of {show(law.gap, 'displacement')}, then {what} of "
        f"{show(law.stiffness, 'stiffness')} up to {show(law.strength, 'force')}"
    )
    modes = response.stored("modal")
    if modes and (used := modes.data.get(f"springs/{escape(seat.name)}/{direction}/stiffness")) is not None:
        text += f" ({show(float(used), 'stiffness')} in the elastic model)"
    return text
