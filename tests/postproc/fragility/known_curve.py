"""The fragility curve that the tests take as true, and the levels at which they sample it."""

import numpy as np

MEDIAN, DISPERSION, LEVELS = 1.2, 0.4, np.geomspace(0.3, 4, 10)
