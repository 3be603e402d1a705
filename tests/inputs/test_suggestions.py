"""A suggestion is near in meaning, a refused choice lists every choice, and a mass is taken as its weight."""

import pytest

import quakespan
from quakespan.inputs import units
from quakespan.inputs.suggestions import meant_choice

from tests.support.helpers import STARTER, G

KEYS = ["rating", "weight", "fc", "gap", "diameter", "count", "shear_keys", "strength", "bent", "corner_period"]


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        *(("diamter", "diameter"), ("daimetre", "diameter"), ("bnet", "bent"), ("Shear Keys", "shear_keys")),
        *(
            ("number", "count"),
            ("dia", "diameter"),
            ("keys", "shear_keys"),
            ("column_count", "count"),
            ("pier", "bent"),
        ),
        *(("spacing", None), ("height", None), ("fy", None), ("cap", None), ("length", None), ("", None)),
    ],
)
def test_only_what_is_near_in_meaning_is_suggested(word, meant):
    assert meant_choice(word, KEYS) == meant


@pytest.mark.parametrize(
    ("edit", "choices"),
    [
        ("supports.1.foundation=caisson", ["fixed", "pinned", "springs", "spread", "shaft", "piles"]),
        ("supports.0.transverse=guided", ["free", "fixed", "kip/in", "shear_keys"]),
        ("supports.1.columns.head=loose", ["fixed", "pinned", "kip-in/rad"]),
        ("supports.1.connection=glued", ["monolithic", "pinned", "a mapping of bearings"]),
        ("model.accuracy=best", ["draft", "standard", "fine"]),
    ],
)
def test_a_refused_word_is_answered_with_every_form_of_its_key(edit, choices):
    with pytest.raises(quakespan.InputError) as refusal:
        quakespan.load(STARTER, overrides=[edit])
    fix = refusal.value.problems[0].fix
    assert [choice for choice in choices if choice not in fix] == []
    assert "did you mean" not in fix


@pytest.mark.parametrize(
    ("text", "dimension", "newtons"),
    [
        ("38.6 t/m", units.PER_LENGTH, 38600 * G),
        ("944 tonnes", units.FORCE, 944e3 * G),
        ("1200 kg/m", units.PER_LENGTH, 1200 * G),
        ("2.5 t/m3", units.UNIT_WEIGHT, 2500 * G),
        ("2400 kg/m³", units.UNIT_WEIGHT, 2400 * G),
        ("300 kg/cm2", units.STRESS, 300e4 * G),
    ],
)
def test_a_mass_is_taken_as_its_weight(text, dimension, newtons):
    assert units.parse_quantity(text, dimension) == pytest.approx(newtons)


def test_a_ton_is_refused_since_there_are_three():
    with pytest.raises(ValueError, match="metric, short or long"):
        units.parse_quantity("100 tons", units.FORCE)
