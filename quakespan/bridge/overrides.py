"""`--set key.path=value`: one change to a description, made before it is validated."""

import re
from typing import Any

from quakespan.bridge.spelling import respell
from quakespan.inputs import limits
from quakespan.inputs.errors import InputError, KeyPath, Problem, suggest
from quakespan.inputs.source import Source
from quakespan.inputs.yaml_text import join_surrogates
from quakespan.inputs.yaml_values import parse_yaml


def apply_override(source: Source, setting: str) -> None:
    """Apply one `key.path=value` setting to the source's data, in place.

    A list item is picked by its index from 0, as `supports.1` or `supports[1]`, or by its name.
    """
    setting = join_surrogates(setting)
    place = f"--set {setting}"
    key, equals, text = setting.partition("=")
    words = re.sub(r"\[([^][]*)\]", r".\1", key.strip()).split(".")
    if not equals or not all(words) or len(words) > limits.NESTING:
        raise InputError(Problem("this is not key.path=value", "write it like model.damping=0.03", place))

    # A flag holds no comment: a # in plain text belongs to a bar size or a name.
    as_typed = "#" in text and text.lstrip()[0] not in "{[\"'“‘„"
    value = text.strip() if as_typed else parse_yaml(text, place, tuple(words))[0]

    holder = source.data
    path: KeyPath = ()
    for word in words:
        if path:
            if isinstance(holder, dict) and holder.get(path[-1]) is None:
                holder[path[-1]] = {}
            holder = holder[path[-1]]
        path = (*path, _step(holder, word, place))
    holder[path[-1]] = value
    source.overrides[path] = setting
    respell(source)


def _step(holder: Any, word: str, place: str) -> str | int:
    """Find the key or list index that one word of a setting's path names, in any letter case."""
    if isinstance(holder, dict):
        alike = [key for key in holder if key.lower() == word.lower()]
        return str(alike[0]) if len(alike) == 1 else word
    if not isinstance(holder, list):
        fix = f"set the whole mapping at once, as in key={{{word}: ...}}"
        raise InputError(Problem(f"'{word}' lies inside a plain value", fix, place))
    indices = [str(index) for index in range(len(holder))]
    names = [str(item.get("name", "")) if isinstance(item, dict) else "" for item in holder]
    for labels in (indices, names):
        if word in labels:
            return labels.index(word)
    if (lower := [name.lower() for name in names]).count(word.lower()) == 1:
        return lower.index(word.lower())
    raise InputError(Problem(f"the list has no item '{word}'", suggest(word, filter(None, names + indices)), place))
