"""A YAML or JSON document before validation: its plain values, and the line that each came from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any

from quakespan.inputs import limits
from quakespan.inputs.errors import Fault, InputError, KeyPath, Problem, key_text
from quakespan.inputs.files import find_file, read_text
from quakespan.inputs.hash_marks import CutText
from quakespan.inputs.yaml_text import join_surrogates, with_plain_punctuation
from quakespan.inputs.yaml_values import parse_with_cuts


@dataclass
class Source:
    """A parsed document that remembers where each value came from, so that an error can name its file and line."""

    data: Any  # plain dicts, lists, text and numbers
    text: str = ""  # as written; empty for a dict
    file: str = ""
    folder: Path = field(default_factory=Path.cwd)  # from which the document's file names start
    lines: dict[KeyPath, int] = field(default_factory=dict)
    overrides: dict[KeyPath, str] = field(default_factory=dict)  # the `--set` text that changed each path
    origins: dict[KeyPath, KeyPath] = field(default_factory=dict)  # where each key copied from `defaults` was written
    respelled: list[tuple[int, str, str]] = field(default_factory=list)  # a line, and a key as written and as known
    cut: dict[KeyPath, CutText] = field(default_factory=dict)  # the texts that a # may have cut short

    @property
    def tidy_text(self) -> str:
        """The text with its comments, but with plain quotes and with its keys spelled as in `data`."""
        lines = with_plain_punctuation(self.text).split("\n")
        for line, written, known in self.respelled:
            lines[line - 1] = re.sub(rf"\b{re.escape(written)}(?=[\"']? *:)", known, lines[line - 1])
        return "\n".join(lines)

    def rename(self, keys: dict[KeyPath, str]) -> None:
        """Update the recorded paths after keys were renamed. `keys` maps each old path to its key's new name."""

        def new(path: KeyPath) -> KeyPath:
            return tuple(keys.get(path[: index + 1], part) for index, part in enumerate(path))

        if keys:
            self.respelled += [(self.lines[old], str(old[-1]), key) for old, key in keys.items() if old in self.lines]
            self.lines = {new(path): line for path, line in self.lines.items()}
            self.overrides = {new(path): setting for path, setting in self.overrides.items()}
            self.cut = {new(path): text for path, text in self.cut.items()}

    def problem(self, path: KeyPath, message: str, fix: str) -> Problem:
        """Locate a problem at `path`: on its line of the file, in the default that it came from, or in a `--set`."""
        for length in range(len(path) + 1):
            if path[:length] in self.origins:
                return self.problem(self.origins[path[:length]] + path[length:], message, fix)
        prefixes = [path[:length] for length in range(len(path), -1, -1)]
        for changed, setting in self.overrides.items():
            if changed in prefixes or (changed[: len(path)] == path and path not in self.lines and path):
                return Problem(message, fix, f"{self.file} (--set {setting})".strip(), None, key_text(path))
        line = next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)
        if cut := self.cut.get(path):
            fix += f". A # starts a comment here: if '{cut.whole[:60]}' is one text, quote it"
        return Problem(message, fix, self.file, line, key_text(path))

    def error(self, *inconsistencies: Fault) -> InputError:
        """Build an `InputError` from faults, each located at its file and line."""
        return InputError(
            *dict.fromkeys(self.problem(fault.path, fault.message, fault.fix) for fault in inconsistencies)
        )

    def find(self, name: str, *path: str | int) -> Path:
        """Find the file `name`, relative to the document. If there is none, raise `InputError` at the key `path`."""
        found = find_file(self.folder, name)
        if found is None:
            fix = f"check the name: paths start from {self.folder}"
            raise self.error(Fault(f"there is no file '{name}'", fix, *path))
        return found


def from_file(path: Path) -> Source:
    """Read and parse a YAML or JSON file."""
    text = read_text(path, megabytes=limits.DESCRIPTION_MEGABYTES)
    data, lines, cut = parse_with_cuts(text, str(path))
    return Source(data, text, str(path), path.resolve().parent, lines, cut=cut)


def from_mapping(mapping: Mapping[str, Any]) -> Source:
    """Copy a Python mapping into a `Source` of plain values, within the same limits as a file."""
    seen = 0

    def refuse(path: KeyPath, message: str, fix: str) -> InputError:
        return InputError(Problem(message, fix, key=key_text(path)))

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
            return {join_surrogates(str(key)): plain(item, (*path, str(key))) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item, (*path, index)) for index, item in enumerate(value)]
        if isinstance(value, PurePath):
            return join_surrogates(str(value))
        if (isinstance(value, str) and len(value) > limits.TEXT_LENGTH) or (
            isinstance(value, int) and abs(value) > 1e99
        ):
            raise refuse(
                path, f"this is over the limit of {limits.TEXT_LENGTH:,} characters or 99 digits", "shorten it"
            )
        if value is None or isinstance(value, str | int | float):
            return join_surrogates(value) if isinstance(value, str) else value
        message = f"a {type(value).__name__} cannot stand in a description"
        raise refuse(path, message, "use text, numbers, lists and dicts")

    return Source(plain(mapping, ()))
