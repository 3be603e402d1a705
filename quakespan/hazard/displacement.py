"""Displacement spectra at 5% damping: given, tabulated, or derived from the site."""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.hazard.shape import Array, Spectrum
from quakespan.hazard.spectrum_table import read_displacement_table
from quakespan.inputs.units import GRAVITY

LONGEST_PERIOD = 10.0  # where a derived spectrum is taken to level off, if the site gives no TL


@dataclass(frozen=True)
class DisplacementSpectrum:
    """Straight between its points, and level past the last."""

    period: Array
    displacement: Array

    def __call__(self, period: Array) -> Array:
        return np.interp(period, self.period, self.displacement)


def _derived_from(spectrum: Spectrum, tl: float | None) -> DisplacementSpectrum:
    """The site's `tl` serves a spectrum that has no corner of its own."""
    periods = np.linspace(0, spectrum.tl if spectrum.tl < np.inf else tl or LONGEST_PERIOD, 4001)
    return DisplacementSpectrum(periods, spectrum(periods) * GRAVITY * (periods / (2 * np.pi)) ** 2)


def site_displacement_spectrum(bridge: Bridge, spectrum: Spectrum | None) -> DisplacementSpectrum | None:
    given = bridge.site.displacement_spectrum
    if given is None:
        return _derived_from(spectrum, bridge.site.tl) if spectrum else None
    if not isinstance(given, str):
        return DisplacementSpectrum(np.array([0, given.corner_period]), np.array([0, given.corner_displacement]))
    return DisplacementSpectrum(*read_displacement_table(bridge.source.find(given, "site", "displacement_spectrum")))
