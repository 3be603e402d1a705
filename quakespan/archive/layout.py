"""The names and units in an archive. docs/archive.md describes them for users."""

import zlib
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from quakespan.bridge.directions import AXIS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat
from quakespan.structure.names import column_group, escape, seat_group, support_group

FORMAT = "quakespan"
FORMAT_VERSION = 2
CHECKSUM = "crc32"  # an attribute of every dataset, and of every written group

Sense = Literal["positive", "negative"]  # of a push: with its axis, or against it
SIGNS: dict[Sense, int] = {"positive": 1, "negative": -1}

# A dataset's last name gives its unit, so no dataset of floats can be written without one.
UNITS = {
    "acceleration": "m/s^2",
    "acceleration_g": "g",
    "annual_rate": "1/year",
    "axial_strain": "1",
    "bar_strain": "1",
    "base_shear": "N",
    "bridge_ratio": "1",
    "coordinates": "m",
    "core_strain": "1",
    "curvature": "1/m",
    "deformation": "m",
    "displacement": "m",
    "factor": "1",
    "force": "N",
    "fraction": "1",
    "intensity_g": "g",
    "limit_ratio": "1",
    "mass": "kg",
    "movement": "m",
    "mass_ratio": "1",
    "moment": "N m",
    "participation": "1",
    "period": "s",
    "progress": "1",
    "reaction": "N",
    "rotary_inertia": "kg m^2",
    "rotation": "rad",
    "stiffness": "N/m",
    "target_g": "g",
    "time": "s",
    "yield_ratio": "1",
}


@dataclass
class Result:
    """One group of the archive: its attributes, and the datasets below it by their paths."""

    attributes: dict[str, Any] = field(default_factory=dict)
    data: dict[str, NDArray[Any]] = field(default_factory=dict)

    def __getitem__(self, path: str) -> NDArray[np.float64]:
        return self.data[path]

    @property
    def status(self) -> str:
        return str(self.attributes.get("status", "completed"))

    @property
    def completed(self) -> bool:
        return self.status == "completed"

    @property
    def sense(self) -> Sense:
        """Of a pushover. Its curve is positive either way; its responses keep their signs."""
        return "negative" if self.attributes.get("sense", 1) < 0 else "positive"

    def mode_shares(self, direction: str) -> NDArray[np.float64]:
        """Of a modal result: the share of the bridge's own mass that each mode moves, where the archive has that.

        Rounded, so that of two equal shares the longer period comes first, whatever the round-off.
        """
        return self["bridge_ratio" if "bridge_ratio" in self.data else "mass_ratio"][:, AXIS[direction]].round(7)

    def dominant_mode(self, direction: str) -> int:
        """Of a modal result: the index of the mode with the most mass in this direction."""
        return int(self.mode_shares(direction).argmax())

    def seat_load(self, seat: Seat) -> float:
        """Of the gravity result. At a hinge either side may be the one that rests on the other."""
        if seat.kind == "abutment":
            return self.dead_load(seat.support)
        return abs(float(self[f"{seat_group(seat)}/springs/vertical/force"]))

    def dead_load(self, support: Abutment | Bent) -> float:
        """Of the gravity result: the load on a bent's column tops, or an abutment's reaction."""
        if isinstance(support, Abutment):
            return float(self[f"{support_group(support.name)}/reaction"][2])
        tops = (column_group(support.name, number + 1, "top") for number in range(support.columns.count))
        return sum(float(self[f"{top}/force"][2]) for top in tops)


def checksum(values: NDArray[Any]) -> int:
    return zlib.crc32("\0".join(values.ravel()).encode() if values.dtype.kind == "O" else values.tobytes())


def variant_group(name: str) -> str:
    """What the groups of a further run start with."""
    return f"variants/{name}/"


def section_group(bent: str) -> str:
    return f"sections/{escape(bent)}"


def stiffness_group(bent: str, direction: str) -> str:
    return f"stiffness/{escape(bent)}/{direction}"


def bent_pushover_group(bent: str, direction: str) -> str:
    return f"pushover/bents/{escape(bent)}/{direction}"


def bridge_pushover_group(direction: str) -> str:
    return f"pushover/bridge/{direction}"


def mode_pushover_group(direction: str, mode: int) -> str:
    return f"pushover/modes/{direction}/{mode}"


def held_group(direction: str) -> str:
    """Lists the modes that were not pushed, because an abutment holds the deck against them."""
    return f"held/{direction}"


def in_sense(name: str, sense: Sense) -> str:
    """A pushover's group or deck in one sense, from its plain name."""
    return name if sense == "positive" else f"{name}-negative"


def history_group(motion: str) -> str:
    return f"history/{escape(motion)}"
