"""Ground motion that varies between supports: wave passage, incoherence, supports' own records and fault offset.

The methods are those of the Bridge Engineering Handbook, Seismic Design, chapters 4 and 14.
"""

import numpy as np

from quakespan.bridge.alignment import alignment
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import AXIS
from quakespan.bridge.keys.variation import FaultOffset, Variation
from quakespan.hazard.design_spectrum import Array
from quakespan.hazard.motions import Motion, turn
from quakespan.hazard.sampling import on_grid
from quakespan.inputs.errors import Fault, suggest

DRIFT_PERIOD = 5.0  # s; what two records seem to differ by at longer periods is mostly the error of their processing
_PHASE_BAND = 0.5  # Hz between independent phases; closer ones would smear the shaking in time


def varies(bridge: Bridge, motion: Motion) -> bool:
    """Tell whether this motion differs from support to support."""
    return bool(motion.supports or bridge.motions.variation)


def require_whole(bridge: Bridge) -> None:
    """Raise `InputError` if `motions.variation` has no deck or motions to act on, or its fault crosses no span."""
    variation = bridge.motions.variation
    if not variation:
        return
    if not (bridge.deck and bridge.motions.any):
        fix = "give a deck and motions, or remove 'variation'"
        raise bridge.source.error(Fault("there is no motion to vary between supports", fix, "motions", "variation"))
    before_a_span = [support.name for support in bridge.supports[:-1]]
    if variation.fault and variation.fault.after not in before_a_span:
        message = f"no span follows a support named '{variation.fault.after}'"
        fix = suggest(variation.fault.after, before_a_span)
        raise bridge.source.error(Fault(message, fix, "motions", "variation", "fault", "after"))


def delays(bridge: Bridge) -> Array:
    """Compute the time in s at which the waves reach each support, after they reach the first."""
    variation = bridge.motions.variation
    x = _places(bridge)[:, 0]
    if not (variation and variation.wave_speed):
        return np.zeros(len(x))
    return np.asarray((x.max() - x if variation.backwards else x - x.min()) / variation.wave_speed)


def extra_duration(bridge: Bridge) -> float:
    """Return how long the ground may still move after the record ends, in s, by wave delay and fault slip."""
    fault = bridge.motions.variation and bridge.motions.variation.fault
    return float(delays(bridge).max()) + (fault.rise_time if fault else 0.0)


def support_accelerations(bridge: Bridge, motion: Motion, step: float, duration: float) -> Array:
    """Compute the scaled ground acceleration at every support, in m/s², by time step, support and axis.

    A support's own record is neither delayed nor made incoherent. The angle of incidence is applied last, so that the
    same ground motion is run at every angle. A fault's offset is neither scaled nor rotated.
    """
    variation = bridge.motions.variation
    base = motion.scale * on_grid(motion.source.records, step, duration)
    times = step * np.arange(len(base), dtype=np.float64)
    names = [support.name for support in bridge.supports]
    differences = np.zeros((len(base), len(names), 3))
    if variation and variation.coherency:
        seed = [variation.seed, *motion.source.name.encode()]
        differences = incoherent(base, step, _places(bridge), variation, seed) - base[:, None]
    lags = np.repeat(delays(bridge)[:, None], 3, axis=1)
    for name, records in motion.supports.items():
        own = motion.scale * on_grid(records, step, duration)
        for direction in records:
            axis = AXIS[direction]
            differences[:, names.index(name), axis] = (own - base)[:, axis]
            lags[names.index(name), axis] = 0.0
    ground = base[:, None] + without_drift(differences, step)
    for (support, axis), lag in np.ndenumerate(lags):
        ground[:, support, axis] = np.interp(times - lag, times, ground[:, support, axis], left=0.0)
    ground[..., 0], ground[..., 1] = turn(ground[..., 0], ground[..., 1], motion.angle)
    if variation and variation.fault:
        ground[:, names.index(variation.fault.after) + 1 :] += _fault_pulse(variation.fault, base, times)[:, None]
    return ground


