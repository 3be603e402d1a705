"""The checks of spread footings and pile groups, under the forces of the columns' hinges."""

import math
from dataclasses import replace
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.foundations import foundations_of
from quakespan.bridge.keys.members import BarMat
from quakespan.bridge.keys.piles import PileGroup
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.mechanics.interaction import beam_moment
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable, governing
from quakespan.postproc.codes.shared import joints, piles
from quakespan.postproc.codes.shared.clause import Outside
from quakespan.postproc.codes.shared.code import BeamWeb, stated
from quakespan.postproc.codes.shared.footing_loads import FootingLoads
from quakespan.postproc.codes.shared.member_inputs import concrete_of, rebar_of
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.codes.shared.shafts import shaft_capacity
from quakespan.postproc.codes.shared.thresholds import exceeds


def check_foundation(review: Review, bent: Bent) -> None:
    """Check the shaft, the pile group or the spread footing under each kind of column in a bent.

    A footing's shear and top steel are checked only where some of its reinforcement is given.
    """
    record = review.record
    for group in review.response.column_groups(bent):
        if isinstance(group.column.foundation, Shaft):
            record.check_both_directions("shaft-capacity", group, partial(shaft_capacity, review, group))
            continue
        footing = _Footing(review, group)
        if footing.on_piles:
            record.check("pile-force", group, None, footing.pile_force)
        else:
            record.check_both_directions("footing-overturning", group, footing.overturning)
            record.check_both_directions("footing-sliding", group, footing.sliding)
        if footing.piles:
            record.check("pile-flexure", group, None, footing.pile_flexure)
        record.check_both_directions("footing-flexure", group, footing.flexure)
        if _has_steel(bent):
            record.check_both_directions("footing-top-steel", group, footing.top_steel)
            record.check_both_directions("footing-shear", group, footing.shear)
        if group.column.foundation != "pinned":
            record.check("footing-joint-shear", group, None, footing.joint_shear)
    _narrow_scope(review)


def _has_steel(bent: Bent) -> bool:
    return any(map(bent.footing.given, ("bars", "top_bars", "stirrups")))


def _narrow_scope(review: Review) -> None:
    """Take back what the code's table lists as outside its scope, where every bent that it concerns is checked."""
    bridge, outside = review.bridge, review.findings.outside_scope
    made = review.once(_narrow_scope, partial(_checked_throughout, bridge))
    for text, clause in review.code.clauses.items():
        if isinstance(clause, Outside) and clause.unless in made and text in outside:
            outside.remove(text)
            if clause.unless == "pile-flexure" and any(isinstance(a.foundation, PileGroup) for a in bridge.abutments):
                outside.append("the bending of the abutments' piles")


def _checked_throughout(bridge: Bridge) -> set[str]:
    """Name the checks, of those that need further inputs, which are made on every footing that they concern."""
    footings = [(bent, each) for bent in bridge.bents for each in foundations_of(bent) if not isinstance(each, Shaft)]
    on_piles = [each for bent, each in footings if isinstance(each, PileGroup) or bent.footing.given("piles")]
    made = set()
    if footings and all(_has_steel(bent) for bent, _ in footings):
        made.add("footing-shear")
    if on_piles and all(isinstance(each, PileGroup) for each in on_piles):
        made.add("pile-flexure")
    return made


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


