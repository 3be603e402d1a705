"""Footings, pile groups and shafts, under the forces of the columns' hinges."""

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
from quakespan.mechanics.liquefaction import Shaking
from quakespan.mechanics.materials import Array
from quakespan.mechanics.pile import Pile, PileSprings, pile_depths
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared import joints
from quakespan.postproc.codes.shared.limits import exceeds
from quakespan.postproc.codes.shared.members import concrete_of, given, rebar_of
from quakespan.postproc.codes.shared.review import Review


def check_foundation(review: Review, bent: Bent) -> None:
    if isinstance(bent.foundation, Shaft):
        review.check_both_ways("shaft-capacity", bent, partial(_shaft, review, bent))
        return
    footing = _Footing(review, bent)
    if footing.on_piles:
        review.check("pile-force", bent, None, footing.pile_force)
    else:
        review.check_both_ways("footing-overturning", bent, footing.overturning)
        review.check_both_ways("footing-sliding", bent, footing.sliding)
    review.check_both_ways("footing-flexure", bent, footing.flexure)
    if bent.foundation != "pinned":
        review.check("footing-joint-shear", bent, None, footing.joint_shear)


@dataclass(frozen=True)
class Underside:
    axial: float
    moment: float
    shear: float


def overturning_strength(
    *, axial: float, length: float, width: float, bearing: float, triangular: bool = False
) -> float:
    """The moment at which the soil reaches its bearing capacity: on a block, or at the edge of a straight pressure."""
    block = axial / (bearing * width)
    lever = (length - block) / 2
    if triangular and axial > 0:
        lever = length / 2 - 2 * block / 3 if block <= length / 2 else (length / block - 1) * length / 6
    return max(axial, 0.0) * max(lever, 0.0)


def pile_reactions(*, axial: float, moments: tuple[float, float], rows: int, per_row: int, spacing: float) -> Array:
    """Under a rigid cap, by row along the bridge and place across it. A single line of piles resists no moment."""
    lines = [spacing * (np.arange(count) - (count - 1) / 2) for count in (rows, per_row)]
    along, across = (
        moment * line / ((line**2).mean() or math.inf) for moment, line in zip(moments, lines, strict=True)
    )
    return np.asarray((axial + along[:, None] + across) / (rows * per_row))


