"""A code's linear analysis: what it asks of the planner, and the peaks that it reads from the result."""

import hashlib
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import is_isolated, seats
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.devices import contacts
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import (
    SPECTRUM_DAMPING,
    cqc3,
    rigid_fractions,
    spectral_displacement,
    with_rigid_response,
)
from quakespan.postproc.check import Unavailable, if_known
from quakespan.postproc.response.linear_range import (
    lacks_mass,
    one_mode_limits,
    simplified_method_limits,
    spectrum_limits,
    two_way_restrainers,
)
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import (
    SHAKING,
    Models,
    accelerations,
    correlated,
    every_mode,
    has_missing_mass,
    main_period,
    peak,
)
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import support_group

Factors = tuple[float, float]  # on shaking along the bridge, and across it
_COMPANION = {"100/30": 0.3, "100/40": 0.4}


@dataclass(frozen=True)
class LinearAnalysisRequest:
    """`adjust` puts in a code's own stiffnesses. Codes that give it the same `rule` name share one analysis."""

    spectrum: Spectrum
    rule: str = ""
    adjust: Callable[[DeadLoadState], DeadLoadState] | None = None

    def prefix(self, bridge: Bridge, site: Spectrum | None) -> str:
        """Of its groups in the archive. The spectrum matters only where it sets some secant stiffness."""
        sliding = any(seat.dampers or (seat.bearings and seat.bearings.type == "sliding") for seat in seats(bridge))
        parts = [self.rule] if self.rule else []
        if self.spectrum != site and (sliding or is_isolated(bridge) or contacts(bridge)):
            ordinates = ",".join(f"{value:.5g}" for value in self.spectrum(np.geomspace(0.02, 10, 60)))
            parts.append(hashlib.sha256(ordinates.encode()).hexdigest()[:8])
        return f"linear/{'-'.join(parts)}/" if parts else ""


def percent_cases(rule: str, own: Array, other: Array, vertical: Array | None) -> list[Array]:
    """With `own` leading, and with the vertical leading if there is any."""
    share = _COMPANION[rule]
    if vertical is None:
        return [own + share * other]
    return [own + share * (other + vertical), vertical + share * (own + other)]


