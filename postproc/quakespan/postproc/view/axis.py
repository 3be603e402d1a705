"""The deck's centreline, and the skewed lines across it."""

import math

import numpy as np

from quakespan.bridge.alignment import alignment, along_span
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import frames, stations
from quakespan.bridge.place import Place


class Axis:
    def __init__(self, bridge: Bridge) -> None:
        self.bridge, self.stations, self.places = bridge, stations(bridge), alignment(bridge)
        self.frames = frames(bridge) if bridge.deck else []
        skews = [(at, support.skew) for at, support in zip(self.stations, bridge.supports, strict=True)]
        skews += [
            (at + s.hinge.at, s.hinge.skew) for at, s in zip(self.stations, bridge.spans, strict=False) if s.hinge
        ]
        self._skewed_at, self._skews = np.array(sorted(skews)).T

    def place(self, station: float) -> Place:
        """The deck's centroid, heading along the bridge."""
        if not self.bridge.spans:
            return self.places[0]
        index = int(np.searchsorted(self.stations[1:-1], station, side="right"))
        return along_span(self.places[index], self.bridge.spans[index], station - self.stations[index])

    def skew(self, station: float) -> float:
        """It changes evenly from one support or hinge to the next."""
        return math.atan(np.interp(station, self._skewed_at, np.tan(self._skews)))

    def frame_at(self, station: float, *, behind: bool = False) -> int:
        """At a joint, the frame ahead unless `behind`."""
        cuts = [start for start, _ in self.frames[1:]]
        return int(np.searchsorted(cuts, station + (-1e-6 if behind else 1e-6)))
