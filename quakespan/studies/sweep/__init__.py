"""Several runs from one command, and the table that compares them."""

from quakespan.studies.sweep.comparison import comparison_row
from quakespan.studies.sweep.runs import Run
from quakespan.studies.sweep.study import FinishedRun, Sweep

__all__ = ["FinishedRun", "Run", "Sweep", "comparison_row"]
