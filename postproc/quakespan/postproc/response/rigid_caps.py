"""Whether a bent's cap is stiff enough to be taken as rigid, which the model always does."""

import math
from collections.abc import Iterator
from functools import partial

from quakespan.bridge.description import Bridge
from quakespan.bridge.geometry import cap_depth, column_offsets, deck_depth
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.inputs.units import FOOT
from quakespan.mechanics.column import ColumnProperties
from quakespan.postproc.check import if_known
from quakespan.postproc.response.response import Response

_NOTABLE = 0.1  # of the period
_CRACKED = 0.5  # of a cap's gross inertia


def cap_warnings(response: Response) -> Iterator[str]:
    bridge, show = response.bridge, Display(response.bridge.units)
    found: dict[str, list[str]] = {}
    for bent in bridge.bents:
        if (overhang := outrigger_length(bridge, bent)) > 0:
            cause = (
                f"it is an outrigger, with columns {show(overhang, 'length')} beyond the deck's edge, "
                "and its bending and twist can lengthen the periods by far more than a tenth"
            )
        elif (column := if_known(partial(response.column, bent))) and (
            longer := _lengthening(bridge, bent, column)
        ) > _NOTABLE:
            cause = f"cracked, it would lengthen the bent's transverse period by about {longer:.0%}"
        else:
            continue
        found.setdefault(cause, []).append(bent.name)
    for cause, names in found.items():
        yield (
            f"The cap of {', '.join(names)} is taken as rigid, beyond the range of that assumption: {cause}. "
            "Displacements are understated; confirm them with a frame model."
        )


def outrigger_length(bridge: Bridge, bent: Bent) -> float:
    """Along the cap, from the deck's edge out to the centre of the outer column. Negative if that is under the deck."""
    width = max((span.width for span in bridge.spans_at(bent)), default=math.inf)
    return max(map(abs, column_offsets(bent))) - width / 2 / math.cos(bent.skew)


def sway_stiffness_share(beam_to_column: float, *, pinned_base: bool) -> float:
    """Of a portal frame, over that with a rigid beam. `beam_to_column` is the ratio of their E I / L."""
    if pinned_base:
        return 2 * beam_to_column / (1 + 2 * beam_to_column)
    return (1 + 6 * beam_to_column) / (4 + 6 * beam_to_column)


def _lengthening(bridge: Bridge, bent: Bent, column: ColumnProperties) -> float:
    """The share by which a cracked cap would lengthen the transverse period of this bent alone."""
    columns = bent.columns
    if columns.count == 1 or columns.head == "pinned" or not columns.spacing:
        return 0.0
    # A cap of unknown size is as deep as the deck, and a foot wider than a column on each side.
    depth = cap_depth(bent) + (deck_depth(bridge, bent) if bent.monolithic else 0.0)
    depth = depth or deck_depth(bridge, bent) or column.outline.transverse
    width = (bent.cap and bent.cap.width) or column.outline.longitudinal + 2 * FOOT
    modulus = min((span.modulus for span in bridge.spans_at(bent)), default=column.modulus)
    beam = modulus * _CRACKED * width * depth**3 / 12 / columns.spacing
    gross = bridge.model.column_stiffness == "gross"
    upright = column.modulus * column.inertia("transverse", gross=gross) / columns.mean_height
    beam_ends_per_column = 2 * (columns.count - 1) / columns.count
    share = sway_stiffness_share(beam_ends_per_column * beam / upright, pinned_base=bent.foundation == "pinned")
    return 1 / math.sqrt(share) - 1
