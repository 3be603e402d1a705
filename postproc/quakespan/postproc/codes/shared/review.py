"""One code's review of one bridge. A code subclasses `Review`, and states its clauses in a table."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from quakespan.archive.layout import Sense
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import cap_depth, frames, stations
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat
from quakespan.hazard.shape import Spectrum
from quakespan.hazard.spectra import TabulatedSpectrum
from quakespan.inputs.display import Display
from quakespan.inputs.units import KSI
from quakespan.mechanics.interaction import Block, aashto_block
from quakespan.mechanics.moment_curvature import AxialLoadError, MomentCurvature, moment_curvature
from quakespan.mechanics.overstrength import HingingForces
from quakespan.postproc.check import Comparison, Findings, NotApplicable, Step, Unavailable, if_known
from quakespan.postproc.codes.shared.connection_rules import ConnectionRules
from quakespan.postproc.codes.shared.member_rules import MemberRules
from quakespan.postproc.response.elastic import Elastic, Factors, LinearAnalysisRequest
from quakespan.postproc.response.response import NO_SPECTRUM, Response
from quakespan.postproc.response.statics import Statics
from quakespan.postproc.response.statics.bents import Strength, is_symmetric
from quakespan.postproc.response.statics.elastic_forces import ElasticForces
from quakespan.postproc.response.statics.seats import frame_bents
from quakespan.structure.names import column_group, own_displacement

Support = Abutment | Bent
INTEGRAL_JOINT = {"vertical": 0.20, "horizontal": 0.10}
DROPPED_JOINT = {"vertical": 0.175, "inside": 0.135, "longitudinal": 0.245}


@dataclass(frozen=True)
class Clause:
    """A provision that gets a verdict."""

    number: str
    categories: str = ""  # in which it applies; by default all
    doubt: str = ""  # what no opened source confirms; every check of it is marked
    partly: str = ""  # the same, for some cases only, which the clause's own function marks


@dataclass(frozen=True)
class Value(Clause):
    """A provision that gives a value or a modelling rule, and no verdict. `text` is for one that never varies."""

    text: str = ""


@dataclass(frozen=True)
class Outside(Clause):
    """A provision that the product does not check. Its key is the phrase that tells users so."""


DEVICES = dict.fromkeys(("bearing-displacement", "restrainer", "damper-stroke"), Clause("device rating"))


def aashto_spectrum(site: Spectrum | None) -> Spectrum:
    if site is None or type(site) not in (Spectrum, TabulatedSpectrum):
        raise Unavailable(NO_SPECTRUM)
    return site


class Review(ConnectionRules, MemberRules):
    id: ClassVar[str]
    title: ClassVar[str]
    clauses: ClassVar[Mapping[str, Clause]]
    category_name: ClassVar[str] = "category {}"
    earthquakes: ClassVar[tuple[str, ...]] = ()
    directions: ClassVar[str] = "100/30"
    mean_from: ClassVar[int] = 7  # motions, from which their mean counts in place of the largest

    def __init__(self, response: Response, only: Collection[str] | None = None, sense: Sense = "positive") -> None:
        """The bents hinge in one `sense` of sway. `assess` takes the other too, where that can differ."""
        self.statics, self.sense = Statics(response), sense
        self.response, self.bridge, self.show = response, response.bridge, Display(response.bridge.units)
        self.findings, self._only = Findings(self.id), only
        self.unlisted: dict[str, None] = {}
        self._as_lower_bound = False
        self._protected: dict[tuple[str, Direction], list[HingingForces]] = {}
        self._hinging_forces: dict[tuple[str, Direction, float], list[HingingForces]] = {}
        self._magnifications: dict[str, Factors] = {}

    # What each code says for itself

    @classmethod
    def needs(cls, bridge: Bridge, site: Spectrum | None) -> list[LinearAnalysisRequest]:
        """Its linear analyses, the main one first. Raises `Unavailable` without its site input."""
        return [LinearAnalysisRequest(aashto_spectrum(site))]

    @property
    def category(self) -> str:
        return ""

    def record_hazard(self) -> None:
        raise NotImplementedError

    def required_method(self) -> str:
        """`none`, `uniform-load`, `single-mode`, `multimode` or `history`."""
        raise NotImplementedError

    def check_bent(self, bent: Bent) -> None:
        raise NotImplementedError

    def check_whole(self) -> None:
        """Whatever belongs to no one bent or seat."""

    def support_length(self, seat: Seat, provided: float) -> Comparison:
        raise NotImplementedError

    def least_connection(self) -> float | None:
        """The share of its dead load that a connection must hold, where that stands in for analysis."""
        return None

    def restrainer_force(self, seat: Seat) -> tuple[float, str] | None:
        """And its formula, where the code sizes restrainers by force."""
        return None

    def least_bearing_force(self, seat: Seat) -> float:
        return 0.0

    def usable_displacement(self, yielding: float, whole: float) -> tuple[float, str]:
        """What a history may use of a bent's capacity, and the rule for it."""
        return whole, "ΔC"

    def connection_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        return self.overstrength_forces(bent, direction)

    def hold_down_force(self, uplift: float, dead: float) -> tuple[float, str]:
        """Nil where none is needed."""
        return max(0.1 * dead, 1.2 * (uplift - dead)) * (uplift > dead / 2), "max[0.1 D, 1.2 (U − D)]"

    def joint_steel(self, bent: Bent) -> dict[str, float]:
        """The shares of a column's bars that go around its joint, once that cracks."""
        return INTEGRAL_JOINT if bent.monolithic and not cap_depth(bent) else DROPPED_JOINT

    def magnification(self, support: Support, direction: Direction) -> float:
        return 1.0

    def inelastic_displacement(self, bent: Bent) -> float:
        """Of the bent itself along the bridge, in a code whose seats take that in place of the elastic one."""
        return 0.0

    def protecting_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        """What each column brings to the members that must stay elastic."""
        raise NotImplementedError

    def beam_block(self, concrete: Concrete, rebar: Rebar) -> Block:
        return aashto_block(concrete.fc, rebar.specified_yield)

    def beam_shear(self, *, width: float, depth: float, stirrups: float, fc: float, fy: float) -> tuple[float, str]:
        """`stirrups` is their area per length."""
        plain, area = 0.0632 * (fc / KSI) ** 0.5 * KSI, width * 0.9 * depth
        nominal = min(plain * area + stirrups * fy * 0.9 * depth, 0.25 * fc * area)
        return self.shear_factor * nominal, f"{self.shear_factor} min(0.0632 √f'c b dv + Av fy dv/s, 0.25 f'c b dv)"

    # Demands

    @cached_property
    def linears(self) -> list[LinearAnalysisRequest]:
        return self.needs(self.bridge, self.response.spectrum)

    @property
    def spectrum(self) -> Spectrum:
        return self.linears[0].spectrum

    @property
    def ground_acceleration(self) -> float:
        return self.spectrum.as_

    def analysis(self, linear: LinearAnalysisRequest) -> Elastic:
        ratio = self.bridge.site.vertical_ratio
        vertical = (lambda periods: np.full(len(periods), ratio)) if ratio else None
        rule = self.bridge.criteria.directions or self.directions
        return Elastic(self.response, linear, self.id, rule, vertical, as_lower_bound=self._as_lower_bound)

    @cached_property
    def elastic(self) -> Elastic:
        return self.analysis(self.linears[0])

    @property
    def displacing(self) -> Elastic:
        """The analysis that gives displacements."""
        return self.elastic

    def magnifications(self, support: Support) -> Factors:
        """An abutment takes the largest of the bents'."""
        if support.name not in self._magnifications:
            holders = self.bridge.bents if isinstance(support, Abutment) and self.bridge.bents else [support]
            along, across = (max(self.magnification(each, d) for each in holders) for d in DIRECTIONS)
            self._magnifications[support.name] = along, across
        return self._magnifications[support.name]

    def _deck_magnifications(self, support: Support) -> Factors:
        """The deck over a support moves with its whole frame, and so takes the largest of the frame's bents'."""
        station = stations(self.bridge)[self.bridge.index_of(support)]
        near = [frame for frame in frames(self.bridge) if frame[0] <= station <= frame[1]]
        holders = [support, *(bent for frame in near for bent in frame_bents(self.bridge, frame))]
        along, across = (max(self.magnifications(each)[axis] for each in holders) for axis in (0, 1))
        return along, across

    def displacement_demand(self, path: str, support: Support, direction: Direction | None) -> float:
        """Magnified and combined. With no direction, the resultant in plan."""
        own = path == own_displacement(support)
        factors = self.magnifications(support) if own else self._deck_magnifications(support)
        if direction is None:
            return self.displacing.resultant(path, support, factors)
        return self.displacing.along(path, support, AXIS[direction], factors)

    def displacement(self, support: Support, direction: Direction) -> float:
        return self.displacement_demand(own_displacement(support), support, direction)

    def lever(self, bent: Bent, direction: Direction) -> float:
        """Δr for P-delta, at the design displacement."""
        return self.statics.lever(bent, direction, self.displacement(bent, direction))

    def unreduced(self) -> Factors:
        """What turns the analysis's forces into fully elastic ones."""
        return 1.0, 1.0

    def elastic_action(self, bent: Bent, number: int, direction: Direction, kind: str, ends: tuple[str, ...]) -> float:
        """The larger `force` or `moment` of a column's `ends`: on a round one, the resultant."""
        paths = [f"{column_group(bent.name, number, end)}/{kind}" for end in ends]
        paths = [path for path in paths if self.elastic.has(path)]
        if self.bridge.sections[bent.columns.section].outline.round:
            return max(self.elastic.resultant(path, bent, self.unreduced(), direction) for path in paths)
        axis = AXIS[direction] if kind == "force" else 1 - AXIS[direction]
        return max(self.elastic.along(path, bent, axis, self.unreduced()) for path in paths)

    def hinging_at(self, bent: Bent, direction: Direction, factor: float, strength: Strength) -> list[HingingForces]:
        """Each column's forces at `factor` times the code's one `strength` of this bent. Worked out once."""
        if (key := (bent.name, direction, factor)) not in self._hinging_forces:
            found = self.statics.hinging(bent, direction, lambda load: factor * strength(load), self.sense)
            self._hinging_forces[key] = found
        return self._hinging_forces[key]

    def elastic_forces(self, bent: Bent, direction: Direction, hinging: list[HingingForces]) -> list[HingingForces]:
        """Each column's unreduced elastic forces, at the ends that `hinging` has."""
        return self._elastic_forces(bent, direction, hinging).uncapped()

    def at_most_elastic(
        self, bent: Bent, direction: Direction, hinging: list[HingingForces], divisor: float = 1.0
    ) -> list[HingingForces]:
        """Each shear and moment of `hinging`, or the elastic one over `divisor` if that is less."""
        return self._elastic_forces(bent, direction, hinging).capped(divisor)

    def _elastic_forces(self, bent: Bent, direction: Direction, hinging: list[HingingForces]) -> ElasticForces:
        displacement = if_known(lambda: self.displacement(bent, direction))
        return ElasticForces(self.statics, bent, direction, hinging, self.elastic_action, displacement)

    def overstrength_forces(self, bent: Bent, direction: Direction) -> list[HingingForces]:
        if (bent.name, direction) not in self._protected:
            self._protected[bent.name, direction] = self.protecting_forces(bent, direction)
        return self._protected[bent.name, direction]

    def loaded_curve(self, bent: Bent, direction: Direction) -> MomentCurvature:
        """Under the most axial load that swaying this way gives a column."""
        if bent.columns.count == 1 or direction == "longitudinal":
            return self.response.curve(bent, direction)
        load = max(column.axial_load for column in self.overstrength_forces(bent, direction))
        try:
            return moment_curvature(self.response.section(bent), load, direction)
        except AxialLoadError:
            raise Unavailable("overturning takes a column too near its axial strength") from None

    # Recording

    def in_other_sense(self) -> "Review | None":
        """A new review for the other sense of sway, unless every bent is symmetric."""
        if all(map(is_symmetric, self.bridge.bents)):
            return None
        return type(self)(self.response, self._only, "negative" if self.sense == "positive" else "positive")

    def on_lower_bounds(self) -> "Review | None":
        """A new review that takes the demands which the linear analysis understates, if there are any."""
        if not if_known(
            lambda: any(each.understated or each.lacking_mass for each in map(self.analysis, self.linears))
        ):
            return None
        review = type(self)(self.response, self._only, self.sense)
        review._as_lower_bound = True
        return review

    def clause_at(self, id: str, support: Support | None, part: str = "") -> Clause:
        """The table's clause. A code overrides this where the number or the doubt depends on the case."""
        return self.clauses[id]

    def applies(self, id: str) -> bool:
        categories = self.clauses[id].categories
        return not categories or self.category in categories

    def check(
        self, id: str, support: Support, direction: Direction | None, compare: Callable[[], Comparison], part: str = ""
    ) -> None:
        """A provision that this code's table lacks is only noted, as outside its scope."""
        if self._only and id not in self._only:
            return
        if id not in self.clauses:
            self.unlisted[id] = None
            return
        clause = self.clause_at(id, support, part)

        def in_category() -> Comparison:
            if not self.applies(id):
                raise NotApplicable(f"not required in {self.category_name.format(self.category)}")
            found = compare()
            return replace(found, unconfirmed="; ".join(filter(None, (clause.doubt, found.unconfirmed))))

        self.findings.check(id, clause.number, support.name, direction, in_category, part)

    def check_both_ways(self, id: str, bent: Bent, compare: Callable[[Direction], Comparison], part: str = "") -> None:
        for direction in DIRECTIONS:
            self.check(id, bent, direction, lambda d=direction: compare(d), part)  # type: ignore[misc]

    def value(
        self, id: str, formula: str, worked: str, support: Support | None = None, direction: Direction | None = None
    ) -> None:
        clause = self.clause_at(id, support)
        self.findings.step(
            Step(clause.number, id, formula, worked, clause.doubt or clause.partly),
            support.name if support else "",
            direction,
        )

    def record_demands(self) -> None:
        rule = f"the two shakings, each magnified, combine by {self.elastic.rule}"
        for support in self.bridge.supports:
            for direction in DIRECTIONS:
                with suppress(Unavailable):
                    demand = self.findings.demand[support.name, direction] = self.displacement(support, direction)
                    peaks = self.displacing.shakings(own_displacement(support), self.response.axes[support.name])
                    terms = (
                        f"{factor:.3f} × {self.show(float(peak[AXIS[direction]]), 'displacement')}"
                        for factor, peak in zip(self.magnifications(support), peaks, strict=True)
                    )
                    worked = f"from {' and '.join(terms)}: {self.show(demand, 'displacement')}"
                    self.value("directional-combination", rule, worked, support, direction)
