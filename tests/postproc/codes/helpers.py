"""Bridges and helpers that the tests of several codes share."""

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.review import Review

from tests.support.helpers import CASES, KIP, LONE_PIER, ROOT, described

FAULTS = ROOT / "tests" / "faults" / "codes"
BASE, RUBBER = FAULTS / "world-base.yaml", FAULTS / "world-rub.yaml"
BOTH = "codes=[ec8, ntc-2008]"
EUROPEAN_SITE = {key: described(BASE)["site"][key] for key in ("ec8", "ntc")}
BOX, FHWA = CASES / "four-span-box.yaml", CASES / "two-span-three-column.yaml"
SECTION, ROUND = (cross_section(quakespan.load(case), "column") for case in (BOX, FHWA))
US = ["aashto-guide", "aashto-lrfd", "caltrans-sdc", "nchrp-12-49", "aashto-division-1a"]
BENTS, LOADS = ("Bent 2", "Bent 3", "Bent 4"), np.array([1755, 1967, 1870]) * KIP
ZONE_2, SDC_A, SKEWED = (FAULTS / f"us-{name}.yaml" for name in ("z2", "sdca", "skew"))
GUIDE, LRFD, CALTRANS, DIVISION = "aashto-guide", "aashto-lrfd", "caltrans-sdc", "aashto-division-1a"
HOOPS = "sections.column.transverse"
NO_LAP, GOOD_HOOPS = "sections.column.bars.lap=null", (f"{HOOPS}.size=#7", f"{HOOPS}.spacing=4 in")
STRONG_SITE = "site={as: 0.6, sds: 1.5, sd1: 1.0}"
WORLD_CODES, WORLD_SITE = described(BASE)["codes"], described(BASE)["site"]


def near(expected, rel=4e-3):
    return pytest.approx(expected, rel=rel)


def one(run, id, component="", direction=None, code=None):
    (check,) = run.checks(id, component, direction, code)
    return check


def european_pier(analyse, *edits):
    return analyse(
        described(LONE_PIER, motions={}, site=EUROPEAN_SITE, codes=["ec8", "ntc-2008"]), *edits, only="spectrum"
    )


def behaviour_factors(code, response):
    return review_of(code, response).demands.reduction_factors


def review_of(code, response):
    return Review(CODES[code], response)


def nchrp_pier(analyse, *edits, only="spectrum"):
    return analyse(described(LONE_PIER, motions={}, site=WORLD_SITE, codes=["nchrp-12-49"]), *edits, only=only)
