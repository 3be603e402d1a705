"""How the deck's cross-section changes along a span: by haunches, by a taper in plan, or from station to station."""

import math
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from quakespan.bridge.deck_section import DeckSection, SectionMaker
from quakespan.bridge.keys.deck import DeckProperties, Haunch, SectionChanges, Station
from quakespan.inputs.errors import Fault, KeyPath

_THICKNESSES = ("slab", "web", "soffit")
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))  # places and weights
_MOST_CHANGE = 500.0  # of a given property along a span; more is a wrong unit
_SAME_PLACE = 1e-6  # of the span


@dataclass(frozen=True)
class KnownSection:
    """A cross-section that the description gives, from which those around it are interpolated."""

    distance: float  # from the span's start
    section: DeckSection
    other_load: float  # the dead load per length, less the section's self-weight
    vertex: bool = False  # whether the soffit leaves it on a parabola that is level here


@dataclass(frozen=True)
class Variation:
    """The cross-section and the dead load all along a span in which they vary."""

    maker: SectionMaker
    known: tuple[KnownSection, ...]  # in order, from the span's start to its end

    def section(self, distance: float) -> DeckSection:
        """Give the cross-section at a distance from the span's start."""
        return self._at(distance).section

    def weight(self, distance: float) -> float:
        """Give the dead load per length at a distance from the span's start."""
        here = self._at(distance)
        return here.section.self_weight + here.other_load

    def integral(self, of: Callable[[float], float], near: float, far: float) -> float:
        """Integrate a function of the distance between two distances, piece by piece between the known sections."""
        cuts = [near, *(each.distance for each in self.known if near < each.distance < far), far]
        return sum(share * (b - a) * of(a + place * (b - a)) for a, b in pairwise(cuts) for place, share in _GAUSS)

    def _at(self, distance: float) -> KnownSection:
        index = bisect_right(self.known[1:-1], distance, key=lambda each: each.distance)
        near, far = self.known[index : index + 2]
        along = share = min(max((distance - near.distance) / (far.distance - near.distance), 0.0), 1.0)
        if near.vertex:
            share = along**2
        elif far.vertex:
            share = 1 - (1 - along) ** 2
        first, last = near.section, far.section
        width, depth = _between(first.width, last.width, along), _between(first.depth, last.depth, share)
        if first.shape and last.shape:
            sizes = {
                key: _between(size, getattr(last.shape, key), along if key == "spacing" else share)
                for key in (*_THICKNESSES, "spacing")
                if (size := getattr(first.shape, key))
            }
            section = self.maker.shaped(first.shape.model_copy(update=sizes), width, depth)
        else:
            section = self.maker.given(_properties_between(first, last, share), width, depth)
        return KnownSection(distance, section, _between(near.other_load, far.other_load, share))


def _between(first: float, last: float, share: float) -> float:
    return first + share * (last - first)


def _properties_between(first: DeckSection, last: DeckSection, share: float) -> DeckProperties:
    """Interpolate given properties: `i_vertical` and `j` as powers of the depth, and the rest in proportion to it."""
    near, far = vars(first.properties), vars(last.properties)
    values: dict[str, Any] = {key: _between(near[key], far[key], share) for key in near}
    if not math.isclose(first.depth, last.depth, rel_tol=1e-6):
        power = math.log(_between(first.depth, last.depth, share) / first.depth) / math.log(last.depth / first.depth)
        values.update({key: near[key] * (far[key] / near[key]) ** power for key in ("i_vertical", "j")})
    return DeckProperties.model_construct(**values)


