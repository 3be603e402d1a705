import math

import pytest

from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.eurocode.european import beam_shear
from quakespan.postproc.codes.shared.code import BeamWeb
from quakespan.postproc.codes.shared.footing_loads import FootingLoads, soil_face_forces
from quakespan.postproc.codes.shared.review import Review

from tests.mechanics.test_pile_group import LINEAR, ROCK, SAND
from tests.postproc.codes.shared.runs_ground import FOOTING, RUNS, on_pile_group
from tests.support.helpers import KSI, LONE_PIER, STARTER, X, described, elastic_pier

NEW = ("pile-flexure", "footing-top-steel", "footing-shear")
GUIDE = "codes=[aashto-guide]"


def ratio(run, id, **where):
    return max(check["ratio"] for check in run.checks(id, **where))


def test_a_block_of_soil_pressure_by_hand():
    """An 8 m footing under a 2 m column. At e = 0.5 m the block is 7 m long, and at e = 3 m it is 2 m."""
    toe, heel = soil_face_forces(axial=700, moment=350, length=8, overhang=3)
    assert (toe.moment, toe.shear, heel.moment, heel.shear) == pytest.approx((450, 300, 200, 200))
    toe, heel = soil_face_forces(axial=700, moment=2100, length=8, overhang=3)
    assert (toe.moment, toe.shear, heel.moment, heel.shear) == pytest.approx((1400, 700, 0, 0))


def test_a_slab_with_no_stirrups_by_eurocode_2():
    """k = 1.447; 0.12 k (100 × 0.005 × 30)^(1/3) = 0.428 MPa, over 1.25."""
    web = BeamWeb(width=1, depth=1, stirrups=0, fc=30e6, fy=500e6, tension_steel=0.005)
    assert beam_shear(web)[0] == pytest.approx(428e3 / 1.25, rel=2e-3)


@pytest.mark.long
def test_a_spread_footings_shear_and_top_steel_by_hand(analyse):
    description = described(LONE_PIER, motions={})
    sizes = {"length": "7 m", "width": "7 m", "thickness": "1.5 m", "bearing_capacity": "2 MPa"}
    description["supports"][0]["footing"] = sizes
    assert not any(map(analyse(description, GUIDE).checks, NEW))
    description["supports"][0]["footing"] = {**sizes, "bars": FOOTING["bars"]}
    run = analyse(description, GUIDE)
    assert run.statuses("footing-top-steel") == {"not-checked"}
    run = analyse(description, GUIDE, "supports.0.footing.top_bars={size: 20 mm, spacing: 200 mm}")
    concrete = run.response.concrete(run.response.structure.columns[0])
    (top,), (shear,) = (run.checks(id, direction=X) for id in NEW[1:])
    per_length = 7 * 1.5 * 23_563
    assert top["demand"] == pytest.approx(per_length * 2.6**2 / 2, rel=0.02)  # the heel has lifted
    axial = run.summary["weight"] + 7 * per_length
    block = 7 - 2 * run.checks("footing-overturning", direction=X)[0]["demand"] / axial
    assert shear["demand"] == pytest.approx(axial * min(2.6 / block, 1) - 2.6 * per_length, rel=0.01)
    fc = run.response.bridge.concrete(description["sections"]["pier"]["concrete"]).fc
    area = (concrete.outline.least + 3) * 0.9 * (1.5 - 0.0762 - 0.054)
    assert shear["capacity"] == pytest.approx(0.9 * 0.0632 * math.sqrt(fc / KSI) * KSI * area, rel=1e-3)


@pytest.mark.long
def test_pinned_piles_in_linear_soil_bend_as_hetenyi_says(analyse):
    """Each of n free heads takes V/n, and peaks at 0.3224 V/(n β). The cap's face takes the front row's reaction."""
    description = on_pile_group()
    description["soils"]["ground"] = LINEAR
    group = "supports.0.foundation"
    edits = (f"{group}.head=pinned", f"{group}.rows=2", f"{group}.per_row=2", f"{group}.spacing=8 m")
    run = analyse(description, GUIDE, *edits, f"{group}.cap={{length: 10 m, width: 10 m, thickness: 2 m}}")
    bent = run.response.bridge.bents[0]
    loads = FootingLoads(Review(CODES["aashto-guide"], run.response), run.response.column_groups(bent)[0])
    (load,), pile = loads.on_underside(X), loads.pile_analysis().section
    beta = (5e6 / 4 / pile.modulus / pile.inertia(X)) ** 0.25
    assert abs(loads.pile_forces().moments[0]).max() == pytest.approx(0.3224 * load.shear / 4 / beta, rel=0.02)
    front = load.axial / 2 + load.moment / 8
    assert run.checks("footing-flexure", direction=X)[0]["demand"] == pytest.approx(
        front * 3.1 - load.shear / 2 * 1, rel=0.01
    )
    corner = load.axial / 4 + math.sqrt(2) * load.moment / 16
    assert loads.pile_forces().axial.max() == pytest.approx(corner, rel=0.01)


