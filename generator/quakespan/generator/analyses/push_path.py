"""The equilibrium path of a pushover: each step that the engine commits is read and audited."""

from typing import NamedTuple

import numpy as np

from quakespan.generator.analyses.device_laws import DeviceLaws, Devices
from quakespan.generator.analyses.fuses import FusingKeys
from quakespan.generator.analyses.gravity import DeadLoad
from quakespan.generator.analyses.lateral_load import LATERAL_PATTERN, LateralLoad
from quakespan.generator.analyses.limits import Limits
from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, read_responses, total_reaction
from quakespan.generator.analyses.retake import RETAKE_PARTS
from quakespan.generator.analyses.solver import SMALLEST_STEP, Engine, Outcome, last_imbalance, set_up, static_tolerance

JUMP = 5.0  # a node that moves by this many ordinary steps in one has jumped
REACTION_TOLERANCE = 1e-3  # of the applied load
NUDGE = 1e-8  # of a step: how far the nodes of sliding bearings are moved on after it
FINEST_STEP = 1 / 256  # of an ordinary one, where a step is shortened ahead of a jump


class PushSteps(NamedTuple):
    """The sizes of a pushover's steps, and the displacement at which it ends if it meets no limit."""

    first: float  # m; its sign is the sense of the push
    growth: float  # later steps are this share of the displacement so far, once that is larger
    furthest: float  # m; the push ends here if it meets no limit
    smallest_fraction: float = SMALLEST_STEP  # of a step that does not converge, the least part to try

    def ordinary(self, pushed: float) -> float:
        """Give the length of a step that nothing shortens, after the control node has been pushed this far."""
        return max(abs(self.first), self.growth * pushed)


class Push(NamedTuple):
    """What a pushover applies: its load pattern and its steps."""

    load: LateralLoad
    steps: PushSteps


class PushState(NamedTuple):
    """One point of a pushover. Displacement and shear are positive in the sense of the push."""

    displacement: float  # m, of the control node
    base_shear: float  # N
    limit_usage: Array  # the share of each limit that is used
    responses: Responses  # with displacements from the state under dead load

    @property
    def at_limit(self) -> bool:
        """Whether any limit has been reached."""
        return bool((self.limit_usage >= 1).any())

    def towards(self, other: "PushState", share: float) -> "PushState":
        """Interpolate the state that lies a share of the way from this one to another."""
        return PushState(
            self.displacement + share * (other.displacement - self.displacement),
            self.base_shear + share * (other.base_shear - self.base_shear),
            self.limit_usage + share * (other.limit_usage - self.limit_usage),
            {kind: values + share * (other.responses[kind] - values) for kind, values in self.responses.items()},
        )


class AuditFault(NamedTuple):
    """A breach of equilibrium, or of a device's law, in one step of a pushover."""

    message: str
    skipped_key: bool = False  # whether the step passed through a shear key without meeting its strength


class AuditedStep(NamedTuple):
    """A step that the engine has committed, with what the audits found in it."""

    state: PushState  # at its end
    length: float  # m
    fault: AuditFault | None
    largest_movement: float  # of any node, in ordinary steps
    rushed_to_limit: bool  # it reached a limit, and is too far from straight to interpolate where
    load_fell: bool
    jumped: bool
    pulled_back: bool  # the load reversed, and the structure as a whole moved against the push


