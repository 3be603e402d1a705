"""The model's commands in the dialect of OpenSees Tcl."""

import math
from collections.abc import Iterator

from quakespan.generator.job import Argument, Block, Command, rounded
from quakespan.generator.text import comment

_INSIDE_BRACES = ("patch", "layer", "fiber", "load", "eleLoad", "sp")
_SPARE_TAGS = 1_000_000


def tcl_lines(blocks: list[Block]) -> Iterator[str]:
    """Tcl differs in two ways: fibers and loads stand in braces, and an element spells out its integration rule."""
    rules: dict[Argument, Command] = {}
    bearing_law: tuple[Argument, ...] = ()
    for block in blocks:
        if not block.commands:
            continue
        yield f"# {comment(block.title)}"
        open_brace = False
        for command in block.commands:
            name, arguments, note = command.name, command.arguments, command.comment
            if open_brace and name not in _INSIDE_BRACES:
                open_brace = False
                yield "}"
            if name == "beamIntegration":
                rules[arguments[1]] = command
                continue
            if name == "element" and arguments[0] == "forceBeamColumn":
                rule = rules[arguments[5]]
                arguments, note = (
                    (*arguments[:5], rule.arguments[0], *rule.arguments[2:], *arguments[6:]),
                    rule.comment,
                )
            if name == "section" and arguments[0] == "Elliptical":
                bearing_law = arguments
            if name == "element" and arguments[0] == "zeroLengthSection":
                yield from _bearing_lines(arguments, bearing_law)
                continue
            opens = name == "pattern" or (name == "section" and arguments[0] == "Fiber")
            line = "    " * open_brace + " ".join(map(str, (name, *arguments))) + " {" * opens
            yield line + (f"  ;# {comment(note)}" if note else "")
            open_brace = open_brace or opens
        yield "}\n" if open_brace else ""


def _bearing_lines(element: tuple[Argument, ...], law: tuple[Argument, ...]) -> Iterator[str]:
    """A yielding bearing, and the same law in the form that xara's interpreter takes."""
    _, tag, lower, upper, section, _, cos, sin, *_, damped = element
    initial, yield_force, hardening = (float(law[index]) for index in (2, 4, 7))
    material = (2 * initial, 0.0, math.sqrt(3) * yield_force, 0.0, 3 * hardening)
    yield f"if {{[catch {{element {' '.join(map(str, element))}}}]}} {{"
    yield "    # xara takes only a frame section here. One von Mises fiber in shear has the same law."
    yield f"    nDMaterial J2BeamFiber {section} {' '.join(str(rounded(value)) for value in material)}"
    yield f"    section ShearFiber {(fiber := _SPARE_TAGS + int(section))} {{fiber 0.0 0.0 1.0 {section}}}"
    upright = f"-orient 0.0 0.0 1.0 {cos} {sin} 0.0"
    yield f"    element zeroLengthSection {tag} {lower} {upper} {fiber} {upright} -doRayleigh {damped}"
    yield "}"
