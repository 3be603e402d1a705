"""Ground motions: one to three records that act together."""

import hashlib
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.motions import MOST_HISTORIES, Components, MotionFiles, Synthetic
from quakespan.hazard.folder import read_folder
from quakespan.hazard.formats import read_record
from quakespan.hazard.matching import synthetic
from quakespan.hazard.record import Record
from quakespan.hazard.response import together
from quakespan.hazard.shape import Array, Spectrum
from quakespan.hazard.spectra import site_spectrum
from quakespan.hazard.suite_file import read_suite
from quakespan.inputs.errors import Fault, InputError, suggest

USUAL_VERTICAL_RATIO = 2 / 3  # of the horizontal spectrum


@dataclass(frozen=True)
class Motion:
    name: str
    records: dict[str, Record]  # by direction
    scale: float = 1.0
    supports: dict[str, dict[str, Record]] = field(default_factory=dict)  # by name and direction; never turned
    origin: Literal["given", "candidate", "synthetic"] = "given"
    notes: tuple[str, ...] = ()  # for the first screen
    family: str = ""  # the name of the first motion that differs from this one by no more than an angle
    angle: float = 0.0  # by which `records` are turned from those of `unturned`
    unturned: "Motion | None" = None

    @property
    def source(self) -> "Motion":
        """As its files give it, before any angle."""
        return self.unturned or self

    @property
    def every_record(self) -> list[Record]:
        return [record for records in (self.records, *self.supports.values()) for record in records.values()]

    @property
    def duration(self) -> float:
        return max(record.duration for record in self.every_record)

    @property
    def horizontal(self) -> list[Record]:
        return [self.records[direction] for direction in DIRECTIONS if direction in self.records]

    def turned(self, angle: float, name: str) -> "Motion":
        """Its longitudinal record then acts at `angle` from x towards y."""
        return replace(self, name=name, records=_turned(self.records, angle), angle=angle, unturned=self)


def turn(x: Array, y: Array, angle: float) -> tuple[Array, Array]:
    """From x towards y."""
    cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)  # so that a right angle is exact
    return cos * x - sin * y, sin * x + cos * y


def _turned(records: dict[str, Record], angle: float) -> dict[str, Record]:
    present = [records[direction] for direction in DIRECTIONS if direction in records]
    if not angle or not present:
        return records
    step, rows = together(present[0], present[-1])
    x, y = (row * (direction in records) for row, direction in zip(rows, DIRECTIONS, strict=True))
    files = " and ".join(dict.fromkeys(record.file for record in present))
    values = dict(zip(DIRECTIONS, turn(x, y, angle), strict=True))
    turned: dict[str, Record] = {key: Record(files, step, each) for key, each in values.items() if each.any()}
    return turned | {key: record for key, record in records.items() if key == "vertical"}


def read_motions(bridge: Bridge) -> list[Motion]:
    """At each angle, with every candidate of `select`, and not yet fitted: `app.suite` chooses and fits them."""
    keys, sources = bridge.motions, list(_sources(bridge))
    if len(sources) * len(keys.angles) > MOST_HISTORIES:
        message = f"{len(sources):,} motions at {len(keys.angles)} angles are over the limit of {MOST_HISTORIES:,}"
        raise _error(bridge, message, "give fewer, or split them among several runs")
    _require_fittable(bridge, [motion for motion, _ in sources])
    motions: dict[str, Motion] = {}
    families: dict[tuple[str, float], str] = {}
    first_use: dict[str, str] = {}
    for source, own_angle in sources:
        content = _digest(source)
        family = families.setdefault((content, abs(source.scale)), source.name)
        if source.origin == "candidate" and content in first_use:
            continue
        repeats = first_use.setdefault(content, source.name) != family
        note = ("Some motions are the same records at another scale, yet count as motions of their own.",) * repeats
        source = replace(source, family=family, notes=source.notes + note)
        for angle in keys.angles:
            name = f"{source.name} at {math.degrees(angle):.6g} deg" if len(keys.angles) > 1 else source.name
            if name in motions:
                raise _error(bridge, f"two motions are named '{name}'", "give each its own name")
            motions[name] = source.turned(own_angle + angle, name)
    candidates = {motion.family for motion in motions.values() if motion.origin == "candidate"}
    if keys.select and len(candidates) < keys.select.count:
        message = f"only {len(candidates)} of the folder's pairs repeat no other motion"
        raise _error(bridge, message, "lower 'count', or add records", "select", "count")
    return list(motions.values())


