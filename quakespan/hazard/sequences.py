"""Several motions in a row, joined into one, so that a response history carries its damage from each to the next."""

import math
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.directions import AXIS
from quakespan.hazard.record import Record
from quakespan.hazard.sampling import on_grid
from quakespan.inputs.units import GRAVITY


@dataclass(frozen=True)
class Event:
    """One earthquake of a sequence: its name, its records by direction, and the factor on them."""

    name: str
    records: dict[str, Record]
    scale: float


def joined(events: list[Event], rest: float) -> tuple[dict[str, Record], dict[str, float]]:
    """Join scaled events, with `rest` seconds of stillness after each. Return the records, and each event's start."""
    every = [record for event in events for record in event.records.values()]
    step = min(record.step for record in every)
    pieces, starts, count = [], {}, 0
    for event in events:
        starts[event.name] = count * step
        duration = max(record.duration for record in event.records.values()) + rest
        pieces.append(event.scale * on_grid(event.records, step, step * math.ceil(duration / step)) / GRAVITY)
        count += len(pieces[-1])
    whole = np.concatenate(pieces)
    cautions = tuple(dict.fromkeys(text for record in every for text in record.cautions))
    records = {}
    for direction, axis in AXIS.items():
        if files := [event.records[direction].file for event in events if direction in event.records]:
            records[direction] = Record(", then ".join(files), step, whole[:, axis].copy(), cautions=cautions)
    return records, starts