class _Footing:
    def __init__(self, review: Review, bent: Bent) -> None:
        self.review, self.response, self.show, self.bent = review, review.response, review.show, bent
        self.on_piles = isinstance(bent.foundation, PileGroup) or bent.footing.piles is not None
        self.outline = review.bridge.sections[bent.columns.section].outline

    def _given(self, *keys: str) -> list[Any]:
        """From `foundation` where that says it, else from `footing`."""
        spread = self.bent.foundation if isinstance(self.bent.foundation, SpreadFooting) else None
        rest = [key for key in keys if getattr(spread, key, None) is None]
        own = dict(zip(rest, given(self.response, self.bent, "footing", *rest), strict=True))
        return [own[key] if key in own else getattr(spread, key) for key in keys]

    def _key(self, key: str) -> str:
        holder = "foundation" if isinstance(self.bent.foundation, SpreadFooting) else "footing"
        return self.response.key(self.bent, holder, key)

    def _plan(self, direction: Direction) -> tuple[float, float]:
        """Its size in the direction of sway, and across that."""
        length, width = self._given("length", "width")
        return (length, width) if direction == "longitudinal" else (width, length)

    def _loads(self, direction: Direction, *, own_weight: bool = True) -> list[Underside]:
        length, width, thickness = self._given("length", "width", "thickness")
        own = own_weight * length * width * thickness * concrete_of(self.response, self.bent, "footing").unit_weight
        return [
            Underside(
                column.axial_load + self.response.column(self.bent).weight * height + own,
                column.moments.get("base", 0.0) + column.shear * thickness,
                column.shear,
            )
            for column, height in zip(
                self.review.overstrength_forces(self.bent, direction), self.bent.columns.heights, strict=True
            )
        ]

    def _require_rigid(self, found: Comparison, *directions: Direction) -> Comparison:
        (thickness,) = self._given("thickness")
        most = self.review.rigid_overhang
        reach = max(self._plan(d)[0] - self.outline.depth(d) for d in directions) / 2 / thickness
        if found.ratio <= 1 and exceeds(reach, most):
            raise Unavailable(
                f"the footing overhangs by over {most} thicknesses, "
                f"so it is not rigid: thicken {self._key('thickness')}"
            )
        return found

    def overturning(self, direction: Direction) -> Comparison:
        *_, bearing = self._given("length", "width", "thickness", "bearing_capacity")
        (length, width), show, found = self._plan(direction), self.show, []
        most, formula = self.review.most_eccentricity, "M + V Hf ≤ P (Lf − a)/2, with a = P/(qn B)"
        if self.review.triangular_bearing:
            formula = "M + V Hf ≤ the moment at which a straight pressure reaches qn"
        if most < 0.5:
            formula += f"; and ≤ P Lf/{1 / most:g}"
        for load in self._loads(direction):
            strength = overturning_strength(
                axial=load.axial, length=length, width=width, bearing=bearing, triangular=self.review.triangular_bearing
            )
            strength = min(strength, max(load.axial, 0.0) * length * most)
            worked = (
                f"{show(load.moment, 'moment')}; P = {show(load.axial, 'force')}, Lf = {show(length, 'length')}, "
                f"a = {show(load.axial / (bearing * width), 'length')}: {show(strength, 'moment')}"
            )
            found.append(
                Comparison(load.moment, strength, "moment", formula, worked, "The soil over it is not counted.")
            )
        key = self._key("length" if direction == "longitudinal" else "width")
        return self._require_rigid(governing(*found).cured_by(key), direction)

    def sliding(self, direction: Direction) -> Comparison:
        *_, friction = self._given("length", "width", "thickness", "friction")
        load = max(self._loads(direction), key=lambda each: each.shear / max(each.axial, 1.0))
        worked = f"{self.show(load.shear, 'force')}; {friction:g} × {self.show(load.axial, 'force')}"
        found = Comparison(
            load.shear,
            friction * max(load.axial, 0.0),
            "force",
            "V ≤ μ P, on each footing",
            worked,
            "Passive pressure is not counted.",
        )
        return found.cured_by(self.response.key(self.bent, "footing", "friction"))

    def _layout(self) -> dict[str, Any]:
        keys = ("rows", "per_row", "spacing")
        holder = "foundation" if isinstance(self.bent.foundation, PileGroup) else "footing.piles"
        return dict(zip(keys, given(self.response, self.bent, holder, *keys), strict=True))

    def _swept(self) -> Iterator[Array]:
        """Round the plan in steps of 15°."""
        layout = self._layout()
        for along, across in zip(*map(self._loads, DIRECTIONS), strict=True):
            for angle in np.radians(np.arange(0, 91, 15)).tolist():
                cos, sin = math.cos(angle), math.sin(angle)
                axial = along.axial + sin * (across.axial - along.axial)
                yield pile_reactions(axial=axial, moments=(cos * along.moment, sin * across.moment), **layout)

    def pile_force(self) -> Comparison:
        limits = given(self.response, self.bent, "footing.piles", "compression", "tension")
        if min(self._layout()["rows"], self._layout()["per_row"]) < 2:
            raise Unavailable("a single line of piles bends to resist the moment, which is not checked")
        reactions = np.array(list(self._swept()))
        demands = (float(reactions.max()), max(-float(reactions.min()), 0.0))
        worked = f"{self.show(demands[0], 'force')} in compression and {self.show(demands[1], 'force')} in tension"
        formula = "R = P/N ± My x/Σx² ± Mx y/Σy², at the worst angle in plan ≤ the pile's resistance"
        found = (
            Comparison(demand, limit, "force", formula, worked).met_by(
                self.response.key(self.bent, "footing", "piles", key)
            )
            for key, demand, limit in zip(("compression", "tension"), demands, limits, strict=True)
        )
        return self._require_rigid(governing(*found), *DIRECTIONS)

    def _face_moment(self, load: Underside, direction: Direction) -> float:
        face, length = self.outline.depth(direction) / 2, self._plan(direction)[0]
        if self.on_piles:
            axis, layout = AXIS[direction], self._layout()
            moments = (load.moment * (axis == 0), load.moment * (axis == 1))
            lines = pile_reactions(axial=load.axial, moments=moments, **layout).sum(1 - axis)
            places = layout["spacing"] * (np.arange(len(lines)) - (len(lines) - 1) / 2)
            return float(lines @ np.maximum(places - face, 0.0))
        overhang, bearing = length / 2 - face, max(length - 2 * load.moment / max(load.axial, 1.0), 0.0)
        return max(load.axial, 0.0) * (overhang - bearing / 2 if bearing <= overhang else overhang**2 / 2 / bearing)

    def flexure(self, direction: Direction) -> Comparison:
        *_, thickness, bars = self._given("length", "width", "thickness", "bars")
        response, bent, show, factor = self.response, self.bent, self.show, self.review.flexure_factor
        # Its own weight goes straight down to piles; on soil it is kept, since it sets how much of it bears.
        demand = max(
            self._face_moment(load, direction) for load in self._loads(direction, own_weight=not self.on_piles)
        )
        width = min(self._plan(direction)[1], self.outline.breadth(direction) + 2 * thickness)
        block = self.review.beam_block(concrete_of(response, bent, "footing"), rebar_of(response, bent, "footing"))
        depth = thickness - bent.footing.cover - 1.5 * bars.size.diameter
        strength = factor * beam_moment(steel_area=width * bars.area_per_width, width=width, depth=depth, block=block)
        worked = (
            f"{show(demand, 'moment')}; {bars.size.label} at {show(bars.spacing, 'displacement')} over "
            f"{show(width, 'length')}, d = {show(depth, 'displacement')}: {show(strength, 'moment')}"
        )
        formula = f"M at the column's face ≤ {factor:g} As fy (d − a/2), on a width of Bc + 2 Hf"
        return Comparison(demand, strength, "moment", formula, worked).cured_by(response.key(bent, "footing", "bars"))

    def joint_shear(self) -> Comparison:
        section, (thickness,) = joints.column_section(self.review, self.bent), self._given("thickness")
        along, across = section.outline.longitudinal, section.outline.transverse
        width = math.sqrt(2) * along if section.outline.round else along + across
        area = (along + thickness) * (across + thickness)
        found = joints.stress_limits(
            verticals=[load / area for load in joints.axial_loads(self.review, self.bent)],
            shear=joints.bar_tension(section) / (width * thickness),
            fc=concrete_of(self.response, self.bent, "footing").fc,
            worked="vjv = 0.7 Ast fye/(Beff Hf)",
        )
        return found.cured_by(self._key("thickness"))


