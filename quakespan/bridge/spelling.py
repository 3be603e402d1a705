"""Accept keys, choices and references to named parts in any letter case.

The models of the keys say how each is spelled.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, reduce
from operator import getitem
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fields import Keys
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.inputs.files import find_file
from quakespan.inputs.source import Source

# Each key that refers to a named part, and the top-level key under which such parts are defined.
_REFERENCES = {
    "concrete": "materials",
    "steel": "materials",
    "section": "sections",
    "tapers_to": "sections",
    "soil": "soils",
}


@dataclass
class _Place:
    """What may stand at one place of a description, by its spelling in lower case."""

    words: dict[str, str] = field(default_factory=dict)  # the fixed choices, such as "fixed" and "pinned"
    keys: dict[str, tuple[str, "_Place"]] = field(default_factory=dict)
    each: "_Place | None" = None  # the items of a list, or the values under the user's own names
    free_text: bool = False


def respell(source: Source) -> None:
    """Rewrite the source's keys and choices, in place, in the letter case that the models take.

    Each key keeps its line number.
    """
    renamed: dict[KeyPath, str] = {}

    def spelled(value: Any, place: _Place | None, path: KeyPath) -> Any:
        if place is None:
            return value
        if isinstance(value, str):  # one word may stand for a list of them
            return (place.words or (place.each or place).words).get(value.strip().lower(), value)
        if isinstance(value, list):
            return [spelled(item, place.each, (*path, index)) for index, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        found: dict[str, Any] = {}
        for key, item in value.items():
            own, below = place.keys.get(key.lower(), (key, place.each))
            if own in found:
                first = next(other for other in value if other.lower() == key.lower())
                message = f"the keys '{first}' and '{key}' differ only in letter case"
                raise source.error(Fault(message, "keep one", *path, key))
            if own != key:
                renamed[(*path, key)] = own
            found[own] = spelled(item, below, (*path, key))
        return found

    source.data = spelled(source.data, _description(), ())
    source.rename(renamed)


def rejoin_references(source: Source) -> None:
    """Restore `section: Type #2` or `file: Run #2.txt`, which YAML cuts at the #, if a part or file has that name."""
    groups = (source.data.get(key) for key in set(_REFERENCES.values()))
    names = {name.lower() for group in groups if isinstance(group, dict) for name in group}
    for path, text in list(source.cut.items()):
        if text.whole.lower() in names or find_file(source.folder, text.whole):
            with suppress(LookupError, TypeError):  # a merged value, in whose place the mapping has its own
                parent = reduce(getitem, path[:-1], source.data)
                if parent[path[-1]] == text.kept:
                    parent[path[-1]] = source.cut.pop(path).whole


def resolve_references(source: Source) -> None:
    """Correct the letter case of references to named parts, in place: `section: Column` finds the section `column`.

    A reference that could mean two parts is refused.
    """
    names = {key: _by_lower_case(source.data.get(group)) for key, group in _REFERENCES.items()}

    def resolve(value: Any, place: _Place | None, path: KeyPath) -> None:
        if place and isinstance(value, list):
            for index, item in enumerate(value):
                resolve(item, place.each, (*path, index))
        if not (place and isinstance(value, dict)):
            return
        for key, item in value.items():
            below = place.keys.get(key.lower(), (key, place.each))[1]
            if not (key in names and below and below.free_text and isinstance(item, str)):
                resolve(item, below, (*path, key))
            elif (alike := names[key].get(item.lower())) and item not in alike:
                if len(alike) > 1:
                    message = f"'{item}' could be '{alike[0]}' or '{alike[1]}', which differ only in letter case"
                    raise source.error(Fault(message, "spell it exactly as one of them", *path, key))
                value[key] = alike[0]

    resolve(source.data, _description(), ())


def _by_lower_case(named: Any) -> dict[str, list[str]]:
    spellings: dict[str, list[str]] = {}
    if isinstance(named, dict):
        for name in named:
            spellings.setdefault(name.lower(), []).append(name)
    return spellings


@cache
def _description() -> _Place:
    top = _place([Bridge])
    support, codes = top.keys["supports"][1].each, top.keys["codes"][1].each
    assert support and codes
    codes.words["all"] = "all"
    top.keys["defaults"] = ("defaults", _Place(keys={kind: (kind, support) for kind in ("bent", "abutment")}))
    return top


def _place(annotations: Iterable[Any]) -> _Place:
    """Collect what these type annotations allow. The members of a union share one place."""
    place = _Place()
    items = []
    fields: dict[str, list[Any]] = {}
    for kind in _members(annotations):
        if get_origin(kind) is Literal:
            place.words.update({word.lower(): word for word in get_args(kind) if isinstance(word, str)})
        elif get_origin(kind) in (list, dict):
            items.append(get_args(kind)[-1])
        elif isinstance(kind, type) and issubclass(kind, Keys):
            for name, info in kind.model_fields.items():
                fields.setdefault(info.alias or name, []).append(info.annotation)
        elif kind is str:
            place.free_text = True
    place.keys = {key.lower(): (key, _place(kinds)) for key, kinds in fields.items()}
    place.each = _place(items) if items else None
    return place


def _members(annotations: Iterable[Any]) -> Iterator[Any]:
    for annotation in annotations:
        if get_origin(annotation) is Annotated:
            yield from _members(get_args(annotation)[:1])
        elif get_origin(annotation) in (Union, UnionType):
            yield from _members(get_args(annotation))
        else:
            yield annotation
