"""Bents as frames, for the tests of their models, statics and checks."""

import copy

from tests.support.helpers import LONE_PIER, ROOT, described

OUTRIGGER = ROOT / "tests" / "faults" / "outrigger-rigid-cap" / "bridge.yaml"
CAP_STEEL = {
    "top_bars": {"count": 30, "size": "#14"},
    "bottom_bars": {"count": 50, "size": "#18"},
    "side_bars": {"count": 20, "size": "#14"},
    "stirrups": {"size": "#8", "spacing": "4 in", "legs": 6},
}


def overpass(columns, **bent):
    """Two 100 ft spans of a 42 ft box, on 4 ft columns that are 24 ft high."""
    description = described(OUTRIGGER, codes=[], model={"accuracy": "draft"})
    del description["soils"], description["materials"]["s"]
    description["supports"][1] = {"type": "bent", "columns": {"section": "col", "height": "24 ft", **columns}, **bent}
    return copy.deepcopy(description)


def lone_bent(columns, **bent):
    """Columns of the lone pier's section, 10 m high, under 4,000 kN and with no deck."""
    description = described(LONE_PIER, codes=[], motions={}, model={"accuracy": "draft", "p_delta": False})
    columns = {"section": "pier", "height": "10 m", **columns}
    description["supports"] = [{"type": "bent", "name": "Pier", "columns": columns, "weight": "4000 kN", **bent}]
    return copy.deepcopy(description)


def strut(height, **keys):
    return {"height": f"{height} m", "width": "1.2 m", "depth": "1 m", **keys}
