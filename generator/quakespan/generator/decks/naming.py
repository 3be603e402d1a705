"""The names that a deck gives to section and material values, and to tags.

A name is made of the support, the role of the member or link, the command's label, and the parameter:
`bent_2_column_core_peak_stress`. Where parts of one role differ in a value, the part's own name stands for its role:
`span_3_area`. What several supports share, such as a material, takes no support's name.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from quakespan.generator.decks.signatures import (
    AXES,
    MATERIAL,
    ROTATIONAL_UNITS,
    ROTATIONS,
    BoundArgument,
    Parameter,
    bind_arguments,
)
from quakespan.generator.job import FIBER_COMMANDS, Argument, Block, Command, Source

_MOST_NAMED_MATERIALS = 4  # of one part under one label; more, like a pile's soil springs, read better as a table
_MOST_WORDS, _LONGEST_WORD = 8, 20  # of a user's name that go into an identifier
_FILLER_WORDS = ("the", "at", "of", "its")

_TagKey = tuple[str, Argument]  # the command that defines a tag, and the tag


class Constant(NamedTuple):
    """A value, a series of values or a tag that a deck names once."""

    name: str
    values: tuple[Argument, ...]
    parameter: Parameter  # with the unit that applies to this constant
    role: str  # of the member or link that first uses it


class Term(NamedTuple):
    """One parameter of a command as a deck writes it: by the name of a constant, or else as its values."""

    parameter: Parameter
    values: tuple[Argument, ...]
    constant: str | None = None

    @property
    def is_series(self) -> bool:
        """Whether it is a list, whose items are separate arguments of the command."""
        return self.parameter.length != 1 and self.parameter.use != "reference"


class Call(NamedTuple):
    """A command whose arguments have been given their names."""

    command: Command
    terms: list[Term]


class NamedBlock(NamedTuple):
    """One component of a deck: the constants that it is the first to use, and its commands."""

    title: str
    constants: list[Constant]
    calls: list[Call]


@dataclass
class _Usage:
    """Where a material, section, transformation or integration rule is used."""

    supports: set[str | None] = field(default_factory=set)
    directions: set[str] = field(default_factory=set)


@dataclass
class _Entry:
    """A command on its way to being named."""

    command: Command
    arguments: list[BoundArgument]
    usage: _Usage | None = None  # of what it defines; a fiber has that of its section

    @property
    def label(self) -> str:
        """Its own label, or the one direction in which a foundation or the like uses a linear or rocking spring."""
        if self.command.label or not self.usage or len(self.usage.directions) != 1:
            return self.command.label
        return min(self.usage.directions) if self.command.arguments[0] in ("Elastic", "ElasticBilin") else ""


def name_blocks(blocks: list[Block]) -> list[NamedBlock]:
    """Name the values and tags in a job's commands. Every name is a distinct identifier in Python and in Tcl."""
    entries = [[_Entry(command, bind_arguments(command)) for command in block.commands] for block in blocks]
    _trace_usage([entry for in_block in entries for entry in in_block])
    namer = _Namer()
    return [
        namer.name_block(block.title, in_block) for block, in_block in zip(blocks, entries, strict=True) if in_block
    ]


def _trace_usage(entries: list[_Entry]) -> None:
    """Find the supports and directions that use each definition, directly or through another."""
    usages: dict[_TagKey, _Usage] = defaultdict(_Usage)
    latest = None
    for entry in entries:
        for argument in entry.arguments[:2]:
            if argument.parameter.use == "tag":
                entry.usage = latest = usages[entry.command.name, argument.values[0]]
        if entry.command.name in FIBER_COMMANDS:
            entry.usage = latest
    for entry in reversed(entries):  # whatever uses a definition comes after it
        source = entry.command.source
        for parameter, values, direction in entry.arguments:
            if parameter.use == "reference":
                usage = usages[parameter.defined_by, values[0]]
                usage.supports |= entry.usage.supports if entry.usage else {source.support if source else None}
                if direction:
                    usage.directions.add(direction)


