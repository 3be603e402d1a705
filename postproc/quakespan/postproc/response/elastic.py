"""A code's linear analysis: the request for it, and the peak responses that its result gives under the code's rules."""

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
from quakespan.hazard.design_spectrum import Spectrum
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
    EXCITATION_ANGLES,
    WEIGHTLESS_MASS,
    ModalCombination,
    accelerations,
    every_mode,
    has_missing_mass,
    main_period,
)
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.names import support_group

Factors = tuple[float, float]  # on the response to longitudinal excitation, and to transverse
_COMPANION = {"100/30": 0.3, "100/40": 0.4}  # the share of the other directions, by rule of combination
_SRSS_COMPANION = 0.4
_VERTICAL = 2  # the axis


@dataclass(frozen=True)
class LinearAnalysisRequest:
    """The linear analysis that a code needs: its spectrum, and any stiffnesses of its own."""

    spectrum: Spectrum
    rule: str = ""  # names `adjust`; codes that give the same name share one analysis
    adjust: Callable[[DeadLoadState], DeadLoadState] | None = None  # puts the code's stiffnesses into the model
    to_bar_yield: bool = False  # whether the code takes the cracked stiffness to first yield of the bars, at any load

    def prefix(self, bridge: Bridge, site: Spectrum | None, *, concrete_yields_first: bool = False) -> str:
        """Give the prefix of this analysis's groups in the archive: empty if the site's own analysis serves.

        The spectrum matters only where it sets some secant stiffness, and `to_bar_yield` only where the
        `concrete_yields_first` in some column.
        """
        sliding = any(seat.dampers or (seat.bearings and seat.bearings.is_slider) for seat in seats(bridge))
        parts = [self.rule] if self.rule else []
        if self.to_bar_yield and concrete_yields_first:
            parts.append("bar-yield")
        if self.spectrum != site and (sliding or is_isolated(bridge) or contacts(bridge)):
            ordinates = ",".join(f"{value:.5g}" for value in self.spectrum(np.geomspace(0.02, 10, 60)))
            parts.append(hashlib.sha256(ordinates.encode()).hexdigest()[:8])
        return f"linear/{'-'.join(parts)}/" if parts else ""


def percent_cases(rule: str, own: Array, other: Array, vertical: Array | None) -> list[Array]:
    """Combine directions of excitation by the 100/30 or 100/40 rule: with `own` in full, then any vertical in full."""
    share = _COMPANION[rule]
    if vertical is None:
        return [own + share * other]
    return [own + share * (other + vertical), vertical + share * (own + other)]


