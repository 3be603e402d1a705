"""Bents as frames: flexible caps, outriggers, C-bents, struts and infill walls."""

from tests.support.random_supports import chance, m

_PLAIN_COLUMNS = {"section", "height", "count", "spacing", "head", "anchorage"}
_STIRRUPS = {"size": "#6", "legs": 4, "spacing": "150 mm"}


def _metres(length):
    return float(length.removesuffix(" m"))


def _size(description):
    section = description["sections"]["column"]
    given = [_metres(section[key]) for key in ("diameter", "width", "depth") if key in section]
    return max(given, default=1.5)


def _height(bent):
    height = bent["columns"]["height"]
    return min(map(_metres, height if isinstance(height, list) else [height]))


def _is_frame(bent):
    return bent["columns"].get("count", 1) > 1


def _pick(draw, description, suits=lambda bent: True):
    """A bent under a deck, with plain columns and no other feature of frames. None if there is none."""
    bents = [
        bent
        for bent in description["supports"]
        if bent["type"] == "bent"
        and bent["columns"]["section"] == "column"
        and set(bent["columns"]) <= _PLAIN_COLUMNS
        and not {"struts", "infill"} & set(bent)
        and "stiffness" not in bent.get("cap", {})
        and suits(bent)
    ]
    return draw.choice(bents) if bents and "deck" in description else None


def _make_flexible(draw, description, bent):
    size = min(_size(description), 2.5)
    bars = {"count": 16, "size": "#11"}
    cap = {"width": m(size + 0.6), "top_bars": bars, "bottom_bars": bars, "stirrups": _STIRRUPS, **bent.get("cap", {})}
    stiffness = draw.choice(("cracked", "gross"))
    bent["cap"] = {**cap, "side_bars": {"count": 8, "size": "#9"}, "stiffness": stiffness, "concrete": "concrete"}


def flexible_cap(draw, description):
    """On a single column, it is a hammerhead."""
    if not (bent := _pick(draw, description)):
        return False
    _make_flexible(draw, description, bent)
    return True


def outrigger(draw, description):
    def suits(bent):
        return bent["columns"].get("count") == 2 and "head" not in bent["columns"] and "skew" not in bent

    if not (bent := _pick(draw, description, suits)) or not isinstance(description["deck"].get("width"), str):
        return False
    _make_flexible(draw, description, bent)
    outer = _metres(description["deck"]["width"]) / 2 + _size(description)
    inner = outer if chance(draw, 0.5) else _metres(bent["columns"]["spacing"]) / 2
    del bent["columns"]["spacing"]
    bent["columns"]["offsets"] = [m(-inner), m(outer)]
    return True


def c_bent(draw, description):
    def suits(bent):
        return not _is_frame(bent) and "head" not in bent["columns"] and bent.get("foundation", "fixed") == "fixed"

    if not (bent := _pick(draw, description, suits)):
        return False
    _make_flexible(draw, description, bent)
    bent["columns"]["offsets"] = [m(draw.choice((-1, 1)) * draw.uniform(0.2, 0.4) * _size(description))]
    return True


def struts(draw, description):
    size = _size(description)
    if not (bent := _pick(draw, description, lambda bent: _is_frame(bent) and _height(bent) > 6 * size)):
        return False
    strut = {"height": m(draw.uniform(0.4, 0.6) * _height(bent)), "width": m(0.8 * size), "depth": m(size)}
    bent["struts"] = [{**strut, "concrete": "concrete", "bars": {"count": 12, "size": "#11"}, "stirrups": _STIRRUPS}]
    return True


def infill_wall(draw, description):
    size = _size(description)
    if not (bent := _pick(draw, description, lambda bent: _is_frame(bent) and _height(bent) > 4 * size)):
        return False
    bent["infill"] = {"thickness": "0.4 m", "concrete": "concrete", "bars": {"size": "#6", "spacing": "200 mm"}}
    if chance(draw, 0.6):
        bent["infill"]["height"] = m(draw.uniform(0.2, 0.4) * _height(bent))
    return True


FEATURES = [flexible_cap, outrigger, c_bent, struts, infill_wall]
