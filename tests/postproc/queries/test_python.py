"""The Python API, `export` and `compare`."""

import csv
import inspect
import json
import re
from xml.etree import ElementTree

import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure
from typer.testing import CliRunner

import quakespan
from quakespan import plot
from quakespan.cli import app

from tests.support.helpers import (
    FT,
    IN,
    KIP,
    KIP_FT,
    KSI,
    LONE_PIER,
    X,
    Y,
    command,
    described,
    elastic_pier,
    record_values,
    write_at2,
)

NAME = "=$\\frac$ <b>_桥/.."
API = """
Difference: after, before, checks, response, summary
InputError: problems
Results: checks, csm, fragility, history(motion), modes, path, peaks, pushovers, summary, supports
compare(before, after)
load(description, *, overrides=())
open(path)
plot.capacity_spectrum(results, direction, *, ax=None)
plot.elevation(results, *, ax=None)
plot.fragility(results, component=None, *, ax=None)
plot.history(results, motion, support=None, *, ax=None)
plot.interaction(results, support, *, ax=None)
plot.loop(results, motion, part='hinge', support=None, *, ax=None)
plot.mode(results, number, *, ax=None)
plot.moment_curvature(results, support, *, ax=None)
plot.plan(results, *, ax=None)
plot.pushover(results, direction, support=None, *, label=None, ax=None)
plot.section(results, support, *, ax=None)
plot.spectrum(results, *, ax=None)
run(bridge, out=None, *, only=None, workers=None, scheduler=None)
"""


@pytest.fixture(scope="module")
def results(finished):
    return quakespan.Results(finished, json.loads((finished / "summary.json").read_text()))


@pytest.fixture(scope="module")
def piers(analyse, tmp_path_factory):
    """A pier with too few hoops, and no history; and the same with enough, under two seconds of a record."""
    step, values = record_values("SYL090")
    record = {"name": NAME, X: write_at2(tmp_path_factory.mktemp("short") / "a.at2", step, values[200:300])}
    description = described(LONE_PIER, name=NAME, motions={"records": [record]}, model={"accuracy": "draft"})
    description["supports"][0]["name"] = NAME
    weak = analyse(description, "sections.pier.transverse.spacing=400 mm", only="spectrum,pushover")
    return [quakespan.Results(run.response.archive.path, run.summary) for run in (weak, analyse(description))]


def axes():
    return Figure().subplots()


def line(ax, label):
    (found,) = (each for each in ax.get_lines() if each.get_label().startswith(label))
    return found.get_xydata()


def cli(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False).stdout


def test_this_is_the_whole_public_api(results):
    def call(name, function):
        own = [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]
        return f"{name}{inspect.Signature([p for p in own if p.name != 'self'])}"

    def listed(name, value):
        if inspect.ismodule(value):
            return "\n".join(call(f"{name}.{each}", getattr(value, each)) for each in sorted(value.__all__))
        if inspect.isfunction(value):
            return call(name, value)
        made = {"Results": results, "Difference": quakespan.compare(results, results)}.get(name) or value()
        members = sorted(key for key in {*vars(value), *vars(made)} if not key.startswith("_"))
        return f"{name}: " + ", ".join(
            call(key, member) if inspect.isfunction(member := vars(value).get(key)) else key for key in members
        )

    assert "\n".join(listed(name, getattr(quakespan, name)) for name in sorted(quakespan.__all__)) == API.strip()


