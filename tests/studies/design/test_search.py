"""design --method auto."""

import itertools
import json
import math

import pytest

import quakespan
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.studies.design.search import design_document

from tests.support.helpers import CASES, LONE_PIER, command, described

SPACE = {
    "bar_sizes": ["36 mm"],
    "bar_counts": [20, 36, 52, 68],
    "hoop_sizes": ["16 mm", "25 mm"],
    "bundles": [1],
    "spacings": ["100 mm", "75 mm"],
}


def pier(**changes):
    return described(LONE_PIER, motions={}, codes=["aashto-guide", "aashto-lrfd"], **changes)


@pytest.mark.long
def test_the_search_equals_an_exhaustive_one(analyse):
    passing = []
    for count, hoop, spacing in itertools.product(SPACE["bar_counts"], (16, 25), (100, 75)):
        edits = (f"bars.count={count}", f"transverse.size={hoop} mm", f"transverse.spacing={spacing} mm")
        if analyse(pier(), *(f"sections.pier.{edit}" for edit in edits)).summary["status"] == "pass":
            steel = count * 36**2 + hoop**2 * math.pi * (1700 - hoop) / spacing
            passing.append((steel, count, f"{hoop} mm", spacing / 1000))
    found = design_document(quakespan.load(pier(search=SPACE)))
    section = found["sections"]["pier"]
    assert 1 < len(passing) < 16 and found["runs"] < 12
    assert (section["bar_count"], section["transverse"]["size"], section["transverse"]["spacing"]) == min(passing)[1:]


@pytest.mark.long
def test_a_larger_diameter_is_taken_when_allowed_and_conflicts_are_named():
    strong = {"site": {"as": 0.8, "sds": 2.0, "sd1": 1.5}}
    with pytest.raises(NoDesign, match=r"flexure \(aashto-lrfd\)") as raised:
        design_document(quakespan.load(pier(**strong, search={**SPACE, "bar_counts": [20, 36]})))
    assert "longitudinal-steel" in str(raised.value)
    search = {**SPACE, "bar_counts": [36, 80], "diameters": ["1.8 m", "2.6 m"]}
    assert design_document(quakespan.load(pier(**strong, search=search)))["sections"]["pier"]["diameter"] == 2.6


@pytest.mark.validation
def test_the_handbook_bridge_is_made_to_pass(tmp_path):
    done = command("design", CASES / "four-span-box.yaml", "--method", "auto", "-o", tmp_path / "new.yaml", "--json")
    assert json.loads(done.stdout)["summary"]["status"] == "pass"
    assert "# with the columns, the published 7,070 kip" in (tmp_path / "new.yaml").read_text()
    assert command("run", tmp_path / "new.yaml").returncode == 0
