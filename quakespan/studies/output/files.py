"""Writing one output file. A place that cannot be written to is reported as bad input."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from quakespan.archive.atomic import replacing, write_text
from quakespan.inputs.files import file_error

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@contextmanager
def writing_to(place: Path) -> Iterator[None]:
    """Turn a failure to write, within this block, into an `InputError` that names `place`."""
    try:
        yield
    except OSError as error:
        fix = "choose another place with -o, or check its permissions and free space"
        raise file_error(place, f"cannot write here: {error.strerror or error}", fix) from None


def write_output(path: Path, text: str) -> None:
    """Write a text file in one step, creating its folder if need be."""
    with writing_to(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_text(path, text)


def write_figure(path: Path, draw: Callable[["Figure"], object], height: float) -> None:
    """Write what `draw` puts on a figure, `height` inches high, in the format of the file's suffix."""
    from quakespan.postproc.report.canvas import picture

    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise file_error(path, "a figure cannot be written in this format", "name it .png, .svg or .pdf")
    with writing_to(path), replacing(path) as draft:
        draft.write_bytes(picture(draw, height, path.suffix.lower()[1:]))
