"""A key that its support cannot take is refused first, and the fix that is offered is then accepted."""

import pytest

import quakespan

from tests.support.helpers import ROOT, STARTER, described

FAULTS = ROOT / "tests" / "faults"


def test_a_lone_pier_is_told_to_remove_its_cap():
    pier = described(FAULTS / "lone-pier-cap" / "bridge.yaml")
    with pytest.raises(quakespan.InputError) as refusal:
        quakespan.load(pier)
    (problem,) = refusal.value.problems
    assert problem.fix.startswith("remove 'cap'")
    del pier["supports"][0]["cap"]
    assert quakespan.load(pier).bents[0].weight


@pytest.mark.parametrize(
    ("index", "keys", "advice"),
    [
        (1, {"weight": 500}, "remove it"),
        (0, {"type": "bent", "joint": {}}, "remove 'joint'"),
        (1, {"type": "abutment"}, "make it a bent"),
    ],
)
def test_a_key_out_of_place_is_refused_before_its_contents(index, keys, advice):
    bridge = described(STARTER)
    bridge["supports"][index] |= keys
    with pytest.raises(quakespan.InputError) as refusal:
        quakespan.load(bridge)
    assert [problem.fix[: len(advice)] for problem in refusal.value.problems] == [advice]
