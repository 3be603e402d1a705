"""The keys of `motions.variation`: how the ground's motion differs from support to support."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from quakespan.bridge.keys.fields import Keys, Name, SignedLength, Speed, Switch, Time
from quakespan.inputs.errors import Fault


class FaultOffset(Keys):
    after: Name
    """The support behind the fault. The ground of all later supports moves by the offset."""
    longitudinal: SignedLength = 0.0
    """The offset along x."""
    transverse: SignedLength = 0.0
    """The offset along y."""
    vertical: SignedLength = 0.0
    """The offset along z."""
    rise_time: Time = 2.0
    """The time that the slip takes. It is centred on the middle of the shaking's energy."""

    @model_validator(mode="after")
    def _moves(self) -> Self:
        if not (self.longitudinal or self.transverse or self.vertical):
            raise Fault("this fault does not move", "add 'longitudinal', 'transverse' or 'vertical'")
        if not 0.1 <= self.rise_time <= 30:
            raise Fault("a rise time is 0.1 to 30 s", "correct it, or remove it for 2 s", "rise_time")
        return self


class Variation(Keys):
    wave_speed: Speed | None = None
    """The apparent speed of the waves along x, such as 2000 m/s."""
    backwards: Switch = False
    """The waves reach the last support first."""
    coherency: Literal["harichandran-vanmarcke", "loh-yeh", "qu-wang-wang"] | None = None
    """A model of how the motions lose their likeness with distance and frequency."""
    seed: Annotated[int, Field(strict=True, ge=0)] = 0
    """Of the incoherent part of the motions."""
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