def history_count(bridge: Bridge, motions: list[Motion]) -> int:
    """How many of those of `read_motions` will be run."""
    keys = bridge.motions
    chosen = keys.select.count * len(keys.angles) if keys.select and motions else 0
    return chosen + sum(motion.origin != "candidate" for motion in motions)


def _sources(bridge: Bridge) -> Iterator[tuple[Motion, float]]:
    """Each motion as its files give it, and its own angle."""
    keys = bridge.motions
    yield from ((_listed(bridge, index, each), each.angle) for index, each in enumerate(keys.records))
    if keys.suite:
        path, taken = bridge.source.find(keys.suite, "motions", "suite"), {each.name for each in keys.records}
        yield from ((Motion(row.name, row.records, row.scale), row.angle) for row in read_suite(path, taken))
    if keys.select:
        try:
            found, notes = read_folder(bridge.source.folder, keys.select)
        except Fault as fault:
            raise _error(bridge, fault.message, fault.cure, "select", *fault.path) from None
        yield from ((Motion(name, records, origin="candidate", notes=notes), 0.0) for name, records in found.items())
    if keys.synthetic:
        yield from ((motion, 0.0) for motion in _synthesised(bridge, keys.synthetic))


def _listed(bridge: Bridge, index: int, keys: MotionFiles) -> Motion:
    read_once = cache(read_record)

    def read(components: Components, *at: str) -> dict[str, Record]:
        return {
            direction: read_once(path, each.channel, each.dt, each.unit)
            for direction, each in components.files.items()
            for path in [bridge.source.find(each.file, "motions", "records", index, *at, direction)]
        }

    known = [support.name for support in bridge.supports]
    for name in keys.supports:
        if name not in known:
            at = ("records", index, "supports", name)
            raise _error(bridge, f"there is no support named '{name}'", suggest(name, known), *at)
    supports = {name: read(own, "supports", name) for name, own in keys.supports.items()}
    return Motion(keys.name, read(keys), keys.scale, supports)


def _synthesised(bridge: Bridge, keys: Synthetic) -> Iterator[Motion]:
    """Each has a stream of its own, so a larger count keeps the earlier motions."""
    if (target := site_spectrum(bridge)) is None:
        raise _error(bridge, "motions cannot be synthesised: the site has no spectrum", "supply it", "synthetic")
    for number in range(1, keys.count + 1):
        records: dict[str, Record] = {
            direction: synthetic("synthetic", [keys.seed % 2**64, number, axis], target, keys.duration)
            for axis, direction in enumerate(DIRECTIONS)
        }
        yield Motion(f"synthetic {number}", records, origin="synthetic")


def with_synthetic_vertical(bridge: Bridge, motion: Motion, number: int, horizontal: Spectrum) -> Motion:
    """Adds a third record to the synthetic motion of this number."""
    keys, ratio = bridge.motions.synthetic, bridge.site.vertical_ratio or USUAL_VERTICAL_RATIO
    assert keys is not None
    seed = [keys.seed % 2**64, number, AXIS["vertical"]]
    vertical = synthetic("synthetic", seed, lambda periods: ratio * horizontal(periods), keys.duration)
    return replace(motion, records={**motion.records, "vertical": vertical})


def _require_fittable(bridge: Bridge, motions: list[Motion]) -> None:
    keys = bridge.motions
    if keys.fit == "none" and not keys.select:
        return
    if site_spectrum(bridge) is None:
        message = f"motions cannot be {'chosen' if keys.select else 'fitted'}: the site has no spectrum"
        raise _error(bridge, message, "supply it", "select" if keys.select else "fit")
    if keys.fit != "none" and (upright := [motion.name for motion in motions if not motion.horizontal]):
        message = f"motions cannot be fitted: '{upright[0]}' has no horizontal component"
        raise _error(bridge, message, "supply it, or set 'fit: none'", "fit")


def _digest(motion: Motion) -> str:
    """Alike for the same horizontal records, whichever way round they are."""
    records = [*(motion.horizontal or motion.records.values()), *motion.every_record[len(motion.records) :]]
    digests = {hashlib.sha256(abs(each.acceleration_g).tobytes()).hexdigest() for each in records}
    return "".join(sorted(digests)) + "vertical" * (not motion.horizontal)


def _error(bridge: Bridge, message: str, cure: str, *path: str | int) -> InputError:
    return bridge.source.error(Fault(message, cure, "motions", *path))
