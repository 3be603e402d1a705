"""Tasks on the linear model."""

import math

from quakespan.archive.layout import Result, stiffness_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import Direction
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.modal import ModeCount, ModelMass
from quakespan.generator.analyses.push_path import PushSteps
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.assembly import bent_model, bridge_model
from quakespan.generator.job import rounded
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks.static import head_load
from quakespan.generator.tasks.task import Task, TaskNames, make_task
from quakespan.mechanics.devices import resting_stiffness
from quakespan.structure.dead_load import DeadLoadState

MOST_HIGHER_MODES = 2000
_FURTHER_RESPONSES = ("higher_modes", "missing_mass", "weightless_mass")


class LinearTask(Task):
    """A modal or equivalent static analysis, which also gives the responses of higher modes and missing mass."""

    def result(self, outcome: Outcome) -> Result:
        """Turn the outcome into a result, in which each further set of responses has a group of its own."""
        result = super().result({key: value for key, value in outcome.items() if key not in _FURTHER_RESPONSES})
        for group in _FURTHER_RESPONSES:
            if group in outcome:
                named = self.model.datasets(outcome[group])
                result.data.update({f"{group}/{path}": values for path, values in named.items()})
        return result


def gravity_task(bridge: Bridge) -> Task:
    """Set up the gravity analysis.

    It has gross sections, and the tributary load on sliders, since the true values depend on its result.
    """
    model = bridge_model(
        DeadLoadState.before_gravity(bridge), ModelOptions(gross=True, springs=resting_stiffness(bridge))
    )
    return make_task(TaskNames("gravity", "gravity", "Gravity"), model, "gravity", Result({"weight": model.weight}))


def modal_task(
    dead_load: DeadLoadState,
    options: ModelOptions,
    *,
    least_modes: int = 0,
    shapes_only: bool = False,
    higher_modes: int = 0,
) -> Task:
    """Set up a modal analysis of the whole bridge.

    Higher modes go on until the forces settle. With `shapes_only`, it finds no forces, and takes `higher_modes`.
    """
    model = bridge_model(dead_load, options)
    if options.closed:
        names = TaskNames("modal_closed", "modal-closed", "Modal analysis, joints closed")
    else:
        names = TaskNames("modal", "modal", "Modal analysis")
    mass = ModelMass(
        total=[rounded(sum(float(mass[axis]) for mass in model.masses.values())) for axis in range(3)],
        restraints={node: held for node, held in model.fixed.items() if node in model.masses},
        on_stiff_springs=[rounded(mass) for mass in model.held_mass.tolist()],
        deck_nodes=model.deck_nodes,
        embankment_nodes=[tag for tag, node in model.nodes.items() if node.role == "embankment"],
        weightless={node: rounded(mass) for node, mass in model.weightless_mass.items()},
    )
    mode_count = ModeCount(
        least=max(3 * len(dead_load.bridge.spans), 6, least_modes),
        most_higher=higher_modes if shapes_only else MOST_HIGHER_MODES,
        excitation_directions=3 if dead_load.bridge.site.is_shaken_vertically and not shapes_only else 2,
    )
    recorded = {"nodes": model.shown_nodes} if shapes_only else model.recorded_responses()
    task = make_task(names, model, "modal", mass=mass, mode_count=mode_count, recorded=recorded)
    return LinearTask(**vars(task))


def stiffness_task(dead_load: DeadLoadState, bent: str, direction: Direction, *, gross: bool) -> Task:
    """Set up one small push of a bent alone, with its foundation, to measure its elastic stiffness."""
    model = bent_model(dead_load, bent, ModelOptions(gross=gross), direction)
    return make_task(
        TaskNames(stiffness_group(bent, direction), "", f"Stiffness of {bent}, {direction}"), model, "pushover",
        load=head_load(model, bent, direction),
        steps=PushSteps(first=0.001, growth=0.0, furthest=0.001),
        limits=Limits(hinges=[], travel=[]),
    )  # fmt: skip


def equivalent_static_task(dead_load: DeadLoadState, options: ModelOptions) -> Task:
    """Set up the uniform-load or the single-mode method, whichever the description chooses."""
    model = bridge_model(dead_load, options)
    method = dead_load.bridge.criteria.method
    lengths = dict.fromkeys(model.deck_nodes, 0.0)
    for start, end in model.members:
        if dead_load.bridge.deck and start in lengths and end in lengths:
            near, far = model.nodes[start].place, model.nodes[end].place
            for node in (start, end):
                lengths[node] += math.hypot(far.x - near.x, far.y - near.y) / 2
    if options.closed:
        names = TaskNames("static_closed", "", f"The {method} method, joints closed")
    else:
        names = TaskNames("static", "", f"The {method} method")
    task = make_task(
        names, model, "equivalent_static",
        lengths={node: length or 1.0 for node, length in lengths.items()},
        single_mode=method == "single-mode",
    )  # fmt: skip
    return LinearTask(**vars(task))
