"""The checks of spread footings and pile groups, under the forces of the columns' hinges."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.soils import PileGroup, Shaft, SpreadFooting
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.interaction import beam_moment
from quakespan.mechanics.materials import Array
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.shared import joints
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.codes.shared.member_inputs import concrete_of, rebar_of, required_inputs, section_keys
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.shafts import shaft_capacity
from quakespan.postproc.codes.shared.thresholds import exceeds
from quakespan.postproc.response.column_groups import ColumnGroup


def check_foundation(review: Review, bent: Bent) -> None:
    """Check the shaft, the pile group or the spread footing under each kind of column in a bent."""
    record = review.record
    for group in review.response.column_groups(bent):
        if isinstance(bent.foundation, Shaft):
            record.check_both_directions("shaft-capacity", group, partial(shaft_capacity, review, group))
            continue
        footing = _Footing(review, group)
        if footing.on_piles:
            record.check("pile-force", group, None, footing.pile_force)
        else:
            record.check_both_directions("footing-overturning", group, footing.overturning)
            record.check_both_directions("footing-sliding", group, footing.sliding)
        record.check_both_directions("footing-flexure", group, footing.flexure)
        if bent.foundation != "pinned":
            record.check("footing-joint-shear", group, None, footing.joint_shear)


@dataclass(frozen=True)
class _UndersideLoads:
    """The loads on the underside of one footing."""

    axial: float
    moment: float
    shear: float


def overturning_strength(
    *, axial: float, length: float, width: float, bearing: float, triangular: bool = False
) -> float:
    """Give the moment on a footing at which the soil reaches its `bearing` capacity.

    The pressure is a uniform block; or, if `triangular`, varies in a straight line and peaks at the edge.
    """
    block = axial / (bearing * width)
    lever = (length - block) / 2
    if triangular and axial > 0:
        lever = length / 2 - 2 * block / 3 if block <= length / 2 else (length / block - 1) * length / 6
    return max(axial, 0.0) * max(lever, 0.0)


def pile_reactions(*, axial: float, moments: tuple[float, float], rows: int, per_row: int, spacing: float) -> Array:
    """Give each pile's compression under a rigid cap, indexed longitudinally and then transversely.

    `moments` go by the direction of sway. A single line of piles resists no moment.
    """
    lines = [spacing * (np.arange(count) - (count - 1) / 2) for count in (rows, per_row)]
    longitudinal, transverse = (
        moment * line / ((line**2).mean() or math.inf) for moment, line in zip(moments, lines, strict=True)
    )
    return np.asarray((axial + longitudinal[:, None] + transverse) / (rows * per_row))


class _Footing:
    """The footing or pile cap under each column of one group."""

    def __init__(self, review: Review, group: ColumnGroup) -> None:
        bent = group.bent
        self.review = review
        self.response = review.response
        self.show = review.show
        self.bent = bent
        self.group = group
        self.on_piles = isinstance(bent.foundation, PileGroup) or bent.footing.piles is not None
        self.outline = section_keys(review.bridge, group.column).outline

    def _inputs(self, *keys: str) -> list[Any]:
        """Read keys from `foundation` where that gives them, else from `footing`."""
        spread = self.bent.foundation if isinstance(self.bent.foundation, SpreadFooting) else None
        rest = [key for key in keys if getattr(spread, key, None) is None]
        own = dict(zip(rest, required_inputs(self.response, self.bent, "footing", *rest), strict=True))
        return [own[key] if key in own else getattr(spread, key) for key in keys]

    def _key(self, key: str) -> str:
        parent = "foundation" if isinstance(self.bent.foundation, SpreadFooting) else "footing"
        return self.response.key(self.bent, parent, key)

    def _plan(self, direction: Direction) -> tuple[float, float]:
        """Give its size in the direction of sway, and at right angles to that."""
        length, width = self._inputs("length", "width")
        return (length, width) if direction == "longitudinal" else (width, length)

    def _loads(self, direction: Direction, *, own_weight: bool = True) -> list[_UndersideLoads]:
        length, width, thickness = self._inputs("length", "width", "thickness")
        unit_weight = concrete_of(self.response, self.bent, "footing").unit_weight
        own = length * width * thickness * unit_weight if own_weight else 0.0
        return [
            _UndersideLoads(
                column.axial_load + self.response.properties(self.group.column).weight * height + own,
                column.moments.get("base", 0.0) + column.shear * thickness,
                column.shear,
            )
            for column, height in zip(
                self.review.forces.on_protected_members(self.group, direction), self.group.heights, strict=True
            )
        ]

    def _require_rigid(self, comparison: Comparison, *directions: Direction) -> Comparison:
        (thickness,) = self._inputs("thickness")
        most = stated(self.review.code.footings).rigid_overhang
        reach = max(self._plan(d)[0] - self.outline.depth(d) for d in directions) / 2 / thickness
        if comparison.ratio <= 1 and exceeds(reach, most):
            raise Unavailable(
                f"the footing overhangs by over {most} thicknesses, "
                f"so it is not rigid: thicken {self._key('thickness')}"
            )
        return comparison

    def overturning(self, direction: Direction) -> Comparison:
        """Check the moment on the underside against what the soil resists."""
        *_, bearing = self._inputs("length", "width", "thickness", "bearing_capacity")
        length, width = self._plan(direction)
        show = self.show
        comparisons = []
        rules = stated(self.review.code.footings)
        most = rules.most_eccentricity
        formula = "M + V Hf ≤ P (Lf − a)/2, with a = P/(qn B)"
        if rules.triangular_bearing:
            formula = "M + V Hf ≤ the moment at which a straight pressure reaches qn"
        if most < 0.5:
            formula += f"; and ≤ P Lf/{1 / most:g}"
        for load in self._loads(direction):
            strength = overturning_strength(
                axial=load.axial, length=length, width=width, bearing=bearing, triangular=rules.triangular_bearing
            )
            strength = min(strength, max(load.axial, 0.0) * length * most)
            worked = (
                f"{show(load.moment, 'moment')}; P = {show(load.axial, 'force')}, Lf = {show(length, 'length')}, "
                f"a = {show(load.axial / (bearing * width), 'length')}: {show(strength, 'moment')}"
            )
            comparisons.append(
                Comparison(load.moment, strength, "moment", formula, worked, "The soil over it is not counted.")
            )
        key = self._key("length" if direction == "longitudinal" else "width")
        return self._require_rigid(governing(*comparisons).remedied_by(key), direction)

    def sliding(self, direction: Direction) -> Comparison:
        """Check the shear on the underside against friction."""
        *_, friction = self._inputs("length", "width", "thickness", "friction")
        load = max(self._loads(direction), key=lambda each: each.shear / max(each.axial, 1.0))
        worked = f"{self.show(load.shear, 'force')}; {friction:g} × {self.show(load.axial, 'force')}"
        comparison = Comparison(
            load.shear,
            friction * max(load.axial, 0.0),
            "force",
            "V ≤ μ P, on each footing",
            worked,
            "Passive pressure is not counted.",
        )
        return comparison.remedied_by(self.response.key(self.bent, "footing", "friction"))

    def _layout(self) -> dict[str, Any]:
        keys = ("rows", "per_row", "spacing")
        parent = "foundation" if isinstance(self.bent.foundation, PileGroup) else "footing.piles"
        return dict(zip(keys, required_inputs(self.response, self.bent, parent, *keys), strict=True))

    def _swept(self) -> Iterator[Array]:
        """Give the piles' reactions under sway at each 15° in plan."""
        layout = self._layout()
        for longitudinal, transverse in zip(*map(self._loads, DIRECTIONS), strict=True):
            for angle in np.radians(np.arange(0, 91, 15)).tolist():
                cos = math.cos(angle)
                sin = math.sin(angle)
                axial = longitudinal.axial + sin * (transverse.axial - longitudinal.axial)
                yield pile_reactions(
                    axial=axial, moments=(cos * longitudinal.moment, sin * transverse.moment), **layout
                )

    def pile_force(self) -> Comparison:
        """Check the most loaded pile in compression and in tension."""
        limits = required_inputs(self.response, self.bent, "footing.piles", "compression", "tension")
        if min(self._layout()["rows"], self._layout()["per_row"]) < 2:
            raise Unavailable("a single line of piles bends to resist the moment, which is not checked")
        reactions = np.array(list(self._swept()))
        demands = (float(reactions.max()), max(-float(reactions.min()), 0.0))
        worked = f"{self.show(demands[0], 'force')} in compression and {self.show(demands[1], 'force')} in tension"
        formula = "R = P/N ± My x/Σx² ± Mx y/Σy², at the worst angle in plan ≤ the pile's resistance"
        comparisons = (
            Comparison(demand, limit, "force", formula, worked).met_by(
                self.response.key(self.bent, "footing", "piles", key)
            )
            for key, demand, limit in zip(("compression", "tension"), demands, limits, strict=True)
        )
        return self._require_rigid(governing(*comparisons), *DIRECTIONS)

    def _face_moment(self, load: _UndersideLoads, direction: Direction) -> float:
        face = self.outline.depth(direction) / 2
        length = self._plan(direction)[0]
        if self.on_piles:
            axis = AXIS[direction]
            layout = self._layout()
            moments = (load.moment, 0.0) if direction == "longitudinal" else (0.0, load.moment)
            lines = pile_reactions(axial=load.axial, moments=moments, **layout).sum(1 - axis)
            places = layout["spacing"] * (np.arange(len(lines)) - (len(lines) - 1) / 2)
            return float(lines @ np.maximum(places - face, 0.0))
        overhang = length / 2 - face
        bearing = max(length - 2 * load.moment / max(load.axial, 1.0), 0.0)
        return max(load.axial, 0.0) * (overhang - bearing / 2 if bearing <= overhang else overhang**2 / 2 / bearing)

    def flexure(self, direction: Direction) -> Comparison:
        """Check the bottom bars at the column's face."""
        *_, thickness, bars = self._inputs("length", "width", "thickness", "bars")
        response = self.response
        bent = self.bent
        show = self.show
        beams = stated(self.review.code.beams)
        factor = beams.flexure_factor
        # Its own weight goes straight down to piles; on soil it is kept, since it sets how much of it bears.
        demand = max(
            self._face_moment(load, direction) for load in self._loads(direction, own_weight=not self.on_piles)
        )
        width = min(self._plan(direction)[1], self.outline.breadth(direction) + 2 * thickness)
        block = beams.block(concrete_of(response, bent, "footing"), rebar_of(response, bent, "footing"))
        depth = thickness - bent.footing.cover - 1.5 * bars.size.diameter
        strength = factor * beam_moment(steel_area=width * bars.area_per_width, width=width, depth=depth, block=block)
        worked = (
            f"{show(demand, 'moment')}; {bars.size.label} at {show(bars.spacing, 'displacement')} over "
            f"{show(width, 'length')}, d = {show(depth, 'displacement')}: {show(strength, 'moment')}"
        )
        formula = f"M at the column's face ≤ {factor:g} As fy (d − a/2), on a width of Bc + 2 Hf"
        return Comparison(demand, strength, "moment", formula, worked).remedied_by(
            response.key(bent, "footing", "bars")
        )

    def joint_shear(self) -> Comparison:
        """Check the principal stresses where the column enters the footing."""
        section = joints.column_section(self.review, self.group, "base")
        (thickness,) = self._inputs("thickness")
        longitudinal = section.outline.longitudinal
        transverse = section.outline.transverse
        width = math.sqrt(2) * longitudinal if section.outline.round else longitudinal + transverse
        area = (longitudinal + thickness) * (transverse + thickness)
        comparison = joints.stress_limits(
            verticals=[load / area for load in joints.axial_loads(self.review, self.group)],
            shear=joints.bar_tension(section) / (width * thickness),
            fc=concrete_of(self.response, self.bent, "footing").fc,
            worked="vjv = 0.7 Ast fye/(Beff Hf)",
        )
        return comparison.remedied_by(self._key("thickness"))
