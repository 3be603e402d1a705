"""A bent's cap, rigid or flexible, and the nodes on it that bearings stand on."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from quakespan.bridge.place import Place
from quakespan.structure.members import Beam, BeamSection, BeamSegment, EndForces, Node
from quakespan.structure.names import support_group

NEAR = 0.05  # m: points of a flexible cap that lie closer share one node of its axis


@dataclass(kw_only=True)
class CapFrame:
    """A bent's cap. A flexible one is a beam along its own centroid; a rigid one has no `axis`."""

    bent: str
    level: Place  # of the column tops, on the deck's centreline and in the bent's axes
    top: Node  # on that centreline, at the level of the soffit; what one line of bearings stands on
    rigid: BeamSection  # stands for what does not deform
    p_delta: bool
    column_height: float  # the mean
    axis: dict[float, Node] = field(default_factory=dict)  # by offset
    seat_nodes: dict[tuple[float, float], Node] = field(default_factory=dict)  # by offset and distance ahead

    def nearest(self, offset: float) -> Node:
        """Give the node of a flexible cap's axis that is nearest to an offset. Of two, it is the inner one."""
        return self.axis[min(self.axis, key=lambda each: (round(abs(each - offset), 6), abs(each)))]

    def add_station(self, offset: float, height: float) -> Node:
        """Give the node of the axis at an offset, `height` above the column tops. Make it, unless one is `NEAR`."""
        if all(abs(offset - each) > NEAR for each in self.axis):
            place = self.level.shifted(left=offset, up=height)
            self.axis[offset] = self.top.beside(f"{self.bent}, cap at {offset:+.2f} m", "cap", place)
        return self.nearest(offset)

    def offset_beam(self, name: str, start: Node, end: Node) -> Beam:
        """Make a stiff beam between two points of the cap, which carries P-delta over its own height."""
        dx, dy, dz = (end.place.point - start.place.point).tolist()
        heading = (math.cos(self.level.angle), math.sin(self.level.angle), 0.0)
        leans_ahead = abs(dx * heading[0] + dy * heading[1]) > 1e-6
        return Beam(
            role="joint",
            name=f"{self.bent}, {name}",
            nodes=[start, end],
            segments=[BeamSegment(self.rigid)],
            local_z=(-heading[1], heading[0], 0.0) if leans_ahead else heading,
            p_delta=self.p_delta and abs(dz) > 1e-6,
            neighbour_length=self.column_height,
        )


@dataclass(frozen=True)
class CapProfile:
    """The cross-section of a flexible cap, outside the deck and within it."""

    bare: BeamSegment  # its weight is per length
    in_deck: BeamSection
    deck_reach: float  # how far the deck stiffens the cap, each way from its centreline

    def segment(self, right: float, left: float) -> BeamSegment:
        """Give the length of cap between two offsets."""
        section = self.in_deck if abs(right + left) / 2 < self.deck_reach else self.bare.section
        return replace(self.bare, section=section, weight=self.bare.weight * (left - right))


def cap_member_group(bent: str, number: int) -> str:
    """Name the group of the forces in one length of a flexible cap. The lengths are numbered from the right."""
    return f"{support_group(bent)}/caps/{number}"


def cap_beams(cap: CapFrame, profile: CapProfile) -> list[Beam]:
    """Make one beam between each two nodes of a flexible cap's axis. Forces have x along the cap, towards the left."""
    beams = []
    along = cap.level.angle + math.pi / 2
    for number, (right, left) in enumerate(pairwise(sorted(cap.axis)), 1):
        group = cap_member_group(cap.bent, number)
        beams.append(
            Beam(
                role="cap",
                name=f"{cap.bent}, cap {number}",
                nodes=[cap.axis[right], cap.axis[left]],
                segments=[profile.segment(right, left)],
                start_forces=EndForces(f"{group}/start", along),
                end_forces=EndForces(f"{group}/end", along),
            )
        )
    return beams