def test_tables_hold_what_the_archive_holds(results):
    series, curves = results.history("Sylmar"), results.pushovers
    with h5py.File(results.path) as file:
        moved, time = file["history/Sylmar/supports/Bent 3/displacement"][:, 1], file["history/Sylmar/time"][()]
        own = series.query("support == 'Bent 3' and part == 'deck' and direction == 'transverse'")
        assert np.array_equal(own[["time", "displacement"]].T, [time, moved])
        assert results.peaks.set_index(["support", "direction"]).displacement["Bent 3", Y] == np.abs(moved).max()
        for rows, group in ((curves.support == "Bent 2", "bents/Bent 2"), (curves.support.isna(), "bridge")):
            push, own = file[f"pushover/{group}/{Y}"], curves[rows & (curves.direction == Y)]
            assert np.array_equal(own[["displacement", "base_shear"]].T, [push["displacement"], push["base_shear"]])
        assert curves.attrs["units"] == {key: push[key].attrs["units"] for key in ("displacement", "base_shear")}
        assert results.modes.set_index("mode").period[2] == file["modal/period"][1]
        capacity = file[f"pushover/bents/Bent 2/{X}/displacement"][-1]
    bent = results.supports.set_index(["support", "direction"]).loc["Bent 2", X]
    (check,) = results.checks.query(
        "id == 'displacement-capacity' and support == 'Bent 2' and direction == @X"
    ).itertuples()
    assert (bent.demand, bent.capacity) == (check.demand, capacity)
    assert (
        results.csm.set_index(["direction", "method"]).displacement[Y, "n2"]
        == results.summary["csm"][Y]["n2"]["displacement"]
    )


def test_every_column_of_floats_has_a_unit_and_what_was_not_run_is_empty(results, piers):
    names = ("modes", "checks", "supports", "pushovers", "peaks", "csm", "fragility")
    for table in [results.history("Sylmar"), *(getattr(results, name) for name in names)]:
        assert set(table.select_dtypes(float)) == set(table.attrs["units"]) != set()
    assert results.fragility.empty and piers[0].peaks.empty and list(piers[0].peaks) == list(results.peaks)


def test_plots_are_in_the_users_units_on_the_axes_given(results):
    ax, bent = axes(), results.summary["supports"]["Bent 2"]
    assert plot.pushover(results, Y, "Bent 2", label="as built", ax=ax) is ax
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Displacement (in)", "Base shear (kip)")
    capacity = bent["capacity"][Y]
    assert line(ax, "as built").max(0) == pytest.approx([capacity["displacement"] / IN, capacity["peak_shear"] / KIP])
    marks = [line(ax, name)[0, 0] * IN for name in ("yield", "demand", "limit")]
    assert marks == pytest.approx([capacity["yield_displacement"], bent["demand"][Y], capacity["displacement"]])
    plot.pushover(results, Y, label="bridge", ax=ax)
    first, second = (each for each in ax.get_lines() if each.get_label() in ("as built", "bridge"))
    assert first.get_color() != second.get_color() and ax.get_ylim()[1] > second.get_ydata().max()

    peak = results.summary["history"][0]["peak"]["Bent 2"][X]
    assert np.abs(line(plot.history(results, "Sylmar", "Bent 2", ax=axes()), X)[:, 1]).max() == pytest.approx(peak / IN)
    assert plot.spectrum(results, ax=axes()).get_lines()[0].get_ydata().max() == pytest.approx(1.08 * 1.05)  # Fa Ss


def test_the_interaction_diagram_ends_at_the_sections_axial_strengths(results):
    steel, gross = 26 * 1.56 * IN**2, np.pi / 4 * (5 * FT) ** 2
    ends = np.array([-60 * steel, 0.85 * 4 * (gross - steel) + 60 * steel]) * KSI / KIP
    ax = plot.interaction(results, "Bent 2", ax=axes())
    assert line(ax, "specified")[[0, -1], 1] == pytest.approx(ends, rel=2e-3)
    with h5py.File(results.path) as file:
        assert line(ax, "Mp")[0, 0] == pytest.approx(file["sections/Bent 2"].attrs["plastic_moment"] / KIP_FT)


