"""Tasks on the linear model."""

import math

from quakespan.archive.layout import Result, stiffness_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.generator.analyses.solver import Outcome
from quakespan.generator.assembly import bent_model, bridge_model
from quakespan.generator.job import rounded
from quakespan.generator.options import ModelOptions
from quakespan.generator.tasks.static import head_load
from quakespan.generator.tasks.task import Task, make_task
from quakespan.mechanics.devices import resting_stiffness
from quakespan.structure.dead_load import DeadLoadState

MOST_HIGHER_MODES = 2000
_FURTHER_RESPONSES = ("higher_modes", "missing_mass")


class LinearTask(Task):
    """Its outcome holds further sets of responses, which are named as the modes' are, each in a group of its own."""

    def result(self, outcome: Outcome) -> Result:
        result = super().result({key: value for key, value in outcome.items() if key not in _FURTHER_RESPONSES})
        for group in _FURTHER_RESPONSES:
            if group in outcome:
                named = self.model.named(outcome[group])
                result.data.update({f"{group}/{path}": values for path, values in named.items()})
        return result


def gravity_task(bridge: Bridge) -> Task:
    """With gross sections, and the tributary load on sliders, since the true values depend on its result."""
    model = bridge_model(
        DeadLoadState.before_gravity(bridge), ModelOptions(gross=True, springs=resting_stiffness(bridge))
    )
    return make_task("gravity", "gravity", "Gravity", model, "gravity", Result({"weight": model.weight}))


def modal_task(
    dead_load: DeadLoadState,
    options: ModelOptions,
    *,
    least_modes: int = 0,
    shapes_only: bool = False,
    higher_modes: int = 0,
) -> Task:
    """With its forces, higher modes go on until those settle. With `shapes_only`, it takes `higher_modes` of them."""
    site = dead_load.bridge.site
    shaken_vertically = bool(site.vertical_ratio or site.china or site.ntc)
    model, name = bridge_model(dead_load, options), "modal_closed" if options.closed else "modal"
    task = make_task(
        name, name.replace("_", "-"), "Modal analysis" + ", joints closed" * options.closed, model, "modal",
        mass=rounded(sum(float(mass[0]) for mass in model.masses.values())),
        fixed={node: held for node, held in model.fixed.items() if node in model.masses},
        held_mass=[rounded(mass) for mass in model.held_mass.tolist()],
        least_modes=max(3 * len(dead_load.bridge.spans), 6, least_modes),
        deck=model.deck_nodes,
        embankments=[tag for tag, node in model.nodes.items() if node.role == "embankment"],
        most_higher_modes=higher_modes if shapes_only else MOST_HIGHER_MODES,
        directions=3 if shaken_vertically and not shapes_only else 2,
        watch={"nodes": model.shown} if shapes_only else model.watch(),
    )  # fmt: skip
    return LinearTask(**vars(task))


def stiffness_task(dead_load: DeadLoadState, bent: str, direction: Direction, *, gross: bool) -> Task:
    """One small push of a bent alone, with its foundation."""
    model = bent_model(dead_load, bent, ModelOptions(gross=gross), direction)
    return make_task(
        stiffness_group(bent, direction), "", f"Stiffness of {bent}, {direction}", model, "pushover",
        loads=head_load(model, bent, direction),
        control_node=model.head(bent),
        control_axis=AXIS[direction],
        first_step=0.001,
        growth=0.0,
        furthest=0.001,
        hinges=[],
        travel_limits=[],
    )  # fmt: skip


def equivalent_static_task(dead_load: DeadLoadState, options: ModelOptions) -> Task:
    model, method = bridge_model(dead_load, options), dead_load.bridge.criteria.method
    lengths = dict.fromkeys(model.deck_nodes, 0.0)
    for start, end in model.members:
        if dead_load.bridge.deck and start in lengths and end in lengths:
            near, far = model.nodes[start].place, model.nodes[end].place
            for node in (start, end):
                lengths[node] += math.hypot(far.x - near.x, far.y - near.y) / 2
    task = make_task(
        "static_closed" if options.closed else "static", "",
        f"The {method} method" + ", joints closed" * options.closed,
        model, "equivalent_static",
        lengths={node: length or 1.0 for node, length in lengths.items()},
        single_mode=method == "single-mode",
    )  # fmt: skip
    return LinearTask(**vars(task))
