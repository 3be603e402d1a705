"""What braces a bent's columns in the bent's own plane: struts, and infill walls."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.bracing import InfillWall, Strut
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.place import Place
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.structure.attachments import Weight
from quakespan.structure.flexible_cap import CRACKED_BENDING, cracked, member_concrete
from quakespan.structure.members import Beam, BeamSegment, Column, EndForces
from quakespan.structure.names import support_group
from quakespan.structure.profiles import rectangular_profile
from quakespan.structure.shapes.bracing import draw_infill_wall
from quakespan.structure.structure import Structure, SupportLine

_SHEAR_AREA = 5 / 6  # of a rectangle
_SLACK = 1e-3  # of a wall's own: what its diagonals keep of the stiffnesses in which they must carry nothing


@dataclass(frozen=True)
class Storey:
    """A length of a column that is free to sway, between two heights above the column's base."""

    bottom: float
    top: float
    at_base: bool  # whether it starts at the column's base, and not on a strut or a wall
    at_top: bool

    @property
    def length(self) -> float:
        """Its clear height."""
        return self.top - self.bottom

    @property
    def is_whole(self) -> bool:
        """Whether it is the whole column."""
        return self.at_base and self.at_top


def storeys(column: Column, direction: Direction) -> list[Storey]:
    """List the lengths of a column that can sway in a direction, from the lowest up. Bracing acts only transversely.

    A wall that reaches the cap is left out: its bent has no storey that can sway.
    """
    bent, faces = column.bent, [0.0]
    if direction == "transverse":
        if bent.infill and bent.infill.height:
            faces = [height_on(column, bent.infill.height)]
        for strut in sorted(bent.struts, key=lambda each: each.height):
            faces += [height_on(column, strut.height + side * strut.depth / 2) for side in (-1, 1)]
    faces.append(column.height)
    pairs = zip(faces[::2], faces[1::2], strict=True)
    return [Storey(bottom, top, bottom == 0, top == column.height) for bottom, top in pairs]


def add_bracing(structure: Structure, bridge: Bridge, bent: Bent, line: SupportLine) -> None:
    """Add a bent's struts, from the lowest up and from right to left, and its infill wall.

    The columns can then hinge at each face of those.
    """
    for column in line.columns:
        for number, storey in enumerate(storeys(column, "transverse"), 1):
            if not storey.at_base:
                column.add_hinge(f"foot of storey {number}", storey.bottom, "above")
            if not storey.at_top:
                column.add_hinge(f"head of storey {number}", storey.top, "below")
    for number, strut in enumerate(sorted(bent.struts, key=lambda each: each.height), 1):
        _add_struts(structure, bridge, line, strut, number)
    if bent.infill:
        _add_infill(structure, bridge, line, bent.infill)


def height_on(column: Column, height: float) -> float:
    """Turn a height above the base of a bent's shortest column into that above this column's base."""
    return height + column.height - min(column.bent.columns.heights)


def clear_length(bridge: Bridge, right: Column, left: Column, height: float) -> float:
    """Give the distance between the faces of two neighbouring columns, at a height above the shorter one's base."""
    faces = []
    for column, side in ((right, 1), (left, -1)):
        at = height_on(column, height)
        centre = column.offset + (column.height - at) * math.tan(column.batter)
        faces.append(centre + side * bridge.sections[column.section_at(at)].outline.transverse / 2)
    return faces[1] - faces[0]


def infill_groups(bent: str, bay: int) -> list[str]:
    """Name the groups of the forces in the two diagonals that stand for one bay's wall. Their x parts are its shear."""
    return [f"{support_group(bent)}/infill/{bay}/{side}" for side in ("right", "left")]


def _add_struts(structure: Structure, bridge: Bridge, line: SupportLine, strut: Strut, number: int) -> None:
    concrete = member_concrete(bridge, line.columns[0].bent, strut.concrete)
    profile = rectangular_profile(concrete, width=strut.width, depth=strut.depth)
    nodes = [column.add_node(f"strut {number}", height_on(column, strut.height)) for column in line.columns]
    for bay, (right, left) in enumerate(pairwise(line.columns)):
        start, end = nodes[bay : bay + 2]
        # What lies within the columns is weighed with them.
        share = clear_length(bridge, right, left, strut.height) / math.dist(start.place.point, end.place.point)
        own = replace(profile, section=cracked(profile.section), weight=share * profile.weight)
        line.bracing.append(structure.add_beam("strut", f"{line.name}, strut {number}, bay {bay + 1}", start, end, own))


def _add_infill(structure: Structure, bridge: Bridge, line: SupportLine, wall: InfillWall) -> None:
    """Add each bay's wall as two diagonals, from the columns' bases up to the middle of a tie along the wall's top.

    The diagonals have the cracked wall's stiffness in shear. Below the cap, the tie has its stiffness in bending.
    """
    bent = line.columns[0].bent
    concrete = member_concrete(bridge, bent, wall.concrete)
    height = wall.height or min(bent.columns.heights)
    tops = [
        each.add_node("top of the wall", height_on(each, height)) if wall.height else each.end for each in line.columns
    ]
    along = line.place.angle + math.pi / 2
    for bay, (right, left) in enumerate(pairwise(line.columns), 1):
        name, ends = f"{line.name}, infill wall {bay}", tops[bay - 1 : bay + 1]
        length = clear_length(bridge, right, left, height / 2)
        mean_height = (height_on(right, height) + height_on(left, height)) / 2
        panel = rectangular_profile(concrete, width=wall.thickness, depth=mean_height)
        x, y, z = ((ends[0].place.point + ends[1].place.point) / 2).tolist()
        apex = ends[0].beside(f"{name}, top", "cap", Place(x, y, z, line.place.angle))
        tie = replace(cracked(panel.section), area=panel.section.area / _SLACK)  # the diagonals give all the shear
        slack = replace(tie, inertia_y=_SLACK * tie.inertia_z, inertia_z=_SLACK * tie.inertia_z)
        slack = replace(slack, torsion_constant=_SLACK * tie.torsion_constant)
        if not wall.height:  # it must take none of the cap's load
            tie = replace(tie, inertia_y=slack.inertia_y)
        beams = [Beam(role="joint", name=name, nodes=[ends[0], apex, ends[1]], segments=[BeamSegment(tie)] * 2)]
        shear_rigidity = CRACKED_BENDING * SHEAR_OVER_ELASTIC * _SHEAR_AREA * wall.thickness * length  # over E
        for column, top, group in zip((right, left), ends, infill_groups(line.name, bay), strict=True):
            dx, dy, dz = (apex.place.point - column.start.place.point).tolist()
            area = shear_rigidity / mean_height / 2 * math.hypot(dx, dy, dz) ** 3 / (dx**2 + dy**2)
            segments = [BeamSegment(replace(slack, area=area))]
            forces = EndForces(group, along)
            beams.append(
                Beam(role="joint", name=name, nodes=[column.start, apex], segments=segments, end_forces=forces)
            )
            for node in (column.start, top):
                structure.add(Weight(node, panel.weight * length / 4))
        line.bracing += map(structure.add, beams)
        structure.add_shape(partial(draw_infill_wall, name=name, wall=wall, columns=(right, left), height=height))
