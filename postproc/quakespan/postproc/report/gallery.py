"""The figures of a run, by the part of the report that shows them. The report and `export` both draw from here."""

from collections.abc import Callable, Sequence
from functools import partial

from quakespan.bridge.column_lengths import described_runs
from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.foundations import all_foundations
from quakespan.bridge.keys.supports import Bent
from quakespan.inputs.display import Display
from quakespan.mechanics.section_builders import cross_section
from quakespan.postproc.check import if_known
from quakespan.postproc.report import charts, drawings, elevation, pushover_charts
from quakespan.postproc.report.chart import Chart
from quakespan.postproc.report.history_charts import LOOPS, HistoryCharts, most_severe, peaks_chart
from quakespan.postproc.report.layout import sheet_of
from quakespan.postproc.report.methods import capacity_charts, profile_chart
from quakespan.postproc.report.mode_drawing import mode_drawing
from quakespan.postproc.report.section_drawing import section_drawing
from quakespan.postproc.report.sheet import Sheet
from quakespan.postproc.response.column_groups import ColumnGroup
from quakespan.postproc.response.response import Response
from quakespan.postproc.verdict.summary import Summary

Figure = Chart | Sheet
MOST_HISTORIES = 3  # that are drawn
_MOST_MODES, _MOST_BENTS = 6, 3


def as_sheet(figure: Figure) -> Sheet:
    """Give a figure as a sheet of shapes, drawing it first if it is a chart."""
    return sheet_of(figure) if isinstance(figure, Chart) else figure


def groups_by_section(response: Response) -> dict[str, list[ColumnGroup]]:
    """Sort the groups of columns that have a moment-curvature curve by the name of the section at their bases."""
    by_section: dict[str, list[ColumnGroup]] = {}
    for bent in response.bridge.bents:
        for group in response.column_groups(bent):
            if if_known(partial(response.curve, group.column)):
                by_section.setdefault(group.column.end_section("base"), []).append(group)
    return by_section


def _known(*makers: Callable[[], Figure]) -> list[Figure]:
    """Make those figures for which the archive holds the results."""
    figures = [if_known(make) for make in makers]
    return [figure for figure in figures if figure]


def report_figures(response: Response, summary: Summary) -> dict[str, Sequence[Figure]]:
    """Make every figure of the report, by the name of its part.

    A part that the archive cannot give is empty. The drawn motions are `history-1`, `loops-1` and so on.
    """
    bridge, show = response.bridge, Display(response.bridge.units)

    def in_each_direction(chart: Callable[..., Figure], **more: object) -> list[Figure]:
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
            chart(response, groups)
            for groups in groups_by_section(response).values()
            for chart in (charts.moment_curvature_chart, charts.interaction_chart)
        ],
        "bent-pushover": in_each_direction(pushover_charts.bent_pushover_chart, bents=bridge.bents),
        "demand": in_each_direction(pushover_charts.displacement_chart) if len(bridge.bents) > 2 else [],
        "bridge-pushover": in_each_direction(pushover_charts.bridge_pushover_chart) if bridge.deck else [],
        **{f"csm-{direction}": capacity_charts(response, summary, direction) for direction in summary["csm"]},
        "ddbd": in_each_direction(profile_chart) if bridge.deck else [],
        "peaks": in_each_direction(peaks_chart),
    }
    if "fragility" in summary:
        from quakespan.postproc.report.fragility import fragility_figures  # scipy is slow to import

        parts.update(fragility_figures(response, summary))
    for number, motion in enumerate(most_severe(summary)[:MOST_HISTORIES], 1):
        history = HistoryCharts(response, motion)
        parts[f"history-{number}"] = _known(history.ground, history.displacement)
        parts[f"loops-{number}"] = _known(*(partial(history.loop, kind) for kind in LOOPS))
    return parts


def _drawn_sections(response: Response) -> list[str]:
    """Name the sections of columns, shafts and piles, unless they are elastic."""
    bridge = response.bridge
    names = []
    for column in response.structure.columns:
        # A taper is drawn at its two ends.
        runs = described_runs(column.bent.columns, column.number - 1)
        names += [name for run in runs for name in (run.foot, run.head)]
        names += [segment.section for segment in column.segments if segment.foot == segment.head]
        names += [neck.section for neck in column.necks.values()]
    names += [getattr(each, "section", None) or "" for each in all_foundations(bridge)]
    return [name for name in dict.fromkeys(names) if name and bridge.sections[name].type != "elastic"]


def _typical_bents(response: Response) -> list[Bent]:
    """Pick the tallest bent of each layout of columns. A lone pier has an end view only if it has several columns."""
    tallest = {}
    for line in sorted(response.structure.bents, key=lambda line: line.mean_height):
        layout = tuple((each.offset, each.batter, *(part.section for part in each.segments)) for each in line.columns)
        if response.bridge.deck or len(line.columns) > 1:
            tallest[layout] = line.columns[0].bent
    return sorted(list(tallest.values())[-_MOST_BENTS:], key=response.bridge.index_of)


def _modes(response: Response) -> list[Figure]:
    """Draw the modes that hold the most horizontal mass."""
    modes = response.archive.read("modal", lambda path: path in ("period", "mass_ratio", "nodes/displacement"))
    model = response.stored("model")
    if not (modes and modes.completed and model):
        return []
    shares = modes["mass_ratio"][:, :2].max(1)
    shown = [mode for mode in shares.argsort()[::-1][:_MOST_MODES].tolist() if shares[mode] > 0.01]
    return [mode_drawing(response.bridge, model, modes, mode) for mode in sorted(shown)]
