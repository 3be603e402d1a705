"""The best estimates against spiral and rectangular laboratory columns, each predicted without its own programme."""

import statistics
from collections import Counter
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from quakespan.inputs.units import MPA
from quakespan.mechanics.estimates.cantilever import Shape
from quakespan.mechanics.estimates.estimate import CALIBRATION, Calibration, CantileverEstimate
from quakespan.mechanics.hinge import hinge_length, penetration_length
from quakespan.mechanics.moment_curvature import AxialLoadError
from quakespan.postproc.report.canvas import BLUE, GREY, RED
from quakespan.studies.validation.calibration import LaboratoryTest, cross_validated, fit_calibration
from quakespan.studies.validation.findings import UNITS, Part, Row, Table, mean_and_scatter, share_row
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_rectangular_specimens, read_specimens
from quakespan.studies.validation.workspace import Workspace

MOMENT = "Peak moment"
STIFFNESS = "Stiffness"
DRIFT = "Drift at loss of strength, in flexure"
SHEAR_DRIFT = "Drift at loss of strength, in shear"
SHEAR = "Strength of those that failed in shear"
SHEAR_ALONE = "The same, over the shear strength alone"
SAFE = "Safe drift"
STRAIN_LIMIT = "Drift at the codes' strain limits"
MODE = "Failure mode"

_SPIRAL, _RECTANGULAR, _HIGH_STRENGTH = "Spiral", "Rectangular", "Rectangular, over 60 MPa"
# The range of the mean of measured over computed, and the most scatter.
_TARGETS: dict[tuple[str, str], tuple[tuple[float, float], float]] = {
    (_SPIRAL, MOMENT): ((0.97, 1.05), 0.09),
    (_SPIRAL, STIFFNESS): ((0.90, 1.10), 0.24),
    (_SPIRAL, DRIFT): ((0.85, 1.15), 0.31),
    (_SPIRAL, SHEAR): ((0.95, 1.12), 0.15),
    (_RECTANGULAR, MOMENT): ((0.97, 1.06), 0.09),
    (_RECTANGULAR, STIFFNESS): ((0.90, 1.12), 0.27),
    (_RECTANGULAR, DRIFT): ((0.85, 1.15), 0.36),
    (_RECTANGULAR, SHEAR): ((0.90, 1.10), 0.17),
}
_SHAPE_NAMES: dict[Shape, str] = {"round": _SPIRAL, "rectangular": _RECTANGULAR}


def run(workspace: Workspace) -> Part:
    """Score the estimates on every tested column that counts. No analysis is run."""
    workspace.announce("Estimates")
    tests, left_out = laboratory_tests([*read_specimens(workspace.data), *read_rectangular_specimens(workspace.data)])
    rows: dict[str, list[Row]] = {_SPIRAL: [], _RECTANGULAR: [], _HIGH_STRENGTH: []}
    for test, estimate in zip(tests, cross_validated(tests), strict=True):
        rows[_group(test)] += _rows(test, estimate)
    by_shape = {_SPIRAL: rows[_SPIRAL], _RECTANGULAR: rows[_RECTANGULAR] + rows[_HIGH_STRENGTH]}
    tables = [
        *(
            Table(title=f"{group}: measured over computed", source=SOURCE, rows=_scores(group, own))
            for group, own in rows.items()
        ),
        Table(title="On the safe side", source=SOURCE, rows=[r for item in by_shape.items() for r in _safety(*item)]),
        Table(
            title="The fitted constants", source="The same tests, all together", rows=_constants(fit_calibration(tests))
        ),
        Table(title="Each test", source=SOURCE, rows=[row for own in rows.values() for row in own], layout="detail"),
    ]
    notes = [f"Left out, for {reason}: {count}." for reason, count in left_out.items()]
    return Part(name="estimates", tables=tables, notes=notes, figures={"estimates": (partial(_draw, by_shape), 3.0)})


def laboratory_tests(specimens: list[Specimen]) -> tuple[list[LaboratoryTest], Counter[str]]:
    """List the tests that count, and count those that are left out for each reason."""
    tests: list[LaboratoryTest] = []
    left_out: Counter[str] = Counter()
    for specimen in specimens:
        if specimen.exclusion_reason:
            left_out[specimen.exclusion_reason] += 1
            continue
        test = LaboratoryTest.of(specimen)
        try:
            test.cantilever.curve  # noqa: B018
        except AxialLoadError:
            left_out["a load under which its section cannot bend, and which a run refuses"] += 1
        else:
            tests.append(test)
    return tests, left_out


def _group(test: LaboratoryTest) -> str:
    if test.cantilever.shape == "rectangular" and test.cantilever.concrete_strength > 60 * MPA:
        return _HIGH_STRENGTH
    return _SHAPE_NAMES[test.cantilever.shape]


