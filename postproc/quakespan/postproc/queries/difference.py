"""Two runs compared, as before and after a retrofit."""

import math
import os
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.inputs.display import Display
from quakespan.postproc.queries.exports import SI_UNITS
from quakespan.postproc.queries.frames import frame
from quakespan.postproc.queries.results import Results
from quakespan.postproc.report.verdict import grouped
from quakespan.postproc.verdict.headlines import headline, ratio_text
from quakespan.postproc.verdict.summary import Summary

if TYPE_CHECKING:
    from pandas import DataFrame

Record = dict[str, Any]
Table = tuple[list[str], list[list[str]]]  # its headings, and its rows
CHANGES = ("newly fails", "still fails", "no longer checked", "no longer applies", "cured")
_NEGLIGIBLE = 1e-6  # m: the displacement of a fixed support
_PLACE = ("code", "id", "component", "direction")
_CHECKS = (*_PLACE, "support", "ratio_before", "ratio_after", "status_before", "status_after", "change")
_RESPONSE = ("quantity", "support", "direction", "before", "after", "unit", "change")


class Difference:
    """Two runs side by side. Get one from `quakespan.compare`. Supports and motions are matched by name."""

    def __init__(self, before: Results, after: Results) -> None:
        self.before, self.after = before, after
        self.summary: Record = {
            "before": _verdict(before.summary),
            "after": _verdict(after.summary),
            "checks": _checks(before.summary, after.summary),
            "response": _response(before.summary, after.summary),
            "warnings": list(_warnings(before, after)),
        }
        """What `quakespan compare --json` prints."""

    @cached_property
    def checks(self) -> "DataFrame":
        """Each check's ratio and status in both runs, and how it has changed."""
        return frame(_CHECKS, ([row[key] for key in _CHECKS] for row in self.summary["checks"]))

    @cached_property
    def response(self) -> "DataFrame":
        """Weight, period, demands, capacities and peaks in both runs. `change` is a fraction of `before`."""
        rows = ([row[key] for key in _RESPONSE] for row in self.summary["response"])
        return frame(_RESPONSE, rows, before="unit", after="unit", change="1")

    def __repr__(self) -> str:
        return f"<Difference: {self.before!r} to {self.after!r}>"

    def _repr_html_(self) -> str:
        from quakespan.shipped import environment

        page = environment().get_template("report/difference.html.j2")
        return page.render(tables=in_words(self), warnings=self.summary["warnings"])


def compare(before: Results | str | os.PathLike[str], after: Results | str | os.PathLike[str]) -> Difference:
    """Compare two runs, each given as its results, its archive or its folder. No engine is needed."""
    return Difference(*(each if isinstance(each, Results) else Results(Path(each)) for each in (before, after)))


def _verdict(summary: Summary) -> Record:
    return {key: summary[key] for key in ("name", "status", "verdict", "counts")}


def _change(before: str | None, after: str | None) -> str:
    """Name the change in a check's status. Only a pass mends a failure. None is a check that a run does not have."""
    if after == "fail":
        return "still fails" if before == "fail" else "newly fails"
    if before in ("pass", "fail") and after != "pass":
        return "no longer applies" if after == "not-applicable" else "no longer checked"
    return "cured" if before == "fail" else ""


def _checks(before: Summary, after: Summary) -> list[Record]:
    old, new = ({tuple(check[key] for key in _PLACE): check for check in each["checks"]} for each in (before, after))
    rows = []
    for place, check in {**old, **new}.items():
        pair = old.get(place, {}), new.get(place, {})
        ratios, statuses = ([each.get(key) for each in pair] for key in ("ratio", "status"))
        rows.append(dict(zip(_CHECKS, (*place, check["support"], *ratios, *statuses, _change(*statuses)), strict=True)))
    return rows


def _values(summary: Summary, motions: set[str]) -> Iterator[tuple[tuple[str, str | None, str | None, str], Any]]:
    """Yield each compared value, after its quantity, support, direction and kind of unit."""
    yield ("weight", None, None, "force"), summary["weight"]
    yield ("longest period", None, None, "time"), summary["modes"][0]["period"] if summary["modes"] else None
    peaks = [history["peak"] for history in summary["history"] if history["motion"] in motions]
    for name, support in summary["supports"].items():
        for d in DIRECTIONS:
            capacity = support["capacity"].get(d, {})
            yield ("demand", name, d, "displacement"), support["demand"][d]
            yield ("capacity", name, d, "displacement"), capacity.get("displacement")
            yield ("peak shear", name, d, "force"), capacity.get("peak_shear")
            yield ("history peak", name, d, "displacement"), max((peak[name][d] for peak in peaks), default=None)


