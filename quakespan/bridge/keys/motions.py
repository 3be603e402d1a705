"""The keys of `motions`."""

import math
import re
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, Tag, model_validator

from quakespan.bridge.keys.fields import WORD_OR_MAPPING, Angle, Count, FileName, Keys, Name, Number, Time
from quakespan.bridge.keys.variation import Variation
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.inputs.units import GRAVITY

MOST_HISTORIES = 5000  # motions times angles

_IN_G = {"g": 1.0, "%g": 0.01, "mg": 0.001, "g/10": 0.1, "gal": 0.01 / GRAVITY}
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "inch": 0.0254, "ft": 0.3048}


def acceleration_unit(text: str) -> float:
    """Its value in g."""
    word = re.sub(r"[\s^*·]", "", text[:40].lower().replace("²", "2").replace("⁻", "-")).replace("sec", "s")
    if (known := _IN_G.get(re.sub(r"(?<=[gl])['’]?s$", "", word))) is not None:
        return known
    if (found := re.fullmatch(r"([a-z]+?)(/s2|/s/s|/ss|s-2)", word)) and found[1] in _METRES:
        return _METRES[found[1]] / GRAVITY
    kind = "displacement" if word in _METRES else "velocity" if word.removesuffix("/s") in _METRES else ""
    message = f"{text[:40]!r} is " + (f"a unit of {kind}, not" if kind else "not a unit") + " of acceleration"
    raise Fault(message, "use one of: g, %g, mg, m/s2, cm/s2, gal, mm/s2, in/s2, ft/s2")


def _known_unit(text: str) -> str:
    acceleration_unit(text)
    return text


class _Unstated(Keys):
    dt: Time | None = None
    """The time step, for a file that does not state it."""
    unit: Annotated[str, AfterValidator(_known_unit)] | None = None
    """Such as g or cm/s2, for a file that does not state it."""


class RecordFile(_Unstated):
    file: FileName
    """An accelerogram, in any format that `quakespan record` reads."""
    channel: Name | None = None
    """Its name or its number, in a file that holds several."""


Component = Annotated[Annotated[FileName, Tag("<word>")] | Annotated[RecordFile, Tag("<mapping>")], WORD_OR_MAPPING]


class Components(Keys):
    longitudinal: Component | None = None
    """The record along x: a file, or a mapping with `file`."""
    transverse: Component | None = None
    """The record along y."""
    vertical: Component | None = None
    """The record along z."""

    @property
    def files(self) -> dict[str, RecordFile]:
        """By direction."""
        named = {"longitudinal": self.longitudinal, "transverse": self.transverse, "vertical": self.vertical}
        return {key: RecordFile(file=each) if isinstance(each, str) else each for key, each in named.items() if each}

    @model_validator(mode="after")
    def _shakes(self) -> Self:
        if not self.files:
            whose = ", for the supports that have none of their own" * bool(getattr(self, "supports", None))
            raise Fault("this record names no file", f"add 'longitudinal', 'transverse' or 'vertical'{whose}")
        return self

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        for direction, each in self.files.items():
            yield (direction,) if isinstance(getattr(self, direction), str) else (direction, "file"), each.file


class MotionFiles(Components):
    name: Name
    """Of its history in the results."""
    scale: Annotated[Number, Field(ge=-100, le=100)] = 1.0
    """On all its records, after any fit."""
    angle: Angle = 0.0
    """At which its longitudinal record acts, from x towards y."""
    supports: dict[Name, Components] = {}
    """By the name of a support: its own records, in place of those above in the same direction."""

    @model_validator(mode="after")
    def _moves(self) -> Self:
        if self.scale == 0:
            raise Fault("a scale of 0 is no motion", "give another scale, or remove the record", "scale")
        return self


class Synthetic(Keys):
    count: Annotated[Count, Field(le=1000)]
    """How many pairs to make."""
    seed: Annotated[int, Field(strict=True)] = 0
    """The same seed gives the same motions."""
    duration: Time = 10.0
    """Of the steady shaking, between its rise and its decay."""

    @model_validator(mode="after")
    def _lasts(self) -> Self:
        if not 2 <= self.duration <= 120:
            raise Fault("the steady shaking may last 2 to 120 s", "correct it, or remove it for 10 s", "duration")
        return self


class Selection(_Unstated):
    folder: FileName
    """Of records in any formats, which are paired by their headers or names."""
    count: Annotated[Count, Field(le=1000)]
    """How many of its pairs of records to take: those that fit the design spectrum best."""


class Motions(Keys):
    records: list[MotionFiles] = []
    """Motions named one by one."""
    suite: FileName | None = None
    """A CSV file with the columns name, h1, h2 and vertical."""
    select: Selection | None = None
    """Motions chosen from a folder of records."""
    synthetic: Synthetic | None = None
    """Motions made from a seed to follow the design spectrum: pairs, with a vertical where a code needs one."""
    fit: Literal["none", "scale", "match"] = "none"
    """To the design spectrum: by one factor for each motion, or by changing its records."""
    rule: Literal["code", "geometric-mean", "ntc-2008", "ec8"] = "code"
    """That the suite's spectrum is held to. `code` is the first code's, and then each listed code's level."""
    period_range: Annotated[list[Time], Field(min_length=2, max_length=2)] | None = None
    """Over which to fit. It can only widen the range of a code's rule."""
    angles: Annotated[list[Angle], Field(min_length=1, max_length=360)] = [0.0]
    """Of incidence, from x towards y. Every motion is run at each."""
    variation: Variation | None = None
    """How each motion differs from support to support."""

    @model_validator(mode="after")
    def _agrees(self) -> Self:
        if self.period_range and not 0.02 <= self.period_range[0] <= self.period_range[1] / 1.2 <= 20 / 1.2:
            cure = "give two periods from 0.02 to 20 s, the second a fifth longer at least"
            raise Fault("this is not a range of periods", cure, "period_range")
        if len({round(math.degrees(angle), 3) % 360 for angle in self.angles}) < len(self.angles):
            raise Fault("an angle is given twice", "give each once", "angles")
        made = sum(each.count for each in (self.select, self.synthetic) if each)
        if (len(self.records) + made) * len(self.angles) > MOST_HISTORIES:
            raise Fault(f"these are over {MOST_HISTORIES:,} histories", "split them among several runs")
        if self.fit == "match" and (varied := [record.name for record in self.records if record.supports]):
            message = f"matching would lose the differences between the supports' records of '{varied[0]}'"
            raise Fault(message, "use 'fit: scale' or 'fit: none'", "fit")
        return self

    @property
    def any(self) -> bool:
        return bool(self.records or self.suite or self.select or self.synthetic)

    def file_keys(self) -> Iterator[tuple[KeyPath, str]]:
        """Each key that holds a path, with the path."""
        if self.suite:
            yield ("suite",), self.suite
        if self.select:
            yield ("select", "folder"), self.select.folder
        for index, record in enumerate(self.records):
            yield from ((("records", index, *key), name) for key, name in record.file_keys())
            for support, own in record.supports.items():
                yield from ((("records", index, "supports", support, *key), name) for key, name in own.file_keys())
