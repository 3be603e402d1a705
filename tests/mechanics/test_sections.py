"""Sections other than the plain circular one."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.moment_curvature import AxialLoadError, moment_curvature
from quakespan.mechanics.overstrength import hinging_forces
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.codes.aashto_guide import strength
from quakespan.postproc.codes.shared.detailing import wall_shear

from tests.support.helpers import CASES, IN, KIP, KSI, LONE_PIER, X, Y, described

TIES = {"type": "tie", "size": "16 mm", "spacing": "100 mm", "steel": "B420", "legs": {X: 5, Y: 4}}
HOOPS = {"type": "hoop", "size": "12 mm", "spacing": "300 mm", "steel": "B420"}
REINFORCED = {"concrete": "C35", "cover": "50 mm", "bars": {"count": 40, "size": "32 mm", "steel": "B420"}}
OLD = {"type": "circular", "diameter": "1.8 m", **REINFORCED, "transverse": {**HOOPS, "lapped": True}}
SECTIONS = {
    "rectangular": {"type": "rectangular", "width": "2 m", "depth": "1.4 m", **REINFORCED, "transverse": TIES},
    "wall": {
        "type": "wall",
        "width": "5 m",
        "thickness": "0.8 m",
        **REINFORCED,
        "transverse": {**TIES, "legs": {X: 14}},
    },
    "hollow": {"type": "hollow", "diameter": "2.4 m", "thickness": "0.35 m", **REINFORCED, "transverse": HOOPS},
    "hollow box": {
        "type": "hollow",
        "width": "3 m",
        "depth": "2 m",
        "thickness": "0.3 m",
        **REINFORCED,
        "transverse": TIES,
    },
    "prestressed": {
        "type": "hollow",
        "diameter": "2.4 m",
        "thickness": "0.3 m",
        **REINFORCED,
        "transverse": HOOPS,
        "prestress": {"count": 16, "area": "560 mm^2", "force": "600 kN"},
    },
    "tube": {"type": "steel-tube", "diameter": "1.8 m", "thickness": "50 mm", "steel": "plate"},
    "box": {"type": "steel-tube", "width": "1.5 m", "thickness": "28 mm", "panels": 3, "steel": "plate"},
    "filled tube": {
        "type": "filled-tube",
        "diameter": "2 m",
        "thickness": "25 mm",
        "steel": "plate",
        "concrete": "C35",
    },
    "filled box": {
        "type": "filled-tube",
        "width": "1.4 m",
        "thickness": "25 mm",
        "panels": 2,
        "steel": "plate",
        "concrete": "C35",
    },
    "steel jacket": {**OLD, "jacket": {"type": "steel", "thickness": "10 mm", "steel": "plate"}},
    "frp jacket": {**OLD, "jacket": {"type": "frp", "thickness": "5 mm", "modulus": "80 GPa", "rupture_strain": 0.012}},
}


def pier(section, **changes):
    description = described(LONE_PIER, motions={}, sections={"pier": section}, **changes)
    description["materials"]["plate"] = {"type": "steel", "fy": "315 MPa", "fye": "315 MPa"}
    return description


def built(section, *overrides):
    return cross_section(quakespan.load(pier(section), overrides=overrides), "pier")


@pytest.mark.parametrize("name", SECTIONS)
def test_the_engine_and_the_section_analysis_agree_both_ways(analyse, name):
    run = analyse(pier(SECTIONS[name]))
    assert run.summary["status"] != "incomplete"
    assert "not-checked" not in run.statuses("displacement-capacity") | run.statuses("shear")
    for direction, about in ((X, 1), (Y, 0)):
        push, hinge = run[f"pushover/bents/Pier/{direction}"], "supports/Pier/columns/1/base"
        curve = moment_curvature(built(SECTIONS[name]), push[f"{hinge}/force"][0, 2], direction)
        curvature, moment = (np.abs(push[f"{hinge}/{key}"][:, about]) for key in ("curvature", "moment"))
        yielded = curvature > curve.first_yield_curvature
        assert moment[yielded] == pytest.approx(np.interp(curvature, curve.curvature, curve.moment)[yielded], rel=0.04)
        assert (curvature[-1], push.attributes["limit"]) == (
            pytest.approx(curve.ultimate_curvature, rel=0.06),
            curve.limit,
        )


def test_a_rectangles_first_yield_by_the_cracked_elastic_section():
    bars = {"count": 4, "size": "40 mm", "steel": "B420"}
    section = built(
        {"type": "rectangular", "width": "0.4 m", "depth": "1 m", "concrete": "C35", "cover": "50 mm", "bars": bars}
    )
    steel = 199_948e6 / section.modulus * 2 * math.pi * 0.02**2  # each face, transformed
    depth = max(np.roots([0.2, 2 * steel, -steel * (0.07 + 0.93)]))
    inertia = 0.4 * depth**3 / 3 + steel * ((depth - 0.07) ** 2 + (0.93 - depth) ** 2)
    assert moment_curvature(section, 0, X).effective_inertia == pytest.approx(inertia, rel=0.01)
    assert section.inertias == pytest.approx((0.4 / 12, 0.4**3 / 12))


def test_rectangular_confinement_by_hand():
    """Handbook eq. 5.23 to 5.27 on the 1.884 by 1.284 m core."""
    section, leg = built(SECTIONS["rectangular"]), math.pi * 0.008**2 / 0.1
    arches = 2 * (4 * (1.836 / 4 - 0.032) ** 2 + 3 * (1.236 / 3 - 0.032) ** 2) / (6 * 1.884 * 1.284)
    ke = (1 - arches) * (1 - 0.042 / 1.884) * (1 - 0.042 / 1.284) / (1 - 40 * math.pi * 0.016**2 / (1.884 * 1.284))
    ratio = ke * 462 * 5 * leg / 1.884 / 45.5
    assert section.core.strength / 45.5e6 == pytest.approx(2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio - 1.254)


@pytest.mark.parametrize(("kip", "moment"), [(133, 24_040), (266, 26_050), (532, 29_590)])
def test_the_ravenna_pile(kip, moment):
    """Shafiei-Tehrany (2008), Table B.14, in kip·in."""
    section = cross_section(quakespan.load(CASES / "ravenna.yaml"), "pile")
    assert (section.area / IN**2, section.inertias[0] / IN**4) == pytest.approx((675.4, 158_222), rel=1e-4)
    assert moment_curvature(section, kip * KIP).peak_moment / KIP / IN == pytest.approx(moment, rel=0.1)


def test_a_tubes_yield_moment_and_strain_limits():
    tube = built(SECTIONS["tube"])
    assert moment_curvature(tube, 0).first_yield_moment == pytest.approx(
        315e6 * math.pi * (0.9**4 - 0.85**4) / 4 / 0.9, rel=5e-3
    )
    slenderness = 0.875 / 0.05 * 315 / 199_948 * math.sqrt(3 * 0.91)  # Handbook eq. 10.17 and 10.29
    limits = [
        built(SECTIONS[name]).strains.core_limit * 199_948 / 315 for name in ("tube", "filled tube", "filled box")
    ]
    assert limits == pytest.approx([20 - 140 * slenderness, 5, 7], rel=1e-4)
    with pytest.raises(quakespan.InputError, match=r"slenderness, 0\.087"):  # R/t = 33.3
        built({**SECTIONS["tube"], "diameter": "2028 mm", "thickness": "30 mm"})


@pytest.mark.parametrize(
    ("name", "edit", "id", "status"),
    [
        ("tube", "sections.pier.thickness=70 mm", "local-buckling", "pass"),
        ("tube", "sections.pier.thickness=35 mm", "local-buckling", "fail"),
        ("tube", "supports.0.columns.height=14 m", "displacement-capacity", "not-checked"),
        ("tube", "supports.0.columns.height=1.8 m", "shear", "fail"),
        ("wall", "sections.pier.transverse.size=20 mm", "confinement", "pass"),
        ("wall", "sections.pier.transverse.spacing=400 mm", "confinement", "fail"),
        ("rectangular", "sections.pier.transverse.legs={}", "confinement", "fail"),
        ("steel jacket", "sections.pier.bars.lap=0.8 m", "splice-location", "pass"),
        ("frp jacket", "sections.pier.bars.lap=0.8 m", "splice-location", "fail"),
    ],
)
def test_the_checks_of_other_sections(analyse, name, edit, id, status):
    assert analyse(pier(SECTIONS[name]), edit).statuses(id) == {status}


def test_shear_of_ties_walls_and_jackets_by_hand():
    ties, wall, jacket = (built(SECTIONS[name]) for name in ("rectangular", "wall", "steel jacket"))
    found = strength.shear_strength(section=ties, hoops=ties.hoops, axial_load=1, ductility=1, direction=Y)
    assert found.steel == pytest.approx(4 * 201.06e-6 * 420e6 * 1.918 / 0.1, rel=1e-3)
    stress = 0.13 * math.sqrt(35e6 / KSI) * KSI + 2 * 201.06e-6 / 0.08 * 420e6
    assert wall_shear(
        demand=0, section=wall, hoops=wall.hoops, concrete=0.13, most=0.25, factors=(0.9, 0.9)
    ).capacity == pytest.approx(0.9 * min(stress, 0.25 * math.sqrt(35e6 / KSI) * KSI) * 0.8 * 4.918, rel=1e-3)
    found = strength.shear_strength(section=jacket, hoops=jacket.hoops, axial_load=1, ductility=1)
    assert found.jacket == pytest.approx(math.pi / 2 * 0.01 * 315e6 * 1.8 * 1.428, rel=1e-3)


def test_splices_and_lapped_hoops_cost_capacity_and_a_jacket_restores_it(analyse):
    def capacity(section, lap=None):
        return analyse(pier(section), f"sections.pier.bars.lap={lap or 'null'}", only="pushover").summary["supports"][
            "Pier"
        ]["capacity"][X]

    hooked = {**OLD, "transverse": HOOPS}
    runs = [
        capacity(OLD, "0.3 m"),
        capacity(OLD, "0.9 m"),
        capacity(OLD),
        capacity(hooked),
        capacity(SECTIONS["steel jacket"], "0.3 m"),
    ]
    assert [run["limit"] for run in runs] == ["splice"] * 2 + ["concrete"] * 3
    assert runs[0]["yield_displacement"] is None
    assert np.all(np.diff([run["displacement"] for run in runs]) > 0)


def test_a_lightly_confined_pier_at_30_percent_axial_load_has_one_capacity_at_any_accuracy(analyse):
    weight = f"supports.0.weight={0.3 * 35e6 * math.pi * 0.9**2} N"
    runs = [
        analyse(pier({**OLD, "transverse": HOOPS}), weight, f"model.accuracy={a}", only="pushover")
        for a in ("draft", "standard", "fine")
    ]
    draft, standard, fine = (run.summary["supports"]["Pier"]["capacity"][X]["displacement"] for run in runs)
    assert (draft, standard) == pytest.approx((fine, fine), rel=0.01)


def test_hinging_forces_of_close_columns_stay_within_their_axial_strength():
    """Plain substitution would overshoot; at the answer the axial forces balance what the base moments leave."""

    def moment(load):
        if not -3e6 < load < 13e6:
            raise AxialLoadError
        return 4e6 * (1 - ((load - 5e6) / 8e6) ** 2)

    given = {"dead_load": 2e6, "own_weight": 0, "ends": ("base", "top"), "heights": [6, 6], "arm": 3}
    left, right = hinging_forces(moment=moment, offsets=[-1, 1], **given)
    balance = sum(column.shear * 3 + column.moments["top"] for column in (left, right))
    assert right.axial_load - left.axial_load == pytest.approx(balance, rel=1e-3)
