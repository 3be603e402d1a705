"""Sections of other shapes, piles of steel, timber and prestressed concrete, and reinforcement as detailed."""

import math

from tests.support.helpers import X, Y
from tests.support.random_supports import chance, kn, m, sometimes

_PLAIN_KEYS = {"type", "diameter", "width", "depth", "thickness", "concrete", "cover", "bars", "transverse"}
_PLAIN_COLUMN_KEYS = {"section", "height", "count", "spacing", "offsets", "head", "anchorage"}


def _metres(text):
    return float(text.split()[0])


def _bents(description):
    return [support for support in description["supports"] if support["type"] == "bent"]


def _column(description, *types):
    """The columns' section, if it is of one of these types, is the only one, and has no other feature yet."""
    section, bents = description["sections"]["column"], _bents(description)
    plain = all(bent["columns"]["section"] == "column" and set(bent["columns"]) <= _PLAIN_COLUMN_KEYS for bent in bents)
    if not bents or not plain or section["type"] not in types:
        return None
    if section["type"] == "elastic":
        return section
    simple = set(section) <= _PLAIN_KEYS and set(section["bars"]) <= {"count", "size", "steel", "lap"}
    return section if simple and not {"cross_ties", "cores"} & set(section["transverse"]) else None


def _reshape(section, **keys):
    """Swap a section's sizes for others, and its type too."""
    for key in ("diameter", "width", "depth", "thickness"):
        section.pop(key, None)
    section.update(keys)
    section["bars"]["count"] = 4 * math.ceil(section["bars"]["count"] / 4)


def _tie(section, along, across):
    section["transverse"] |= {"type": "tie", "legs": {X: 2 + int(across / 0.4), Y: 2 + int(along / 0.4)}}


def _points(points):
    return [[f"{x:.4f} m", f"{y:.4f} m"] for x, y in points]


def oblong_section(draw, description):
    if not (section := _column(description, "circular")):
        return False
    size = _metres(section["diameter"])
    sizes = draw.sample([m(0.85 * size), m(1.2 * size)], 2)
    _reshape(section, type="oblong", width=sizes[0], depth=sizes[1])
    section["bars"] |= sometimes(draw, 0.7, interlocking={"count": 4})
    return True


def octagonal_section(draw, description):
    if not (section := _column(description, "circular")):
        return False
    size = _metres(section["diameter"])
    _reshape(section, type="octagonal", width=m(size))
    if chance(draw, 0.4):
        section |= {"depth": m(0.8 * size), "chamfer": m(0.12 * size)}
        _tie(section, 0.8 * size, size)
    return True


def polygon_section(draw, description):
    """A trapezium, a tee, a shape with no symmetry, or a hexagon with a hole off its centre."""
    if not (section := _column(description, "circular")):
        return False
    size = _metres(section["diameter"])
    shapes = [
        [(0, -0.55), (0.9, -0.35), (0.9, 0.35), (0, 0.55)],
        [(0, -0.6), (0.5, -0.6), (0.5, -0.3), (1.1, -0.3), (1.1, 0.3), (0.5, 0.3), (0.5, 0.6), (0, 0.6)],
        [(0, -0.5), (0.9, -0.5), (0.85, 0.35), (0.1, 0.55)],
        [(-0.4, -0.55), (0.4, -0.55), (0.6, 0), (0.4, 0.55), (-0.4, 0.55), (-0.6, 0)],
    ]
    shape = draw.choice(shapes)
    _reshape(section, type="polygon", points=_points((size * x, size * y) for x, y in shape))
    _tie(section, size, size)
    if shape is shapes[-1]:
        section["holes"] = [{"diameter": m(0.4 * size), "at": _points([(0, 0.08 * size)])[0]}]
    return True


def two_inertias(draw, description):
    if not (section := _column(description, "elastic")) or isinstance(section["inertia"], dict):
        return False
    inertia, ratio = _metres(section["inertia"]), draw.uniform(0.6, 1.8)
    section["inertia"] = {X: f"{inertia / ratio:.4g} m^4", Y: f"{inertia * ratio:.4g} m^4"}
    return True


def bundled_bars(draw, description):
    if not (section := _column(description, "circular", "rectangular")):
        return False
    bars, bundle = section["bars"], draw.choice((2, 2, 3))
    bars |= {"bundle": bundle, "count": 2 * bundle * max(round(bars["count"] / bundle / 2), 3)}
    return True


def inner_ring(draw, description):
    if not (section := _column(description, "circular", "rectangular")):
        return False
    section["bars"]["rings"] = [{"count": 8, "size": "25 mm", "inset": m(draw.uniform(0.1, 0.15))}]
    return True


