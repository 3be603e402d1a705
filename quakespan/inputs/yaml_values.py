"""Parse YAML into plain values and their line numbers. Tags are refused, so that no file can run code."""

import re
from itertools import pairwise
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.composer import Composer
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from quakespan.inputs import limits
from quakespan.inputs.errors import InputError, KeyPath, Problem, key_text
from quakespan.inputs.files import file_error
from quakespan.inputs.hash_marks import CutText
from quakespan.inputs.yaml_text import join_surrogates, refuse_lost_bars, syntax_error, with_plain_punctuation

_TEXT_KEYS = ("name", "section", "steel", "concrete", "soil")  # so that "name: 1.10" stays as written
_NO_TAG = "write plain text or a number, with no tag"


class Parsed(NamedTuple):
    """The result of parsing YAML: its values, the line of each, and the texts that a # may have cut short."""

    values: Any
    lines: dict[KeyPath, int]
    cut: dict[KeyPath, CutText]


def parse_yaml(text: str, file: str, at: KeyPath = ()) -> tuple[Any, dict[KeyPath, int]]:
    """Parse YAML into plain values and the line of each. `at` is the path of this text within a larger document."""
    return parse_with_cuts(text, file, at)[:2]


def parse_with_cuts(text: str, file: str, at: KeyPath = ()) -> Parsed:
    """Parse YAML as `parse_yaml` does, and also report the texts that a # may have cut short."""
    text = with_plain_punctuation(text)
    refuse_lost_bars(text, file)
    yaml = YAML(typ="safe", pure=True)
    yaml.Composer = _Bounded
    yaml.composer.file = file
    try:
        root = yaml.compose(text)
    except YAMLError as error:
        marks = [getattr(error, name, None) for name in ("context_mark", "problem_mark")]
        numbers = [mark.line + 1 for mark in marks if mark] or [text.count("\n", 0, getattr(error, "position", 0)) + 1]
        problem = getattr(error, "problem", None) or str(error).strip().partition("\n")[0]
        in_brackets = "flow" in (getattr(error, "context", None) or "")
        raise syntax_error(problem, in_brackets, numbers[0], numbers[-1], text, file) from None
    except (AssertionError, KeyError, ValueError, OverflowError):  # as for a %YAML 1.9 or a "\UFFFFFFFF"
        raise file_error(file, "this is not valid YAML", "check its % lines, and any \\ within quotes") from None
    walker = _Walker(yaml, file, text)
    return Parsed(None if root is None else walker.value(root, at), walker.lines, walker.cut)


def _holds_a_name(path: KeyPath) -> bool:
    """Tell whether the key at `path` takes a name. Strain limits and dispersions use the same keys for numbers."""
    keys = [str(part).lower() for part in path]
    return bool(keys) and keys[-1] in _TEXT_KEYS and "strain" not in keys and keys[:2] != ["fragility", "sampling"]


class _Bounded(Composer):
    """A YAML composer that stops as soon as a size limit is passed, without waiting for the end of the file."""

    def __init__(self, loader: Any = None) -> None:
        super().__init__(loader)
        self.file = ""
        self.level = 0  # of nesting
        self.written = 0  # nodes so far
        self.warn_double_anchors = False

    def compose_node(self, parent: Any, index: Any) -> Any:
        """Compose one node, counting it against the limits."""
        self.level += 1
        self.written += 1
        if self.level > limits.NESTING:
            message = f"this is nested too deeply: the limit is {limits.NESTING} levels"
            raise file_error(self.file, message, "check the brackets and indentation", parent.start_mark.line + 1)
        if self.written > limits.WRITTEN_VALUES:
            message = f"the file is over the limit of {limits.WRITTEN_VALUES:,} keys and values"
            raise file_error(self.file, message, "state repeated keys once in 'defaults', and list records in a suite")
        node = super().compose_node(parent, index)
        self.level -= 1
        return node


