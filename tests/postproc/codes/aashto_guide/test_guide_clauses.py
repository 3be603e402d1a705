"""The Guide's clauses on the example of the Bridge Engineering Handbook, 2nd ed., Seismic Design, chapter 8.

The book's section values go in. Where the book errs, the value that its own equations give is expected, and marked.
"""

import math
from types import SimpleNamespace

import pytest

import quakespan
from quakespan.mechanics.hinge import hinge_length, penetration_length, plastic_hinge_displacements
from quakespan.mechanics.overstrength import HingingColumn, forces_at_hinging
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import Comparison, Findings
from quakespan.postproc.codes.aashto_guide import demand, detailing, displacement, strength
from quakespan.postproc.codes.shared import balance, seating

from tests.support.helpers import CASES, FT, IN, KIP, KIP_FT, KSI

SECTION = cross_section(quakespan.load(CASES / "four-span-box.yaml"), "column")
PENETRATION = penetration_length(yield_stress=68 * KSI, bar_diameter=1.693 * IN)
TS = 0.975 / 1.75
# Table 8.22 prints φy to two digits but Δy to three, so φy is taken back from Δy = φy H²/3.
BENTS = [  # H (ft), P (kip), φy and φu (1/ft), Mp (kip-ft), elastic displacement across (in)
    (28, 1755, 2.28 / 4 / 28**2, 0.00816, 22_360, 7.21),
    (30, 1967, 2.60 / 4 / 30**2, 0.00802, 22_737, 8.80),
    (32, 1870, 2.97 / 4 / 32**2, 0.00809, 22_565, 10.49),
]


def book(bent, fixity):
    """The whole chain for one bent: as a cantilever across (1), or held at both ends along (2)."""
    height, load, phi_y, phi_u, moment, across = bent
    height, load, moment = height * FT, load * KIP, moment * KIP_FT
    elastic, period = (across * IN, 0.902) if fixity == 1 else (3.596 * IN, 0.459)
    dy, dc = plastic_hinge_displacements(
        height=height, fixity=fixity, penetration=PENETRATION, yield_curvature=phi_y / FT, ultimate_curvature=phi_u / FT
    )
    rd, _ = demand.magnification(period=period, ts=TS, ductility=elastic / dy)
    needed = rd * elastic
    settled = needed
    for _ in range(30):
        settled = elastic * demand.magnification(period=period, ts=TS, ductility=settled / dy)[0]
    ductility = displacement.ductility_demand(demand=needed, yield_displacement=dy, kind="one column").demand
    column = HingingColumn(strength=lambda *_: SECTION.steel.overstrength * moment, dead_load=load, height=height)
    (forces,) = forces_at_hinging([column], shares=dict.fromkeys(("base", "top")[:fixity], 1.0), arm=0.0)
    inputs = {"section": SECTION, "hoops": SECTION.hoops, "axial_load": load, "ductility": ductility}
    resistance, shear = strength.shear_strength(**inputs), strength.shear(demand=forces.shear, **inputs)
    p_delta = displacement.p_delta(dead_load=load, demand=needed, fixity=fixity, plastic_moment=moment)
    return SimpleNamespace(
        lp=hinge_length(shear_span=height / fixity, penetration=PENETRATION) / IN,
        region=detailing.hinge_region(diameter=7 * FT, shear_span=height / fixity, penetration=PENETRATION)[0] / IN,
        dy=dy / IN,
        dc=dc / IN,
        rd=rd,
        demand=needed / IN,
        iterated=settled / IN,
        ductility=ductility,
        ratio=displacement.pushover_capacity(demand=needed, capacity=dc, limit="").ratio,
        p_delta=p_delta.demand / KIP_FT,
        quarter_mp=p_delta.capacity / KIP_FT,
        vpo=forces.shear / KIP,
        alpha=resistance.adjustment,
        vc=resistance.concrete / KIP,
        vs=resistance.steel / KIP,
        shear=shear.ratio,
    )


@pytest.mark.parametrize(
    ("fixity", "quantity", "expected"),
    [
        (1, "lp", (44.15, 46.07, 47.99)),
        (1, "region", (126, 126, 126)),
        (1, "dy", (2.29, 2.59, 2.95)),
        (1, "dc", (10.87, 12.04, 13.56)),
        (1, "rd", (1, 1, 1)),
        (1, "ductility", (3.16, 3.38, 3.53)),
        (1, "ratio", (0.66, 0.73, 0.77)),
        (1, "p_delta", (1054, 1442, 1635)),
        (1, "quarter_mp", (5590, 5684, 5641)),
        (1, "vpo", (958, 909, 846)),
        (1, "alpha", (2.84, 2.62, 2.47)),
        (1, "vc", (934, 875, 820)),
        (1, "vs", (1470.5, 1470.5, 1470.5)),
        (1, "shear", (0.443, 0.431, 0.411)),
        (2, "lp", (34.54, 34.54, 34.54)),  # the book skips the floor of its eq. 8.14
        (2, "dy", (1.145, 1.296, 1.475)),
        (2, "dc", (7.59, 8.13, 8.89)),  # with that floor
        (2, "rd", (1.354, 1.331, 1.303)),
        (2, "demand", (4.87, 4.79, 4.69)),
        (2, "iterated", (5.04, 4.97, 4.89)),  # not in the book
        (2, "ductility", (4.27, 3.68, 3.15)),
        (2, "ratio", (0.64, 0.59, 0.53)),  # with that floor
        (2, "vpo", (1917, 1819, 1692)),
        (2, "alpha", (1.73, 2.33, 2.86)),  # from the ductilities of its Table 8.23, not the wrong ones of 8.27
        (2, "vc", (569, 777, 947)),
        (2, "shear", (1.044, 0.899, 0.778)),
    ],
)
def test_the_handbook_rows(fixity, quantity, expected):
    assert [getattr(book(bent, fixity), quantity) for bent in BENTS] == pytest.approx(expected, rel=0.01)


