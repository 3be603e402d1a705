"""How far bearings may travel before an analysis ends."""

from quakespan.bridge.seats import seats
from quakespan.generator.analyses.limits import TravelLimit
from quakespan.generator.job import rounded
from quakespan.generator.model import Model
from quakespan.structure.links import BearingLine


def bearing_limits(model: Model, seat_name: str) -> list[TravelLimit]:
    """List the relative movement at which a seat's bearings run out of travel: the line's, or each separate one's."""
    seat = next(seat for seat in seats(model.dead_load.bridge) if seat.name == seat_name)
    if not (seat.bearings and seat.bearings.capacity):
        return []
    line = next(line for line in model.structure.parts(BearingLine) if line.seat == seat_name)
    what = "rockers at {} toppled" if seat.bearings.type == "rocker" else "bearings at {} ran out of travel"
    return [
        TravelLimit(
            kind="bearing",
            support=seat.support.name,
            name=seat.name,
            reason=f"the {what.format(seat.name)}",
            distance=rounded(seat.bearings.capacity),
            node=model.tags[upper],
            origin=0 if lower.role == "ground" else model.tags[lower],
            direction=[],
        )
        for lower, upper in [(each.lower, each.upper) for each in line.separate] or [(line.lower, line.upper)]
    ]


def toppling_limits(model: Model) -> list[TravelLimit]:
    """List the movements at which rockers topple, which a history takes as collapse."""
    rockers = [line.seat for line in model.structure.parts(BearingLine) if line.bearings.type == "rocker"]
    return [limit for seat_name in rockers for limit in bearing_limits(model, seat_name)]