@dataclass(frozen=True)
class Elastic:
    response: Response
    linear: LinearAnalysisRequest
    code: str
    rule: str
    vertical: Callable[[Array], Array] | None = None  # the vertical spectrum over the horizontal
    divisor: Callable[[float], float] | None = None  # on isolated modes, by damping; by default AASHTO's BL
    design_spectra: tuple[Spectrum, Spectrum] | None = None  # by shaking, in place of the elastic one
    as_lower_bound: bool = False  # gives its peaks even where it is known to understate them
    _peaks: dict[tuple[str, float, int], Array] = field(default_factory=dict, init=False)

    @cached_property
    def prefix(self) -> str:
        return self.linear.prefix(self.response.bridge, self.response.spectrum)

    def result(self, name: str) -> Result:
        if "spectrum" not in self.response.archive.plan["analyses"]:
            raise Unavailable("the spectrum analysis was not run: add it to --only")
        self.response.result("gravity")
        if (found := self.response.stored(self.prefix + name)) is None and self.prefix:
            raise Unavailable(f"the archive lacks this code's own linear analysis: run again with {self.code} in codes")
        if found is None or not found.completed:
            raise Unavailable("the linear analysis did not finish")
        return found

    def _open_and_closed(self, name: str) -> Models:
        found = [self.result(name)]
        found += [self.result(f"{name}_closed")] if self.response.stored(f"{self.prefix}{name}_closed") else []
        if self.divisor and "damping_factor" in found[0].attributes:
            dampings = (self.result(f"isolation/{d}").attributes["damping"] for d in DIRECTIONS)
            divisors = [self.divisor(max(damping, SPECTRUM_DAMPING)) for damping in dampings]
            found = [replace(each, attributes={**each.attributes, "damping_factor": divisors}) for each in found]
        return correlated(found, by_cqc=self.response.bridge.criteria.modes == "cqc")

    @cached_property
    def _modal(self) -> Models:
        return self._open_and_closed("modal")

    @cached_property
    def _models(self) -> Models:
        return self._modal if self.response.bridge.criteria.method == "multimode" else self._open_and_closed("static")

    @cached_property
    def out_of_range(self) -> list[str]:
        """Why this analysis is not valid for the bridge, each reason with its cure. Empty where it is valid."""
        response, spectrum, found = self.response, self.linear.spectrum, list[str]()
        if "damping_factor" in self.result("modal").attributes:
            simplified = {direction: self.result(f"isolation/{direction}") for direction in DIRECTIONS}
            found += simplified_method_limits(response.bridge, spectrum, simplified)
        found += spectrum_limits(spectrum, self._modal)
        found += two_way_restrainers(response.bridge, self.result("modal"))
        return found

    @cached_property
    def understated(self) -> dict[str, str]:
        """By support: why the uniform-load or single-mode method is not valid there."""
        if self.response.bridge.criteria.method == "multimode":
            return {}
        return one_mode_limits(self.response, self.linear.spectrum, self._models, self._modal)

    def require_range(self, *supports: Abutment | Bent) -> None:
        """Raises `Unavailable` unless the method is valid for the bridge as a whole, and at each of `supports`."""
        understated = {} if self.as_lower_bound else self.understated
        for reason in (*self.out_of_range, *(understated.get(support.name) for support in supports)):
            if reason:
                raise Unavailable(reason)

    @cached_property
    def lacking_mass(self) -> list[str]:
        """The supports whose forces cannot be used, in an archive from before the missing mass was stored."""
        if has_missing_mass(self.result("modal")):
            return []
        response = self.response
        return [s.name for s in response.bridge.supports if lacks_mass(response, self.linear.spectrum, self._modal, s)]

    def _require_mass(self, path: str) -> None:
        if self.as_lower_bound or not path.endswith(("force", "moment", "reaction")):
            return
        for name in self.lacking_mass:
            if path.startswith(f"{support_group(name)}/"):
                raise Unavailable(f"this archive's forces at {name} lack the mass that its modes miss: run it again")

    def period(self, direction: Direction, support: Abutment | Bent | None = None) -> float:
        modes = self._models[0][0]
        if self.response.bridge.criteria.method != "multimode":
            return float(modes["period"][AXIS[direction]])
        return main_period(self.response.bridge, modes, self.linear.spectrum, direction, support)

    def has(self, path: str) -> bool:
        return any(path in modes.data for modes, _ in self._models)

    def peak(self, path: str, angle: float, axis: int = 0) -> Array:
        """Under shaking at `angle` from x, which is the bridge's or a support's `axis`."""
        if (path, angle, axis) not in self._peaks:
            self.require_range()
            self._require_mass(path)
            spectrum = self.design_spectra[axis] if self.design_spectra else self.linear.spectrum
            self._peaks[path, angle, axis] = peak(self._models, spectrum, angle, path)
        return self._peaks[path, angle, axis]

    def shakings(self, path: str, turn: float) -> list[Array]:
        return [self.peak(path, turn + angle, axis) for axis, angle in enumerate(SHAKING.values())]

    def upright(self, path: str) -> Array:
        """Under vertical shaking. The mass that the modes miss moves rigidly, and is what they leave of gravity."""
        if self.vertical is None or path not in self.result("modal").data:
            return 0 * self.peak(path, 0.0)
        if (path, 0.0, 2) not in self._peaks:
            modes, correlation = self._modal[0]
            periods = every_mode(modes, "period")
            at_periods, rigid = (
                accelerations(self.linear.spectrum, each) * self.vertical(each)
                for each in (periods, np.linspace(0, 0 if has_missing_mass(modes) else periods[-1], 8))
            )
            ground = float(rigid.max())  # without higher modes, the most that any of them could feel
            at_one_g = every_mode(modes, path).T * every_mode(modes, "participation")[:, 2]
            at_one_g = at_one_g * spectral_displacement(periods, np.ones(len(periods)))
            missing = -self.response.result("gravity").data.get(path, -at_one_g.sum(-1)) - at_one_g.sum(-1)
            self._peaks[path, 0.0, 2] = with_rigid_response(
                (at_one_g * at_periods).T, correlation, rigid_fractions(periods, at_periods, ground), ground * missing
            )
        return self._peaks[path, 0.0, 2]

    def cases(
        self, path: str, support: Abutment | Bent, factors: Factors = (1.0, 1.0), leading: Direction | None = None
    ) -> list[Array]:
        """Peaks that act together, for shaking along the support's axes and along the bridge's.

        SRSS and CQC3 give each component's own peak, so one of those is taken with 40% of the other.
        """
        self.require_range(support)
        found, vertical = [], self.upright(path)
        for turn in dict.fromkeys((self.response.axes[support.name], 0.0)):
            peaks = [factor * each for factor, each in zip(factors, self.shakings(path, turn), strict=True)]
            leads = (AXIS[leading],) if leading else (0, 1)
            if self.rule in _COMPANION:
                for i in leads:
                    found += percent_cases(self.rule, peaks[i], peaks[1 - i], vertical if self.vertical else None)
                continue
            whole = np.hypot(*peaks)
            if (minor := self.response.bridge.criteria.minor_ratio) is not None:
                whole = np.maximum(self._at_worst_angle(path, turn, minor) * _blend(factors, peaks), np.maximum(*peaks))
            whole = np.hypot(whole, vertical)
            for i in leads:
                lead = i if not path.endswith("moment") else 1 - i
                found += [peaks[i], whole * np.where(np.arange(3) == 1 - lead, 0.4, 1.0) if whole.ndim else whole]
        return found

    def _at_worst_angle(self, path: str, turn: float, minor_ratio: float) -> Array:
        """By CQC3. The two shakings' correlation comes from both diagonals and both spectra, so it favours no side."""
        along, across = self.shakings(path, turn)
        left, right = ([self.peak(path, turn + side * math.pi / 4, axis) for axis in (0, 1)] for side in (1, -1))
        cross = np.sqrt(np.abs((left[0] ** 2 - right[0] ** 2) * (left[1] ** 2 - right[1] ** 2))) / 2
        diagonal = np.sqrt((along**2 + across**2) / 2 + np.minimum(cross, along * across))
        return cqc3(along, across, diagonal, minor_ratio)

    def along(self, path: str, support: Abutment | Bent, axis: int, factors: Factors = (1.0, 1.0)) -> float:
        return max(float(case[axis] if case.ndim else case) for case in self.cases(path, support, factors))

    def resultant(
        self, path: str, support: Abutment | Bent, factors: Factors = (1.0, 1.0), leading: Direction | None = None
    ) -> float:
        """In plan."""
        return max(float(np.hypot(*case[:2])) for case in self.cases(path, support, factors, leading))


def linear_warnings(response: Response) -> Iterator[str]:
    """On the analysis under the site's own spectrum."""
    if response.spectrum is None:
        return
    elastic = Elastic(response, LinearAnalysisRequest(response.spectrum), "", "100/30")
    for reason in if_known(lambda: elastic.out_of_range) or ():
        yield f"The spectrum analysis is outside its range, and no check uses it: {reason}."
    if understated := if_known(lambda: elastic.understated):
        first = next(iter(understated.values()))
        yield f"No check can pass by the spectrum analysis at {', '.join(understated)}: {first}."
    if (modes := if_known(lambda: elastic.result("modal"))) and not has_missing_mass(modes):
        names = ", ".join(if_known(lambda: elastic.lacking_mass) or ())
        unused = f" Its forces at {names} could be too low, and pass no check." if names else ""
        yield f"This archive's spectrum analysis lacks the mass that its modes miss.{unused} Run the bridge again."


def _blend(factors: Factors, scaled: list[Array]) -> Array:
    """The one factor that does to the SRSS of two shakings what their own two factors did."""
    plain = np.hypot(scaled[0] / factors[0], scaled[1] / factors[1])
    return np.asarray(np.hypot(*scaled) / np.maximum(plain, 1e-300))
