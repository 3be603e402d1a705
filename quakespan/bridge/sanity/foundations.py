"""Rules on foundations: their depth in the soil, their scour, and the room that piles and footings need."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from quakespan.bridge.column_lengths import described_runs
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import column_foundations, foundation_path
from quakespan.bridge.keys.piles import PileGroup
from quakespan.bridge.keys.soils import Foundation, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.outline import Outline
from quakespan.inputs.errors import Fault, KeyPath

_SLACK = 1 + 1e-9  # so that parts which just touch pass in any unit


@dataclass(frozen=True)
class _Site:
    """The foundation of one column, or of a whole abutment."""

    foundation: Foundation
    at: KeyPath
    section: str = ""  # of the column's base
    offset: float = 0.0  # of that base, to the left
    height: float = 0.0  # of the column, which sets the level of its base


def _sites(bridge: Bridge, support: Abutment | Bent) -> list[_Site]:
    if isinstance(support, Abutment):
        return [_Site(support.foundation, (*bridge.path_of(support), "foundation"))]
    columns = support.columns
    return [
        _Site(foundation, foundation_path(bridge, support, index), section, top + height * math.tan(batter), height)
        for index, (foundation, section, top, height, batter) in enumerate(
            zip(
                column_foundations(support),
                [described_runs(columns, index)[0].foot for index in range(columns.count)],
                columns.positions,
                columns.heights,
                columns.batters,
                strict=True,
            )
        )
    ]


def foundation_faults(bridge: Bridge, support: Abutment | Bent) -> Iterator[Fault]:
    """Find what is impossible in the foundations of one support."""
    sites = _sites(bridge, support)
    for site in {site.at: site for site in sites}.values():
        if isinstance(site.foundation, SpreadFooting):
            yield from _spread_footing(bridge, support, site.foundation, site.at)
        elif isinstance(site.foundation, Shaft | PileGroup):
            yield from _pile_depth(bridge, support, site.foundation, site)
        if isinstance(site.foundation, PileGroup):
            yield from _pile_layout(bridge, support, site.foundation, site.at)
            yield from _pile_cap(bridge, support, site.foundation, site)
    for right, left in pairwise(sites):
        if _reach(bridge, right, 1) + _reach(bridge, left, -1) > _SLACK * (left.offset - right.offset):
            message = f"the foundations of the columns of {support.name} overlap"
            yield Fault(message, "each column has its own: make it narrower", *left.at)
            return
    yield from _crossing_piles(bridge, support, sites)


def _within_soil(bridge: Bridge, support: Abutment | Bent, name: str, reach: float, at: KeyPath) -> Iterator[Fault]:
    if (depth := bridge.soils[name].depth) < reach * (1 - 1e-9):
        message = f"soil '{name}' is {depth:.4g} m deep, but the foundation of {support.name} reaches {reach:.4g} m"
        yield Fault(message, "add layers down to its tip", *at)


def _spread_footing(bridge: Bridge, support: Abutment | Bent, footing: SpreadFooting, at: KeyPath) -> Iterator[Fault]:
    if isinstance(support, Bent) and footing.count > 1:
        yield Fault(f"each column of {support.name} has one footing", "remove 'count'", *at, "count")
    if footing.scour > _SLACK * footing.base_depth:
        fix = "set it deeper with 'depth', or put it on piles"
        yield Fault(f"the scour undermines the footing of {support.name}", fix, *at, "scour")
    yield from _within_soil(bridge, support, footing.soil, footing.base_depth, at)


def _pile_outline(bridge: Bridge, piles: Shaft | PileGroup, site: _Site) -> Outline:
    return bridge.sections[piles.section or site.section].outline


def _pile_depth(bridge: Bridge, support: Abutment | Bent, piles: Shaft | PileGroup, site: _Site) -> Iterator[Fault]:
    size, name = _pile_outline(bridge, piles, site).transverse, support.name
    tips = [piles.length]
    if isinstance(piles, PileGroup):
        tips = [piles.head_depth + piles.length / math.hypot(1.0, pile.run_x, pile.run_y) for pile in piles.piles]
    if piles.length < 2 * size:
        yield Fault(f"the piles of {name} are under two diameters long", "check the length's unit", *site.at, "length")
    elif min(tips) - piles.scour < 2 * size:
        state, key = (" after scour", "scour") if piles.scour else ("", "length")
        left = "do not reach the soil" if min(tips) <= piles.scour else "are under two diameters into the soil"
        yield Fault(f"the piles of {name} {left}{state}", "lengthen them", *site.at, key)
    yield from _within_soil(bridge, support, piles.soil, max(tips), site.at)


def _pile_layout(bridge: Bridge, support: Abutment | Bent, group: PileGroup, at: KeyPath) -> Iterator[Fault]:
    size, name = bridge.sections[group.section].outline.transverse, support.name
    if group.spacing and group.spacing < 2 * size:
        yield Fault(f"the piles of {name} are under two diameters apart", "space them wider", *at, "spacing")
    if group.is_plain:
        return
    plan = np.array(group.piles)[:, :2]
    for index in range(1, len(group.positions or ())):
        distances = np.linalg.norm(plan[:index] - plan[index], axis=1)
        if _SLACK * distances.min() < 2 * size:
            fault = "overlap" if distances.min() < size else "are under two diameters apart"
            message = f"piles {distances.argmin() + 1} and {index + 1} of {name} {fault}"
            yield Fault(message, "space them wider", *at, "positions", index)
            return
    is_held_by_deck = isinstance(support, Abutment) and support.connection == "integral"
    in_one_line = np.linalg.matrix_rank(plan - plan[0], tol=size / 2) < 2
    if group.head == "pinned" and in_one_line and not is_held_by_deck:
        yield Fault(f"{name} stands on one line of pinned piles", "add a row, or fix their heads", *at, "head")


def _outside(group: PileGroup, pile: Outline, length: float | None, width: float | None) -> int | None:
    """Find the first pile whose head is not wholly under a cap of these sizes."""
    reach = 2 * np.abs(np.array(group.piles)[:, :2]) + (pile.longitudinal, pile.transverse)
    beyond = np.flatnonzero((reach > _SLACK * np.array([length or math.inf, width or math.inf])).any(axis=1))
    return int(beyond[0]) if len(beyond) else None


def _pile_cap(bridge: Bridge, support: Abutment | Bent, group: PileGroup, site: _Site) -> Iterator[Fault]:
    cap = group.cap
    if cap and (index := _outside(group, _pile_outline(bridge, group, site), cap.length, cap.width)) is not None:
        key = ("positions", index) if group.positions else ("cap",)
        yield Fault(f"a pile of {support.name} stands outside its cap", "enlarge the cap", *site.at, *key)
    if isinstance(support, Abutment):
        return
    at, footing, column = (*bridge.path_of(support), "footing"), support.footing, bridge.sections[site.section].outline
    if cap and (column.longitudinal > _SLACK * cap.length or column.transverse > _SLACK * cap.width):
        yield Fault(f"a column of {support.name} is wider than its pile cap", "enlarge the cap", *site.at, "cap")
    if support.columns.foundation:  # `footing` may then be there for another column
        return
    if cap and (repeated := [key for key in ("length", "width", "thickness") if footing.given(key)]):
        yield Fault(f"the foundation's 'cap' gives the {repeated[0]} already", "remove it here", *at, repeated[0])
    if group.positions and footing.piles and any(map(footing.piles.given, ("rows", "per_row", "spacing"))):
        yield Fault("the foundation's 'positions' give the layout already", "keep only the resistances", *at, "piles")


def _reach(bridge: Bridge, site: _Site, side: int) -> float:
    """Give how far the top of a foundation reaches from its column, to the left (1) or to the right (-1)."""
    foundation = site.foundation
    if isinstance(foundation, SpreadFooting):
        return foundation.width / 2
    if not isinstance(foundation, Shaft | PileGroup):
        return 0.0
    radius = _pile_outline(bridge, foundation, site).transverse / 2
    if isinstance(foundation, Shaft):
        return radius
    return foundation.cap.width / 2 if foundation.cap else radius + max(side * pile.y for pile in foundation.piles)


def _crossing_piles(bridge: Bridge, support: Abutment | Bent, sites: list[_Site]) -> Iterator[Fault]:
    """Find a battered pile that runs into another below ground, in its own group or in the next."""
    groups = [(site, site.foundation) for site in sites if isinstance(site.foundation, PileGroup)]
    if all(group.is_plain for _, group in groups):
        return
    rows, paths = [], []
    for site, group in groups:
        top, size = (
            site.height + (group.cap.thickness if group.cap else 0.0),
            _pile_outline(bridge, group, site).least,
        )
        for index, (x, y, run_x, run_y) in enumerate(group.piles):
            bottom = top + group.length / math.hypot(1.0, run_x, run_y)
            rows.append((x - run_x * top, y + site.offset - run_y * top, run_x, run_y, top, bottom, size))
            paths.append((*site.at, "positions", index) if group.positions else (*site.at, "batter"))
    start, run, (tops, bottoms, sizes) = np.array(rows)[:, :2], np.array(rows)[:, 2:4], np.array(rows)[:, 4:].T
    for index in np.flatnonzero(run.any(axis=1)).tolist():
        apart, closing = start - start[index], run - run[index]
        upper, lower = np.maximum(tops, tops[index]), np.minimum(bottoms, bottoms[index])
        nearest = np.clip(-(apart * closing).sum(axis=1) / np.maximum((closing**2).sum(axis=1), 1e-12), upper, lower)
        distances = np.linalg.norm(apart + closing * nearest[:, None], axis=1)
        meets = (upper <= lower) & (_SLACK * distances < (sizes + sizes[index]) / 2)
        meets[index] = False
        if meets.any():
            below = float(nearest[meets][0] - tops[index])
            message = f"a battered pile of {support.name} runs into another, {below:.3g} m below its head"
            yield Fault(message, "stagger the piles, or change the batter", *paths[index])
            return


def footing_faults(bridge: Bridge) -> Iterator[Fault]:
    """Find footings that overlap or that miss their piles, by the sizes that only checks and drawings read.

    These rules do not apply to an archive, which must open whatever version made it.
    """
    for bent in bridge.bents:
        footing, at, sites = bent.footing, (*bridge.path_of(bent), "footing"), _sites(bridge, bent)
        reaches = [_reach(bridge, site, 1) if _is_sized(site) else (footing.width or 0.0) / 2 for site in sites]
        for (right, near), (left, far) in pairwise(zip(sites, reaches, strict=True)):
            if footing.width and near + far > _SLACK * (left.offset - right.offset):
                fix = "each column has its own: give its share of a combined footing"
                yield Fault(f"the footings of the columns of {bent.name} overlap", fix, *at, "width")
                break
        for site in sites:
            if not _is_sized(site) and _misses_its_piles(bridge, bent, site):
                yield Fault(f"a pile of {bent.name} stands outside its cap", "enlarge the footing", *at)
                break
    for span, ends in zip(bridge.spans, pairwise(bridge.supports), strict=False):
        lengths = [max(map(_length, _sites(bridge, support))) for support in ends]
        if all(isinstance(support, Bent) for support in ends) and sum(lengths) / 2 > _SLACK * span.length:
            message = f"the footings of {ends[0].name} and {ends[1].name} overlap"
            yield Fault(message, "shorten them", *_sites(bridge, ends[1])[0].at)


def _length(site: _Site) -> float:
    """Give the longitudinal size of a modelled footing or pile cap, or 0 where there is none."""
    if isinstance(site.foundation, PileGroup) and site.foundation.cap:
        return site.foundation.cap.length
    return site.foundation.length if isinstance(site.foundation, SpreadFooting) else 0.0


def _is_sized(site: _Site) -> bool:
    """Tell whether a foundation's own keys give its size, so that the bent's `footing` does not."""
    return isinstance(site.foundation, Shaft) or _length(site) > 0


def _misses_its_piles(bridge: Bridge, bent: Bent, site: _Site) -> bool:
    footing, group = bent.footing, site.foundation
    if isinstance(group, PileGroup):
        return _outside(group, _pile_outline(bridge, group, site), footing.length, footing.width) is not None
    if not (footing.piles and footing.piles.spacing):
        return False
    sides = ((footing.piles.rows, footing.length), (footing.piles.per_row, footing.width))
    return any(count and size and (count - 1) * footing.piles.spacing > _SLACK * size for count, size in sides)
