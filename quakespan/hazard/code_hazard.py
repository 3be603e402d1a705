"""What a code's `hazard.py` states: its own spectrum, and what it asks of a suite of motions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from quakespan.bridge.code_registry import code_module
from quakespan.bridge.keys.settings import Site
from quakespan.hazard.design_spectrum import Spectrum

if TYPE_CHECKING:
    from quakespan.hazard.suite_rules import SuiteRequirement


@dataclass(frozen=True, kw_only=True)
class CodeHazard:
    """One code's rules on the ground motion."""

    suite: "SuiteRequirement"
    # The spectrum of the code's own site keys, or None if they are not given. It serves as the site's spectrum, for
    # the motions and the capacity spectrum methods, where the description has no AASHTO spectrum.
    site_spectrum: Callable[[Site], Spectrum | None] | None = None
    scales_motions: bool = False  # whether records are scaled by `suite.rule` when this code is listed first


def code_hazard(code: str) -> CodeHazard:
    """Give the hazard rules of the code with this id."""
    hazard: CodeHazard = code_module(code, "hazard").HAZARD
    return hazard
