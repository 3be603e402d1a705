"""The capacity spectrum methods. Each gives the displacement demand on the bilinear fit at a trial point.

Formulas follow Shafiei-Tehrany, Nonlinear Dynamic and Static Analysis of I-5 Ravenna Bridge (2008), chapter 3 and
appendix A, and NCHRP 12-49, C5.4.1. docs/csm.md lists where they depart from those texts.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import spectral_displacement
from quakespan.postproc.csm.capacity_spectrum import BilinearFit, CapacitySpectrum


@dataclass(frozen=True)
class SiteHazard:
    """What the methods need to know of a site: its 5% damped spectrum, and its site class."""

    spectrum: Spectrum
    site_class: str = "D"

    def displacement(self, period: Array | float) -> Array:
        """Return the elastic spectral displacement at each period."""
        return spectral_displacement(np.asarray(period), self.spectrum(period))


Formula = Callable[[BilinearFit, SiteHazard], Array]


@dataclass(frozen=True)
class Method:
    """One capacity spectrum method: its formula for the demand, and how the solver must treat it."""

    title: str
    demand: Formula
    fit: Callable[[CapacitySpectrum, Array], BilinearFit] = CapacitySpectrum.fit_initial_slope
    ignores_softening: bool = False  # so its answer needs the check for dynamic instability
    always_answers: bool = False  # even where its demand never meets the curve
    unconfirmed: str = ""  # what in it no source confirms
    damping: Callable[[BilinearFit], Array] | None = None  # the equivalent damping, where it has no cap of its own


# The secant period, with added damping


def _reduced(fit: BilinearFit, hazard: SiteHazard, on_plateau: Array, on_slope: Array) -> Array:
    """Return the displacement at the secant period, with one factor on the spectrum's plateau and one beyond it."""
    period = fit.secant_period
    spectrum = hazard.spectrum
    full = spectrum(period)
    beyond = np.minimum(on_plateau * spectrum.plateau, on_slope * full)
    return spectral_displacement(period, np.where(period <= spectrum.corner_period, on_plateau * full, beyond))


def _damped(fit: BilinearFit, hazard: SiteHazard, damping: Array, floors: tuple[float, float] = (0.0, 0.0)) -> Array:
    log = np.log(100 * np.clip(damping, 0.05, 1.0))  # both factors reach zero soon after critical damping
    sra, srv = (3.21 - 0.68 * log) / 2.12, (2.31 - 0.41 * log) / 1.65
    return _reduced(fit, hazard, np.maximum(sra, floors[0]), np.maximum(srv, floors[1]))


def _atc40(fit: BilinearFit, hazard: SiteHazard, behaviour: str) -> Array:
    beta = np.clip(200 / np.pi * (fit.ay * fit.d - fit.dy * fit.a) / (fit.a * fit.d), 0.0, 45.0)
    q = np.pi * beta / 200
    kappa, floors = {
        "A": (np.where(beta <= 16.25, 1.0, 1.13 - 0.51 * q), (0.33, 0.50)),
        "B": (np.where(beta <= 25, 0.67, 0.845 - 0.446 * q), (0.44, 0.56)),
        "C": (np.full_like(q, 0.33), (0.56, 0.67)),
    }[behaviour]
    return _damped(fit, hazard, (5 + kappa * beta) / 100, floors)


def _iwan_gates(fit: BilinearFit) -> Array:
    mu, alpha = fit.ductility, fit.hardening
    energy = 2 * (1 - alpha) * (mu - 1) ** 2 + 0.05 * np.pi * ((1 - alpha) * (mu**2 - 1 / 3) + 2 / 3 * alpha * mu**3)
    return np.asarray(3 / (2 * np.pi * mu**2) * energy / ((1 - alpha) * (1 + np.log(mu)) + alpha * mu))


def _priestley(fit: BilinearFit) -> Array:
    mu, alpha = fit.ductility, fit.hardening
    return np.asarray(0.05 + (1 - np.sqrt(mu) * ((1 - alpha) / mu + alpha)) / np.pi)


def _wje(fit: BilinearFit) -> Array:
    return np.interp(fit.ductility, (1, 1.25, 1.5, 2, 3, 4), (5, 8.5, 12, 16, 26, 35)) / 100


