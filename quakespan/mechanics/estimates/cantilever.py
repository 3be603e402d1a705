"""A column as the laboratory tests are reduced: a cantilever from its hinge to its point of contraflexure."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.inputs.units import MPA
from quakespan.mechanics.moment_curvature import CONCRETE_YIELD_STRAIN, MomentCurvature, moment_curvature
from quakespan.mechanics.section import ConcreteSection, Hoops

Shape = Literal["round", "rectangular"]  # the two families of tests: confined by spirals or hoops, and by ties

_NOMINAL_STRAIN = 0.004


@dataclass(frozen=True)
class SectionState:
    """One point of a moment-curvature curve."""

    curvature: float
    moment: float
    bar_strain: float  # of the extreme bar, positive in tension
    compression_depth: float  # from the compressed face to the neutral axis


@dataclass(frozen=True)
class Cantilever:
    """A section with transverse steel, under an axial load, swaying in one direction. It has expected strengths."""

    section: ConcreteSection
    direction: Direction
    axial_load: float  # positive in compression
    length: float

    @property
    def hoops(self) -> Hoops:
        """Its hoops, spiral or ties."""
        assert self.section.hoops is not None
        return self.section.hoops

    @property
    def shape(self) -> Shape:
        """The family of tests that it belongs to, by the form of its transverse steel."""
        return "rectangular" if self.hoops.form == "ties" else "round"

    @property
    def depth(self) -> float:
        """The section's size in the direction of sway."""
        return self.section.outline.depth(self.direction)

    @property
    def aspect_ratio(self) -> float:
        """Its length over its depth."""
        return self.length / self.depth

    @property
    def concrete_strength(self) -> float:
        """The strength of its unconfined concrete."""
        return self.section.cover.strength

    @property
    def root_strength(self) -> float:
        """√f'c with f'c in MPa, as a stress in Pa."""
        return math.sqrt(self.concrete_strength / MPA) * MPA

    @property
    def axial_ratio(self) -> float:
        """P / (f'c Ag)."""
        return self.axial_load / (self.concrete_strength * self.section.area)

    @cached_property
    def curve(self) -> MomentCurvature:
        """Its section's moment-curvature curve. Raises `AxialLoadError`."""
        return moment_curvature(self.section, self.axial_load, self.direction)

    @cached_property
    def first_yield(self) -> SectionState:
        """The state at which a bar yields or the concrete's face reaches a strain of 0.002, whichever comes first."""
        bar = self.curve.bar_strain / self.section.steel.yield_strain
        return self._state_at(np.maximum(bar, self._face_strain / CONCRETE_YIELD_STRAIN))

    @cached_property
    def nominal(self) -> SectionState:
        """The state at which the concrete's face reaches a strain of 0.004, or else the end of the curve."""
        return self._state_at(self._face_strain / _NOMINAL_STRAIN)

    @property
    def _face_strain(self) -> np.ndarray:
        cover = (self.depth - self.section.strains.core.depth(self.direction)) / 2
        return np.asarray(self.curve.core_strain + cover * self.curve.curvature)

    def _state_at(self, used: np.ndarray) -> SectionState:
        """Interpolate the curve where `used`, a share of some limit at each of its points, first reaches 1."""
        curve = self.curve
        curvature, moment, bar, face = (
            float(np.interp(1.0, np.maximum.accumulate(used), values))
            for values in (curve.curvature, curve.moment, curve.bar_strain, self._face_strain)
        )
        curvature = max(curvature, float(curve.curvature[1]))  # the load alone can strain the concrete that far
        return SectionState(curvature, max(moment, float(curve.moment[1])), bar, min(face / curvature, self.depth))
