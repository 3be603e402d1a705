"""A description before validation: plain values, and the line that each came from."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import reduce
from operator import getitem
from pathlib import Path, PurePath
from typing import Any

from quakespan.inputs import limits
from quakespan.inputs.errors import Fault, InputError, KeyPath, Problem, key_text
from quakespan.inputs.files import find_file, read_text
from quakespan.inputs.hash_marks import CutText
from quakespan.inputs.typed_text import tidied, whole_characters
from quakespan.inputs.yaml_values import parse_with_cuts


@dataclass
class Source:
    data: Any
    text: str = ""
    file: str = ""
    folder: Path = field(default_factory=Path.cwd)
    lines: dict[KeyPath, int] = field(default_factory=dict)
    overrides: dict[KeyPath, str] = field(default_factory=dict)
    origins: dict[KeyPath, KeyPath] = field(default_factory=dict)  # of the keys that came from `defaults`
    respelled: list[tuple[int, str, str]] = field(default_factory=list)  # a line, and a key as written and as known
    cut: dict[KeyPath, CutText] = field(default_factory=dict)  # the texts that a # may have cut short

    @property
    def tidy_text(self) -> str:
        """The text with its comments, but with plain quotes and its keys spelled as in `data`."""
        lines = tidied(self.text).split("\n")
        for line, written, known in self.respelled:
            lines[line - 1] = re.sub(rf"\b{re.escape(written)}(?=[\"']? *:)", known, lines[line - 1])
        return "\n".join(lines)

    def rename(self, keys: dict[KeyPath, str]) -> None:
        """Follows the keys at these paths to their new names."""

        def new(path: KeyPath) -> KeyPath:
            return tuple(keys.get(path[: index + 1], part) for index, part in enumerate(path))

        if keys:
            self.respelled += [(self.lines[old], str(old[-1]), key) for old, key in keys.items() if old in self.lines]
            self.lines = {new(path): line for path, line in self.lines.items()}
            self.overrides = {new(path): setting for path, setting in self.overrides.items()}
            self.cut = {new(path): text for path, text in self.cut.items()}

    def rejoin_references(self) -> None:
        """`section: Type #2` and `file: Run #2.txt` are read whole, where there is a section or a file of that name."""
        parts = (self.data.get(key) for key in ("materials", "sections", "soils"))
        names = {name.lower() for part in parts if isinstance(part, dict) for name in part}
        for path, text in list(self.cut.items()):
            if text.whole.lower() in names or find_file(self.folder, text.whole):
                with suppress(LookupError, TypeError):  # a merged value, in whose place the mapping has its own
                    holder = reduce(getitem, path[:-1], self.data)
                    if holder[path[-1]] == text.kept:
                        holder[path[-1]] = self.cut.pop(path).whole

    def problem(self, path: KeyPath, message: str, cure: str) -> Problem:
        for length in range(len(path) + 1):
            if path[:length] in self.origins:
                return self.problem(self.origins[path[:length]] + path[length:], message, cure)
        prefixes = [path[:length] for length in range(len(path), -1, -1)]
        for changed, setting in self.overrides.items():
            if changed in prefixes or (changed[: len(path)] == path and path not in self.lines and path):
                return Problem(message, cure, f"{self.file} (--set {setting})".strip(), None, key_text(path))
        line = next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)
        if cut := self.cut.get(path):
            cure += f". A # starts a comment here: if '{cut.whole[:60]}' is one text, quote it"
        return Problem(message, cure, self.file, line, key_text(path))

    def error(self, *faults: Fault) -> InputError:
        return InputError(*dict.fromkeys(self.problem(fault.path, fault.message, fault.cure) for fault in faults))

    def find(self, name: str, *path: str | int) -> Path:
        """The file that the key at `path` names, relative to the description."""
        found = find_file(self.folder, name)
        if found is None:
            cure = f"check the name: paths start from {self.folder}"
            raise self.error(Fault(f"there is no file '{name}'", cure, *path))
        return found


def from_file(path: Path) -> Source:
    text = read_text(path, megabytes=limits.DESCRIPTION_MEGABYTES)
    data, lines, cut = parse_with_cuts(text, str(path))
    return Source(data, text, str(path), path.resolve().parent, lines, cut=cut)


def from_mapping(mapping: Mapping[str, Any]) -> Source:
    seen = 0

    def refuse(path: KeyPath, message: str, cure: str) -> InputError:
        return InputError(Problem(message, cure, key=key_text(path)))

    def plain(value: Any, path: KeyPath) -> Any:
        nonlocal seen
        seen += 1
        if len(path) > limits.NESTING:
            raise refuse(
                path[:3], f"this is nested too deeply: the limit is {limits.NESTING} levels", "remove the cycle"
            )
        if seen + (value.size if hasattr(value, "tolist") and hasattr(value, "size") else 0) > limits.EXPANDED_VALUES:
            raise refuse(path[:2], f"this is over the limit of {limits.EXPANDED_VALUES:,} values", "shorten it")
        value = value.tolist() if hasattr(value, "tolist") else value  # numpy numbers and arrays
        if isinstance(value, Mapping):
            return {whole_characters(str(key)): plain(item, (*path, str(key))) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item, (*path, index)) for index, item in enumerate(value)]
        if isinstance(value, PurePath):
            return whole_characters(str(value))
        if (isinstance(value, str) and len(value) > limits.TEXT_LENGTH) or (
            isinstance(value, int) and abs(value) > 1e99
        ):
            raise refuse(
                path, f"this is over the limit of {limits.TEXT_LENGTH:,} characters or 99 digits", "shorten it"
            )
        if value is None or isinstance(value, str | int | float):
            return whole_characters(value) if isinstance(value, str) else value
        message = f"a {type(value).__name__} cannot stand in a description"
        raise refuse(path, message, "use text, numbers, lists and dicts")

    return Source(plain(mapping, ()))
