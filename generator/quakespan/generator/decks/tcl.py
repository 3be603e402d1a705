"""A deck's model in the dialect of OpenSees Tcl.

It differs from Python's in two ways: fibers and loads stand in braces, and an element spells out its integration rule.
"""

import re
from collections.abc import Iterator

from quakespan.generator.decks.naming import Call, Constant, Term
from quakespan.generator.decks.script import LINE_WIDTH, Loop, ScriptBlock, call_of, starts_paragraph, wrapped
from quakespan.generator.decks.signatures import RULE, SECTION
from quakespan.generator.job import FIBER_COMMANDS, Argument
from quakespan.generator.text import comment

_INSIDE_BRACES = (*FIBER_COMMANDS, "load", "eleLoad", "sp")
_SPARE_TAGS = 1_000_000
_INDENT = "    "
_WIDTH = LINE_WIDTH - 3 * len(_INDENT)  # leaves room for a line inside a loop inside braces


def tcl_model(script: list[ScriptBlock]) -> str:
    """Spell a model's script in Tcl."""
    return "\n\n".join("\n".join(_block_lines(block)) for block in script) + "\n"


def tcl_word(text: str) -> str:
    """Quote any text as one Tcl word that stands for exactly that text."""
    characters = (chr(unit) for unit in memoryview(text.encode("utf-16-le")).cast("H"))
    escaped = (
        each if re.fullmatch(r"[ -~]", each) and each not in '"$[]{}\\' else f"\\u{ord(each):04x}"
        for each in characters
    )
    return f'"{"".join(escaped)}"'


def _block_lines(block: ScriptBlock) -> Iterator[str]:
    yield f"# ---- {block.title}"
    # A rule has no tag in Tcl: its name stands for the list that defines it.
    tags = [tag for tag in block.tags if tag.parameter.name != "integration"]
    for constants in (*block.properties, tags):
        for constant in constants:
            yield from _constant_lines(constant)
        if constants:
            yield ""
    sections: dict[tuple[Argument, ...], Call] = {}
    in_braces = False
    for index, statement in enumerate(block.statements):
        call = call_of(statement)
        name, kind = call.command.name, call.command.arguments[0]
        if in_braces and name not in _INSIDE_BRACES:
            in_braces = False
            yield "}"
        if index and starts_paragraph(block.statements[index - 1], statement):
            yield ""
        opens_braces = name == "pattern" or (name, kind) == (SECTION, "Fiber")
        if name == SECTION:
            sections[call.terms[1].values] = call
        note = comment(call.command.comment)
        if isinstance(statement, Loop):
            lines = list(_loop_lines(statement))
        elif name == RULE:
            rule = _words([call.terms[0], *call.terms[2:]])
            lines = _command_lines(["set", str(call.terms[1].constant), "[list", *rule[:-1], f"{rule[-1]}]"], note)
        elif kind == "zeroLengthSection":
            lines = list(_bearing_lines(call, sections[call.terms[4].values]))
        else:
            lines = _command_lines([name, *_words(call.terms), *(["{"] if opens_braces else [])], note)
        yield from (_INDENT + line if in_braces else line for line in lines)
        in_braces = in_braces or opens_braces
    if in_braces:
        yield "}"


def _constant_lines(constant: Constant) -> list[str]:
    note = "tag" if constant.parameter.use == "tag" else constant.parameter.unit
    if constant.parameter.length == 1:
        return [f"set {constant.name} {constant.values[0]}{_note(note)}"]
    return _command_lines(["set", constant.name, *_braced(constant.values).split()], note)


def _words(terms: list[Term]) -> list[str]:
    words: list[str] = []
    for term in terms:
        if term.constant is None:
            words += map(str, term.values)
        elif term.is_series or term.parameter.defined_by == RULE:
            words.append(f"{{*}}${term.constant}")
        else:
            words.append(f"${term.constant}")
    return words


def _command_lines(words: list[str], note: str = "") -> list[str]:
    """Write one command, on continued lines if it is long. A note that does not fit after it goes above."""
    lines = f" \\\n{_INDENT}".join(wrapped(words, " ", _WIDTH)).split("\n")
    if len(lines) == 1 and len(lines[0]) + len(_note(note)) <= LINE_WIDTH:
        return [lines[0] + _note(note)]
    return [f"# {note}", *lines] if note else lines


def _loop_lines(loop: Loop) -> Iterator[str]:
    if loop.heading:
        yield f"# {loop.heading}"
    rows = [
        " ".join(_braced(term.values) if term.is_series else str(term.values[0]) for term in row) for row in loop.rows
    ]
    if loop.range:
        counter = loop.variables[0]
        yield f"for {{set {counter} {loop.range.start}}} {{${counter} <= {loop.range[-1]}}} {{incr {counter}}} {{"
    elif loop.notes:
        # A list can hold no comments, so each row ends in its note. That has no brace or backslash, and so stays text.
        yield f"foreach {{{' '.join(loop.variables)} note}} {{"
        for row, note in zip(rows, loop.notes, strict=True):
            first, *rest = wrapped([*row.split(), f" {{{note}}}"], " ", _WIDTH)
            yield _INDENT + first
            yield from (_INDENT * 2 + line for line in rest)
        yield "} {"
    else:
        yield f"foreach {{{' '.join(loop.variables)}}} {{"
        lines = rows if len(loop.variables) > 1 else wrapped(rows, " ", _WIDTH)
        yield from (_INDENT + line for line in lines)
        yield "} {"
    yield from (_INDENT + line for line in _command_lines([loop.body.command.name, *_words(loop.body.terms)]))
    yield "}"


def _bearing_lines(element: Call, section: Call) -> Iterator[str]:
    """Write a yielding bearing, and the same law in the form that xara's interpreter takes."""
    _, tag, lower, upper, section_tag, _, cos, sin, *_, damped = element.command.arguments
    initial, yield_force, hardening = (_words([section.terms[index]])[0] for index in (2, 4, 7))
    law = [
        f"[expr {{2 * {initial}}}]",
        "0.0",
        f"[expr {{sqrt(3) * {yield_force}}}]",
        "0.0",
        f"[expr {{3 * {hardening}}}]",
    ]
    fiber_section = _SPARE_TAGS + int(section_tag)
    yield "if {[catch {"
    yield from (_INDENT + line for line in _command_lines(["element", *_words(element.terms)]))
    yield "}]} {"
    yield "    # xara takes only a frame section here. One von Mises fiber in shear has the same law."
    yield from (_INDENT + line for line in _command_lines([f"nDMaterial J2BeamFiber {section_tag}", *law]))
    yield f"    section ShearFiber {fiber_section} {{fiber 0.0 0.0 1.0 {section_tag}}}"
    upright = f"-orient 0.0 0.0 1.0 {cos} {sin} 0.0"
    yield f"    element zeroLengthSection {tag} {lower} {upper} {fiber_section} {upright} -doRayleigh {damped}"
    yield "}"


def _braced(values: tuple[Argument, ...]) -> str:
    return f"{{{' '.join(map(str, values))}}}"


def _note(text: str) -> str:
    return f"  ;# {text}" if text else ""
