"""`quakespan validate`: the cases against their published values, and the model against what was measured."""

import csv
import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.directions import DIRECTIONS
from quakespan.generator.tasks.cyclic import cyclic_task
from quakespan.hazard.record import Record
from quakespan.hazard.spectra import formula_spectrum
from quakespan.studies.validation import bridges, columns, cycles, parts, published, ravenna, ravenna_study, shake_table
from quakespan.studies.validation.findings import Part, Row, Table, mean_and_scatter
from quakespan.studies.validation.pages import write_pages
from quakespan.studies.validation.specimens import read_specimens
from quakespan.studies.validation.workspace import Workspace, case_data

from tests.support.helpers import CASES, ROOT, SHARED, G, X, command, elastic_pier, exact_peak, motion, needs_shared

# An invented column, in the layout of the laboratory table.
COLUMN = {
    "peer_id": 1, "specimen": "Invented", "section": "circular", "failure_mode": "flexure", "diameter_mm": 500,
    "length_mm": 2500, "length_measured_mm": 2500, "cover_to_spiral_centre_mm": 25, "fc_mpa": 30, "bar_count": 20,
    "bar_diameter_mm": 16, "fy_mpa": 450, "fu_mpa": "", "spiral_diameter_mm": 8, "spiral_spacing_mm": 50,
    "fyh_mpa": 450, "axial_load_kn": 400, "pdelta_case": 3, "length_bottom_mm": 500, "peak_moment_knm": 400,
    "history_peak_moment_knm": "", "yield_disp_mm": 25, "history_max_disp_mm": 200, "drift_at_80pct_strength_pct": 7,
    "history_file": "",
}  # fmt: skip


