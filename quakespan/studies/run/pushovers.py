"""Which pushovers a run makes: of the whole bridge in its modes, of each bent, and under lateral spreading."""

from collections.abc import Iterator

import numpy as np

from quakespan.archive.layout import Result, held_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.seats import is_isolated
from quakespan.generator import tasks
from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE, modes_to_push
from quakespan.structure.dead_load import DeadLoadState
from quakespan.studies.run.step import FinishedAnalysis, Step


def pushover_steps(
    dead_load: DeadLoadState, at_rest: Result, *, has_spectrum: bool, has_motions: bool
) -> Iterator[Step]:
    """Give the task of every pushover of a bridge, whose modes at rest are `at_rest`."""
    bridge = dead_load.bridge
    for direction in DIRECTIONS:
        shares = at_rest.mode_shares(direction)
        modes = modes_to_push(shares, at_rest["period"]) if shares.any() else []
        if not (has_spectrum and _needs_modal_pushover(bridge, float(shares.max()), has_motions)):
            modes = modes[:1]
        yield from _bridge_pushovers(dead_load, at_rest, direction, modes)
        for bent in bridge.bents:
            yield from tasks.in_both_senses(tasks.bent_pushover_task(dead_load, bent.name, direction))
    if dead_load.shaking and (spreading := tasks.spreading_task(dead_load)):
        yield spreading


def _needs_modal_pushover(bridge: Bridge, main_mode_share: float, has_motions: bool) -> bool:
    """Tell whether further modes are pushed: on request, beside histories, or where one mode has too little mass."""
    requested = bridge.csm.modal_pushover or bridge.csm.method == "modal-pushover"
    return not is_isolated(bridge) and (requested or has_motions or main_mode_share < LEAST_MASS_FOR_ONE_MODE)


def _bridge_pushovers(
    dead_load: DeadLoadState, at_rest: Result, direction: Direction, modes: list[int]
) -> Iterator[Step]:
    """Give the pushovers of the whole bridge in these modes, but for those that an abutment holds the deck against.

    `modes` begins with the main one. If the deck is held against that, the bridge is not pushed at all.
    """
    held = [mode for mode in modes if tasks.is_held(dead_load, at_rest, direction, mode)]
    if held:
        title = f"Modes that stretch the held deck, {direction}"
        yield FinishedAnalysis(held_group(direction), Result({"title": title}, {"mode": np.array(held) + 1}))
    if modes and modes[0] in held:
        return
    for mode in modes:
        if mode not in held:
            yield from tasks.in_both_senses(tasks.bridge_pushover_task(dead_load, at_rest, direction, mode))
