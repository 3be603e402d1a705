"""Read a description's ground motions, each of one to three records that act together."""

import hashlib
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS
from quakespan.bridge.keys.motions import MOST_HISTORIES, Components, MotionFiles, MotionSequence, Synthetic
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.folder import read_folder
from quakespan.hazard.formats import read_record
from quakespan.hazard.matching import synthetic
from quakespan.hazard.record import Record
from quakespan.hazard.response import on_common_step
from quakespan.hazard.sequences import Event, joined
from quakespan.hazard.spectra import site_spectrum
from quakespan.hazard.suite_file import read_suite
from quakespan.inputs.errors import Fault, InputError, suggest

USUAL_VERTICAL_RATIO = 2 / 3  # of the horizontal spectrum


@dataclass(frozen=True)
class Motion:
    """One ground motion: up to three records that act together, with their scale and angle of incidence."""

    name: str
    records: dict[str, Record]  # by direction
    scale: float = 1.0
    supports: dict[str, dict[str, Record]] = field(
        default_factory=dict
    )  # own records by support and direction; not rotated
    # A "candidate" is from the folder of `motions.select`, and may not be chosen.
    origin: Literal["given", "candidate", "synthetic"] = "given"
    notes: tuple[str, ...] = ()  # warnings for the user
    family: str = ""  # the name of the first motion that differs from this one by no more than an angle
    angle: float = 0.0  # rad, by which `records` are rotated from those of `unturned`
    unturned: "Motion | None" = None
    events: dict[str, float] = field(default_factory=dict)  # of a sequence: when each earthquake starts, by its name

    @property
    def source(self) -> "Motion":
        """The motion as its files give it, before any angle of incidence is applied."""
        return self.unturned or self

    @property
    def every_record(self) -> list[Record]:
        """All the motion's records, including those of single supports."""
        return [record for records in (self.records, *self.supports.values()) for record in records.values()]

    @property
    def duration(self) -> float:
        """The duration of the longest record, in s."""
        return max(record.duration for record in self.every_record)

    @property
    def horizontal(self) -> list[Record]:
        """The horizontal records, with the longitudinal one first."""
        return [self.records[direction] for direction in DIRECTIONS if direction in self.records]

    def turned(self, angle: float, name: str) -> "Motion":
        """Return a copy named `name`, rotated so that its longitudinal record acts at `angle` from x towards y."""
        return replace(self, name=name, records=_turned(self.records, angle), angle=angle, unturned=self)


def turn(x: Array, y: Array, angle: float) -> tuple[Array, Array]:
    """Rotate the vectors (x, y) by `angle` in radians, from x towards y."""
    cos, sin = round(math.cos(angle), 15), round(math.sin(angle), 15)  # so that a right angle is exact
    return cos * x - sin * y, sin * x + cos * y


def _turned(records: dict[str, Record], angle: float) -> dict[str, Record]:
    present = [records[direction] for direction in DIRECTIONS if direction in records]
    if not angle or not present:
        return records
    step, rows = on_common_step(present[0], present[-1])
    x, y = (row if direction in records else 0.0 * row for row, direction in zip(rows, DIRECTIONS, strict=True))
    files = " and ".join(dict.fromkeys(record.file for record in present))
    values = dict(zip(DIRECTIONS, turn(x, y, angle), strict=True))
    turned: dict[str, Record] = {key: Record(files, step, each) for key, each in values.items() if each.any()}
    return turned | {key: record for key, record in records.items() if key == "vertical"}


def read_motions(bridge: Bridge) -> list[Motion]:
    """Read or synthesise all of a description's motions, each at every angle of incidence.

    They include every candidate of `select`, and are not yet fitted: a run's suite chooses and fits them.
    """
    keys = bridge.motions
    sources = list(_sources(bridge))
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
        notes = source.notes
        if first_use.setdefault(content, source.name) != family:
            notes += ("Some motions are the same records at another scale, yet count as motions of their own.",)
        source = replace(source, family=family, notes=notes)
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
    """Count the response histories that will be run for these motions, once `select` has chosen among them."""
    keys = bridge.motions
    chosen = keys.select.count * len(keys.angles) if keys.select and motions else 0
    return chosen + sum(motion.origin != "candidate" for motion in motions)


