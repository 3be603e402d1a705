"""The parts of a bridge that can be damaged: their demands in a history, and the limits of their damage states."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.bearings import Bearings
from quakespan.bridge.keys.fragility import STATES, DamageStates, Fragility
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat, seats
from quakespan.postproc.fragility.tested import TESTED_MEASURES, BentLimits, TestedLimit, resting_place
from quakespan.postproc.response.capacity import hinge_groups
from quakespan.structure.columns import bent_columns
from quakespan.structure.names import escape, own_displacement, seat_group
from quakespan.structure.separate_bearings import bearing_groups

LENGTH_MEASURES = ("movement", "opening", "passive", "transverse")  # the other measures are ratios
Limits = dict[str, dict[str, float]]  # by state and measure
Measures = dict[str, Callable[[Result], float]]  # by name, the function that finds its peak in a response history

_STRAINS = ("yield_ratio", "core_strain", "bar_strain", "limit_ratio")
# By measure, the limit of each damage state from slight to complete.
_DEFAULTS: dict[str, tuple[float | None, ...]] = {
    # Bridge Engineering Handbook, 2nd ed., Seismic Design: the serviceability strains of 6.3.2, and repairable and
    # significant damage in Table 13.2.
    "yield_ratio": (1.0, None, None, None),
    "core_strain": (None, 0.004, None, None),
    "bar_strain": (None, 0.015, None, None),
    "limit_ratio": (None, None, 2 / 3, 1.0),
    # The tests' medians, with the Handbook's share for repairable damage.
    "spalling_ratio": (None, 1.0, None, None),
    "strength_loss_ratio": (None, None, 2 / 3, 1.0),
    # No source confirms the rest.
    "capacity_ratio": (0.4, 0.6, 0.8, 1.0),
    "shear_strain": (1.0, 1.5, 2.0, 2.5),
    "movement": (0.025, 0.1, None, None),
    "seat_ratio": (0.25, 0.5, 0.75, 1.0),
    "passive": (0.075, 0.25, None, None),
    "transverse": (0.025, 0.1, None, None),
}


@dataclass(frozen=True)
class DamageableComponent:
    """A part of the bridge that has its own fragility curves: a bent's columns, bearings, a seat or an abutment."""

    kind: str  # a key of `fragility.damage_states`
    place: str  # the name of its support or seat
    measures: Measures
    default_measures: tuple[str, ...]  # the measures whose default limits apply
    missing_input: str = ""  # what the user must supply, where no default limit applies
    confirmed: bool = False  # whether a source gives those limits
    scatter: Mapping[str, float] = field(default_factory=dict)  # the dispersion of the limits on a measure

    @property
    def name(self) -> str:
        """Its name in tables and warnings, such as "Bent 2, columns"."""
        return f"{self.place}, {({'seats': 'seat', 'abutments': 'abutment'}).get(self.kind, self.kind)}"

    def dataset(self, measure: str) -> str:
        """Return the archive path of a measure's peaks, below the fragility group."""
        dataset = "movement" if measure in LENGTH_MEASURES else "fraction"
        return f"demands/{self.kind}/{escape(self.place)}/{measure}/{dataset}"

    def scatter_dataset(self, measure: str) -> str:
        """Return the archive path of the dispersion of a measure's limits, below the fragility group."""
        return f"scatter/{self.kind}/{escape(self.place)}/{measure}/fraction"

    def limits(self, damage_states: DamageStates) -> Limits:
        """Return the limits of each damage state that it has, mildest first.

        The description's replace the defaults. A limit on a measure that the component lacks is left out.
        """
        stated = getattr(damage_states, self.kind)
        by_state = {}
        for index, state in enumerate(STATES):
            values = {measure: _DEFAULTS[measure][index] for measure in self.default_measures}
            if stated.given(state):
                values = dict(getattr(stated, state) or {})
            by_state[state] = {
                measure: value for measure, value in values.items() if value and measure in self.measures
            }
        return {state: values for state, values in by_state.items() if values}


def components(bridge: Bridge, tested: Mapping[str, BentLimits] | None = None) -> list[DamageableComponent]:
    """List the parts of a bridge that can be damaged: each bent's columns, then what is at each seat.

    `tested` has the limits of the bents that the laboratory tests speak for.
    """
    columns = (_columns(bridge, bent, (tested or {}).get(bent.name, {})) for bent in bridge.bents)
    return [*columns, *(part for seat in seats(bridge) for part in _at_seat(seat))]


def stored_components(bridge: Bridge, stored: Result) -> list[DamageableComponent]:
    """List the components of a stored analysis, each with only the measures that it holds."""
    tested: dict[str, BentLimits] = {}
    for part in components(bridge):
        for measure in TESTED_MEASURES:
            if (path := part.scatter_dataset(measure)) in stored.data:  # its peaks are stored as ratios
                tested.setdefault(part.place, {})[measure] = TestedLimit((1.0, 1.0), float(stored[path][0]))
    parts = components(bridge, tested)
    if not stored.completed:
        return parts
    return [
        replace(
            part, measures={name: peak for name, peak in part.measures.items() if part.dataset(name) in stored.data}
        )
        for part in parts
    ]


