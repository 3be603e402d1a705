"""Static tasks on the nonlinear model: pushovers, and lateral spreading."""

from dataclasses import replace

import numpy as np

from quakespan.archive.layout import (
    SIGNS,
    Result,
    Sense,
    bent_pushover_group,
    bridge_pushover_group,
    in_sense,
    mode_pushover_group,
)
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.sanity.stability import floating_directions
from quakespan.bridge.seats import is_isolated, joints, seats
from quakespan.generator.analyses.lateral_load import LateralLoad
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.push_path import PushSteps
from quakespan.generator.analyses.snap_through import SnapThrough
from quakespan.generator.assembly import bent_model, bridge_model
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.generator.options import FINENESS, PUSHOVER_FIBERS, ModelOptions
from quakespan.generator.symmetry import is_symmetric
from quakespan.generator.tasks.limits import can_yield, drift_limits, free_length, seat_limits, sliding_limits
from quakespan.generator.tasks.push_pattern import control_node, stretches_deck
from quakespan.generator.tasks.task import Task, TaskNames, make_task
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.links import ROLL
from quakespan.structure.structure import SupportLine

_FURTHEST_DRIFT = 0.25  # a push that meets no limit ends here
_ELASTIC_DRIFT = 0.05  # and here, where no column has a limit or isolators spare them
_UNIT_LOAD = 1e6  # N: the base shear at a load factor of 1


def _steps(
    dead_load: DeadLoadState, bents: list[SupportLine], direction: Direction, *, spared: bool = False
) -> PushSteps:
    """Size a push's steps, and say where it ends. Columns are `spared` where isolators keep them from their limits."""
    growth = FINENESS[dead_load.bridge.model.accuracy].push_growth

    def first_yield(bent: SupportLine) -> float:
        length = free_length(dead_load, bent)
        estimates = []
        for column in bent.columns:
            curve = dead_load.section(column).curve(direction)
            estimates.append(
                curve.yield_curvature * length**2 / (3 * column.fixity[direction]) if curve else length / 50
            )
        return min(estimates)

    reaches_limit = not spared and any(can_yield(dead_load, bent) for bent in bents)
    drift = _FURTHEST_DRIFT if reaches_limit else _ELASTIC_DRIFT
    # A span on abutments alone has no column to scale by, and is pushed half a metre.
    furthest = max((drift * (free_length(dead_load, bent) + bent.deck_arm) for bent in bents), default=0.5)
    first = 2 * growth * min(map(first_yield, bents), default=0.05)
    return PushSteps(rounded(first), growth, rounded(furthest))


def head_load(model: Model, bent: str, direction: Direction) -> LateralLoad:
    """Give the load that pushes a bent. Transversely, bearings also bring down the moment of the deck's height."""
    load = [0.0] * 6
    load[AXIS[direction]] = _UNIT_LOAD
    if direction == "transverse":
        load[ROLL] = rounded(-_UNIT_LOAD * model.structure.supports[bent].bearing_arm)
    return LateralLoad({model.head(bent): load}, model.head(bent), AXIS[direction])


def bent_pushover_task(dead_load: DeadLoadState, bent: str, direction: Direction) -> Task:
    """Set up the pushover of one bent by itself, up to its first strain limit."""
    model = bent_model(dead_load, bent, ModelOptions(PUSHOVER_FIBERS, direction), direction)
    group = bent_pushover_group(bent, direction)
    return make_task(
        TaskNames(group, f"pushover-{bent}-{direction}", f"Pushover of {bent}, {direction}"), model, "pushover",
        load=head_load(model, bent, direction),
        steps=_steps(dead_load, model.structure.bents, direction),
        limits=Limits(model.hinge_limits(), travel=[]),
    )  # fmt: skip


