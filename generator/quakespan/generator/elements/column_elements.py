"""The elements of columns and piles: elastic ones, and ones with a fiber hinge."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.generator.elements.fiber_section import fiber_section
from quakespan.generator.model import Model
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.materials import SHEAR_OVER_ELASTIC
from quakespan.structure.members import Column

_SIMPSON = ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))  # places along an element, and their weights
_HINGE_PLACES = {0.0: "base", 0.5: "middle", 1.0: "top"}


@dataclass(frozen=True)
class ColumnElements:
    """Adds the elements of a column or a pile that have one section."""

    model: Model
    properties: ColumnProperties
    transformation: int
    inertias: tuple[float, float]  # for longitudinal and transverse sway: about local y and z
    torsion: float  # the torsion constant, m4, reduced for cracking

    @classmethod
    def of(cls, model: Model, column: Column, properties: ColumnProperties) -> "ColumnElements":
        """Prepare elements for a section of this column, or of the shaft under it."""
        settings = model.dead_load.bridge.model
        angle = column.end.place.angle
        longitudinal, transverse = (
            properties.inertia(direction, gross=model.options.gross, shear_span=column.wall_shear_span[direction])
            for direction in DIRECTIONS
        )
        kind = "PDelta" if settings.p_delta else "Linear"
        transformation = model.shared("geomTransf", kind, math.cos(angle), math.sin(angle), 0.0)
        torsion = properties.polar_inertia * settings.torsion_factor
        return cls(model, properties, transformation, (longitudinal, transverse), torsion)

    @property
    def _shear_modulus(self) -> float:
        return self.properties.modulus * SHEAR_OVER_ELASTIC

    @property
    def fiber_section(self) -> int | None:
        """The tag of its fiber section. A linear model has none, and nor has an elastic section."""
        mesh, section = self.model.options.fibers, self.properties.section
        return (
            fiber_section(self.model, section, mesh, self._shear_modulus * self.torsion) if mesh and section else None
        )

    def add_elastic(self, start: int, end: int) -> int:
        """Add an elastic element between two nodes, and return its tag."""
        sizes = (self.properties.area, self.properties.modulus, self._shear_modulus, self.torsion, *self.inertias)
        return self.model.member("elasticBeamColumn", start, end, *sizes, self.transformation)

    def rigidity(self, direction: Direction) -> float:
        """Give EI for sway in a direction."""
        return self.properties.modulus * self.inertias[AXIS[direction]]

    def with_flexibility(self, shares: Sequence[float]) -> "ColumnElements":
        """Copy the elements with a share of their flexibility in bending, by direction."""
        return replace(self, inertias=(self.inertias[0] / shares[0], self.inertias[1] / shares[1]))

    @property
    def _elastic_section(self) -> int:
        section = self.properties
        sizes = (section.modulus, section.area, *self.inertias[::-1], self._shear_modulus, self.torsion)
        return self.model.shared("section", "Elastic", *sizes)

    def add_hinged(self, start: int, end: int, *, at: float, hinge: float, slip: float = 0.0) -> int:
        """Add an element with a hinge `at` 0, 0.5 or 1 of its length, and return its tag.

        It trades `hinge` of the weight at that point for fibers. `slip` is more weight there. Both are shares of the
        element's length.
        """
        added = slip - hinge if self.model.options.fibers and self.properties.section else slip
        return self.add_with_section(start, end, self, at=at, fibers=hinge, elastic=added)

    def add_with_section(
        self, start: int, end: int, lumped: "ColumnElements", *, at: float, fibers: float, elastic: float
    ) -> int:
        """Add an element with the section of `lumped` at a point, `at` 0, 0.5 or 1 of its length, and return its tag.

        It integrates its own elastic section by Simpson's rule, which is exact for a beam. `fibers` is the weight of
        the lumped section's fibers, if the model has any, and `elastic` that of its elastic form, which may be
        negative. Both are shares of the element's length.
        """
        own, other = self._elastic_section, lumped._elastic_section
        points = [(section, at, fibers)] if (section := lumped.fiber_section) else []
        merged = elastic if other == own else 0.0
        points += [(own, place, weight + merged if place == at else weight) for place, weight in _SIMPSON]
        if elastic and other != own:
            points.append((other, at, elastic))
        sections, places, weights = zip(*points, strict=True)
        rule = self.model.shared(
            "beamIntegration",
            "UserDefined",
            len(points),
            *sections,
            *places,
            *weights,
            label=_HINGE_PLACES[at],
        )
        return self.model.member("forceBeamColumn", start, end, self.transformation, rule, "-iter", 30, 1e-9)
