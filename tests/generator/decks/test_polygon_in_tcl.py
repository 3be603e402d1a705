"""An unsymmetric polygon's Tcl decks, run by a real interpreter, end where the run did."""

import pytest

from tests.generator.decks import test_tcl_interpreter as tcl
from tests.mechanics.shaped_sections import SHAPED, shaped_pier

pytestmark = tcl.pytestmark


def test_each_sense_of_a_polygon_ends_at_its_own_limit(tmp_path, workers):
    run = tcl.DeckRun(shaped_pier(SHAPED["wedge"], model={"accuracy": "draft"}), "pushover", tmp_path, workers)
    limits = set()
    for group, stored, answer in run.results("pushover/bents/Pier"):
        limits.add(answer["limit"])
        assert answer["limit"] == stored.attributes["limit"], group
        for name in ("displacement", "base_shear"):
            assert answer[name][-1] == pytest.approx(stored[name][-1], rel=tcl.AGREEMENT), group
    assert limits == {"concrete", "steel"}
