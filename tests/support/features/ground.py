"""Features of the ground: battered and freely placed piles, pile caps, scour, rock, tabulated soil, footing bars."""

import copy
from itertools import pairwise

from tests.support.random_supports import m

_OPPOSITE = {"left": "right", "right": "left", "ahead": "behind", "behind": "ahead"}


def _metres(text):
    return float(text.split()[0])


def _foundations(support):
    listed = support.get("columns", {}).get("foundation") or [support.get("foundation")]
    return [each for each in listed if isinstance(each, dict)]


def _of_type(description, *kinds):
    """Each support with one of its foundations of these kinds."""
    return [(s, each) for s in description["supports"] for each in _foundations(s) if each["type"] in kinds]


def _grids(description):
    return [(support, group) for support, group in _of_type(description, "piles") if "rows" in group]


def _room(support):
    """The width that each column's foundation may take."""
    columns = support.get("columns", {})
    if offsets := columns.get("offsets"):
        places = list(map(_metres, offsets))
        return min((left - right for right, left in pairwise(places)), default=1e3)
    return _metres(columns["spacing"]) if columns.get("count", 2) > 1 and "spacing" in columns else 1e3


def battered_piles(draw, description):
    groups = _grids(description)
    for support, group in groups:
        batter = draw.choice((0.125, 0.2, 0.25))
        is_alone = _room(support) > 100
        group["batter"] = batter if is_alone and draw.random() < 0.5 else {"longitudinal": batter}
    return bool(groups)


def free_pile_layout(draw, description):
    """The grid, with one corner pile left out, and only its front row battered."""
    groups = [(support, group) for support, group in _grids(description) if group["rows"] * group["per_row"] > 4]
    for support, group in groups:
        rows, per_row, spacing = group.pop("rows"), group.pop("per_row"), _metres(group.pop("spacing"))
        group.pop("batter", None)
        lean = {"batter": draw.choice((0.125, 0.2)), "towards": "ahead"}
        group["positions"] = [
            {
                "x": m(spacing * (row - (rows - 1) / 2)),
                "y": m(spacing * (place - (per_row - 1) / 2)),
                **(lean if row == rows - 1 else {}),
            }
            for row in range(rows)
            for place in range(per_row)
        ][1:]
        group["length"] = m(_metres(group["length"]) + 3)
        support.get("footing", {}).pop("piles", None)
    return bool(groups)


def pile_cap(draw, description):
    groups = _grids(description)
    sizes = [[(g[key] - 0.4) * _metres(g["spacing"]) for key in ("rows", "per_row")] for _, g in groups]
    if not groups or any(min(size) < 4 or size[1] > _room(s) for (s, _), size in zip(groups, sizes, strict=True)):
        return False
    for (support, group), (length, width) in zip(groups, sizes, strict=True):
        thickness = max(1.5, max(length, width) / 5)
        depth = thickness + draw.choice((0, 0.5, -thickness - 1))
        group["cap"] = {"length": m(length), "width": m(width), "thickness": m(thickness), "depth": m(depth)}
        group["length"] = m(_metres(group["length"]) + 4)
        for key in ("length", "width", "thickness"):
            support.get("footing", {}).pop(key, None)
    return True


def scour(draw, description):
    founded = [each for support, each in _of_type(description, "shaft", "piles", "spread") if "columns" in support]
    for foundation in founded:
        if foundation["type"] == "spread":
            foundation["scour"] = m(draw.uniform(0.3, 0.9) * _metres(foundation["thickness"]))
        else:
            depth = draw.uniform(1, 3)
            foundation.update(scour=m(depth), length=m(_metres(foundation["length"]) + depth))
    return bool(founded)


def rock_socket(draw, description):
    if not _of_type(description, "shaft", "piles"):
        return False
    *above, last = description["soils"]["ground"]["layers"]
    rock = {"type": "rock", "thickness": last["thickness"], "unit_weight": "23 kN/m^3", "rqd": draw.randint(20, 90)}
    rock |= {"qu": f"{draw.uniform(1, 6):.2f} MPa", "modulus": f"{draw.uniform(200, 2000):.0f} MPa"}
    description["soils"]["ground"]["layers"] = [*above, rock]
    return True


def tabulated_soil(draw, description):
    if not _of_type(description, "shaft", "piles"):
        return False
    gain = draw.uniform(100, 300)  # kN/m for each m of depth
    description["soils"]["ground"]["p_y"] = [
        {
            "depth": m(depth),
            "y": ["5 mm", "20 mm", "60 mm"],
            "p": [f"{share * gain * (depth + 0.5):.1f} kN/m" for share in (0.4, 0.8, 1)],
        }
        for depth in (0, 4, 12)
    ]
    return True


def footing_bars(draw, description):
    bents = [support for support, _ in _of_type(description, "spread", "piles") if "columns" in support]
    mat = {"size": "32 mm", "spacing": f"{draw.choice((125, 150, 200))} mm"}
    steel = {"bars": mat, "top_bars": {**mat, "size": "25 mm"}, "stirrups": {"size": "16 mm", "spacing": "300 mm"}}
    for bent in bents:
        bent["footing"] = {**bent.get("footing", {}), **copy.deepcopy(steel)}
    return bool(bents)


FEATURES = (battered_piles, free_pile_layout, pile_cap, scour, rock_socket, tabulated_soil, footing_bars)


def _reflect(description, keys, words):
    for _, group in _of_type(description, "piles"):
        for pile in group.get("positions", ()):
            pile.update({key: f"{-_metres(pile[key]):.12g} m" for key in keys})
            if pile.get("towards") in words:
                pile["towards"] = _OPPOSITE[pile["towards"]]


def mirror(description):
    _reflect(description, "y", ("left", "right"))


def turn_round(description):
    _reflect(description, "xy", _OPPOSITE)