def coherency(variation: Variation, distance: Array, omega: float) -> Array:
    """Compute the coherency, from 0 to 1, of motions `distance` m apart at `omega` rad/s (Handbook eq.

    4.49 to 4.54).
    """
    if variation.coherency == "loh-yeh":
        return np.exp(-0.125 * omega * distance / (2 * np.pi * (variation.wave_speed or np.inf)))
    if variation.coherency == "qu-wang-wang":
        omega = min(omega, 100.0)  # the exponent would turn negative
        return np.asarray(np.exp(-(1.678e-5 * omega**2 + 0.001219) * distance ** (0.7674 - 0.0055 * omega)))
    share, alpha = 0.736, 0.147
    reach = 5210 / np.sqrt(1 + (omega / 6.85) ** 2.78)
    scaled = 2 * distance * (1 - share + alpha * share) / reach
    return np.asarray(share * np.exp(-scaled / alpha) + (1 - share) * np.exp(-scaled))


def incoherent(base: Array, step: float, places: Array, variation: Variation, seed: list[int]) -> Array:
    """Generate partly coherent copies of the motion `base` at each of `places`, by time step, place and axis.

    Each keeps the record's Fourier amplitudes, and the first keeps its phases too. Phases that differ by a normal
    variable of variance −2 ln ρ have the coherency ρ.
    """
    size = 2 * len(base)
    frequencies = np.fft.rfftfreq(size, step)
    distances = np.linalg.norm(places[:, None] - places[None], axis=2)
    knots = np.arange(0, frequencies[-1] + 2 * _PHASE_BAND, _PHASE_BAND)
    random = np.random.default_rng(seed)
    phases = []
    for frequency in knots:
        variance = -2 * np.log(np.maximum(coherency(variation, distances, 2 * np.pi * frequency), 1e-12))
        values, vectors = np.linalg.eigh((variance[:, :1] + variance[:1] - variance) / 2)
        phases.append(vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T @ random.normal(size=(len(places), 3)))
    below, past = np.divmod(frequencies / _PHASE_BAND, 1)
    blend = (past * np.pi / 2)[:, None, None]
    at_knots = np.array(phases)
    phase = np.cos(blend) * at_knots[below.astype(int)] + np.sin(blend) * at_knots[below.astype(int) + 1]
    return np.fft.irfft(np.fft.rfft(base, size, axis=0)[:, None] * np.exp(1j * phase), size, axis=0)[: len(base)]


def without_drift(acceleration: Array, step: float) -> Array:
    """Remove the long-period drift from accelerations, given by time step, support and axis.

    Their displacement is high-pass filtered with no phase shift, and brought to rest at both ends.
    """
    if not acceleration.any():
        return acceleration
    count = len(acceleration)
    size = 2 * count + round(8 * DRIFT_PERIOD / step)
    frequencies = np.fft.rfftfreq(size, step)[1:]
    gain = np.append(0.0, 1 / (1 + (frequencies * DRIFT_PERIOD) ** -8))
    gain[1:] /= -((2 / step * np.sin(np.pi * frequencies * step)) ** 2)  # undoes a second difference
    displacement = np.fft.irfft(np.fft.rfft(acceleration, size, axis=0) * gain[:, None, None], size, axis=0)[:count]
    from_an_end = np.minimum(np.arange(count), np.arange(count)[::-1]) * step
    displacement *= np.sin(np.pi / 2 * np.clip(from_an_end - step, 0, 1))[:, None, None] ** 2
    return np.diff(np.pad(displacement, ((1, 1), (0, 0), (0, 0))), 2, axis=0) / step**2


def _fault_pulse(fault: FaultOffset, base: Array, times: Array) -> Array:
    """Build the acceleration of a fault's slip: one sine wave, which leaves the offset and no velocity."""
    energy = np.cumsum((base**2).sum(1))
    start = max(times[np.searchsorted(energy, energy[-1] / 2)] - fault.rise_time / 2, 0.0)
    pulse = 2 * np.pi / fault.rise_time**2 * np.sin(2 * np.pi * np.clip((times - start) / fault.rise_time, 0, 1))
    pulse -= np.abs(pulse) * pulse.sum() / np.abs(pulse).sum()  # what sampling left of the velocity
    return np.outer(pulse, [fault.longitudinal, fault.transverse, fault.vertical])


def _places(bridge: Bridge) -> Array:
    return np.array([(place.x, place.y) for place in alignment(bridge)])
