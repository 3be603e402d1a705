import math

import numpy as np
import pytest

import quakespan
from quakespan.bridge.keys.soils import Soil, Spreading
from quakespan.mechanics.embankment import embankment_spring
from quakespan.mechanics.foundation import footing_stiffness, foundation_springs
from quakespan.mechanics.liquefaction import triggering, youd_displacement
from quakespan.mechanics.soil import lateral_resistance, sand_coefficients

from tests.support.helpers import CASES, IN, KIP, LONE_PIER, G, X, Y, described, elastic_pier, motion, one_span, period

SAND = {
    "type": "sand",
    "thickness": "30 m",
    "unit_weight": "19 kN/m^3",
    "friction_angle": "35 deg",
    "shear_modulus": "60 MPa",
}
LINEAR = {"layers": [{"type": "linear", "thickness": "60 m", "unit_weight": "19 kN/m^3", "modulus": "20 MPa"}]}
SHAFT = {"type": "shaft", "soil": "ground", "length": "24 m"}
MASS = 5e6 / G


def founded(description, foundation, soil=None):
    description["supports"][0]["foundation"] = foundation
    return {**description, "soils": {"ground": soil or {"layers": [SAND]}}}


def flexibility(run, direction=X):
    return (run.period(direction) / 2 / math.pi) ** 2 / MASS


FIXED = (0.5 / 2 / math.pi) ** 2 / MASS  # of elastic_pier(0.5)


def test_a_spring_matrix_adds_its_inverse(analyse):
    springs = {
        "type": "springs",
        X: "200 MN/m",
        Y: "100 MN/m",
        "rocking": {X: "9000 MN-m/rad", Y: "5000 MN-m/rad"},
        "coupling": {X: "600 MN/rad"},
    }
    run = analyse(founded(elastic_pier(0.5), springs), only="modal")
    load = np.array([1, 10])
    along = load @ np.linalg.inv([[200e6, -600e6], [-600e6, 9000e6]]) @ load
    assert [flexibility(run, d) for d in (X, Y)] == pytest.approx(
        [FIXED + along, FIXED + 1 / 100e6 + 100 / 5000e6], rel=1e-3
    )


def test_a_surface_footing_after_pais_and_kausel():
    found = footing_stiffness(long=5, short=5, contact=0, depth=0, shear_modulus=60e6, poisson=0.35)
    assert np.array(found) / 1e6 == pytest.approx([836, 836, 1085, 5769, 5769, 7791], rel=0.01)


@pytest.mark.parametrize(
    ("soil", "index", "table"),
    [
        ("loose", 0, (919.12, 946.19, 789.32, 6.593e6, 11.166e6, 9.910e6)),
        ("loose", -1, (688.35, 719.25, 570.76, 2.173e6, 4.068e6, 3.495e6)),
        ("dense", 0, (3678.38, 3786.74, 3158.93, 26.384e6, 44.686e6, 39.661e6)),
        ("dense", -1, (2754.81, 2878.51, 2284.24, 8.698e6, 16.282e6, 13.987e6)),
        ("clay", 0, (790.58, 813.87, 574.49, 4.798e6, 8.127e6, 9.377e6)),
        ("clay", -1, (592.08, 618.67, 415.41, 1.582e6, 2.961e6, 3.307e6)),
    ],
)
def test_the_ravenna_footings(soil, index, table):
    """Shafiei-Tehrany (2008), Tables B.7 to B.9, in kip and inch."""
    bridge = quakespan.load(CASES / "ravenna.yaml", overrides=[f"defaults.abutment.foundation.soil={soil}"])
    footing, layer = bridge.supports[index].foundation, bridge.soils[soil].layers[-1]
    sizes = {"long": footing.length, "short": footing.width, "contact": footing.thickness, "depth": footing.depth}
    found = footing_stiffness(**sizes, shear_modulus=layer.shear_modulus, poisson=layer.poisson)
    assert np.array(found) / KIP * IN ** np.array([1, 1, 1, -1, -1, -1]) == pytest.approx(table, rel=1e-3)
    assert foundation_springs(bridge, bridge.supports[index], 0, None).stiffness[0] == footing.count * found[0]


def test_a_footing_acts_at_its_underside_and_rocks_at_its_limit(analyse):
    footing = {
        "type": "spread",
        "soil": "ground",
        "length": "4 m",
        "width": "6 m",
        "thickness": "1 m",
        "bearing_capacity": "1 MPa",
    }
    run = analyse(founded(elastic_pier(0.5), footing), only="pushover")
    k = footing_stiffness(long=6, short=4, contact=1, depth=1, shear_modulus=60e6, poisson=0.35)
    assert flexibility(run) == pytest.approx(FIXED + 1 / k[1] + 11**2 / k[3], rel=1e-3)
    load = 5e6 + 24 * 23_563
    assert run["pushover/bents/Pier/longitudinal"]["base_shear"][-1] * 11 == pytest.approx(
        load * 2 * (1 - load / 24e6), rel=0.04
    )


