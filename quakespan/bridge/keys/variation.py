"""The keys of `motions.variation`: how the ground's motion differs from support to support."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge.keys.fields import Keys, Name, SignedLength, Speed, Switch, Time
from quakespan.inputs.errors import Fault


class FaultOffset(Keys):
    """The permanent ground offset at a fault that crosses the bridge."""

    after: Name
    """The name of the last support before the fault. The ground under all later supports moves by the offset."""
    longitudinal: SignedLength = 0.0
    """The longitudinal offset, along x. Default: 0."""
    transverse: SignedLength = 0.0
    """The transverse offset, along y. Default: 0."""
    vertical: SignedLength = 0.0
    """The vertical offset, along z. Default: 0."""
    rise_time: Time = 2.0
    """The time that the fault takes to slip, centred on when half the motion's energy has arrived. Default: 2 s."""

    @model_validator(mode="after")
    def _moves(self) -> Self:
        if not (self.longitudinal or self.transverse or self.vertical):
            raise Fault("this fault does not move", "add 'longitudinal', 'transverse' or 'vertical'")
        if not 0.1 <= self.rise_time <= 30:
            raise Fault("a rise time is 0.1 to 30 s", "correct it, or remove it for 2 s", "rise_time")
        return self


class Variation(Keys):
    """The spatial variation of ground motion between supports: wave passage, incoherence and fault offset."""

    wave_speed: Speed | None = None
    """The apparent speed of the seismic waves along x, such as 2000 m/s. Default: no delay between supports."""
    backwards: Switch = False
    """Whether the waves reach the last support first. Default: false."""
    coherency: Literal["harichandran-vanmarcke", "loh-yeh", "qu-wang-wang"] | None = None
    """The model of how the motions lose coherency with distance and frequency. Default: they are fully coherent."""
    seed: Annotated[int, Field(strict=True, ge=0)] = 0
    """The random seed of the incoherent part of the motions. Default: 0."""
    fault: FaultOffset | None = None
    """A fault that crosses the bridge, and slips during each motion."""

    @model_validator(mode="after")
    def _varies(self) -> Self:
        if not (self.wave_speed or self.coherency or self.fault):
            raise Fault("nothing varies", "add 'wave_speed', 'coherency' or 'fault'")
        if self.wave_speed and self.wave_speed < 50:
            raise Fault("no seismic wave is this slow", "check the unit: 2000 m/s is usual", "wave_speed")
        if self.coherency == "loh-yeh" or self.backwards:
            self.require("wave_speed", why="'backwards'" if self.backwards else "the Loh-Yeh model")
        return self
