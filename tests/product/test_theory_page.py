"""docs/theory.md is held to the product: its run, its hand arithmetic and its figure."""

import math
import re
import runpy

import pytest

import quakespan
from quakespan.mechanics.column import section_column

from benchmarks.records import peer_record
from tests.support.helpers import ROOT, X, Y

PAGE = (ROOT / "docs" / "theory.md").read_text(encoding="utf-8")
FIGURE_SCRIPT = runpy.run_path(str(ROOT / "docs" / "theory_figure.py"))
TO_SI = {"kN": 1e3, "kN·m": 1e3, "%": 0.01}  # the page's other results are in SI already
AS_PYTHON = {",": "", "×": "*", "−": "-", "²": "**2", "2π": "(2 * pi)", "π": "pi", "√": "sqrt"}


def table_rows():
    """Every row of the page's tables, as a dict by heading."""
    for table in re.findall(r"(?:^\|.*\n)+", PAGE, re.MULTILINE):
        headings, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        yield from (dict(zip(headings, row, strict=True)) for row in rows)


def number_and_unit(text):
    digits, unit = re.fullmatch(r"([\d,.]+) ?(.*)", text).groups()
    return digits.replace(",", ""), unit


def as_printed(text):
    """A result in SI, good to its last digit, or to 0.2% so that another machine's rounding cannot fail it."""
    digits, unit = number_and_unit(text)
    factor, last_digit = TO_SI.get(unit, 1), 10 ** -len(digits.partition(".")[2])
    return pytest.approx(float(digits) * factor, abs=0.6 * last_digit * factor, rel=0.002)


@pytest.fixture(scope="module")
def description():
    description = FIGURE_SCRIPT["page_description"]()
    (record,) = description["motions"]["records"]
    for direction in (X, Y):
        record[direction] = str(peer_record(record[direction].removesuffix(".AT2")))
    return description


def test_the_results_are_those_of_a_run(description, analyse):
    run = analyse(description)
    summary, section = run.summary, run["sections/Bent 2"].attributes
    bent, (history,) = summary["supports"]["Bent 2"], summary["history"]
    leading_load = 1e3 * float(re.search(r'--axial "(\d+) kN"', PAGE)[1])
    leading = section_column(quakespan.load(description), "column", leading_load)
    results = {
        "Total weight": summary["weight"],
        "Load on each abutment": summary["supports"]["Abut 1"]["axial_load"],
        "Load on each column": section["axial_load"],
        "Plastic moment": section["plastic_moment"],
        "Yield curvature": section["yield_curvature"],
        "Ultimate curvature": section["ultimate_curvature"],
        "Cracked inertia": section["effective_inertia"],
        "Yield displacement": bent["capacity"][X]["yield_displacement"],
        "Transverse period": run.period(Y),
        "Longitudinal period": run.period(X),
        "Share of the mass in the transverse mode": max(mode["mass_y"] for mode in summary["modes"]),
        "Share of the mass in the longitudinal mode": max(mode["mass_x"] for mode in summary["modes"]),
        "Longest period": summary["modes"][0]["period"],
        "Longitudinal demand": bent["demand"][X],
        "Transverse demand": bent["demand"][Y],
        "Longitudinal capacity": bent["capacity"][X]["displacement"],
        "Shear of the bent": bent["capacity"][X]["peak_shear"],
        "Ultimate curvature under that load": leading.curve(Y).ultimate_curvature,
        "Transverse capacity": bent["capacity"][Y]["displacement"],
        "Longitudinal peak at the bent": history["peak"]["Bent 2"][X],
        "Transverse peak at the bent": history["peak"]["Bent 2"][Y],
        "Largest strain in a hinge": run.checks("hinge-strain")[0]["demand"],
        "Longitudinal ductility demand": run.checks("ductility-demand", direction=X)[0]["demand"],
        "Longitudinal overstrength shear of a column": run.checks("shear", direction=X)[0]["demand"],
    }
    stated = [row for row in table_rows() if row.get("quakespan")]
    assert results == {row["Quantity"].split(",")[0]: as_printed(row["quakespan"]) for row in stated}

    check_rows = [row for row in table_rows() if "Check" in row]
    assert check_rows
    for row in check_rows:
        check = run.checks(row["Check"].strip("`"), direction=row["Direction"])[0]
        for heading in ("Demand", "Capacity", "Ratio"):
            assert check[heading.lower()] == as_printed(row[heading]), row

    assert summary["verdict"] == "pass-in-part"
    assert "{pass} pass, {fail} fail, {not-checked} not checked".format_map(summary["counts"]) in PAGE


def test_the_hand_arithmetic_is_right_and_within_3_percent_of_the_run():
    worked = [row for row in table_rows() if row.get("By hand")]
    assert worked
    for row in worked:
        arithmetic, answer = row["By hand"].split(" = ")
        for sign, python in AS_PYTHON.items():
            arithmetic = arithmetic.replace(sign, python)
        by_hand = eval(arithmetic, {"pi": math.pi, "sqrt": math.sqrt})
        assert by_hand * TO_SI.get(number_and_unit(answer)[1], 1) == as_printed(answer), row
        if row["quakespan"]:
            assert by_hand == pytest.approx(float(number_and_unit(row["quakespan"])[0]), rel=0.03), row


def test_the_figure_is_current():
    drawn = FIGURE_SCRIPT["FIGURE"].read_text(encoding="utf-8")
    assert drawn == FIGURE_SCRIPT["draw"](), "run: python docs/theory_figure.py"
