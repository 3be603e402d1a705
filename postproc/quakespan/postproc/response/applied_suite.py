"""The ground motions that the response histories applied, measured from the archive and not from the description."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from quakespan.archive.layout import Result, history_group
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.seats import is_isolated
from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.motions import turn
from quakespan.hazard.record import Record
from quakespan.hazard.response import Oscillator, response_spectrum
from quakespan.hazard.scaling import SuiteSpectra, suite_periods
from quakespan.hazard.suite_rules import widest_range
from quakespan.inputs.units import GRAVITY
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import EXCITATION_ANGLES
from quakespan.postproc.response.suite import families, main_period, main_periods
from quakespan.structure.names import support_group

_LEAST_COMPONENT = 0.05  # of a motion's strongest horizontal peak; a real record's weakest is several times this
_SAME_RECORD = 0.9  # the share of one record's energy that another motion explains; unrelated ones reach about 0.2
_COMPARING_STEP = 0.02  # s
_AROUND_THE_PERIOD = np.geomspace(0.5, 2.0, 9)


class AppliedSuite:
    """Measurements of the ground motions in an archive: their spectra, their components and their independence.

    A history is one analysis. A motion is one set of records, which several histories may apply at different angles.
    """

    def __init__(self, response: Response) -> None:
        self._archive = response.archive
        self._axes = response.axes
        self._family_of = families(response)
        self._listing = response.stored("suite")
        self.isolated = is_isolated(response.bridge)
        # The modes that set the range of periods: an isolated bridge's are those at its effective stiffness.
        effective = response.stored("modal") if self.isolated else None
        self.modes: Result = effective if effective and effective.completed else response.result("modal_at_rest")
        self._angles: dict[str, float] = {}
        if self._listing:
            self._angles.update(zip(self._listing["motion"].tolist(), self._listing["rotation"].tolist(), strict=True))
        self._repeats: dict[tuple[str, str], bool] = {}

    @cached_property
    def motions(self) -> dict[str, str]:
        """The name of each motion that has a horizontal component, with the name of the first of its histories."""
        first: dict[str, str] = {}
        for history, family in self._family_of.items():
            if not {"longitudinal", "transverse"} <= set(self.missing_components[history]):
                first.setdefault(family, history)
        return first

    @cached_property
    def missing_components(self) -> dict[str, list[str]]:
        """For each history, the directions in which its records, before they are turned, are absent or negligible."""
        missing = {}
        for history in self._family_of:
            peaks = np.abs(self._as_recorded(history)[1]).max(1)
            least = _LEAST_COMPONENT * peaks[:2].max()
            missing[history] = [direction for direction, axis in AXIS.items() if peaks[axis] <= least]
        return missing

    @cached_property
    def spectra(self) -> SuiteSpectra:
        """The response spectra of the horizontal components of `motions`.

        Where the records' own are not stored, the analysis's time steps take a little off the short periods.
        """
        if self._listing and "spectra/period" in self._listing.data:
            return SuiteSpectra(self._listing["spectra/period"], self._listing["spectra/acceleration_g"])
        periods = suite_periods(*widest_range(*main_periods(self.modes), self.isolated))
        components = []
        for history in self.motions.values():
            step, ground = self._as_recorded(history)
            present = [AXIS[each] for each in DIRECTIONS if each not in self.missing_components[history]]
            spectra = [response_spectrum(Record("", step, ground[axis]), periods) for axis in present]
            components.append([spectra[0], spectra[-1]])
        return SuiteSpectra(periods, np.array(components))

    def independent(self, motions: Iterable[str], enough: int) -> int:
        """Count how many of these motions share no record with each other, stopping at `enough`."""
        kept: list[str] = []
        for history in (self.motions[motion] for motion in motions):
            if len(kept) < enough and not any(self._shares_a_record(history, other) for other in kept):
                kept.append(history)
        return len(kept)

    def mean_spectrum(self, support: str, direction: Direction) -> tuple[Array, Array]:
        """Give periods around the main one, and the motions' mean spectrum at them in one axis of a support, in g.

        Each motion counts at its worst angle.
        """
        return self._spectra_along_axes[support, direction]

    @cached_property
    def _spectra_along_axes(self) -> dict[tuple[str, Direction], tuple[Array, Array]]:
        periods = {direction: main_period(self.modes, direction) * _AROUND_THE_PERIOD for direction in DIRECTIONS}
        angles = {
            (name, each): axis + EXCITATION_ANGLES[each] for name, axis in self._axes.items() for each in DIRECTIONS
        }
        nearest = {place: _nearest_direction(angle) for place, angle in angles.items()}
        worst: dict[tuple[str, Direction], dict[str, Array]] = {place: {} for place in angles}
        for history, family in self._family_of.items():
            own_grounds = self._archive.read(history_group(history), lambda path: path.endswith("/ground/acceleration"))
            responses: dict[Direction, Array] = {}
            for place, angle in angles.items():
                path = f"{support_group(place[0])}/ground/acceleration"
                if own_grounds and path in own_grounds.data:
                    response = _responses(*self._ground(history, path), periods[nearest[place]])
                else:
                    if nearest[place] not in responses:
                        responses[nearest[place]] = _responses(*self._ground(history), periods[nearest[place]])
                    response = responses[nearest[place]]
                peaks = np.abs(math.cos(angle) * response[0] + math.sin(angle) * response[1]).max(1)
                worst[place][family] = np.maximum(peaks, worst[place].get(family, peaks))
        return {place: (periods[nearest[place]], np.mean(list(worst[place].values()), 0)) for place in angles}

    def _ground(self, history: str, path: str = "ground/acceleration") -> tuple[float, Array]:
        """Give an even time step, and the ground's acceleration at each step in x, y and z, in g."""
        group = history_group(history)
        time, applied = self._archive.dataset(f"{group}/ground/time"), self._archive.dataset(f"{group}/{path}")
        step = float(np.diff(time).min())  # quiet steps are multiples of it
        even = step * np.arange(round(time[-1] / step) + 1)
        return step, np.array([np.interp(even, time, column) for column in applied.T]) / GRAVITY

    def _as_recorded(self, history: str) -> tuple[float, Array]:
        """Give the time step and the ground's acceleration before it was turned to the history's angle."""
        step, (x, y, z) = self._ground(history)
        return step, np.array([*turn(x, y, -self._angles.get(history, 0.0)), z])

    def _shares_a_record(self, history: str, other: str) -> bool:
        if (history, other) not in self._repeats:
            self._repeats[history, other] = shares_a_record(self._pair(history), self._pair(other))
        return self._repeats[history, other]

    def _pair(self, history: str) -> Array:
        """Give a history's two horizontal records at one time step for all motions, as means over each step."""
        step, ground = self._as_recorded(history)
        time = step * np.arange(ground.shape[1])
        even = np.arange(0.0, time[-1] + 2 * _COMPARING_STEP, _COMPARING_STEP)
        return np.diff([np.interp(even, time, np.cumsum(record) - record / 2) for record in ground[:2]])


