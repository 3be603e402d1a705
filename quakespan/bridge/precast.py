"""The outlines of standard precast girders: the AASHTO I-beams and the AASHTO-PCI bulb-tees."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator

from quakespan.inputs.units import INCH

# From the soffit up, in inches: each height at which the outline turns, with the width there.
_OUTLINES: dict[str, tuple[tuple[float, float], ...]] = {
    "AASHTO I": ((0, 16), (5, 16), (10, 6), (21, 6), (24, 12), (28, 12)),
    "AASHTO II": ((0, 18), (6, 18), (12, 6), (27, 6), (30, 12), (36, 12)),
    "AASHTO III": ((0, 22), (7, 22), (14.5, 7), (33.5, 7), (38, 16), (45, 16)),
    "AASHTO IV": ((0, 26), (8, 26), (17, 8), (40, 8), (46, 20), (54, 20)),
    "AASHTO V": ((0, 28), (8, 28), (18, 8), (51, 8), (55, 16), (58, 42), (63, 42)),
    "AASHTO VI": ((0, 28), (8, 28), (18, 8), (60, 8), (64, 16), (67, 42), (72, 42)),
    "BT-54": ((0, 26), (6, 26), (10.5, 6), (46.5, 6), (48.5, 10), (50.5, 42), (54, 42)),
    "BT-63": ((0, 26), (6, 26), (10.5, 6), (55.5, 6), (57.5, 10), (59.5, 42), (63, 42)),
    "BT-72": ((0, 26), (6, 26), (10.5, 6), (64.5, 6), (66.5, 10), (68.5, 42), (72, 42)),
}


def _standard_spelling(name: Any) -> Any:
    """Respell a name as drawings write it, such as "Type IV", "AASHTO Type IV" or "PCI BT72"."""
    if not isinstance(name, str):
        return name
    words = re.sub(r"AASHTO|PCI|TYPE|[\s-]", "", name.upper())
    spelling = f"BT-{words[2:]}" if words.startswith("BT") else f"AASHTO {words}"
    return spelling if spelling in _OUTLINES else name


GirderName = Annotated[
    Literal["AASHTO I", "AASHTO II", "AASHTO III", "AASHTO IV", "AASHTO V", "AASHTO VI", "BT-54", "BT-63", "BT-72"],
    BeforeValidator(_standard_spelling),
]


def girder_outline(name: str) -> list[tuple[float, float]]:
    """List, from the soffit up, each height at which a standard girder's outline turns and its width there, in m."""
    return [(height * INCH, width * INCH) for height, width in _OUTLINES[name]]
