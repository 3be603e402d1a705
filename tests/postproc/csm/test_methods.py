"""The methods on curves whose answers were worked by a separate program from the published formulas."""

import math

import pytest

from quakespan.postproc.csm.methods import METHODS
from quakespan.postproc.csm.solver import solve

from tests.postproc.csm.curves import HAZARD, bilinear
from tests.support.helpers import G

CASES = ((0.8, 0.25, 0.05), (0.3, 0.5, 0.05), (0.8, 0.25, -0.03))  # T0, ay, α
EXPECTED = {
    "atc40-a": (0.10479, 0.01793, 0.11091),
    "atc40-b": (0.12815, 0.02552, 0.14546),
    "atc40-c": (0.16737, 0.07443, 0.21769),
    "fema440": (0.14610, 0.04471, 0.14610),
    "newmark-hall": (0.12917, 0.03264, 0.12917),
    "krawinkler-nassar": (0.12164, 0.02713, 0.12728),
    "vidic": (0.10779, 0.02944, 0.10779),
    "miranda-bertero": (0.11002, 0.02900, 0.11002),
    "iwan-gates": (0.14131, 0.03716, 0.15757),
    "priestley": (0.16402, 0.05939, 0.17839),
    "wje": (0.12587, 0.03125, 0.13831),
    "kowalsky": (0.14116, 0.03785, 0.16646),
    "fema356": (0.12917, 0.03188, 0.14552),
    "fema440-cm": (0.13674, 0.03066, 0.13674),
    "n2": (0.14498, 0.04305, 0.14124),
    "nchrp": (0.15313, 0.03392, 0.19149),
}


@pytest.mark.parametrize("id", METHODS)
def test_worked_displacements(id):
    assert [solve(bilinear(*case), id, HAZARD).d for case in CASES] == pytest.approx(EXPECTED[id], rel=1e-3)


@pytest.mark.parametrize("id", METHODS)
def test_an_elastic_system_gives_the_elastic_displacement(id):
    for elastic in (bilinear(0.8, 0.9, 0.05), bilinear(0.8, 0.1, 1.0, ductility=2)):
        assert solve(elastic, id, HAZARD).d == pytest.approx(0.65 * G * 0.8 / (2 * math.pi) ** 2, rel=1e-5)


def test_a_softening_system_has_no_point_or_is_flagged():
    points = {id: solve(bilinear(0.8, 0.10, -0.10), id, HAZARD) for id in METHODS}
    none = {"fema440", "n2", "atc40-a", "atc40-b", "atc40-c", "iwan-gates", "priestley", "wje", "kowalsky", "nchrp"}
    assert {(points[id].status, points[id].d) for id in none} == {("no performance point", None)}
    assert all("instability" in points[id].no_pass_reason for id in ("newmark-hall", "fema356", "fema440-cm"))
    assert not solve(bilinear(*CASES[2]), "fema440-cm", HAZARD).no_pass_reason  # R = 3.25, and Rmax = 8.41