class _Footing(FootingLoads):
    """The checks of the footing or pile cap under each column of one group."""

    def _require_rigid(self, comparison: Comparison, *directions: Direction) -> Comparison:
        (thickness,) = self.inputs("thickness")
        most = stated(self.review.code.footings).rigid_overhang
        reach = max(self.plan(d)[0] - self.outline.depth(d) for d in directions) / 2 / thickness
        if comparison.ratio <= 1 and exceeds(reach, most):
            raise Unavailable(
                f"the footing overhangs by over {most} thicknesses, "
                f"so it is not rigid: thicken {self.size_key('thickness')}"
            )
        return comparison

    def overturning(self, direction: Direction) -> Comparison:
        """Check the moment on the underside against what the soil resists."""
        *_, bearing = self.inputs("length", "width", "thickness", "bearing_capacity")
        length, whole_width = self.plan(direction)
        show = self.review.show
        comparisons = []
        rules = stated(self.review.code.footings)
        most = rules.most_eccentricity
        formula = "M + V Hf ≤ P (Lf − a)/2, with a = P/(qn B)"
        if rules.triangular_bearing:
            formula = "M + V Hf ≤ the moment at which a straight pressure reaches qn"
        if most < 0.5:
            formula += f"; and ≤ P Lf/{1 / most:g}"
        for load in self.on_underside(direction):
            # A moment square to the sway leaves a narrower strip centred under the load.
            width = max(whole_width - 2 * abs(load.side_moment) / max(load.axial, 1.0), 1e-6)
            strength = overturning_strength(
                axial=load.axial, length=length, width=width, bearing=bearing, triangular=rules.triangular_bearing
            )
            strength = min(strength, max(load.axial, 0.0) * length * most)
            worked = (
                f"{show(load.moment, 'moment')}; P = {show(load.axial, 'force')}, Lf = {show(length, 'length')}, "
                f"a = {show(load.axial / (bearing * width), 'length')}: {show(strength, 'moment')}"
            )
            if load.side_moment:
                worked += f", on B = {show(width, 'length')} beside the dead load's transverse moment"
            comparisons.append(
                Comparison(load.moment, strength, "moment", formula, worked, "The soil over it is not counted.")
            )
        key = self.size_key("length" if direction == "longitudinal" else "width")
        return self._require_rigid(governing(*comparisons).remedied_by(key), direction)

    def sliding(self, direction: Direction) -> Comparison:
        """Check the shear on the underside against friction."""
        *_, friction = self.inputs("length", "width", "thickness", "friction")
        loads = [replace(each, shear=math.hypot(each.shear, each.side_shear)) for each in self.on_underside(direction)]
        load = max(loads, key=lambda each: each.shear / max(each.axial, 1.0))
        worked = f"{self.review.show(load.shear, 'force')}; {friction:g} × {self.review.show(load.axial, 'force')}"
        comparison = Comparison(
            load.shear,
            friction * max(load.axial, 0.0),
            "force",
            "V ≤ μ P, on each footing",
            worked,
            "Passive pressure is not counted.",
        )
        return comparison.remedied_by(self.response.key(self.bent, "footing", "friction"))

    def pile_force(self) -> Comparison:
        """Check the most loaded pile in compression and in tension, under a cap that is thick enough to be rigid."""
        return self._require_rigid(piles.pile_force(self), *DIRECTIONS)

    def pile_flexure(self) -> Comparison:
        """Check the piles' bending with their axial load, under a cap that is thick enough to be rigid."""
        return self._require_rigid(piles.pile_flexure(self), *DIRECTIONS)

    def _section(self, direction: Direction, bars: BarMat) -> tuple[float, float]:
        """Give the width that is effective at a face of the column, and the depth to the inner layer of a mat."""
        (thickness,) = self.inputs("thickness")
        width = min(self.plan(direction)[1], self.outline.breadth(direction) + 2 * thickness)
        return width, thickness - self.bent.footing.cover - 1.5 * bars.size.diameter

    def _mat(self, direction: Direction, key: str, demand: float, moment: str) -> Comparison:
        """Check the mat under `key` against a moment at the column's face."""
        (bars,) = self.inputs(key)
        response, bent, show = self.response, self.bent, self.review.show
        beams = stated(self.review.code.beams)
        factor = beams.flexure_factor
        width, depth = self._section(direction, bars)
        block = beams.block(concrete_of(response, bent, "footing"), rebar_of(response, bent, "footing"))
        strength = factor * beam_moment(steel_area=width * bars.area_per_width, width=width, depth=depth, block=block)
        worked = (
            f"{show(demand, 'moment')}; {bars.size.label} at {show(bars.spacing, 'displacement')} over "
            f"{show(width, 'length')}, d = {show(depth, 'displacement')}: {show(strength, 'moment')}"
        )
        formula = f"{moment} at the column's face ≤ {factor:g} As fy (d − a/2), on a width of Bc + 2 Hf"
        return Comparison(demand, strength, "moment", formula, worked).remedied_by(response.key(bent, "footing", key))

    def flexure(self, direction: Direction) -> Comparison:
        """Check the bottom bars at the column's face."""
        self.inputs("length", "width", "thickness", "bars")
        demand = max(each.moment for each in self.at_faces(direction))
        return self._mat(direction, "bars", max(demand, 0.0), "M")

    def top_steel(self, direction: Direction) -> Comparison:
        """Check the top bars at the column's face, where the overhang hangs from the column or piles pull it down."""
        demand = -min(each.moment for each in self.at_faces(direction, with_overburden=True))
        if demand <= 0:
            raise NotApplicable("the top of the footing stays in compression")
        return self._mat(direction, "top_bars", demand, "the hogging moment")

    def shear(self, direction: Direction) -> Comparison:
        """Check the one-way shear at the column's face, against the greater strength with and without the stirrups."""
        *_, bars = self.inputs("length", "width", "thickness", "bars")
        response, bent, show = self.response, self.bent, self.review.show
        demand = max(abs(each.shear) for each in self.at_faces(direction, with_overburden=True))
        width, depth = self._section(direction, bars)
        fc, fy = concrete_of(response, bent, "footing").fc, rebar_of(response, bent, "footing").specified_yield
        webs = [
            BeamWeb(width=width, depth=depth, stirrups=0.0, fc=fc, fy=fy, tension_steel=bars.area_per_width / depth)
        ]
        steel = "no stirrups"
        if stirrups := bent.footing.stirrups:
            webs.append(replace(webs[0], stirrups=stirrups.area_per_width * width / stirrups.spacing))
            steel = f"{stirrups.size.label} at {show(stirrups.spacing, 'displacement')} each way"
        strength, formula = max(map(stated(self.review.code.beams).shear_strength, webs))
        worked = (
            f"V = {show(demand, 'force')}; b = {show(width, 'length')}, d = {show(depth, 'displacement')}, {steel}: "
            f"{show(strength, 'force')}"
        )
        formula = f"V at the column's face ≤ {formula}, on a width of Bc + 2 Hf"
        comparison = Comparison(demand, strength, "force", formula, worked, "Punching shear is not checked.")
        return comparison.remedied_by(self.size_key("thickness"))

    def joint_shear(self) -> Comparison:
        """Check the principal stresses where the column enters the footing."""
        section = joints.column_section(self.review, self.group, "base")
        (thickness,) = self.inputs("thickness")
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
        return comparison.remedied_by(self.size_key("thickness"))