def bridge_pushover_task(dead_load: DeadLoadState, modes: Result, direction: Direction, mode: int) -> Task:
    """Set up the pushover of the whole bridge under the inertia forces of one mode, given by its index."""
    bridge = dead_load.bridge
    model = bridge_model(dead_load, ModelOptions(PUSHOVER_FIBERS, direction))
    axis = AXIS[direction]
    is_main = mode == modes.dominant_mode(direction)
    factor = float(modes["participation"][mode, axis])
    period = float(modes["period"][mode])
    shape = np.hstack([modes["nodes/displacement"][mode], modes["nodes/rotation"][mode]])
    forces = shape * np.hstack([modes["nodes/mass"], modes["nodes/rotary_inertia"]])
    forces *= _UNIT_LOAD / forces[:, axis].sum()
    forces[np.abs(forces) < 1e-3] = 0.0  # round-off
    control = control_node(dead_load, model, modes, direction, mode)

    steps = _steps(dead_load, model.structure.bents, direction, spared=is_isolated(bridge))
    # A step that starts many sliders at once can converge off the path.
    for seat in seats(bridge):
        if seat.bearings and seat.bearings.type != "elastomeric" and (law := dead_load.bearing(seat.name)):
            steps = steps._replace(first=rounded(min(steps.first, law.yield_displacement)))
    if joints(bridge):  # they snap through often, and halving on is slow
        steps = steps._replace(smallest_fraction=1 / 4)
    first_shear = (2 * np.pi / period) ** 2 * factor / shape[control - 1, axis] * steps.first
    least_factor = rounded(first_shear / 2 / _UNIT_LOAD)
    is_turned = any(line.place.angle for line in model.structure.supports.values())
    inputs = {
        "mode": mode + 1,
        "period": period,
        "mass_ratio": modes.mode_shares(direction)[mode],
        "effective_mass": factor**2,  # the shapes have unit modal mass
        "participation": factor * shape[control - 1, axis],
        "control": model.nodes[control].name,
        "control_index": control - 1,
        "optional": not is_main,
    }
    names = TaskNames(bridge_pushover_group(direction), f"pushover-{direction}", f"Pushover of the bridge, {direction}")
    if not is_main:
        group = mode_pushover_group(direction, mode + 1)
        names = TaskNames(group, f"{names.deck}-mode-{mode + 1}", f"{names.title}, in mode {mode + 1}")
    by_node = {node: [float(f"{f:.7g}") for f in load] for node, load in enumerate(forces, 1) if load.any()}
    travel = seat_limits(dead_load, model, with_bearings=True) + sliding_limits(dead_load, model, 2 * steps.furthest)
    swings_aside = is_turned and bool(set(floating_directions(bridge)) - {direction})
    return make_task(
        names, model, "pushover", Result(inputs),
        load=LateralLoad(by_node, control, axis),
        steps=steps,
        limits=Limits(model.hinge_limits(), travel),
        snap_through=SnapThrough(least_factor, swings_aside) if least_factor else None,
    )  # fmt: skip


def is_held(dead_load: DeadLoadState, modes: Result, direction: Direction, mode: int) -> bool:
    """Tell whether an abutment holds the deck against this mode, so that a push in its shape has no meaning."""
    if direction != "longitudinal" or not any(line.holds_deck for line in dead_load.structure.supports.values()):
        return False
    return stretches_deck(bridge_model(dead_load, ModelOptions(PUSHOVER_FIBERS, direction)), modes, mode)


def in_both_senses(push: Task) -> list[Task]:
    """List a pushover in its positive sense, and in its negative one unless that is proven to be the mirror image."""
    supports = [push.model.tags[node] for line in push.model.structure.supports.values() for node in line.deck_nodes]
    symmetric = is_symmetric(push.job, supports)

    def towards(sense: Sense) -> Task:
        title = f"{push.job.title}, {'either' if symmetric else sense} sense"
        steps = push.job.settings["steps"]
        settings = {**push.job.settings, "steps": steps._replace(first=SIGNS[sense] * steps.first)}
        job = replace(push.job, name=in_sense(push.job.name, sense), title=title, settings=settings)
        inputs = Result({**push.inputs.attributes, "sense": SIGNS[sense], "symmetric": symmetric})
        if not symmetric:
            inputs.attributes["title"] = title
        return Task(in_sense(push.group, sense), job, push.model, inputs)

    return [towards("positive")] if symmetric else [towards("positive"), towards("negative")]


def spreading_task(dead_load: DeadLoadState) -> Task | None:
    """Set up the analysis of lateral spreading, or give None where no foundation stands in ground that spreads.

    The ground moves along x, in the sense described.
    """
    model = bridge_model(dead_load, ModelOptions(PUSHOVER_FIBERS, "longitudinal", spreading=True))
    shaking = dead_load.shaking
    assert shaking is not None
    spread = {
        (soil, depth): shaking.spread(dead_load.bridge.soils[soil], depth) for _, soil, depth in set(model.in_soil)
    }
    ground = {node: [rounded(spread[soil, depth])] for node, soil, depth in model.in_soil if spread[soil, depth]}
    if not ground:
        return None
    largest = max(map(abs, spread.values()))
    names = TaskNames("spreading", "spreading", "Lateral spreading")
    travel = drift_limits(dead_load, model) + seat_limits(dead_load, model, with_bearings=True)
    return make_task(
        names, model, "spreading", Result({"ground_displacement": largest}),
        ground=ground,
        step_count=int(np.clip(largest / 0.004, 20, 250)),
        limits=Limits(model.hinge_limits(), travel),
    )  # fmt: skip
