"""The supports as the model understood them, in words."""

import math
from functools import partial
from itertools import pairwise

from quakespan.bridge.column_lengths import described_runs
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.foundations import foundations_of
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.devices import damper_groups
from quakespan.bridge.keys.soils import Foundation, PileGroup, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, joints, seats
from quakespan.inputs.display import Display
from quakespan.mechanics.bearings import bearing_law
from quakespan.mechanics.contact import contact
from quakespan.postproc.check import if_known
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.assumptions import transverse_axis_matters
from quakespan.structure.members import Column
from quakespan.structure.names import escape

_ACTS = {"road": "square to the road", "support": "along the skewed seat"}
_GUIDES = {
    "fixed": "fixed",
    "free": "free",
    "longitudinal": "guided longitudinally",
    "transverse": "guided transversely",
}


def support_rows(response: Response, show: Display) -> list[tuple[str, list[str], float | None]]:
    """List each support's name, the sentences that describe its model, and its dead load."""
    rows = []
    for support in response.bridge.supports:
        lines = [_bent(response, support, show)] if isinstance(support, Bent) else []
        if support.skew:
            lines.append(f"Skew {math.degrees(support.skew):.3g}°")
        lines += _foundation(support, show)
        lines += [_seat(response, seat, show) for seat in seats(response.bridge) if seat.support is support]
        for joint in (each.keys for each in joints(response.bridge) if each.seat.support is support):
            cables = f", with {joint.restrainers.count} restrainers" if joint.restrainers else ""
            lines.append(f"Joint with a gap of {show(joint.gap, 'displacement')}{cables}")
        rows.append((support.name, lines, if_known(partial(response.dead_load, support))))
    return rows


def _bent(response: Response, bent: Bent, show: Display) -> str:
    if bent.on_bearings:
        connection = "on bearings"
    elif response.bridge.deck:
        connection = f"{bent.connection} with the deck"
    else:
        connection = "free at the top"
    bases = dict.fromkeys(each for each in foundations_of(bent) if isinstance(each, str))
    base = f"{' or '.join(bases)} base, " if bases else ""
    parts = [_columns(response.columns(bent), show), base + connection]
    if bent.cap:
        place = f"{show(bent.cap.depth, 'length')} deep" if bent.cap.depth else "within the deck"
        cap = f"{bent.cap.stiffness} cap {place}"
        parts.append(f"{cap}, {show(bent.cap.weight, 'force')}" if bent.cap.weight else cap)
    return "; ".join(parts)


def _columns(columns: list[Column], show: Display) -> str:
    def span_of(lengths: list[float]) -> str:
        return " to ".join(dict.fromkeys(show(length, "length") for length in (min(lengths), max(lengths))))

    spacings = [left.offset - right.offset for right, left in pairwise(columns)]
    sections = dict.fromkeys(
        name
        for column in columns
        for run in described_runs(column.bent.columns, column.number - 1)
        for name in (run.foot, run.head)
    )
    parts = [
        f"{len(columns)} columns at {span_of(spacings)}" if spacings else "One column",
        f"section {' and '.join(sections)}",
        f"{span_of([column.height for column in columns])} clear",
    ]
    heads = dict.fromkeys(each.head if isinstance(each.head, str) else "on springs" for each in columns)
    if list(heads) != ["fixed"]:
        parts.append(f"heads {' or '.join(heads)}")
    if details := columns[0].bent.columns.details:
        parts.append(f"with {', '.join(details)}")
    return ", ".join(parts)


