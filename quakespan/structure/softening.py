"""A bridge whose embankments have the modulus and the damping that one earthquake gives them."""

import math

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.supports import Abutment
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.motions import Motion
from quakespan.hazard.response import response_spectrum
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.embankment import PeakDisplacement, StrainCompatible, strain_compatible

Softening = dict[str, StrainCompatible]  # by the name of each abutment whose embankment has a small-strain modulus


def _softening(bridge: Bridge, peak_displacement: PeakDisplacement) -> Softening:
    fills = {each.name: each.embankment for each in bridge.abutments if each.embankment}
    found = {
        fill: strain_compatible(fill, peak_displacement) for fill in set(fills.values()) if fill.small_strain_modulus
    }
    return {name: found[fill] for name, fill in fills.items() if fill in found}


def _displacement(period: float, acceleration_g: float) -> float:
    return acceleration_g * GRAVITY * (period / (2 * math.pi)) ** 2


def under_spectrum(bridge: Bridge, spectrum: Spectrum | None) -> Softening:
    """Find the embankments' properties under a 5% design spectrum, which (0.05/ξ)^0.3 brings to their damping."""
    if spectrum is None:
        return {}
    return _softening(
        bridge, lambda period, damping: _displacement(period, float(spectrum(period)) * (0.05 / damping) ** 0.3)
    )


def under_motion(bridge: Bridge, motion: Motion) -> Softening:
    """Find the embankments' properties under the stronger of a motion's horizontal records, before any rotation."""

    def peak(period: float, damping: float) -> float:
        spectra = (response_spectrum(record, np.array([period]), damping)[0] for record in motion.source.horizontal)
        return _displacement(period, abs(motion.scale) * float(max(spectra, default=0.0)))

    return _softening(bridge, peak)


def softened(bridge: Bridge, softening: Softening) -> Bridge:
    """Give a copy of the bridge with these properties in its embankments, or the bridge itself if there are none."""
    if not softening:
        return bridge
    supports = list(bridge.supports)
    for index, support in enumerate(supports):
        if isinstance(support, Abutment) and support.embankment and (state := softening.get(support.name)):
            modulus = float(f"{(support.embankment.small_strain_modulus or 0.0) * state.modulus_ratio:.4g}")
            fill = support.embankment.model_copy(update={"shear_modulus": modulus, "damping": round(state.damping, 4)})
            supports[index] = support.model_copy(update={"embankment": fill})
    return bridge.model_copy(update={"supports": supports})
