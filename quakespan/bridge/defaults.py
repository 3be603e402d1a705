"""The key `defaults`: keys stated once for every bent or every abutment.

A support's own keys take precedence, and null removes a default.
"""

from typing import Any

from quakespan.inputs.errors import Fault, KeyPath, suggest
from quakespan.inputs.source import Source

_KINDS = ("bent", "abutment")


def with_defaults(source: Source) -> Any:
    """Return the description's data with `defaults` merged into each support.

    The source notes where each merged key came from, so an error in a default is reported at its own line.
    """
    data = source.data
    if "defaults" not in data:
        return data
    defaults, supports = data["defaults"], data.get("supports")
    if not isinstance(defaults, dict) or not all(isinstance(keys, dict) for keys in defaults.values()):
        raise source.error(
            Fault("this holds a mapping for each type of support", "write 'bent:' with its keys under it", "defaults")
        )
    supports = supports if isinstance(supports, list) else []
    for kind in defaults:
        if kind not in _KINDS:
            raise source.error(Fault(f"unknown key '{kind}'", suggest(kind, _KINDS), "defaults", kind))
        if not any(isinstance(support, dict) and support.get("type") == kind for support in supports):
            raise source.error(Fault(f"there is no {kind} to take these", "remove them", "defaults", kind))

    merged = []
    for index, support in enumerate(supports):
        kind = support.get("type") if isinstance(support, dict) else None
        if isinstance(kind, str) and kind in defaults:
            support = _merge(source, {**defaults[kind], "type": kind}, support, ("defaults", kind), ("supports", index))
        merged.append(support)
    return {**{key: value for key, value in data.items() if key != "defaults"}, "supports": merged}


def _merge(source: Source, default: Any, own: Any, origin: KeyPath, path: KeyPath) -> Any:
    """Merge the default at `origin` into a support's own value at `path`. Only mappings of one `type` are merged."""
    if not (isinstance(default, dict) and isinstance(own, dict)):
        return own
    if "type" in own and own["type"] != default.get("type"):
        return own
    for key in default.keys() - own.keys():
        source.origins[(*path, key)] = (*origin, key)
    merged = {key: _merge(source, default.get(key), value, (*origin, key), (*path, key)) for key, value in own.items()}
    return {key: value for key, value in {**default, **merged}.items() if value is not None}
