"""Sections other than the plain circular one: their confinement, limits, strengths and checks."""

import math

import numpy as np
import pytest

import quakespan
from quakespan.mechanics.moment_curvature import moment_curvature
from quakespan.postproc.codes.aashto_guide import strength
from quakespan.postproc.codes.shared.detailing import wall_shear

from tests.mechanics.sections import HOOPS, OLD, SECTIONS, built, pier
from tests.support.helpers import KSI, X, Y


def test_rectangular_confinement_by_hand():
    """Handbook eq. 5.23 to 5.27 on the 1.884 by 1.284 m core."""
    section, leg = built(SECTIONS["rectangular"]), math.pi * 0.008**2 / 0.1
    arches = 2 * (4 * (1.836 / 4 - 0.032) ** 2 + 3 * (1.236 / 3 - 0.032) ** 2) / (6 * 1.884 * 1.284)
    ke = (1 - arches) * (1 - 0.042 / 1.884) * (1 - 0.042 / 1.284) / (1 - 40 * math.pi * 0.016**2 / (1.884 * 1.284))
    ratio = ke * 462 * 5 * leg / 1.884 / 45.5
    assert section.core.strength / 45.5e6 == pytest.approx(2.254 * math.sqrt(1 + 7.94 * ratio) - 2 * ratio - 1.254)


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
