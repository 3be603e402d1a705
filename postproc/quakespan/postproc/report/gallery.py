"""The figures of a run, by the part of the report that shows it. The report and `export` both draw from here."""

from collections.abc import Callable, Sequence
from functools import partial

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import if_known
from quakespan.postproc.report import charts, drawings, elevation, pushover_charts
from quakespan.postproc.report.chart import Chart
from quakespan.postproc.report.history_charts import LOOPS, History, most_severe, peaks_chart
from quakespan.postproc.report.layout import sheet_of
from quakespan.postproc.report.methods import capacity_charts, profile_chart
from quakespan.postproc.report.mode_drawing import mode_drawing
from quakespan.postproc.report.section_drawing import section_drawing
from quakespan.postproc.report.sheet import Sheet
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary

Figure = Chart | Sheet
MOST_HISTORIES = 3  # that are drawn
_MOST_MODES, _MOST_BENTS = 6, 3


def as_sheet(figure: Figure) -> Sheet:
    return sheet_of(figure) if isinstance(figure, Chart) else figure


def by_section(response: Response) -> dict[str, list[Bent]]:
    """The bents whose columns have a moment-curvature curve."""
    found: dict[str, list[Bent]] = {}
    for bent in response.bridge.bents:
        if if_known(partial(response.curve, bent)):
            found.setdefault(bent.columns.section, []).append(bent)
    return found


def _known(*makers: Callable[[], Figure]) -> list[Figure]:
    return [figure for make in makers if (figure := if_known(make))]


def gallery(response: Response, summary: Summary) -> dict[str, Sequence[Figure]]:
    """A part that the archive cannot give is empty. The drawn motions are `history-1`, `loops-1` and so on."""
    bridge, show, sections = response.bridge, Display(response.bridge.units), by_section(response)

    def each_way(chart: Callable[..., Figure], **more: object) -> list[Figure]:
        return _known(*(partial(chart, response, summary, direction, **more) for direction in DIRECTIONS))

    parts: dict[str, Sequence[Figure]] = {
        "elevation": elevation.dimensioned_elevations(bridge),
        "plan": [drawings.plan(bridge)] if bridge.deck else [],
        "bent": [drawings.bent_view(bridge, bent) for bent in _typical_bents(response)],
        "section": [section_drawing(name, cross_section(bridge, name), show) for name in _drawn_sections(response)],
        "spectrum": _known(*(partial(charts.spectrum_chart, response, summary, displacement=d) for d in (False, True))),
        "mode": _modes(response),
        "modal-mass": _known(partial(charts.mass_chart, summary)),
        "strength": [
            chart(response, bents)
            for bents in sections.values()
            for chart in (charts.moment_curvature_chart, charts.interaction_chart)
        ],
        "bent-pushover": each_way(pushover_charts.bent_pushover_chart, bents=bridge.bents),
        "demand": each_way(pushover_charts.displacement_chart) if len(bridge.bents) > 2 else [],
        "bridge-pushover": each_way(pushover_charts.bridge_pushover_chart) if bridge.deck else [],
        **{f"csm-{direction}": capacity_charts(response, summary, direction) for direction in summary["csm"]},
        "ddbd": each_way(profile_chart) if bridge.deck else [],
        "peaks": each_way(peaks_chart),
    }
    if "fragility" in summary:
        from quakespan.postproc.report.fragility import fragility_figures  # scipy is slow to import

        parts.update(fragility_figures(response, summary))
    for number, motion in enumerate(most_severe(summary)[:MOST_HISTORIES], 1):
        history = History(response, motion)
        parts[f"history-{number}"] = _known(history.ground, history.displacement)
        parts[f"loops-{number}"] = _known(*(partial(history.loop, kind) for kind in LOOPS))
    return parts


def _drawn_sections(response: Response) -> list[str]:
    """Those of columns, shafts and piles, unless they are elastic."""
    bridge = response.bridge
    names = [bent.columns.section for bent in bridge.bents]
    names += [getattr(support.foundation, "section", None) or "" for support in bridge.supports]
    return [name for name in dict.fromkeys(names) if name and bridge.sections[name].type != "elastic"]


def _typical_bents(response: Response) -> list[Bent]:
    """The tallest of each layout."""
    bents = sorted(response.bridge.bents if response.bridge.deck else [], key=lambda bent: bent.columns.mean_height)
    layouts = {(bent.columns.section, bent.columns.count, bent.columns.spacing): bent for bent in bents}
    return sorted(list(layouts.values())[-_MOST_BENTS:], key=response.bridge.index_of)


def _modes(response: Response) -> list[Figure]:
    """Those that hold the most horizontal mass."""
    modes = response.archive.read("modal", lambda path: path in ("period", "mass_ratio", "nodes/displacement"))
    if not (modes and modes.completed and (model := response.stored("model"))):
        return []
    shares = modes["mass_ratio"][:, :2].max(1)
    shown = [mode for mode in shares.argsort()[::-1][:_MOST_MODES].tolist() if shares[mode] > 0.01]
    return [mode_drawing(response.bridge, model, modes, mode) for mode in sorted(shown)]
