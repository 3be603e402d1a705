"""The runs of a fragility analysis, as the archive keeps them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.keys.fragility import STATES, Fragility
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility.components import Component, components
from quakespan.postproc.fragility.fit import Outcomes
from quakespan.postproc.fragility.rates import HazardCurve
from quakespan.postproc.response.response import Response

GROUP = "fragility"
ENDINGS = ("completed", "collapsed", "not-converged")


@dataclass(frozen=True)
class Runs:
    stored: Result
    settings: Fragility
    components: list[Component]

    @classmethod
    def read(cls, response: Response) -> "Runs | None":
        stored = response.stored(GROUP)
        return cls(stored, response.bridge.fragility or Fragility(), components(response.bridge)) if stored else None

    def texts(self, name: str) -> list[str]:
        return [str(text) for text in self.stored.data[f"runs/{name}"]]

    @property
    def intensity(self) -> Array:
        return self.stored["runs/intensity_g"]

    @property
    def period(self) -> float | None:
        return self.stored.attributes.get("period")

    @property
    def measure(self) -> str:
        return f"Sa({self.period:.3g} s)" if self.period else "PGA"

    @cached_property
    def motions(self) -> list[str]:
        return list(dict.fromkeys(self.texts("motion")))

    @cached_property
    def families(self) -> list[int]:
        """A number for each motion, which those share that are the same records at another angle."""
        names = list(dict(zip(self.texts("motion"), self.texts("family"), strict=True)).values())
        numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        return [numbers[name] for name in names]

    @property
    def independent(self) -> int:
        return max(self.families) + 1

    @property
    def hazard(self) -> HazardCurve | None:
        if "hazard/annual_rate" not in self.stored.data:
            return None
        return HazardCurve(self.stored["hazard/intensity_g"], self.stored["hazard/annual_rate"])

    @property
    def factors(self) -> dict[str, Array]:
        """On each kind of property that was sampled, for each run."""
        return {path.split("/")[1]: values for path, values in self.stored.data.items() if path.startswith("samples/")}

    def ratio(self, component: Component, state: str) -> Array:
        """Demand over limit. To reach a worse state is to reach this one, and a run that took no step has 0."""
        limits = component.limits(self.settings.damage_states)
        ratios = [
            np.nan_to_num(self.stored[component.dataset(measure)]) / limit
            for worse in STATES[STATES.index(state) :]
            for measure, limit in limits.get(worse, {}).items()
        ]
        return np.asarray(np.max([np.zeros(len(self.intensity)), *ratios], axis=0))

    def system_ratio(self, state: str) -> Array:
        """The bridge is in the worst state of any of its components."""
        ratios = [self.ratio(component, state) for component in self.components if state in STATES]
        return np.asarray(np.max([np.zeros(len(self.intensity)), *ratios], axis=0))

    def outcomes(self, ratio: Array, not_converged: str) -> Outcomes:
        fallen = np.isin(self.texts("status"), ENDINGS[1 : 3 if not_converged == "collapse" else 2])
        number = {name: index for index, name in enumerate(self.motions)}
        return Outcomes(np.array([number[name] for name in self.texts("motion")]), self.intensity, ratio, fallen)
