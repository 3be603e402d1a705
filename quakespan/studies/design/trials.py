"""Trying a changed description: by the checks that need no analysis, or by a run."""

import copy
from pathlib import Path
from typing import Any

from quakespan.archive.reader import Archive
from quakespan.bridge.description import Bridge
from quakespan.jobs.workers import Workers
from quakespan.postproc.check import Check, Unavailable
from quakespan.postproc.codes.shared.assess import check_columns
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.run.pipeline import build_archive, prepare

# These follow from the section and the site, whatever the analyses give.
_BY_SECTION = ("longitudinal-steel", "transverse-spacing", "confinement", "anchorage", "bar-diameter")


class _Unanalysed(Response):
    """A response that knows the site, and no result of any analysis."""

    def stored(self, group: str) -> Any:
        """Give the site's spectrum, and None for any other group."""
        return super().stored(group) if group == "site" else None

    def result(self, group: str) -> Any:
        """Raise `Unavailable`, whatever the group."""
        raise Unavailable("not analysed")


class Trials:
    """Runs trial designs into one scratch archive in `folder`, and counts them in `runs`."""

    def __init__(self, folder: Path, workers: Workers) -> None:
        self.runs = 0
        self._path = folder / "trial.h5"
        self._workers = workers
        self._archive: Archive | None = None

    def run(self, bridge: Bridge, *, with_histories: bool = False) -> Summary:
        """Analyse and check a trial design, and return its summary. Histories are run only on request."""
        self.runs += 1
        plan = prepare(bridge, None if with_histories else ("spectrum", "pushover"))
        summary = build_archive(plan, self._path, self._workers)
        self._archive = Archive(self._path)
        return summary

    def screen(self, bridge: Bridge, section: str) -> list[Check]:
        """List the detailing checks that a section fails, with no analysis. It needs one earlier run, for the site."""
        assert self._archive is not None
        archive = copy.copy(self._archive)
        vars(archive)["bridge"] = bridge
        response = _Unanalysed(archive)
        bents = [bent for bent in bridge.bents if section in bent.columns.sections]
        checks = [check for code in bridge.codes for check in check_columns(response, code, bents, _BY_SECTION)]
        return [check for check in checks if check.status == "fail"]
