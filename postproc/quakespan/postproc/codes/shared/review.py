"""One code's review of one bridge: what each of the code's functions is handed."""

from collections.abc import Callable, Collection, Hashable
from typing import Any, TypeVar

from quakespan.archive.layout import Sense
from quakespan.inputs.display import Display
from quakespan.postproc.check import Findings, if_known
from quakespan.postproc.codes.shared.capacity_design import CapacityDesign
from quakespan.postproc.codes.shared.code import Code
from quakespan.postproc.codes.shared.demands import Demands
from quakespan.postproc.codes.shared.recorder import Recorder
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics

_Value = TypeVar("_Value")


class Review:
    """A code, a bridge's results, and the services that the code's checks call.

    `demands` gives displacements and elastic forces, `forces` those of capacity design, and `statics` what is the same
    under every code. `record` turns comparisons into `findings`. `show` formats a value in the description's units.
    """

    def __init__(
        self, code: Code, response: Response, *, sense: Sense = "positive", only: Collection[str] | None = None
    ) -> None:
        """Start a review in which the bents hinge in one `sense` of sway. With `only`, other check ids are skipped."""
        self.code = code
        self.response = response
        self.bridge = response.bridge
        self.sense = sense
        self.show = Display(response.bridge.units)
        self.findings = Findings(code.id)
        self.statics = Statics(response)
        self.demands = Demands(self)
        self.forces = CapacityDesign(self)
        self.record = Recorder(self, only)
        self._known: dict[Hashable, Any] = {}

    @property
    def category(self) -> str:
        """The bridge's seismic category under this code, as one letter or digit. Empty if the code has none."""
        return self.code.categories.of_bridge(self) if self.code.categories else ""

    def once(self, key: Hashable, work_out: Callable[[], _Value]) -> _Value:
        """Work out a slow value the first time that this review asks for its `key`, and keep it."""
        if key not in self._known:
            self._known[key] = work_out()
        value: _Value = self._known[key]
        return value

    def in_other_sense(self) -> "Review | None":
        """Start a review for the other sense of sway, or return None if every bent is symmetric."""
        if all(map(self.statics.is_symmetric, self.bridge.bents)):
            return None
        other = Review(self.code, self.response, sense="negative" if self.sense == "positive" else "positive")
        other.statics = self.statics  # neither of these depends on the sense, so their work is shared
        other.demands = self.demands
        return other

    def on_lower_bounds(self) -> "Review | None":
        """Start a review that accepts the demands which the linear analysis understates. None if there are none."""
        if not if_known(lambda: any(each.understated or each.lacking_mass for each in self.demands.analyses)):
            return None
        other = Review(self.code, self.response, sense=self.sense)
        other.statics = self.statics
        other.demands = Demands(other, as_lower_bound=True)
        return other
