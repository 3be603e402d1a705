"""What a code states: one `Code` record, in its folder's `rules.py`.

No field has a default, so that file shows every rule of the code. `None` says that the code has no such rule. A code
that differs little from another can be made from it with `dataclasses.replace`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeVar

if TYPE_CHECKING:
    from quakespan.bridge.description import Bridge
    from quakespan.bridge.directions import Direction
    from quakespan.bridge.keys.materials import Concrete, Rebar
    from quakespan.bridge.keys.members import StemWall
    from quakespan.bridge.keys.supports import Abutment, Bent
    from quakespan.bridge.seats import Seat
    from quakespan.hazard.design_spectrum import Array, Spectrum
    from quakespan.mechanics.interaction import StressBlock
    from quakespan.mechanics.overstrength import HingingForces
    from quakespan.mechanics.section import CrossSection
    from quakespan.postproc.check import Comparison
    from quakespan.postproc.codes.shared.clause import Clause
    from quakespan.postproc.codes.shared.review import Review
    from quakespan.postproc.codes.shared.travel import TravelLimit, TravelRule
    from quakespan.postproc.response.column_groups import ColumnGroup
    from quakespan.postproc.response.elastic import Factors, LinearAnalysis, LinearAnalysisRequest
    from quakespan.postproc.response.statics import HingeStrength

AnalysisMethod = Literal["none", "uniform-load", "single-mode", "multimode", "history"]  # from least to most
_Rule = TypeVar("_Rule")


@dataclass(frozen=True, kw_only=True)
class Code:
    """All the rules of one seismic code."""

    id: str  # as in `CODE_FOLDERS`
    title: str
    clauses: Mapping[str, Clause]  # by id; it must hold "spectrum"
    # The table's clause, adjusted where its number, its categories or what is unconfirmed depends on the case.
    clause_for_case: Callable[[Review, str, Abutment | Bent | None, str], Clause] | None
    categories: Categories | None

    # The linear analyses that it needs, the main one first. Raises `Unavailable` without the code's site keys.
    needs: Callable[[Bridge, Spectrum | None], list[LinearAnalysisRequest]]
    earthquakes: tuple[str, ...]  # a name for each of those analyses, for the report; or none
    # Whether, as the only code, it makes what checks it can on a site with no spectrum. Else it stops there.
    goes_on_without_site: bool

    # Its own checks. The shared ones follow them, in the order of `assess.py`.
    record_hazard: Callable[[Review], None]  # raises `NotApplicable` for a bridge that the code does not cover
    check_bent: Callable[[Review, Bent], None]
    check_bridge: Callable[[Review], None] | None  # what belongs to no one bent

    demands: DemandRules
    capacity_design: CapacityDesignRules | None
    column_strength: ColumnStrengthRules | None
    beams: BeamRules | None
    joints: JointRules | None
    footings: FootingRules | None
    abutment_walls: WallRules | None
    seats: SeatRules
    connections: ConnectionRules | None
    histories: HistoryRules | None


@dataclass(frozen=True, kw_only=True)
class Categories:
    """How a code sorts bridges into the categories or zones that decide which clauses apply."""

    of_bridge: Callable[[Review], str]  # one letter or digit, as in `Clause.categories`
    name: str  # completes "not required in ...", with {} for that letter


@dataclass(frozen=True, kw_only=True)
class DemandRules:
    """How a code turns its linear analyses into displacements and forces."""

    required_method: Callable[[Review], AnalysisMethod]
    directions: str  # the rule that combines the excitation directions: "100/30", "100/40" or "srss"
    magnification: Callable[[Review, Abutment | Bent, Direction], float] | None  # on elastic displacements
    reduction: SpectrumReduction | None
    # What divides the response of isolated modes, at their damping. None leaves AASHTO's BL, which the analysis stores.
    isolation_divisor: Callable[[float], float] | None
    # The vertical spectrum over the horizontal at some periods, where the site gives no `vertical_ratio`.
    vertical_ratio: Callable[[Review, Array], Array] | None
    envelopes_earthquakes: bool  # whether displacements and connections take the worst of all `needs`, or the first


@dataclass(frozen=True, kw_only=True)
class SpectrumReduction:
    """The rules of a code that reduces its spectrum for ductility, where others reduce the moments."""

    factors: Callable[[Review], Factors]  # by excitation direction; they turn its forces back into elastic ones
    for_forces: Callable[[Review], LinearAnalysis]
    for_displacements: Callable[[Review], LinearAnalysis]


@dataclass(frozen=True, kw_only=True)
class CapacityDesignRules:
    """The forces that a code takes from a bent's plastic hinges. Each list has one entry for each column."""

    hinge_strength: Callable[[Review, Bent, Direction], HingeStrength]  # with its overstrength
    on_protected_members: Callable[[Review, Bent, Direction], list[HingingForces]]  # caps, joints and foundations
    on_connections: Callable[[Review, Bent, Direction], list[HingingForces]]


