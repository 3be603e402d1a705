"""Seeded fuzzing: any input gives a value or an input error, and nothing else."""

import copy
import itertools
import math
import random
import re
import time
from collections import Counter
from functools import cache

import numpy as np
import pytest

import quakespan
from quakespan.bridge.keys.bars import parse_bar
from quakespan.bridge.sanity.plausibility import cautions
from quakespan.bridge.sanity.stability import mechanisms
from quakespan.hazard.spectra import read_spectrum_table
from quakespan.inputs import units
from quakespan.inputs.errors import Fault
from quakespan.inputs.tables import read_numbers, read_rows
from quakespan.postproc.csm.curve_file import read_curve

from tests.support.helpers import CASES, LONE_PIER, ROOT, described

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::ruamel.yaml.error.YAMLWarning")

DIMENSIONS = [each for each in vars(units).values() if isinstance(each, units.Dimension)]
PIECES = [
    *"0123456789.,;|eE-+ '\"/^*()[]{}:#&!%<>?@`~=_\\\t\n\r\x00\x1a\x85\xa0\u2028\ufeff",
    *"’′”″“„‘−–·²³⁴½°٣１İß😀",
    *("1e308", "1e-320", "-0", "1e999", "nan", ".inf", "9" * 30, "0x1F", "0o9", "1_0", "1:30", "1/0", ",000"),
    *("m", "mm", "ft", "in", "kN", "mN", "MPa", "kip", "deg", "km9", "^0", "**", " per ", "(m)", "(kN)", "#14", "25M"),
    *("null", "true", ": ", "- ", "? ", "<<: ", "&a ", "*a", "!!set ", "!!int ", "!!float ", "!!bool ", "!x "),
    *("---\n", "...\n", "%YAML 1.1\n---\n", "%YAML 1.9\n---\n", "%TAG ! !%zz\n", "|\n", "sep=;\n", "2024-13-45"),
    *('"\\UFFFFFFFF"', '"\\ud800"'),
]  # fmt: skip
QUANTITIES = ["27'-6\"", "38 ft 10 in", "1 1/2 in", "4,000 psi", "30 N/mm²", "#14", "No. 8", "25M", "-30°"]
TABLES = [
    "displacement (m),base shear (kN)\n0,0\n0.04,1250\n0.3,1687.5\n",
    "Run 3;\nDisp [mm];Shear [kN]\n0;0\n39,7;1250\n317,96;1.687,5\n;\n",
    'Step\tForce\tDisplacement\n-\tkN\tm\n0\t0\t0.002\n1\t"-1,250.0"\t0.04\n2\t(1687.5)\t0.3\n',
    "# period (s)  Sa (g)\n0  0.4\n0.5  1\n2  0.3\n",
]
BRIDGES = [LONE_PIER, ROOT / "tests/descriptions/two-frames.yaml"]
BRIDGES += [CASES / f"{name}.yaml" for name in ("curved-two-frame", "isolated-box", "retrofit-after", "ddbd-pier")]
ODD_VALUES = [
    None,
    True,
    0,
    -1,
    1,
    2,
    0.5,
    1e308,
    1e-320,
    math.nan,
    math.inf,
    10**400,
    "",
    "x",
    "free",
    "\ud800",
    [],
    {},
]
ODD_VALUES += [[[]], [None], {"type": None}, {"type": []}, {"type": {}}, {1: 2}, np.ones((2, 2)), b"x", 1j]
described_once = cache(described)


def mutated(text, chance):
    for _ in range(chance.choice((1, 1, 2, 3, 6))):
        start = chance.randint(0, len(text))
        end, other = start + chance.choice((0, 0, 1, 1, 2, 8)), chance.randint(0, len(text))
        options = (
            chance.choice(PIECES),
            chance.choice(PIECES),
            "",
            text[other : other + 12],
            text[start:end].swapcase(),
        )
        text = text[:start] + chance.choice(options) + text[end:]
    return text


def saved(text, chance):
    content = text.encode(chance.choice(("utf-8",) * 6 + ("utf-16", "utf-16-be", "cp1252", "utf-8-sig")), "replace")
    if chance.random() < 0.05:
        place = chance.randint(0, len(content))
        content = content[:place] + chance.randbytes(chance.randint(0, 3)) + content[place + 1 :]
    return content


