"""The commands that help to write a description: `init`, `cases` and `schema`."""

import shlex
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from quakespan.cli.options import Json, print_json


class Starter(StrEnum):
    """The kinds of bridge that `init` has a starter description for."""

    overpass = "overpass"
    viaduct = "viaduct"
    isolated = "isolated"
    pier = "pier"


class Units(StrEnum):
    """The systems of units that a starter description can be written in."""

    us = "us"
    si = "si"


def init(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="Where to write it.")] = Path("bridge.yaml"),
    starter: Annotated[Starter, typer.Option(help="The kind of bridge.")] = Starter.overpass,
    units: Annotated[Units, typer.Option(help="Feet and kips, or metres and kilonewtons.")] = Units.us,
    as_json: Json = False,
) -> None:
    """Write a commented starter description, and beside it the schema that editors complete it from.

    \b
    Examples:
      quakespan init
      quakespan init ramp.yaml --starter viaduct --units si
    """
    from quakespan.studies.examples.starters import write_starter

    schema_file = write_starter(file, starter, units)
    if as_json:
        print_json({"file": str(file), "schema": str(schema_file)})
    else:
        quoted = shlex.quote(str(file))
        print(f"Wrote {file}, and {schema_file} for your editor. Edit the first, then:")
        print(f"  quakespan view {quoted}\n  quakespan run {quoted}")


def cases(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="The case to copy.")] = None,
    out: Annotated[Path, typer.Option("--out", "-o", metavar="DIR", help="Where to copy it.")] = Path(),
    as_json: Json = False,
) -> None:
    """List the example bridges, or copy one with the files that it names.

    \b
    Examples:
      quakespan cases
      quakespan cases four-span-box -o examples
    """
    from quakespan.studies.examples.cases import copy_case, shipped_cases

    if name is not None:
        written = [str(path) for path in copy_case(name, out)]
        if as_json:
            print_json({"files": written})
        else:
            print("\n".join(f"Wrote {file}" for file in written))
    elif as_json:
        print_json({"cases": shipped_cases()})
    else:
        listed = shipped_cases()
        width = max(len(case["name"]) for case in listed)
        for case in listed:
            mark = " *" if case["published"] else ""
            print(f"{case['name']:{width}}  {case['title']}{mark}")
        print("\n* has published values. To copy one: quakespan cases NAME")


def schema(as_json: Annotated[bool, typer.Option("--json", hidden=True)] = True) -> None:
    """Print the JSON Schema of a description.

    \b
    Examples:
      quakespan schema > quakespan.schema.json
    """
    from quakespan.studies.reference import editor_schema

    print_json(editor_schema())
