"""Columns that differ within a bent, lean, are tall, or change along their height."""

import copy
import math

from tests.support.random_supports import chance, m, sometimes

_ALONG_HEIGHT = ("segments", "tapers_to", "flare", "two_way_hinge", "cutoffs", "splices", "hoop_zones")
_SOLID = ("circular", "rectangular")
_CONCRETE = (*_SOLID, "wall", "hollow")


def _metres(length):
    return float(length.removesuffix(" m"))


def _bents(description):
    return [support for support in description["supports"] if support["type"] == "bent"]


def _heights(bent):
    height = bent["columns"]["height"]
    return [_metres(each) for each in (height if isinstance(height, list) else [height])]


def _pick(draw, description, kinds=None, *, suits=lambda bent: True):
    """A bent whose columns have the plain section `column`, on a base that leaves room for another. None if none."""
    section = description["sections"]["column"]
    is_simple = not set(section.get("bars", {})) - {"count", "size", "steel", "lap"} and "jacket" not in section
    if kinds and not (section["type"] in kinds and is_simple and "count" in section.get("bars", ())):
        return None
    bents = [
        bent
        for bent in _bents(description)
        if bent["columns"]["section"] == "column"
        and not {*_ALONG_HEIGHT, "batter", "offsets", "foundation"} & set(bent["columns"])
        and not {"struts", "infill"} & set(bent)
        and suits(bent)
    ]
    return draw.choice(bents) if bents else None


def _is_frame(bent):
    return bent["columns"].get("count", 1) > 1


def _has_no_shaft(bent):
    return not (isinstance(base := bent.get("foundation"), dict) and base["type"] == "shaft")


def _resized(description, name, factor, *, bars=1.0):
    """Adds the column's section at another size, and returns its name."""
    section = copy.deepcopy(description["sections"]["column"])
    for key in ("diameter", "width", "depth", "thickness"):
        if key in section:
            section[key] = m(factor * _metres(section[key]))
    section["bars"].pop("lap", None)
    section["bars"]["count"] = 2 * max(round(bars * section["bars"]["count"] / 2), 3)
    description["sections"][name] = section
    return name


def unlike_sections(draw, description):
    if not (bent := _pick(draw, description, _SOLID, suits=lambda each: _is_frame(each) and _has_no_shaft(each))):
        return False
    names = ["column"] * bent["columns"]["count"]
    names[draw.randrange(len(names))] = _resized(description, "stouter column", 1.15, bars=1.3)
    bent["columns"]["section"] = names
    return True


def uneven_offsets(draw, description):
    if "deck" not in description or not (bent := _pick(draw, description, suits=_is_frame)):
        return False
    columns = bent["columns"]
    spacing, shift = _metres(columns.pop("spacing")), draw.uniform(-0.15, 0.15)
    places = [index - (columns["count"] - 1) / 2 + shift for index in range(columns["count"])]
    places[-1] += draw.uniform(0.02, 0.1)
    columns["offsets"] = [m(spacing * place) for place in places]
    return True


def offset_column(draw, description):
    def suits(bent):
        return not _is_frame(bent) and "head" not in bent["columns"]

    if "deck" not in description or not (bent := _pick(draw, description, _SOLID, suits=suits)):
        return False
    bent["columns"]["offsets"] = [m(draw.choice((-1, 1)) * draw.uniform(0.15, 0.4))]
    return True


def unlike_ends(draw, description):
    def suits(bent):
        is_held = not {"bearings", "connection", "footing"} & set(bent) and "head" not in bent["columns"]
        return _is_frame(bent) and is_held and bent["foundation"] != "pinned"

    if "deck" not in description or not (bent := _pick(draw, description, suits=suits)):
        return False
    columns = bent["columns"]
    key, usual = ("head", "fixed") if chance(draw, 0.5) else ("foundation", bent.pop("foundation"))
    columns[key] = [copy.deepcopy(usual) for _ in range(columns["count"])]
    columns[key][draw.randrange(columns["count"])] = "pinned"
    return True


