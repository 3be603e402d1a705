"""The parts of a Python deck: its model, its settings, and the source of its procedure."""

import ast
import json
import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from quakespan.generator.decks.naming import Call, Constant, Term
from quakespan.generator.decks.script import LINE_WIDTH, Loop, ScriptBlock, starts_paragraph, wrapped
from quakespan.generator.job import Argument, Block
from quakespan.generator.text import comment

_ANALYSES = "quakespan.generator.analyses"
_INDENT = "    "
_WIDTH = LINE_WIDTH - len(_INDENT)  # the model stands inside a function


def python_commands(blocks: list[Block]) -> str:
    """List a job's commands in Python, one to a line and with plain numbers, as the archive keeps them."""
    paragraphs = []
    for block in blocks:
        lines = [
            f"ops.{command.name}({', '.join(map(_literal, command.arguments))}){_note(comment(command.comment))}"
            for command in block.commands
        ]
        if lines:
            paragraphs.append("\n".join([f"# {comment(block.title)}", *lines]))
    return "\n\n".join(paragraphs)


def python_model(script: list[ScriptBlock]) -> str:
    """Spell a model's script as the body of a deck's `build(ops)`."""
    return "\n\n".join("\n".join(_block_lines(block)) for block in script)


def _block_lines(block: ScriptBlock) -> Iterator[str]:
    yield f"# ---- {block.title}"
    for constants in (*block.properties, block.tags):
        for constant in constants:
            yield from _constant_lines(constant)
        if constants:
            yield ""
    for index, statement in enumerate(block.statements):
        if index and starts_paragraph(block.statements[index - 1], statement):
            yield ""
        if isinstance(statement, Loop):
            yield from _loop_lines(statement)
        else:
            yield from _call_lines(statement, comment(statement.command.comment), _WIDTH)


def _constant_lines(constant: Constant) -> list[str]:
    values = [_literal(value) for value in constant.values]
    note = "tag" if constant.parameter.use == "tag" else constant.parameter.unit
    if constant.parameter.length == 1:
        return [f"{constant.name} = {values[0]}{_note(note)}"]
    return _bracketed(f"{constant.name} = [", values, "]", note, _WIDTH)


def _call_lines(call: Call, note: str, width: int) -> list[str]:
    arguments = []
    for term in call.terms:
        if term.constant:
            arguments.append(f"*{term.constant}" if term.is_series else term.constant)
        else:
            arguments += map(_literal, term.values)
    return _bracketed(f"ops.{call.command.name}(", arguments, ")", note, width)


def _loop_lines(loop: Loop) -> Iterator[str]:
    opening = f"for {', '.join(loop.variables)} in"
    if loop.range:
        yield f"{opening} range({loop.range.start}, {loop.range.stop}):{_note(loop.heading)}"
    elif not loop.notes:
        yield from _bracketed(f"{opening} [", [_row(row) for row in loop.rows], "]:", loop.heading, _WIDTH)
    else:
        yield f"{opening} ["
        for row, note in zip(loop.rows, loop.notes, strict=True):
            text = _row(row)
            line = f"{_INDENT}{text},{_note(note)}"
            if len(line) <= _WIDTH:
                yield line
            else:
                yield f"{_INDENT}# {note}"
                yield (
                    _INDENT
                    + f",\n{_INDENT * 2}".join(wrapped(text.split(", "), ", ", _WIDTH - 2 * len(_INDENT) - 1))
                    + ","
                )
        yield "]:"
    for line in _call_lines(loop.body, "", _WIDTH - len(_INDENT)):
        yield _INDENT + line


def _row(terms: list[Term]) -> str:
    cells = [str(list(term.values)) if term.is_series else _literal(term.values[0]) for term in terms]
    return f"({', '.join(cells)})" if len(cells) > 1 else cells[0]


def _bracketed(opening: str, items: list[str], closing: str, note: str, width: int) -> list[str]:
    """Put items between brackets: on one line if they fit, and else on lines of their own."""
    line = f"{opening}{', '.join(items)}{closing}"
    if len(line) + len(_note(note)) <= width or not items:
        return [line + _note(note)]
    if len(line) <= width:
        return [f"# {note}", line]
    inside = wrapped(items, ", ", width - len(_INDENT) - 1)
    return [opening + _note(note), *(f"{_INDENT}{each}," for each in inside), closing]