@pytest.mark.long
def test_each_check_passes_and_fails_and_scour_governs(analyse):
    (strong, shaking), (weak, edits) = RUNS
    sound, flimsy = analyse(strong, *shaking, GUIDE), analyse(weak, *edits, GUIDE)
    assert [(sound.statuses(id), flimsy.statuses(id)) for id in NEW] == [({"pass"}, {"fail"})] * 3
    assert not any("piles in groups" in text or "top steel" in text for text in sound.summary["outside_scope"])
    scoured = analyse(strong, *shaking, GUIDE, "supports.0.foundation.scour=6 m")
    assert scoured.checks("pile-flexure")[0]["variant"] == "scoured"
    assert ratio(scoured, "pile-flexure") > 1.3 * ratio(sound, "pile-flexure")


@pytest.mark.long
@pytest.mark.parametrize("cover", [0, 3])
def test_a_socketed_shaft_hinges_at_the_rock(analyse, cover):
    """The soil over the rock is scoured away, so the strength is a cantilever's from the rock's surface."""
    layers = [{**SAND, "thickness": f"{cover} m"}, ROCK] if cover else [ROCK]
    description = described(LONE_PIER, motions={}, soils={"ground": {"layers": layers}})
    description["supports"][0]["foundation"] = {
        "type": "shaft",
        "soil": "ground",
        "length": "12 m",
        "scour": f"{cover} m",
    }
    run = analyse(description, "model.p_delta=false", only="pushover")
    push = run[f"{'variants/scoured/' if cover else ''}pushover/bents/Pier/longitudinal"]
    curve = run.response.curve(run.response.structure.columns[0])
    strength = curve.moment[abs(curve.core_strain) <= 0.008].max()
    assert push.attributes["limit_at"] == "Pier, column 1, in the ground"
    assert push["base_shear"].max() * (9 + cover) == pytest.approx(strength, rel=0.05)


@pytest.mark.long
def test_a_c_bents_dead_moment_stays_on_its_piles(analyse):
    description = described(STARTER, motions={})
    bent = next(support for support in description["supports"] if support["type"] == "bent")
    bent["columns"] = {key: bent["columns"][key] for key in ("section", "height")} | {"offsets": ["0.6 m"]}
    piles = {"compression": "9 MN", "tension": "9 MN", "rows": 2, "per_row": 2, "spacing": "4 m"}
    bent["footing"] = {"length": "6 m", "width": "6 m", "thickness": "2 m", "piles": piles}
    response = analyse(description, GUIDE, "model.p_delta=false").response
    (group,) = response.column_groups(response.bridge.bents[0])
    loads = FootingLoads(Review(CODES["aashto-guide"], response), group)
    (load,), gravity = loads.on_underside(X), response.stored("gravity")
    # The deck stands to the right of the column, and the deck's torsion takes a part of its moment.
    top_moment, shear = gravity[f"{group.column.paths['top']}/moment"][0], load.side_shear
    assert top_moment > 1e5
    assert load.side_moment == pytest.approx(-top_moment + shear * (group.column.height + 2), rel=0.02)
    assert loads.grid_reactions()[0].max() == pytest.approx(load.axial / 4 + (load.moment + abs(load.side_moment)) / 8)


def test_each_column_stands_on_its_own_foundation(analyse):
    """Two cantilevers under a pinned cap: one fixed, and one of another height on Hetenyi's beam."""
    description = elastic_pier(1.0, soils={"ground": LINEAR})
    shaft = {"type": "shaft", "soil": "ground", "length": "55 m"}
    columns = {"height": ["20 m", "6 m"], "spacing": "8 m", "head": "pinned", "foundation": ["fixed", shaft]}
    description["supports"][0]["columns"].update(columns)
    rigidity = 5e6 / 9.80665 * (2 * math.pi) ** 2 * 1000 / 3
    beta = (5e6 / 4 / rigidity) ** 0.25
    on_shaft = 6**3 / 3 / rigidity + (2 * beta + 4 * beta**2 * 6 + 4 * beta**3 * 36) / 5e6
    exact = 2 * math.pi * math.sqrt(5e6 / 9.80665 / (3 * rigidity / 20**3 + 1 / on_shaft))
    assert analyse(description, only="modal").period("transverse") == pytest.approx(exact, rel=0.01)
