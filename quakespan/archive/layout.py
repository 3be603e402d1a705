"""The names and units in an archive. docs/archive.md describes them for users."""

import zlib
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from quakespan.bridge.directions import AXIS
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import Seat
from quakespan.structure.names import column_end_group, escape, seat_group, support_group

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
        """How the analysis ended: `completed`, `collapsed` or `not-converged`."""
        return str(self.attributes.get("status", "completed"))

    @property
    def completed(self) -> bool:
        """Whether the analysis ran to its end."""
        return self.status == "completed"

    @property
    def sense(self) -> Sense:
        """The sense of a pushover: with its axis, or against it.

        Its curve is positive either way; its responses keep their signs.
        """
        return "negative" if self.attributes.get("sense", 1) < 0 else "positive"

    def mode_shares(self, direction: str) -> NDArray[np.float64]:
        """Give each mode's share of the mass in one direction, from a modal result.

        The embankments' mass is left out, where the archive allows. Shares are rounded, so that of two equal ones the
        longer period comes first, whatever the round-off.
        """
        return self["bridge_ratio" if "bridge_ratio" in self.data else "mass_ratio"][:, AXIS[direction]].round(7)

    def dominant_mode(self, direction: str) -> int:
        """Give the index of the mode with the most mass in one direction, from a modal result."""
        return int(self.mode_shares(direction).argmax())

    def seat_load(self, seat: Seat) -> float:
        """Give the dead load on a seat, in N, from the gravity result.

        At a hinge either side may be the one that rests on the other.
        """
        if seat.kind == "abutment":
            return self.dead_load(seat.support)
        return abs(float(self[f"{seat_group(seat)}/springs/vertical/force"]))

    def dead_load(self, support: Abutment | Bent) -> float:
        """Give the load on a bent's column tops, or an abutment's reaction, in N, from the gravity result."""
        if isinstance(support, Abutment):
            return float(self[f"{support_group(support.name)}/reaction"][2])
        tops = (column_end_group(support.name, number + 1, "top") for number in range(support.columns.count))
        return sum(float(self[f"{top}/force"][2]) for top in tops)


def checksum(values: NDArray[Any]) -> int:
    """Compute the CRC-32 of a dataset's numbers or texts."""
    return zlib.crc32("\0".join(values.ravel()).encode() if values.dtype.kind == "O" else values.tobytes())


def variant_group(name: str) -> str:
    """Give the prefix of every group of a variant, such as the `lower-bound` run."""
    return f"variants/{name}/"


def section_group(bent: str) -> str:
    """Name the group with the moment-curvature curve at the base of a bent's first column."""
    return f"sections/{escape(bent)}"


def further_section_group(bent: str, column_number: int, section: str) -> str:
    """Name the group of a further kind of column in a bent, by the first column that has it, and its section."""
    return f"{section_group(bent)}/columns/{column_number}/{escape(section)}"


def stiffness_group(bent: str, direction: str) -> str:
    """Name the group with a bent's lateral stiffness on its foundation."""
    return f"stiffness/{escape(bent)}/{direction}"


def bent_pushover_group(bent: str, direction: str) -> str:
    """Name the group with the pushover of one bent by itself."""
    return f"pushover/bents/{escape(bent)}/{direction}"


def bridge_pushover_group(direction: str) -> str:
    """Name the group with the pushover of the whole bridge in its main mode."""
    return f"pushover/bridge/{direction}"


def mode_pushover_group(direction: str, mode: int) -> str:
    """Name the group with the pushover of the whole bridge in a further mode."""
    return f"pushover/modes/{direction}/{mode}"


def held_group(direction: str) -> str:
    """Name the group that lists the modes that were not pushed, because an abutment holds the deck against them."""
    return f"held/{direction}"


def in_sense(name: str, sense: Sense) -> str:
    """Give the name of a pushover's group or deck in one sense of push: the negative sense has a suffix."""
    return name if sense == "positive" else f"{name}-negative"


def history_group(motion: str) -> str:
    """Name the group with the response history under one motion."""
    return f"history/{escape(motion)}"