def _kowalsky(fit: BilinearFit) -> Array:
    return 0.05 + 0.39372 * (1 - 1 / np.sqrt(fit.ductility))


def _nchrp(fit: BilinearFit, hazard: SiteHazard) -> Array:
    gain = 1 + 2 / np.pi * 0.35 * (1 - 1 / fit.ductility) / 0.05  # 0.35: seismically detailed concrete
    return _reduced(fit, hazard, gain**-0.5, gain**-0.3)


def fema440_system(fit: BilinearFit) -> tuple[Array, Array]:
    """Return FEMA 440's effective period, and its factor B that divides the spectrum."""
    mu = fit.ductility
    m = mu - 1
    ranges = [mu < 4, mu <= 6.5]
    long = 1 + 0.89 * (np.sqrt(m / (1 + 0.05 * (mu - 2))) - 1)
    shift = np.select(ranges, [1 + 0.20 * m**2 - 0.038 * m**3, 1.28 + 0.13 * m], long)
    far = 5 + 19 * (0.64 * m - 1) / (0.64 * np.maximum(m, 1)) ** 2 * long**2
    beta = np.select(ranges, [5 + 4.9 * m**2 - 1.1 * m**3, 19 + 0.32 * m], far)
    return shift * fit.period, 4 / (5.6 - np.log(beta))


def _fema440(fit: BilinearFit, hazard: SiteHazard) -> Array:
    period, divisor = fema440_system(fit)
    return hazard.displacement(period) / divisor


# Inelastic spectra: a reduction factor for each ductility and period


def _inelastic(reduction: Formula, fit: BilinearFit, hazard: SiteHazard) -> Array:
    return fit.ductility * hazard.displacement(fit.period) / reduction(fit, hazard)


def _newmark_hall(fit: BilinearFit, hazard: SiteHazard) -> Array:
    mu, period = fit.ductility, fit.period
    equal_energy = (2 * mu - 1) ** (np.clip(np.log(33 * period) / np.log(33 / 8), 0, 1) / 2)
    equal_displacement = mu * np.minimum(period / hazard.spectrum.corner_period, 1)
    return np.asarray(np.where(period < 1 / 8, equal_energy, np.maximum(equal_energy, equal_displacement)))


def _krawinkler_nassar(fit: BilinearFit, hazard: SiteHazard) -> Array:
    a, b = (np.interp(fit.hardening, (0, 0.02, 0.10), row) for row in ((1.0, 1.0, 0.8), (0.42, 0.37, 0.29)))
    c = fit.period**a / (1 + fit.period**a) + b / fit.period
    return np.asarray((c * (fit.ductility - 1) + 1) ** (1 / c))


def _vidic(fit: BilinearFit, hazard: SiteHazard) -> Array:
    corner = hazard.spectrum.corner_period * np.minimum(0.75 * fit.ductility**0.2, 1)
    return np.asarray(1 + 1.35 * (fit.ductility - 1) ** 0.95 * np.minimum(fit.period / corner, 1))


def _miranda_bertero(fit: BilinearFit, hazard: SiteHazard) -> Array:
    t, tg = fit.period, hazard.spectrum.corner_period
    mu = np.minimum(fit.ductility, 6)  # the formula has poles past μ = 6
    if hazard.site_class in "AB":
        phi = 1 + 1 / (t * (10 - mu)) - np.exp(-1.5 * (np.log(t) - 0.6) ** 2) / (2 * t)
    elif hazard.site_class in "CD":
        phi = 1 + 1 / (t * (12 - mu)) - 2 * np.exp(-2 * (np.log(t) - 0.2) ** 2) / (5 * t)
    else:
        phi = 1 + tg / (3 * t) - 3 * tg / (4 * t) * np.exp(-3 * (np.log(t / tg) - 0.25) ** 2)
    return np.asarray(1 + (fit.ductility - 1) / phi)


# Coefficients on the elastic displacement


def strength_ratio(fit: BilinearFit, hazard: SiteHazard) -> Array:
    """Return R, the elastic spectral acceleration over that at yield, and at least 1."""
    return np.maximum(hazard.spectrum(fit.period) / fit.ay, 1.0)


