"""An archive, as Python users see it."""

import os
from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from quakespan.archive.reader import Archive
from quakespan.inputs.errors import InputError, Problem, suggest
from quakespan.postproc.queries import frames
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.headlines import headline
from quakespan.postproc.verdict.summary import Summary, summarise

if TYPE_CHECKING:
    import pandas as pd


class Results:
    """The results of one run. Get one from `quakespan.run` or `quakespan.open`.

    Its tables are in N, m, s and rad, and each has its columns' units in `attrs["units"]`. A table whose analysis
    was not run has its columns and no rows.
    """

    def __init__(self, path: Path, summary: Summary | None = None) -> None:
        self._response = open_response(path)
        self.path: Path = self._response.archive.path
        self.summary: Summary = summary or summarise(self._response)
        """What summary.json holds."""

    @cached_property
    def modes(self) -> "pd.DataFrame":
        """Each mode's period and mass fractions, longest period first."""
        return frames.modes(self.summary)

    @cached_property
    def checks(self) -> "pd.DataFrame":
        """The rows of checks.csv."""
        return frames.checks(self.summary)

    @cached_property
    def supports(self) -> "pd.DataFrame":
        """Dead load, displacement demand and capacity, by support and direction."""
        return frames.supports(self.summary)

    @cached_property
    def pushovers(self) -> "pd.DataFrame":
        """Every step of every pushover curve, in each `sense` that was pushed. The whole bridge's has no `support`."""
        return frames.pushovers(self._response)

    @cached_property
    def peaks(self) -> "pd.DataFrame":
        """The deck's largest displacement, by motion, support and direction. Mind each row's `status`."""
        return frames.peaks(self.summary)

    @cached_property
    def csm(self) -> "pd.DataFrame":
        """The performance points, by direction and capacity spectrum method."""
        return frames.csm(self.summary)

    @cached_property
    def fragility(self) -> "pd.DataFrame":
        """The fitted fragility curves, by component and damage state."""
        return frames.fragility(self.summary)

    def history(self, motion: str) -> "pd.DataFrame":
        """Tabulate the displacements under one motion, by time, support, part and direction.

        An unknown motion raises `InputError`.
        """
        return frames.history(self._response, known("motion", motion, self._response.archive.plan["motions"]))

    def _repr_html_(self) -> str:
        from quakespan.postproc.report.page import render_verdict

        return render_verdict(self._response, self.summary)

    def __repr__(self) -> str:
        word, counts = headline(self.summary)
        return f"<Results {self.summary['name']!r}: {word} ({counts})>"


def open(path: str | os.PathLike[str]) -> Results:
    """Open an archive, or the folder that holds results.h5, and check it. No engine is needed."""
    return Results(Path(path))


def known(kind: str, name: str, names: Collection[str]) -> str:
    """Return `name` if it is among `names`. Otherwise raise `InputError`, suggesting the nearest one of this `kind`."""
    if name not in names:
        raise InputError(
            Problem(f"there is no {kind} '{name}'", suggest(name, names) if names else "this run has none")
        )
    return name


def open_response(path: Path) -> Response:
    """Open an archive, or the folder that holds results.h5, without checking it against any code."""
    return Response(Archive(path / "results.h5" if path.is_dir() else path))
