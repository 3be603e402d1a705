"""Outside its range, displacement-based design can fail a check but cannot pass one."""

import math

import pytest

import quakespan
from quakespan.studies.design.ddbd import design_document

from tests.support.helpers import CASES, LONE_PIER, X, Y, described


@pytest.mark.parametrize(("ductility", "status"), [(5.9, "pass"), (6.1, "not-checked")])
def test_displacement_based_design_passes_only_within_its_ductility(analyse, ductility, status):
    pier = described(LONE_PIER, motions={}, codes=[], design={"ductility": ductility})
    spectrum = "site.displacement_spectrum={corner_period: 6 s, corner_displacement: 1.1 m}"
    run = analyse(pier, spectrum, only="modal")
    assert run.summary["ddbd"][X]["supports"]["Pier"]["ductility"] == pytest.approx(ductility)
    assert run.statuses("flexure", code="ddbd") == {status}


@pytest.mark.parametrize(("degrees", "in_range"), [(85, True), (95, False)])
def test_a_design_may_straighten_a_curve_of_up_to_90_degrees(degrees, in_range):
    """Bridge Engineering Handbook, 2nd ed., Seismic Design, 6.3.3.7."""
    length = sum(span.length for span in quakespan.load(CASES / "ddbd-bridge.yaml").spans)
    bridge = quakespan.load(CASES / "ddbd-bridge.yaml", overrides=[f"deck.radius={length / math.radians(degrees)} m"])
    assert design_document(bridge)[Y]["in_range"] == in_range
