import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.bridge.keys.bars import parse_bar
from quakespan.inputs import units
from quakespan.inputs.errors import Fault


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [  # NIST Special Publication 811 factors
        ("7 ft", units.LENGTH, 2.1336),
        ("27'-6\"", units.LENGTH, 8.382),
        ("27’ 6”", units.LENGTH, 8.382),
        ("38 ft 10 in", units.LENGTH, 11.8364),
        ("1 1/2 in", units.LENGTH, 0.0381),
        ("2'-11/16\"", units.LENGTH, 0.6270625),
        ("2,100 mm", units.LENGTH, 2.1),
        ("2.1m", units.LENGTH, 2.1),
        (0, units.LENGTH, 0),
        ("4 ksi", units.STRESS, 27.57903e6),
        ("4,000 psi", units.STRESS, 27.57903e6),
        ("30 N/mm²", units.STRESS, 30e6),
        ("11.7 kip/ft", units.PER_LENGTH, 170_748.7),
        ("11.7 klf", units.PER_LENGTH, 170_748.7),
        ("480 ft^4", units.INERTIA, 4.142868),
        ("480 ft4", units.INERTIA, 4.142868),
        ("150 pcf", units.UNIT_WEIGHT, 23_563.1),
        ("1755 kips", units.FORCE, 7.806629e6),
        ("-30 deg", units.ANGLE, -0.5235988),
    ],
)
def test_quantities_reach_si(text, dimension, si):
    assert units.parse_quantity(text, dimension) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (7, "no unit"),
        ("7 kip", "does not measure a length"),
        ("7 furlongs", "not a unit"),
        ("1,5 m", "ambiguous"),
        ("1,500 m", "ambiguous"),
        ("0,500 mm", "ambiguous"),
        ("7 m**9**9**9", "not a unit"),
        ("1e999 m", "far too large"),
        (True, "is needed"),
    ],
)
def test_a_bad_length_says_why(text, complaint):
    with pytest.raises(Fault, match=complaint):
        units.parse_quantity(text, units.LENGTH)


@pytest.mark.parametrize(
    ("text", "mm", "mm2"), [("#14", 43.0, 1452), ("No. 14", 43.0, 1452), ("25M", 25.2, 500), ("36 mm", 36, 1018)]
)
def test_bar_sizes(text, mm, mm2):
    bar = parse_bar(text)
    assert (bar.diameter * 1e3, bar.area * 1e6) == pytest.approx((mm, mm2), rel=1e-3)


@given(st.integers(0, 500), st.integers(0, 11))
def test_feet_and_inches_add_up(feet, inches):
    assert units.parse_quantity(f"{feet}'-{inches}\"", units.LENGTH) == pytest.approx((12 * feet + inches) * 0.0254)


@given(st.text("0123456789.,eE-+ '\"/^*mftinkN²", max_size=14))
def test_any_text_gives_a_number_or_a_fault(text):
    try:
        assert abs(units.parse_quantity(text, units.LENGTH)) < 1e80
    except Fault as fault:
        assert fault.fix
