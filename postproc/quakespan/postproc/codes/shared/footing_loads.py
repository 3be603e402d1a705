"""The loads on the footing or pile cap under a column, and the forces that those bring to its piles and its faces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from quakespan.archive.layout import SIGNS
from quakespan.bridge.caps import takes_true_shares
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.piles import PileCap, PileGroup
from quakespan.bridge.keys.soils import SpreadFooting
from quakespan.mechanics.materials import Array
from quakespan.mechanics.pile_group import GroupAnalysis, PileForces
from quakespan.mechanics.soil import stresses
from quakespan.postproc.check import Unavailable
from quakespan.postproc.codes.shared.ground import foundation_key, liquefaction
from quakespan.postproc.codes.shared.member_inputs import concrete_of, required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.structure.attachments import Weight
from quakespan.structure.members import Column

_STEP = 15  # degrees in plan, between the directions of sway that are tried


@dataclass(frozen=True)
class UndersideLoads:
    """The loads on the underside of one footing."""

    axial: float
    moment: float
    shear: float
    # Under longitudinal sway: what the dead load keeps on it transversely, as in a C-bent. Positive is to the left.
    side_moment: float = 0.0
    side_shear: float = 0.0


@dataclass(frozen=True)
class FaceForces:
    """The forces on a footing's section at one face of its column."""

    moment: float  # positive where it pulls on the bottom bars
    shear: float  # positive where the overhang is pushed up


def pile_reactions(*, axial: float, moments: tuple[float, float], rows: int, per_row: int, spacing: float) -> Array:
    """Give each pile's compression under a rigid cap, indexed longitudinally and then transversely.

    `moments` go by the direction of sway. A single line of piles resists no moment.
    """
    lines = [spacing * (np.arange(count) - (count - 1) / 2) for count in (rows, per_row)]
    longitudinal, transverse = (
        moment * line / ((line**2).mean() or math.inf) for moment, line in zip(moments, lines, strict=True)
    )
    return np.asarray((axial + longitudinal[:, None] + transverse) / (rows * per_row))


def soil_face_forces(*, axial: float, moment: float, length: float, overhang: float) -> tuple[FaceForces, FaceForces]:
    """Give what a uniform block of soil pressure brings to a footing's two faces: at its toe, and at its heel."""
    axial = max(axial, 0.0)
    block = max(length - 2 * abs(moment) / max(axial, 1.0), 0.0)
    if block <= overhang:
        toe = FaceForces(axial * (overhang - block / 2), axial)
    else:
        toe = FaceForces(axial * overhang**2 / 2 / block, axial * overhang / block)
    past_heel_face = max(block - (length - overhang), 0.0)
    on_heel = axial * past_heel_face / block if past_heel_face else 0.0
    return toe, FaceForces(on_heel * past_heel_face / 2, on_heel)