def battered_columns(draw, description):
    if not (bent := _pick(draw, description, suits=_is_frame)):
        return False
    bent["columns"]["batter"] = f"{draw.uniform(3, 8):.1f} deg"
    return True


def stepped_column(draw, description):
    if not (bent := _pick(draw, description, _CONCRETE, suits=_has_no_shaft)):
        return False
    section = _resized(description, "lower column", 1.2, bars=1.3)
    bent["columns"]["segments"] = [{"length": m(draw.uniform(0.1, 0.45) * min(_heights(bent))), "section": section}]
    return True


def tapered_column(draw, description):
    if not (bent := _pick(draw, description, _CONCRETE, suits=_has_no_shaft)):
        return False
    bent["columns"] |= {"section": _resized(description, "column foot", 1.25), "tapers_to": "column"}
    return True


def flared_column(draw, description):
    if not (bent := _pick(draw, description, _SOLID)):
        return False
    flare = {"length": m(draw.uniform(0.2, 0.3) * min(_heights(bent))), "section": _resized(description, "flare", 1.4)}
    bent["columns"]["flare"] = flare | sometimes(draw, 0.5, gap="0.1 m")
    return True


def two_way_hinge(draw, description):
    def suits(bent):
        is_held = not {"bearings", "connection"} & set(bent) and "head" not in bent["columns"]
        return _is_frame(bent) and is_held and _has_no_shaft(bent) and bent.get("foundation") != "pinned"

    if "deck" not in description or not (bent := _pick(draw, description, _SOLID, suits=suits)):
        return False
    throat = {"section": _resized(description, "throat", 0.7, bars=0.35), "gap": "0.05 m"}
    bent["columns"]["two_way_hinge"] = {draw.choice(("base", "base", "top")): throat}
    return True


def hoop_zones(draw, description):
    if not (bent := _pick(draw, description, _CONCRETE)):
        return False
    zone = m(draw.uniform(0.2, 0.33) * min(_heights(bent)))
    spacing = 2 * _metres(description["sections"]["column"]["transverse"]["spacing"])
    bent["columns"]["hoop_zones"] = {"base": zone, "top": zone, "between": {"spacing": m(min(spacing, 0.45))}}
    return True


def bar_cutoff(draw, description):
    if not (bent := _pick(draw, description, _CONCRETE)):
        return False
    remaining = 2 * math.ceil(draw.uniform(0.5, 0.7) * description["sections"]["column"]["bars"]["count"] / 2)
    bent["columns"]["cutoffs"] = [{"height": m(draw.uniform(0.4, 0.6) * min(_heights(bent))), "remaining": remaining}]
    return True


def raised_splice(draw, description):
    if not (bent := _pick(draw, description, _CONCRETE)):
        return False
    height = m(draw.uniform(0.35, 0.5) * min(_heights(bent)))
    bent["columns"]["splices"] = [{"height": height, "lap": m(draw.uniform(0.8, 1.4))}]
    return True


def tall_pier(draw, description):
    if not (bent := _pick(draw, description, ("hollow",), suits=lambda each: each.get("foundation") == "fixed")):
        return False
    section = description["sections"]["column"]
    factor = 3.5 / _metres(section.get("diameter") or section["width"])
    name = _resized(description, "tall column", max(factor, 1.0), bars=max(factor, 1.0))
    bent["columns"] |= {"section": name, "height": m(draw.uniform(30, 38))}
    return True


def _negated(quantity):
    return quantity[1:] if quantity.startswith("-") else f"-{quantity}"


def mirror(description):
    for columns in (bent["columns"] for bent in _bents(description)):
        for key in ("section", "head", "foundation", "offsets", "batter"):
            if isinstance(columns.get(key), list):
                columns[key].reverse()
                if key in ("offsets", "batter"):
                    columns[key] = [_negated(each) for each in columns[key]]


turn_round = mirror

FEATURES = [
    unlike_sections,
    uneven_offsets,
    offset_column,
    unlike_ends,
    battered_columns,
    stepped_column,
    tapered_column,
    flared_column,
    two_way_hinge,
    hoop_zones,
    bar_cutoff,
    raised_splice,
    tall_pier,
]