@pytest.mark.parametrize("nonlinear", [False, True])
def test_a_long_pile_is_a_beam_on_an_elastic_foundation(analyse, nonlinear):
    """Hetenyi's semi-infinite beam, under a shear and its moment at the ground."""
    description = founded(elastic_pier(1.0), {**SHAFT, "length": "50 m"}, LINEAR)
    rigidity = MASS * (2 * math.pi) ** 2 * 1000 / 3
    beta = (20e6 / 4 / rigidity) ** 0.25
    exact = 1000 / 3 / rigidity + (2 * beta + 4 * beta**2 * 10 + 4 * beta**3 * 100) / 20e6
    run = analyse(description, only="pushover")
    push = run["pushover/bents/Pier/transverse"]
    assert (push["displacement"][-1] / push["base_shear"][-1] if nonlinear else flexibility(run)) == pytest.approx(
        exact, rel=0.02
    )


def test_p_y_curves_by_hand():
    found = [sand_coefficients(math.radians(angle)) for angle in (30, 35, 40)]
    assert np.array(found) == pytest.approx(
        np.array([(1.91, 2.67, 28.7), (2.97, 3.42, 53.8), (4.62, 4.38, 104.1)]), rel=3e-3
    )
    sand = Soil.model_validate({"layers": [SAND], "water_table": "1 m"})
    ultimate = 0.9 * (2.97 * 3 + 3.42) * (57e3 - 2 * 9807)
    assert lateral_resistance(sand, 3, 1, np.array([1e-6, 1])) == pytest.approx([22e6 * 3e-6, ultimate], rel=2e-3)
    clay = {"type": "clay", "thickness": "9 m", "unit_weight": "18 kN/m^3", "su": "30 kPa", "e50": 0.02}
    soft = Soil.model_validate({"layers": [clay], "loading": "static"})
    assert lateral_resistance(soft, 2, 1, np.array([0.05, 0.4, 1])) == pytest.approx([78e3, 156e3, 156e3])
    stiff = quakespan.load(CASES / "ravenna.yaml").soils["clay"]  # the thesis's Table B.12, at 48 in
    assert lateral_resistance(stiff, 48 * IN, 48 * IN, np.array([0.6 * IN])) * IN / KIP == pytest.approx(
        3.607 / 2, rel=2e-3
    )


def test_a_shaft_hinges_below_ground_where_the_moment_peaks(analyse):
    description = founded(described(LONE_PIER, motions={"records": [motion(scale=8)]}), SHAFT)
    run = analyse(description, "model.p_delta=false")
    push, hinge = run["pushover/bents/Pier/longitudinal"], "supports/Pier/columns/1/ground"
    assert (push.attributes["limit_at"], run.summary["history"][0]["status"]) == (
        "Pier, column 1, in the ground",
        "completed",
    )
    assert push[f"{hinge}/core_strain"][-1] == pytest.approx(0.008, rel=1e-3)
    # Broms for a long pile in sand: the shear is spent at f = √(2V/(3 Kp γ D)), and M = V (H + 2f/3).
    shear = push["base_shear"][-1]
    depth = math.sqrt(2 * shear / (3 * 3.69 * 19e3 * 1.8))
    assert run.response.curve(run.response.structure.columns[0]).plastic_moment == pytest.approx(
        shear * (9 + 2 * depth / 3), rel=0.1
    )
    assert run.checks("ductility-demand")[0]["capacity"] == 4


def test_an_oversized_shaft_leaves_the_hinge_in_the_column(analyse):
    description = founded(described(LONE_PIER, motions={}), {**SHAFT, "section": "shaft"})
    description["sections"]["shaft"] = {
        **description["sections"]["pier"],
        "diameter": "2.6 m",
        "bars": {"count": 80, "size": "36 mm", "steel": "B420"},
    }
    push = analyse(description, only="pushover")["pushover/bents/Pier/longitudinal"]
    assert push.attributes["limit_at"] == "Pier, column 1, base"
    assert push["supports/Pier/columns/1/ground/yield_ratio"].max() < 1


def test_a_pile_group_in_linear_soil(analyse):
    """Fixed heads give k/β each, and the rocking stiffness is Σ (EA/L) x²."""
    piles = {
        "type": "piles",
        "soil": "ground",
        "section": "pile",
        "length": "20 m",
        "rows": 3,
        "per_row": 4,
        "spacing": "4.6 m",
    }
    description = founded(elastic_pier(0.5), piles, LINEAR)
    description["sections"]["pile"] = {
        "type": "elastic",
        "E": "30 GPa",
        "area": "0.25 m^2",
        "inertia": "0.005 m^4",
        "j": "0.01 m^4",
    }
    sway, rocking = 12 * 20e6 / (20e6 / 4 / 150e6) ** 0.25, 8 * 4.6**2 * 30e9 * 0.25 / 20
    assert flexibility(analyse(description, only="pushover")) == pytest.approx(
        FIXED + 1 / sway + 100 / rocking, rel=0.01
    )


def test_piles_too_short_for_their_load_are_refused(analyse):
    clay = {"layers": [{"type": "clay", "thickness": "30 m", "unit_weight": "17 kN/m^3", "su": "15 kPa"}]}
    with pytest.raises(quakespan.InputError, match="piles of Pier cannot carry their dead load"):
        analyse(founded(described(LONE_PIER, motions={}), SHAFT, clay))


