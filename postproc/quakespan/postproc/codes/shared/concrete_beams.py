"""The strength of a rectangular concrete beam of a bent, such as a cap or a strut, by a code's rules for beams."""

from dataclasses import dataclass

from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import BarLayer, Stirrups
from quakespan.inputs.units import INCH
from quakespan.mechanics.interaction import beam_moment
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.code import BeamWeb, stated
from quakespan.postproc.codes.shared.review import Review


@dataclass(frozen=True, kw_only=True)
class ConcreteBeam:
    """A beam's cross-section, with its `depth` in the plane in which it is bent."""

    key: str  # of its mapping in the description
    width: float
    depth: float
    cover: float
    concrete: Concrete
    rebar: Rebar

    def flexure(self, review: Review, demand: float, bars: BarLayer, key: str, source: str) -> Comparison:
        """Check a moment against the `bars` in tension, which `key` names. `source` says where the moment is from."""
        show, rules = review.show, stated(review.code.beams)
        block, factor = rules.block(self.concrete, self.rebar), rules.flexure_factor
        depth = self.depth - self.cover - bars.size.diameter / 2

        def strength(count: int) -> float:
            return factor * beam_moment(steel_area=count * bars.size.area, width=self.width, depth=depth, block=block)

        worked = (
            f"{key.replace('_', ' ')}: M = {show(demand, 'moment')}; As = {show(bars.area, 'area')}, "
            f"d = {show(depth, 'displacement')}, fy = {show(block.steel_yield, 'stress')}: "
            f"{show(strength(bars.count), 'moment')}"
        )
        enough = next((count for count in range(bars.count, 501) if strength(count) >= demand), None)
        comparison = Comparison(
            demand, strength(bars.count), "moment", f"{source} ≤ {factor:g} As fy (d − a/2)", worked
        )
        return comparison.remedied_by(f"{self.key}.{key}.count", enough, "ratio")

    def shear(self, review: Review, demand: float, stirrups: Stirrups, source: str) -> Comparison:
        """Check a shear against the concrete and the stirrups. `source` says where the shear is from."""
        show, depth = review.show, self.depth - self.cover - INCH
        web = BeamWeb(
            width=self.width,
            depth=depth,
            stirrups=stirrups.legs * stirrups.area_per_width,
            fc=self.concrete.fc,
            fy=self.rebar.specified_yield,
        )
        capacity, formula = stated(review.code.beams).shear_strength(web)
        worked = (
            f"V = {show(demand, 'force')}; b = {show(self.width, 'displacement')}, d = {show(depth, 'displacement')}, "
            f"{stirrups.legs} legs of {stirrups.size.label} at {show(stirrups.spacing, 'displacement')}: "
            f"{show(capacity, 'force')}"
        )
        return Comparison(demand, capacity, "force", f"{source} ≤ {formula}", worked).remedied_by(
            f"{self.key}.stirrups"
        )
