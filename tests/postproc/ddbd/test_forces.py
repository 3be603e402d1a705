"""Design forces, against the Bridge Engineering Handbook, 2nd ed., Seismic Design, examples 6.4.1 to 6.4.3."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.hazard.displacement import DisplacementSpectrum
from quakespan.postproc.ddbd.pier import Pier
from quakespan.postproc.ddbd.spectrum import DampedSpectrum
from quakespan.postproc.ddbd.substitute import Supports, within_reach
from quakespan.studies.design.ddbd import design_document

from tests.postproc.ddbd.examples import BRIDGE, PIER, PULSE, designed, row
from tests.support.helpers import ROOT, STARTER, G, X, Y, described

TWO_SPANS = ROOT / "tests" / "faults" / "push-one-way-gaps" / "a.yaml"


@pytest.fixture(scope="module")
def bridge():
    return designed(BRIDGE)


def test_the_pier():
    normal, pulse = designed(PIER)[X], designed(PIER, PULSE)[Y]
    found = [normal[key] for key in ("displacement", "damping", "period", "stiffness", "base_shear")]
    assert found == pytest.approx([0.350, 0.155, 2.53, 3145e3, 1100e3], rel=0.005)
    assert (normal["limit"], row(normal, "yield_displacement")) == ("drift", pytest.approx([0.0881], rel=1e-3))
    assert pulse["base_shear"] == pytest.approx(1741e3, rel=0.005)


def test_p_delta_adds_half_of_its_moment():
    assert designed(PIER, "model.p_delta=true")[X]["base_shear"] == pytest.approx(
        1096.1e3 + 0.5 * 5e6 * 0.035, rel=1e-3
    )


def test_the_bridge_longitudinally(bridge):
    along = bridge[X]
    found = [along[key] for key in ("displacement", "damping", "base_shear")] + [along["effective_mass"] * G]
    assert found == pytest.approx([0.326, 0.147, 14_950e3, 35_300e3], rel=0.01)
    assert row(along, "yield_displacement") == pytest.approx([0.123, 0.0712, 0.123], rel=0.01)
    assert row(along, "shear")[1:3] == pytest.approx([4490e3, 5970e3], rel=0.01)
    assert row(along, "column_moment") == pytest.approx([35_850e3] * 3, rel=0.01)


def test_the_bridge_transversely_once_converged(bridge):
    """The book stops early. These are its equations iterated to the end by a separate program."""
    across = bridge[Y]
    found = [across[key] for key in ("abutment_share", "displacement", "damping", "period", "base_shear")]
    assert found == pytest.approx([0.520, 0.4763, 0.0863, 2.213, 10_879e3], rel=0.01)
    assert row(across, "displacement")[:3] == pytest.approx([0.040, 0.3962, 0.5962], rel=0.01)
    assert row(across, "shear")[:3] == pytest.approx([2831e3, 1577e3, 2063e3], rel=0.01)


def test_a_limit_beyond_the_spectrum_is_said_and_bounded():
    """Δ = Rξ(Δ/Δy) Δc solved by hand: 0.3231 m, and V ≤ 4π² m Δ/Tc² = 398.7 kN."""
    pier = Pier("P", 1, 1, 10, 10, 0, 500e3 * G, 0, 1, 0.1, {"drift": 0.6})
    demand = DampedSpectrum(DisplacementSpectrum(np.array([0, 4.0]), np.array([0, 0.5])))
    system = within_reach(Supports(["P"], [pier], np.array([pier.weight])), np.array([0.6]), 0, demand)
    assert (system.displacement, system.damping, system.base_shear) == pytest.approx(
        (0.3231, 0.1476, 398.7e3), rel=1e-3
    )
    small = designed(PIER, "site.displacement_spectrum.corner_displacement=0.05 m")
    assert small[X]["displacement"] == pytest.approx(0.05, rel=1e-4)
    assert "cannot reach the drift limit" in small["warnings"][0] and "stay elastic" in small["warnings"][0]


def test_a_spectrum_derived_from_the_site_is_inverted_on_its_plateau():
    record = designed(PIER, "site={as: 0.2, sds: 0.5, sd1: 0.5}", "design={ductility: 1}")[X]
    assert record["period"] < 1.0
    assert record["base_shear"] == pytest.approx(0.5 * 5e6, rel=1e-3)  # elastic: SDS W


def test_a_stiff_deck_between_fixed_ends_leaves_the_piers_to_gravity():
    across = designed(BRIDGE, "deck.properties.i_lateral=4000 m^4")[Y]
    assert (across["abutment_share"], max(row(across, "column_moment"))) == (pytest.approx(1, abs=1e-3), 0)
    assert "gravity governs" in across["notes"][0]


@settings(max_examples=8)
@given(st.lists(st.integers(20, 40), min_size=2, max_size=2), st.sampled_from(["free", "fixed", "200 kip/in", None]))
def test_a_design_is_in_equilibrium_and_within_its_limits(heights, restraint):
    description = described(STARTER, design={"ductility": 3, "drift": 0.03}, model={"p_delta": False})
    for index, height in enumerate(heights, 1):
        description["supports"][index]["columns"]["height"] = f"{height} ft"
    for abutment in description["supports"][::3]:
        abutment[Y] = restraint or abutment[Y]
    document = designed(description)
    for record in (document[X], document[Y]):
        assert sum(row(record, "shear")) == pytest.approx(record["base_shear"], rel=2e-3)
        assert max(row(record, "ductility")) <= 3.001


def test_displacement_based_design_counts_on_the_weaker_backwall_from_either_end():
    def pier_shear(first_gap, last_gap):
        gaps = [f"supports.{end}.longitudinal.gap={gap} mm" for end, gap in ((0, first_gap), (2, last_gap))]
        site = "site.displacement_spectrum={corner_period: 4 s, corner_displacement: 0.5 m}"
        bridge = quakespan.load(TWO_SPANS, overrides=[*gaps, site, "design={ductility: 4}"])
        return design_document(bridge)[X]["supports"]["B"]["shear"]

    assert pier_shear(25, 200) == pier_shear(200, 25) == pytest.approx(pier_shear(200, 200))
    assert pier_shear(25, 25) < 0.9 * pier_shear(200, 200)