@dataclass(frozen=True)
class VariationBuilder:
    """Builds a span's variation from its own section and the keys that change it. Its methods raise `Fault`."""

    maker: SectionMaker
    own: DeckSection
    weight: float  # all dead load per length, where the section is the span's own
    end_width: float | None
    path: KeyPath  # of the span

    def tapered(self) -> Variation:
        """Build the variation of a span that changes only in width."""
        return Variation(self.maker, (self._plain(0.0), self._plain(self.maker.length)))

    def by_stations(self, stations: list[Station]) -> Variation:
        """Build the variation through some stations. An end that has none takes the span's own section."""
        length = self.maker.length
        known = [
            self._changed(each.at, each, each.width or self.own.width, (*self.path, "stations", index))
            for index, each in enumerate(stations)
        ]
        if known[0].distance > _SAME_PLACE * length:
            known.insert(0, self._plain(0.0))
        if known[-1].distance < (1 - _SAME_PLACE) * length:
            known.append(self._plain(length))
        return Variation(self.maker, tuple(known))

    def haunched(self, haunch: Haunch, ends: str, path: KeyPath) -> Variation:
        """Build the variation with a haunch at the span's `start`, its `end` or `both`. `path` is the haunch's."""
        length = self.maker.length
        reach = haunch.length or length / 2
        room = length / 2 if ends == "both" else length
        if haunch.depth < self.own.depth:
            fix = "give the depth over the support here, and that between the haunches as the deck's 'depth'"
            raise Fault("the haunch is shallower than the deck", fix, *path, "depth")
        if reach > room * (1 + _SAME_PLACE):
            message = f"the haunch is longer than the {room:.4g} m that a span of {length:.4g} m has for it"
            raise Fault(message, "shorten it, or give that span a 'haunch' of its own", *path, "length")
        if haunch.flat >= reach * (1 - _SAME_PLACE):
            raise Fault("the haunch has no length in which to slope", "shorten 'flat'", *path, "flat")

        def one_end(distance: Callable[[float], float], *, haunched: bool) -> list[KnownSection]:
            """List the sections from a support into the span."""
            if not haunched:
                return [self._plain(distance(0.0))]
            deep = [distance(each) for each in sorted({0.0, haunch.flat})]
            toe = replace(self._plain(distance(reach)), vertex=haunch.form == "parabolic")
            return [*(self._changed(at, haunch, self._width(at), path) for at in deep), toe]

        start = one_end(lambda distance: distance, haunched=ends != "end")
        end = one_end(lambda distance: length - distance, haunched=ends != "start")
        if end[-1].distance - start[-1].distance < 4 * _SAME_PLACE * length:
            (start if ends == "end" else end).pop()
        return Variation(self.maker, (*start, *reversed(end)))

    def _width(self, distance: float) -> float:
        return _between(self.own.width, self.end_width or self.own.width, distance / self.maker.length)

    def _plain(self, distance: float) -> KnownSection:
        if self.end_width and not self.own.shape:
            fix = "give 'stations', each with its 'width' and 'properties'"
            raise Fault(
                "only a deck with a 'shape' knows its properties at another width", fix, *self.path, "end_width"
            )
        unchanged = SectionChanges.model_construct()
        return self._changed(distance, unchanged, self._width(distance), (*self.path, "end_width"))

    def _changed(self, distance: float, changes: SectionChanges, width: float, path: KeyPath) -> KnownSection:
        try:
            section = self._section(changes, width, getattr(changes, "depth", None) or self.own.depth)
            if section.properties.area != self.own.properties.area and not self.maker.slab.unit_weight:
                changes.require("weight", why="a change of section in a deck with no named material")
        except Fault as fault:
            raise Fault(fault.message, fault.fix, *path, *fault.path) from None
        other_load = changes.weight - section.self_weight if changes.weight else self.weight - self.own.self_weight
        if other_load + section.self_weight <= 0:
            raise Fault("the deck would weigh nothing here", "give its 'weight' here", *path)
        return KnownSection(distance, section, other_load)

    def _section(self, changes: SectionChanges, width: float, depth: float) -> DeckSection:
        own = self.own
        if own.shape is None:
            changes.forbid(*_THICKNESSES, why="a deck with its properties given")
            if not (math.isclose(width, own.width) and math.isclose(depth, own.depth)):
                changes.require("properties", why="a change of size in a deck with no 'shape'")
            properties = changes.properties or own.properties
            if properties.centroid > depth:
                fix = "give its height above the soffit here, which is less than the depth"
                raise Fault("the centroid lies above the deck", fix, "properties", "centroid")
            for key, value in vars(properties).items():
                if not 1 / _MOST_CHANGE <= (ratio := value / getattr(own.properties, key)) <= _MOST_CHANGE:
                    message = f"this is not plausible: it is {ratio:.3g} times the span's own"
                    raise Fault(message, "check it, and the units", "properties", key)
            return self.maker.given(properties, width, depth)
        absent = [key for key in _THICKNESSES if getattr(own.shape, key) is None]
        changes.forbid("properties", *absent, why=f"a {own.shape.type} deck")
        if own.shape.girder and not math.isclose(depth, own.depth):
            raise Fault("a standard girder has one depth", "describe it as an 'i-girder'", "depth")
        sizes = {key: size for key in _THICKNESSES if (size := getattr(changes, key))}
        if own.shape.spacing and own.shape.girders and own.shape.girders > 1:
            sizes["spacing"] = own.shape.spacing + (width - own.width) / (own.shape.girders - 1)
        return self.maker.shaped(own.shape.model_copy(update=sizes), width, depth)
