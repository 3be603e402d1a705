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
_TIED |= {
    "site": SITE,
    "codes": "all",
    "sections": _PIER["sections"],
    "materials": _TIED["materials"] | _PIER["materials"],
}

RUNS = [
    (_TIED, ()),
    (_TIED, ("supports.1.shock_transmission.force=20 kN", "supports.1.joint.link_slab.steel_ratio=0.001")),
]