def _foundation_text(foundation: Foundation, show: Display) -> str:
    if isinstance(foundation, SpreadFooting):
        size = f"{show(foundation.length, 'length')} by {show(foundation.width, 'length')}"
        text = f"Spread footing {size}, on soil {foundation.soil}"
    elif isinstance(foundation, Shaft):
        text = f"Shafts, {show(foundation.length, 'length')} into soil {foundation.soil}"
    elif isinstance(foundation, PileGroup):
        piles = foundation.piles
        text = f"{foundation.rows} by {foundation.per_row} piles" if foundation.rows else f"{len(piles)} piles"
        if battered := sum(1 for pile in piles if pile.run_x or pile.run_y):
            text += f" ({battered} battered)"
        text += f", {show(foundation.length, 'length')} into soil {foundation.soil}"
    else:
        return "" if isinstance(foundation, str) else "Foundation springs"
    return f"{text}, with {show(foundation.scour, 'length')} of scour" if foundation.scour else text


def _foundation(support: Abutment | Bent, show: Display) -> list[str]:
    lines = list(dict.fromkeys(filter(None, (_foundation_text(each, show) for each in foundations_of(support)))))
    if isinstance(support, Abutment) and support.connection == "integral":
        lines.append("Integral with the deck")
    if isinstance(support, Abutment) and support.embankment:
        lines.append("Flexible embankment")
    return lines


def _seat(response: Response, seat: Seat, show: Display) -> str:
    bearings, gravity = seat.bearings, if_known(partial(response.result, "gravity"))
    parts = [_bearings(bearings, gravity.seat_load(seat), show)] if bearings and gravity else []
    for direction in DIRECTIONS:
        if not (bearings and (not bearings.can_move or seat.restraint(direction) == "free")):
            text = f"{direction} {_restraint(response, seat, direction, show)}"
            if direction == "transverse" and transverse_axis_matters(seat):
                text += f", acting {_ACTS[seat.restraint_axes(direction)]}"
            parts.append(text)
    if seat.dampers:
        parts.append(f"{sum(group.count for group in damper_groups(seat.dampers))} dampers")
    if seat.shock_transmission:
        parts.append(f"locked by {seat.shock_transmission.count} shock transmission units")
    if seat.link_slab:
        parts.append("tied to the next span by a link slab")
    if seat.restrainers:
        parts.append(f"{seat.restrainers.count} restrainers")
    if seat.length:
        parts.append(f"seat {show(seat.length, 'displacement')}")
    text = f"{seat.part}: {'; '.join(parts)}" if seat.part else "; ".join(parts)
    return text[:1].upper() + text[1:]


def _bearings(bearings: Bearings, load: float, show: Display) -> str:
    placed = (
        f", one by one, {show(bearings.positions[-1] - bearings.positions[0], 'length')} overall"
        if bearings.positions
        else ""
    )
    if not bearings.can_move:
        return f"{bearings.count} fixed bearings{placed}" if placed else "pinned"
    if bearings.guided:
        placed += f", {' or '.join(dict.fromkeys(_GUIDES[guide] for guide in bearings.guides))}"
    if bearings.strength:
        placed += f", each breaking at {show(bearings.strength, 'force')}"
    if bearings.is_frictionless:
        return f"{bearings.count} frictionless sliding bearings{placed}"
    law = bearing_law(bearings, load)
    stiffness = law.initial if bearings.type == "elastomeric" else law.stiffness
    text = f"{bearings.count} {bearings.type} bearings{placed}, in all {show(stiffness, 'stiffness')}"
    return f"{text} and {show(law.strength, 'force')}" if law.strength else text


def _restraint(response: Response, seat: Seat, direction: Direction, show: Display) -> str:
    restraint, law = seat.restraint(direction), contact(response.bridge, seat, direction)
    if law is None:
        return show(restraint, "stiffness") if isinstance(restraint, float) else str(restraint)
    what = "backfill" if direction == "longitudinal" else "shear keys"
    if law.hyperbolic:
        what = f"hyperbolic {what}"
    text = (
        f"gap of {show(law.gap, 'displacement')}, then {what} of "
        f"{show(law.stiffness, 'stiffness')} up to {show(law.strength, 'force')}"
    )
    modes = response.stored("modal")
    used = modes.data.get(f"springs/{escape(seat.name)}/{direction}/stiffness") if modes else None
    if used is not None:
        text += f" ({show(float(used), 'stiffness')} in the elastic model)"
    return text
