"""The checks of struts and infill walls, which the model keeps elastic and which must therefore stay so."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from quakespan.bridge.keys.bracing import InfillWall, Strut
from quakespan.bridge.keys.materials import Rebar
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.errors import key_text
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison, Unavailable, governing
from quakespan.postproc.codes.shared.code import BeamWeb, stated
from quakespan.postproc.codes.shared.concrete_beams import ConcreteBeam
from quakespan.postproc.codes.shared.member_inputs import column_rebar_name
from quakespan.postproc.codes.shared.review import Review
from quakespan.structure.bracing import clear_length, infill_groups, storeys
from quakespan.structure.flexible_cap import member_concrete
from quakespan.structure.members import Column

_WALL_DEPTH = 0.8  # of a wall's length: its effective depth in shear


def check_bracing(review: Review, bent: Bent) -> None:
    """Check each level of a bent's struts, numbered from the lowest, and its infill wall."""
    record = review.record
    for level, strut in enumerate(sorted(bent.struts, key=lambda each: each.height)):
        checks, part = _StrutChecks(review, bent, strut, level), f"strut {level + 1}"
        record.check("strut-flexure", bent, "transverse", checks.flexure, part)
        record.check("strut-shear", bent, "transverse", checks.shear, part)
        record.not_checked(
            "joint-shear", bent, "a strut's joints with the columns have no rule: check them by hand", part
        )
    if bent.infill:
        record.check("infill-shear", bent, "transverse", partial(_infill_shear, review, bent, bent.infill))


def _rebar(review: Review, bent: Bent, name: str | None, key: str) -> Rebar:
    if name := name or column_rebar_name(review.response, [bent], "cap"):
        return review.bridge.rebar(name)
    raise Unavailable(f"give {key}.steel")


class _StrutChecks:
    """The struts at one level, under what the columns can bring to them."""

    def __init__(self, review: Review, bent: Bent, strut: Strut, level: int) -> None:
        self._review, self._bent, self._strut, self._level = review, bent, strut, level
        self._key = key_text((*review.bridge.path_of(bent), "struts", bent.struts.index(strut)))

    def _beam(self) -> ConcreteBeam:
        strut = self._strut
        return ConcreteBeam(
            key=self._key,
            width=strut.width,
            depth=strut.depth,
            cover=strut.cover,
            concrete=member_concrete(self._review.bridge, self._bent, strut.concrete),
            rebar=_rebar(self._review, self._bent, strut.steel, self._key),
        )

    def _joint_moment(self, column: Column, forces: HingingForces) -> float:
        """Give the most moment that a column brings to the strut: that at both its faces, and the shear between.

        A face takes at most its storey's whole V h. In a prismatic column it also takes no more than the largest
        moment of the mechanism, unless the storey's far end is a pin.
        """
        own, held = storeys(column, "transverse"), column.held_ends["transverse"]
        largest = max(*forces.moments.values(), 0.0, forces.shear * max(storey.length for storey in own) / 2)
        is_prismatic = not set(column.bent.columns.details) - {"hoop_zones"}
        total = forces.shear * self._strut.depth
        for storey in own[self._level : self._level + 2]:
            is_pinned = (storey.at_base and "base" not in held) or (storey.at_top and "top" not in held)
            whole = forces.shear * storey.length
            total += min(whole, largest) if is_prismatic and not is_pinned else whole
        return total

    def _actions(self) -> tuple[float, float]:
        """Give the largest moment and shear in any bay. Each strut takes the whole moment of a column at its end."""
        review, strut = self._review, self._strut
        columns = review.response.columns(self._bent)
        moments = list(map(self._joint_moment, columns, review.forces.on_protected_members(self._bent, "transverse")))
        weight = strut.width * strut.depth * self._beam().concrete.unit_weight
        largest_moment = largest_shear = 0.0
        for (right, left), ends in zip(pairwise(columns), pairwise(moments), strict=True):
            clear = clear_length(review.bridge, right, left, strut.height)
            largest_moment = max(largest_moment, max(ends) + weight * clear**2 / 12)
            largest_shear = max(largest_shear, sum(ends) / (left.offset - right.offset) + weight * clear / 2)
        return largest_moment, largest_shear

    def flexure(self) -> Comparison:
        """Check the bars at the struts' ends."""
        if self._strut.bars is None:
            raise Unavailable(f"give {self._key}.bars")
        source = "M = the column's moments above and below + V D, with the strut's own weight"
        return self._beam().flexure(self._review, self._actions()[0], self._strut.bars, "bars", source)

    def shear(self) -> Comparison:
        """Check the stirrups."""
        if self._strut.stirrups is None:
            raise Unavailable(f"give {self._key}.stirrups")
        source = "V = (M₁ + M₂)/L, with the strut's own weight"
        return self._beam().shear(self._review, self._actions()[1], self._strut.stirrups, source)


def _infill_shear(review: Review, bent: Bent, wall: InfillWall) -> Comparison:
    """Check each bay's wall, under its elastic shear. One that stops below the cap takes at most the columns' above it.

    The columns bend over such a wall's top, which adds their moments there over the wall's height.
    """
    response, show, key = review.response, review.show, review.response.key(bent, "infill")
    if wall.bars is None:
        raise Unavailable(f"give {key}.bars")
    columns, height = response.columns(bent), wall.height or min(bent.columns.heights)
    lengths = [clear_length(review.bridge, right, left, height / 2) for right, left in pairwise(columns)]
    demands, elastic = [], review.demands.elastic
    for bay in range(1, len(columns)):
        paths = (f"{group}/force" for group in infill_groups(bent.name, bay))
        demands.append(sum(elastic.component(path, bent, 0, review.demands.reduction_factors) for path in paths))
    source = "V, elastic"
    if wall.height:
        shears = [each.shear for each in review.forces.on_protected_members(bent, "transverse")]
        above = storeys(columns[0], "transverse")[0].length
        most = sum(shears) * (1 + above / height)
        demands = [
            min(max(demand, sum(shears) * length / sum(lengths)), most)
            for demand, length in zip(demands, lengths, strict=True)
        ]
        source = "V, elastic, but from the bay's share of the columns' Σ V up to Σ V (1 + h above/h wall)"
    comparisons = []
    for demand, length in zip(demands, lengths, strict=True):
        web = BeamWeb(
            width=wall.thickness,
            depth=_WALL_DEPTH * length,
            stirrups=2 * wall.bars.area_per_width,
            fc=member_concrete(review.bridge, bent, wall.concrete).fc,
            fy=_rebar(review, bent, wall.steel, key).specified_yield,
        )
        capacity, formula = stated(review.code.beams).shear_strength(web)
        worked = (
            f"V = {show(demand, 'force')}; b = {show(web.width, 'displacement')}, d = {show(web.depth, 'length')}, "
            f"{wall.bars.size.label} at {show(wall.bars.spacing, 'displacement')} in each face: "
            f"{show(capacity, 'force')}"
        )
        comparisons.append(Comparison(demand, capacity, "force", f"{source} ≤ {formula}", worked))
    note = "The dowels that tie the wall to its columns and its footing are not checked."
    return replace(governing(*comparisons), note=note).remedied_by(f"{key}.bars")