def quantity(chance, _):
    dimension = chance.choice(DIMENSIONS)
    text = mutated(chance.choice([*dimension.example.split(" or "), chance.choice(QUANTITIES)]), chance)

    def read():
        assert math.isfinite(parse_bar(text).area if chance.random() < 0.1 else units.parse_quantity(text, dimension))

    return text, read


def table(chance, path):
    path.write_bytes(content := saved(mutated(chance.choice(TABLES), chance), chance))

    def read():
        reader = chance.choice((read_curve, read_curve, read_spectrum_table, read_numbers, read_rows))
        found = reader(path)
        assert reader is read_rows or np.isfinite(found.rows if reader is read_numbers else found).all()

    return content, read


def check(description, overrides=()):
    bridge = quakespan.load(description, overrides=overrides)
    assert all(isinstance(text, str) for text in cautions(bridge))
    assert all(fault.fix for fault in mechanisms(bridge))


def description_text(chance, path):
    path.write_bytes(content := saved(mutated(chance.choice(BRIDGES[:1] * 4 + BRIDGES).read_text(), chance), chance))
    return content, lambda: check(path)


def places(holder):
    for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
        yield holder, key
        if isinstance(value, dict | list):
            yield from places(value)


def description_values(chance, _):
    path = chance.choice(BRIDGES)
    description = copy.deepcopy(described_once(path))
    every = list(places(description))
    for holder, key in chance.sample(every, chance.choice((1, 1, 2, 3))):
        other, its_key = chance.choice(every)
        scaled = re.sub(r"^[\d.]+", chance.choice(("0", "1e-19", "0.01", "3", "90", "1e19")), str(holder[key])[:40])
        holder[key] = copy.deepcopy(chance.choice((chance.choice(ODD_VALUES), other[its_key], scaled, scaled)))
    setting = chance.choice(("supports.1.columns.height=8 m", "model={damping: 0.02}", "deck.spans[0]=30 m"))
    overrides = [mutated(setting, chance)] * (chance.random() < 0.15)
    return (path.name, overrides), lambda: check(description, overrides)


def fuzz(make, seeds, path):
    outcomes, refusal = Counter(), Fault if make is quantity else quakespan.InputError
    for seed in seeds:
        given, read = make(random.Random(seed), path)
        try:
            read()
            outcomes["read"] += 1
        except refusal as error:
            assert error.fix if make is quantity else "Fix: " in str(error)
            outcomes["refused"] += 1
        except Exception as error:
            error.add_note(f"seed {seed}: {given!r}")
            raise
    assert outcomes["read"] and outcomes["refused"]
    return outcomes


@pytest.mark.parametrize(
    ("make", "count"), [(quantity, 1000), (table, 300), (description_text, 20), (description_values, 60)]
)
def test_a_few_fuzzed_inputs(tmp_path, make, count):
    fuzz(make, range(count), tmp_path / "input")


@pytest.mark.parametrize("text", ["%YAML 1.9\n---\nname: x", "name:\n%YAML 1.9\n---\n", 'name: "\\UFFFFFFFF"'])
def test_what_breaks_the_yaml_parser_is_an_input_error(tmp_path, text):
    (tmp_path / "b.yaml").write_text(text)
    with pytest.raises(quakespan.InputError, match="not valid YAML"):
        quakespan.load(tmp_path / "b.yaml")


@pytest.mark.validation
@pytest.mark.parametrize("make", [quantity, table])
def test_100_000_fuzzed_inputs(tmp_path, make):
    print(make.__name__, dict(fuzz(make, range(100_000), tmp_path / "input")))


@pytest.mark.validation
@pytest.mark.parametrize("make", [description_text, description_values])
def test_a_minute_of_fuzzed_descriptions(tmp_path, make):
    end = time.process_time() + 60
    seeds = itertools.takewhile(lambda _: time.process_time() < end, itertools.count())
    print(make.__name__, dict(fuzz(make, seeds, tmp_path / "input")))
