"""The deck's centreline by station: where it runs, how its cross-sections are skewed, and where its joints are."""

import math
from bisect import bisect_left, bisect_right

import numpy as np

from quakespan.bridge.alignment import alignment, along_span
from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import frames, stations
from quakespan.bridge.place import Place
from quakespan.structure.members import Node
from quakespan.structure.shapes.solids import OnDeck

_SAME_STATION = 1e-6  # m


class DeckAxis:
    """The deck's centreline, looked up by station: the distance along it in plan from the first support."""

    def __init__(self, bridge: Bridge) -> None:
        self.stations = stations(bridge)  # of the supports
        self.joints = [start for start, _ in frames(bridge)[1:]]  # their stations
        widths = [each.width for span in bridge.spans for each in span.known_sections]
        self.widest = max(widths, default=0.0)  # the deck's greatest width
        self._spans, self._over_supports = bridge.spans, alignment(bridge)
        skews = [(at, support.skew) for at, support in zip(self.stations, bridge.supports, strict=True)]
        for start, span in zip(self.stations, bridge.spans, strict=False):
            skews += [(start + hinge.at, hinge.skew) for hinge in span.hinges]
        self._skewed_at, self._skews = np.array(sorted(skews)).T

    def place(self, station: float) -> Place:
        """Give the deck's centroid at a station, heading along the road."""
        if not self._spans:
            return self._over_supports[0]
        index = bisect_right(self.stations[1:-1], station)
        return along_span(self._over_supports[index], self._spans[index], station - self.stations[index])

    def skew(self, station: float) -> float:
        """Give the skew of the deck's cross-section. Its tangent changes evenly between supports and hinges."""
        return math.atan(np.interp(station, self._skewed_at, np.tan(self._skews)))

    def station_of(self, node: Node) -> float:
        """Give the station of one of the deck's nodes."""
        return float(np.interp(node.support_position, range(len(self.stations)), self.stations))

    def mount(self, station: float, *, behind: bool = False) -> OnDeck:
        """Give the mount that follows the deck at a station. At a joint, that is the deck ahead, unless `behind`."""
        nudge = -_SAME_STATION if behind else _SAME_STATION
        return OnDeck(bisect_left(self.joints, station + nudge), station)
