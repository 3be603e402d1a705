"""The path of a pushover: each step that the engine commits is read and audited."""

from typing import Any

import numpy as np

from quakespan.generator.analyses.fuses import Fuses
from quakespan.generator.analyses.laws import Device, DeviceLaws
from quakespan.generator.analyses.limits import limits_used
from quakespan.generator.analyses.responses import Array, RecordedResponses, read_responses, total_reaction
from quakespan.generator.analyses.retake import RETAKE_PARTS
from quakespan.generator.analyses.solver import Engine, Outcome, last_imbalance, set_up, static_tolerance

State = dict[str, Any]  # the responses, with the base `shear`, the `controlled` displacement and the limits `used`

JUMP = 5.0  # a node that moves by this many ordinary steps in one has jumped
REACTION_TOLERANCE = 1e-3  # of the applied load
LEAN = 1e-8  # of a step
FINEST_STEP = 1 / 256  # of an ordinary one, where a step is shortened ahead of a jump


class PushPath:
    """Applies the load pattern, takes steps, and keeps the worst that each audit has found."""

    def __init__(
        self,
        ops: Engine,
        watch: RecordedResponses,
        held: list[int],
        weight: float,
        loads: dict[int, list[float]],
        control: tuple[int, int],
        first_step: float,
        growth: float,
        hinges: list[dict[str, Any]],
        travel_limits: list[dict[str, Any]],
        devices: list[Device],
    ) -> None:
        self.ops, self.watch, self.held = ops, watch, held
        self.node, self.axis = control
        self.sense, self.first_step, self.growth = float(np.sign(first_step)), abs(first_step), growth
        self.hinges, self.travel_limits = hinges, travel_limits
        self.at_rest, self.rest_reaction = read_responses(ops, watch), total_reaction(ops, held)
        self.laws, self.fuses = DeviceLaws(devices, watch, self.at_rest), Fuses(ops, devices)
        self.total_load = sum(load[self.axis] for load in loads.values())
        self.pattern = np.array([loads.get(node, [0.0] * 3)[:3] for node in watch["nodes"]])
        self.tolerance = static_tolerance(weight)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        for node, load in loads.items():
            ops.load(node, *load)
        set_up(ops, "Static", "DisplacementControl", self.node, self.axis + 1, first_step, tolerance=self.tolerance)
        self.last: State = {**self._read(), "shear": 0.0}
        self.largest_imbalance = self.reaction_misfit = self.largest_jump = 0.0
        self._new: list[State] = []
        self._longest_step = np.inf
        self._rate = self._use = np.inf  # per metre pushed: the furthest movement, and the most use of any limit
        leaning = devices if self.laws.bearings else []
        self._device_nodes = {node: ops.nodeDisp(node) for each in leaning for node in ops.eleNodes(each["element"])}
        self._tries, self._load_fell = 1, False

    def _read(self) -> State:
        state: State = read_responses(self.ops, self.watch)
        state["nodes"] -= self.at_rest["nodes"]
        return {
            **state,
            "used": limits_used(state, self.watch, self.hinges, self.travel_limits),
            "shear": self.sense * self.total_load * self.ops.getLoadFactor(2),
            "controlled": self.sense * float(state["nodes"][self.watch["nodes"].index(self.node), self.axis]),
        }

    def ordinary_step(self, pushed: float) -> float:
        return max(self.first_step, self.growth * pushed)

    def next_step(self, pushed: float) -> float:
        """The ordinary step, shortened where another node runs ahead of the control node, or a key is about to fuse."""
        ordinary = self.ordinary_step(pushed)
        return float(np.clip(self._longest_step, FINEST_STEP * ordinary, ordinary))

    def take(self, step: float, fraction: float) -> int:
        for _ in range(self._tries):
            self.ops.integrator("DisplacementControl", self.node, self.axis + 1, self.sense * step * fraction)
            if (code := int(self.ops.analyze(1))) == 0:
                self._new.append(self._audited(step * fraction))
                self._lean_ahead()
                return code
        self._tries = 1
        return code

    def _lean_ahead(self) -> None:
        """Moves the devices' nodes a trace further along the step just taken.

        A sliding bearing rests exactly on its yield surface, where round-off decides whether the engine gives it the
        stiffness of sliding or of sticking. The second sends the next step astray. The elements see the trace once
        that step has failed, so a second try starts with every sliding bearing sliding.
        """
        for node, before in self._device_nodes.items():
            now = self._device_nodes[node] = self.ops.nodeDisp(node)
            for dof in (0, 1):
                self.ops.setNodeDisp(node, dof + 1, now[dof] + LEAN * (now[dof] - before[dof]), "-commit")
            self._tries = 2

    def new_steps(self) -> list[State]:
        """Those that `take` has committed since this was last asked."""
        new, self._new = self._new, []
        return new

    def follow(self, step: float) -> str:
        """Reads a step that the engine has just committed. Returns what is wrong with its devices, if anything."""
        self.last = self._read()
        self.largest_imbalance = max(self.largest_imbalance, last_imbalance(self.ops))
        off_law = self.laws.first_fault({kind: self.last[kind][None] for kind in self.watch})
        return self.fuses.follow(step) or (off_law[1] if off_law else "")

    def _audited(self, step: float) -> State:
        before = self.last
        fault = self.follow(step)
        moved = self.last["nodes"] - before["nodes"]
        allowed = JUMP * max(self.first_step, self.growth * _largest(before["nodes"]))
        last_rate, self._rate = self._rate, max(_largest(moved), 1e-12) / step
        self._longest_step = min(self.fuses.longest_step, allowed / 2 / self._rate)
        reaction = self.sense * (total_reaction(self.ops, self.held) - self.rest_reaction)[self.axis]
        missing = float(abs(reaction + self.last["shear"]))
        misfit = missing / max(abs(self.last["shear"]), 2 * self.tolerance.force / REACTION_TOLERANCE)
        self.reaction_misfit = max(self.reaction_misfit, misfit)
        if not misfit <= REACTION_TOLERANCE:
            fault = f"the reactions differ from the applied load by {missing:.4g} N"
        fell_before, self._load_fell = self._load_fell, self.last["shear"] < before["shear"]
        last_use, self._use = self._use, float((self.last["used"] - before["used"]).max(initial=0.0)) / step
        crooked = self._rate > 2 * last_rate or self._use > 3 * last_use or (self._load_fell and not fell_before)
        return {
            **self.last,
            "step": step,
            "fault": fault,
            "movement": JUMP * _largest(moved) / allowed,
            "ran_to_limit": crooked and bool((self.last["used"] >= 1).any()),
            "load_fell": self._load_fell,
            "jumped": _largest(moved) > allowed or fault.startswith("one step passed through"),
            "pulled_back": self.last["shear"] <= 0 and self.sense * (self.pattern * moved).sum() < 0,
        }

    def fault_in(self, state: State, parts: float) -> str:
        """What is wrong with a step, of which an ordinary one has this many `parts`, if anything.

        A node that still runs far in a short step, while the load rises, is sliding or crossing a gap.
        """
        short, shortest = parts >= RETAKE_PARTS, parts >= RETAKE_PARTS**2
        if state["fault"]:
            return str(state["fault"])
        if state["pulled_back"]:
            return "the step was met by pulling the whole structure back"
        if state["jumped"] and (state["load_fell"] or not short):
            return "the structure jumps to another branch of equilibrium"
        if state["ran_to_limit"] and not (shortest if state["load_fell"] else short):
            return "a limit lies somewhere in a step that is far from straight"
        if state["load_fell"]:
            self.largest_jump = max(self.largest_jump, state["movement"])
        return ""

    def audit(self) -> Outcome:
        return {
            "imbalance": self.largest_imbalance,
            "allowed_imbalance": self.tolerance.force,
            "reaction_misfit": self.reaction_misfit,
            "allowed_reaction_misfit": REACTION_TOLERANCE,
            "jump": self.largest_jump,
            "allowed_jump": JUMP,
            **self.laws.audit(),
        }


def _largest(displacements: Array) -> float:
    """In plan."""
    return float(np.hypot(displacements[:, 0], displacements[:, 1]).max())
