"""The manual's pages on validation: one that leads with the findings, and one for each part's tables."""

import io
from functools import partial
from pathlib import Path

from PIL import Image

from quakespan.postproc.report.canvas import picture
from quakespan.shipped import environment
from quakespan.studies.output.files import write_output, writing_to
from quakespan.studies.validation.findings import Part, Table
from quakespan.studies.validation.tables import GRID_KEY, cells, format_value, tally


def write_pages(parts: list[Part], page: Path) -> None:
    """Write the page of findings, and each part's page and figures into a folder of that page's name."""
    folder = page.parent / page.stem
    for part in parts:
        for name, (draw, height) in part.figures.items():
            _write_small_png(folder / f"{name}.png", picture(draw, height, "png"))
        template = environment().get_template(f"validation/{part.name}.md.j2")
        text = template.render(part=part, markdown=_markdown, grid_key=GRID_KEY, findings_page=page.name)
        write_output(folder / f"{part.name}.md", text.rstrip() + "\n")
    by_name = {part.name: part for part in parts}
    template = environment().get_template("validation.md.j2")
    text = template.render(
        parts=by_name, folder=page.stem, tally=tally(parts), targets=_targets, value=partial(_value, by_name)
    )
    write_output(page, text.rstrip() + "\n")


def _value(parts: dict[str, Part], part: str, subject: str, quantity: str, side: str = "computed") -> str:
    """Write the `computed` or `expected` value of the first row whose subject starts so, or a dash if there is none."""
    rows = parts[part].rows if part in parts else []
    for row in rows:
        if row.subject.startswith(subject) and row.quantity == quantity:
            return format_value(getattr(row, side), row.shown_in)
    return "–"


def _targets(part: Part) -> str:
    """Say how many of a part's values met their targets, with any miss in bold."""
    verdicts: list[str] = [row.verdict for row in part.rows]
    formats = {"within": "{} met", "miss": "**{} missed**", "unfinished": "**{} did not finish**"}
    counts = [text.format(verdicts.count(verdict)) for verdict, text in formats.items() if verdict in verdicts]
    return ", ".join(counts) or "None set"


def _write_small_png(path: Path, png: bytes) -> None:
    """Save a picture with a palette of 64 colours, which takes a third of the space."""
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        Image.open(io.BytesIO(png)).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def _markdown(table: Table) -> str:
    header, *rows = cells(table, "**{}**")
    lines = ([cell.replace("|", "\\|") for cell in line] for line in (header, ["---"] * len(header), *rows))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
