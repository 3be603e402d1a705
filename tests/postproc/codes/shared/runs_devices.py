"""Runs in which shock transmission units and link slabs pass and fail under every code."""

from tests.postproc.codes.test_every_check import SITE
from tests.support.helpers import LONE_PIER, Y, described, two_spans

_PIER = described(LONE_PIER)
_SLAB = {"length": "2 m", "thickness": "0.2 m", "steel_ratio": 0.08}
_BENT = {
    "bearings": {"type": "elastomeric", "count": 2, "stiffness": "2 MN/m"},
    "shock_transmission": {"force": "50 MN"},
    "joint": {"link_slab": _SLAB},
}
_TIED = two_spans(_BENT, {"section": "pier"}, ends={Y: "fixed"})
_TIED["deck"]["properties"] = {
    "area": "5 m^2",
    "i_vertical": "2 m^4",
    "i_lateral": "40 m^4",
    "j": "4 m^4",
    "centroid": "1 m",
}
_TIED |= {
    "site": SITE,
    "codes": "all",
    "sections": _PIER["sections"],
    "materials": _TIED["materials"] | _PIER["materials"],
}

_WEAK = ("supports.1.shock_transmission.force=20 kN", "supports.1.joint.link_slab.steel_ratio=0.001")
_ISOLATED = ("codes=[aashto-isolation]", "supports.1.bearings={type: lead-rubber, count: 2, qd: 60 kN, kd: 2 MN/m}")

RUNS = [
    (_TIED, ()),
    (_TIED, _WEAK),
    (_TIED, _ISOLATED),
    (_TIED, (*_ISOLATED, *_WEAK)),
]
