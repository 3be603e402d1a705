"""The Guide's column checks at a displacement that is given, as in a laboratory test."""

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.aashto_guide.review import Guide
from quakespan.postproc.codes.shared.review import Support
from quakespan.postproc.response.response import Response


def columns_at(response: Response, bent: Bent, displacement: float) -> Columns:
    """Give the Guide's checks on a bent of like columns, with `displacement` in place of an earthquake's."""

    class Imposed(Guide):
        def displacement(self, support: Support, direction: Direction) -> float:
            return displacement

    return Columns(Imposed(response), bent)