def _shaft(review: Review, bent: Bent, direction: Direction) -> Comparison:
    response, shaft, keys = review.response, review.response.column(bent).shaft, bent.foundation
    assert isinstance(keys, Shaft)
    if shaft is None:
        raise NotApplicable("the shaft has the column's section, and is meant to hinge")
    if (curve := shaft.curve(direction)) is None:
        raise Unavailable(f"sections.{keys.section} is elastic: describe its materials")
    column, size = max(review.overstrength_forces(bent, direction), key=lambda each: each.shear), shaft.outline.least
    liquefied = review.bridge.condition.liquefied and response.spectrum
    shaking = Shaking(liquefied.as_, review.bridge.site.magnitude or 0.0) if liquefied else None
    on_rock, soil = keys.tip == "pinned", review.bridge.soils[keys.soil]
    springs = PileSprings.of(soil, pile_depths(keys.length, size), size, on_rock=on_rock, shaking=shaking)
    head = column.moments.get("top", 0.0)
    pushed = Pile(springs, shaft.modulus * shaft.inertia(direction), pinned_tip=on_rock).at_moment(
        math.inf, (column.moments["base"] + head) / column.shear, head, most_shear=column.shear
    )
    if pushed.shear < 0.97 * column.shear:
        worked = f"the soil gives way at {review.show(pushed.shear, 'force')}"
        found = Comparison(column.shear, pushed.shear, "force", "the soil resists the column's shear", worked)
        return found.cured_by(response.key(bent, "foundation", "length"))
    moment = float(pushed.moment.max()) * column.shear / pushed.shear
    worked = f"1.25 × {review.show(moment, 'moment')}; Mne = {review.show(curve.nominal_moment, 'moment')}"
    found = Comparison(
        1.25 * moment, curve.nominal_moment, "moment", "1.25 × the peak moment on p-y springs ≤ Mne", worked
    )
    return found.cured_by(f"sections.{keys.section}.bars")
