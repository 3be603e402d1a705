"""The `csm` command."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from quakespan.cli.options import DisplayUnits, FigureFile, Json, print_json
from quakespan.cli.record import Channels, Step, Unit, read_records
from quakespan.inputs.errors import Fault, InputError, Problem, suggest

if TYPE_CHECKING:
    from quakespan.hazard.record import Record


def _acceleration(flag: str, meaning: str) -> Any:
    return typer.Option(flag, metavar="G", help=f"The design spectrum's {meaning}, in g.")


def csm(
    curve_file: Annotated[
        Path,
        typer.Argument(metavar="CURVE.csv", help="The pushover curve, headed like: displacement (m),base shear (kN)"),
    ],
    weight: Annotated[str, typer.Option(metavar="FORCE", help='The whole seismic weight, such as "5000 kN".')],
    as_: Annotated[float, _acceleration("--as", "peak ground acceleration")],
    sds: Annotated[float, _acceleration("--sds", "short-period acceleration")],
    sd1: Annotated[float, _acceleration("--sd1", "acceleration at 1 s")],
    site_class: Annotated[str, typer.Option(metavar="A-F", help="The site class, which some methods use.")] = "D",
    participation: Annotated[float, typer.Option(help="Γ times the mode shape at the control point.")] = 1.0,
    mass_ratio: Annotated[float, typer.Option(help="The pushed mode's share of the mass.")] = 1.0,
    first_yield: Annotated[
        str | None,
        typer.Option(metavar="LENGTH", help="For a curve that starts uncracked: its secant is used up to here."),
    ] = None,
    displacement_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="The unit of displacement, if the header gives none.")
    ] = None,
    force_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="The unit of force, if the header gives none.")
    ] = None,
    records: Annotated[
        list[Path] | None,
        typer.Option("--record", metavar="FILE", help="A ground motion for the sdof method. May be repeated."),
    ] = None,
    dt: Step = None,
    unit: Unit = None,
    channels: Channels = None,
    figure: FigureFile = None,
    units: DisplayUnits = "si",
    as_json: Json = False,
) -> None:
    """Find the performance points of any program's pushover curve, by every capacity spectrum method.

    \b
    Examples:
      quakespan csm push.csv --weight "5000 kN" --as 0.4 --sds 1.0 --sd1 0.6
      quakespan csm push.csv --weight "5000 kN" --as 0.4 --sds 1.0 --sd1 0.6 --record ELC180.AT2 -o csm.png
    """
    from quakespan.hazard.design_spectrum import Spectrum
    from quakespan.inputs.display import Display
    from quakespan.inputs.units import FORCE, GRAVITY, LENGTH
    from quakespan.mechanics.modal import LEAST_MASS_FOR_ONE_MODE
    from quakespan.postproc.csm.capacity_spectrum import CapacitySpectrum
    from quakespan.postproc.csm.curve_file import read_curve
    from quakespan.postproc.csm.methods import METHODS, SiteHazard
    from quakespan.postproc.csm.sdof import solve_sdof
    from quakespan.postproc.csm.solver import point_record, solve

    ranges = {"--as": (as_, 10), "--sds": (sds, 10), "--sd1": (sd1, 10), "--participation": (participation, 10)}
    for flag, (value, most) in {**ranges, "--mass-ratio": (mass_ratio, 1)}.items():
        if not 0 < value <= most:
            raise InputError(Problem(f"{value:g} is out of range", f"give a number above 0 and up to {most}", flag))
    for flag, word, choices in (("--site-class", site_class.upper(), "ABCDEF"), ("--units", units, ("us", "si"))):
        if word not in list(choices):
            raise InputError(Problem(f"'{word}' is not allowed here", suggest(word, choices), flag))

    curve = CapacitySpectrum.from_pushover(
        *read_curve(curve_file, displacement_unit, force_unit),
        weight=_positive_quantity("--weight", weight, FORCE) * mass_ratio,
        participation=participation,
        first_yield=_positive_quantity("--first-yield", first_yield, LENGTH) if first_yield else None,
    )
    if first_yield and len(curve.d) == 2:
        raise InputError(Problem("this lies at or past the curve's end", "check its unit", "--first-yield"))
    if not 0.01 <= curve.period <= 30:
        message = f"with this weight, the curve's first slope gives a period of {curve.period:.3g} s"
        raise InputError(Problem(message, "check the units in the header and of --weight", str(curve_file)))
    hazard = SiteHazard(Spectrum(as_, sds, sd1), site_class.upper())
    points = {id: solve(curve, id, hazard) for id in METHODS}
    if motions := dict(_horizontal_records(records or [], channels, dt, unit)):
        grounds = [(name, each.acceleration_g * GRAVITY, each.step) for name, each in motions.items()]
        points["sdof"] = solve_sdof(curve, grounds)
    methods = {id: point_record(point, participation) for id, point in points.items()}

    show = Display(units)
    if mass_ratio < LEAST_MASS_FOR_ONE_MODE:
        print(f"Warning: the pushed mode holds only {mass_ratio:.0%} of the mass, and may be far off.", file=sys.stderr)
    if figure:
        from quakespan.postproc.report.csm_charts import ranking_chart, spectra_chart
        from quakespan.postproc.report.on_axes import side_by_side
        from quakespan.studies.output.files import write_figure

        charts = spectra_chart(curve, hazard, methods, "fema440", show), ranking_chart(curve, methods, "fema440", show)
        write_figure(figure, lambda canvas: side_by_side(canvas, charts, (1.25, 1)), 3.8)
    document = {"period": curve.period, "capacity": curve.ultimate * participation, "methods": methods}
    if as_json:
        print_json(document)
    else:
        from quakespan.cli.printing.csm import print_performance_points

        print_performance_points(document, show)


def _horizontal_records(
    files: list[Path], channels: list[str] | None, dt: str | None, unit: str | None
) -> Iterator[tuple[str, "Record"]]:
    """Read the motions for the oscillator, each with its name. A vertical channel is skipped, unless asked for."""
    for file in files:
        records = read_records(file, channels, dt, unit)
        for each in records:
            if len(records) == 1 or channels or not each.vertical:
                for warning in each.cautions:
                    print(f"Warning: {file}: {warning}.", file=sys.stderr)
                yield (f"{file} {each.channel}" if len(records) > 1 else str(file)), each


def _positive_quantity(flag: str, text: str, dimension: Any) -> float:
    from quakespan.inputs.units import parse_quantity

    try:
        if (value := parse_quantity(text, dimension)) <= 0:
            raise Fault(f"{text} is not above zero", f"write {dimension.name} such as {dimension.example}")
    except Fault as fault:
        raise InputError(Problem(fault.message, fault.fix, flag)) from None
    return value
