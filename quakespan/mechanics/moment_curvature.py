"""Moment-curvature of a section under constant axial load.

Each named point (first yield, nominal, ultimate) is solved for, not read off a stepped curve.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from quakespan.bridge.directions import Direction
from quakespan.mechanics.materials import Array, StressStrainLaw
from quakespan.mechanics.roots import rising_roots
from quakespan.mechanics.section import ConcreteSection, CrossSection

_STRIPS = 160
CONCRETE_YIELD_STRAIN = 0.002  # at which a heavily loaded column yields, though its bars have not

BendingSense = Literal["positive", "negative"]  # positive compresses the face ahead, or that on the left
SENSES: tuple[BendingSense, BendingSense] = ("positive", "negative")


class AxialLoadError(ValueError):
    """The section cannot bend to its strain limit while it carries this load."""


@dataclass(frozen=True)
class MomentCurvature:
    """A section's moment-curvature curve up to its strain limit, and its elastic-plastic idealisation."""

    axial_load: float
    curvature: Array
    moment: Array
    core_strain: Array  # at the core's edge, positive in compression
    bar_strain: Array  # of the extreme bar, positive in tension
    first_yield_curvature: float
    first_yield_moment: float
    nominal_moment: float  # Mne: expected strengths, at a concrete strain of 0.003
    plastic_moment: float  # Mp, of the idealisation
    effective_inertia: float  # cracked, as codes define it: the secant to first yield of the bars, over the modulus
    tested_inertia: (
        float  # the same, or to a concrete strain of 0.002 if that is sooner, which agrees better with tests
    )
    limit: str  # the name of the strain limit that ends the curve

    @property
    def yield_curvature(self) -> float:
        """The idealised yield curvature, where the line through first yield reaches Mp."""
        return self.first_yield_curvature * self.plastic_moment / self.first_yield_moment

    @property
    def ultimate_curvature(self) -> float:
        """The curvature at which the first strain limit is reached."""
        return float(self.curvature[-1])

    @property
    def peak_moment(self) -> float:
        """The largest moment on the curve."""
        return float(self.moment.max())

    def neutral_axis(self, section: ConcreteSection, concrete_strain: float, steel_strain: float) -> float:
        """Return the neutral axis's depth when either strain is first reached, or else at the ultimate point."""
        cover = (section.outline.longitudinal - section.strains.core.longitudinal) / 2
        face = self.core_strain[1:] + cover * self.curvature[1:]
        used = np.maximum(face / concrete_strain, self.bar_strain[1:] / steel_strain)
        return float(np.interp(1.0, used, face / self.curvature[1:]))


class SectionFibers:
    """A section cut into fibers, for bending in one direction.

    The fibers are strips of exact area, and the real bars with one at the extreme in tension. At a distance y from the
    centroid the strain is e + φ y, positive in compression. With a `sign` of -1, y runs against the direction.
    """

    def __init__(self, section: CrossSection, direction: Direction, sign: int = 1) -> None:
        outline = section.outline
        self.depth = outline.depth(direction)
        edges = np.linspace(-outline.reach(direction, -1), outline.reach(direction), _STRIPS + 1)
        middles = sign * (edges[1:] + edges[:-1]) / 2
        self.groups: list[tuple[StressStrainLaw, Array, Array]] = []
        for region in section.regions:
            voids = sum(void.strip_areas(edges, direction) for void in region.voids)
            self.groups.append((region.law, middles, region.outer.strip_areas(edges, direction) - voids))
        for ring in section.rings:
            self.groups.append((ring.law, ring.distances(direction, sign), np.full(ring.count, ring.area)))

    def resultants(self, centre: Array, curvature: Array) -> tuple[Array, Array]:
        """Return the axial force and the moment, for each pair of a strain at the centre and a curvature."""
        force, moment = np.zeros(len(centre)), np.zeros(len(centre))
        for law, y, areas in self.groups:
            stress = law.stress(centre[:, None] + curvature[:, None] * y)
            force, moment = force + stress @ areas, moment + stress @ (areas * y)
        return force, moment

    def state_at(self, y: float, strain: float, load: float) -> tuple[float, float] | None:
        """Find the curvature and moment at which the fiber at `y` has this strain; None if the load forbids it."""
        sign = -np.sign(strain)

        def excess(curvature: Array) -> Array:
            result: Array = sign * (self.resultants(strain - curvature * y, curvature)[0] - load)
            return result

        trials = np.geomspace(1e-4, 2.0, 36) / self.depth
        values = excess(trials)
        rises = np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))
        if not rises.size:
            return None
        curvature = rising_roots(excess, trials[rises[:1]], trials[rises[:1] + 1])
        return float(curvature[0]), float(self.resultants(strain - curvature * y, curvature)[1][0])


