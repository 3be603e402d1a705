"""Bridge Engineering Handbook, 2nd ed., Seismic Design, examples 6.4.1 to 6.4.3."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.hazard.displacement import DisplacementSpectrum, site_displacement_spectrum
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.ddbd import profile
from quakespan.postproc.ddbd.deck_beam import beam_stiffness, deflect, higher_modes
from quakespan.postproc.ddbd.design import Analysis
from quakespan.postproc.ddbd.errors import NoDesign, NotConverged
from quakespan.postproc.ddbd.pier import Pier
from quakespan.postproc.ddbd.spectrum import Demand
from quakespan.postproc.ddbd.substitute import Frame, substitute, within_reach
from quakespan.studies.design.ddbd import design_document
from quakespan.studies.design.rewrite import rewritten

from tests.support.helpers import CASES, STARTER, G, X, Y, command, described

PIER, BRIDGE = CASES / "ddbd-pier.yaml", CASES / "ddbd-bridge.yaml"
PULSE = "site.velocity_pulse=true"


def designed(description, *overrides):
    return design_document(quakespan.load(description, overrides=overrides))


def row(record, key):
    return [support[key] for support in record["supports"].values() if key in support]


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


def test_the_bridge_along(bridge):
    along = bridge[X]
    found = [along[key] for key in ("displacement", "damping", "base_shear")] + [along["effective_mass"] * G]
    assert found == pytest.approx([0.326, 0.147, 14_950e3, 35_300e3], rel=0.01)
    assert row(along, "yield_displacement") == pytest.approx([0.123, 0.0712, 0.123], rel=0.01)
    assert row(along, "shear")[1:3] == pytest.approx([4490e3, 5970e3], rel=0.01)
    assert row(along, "column_moment") == pytest.approx([35_850e3] * 3, rel=0.01)


def test_the_bridge_across_converged(bridge):
    """The book stops early. These are its equations iterated to the end by a separate program."""
    across = bridge[Y]
    found = [across[key] for key in ("abutment_share", "displacement", "damping", "period", "base_shear")]
    assert found == pytest.approx([0.520, 0.4763, 0.0863, 2.213, 10_879e3], rel=0.01)
    assert row(across, "displacement")[:3] == pytest.approx([0.040, 0.3962, 0.5962], rel=0.01)
    assert row(across, "shear")[:3] == pytest.approx([2831e3, 1577e3, 2063e3], rel=0.01)


@pytest.mark.parametrize(
    ("share", "at_b", "shear", "forces", "analysed"),
    [
        (0.50, 0.417, 10_282, (115, 2820, 4413), (0.0426, 0.3826, 0.5724)),
        (0.54, 0.398, 11_061, (127, 2969, 4869), (0.039, 0.406, 0.613)),
    ],
)
def test_the_books_two_passes_across(share, at_b, shear, forces, analysed):
    description = quakespan.load(BRIDGE)
    spectrum = site_displacement_spectrum(description, None)
    sections = {"pier": reinforced(description, description.sections["pier"], 60)}
    frame, shape = (
        Analysis.of(description, sections, spectrum, None).forces[Y].frame,
        np.array([0.04, at_b, 0.596, at_b, 0.04]),
    )
    system = substitute(frame, shape, share, Demand(spectrum))
    assert (system.base_shear / 1e3, *system.forces(frame)[:3] / 1e3) == pytest.approx((shear, *forces), rel=0.005)
    shears = system.base_shear * ((1 - share) * frame.shares(shape) + share / 2 * np.array([1, 0, 0, 0, 1]))
    beam = beam_stiffness(np.array([40.0, 50, 50, 40]), 24.05e9 * 40)
    assert deflect(beam, shears / shape, system.forces(frame), {})[:3] == pytest.approx(analysed, abs=0.001)


def test_a_limit_beyond_the_spectrum_is_said_and_bounded():
    """Δ = Rξ(Δ/Δy) Δc solved by hand: 0.3231 m, and V ≤ 4π² m Δ/Tc² = 398.7 kN."""
    pier = Pier("P", 1, 1, 10, 10, 0, 500e3 * G, 0, 1, 0.1, {"drift": 0.6})
    demand = Demand(DisplacementSpectrum(np.array([0, 4.0]), np.array([0, 0.5])))
    system = within_reach(Frame(["P"], [pier], np.array([pier.weight])), np.array([0.6]), 0, demand)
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


def test_higher_modes_of_a_simple_span():
    """Under a level acceleration spectrum, mode 3 of a uniform beam gives reactions of 4 w L/(3π)²."""
    spans, springs = np.full(6, 10.0), np.array([np.inf, 0, 0, 0, 0, 0, np.inf])
    reactions, moments = higher_modes(
        spans, np.full(6, 1e12), np.full(6, 1e4), np.zeros(7), springs, lambda t: (t > 0.01) * (t / 2 / np.pi) ** 2
    )
    assert reactions[0] == pytest.approx(4 * 1e4 * 60 / (3 * math.pi) ** 2, rel=0.04)
    assert moments[3] == pytest.approx(4 * 1e4 * 60**2 / (3 * math.pi) ** 3, rel=0.04)


def test_a_stiff_deck_between_fixed_ends_leaves_the_piers_to_gravity():
    across = designed(BRIDGE, "deck.properties.i_lateral=4000 m^4")[Y]
    assert (across["abutment_share"], max(row(across, "column_moment"))) == (pytest.approx(1, abs=1e-3), 0)
    assert "gravity governs" in across["notes"][0]


def test_what_cannot_be_designed_gives_no_design(monkeypatch):
    with pytest.raises(NoDesign, match="more bars than fit"):
        designed(PIER, "design={drift: 0.008}")
    monkeypatch.setattr(profile, "MOST_PASSES", 2)
    with pytest.raises(NotConverged, match="did not settle"):
        designed(BRIDGE)


def test_minimum_steel_is_named_where_it_governs():
    assert "Minimum steel governs" in designed(PIER)["warnings"][-1]
    assert designed(PIER, PULSE)["sections"]["pier"]["bars_governed_by"] == "flexure"


def test_the_written_design_keeps_comments_runs_and_has_its_strength(analyse, tmp_path):
    out = tmp_path / "pier.yaml"
    document = json.loads(command("design", PIER, "--method", "ddbd", "--set", PULSE, "-o", out, "--json").stdout)
    assert all(line[line.index("#") :] in out.read_text() for line in PIER.read_text().splitlines() if "#" in line)
    run = analyse(out)
    push = run["pushover/bents/Pier/transverse"]
    assert push["displacement"][-1] > 0.35
    assert 1 <= np.interp(0.35, push["displacement"], push["base_shear"]) / document[Y]["base_shear"] <= 1.15
    assert {check["status"] for check in run.summary["checks"] if check["code"] == "ddbd"} == {"pass"}

    for edit, id, status in [
        ("sections.pier.bars.count=24", "flexure", "fail"),
        ("sections.pier.transverse.spacing=400 mm", "displacement-capacity", "fail"),
        ("supports.0.columns.height=4 m", "shear", "fail"),
        ("sections.pier.transverse=null", "flexure", "not-checked"),
    ]:
        assert analyse(out, edit, only="modal").statuses(id, code="ddbd") == {status}


def test_a_bridge_written_elsewhere_finds_its_files_and_passes(analyse, tmp_path):
    done = command("design", BRIDGE, "--set", "design.strain=damage-control", "-o", tmp_path / "b.yaml")
    assert "concrete: 0.01366" in (tmp_path / "b.yaml").read_text()  # printed as 0.0136; kept though shear adds hoops
    assert "Effective period" in done.stdout and "Governed by" in done.stdout
    summary = analyse(tmp_path / "b.yaml", only="modal").summary
    assert (summary["counts"]["fail"], summary["ddbd"][X]["base_shear"]) == (0, pytest.approx(14_950e3, rel=0.015))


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


def test_only_a_fixed_abutment_takes_a_target():
    with pytest.raises(quakespan.InputError, match="only an abutment that is fixed"):
        designed(STARTER, "design={drift: 0.03, abutment_displacement: 1 in}")


def test_a_change_does_not_reach_what_shares_an_anchor(tmp_path):
    text = PIER.read_text().replace("sections:\n  pier:", "sections:\n  pier: &shared")
    (tmp_path / "in.yaml").write_text(text.replace("supports:", "  other: *shared\nsupports:"))
    bridge = quakespan.load(tmp_path / "in.yaml")
    (tmp_path / "out.yaml").write_text(
        rewritten(bridge, {("sections", "pier", "bars", "count"): 44}, tmp_path / "out.yaml")
    )
    sections = quakespan.load(tmp_path / "out.yaml").sections
    assert (sections["pier"].bars.count, sections["other"].bars.count) == (44, bridge.sections["other"].bars.count)
