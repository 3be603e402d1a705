"""The reinforcement that is chosen, and the description that is written with it."""

import json

import numpy as np
import pytest

import quakespan
from quakespan.postproc.ddbd import profile
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.studies.design.rewrite import rewritten

from tests.postproc.ddbd.examples import BRIDGE, PIER, PULSE, designed
from tests.support.helpers import X, Y, command


@pytest.fixture(scope="module")
def bridge():
    return designed(BRIDGE)


def test_what_cannot_be_designed_gives_no_design(monkeypatch):
    with pytest.raises(NoDesign, match="more bars than fit"):
        designed(PIER, "design={drift: 0.008}")
    monkeypatch.setattr(profile, "MOST_PASSES", 2)
    with pytest.raises(NotConverged, match="did not settle"):
        designed(BRIDGE)


def test_minimum_steel_is_named_where_it_governs():
    assert "Minimum steel governs" in designed(PIER)["warnings"][-1]
    assert designed(PIER, PULSE)["sections"]["pier"]["bars_governed_by"] == "flexure"


@pytest.mark.long
def test_the_written_design_keeps_comments_runs_and_has_its_strength(analyse, tmp_path):
    out = tmp_path / "pier.yaml"
    document = json.loads(command("design", PIER, "--method", "ddbd", "--set", PULSE, "-o", out, "--json").stdout)
    assert all(line[line.index("#") :] in out.read_text() for line in PIER.read_text().splitlines() if "#" in line)
    run = analyse(out)
    push = run["pushover/bents/Pier/transverse"]
    assert push["displacement"][-1] > 0.35
    assert 1 <= np.interp(0.35, push["displacement"], push["base_shear"]) / document[Y]["base_shear"] <= 1.15
    assert {check["status"] for check in run.summary["checks"] if check["code"] == "ddbd"} == {"pass"}

    for edit, id, status in [
        ("sections.pier.bars.count=24", "flexure", "fail"),
        ("sections.pier.transverse.spacing=400 mm", "displacement-capacity", "fail"),
        ("supports.0.columns.height=4 m", "shear", "fail"),
        ("sections.pier.transverse=null", "flexure", "not-checked"),
    ]:
        assert analyse(out, edit, only="modal").statuses(id, code="ddbd") == {status}


def test_a_bridge_written_elsewhere_finds_its_files_and_passes(analyse, tmp_path):
    done = command("design", BRIDGE, "--set", "design.strain=damage-control", "-o", tmp_path / "b.yaml")
    assert "concrete: 0.01366" in (tmp_path / "b.yaml").read_text()  # printed as 0.0136; kept though shear adds hoops
    assert "Effective period" in done.stdout and "Governed by" in done.stdout
    summary = analyse(tmp_path / "b.yaml", only="modal").summary
    assert (summary["counts"]["fail"], summary["ddbd"][X]["base_shear"]) == (0, pytest.approx(14_950e3, rel=0.015))


def test_a_change_does_not_reach_what_shares_an_anchor(tmp_path):
    text = PIER.read_text().replace("sections:\n  pier:", "sections:\n  pier: &shared")
    (tmp_path / "in.yaml").write_text(text.replace("supports:", "  other: *shared\nsupports:"))
    bridge = quakespan.load(tmp_path / "in.yaml")
    (tmp_path / "out.yaml").write_text(
        rewritten(bridge, {("sections", "pier", "bars", "count"): 44}, tmp_path / "out.yaml")
    )
    sections = quakespan.load(tmp_path / "out.yaml").sections
    assert (sections["pier"].bars.count, sections["other"].bars.count) == (44, bridge.sections["other"].bars.count)
