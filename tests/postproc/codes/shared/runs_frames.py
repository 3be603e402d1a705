"""Runs in which the checks of torsion, struts and infill walls pass, and in which they fail."""

from tests.postproc.codes.test_every_check import SITE, VIOLENT
from tests.support.frames import CAP_STEEL, lone_bent, strut

_WALL = {"thickness": "1.5 m", "height": "3 m", "bars": {"size": "#14", "spacing": "100 mm"}}
_STRUT = strut(11, width="3 m", depth="3 m", bars={"count": 70, "size": "#18"}, stirrups=CAP_STEEL["stirrups"])
_CAP = {"depth": "2.5 m", "width": "3 m", "weight": "500 kN", "length": "4 m", "stiffness": "gross", **CAP_STEEL}
_CHECKED = {"site": SITE, "codes": "all"}
BRACED = lone_bent({"count": 2, "spacing": "20 m", "height": "20 m"}, struts=[_STRUT], infill=_WALL) | _CHECKED
C_BENT = lone_bent({"offsets": ["0.05 m"]}, cap=_CAP) | _CHECKED
PIER = "supports.0"

RUNS = [
    (BRACED, ()),
    (
        BRACED,
        (
            f"{PIER}.struts.0.bars.count=2",
            f"{PIER}.struts.0.width=0.3 m",
            f"{PIER}.struts.0.stirrups={{size: 6 mm, spacing: 600 mm, legs: 2}}",
            f"{PIER}.infill={{thickness: 0.05 m, height: 3 m, bars: {{size: 6 mm, spacing: 600 mm}}}}",
        ),
    ),
    (C_BENT, ()),
    (
        C_BENT,
        (
            *VIOLENT,
            f"{PIER}.columns.offsets=[2 m]",
            f"{PIER}.cap.width=0.6 m",
            f"{PIER}.cap.stirrups={{size: 6 mm, spacing: 400 mm}}",
        ),
    ),
]