def plastic_moment(section: CrossSection, axial_load: float, direction: Direction = "longitudinal") -> float:
    """Return Mp quickly, for iterations: it is interpolated between cached curves 2% of the squash load apart.

    That of an unsymmetric section is the greater of its two senses, since it sets the forces at hinging.
    """
    interval = 0.02 * section.squash_load
    index, share = divmod(axial_load / interval, 1.0)
    below, above = (strongest_curve(section, (index + step) * interval, direction).plastic_moment for step in (0, 1))
    return below + share * (above - below)


def moment_curvature(
    section: CrossSection, axial_load: float, direction: Direction = "longitudinal", sense: BendingSense | None = None
) -> MomentCurvature:
    """Analyse a section with expected strengths under an axial load at its centroid, positive in compression.

    With no `sense`, an unsymmetric section gives the curve with the smaller Mp. Mp equalises the areas under the curve
    and its idealisation beyond first yield. Raises `AxialLoadError`.
    """
    if section.symmetric(direction):
        return _moment_curvature(section, axial_load, "longitudinal" if section.outline.round else direction, 1)
    if sense:
        return _moment_curvature(section, axial_load, direction, 1 if sense == "positive" else -1)
    curves = (_moment_curvature(section, axial_load, direction, sign) for sign in (1, -1))
    return min(curves, key=lambda curve: curve.plastic_moment)


def strongest_curve(section: CrossSection, axial_load: float, direction: Direction) -> MomentCurvature:
    """Give the moment-curvature curve of the sense of bending that has the greater Mp. Raises `AxialLoadError`."""
    curves = (moment_curvature(section, axial_load, direction, sense) for sense in SENSES)
    return max(curves, key=lambda curve: curve.plastic_moment)


@lru_cache(maxsize=2048)
def _moment_curvature(section: CrossSection, axial_load: float, direction: Direction, sign: int) -> MomentCurvature:
    fibers = SectionFibers(section, direction, sign)
    strains = section.strains
    # Distances from the centroid, positive on the side in compression.
    face = section.outline.reach(direction, sign)
    core_edge = strains.core.reach(direction, sign)
    bar = -strains.bars.reach(direction, -sign)

    def first(*goals: tuple[float, float]) -> tuple[float, float, int]:
        """Return the curvature, moment and index of whichever (distance, strain) is reached first."""
        states = [fibers.state_at(y, strain, axial_load) for y, strain in goals]
        reached = [(*state, index) for index, state in enumerate(states) if state]
        if not reached or min(reached)[1] <= 0:
            raise AxialLoadError
        return min(reached)

    if axial_load <= fibers.resultants(np.array([-strains.bar_yield]), np.zeros(1))[0][0]:
        raise AxialLoadError
    limits = ((core_edge, strains.core_limit), (bar, -strains.bar_limit))
    ultimate, _, governing = first(*limits)
    yield_curvature, yield_moment, _ = first((bar, -strains.bar_yield), (face, strains.face_yield))
    if ultimate <= yield_curvature:
        raise AxialLoadError

    curvature = np.concatenate([np.linspace(0, yield_curvature, 13)[1:-1], np.geomspace(yield_curvature, ultimate, 50)])

    def excess(centre: Array) -> Array:
        return fibers.resultants(centre, curvature)[0] - axial_load

    # Bracket the least strain that carries the load: past its peak, concrete carries less again.
    low = -1.01 * strains.bar_limit - curvature * bar
    high = 1.01 * strains.core_limit - curvature * core_edge
    high = np.where(excess(high) > 0, high, strains.core_limit / 2)
    if np.any(excess(high) <= 0) or np.any(excess(low) >= 0):
        raise AxialLoadError
    centre = rising_roots(excess, low, high)
    moment = fibers.resultants(centre, curvature)[1]

    stiffness = yield_moment / yield_curvature
    beyond = curvature >= yield_curvature
    area = yield_moment * yield_curvature / 2 + float(np.trapezoid(moment[beyond], curvature[beyond]))
    plastic = stiffness * (ultimate - np.sqrt(max(ultimate**2 - 2 * area / stiffness, 0.0)))
    tested_stiffness = stiffness
    face_strain_at_yield = float(centre[beyond][0]) + yield_curvature * face
    if isinstance(section, ConcreteSection) and face_strain_at_yield > CONCRETE_YIELD_STRAIN:
        early = fibers.state_at(face, CONCRETE_YIELD_STRAIN, axial_load)
        tested_stiffness = max(early[1] / early[0], stiffness) if early else stiffness
    return MomentCurvature(
        axial_load=axial_load,
        curvature=np.insert(curvature, 0, 0.0),
        moment=np.insert(moment, 0, 0.0),
        core_strain=np.insert(centre + curvature * core_edge, 0, centre[0]),
        bar_strain=np.insert(-centre - curvature * bar, 0, -centre[0]),
        first_yield_curvature=yield_curvature,
        first_yield_moment=yield_moment,
        nominal_moment=first((face, 0.003), *limits)[1] if isinstance(section, ConcreteSection) else float(plastic),
        plastic_moment=float(plastic),
        effective_inertia=stiffness / section.modulus,
        tested_inertia=tested_stiffness / section.modulus,
        limit=strains.names[governing],
    )
