"""Laboratory columns: strength, stiffness and drift capacity in flexure, and the Guide's shear check."""

from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from quakespan.archive.layout import bent_pushover_group
from quakespan.bridge.directions import Direction
from quakespan.postproc.check import if_known
from quakespan.postproc.codes.aashto_guide.columns import Columns
from quakespan.postproc.codes.aashto_guide.review import Guide
from quakespan.postproc.codes.shared.review import Support
from quakespan.postproc.report.canvas import BLUE, GREY
from quakespan.postproc.response.response import Response
from quakespan.structure.names import column_group, own_displacement
from quakespan.studies.validation.bench import Bench
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, mean_and_scatter, share
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_specimens

ALONG: Direction = "longitudinal"
BASE_MOMENT = f"{column_group('Pier', 1, 'base')}/moment"
MOMENT, STIFFNESS, DRIFT = "Peak moment", "Stiffness", "Drift capacity"
ALLOWED = "Drift within the ductility and P-delta limits too"
_SHEAR_AT_THE_END, _SHEAR_AT_YIELD = "Shear ratio at the test's drift", "Shear ratio at yield"
_MODES = {"shear": "Failed in shear", "flexure-shear": "Failed in shear after yield", "flexure": "Failed in flexure"}


class _GuideAt(Guide):
    """The Guide, with a displacement of the test's in place of an earthquake's."""

    def __init__(self, response: Response, reached: float) -> None:
        super().__init__(response)
        self.reached = reached

    def displacement(self, support: Support, direction: Direction) -> float:
        return self.reached


@dataclass(frozen=True)
class Computed:
    peak_moment: float
    nominal_moment: float
    stiffness: float
    capacity: float
    allowed: float  # by the Guide's three limits on displacement together

    @classmethod
    def of(cls, response: Response) -> "Computed":
        """Stiffness is the elastic model's: its base moment over the height, per displacement, so free of P-delta."""
        (pier,), modes = response.bridge.bents, response.result("modal")
        sway = modes[own_displacement(pier)][:, 0]
        mode = int(np.abs(sway * modes["participation"][:, 0]).argmax())
        capacity = Columns(_GuideAt(response, 0.0), pier).displacement_capacity(ALONG).capacity
        there = Columns(_GuideAt(response, capacity), pier)
        others = (if_known(partial(check, ALONG)) for check in (there.ductility_demand, there.p_delta))
        return cls(
            float(np.abs(response.result(bent_pushover_group(pier.name, ALONG))[BASE_MOMENT][:, 1]).max()),
            response.curve(pier).nominal_moment,
            abs(float(modes[BASE_MOMENT][mode, 1] / sway[mode])) / pier.columns.mean_height,
            capacity,
            capacity / max([1.0, *(found.ratio for found in others if found)]),
        )


def analysed(bench: Bench, specimen: Specimen) -> Response:
    skipped = ("pushover/bridge", "pushover/modes", bent_pushover_group("Pier", "transverse"))
    return bench.analyse(f"Column {specimen.name}", specimen.description(), only="pushover", skipped=skipped)[0]


def run(bench: Bench) -> Part:
    specimens = read_specimens(bench.data)
    counted = {specimen.name: specimen for specimen in specimens if not specimen.left_out}
    flexure: list[Row] = []
    shear: list[Row] = []
    for specimen in counted.values():
        response = analysed(bench, specimen)
        flexure += flexure_rows(specimen, response) if specimen.fails_in_flexure else []
        shear += shear_rows(specimen, response)
    found = {name: [row for row in flexure if row.quantity == name] for name in (MOMENT, STIFFNESS, DRIFT, ALLOWED)}
    statistics = [
        *mean_and_scatter(MOMENT, found[MOMENT], (0.95, 1.12), 0.11),
        *mean_and_scatter(STIFFNESS, found[STIFFNESS]),
    ]
    for kind in sorted({specimen.kind for specimen in counted.values()}):
        alike = [row for row in found[STIFFNESS] if counted[row.subject].kind == kind]
        statistics += mean_and_scatter(f"{STIFFNESS}, {kind}", alike)
    statistics += [
        *mean_and_scatter(DRIFT, found[DRIFT]),
        share(DRIFT, "on the safe side", found[DRIFT], _is_safe, least=0.9),
        share(ALLOWED, "on the safe side", found[ALLOWED], _is_safe),
    ]
    flags = []
    for (mode, title), quantity in product(_MODES.items(), (_SHEAR_AT_THE_END, _SHEAR_AT_YIELD)):
        rows = [row for row in shear if (row.quantity, counted[row.subject].text("failure_mode")) == (quantity, mode)]
        flags.append(
            share(title, quantity.replace("Shear ratio", "flagged"), rows, lambda row: (row.computed or 0) > 1)
        )
    tables = [
        Table(title="Flexural tests, measured over computed", source=SOURCE, rows=statistics),
        Table(title="The Guide's shear check", source=SOURCE, rows=flags),
        Table(title="Each test", source=SOURCE, rows=flexure + shear, layout="detail"),
    ]
    notes = _left_out(specimens) + [note for name in (DRIFT, ALLOWED) for note in _unsafe(found[name], counted)]
    drawn = {name: found[name] for name in (MOMENT, STIFFNESS, DRIFT)}
    return Part(name="columns", tables=tables, notes=notes, figures={"columns": (partial(_draw, drawn), 3.3)})