def _completed(summary: Summary) -> set[str]:
    return {history["motion"] for history in summary["history"] if history["status"] == "completed"}


def _response(before: Summary, after: Summary) -> list[Record]:
    old, new = (dict(_values(each, _completed(before) & _completed(after))) for each in (before, after))
    rows = []
    for key in {**old, **new}:
        *place, kind = key
        was, now = old.get(key), new.get(key)
        if was is not None or now is not None:
            change = now / was - 1 if was and was > _NEGLIGIBLE and now is not None else None
            rows.append(dict(zip(_RESPONSE, (*place, was, now, SI_UNITS[kind], change), strict=True)))
    return rows


def _warnings(before: Results, after: Results) -> Iterator[str]:
    """Warn of whatever keeps the two runs from being like for like."""
    old, new = before.summary, after.summary
    for when, summary in (("before", old), ("after", new)):
        if summary["status"] == "incomplete":
            yield f"An analysis of the run {when} did not finish."
    first, second = before._response, after._response
    if vars(first.bridge.site) != vars(second.bridge.site) or first.spectrum != second.spectrum:
        yield "The sites differ, and so do the demands."
    if old["codes"] != new["codes"]:
        yield "The lists of codes differ. Each run's demands are those of its own first code."
    if names := sorted(old["supports"].keys() ^ new["supports"].keys()):
        yield f"These supports are in one run only: {', '.join(names)}."
    scales = [{history["motion"]: history["scale"] for history in summary["history"]} for summary in (old, new)]
    shared = _completed(old) & _completed(new)
    if names := sorted({*scales[0], *scales[1]} - shared):
        yield f"The history peaks leave out the motions that did not run to their end in both: {', '.join(names)}."
    if any(abs(scales[0][name] - scales[1][name]) > 1e-3 * abs(scales[0][name]) for name in shared):
        yield "The motions are not scaled alike in the two runs."
    elif shared and first.bridge.source.data.get("motions") != second.bridge.source.data.get("motions"):
        yield "The motions are described differently. Those of one name are taken to be the same."


def _differs(before: float | None, after: float | None) -> bool:
    return before is None or after is None or not math.isclose(before, after, rel_tol=0.005, abs_tol=_NEGLIGIBLE)


def in_words(difference: Difference) -> list[Table]:
    """Lay a difference out as three tables of text, in the later run's units.

    They are the verdicts, the worst of each kind of check that changed or fails, and the responses that changed.
    """
    show = Display(difference.after._response.bridge.units)
    runs = {"Before": difference.before, "After": difference.after}
    verdicts = [[when, run.summary["name"], *headline(run.summary)] for when, run in runs.items()]
    by_change = grouped(difference.summary["checks"], "change")
    checks = []
    for change in CHANGES:
        for id, rows in grouped(by_change[change], "id").items():
            worst = max(rows, key=lambda row: row["ratio_after" if "fails" in change else "ratio_before"])
            ratios = (ratio_text(worst[f"ratio_{when}"]) for when in ("before", "after"))
            where = ", ".join(filter(None, (worst["component"], worst["direction"])))
            checks.append([change, f"{id} ({worst['code']})", where, *ratios, str(len(rows))])
    kinds = {unit: kind for kind, unit in SI_UNITS.items() if kind != "length"}
    response = [
        [
            row["quantity"],
            ", ".join(filter(None, (row["support"], row["direction"]))),
            *(show(row[when], kinds[row["unit"]]) for when in ("before", "after")),
            "–" if row["change"] is None else f"{row['change']:+.0%}",
        ]
        for row in difference.summary["response"]
        if _differs(row["before"], row["after"])
    ]
    return [
        (["Run", "Bridge", "Verdict", "Checks"], verdicts),
        (["Change", "Check", "Worst at", "Before", "After", "Count"], checks),
        (["Response", "Where", "Before", "After", "Change"], response),
    ]