def _rows(test: LaboratoryTest, ours: CantileverEstimate) -> list[Row]:
    """Compare each quantity that a test reports."""
    specimen, column = test.specimen, test.cantilever
    row = partial(Row, subject=specimen.name)
    rows = [
        row(quantity=MODE, expected=1.0, computed=float(ours.mode == specimen.text("failure_mode")), note=ours.mode)
    ]
    if test.peak_moment:
        rows.append(row(quantity=MOMENT, expected=test.peak_moment, computed=ours.peak_moment, shown_in="kN-m"))
    if not specimen.fails_in_flexure and (shear := specimen.optional_number("peak_shear_kn")):
        strength = min(ours.shear_strength, ours.peak_moment / column.length)
        rows.append(row(quantity=SHEAR, expected=1e3 * shear, computed=strength, shown_in="kN"))
        rows.append(row(quantity=SHEAR_ALONE, expected=1e3 * shear, computed=ours.shear_strength, shown_in="kN"))
    yield_mm = specimen.optional_number("yield_disp_mm")
    if yield_mm and specimen.fails_in_flexure and specimen.measured_at_the_top:
        # The database extends the measured secant at first yield up to the moment at a concrete strain of 0.004.
        measured = column.nominal.moment / column.length / (yield_mm / 1e3)
        rows.append(row(quantity=STIFFNESS, expected=measured, computed=ours.stiffness, shown_in="kN/mm"))
    if drift := test.strength_loss_drift:
        drift_row = partial(row, expected=drift, shown_in="%")
        rows.append(
            drift_row(quantity=DRIFT if specimen.fails_in_flexure else SHEAR_DRIFT, computed=ours.strength_loss_drift)
        )
        rows.append(drift_row(quantity=SAFE, computed=ours.safe_drift))
        if specimen.fails_in_flexure:
            rows.append(drift_row(quantity=STRAIN_LIMIT, computed=_drift_at_strain_limit(test)))
    return rows


def _drift_at_strain_limit(test: LaboratoryTest) -> float:
    """Give the drift capacity as the US codes define it, by the plastic hinge method."""
    column = test.cantilever
    section, curve, length = column.section, column.curve, column.length
    penetration = penetration_length(yield_stress=section.steel.yield_stress, bar_diameter=section.bar.diameter)
    hinge = hinge_length(shear_span=length, penetration=penetration)
    plastic = hinge * (curve.ultimate_curvature - curve.yield_curvature) * (length - hinge / 2)
    return (curve.yield_curvature * length**2 / 3 + plastic) / length


def _of(quantity: str, rows: list[Row]) -> list[Row]:
    return [row for row in rows if row.quantity == quantity]


def _scores(group: str, rows: list[Row]) -> list[Row]:
    scores = []
    for quantity in (MOMENT, STIFFNESS, DRIFT, SHEAR, SHEAR_ALONE, SHEAR_DRIFT):
        if own := _of(quantity, rows):
            scores += mean_and_scatter(quantity, own, *_TARGETS.get((group, quantity), (None, None)))
    return [*scores, share_row(MODE, "right, of three", _of(MODE, rows), lambda row: bool(row.computed))]


def _safety(shape: str, rows: list[Row]) -> list[Row]:
    def is_safe(row: Row) -> bool:
        return (row.difference or 0) <= 0

    safe = _of(SAFE, rows)
    share = statistics.mean(1 + (row.difference or 0) for row in safe)
    return [
        share_row(f"{shape}, safe drift", "outlasted", safe, is_safe, least=0.9),
        Row(
            subject=f"{shape}, safe drift",
            quantity="over the measured, mean",
            expected=None,
            computed=share,
            target=(0.45, None),
        ),
        share_row(f"{shape}, drift at the codes' strain limits", "outlasted", _of(STRAIN_LIMIT, rows), is_safe),
    ]


def _constants(fitted: Calibration) -> list[Row]:
    """Set the constants that ship beside those that the tests give, which they must equal to two decimals."""

    def row(subject: str, quantity: str, shipped: float, found: float) -> Row:
        return Row(
            subject=subject, quantity=quantity, expected=found, computed=shipped, target=(found - 0.006, found + 0.006)
        )

    rows = [row("Both shapes", "factor on the moment", CALIBRATION.moment_factor, fitted.moment_factor)]
    for family, factor in fitted.drift_factors.items():
        shape, is_flexural = family
        subject = f"{_SHAPE_NAMES[shape]}, in {'flexure' if is_flexural else 'shear'}"
        rows.append(row(subject, "factor on the drift", CALIBRATION.drift_factors[family], factor))
        rows.append(row(subject, "dispersion", CALIBRATION.dispersions[family], fitted.dispersions[family]))
    return rows


def _draw(by_shape: dict[str, list[Row]], figure: Figure) -> None:
    panels = {
        MOMENT: (MOMENT,),
        STIFFNESS: (STIFFNESS,),
        "Shear strength": (SHEAR,),
        "Drift at failure": (DRIFT, SHEAR_DRIFT),
    }
    for axes, (title, quantities) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        for (shape, rows), marker, colour in zip(by_shape.items(), "os", (BLUE, RED), strict=True):
            own = [row for row in rows if row.quantity in quantities]
            points = np.array([(row.computed, row.expected) for row in own]) / UNITS[own[0].shown_in]
            axes.plot(*points.T, marker, color=colour, markersize=3, alpha=0.6, label=shape)
        axes.set(xscale="log", yscale="log", xlabel="Computed", title=f"{title} ({own[0].shown_in})")
        ends = (min(axes.get_xlim()[0], axes.get_ylim()[0]), max(axes.get_xlim()[1], axes.get_ylim()[1]))
        axes.plot(ends, ends, color=GREY, linewidth=0.8)
        axes.set(xlim=ends, ylim=ends)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if ends[1] < 50 * ends[0] else (1,)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_locator(NullLocator())
    figure.axes[0].set_ylabel("Measured")
    figure.axes[0].legend()