class _Walker:
    """Converts YAML nodes to plain values, and records their lines and their cut texts as it goes."""

    def __init__(self, yaml: YAML, file: str, text: str) -> None:
        self.yaml = yaml
        self.file = file
        self.text = text
        self.seen = 0  # values so far, with aliases expanded
        self.cut: dict[KeyPath, CutText] = {}
        self.lines: dict[KeyPath, int] = {}

    def value(self, node: Node, path: KeyPath, depth: int = 0) -> Any:
        """Convert the node at `path`, and all that it contains."""
        self._count(node, path, depth)
        self.lines.setdefault(path, node.start_mark.line + 1)
        kind = str(node.tag).removeprefix("tag:yaml.org,2002:")
        if isinstance(node, MappingNode) and kind == "map":
            return self._mapping(node, path, depth + 1)
        if isinstance(node, SequenceNode) and kind == "seq":
            for first, second in pairwise(node.value):
                if str(second.tag).endswith("str"):  # [1,2] is two numbers, but [1,2 m] is not
                    self._refuse_split_number(first, second, path)
            return [self.value(item, (*path, index), depth + 1) for index, item in enumerate(node.value)]
        if not isinstance(node, ScalarNode):
            raise self._error(node, path, "this value cannot be read", _NO_TAG)
        if kind in ("str", "timestamp", "value") or (_holds_a_name(path) and kind in ("int", "float", "bool")):
            return join_surrogates(self._text(node, path))
        if kind in ("int", "float", "bool", "null") and len(node.value) < 100:
            try:
                return self.yaml.constructor.construct_object(node)
            except (ValueError, KeyError, IndexError, OverflowError):
                pass
        raise self._error(node, path, "this value cannot be read", _NO_TAG)

    def _text(self, node: ScalarNode, path: KeyPath) -> str:
        end = node.end_mark.index
        cut = None if node.style else CutText.before(node.value, self.text[end : end + 300].partition("\n")[0])
        if cut and path and str(path[-1]).lower() == "name" and cut.is_one_name(path):
            return cut.whole
        if cut:
            self.cut[path] = cut
        return str(node.value)

    def _count(self, node: Node, path: KeyPath, depth: int) -> None:
        length = len(node.value) if isinstance(node, ScalarNode) else 0
        if length > limits.TEXT_LENGTH:
            message = f"this text is over the limit of {limits.TEXT_LENGTH:,} characters"
            raise self._error(node, path, message, "check that it is the right file, and that its quotes close")
        self.seen += 1 + length // 100
        if self.seen > limits.EXPANDED_VALUES or depth > limits.NESTING:
            message = f"this expands too far: the limit is {limits.EXPANDED_VALUES:,} values, {limits.NESTING} deep"
            raise self._error(node, path[:2], message, "remove the nested aliases")

    def _mapping(self, node: Node, path: KeyPath, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: list[Node] = []
        for (_, first), (second, item) in pairwise(node.value):
            if item.value == "":
                self._refuse_split_number(first, second, path)
        for key_node, item in node.value:
            if not isinstance(key_node, ScalarNode):
                raise self._error(key_node, path, "a key must be text", "check the brackets")
            self._count(key_node, path, depth)
            key = join_surrogates(key_node.value)
            if key == "<<":
                merged += item.value if isinstance(item, SequenceNode) else [item]
                continue
            if key in own:
                fix = f"keep one; the first is on line {self.lines[(*path, key)]}"
                raise self._error(key_node, (*path, key), f"the key '{key}' is repeated", fix)
            self.lines.setdefault((*path, key), key_node.start_mark.line + 1)
            own[key] = self.value(item, (*path, key), depth)
        for item in merged:
            if not isinstance(item, MappingNode):
                raise self._error(item, path, "<< merges mappings only", "point it at a mapping")
            for key, value in self.value(item, path, depth).items():
                own.setdefault(key, value)
        return own

    def _refuse_split_number(self, first: Node, second: Node, path: KeyPath) -> None:
        plain = all(isinstance(each, ScalarNode) and not each.style for each in (first, second))
        if plain and second.start_mark.index == first.end_mark.index + 1:
            text = f"{first.value[:20]},{second.value[:20]}"
            if re.match(r"[-+]?\d+,\d", text):
                fix = 'inside { } and [ ] a comma ends the value: write 1.5 or 4000 psi, or quote it, "4,000 psi"'
                raise self._error(second, path, f"the comma splits '{text}' in two", fix)

    def _error(self, node: Node, path: KeyPath, message: str, fix: str) -> InputError:
        return InputError(Problem(message, fix, self.file, node.start_mark.line + 1, key_text(path)))
