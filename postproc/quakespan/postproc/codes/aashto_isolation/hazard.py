"""What the isolation guide asks of a suite of motions (Bridge Engineering Handbook, Seismic Design, 12.4.3.4)."""

import math

import numpy as np

from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.suite_rules import Rule, SuiteRequirement

SUITE_RULE = Rule(
    id="aashto-isolation",
    title="the rule of AASHTO's isolation guide, which is unconfirmed",
    text="the mean SRSS spectrum of the pairs is nowhere under 1.3 times the design spectrum, from 0.5 T to 1.5 T",
    measure="SRSS over √2",
    combine=lambda spectra: np.sqrt((spectra**2).mean(0)),
    periods=lambda short, long, _: (0.5 * short, 1.5 * long),
    least=1.3 / math.sqrt(2),
)

HAZARD = CodeHazard(
    suite=SuiteRequirement(SUITE_RULE, motions=3, components=3, unconfirmed="the level and its periods")
)