def bars_per_face(draw, description):
    if not (section := _column(description, "rectangular", "wall")):
        return False
    half, width = section["bars"].pop("count") // 2, _metres(section["width"])
    share = width / (width + _metres(section.get("depth") or section["thickness"]))
    gaps = min(max(round(half * share * draw.uniform(0.9, 1.1)), 1), half - 1)
    section["bars"]["per_face"] = {"width": gaps + 1, "depth": half - gaps + 1}
    section["transverse"].pop("legs", None)
    section["transverse"]["cross_ties"] = {X: gaps // 2, Y: (half - gaps) // 2, **sometimes(draw, 0.5, size="16 mm")}
    return True


def tied_hollow_wall(draw, description):
    if not (section := _column(description, "hollow")):
        return False
    section["bars"]["rings"] = [{"count": 16, "size": "20 mm"}]
    section["transverse"]["cross_ties"] = {"spacing": m(draw.uniform(0.2, 0.35))}
    section["transverse"].pop("legs", None)
    return True


def rectangle_jacket(draw, description):
    if not (section := _column(description, "rectangular", "wall")):
        return False
    steel = {"type": "steel", "thickness": "12 mm", "steel": "plate"}
    wrap = {"type": "frp", "thickness": "6 mm", "modulus": "80 GPa", "rupture_strain": 0.012}
    section["jacket"] = {**draw.choice((steel, wrap)), "shape": draw.choice(("elliptical", "flat"))}
    return True


def _strands(area):
    """About 6 MPa of prestress."""
    count = 4 * max(round(6e6 * area / 150e3 / 4), 2)
    return {"count": count, "area": "0.00014 m^2", "force": kn(150e3)}


def prestressed_column(draw, description):
    section = _column(description, "circular")
    if not section or (size := _metres(section["diameter"])) > 1.4:
        return False
    section["prestress"] = _strands(0.6 * size**2)
    if chance(draw, 0.5):
        del section["bars"]
    else:
        section["bars"] = {"count": 12, "size": "28 mm", "steel": "rebar"}
    return True


def _short_span_bents(description):
    """Whether the columns are light and simply founded enough for a bent of driven piles to stand in for them."""
    bents = _bents(description)
    simple = all(bent.get("foundation", "fixed") == "fixed" and "offsets" not in bent["columns"] for bent in bents)
    return simple and "deck" not in description and _column(description, "circular", "rectangular")


def _pile_bent(description, section, load, height):
    description["sections"]["column"] = section
    description.pop("design", None)
    for bent in _bents(description):
        bent["columns"] = {"section": "column", "height": m(height), "count": 4, "spacing": "1.8 m"}
        bent["weight"] = kn(4 * load)


def h_pile_bent(draw, description):
    if not _short_span_bents(description):
        return False
    pile = {"type": "h-pile", "shape": draw.choice(("HP14x89", "HP14x117")), "web": draw.choice((X, Y))}
    _pile_bent(description, {**pile, "steel": "plate"}, draw.uniform(100e3, 200e3), draw.uniform(3, 4))
    return True


def timber_pile_bent(draw, description):
    if not _short_span_bents(description):
        return False
    description["materials"]["timber"] = {"type": "timber", "E": "10 GPa", "fb": "45 MPa", "fv": "6 MPa"}
    pile = {"type": "timber", "diameter": "0.4 m", "timber": "timber"}
    _pile_bent(description, pile, draw.uniform(30e3, 60e3), draw.uniform(2.5, 3.5))
    return True


def driven_piles(draw, description):
    """The piles of groups are of steel H, timber or prestressed concrete."""
    if description["sections"].get("pile", {}).get("type") != "filled-tube":
        return False
    spiral = {"type": "spiral", "size": "10 mm", "spacing": "75 mm", "steel": "rebar"}
    concrete = {"concrete": "concrete", "cover": "60 mm", "prestress": _strands(0.3), "transverse": spiral}
    pile = draw.choice(
        (
            {"type": "h-pile", "shape": "HP14x117", "web": draw.choice((X, Y)), "steel": "plate"},
            {"type": "timber", "diameter": "0.55 m", "timber": "timber"},
            {"type": "octagonal", "width": "0.6 m", **concrete},
            {"type": "rectangular", "width": "0.55 m", "depth": "0.55 m", **concrete},
        )
    )
    if pile["type"] == "timber":
        description["materials"]["timber"] = {"type": "timber", "E": "10 GPa", "fb": "45 MPa"}
    description["sections"]["pile"] = pile
    return True


FEATURES = [
    oblong_section, octagonal_section, polygon_section, two_inertias, bundled_bars, inner_ring, bars_per_face,
    tied_hollow_wall, rectangle_jacket, prestressed_column, h_pile_bent, timber_pile_bent, driven_piles,
]  # fmt: skip


def _reverse(description, axes):
    """Reverse some coordinates of every point of every polygon."""
    for section in description.get("sections", {}).values():
        if section["type"] != "polygon":
            continue
        points = [*section["points"], *section["bars"].get("at", [])]
        for hole in section.get("holes", []):
            points += hole.get("points") or [hole.get("at", ["0 m", "0 m"])]
        for point in points:
            for axis in axes:
                point[axis] = f"{-_metres(point[axis]) + 0.0:.12g} m"


def mirror(description):
    _reverse(description, [1])


def turn_round(description):
    _reverse(description, [0, 1])
