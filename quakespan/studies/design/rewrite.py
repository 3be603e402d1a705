"""Writing a changed description, with the user's comments and layout kept."""

import copy
import io
import json
import os
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap
from ruamel.yaml.scalarstring import DoubleQuotedScalarString

from quakespan.bridge.description import Bridge
from quakespan.inputs.errors import KeyPath
from quakespan.inputs.files import as_path


def rewritten(bridge: Bridge, changes: dict[KeyPath, Any], destination: Path) -> str:
    """Return the text of a description with some keys changed, ready to be saved at `destination`.

    Any `--set` is written in too, and file names are made relative to the new place.
    """
    source = bridge.source
    outermost = [p for p in source.overrides if not any(p[:n] in source.overrides for n in range(len(p)))]
    overridden = {path: _lookup(source.data, path) for path in outermost}
    for name, soil in bridge.soils.items():  # curves from a file are written in, so that they need no new path
        if soil.curves and ("soils", name, "p_y", 0) not in source.lines:
            overridden["soils", name, "p_y"] = source.data["soils"][name]["p_y"]
    changes = {**overridden, **_relative_file_names(bridge, destination.resolve().parent), **changes}
    as_json = destination.suffix.lower() == ".json"
    yaml = YAML()
    yaml.preserve_quotes = True
    yaml.width = 4096
    yaml.indent(mapping=2, sequence=4, offset=2)
    from_text = source.text and not as_json and not source.tidy_text.lstrip().startswith("{")
    document = yaml.load(source.tidy_text) if from_text else copy.deepcopy(source.data)
    for path, value in changes.items():
        _set_value(document, path, value if as_json else _styled(value))
    if as_json:
        return json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    text = io.StringIO()
    yaml.dump(document, text)
    return text.getvalue()


def _set_value(document: Any, path: KeyPath, value: Any) -> None:
    parent = document
    shared = False
    for key in path[:-1]:
        child = parent[key] if isinstance(key, int) else parent.get(key) or {}
        # Below an anchor or a merge, a value may stand in other places too, and must not change in place.
        if getattr(getattr(child, "anchor", None), "value", None) or getattr(parent, "merge", None):
            shared = True
        if shared:
            child = _styled(dict(child)) if isinstance(child, dict) else list(child)
        parent[key] = child
        parent = child
    parent[path[-1]] = value


def _styled(value: Any) -> Any:
    """Put a new mapping on one line, and quote a bar size, which would otherwise start a comment."""
    if isinstance(value, dict):
        mapping = CommentedMap({key: _styled(item) for key, item in value.items()})
        mapping.fa.set_flow_style()
        return mapping
    return DoubleQuotedScalarString(value) if isinstance(value, str) and value.startswith("#") else value


def _lookup(data: Any, path: KeyPath) -> Any:
    for key in path:
        data = data[key]
    return data


def _relative_file_names(bridge: Bridge, folder: Path) -> dict[KeyPath, str]:
    names: dict[KeyPath, object] = {
        ("site", "spectrum"): bridge.site.spectrum,
        ("site", "displacement_spectrum"): bridge.site.displacement_spectrum,
        **{("motions", *key): name for key, name in bridge.motions.file_keys()},
    }
    if bridge.fragility:
        names |= {("fragility", *key): name for key, name in bridge.fragility.file_keys()}
    return {
        path: Path(os.path.relpath(bridge.source.folder / name, folder)).as_posix()
        for path, name in names.items()
        if isinstance(name, str) and folder != bridge.source.folder and not as_path(name).is_absolute()
    }