@dataclass(frozen=True, kw_only=True)
class ColumnStrengthRules:
    """How a force-based code works out a column's flexural strength, for the functions of `force_based.py`."""

    block: Callable[[Review, CrossSection], StressBlock]  # the stress block for the check of flexure
    hinging_block: Callable[[Review, CrossSection], StressBlock]  # that for the forces at hinging
    resistance_factor: Callable[[Review, CrossSection, float], float]  # φ, at an axial load
    factors_axial_load: bool  # whether φ is on the axial strength too
    r_factor: Callable[[Review, ColumnGroup, Direction], float]  # R, which divides the analysis's moments
    overstrength: Callable[[Review, ColumnGroup, Direction], float]  # on the nominal moment


@dataclass(frozen=True, kw_only=True)
class BeamWeb:
    """What sets the shear strength of a concrete beam."""

    width: float
    depth: float  # to the tension steel
    stirrups: float  # their area per length
    fc: float
    fy: float
    tension_steel: float = 0.0  # its ratio to the web's area, which counts only where there are no stirrups


@dataclass(frozen=True, kw_only=True)
class BeamRules:
    """The strength of caps, footings and abutment walls as beams."""

    flexure_factor: float  # φ
    block: Callable[[Concrete, Rebar], StressBlock]
    shear_strength: Callable[[BeamWeb], tuple[float, str]]  # factored, and its formula


@dataclass(frozen=True, kw_only=True)
class JointReinforcement:
    """The steel that goes around a cap's joint once it cracks."""

    shares: Mapping[str, float]  # of the area of the column's bars, by key of `cap.joint`
    side_face_and_j_bars: bool  # whether side-face steel is needed too, and J-bars past 20° of skew


@dataclass(frozen=True, kw_only=True)
class JointRules:
    """How a code checks the joint of a column and its cap. It states one of the two."""

    nominal_shear_factor: float | None  # φ, where it limits a nominal shear stress
    reinforcement: Callable[[Bent], JointReinforcement] | None  # where it limits the principal stresses


@dataclass(frozen=True, kw_only=True)
class FootingRules:
    """A code's limits on a rigid footing."""

    rigid_overhang: float  # the most that it may reach past the column, in thicknesses
    most_eccentricity: float  # over its length
    triangular_bearing: bool  # else the soil's pressure is a rectangular block


@dataclass(frozen=True, kw_only=True)
class WallRules:
    """The seismic earth pressure on an abutment's wall."""

    coefficient: Callable[[Review, StemWall], tuple[float, str]]  # kh where the wall gives none, and the reason
    halves_one_load: bool  # whether the fill's thrust or the wall's inertia is halved
    note: str  # what the check leaves to the user


@dataclass(frozen=True, kw_only=True)
class SeatRules:
    """The movement that seats, bearings, restrainers and dampers must allow."""

    support_length: Callable[[Review, Seat, float], Comparison] | None  # given the length provided
    # A bent's own longitudinal displacement, where seats take that in place of the elastic one.
    inelastic_displacement: Callable[[Review, Bent], float] | None
    least_travel: Callable[[Review, TravelLimit], float] | None  # taken where the linear analysis gives less
    travel_rule: Callable[[Review, TravelLimit], TravelRule] | None  # what multiplies that movement, or adds to it


@dataclass(frozen=True, kw_only=True)
class FusingKeyRules:
    """The limit on an abutment's shear keys, which must break before its foundation does."""

    overstrength: float
    pile_share: float  # of the piles' resistance, that the keys may load


@dataclass(frozen=True, kw_only=True)
class ConnectionRules:
    """The forces on what ties the deck to its supports."""

    r_factor: float  # divides the elastic force on a seat; under 1, shear keys must carry that force and not fuse
    # The share of its dead load that a connection must hold, for a bridge where that stands in for analysis.
    dead_load_share: Callable[[Review], float | None] | None
    bearing_factor: float  # on the force through a bearing that moves
    bearing_unconfirmed: str  # what is unconfirmed about that force
    least_bearing_force: Callable[[Review, Seat], float] | None
    fusing_keys: FusingKeyRules | None
    # From the uplift and the dead reaction: the force, 0 or less where no hold-down is needed, and its formula.
    hold_down_force: Callable[[Review, float, float], tuple[float, str]] | None
    restrainer_force: Callable[[Review, Seat], tuple[float, str]] | None  # and its formula
    restrained_seats: tuple[str, ...]  # the kinds of seat that must have restrainers


@dataclass(frozen=True, kw_only=True)
class HistoryRules:
    """How a code judges response histories. What it asks of the motions is in its `hazard.py`."""

    mean_from: int  # the number of motions from which their mean counts, in place of the largest
    # From a bent's yield displacement and capacity: the displacement that a history may reach, and its formula.
    usable_displacement: Callable[[Review, float, float], tuple[float, str]]


def stated(rule: _Rule | None) -> _Rule:
    """Give a rule that a check cannot do without. A code that lists the check must not state `None` for it."""
    if rule is None:
        raise ValueError("the code's table lists this check, but its rules.py states None for a rule that it needs")
    return rule
