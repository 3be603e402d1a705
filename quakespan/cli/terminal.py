"""What a person sees in the terminal. Users' text is never read as markup."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.table import Table
from rich.text import Text

from quakespan.inputs.display import Display
from quakespan.inputs.text import printable
from quakespan.postproc.verdict.headlines import (
    VERDICT_WORDS,
    by_code,
    first_of_each,
    headline,
    ratio_text,
    unchecked_reasons,
    worst_checks,
)
from quakespan.postproc.verdict.summary import Summary

_COLOURS = {"PASS": "green", "FAIL": "red", "INCOMPLETE": "red"}
_MOST_ROWS = 8


def console(*, stderr: bool = False) -> Console:
    plain = Console(stderr=stderr)
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=None if plain.is_terminal else 160)


@contextmanager
def progress_bar(prefix: str = "", *, hidden: bool = False) -> Iterator[Callable[[int, int, str], None]]:
    errors = console(stderr=True)
    columns = (
        TextColumn(prefix + "{task.description}"), BarColumn(), MofNCompleteColumn(),
        TimeElapsedColumn(), "gone,", TimeRemainingColumn(), "left",
    )  # fmt: skip
    hidden = hidden or not errors.is_terminal
    with Progress(*columns, console=errors, transient=True, disable=hidden, speed_estimate_period=600) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda done, total, doing: bar.update(task, completed=done, total=total, description=doing)


def print_warnings(summary: Summary, prefix: str = "", *, quiet: bool = False) -> None:
    """`quiet` never hides that an analysis did not finish."""
    if quiet and summary["status"] != "incomplete":
        return
    for warning in summary["warnings"]:
        text = printable(prefix + warning, one_line=True)
        console(stderr=True).print(Text.assemble(("Warning: ", "yellow"), text), soft_wrap=True)


def print_table(rows: list[list[str]], *header: str, right: tuple[int, ...] = ()) -> None:
    table = Table(box=None, pad_edge=False, show_header=bool(header))
    for index in range(len(rows[0])):
        table.add_column(
            Text(printable(header[index], one_line=True)) if header else "",
            justify="right" if index in right else "left",
            overflow="fold",
        )
    for row in rows:
        table.add_row(
            *(
                Text(printable(cell, one_line=True), style="red" if cell == "fail" else _COLOURS.get(cell, ""))
                for cell in row
            )
        )
    console().print(table)


def print_verdict(summary: Summary, units: str, folder: Path | None) -> None:
    out, show = console(), Display(units)
    word, counts = headline(summary)
    name = printable(summary["name"], one_line=True)
    out.print(Text.assemble((word, f"bold {_COLOURS.get(word, 'yellow')}"), f"  {name}: {counts}"), soft_wrap=True)
    failures = summary["counts"]["fail"]
    if worst := first_of_each(worst_checks(summary)[: failures or None])[: _MOST_ROWS if failures else 3]:
        out.print()
        rows = [
            [
                check["id"]
                + f" ({check['code']})"
                * (len({each["code"] for each in worst}) > 1 or check["code"] not in summary["codes"][:1]),
                ", ".join(filter(None, (check["component"], check["direction"], check.get("variant")))),
                show(check["demand"], check["quantity"]),
                show(check["capacity"], check["quantity"]),
                ratio_text(check["ratio"]),
                check["status"],
            ]
            for check in worst
        ]
        print_table(rows, "Worst checks", "Where", "Demand", "Capacity", "Ratio", "", right=(2, 3, 4))
        if failures > len(worst):
            alike = len(first_of_each(worst_checks(summary)[:failures])) == len(worst)
            out.print(f"and {failures - len(worst)} more that fail" + ": these same checks, elsewhere" * alike)
    out.print()
    lines = list(dict.fromkeys(f"{check['id']}: {check['advice']}" for check in worst if check["advice"]))
    if len(summary["codes"]) > 1:
        rows = [[code, *map(str, counts), text] for code, counts, text in by_code(summary)]
        print_table(rows, "Code", "Pass", "Fail", "Not checked", "Worst", right=(1, 2, 3))
        out.print()
    lines += [f"Not checked: {', '.join(ids)}: {reason}" for reason, ids in unchecked_reasons(summary)]
    if doubtful := sorted({item["id"] for item in summary["checks"] + summary["steps"] if item["unconfirmed"]}):
        lines.append(f"Rules not confirmed in a source: {', '.join(doubtful)}")
    if summary["outside_scope"]:
        lines.append(f"Outside these checks: {'; '.join(summary['outside_scope'])}")
    lines += [f"Assumed: {text}" for text in summary["assumptions"]]
    if folder:
        lines += [
            "",
            f"Report:  {folder / 'report.html'}",
            "Beside it: results.h5, summary.json, checks.csv, decks/",
        ]
    out.print("\n".join(printable(line, one_line=True) for line in lines), soft_wrap=True)


def print_comparison(rows: list[dict[str, Any]], units: str, folder: Path | None) -> None:
    """Of `sweep.comparison_row`."""
    show, keys = Display(units), list(rows[0])
    labels = [key for key in keys[: keys.index("status")] if len({row[key] for row in rows}) > 1]
    sizes = [key for key in keys if key.endswith("(m)") and any(row[key] for row in rows)]
    table = [
        [
            *(row[key] for key in labels),
            VERDICT_WORDS[row["verdict"]],
            f"{row['pass']}/{row['fail']}/{row['not-checked']}",
            f"{ratio_text(row['worst ratio'])} {row['worst check']}" if row["worst check"] else "–",
            f"{row['period (s)']:.3f}" if row["period (s)"] else "–",
            *(show.number(row[key], "displacement") for key in sizes),
        ]
        for row in rows
    ]
    titles = [
        key.replace("longitudinal", "along")
        .replace("transverse", "across")
        .replace("(m)", f"({show.unit('displacement')})")
        for key in sizes
    ]
    header = [*labels, "Verdict", "Pass/fail/not checked", "Worst", "Period (s)", *map(str.capitalize, titles)]
    print_table(table, *header, right=tuple(range(len(labels) + 3, len(header))))
    where = f"Table: {folder / 'comparison.csv'}\n" if folder else ""
    first = Path(rows[0]["folder"]) / "report.html"
    console().print(
        printable(f"\n{where}Each run's report says what it assumed and left unchecked: {first}, …"), soft_wrap=True
    )
