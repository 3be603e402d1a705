"""`init` and `cases`: the descriptions that ship with the package."""

import json
import re

import jsonschema
import pytest

import quakespan
from quakespan.studies.examples.cases import copy_case, shipped_cases
from quakespan.studies.examples.starters import write_starter
from quakespan.studies.run.runnable import require_runnable

from tests.support.helpers import CASES, command, described

STARTERS = [(kind, units) for kind in ("overpass", "viaduct", "isolated", "pier") for units in ("us", "si")]


@pytest.mark.parametrize(("kind", "units"), STARTERS)
def test_a_starter_is_in_its_own_units_and_meets_the_schema_beside_it(kind, units, tmp_path):
    write_starter(file := tmp_path / "mine.yaml", kind, units)
    text = file.read_text()
    schema = json.loads((tmp_path / re.match(r"# yaml-language-server: \$schema=(\S+)\n", text)[1]).read_text())
    validator = jsonschema.Draft202012Validator(schema)
    validator.validate(described(file))
    assert not validator.is_valid(described(file, sit={}))
    require_runnable(bridge := quakespan.load(file))
    assert bridge.units == units and "quakespan run mine.yaml" in text
    foreign = r"\d (mm?|kN|MPa|kPa)\b" if units == "us" else r"\d (ft|in|kip|ksi|psi|pcf)\b"
    assert not re.search(foreign, json.dumps(described(file)))


@pytest.mark.validation
@pytest.mark.parametrize(("kind", "units"), STARTERS)
def test_a_starter_passes_with_every_check_made(kind, units, tmp_path):
    assert command("init", "--starter", kind, "--units", units, cwd=tmp_path).returncode == 0
    done = command("run", "bridge.yaml", "--strict", "--json", "-j", "1", cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["warnings"]) == (0, [])


def test_every_case_is_listed_and_can_be_copied_whole(tmp_path):
    cases = {case["name"]: case for case in shipped_cases()}
    assert set(cases) == {path.stem for path in CASES.glob("*.yaml") if not path.stem.endswith(".published")}
    done = command("cases", "ddbd-bridge", "-o", "here", "--json", cwd=tmp_path)
    assert "here/ddbd-bridge.spectrum.csv" in json.loads(done.stdout)["files"]
    bridge = quakespan.load(tmp_path / "here" / "ddbd-bridge.yaml")
    assert bridge.source.find(bridge.site.displacement_spectrum).parent == tmp_path / "here"


def test_nothing_of_the_users_is_overwritten(tmp_path):
    (tmp_path / "ddbd-bridge.spectrum.csv").write_text("mine")
    with pytest.raises(quakespan.InputError, match="exists"):
        copy_case("ddbd-bridge", tmp_path)
    with pytest.raises(quakespan.InputError, match="did you mean 'ravenna'"):
        copy_case("ravena", tmp_path)
    with pytest.raises(quakespan.InputError, match="YAML"):
        write_starter(tmp_path / "bridge.json", "pier", "si")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("ddbd-bridge.spectrum.csv", "mine")]
