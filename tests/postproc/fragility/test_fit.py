"""The statistics of fragility curves, against simulated outcomes, scipy's own estimators and closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from quakespan.postproc.fragility.fit import NoCurve, Outcomes, confidence_bounds, fit_fragility, motion_weights

from tests.postproc.fragility.known_curve import DISPERSION, LEVELS, MEDIAN


def swept(capacities, levels=LEVELS, collapse=True):
    """Each motion at each level. It collapses from its capacity on, or else has a demand that crosses 1 there."""
    motion, intensity = np.repeat(np.arange(len(capacities)), len(levels)), np.tile(levels, len(capacities))
    ratio = (intensity / np.asarray(capacities)[motion]) ** 1.3
    return Outcomes(motion, intensity, ratio * (not collapse), (ratio >= 1) & collapse)


def simulated(method, count, seed, collapse=True):
    random = np.random.default_rng(seed)
    capacities = MEDIAN * np.exp(DISPERSION * random.standard_normal(count))
    if method != "cloud":
        return swept(capacities, collapse=collapse)
    intensity = np.exp(random.uniform(np.log(0.2), np.log(4), count))
    ratio = (intensity / capacities) ** 1.3
    return Outcomes(np.arange(count), intensity, np.minimum(ratio, 2.0), (ratio > 2.0) & collapse)


def estimate(method, runs):
    curves = fit_fragility(method, runs, np.ones((1, runs.motion.max() + 1)))
    return curves.median[0], curves.dispersion[0]


@pytest.mark.parametrize(("method", "collapse"), [("ida", True), ("ida", False), ("stripes", True), ("cloud", True)])
def test_the_fit_recovers_a_known_median_and_dispersion(method, collapse):
    """The tolerances are about three standard errors: β/√n and β/√(2n), a little more for a cloud."""
    median, dispersion = estimate(method, simulated(method, 2000, seed=1, collapse=collapse))

    assert median == pytest.approx(MEDIAN, rel=0.03)
    assert dispersion == pytest.approx(DISPERSION, rel=0.055)


def test_capacities_between_levels_are_fitted_as_scipy_fits_censored_data():
    capacities, levels = np.exp(np.random.default_rng(2).normal(0.2, 0.6, 17)), np.array([0.7, 1.0, 1.5, 2.0])
    edges, above = np.r_[-np.inf, np.log(levels), np.inf], np.searchsorted(levels, capacities)
    mean, deviation = stats.norm.fit(stats.CensoredData.interval_censored(edges[above], edges[above + 1]))

    assert {0, 4} <= set(above)  # both open ends are met
    assert estimate("ida", swept(capacities, levels)) == pytest.approx((np.exp(mean), deviation), rel=1e-3)


def test_interpolated_capacities_give_the_moments_of_their_logarithms():
    capacities = np.array([0.8, 1.0, 1.1, 1.7, 2.3])
    expected = (stats.gmean(capacities), np.log(capacities).std())

    assert estimate("ida", swept(capacities, collapse=False)) == pytest.approx(expected, rel=1e-4)


def test_a_motion_that_stands_again_above_its_first_collapse_keeps_that_capacity():
    runs = swept([0.8, 1.0, 1.1, 1.7, 2.3])
    expected = estimate("ida", runs)
    runs.collapsed[8] = False

    assert estimate("ida", runs) == expected


def test_stripes_maximise_the_binomial_likelihood():
    levels, counts = np.array([0.4, 0.7, 1.0, 1.5, 2.2]), np.array([0, 3, 9, 12, 19])
    collapsed = (np.arange(20) < counts[:, None]).ravel()

    def misfit(p):
        return -stats.binom.logpmf(counts, 20, stats.lognorm.cdf(levels, p[1], scale=p[0])).sum()

    expected = optimize.minimize(misfit, [1.0, 0.5], method="Nelder-Mead").x
    runs = Outcomes(np.arange(100), np.repeat(levels, 20), np.zeros(100), collapsed)
    assert estimate("stripes", runs) == pytest.approx(expected, rel=1e-3)


def test_a_cloud_with_no_collapse_is_the_least_squares_line():
    intensity = np.geomspace(0.5, 2, 15)
    ratio = 0.9 * intensity**1.2 * np.exp(np.random.default_rng(3).normal(0, 0.3, 15))
    slope, intercept = np.polyfit(np.log(intensity), np.log(ratio), 1)
    scatter = np.std(np.log(ratio) - slope * np.log(intensity))

    found = estimate("cloud", Outcomes(np.arange(15), intensity, ratio, np.zeros(15, bool)))
    assert found == pytest.approx((np.exp(-intercept / slope), scatter / slope), rel=1e-4)


@pytest.mark.parametrize("method", ["ida", "stripes"])
@pytest.mark.parametrize(
    ("capacities", "status"),
    [
        ([9, 9, 9, 9], "never-reached"),
        ([0.1, 0.1, 0.1, 0.1], "always-reached"),
        ([1.1, 1.2, 1.3, 1.4], "separated"),
        ([0.9, 0.9, 1.2, 1.2], "separated"),  # only one level is mixed
        ([0.7, 2.0], "too-few-motions"),
        ([0.7, 1.2, *[9] * 38], "out-of-range"),
        ([0.1, 0.1, 0.1, 0.7, 9, 9, 9, 9], "no-trend"),
    ],
)
def test_outcomes_that_determine_no_curve_give_no_number(method, capacities, status):
    with pytest.raises(NoCurve) as refusal:
        estimate(method, swept(capacities, np.array([0.5, 1.0, 1.5])))

    assert refusal.value.status == status


def test_a_cloud_of_like_intensities_gives_no_number():
    runs = Outcomes(np.arange(5), np.linspace(1, 1.2, 5), np.array([0.7, 1.1, 0.9, 1.2, 1.3]), np.zeros(5, bool))

    with pytest.raises(NoCurve, match="too alike"):
        estimate("cloud", runs)


def test_more_levels_of_the_same_motions_do_not_narrow_the_band():
    """Taken as independent, four times the runs would halve it."""
    capacities, widths = MEDIAN * np.exp(DISPERSION * stats.norm.ppf((np.arange(17) + 0.5) / 17)), []
    for count in (8, 32):
        curves = fit_fragility("stripes", swept(capacities, np.geomspace(0.4, 3.5, count)), motion_weights(17, 0))
        widths.append(np.ptp(np.log(confidence_bounds(curves.median))))

    student = 2 * stats.t.ppf(0.95, 16) * np.log(capacities).std(ddof=1) / 17**0.5
    assert widths == pytest.approx([student, student], rel=0.15)


@pytest.mark.validation
@pytest.mark.parametrize("method", ["ida", "stripes", "cloud"])
def test_the_bounds_hold_the_true_values_about_as_often_as_they_say(method):
    held = []
    for seed in range(200):
        curves = fit_fragility(method, simulated(method, 17, seed), motion_weights(17, seed))
        bounds = [confidence_bounds(values) for values in (curves.median, curves.dispersion)]
        bounds += list(confidence_bounds(curves(stats.lognorm.ppf([0.1, 0.9], DISPERSION, scale=MEDIAN))).T)
        truths = (MEDIAN, DISPERSION, 0.1, 0.9)
        held.append([low <= true <= high for (low, high), true in zip(bounds, truths, strict=True)])

    print(method, shares := np.mean(held, axis=0))
    assert shares == pytest.approx(0.9, abs=0.06)  # three standard errors


@settings(max_examples=25)
@given(st.sampled_from(["ida", "stripes", "cloud"]), st.integers(0, 10**6), st.integers(3, 12), st.floats(0.1, 10))
def test_a_fit_is_finite_or_refused_and_follows_the_unit_of_intensity(method, seed, count, factor):
    runs = simulated(method, count, seed)
    try:
        curves = fit_fragility(method, runs, motion_weights(count, seed)[:20])
    except NoCurve:
        return
    scaled = Outcomes(runs.motion, factor * runs.intensity, runs.ratio, runs.collapsed)

    assert np.isfinite([curves.median, curves.dispersion]).all()
    assert estimate(method, scaled) == pytest.approx((factor * curves.median[0], curves.dispersion[0]), rel=1e-3)
