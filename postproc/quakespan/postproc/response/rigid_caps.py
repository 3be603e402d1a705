"""Warnings for bent caps that the model takes as rigid, and that are too flexible for that."""

import math
from collections.abc import Iterator
from functools import partial

from quakespan.bridge.caps import has_flexible_cap, is_eccentric, outrigger_length
from quakespan.bridge.geometry import cap_depth, column_offsets, deck_depth
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.inputs.units import FOOT
from quakespan.postproc.check import if_known
from quakespan.postproc.response.response import Response

_NOTABLE = 0.1  # of the period
_CRACKED = 0.5  # of a cap's gross inertia


def cap_warnings(response: Response) -> Iterator[str]:
    """Warn of each cap whose flexibility would lengthen a period by more than a tenth."""
    bents_by_cause: dict[str, list[str]] = {}
    for bent in response.bridge.bents:
        if not has_flexible_cap(bent) and (cause := _why_not_rigid(response, bent)):
            bents_by_cause.setdefault(cause, []).append(bent.name)
    for cause, names in bents_by_cause.items():
        yield (
            f"The cap of {', '.join(names)} is taken as rigid, beyond the range of that assumption: {cause}. "
            "Displacements are understated; confirm them with a frame model, or give 'cap.stiffness: cracked'."
        )


def _why_not_rigid(response: Response, bent: Bent) -> str | None:
    overhang = outrigger_length(response.bridge, bent)
    if overhang > 0:
        return (
            f"it is an outrigger, with columns {Display(response.bridge.units)(overhang, 'length')} beyond the deck's "
            "edge, and its bending and twist can lengthen the periods by far more than a tenth"
        )
    if is_eccentric(bent) and not min(column_offsets(bent)) <= 0 <= max(column_offsets(bent)):
        return "it is a cantilever from columns on one side of the deck's centreline, and bends and twists as one"
    lengthening = if_known(partial(_period_lengthening, response, bent)) or 0.0
    if lengthening > _NOTABLE:
        return f"cracked, it would lengthen the bent's transverse period by about {lengthening:.0%}"
    return None


def sway_stiffness_share(beam_to_column: float, *, pinned_base: bool) -> float:
    """Give a portal frame's sway stiffness over that with a rigid beam. `beam_to_column` is the ratio of their EI/L."""
    if pinned_base:
        return 2 * beam_to_column / (1 + 2 * beam_to_column)
    return (1 + 6 * beam_to_column) / (4 + 6 * beam_to_column)


def _period_lengthening(response: Response, bent: Bent) -> float:
    """Estimate the share by which a cracked cap would lengthen the transverse period of this bent alone."""
    bridge, columns = response.bridge, response.columns(bent)
    if len(columns) == 1 or all(column.head == "pinned" for column in columns):
        return 0.0
    tops = [response.properties(column, "top") for column in columns]
    # A cap of unknown size is as deep as the deck, and a foot wider than a column on each side.
    depth = cap_depth(bent) + (deck_depth(bridge, bent) if bent.monolithic else 0.0)
    depth = depth or deck_depth(bridge, bent) or max(top.outline.transverse for top in tops)
    width = (bent.cap and bent.cap.width) or max(top.outline.longitudinal for top in tops) + 2 * FOOT
    modulus = min((span.modulus for span in bridge.spans_at(bent)), default=tops[0].modulus)
    bays = len(columns) - 1
    spacing = (columns[-1].offset - columns[0].offset) / bays
    beam_stiffness = modulus * _CRACKED * width * depth**3 / 12 / spacing
    gross = bridge.model.column_stiffness == "gross"
    rigidity = sum(top.modulus * top.inertia("transverse", gross=gross) for top in tops)
    columns_stiffness = rigidity / response.structure.supports[bent.name].mean_height
    is_pinned = all(column.foundation == "pinned" for column in columns)
    share = sway_stiffness_share(2 * bays * beam_stiffness / columns_stiffness, pinned_base=is_pinned)
    return 1 / math.sqrt(share) - 1
