"""Laboratory columns: strength, stiffness and drift capacity in flexure, and the Guide's shear check."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from quakespan.archive.layout import bent_pushover_group
from quakespan.bridge.directions import Direction
from quakespan.postproc.check import if_known
from quakespan.postproc.codes.aashto_guide.imposed import columns_at
from quakespan.postproc.report.canvas import BLUE, GREY
from quakespan.postproc.response.response import Response
from quakespan.structure.names import column_end_group, own_displacement
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, mean_and_scatter, share_row
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_specimens
from quakespan.studies.validation.workspace import Workspace

SWAY: Direction = "longitudinal"  # the direction in which each specimen is pushed
BASE_MOMENT = f"{column_end_group('Pier', 1, 'base')}/moment"

# The quantities that are compared, as the tables name them.
MOMENT = "Peak moment"
STIFFNESS = "Stiffness"
DRIFT = "Drift capacity"
ALLOWED = "Drift within the ductility and P-delta limits too"
_SHEAR_AT_THE_END = "Shear ratio at the test's drift"
_SHEAR_AT_YIELD = "Shear ratio at yield"
_FAILURE_MODES = {
    "shear": "Failed in shear",
    "flexure-shear": "Failed in shear after yield",
    "flexure": "Failed in flexure",
}


@dataclass(frozen=True)
class Prediction:
    """What quakespan predicts for a tested column, in SI."""

    peak_moment: float
    nominal_moment: float
    stiffness: float  # the elastic model's base moment over the height, per displacement, and so free of P-delta
    capacity: float  # the Guide's displacement capacity
    allowed: float  # the displacement that the Guide's limits on capacity, ductility and P-delta together allow

    @classmethod
    def of(cls, response: Response) -> "Prediction":
        """Read the prediction from the results of `push_specimen`."""
        (pier,) = response.bridge.bents
        (column,) = response.columns(pier)
        modes = response.result("modal")
        sway = modes[own_displacement(pier)][:, 0]
        mode = int(np.abs(sway * modes["participation"][:, 0]).argmax())
        capacity = columns_at(response, pier, 0.0).displacement_capacity(SWAY).capacity
        at_capacity = columns_at(response, pier, capacity)
        others = (if_known(partial(check, SWAY)) for check in (at_capacity.ductility_demand, at_capacity.p_delta))
        return cls(
            peak_moment=float(np.abs(response.result(bent_pushover_group(pier.name, SWAY))[BASE_MOMENT][:, 1]).max()),
            nominal_moment=response.curve(column).nominal_moment,
            stiffness=abs(float(modes[BASE_MOMENT][mode, 1] / sway[mode])) / pier.columns.mean_height,
            capacity=capacity,
            allowed=capacity / max([1.0, *(check.ratio for check in others if check)]),
        )


def push_specimen(workspace: Workspace, specimen: Specimen) -> Response:
    """Analyse a tested column as a lone pier: its modes, and one pushover."""
    skipped = ("pushover/bridge", "pushover/modes", bent_pushover_group("Pier", "transverse"))
    return workspace.analyse(f"Column {specimen.name}", specimen.description(), only="pushover", skipped=skipped)[0]


def run(workspace: Workspace) -> Part:
    """Compare the pushover of every tested column that counts with its measured strength, stiffness and failure."""
    specimens = read_specimens(workspace.data)
    counted = {specimen.name: specimen for specimen in specimens if not specimen.exclusion_reason}
    flexure: list[Row] = []
    shear: list[Row] = []
    for specimen in counted.values():
        response = push_specimen(workspace, specimen)
        if specimen.fails_in_flexure:
            flexure += flexure_rows(specimen, response)
        shear += shear_rows(specimen, response)
    rows = {name: [row for row in flexure if row.quantity == name] for name in (MOMENT, STIFFNESS, DRIFT, ALLOWED)}
    tables = [
        Table(title="Flexural tests, measured over computed", source=SOURCE, rows=_flexure_statistics(rows, counted)),
        Table(title="The Guide's shear check", source=SOURCE, rows=_shear_statistics(shear, counted)),
        Table(title="Each test", source=SOURCE, rows=flexure + shear, layout="detail"),
    ]
    notes = _exclusion_notes(specimens) + _unsafe_notes(rows[DRIFT], counted) + _unsafe_notes(rows[ALLOWED], counted)
    drawn = {name: rows[name] for name in (MOMENT, STIFFNESS, DRIFT)}
    return Part(name="columns", tables=tables, notes=notes, figures={"columns": (partial(_draw, drawn), 3.3)})


def _flexure_statistics(rows: dict[str, list[Row]], specimens: dict[str, Specimen]) -> list[Row]:
    statistics = mean_and_scatter(MOMENT, rows[MOMENT], (0.95, 1.12), 0.11)
    statistics += mean_and_scatter(STIFFNESS, rows[STIFFNESS])
    for category in sorted({specimen.category for specimen in specimens.values()}):
        alike = [row for row in rows[STIFFNESS] if specimens[row.subject].category == category]
        statistics += mean_and_scatter(f"{STIFFNESS}, {category}", alike)
    return [
        *statistics,
        *mean_and_scatter(DRIFT, rows[DRIFT]),
        share_row(DRIFT, "on the safe side", rows[DRIFT], _is_safe, least=0.9),
        share_row(ALLOWED, "on the safe side", rows[ALLOWED], _is_safe),
    ]


def _shear_statistics(rows: list[Row], specimens: dict[str, Specimen]) -> list[Row]:
    """Give the share of the columns that fail the shear check, for each way in which they failed in the test."""
    statistics = []
    for mode, title in _FAILURE_MODES.items():
        failed_so = [row for row in rows if specimens[row.subject].text("failure_mode") == mode]
        for quantity in (_SHEAR_AT_THE_END, _SHEAR_AT_YIELD):
            ratios = [row for row in failed_so if row.quantity == quantity]
            label = quantity.replace("Shear ratio", "flagged")
            statistics.append(share_row(title, label, ratios, lambda row: (row.computed or 0) > 1))
    return statistics


def flexure_rows(specimen: Specimen, response: Response) -> list[Row]:
    """Compare each flexural quantity that a test reports: peak moment, stiffness and drift capacity.

    A displacement that was measured part-way up is not used.
    """
    ours = if_known(partial(Prediction.of, response))
    length = specimen.length
    row = partial(Row, subject=specimen.name, finished=ours is not None)
    rows = []
    if moment := specimen.optional_number("peak_moment_knm"):
        rows.append(row(quantity=MOMENT, expected=1e3 * moment, computed=ours and ours.peak_moment, shown_in="kN-m"))
    if not specimen.measured_at_the_top:
        return rows
    if yield_mm := specimen.optional_number("yield_disp_mm"):
        # The database extends the measured secant at first yield up to the calculated nominal moment.
        measured = ours and ours.nominal_moment / length / (yield_mm / 1e3)
        rows.append(row(quantity=STIFFNESS, expected=measured, computed=ours and ours.stiffness, shown_in="kN/mm"))
    if drift := specimen.optional_number("drift_at_80pct_strength_pct"):
        rows.append(row(quantity=DRIFT, expected=drift / 100, computed=ours and ours.capacity / length, shown_in="%"))
        rows.append(row(quantity=ALLOWED, expected=drift / 100, computed=ours and ours.allowed / length, shown_in="%"))
    return rows


def shear_rows(specimen: Specimen, response: Response) -> list[Row]:
    """Give the ratio of the Guide's shear check for a tested column: at the test's drift, and before yield.

    The test's drift is where it lost a fifth of its strength, or else where it ended.
    """
    drift = specimen.optional_number("drift_at_80pct_strength_pct")
    reached = drift / 100 * specimen.length if drift else specimen["history_max_disp_mm"] / 1e3
    rows = []
    for quantity, demand in ((_SHEAR_AT_THE_END, reached), (_SHEAR_AT_YIELD, 0.0)):
        check = if_known(partial(columns_at(response, response.bridge.bents[0], demand).shear, SWAY))
        ratio = check.ratio if check else None
        rows.append(
            Row(subject=specimen.name, quantity=quantity, expected=None, computed=ratio, finished=check is not None)
        )
    return rows


def _is_safe(row: Row) -> bool:
    return row.difference is not None and row.difference <= 0


def _unsafe_notes(rows: list[Row], specimens: dict[str, Specimen]) -> list[str]:
    named = []
    for row in rows:
        if row.difference and not _is_safe(row):
            remark = ", a lower bound" if specimens[row.subject].stopped_at_its_drift else ""
            named.append(f"{row.subject} ({row.difference:+.0%}{remark})")
    return [f"{rows[0].quantity} is above the measured drift for: {'; '.join(named)}."] if named else []


def _exclusion_notes(specimens: list[Specimen]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for specimen in specimens:
        if specimen.exclusion_reason:
            reasons.setdefault(f"Left out, for {specimen.exclusion_reason}", []).append(specimen.text("peer_id"))
        elif not specimen.measured_at_the_top:
            reason = "No stiffness or drift, since the displacement was measured part-way up"
            reasons.setdefault(reason, []).append(specimen.text("peer_id"))
    return [f"{reason}: {', '.join(ids)}." for reason, ids in reasons.items()]


def _draw(by_quantity: dict[str, list[Row]], figure: Figure) -> None:
    for axes, (quantity, rows) in zip(figure.subplots(1, 3), by_quantity.items(), strict=True):
        pairs = [(row.computed, row.expected) for row in rows if row.computed and row.expected]
        if not pairs:
            continue
        points = np.array(pairs) / UNITS[rows[0].shown_in]
        ends = (0.7 * points.min(), 1.4 * points.max())
        axes.plot(ends, ends, color=GREY, linewidth=0.8)
        axes.plot(*points.T, "o", color=BLUE, markersize=4, alpha=0.7)
        axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, xlabel="Computed", ylabel="Measured")
        axes.set_title(f"{quantity} ({rows[0].shown_in})")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if ends[1] < 100 * ends[0] else (1,)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_locator(NullLocator())
