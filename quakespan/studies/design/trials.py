"""Trying a changed description: by the checks that need no analysis, or by a run."""

import copy
from dataclasses import replace
from pathlib import Path
from typing import Any

from quakespan.archive.reader import Archive
from quakespan.bridge.description import Bridge
from quakespan.bridge.loader import validate
from quakespan.inputs.errors import KeyPath
from quakespan.jobs.workers import Workers
from quakespan.postproc.check import Check, Unavailable
from quakespan.postproc.codes import CODES
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.studies.run.pipeline import build_archive, prepare

# These follow from the section and the site, whatever the analyses give.
_BY_SECTION = ("longitudinal-steel", "transverse-spacing", "confinement", "anchorage", "bar-diameter")


def changed(bridge: Bridge, changes: dict[KeyPath, Any]) -> Bridge:
    """Raises `InputError`."""
    data = copy.deepcopy(bridge.source.data)
    for path, value in changes.items():
        holder = data
        for key in path[:-1]:
            holder[key] = holder = dict(holder[key])  # never through an alias
        holder[path[-1]] = value
    return validate(replace(bridge.source, data=data))


class _Unanalysed(Response):
    """Answers nothing that an analysis would."""

    def stored(self, group: str) -> Any:
        return super().stored(group) if group == "site" else None

    def result(self, group: str) -> Any:
        raise Unavailable("not analysed")


class Trials:
    def __init__(self, folder: Path, workers: Workers) -> None:
        self._path, self._workers, self.runs = folder / "trial.h5", workers, 0
        self._archive: Archive | None = None

    def run(self, bridge: Bridge, *, whole: bool = False) -> Summary:
        """Histories are left to a `whole` run."""
        self.runs += 1
        plan = prepare(bridge, None if whole else ("spectrum", "pushover"))
        summary = build_archive(plan, self._path, self._workers)
        self._archive = Archive(self._path)
        return summary

    def screen(self, bridge: Bridge, section: str) -> list[Check]:
        """The checks that this section fails by itself. Needs one earlier run, for the site."""
        assert self._archive is not None
        archive = copy.copy(self._archive)
        vars(archive)["bridge"] = bridge
        failing = []
        for code in bridge.codes:
            review = CODES[code](_Unanalysed(archive), only=_BY_SECTION)
            for bent in (each for each in bridge.bents if each.columns.section == section):
                review.check_bent(bent)
            failing += [check for check in review.findings.checks if check.status == "fail"]
        return failing
