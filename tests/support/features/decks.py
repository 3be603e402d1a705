"""Haunches, tapers, superelevation, steel and precast decks, suspended spans, clamped ends and added masses."""

import copy

from tests.support.helpers import X, Y
from tests.support.random_supports import chance, kn, m

_GIRDERS = {"AASHTO III": 1.143, "AASHTO IV": 1.372, "AASHTO V": 1.6, "BT-72": 1.829}  # by their depths
_DIRECTIONS = ([X, Y, "vertical"], [Y, "vertical"], [X, Y], [Y])


def _size(text):
    return float(text.split()[0]) * {"mm": 1e-3, "m": 1.0}[text.split()[1]]


def _spans(description):
    """The spans, each rewritten in place as a mapping."""
    spans = description["deck"]["spans"]
    spans[:] = [span if isinstance(span, dict) else {"length": span} for span in spans]
    return spans


def _written_spans(description):
    return [span for span in description.get("deck", {}).get("spans", []) if isinstance(span, dict)]


def _bents(description):
    return [support for support in description["supports"] if support["type"] == "bent"]


def _is_prismatic(description):
    """Whether there is a deck of one section, with no design that a varying deck would rule out."""
    if "deck" not in description or "design" in description:
        return False
    holders = [description["deck"], *_written_spans(description)]
    return not any(key in holder for holder in holders for key in ("haunch", "stations", "end_width"))


def _shape_type(description):
    return description.get("deck", {}).get("shape", {}).get("type")


def _deeper(properties, ratio):
    powers = {"area": 0.5, "i_vertical": 2.5, "i_lateral": 0.4, "j": 1.5, "centroid": 0.9}
    sizes = {key: text.split() for key, text in properties.items()}
    return {key: f"{float(size) * ratio ** powers[key]:.5g} {unit}" for key, (size, unit) in sizes.items()}


def haunched_deck(draw, description):
    if not _is_prismatic(description) or not _bents(description) or _shape_type(description) == "precast":
        return False
    deck, ratio = description["deck"], draw.uniform(1.2, 1.7)
    shortest = min(_size(span["length"]) for span in _spans(description))
    deck["haunch"] = {
        "depth": m(ratio * _size(deck["depth"])),
        "length": m(shortest * draw.uniform(0.2, 0.45)),
        "form": draw.choice(("linear", "parabolic")),
    }
    if "properties" in deck:
        deck["haunch"]["properties"] = _deeper(deck["properties"], ratio)
    return True


def deck_stations(draw, description):
    if not _is_prismatic(description) or "properties" not in description["deck"]:
        return False
    deck, span, ratio = description["deck"], draw.choice(_spans(description)), draw.uniform(1.1, 1.4)
    at = m(_size(span["length"]) * draw.uniform(0.3, 0.7))
    depth = m(ratio * _size(deck["depth"]))
    span["stations"] = [{"at": at, "depth": depth, "properties": _deeper(deck["properties"], ratio)}]
    return True


def widening_deck(draw, description):
    if not _is_prismatic(description) or not _shape_type(description):
        return False
    width = description["deck"]["width"]
    _spans(description)[-1] |= {"width": width, "end_width": m(_size(width) * draw.uniform(1.1, 1.3))}
    return True


def superelevated_deck(draw, description):
    if "deck" not in description:
        return False
    description["deck"]["superelevation"] = round(draw.choice((-1, 1)) * draw.uniform(0.02, 0.08), 3)
    return True


def steel_deck(draw, description):
    if not _is_prismatic(description) or _shape_type(description) != "steel-girder":
        return False
    deck = description["deck"]
    box = {"type": "steel-box", "web": "16 mm", "soffit": "20 mm", "cells": 1, "overhang": m(_size(deck["width"]) / 6)}
    if chance(draw, 0.6):
        del deck["concrete"]
        deck |= {"material": "plate", "shape": {**box, "slab": "14 mm", "stiffeners": {"slab": "8 mm"}}}
    else:
        deck["shape"] = {**box, "slab": "220 mm"}
    return True


def precast_girders(draw, description):
    if not _is_prismatic(description) or _shape_type(description) != "i-girder":
        return False
    deck = description["deck"]
    name = min(_GIRDERS, key=lambda name: abs(_GIRDERS[name] + 0.2 - _size(deck["depth"])))
    layout = {key: deck["shape"][key] for key in ("girders", "spacing")}
    deck["shape"] = {"type": "precast", "girder": name, "slab": "200 mm", **layout}
    deck["depth"] = m(_GIRDERS[name] + 0.2 + draw.uniform(0.02, 0.08))
    return True


def suspended_span(draw, description):
    supports = description["supports"]
    jointed = any("joint" in support for support in supports)
    if len(supports) < 4 or jointed or any("hinge" in s or "hinges" in s for s in _written_spans(description)):
        return False
    if "design" in description or any("bearings" in bent for bent in _bents(description)):
        return False
    span = _spans(description)[1]
    pads = {"type": "elastomeric", "count": 4, "stiffness": "2500 kN/m"}
    hinge = {"gap": "60 mm", "seat": "800 mm", "bearings": pads}
    shares = (draw.uniform(0.12, 0.22), draw.uniform(0.78, 0.88))
    span["hinges"] = [{"at": m(share * _size(span["length"])), **copy.deepcopy(hinge)} for share in shares]
    return True


def clamped_ends(draw, description):
    ends = [s for s in description["supports"] if s["type"] == "abutment" and s.get("connection") != "integral"]
    if not ends or "design" in description:
        return False
    for abutment in draw.sample(ends, draw.randint(1, len(ends))):
        abutment["clamped_in_plan"] = True
    return True


def live_load_mass(draw, description):
    if "deck" not in description:
        return False
    description["deck"]["added_mass"] = {
        "weight": f"{draw.uniform(8, 30):.1f} kN/m",
        "directions": list(draw.choice(_DIRECTIONS)),
        "dead_load": chance(draw, 0.4),
    }
    return True


def mass_on_cap(draw, description):
    if not _bents(description):
        return False
    draw.choice(_bents(description))["added_mass"] = {
        "weight": kn(draw.uniform(2e5, 7e5)),
        "directions": list(draw.choice(_DIRECTIONS)),
        "dead_load": chance(draw, 0.5),
    }
    return True


def columns_in_water(draw, description):
    if not _bents(description):
        return False
    bent = draw.choice(_bents(description))
    height = bent["columns"]["height"]
    shortest = min(map(_size, height if isinstance(height, list) else [height]))
    bent["water"] = {"depth": m(shortest * draw.uniform(0.3, 0.9))}
    return True


FEATURES = [
    haunched_deck, deck_stations, widening_deck, superelevated_deck, steel_deck, precast_girders, suspended_span,
    clamped_ends, live_load_mass, mass_on_cap, columns_in_water,
]  # fmt: skip


def mirror(description):
    if "superelevation" in description.get("deck", {}):
        description["deck"]["superelevation"] *= -1


def turn_round(description):
    mirror(description)
    for span in _written_spans(description):
        if "end_width" in span:
            span["width"], span["end_width"] = span["end_width"], span["width"]
        for places in (span.get("stations", []), span.get("hinges", [])):
            places.reverse()
            for place in places:
                place["at"] = f"{_size(span['length']) - _size(place['at']):.12g} m"