@dataclass(frozen=True)
class LinearAnalysis:
    """One code's linear analysis of a bridge: the peak of any stored response, combined as that code requires.

    A `path` names a dataset of the archive. Outside the method's range, asking for a peak raises `Unavailable`.
    """

    response: Response
    linear: LinearAnalysisRequest
    code: str  # its id, for messages
    rule: str  # how directions of excitation are combined: "100/30", "100/40", or else by SRSS or CQC3
    vertical: Callable[[Array], Array] | None = None  # the vertical spectrum over the horizontal, by period
    divisor: Callable[[float], float] | None = None  # on isolated modes, by damping; by default AASHTO's BL
    design_spectra: tuple[Spectrum, Spectrum] | None = None  # by direction of excitation, in place of the elastic one
    as_lower_bound: bool = False  # gives its peaks even where it is known to understate them
    _peaks: dict[tuple[str, float, int], Array] = field(default_factory=dict, init=False)

    @cached_property
    def prefix(self) -> str:
        """The prefix of this analysis's groups in the archive."""
        gravity = self.response.stored("gravity")
        is_early = bool(gravity and gravity.attributes.get("concrete_yields_first"))
        return self.linear.prefix(self.response.bridge, self.response.spectrum, concrete_yields_first=is_early)

    def result(self, name: str) -> Result:
        """Read one finished group of this analysis, such as `modal`, or raise `Unavailable`."""
        self.response.require_analysis("spectrum")
        self.response.result("gravity")
        result = self.response.stored(self.prefix + name)
        if result is None and self.prefix:
            raise Unavailable(f"the archive lacks this code's own linear analysis: run again with {self.code} in codes")
        if result is None or not result.completed:
            raise Unavailable("the linear analysis did not finish")
        return result

    def _combination(self, name: str) -> ModalCombination:
        """Prepare the modes of one group, with the joints open and closed, and with this code's damping factor."""
        results = [self.result(name)]
        if self.response.stored(f"{self.prefix}{name}_closed"):
            results.append(self.result(f"{name}_closed"))
        if self.divisor and "damping_factor" in results[0].attributes:
            dampings = (self.result(f"isolation/{direction}").attributes["damping"] for direction in DIRECTIONS)
            divisors = [self.divisor(max(damping, SPECTRUM_DAMPING)) for damping in dampings]
            results = [replace(each, attributes={**each.attributes, "damping_factor": divisors}) for each in results]
        return ModalCombination(results, by_cqc=self.response.bridge.criteria.modes == "cqc")

    @cached_property
    def _multimode(self) -> ModalCombination:
        return self._combination("modal")

    @cached_property
    def _chosen(self) -> ModalCombination:
        """The shapes of the description's method: the modes, or the one static shape in each direction."""
        return self._multimode if self.response.bridge.criteria.method == "multimode" else self._combination("static")

    @cached_property
    def out_of_range(self) -> list[str]:
        """The reasons why this analysis is not valid for the bridge, each with its remedy. Empty where it is valid."""
        bridge, spectrum = self.response.bridge, self.linear.spectrum
        reasons: list[str] = []
        if "damping_factor" in self.result("modal").attributes:
            simplified = {direction: self.result(f"isolation/{direction}") for direction in DIRECTIONS}
            reasons += simplified_method_limits(bridge, spectrum, simplified)
        reasons += spectrum_limits(spectrum, self._multimode)
        reasons += two_way_restrainers(bridge, self.result("modal"))
        return reasons

    @cached_property
    def understated(self) -> dict[str, str]:
        """The supports whose response the uniform-load or single-mode method understates, each with the reason."""
        if self.response.bridge.criteria.method == "multimode":
            return {}
        return one_mode_limits(self.response, self.linear.spectrum, self._chosen, self._multimode)

    def require_range(self, *supports: Abutment | Bent) -> None:
        """Raise `Unavailable` unless the method is valid for the bridge as a whole, and at each of `supports`."""
        understated = {} if self.as_lower_bound else self.understated
        for reason in (*self.out_of_range, *(understated.get(support.name) for support in supports)):
            if reason:
                raise Unavailable(reason)

    @cached_property
    def lacking_mass(self) -> list[str]:
        """The supports whose forces cannot be used, in an archive from before the missing mass was stored."""
        if has_missing_mass(self.result("modal")):
            return []
        return [
            support.name
            for support in self.response.bridge.supports
            if lacks_mass(self.response, self.linear.spectrum, self._multimode, support)
        ]

    def _require_mass(self, path: str) -> None:
        if self.as_lower_bound or not path.endswith(("force", "moment", "reaction")):
            return
        for name in self.lacking_mass:
            if path.startswith(f"{support_group(name)}/"):
                raise Unavailable(f"this archive's forces at {name} lack the mass that its modes miss: run it again")

    def period(self, direction: Direction, support: Abutment | Bent | None = None) -> float:
        """Give the period in a direction: of the static shape, or of the main mode of the bridge or of `support`."""
        modes = self._chosen.results[0]
        if self.response.bridge.criteria.method != "multimode":
            return float(modes["period"][AXIS[direction]])
        return main_period(self.response.bridge, modes, self.linear.spectrum, direction, support)

    def has(self, path: str) -> bool:
        """Tell whether this analysis stores a dataset."""
        return self._chosen.has(path)

    def peak(self, path: str, angle: float, axis: int = 0) -> Array:
        """Give a dataset's peak under excitation at `angle` from x alone.

        `axis` chooses the design spectrum, where the code has one for each direction: 0 is the longitudinal.
        """
        key = (path, angle, axis)
        if key not in self._peaks:
            self.require_range()
            self._require_mass(path)
            spectrum = self.design_spectra[axis] if self.design_spectra else self.linear.spectrum
            self._peaks[key] = self._chosen.peak(path, spectrum, angle)
        return self._peaks[key]

    def peaks_by_excitation(self, path: str, turn: float) -> list[Array]:
        """Give a dataset's peaks under longitudinal and under transverse excitation, in axes at `turn` from x."""
        return [self.peak(path, turn + angle, axis) for axis, angle in enumerate(EXCITATION_ANGLES.values())]

    def vertical_peak(self, path: str) -> Array:
        """Give a dataset's peak under vertical excitation alone: zero if the code has no vertical spectrum.

        The mass that the modes miss moves rigidly, and its response is what they leave of that to gravity.
        """
        if self.vertical is None or path not in self.result("modal").data:
            return np.zeros_like(self.peak(path, 0.0))
        key = (path, 0.0, _VERTICAL)
        if key not in self._peaks:
            modes, correlation = self._multimode.results[0], self._multimode.correlations[0]
            periods = every_mode(modes, "period")
            at_periods = accelerations(self.linear.spectrum, periods) * self.vertical(periods)
            # Without higher modes, the missing mass takes the most that any of them could feel.
            rigid_periods = np.linspace(0, 0 if has_missing_mass(modes) else periods[-1], 8)
            ground = float((accelerations(self.linear.spectrum, rigid_periods) * self.vertical(rigid_periods)).max())
            at_one_g = every_mode(modes, path).T * every_mode(modes, "participation")[:, _VERTICAL]
            at_one_g = at_one_g * spectral_displacement(periods, np.ones(len(periods)))
            missing = -self.response.result("gravity").data.get(path, -at_one_g.sum(-1)) - at_one_g.sum(-1)
            if path in self.response.result("gravity").data:
                missing = missing + modes.data.get(WEIGHTLESS_MASS + path, 0.0)
            self._peaks[key] = with_rigid_response(
                (at_one_g * at_periods).T, correlation, rigid_fractions(periods, at_periods, ground), ground * missing
            )
        return self._peaks[key]

    def cases(
        self, path: str, support: Abutment | Bent, factors: Factors = (1.0, 1.0), leading: Direction | None = None
    ) -> list[Array]:
        """List a dataset's load cases: peaks that act together, for excitation in the support's axes and in x and y.

        Each direction leads in turn, unless `leading` names one. SRSS and CQC3 give each component's own peak, so one
        of those is taken with 40% of the other.
        """
        self.require_range(support)
        vertical = self.vertical_peak(path)
        leading_axes = (AXIS[leading],) if leading else (0, 1)
        cases = []
        for turn in dict.fromkeys((self.response.axes[support.name], 0.0)):
            peaks = [factor * each for factor, each in zip(factors, self.peaks_by_excitation(path, turn), strict=True)]
            if self.rule in _COMPANION:
                for axis in leading_axes:
                    cases += percent_cases(self.rule, peaks[axis], peaks[1 - axis], vertical if self.vertical else None)
                continue
            combined = np.hypot(*peaks)
            minor_ratio = self.response.bridge.criteria.minor_ratio
            if minor_ratio is not None:
                by_cqc3 = self._at_worst_angle(path, turn, minor_ratio) * _equivalent_factor(factors, peaks)
                combined = np.maximum(by_cqc3, np.maximum(*peaks))
            combined = np.hypot(combined, vertical)
            for axis in leading_axes:
                companion = axis if path.endswith("moment") else 1 - axis  # sway in x bends about y
                shares = np.where(np.arange(3) == companion, _SRSS_COMPANION, 1.0)
                cases += [peaks[axis], combined * shares if combined.ndim else combined]
        return cases

    def _at_worst_angle(self, path: str, turn: float, minor_ratio: float) -> Array:
        """Combine by CQC3. The directions' correlation comes from both diagonals and spectra, so it favours no side."""
        longitudinal, transverse = self.peaks_by_excitation(path, turn)
        left, right = ([self.peak(path, turn + side * math.pi / 4, axis) for axis in (0, 1)] for side in (1, -1))
        cross = np.sqrt(np.abs((left[0] ** 2 - right[0] ** 2) * (left[1] ** 2 - right[1] ** 2))) / 2
        diagonal = np.sqrt((longitudinal**2 + transverse**2) / 2 + np.minimum(cross, longitudinal * transverse))
        return cqc3(longitudinal, transverse, diagonal, minor_ratio)

    def component(self, path: str, support: Abutment | Bent, axis: int, factors: Factors = (1.0, 1.0)) -> float:
        """Give the largest value of one component of a dataset over all its load cases. `axis` is 0, 1 or 2."""
        return max(float(case[axis] if case.ndim else case) for case in self.cases(path, support, factors))

    def resultant(
        self, path: str, support: Abutment | Bent, factors: Factors = (1.0, 1.0), leading: Direction | None = None
    ) -> float:
        """Give the largest horizontal resultant of a dataset over all its load cases."""
        return max(float(np.hypot(*case[:2])) for case in self.cases(path, support, factors, leading))


