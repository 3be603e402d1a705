"""A run's verdict in the terminal: its worst checks, and what was assumed or left unchecked."""

from pathlib import Path
from typing import Any

from rich.text import Text

from quakespan.cli.printing.terminal import COLOURS, console, print_table
from quakespan.inputs.display import Display
from quakespan.inputs.text import printable
from quakespan.postproc.verdict.headlines import (
    by_code,
    first_of_each_check_id,
    headline,
    ratio_text,
    unchecked_reasons,
    worst_checks,
)
from quakespan.postproc.verdict.summary import Summary

_MOST_FAILURES_SHOWN = 8
_MOST_PASSES_SHOWN = 3


def print_verdict(summary: Summary, units: str, folder: Path | None) -> None:
    """Print the verdict, the worst checks, the assumptions, and where the files are if `folder` is given."""
    out = console()
    word, counts = headline(summary)
    name = printable(summary["name"], one_line=True)
    out.print(Text.assemble((word, f"bold {COLOURS.get(word, 'yellow')}"), f"  {name}: {counts}"), soft_wrap=True)

    failures = summary["counts"]["fail"]
    if failures:
        distinct = first_of_each_check_id(worst_checks(summary)[:failures])
        shown = distinct[:_MOST_FAILURES_SHOWN]
    else:
        distinct = first_of_each_check_id(worst_checks(summary))
        shown = distinct[:_MOST_PASSES_SHOWN]
    if shown:
        out.print()
        _print_checks(shown, summary["codes"], Display(units))
        if failures > len(shown):
            which = ": these same checks, elsewhere" if shown == distinct else ""
            out.print(f"and {failures - len(shown)} more that fail{which}")
    out.print()
    if len(summary["codes"]) > 1:
        rows = [[code, *map(str, counts), text] for code, counts, text in by_code(summary)]
        print_table(rows, "Code", "Pass", "Fail", "Not checked", "Worst", right=(1, 2, 3))
        out.print()

    lines = list(dict.fromkeys(f"{check['id']}: {check['advice']}" for check in shown if check["advice"]))
    if "second_level" in summary:
        lines.append(_second_level(summary))
    lines += _caveats(summary)
    if folder:
        lines += ["", f"Report:  {folder / 'report.html'}", "Beside it: results.h5, summary.json, checks.csv, decks/"]
    out.print("\n".join(printable(line, one_line=True) for line in lines), soft_wrap=True)


def _print_checks(checks: list[dict[str, Any]], listed_codes: list[str], show: Display) -> None:
    """Print a table of checks. Each names its code, unless all belong to the first listed one."""
    name_codes = any(check["code"] not in listed_codes[:1] for check in checks)
    rows = [
        [
            f"{check['id']} ({check['code']})" if name_codes else check["id"],
            ", ".join(filter(None, (check["component"], check["direction"], check.get("variant")))),
            show(check["demand"], check["quantity"]),
            show(check["capacity"], check["quantity"]),
            ratio_text(check["ratio"]),
            check["status"],
        ]
        for check in checks
    ]
    print_table(rows, "Worst checks", "Where", "Demand", "Capacity", "Ratio", "", right=(2, 3, 4))


def _second_level(summary: Summary) -> str:
    ((_, (passed, failed, unchecked), worst),) = by_code({**summary, "codes": ["second-level"]})
    name = summary["second_level"]["name"]
    return f"Second earthquake ({name}): {passed} pass, {failed} fail, {unchecked} not checked; worst: {worst}"


def _caveats(summary: Summary) -> list[str]:
    lines = [f"Not checked: {', '.join(ids)}: {reason}" for reason, ids in unchecked_reasons(summary)]
    if unconfirmed := sorted({item["id"] for item in summary["checks"] + summary["steps"] if item["unconfirmed"]}):
        lines.append(f"Rules not confirmed in a source: {', '.join(unconfirmed)}")
    if summary["outside_scope"]:
        lines.append(f"Outside these checks: {'; '.join(summary['outside_scope'])}")
    return lines + [f"Assumed: {text}" for text in summary["assumptions"]]
