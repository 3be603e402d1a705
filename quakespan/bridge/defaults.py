"""`defaults`: keys stated once for every bent or every abutment. A support's own keys win, and null removes one."""

from typing import Any

from quakespan.inputs.errors import Fault, KeyPath, suggest
from quakespan.inputs.source import Source

_KINDS = ("bent", "abutment")


def with_defaults(source: Source) -> Any:
    """The data with `defaults` merged into the supports. An error in a default is reported at its own line."""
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

    def merge(base: Any, own: Any, origin: KeyPath, path: KeyPath) -> Any:
        if not (isinstance(base, dict) and isinstance(own, dict)) or own.get("type", base.get("type")) != base.get(
            "type"
        ):
            return own
        for key in base.keys() - own.keys():
            source.origins[(*path, key)] = (*origin, key)
        merged = {key: merge(base.get(key), value, (*origin, key), (*path, key)) for key, value in own.items()}
        return {key: value for key, value in {**base, **merged}.items() if value is not None}

    filled = [
        merge({**defaults[kind], "type": kind}, support, ("defaults", kind), ("supports", index))
        if isinstance(support, dict) and isinstance(kind := support.get("type"), str) and kind in defaults
        else support
        for index, support in enumerate(supports)
    ]
    return {**{key: value for key, value in data.items() if key != "defaults"}, "supports": filled}
