"""An unsymmetric polygon's Tcl decks, run by a real interpreter, end where the run did."""

import numpy as np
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
        shear = np.interp(answer["displacement"], stored["displacement"], stored["base_shear"])
        assert answer["base_shear"] == pytest.approx(shear, abs=tcl.AGREEMENT * shear.max()), group
        # Each interpolates its limit within its last step, which the run splits once where the deck does not.
        assert answer["displacement"][-1] == pytest.approx(stored["displacement"][-1], rel=1e-3), group
    assert limits == {"concrete", "steel"}
