"""Rules for fitting a suite of ground motions to a design spectrum. Each code's own is in its `hazard.py`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from quakespan.bridge.description import CODE_IDS, Bridge
from quakespan.hazard.code_hazard import code_hazard
from quakespan.hazard.design_spectrum import Array

LEAST_MOTIONS = 3
# What is unconfirmed about a code that takes `OWN_RULE`, and about one for whose suite no source was found at all.
OWN_LEVEL = "the level and its periods, which are quakespan's own"
UNSOURCED_SUITE = f"the numbers of motions and components; and {OWN_LEVEL}"


@dataclass(frozen=True)
class Rule:
    """How high a suite's mean spectrum must be beside the design spectrum, and over which periods."""

    id: str
    title: str  # whose rule it is, for the report
    text: str  # the rule in words
    measure: str  # the name of what `combine` works out
    combine: Callable[[Array], Array]  # the horizontal components' spectra, into one for the motion
    # The first and last period, from the shorter and longer main period and whether the bridge is isolated.
    periods: Callable[[float, float, bool], tuple[float, float]]
    least: float  # of the suite's mean spectrum over the design spectrum
    binding: bool = True  # whether a fitted suite is scaled up until it reaches `least`


# For a code that asks only for motions compatible with its spectrum.
OWN_RULE = Rule(
    "geometric-mean",
    "quakespan's own rule, which is no code's",
    "each motion's geometric mean spectrum fits the design spectrum on average, from half the shorter main period "
    "to twice the longer",
    "geometric mean",
    lambda spectra: np.exp(np.log(spectra).mean(0)),
    lambda short, long, _: (short / 2, 2 * long),  # for higher modes, and for yielding
    0.85,
    binding=False,
)


@dataclass(frozen=True)
class SuiteRequirement:
    """What a code asks of a suite before a history check may pass. The defaults serve a bridge with no code."""

    rule: Rule = OWN_RULE
    motions: int = LEAST_MOTIONS  # the least number
    components: int = 2  # that act together; the third is the vertical
    unconfirmed: str = ""  # the part that no opened source confirms
    ceiling: float = math.inf  # of recorded motions' mean spectrum over the code's
    steady_shaking: float = 0.0  # the least duration of a synthetic motion's stationary part, in s
    spectra: int | None = None  # how many of the code's spectra, from the first, the suite must meet; by default all


def suite_requirement(code: str) -> SuiteRequirement:
    """Give what the code with this id asks of a suite."""
    return code_hazard(code).suite


def rule_named(name: str) -> Rule:
    """Give the scaling rule of the code with this id. Any other name, or a code with no such rule, gives `OWN_RULE`."""
    if name in CODE_IDS and code_hazard(name).scales_motions:
        return suite_requirement(name).rule
    return OWN_RULE


def rule_of(bridge: Bridge) -> Rule:
    """Give the rule that scales this bridge's motions: that of `motions.rule`, by default its first code's."""
    if bridge.motions.rule == "code" and bridge.codes:
        return rule_named(bridge.codes[0])
    return rule_named(bridge.motions.rule)


def widest_range(short: float, long: float, isolated: bool) -> tuple[float, float]:
    """Give the first and last period that any code's rule looks at, from the two main periods."""
    rules = [OWN_RULE, *(suite_requirement(code).rule for code in CODE_IDS)]
    firsts, lasts = zip(*(rule.periods(short, long, isolated) for rule in rules), strict=True)
    return min(firsts), max(lasts)
