"""Every code's folder holds what the registry expects of it."""

from pathlib import Path

import pytest

import quakespan
from quakespan.bridge.code_registry import CODE_FOLDERS, code_module
from quakespan.bridge.keys.code_site import code_sites
from quakespan.bridge.keys.fields import Keys
from quakespan.hazard.suite_rules import suite_requirement
from quakespan.postproc.codes import CODES

from tests.support.helpers import STARTER, python


@pytest.mark.parametrize("id", CODE_FOLDERS)
def test_a_code_has_its_rules_its_suite_and_its_tests(id):
    assert CODES[id].id == id and "spectrum" in CODES[id].clauses
    assert suite_requirement(id).motions >= 3
    assert list((Path(__file__).parents[1] / CODE_FOLDERS[id]).glob("test_*.py"))


@pytest.mark.parametrize("id", code_sites())
def test_each_site_key_is_described_and_each_number_has_a_range(id):
    ranges = code_sites()[id].ranges
    own = vars(code_module(id, "site_keys")).values()
    for model in (each for each in own if isinstance(each, type) and issubclass(each, Keys)):
        assert set(ranges.get(model, ())) <= set(model.model_fields)
        for key, field in model.model_fields.items():
            bounded = "Le(" in repr(field) or any(key in ranges.get(base, ()) for base in model.__mro__)
            assert field.description and (bounded or "float" not in repr(field)), f"{model.__name__}.{key}"


def test_no_two_codes_claim_one_site_key():
    keys = [key for code in code_sites().values() for key in code.keys.model_fields]
    assert len(keys) == len(set(keys))


@pytest.mark.parametrize(
    ("site", "message"),
    [({"ec8": {"ag": 9, "ground": "B"}}, "not plausible: it is 9 g"), ({"a": 0.3}, "soil_profile missing")],
)
def test_a_codes_own_site_keys_are_checked_on_loading(site, message):
    with pytest.raises(quakespan.InputError, match=message):
        quakespan.load({"site": site})


@pytest.mark.long
def test_loading_a_description_imports_no_rules():
    done = python("-c", f"import sys, quakespan; quakespan.load({str(STARTER)!r}); print(*sys.modules)")
    modules = done.stdout.split()
    assert "quakespan.postproc.codes.ntc.site_keys" in modules and "h5py" not in modules
    assert not [name for name in modules if name.startswith("quakespan.postproc.codes.shared")]