def flexure_rows(specimen: Specimen, response: Response) -> list[Row]:
    """One for each quantity that the test reports. A displacement that was measured part-way up is not used."""
    found, length = if_known(partial(Computed.of, response)), specimen.length
    row = partial(Row, subject=specimen.name, finished=found is not None)
    rows = []
    if moment := specimen.optional("peak_moment_knm"):
        rows.append(row(quantity=MOMENT, expected=1e3 * moment, computed=found and found.peak_moment, shown_in="kN-m"))
    if specimen.measured_at_the_top and (yielding := specimen.optional("yield_disp_mm")):
        # The database extends the measured secant at first yield up to the calculated nominal moment.
        measured = found and found.nominal_moment / length / (yielding / 1e3)
        rows.append(row(quantity=STIFFNESS, expected=measured, computed=found and found.stiffness, shown_in="kN/mm"))
    if specimen.measured_at_the_top and (drift := specimen.optional("drift_at_80pct_strength_pct")):
        rows.append(row(quantity=DRIFT, expected=drift / 100, computed=found and found.capacity / length, shown_in="%"))
        rows.append(
            row(quantity=ALLOWED, expected=drift / 100, computed=found and found.allowed / length, shown_in="%")
        )
    return rows


def shear_rows(specimen: Specimen, response: Response) -> list[Row]:
    """The check's ratio, at the drift where the test lost a fifth of its strength or else ended, and before yield."""
    drift = specimen.optional("drift_at_80pct_strength_pct")
    reached = drift / 100 * specimen.length if drift else specimen["history_max_disp_mm"] / 1e3
    rows = []
    for quantity, demand in ((_SHEAR_AT_THE_END, reached), (_SHEAR_AT_YIELD, 0.0)):
        found = if_known(partial(Columns(_GuideAt(response, demand), response.bridge.bents[0]).shear, ALONG))
        ratio = found.ratio if found else None
        rows.append(
            Row(subject=specimen.name, quantity=quantity, expected=None, computed=ratio, finished=found is not None)
        )
    return rows


def _is_safe(row: Row) -> bool:
    return row.difference is not None and row.difference <= 0


def _unsafe(rows: list[Row], specimens: dict[str, Specimen]) -> list[str]:
    named = [
        f"{row.subject} ({row.difference:+.0%}{', a lower bound' * specimens[row.subject].stopped_at_its_drift})"
        for row in rows
        if row.difference and not _is_safe(row)
    ]
    return [f"{rows[0].quantity} is above the measured drift for: {'; '.join(named)}."] if named else []


def _left_out(specimens: list[Specimen]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for specimen in specimens:
        if specimen.left_out:
            reasons.setdefault(f"Left out, for {specimen.left_out}", []).append(specimen.text("peer_id"))
        elif not specimen.measured_at_the_top:
            reason = "No stiffness or drift, since the displacement was measured part-way up"
            reasons.setdefault(reason, []).append(specimen.text("peer_id"))
    return [f"{reason}: {', '.join(ids)}." for reason, ids in reasons.items()]


def _draw(by_quantity: dict[str, list[Row]], figure: Figure) -> None:
    for axes, (quantity, rows) in zip(figure.subplots(1, 3), by_quantity.items(), strict=True):
        if not (pairs := [(row.computed, row.expected) for row in rows if row.computed and row.expected]):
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
