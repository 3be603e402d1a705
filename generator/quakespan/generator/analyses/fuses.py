"""Shear keys that fuse. A long step can pass through one without meeting its strength, and still be in equilibrium."""

import math
from collections.abc import Iterator

from quakespan.generator.analyses.laws import Device
from quakespan.generator.analyses.solver import Engine

AIMED_LOSS = 0.1  # of a key's strength in one step
MOST_LOSS = 0.25  # in a step that began before the key was fully loaded


class Fuses:
    """Follows the keys through each step that the engine commits."""

    def __init__(self, ops: Engine, devices: list[Device]) -> None:
        self.ops = ops
        self.keys = [device for device in devices if device.get("fuse")]
        self.pushed = [self._pushed(key) for key in self.keys]
        self.furthest = [key["gap"] + key["strength"] / key["stiffness"] for key in self.keys]
        self.longest_step = math.inf
        """The longest next step, if the keys go on at their last rate, that lets each reach its strength."""

    def _pushed(self, key: Device) -> float:
        return float(key["side"] * self.ops.eleResponse(key["element"], "basicDeformation")[0])

    def follow(self, step: float) -> str:
        """Takes note of a step of this length. Returns a sentence if it broke through a key, and else none."""
        fault, self.longest_step = "", math.inf
        for index, key in enumerate(self.keys):
            elastic_range = key["strength"] / key["stiffness"]
            gone_at = key["gap"] + elastic_range + key["fuse"]
            before, peak, now = self.pushed[index], self.furthest[index], self._pushed(key)
            self.pushed[index], self.furthest[index] = now, max(peak, now)
            if min(now, gone_at) - peak > MOST_LOSS * key["fuse"] and peak - before > 0.1 * elastic_range:
                fault = f"one step passed through {key['name']} without meeting its strength"
            if before < now and self.furthest[index] < gone_at:
                room = (self.furthest[index] - now) / 2 + AIMED_LOSS * key["fuse"]
                self.longest_step = min(self.longest_step, step * room / (now - before))
        return fault

    def parts_of(self, step: float) -> Iterator[float]:
        """A step of time, cut as the keys need. Each part must be followed before the next is asked for."""
        left = step
        while left > 0:
            part = left / math.ceil(left / max(min(self.longest_step, left), step / 256) - 1e-9)
            yield part
            left -= part
