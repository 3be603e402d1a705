"""A copy of a description with some of its keys changed, for studies that run more than the bridge as described."""

import copy
from dataclasses import replace
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import validate
from quakespan.inputs.errors import KeyPath


def with_changes(bridge: Bridge, changes: dict[KeyPath, Any]) -> Bridge:
    """Return a copy of a bridge with new values at these key paths. Raises `InputError` if that is not valid."""
    data = copy.deepcopy(bridge.source.data)
    for path, value in changes.items():
        parent = data
        for key in path[:-1]:
            parent[key] = dict(parent[key])  # a copy, since a YAML alias may share it with other keys
            parent = parent[key]
        parent[path[-1]] = value
    return validate(replace(bridge.source, data=data))
