"""Displacement spectra at 5% damping: given, tabulated, or derived from the site."""

from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.spectrum_table import read_displacement_table
from quakespan.inputs.units import GRAVITY

LONGEST_PERIOD = 10.0  # where a derived spectrum is taken to level off, if the site gives no TL


@dataclass(frozen=True)
class DisplacementSpectrum:
    """A displacement spectrum in m: linear between its points, and constant beyond the last."""

    period: Array
    displacement: Array

    def __call__(self, period: Array) -> Array:
        """Return the spectral displacement at each period."""
        return np.interp(period, self.period, self.displacement)


def _derived_from(spectrum: Spectrum, tl: float | None) -> DisplacementSpectrum:
    """Convert an acceleration spectrum to displacements. The site's `tl` serves one with no long-period corner."""
    periods = np.linspace(0, spectrum.tl if spectrum.tl < np.inf else tl or LONGEST_PERIOD, 4001)
    return DisplacementSpectrum(periods, spectrum(periods) * GRAVITY * (periods / (2 * np.pi)) ** 2)


def site_displacement_spectrum(bridge: Bridge, spectrum: Spectrum | None) -> DisplacementSpectrum | None:
    """Build the site's displacement spectrum from its key `displacement_spectrum`, or else from `spectrum`.

    Returns None if there is neither.
    """
    given = bridge.site.displacement_spectrum
    if given is None:
        return _derived_from(spectrum, bridge.site.tl) if spectrum else None
    if not isinstance(given, str):
        return DisplacementSpectrum(np.array([0, given.corner_period]), np.array([0, given.corner_displacement]))
    return DisplacementSpectrum(*read_displacement_table(bridge.source.find(given, "site", "displacement_spectrum")))