class FootingLoads:
    """The footing or pile cap under each column of one group, when the columns hinge."""

    def __init__(self, review: Review, group: ColumnGroup) -> None:
        self.review = review
        self.response = review.response
        self.bent = group.bent
        self.group = group
        self.foundation = foundation = group.column.foundation
        self.piles = foundation if isinstance(foundation, PileGroup) else None
        self._sized: SpreadFooting | PileCap | None = self.piles.cap if self.piles else None
        if isinstance(foundation, SpreadFooting):
            self._sized = foundation
        self.on_piles = self.piles is not None or (self._sized is None and self.bent.footing.piles is not None)
        # The codes' formula for the reactions holds for a plain grid. Any other group is analysed.
        self.is_analysed = self.piles is not None and not self.piles.is_plain
        self.outline = section_keys(review.bridge, group.column).outline

    def inputs(self, *keys: str) -> list[Any]:
        """Read keys from the foundation where that gives them, else from `footing`."""
        rest = [key for key in keys if getattr(self._sized, key, None) is None]
        own = dict(zip(rest, required_inputs(self.response, self.bent, "footing", *rest), strict=True))
        return [own[key] if key in own else getattr(self._sized, key) for key in keys]

    def foundation_key(self, *keys: str) -> str:
        """Name a key of these columns' foundation, for advice."""
        return foundation_key(self.response, self.group.column, *keys)

    def size_key(self, key: str) -> str:
        """Name the key that gives one of the footing's sizes, for advice."""
        if self._sized is None:
            return self.response.key(self.bent, "footing", key)
        return self.foundation_key("cap", key) if self.piles else self.foundation_key(key)

    def plan(self, direction: Direction) -> tuple[float, float]:
        """Give its size in the direction of sway, and at right angles to that."""
        length, width = self.inputs("length", "width")
        return (length, width) if direction == "longitudinal" else (width, length)

    def _own_weight(self) -> float:
        if isinstance(self._sized, PileCap):
            return self._sized.weight
        length, width, thickness = self.inputs("length", "width", "thickness")
        return float(length * width * thickness * concrete_of(self.response, self.bent, "footing").unit_weight)

    def on_underside(self, direction: Direction, *, own_weight: bool = True) -> list[UndersideLoads]:
        """Give the loads on each footing under sway in a direction."""
        *_, thickness = self.inputs("length", "width", "thickness")
        own = self._own_weight() if own_weight else 0.0
        loads = []
        hinging = self.review.forces.on_protected_members(self.group, direction)
        for forces, column in zip(hinging, self.group.columns, strict=True):
            axial = forces.axial_load + self.response.dead_load_state.own_weight(column) + own + self._on_base(column)
            moment, shear = self._dead_side_loads(column) if direction == "longitudinal" else (0.0, 0.0)
            in_sway = (forces.moments.get("base", 0.0) + forces.shear * thickness, forces.shear)
            loads.append(UndersideLoads(axial, *in_sway, moment + shear * thickness, shear))
        return loads

    def _on_base(self, column: Column) -> float:
        """Give the weight that stands on a footing beside its column, such as an infill wall's."""
        weights = self.response.structure.parts(Weight, self.bent.name)
        return sum(each.weight for each in weights if each.node is column.start)

    def _dead_side_loads(self, column: Column) -> tuple[float, float]:
        """Give the transverse moment and shear at a column's base under dead load. A plain bent has none."""
        if not takes_true_shares(self.bent):
            return 0.0, 0.0
        gravity, base = self.response.result("gravity"), column.paths["base"]
        return -float(gravity[f"{base}/moment"][0]), float(gravity[f"{base}/force"][1])

    def grid(self) -> dict[str, Any]:
        """Give the `rows`, `per_row` and `spacing` of a plain grid of piles."""
        keys = ("rows", "per_row", "spacing")
        if self.piles:
            return {key: getattr(self.piles, key) for key in keys}
        return dict(zip(keys, required_inputs(self.response, self.bent, "footing.piles", *keys), strict=True))

    def _swept(self, angles: list[int], *, mirrored: bool) -> Iterator[tuple[float, Array, Array]]:
        """Give the axial load, and the shear and the moment by direction, under sway at these angles in plan.

        Piles that are `mirrored` about the bridge's axis take the dead load's side loads on the side of the sway.
        """
        for longitudinal, transverse in dict.fromkeys(zip(*map(self.on_underside, DIRECTIONS), strict=True)):
            side = np.array([longitudinal.side_shear, longitudinal.side_moment])
            for angle in np.radians(angles).tolist():
                cos, sin = math.cos(angle), math.sin(angle)
                side_shear, side_moment = (1 - abs(sin)) * (np.abs(side) if mirrored else side)
                yield (
                    longitudinal.axial + abs(sin) * (transverse.axial - longitudinal.axial),
                    np.array([cos * longitudinal.shear, sin * transverse.shear + side_shear]),
                    np.array([cos * longitudinal.moment, sin * transverse.moment + side_moment]),
                )

    def grid_reactions(self) -> Array:
        """Give the compression in the piles of a plain grid, under sway at each 15° in plan."""
        grid = self.grid()
        return np.array(
            [
                pile_reactions(axial=axial, moments=(moments[0], moments[1]), **grid)
                for axial, _, moments in self._swept(list(range(0, 91, _STEP)), mirrored=True)
            ]
        )

    def _angles(self) -> list[int]:
        """List the directions of sway that this review must try, in degrees anticlockwise from ahead."""
        assert self.piles is not None
        if not self.piles.positions:  # a grid is its own mirror image, both ways
            return list(range(0, 91, _STEP))
        if self.review.statics.is_symmetric(self.bent):  # one review then stands for both senses
            return list(range(0, 360, _STEP))
        return [SIGNS[self.review.sense] * angle for angle in range(0, 181, _STEP)]

    def pile_analysis(self) -> GroupAnalysis:
        """Give the modelled pile group, with its heads at the origin."""
        piles, shaking = self.piles, liquefaction(self.response)
        assert piles is not None
        key = (GroupAnalysis, self.bent.name, id(piles))
        return self.review.once(key, lambda: GroupAnalysis(self.review.bridge, piles, shaking, 0.0))

    def pile_forces(self) -> PileForces:
        """Analyse the modelled piles on their p-y curves, under sway at each 15° in plan."""

        def analyse() -> PileForces:
            analysis = self.pile_analysis()
            loads = [
                (*shears, -axial, -moments[1], moments[0], 0.0)
                for axial, shears, moments in self._swept(self._angles(), mirrored=not analysis.keys.positions)
            ]
            return analysis.under(np.array(loads))

        return self.review.once((PileForces, self.group), analyse)

    def balanced_pile_forces(self) -> PileForces:
        """Give `pile_forces`, or raise `Unavailable` if the piles found no equilibrium."""
        forces = self.pile_forces()
        if forces.deflection.max() > 1 or not forces.converged:
            raise Unavailable(f"the soil around the piles gives way: add piles to {self.foundation_key()}")
        return forces

    def at_faces(self, direction: Direction, *, with_overburden: bool = False) -> list[FaceForces]:
        """Give the forces at both faces of each column, under sway in a direction.

        They are net of the weight of the overhang and of any soil on it only `with_overburden`. Otherwise the footing's
        weight goes straight down to a grid of piles, and in any other case adds to what pushes the overhang up.
        """
        length, width = self.plan(direction)
        face = self.outline.depth(direction) / 2
        overhang = max(length / 2 - face, 0.0)
        if self.is_analysed:
            forces = self._from_analysed_piles(direction, face)
        elif self.on_piles:
            forces = self._from_grid(direction, face, own_weight=with_overburden)
        else:
            forces = [
                each
                for load in self.on_underside(direction)
                for each in soil_face_forces(axial=load.axial, moment=load.moment, length=length, overhang=overhang)
            ]
        if not with_overburden:
            return forces
        weight = (self._own_weight() / length + self._soil_pressure() * width) * overhang
        return [FaceForces(each.moment - weight * overhang / 2, each.shear - weight) for each in forces]

    def _soil_pressure(self) -> float:
        """Give the pressure of the soil on top of a modelled footing or pile cap, before any scour."""
        foundation = self.foundation
        if not isinstance(foundation, SpreadFooting | PileGroup) or self._sized is None:
            return 0.0
        underside = foundation.base_depth if isinstance(foundation, SpreadFooting) else foundation.head_depth
        return stresses(self.review.bridge.soils[foundation.soil], underside - self._sized.thickness)[0]

    def _from_grid(self, direction: Direction, face: float, *, own_weight: bool) -> list[FaceForces]:
        forces = []
        for load in self.on_underside(direction, own_weight=own_weight):
            grid = self.grid()
            moments = (load.moment, 0.0) if direction == "longitudinal" else (0.0, load.moment)
            lines = pile_reactions(axial=load.axial, moments=moments, **grid).sum(1 - AXIS[direction])
            places = grid["spacing"] * (np.arange(len(lines)) - (len(lines) - 1) / 2)
            for side in (1, -1):
                levers = np.maximum(side * places - face, 0.0)
                forces.append(FaceForces(float(lines @ levers), float(lines[levers > 0].sum())))
        return forces

    def _from_analysed_piles(self, direction: Direction, face: float) -> list[FaceForces]:
        """Sum the piles beyond each face, with their shears and head moments, about the cap's mid-thickness."""
        (thickness,) = self.inputs("thickness")
        piles, axis = self.balanced_pile_forces(), AXIS[direction]
        forces: list[FaceForces] = []
        for side in (1, -1):
            outward = side * np.eye(3)[axis]
            beyond = piles.heads @ outward > face
            arms = piles.heads[beyond] - face * outward - (0.0, 0.0, thickness / 2)
            actions = piles.on_cap[:, beyond]
            moments = (np.cross(arms, actions[..., :3]) + actions[..., 3:]).sum(axis=1) @ np.cross(outward, (0, 0, 1))
            forces += map(FaceForces, moments.tolist(), actions[..., 2].sum(axis=1).tolist())
        return forces
