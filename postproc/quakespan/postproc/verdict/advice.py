"""Advice for a failing check: the input that governs it, and how to change that input."""

import math
import re
from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display, figures
from quakespan.inputs.errors import key_text
from quakespan.postproc.check import Check, Remedy

# For checks that name no input of their own: the part of the columns' section that does most.
_IN_SECTION = {
    "transverse": (
        "displacement-capacity", "ductility-capacity", "hinge-rotation", "hinge-strain", "performance-point",
        "time-history", "lateral-spreading",
    ),
    "bars": ("flexure", "p-delta", "min-lateral-strength", "capacity-spectrum", "residual-displacement"),
}  # fmt: skip
_CONFINE = "Confine the hinges better, with closer or larger hoops"
# Where no passing value can be solved for. The first pattern that matches the check's id and input, as "ID KEY", holds.
_ADVICE = {
    r"^pushover-capacity ": "Strengthen or stiffen the bridge, or lengthen the seat or travel that ends its pushover",
    r"^bar-(cut-off|development) ": "Stop the bars higher up, or stop fewer of them",
    r"^splice-location .*(splices|lap)$": "Move the splice out of the hinge regions, or use couplers",
    r"^splice-length ": "Lengthen the lap, or use couplers",
    r"^hinge-region ": "Carry the end's hoops further along the column",
    r"^bar-bundle ": "Use fewer or smaller bars in each bundle",
    r"^interlocking-hoops ": "Add a core, or make the section narrower",
    r"^cross-ties ": "Add cross-ties",
    r"^two-way-hinge ": "Enlarge the throat, or add bars across it",
    r"hoop_zones\.between$": "Use larger or closer hoops between the end zones",
    r"\.jacket$": "Add a jacket, or a thicker one; in a new column, avoid the lap splice",
    r"^(confinement|transverse-spacing) ": "Use larger hoops, since closer ones of this size would not be enough",
    r"shear .*\.transverse$": "Use larger or bundled hoops, or a larger column; more bars would raise the demand",
    r"^(ductility-capacity|hinge-rotation|hinge-strain) .*\.transverse$": _CONFINE,
    r"\.transverse$": f"{_CONFINE}, or stiffen the bridge to reduce its displacement",
    r"^ductility-demand ": "Add bars to raise the yield displacement, or stiffen the bridge to reduce its displacement",
    r"^column-torsion ": "Use a larger column, or bring it nearer to the deck's centreline",
    r"^axial-limit ": "Use a larger column or stronger concrete",
    r"^(balanced-stiffness|frame-period-ratio) ": "Even out the stiffness, by the columns' heights or sizes",
    r"^displacement-capacity .*\.height$": "Use taller or more slender columns",
    r"^(slenderness|column-proportions) ": "Change the column's size, as the formula shows",
    r"\.bars(\.count)?$": "Add bars, or use larger ones",
    r"\.stirrups$": "Add legs, or use larger or closer stirrups",
    r"\.cap\.width$": "Widen the cap",
    r"^footing-.*\.thickness$": "Thicken the footing",
    r"^pile-flexure ": "Add piles, or strengthen them",
    r"^footing-top-steel ": "Add top bars to the footing",
    r"^footing-sliding ": "Raise the friction under the footing, or put it on piles",
    r"^footing-overturning ": "Enlarge the footing",
    r"\.foundation\.length$": "Lengthen the shaft",
    r"\.restrainers$": "Add restrainers",
    r"\.shear_keys\.strength$": "Change the keys' strength, as the formula shows",
    r"\.seat$": "Lengthen the seat, or add restrainers",
    r"\.bearings\.capacity$": "Use bearings that allow more displacement, or add damping",
    r"\.stroke$": "Use dampers with a longer stroke",
    r"\.gap$": "Widen the gap",
    r"\.rubber(\.diameter)?$": "Use a wider bearing",
    r"^site-specific ": "Give the spectrum of a site-specific study",
    r" motions$": "Add ground motions, for a response history",
    r" criteria\.method$": "Use the multimode method",
}


def _usual_remedy(bridge: Bridge, check: Check) -> Remedy:
    """Name the input that governs a check which names none: its columns' section, or else its support."""
    support = next(each for each in bridge.supports if each.name == check.support)
    if (
        not isinstance(support, Bent)
        or check.id == "frame-period-ratio"
        or "columns" in check.component[len(check.support) :]
    ):
        return Remedy(key_text(bridge.path_of(support)))
    part = next((part for part, ids in _IN_SECTION.items() if check.id in ids), None)
    columns = support.columns
    section = columns.segments[0].section if columns.segments else columns.sections[0]
    if part is not None and hasattr(bridge.sections[section], part):
        return Remedy(f"sections.{section}.{part}")
    return Remedy(f"sections.{section}")


def _to_the_safe_side(value: float, at_most: bool) -> float:
    """Round a passing value to three significant figures, in the direction in which it still passes."""
    size = 10.0 ** (math.floor(math.log10(value)) - 2) if value > 0 else 1.0
    steps = round(value / size, 7)
    return size * (math.floor(steps) if at_most else math.ceil(steps))


def advice(bridge: Bridge, check: Check) -> dict[str, Any]:
    """Give `advice`, `governing_input` and `passing_value` (in SI) for a check's record: empty unless it fails."""
    if check.status != "fail" or check.comparison is None:
        return {"advice": "", "governing_input": None, "passing_value": None}
    remedy = check.comparison.remedy or _usual_remedy(bridge, check)
    if remedy.value is None:
        subject = f"{check.id} {remedy.key}"
        how = next((f" {words}." for pattern, words in _ADVICE.items() if re.search(pattern, subject)), "")
        text = f"Governed by {remedy.key}.{how}"
    else:
        show = Display(bridge.units)
        shown = _to_the_safe_side(remedy.value / show.size(remedy.quantity), remedy.at_most)
        value = f"{figures(shown, 3)} {show.unit(remedy.quantity)}".strip()
        text = f"Under this demand it passes with {remedy.key} at {value} or {'less' if remedy.at_most else 'more'}."
    return {"advice": text, "governing_input": remedy.key, "passing_value": remedy.value}
