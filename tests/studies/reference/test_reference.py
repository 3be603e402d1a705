"""The schema for editors, and the manual's page of keys."""

import re

import jsonschema

from quakespan.studies.reference import editor_schema, key_reference

from tests.support.helpers import ROOT


def test_an_editor_fills_in_only_defaults_that_the_schema_accepts():
    known = editor_schema()["$defs"]
    assert known["Cap"]["properties"]["cover"]["default"] == "0.0762 m"  # 3 in
    for key in (key for mapping in known.values() for key in mapping["properties"].values() if "default" in key):
        jsonschema.Draft202012Validator({**key, "$defs": known}).validate(key["default"])


def test_the_key_reference_is_current_and_whole():
    text = key_reference()
    for mapping in editor_schema()["$defs"].values():
        assert all(f"`{key}`" in text for key in mapping["properties"])
    assert not re.search(r"^\| [^|]+ \|  \|", text, re.MULTILINE), "a key does not say what it takes"
    fix = "run: python -m quakespan.studies.reference > docs/keys.md"
    assert (ROOT / "docs" / "keys.md").read_text(encoding="utf-8") == text, fix