def table_of(folder, *changes):
    (folder / "columns").mkdir(exist_ok=True)
    with (folder / "columns" / "spiral.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, COLUMN)
        writer.writeheader()
        writer.writerows({**COLUMN, **change} for change in changes)
    return read_specimens(folder)


@pytest.fixture
def workspace(workers, tmp_path):
    return Workspace(tmp_path, workers, SHARED / "data")


def outside(rows):
    return [(row.subject, row.quantity) for row in rows if row.verdict in ("miss", "unfinished")]


def value(part, subject, quantity):
    return next(row for row in part.rows if row.subject.startswith(subject) and row.quantity == quantity)


@pytest.mark.parametrize("name", published.case_names())
def test_a_case_gives_its_published_values(workspace, name):
    assert {row.verdict for row in published.compare(workspace, name).rows} == {"within"}


@pytest.mark.parametrize(
    ("computed", "target", "finished", "verdict"),
    [
        (1.0, (0.9, 1.1), True, "within"), (1.2, (0.9, 1.1), True, "miss"), (0.8, (0.9, None), True, "miss"),
        (None, (0.9, 1.1), True, "miss"), (5.0, None, True, "reported"), (1.0, (0.9, 1.1), False, "unfinished"),
    ],
)  # fmt: skip
def test_only_a_finished_value_inside_its_target_meets_it(computed, target, finished, verdict):
    row = Row(subject="", quantity="", expected=1.0, computed=computed, target=target, finished=finished)
    assert row.verdict == verdict


def test_statistics_are_of_measured_over_computed():
    rows = [Row(subject="", quantity="", expected=measured, computed=2.0) for measured in (2.0, 4.0, 6.0)]
    assert [row.computed for row in mean_and_scatter("", rows)] == pytest.approx([2.0, 0.5])


@pytest.mark.parametrize(("case", "extra"), [(1, 0.0), (2, 40e3), (3, 40e3 / 6)])
def test_the_base_moment_follows_the_p_delta_case(tmp_path, case, extra):
    (specimen,) = table_of(tmp_path, {"pdelta_case": case})
    assert specimen.base_moment(np.array(100e3), np.array(0.1)) == pytest.approx(250e3 + extra)


def test_which_columns_are_left_out(tmp_path):
    changes = [
        {"section": "square"},
        {"axial_load_kn": -1},
        {"spiral_diameter_mm": 0},
        {"history_peak_moment_knm": 445},
    ]
    found = table_of(tmp_path, *changes, {"section": "octagonal", "history_peak_moment_knm": 435})
    assert [bool(specimen.exclusion_reason) for specimen in found] == [True] * 4 + [False]


def test_a_bad_cell_is_named_with_its_line(tmp_path):
    with pytest.raises(quakespan.InputError, match=r"spiral.csv.*3.*'high' is not a number"):
        table_of(tmp_path, {}, {"fc_mpa": "high"})[1].description()


def test_a_columns_stiffness_is_the_closed_form_whatever_its_p_delta(workspace, tmp_path):
    response = columns.push_specimen(workspace, *table_of(tmp_path, {}))
    column = response.properties(*response.columns(response.bridge.bents[0]))
    slip = 0.15 * (450 / 6.895) * 0.016
    expected = 3 * column.modulus * column.inertia(X) / (2.5**2 * (2.5 + 2 * slip))
    assert columns.Prediction.of(response).stiffness == pytest.approx(expected, rel=0.03)


def test_a_stub_under_next_to_no_load_finds_its_equilibrium(workspace, tmp_path):
    stub = {"length_mm": 300, "diameter_mm": 275, "bar_count": 12, "axial_load_kn": 0}
    (specimen,) = table_of(tmp_path, stub)
    assert workspace.analyse("stub", specimen.description(), only="modal")[1]["status"] != "incomplete"


@given(st.lists(st.floats(0.1, 1), min_size=1, max_size=12), st.integers(0, 99))
def test_thinning_keeps_the_reversals_and_drops_the_noise(sizes, seed):
    peaks = np.array(sizes) * (-1) ** np.arange(len(sizes))
    clean = np.interp(np.linspace(0, len(sizes), 200 * len(sizes) + 1), range(len(sizes) + 1), [0, *peaks])
    noise = 0.002 * max(sizes)
    path = np.array([0, *cycles.loading_path(clean + np.random.default_rng(seed).uniform(-noise, noise, len(clean)))])
    steps = np.diff(path)
    assert path[1:][np.append(steps[1:] * steps[:-1] < 0, True)] == pytest.approx(peaks, abs=1.01 * noise)
    assert np.abs(steps).max() < 0.051 * max(sizes)


def test_the_measures_of_an_elastic_plastic_loop():
    loops = cycles.Loops(np.array([0.0, 1, 3, 1, -3, -1, 3]), np.array([0.0, 10, 10, -10, -10, 10, 10]))
    assert loops.measures(7.0) == pytest.approx([10, 10, 105])
    assert not loops.lost_strength


@pytest.mark.parametrize(("last", "force", "lost"), [(3, 7.9, True), (3, 8.1, False), (2.8, 5, False), (4, 7, True)])
@pytest.mark.parametrize("sign", [1, -1])
def test_strength_is_lost_by_coming_back_or_going_on_with_under_four_fifths(last, force, lost, sign):
    loops = cycles.Loops(sign * np.array([0.0, 1, 3, -3, last]), sign * np.array([0.0, 10, 10, -10, force]))
    assert loops.lost_strength == lost


def test_cycles_of_an_elastic_pier_follow_its_line(analyse, workers):
    response, path = analyse(elastic_pier(1.0), only="modal").response, [0.01, 0.02, -0.03, 0.0]
    (pier,) = response.bridge.bents
    task = cyclic_task(response.dead_load_state, pier.name, X, path)
    result = workers.finish(task)
    shear = 5e6 / G * (2 * math.pi) ** 2 * np.array([0, *path])
    assert result["displacement"] == pytest.approx([0, *path], abs=1e-9)
    assert result["base_shear"] == pytest.approx(shear, rel=1e-4, abs=1)
    assert result[columns.BASE_MOMENT][:, 1] == pytest.approx(10 * shear, rel=1e-4, abs=10)


def test_the_decks_total_acceleration_is_that_of_an_oscillator(analyse):
    """Undamped, it is the stiffness over the mass, times the displacement."""
    pier = elastic_pier(1.0, motions={"records": [motion("recorded", x=None)]}, model={"p_delta": False, "damping": 0})
    run = analyse(pier, only="history")
    found = bridges.deck_motion(run.response, Record("", 0.01, np.zeros(2000)))
    peak = run.summary["history"][0]["peak"]["Pier"]["transverse"]
    assert found.peak_g * G == pytest.approx((2 * math.pi) ** 2 * peak, rel=0.03)


def test_a_crest_keeps_its_short_waves_and_takes_the_bases_long_ones():
    time = np.arange(0, 40, 0.02)
    short, long = (np.sin(2 * np.pi * time / period) * np.hanning(len(time)) for period in (0.4, 6.0))
    found = bridges.crest_motion(Record("base", 0.02, long), Record("crest", 0.02, 1.2 * long + short))
    assert found.acceleration_g == pytest.approx(long + short, abs=1e-3)


def test_a_saved_part_is_shown_and_a_fresh_one_takes_its_place(tmp_path):
    def part(name, computed):
        row = Row(subject="a|b", quantity="Limit", expected=0.254, computed=computed, shown_in="in", target=(0.2, 0.3))
        return Part(name=name, tables=[Table(title=name, source="A book", rows=[row], layout="grid")])

    old = [part(name, 0.127).model_dump(mode="json") for name in ("ravenna", "published")]
    (tmp_path / "old.json").write_text(json.dumps({"parts": old}))
    found = parts.merge_saved(parts.read_saved(tmp_path / "old.json"), [part("published", 0.254)])
    assert [(each.name, each.rows[0].verdict) for each in found] == [("published", "within"), ("ravenna", "miss")]
    write_pages(found, tmp_path / "page.md")
    page = (tmp_path / "page" / "ravenna.md").read_text()
    assert "| a\\|b | 5.00 / 10.00 (-50%) **MISS** |" in page and page.count("were saved from a run") == 1
    (tmp_path / "old.json").write_text("[]")
    with pytest.raises(quakespan.InputError, match="not a saved validation"):
        parts.read_saved(tmp_path / "old.json")


def test_the_page_leads_with_one_table_and_each_part_has_its_own_page(tmp_path):
    rows = [
        Row(subject="Peak moment, 2 tests", quantity="mean", expected=1.0, computed=1.25, target=(0.95, 1.12)),
        Row(subject="Peak moment, 2 tests", quantity="scatter", expected=None, computed=0.05, shown_in="%"),
    ]
    write_pages([Part(name="columns", tables=[Table(title="Flexure", source="A lab", rows=rows)])], tmp_path / "v.md")

    lead = (tmp_path / "v.md").read_text().partition("\n## ")[0]
    _, _, published, tested, *others = (line for line in lead.splitlines() if line.startswith("|"))
    assert tested.startswith("| [Laboratory columns](v/columns.md) | Measured over computed is 1.250 for strength")
    assert "a scatter of 5.0%" in tested and tested.endswith("| **1 missed** |")
    assert len(others) == 6 and all("was not run" in line for line in (published, *others))
    assert [path.name for path in (tmp_path / "v").iterdir()] == ["columns.md"]
    own = (tmp_path / "v" / "columns.md").read_text()
    assert "](../v.md)" in own and "| Peak moment, 2 tests: mean | 1.000 | 1.250 | +25.0% |" in own


def test_slow_parts_run_only_by_name_and_measured_ones_only_with_data(tmp_path):
    assert parts.chosen_parts([], None) == ["published"]
    for asked, data, message in (
        (["colums"], None, "columns"), (["cycles"], None, "add --data"), ([], tmp_path, "no folder 'columns'"),
    ):  # fmt: skip
        with pytest.raises(quakespan.InputError, match=message):
            parts.chosen_parts(asked, data)
    for folder in (
        "columns", "spiral-histories", "rectangular-columns", "shake-table", "meloland", "painter-street",
        "painter-street-1992",
    ):  # fmt: skip
        (tmp_path / folder).mkdir()
    assert parts.chosen_parts([], tmp_path) == ["published", "columns", "estimates", "cycles", "shake-table", "bridges"]


@pytest.mark.validation
def test_the_command_shows_a_miss_and_exits_1(tmp_path):
    table_of(tmp_path, {"peak_moment_knm": 800}, {"peer_id": 2, "peak_moment_knm": 810})
    done = command("validate", "columns", "--data", tmp_path, "-j", "1", "--page", tmp_path / "page.md")
    assert done.returncode == 1 and "MISS" in done.stdout and "Source: PEER" in done.stdout
    assert (tmp_path / "page" / "columns.png").is_file()


@pytest.mark.long
@needs_shared
def test_the_laboratory_columns(workspace):
    """The capacity is meant to be safe for nine columns in ten, and is not: docs/validation/columns.md says why."""
    part = columns.run(workspace)
    assert outside(part.rows) == [(columns.DRIFT, "on the safe side")]
    assert 0.95 <= value(part, "Peak moment, 44 tests", "mean").computed <= 1.12
    assert value(part, "Peak moment, 44 tests", "scatter").computed <= 0.11
    assert value(part, columns.DRIFT, "on the safe side").computed >= 0.75
    assert value(part, columns.ALLOWED, "on the safe side").computed >= 0.9
    for mode in ("Failed in shear", "Failed in shear after yield"):
        assert value(part, mode, "flagged at the test's drift").computed == 1


@pytest.mark.long
@needs_shared
def test_the_cyclic_histories(workspace):
    """Energy is meant to scatter by 25% at any load, and does not: docs/validation/cycles.md says why."""
    spiral = cycles.with_histories(read_specimens(workspace.data))
    compared = [cycles.CyclicTest.of(each).follow(workspace) for each in spiral if each.fails_in_flexure]
    rows = cycles.statistics_of(compared, targets=True)
    light, any_load = f"{cycles.ENERGY}, loaded to 0.35 f'c Ag, 35 tests", f"{cycles.ENERGY}, at any load, 41 tests"
    assert outside(rows) == [(light, "scatter"), (any_load, "mean"), (any_load, "scatter")]
    found = {(row.subject, row.quantity): row.computed for row in rows}
    assert found[light, "scatter"] < 0.28 and 0.97 <= found["Peak force, 41 tests", "mean"] <= 1.05


@pytest.mark.long
@needs_shared
def test_the_shaken_column(workspace):
    """Its displacements are meant to be out by under 15%, and just miss: docs/validation/shake-table.md says why."""
    part = shake_table.run(workspace)
    assert outside(part.rows) == [("Degrading law, peak displacement", "mean error")]
    assert value(part, "Degrading law, peak displacement", "mean error").computed < 0.155


@pytest.mark.long
@needs_shared
def test_meloland(workspace):
    """Its period is meant to be 0.35 to 0.43 s, and is 3% short of that: docs/validation/bridges.md says why."""
    rows = {row.quantity: row for row in bridges.compare(workspace, "meloland")[0].rows}
    assert [quantity for _, quantity in outside(rows.values())] == ["Period, embankments modelled"]
    assert 0.95 * 0.35 <= rows["Period, embankments modelled"].computed <= 0.43
    for way in ("crests driven by their records", "embankments modelled"):
        assert rows[f"Deck's peak, {way}"].computed == pytest.approx(0.493, rel=0.2)


@pytest.mark.long
@needs_shared
def test_painter_street(workspace):
    rows = {row.quantity: row for row in bridges.compare(workspace, "painter-street")[0].rows}
    assert not outside(rows.values())
    assert rows["Period, embankments modelled"].computed == pytest.approx(0.23, rel=0.1)
    assert rows["Deck's peak, embankments modelled"].computed == pytest.approx(0.026, rel=0.2)


@pytest.mark.validation
@needs_shared
def test_painter_street_under_strong_shaking(workspace):
    """Its displacement is a known miss, which cracked columns remove: docs/validation/bridges.md."""
    rows = {row.quantity: row for row in bridges.softening_table(workspace, "painter-street").rows}
    assert [quantity for _, quantity in outside(rows.values())] == ["Deck's displacement"]
    cracked = rows["Displacement with cracked columns"]
    assert cracked.computed == pytest.approx(cracked.expected, rel=0.3)


RAVENNA = [
    pytest.param(case, id=case["name"], marks=pytest.mark.validation if index else pytest.mark.long)
    for index, case in enumerate(case_data("ravenna.published.yaml")["runs"])
]


@pytest.mark.parametrize("case", RAVENNA)
def test_ravenna(workspace, case):
    """First yield in clay is a known miss."""
    known = [(f"clay, pinned, {way}", "First yield") for way in DIRECTIONS if case["name"] == "clay, pinned"]
    assert outside(ravenna.compare(workspace, case)) == known


def test_the_manuals_ravenna_pages_are_those_of_the_saved_parts(tmp_path):
    docs = ROOT / "docs" / "validation"
    write_pages(parts.merge_saved(parts.read_saved(docs / "ravenna.json"), []), tmp_path / "validation.md")
    for name in ("ravenna.md", "ravenna-study.md"):
        assert (tmp_path / "validation" / name).read_text("utf-8") == (docs / name).read_text("utf-8")


@pytest.mark.validation
def test_the_studys_motions_follow_their_spectrum():
    """By scipy's oscillator, not ours. The study itself takes too long for a test."""
    spectrum = formula_spectrum(quakespan.load(CASES / "ravenna.yaml").site)
    for record in ravenna_study.matched_pair(1, spectrum).values():
        for period in (1.0, 1.7, 2.5):
            found = exact_peak(period, record.step, record.acceleration_g) * (2 * math.pi / period) ** 2 / G
            assert found == pytest.approx(0.48 / period, rel=0.1)