def _short_period_factor(fit: BilinearFit, hazard: SiteHazard) -> Array:
    ratio = strength_ratio(fit, hazard)
    return (1 + (ratio - 1) * np.maximum(hazard.spectrum.corner_period / fit.period, 1)) / ratio


def _n2(fit: BilinearFit, hazard: SiteHazard) -> Array:
    return np.minimum(_short_period_factor(fit, hazard), 3) * hazard.displacement(fit.period)


def _fema356(fit: BilinearFit, hazard: SiteHazard) -> Array:
    cap = np.interp(fit.period, (0.1, max(hazard.spectrum.corner_period, 0.1001)), (1.5, 1.0))
    c3 = 1 + np.maximum(-fit.hardening, 0) * (strength_ratio(fit, hazard) - 1) ** 1.5 / fit.period
    return np.asarray(np.minimum(_short_period_factor(fit, hazard), cap) * c3 * hazard.displacement(fit.period))


def _fema440_coefficients(fit: BilinearFit, hazard: SiteHazard) -> Array:
    excess = strength_ratio(fit, hazard) - 1
    period = np.maximum(fit.period, 0.2)
    site = {"A": 130, "B": 130, "C": 90}.get(hazard.site_class, 60)
    c1 = np.where(period > 1.0, 1.0, 1 + excess / (site * period**2))
    c2 = np.where(period > 0.7, 1.0, 1 + (excess / period) ** 2 / 800)
    return np.asarray(c1 * c2 * hazard.displacement(fit.period))


def _by_damping(title: str, damping: Callable[[BilinearFit], Array]) -> Method:
    return Method(title, lambda fit, hazard: _damped(fit, hazard, damping(fit)), damping=damping)


def _by_inelastic_spectrum(title: str, reduction: Formula) -> Method:
    return Method(title, partial(_inelastic, reduction), ignores_softening=True)


def _by_coefficients(title: str, demand: Formula, unconfirmed: str) -> Method:
    fit = CapacitySpectrum.fit_secant_slope
    return Method(title, demand, fit, ignores_softening=True, always_answers=True, unconfirmed=unconfirmed)


METHODS = {
    "atc40-a": Method("ATC-40, behaviour type A", partial(_atc40, behaviour="A")),
    "atc40-b": Method("ATC-40, behaviour type B", partial(_atc40, behaviour="B")),
    "atc40-c": Method(
        "ATC-40, behaviour type C", partial(_atc40, behaviour="C"), unconfirmed="the floor of 0.67 on SRV"
    ),
    "fema440": Method(
        "FEMA 440, equivalent linearisation", _fema440, ignores_softening=True, unconfirmed="the factor B"
    ),
    "newmark-hall": _by_inelastic_spectrum("Newmark and Hall", _newmark_hall),
    "krawinkler-nassar": _by_inelastic_spectrum("Krawinkler and Nassar", _krawinkler_nassar),
    "vidic": _by_inelastic_spectrum("Vidic, Fajfar and Fischinger", _vidic),
    "miranda-bertero": _by_inelastic_spectrum("Miranda and Bertero", _miranda_bertero),
    "iwan-gates": _by_damping("Iwan and Gates", _iwan_gates),
    "priestley": _by_damping("Priestley, Takeda loops", _priestley),
    "wje": _by_damping("WJE", _wje),
    "kowalsky": _by_damping("Kowalsky", _kowalsky),
    "fema356": _by_coefficients("FEMA 356, coefficients", _fema356, unconfirmed="the fall of the cap on C1"),
    "fema440-cm": _by_coefficients(
        "FEMA 440, coefficients", _fema440_coefficients, unconfirmed="the period limits on C1 and C2"
    ),
    "n2": Method(
        "N2",
        _n2,
        CapacitySpectrum.fit_elastoplastic,
        ignores_softening=True,
        unconfirmed="the bilinear fit and the cap of 3",
    ),
    "nchrp": Method("NCHRP 12-49, SDAP C", _nchrp),
}
TITLES = {
    **{id: method.title for id, method in METHODS.items()},
    "sdof": "Bilinear oscillator under the motions",
    "modal-pushover": "Modal pushover",
}