def test_bent_2_alone_fails_in_longitudinal_shear_from_the_books_values_and_from_ours(analyse):
    assert [book(bent, 2).shear > 1 for bent in BENTS] == [True, False, False]
    checks = analyse(CASES / "four-span-box.yaml").summary["checks"]
    failed = [(c["id"], c["component"], c["direction"]) for c in checks if c["status"] == "fail" and c["code"] != "csm"]
    assert failed == [("shear", "Bent 2", "longitudinal")]


def test_balanced_stiffness():
    pairs = [(313.2, 212.1, False), (313.2, 259.8, True), (259.8, 212.1, True)]
    found = [balance.balanced_stiffness(first=a, second=b, adjacent=near) for a, b, near in pairs]
    assert [each.capacity for each in found] == pytest.approx([0.677, 0.830, 0.816], abs=1e-3)
    assert [each.demand for each in found] == [0.5, 0.75, 0.75]


@pytest.mark.parametrize(
    ("category", "fixity", "inches"), [("B", 1, 4.84), ("C", 1, 6.71), ("B", 2, 3.36), ("C", 2, 3.36)]
)
def test_implicit_capacity(category, fixity, inches):
    """By hand from Handbook eq. 7.9 and 7.11, for Bent 2."""
    found = displacement.implicit_capacity(category=category, demand=0, height=28 * FT, width=7 * FT, fixity=fixity)
    assert found.capacity / IN == pytest.approx(inches, abs=0.005)


def test_categories_change_on_their_boundaries():
    assert "".join(map(demand.design_category, (0.149, 0.15, 0.299, 1.5 * 0.2, 0.499, 0.5))) == "ABBCCD"


def test_support_lengths_by_hand():
    def length(factor, skew=0):
        given = {"provided": 1, "length": 560 * FT, "height": 30 * FT, "skew": math.radians(skew)}
        return seating.empirical_length(factor=factor, **given).demand / IN

    assert [length(0.75), length(1), length(1.5), length(1.5, skew=40)] == pytest.approx([16.2, 21.6, 32.4, 38.88])
    for moved, inches in ((4.87, 24), (20, 37)):
        assert displacement.support_length(seat=1, demand=moved * IN, skew=0).demand / IN == pytest.approx(inches)


def test_strength_and_detailing_by_hand():
    least = strength.minimum_lateral_strength(
        tributary_load=1755 * KIP, height=28 * FT, deck_depth=7 * FT, fixity=1, nominal_moment=1
    )
    assert least.demand / KIP_FT == pytest.approx(5528, abs=1)
    assert strength.axial_limit(load=0, section=SECTION).capacity / KIP == pytest.approx(4433, abs=1)
    assert detailing.anchorage(section=SECTION, provided=1).demand / IN == pytest.approx(45.5, abs=0.05)
    assert detailing.bar_diameter(section=SECTION, shear_span=14 * FT).capacity / IN == pytest.approx(2.93, abs=0.005)
    assert detailing.confinement(category="D", section=SECTION, hoops=SECTION.hoops).capacity == pytest.approx(0.01)
    assert (detailing.least_steel("D", SECTION), SECTION.steel_ratio) == pytest.approx((0.01, 0.0195), abs=5e-5)
    assert detailing.transverse_spacing(section=SECTION, hoops=SECTION.hoops).ratio == 1


@pytest.mark.parametrize(
    ("kip", "ductility", "alpha", "vc"),
    [(1755, 1, 3, 975.4), (1755, 9, 0.3, 98.6), (-1, 1, 3, 0), (9000, 5, 1.003, 418.1)],
)
def test_concrete_shear_lands_on_each_of_its_caps(kip, ductility, alpha, vc):
    found = strength.shear_strength(section=SECTION, hoops=SECTION.hoops, axial_load=kip * KIP, ductility=ductility)
    assert (found.adjustment, found.concrete / KIP) == pytest.approx((alpha, vc), rel=1e-3)


def test_no_capacity_fails_and_no_number_is_not_checked():
    findings = Findings("code")
    for needed, capacity in ((1, 0), (math.nan, 1), (1, 1)):
        findings.check("id", "1", "Bent", None, lambda d=needed, c=capacity: Comparison(d, c, "ratio", "", ""))
    assert [check.status for check in findings.checks] == ["fail", "not-checked", "pass"]
