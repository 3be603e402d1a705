"""A column hinges wherever it is weakest, at the force that a hand calculation gives, whatever its mesh."""

import numpy as np
import pytest
from scipy.optimize import brentq

from quakespan.postproc.response.capacity import first_yield, hinge_groups

from tests.support.helpers import X, motion, write_at2

HEIGHT, LOAD, SIZE = 12.0, 3e6, 1.5
FC, FY, BAR = 35e6, 460e6, 0.032
COLUMN = "supports/Pier/columns/1"


def pier(sections=None, **columns):
    """A weightless round cantilever, whose steel hardly hardens."""
    section = {
        "type": "circular",
        "diameter": f"{SIZE} m",
        "concrete": "c",
        "cover": "50 mm",
        "bars": {"count": 40, "size": "32 mm", "steel": "bars"},
        "transverse": {"type": "hoop", "size": "16 mm", "spacing": "100 mm", "steel": "bars"},
    }
    return {
        "materials": {
            "c": {"type": "concrete", "fc": "35 MPa", "fce": "35 MPa", "Ec": "28 GPa", "unit_weight": 0},
            "bars": {"type": "rebar", "fy": "460 MPa", "fye": "460 MPa", "fue": "465 MPa"},
        },
        "sections": {"s": section, **{name: {**section, **changes} for name, changes in (sections or {}).items()}},
        "supports": [
            {
                "type": "bent",
                "name": "Pier",
                "weight": "3000 kN",
                "columns": {"section": "s", "height": "12 m", **columns},
            }
        ],
        "model": {"p_delta": False},
        "codes": [],
    }


def strength_by_hand(count):
    """The moment at a strain of 0.003, with a rectangular stress block and bars that do not harden."""
    radius = SIZE / 2
    levels = (radius - 0.05 - 0.016 - BAR / 2) * np.cos(2 * np.pi * np.arange(count) / count)

    def resultants(depth):
        angle = np.arccos(1 - 0.8 * depth / radius)
        concrete = 0.85 * FC * radius**2 * (angle - np.sin(angle) * np.cos(angle))
        bars = np.pi * BAR**2 / 4 * np.clip(200e9 * 0.003 * (levels - radius + depth) / depth, -FY, FY)
        return concrete + bars.sum(), 0.85 * FC * 2 / 3 * (radius * np.sin(angle)) ** 3 + bars @ levels

    return resultants(brentq(lambda depth: resultants(depth)[0] - LOAD, 0.05, SIZE))[1]


def pushed(analyse, description):
    response = analyse(description, only=["pushover"]).response
    (bent,) = response.bridge.bents
    return response.bent_pushovers(bent, X)[0], response.capacity(bent, X), bent


@pytest.mark.long
@pytest.mark.parametrize(("height", "place"), [(3.0, "3 m up"), (7.0, "base")])
def test_a_column_with_a_cutoff_fails_where_and_when_a_hand_calculation_says(analyse, height, place):
    cutoff = {"height": f"{height + 30 * BAR} m", "remaining": 20}
    push, capacity, bent = pushed(analyse, pier(cutoffs=[cutoff]))
    shears = {"base": strength_by_hand(40) / HEIGHT, f"{height:g} m up": strength_by_hand(20) / (HEIGHT - height)}
    assert min(shears, key=shears.get) == place
    assert push.attributes["limit_at"].replace(".00", "") == f"Pier, column 1, {place}"
    assert capacity.peak_shear == pytest.approx(shears[place], rel=0.05)
    assert first_yield(push, bent)[1] == f"{COLUMN}/{'base' if place == 'base' else 'hinges/1'}"


@pytest.mark.long
def test_a_hinge_at_a_cutoff_gives_the_displacement_of_the_plastic_hinge_formula(analyse):
    push, _, _ = pushed(analyse, pier(cutoffs=[{"height": "2 m", "remaining": 12, "development": 0}]))
    span = HEIGHT - 2
    length = 0.08 * span + 0.15 * 460 / 6.895 * BAR
    curvature = np.abs(push[f"{COLUMN}/hinges/1/curvature"]).max(axis=1)
    # Past the peak the shear hardly changes, so all further displacement is the hinge's.
    late = int(np.argmax(curvature > curvature[-1] / 2))
    rate = (push["displacement"][-1] - push["displacement"][late]) / (curvature[-1] - curvature[late])
    assert rate == pytest.approx(length * (span - length / 2), rel=0.03)


