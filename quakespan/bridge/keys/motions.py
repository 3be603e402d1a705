"""The keys of `motions`: the ground motions for response histories, and how they are fitted to the spectrum."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, Tag, model_validator

from quakespan.bridge.keys.fields import WORD_OR_MAPPING, Angle, Count, FileName, Keys, Name, Number, Time
from quakespan.bridge.keys.variation import Variation
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.inputs.units import acceleration_unit

MOST_HISTORIES = 5000  # motions times angles


def _known_unit(text: str) -> str:
    acceleration_unit(text)
    return text


class _Unstated(Keys):
    """The time step and unit of record files that do not state their own."""

    dt: Time | None = None
    """The time step, for a file that does not state it."""
    unit: Annotated[str, AfterValidator(_known_unit)] | None = None
    """The unit of acceleration, such as g or cm/s2, for a file that does not state it."""


class RecordFile(_Unstated):
    """One accelerogram in a file, with whatever the file does not state."""

    file: FileName
    """The accelerogram's file, in any format that `quakespan record` reads."""
    channel: Name | None = None
    """The name or number of the channel, in a file that holds several."""


Component = Annotated[Annotated[FileName, Tag("<word>")] | Annotated[RecordFile, Tag("<mapping>")], WORD_OR_MAPPING]


class Components(Keys):
    """The components of one ground motion: a record for any of the three directions."""

    longitudinal: Component | None = None
    """The record applied longitudinally, along x: a file, or a mapping with `file`."""
    transverse: Component | None = None
    """The record applied transversely, along y: a file, or a mapping with `file`."""
    vertical: Component | None = None
    """The record applied vertically, along z: a file, or a mapping with `file`."""

    @property
    def files(self) -> dict[str, RecordFile]:
        """The record file of each direction that has one."""
        named = {"longitudinal": self.longitudinal, "transverse": self.transverse, "vertical": self.vertical}
        return {key: RecordFile(file=each) if isinstance(each, str) else each for key, each in named.items() if each}

    @model_validator(mode="after")
    def _names_a_file(self) -> Self:
        if not self.files:
            fix = "add 'longitudinal', 'transverse' or 'vertical'"
            if getattr(self, "supports", None):
                fix += ", for the supports that have none of their own"
            raise Fault("this record names no file", fix)
        return self

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        """Yield the path of each key that names a file, with that file's name."""
        for direction, each in self.files.items():
            is_bare_name = isinstance(getattr(self, direction), str)
            path = (direction,) if is_bare_name else (direction, "file")
            yield path, each.file


class MotionFiles(Components):
    """One ground motion, given by its record files."""

    name: Name
    """The name of its response history in the results. Default: record and its number."""
    scale: Annotated[Number, Field(ge=-100, le=100)] = 1.0
    """The scale factor on all its records, applied after any `fit`. Default: 1."""
    angle: Angle = 0.0
    """The angle of incidence of its longitudinal record, from x towards y. Default: 0."""
    supports: dict[Name, Components] = {}
    """Records for single supports, by the support's name. Each replaces the motion's record in the same direction."""

    @model_validator(mode="after")
    def _scale_is_not_zero(self) -> Self:
        if self.scale == 0:
            raise Fault("a scale of 0 is no motion", "give another scale, or remove the record", "scale")
        return self


class SequenceEvent(Components):
    """One earthquake of a sequence, given by its record files."""

    name: Name
    """Its name in the results."""
    scale: Annotated[Number, Field(ge=-100, le=100)] = 1.0
    """The scale factor on all its records. Default: 1."""


