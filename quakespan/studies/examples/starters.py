"""Writing a commented description for the user to start from."""

import json
from pathlib import Path

from quakespan.inputs.errors import InputError, Problem
from quakespan.shipped import TEMPLATES
from quakespan.studies.output.files import write_output
from quakespan.studies.reference.schema import editor_schema

SCHEMA_FILE = "quakespan.schema.json"


def write_starter(file: Path, starter: str, units: str) -> Path:
    """Write a starter description, and beside it the JSON Schema for editors. Return the schema's path."""
    if file.exists():
        fix = "name another: quakespan init new.yaml"
        raise InputError(Problem("this file exists, and was left as it is", fix, str(file)))
    if file.suffix.lower() == ".json":
        raise InputError(Problem("a starter is YAML, for the sake of its comments", "name it with .yaml", str(file)))
    template = f"{starter}-si.yaml" if units == "si" else f"{starter}.yaml"
    text = (TEMPLATES / "starters" / template).read_text("utf-8")
    if file.name.isprintable():
        text = text.replace("bridge.yaml", file.name)
    write_output(file, f"# yaml-language-server: $schema={SCHEMA_FILE}\n{text}")
    schema = file.with_name(SCHEMA_FILE)
    write_output(schema, json.dumps(editor_schema(), indent=1) + "\n")
    return schema
