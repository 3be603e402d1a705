"""Bridges that displacement-based design does not cover."""

import pytest

import quakespan
from quakespan.postproc.ddbd.applicability import typical_column
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.structure.columns import bent_columns

from tests.postproc.ddbd.examples import designed
from tests.support.helpers import LONE_PIER, STARTER, described


def test_only_a_fixed_abutment_takes_a_target():
    with pytest.raises(quakespan.InputError, match="only an abutment that is fixed"):
        designed(STARTER, "design={drift: 0.03, abutment_displacement: 1 in}")


def two_columns(height):
    pier = described(LONE_PIER, motions={}, codes=[], design={"ductility": 4})
    pier["supports"][0]["columns"].update(count=2, spacing="6 m", height=height)
    return pier


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"height": ["9 m", "8 m"]}, "unequal height"),
        ({"section": ["pier", "other"]}, "more than one column section"),
        ({"segments": [{"length": "3 m", "section": "other"}]}, "columns with 'segments'"),
        ({"batter": "5 deg"}, "columns with 'batter'"),
        ({"foundation": ["fixed", "fixed"]}, "a foundation for each column"),
        ({"spacing": None, "offsets": ["-3 m", "4 m"]}, "not symmetric"),
    ],
)
def test_no_column_stands_for_a_bent_of_unlike_ones(change, reason):
    bridge = quakespan.load(two_columns("9 m"))
    right, left = bent_columns(bridge, bridge.bents[0])
    assert typical_column([right, left]) is right
    pier = two_columns("9 m")
    pier["sections"]["other"] = pier["sections"]["pier"]
    pier["supports"][0].pop("foundation", None)
    pier["supports"][0]["columns"].update(change)
    bridge = quakespan.load(pier)
    with pytest.raises(NoDesign, match=f"{reason}.*as at Pier"):
        typical_column(bent_columns(bridge, bridge.bents[0]))


def test_unlike_columns_get_no_design_and_no_verdict(analyse):
    pier = two_columns(["9 m", "7 m"])
    with pytest.raises(quakespan.InputError, match="columns of unequal height"):
        designed(pier)
    assert analyse(pier, only="modal").statuses("flexure", code="ddbd") == {"not-checked"}
