"""Multimode spectrum analysis: peaks of the modal responses by CQC, with the rigid response of the missing mass."""

import math

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.alignment import support_axes
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.bridge.seats import joints
from quakespan.hazard.shape import Spectrum
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import correlations, rigid_fractions, spectral_displacement, with_rigid_response
from quakespan.structure.names import deck_displacements

SHAKING: dict[Direction, float] = {"longitudinal": 0.0, "transverse": math.pi / 2}
Models = list[tuple[Result, Array]]  # modal results, each with the correlations of its modes
HIGHER_MODES = "higher_modes/"  # before a dataset's path: its value in each Ritz vector
MISSING_MASS = "missing_mass/"  # before a response's path: its value under 1 g along x, and along y


def has_missing_mass(modes: Result) -> bool:
    """The archives of early releases lack it."""
    return f"{MISSING_MASS}nodes/displacement" in modes.data


def accelerations(spectrum: Spectrum, periods: Array | float) -> Array:
    """In g. Japan's Type II spectrum starts from nil, but a stiff structure feels no less than the ground."""
    if spectrum(0.0) >= spectrum.as_:
        return spectrum(periods)
    return np.asarray(np.maximum(spectrum(periods), np.where(periods < spectrum.ts, spectrum.as_, 0.0)))


def every_mode(modes: Result, path: str) -> Array:
    """A dataset of the modes, followed by that of the higher modes."""
    higher = modes.data.get(HIGHER_MODES + path)
    return modes[path] if higher is None else np.concatenate([modes[path], higher])


def correlated(models: list[Result], *, by_cqc: bool = True) -> Models:
    """Higher modes are correlated even under SRSS, since several of them can share one mode of the bridge."""
    found = []
    for modes in models:
        correlation, count = correlations(every_mode(modes, "period")), len(modes["period"])
        if not by_cqc:
            correlation[:count] = np.eye(count, len(correlation))
            correlation[:, :count] = np.eye(len(correlation), count)
        found.append((modes, correlation))
    return found


def amplitudes(modes: Result, spectrum: Spectrum, angle: float) -> Array:
    """Of every mode, under shaking at `angle` from x. Isolated modes get the damping of the simplified method."""
    periods = every_mode(modes, "period")
    isolated = periods[:, None] >= np.array(modes.attributes.get("isolated_from", (np.inf, np.inf)))
    divisors = np.where(isolated, modes.attributes.get("damping_factor", (1.0, 1.0)), 1.0)
    factors = (every_mode(modes, "participation")[:, :2] / divisors) @ [math.cos(angle), math.sin(angle)]
    return np.asarray(factors * spectral_displacement(periods, accelerations(spectrum, periods)))


class Excitation:
    """One model under one spectrum, with the shaking at `angle` from x."""

    def __init__(self, modes: Result, correlation: Array, spectrum: Spectrum, angle: float) -> None:
        self.modes, self.correlation = modes, correlation
        periods, ground = every_mode(modes, "period"), float(accelerations(spectrum, 0.0))
        self.amplitudes = amplitudes(modes, spectrum, angle)
        self.fractions = rigid_fractions(periods, accelerations(spectrum, periods), ground)
        self.ground = ground * np.array([math.cos(angle), math.sin(angle)])

    def peak(self, path: str) -> Array:
        modal_peaks = (every_mode(self.modes, path).T * self.amplitudes).T
        missing = np.tensordot(self.ground, self.modes[MISSING_MASS + path], 1) if has_missing_mass(self.modes) else 0.0
        return with_rigid_response(modal_peaks, self.correlation, self.fractions, missing)


def peak(models: Models, spectrum: Spectrum, angle: float, path: str) -> Array:
    return _envelope([Excitation(*model, spectrum, angle) for model in models], path)


def _envelope(excitations: list[Excitation], path: str) -> Array:
    """The larger of the models with open and with closed joints. A gap that stays open in one has no spring there."""
    having = [each for each in excitations if path in each.modes.data] or excitations
    return np.asarray(np.max([each.peak(path) for each in having], axis=0))


def main_period(
    bridge: Bridge, modes: Result, spectrum: Spectrum | None, direction: Direction, support: Abutment | Bent | None
) -> float:
    """Of the main mode. Among frames or turned supports, of the mode that moves `support` most."""
    turn = support_axes(bridge)[support.name] if support else 0.0
    if support is None or spectrum is None or not (turn or joints(bridge)):
        return float(modes["period"][modes.dominant_mode(direction)])
    moved = np.abs([modes[path][:, AXIS[direction]] for path in deck_displacements(support)]).max(0)
    moved = moved * amplitudes(modes, spectrum, turn + SHAKING[direction])[: len(moved)]
    return float(modes["period"][abs(moved).argmax()])


def spectrum_response(models: list[Result], spectrum: Spectrum, shaking: Direction) -> Result:
    paths = dict.fromkeys(path for modes in models for path in modes.data)
    excitations = [Excitation(*model, spectrum, SHAKING[shaking]) for model in correlated(models)]
    data = {
        path: _envelope(excitations, path)
        for path in paths
        if path.startswith(("supports/", "spans/")) or path == "nodes/displacement"
    }
    data["acceleration_g"] = accelerations(spectrum, models[0]["period"])
    return Result({"title": f"Spectrum analysis, {shaking}"}, data)
