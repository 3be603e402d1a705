"""A deck's model in no language yet: named constants, then single commands and loops over tables."""

import re
from collections.abc import Hashable
from itertools import groupby, pairwise
from typing import NamedTuple

from quakespan.generator.decks.naming import Call, Constant, Term, name_blocks
from quakespan.generator.decks.signatures import MATERIAL
from quakespan.generator.job import FIBER_COMMANDS, Block
from quakespan.generator.text import comment

LINE_WIDTH = 120
_FEWEST_ROWS = 3  # of a loop; fewer commands read better one by one
_FLAG = re.compile('"?-[A-Za-z]+"?')
_REPEATABLE = ("node", "element", "fix", "mass", "load", "eleLoad", MATERIAL, *FIBER_COMMANDS)


class Loop(NamedTuple):
    """Commands in a row that differ only in some numbers, as one command and a table of those."""

    body: Call  # with a variable for the name of each term that differs
    variables: list[str]
    rows: list[list[Term]]
    notes: list[str]  # what each row is; empty if `heading` says it for all
    heading: str

    @property
    def range(self) -> range | None:
        """The whole numbers that its only variable counts through, if it is as simple as that."""
        first = self.rows[0][0].values[0]
        if len(self.variables) > 1 or self.notes or not isinstance(first, int):
            return None
        counted = range(first, first + len(self.rows))
        return counted if [row[0].values for row in self.rows] == [(number,) for number in counted] else None


Statement = Call | Loop


class ScriptBlock(NamedTuple):
    """One component of a deck's model, in the order in which it is written."""

    title: str
    properties: list[list[Constant]]  # in one paragraph for each role of member or link
    tags: list[Constant]
    statements: list[Statement]


def model_script(blocks: list[Block]) -> list[ScriptBlock]:
    """Lay out a job's commands for a deck. Executed, the script gives the very same commands in the same order."""
    script = []
    for title, constants, calls in name_blocks(blocks):
        statements: list[Statement] = []
        for _, alike in groupby(calls, _form):
            run = list(alike)
            loop = _loop(run) if len(run) >= _FEWEST_ROWS and run[0].command.name in _REPEATABLE else None
            statements += [loop] if loop else run
        properties: dict[str, list[Constant]] = {}
        for constant in constants:
            if constant.parameter.use != "tag":
                properties.setdefault(constant.role, []).append(constant)
        tags = [constant for constant in constants if constant.parameter.use == "tag"]
        script.append(ScriptBlock(comment(title), list(properties.values()), tags, statements))
    return script


def call_of(statement: Statement) -> Call:
    """Give a statement's command: itself, or the one that a loop repeats."""
    return statement.body if isinstance(statement, Loop) else statement


def starts_paragraph(previous: Statement, statement: Statement) -> bool:
    """Tell whether a blank line goes between two statements: around the nodes, and around a loop with a table."""
    if call_of(statement).command.name in FIBER_COMMANDS:
        return False
    if any(isinstance(each, Loop) and not each.range for each in (previous, statement)):
        return True
    return (call_of(previous).command.name == "node") != (call_of(statement).command.name == "node")


def wrapped(items: list[str], separator: str, width: int) -> list[str]:
    """Join items into lines of at most `width` characters. No item is split, and no line ends in the separator."""
    if len(whole := separator.join(items)) <= width:
        return [whole]
    phrases = [items[0]]
    for previous, item in pairwise(items):
        if _FLAG.fullmatch(previous):  # a flag stays with its value
            phrases[-1] += separator + item
        else:
            phrases.append(item)
    lines = [phrases[0]]
    for item in phrases[1:]:
        if len(lines[-1]) + len(separator) + len(item) <= width:
            lines[-1] += separator + item
        else:
            lines.append(item)
    return lines


def _form(call: Call) -> Hashable:
    """Reduce a command to what the commands of one loop have in common: all but the plain numbers."""
    return call.command.name, *(
        term.constant or (term.values if term.parameter.use == "word" else term.parameter) for term in call.terms
    )


def _loop(calls: list[Call]) -> Loop | None:
    body = []
    columns: dict[str, tuple[Term, ...]] = {}
    for column in zip(*(call.terms for call in calls), strict=True):
        first = column[0]
        if first.constant or all(term.values == first.values for term in column):
            body.append(first)
            continue
        variable = first.parameter.name
        number = 1
        while columns.setdefault(variable, column) != column:  # a node's three equal masses are one variable
            number += 1
            variable = f"{first.parameter.name}{number}"
        body.append(first._replace(constant=variable))
    if not columns:
        return None
    notes = [comment(call.command.comment) if call.command.comment else "" for call in calls]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    if all(note in ("", notes[0]) for note in notes):
        return Loop(Call(calls[0].command, body), list(columns), rows, [], notes[0])
    return Loop(Call(calls[0].command, body), list(columns), rows, notes, "")
