"""A motion at the times of an analysis."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakespan.hazard.record import Record
from quakespan.hazard.sampling import amplitudes, analysis_step, on_grid, resample_at_times, solved_step_indices

from tests.support.helpers import G, exact_peak, record_values


def test_components_of_unequal_length_and_step_keep_their_own_time():
    records = {"longitudinal": Record("", 0.1, np.ones(11)), "vertical": Record("", 0.05, np.ones(61))}
    sampled = on_grid(records, 0.05, 3.5) / G
    assert len(sampled) == 71
    assert sampled[[20, 30, 60, 70]] == pytest.approx(np.array([[1, 0, 1], [0, 0, 1], [0, 0, 1], [0, 0, 0]]))


def test_resampling_keeps_the_response_and_does_not_alias():
    step, values = record_values("CLS000")
    hum = 0.5 * np.cos(2 * np.pi * 49 * step * np.arange(len(values)))  # would alias to 1 Hz at 0.02 s
    coarse = resample_at_times(values + hum, step, 0.02 * np.arange(len(values) // 4))
    assert exact_peak(1.0, 0.02, coarse) == pytest.approx(exact_peak(1.0, step, values), rel=0.01)


@given(st.integers(0, 1000), st.lists(st.sampled_from([0.017, 0.034, 0.068]), min_size=150, max_size=150))
def test_uneven_steps_keep_the_impulse(seed, spans):
    values = np.zeros(2200)
    values[60:400] = np.random.default_rng(seed).normal(size=340)
    times = np.append(0, np.cumsum(spans))
    assert np.trapezoid(resample_at_times(values, 0.005, times), times) == pytest.approx(values.sum() * 0.005, abs=1e-9)


@given(st.sampled_from([0.004, 0.005, 0.01, 0.02]), st.floats(5e-4, 0.03))
def test_a_step_is_never_longer_than_asked_nor_under_half_of_it(own, longest):
    assert longest / 2 <= analysis_step(own, longest) * (1 + 1e-8) and analysis_step(own, longest) <= longest * (
        1 + 1e-8
    )


def test_only_time_that_is_quiet_for_the_bridge_gets_long_steps():
    """The late burst is a fifth of the first in acceleration, but it resonates."""
    time, ratios = 0.02 * np.arange(3000), np.geomspace(0.5, 4, 10)
    early, late = (np.abs(time - middle) < 3 for middle in (8, 40))
    ground = early * np.sin(2 * np.pi * time / 0.3) + 0.2 * late * np.sin(2 * np.pi * time / 0.6)
    stops = np.array(solved_step_indices(amplitudes(ground[:, None], 0.02, 0.6 * ratios, 0.05), ratios))
    lengths, starts = np.diff(stops), time[stops[:-1]]
    assert (stops[0], stops[-1]) == (0, 2999)
    assert set(lengths[(starts > 6) & (starts < 43)]) == {1}
    assert set(lengths[(starts < 4) | ((starts > 50) & (starts < 59))]) == {4}