def test_loops_take_energy_and_a_gap_carries_nothing_until_it_closes(results):
    for direction in (X, Y):
        curvature, moment = line(plot.loop(results, "Sylmar", ax=axes()), direction).T
        assert np.trapezoid(moment, curvature) > 0.1 * np.ptp(moment) * np.ptp(curvature)
    moved, force = plot.loop(results, "Sylmar", "gap", "Abut 1", ax=axes()).get_lines()[0].get_xydata().T
    assert np.abs(force[np.abs(moved) < 0.99]).max() < 1 < 100 < np.abs(force).max()  # its gaps are 1 and 2 in


def test_the_other_plots_draw_whatever_the_names(results, piers):
    figure, pier = Figure(), piers[1]
    grid = iter(figure.subplots(2, 4).ravel())
    calls = [(plot.elevation, pier), (plot.plan, results), (plot.section, pier, NAME), (plot.mode, results, 2)]
    calls += [(plot.moment_curvature, pier, NAME), (plot.capacity_spectrum, pier, X), (plot.history, pier, NAME)]
    for function, *arguments in [*calls, (plot.pushover, pier, X, NAME)]:
        assert function(*arguments, ax=(ax := next(grid))) is ax and (ax.collections or ax.lines)
    with pytest.warns(UserWarning, match="Glyph"):
        figure.draw_without_rendering()


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda r: r.history("Silmar"), "did you mean 'Sylmar'"),
        (lambda r: plot.pushover(r, "x"), "longitudinal, transverse"),
        (lambda r: plot.section(r, "Abut 1"), "no bent 'Abut 1'"),
        (lambda r: plot.mode(r, 0), "numbered from 1"),
        (lambda r: plot.loop(r, "Sylmar", "bearing"), "no bearing moves"),
        (plot.fragility, "quakespan fragility"),
    ],
)
def test_a_wrong_name_or_a_missing_result_is_an_input_error(results, call, said):
    with pytest.raises(quakespan.InputError, match=said):
        call(results)


def test_a_notebook_shows_the_first_screen_and_styles_nothing_else(results):
    page = results._repr_html_()
    assert f"{results.summary['counts']['pass']} pass, 0 fail" in page and "<svg" in page and "<script" not in page
    style = re.sub(r"/\*.*?\*/|@media[^{]*{", "", page.partition("<style>")[2].partition("</style>")[0])
    selectors = [part.strip() for rule in re.findall(r"([^{}]+){", style) for part in rule.split(",")]
    assert selectors and all(selector.startswith(".quakespan") for selector in selectors)


def test_export_writes_tables_and_figures_under_safe_names(piers, tmp_path):
    pier = piers[1]
    files = json.loads(cli("export", pier.path, "-o", tmp_path, "--motion", NAME, "--json"))["files"]
    assert sorted(files) == sorted(map(str, tmp_path.iterdir())) and len(files) > 20
    assert all(re.fullmatch(r"[a-z0-9-]+\.(csv|svg)", path.name) for path in tmp_path.iterdir())
    for path in tmp_path.glob("*.svg"):
        assert ElementTree.parse(path).getroot().tag == "{http://www.w3.org/2000/svg}svg"

    def rows(name):
        return list(csv.DictReader(next(tmp_path.glob(name)).read_text(encoding="utf-8-sig").splitlines()))

    row, own = rows("supports.csv")[0], pier.summary["supports"][NAME]
    assert (row["support"], float(row["axial_load (kN)"])) == (f"'{NAME}", pytest.approx(5000))
    assert float(row["demand (mm)"]) == pytest.approx(1000 * own["demand"][X])
    spacing = next(row for row in rows("checks.csv") if row["id"] == "transverse-spacing")
    assert (float(spacing["demand"]), spacing["unit"]) == (pytest.approx(90), "mm")
    peak = max(abs(float(row["displacement (mm)"])) for row in rows("history*.csv") if row["direction"] == X)
    assert peak == pytest.approx(1000 * pier.summary["history"][0]["peak"][NAME][X])
    assert {row["status"] for row in rows("history*.csv")} == {"completed"}


