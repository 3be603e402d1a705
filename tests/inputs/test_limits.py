"""Oversized input is refused, long bridges are not, and no description runs code."""

import json
import subprocess
import sys

import numpy as np
import pytest

import quakespan
from quakespan.bridge import limits as bridge_limits
from quakespan.bridge.geometry import stations
from quakespan.bridge.seats import seats
from quakespan.inputs import limits as file_limits

from benchmarks.inputs import viaduct
from tests.support.helpers import CASES, ROOT, described, two_spans

SAND = {"type": "sand", "thickness": "20 m", "unit_weight": "19 kN/m^3", "friction_angle": "35 deg"}
PILES = {
    "type": "piles",
    "soil": "s",
    "section": "column",
    "length": "15 m",
    "rows": 20,
    "per_row": 20,
    "spacing": "4 m",
}


def changed(spans=2, bent=None, **keys):
    description = {**viaduct(spans), **keys}
    description["defaults"]["bent"].update(bent or {})
    return json.dumps(description)


def bars(count):
    description = viaduct(2)
    description["sections"]["column"]["bars"]["count"] = count
    return json.dumps(description)


def aliases(first, level):
    return f"a0: &a0 {first}\n" + "".join(f"a{n}: &a{n} {level.replace('*', f'*a{n - 1}')}\n" for n in range(1, 12))


OVERSIZED = {
    "a large file": (lambda: "# padding\n" * 300_000, "limit of 1 MB"),
    "many values": (lambda: "deck: {spans: [" + "1," * 490_000 + "]}", "limit of 30,000"),
    "many lines": (lambda: "".join(f"k{n}: 1\n" for n in range(90_000)), "limit of 30,000"),
    "many values, deep in brackets": (lambda: "a: " + "[" * 18 + "1," * 490_000, "limit of 30,000"),
    "brackets": (lambda: "a: " + "[" * 990_000, "nested too deeply"),
    "indentation": (lambda: "".join(" " * n + "a:\n" for n in range(1200)), "nested too deeply"),
    "aliases": (lambda: aliases("x", "[*, *, *, *, *, *, *, *, *]"), "expands too far"),
    "merges": (lambda: aliases("{k: 1}", "{<<: [*, *, *, *, *, *, *, *, *]}"), "expands too far"),
    "an alias of itself": (lambda: "a: &a [*a]", "expands too far"),
    "a long text": (lambda: "name: " + "9" * 990_000, "limit of 5,000"),
    "many quotes": (lambda: "name: " + "x:“ ,‘ " * 90_000, "limit of 5,000"),
    "many spaces": (lambda: "name: “" + " " * 990_000 + "x", "limit of 5,000"),
    "spans": (lambda: changed(501), "501 spans are over the limit of 500"),
    "materials": (lambda: changed(materials={f"c{n}": {} for n in range(1001)}), "limit of 1,000"),
    "defaults": (lambda: changed(500, {f"k{n}": [1] * 20 for n in range(900)}), "limit of 1,000"),
    "columns in a bent": (
        lambda: changed(bent={"columns": {"section": "column", "height": "9 m", "count": 10**9}}),
        "30",
    ),
    "columns": (
        lambda: changed(200, {"columns": {"section": "column", "height": "9 m", "count": 30, "spacing": "2 m"}}),
        "5,970 columns are over the limit",
    ),
    "piles": (lambda: changed(300, {"foundation": PILES}, soils={"s": {"layers": [SAND]}}), "119,600 piles"),
    "layers": (lambda: changed(soils={"s": {"layers": [SAND] * 3000}}), "limit of 200"),
    "bars": (lambda: bars(10**9), "1000"),
    "choices": (lambda: changed(search={"bar_counts": list(range(4, 900))}), "limit of 200"),
    "a large table": (lambda: "0.001,0.001\n" * 2_000_000, "limit of 20 MB"),
    "a long table": (lambda: "0,0\n" * 4_900_000, "limit of 500,000 lines"),
    "a wide table": (lambda: "0," * 9_900_000, "limit of 50,000 characters"),
    "a table of many columns": (lambda: ("10," * 1999 + "0\n") * 900, "limit of 1,000 columns"),
    "a table of many cells": (lambda: ("1 " * 900 + "\n") * 10_000, "limit of 2,000,000 cells"),
    "a ragged table": (lambda: "1," * 900 + "\n" + "0,0\n" * 499_000, "limit of 2,000,000 cells"),
    "a table of long digits": (lambda: "d (m),V (kN)\n" + ("1," + "9" * 49_000 + ".,\n") * 400, "not a number"),
}
CAPPED = """
import resource, sys
from pathlib import Path
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (5, 5))
import quakespan
from quakespan.postproc.csm.curve_file import read_curve
try:
    (read_curve if "table" in sys.argv[2] else quakespan.load)(Path(sys.argv[1]))
except quakespan.InputError as error:
    used = resource.getrusage(resource.RUSAGE_SELF)
    print(f"{sys.argv[2]}: {used.ru_utime + used.ru_stime:.1f} s", error, sep="\\n")
"""


