"""Shear keys that fuse. A long step can pass through one without meeting its strength, and still be in equilibrium."""

import math
from collections.abc import Iterator

from quakespan.generator.analyses.device_laws import Devices, GapDevice
from quakespan.generator.analyses.solver import Engine

AIMED_LOSS = 0.1  # of a key's strength in one step
MOST_LOSS = 0.25  # in a step that began before the key was fully loaded


class FusingKeys:
    """Follows the shear keys that fuse through each committed step, and keeps steps short enough to load them fully."""

    def __init__(self, ops: Engine, devices: Devices) -> None:
        self.ops = ops
        self.keys = [gap for gap in devices.gaps if gap.fuse]
        self.closure = [self._closure(key) for key in self.keys]  # m, towards each key
        self.furthest = [key.gap + key.strength / key.stiffness for key in self.keys]
        # The longest next step, if the keys go on at their last rate, that lets each reach its strength.
        self.longest_step = math.inf

    def _closure(self, key: GapDevice) -> float:
        return float(key.side * self.ops.eleResponse(key.element, "basicDeformation")[0])

    def follow(self, step: float) -> str | None:
        """Read the keys after a step of this length. Return a message if the step passed through one of them."""
        fault = None
        self.longest_step = math.inf
        for index, key in enumerate(self.keys):
            elastic_range = key.strength / key.stiffness
            gone_at = key.gap + elastic_range + key.fuse
            before, now = self.closure[index], self._closure(key)
            peak = self.furthest[index]
            self.closure[index] = now
            self.furthest[index] = max(peak, now)
            if min(now, gone_at) - peak > MOST_LOSS * key.fuse and peak - before > 0.1 * elastic_range:
                fault = f"one step passed through {key.name} without meeting its strength"
            if before < now and self.furthest[index] < gone_at:
                room = (self.furthest[index] - now) / 2 + AIMED_LOSS * key.fuse
                self.longest_step = min(self.longest_step, step * room / (now - before))
        return fault

    def substeps(self, step: float) -> Iterator[float]:
        """Cut a time step as short as the keys need. Each part must be followed before the next is asked for."""
        left = step
        while left > 0:
            part = left / math.ceil(left / max(min(self.longest_step, left), step / 256) - 1e-9)
            yield part
            left -= part
