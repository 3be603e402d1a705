"""Multimode spectrum analysis: peaks of the modal responses by CQC, with the rigid response of the missing mass."""

import math

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.alignment import support_axes
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import joints
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import correlations, rigid_fractions, spectral_displacement, with_rigid_response
from quakespan.structure.names import deck_displacements

# The angle of each direction of excitation from the longitudinal axis.
EXCITATION_ANGLES: dict[Direction, float] = {"longitudinal": 0.0, "transverse": math.pi / 2}
HIGHER_MODES = "higher_modes/"  # before a dataset's path: its value in each Ritz vector
MISSING_MASS = "missing_mass/"  # before a response's path: its value under 1 g in x, and in y
WEIGHTLESS_MASS = "weightless_mass/"  # likewise: its value under 1 g upwards on the mass that is no dead load


def has_missing_mass(modes: Result) -> bool:
    """Tell whether a modal result holds the response of the mass that its modes miss. Early archives lack it."""
    return f"{MISSING_MASS}nodes/displacement" in modes.data


def accelerations(spectrum: Spectrum, periods: Array | float) -> Array:
    """Give the spectral accelerations, in g, but at short periods no less than the ground's.

    Japan's Type II spectrum starts from zero, but a stiff structure feels no less than the ground.
    """
    if spectrum(0.0) >= spectrum.as_:
        return spectrum(periods)
    return np.asarray(np.maximum(spectrum(periods), np.where(periods < spectrum.ts, spectrum.as_, 0.0)))


def every_mode(modes: Result, path: str) -> Array:
    """Read a dataset for the natural modes, followed by the Ritz vectors that stand for the higher modes."""
    higher = modes.data.get(HIGHER_MODES + path)
    return modes[path] if higher is None else np.concatenate([modes[path], higher])


def amplitudes(modes: Result, spectrum: Spectrum, angle: float) -> Array:
    """Give every mode's peak amplitude under excitation at `angle` from x.

    Isolated modes get the damping of the simplified method.
    """
    periods = every_mode(modes, "period")
    isolated = periods[:, None] >= np.array(modes.attributes.get("isolated_from", (np.inf, np.inf)))
    divisors = np.where(isolated, modes.attributes.get("damping_factor", (1.0, 1.0)), 1.0)
    factors = (every_mode(modes, "participation")[:, :2] / divisors) @ [math.cos(angle), math.sin(angle)]
    return np.asarray(factors * spectral_displacement(periods, accelerations(spectrum, periods)))


def _mode_correlations(modes: Result, by_cqc: bool) -> Array:
    """Higher modes are correlated even under SRSS, since several of them can share one mode of the bridge."""
    correlation = correlations(every_mode(modes, "period"))
    if not by_cqc:
        count = len(modes["period"])
        correlation[:count] = np.eye(count, len(correlation))
        correlation[:, :count] = np.eye(len(correlation), count)
    return correlation


class Excitation:
    """One linear model under one horizontal spectrum, applied at `angle` from x."""

    def __init__(self, modes: Result, correlation: Array, spectrum: Spectrum, angle: float) -> None:
        periods = every_mode(modes, "period")
        ground = float(accelerations(spectrum, 0.0))
        self.modes = modes
        self.correlation = correlation
        self.amplitudes = amplitudes(modes, spectrum, angle)
        self.rigid_fractions = rigid_fractions(periods, accelerations(spectrum, periods), ground)
        self.ground = ground * np.array([math.cos(angle), math.sin(angle)])  # its acceleration in x and y, in g

    def peak(self, path: str) -> Array:
        """Combine the modal peaks of one dataset, with the rigid response of the missing mass."""
        modal_peaks = (every_mode(self.modes, path).T * self.amplitudes).T
        missing = np.tensordot(self.ground, self.modes[MISSING_MASS + path], 1) if has_missing_mass(self.modes) else 0.0
        return with_rigid_response(modal_peaks, self.correlation, self.rigid_fractions, missing)


class ModalCombination:
    """The combination of a bridge's modes into peak responses, by CQC or else SRSS.

    `results` are the modes with the joints open and, if the bridge has any, with them closed. A peak is the larger.
    """

    def __init__(self, results: list[Result], *, by_cqc: bool = True) -> None:
        self.results = results
        self.correlations = [_mode_correlations(modes, by_cqc) for modes in results]
        self._excitations: list[tuple[Spectrum, float, list[Excitation]]] = []

    def has(self, path: str) -> bool:
        """Tell whether any of the models stores this dataset."""
        return any(path in modes.data for modes in self.results)

    def peak(self, path: str, spectrum: Spectrum, angle: float) -> Array:
        """Give the peak of each component of a dataset, under a horizontal spectrum applied at `angle` from x."""
        excitations = self._excite(spectrum, angle)
        # A gap that stays open in one model has no spring there. If no model has the dataset, reading it raises.
        holding = [each for each in excitations if path in each.modes.data] or excitations
        return np.asarray(np.max([each.peak(path) for each in holding], axis=0))

    def _excite(self, spectrum: Spectrum, angle: float) -> list[Excitation]:
        for known_spectrum, known_angle, excitations in self._excitations:
            if known_spectrum is spectrum and known_angle == angle:
                return excitations
        models = zip(self.results, self.correlations, strict=True)
        excitations = [Excitation(modes, correlation, spectrum, angle) for modes, correlation in models]
        self._excitations.append((spectrum, angle, excitations))
        return excitations


def main_period(
    bridge: Bridge, modes: Result, spectrum: Spectrum | None, direction: Direction, support: Abutment | Bent | None
) -> float:
    """Give the period of the mode with the most mass in a direction.

    Where the deck has joints, or `support` is skewed or on a curve, it is that of the mode that displaces it most.
    """
    angle = support_axes(bridge)[support.name] if support else 0.0
    if support is None or spectrum is None or not (angle or joints(bridge)):
        return float(modes["period"][modes.dominant_mode(direction)])
    shapes = np.abs([modes[path][:, AXIS[direction]] for path in deck_displacements(support)]).max(0)
    displacements = shapes * amplitudes(modes, spectrum, angle + EXCITATION_ANGLES[direction])[: len(shapes)]
    return float(modes["period"][abs(displacements).argmax()])


def spectrum_response(models: list[Result], spectrum: Spectrum, excitation: Direction) -> Result:
    """Combine the modes into the result that the archive stores for one direction of excitation."""
    combination = ModalCombination(models)
    paths = dict.fromkeys(path for modes in models for path in modes.data)
    data = {
        path: combination.peak(path, spectrum, EXCITATION_ANGLES[excitation])
        for path in paths
        if path.startswith(("supports/", "spans/")) or path == "nodes/displacement"
    }
    data["acceleration_g"] = accelerations(spectrum, models[0]["period"])
    return Result({"title": f"Spectrum analysis, {excitation}"}, data)