@pytest.mark.long
@pytest.mark.parametrize("length", ["0.3 m", "1.2 m", "5 m"])
def test_a_step_that_changes_nothing_changes_no_result(analyse, length):
    _, plain, _ = pushed(analyse, pier())
    _, stepped, _ = pushed(analyse, pier(segments=[{"length": length, "section": "s"}]))
    for name in ("yield_displacement", "displacement", "peak_shear"):
        assert getattr(stepped, name) == pytest.approx(getattr(plain, name), rel=0.01)


@pytest.mark.long
def test_a_pedestal_moves_the_hinge_to_its_top(analyse):
    """Over a very stout pedestal, the column is a shorter one whose bars do not slip."""
    stout = {"diameter": "4.5 m", "bars": {"count": 120, "size": "32 mm", "steel": "bars"}}
    push, stepped, _ = pushed(analyse, pier({"stout": stout}, segments=[{"length": "0.8 m", "section": "stout"}]))
    _, short, _ = pushed(analyse, {**pier(height="11.2 m"), "model": {"p_delta": False, "strain_penetration": False}})
    assert push.attributes["limit_at"].endswith("m up")
    assert stepped.peak_shear == pytest.approx(short.peak_shear, rel=0.005)
    assert stepped.displacement == pytest.approx(short.displacement, rel=0.02)


@pytest.mark.long
def test_a_short_lap_fails_where_it_is_and_wide_hoops_crush_above_the_end_zone(analyse):
    push, capacity, _ = pushed(analyse, pier(splices=[{"height": "2 m", "lap": "0.4 m"}]))
    assert (capacity.limit, push.attributes["limit_at"].replace(".00", "")) == ("splice", "Pier, column 1, 2 m up")
    _, plain, _ = pushed(analyse, pier())
    wide = {"spacing": "600 mm", "size": "10 mm"}
    _, long_zone, _ = pushed(analyse, pier(hoop_zones={"base": "2.5 m", "between": wide}))
    _, short_zone, _ = pushed(analyse, pier(hoop_zones={"base": "0.2 m", "between": wide}))
    assert long_zone.displacement == pytest.approx(plain.displacement, rel=0.02)
    assert short_zone.displacement < 0.7 * plain.displacement


@pytest.mark.long
def test_a_history_sees_the_hinge_at_a_cutoff(analyse):
    description = pier(cutoffs=[{"height": "3 m", "remaining": 12}])
    description |= {"motions": {"records": [motion(scale=25)]}, "model": {"accuracy": "draft"}}
    run = analyse(description, only=["history"])
    history, (peaks,) = run["history/Sylmar"], run.response.histories
    assert hinge_groups(history, run.response.bridge.bents[0]) == [f"{COLUMN}/base", f"{COLUMN}/hinges/1"]
    assert peaks.bar_strain["Pier"] == history[f"{COLUMN}/hinges/1/bar_strain"].max()
    assert peaks.bar_strain["Pier"] > 2 * max(history[f"{COLUMN}/base/bar_strain"].max(), FY / 200e9)


@pytest.mark.long
def test_a_tall_pier_yields_above_its_base_in_its_second_mode(analyse, tmp_path):
    """The ground shakes for three cycles at the second period, whose largest moment is near mid-height."""
    description = pier({"tall": {"diameter": "3 m"}}, section="tall", height="50 m")
    description["materials"]["c"]["unit_weight"] = "24 kN/m^3"
    description["model"] = {"accuracy": "draft", "p_delta": False}
    second = analyse(description, only=["modal"]).summary["modes"][2]["period"]
    wave = 0.8 * np.cos(np.linspace(0, 6 * np.pi, 121))
    record = {"name": "wave", X: write_at2(tmp_path / "wave.AT2", second / 40, wave)}
    history = analyse({**description, "motions": {"records": [record]}}, only=["history"])["history/wave"]
    assert history.completed
    yielding = {tenth: history[f"{COLUMN}/hinges/{tenth - 1}/yield_ratio"].max() for tenth in range(2, 10)}
    assert max(yielding, key=yielding.get) in (5, 6, 7)
    assert max(yielding.values()) > 1
