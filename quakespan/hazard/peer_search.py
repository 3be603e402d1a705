"""Read the `_SearchResults.csv` of a download from PEER's ground motion database as the rows of a suite."""

import re
from itertools import takewhile
from pathlib import Path

from quakespan.inputs.files import file_error
from quakespan.inputs.rows import Row

_NUMBER = "record sequence number"
_NEEDED = ("horizontal-1 acc. filename", "scale factor")
_COLUMNS = {
    "horizontal-1 acc. filename": "h1",
    "horizontal-2 acc. filename": "h2",
    "vertical acc. filename": "vertical",
    "scale factor": "scale",  # the files themselves are unscaled
}


def search_results(path: Path, rows: list[Row]) -> list[tuple[int, dict[str, str]]] | None:
    """Extract the records from PEER's search results: each one's line, and its cells under a suite's column names.

    Returns None if `rows` are another kind of table. The records stand between the search's criteria and its spectra.
    """
    headers = ([cell.lower() for cell in cells] for _, cells in rows)
    start, header = next(((i, cells) for i, cells in enumerate(headers) if _NUMBER in cells), (0, []))
    if "horizontal-1 acc. filename" not in header or {"name", "h1"} <= set(header):
        return None
    found = []
    for line, cells in takewhile(
        lambda row: any(re.search(r"\.AT2$|^\d+$", c, re.I) for c in row[1]), rows[start + 1 :]
    ):
        named = dict(zip(header, cells, strict=True))
        if not named[_NUMBER].isdecimal() or not all(named.get(heading, "-") for heading in _NEEDED):
            raise file_error(path, "this row of PEER's table is cut short or damaged", "download it again", line)
        own = {column: named.get(heading, "") for heading, column in _COLUMNS.items()}
        # Dashes stand for a component that was not recorded.
        own = {column: cell for column, cell in own.items() if cell.strip("-")}
        found.append((line, {"name": f"RSN{named[_NUMBER]}", **own}))
    if not found:
        raise file_error(
            path, "PEER's table lists no records", "search again, and download the records", rows[start][0]
        )
    return found
