"""An accelerogram: one component of ground acceleration."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

_VERTICAL = re.compile(r"(^|: )(UP|DOWN|DWN|DN|U-?D\d?|V\d?|VER\w*|VRT|[A-Z]{2}Z|Z)$", re.IGNORECASE)


@dataclass(frozen=True)
class Record:
    """One component of ground acceleration, in g, at an even time step."""

    file: str  # the name of the file that it came from
    step: float  # s
    acceleration_g: NDArray[np.float64]
    channel: str = ""  # its name within that file
    recording: str = ""  # the earthquake and the sensor, alike for the components that were recorded together
    cautions: tuple[str, ...] = ()  # warnings from reading it, such as that it may be cut short

    @property
    def duration(self) -> float:
        """The time from the first sample to the last, in s."""
        return self.step * (len(self.acceleration_g) - 1)

    @property
    def times(self) -> NDArray[np.float64]:
        """The time of each sample in s, from 0."""
        return self.step * np.arange(len(self.acceleration_g), dtype=np.float64)

    @property
    def peak_g(self) -> float:
        """The peak ground acceleration, in g."""
        return float(np.abs(self.acceleration_g).max())

    @property
    def vertical(self) -> bool:
        """Whether this is a vertical component, as far as the channel's name shows."""
        return bool(_VERTICAL.search(self.channel))