def linear_warnings(response: Response) -> Iterator[str]:
    """Warn where the spectrum analysis under the site's own spectrum is outside its range, or lacks mass."""
    if response.spectrum is None:
        return
    elastic = LinearAnalysis(response, LinearAnalysisRequest(response.spectrum), "", "100/30")
    for reason in if_known(lambda: elastic.out_of_range) or ():
        yield f"The spectrum analysis is outside its range, and no check uses it: {reason}."
    if understated := if_known(lambda: elastic.understated):
        first = next(iter(understated.values()))
        yield f"No check can pass by the spectrum analysis at {', '.join(understated)}: {first}."
    modes = if_known(lambda: elastic.result("modal"))
    if modes and not has_missing_mass(modes):
        names = ", ".join(if_known(lambda: elastic.lacking_mass) or ())
        unused = f" Its forces at {names} could be too low, and pass no check." if names else ""
        yield f"This archive's spectrum analysis lacks the mass that its modes miss.{unused} Run the bridge again."


def _equivalent_factor(factors: Factors, factored: list[Array]) -> Array:
    """Give the one factor that does to the SRSS of two directions' peaks what their own two factors did."""
    unfactored = np.hypot(factored[0] / factors[0], factored[1] / factors[1])
    return np.asarray(np.hypot(*factored) / np.maximum(unfactored, 1e-300))
