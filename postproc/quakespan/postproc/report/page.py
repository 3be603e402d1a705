"""The report: one HTML file that needs no network."""

import hashlib
import json
from dataclasses import replace
from typing import Any

from quakespan.bridge.directions import DIRECTIONS
from quakespan.inputs.display import Display
from quakespan.postproc.codes import CODES
from quakespan.postproc.report import verdict
from quakespan.postproc.report.audit_table import audit_rows
from quakespan.postproc.report.charts import section_curves
from quakespan.postproc.report.elevation import verdict_elevation
from quakespan.postproc.report.estimates import estimates_part
from quakespan.postproc.report.gallery import MOST_HISTORIES, as_sheet, groups_by_section, report_figures
from quakespan.postproc.report.history_charts import most_severe
from quakespan.postproc.report.inputs import input_cards
from quakespan.postproc.report.key_lines import KeyLines
from quakespan.postproc.report.methods import csm_parts, ddbd_parts
from quakespan.postproc.report.model_tables import support_rows
from quakespan.postproc.report.suite import suite_part
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.spectrum import has_missing_mass
from quakespan.postproc.response.suite_fitness import SUITE_STEP
from quakespan.postproc.verdict.headlines import by_code, first_of_each_check_id, headline, ratio_text, worst_checks
from quakespan.postproc.verdict.summary import Summary
from quakespan.shipped import environment
from quakespan.version import __version__

_MOST_COLUMNS = 12  # supports that fit side by side in a table
_TITLES = {
    **{code: CODES[code].title for code in CODES},
    "analysis": "The analyses themselves",
    "second-level": "The second earthquake",
    "tests": "Laboratory tests of columns",
    "csm": "Capacity spectrum method",
    "ddbd": "Direct displacement-based design",
}


def render(response: Response, summary: Summary) -> str:
    """Write the whole report as HTML, from an archive's response and its summary."""
    bridge, archive, show = response.bridge, response.archive, Display(response.bridge.units)
    source = archive.attributes_of("description")
    figures = report_figures(response, summary)
    column_groups = [group for groups in groups_by_section(response).values() for group in groups]
    severity = {motion: rank for rank, motion in enumerate(most_severe(summary))}
    return environment().get_template("report/report.html.j2").render(
        **_first_screen(response, summary),
        **_checks(summary),
        directions=DIRECTIONS,
        analyses=archive.plan["analyses"],
        supports_differ=bool(bridge.motions.variation) or any(record.supports for record in bridge.motions.records),
        figures={part: [as_sheet(each).svg() for each in drawn] for part, drawn in figures.items()},
        supports=support_rows(response, show),
        cards=input_cards(bridge),
        curves=section_curves(response, column_groups),
        csm=csm_parts(response, summary),
        ddbd=ddbd_parts(summary, show),
        histories=sorted(response.histories, key=lambda history: severity.get(history.motion, -1)),
        drawn_motions=list(severity)[:MOST_HISTORIES],
        skewed_peaks=_skewed_peaks(response),
        suite=suite_part(response, show),
        suite_by_code=[step for step in summary["steps"] if step["id"] == SUITE_STEP],
        estimates=estimates_part(summary, show),
        audits=audit_rows(summary, show),
        higher_modes=_higher_modes(response),
        fragility=_fragility(response, summary, show),
        made=archive.attributes,
        file=source["file"],
        overrides=json.loads(source["overrides"]),
        digest=hashlib.sha256(archive.text("description/json").encode()).hexdigest(),
        version=__version__,
    )  # fmt: skip


def render_verdict(response: Response, summary: Summary) -> str:
    """Write the report's first screen alone, for a notebook. Its notices are whole, since nothing follows."""
    screen = _first_screen(response, summary)
    screen["notices"] = [replace(notice, shown=notice.items) for notice in screen["notices"]]
    return environment().get_template("report/notebook.html.j2").render(**screen)


def _higher_modes(response: Response) -> int | None:
    """Count the modes that spectrum analysis adds to those listed. None if the archive lacks the missing mass."""
    modes = response.stored("modal")
    return len(modes.data.get("higher_modes/period", ())) if modes and has_missing_mass(modes) else None


def _skewed_peaks(response: Response) -> dict[str, list[float]]:
    """Give each skewed support's largest peaks of all histories: in its own axes, and then in the road's."""
    histories = [history for history in response.histories if history.in_road_axes]
    own, road = [each.displacement for each in histories], [each.in_road_axes for each in histories]
    return {
        name: [max(peaks[name][direction] for peaks in axes) for axes in (own, road) for direction in DIRECTIONS]
        for name in (road[0] if road else ())
    }


def _fragility(response: Response, summary: Summary, show: Display) -> dict[str, Any] | None:
    if "fragility" not in summary:
        return None
    from quakespan.postproc.report.fragility import fragility_part  # scipy is slow to import

    return fragility_part(response, summary, show)


def _first_screen(response: Response, summary: Summary) -> dict[str, Any]:
    standings, of_code = verdict.standings(summary), verdict.grouped(summary["checks"], "code")
    return {
        "bridge": response.bridge,
        "summary": summary,
        "show": Display(response.bridge.units),
        "titles": _TITLES,
        "headline": headline(summary),
        "worst": worst_checks(summary),
        "other_failures": verdict.other_failures(summary),
        "code_standings": {code: verdict.Standing.of(of_code[code]) for code in summary["codes"]},
        "elevations": [verdict_elevation(response.bridge, standings, width).svg() for width in (1000, 400)],
        "notices": verdict.notices(summary),
        "ratio": ratio_text,
        "written_at": KeyLines(response.bridge.source).of,
    }


def _checks(summary: Summary) -> dict[str, Any]:
    """Gather the tables of checks. The worst come first, and the worst failure of each kind stands open."""
    worst, failures = worst_checks(summary), summary["counts"]["fail"]
    unchecked = sorted((c for c in summary["checks"] if c["status"] == "not-checked"), key=lambda c: c["id"])
    opened = {id(check) for check in first_of_each_check_id(worst[:failures])}
    several = len(summary["codes"]) > 1
    names = list(summary["supports"])
    key, columns = ("code", summary["codes"]) if several or len(names) > _MOST_COLUMNS else ("support", names)
    steps = verdict.grouped(summary["steps"], "code")
    return {
        "listed": [(check, id(check) in opened) for check in (*worst, *unchecked)],
        "glance": verdict.at_a_glance(summary, key, columns),
        "glance_columns": columns,
        "by_code": by_code(summary) if several else [],
        "steps": {code: verdict.grouped(own, "id") for code, own in steps.items()},
    }
