"""The table that compares a sweep's runs, in the terminal."""

from pathlib import Path
from typing import Any

from quakespan.cli.printing.terminal import console, print_table
from quakespan.inputs.display import Display
from quakespan.inputs.text import printable
from quakespan.postproc.verdict.headlines import VERDICT_WORDS, ratio_text


def print_comparison(rows: list[dict[str, Any]], units: str, folder: Path | None) -> None:
    """Print one line for each run, from its `comparison_row`. `folder` is where comparison.csv is, if anywhere."""
    show = Display(units)
    keys = list(rows[0])
    labels = [key for key in keys[: keys.index("status")] if len({row[key] for row in rows}) > 1]
    displacements = [key for key in keys if key.endswith("(m)") and any(row[key] for row in rows)]
    table = [
        [
            *(row[key] for key in labels),
            VERDICT_WORDS[row["verdict"]],
            f"{row['pass']}/{row['fail']}/{row['not-checked']}",
            f"{ratio_text(row['worst ratio'])} {row['worst check']}" if row["worst check"] else "–",
            f"{row['period (s)']:.3f}" if row["period (s)"] else "–",
            *(show.number(row[key], "displacement") for key in displacements),
        ]
        for row in rows
    ]
    titles = [_short_title(key, show) for key in displacements]
    header = [*labels, "Verdict", "Pass/fail/not checked", "Worst", "Period (s)", *titles]
    print_table(table, *header, right=tuple(range(len(labels) + 3, len(header))))
    where = f"Table: {folder / 'comparison.csv'}\n" if folder else ""
    first = Path(rows[0]["folder"]) / "report.html"
    console().print(
        printable(f"\n{where}Each run's report says what it assumed and left unchecked: {first}, …"), soft_wrap=True
    )


def _short_title(key: str, show: Display) -> str:
    short = key.replace("longitudinal", "long.").replace("transverse", "transv.")
    return short.replace("(m)", f"({show.unit('displacement')})").capitalize()
