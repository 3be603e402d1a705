"""One column: three elements, elastic but for a fiber hinge at each end that can take moment."""

import math
from dataclasses import dataclass, replace

from quakespan.archive.layout import column_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import Place, fixity
from quakespan.bridge.keys.supports import DIRECTIONS, Bent, Direction
from quakespan.generator.components.fiber_section import fiber_section
from quakespan.generator.handles import Hinge, MemberEnd
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.column import Column
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.mechanics.section import ConcreteSection

Point = tuple[int, float, float]  # a section, its place along the element, and its weight


@dataclass(frozen=True)
class ColumnElements:
    """What it takes to make the elements of a column or a pile."""

    model: Model
    column: Column
    options: ModelOptions
    transformation: int
    inertias: tuple[float, float]  # for sway along and across: about local y and z
    torsion: float

    @classmethod
    def of(
        cls, model: Model, bridge: Bridge, bent: Bent, column: Column, options: ModelOptions, angle: float
    ) -> "ColumnElements":
        height = bent.columns.mean_height
        along, across = (
            column.inertia(d, gross=options.gross, shear_span=height / fixity(bridge, bent, d)) for d in DIRECTIONS
        )
        kind = "PDelta" if bridge.model.p_delta else "Linear"
        transformation = model.shared("geomTransf", kind, math.cos(angle), math.sin(angle), 0.0)
        return cls(
            model, column, options, transformation, (along, across), column.polar_inertia * bridge.model.torsion_factor
        )

    @property
    def shear_modulus(self) -> float:
        return self.column.modulus * SHEAR_OVER_ELASTIC

    @property
    def fiber(self) -> int | None:
        if not (self.options.fibers and self.column.section):
            return None
        return fiber_section(self.model, self.column.section, self.options.fibers, self.shear_modulus * self.torsion)

    def beam(self, start: int, end: int) -> int:
        sizes = (self.column.area, self.column.modulus, self.shear_modulus, self.torsion, *self.inertias)
        return self.model.member("elasticBeamColumn", start, end, *sizes, self.transformation)

    def hinged_beam(self, start: int, end: int, at: float, hinge: float, slip: float = 0.0) -> int:
        """Simpson's rule on the elastic section, exact for a beam, with `hinge` of its weight traded for fibers.

        `at` is 0, 0.5 or 1. `slip` is more weight there. Both are shares of the element's length.
        """
        sizes = (self.column.modulus, self.column.area, *self.inertias[::-1], self.shear_modulus, self.torsion)
        elastic, fiber = self.model.shared("section", "Elastic", *sizes, comment="E, A, Iz, Iy, G, J"), self.fiber
        points: list[Point] = [(fiber, at, hinge)] if fiber else []
        traded = slip - (hinge if fiber else 0.0)
        points += [
            (elastic, place, weight + traded * (place == at))
            for place, weight in ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))
        ]
        columns = (point[i] for i in range(3) for point in points)
        rule = self.model.shared(
            "beamIntegration", "UserDefined", len(points), *columns, comment="sections, places, weights"
        )
        return self.model.member("forceBeamColumn", start, end, self.transformation, rule, "-iter", 30, 1e-9)


def hinging_ends(bridge: Bridge, bent: Bent) -> tuple[str, ...]:
    """A deck's torsion bends the top of even a cantilever. A pile of the column's own section hinges below ground."""
    base = bent.foundation != "pinned" and not bent.hinges_in_ground
    top = bent.columns.head != "pinned" and (bridge.deck is not None or bent.columns.count > 1)
    return ("base",) * base + ("top",) * top


def add_column(upright: ColumnElements, bridge: Bridge, bent: Bent, number: int, top: Place) -> tuple[int, int]:
    """Returns its base and top nodes."""
    model, column, height = upright.model, upright.column, bent.columns.heights[number - 1]
    # Bars slipping out of the footing add the flexibility of this much column: Δy = φy (L + Lsp)² / 3.
    slip = 2 / 3 * column.penetration if bridge.model.strain_penetration else 0.0

    def hinge_weight(direction: Direction) -> float:
        """The length that, lumped at the column's end, gives the code's Δp = Lp (φu − φy)(L − Lp/2)."""
        span = height / fixity(bridge, bent, direction)
        length = min(column.hinge_length(direction, span), span)
        return min(length * (1 - length / (2 * span)), slip + height / 8)

    weights = {direction: hinge_weight(direction) for direction in DIRECTIONS}
    weight = weights[upright.options.sway] if upright.options.sway else min(weights.values())
    # The hinge replaces part of its element, which must stay long enough to keep a positive flexibility.
    length = max(height / 3, 3.6 * (max(weights.values()) - slip))

    name, ends = f"{bent.name}, column {number}", hinging_ends(bridge, bent)
    levels = {"base": -height, "lower": length - height, "upper": -length, "top": 0.0}
    nodes = [model.node(f"{name}, {level}", top.moved(up=z)) for level, z in levels.items()]
    for start, finish, end in zip(nodes, nodes[1:], ("base", None, "top"), strict=False):
        if end in ends and (upright.fiber or slip):
            element = upright.hinged_beam(start, finish, float(end == "top"), weight / length, slip / length)
        else:
            element = upright.beam(start, finish)
        if column.weight:
            model.add_member_weight(
                element, start, finish, column.weight * (model.places[finish].z - model.places[start].z)
            )
        if end is None:
            continue
        group = column_group(bent.name, number, end)
        model.handles.append((group, MemberEnd(element, int(end == "top"), 2, top.angle)))
        if end in ends and upright.fiber and (section := column.section):
            splice = section.splice if isinstance(section, ConcreteSection) and end == "base" else None
            model.handles.append(
                (group, Hinge(element, bent.name, f"{name}, {end}", splice or section.strains, section.outline))
            )
    return nodes[0], nodes[-1]


def buried_hinge(column: Column, element: int, bent: Bent, number: int) -> Hinge:
    """Damage below ground cannot be seen or mended, so practice holds concrete there to 0.008."""
    assert column.section is not None
    strains = column.section.strains
    if isinstance(column.section, ConcreteSection):
        strains = replace(strains, core_limit=min(strains.core_limit, 0.008))
    return Hinge(element, bent.name, f"{bent.name}, column {number}, in the ground", strains, column.section.outline)