@once_per_bridge
def applied_suite(response: Response) -> AppliedSuite:
    """Give the measurements of an archive's ground motions, which are made once for all the codes."""
    return AppliedSuite(response)


def shares_a_record(first: Array, second: Array) -> bool:
    """Tell whether a record of one horizontal pair is in the other too, even scaled, turned, mirrored or delayed."""
    size = 2 ** (first.shape[1] + second.shape[1]).bit_length()  # padded, so that no delay wraps around
    _, strengths, shapes = np.linalg.svd(second, full_matrices=False)
    basis = np.fft.rfft(shapes[strengths > _LEAST_COMPONENT * strengths[0]], size)
    norms = np.linalg.norm(first, axis=1)
    for record, norm in zip(first, norms, strict=True):
        if norm > _LEAST_COMPONENT * norms.max():
            correlations = np.fft.irfft(np.fft.rfft(record / norm, size) * basis.conj(), size)  # at every delay
            if (correlations**2).sum(0).max() > _SAME_RECORD:
                return True
    return False


def _nearest_direction(angle: float) -> Direction:
    """On a curve, a support's longitudinal axis can lie nearer to y than to x."""
    return "transverse" if abs(math.sin(angle)) > abs(math.cos(angle)) else "longitudinal"


def _responses(step: float, ground: Array, periods: Array) -> Array:
    """Give the pseudo-acceleration of linear oscillators, by horizontal axis, period and step."""
    oscillators = [Oscillator(period, step) for period in periods.tolist()]
    return np.array([[each.states(record).imag for each in oscillators] for record in ground[:2]])