def peak_demands(bridge: Bridge, history: Result, tested: Mapping[str, BentLimits]) -> dict[str, float]:
    """Find every component's peak demands in one history, by archive path. `bridge` is the sample that was run."""
    parts = components(bridge, tested)
    return {part.dataset(name): measure(history) for part in parts for name, measure in part.measures.items()}


def _in_plan(path: str, divisor: float, history: Result) -> float:
    """Return the largest horizontal resultant of a stored displacement, divided by `divisor`."""
    return float(np.hypot(*history[path][:, :2].T).max() / divisor)


def _columns(bridge: Bridge, bent: Bent, tested: BentLimits) -> DamageableComponent:
    """Make one component of all a bent's columns. Each strain is the largest in any of their hinges."""

    def strain(name: str, history: Result) -> float:
        return max((float(history[f"{hinge}/{name}"].max()) for hinge in hinge_groups(history, bent)), default=0.0)

    def tested_ratio(limit: TestedLimit, history: Result) -> float:
        return limit.ratio(history[own_displacement(bent)])

    def residual_drift(history: Result) -> float:
        if not history.completed:
            return math.nan  # it never came to rest
        return math.hypot(*map(resting_place, history[own_displacement(bent)][:, :2].T)) / mean_height

    columns = bent_columns(bridge, bent)
    sections = [bridge.sections[segment.section] for column in columns for segment in column.segments]
    strains = () if all(section.type == "elastic" for section in sections) else _STRAINS
    mean_height = sum(column.height for column in columns) / len(columns)
    measures: Measures = {name: partial(strain, name) for name in strains}
    measures["drift"] = partial(_in_plan, own_displacement(bent), mean_height)
    measures["residual_drift"] = residual_drift
    measures |= {name: partial(tested_ratio, limit) for name, limit in tested.items()}
    by_tests = tested and (bridge.fragility or Fragility()).column_damage == "tested"
    defaults = ("yield_ratio", *TESTED_MEASURES) if by_tests else strains
    missing_input = "the section is elastic: give limits on 'drift'"
    scatter = {name: limit.dispersion for name, limit in tested.items()}
    return DamageableComponent("columns", bent.name, measures, defaults, missing_input, confirmed=True, scatter=scatter)


def _at_seat(seat: Seat) -> Iterator[DamageableComponent]:
    path = f"{seat_group(seat)}/movement"

    def opening(divisor: float, history: Result) -> float:
        return float((seat.opening * history[path][:, 0]).max() / divisor)

    if seat.bearings and seat.bearings.can_move:
        yield _bearings(seat.name, seat.bearings, [f"{group}/movement" for group in bearing_groups(seat)] or [path])
    if seat.opening and seat.restraint("longitudinal") != "fixed":
        measures: Measures = {"opening": partial(opening, 1.0)}
        if seat.length:
            measures["seat_ratio"] = partial(opening, seat.length)
        yield DamageableComponent("seats", seat.name, measures, ("seat_ratio",), "give its length, 'seat'")
    if seat.kind == "abutment" and isinstance(seat.support, Abutment):
        measures = _abutment(seat, seat.support)
        if measures:
            yield DamageableComponent("abutments", seat.name, measures, tuple(measures))


def _furthest_in_plan(paths: list[str], divisor: float, history: Result) -> float:
    return max(_in_plan(path, divisor, history) for path in paths)


def _bearings(place: str, bearings: Bearings, paths: list[str]) -> DamageableComponent:
    rubber = bearings.rubber.layers * bearings.rubber.layer_thickness if bearings.rubber else bearings.thickness
    slips = bearings.friction or bearings.slip  # then its displacement does not give the rubber's strain
    divisors = {"capacity_ratio": bearings.capacity, "shear_strain": None if slips else rubber, "movement": 1.0}
    measures: Measures = {name: partial(_furthest_in_plan, paths, size) for name, size in divisors.items() if size}
    usable = [name for name in measures if name != "movement" or not bearings.isolates]  # an isolator is made to move
    return DamageableComponent("bearings", place, measures, tuple(usable[:1]), "give their 'capacity'")


def _abutment(seat: Seat, abutment: Abutment) -> Measures:
    longitudinal_restraint = seat.restraint("longitudinal")
    transverse_restraint = seat.restraint("transverse")

    def passive(history: Result) -> float:
        names = ("longitudinal", "backfill", "left backfill", "right backfill")
        paths = (f"{seat_group(seat)}/springs/{name}/deformation" for name in names)
        pushed = max(((1 if seat.index else -1) * history[path]).max() for path in paths if path in history.data)
        return max(float(pushed) - getattr(longitudinal_restraint, "gap", 0.0), 0.0)

    def transverse(history: Result) -> float:
        return max(
            float(np.abs(history[own_displacement(abutment)][:, 1]).max()) - getattr(transverse_restraint, "gap", 0.0),
            0.0,
        )

    measures: Measures = {} if isinstance(longitudinal_restraint, str) else {"passive": passive}
    flexible = abutment.foundation != "fixed" or abutment.embankment is not None
    if not isinstance(transverse_restraint, str) or (
        flexible and (transverse_restraint == "fixed" or abutment.connection == "integral")
    ):
        measures["transverse"] = transverse
    return measures
