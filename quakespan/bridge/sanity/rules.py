"""Consistency rules between the parts of a description: references, the number of supports, and overlaps."""

import math
from collections.abc import Iterator
from itertools import islice, pairwise

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.keys.materials import Concrete, Rebar, StructuralSteel, Timber
from quakespan.bridge.keys.pile_sections import HPileSection, TimberPileSection
from quakespan.bridge.keys.sections import Jacketed, Reinforced, TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.sanity.bearing_rules import misplaced_bearings
from quakespan.bridge.sanity.columns import column_faults, unknown_column_names
from quakespan.bridge.sanity.foundations import foundation_faults
from quakespan.bridge.sanity.frames import frame_faults
from quakespan.inputs.errors import Fault, KeyPath, suggest

_KIND_NAMES = {Concrete: "concrete", Rebar: "rebar", StructuralSteel: "steel", Timber: "timber"}


def inconsistencies(bridge: Bridge, most: int) -> list[Fault]:
    """Find up to `most` contradictions between the parts of a description.

    The rules run in stages, and stop at the first stage that finds any, since each relies on those before it.
    """
    for stage in (_references, _layout, _supports, misplaced_bearings, _overlaps):
        if problems := list(islice(stage(bridge), most)):
            return problems
    return []


def _references(bridge: Bridge) -> Iterator[Fault]:
    def material(name: str | None, kind: type[Keys], *path: str | int) -> Iterator[Fault]:
        if name is not None and not isinstance(bridge.materials.get(name), kind):
            choices = [key for key, each in bridge.materials.items() if isinstance(each, kind)]
            yield Fault(f"there is no {_KIND_NAMES[kind]} named '{name}'", suggest(name, choices), *path)

    for name, section in bridge.sections.items():
        at: KeyPath = ("sections", name)
        yield from material(getattr(section, "concrete", None), Concrete, *at, "concrete")
        if isinstance(section, TimberPileSection):
            yield from material(section.timber, Timber, *at, "timber")
        if isinstance(section, TubeSection | HPileSection):
            yield from material(section.steel, StructuralSteel, *at, "steel")
        if isinstance(section, Reinforced):
            yield from material(section.bars.steel or None, Rebar, *at, "bars", "steel")
            yield from material(
                section.transverse.steel if section.transverse else None, Rebar, *at, "transverse", "steel"
            )
        if isinstance(section, Jacketed) and section.jacket:
            yield from material(section.jacket.steel, StructuralSteel, *at, "jacket", "steel")
    if bridge.deck:
        yield from material(bridge.deck.concrete, Concrete, "deck", "concrete")
        for index, span in enumerate(bridge.deck.spans):
            yield from material(span.concrete, Concrete, "deck", "spans", index, "concrete")
    for index, support in enumerate(bridge.supports):
        for part in ("cap", "footing", "wall"):
            member = getattr(support, part, None)
            at = ("supports", index, part)
            yield from material(member.concrete if member else None, Concrete, *at, "concrete")
            yield from material(member.steel if member else None, Rebar, *at, "steel")
        if isinstance(support, Bent):
            yield from unknown_column_names(support, bridge, ("supports", index, "columns"))
        for key, known in (("section", bridge.sections), ("soil", bridge.soils)):
            used = getattr(support.foundation, key, None)
            if used is not None and used not in known:
                at = ("supports", index, "foundation", key)
                yield Fault(f"there is no {key} named '{used}'", suggest(used, known), *at)
    yield from _repeats([support.name for support in bridge.supports], "supports")
    yield from _repeats([record.name for record in bridge.motions.records], "motions", "records")
    yield from _repeats(list(bridge.codes), "codes")


def _repeats(names: list[str], *path: str) -> Iterator[Fault]:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            yield Fault(
                f"the name '{name}' is used twice", "give each its own name, in quotes if it holds a #", *path, index
            )
        seen.add(name)


def _layout(bridge: Bridge) -> Iterator[Fault]:
    count = len(bridge.supports)
    if bridge.deck is None:
        if count > 1 or bridge.abutments:
            yield Fault(
                "these supports carry no deck",
                "add 'deck', or describe a lone pier: one bent with a 'weight'",
                "supports",
            )
        return
    try:
        spans = len(bridge.spans)
    except Fault as fault:
        yield fault
        return
    if count != spans + 1:
        yield Fault(
            f"{spans} spans need {spans + 1} supports, not {count}",
            "list one support at each end of every span",
            "supports",
        )


def _supports(bridge: Bridge) -> Iterator[Fault]:
    for index, support in enumerate(bridge.supports):
        yield from foundation_faults(bridge, support)
        if isinstance(support, Bent):
            yield from _bent(bridge, support, ("supports", index))


def _bent(bridge: Bridge, bent: Bent, at: KeyPath) -> Iterator[Fault]:
    columns = bent.columns
    yield from column_faults(bridge, bent)
    yield from frame_faults(bridge, bent)
    if bridge.deck is None:
        if bent.weight is None:
            yield Fault("a lone pier needs a weight", "add 'weight', the load at the column top", *at)
        return
    room = bent.cap.depth if bent.cap else 0.0
    if bent.monolithic:
        room += max(span.depth for span in bridge.spans_at(bent))
    if room and (columns.anchorage.cap or 0) > room:
        fix = "shorten the anchorage, or deepen the cap with 'cap: {depth: ..., weight: ...}'"
        yield Fault("the bars would stand out of the cap", fix, *at, "columns", "anchorage", "cap")


def _overlaps(bridge: Bridge) -> Iterator[Fault]:
    for index, span in enumerate(bridge.spans):
        start, end = bridge.supports[index : index + 2]
        lines = [(0.0, start.skew, start.name), (span.length, end.skew, end.name)]
        for number, hinge in enumerate(span.hinges, 1):
            which = f"hinge {number}" if len(span.hinges) > 1 else "the hinge"
            lines.insert(number, (hinge.at, hinge.skew, f"{which} of span {index + 1}"))
        for (near, first, name), (far, second, other) in pairwise(lines):
            if max(span.at(near).width, span.at(far).width) / 2 * abs(math.tan(first) - math.tan(second)) >= far - near:
                yield Fault(
                    f"{name} and {other} cross within the deck's width", "check their skews", "supports", index + 1
                )
    if sum(abs(span.length * span.curvature) for span in bridge.spans) > 1.5 * math.pi:
        yield Fault("the bridge turns through over 270 degrees", "check the radius and its unit", "deck", "radius")
