"""The spectra of the Italian, European, Chinese and Japanese codes, at 5% damping and in g.

From the Bridge Engineering Handbook, Seismic Design, chapters 16 to 18. Eurocode 8 takes its recommended values.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakespan.bridge.keys.criteria import ChineseSite, EurocodeSite, ItalianSite, JapaneseSite
from quakespan.hazard.shape import Array, Spectrum
from quakespan.inputs.units import GRAVITY

_EUROCODE = {  # S, TB and TC by ground, then TD
    1: ({"A": (1.0, 0.15, 0.4), "B": (1.2, 0.15, 0.5), "C": (1.15, 0.2, 0.6), "D": (1.35, 0.2, 0.8),
         "E": (1.4, 0.15, 0.5)}, 2.0),
    2: ({"A": (1.0, 0.05, 0.25), "B": (1.35, 0.05, 0.25), "C": (1.5, 0.1, 0.25), "D": (1.8, 0.1, 0.3),
         "E": (1.6, 0.05, 0.25)}, 1.2),
}  # fmt: skip
_ITALIAN = {  # SS = a − b x within its bounds; CC = c TC*^−d
    "A": (1.0, 0.0, 1.0, 1.0, 1.0, 0.0), "B": (1.4, 0.4, 1.0, 1.2, 1.10, 0.20), "C": (1.7, 0.6, 1.0, 1.5, 1.05, 0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, 0.50), "E": (2.0, 1.1, 1.0, 1.6, 1.15, 0.40),
}  # fmt: skip
_CHINESE = {
    "I": (1.2, 1.0, 0.9, 0.9, 0.9, 0.9), "II": (1.0,) * 6,
    "III": (1.1, 1.3, 1.2, 1.2, 1.0, 1.0), "IV": (1.2, 1.4, 1.3, 1.3, 1.0, 0.9),
}  # fmt: skip
_CHINESE_2020 = {  # class I as I1, the stronger of its two parts
    "I": (0.8, 0.82, 0.83, 0.85, 0.95, 1.0), "II": (1.0,) * 6,
    "III": (1.3, 1.25, 1.15, 1.0, 1.0, 1.0), "IV": (1.25, 1.2, 1.1, 1.0, 0.95, 0.9),
}  # fmt: skip
_JAPANESE_2012 = {"I": 1400, "II": 1300, "III": 1200}  # the plateau of Type I, in gal
# in gal: the rising branch's factor and floor, the plateau and its end, the falling factor; khc0's
_JAPANESE: dict[str, dict[str, tuple[float, ...]]] = {
    "Level 1": {"I": (431, 160, 200, 1.1, 220, 0), "II": (427, 200, 250, 1.3, 325, 0),
                "III": (430, 240, 300, 1.5, 450, 0)},
    "Type I": {"I": (0, 700, 700, 1.4, 980, 0.876), "II": (1505, 700, 850, 1.6, 1360, 1.16),
               "III": (1511, 700, 1000, 2.0, 2000, 1.59)},
    "Type II": {"I": (4463, 0, 2000, 0.7, 1104, 1.24), "II": (3224, 0, 1750, 1.2, 2371, 2.23),
                "III": (2381, 0, 1500, 1.5, 2948, 2.57)},
}  # fmt: skip


@dataclass(frozen=True)
class EuropeanSpectrum(Spectrum):
    """`as_` is its start, `sds` its plateau, `ts` is TC and `tl` is TD."""

    tb: float
    ag: float
    floor: float = 0.0

    def __call__(self, period: ArrayLike) -> Array:
        t = np.asarray(period, dtype=float)
        falling = self.sd1 / np.maximum(t, self.ts) / np.maximum(t / self.tl, 1)
        rising = self.as_ + (self.sds - self.as_) * t / self.tb
        return np.asarray(np.where(t < self.tb, rising, np.maximum(falling, self.floor)))

    def reduced(self, q: float, start: float) -> "EuropeanSpectrum":
        """The design spectrum, which starts at `start` of ag S."""
        return EuropeanSpectrum(
            start * self.as_, self.sds / q, self.sd1 / q, self.tb, self.ag, 0.2 * self.ag, tl=self.tl
        )

    @property
    def ground_displacement(self) -> float:
        return 0.025 * self.as_ * GRAVITY * self.ts * self.tl


def eurocode_spectrum(site: EurocodeSite) -> EuropeanSpectrum:
    grounds, td = _EUROCODE[site.type]
    soil, tb, tc = grounds[site.ground]
    return EuropeanSpectrum(site.ag * soil, 2.5 * site.ag * soil, 2.5 * site.ag * soil * tc, tb, site.ag, tl=td)


def italian_spectrum(site: ItalianSite) -> EuropeanSpectrum:
    a, b, least, most, c, d = _ITALIAN[site.soil]
    start = site.ag * min(max(a - b * site.f0 * site.ag, least), most) * site.topography
    tc = c * site.tc_star ** (1 - d)
    return EuropeanSpectrum(start, start * site.f0, start * site.f0 * tc, tc / 3, site.ag, tl=4 * site.ag + 1.6)


def italian_vertical_spectrum(site: ItalianSite) -> EuropeanSpectrum:
    """NTC 3.2.3.2.2. It is the same on every subsoil."""
    plateau = site.ag * site.topography * 1.35 * site.f0 * site.ag**0.5
    return EuropeanSpectrum(plateau / site.f0, plateau, plateau * 0.15, 0.05, site.ag, tl=1.0)


@dataclass(frozen=True)
class ChineseSpectrum(Spectrum):
    def __call__(self, period: ArrayLike) -> Array:
        t = np.asarray(period, dtype=float)
        return np.asarray(np.where(t < 0.1, self.sds * (5.5 * t + 0.45), self.sd1 / np.maximum(t, self.ts)))


def _chinese_site_factor(site: ChineseSite, table: Mapping[str, tuple[float, ...]]) -> float:
    return float(np.interp(site.a, (0.05, 0.10, 0.15, 0.20, 0.30, 0.40), table[site.site_class]))


def chinese_spectrum(site: ChineseSite, ci: float) -> ChineseSpectrum:
    peak = 2.25 * ci * _chinese_site_factor(site, _CHINESE) * site.a
    return ChineseSpectrum(0.45 * peak, peak, peak * site.tg)


def chinese_rise_of_2020(site: ChineseSite) -> float:
    """The plateau of JTG/T 2231-01-2020 over that of 2008."""
    return 2.5 * _chinese_site_factor(site, _CHINESE_2020) / (2.25 * _chinese_site_factor(site, _CHINESE))


@dataclass(frozen=True)
class JapaneseSpectrum(Spectrum):
    motion: str
    ground: str
    cz: float

    def __call__(self, period: ArrayLike) -> Array:
        rising, floor, plateau, end, falling, _ = _JAPANESE[self.motion][self.ground]
        t, inland = np.maximum(np.asarray(period, dtype=float), 1e-9), self.motion == "Type II"
        short = np.clip(rising * t ** (2 / 3 if inland else 1 / 3), floor, plateau)
        return np.asarray(self.cz * np.where(t <= end, short, falling / t ** (5 / 3 if inland else 1)) / 100 / GRAVITY)

    def coefficient(self, period: float) -> float:
        """cZ khc0 at Level 2. Past the plateau it falls more slowly than the spectrum."""
        *_, end, _, falling = _JAPANESE[self.motion][self.ground]
        if period <= end:
            return float(self(period)) * GRAVITY / 10
        return float(self.cz * falling * period ** (-4 / 3 if self.motion == "Type II" else -2 / 3))


def japanese_spectrum(site: JapaneseSite, motion: str) -> JapaneseSpectrum:
    _, floor, plateau, end, *_ = _JAPANESE[motion][site.ground]
    peak = site.cz * plateau / 100 / GRAVITY
    return JapaneseSpectrum(
        site.cz * floor / 100 / GRAVITY or 0.4 * peak, peak, peak * end, motion, site.ground, site.cz
    )


def japanese_rise_of_2012(site: JapaneseSite) -> float:
    """The plateau of Type I since 2012 over that of 2002."""
    return _JAPANESE_2012[site.ground] / _JAPANESE["Type I"][site.ground][2]