def _literal(argument: Argument) -> str:
    return json.dumps(argument) if isinstance(argument, str) else str(argument)


def _note(text: str) -> str:
    return f"  # {text}" if text else ""


def python_setting(value: Any, name: str, depth: int = 2) -> str:
    """Spell one of a job's settings as an expression that is indented `depth` levels.

    A record shows its fields by name, each with its comment from the source. An array is read from the file `name`.
    """
    if isinstance(value, np.ndarray):
        return f'read_table("{name}")'
    inner = _INDENT * (depth + 1)
    if hasattr(value, "_fields"):
        notes = _field_notes(value.__module__, type(value).__name__)
        lines = []
        for field, item in value._asdict().items():
            line = f"{inner}{field}={python_setting(item, field, depth + 1)},"
            note = notes.get(field, "")
            if note and len(line) + len(_note(note)) > LINE_WIDTH:
                lines += [f"{inner}# {note}", line]
            else:
                lines.append(line + _note(note))
        return "\n".join([f"{type(value).__name__}(", *lines, f"{_INDENT * depth})"])
    if isinstance(value, list) and value and hasattr(value[0], "_fields"):
        # The first record of a list explains the fields of all.
        lines = [f"{inner}{python_setting(value[0], name, depth + 1)},"]
        for record in value[1:]:
            fields = [f"{field}={item!r}" for field, item in record._asdict().items()]
            written = _bracketed(f"{type(record).__name__}(", fields, "),", "", LINE_WIDTH - len(inner))
            lines += [inner + line for line in written]
        return "\n".join(["[", *lines, f"{_INDENT * depth}]"])
    if isinstance(value, dict) and value:
        lines = [f"{inner}{key!r}: {python_setting(item, name, depth + 1)}," for key, item in value.items()]
        return "\n".join(["{", *lines, f"{_INDENT * depth}}}"])
    if isinstance(value, list):
        return f"\n{_INDENT * depth}".join(_bracketed("[", list(map(repr, value)), "]", "", LINE_WIDTH - len(inner)))
    return repr(value)


def _module_source(module: str) -> str:
    return (files(_ANALYSES) / f"{module}.py").read_text(encoding="utf-8")


@cache
def _field_notes(module: str, record: str) -> dict[str, str]:
    """Read the comment that ends the line of each field of a record."""
    source = _module_source(module.rpartition(".")[2]).partition(f"\nclass {record}(")[2].partition("\n\n\n")[0]
    return dict(re.findall(r"^    (\w+): .*?  # (.*)$", source, re.MULTILINE))


@cache
def procedure_source(procedure: str) -> tuple[list[str], str]:
    """Give a procedure's outside imports, and its source joined with that of the sibling modules that it imports."""
    modules = {"json"}
    names_by_module = {"pathlib": {"Path"}}
    bodies: dict[str, str] = {}

    def include(module: str) -> None:
        if module in bodies:
            return
        text = _module_source(module)
        tree = ast.parse(text)
        statements = [node for node in tree.body if isinstance(node, ast.Import | ast.ImportFrom)]
        for node in statements:
            if not isinstance(node, ast.ImportFrom):
                modules.update(map(ast.unparse, node.names))
            elif (node.module or "").startswith(_ANALYSES):
                include((node.module or "").rpartition(".")[2])
            else:
                names_by_module.setdefault(node.module or "", set()).update(map(ast.unparse, node.names))
        summary = (ast.get_docstring(tree) or "").splitlines()[0]
        bodies[module] = f"# ---- {summary}\n\n" + "\n".join(text.splitlines()[statements[-1].end_lineno :]).strip()

    for module in ("opensees", "retake", procedure):
        include(module)
    imports = [f"import {module}" for module in sorted(modules)]
    imports += [f"from {module} import {', '.join(sorted(names))}" for module, names in sorted(names_by_module.items())]
    return imports, "\n\n\n".join(bodies.values())
