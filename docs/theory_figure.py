"""Draw the figure of theory.md from the structure that its description is laid out as.

From the checkout's root: python docs/theory_figure.py
"""

import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

import quakespan
from quakespan.structure.attachments import Restraint
from quakespan.structure.layout import lay_out
from quakespan.structure.links import BearingLine, Gap
from quakespan.structure.members import Column, Member, Node
from quakespan.structure.structure import Structure

PAGE = Path(__file__).with_name("theory.md")
FIGURE = PAGE.with_suffix(".svg")

INK, GREY, BLUE, ORANGE, RED = "#1f2933", "#7b8794", "#1f5fa8", "#b45309", "#c81e1e"
MEMBER_STROKES = {"deck": (BLUE, 4), "column": (INK, 3), "cap": (GREY, 6), "joint": (GREY, 6)}

Point = tuple[float, float]  # in pixels, from the top left corner


def page_description() -> dict[str, Any]:
    """Read the description that the page shows."""
    (text,) = re.findall(r"```yaml\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    return dict(YAML(typ="safe").load(text))


def project(node: Node) -> Point:
    """Place a node in an oblique view. Heights and widths are enlarged, so that the bent can be read."""
    place = node.place
    return 130 + 10 * place.x + 14 * place.y, 78 - 27 * place.z - 3.5 * place.y


def path(start: Point, moves: str, colour: str, width: float = 1.5, fill: str = "none") -> str:
    """Draw an SVG path, whose `moves` are relative to `start`."""
    return f'<path d="M{start[0]:.0f} {start[1]:.0f} {moves}" stroke="{colour}" stroke-width="{width}" fill="{fill}"/>'


def circle(centre: Point, radius: float, colour: str, fill: str) -> str:
    """Draw a circle with an outline."""
    at = f'cx="{centre[0]:.0f}" cy="{centre[1]:.0f}"'
    return f'<circle {at} r="{radius}" stroke="{colour}" stroke-width="1.5" fill="{fill}"/>'


def label(at: Point, offset: Point, text: str, colour: str = INK, anchor: str = "start") -> str:
    """Write a line of text at an offset from a point."""
    x, y = at[0] + offset[0], at[1] + offset[1]
    return f'<text x="{x:.0f}" y="{y:.0f}" fill="{colour}" text-anchor="{anchor}">{text}</text>'


def ground_below(at: Point) -> str:
    """Draw level, hatched ground."""
    return path(at, "m-16 0 h32" + " l-6 7 m-2 -7" * 4, INK)


def draw_member(member: Member) -> str:
    """Draw a member as a line through its nodes."""
    first, *rest = map(project, member.nodes)
    return path(first, " ".join(f"L{x:.0f} {y:.0f}" for x, y in rest), *MEMBER_STROKES[member.role])


def draw_hinges(column: Column) -> list[str]:
    """Mark each end of a column that can form a plastic hinge."""
    (x, base), (_, top) = project(column.start), project(column.end)
    heights = {"base": base - 15, "top": top + 17}
    return [path((x, heights[end]), "m-7 0 l7 -8 l7 8 l-7 8 z", RED, fill=RED) for end in column.hinging_ends]


def draw_bearings(link: BearingLine) -> list[str]:
    """Draw a line of bearings as one laminated block under its deck node."""
    x, y = project(link.upper)
    block = "v12 m-13 0 h26 v18 h-26 z m0 6 h26 m-26 6 h26"
    return [path((x, y), block, ORANGE), ground_below((x, y + 31))]


def draw_backfill(link: Gap) -> list[str]:
    """Draw a gap and a spring in series, on the side on which the gap closes."""
    x, y = project(link.upper)
    spring = "h16 m0 -9 v18 m8 0 v-18 m0 9 h8 l3 -7 l6 14 l6 -14 l6 14 l6 -14 l3 7 h8"
    wall = "m70 -16 v32" + " l7 -6 m-7 -2" * 4
    shapes = path((0, 0), spring, ORANGE) + path((0, 0), wall, INK)
    return [f'<g transform="translate({x:.0f} {y:.0f}) scale({link.side} 1)">{shapes}</g>']


def draw_labels(structure: Structure) -> list[str]:
    """Name the supports and one part of each kind, and show the axes."""
    (bent,) = structure.bents
    near, far = bent.columns
    start, end = project(structure.deck_nodes[0]), project(structure.deck_nodes[-1])
    names = [
        label(project(line.deck_nodes[0]), (0, -54), f'<tspan font-weight="bold">{name}</tspan>', anchor="middle")
        for name, line in structure.supports.items()
    ]
    origin = (60.0, 325.0)
    return [
        *names,
        label(project(structure.deck_nodes[2]), (0, -16), "Deck: elastic beams", BLUE, "middle"),
        label(project(structure.deck_nodes[-3]), (0, -16), "Nodes carry the mass", INK, "middle"),
        label(start, (-40, -26), "Gap and backfill", ORANGE, "middle"),
        label(start, (0, 60), "Elastomeric bearings,", ORANGE, "middle"),
        label(start, (0, 79), "in shear both ways", ORANGE, "middle"),
        label(end, (0, 60), "The deck's ends are held", INK, "middle"),
        label(end, (0, 79), "vertically and against roll", INK, "middle"),
        label(project(near.end), (-14, 4), "Rigid cap and offset", "#52606d", "end"),
        label(project(far.end), (14, 112), "Column"),
        label(project(far.start), (14, -10), "Plastic hinge", RED),
        label(project(near.start), (-24, 7), "Fixed base", INK, "end"),
        path(origin, "h48 l-7 -4 m7 4 l-7 4 m-41 -4 v-48 l-4 7 m4 -7 l4 7 m-4 41 l56 -14 l-8 -2 m8 2 l-6 5", GREY),
        label(origin, (54, 8), "x, longitudinal"),
        label(origin, (62, -14), "y, transverse"),
        label(origin, (0, -55), "z", anchor="middle"),
        label((850, 331), (0, 0), "Not to scale. Links have no length.", "#52606d", "end"),
    ]


def draw() -> str:
    """Lay out the page's bridge, and return its figure as SVG."""
    description = page_description()
    del description["motions"]  # the records are not in the repository
    structure = lay_out(quakespan.load(description))
    shapes = [draw_member(member) for member in structure.members()]
    for column in structure.columns:
        shapes += draw_hinges(column)
    for bearings in structure.parts(BearingLine):
        shapes += draw_bearings(bearings)
    for gap in structure.parts(Gap):
        shapes += draw_backfill(gap)
    shapes += [ground_below(project(held.node)) for held in structure.parts(Restraint) if held.node.role == "column"]
    nodes = dict.fromkeys(node for member in structure.members() for node in member.nodes)
    shapes += [circle(project(node), 4, INK, "white") for node in nodes]
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 860 345" font-family="sans-serif" font-size="15">',
        '<rect width="860" height="345" fill="white"/>',
        *shapes,
        *draw_labels(structure),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    FIGURE.write_text(draw(), encoding="utf-8")
