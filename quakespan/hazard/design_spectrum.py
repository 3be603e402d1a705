"""The base class of design spectra, which give accelerations in g at 5% damping."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Spectrum:
    """A design acceleration spectrum, called with periods. This base has the AASHTO Guide Specifications' shape, 3.4.1.

    Subclasses have other shapes, and state the same three values.
    """

    as_: float  # g, at a period of zero
    sds: float  # g, at short periods
    sd1: float  # g, at 1 s
    tl: float = field(default=math.inf, kw_only=True)  # s, beyond which it falls as 1/T²

    @property
    def ts(self) -> float:
        """The codes' corner period Ts = SD1 / SDS, in s."""
        return self.sd1 / self.sds

    @property
    def plateau(self) -> float:
        """The height of the spectrum's own plateau, in g. For a table this exceeds `sds`, which is a code's measure."""
        return self.sds

    @property
    def corner_period(self) -> float:
        """The period at which the spectrum starts to fall, in s.

        For a table this differs from `ts`, a code's measure.
        """
        return self.ts

    def __call__(self, period: ArrayLike) -> Array:
        """Return the spectral acceleration in g at each period."""
        t = np.asarray(period, dtype=float)
        rising = self.as_ + (self.sds - self.as_) * t / (0.2 * self.ts)
        return np.asarray(
            np.where(t < 0.2 * self.ts, rising, self.sd1 / np.maximum(t, self.ts)) / np.maximum(t / self.tl, 1)
        )
