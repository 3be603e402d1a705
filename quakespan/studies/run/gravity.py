"""The first stage of a run: the gravity analysis, and the column sections and bent stiffnesses that follow from it."""

from collections.abc import Iterator
from dataclasses import dataclass

from quakespan.archive.layout import Result, further_section_group, section_group
from quakespan.bridge.caps import takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.geometry import column_foundations
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import seats
from quakespan.generator import tasks
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.liquefaction import LiquefactionHazard
from quakespan.structure.bent_loads import column_loads, deck_actions
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.softening import softened, under_spectrum
from quakespan.studies.run.isolation import Isolation, needs_simplified_method
from quakespan.studies.run.step import FinishedAnalysis, RunTask

_CURVE_ATTRIBUTES = (
    "effective_inertia", "plastic_moment", "nominal_moment", "yield_curvature", "ultimate_curvature", "limit",
)  # fmt: skip
_CURVE_DATASETS = ("curvature", "moment", "core_strain", "bar_strain")


@dataclass(frozen=True)
class GravityStage:
    """The analyses of a bridge under its dead load, and what later analyses take from them."""

    analyses: list[FinishedAnalysis]
    dead_load: DeadLoadState | None = None  # None if the last of `analyses` did not finish
    isolation: Isolation | None = None  # given where the simplified isolation method applies


def analyse_gravity(bridge: Bridge, spectrum: Spectrum | None, run: RunTask) -> GravityStage:
    """Run gravity, then the columns' sections, and the bents' stiffnesses where those are needed.

    It stops at the first analysis that does not finish. `spectrum` decides which soil layers liquefy, and how far
    the embankments soften.
    """
    bridge = softened(bridge, under_spectrum(bridge, spectrum))
    task = tasks.gravity_task(bridge)
    gravity = run(task)
    analyses = [FinishedAnalysis("gravity", gravity, task)]
    if not gravity.completed:
        return GravityStage(analyses)
    dead_load = _dead_load_state(bridge, gravity, spectrum)
    analyses += section_analyses(dead_load)
    if dead_load.concrete_yields_first:
        gravity.attributes["concrete_yields_first"] = True

    stiffnesses = {}
    for bent in _bents_needing_stiffness(bridge):
        for direction in DIRECTIONS:
            analysis = _bent_stiffness(dead_load, bent, direction, run)
            analyses.append(analysis)
            if not analysis.result.completed:
                return GravityStage(analyses)
            stiffnesses[bent.name, direction] = analysis.result.attributes["stiffness"]

    if not needs_simplified_method(bridge):
        return GravityStage(analyses, dead_load)
    weights = {support.name: gravity.dead_load(support) for support in bridge.supports}
    return GravityStage(analyses, dead_load, Isolation(dead_load, weights, stiffnesses))


def section_analyses(dead_load: DeadLoadState) -> Iterator[FinishedAnalysis]:
    """Give the moment-curvature of each kind of column in each bent. A kind is one section under one axial load.

    The base of a bent's first column stands in the bent's own group, and any further kind in a group below that.
    """
    for bent in dead_load.structure.bents:
        kinds: set[tuple[str, float]] = set()
        for column in bent.columns:
            # Within a taper, only the sections that can hinge are kept.
            prismatic = (segment.section for segment in column.segments if segment.foot == segment.head)
            for name in (column.end_section("base"), *prismatic, *(hinge.section for hinge in column.hinges)):
                properties = dead_load.section(column, name)
                kind = (name, properties.axial_load)
                if not kinds:
                    yield FinishedAnalysis(section_group(bent.name), _section_result(properties))
                elif kind not in kinds:
                    group = further_section_group(bent.name, column.number, name)
                    yield FinishedAnalysis(group, _section_result(properties))
                kinds.add(kind)


def _dead_load_state(bridge: Bridge, gravity: Result, spectrum: Spectrum | None) -> DeadLoadState:
    shaking = None
    if bridge.condition.liquefied and spectrum and bridge.site.magnitude:
        shaking = LiquefactionHazard(spectrum.as_, bridge.site.magnitude)
    seat_loads = {seat.name: gravity.seat_load(seat) for seat in seats(bridge)}
    loads, actions = column_loads(bridge, gravity.data), deck_actions(bridge, gravity.data)
    return DeadLoadState(bridge, loads, seat_loads, shaking, deck_actions=actions)


def _bents_needing_stiffness(bridge: Bridge) -> list[Bent]:
    """List all the bents if the simplified method needs them, or if several are compared and any has flexible ends.

    Otherwise list those whose columns are not plain, or whose cap is flexible, or that are braced or unsymmetric,
    for which there is no formula.
    """
    flexible = any(
        not isinstance(foundation, str) or head != "fixed"
        for bent in bridge.bents
        for foundation, head in zip(column_foundations(bent), bent.columns.heads, strict=True)
    )
    if needs_simplified_method(bridge) or (flexible and len(bridge.bents) > 1):
        return list(bridge.bents)
    return [bent for bent in bridge.bents if not bent.columns.is_plain or takes_true_shares(bent)]


def _bent_stiffness(dead_load: DeadLoadState, bent: Bent, direction: Direction, run: RunTask) -> FinishedAnalysis:
    gross = dead_load.bridge.model.column_stiffness == "gross"
    task = tasks.stiffness_task(dead_load, bent.name, direction, gross=gross)
    push = run(task)
    stiffness = float(push["base_shear"][-1] / push["displacement"][-1]) if push.completed else 0.0
    return FinishedAnalysis(task.group, Result({**push.attributes, "stiffness": stiffness}))


def _section_result(column: ColumnProperties) -> Result:
    """Store the curve for longitudinal sway, and that for transverse sway too unless the section is round."""
    result = Result({"axial_load": column.axial_load, "effective_inertia": column.inertia("longitudinal")})
    prefixes = [("", "")]  # of attributes, and of datasets
    if not column.outline.round:
        prefixes.append(("transverse_", "transverse/"))
    for curve, (attribute_prefix, dataset_prefix) in zip(column.curves, prefixes, strict=False):  # none if elastic
        result.attributes.update({attribute_prefix + name: getattr(curve, name) for name in _CURVE_ATTRIBUTES})
        result.data.update({dataset_prefix + name: getattr(curve, name) for name in _CURVE_DATASETS})
    return result
