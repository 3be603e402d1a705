"""The runs of a fragility analysis, as the archive keeps them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.keys.fragility import STATES, Fragility
from quakespan.mechanics.materials import Array
from quakespan.postproc.fragility.components import DamageableComponent, stored_components
from quakespan.postproc.fragility.fit import Outcomes
from quakespan.postproc.fragility.hazard_curve import HazardCurve
from quakespan.postproc.response.response import Response

FRAGILITY_GROUP = "fragility"  # the archive's group that holds them
ENDINGS = ("completed", "collapsed", "not-converged")  # the ways in which a run can end


@dataclass(frozen=True)
class FragilityRuns:
    """The response histories of a fragility analysis: each one's motion, intensity, ending and peak demands."""

    stored: Result
    settings: Fragility
    components: list[DamageableComponent]

    @classmethod
    def read(cls, response: Response) -> Self | None:
        """Read them from an archive; None if it holds no fragility analysis."""
        stored = response.stored(FRAGILITY_GROUP)
        bridge = response.bridge
        return cls(stored, bridge.fragility or Fragility(), stored_components(bridge, stored)) if stored else None

    def texts(self, name: str) -> list[str]:
        """Return a text for each run: its `motion`, `family`, `status` or `reason`."""
        return [str(text) for text in self.stored.data[f"runs/{name}"]]

    @property
    def intensity(self) -> Array:
        """Each run's intensity, in g."""
        return self.stored["runs/intensity_g"]

    @property
    def period(self) -> float | None:
        """The period of the spectral acceleration that measures intensity; None for PGA."""
        return self.stored.attributes.get("period")

    @property
    def measure(self) -> str:
        """The label of the measure of intensity, such as "Sa(1 s)" or "PGA"."""
        return f"Sa({self.period:.3g} s)" if self.period else "PGA"

    @cached_property
    def motions(self) -> list[str]:
        """The names of the motions, each once."""
        return list(dict.fromkeys(self.texts("motion")))

    @cached_property
    def families(self) -> list[int]:
        """A number for each motion, shared by motions that are the same records at different angles."""
        names = list(dict(zip(self.texts("motion"), self.texts("family"), strict=True)).values())
        numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        return [numbers[name] for name in names]

    @property
    def independent(self) -> int:
        """The number of independent motions, in which all the angles of one count once."""
        return max(self.families) + 1

    @property
    def hazard(self) -> HazardCurve | None:
        """The site's hazard curve, if the analysis had one."""
        if "hazard/annual_rate" not in self.stored.data:
            return None
        return HazardCurve(self.stored["hazard/intensity_g"], self.stored["hazard/annual_rate"])

    @property
    def factors(self) -> dict[str, Array]:
        """Each run's sampled factor, by the kind of property that it multiplies."""
        return {path.split("/")[1]: values for path, values in self.stored.data.items() if path.startswith("samples/")}

    def ratio(self, component: DamageableComponent, state: str, deviations: float = 0.0) -> Array:
        """Return each run's demand on a component over the limit of a damage state; 1 or more reaches it.

        To reach a worse state is to reach this one. A run that took no step has 0. A limit that scatters is taken
        `deviations` standard deviations above its median.
        """
        limits = component.limits(self.settings.damage_states)
        ratios = [
            np.nan_to_num(self.stored[component.dataset(measure)])
            / (limit * math.exp(deviations * component.scatter.get(measure, 0.0)))
            for worse in STATES[STATES.index(state) :]
            for measure, limit in limits.get(worse, {}).items()
        ]
        return np.asarray(np.max([np.zeros(len(self.intensity)), *ratios], axis=0))

    def system_ratio(self, state: str, deviations: float = 0.0) -> Array:
        """Return each run's largest ratio of demand to limit, over all the components, for a damage state."""
        ratios = [self.ratio(component, state, deviations) for component in self.components if state in STATES]
        return np.asarray(np.max([np.zeros(len(self.intensity)), *ratios], axis=0))

    @cached_property
    def residual_drifts(self) -> Array:
        """Each run's largest residual drift of any bent; NaN where it has none."""
        paths = [part.dataset("residual_drift") for part in self.components if "residual_drift" in part.measures]
        return np.asarray(np.max([self.stored[path] for path in paths] or [np.nan * self.intensity], axis=0))

    def outcomes(self, ratio: Array, not_converged: str) -> Outcomes:
        """Gather the runs' outcomes for a fit. `not_converged` counts such runs as a `collapse` or a `survival`."""
        collapses = ["collapsed", "not-converged"] if not_converged == "collapse" else ["collapsed"]
        fallen = np.isin(self.texts("status"), collapses)
        number = {name: index for index, name in enumerate(self.motions)}
        return Outcomes(np.array([number[name] for name in self.texts("motion")]), self.intensity, ratio, fallen)