@pytest.mark.validation
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("kind", OVERSIZED)
def test_an_oversized_input_is_refused_under_a_cap_of_1_gb_and_5_s(tmp_path, kind):
    make, said = OVERSIZED[kind]
    (tmp_path / "input").write_text(make(), encoding="utf-8")
    done = subprocess.run([sys.executable, "-c", CAPPED, tmp_path / "input", kind], capture_output=True, text=True)
    print(done.stdout.partition("\n")[0])
    assert done.returncode == 0, done.stderr
    assert said in done.stdout.partition("\n")[2] and len(done.stdout) < 5000


@pytest.mark.parametrize("kind", ["a large file", "indentation", "an alias of itself", "choices", "bars"])
def test_a_limit_is_named(tmp_path, kind):
    make, said = OVERSIZED[kind]
    (tmp_path / "b.yaml").write_text(make())
    with pytest.raises(quakespan.InputError, match=said):
        quakespan.load(tmp_path / "b.yaml")


def test_a_dict_has_the_same_limits():
    with pytest.raises(quakespan.InputError, match="501 spans are over the limit of 500"):
        quakespan.load(viaduct(501))
    with pytest.raises(quakespan.InputError, match="limit of 100,000 values"):
        quakespan.load({"deck": {"spans": np.broadcast_to(1.0, 10**10)}})


def test_the_longest_bridge_loads():
    assert stations(quakespan.load(viaduct(bridge_limits.SPANS)))[-1] == 40 * 500


def test_the_manual_states_every_limit():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    limits = vars(file_limits) | vars(bridge_limits)
    assert [name for name, value in limits.items() if name.isupper() and f" {value:,} " not in page] == []


def test_a_changed_copy_of_a_bridge_has_its_own_seats():
    bridge = quakespan.load(two_spans())
    assert [seat.length for seat in seats(bridge)] == [None, None]
    first, *rest = bridge.supports
    copy = bridge.model_copy(update={"supports": [first.model_copy(update={"seat": 1.0}), *rest]})
    assert [seat.length for seat in seats(copy)] == [1.0, None]


@pytest.mark.parametrize(
    "text",
    [
        "name: !!python/object/apply:os.mkdir [MARK]",
        "name: !!python/name:os.mkdir MARK",
        "model: !!python/object/new:os.mkdir {args: [MARK]}",
        "--- !!python/object/apply:os.mkdir\nargs: [MARK]",
        "%TAG !p! tag:yaml.org,2002:python/\n---\nunits: !p!object/apply:os.mkdir [MARK]",
        "name: !include MARK",
        "deck: {spans: [\"1 m*__import__('os').mkdir('MARK')\"]}",
    ],
)
def test_opening_a_description_runs_no_code(tmp_path, monkeypatch, text):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "b.yaml").write_text(text)
    with pytest.raises(quakespan.InputError, match=r"no tag|not a unit"):
        quakespan.load("b.yaml")
    assert not (tmp_path / "MARK").exists()


@pytest.mark.parametrize("zero", [0, 0.0, "0", "0 mm", np.int64(0), np.float32(0)])
def test_a_gap_may_be_a_bare_zero(zero):
    ends = {"longitudinal": {"gap": zero}, "transverse": {"gap": zero, "shear_keys": {"strength": "1 MN"}}}
    abutment = quakespan.load(two_spans(ends=ends)).abutments[0]
    assert (abutment.longitudinal.gap, abutment.transverse.gap) == (0, 0)


def test_a_dict_of_numpy_values_is_the_plain_dict():
    def as_numpy(value):
        if isinstance(value, dict):
            return {np.str_(key): as_numpy(item) for key, item in value.items()}
        if isinstance(value, list):
            return np.array(value) if isinstance(value[0], str) else [as_numpy(item) for item in value]
        return np.array(value)[()]

    plain = described(CASES / "four-span-box.yaml", model={"p_delta": False})
    assert json.dumps(quakespan.load(as_numpy(plain)).source.data) == json.dumps(plain)
