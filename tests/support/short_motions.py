"""Suites of short, seeded records: the cheapest that can pass a history check."""

import numpy as np

from quakespan.hazard.design_spectrum import Spectrum

from tests.support.helpers import X, Y, write_at2

STEP, SAMPLES = 0.02, 250


def noise(seed):
    """Five seconds of shaking in g, with roughly the shape of a design spectrum."""
    frequencies = np.fft.rfftfreq(4 * SAMPLES, STEP)[1:]
    amplitudes = Spectrum(0.4, 1.0, 0.6)(1 / frequencies) / np.sqrt(frequencies * (1 + (frequencies / 12) ** 4))
    phases = np.random.default_rng(seed).uniform(0, 2 * np.pi, len(frequencies))
    values = np.fft.irfft(np.append(0, amplitudes * np.exp(1j * phases)))[:SAMPLES] * np.hanning(SAMPLES) ** 0.5
    return 0.15 * values / values.std()


def short_motions(folder, count=3, directions=(X, Y, "vertical"), fit="scale"):
    """The description's `motions`. Three serve most codes, five Division I-A and seven Caltrans."""
    records = [{"name": f"m{number}"} for number in range(1, count + 1)]
    for number, record in enumerate(records):
        for axis, direction in enumerate(directions):
            values = noise([number, axis]) * (0.5 if direction == "vertical" else 1)
            record[direction] = write_at2(folder / f"{record['name']}-{direction}.AT2", STEP, values)
    return {"records": records, "fit": fit}
