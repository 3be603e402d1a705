"""Load a description from a file or a dict, as a validated `Bridge`."""

import os
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from quakespan.bridge.column_lengths import with_derived_sections
from quakespan.bridge.defaults import with_defaults
from quakespan.bridge.description import Bridge
from quakespan.bridge.other_forms import other_forms
from quakespan.bridge.overrides import apply_override
from quakespan.bridge.py_table import read_py_files
from quakespan.bridge.sanity.foundations import footing_faults
from quakespan.bridge.sanity.misplaced import misplaced_keys
from quakespan.bridge.sanity.oversize import oversized_bridge, oversized_data
from quakespan.bridge.sanity.plausibility import implausible_values
from quakespan.bridge.sanity.rules import inconsistencies
from quakespan.bridge.spelling import rejoin_references, resolve_references, respell
from quakespan.inputs.errors import Fault, suggest
from quakespan.inputs.source import Source, from_file, from_mapping

_MOST_PROBLEMS = 20
# For each of pydantic's type errors: what the key needs, and how to write it.
_NEEDS = {
    "model_type": ("a mapping of keys", "write 'key: value' lines indented under it, or {key: value}"),
    "dict_type": ("a mapping of keys", "write 'key: value' lines indented under it, or {key: value}"),
    "list_type": ("a list", "write [first, second], or one '- item' to a line"),
    "float_type": (
        "a bare number",
        "write a number with no unit or quotes: accelerations in g, ratios as fractions",
    ),
    "int_type": ("a whole number", "write a whole number, with no decimal point or quotes"),
    "bool_type": ("true or false", "write true or false"),
    "string_type": ("text", "write text, in quotes if it starts with # or holds a colon"),
}


def load(description: str | os.PathLike[str] | Mapping[str, Any], *, overrides: Iterable[str] = ()) -> Bridge:
    """Read a description from a YAML or JSON file, or from a dict. Raises `InputError`.

    Each of `overrides` is a `key.path=value`, as the command line's `--set` takes it.
    """
    source = from_mapping(description) if isinstance(description, Mapping) else from_file(Path(description))
    if not isinstance(source.data, dict) or not source.data:
        raise source.error(
            Fault("this is not a bridge description", "start from the file that 'quakespan init' writes")
        )
    respell(source)
    rejoin_references(source)
    for setting in overrides:
        apply_override(source, setting)
    _refuse(source, oversized_data(source.data))
    resolve_references(source)
    read_py_files(source)
    bridge = validate(source)
    _refuse(source, oversized_bridge(bridge))
    _refuse(source, implausible_values(bridge))
    _refuse(source, footing_faults(bridge))
    return bridge


def validate(source: Source) -> Bridge:
    """Build a `Bridge` from parsed data, checking each key and the consistency of the whole. Raises `InputError`.

    Unlike `load`, it applies no size limits or plausibility ranges, since an archive's description must always open.
    """
    data = with_defaults(source)
    _refuse(source, misplaced_keys(data))
    try:
        bridge = Bridge.model_validate(data)
    except ValidationError as error:
        raise source.error(*map(_explain, error.errors()[:_MOST_PROBLEMS])) from None
    _refuse(source, inconsistencies(bridge, _MOST_PROBLEMS))
    bridge._source = source
    return with_derived_sections(bridge)


def _refuse(source: Source, problems: Iterable[Fault]) -> None:
    if first := list(islice(problems, _MOST_PROBLEMS)):
        raise source.error(*first)


def _explain(error: ErrorDetails) -> Fault:
    """Turn one of pydantic's errors into a plain message with a remedy."""
    path = tuple(part for part in error["loc"] if not re.fullmatch(r"<\w+>", str(part)))  # union tags
    context, kind = error.get("ctx", {}), error["type"]
    value = "nothing" if error["input"] is None else repr(error["input"])[:60]
    if isinstance(fault := context.get("error"), Fault):
        return Fault(fault.message, fault.fix, *path, *fault.path)
    if kind == "missing":
        return Fault(f"the key '{path[-1]}' is missing", f"add '{path[-1]}'", *path)
    if path == ("schema",):
        return Fault(f"this version reads schema 1, not {value}", "write 'schema: 1', or upgrade quakespan", *path)
    if kind == "literal_error":
        choices = [quoted or bare for quoted, bare in re.findall(r"'([^']*)'|(\d+)", context["expected"])]
        fix = "; or ".join([suggest(error["input"], choices), *other_forms(Bridge, error["loc"])])
        return Fault(f"{value} is not allowed here", fix, *path)
    if kind in _NEEDS:
        needed, fix = _NEEDS[kind]
        typed = re.fullmatch(r"'(-?\d+)(?:[.,](\d+))? ?(%?)'", value) if kind == "float_type" else None
        if typed and typed[3] and path[-1] != "fines":
            fix = f"write the fraction, {float(f'{typed[1]}.{typed[2] or 0}') / 100:g}"
        elif typed and "," in value:
            fix = f"write it with a decimal point, {typed[1]}.{typed[2]}"
        return Fault(f"expected {needed}, found {value}", fix, *path)
    if kind == "too_long":
        message = f"{len(error['input']):,} items are over the limit of {context['max_length']:,}"
        return Fault(message, "shorten the list", *path)
    fix = error["msg"].replace("Input", "it")
    if isinstance(most := context.get("le"), float) and most <= 1.5 and 0 < error["input"] / 100 <= most:
        fix += f". If it is a percentage, write the fraction, {error['input'] / 100:g}"
    return Fault(f"{value} is out of range", fix, *path)