def _sources(bridge: Bridge) -> Iterator[tuple[Motion, float]]:
    """Yield each motion as its files give it, with its own angle of incidence."""
    keys = bridge.motions
    yield from ((_listed(bridge, index, each), each.angle) for index, each in enumerate(keys.records))
    yield from ((_sequence(bridge, index, each), 0.0) for index, each in enumerate(keys.sequences))
    if keys.suite:
        path = bridge.source.find(keys.suite, "motions", "suite")
        taken = {each.name for each in keys.records}
        yield from ((Motion(row.name, row.records, row.scale), row.angle) for row in read_suite(path, taken))
    if keys.select:
        try:
            pairs, notes = read_folder(bridge.source.folder, keys.select)
        except Fault as fault:
            raise _error(bridge, fault.message, fault.fix, "select", *fault.path) from None
        yield from ((Motion(name, records, origin="candidate", notes=notes), 0.0) for name, records in pairs.items())
    if keys.synthetic:
        yield from ((motion, 0.0) for motion in _synthesised(bridge, keys.synthetic))


def _read(bridge: Bridge, components: Components, reader: Callable[..., Record], *at: str | int) -> dict[str, Record]:
    """Read the record of each direction that has one. `at` is the key path of the components, below `motions`."""
    return {
        direction: reader(bridge.source.find(each.file, "motions", *at, direction), each.channel, each.dt, each.unit)
        for direction, each in components.files.items()
    }


def _sequence(bridge: Bridge, index: int, keys: MotionSequence) -> Motion:
    events = [
        Event(event.name, _read(bridge, event, read_record, "sequences", index, "records", number), event.scale)
        for number, event in enumerate(keys.records)
    ]
    records, starts = joined(events, keys.rest)
    return Motion(keys.name, records, events=starts)


def _listed(bridge: Bridge, index: int, keys: MotionFiles) -> Motion:
    read_once = cache(read_record)

    def read(components: Components, *at: str) -> dict[str, Record]:
        return _read(bridge, components, read_once, "records", index, *at)

    known = [support.name for support in bridge.supports]
    for name in keys.supports:
        if name not in known:
            at = ("records", index, "supports", name)
            raise _error(bridge, f"there is no support named '{name}'", suggest(name, known), *at)
    supports = {name: read(own, "supports", name) for name, own in keys.supports.items()}
    return Motion(keys.name, read(keys), keys.scale, supports)


def _synthesised(bridge: Bridge, keys: Synthetic) -> Iterator[Motion]:
    """Generate the synthetic motions. Each has its own random stream, so a larger count keeps the earlier ones."""
    if (target := site_spectrum(bridge)) is None:
        raise _error(bridge, "motions cannot be synthesised: the site has no spectrum", "supply it", "synthetic")
    for number in range(1, keys.count + 1):
        records: dict[str, Record] = {
            direction: synthetic("synthetic", [keys.seed % 2**64, number, axis], target, keys.duration)
            for axis, direction in enumerate(DIRECTIONS)
        }
        yield Motion(f"synthetic {number}", records, origin="synthetic")


def with_synthetic_vertical(bridge: Bridge, motion: Motion, number: int, horizontal: Spectrum) -> Motion:
    """Return the synthetic motion of this `number` with a vertical record, matched to a share of `horizontal`."""
    keys = bridge.motions.synthetic
    ratio = bridge.site.vertical_ratio or USUAL_VERTICAL_RATIO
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
    if keys.fit != "none" and (vertical_only := [motion.name for motion in motions if not motion.horizontal]):
        message = f"motions cannot be fitted: '{vertical_only[0]}' has no horizontal component"
        raise _error(bridge, message, "supply it, or set 'fit: none'", "fit")


def _digest(motion: Motion) -> str:
    """Hash a motion's records, so that motions with the same horizontal records, in either order or sign, are equal."""
    records = [*(motion.horizontal or motion.records.values()), *motion.every_record[len(motion.records) :]]
    digests = {hashlib.sha256(abs(each.acceleration_g).tobytes()).hexdigest() for each in records}
    return "".join(sorted(digests)) + ("" if motion.horizontal else "vertical")


def _error(bridge: Bridge, message: str, fix: str, *path: str | int) -> InputError:
    return bridge.source.error(Fault(message, fix, "motions", *path))