@pytest.mark.validation
def test_export_writes_png(finished, tmp_path):
    cli("export", finished, "-o", tmp_path, "--format", "png")
    pictures = [path.read_bytes() for path in tmp_path.glob("*.png")]
    assert len(pictures) > 20 and all(data.startswith(b"\x89PNG") and len(data) > 5000 for data in pictures)


@pytest.mark.validation
def test_fragility_has_its_table_its_plot_and_its_files(tmp_path):
    step, values = record_values("SYL090")
    cuts = {n: write_at2(tmp_path / f"{n}.at2", step, np.r_[0, values[n : n + 75]]) for n in range(175, 550, 75)}
    keys = {
        "intensity": "pga",
        "levels": [0.2, 0.4, 0.8, 1.6],
        "damage_states": {"columns": {"slight": {"drift": 0.01}}},
    }
    description = elastic_pier(1.0, motions={"records": [{X: file} for file in cuts.values()]}, fragility=keys)
    (tmp_path / "pier.json").write_text(json.dumps(description))
    command("fragility", tmp_path / "pier.json", "-o", tmp_path / "out", "-j", "1")
    results = quakespan.open(tmp_path / "out")
    median = results.fragility.set_index(["component", "state"]).median_g["bridge", "slight"]
    intensity, chance = line(plot.fragility(results, ax=axes()), "slight").T
    assert np.interp(0.5, chance, intensity) == pytest.approx(median, rel=1e-3)
    cli("export", results.path)
    assert {"fragility.csv", "fragility.svg"} <= {path.name for path in (tmp_path / "out" / "export").iterdir()}
    assert 'href="#fragility"' in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_export_refuses_before_it_writes(piers, tmp_path):
    for options, said in (
        (["-o", piers[1].path.parent], "checks.csv"),
        (["-o", tmp_path / "new", "--motion", "a"], "'a'"),
    ):
        with pytest.raises(quakespan.InputError, match=said):
            cli("export", piers[1].path, *options)
    assert not (tmp_path / "new").exists()


def test_compare_tells_cured_from_broken_and_from_unchecked(piers, analyse):
    weak, sound = piers
    forwards, backwards = quakespan.compare(weak, sound), quakespan.compare(sound, weak)
    spacing = forwards.checks.set_index("id").loc["transverse-spacing"]
    assert (spacing.change, spacing.ratio_before / spacing.ratio_after) == ("cured", pytest.approx(400 / 90))
    changes = dict(zip(backwards.checks.id, backwards.checks.change, strict=True))
    assert changes["transverse-spacing"] == "newly fails"
    runs = (analyse(described(LONE_PIER, motions={}), only=only) for only in ("spectrum,pushover", "spectrum"))
    fewer = quakespan.compare(*(quakespan.Results(run.response.archive.path, run.summary) for run in runs)).checks
    assert set(fewer.query("id == 'performance-point'").change) == {"no longer checked"}
    assert set(quakespan.compare(weak, weak).checks.change) == {"still fails", ""}
    capacity = forwards.response.query("quantity == 'capacity'").iloc[0]
    before, after = (run.summary["supports"][NAME]["capacity"][X]["displacement"] for run in piers)
    assert (capacity.before, capacity.after, capacity.change) == (before, after, after / before - 1) and after > before
    assert "history peak" not in set(forwards.response.quantity) and NAME in forwards.summary["warnings"][0]
    assert "cured" in forwards._repr_html_() and "<b>" not in forwards._repr_html_()
    assert re.search(
        r"cured +transverse-spacing \(aashto-guide\) +" + re.escape(NAME), cli("compare", weak.path, sound.path)
    )


def test_compare_warns_of_unlike_bridges(results, piers):
    warnings = " ".join(quakespan.compare(results, piers[1]).summary["warnings"])
    assert "The sites differ" in warnings and "in one run only" in warnings
