"""The Ravenna bridge's periods and pushovers, in each soil and with each kind of pile head."""

from typing import Any

import numpy as np

from quakespan.archive.layout import bridge_pushover_group
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.postproc.response.capacity import at_step, first_yield
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary
from quakespan.structure.names import support_group
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, target_around
from quakespan.studies.validation.workspace import Workspace, case_data, case_file

_DECK_AT_BENT_10 = f"{support_group('Bent 10')}/displacement"
_QUANTITIES = {
    "period": ("Period", "s"), "mass": ("Mass", "%"), "first_yield": ("First yield", "in"), "limit": ("Limit", "in"),
    "fema440": ("FEMA 440", "in"),
}  # fmt: skip


def run(workspace: Workspace) -> Part:
    """Compare each of the thesis's cases of soil and pile head with its periods and pushovers."""
    published = case_data("ravenna.published.yaml")
    rows = [row for case in published["runs"] for row in compare(workspace, case)]
    source = published["source"] + ", Tables 6.2 and 7.1"
    return Part(name="ravenna", tables=[Table(title="Periods and pushovers", source=source, rows=rows, layout="grid")])


def compare(workspace: Workspace, case: dict[str, Any]) -> list[Row]:
    """Analyse one of the thesis's cases, and compare its values in both directions."""
    response, summary = workspace.analyse(
        f"Ravenna, {case['name']}", case_file("ravenna.yaml"), [*case["set"], "codes=[]"],
        only="pushover", skipped=("pushover/bents", "pushover/modes"),
    )  # fmt: skip
    rows = []
    for direction in DIRECTIONS:
        values = _results(response, summary, direction)
        for key, (quantity, unit) in _QUANTITIES.items():
            expected = case[direction][key] * (UNITS[unit] if unit == "in" else 1)
            row = Row(
                subject=f"{case['name']}, {direction}", quantity=quantity, expected=expected,
                computed=values.get(key), shown_in=unit, finished=key in values,
                target=target_around(expected, case.get("within", {}).get(key)),
            )  # fmt: skip
            rows.append(row)
    return rows


def _results(response: Response, summary: Summary, direction: Direction) -> dict[str, float | None]:
    """Collect one direction's values, but for what did not finish. The displacements are the deck's at bent 10."""
    modes = response.stored("modal")
    push = response.stored(bridge_pushover_group(direction))
    if not (modes and modes.completed):
        return {}
    mass = float(modes["mass_ratio"][modes.dominant_mode(direction), AXIS[direction]])
    values: dict[str, float | None] = {"period": response.period(direction), "mass": mass}
    if not (push and push.completed):
        return values
    deck = np.abs(push[_DECK_AT_BENT_10][:, AXIS[direction]])
    steps = [step[0] for bent in response.bridge.bents if (step := first_yield(push, bent))]
    point = summary["csm"][direction]["fema440"]["senses"][push.sense]["displacement"]  # the thesis pushes one way
    on_curve = point is not None and point <= push["displacement"][-1]
    return {
        **values,
        "first_yield": at_step(deck, min(steps)) if steps else None,
        "limit": float(deck[-1]),
        "fema440": float(np.interp(point, push["displacement"], deck)) if on_curve else None,
    }
