"""Bridges that `test_every_check.py` runs besides its own, so that each of this code's checks passes and fails."""

from tests.support.helpers import ROOT

PROCEDURE_C = ("criteria.procedure=C", "site.fault_distance=5 km", "site.vertical_ratio=0.67")
RUNS = [(ROOT / "tests" / "descriptions" / "two-frames.yaml", (*PROCEDURE_C, "codes=[nchrp-12-49, aashto-guide]"))]
