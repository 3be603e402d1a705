"""A bent of unlike columns: each kind is checked with its own section, and is named in its records.

These tests change the structure once it is laid out, so that both columns keep the demands of one analysis.
"""

from dataclasses import replace

import pytest

from quakespan.archive.reader import Archive
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.assess import assess_codes, check_columns
from quakespan.postproc.codes.shared.balance import balanced_columns
from quakespan.postproc.response.response import Response

from tests.postproc.codes.helpers import WORLD_SITE
from tests.support.helpers import STARTER, described

AASHTO = ["aashto-guide", "aashto-lrfd", "caltrans-sdc", "nchrp-12-49", "aashto-division-1a"]
EUROPEAN = ["ntc-2008", "ec8"]
ALL = [*AASHTO, *EUROPEAN, "china", "japan"]  # but the isolation guide, which covers isolated bridges only


def bridge():
    """The starter with close hoops, and a spare section that has far too few bars and hoops."""
    description = described(STARTER, codes=ALL, model={"accuracy": "draft"})
    description["site"].update({key: WORLD_SITE[key] for key in ("ec8", "ntc", "china", "japan")})
    sound = description["sections"]["column"]
    sound["transverse"].update(size="#8", spacing="3.5 in")
    description["sections"]["weak"] = {
        **sound,
        "bars": {**sound["bars"], "count": 14, "size": "#8"},
        "transverse": {**sound["transverse"], "size": "#3", "spacing": "24 in"},
    }
    return description


def with_weak_column(run):
    response = Response(Archive(run.response.archive.path))
    column = response.columns(response.bridge.bents[0])[1]
    column.segments = [replace(column.segments[0], section="weak", foot="weak", head="weak", written="weak")]
    column.hinges = [replace(hinge, section="weak") for hinge in column.hinges]
    return response


@pytest.fixture(scope="module")
def weakened(analyse):
    return with_weak_column(analyse({**bridge(), "codes": []}, only="modal"))


@pytest.mark.parametrize(
    ("id", "code"),
    [*(("transverse-spacing", code) for code in ALL), *(("longitudinal-steel", code) for code in AASHTO)],
)
def test_only_the_weak_column_fails_its_detailing(weakened, id, code):
    checks = check_columns(weakened, code, weakened.bridge.bents, [id])
    assert {check.component: check.status for check in checks} == {
        "Bent 2, column 1": "pass",
        "Bent 2, column 2": "fail",
        "Bent 3": "pass",
    }


@pytest.mark.long
def test_only_the_weak_column_fails_in_strength_and_each_has_its_own_joint_and_footing(analyse):
    sound = analyse(bridge())
    for findings in assess_codes(with_weak_column(sound), ALL):
        code, clauses = findings.code, CODES[findings.code].clauses.keys()
        failed = [check for check in findings.checks if check.status == "fail" and check.support == "Bent 2"]
        first, second = ({c.id for c in failed if c.component.startswith(f"Bent 2, column {n}")} for n in (1, 2))
        assert all("fail" in sound.statuses(id, component="Bent 2", code=code) for id in first), code
        if code == "japan":  # which checks the strength of the whole bent, and names the section that governs it
            (key,) = {check.comparison.remedy.key for check in failed if check.id == "flexure"}
            assert key.startswith("sections.weak.")
        else:
            assert second >= {"flexure", "shear"} & clauses, code
        for id in {"joint-shear", "pile-force", "footing-flexure"} & clauses:
            demands = {c.component: c.comparison.demand for c in findings.checks if c.id == id and c.comparison}
            assert demands["Bent 2, column 1"] != demands["Bent 2, column 2"], (code, id)


def test_the_balance_of_columns_counts_their_sections():
    """k goes as EI/H³, so a column twice as tall needs eight times the EI."""
    assert balanced_columns([5, 10], [1, 8]).capacity == pytest.approx(1)
    assert balanced_columns([5, 5], [1, 2]).capacity == pytest.approx(0.5)
