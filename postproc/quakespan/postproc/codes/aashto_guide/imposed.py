"""The Guide's column checks at a displacement that is given, as in a laboratory test."""

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.aashto_guide.rules import CODE
from quakespan.postproc.codes.shared.demands import Demands, Support
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.response import Response


class _ImposedDemands(Demands):
    def __init__(self, review: Review, displacement: float) -> None:
        super().__init__(review)
        self._displacement = displacement

    def displacement(self, support: Support, direction: Direction) -> float:
        """Give the imposed displacement, whatever the support and the direction."""
        return self._displacement


def columns_at(response: Response, bent: Bent, displacement: float) -> Columns:
    """Give the Guide's checks on a bent of like columns, with `displacement` in place of an earthquake's."""
    review = Review(CODE, response)
    review.demands = _ImposedDemands(review, displacement)
    (group,) = response.column_groups(bent)
    return Columns(review, group)
