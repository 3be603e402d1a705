"""The hazard and the capacity spectra that the tests share."""

import math

import numpy as np

from quakespan.hazard.design_spectrum import Spectrum
from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
from quakespan.postproc.csm.methods import SiteHazard

from tests.support.helpers import G

HAZARD = SiteHazard(Spectrum(0.45, 1.1, 0.65))


def curve(d, a, **options):
    return CapacitySpectrum.from_pushover(np.array(d), np.array(a), weight=1, participation=1, **options)


def bilinear(period, ay, alpha, ductility=8):
    dy = ay * G * (period / 2 / math.pi) ** 2
    return curve([0, dy, ductility * dy], [0, ay, ay * (1 + alpha * (ductility - 1))])