class PushPath:
    """Applies a pushover's load, takes its steps, and keeps the worst that each audit has found."""

    def __init__(
        self,
        ops: Engine,
        recorded: RecordedResponses,
        dead_load: DeadLoad,
        push: Push,
        limits: Limits,
        devices: Devices,
    ) -> None:
        self.ops = ops
        self.load, self.steps = push
        self.sense = float(np.sign(self.steps.first))
        self.tolerance = static_tolerance(dead_load.weight)
        self._recorded = recorded
        self._limits = limits
        self._restrained_nodes = dead_load.restrained_nodes
        self._at_rest = read_responses(ops, recorded)
        self._rest_reaction = total_reaction(ops, self._restrained_nodes)
        self._laws = DeviceLaws(devices, recorded, self._at_rest)
        self.keys = FusingKeys(ops, devices)
        self._total_load = self.load.total
        self._pattern = np.array([self.load.forces.get(node, [0.0] * 3)[:3] for node in recorded["nodes"]])
        self.load.add_pattern(ops)
        set_up(ops, "Static", *self.load.integrator(self.steps.first), tolerance=self.tolerance)
        self.last = self._read()._replace(base_shear=0.0)
        self._largest_imbalance = self._reaction_misfit = self._largest_jump = 0.0
        self._new_steps: list[AuditedStep] = []
        self._longest_step = np.inf
        # Per metre pushed, in the last step: the furthest movement of any node, and the most use of any limit.
        self._movement_rate = self._usage_rate = np.inf
        self._load_fell = False
        self._tries = 1
        self._device_nodes: dict[int, list[float]] = {}  # their last displacements
        if devices.bearings:
            self._device_nodes = {node: ops.nodeDisp(node) for each in devices.elements for node in ops.eleNodes(each)}

    def _read(self) -> PushState:
        responses = read_responses(self.ops, self._recorded)
        responses["nodes"] -= self._at_rest["nodes"]
        control_row = self._recorded["nodes"].index(self.load.control_node)
        return PushState(
            displacement=self.sense * float(responses["nodes"][control_row, self.load.control_axis]),
            base_shear=self.sense * self._total_load * self.ops.getLoadFactor(LATERAL_PATTERN),
            limit_usage=self._limits.usage(responses, self._recorded),
            responses=responses,
        )

    def next_step(self, pushed: float) -> float:
        """Give the next step's length: shorter where a node outruns the control node, or a key is about to fuse."""
        ordinary = self.steps.ordinary(pushed)
        return float(np.clip(self._longest_step, FINEST_STEP * ordinary, ordinary))

    def take(self, step: float, fraction: float) -> int:
        """Try a fraction of a step, and audit it if it converges. Return the engine's code, which is 0 if so."""
        for _ in range(self._tries):
            self.ops.integrator(*self.load.integrator(self.sense * step * fraction))
            code = int(self.ops.analyze(1))
            if code == 0:
                self._new_steps.append(self._audit_step(step * fraction))
                self._nudge_devices()
                return code
        self._tries = 1
        return code

    def _nudge_devices(self) -> None:
        """Move the devices' nodes a trace further along the step just taken.

        A sliding bearing rests exactly on its yield surface, where round-off decides whether the engine gives it the
        stiffness of sliding or of sticking. The second sends the next step astray. The elements see the trace once
        that step has failed, so a second try starts with every sliding bearing sliding.
        """
        for node, before in self._device_nodes.items():
            now = self._device_nodes[node] = self.ops.nodeDisp(node)
            for dof in (0, 1):
                self.ops.setNodeDisp(node, dof + 1, now[dof] + NUDGE * (now[dof] - before[dof]), "-commit")
            self._tries = 2

    def new_steps(self) -> list[AuditedStep]:
        """Hand over the steps that `take` has committed since this was last called."""
        steps = self._new_steps
        self._new_steps = []
        return steps

    def follow(self, step: float) -> AuditFault | None:
        """Read a step that the engine has just committed into `last`, and return any fault of its devices."""
        self.last = self._read()
        self._largest_imbalance = max(self._largest_imbalance, last_imbalance(self.ops))
        whole = {**self.last.responses, "nodes": self.last.responses["nodes"] + self._at_rest["nodes"]}
        off_law = self._laws.first_fault({kind: values[None] for kind, values in whole.items()})
        if message := self.keys.follow(step):
            return AuditFault(message, skipped_key=True)
        return AuditFault(off_law.message) if off_law else None

    def _audit_step(self, step: float) -> AuditedStep:
        before = self.last
        device_fault = self.follow(step)
        fault = self._audit_reactions() or device_fault
        after = self.last

        movements = after.responses["nodes"] - before.responses["nodes"]
        largest = _largest_in_plan(movements)
        allowed = JUMP * self.steps.ordinary(_largest_in_plan(before.responses["nodes"]))
        movement_rate = max(largest, 1e-12) / step
        usage_rate = float((after.limit_usage - before.limit_usage).max(initial=0.0)) / step
        load_fell = after.base_shear < before.base_shear
        far_from_straight = (
            movement_rate > 2 * self._movement_rate
            or usage_rate > 3 * self._usage_rate
            or (load_fell and not self._load_fell)
        )
        self._movement_rate = movement_rate
        self._usage_rate = usage_rate
        self._load_fell = load_fell
        self._longest_step = min(self.keys.longest_step, allowed / 2 / movement_rate)
        return AuditedStep(
            state=after,
            length=step,
            fault=fault,
            largest_movement=JUMP * largest / allowed,
            rushed_to_limit=far_from_straight and after.at_limit,
            load_fell=load_fell,
            jumped=largest > allowed or (fault is not None and fault.skipped_key),
            pulled_back=after.base_shear <= 0 and self.sense * (self._pattern * movements).sum() < 0,
        )

    def _audit_reactions(self) -> AuditFault | None:
        reactions = total_reaction(self.ops, self._restrained_nodes) - self._rest_reaction
        missing = float(abs(self.sense * reactions[self.load.control_axis] + self.last.base_shear))
        misfit = missing / max(abs(self.last.base_shear), 2 * self.tolerance.force / REACTION_TOLERANCE)
        self._reaction_misfit = max(self._reaction_misfit, misfit)
        if misfit <= REACTION_TOLERANCE:
            return None
        return AuditFault(f"the reactions differ from the applied load by {missing:.4g} N")

    def reason_to_reject(self, step: AuditedStep, parts: float) -> str | None:
        """Say why a step cannot be kept, or None if it can. An ordinary step is `parts` times as long as this one.

        A node that still runs far in a short step, while the load rises, is sliding or crossing a gap.
        """
        short, shortest = parts >= RETAKE_PARTS, parts >= RETAKE_PARTS**2
        if step.fault:
            return step.fault.message
        if step.pulled_back:
            return "the step was met by pulling the whole structure back"
        if step.jumped and (step.load_fell or not short):
            return "the structure jumps to another branch of equilibrium"
        if step.rushed_to_limit and not (shortest if step.load_fell else short):
            return "a limit lies somewhere in a step that is far from straight"
        if step.load_fell:
            self._largest_jump = max(self._largest_jump, step.largest_movement)
        return None

    def audit(self) -> Outcome:
        """Give the worst value that each audit has met so far, beside the value that it allows."""
        return {
            "imbalance": self._largest_imbalance,
            "allowed_imbalance": self.tolerance.force,
            "reaction_misfit": self._reaction_misfit,
            "allowed_reaction_misfit": REACTION_TOLERANCE,
            "jump": self._largest_jump,
            "allowed_jump": JUMP,
            **self._laws.audit(),
        }


def _largest_in_plan(displacements: Array) -> float:
    return float(np.hypot(displacements[:, 0], displacements[:, 1]).max())
