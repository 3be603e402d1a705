"""The deck as solids, and what every drawing of a part needs to know."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import column_offsets
from quakespan.bridge.keys.deck import Shape
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.postproc.view import words
from quakespan.postproc.view.axis import Axis
from quakespan.postproc.view.mesh import Mesh, Part, Range, centred, point
from quakespan.postproc.view.rig import Rig

Plate = tuple[Range, Range]  # across the bridge, and up from the soffit


@dataclass
class Scene:
    bridge: Bridge
    axis: Axis
    rig: Rig
    show: Display
    hinges: set[str]  # the groups of those that yield in some analysis
    mesh: Mesh = field(default_factory=Mesh)

    @cached_property
    def unit(self) -> float:
        """The size of symbols, such as bearings and gaps, which have no size in the model or too small a one to see."""
        sizes = [self.bridge.sections[bent.columns.section].outline.least for bent in self.bridge.bents]
        width = self.bridge.spans[0].width if self.bridge.spans else 0.0
        return math.pow(max(width / 12, min(sizes, default=0.0) / 2), 0.7)

    def shape(self, index: int) -> Shape | None:
        assert self.bridge.deck is not None
        own = self.bridge.deck.spans[index]
        return own.shape if own.shape or own.properties else self.bridge.deck.shape

    def plates(self, index: int) -> list[Plate]:
        span, shape = self.bridge.spans[index], self.shape(index)
        if shape and not (shape.slab and shape.web):
            return [(centred(span.width), (0.0, span.depth))]
        under = span.depth - (shape.slab if shape and shape.slab else 0.2 * span.depth)
        plates = [(centred(span.width), (under, span.depth))]
        if shape and shape.girders and shape.spacing and shape.web and (flange := shape.bottom_flange):
            for y in (shape.spacing * (n - (shape.girders - 1) / 2) for n in range(shape.girders)):
                plates += [
                    ((y - shape.web / 2, y + shape.web / 2), (flange.thickness, under)),
                    ((y - flange.width / 2, y + flange.width / 2), (0.0, flange.thickness)),
                ]
            return plates
        if shape:
            return [*plates, (centred(span.width - 2 * (shape.overhang or 0.0)), (0.0, under))]
        held = [self.breadth(bent) * math.cos(bent.skew) for bent in self.bridge.bents if bent.monolithic]
        return [*plates, (centred(min(max([0.76 * span.width, *held]), span.width)), (0.0, under))]

    def soffit_width(self, index: int) -> float:
        return 2 * max(across[1] for across, up in self.plates(index) if up[0] == 0)

    def breadth(self, bent: Bent) -> float:
        """Over its outer columns."""
        return 2 * column_offsets(bent)[-1] + self.bridge.sections[bent.columns.section].outline.transverse


def add_deck(scene: Scene) -> None:
    axis, show = scene.axis, scene.show
    cuts = {start for start, _ in axis.frames[1:]}
    for index, span in enumerate(scene.bridge.spans):
        shape, start, end = scene.shape(index), *axis.stations[index : index + 2]
        detail = words.listed(
            f"{show(span.length, 'length')} long",
            f"{shape.type if shape else 'outline not given'}, {words.sizes(show, span.width, span.depth)}",
            show(span.weight, "line load"),
            span.curvature and f"radius {show(abs(1 / span.curvature), 'length')}",
            span.grade and f"grade {span.grade:.1%}",
        )
        pieces = max(10 if len(scene.bridge.spans) < 10 else 4, math.ceil(abs(span.length * span.curvature) / 0.04))
        for near, far in pairwise([start, *([start + span.hinge.at] if span.hinge else []), end]):
            frame, gap = axis.frame_at(near), min(0.12 * scene.unit, (far - near) / 4)
            count = math.ceil(pieces * (far - near) / span.length)
            along = np.linspace(near + gap * (near in cuts), far - gap * (far in cuts), count + 1).tolist()
            lines = [(axis.place(at).shifted(up=-span.properties.centroid), math.tan(axis.skew(at))) for at in along]
            for (right, left), (low, high) in scene.plates(index):
                part = Part("slab" if high == span.depth else "girder", f"Span {index + 1}", detail)
                corners = ((right, low), (left, low), (left, high), (right, high))
                rings = [np.array([point(at.shifted(-y * tan, y, z)) for y, z in corners]) for at, tan in lines]
                scene.mesh.loft(part, rings, [scene.rig.deck(frame, at) for at in along])
