"""Charts of spectra, modes and sections. Each raises `Unavailable` if the archive cannot give it."""

from functools import partial
from itertools import accumulate

import numpy as np

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.shape import Spectrum
from quakespan.inputs.display import Display
from quakespan.mechanics.interaction import aashto_block, specified_strengths, surface
from quakespan.mechanics.materials import Array
from quakespan.mechanics.modal import spectral_displacement
from quakespan.mechanics.moment_curvature import MomentCurvature
from quakespan.mechanics.section import ConcreteSection
from quakespan.postproc.check import Unavailable, if_known
from quakespan.postproc.codes import CODES
from quakespan.postproc.report.canvas import GREY, INK, ORANGE, RED
from quakespan.postproc.report.chart import MOST_LINES, Chart, Scale, pen
from quakespan.postproc.response.response import NO_SPECTRUM, Response
from quakespan.postproc.verdict.summary import Summary


def code_spectra(response: Response, codes: list[str]) -> dict[str, Spectrum]:
    """The site's, and each other one that a code analyses with."""
    found = {"site": response.spectrum} if response.spectrum else {}
    for code in codes:
        linears = if_known(partial(CODES[code].needs, response.bridge, response.spectrum)) or []
        names = CODES[code].earthquakes
        for index, linear in enumerate(linears):
            if linear.spectrum not in found.values():
                found[f"{code}, {names[index]}" if names else code] = linear.spectrum
    return found


def spectrum_chart(response: Response, summary: Summary, *, displacement: bool = False) -> Chart:
    if not (spectra := code_spectra(response, summary["codes"])):
        raise Unavailable(NO_SPECTRUM)
    main = {d: period for d in DIRECTIONS if (period := if_known(partial(response.period, d)))}
    longest = max([3.0, *(1.3 * period for period in main.values())])
    up = Scale.of(Display(response.bridge.units), "Sd", "displacement") if displacement else Scale("Sa (g)", low=0)
    title = f"{'Displacement' if displacement else 'Acceleration'} spectrum, 5% damped"
    chart = Chart(title, Scale("Period (s)", low=0, high=longest), up)

    def ordinates(spectrum: Spectrum, periods: Array) -> Array:
        return spectral_displacement(periods, spectrum(periods)) if displacement else spectrum(periods)

    for index, (name, spectrum) in enumerate(spectra.items()):
        corners = [0.2 * spectrum.ts, spectrum.ts, *getattr(spectrum, "periods", ())]  # a table's peak may be narrow
        periods = np.union1d(np.linspace(0, longest, 180), np.minimum(corners, longest))
        chart.line(periods, ordinates(spectrum, periods), name * (list(spectra) != ["site"]), *pen(index))
    for (direction, period), marker, colour in zip(main.items(), "so", (INK, ORANGE), strict=False):
        at = ordinates(next(iter(spectra.values())), np.array([period]))
        chart.points(period, at, marker, f"{direction} mode, {period:.3f} s", colour, hollow=marker == "s")
    return chart


def mass_chart(summary: Summary) -> Chart:
    if not (modes := summary["modes"]):
        raise Unavailable("the modal analysis did not finish")
    periods = np.repeat([1.1 * modes[0]["period"], *(mode["period"] for mode in modes), 0], 2)[1:-1]
    chart = Chart(
        "Mass in the modes of this period or longer", Scale("Period (s)", low=0), Scale("Mass (%)", 0.01, 0, 105)
    )
    for index, (key, name) in enumerate(zip(("mass_x", "mass_y"), DIRECTIONS, strict=True)):
        chart.line(periods, np.repeat([0, *accumulate(mode[key] for mode in modes)], 2), name, *pen(index))
    return chart


def _directions(response: Response, bent: Bent) -> dict[Direction, str]:
    """One for a round section and both for any other, each with what it adds to a label."""
    return {"longitudinal": ""} if response.section(bent).outline.round else {d: f", {d}" for d in DIRECTIONS}


def section_curves(response: Response, bents: list[Bent]) -> dict[str, MomentCurvature]:
    return {
        bent.name + text: response.curve(bent, d) for bent in bents for d, text in _directions(response, bent).items()
    }


def moment_curvature_chart(response: Response, bents: list[Bent]) -> Chart:
    """Of bents that share a section. Of many, those with the least and the most load stand for the rest."""
    show, title = Display(response.bridge.units), f"Moment-curvature: {bents[0].columns.section}"
    if len(bents) * len(_directions(response, bents[0])) > MOST_LINES:
        bents = [pick(bents, key=lambda bent: response.column(bent).axial_load) for pick in (min, max)]
    chart = Chart(title, Scale.of(show, "Curvature", "curvature"), Scale.of(show, "Moment", "moment"))
    curves = section_curves(response, bents)
    for index, (name, curve) in enumerate(curves.items()):
        chart.line(curve.curvature, curve.moment, f"{name}, P = {show(curve.axial_load, 'force')}", *pen(index))
    for index, curve in enumerate(curves.values()):
        corners = [0, curve.yield_curvature, curve.ultimate_curvature], [0, curve.plastic_moment, curve.plastic_moment]
        chart.line(*corners, "" if index else "idealised", GREY, width=0.7)
    each = curves.values()
    yields = [curve.first_yield_curvature for curve in each], [curve.first_yield_moment for curve in each]
    chart.points(*yields, "o", "first yield", INK, hollow=True)
    chart.points([curve.ultimate_curvature for curve in each], [curve.moment[-1] for curve in each], "X", "limit", RED)
    return chart


def interaction_chart(response: Response, bents: list[Bent]) -> Chart:
    """By AASHTO's stress block, with no resistance factor. The bents share a section."""
    show, section = Display(response.bridge.units), response.section(bents[0])
    title, ways = f"Interaction: {bents[0].columns.section}", _directions(response, bents[0])
    chart = Chart(title, Scale.of(show, "Moment", "moment"), Scale.of(show, "Axial load", "force", None))
    strengths = {"specified": specified_strengths(section)}
    if isinstance(section, ConcreteSection):
        strengths["expected"] = section.cover.strength, section.steel.yield_stress
    for name, pair in strengths.items():
        found = surface(section, aashto_block(*pair))
        loads = np.linspace(found.tension, found.compression, 61)
        for direction, text in ways.items():
            moments = [found.strength(load, direction == "longitudinal", direction == "transverse") for load in loads]
            chart.line(moments, loads, f"{name} strengths{text}", *pen(len(chart.series)))
    curves = section_curves(response, bents).values()
    plastic, loads = np.array([(curve.plastic_moment, curve.axial_load) for curve in curves]).T
    chart.points(plastic, loads, "D", "Mp under dead load", INK, hollow=True)
    return chart