def test_an_embankment_is_a_spring_and_a_mass_behind_the_abutment(analyse):
    fill = {"height": "8 m", "width": "10 m", "shear_modulus": "10 MPa", "unit_weight": "19 kN/m^3", "length": "6 m"}
    description = one_span(embankment=fill, longitudinal="fixed")
    stiffness, mass = embankment_spring(quakespan.load(description).supports[0].embankment)
    slices = 10 + 4 * (np.arange(800) + 0.5) / 100
    assert stiffness == pytest.approx(1 / np.sum(0.01 / (10e6 * slices * 6)), rel=1e-4)  # slices in series
    shape = np.ones(800)
    for _ in range(20):  # the slices' first mode, by inverse iteration
        shape = np.cumsum((np.cumsum(19e3 / G * slices * shape / shape[0]) / (10e6 * slices))[::-1])[::-1] * 0.01**2
    assert math.sqrt(mass / stiffness) == pytest.approx(math.sqrt(shape[0]), rel=0.01)
    assert analyse(description, only="modal").period(Y) == pytest.approx(
        period(2 * stiffness, 2e6 + 2 * mass * G), rel=2e-3
    )


def test_an_integral_abutment_moves_with_its_foundation_and_clamps_the_deck(analyse):
    run = analyse(
        one_span(connection="integral", foundation={"type": "springs", X: "20 MN/m"}),
        "deck.properties.i_vertical=1 m^4",
        "codes=[aashto-guide]",
    )
    assert run.period(X) == pytest.approx(period(40e6, 2e6), rel=1e-3)
    assert run["gravity"]["spans/1/start/moment"][1] == pytest.approx(1e5 * 400 / 12, rel=1e-3)
    assert not run.checks("support-length")


def test_a_footings_springs_do_not_hide_the_columns_ductility(analyse):
    springs = {"type": "springs", "rocking": {X: "3000 MN-m/rad"}}
    run = analyse(founded(described(LONE_PIER, motions={}), springs), "site={as: 0.8, sds: 2, sd1: 1.4}")
    support, hinge = run.summary["supports"]["Pier"], run.checks("ductility-demand", direction=X)[0]["demand"]
    beyond = support["demand"][X] - support["capacity"][X]["yield_displacement"]
    assert hinge == pytest.approx(1 + beyond / support["capacity"][Y]["yield_displacement"], rel=0.03)


def test_triggering_and_spreading_by_hand():
    """Handbook eq. 1.36 to 1.50, worked by a separate program."""
    found = triggering(depth=6, total=114e3, effective=74.76e3, n60=10, fines=15, magnitude=7, pga=0.3)
    assert (found.clean_blows, found.stress_ratio, found.safety) == pytest.approx((14.98, 0.277, 0.66), rel=5e-3)
    face = Spreading.model_validate({"distance": "20 km", "free_face": 0.1, "grain_size": "0.3 mm"})
    assert youd_displacement(face, 7.5, 5, 10) == pytest.approx(2.51, abs=0.005)


def liquefiable(blows=6, spreading=None):
    layers = [{**SAND, "thickness": "2 m", "spt": 20}, {**SAND, "thickness": "6 m", "spt": blows}, {**SAND, "spt": 50}]
    soil = {"layers": layers, "water_table": "2 m", "spreading": spreading and {"displacement": spreading}}
    description = founded(described(LONE_PIER, motions={}), SHAFT, soil)
    description["site"]["magnitude"] = 7.0
    return description


def test_liquefaction_gives_a_second_softer_run_that_governs(analyse):
    run = analyse(liquefiable())
    assert run.summary["variants"]["liquefied"]["modes"][0]["period"] > 1.1 * run.summary["modes"][0]["period"]
    assert run.checks("p-delta")[0]["variant"] == "liquefied"
    assert any("liquefies from" in warning for warning in run.summary["warnings"])
    dense = analyse(liquefiable(45), only="modal").summary
    assert dense["variants"] == {} and "liquefaction" not in dense["outside_scope"]


@pytest.mark.parametrize(("ground", "status"), [(0.05, "pass"), (2.0, "fail")])
def test_lateral_spreading_drags_the_shaft(analyse, ground, status):
    description = liquefiable(spreading=f"{ground} m")
    description["soils"]["ground"]["layers"][0]["thickness"] = "8 m"
    description["soils"]["ground"]["water_table"] = "8 m"
    run = analyse(description, only="pushover")
    assert run.statuses("lateral-spreading") == {status}
    assert run["variants/liquefied/spreading"]["supports/Pier/displacement"][-1, 0] > 0.02
    if status == "fail":  # at the foot of the liquefied layer, far below the hinge that inertia makes
        spread = run["variants/liquefied/spreading"]
        used = {name: values[-1] for name, values in spread.data.items() if name.endswith("limit_ratio")}
        assert "/buried/" in (worst := max(used, key=used.get))
        assert spread[worst.replace("limit_ratio", "yield_ratio")][-1] > 1
