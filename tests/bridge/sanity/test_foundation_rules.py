import json

import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.bridge.py_table import read_py_table

from tests.mechanics.test_pile_group import CAP, LINEAR, ROCK, on_piles

GRID = {"positions": None, "rows": 2, "per_row": 2, "spacing": "2 m"}
SPREAD = {"type": "spread", "soil": "ground", "length": "5 m", "width": "5 m", "thickness": "1 m"}
SHAFT = {"type": "shaft", "soil": "ground", "length": "20 m"}
TABLE = "depth (m),y (mm),p (kN/m)\n0,0,0\n0,10,50\n0,40,80\n6,10,200\n6,40,320\n"


def bent(description=None, **keys):
    description = description or on_piles()
    description["supports"][0].update(keys)
    return description


def two_columns(description):
    description["supports"][0]["columns"].update(count=2, spacing="6 m")
    return description


def tabulated(y=("10 mm", "40 mm"), p=("50 kN/m", "80 kN/m"), depth="6 m"):
    first = {"depth": "1 m", "y": ["10 mm"], "p": ["50 kN/m"]}
    return on_piles(soil={**LINEAR, "p_y": [first, {"depth": depth, "y": list(y), "p": list(p)}]})


@pytest.mark.parametrize(
    ("description", "message", "key"),
    [
        (on_piles([(0, 0, 0, 0), (3, 0, 0, 0), (3, 0.2, 0, 0)]), "piles 2 and 3 of Pier overlap", "positions"),
        (on_piles([(-2, 0, 0.25, 0), (2, 0, -0.25, 0)]), "runs into another, 8 m below", "positions"),
        (two_columns(on_piles(**GRID, batter="1:4")), "runs into another", "batter"),
        (two_columns(on_piles(**GRID, cap=CAP)), "foundations of the columns of Pier overlap", "foundation"),
        (two_columns(bent(foundation="fixed", footing={"width": "7 m"})), "footings of the columns", "width"),
        (on_piles(cap={**CAP, "width": "8.2 m"}), "outside its cap", "positions"),
        (bent(on_piles(**GRID), footing={"length": "2.2 m"}), "outside its cap", "footing"),
        (bent(on_piles(cap=CAP), footing={"thickness": "2 m"}), "gives the thickness already", "thickness"),
        (on_piles([(0, -2, 0, 0), (1, 0, 0, 0), (2, 2, 0, 0)], head="pinned"), "one line of pinned piles", "head"),
        (on_piles(rows=2), "takes no 'rows'", "rows"),
        (on_piles(**GRID, batter="1:1"), "from 0 to 1:2", "batter"),
        (on_piles(scour="21 m"), "do not reach the soil after scour", "scour"),
        (bent(foundation={**SHAFT, "scour": "19 m"}), "under two diameters into the soil", "scour"),
        (bent(foundation={**SPREAD, "scour": "1.2 m"}), "undermines the footing", "scour"),
        (on_piles(soil={"layers": [{**ROCK, "modulus": None}]}), "rock layer needs modulus", "layers"),
        (tabulated(p=("50 kN/m", "40 kN/m")), "resistance falls", "p_y"),
        (tabulated(y=("10 mm", "5 mm")), "turns back", "p_y"),
        (tabulated(p=("5 kN/m", "80 kN/m")), "stiffens", "p_y"),
        (tabulated(depth="0.5 m"), "out of order", "depth"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_line(tmp_path, description, message, key):
    (tmp_path / "pier.json").write_text(json.dumps(description, indent=1))
    with pytest.raises(quakespan.InputError, match=message) as error:
        quakespan.load(tmp_path / "pier.json")
    problem = error.value.problems[0]
    assert problem.line and key in problem.key


def test_a_table_may_have_its_columns_in_any_order_and_unit(tmp_path):
    (tmp_path / "py.csv").write_text("Pier 2\np (lb/in);Deflection (in);Depth (ft)\n100;0,5;0\n200;0,5;10\n")
    last = read_py_table(tmp_path / "py.csv")[-1]
    assert (last["depth"], last["y"]) == ("3.048 m", ["0.0127 m"])
    assert float(last["p"][0].split()[0]) == pytest.approx(200 * 175.1268)


@pytest.mark.parametrize(
    ("text", "message", "line"),
    [
        (TABLE.replace("320", "190"), "resistance falls", 6),
        (TABLE + "3,10,100\n", "out of order", 7),
        (TABLE.replace("y (mm)", "y"), "must name 'y' and its unit", 1),
        (TABLE.replace("kN/m", "kPa"), "must name 'p' and its unit", 1),
        (TABLE.replace("\n6,", "\n-6,"), "depth is negative", 5),
    ],
)
def test_a_bad_table_is_refused_at_its_own_line(tmp_path, text, message, line):
    (tmp_path / "py.csv").write_text(text)
    with pytest.raises(quakespan.InputError, match=message) as error:
        read_py_table(tmp_path / "py.csv")
    assert error.value.problems[0].line == line


def test_an_archive_keeps_the_curves_of_a_file(analyse, tmp_path):
    (tmp_path / "py.csv").write_text(TABLE)
    run = analyse(on_piles(soil={**LINEAR, "p_y": str(tmp_path / "py.csv")}), only="modal")
    (tmp_path / "py.csv").unlink()
    curves = Archive(run.response.archive.path).bridge.soils["ground"].curves
    assert [(curve.depth, curve.p[-1]) for curve in curves] == [(0, 80e3), (6, 320e3)]
