"""One bridge written down in other ways, and what differs between the checks on two of them.

Each rewriting takes a description as `random_bridges` makes it, and returns a new one with its `Mapping`.
A support keeps its name wherever it goes. A record whose sign changes is written again, beside its file.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tests.support.features import FAMILIES
from tests.support.helpers import FT, IN, KIP, KSI, X, Y, write_at2

TOLERANCE = 0.02
NIL = 1e-4  # ratios that differ by less are round-off on a demand of nothing
US_UNITS = {  # each SI unit's stand-in, and how many of those it makes
    "mm": ("in", 1e-3 / IN),
    "m": ("ft", 1 / FT),
    "km": ("ft", 1e3 / FT),
    "m^2": ("in^2", 1 / IN**2),
    "m^4": ("ft^4", 1 / FT**4),
    "m/s": ("in/s", 1 / IN),
    "kN": ("kip", 1e3 / KIP),
    "kN/m": ("kip/ft", 1e3 * FT / KIP),
    "kN/m^3": ("pcf", 1e6 * FT**3 / KIP),
    "kN/rad": ("kip/rad", 1e3 / KIP),
    "kN-m/rad": ("kip-ft/rad", 1e3 / KIP / FT),
    "kN-m": ("kip-ft", 1e3 / KIP / FT),
    "MN-m": ("kip-in", 1e6 / KIP / IN),
    "kPa": ("psi", 1e6 / KSI),
    "MPa": ("ksi", 1e6 / KSI),
    "GPa": ("ksi", 1e9 / KSI),
}
_HEIGHT = re.compile(r"(\d+(?:\.\d+)?)(?: m\b| ft\b|(?= to \d))")
_QUANTITY = re.compile(r"(-?[\d.]+(?:e[-+]?\d+)?) (\S+)")


@dataclass(frozen=True)
class Mapping:
    """How a check on the bridge as first written is named on the rewritten one."""

    words: dict[str, str] = field(default_factory=dict)  # that change places in a component's name
    column_counts: dict[str, int] = field(default_factory=dict)  # by bent, where columns are numbered the other way
    spans: int = 0  # their number, where they are numbered from the other end
    first_supports: dict[str, str] = field(default_factory=dict)  # which carry the checks on the whole bridge

    def component(self, check):
        support, part = check["support"], check["component"].removeprefix(check["support"])
        part = re.sub(r"\w+", lambda word: self.words.get(word[0], word[0]), part)
        if count := self.column_counts.get(support):
            part = re.sub(r"(columns? )(\d+(?:, \d+)*)", lambda found: found[1] + _renumbered(found[2], count), part)
        if self.spans:
            part = re.sub(r"(?<=hinge )[12](?= in span)", lambda number: str(3 - int(number[0])), part)
            part = re.sub(r"(?<=span )\d+", lambda number: str(self.spans + 1 - int(number[0])), part)
        return support + part


def _renumbered(numbers, count):
    return ", ".join(map(str, sorted(count + 1 - int(number) for number in numbers.split(", "))))


def mirrored(description):
    """Left for right."""
    bridge = _named(description)
    for holder in [*bridge["supports"], *_hinges(bridge)]:
        _negate(holder, "skew")
    for holder in _deck_and_spans(bridge):
        _negate(holder, "radius")
    _reverse_records(bridge, [Y])
    _finish_families(bridge, "mirror")
    return bridge, Mapping({"left": "right", "right": "left"}, _reverse_columns(bridge))


def from_other_end(description):
    """The same bridge, turned through half a circle in plan."""
    bridge = _named(description)
    supports, spans = bridge["supports"], bridge.get("deck", {}).get("spans", [])
    bents = [support for support in supports if support["type"] == "bent"]
    first_supports = {each[0]["name"]: each[-1]["name"] for each in (supports, bents) if each}
    supports.reverse()
    spans.reverse()
    for holder in _deck_and_spans(bridge):
        _negate(holder, "radius")
        _negate(holder, "grade")
        if hinge := holder.get("hinge"):
            hinge["at"] = f"{_metres(holder['length']) - _metres(hinge['at']):.12g} m"
    for bent in bents:
        if "ahead" in bent.get("joint", {}):
            bent["bearings"], bent["joint"]["ahead"] = bent["joint"]["ahead"], bent["bearings"]
    for spreading in (soil["spreading"] for soil in bridge.get("soils", {}).values() if "spreading" in soil):
        if "displacement" in spreading:
            _negate(spreading, "displacement")
        else:
            spreading["towards"] = "end" if spreading.get("towards") == "start" else "start"
    _reverse_records(bridge, [X, Y])
    _finish_families(bridge, "turn_round")
    words = {"left": "right", "right": "left", "ahead": "behind", "behind": "ahead"}
    return bridge, Mapping(words, _reverse_columns(bridge), len(spans), first_supports)


def _finish_families(bridge, rewriting):
    for family in FAMILIES:
        if hasattr(family, rewriting):
            getattr(family, rewriting)(bridge)


def in_other_units(description):
    """Every quantity in US units, and the results shown in the other system."""

    def rewritten(value):
        if isinstance(value, dict):
            return {key: each if key == "name" else rewritten(each) for key, each in value.items()}
        if isinstance(value, list):
            return [rewritten(each) for each in value]
        if not (quantity := isinstance(value, str) and _QUANTITY.fullmatch(value)) or quantity[2] in ("s", "deg"):
            return value
        unit, factor = US_UNITS[quantity[2]]
        return f"{float(quantity[1]) * factor:.15g} {unit}"

    return {**rewritten(description), "units": "si" if description.get("units") == "us" else "us"}, Mapping()


REWRITINGS = (mirrored, from_other_end, in_other_units)


def differences(summary_a, summary_b, mapping):
    """A line for each check that only one has, whose status differs, or whose ratio differs by over 2%."""
    found = []
    summary_a, summary_b = _without_heights(summary_a), _without_heights(summary_b)
    if summary_a["status"] != summary_b["status"]:
        found.append(f"the run: {summary_a['status']} against {summary_b['status']}")
    firsts = {_key(check, mapping.component(check)): check for check in summary_a["checks"]}
    seconds = {_key(check, check["component"]): check for check in summary_b["checks"]}
    assert (len(firsts), len(seconds)) == (len(summary_a["checks"]), len(summary_b["checks"])), "a name is shared"
    pairs = [(firsts.pop(key), seconds.pop(key)) for key in list(firsts) if key in seconds]
    for check in firsts.values():
        # A joint is filed under the span ahead, and the whole bridge under its first support, from either end.
        name, support = check["component"], check["support"]
        names = (name, mapping.first_supports.get(support, support) + name.removeprefix(support))
        key = next((_key(check, each) for each in names if _key(check, each) in seconds), None)
        pairs.append((check, seconds.pop(key, None)))
    pairs += [(None, check) for check in seconds.values()]
    for first, second in pairs:
        if not (first and second and _agree(first, second)):
            name = " ".join(str((first or second)[key]) for key in ("code", "id", "component", "direction"))
            found.append(f"{name}: {_outcome(first)} against {_outcome(second)}")
    return found


def _without_heights(summary):
    """Zones and places are named by their heights in the units shown, so each height is replaced by its rank."""
    heights = {}
    for check in summary["checks"]:
        heights.setdefault(check["support"], set()).update(_HEIGHT.findall(check["component"]))

    def renamed(check):
        order = sorted(heights[check["support"]], key=float)
        name = _HEIGHT.sub(lambda found: f"level {order.index(found[1])}", check["component"])
        return {**check, "component": name}

    return {**summary, "checks": [renamed(check) for check in summary["checks"]]}


def _key(check, component):
    return check["code"], check["id"], check["direction"], component


def _agree(first, second):
    ratios = (_ratio(first), _ratio(second))
    return first["status"] == second["status"] and abs(ratios[0] - ratios[1]) <= max(TOLERANCE * max(ratios), NIL)


def _ratio(check):
    """A check that an unfit suite withholds still has its demand and its capacity, and those must agree too."""
    return check["ratio"] or (check["demand"] / check["capacity"] if check.get("capacity") else 0.0)


def _outcome(check):
    if check is None:
        return "no such check"
    return check["status"] + (f" at {_ratio(check):.4g}" if _ratio(check) else f" ({check['note']})")


def _named(description):
    """A copy that shares nothing, in which each support has the name that it had by default."""

    def copied(value):
        if isinstance(value, dict):
            return {key: copied(each) for key, each in value.items()}
        return [copied(each) for each in value] if isinstance(value, list) else value

    bridge = copied(description)
    for number, support in enumerate(bridge["supports"], 1):
        support.setdefault("name", f"{'Abut' if support['type'] == 'abutment' else 'Bent'} {number}")
    return bridge


def _deck_and_spans(bridge):
    deck = bridge.get("deck", {"spans": []})
    return [deck, *(span for span in deck["spans"] if isinstance(span, dict))]


def _hinges(bridge):
    return [span["hinge"] for span in _deck_and_spans(bridge) if "hinge" in span]


def _negate(holder, key):
    if isinstance(value := holder.get(key), str):
        holder[key] = value[1:] if value.startswith("-") else f"-{value}"
    elif value:
        holder[key] = -value


def _metres(length):
    number, unit = length.split()
    return float(number) * {"m": 1.0, "mm": 1e-3, "ft": FT}[unit]


def _reverse_columns(bridge):
    """Returns each bent's number of columns."""
    counts = {}
    for bent in (support for support in bridge["supports"] if support["type"] == "bent"):
        columns = bent["columns"]
        heights = columns["height"] if isinstance(columns["height"], list) else [columns["height"]]
        heights.reverse()
        counts[bent["name"]] = columns.get("count", len(heights))
    return counts


def _reverse_records(bridge, directions):
    for record in bridge.get("motions", {}).get("records", []):
        for direction in (each for each in directions if each in record):
            path = Path(record[direction])
            lines = path.read_text().splitlines()
            step, values = float(lines[3].split("DT=")[1].split()[0]), np.array(" ".join(lines[4:]).split(), float)
            record[direction] = write_at2(path.with_stem(f"{path.stem}-reversed"), step, -values)
