"""The old home of two codes' spectra."""

from quakespan.postproc.codes.eurocode.hazard import EuropeanSpectrum as EuropeanSpectrum
from quakespan.postproc.codes.japan.hazard import japanese_spectrum as japanese_spectrum