class MotionSequence(Keys):
    """Several earthquakes in a row, run as one response history, so that each meets the damage of those before."""

    name: Name
    """The name of its response history in the results."""
    records: Annotated[list[SequenceEvent], Field(min_length=2, max_length=20)]
    """The earthquakes, in order."""
    rest: Time = 20.0
    """The time of stillness after each, in which the bridge comes to rest. Default: 20 s."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        names = [event.name for event in self.records]
        if repeats := [index for index, name in enumerate(names) if name in names[:index]]:
            raise Fault(f"two earthquakes are named '{names[repeats[0]]}'", "rename one", "records", repeats[0], "name")
        if self.rest > 300:
            raise Fault("a rest is at most 300 s", "a few periods of the bridge will do", "rest")
        return self


class Synthetic(Keys):
    """Synthetic ground motions, generated to match the design spectrum."""

    count: Annotated[Count, Field(le=1000)]
    """The number of pairs of horizontal records to generate."""
    seed: Annotated[int, Field(strict=True)] = 0
    """The random seed: the same seed gives the same motions. Default: 0."""
    duration: Time = 10.0
    """The duration of steady strong shaking, between its rise and its decay. Default: 10 s."""

    @model_validator(mode="after")
    def _duration_in_range(self) -> Self:
        if not 2 <= self.duration <= 120:
            raise Fault("the steady shaking may last 2 to 120 s", "correct it, or remove it for 10 s", "duration")
        return self


class Selection(_Unstated):
    """A selection of the ground motions in a folder that best fit the design spectrum."""

    folder: FileName
    """The folder of records, in any formats. They are paired by their headers or their file names."""
    count: Annotated[Count, Field(le=1000)]
    """The number of pairs of records to select."""


class Motions(Keys):
    """The ground motions for response histories, and how they are fitted and applied."""

    records: list[MotionFiles] = []
    """Ground motions listed one by one, each with its record files."""
    sequences: Annotated[list[MotionSequence], Field(max_length=200)] = []
    """Earthquakes that follow each other, such as a main shock and its aftershocks."""
    suite: FileName | None = None
    """A suite of ground motions: a CSV file with the columns name, h1, h2 and vertical."""
    select: Selection | None = None
    """Ground motions selected from a folder of records."""
    synthetic: Synthetic | None = None
    """Motions generated to match the design spectrum: horizontal pairs, with a vertical where a code needs one."""
    fit: Literal["none", "scale", "match"] = "none"
    """How the motions are fitted to the design spectrum.

    `scale` applies one factor to each motion, and `match` alters its records. Default: `none`.
    """
    rule: Literal["code", "geometric-mean", "ntc-2008", "ec8"] = "code"
    """The rule that the suite's spectrum must satisfy.

    Default: `code`, which is the first listed code's rule, and then the level that each listed code requires.
    """
    period_range: Annotated[list[Time], Field(min_length=2, max_length=2)] | None = None
    """The shortest and longest period over which to fit. It can only widen the range of a code's rule."""
    angles: Annotated[list[Angle], Field(min_length=1, max_length=360)] = [0.0]
    """The angles of incidence, from x towards y. Every motion is run at each. Default: [0]."""
    variation: Variation | None = None
    """The spatial variation of the ground motion from support to support. Default: none."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.period_range and not 0.02 <= self.period_range[0] <= self.period_range[1] / 1.2 <= 20 / 1.2:
            fix = "give two periods from 0.02 to 20 s, the second a fifth longer at least"
            raise Fault("this is not a range of periods", fix, "period_range")
        if len({round(math.degrees(angle), 3) % 360 for angle in self.angles}) < len(self.angles):
            raise Fault("an angle is given twice", "give each once", "angles")
        made = sum(each.count for each in (self.select, self.synthetic) if each)
        if (len(self.records) + made) * len(self.angles) > MOST_HISTORIES:
            raise Fault(f"these are over {MOST_HISTORIES:,} histories", "split them among several runs")
        if self.sequences and self.fit != "none":
            raise Fault("a sequence cannot be fitted to the spectrum", "give each of its records a 'scale'", "fit")
        if self.fit == "match" and (varied := [record.name for record in self.records if record.supports]):
            message = f"matching would lose the differences between the supports' records of '{varied[0]}'"
            raise Fault(message, "use 'fit: scale' or 'fit: none'", "fit")
        return self

    @property
    def any(self) -> bool:
        """Whether the description gives any ground motions, by any means."""
        return bool(self.records or self.sequences or self.suite or self.select or self.synthetic)

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        """Yield the path of each key that names a file or a folder, with that name."""
        if self.suite:
            yield ("suite",), self.suite
        if self.select:
            yield ("select", "folder"), self.select.folder
        for index, sequence in enumerate(self.sequences):
            for number, event in enumerate(sequence.records):
                yield from ((("sequences", index, "records", number, *key), name) for key, name in event.file_keys())
        for index, record in enumerate(self.records):
            yield from ((("records", index, *key), name) for key, name in record.file_keys())
            for support, own in record.supports.items():
                yield from ((("records", index, "supports", support, *key), name) for key, name in own.file_keys())