class _Namer:
    """Hands out the names of one deck, block by block."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._tags: dict[_TagKey, str] = {}
        self._constants: dict[tuple[object, ...], Constant] = {}  # by quantity and values

    def name_block(self, title: str, entries: list[_Entry]) -> NamedBlock:
        """Name one block's commands. A value that an earlier block has named keeps that name."""
        materials = Counter((each.command.source, each.label) for each in entries if each.command.name == MATERIAL)
        to_name = [_nameable(entry, materials) for entry in entries]
        distinct_values = defaultdict(set)
        for entry, arguments in zip(entries, to_name, strict=True):
            for argument in arguments:
                distinct_values[_quantity(entry, argument)].add(argument.values)

        new_constants = []
        calls = []
        for entry, arguments in zip(entries, to_name, strict=True):
            names: dict[BoundArgument, str] = {}
            for argument in arguments:
                quantity = _quantity(entry, argument)
                key = (quantity, argument.values)
                if key not in self._constants:
                    self._constants[key] = self._constant(
                        entry, argument, is_sole_value=len(distinct_values[quantity]) == 1
                    )
                    new_constants.append(self._constants[key])
                names[argument] = self._constants[key].name
            calls.append(Call(entry.command, [self._term(argument, names) for argument in entry.arguments]))
        return NamedBlock(title, new_constants, calls)

    def _constant(self, entry: _Entry, argument: BoundArgument, *, is_sole_value: bool) -> Constant:
        source, parameter = entry.command.source, argument.parameter
        assert source is not None
        support = _words(source.support or "")
        part = _words(source.role)
        if parameter == AXES:
            part = () if is_sole_value else part  # most supports have one set of axes for all their links
        elif not is_sole_value:
            part = _own_words(_words(source.name), support) or part
        if entry.usage and len(entry.usage.supports) > 1:
            support = ()
        name = self._unique([*support, *part, *_words(entry.label), parameter.name])
        if parameter.use == "tag":
            self._tags[entry.command.name, argument.values[0]] = name
        elif entry.usage and parameter.unit in ROTATIONAL_UNITS:
            units = {
                ROTATIONAL_UNITS[parameter.unit] if each in ROTATIONS else parameter.unit
                for each in entry.usage.directions
            }
            parameter = parameter._replace(unit=" or ".join(sorted(units, reverse=True)) or parameter.unit)
        return Constant(name, argument.values, parameter, source.role)

    def _unique(self, words: list[str]) -> str:
        """Join words into a new identifier. It has two or more, and so is no keyword, builtin or loop variable."""
        if len(words) == 1 or words[0][0].isdigit():
            words = ["part", *words]
        name = plain = "_".join(words)
        number = 1
        while name in self._taken:
            number += 1
            name = f"{plain}_{number}"
        self._taken.add(name)
        return name

    def _term(self, argument: BoundArgument, names: dict[BoundArgument, str]) -> Term:
        parameter, values, direction = argument
        if parameter.use == "reference":
            constant = self._tags.get((parameter.defined_by, values[0]))
            return Term(parameter._replace(name=f"{direction}_material") if direction else parameter, values, constant)
        return Term(parameter, values, names.get(argument) if names else None)


def _nameable(entry: _Entry, materials: Counter[tuple[Source | None, str]]) -> list[BoundArgument]:
    """List the arguments of a command that get a name: its tag, and its properties that are not zero."""
    command = entry.command
    if not command.source or (
        command.name == MATERIAL and materials[command.source, entry.label] > _MOST_NAMED_MATERIALS
    ):
        return []
    return [each for each in entry.arguments if each.parameter.use in ("tag", "property") and any(each.values)]


def _quantity(entry: _Entry, argument: BoundArgument) -> tuple[object, ...]:
    """Identify what an argument measures. Equal values of one quantity share a name."""
    source = entry.command.source
    assert source is not None
    if argument.parameter == AXES:
        return source.support, AXES
    return source.support, source.role, entry.label, argument.parameter.name


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    """Reduce any text to words of lower-case ASCII letters and digits."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return tuple(word[:_LONGEST_WORD] for word in re.findall("[a-z0-9]+", letters) if word not in _FILLER_WORDS)[
        :_MOST_WORDS
    ]


def _own_words(name: tuple[str, ...], support: tuple[str, ...]) -> tuple[str, ...]:
    """Keep the words of a part's name that come before its support's name, or else those that come after it."""
    for start in range(len(name)):
        if name[start : start + len(support)] == support:
            return name[:start] or name[start + len(support) :]
    return name
