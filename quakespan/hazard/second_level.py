"""The spectrum of the second earthquake."""

from dataclasses import dataclass, replace

from numpy.typing import ArrayLike

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.motions import Motions
from quakespan.bridge.keys.settings import Site
from quakespan.hazard.design_spectrum import Array, Spectrum
from quakespan.hazard.spectra import TabulatedSpectrum

KEY = "second_level"  # in the description, and its group in the archive
_GROUND_OVER_PLATEAU = 0.4  # of NCHRP 12-49's spectra


@dataclass(frozen=True)
class ScaledSpectrum(Spectrum):
    """Another spectrum, of any shape, times a factor."""

    unscaled: Spectrum
    factor: float

    @property
    def corner_period(self) -> float:
        """The period at which the spectrum starts to fall, which scaling leaves alone."""
        return self.unscaled.corner_period

    def __call__(self, period: ArrayLike) -> Array:
        return self.factor * self.unscaled(period)


def scaled(spectrum: Spectrum, factor: float) -> Spectrum:
    """Multiply a spectrum by a factor. A table stays a table, so that its range is still known."""
    as_, sds, sd1 = factor * spectrum.as_, factor * spectrum.sds, factor * spectrum.sd1
    if isinstance(spectrum, TabulatedSpectrum):
        accelerations = tuple(factor * each for each in spectrum.accelerations)
        return replace(spectrum, as_=as_, sds=sds, sd1=sd1, accelerations=accelerations, peak=factor * spectrum.peak)
    return ScaledSpectrum(as_, sds, sd1, spectrum, factor, tl=spectrum.tl)


def second_site(bridge: Bridge) -> Site | None:
    """Give the site whose spectrum, times any `scale`, is the second earthquake's. None if nothing gives one."""
    level = bridge.second_level
    assert level is not None
    if level.scale:
        return bridge.site
    if level.site is None and (event := getattr(bridge.site, "frequent", None)):
        return Site.model_construct(as_=_GROUND_OVER_PLATEAU * event.sds, sds=event.sds, sd1=event.sd1)
    return level.site


def under_second_hazard(bridge: Bridge, site: Site) -> Bridge:
    """Copy the bridge with that site and the second earthquake's own motions, so that they are read as any are."""
    assert bridge.second_level is not None
    return bridge.with_hazard(KEY, site, bridge.second_level.motions or Motions())
