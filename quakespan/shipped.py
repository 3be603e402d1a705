"""The files that ship with the package: Jinja2 templates, starters and example bridges."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from jinja2 import Environment


def _shipped_folder(name: str) -> Path:
    """Find a data folder: inside the package once it is installed, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


TEMPLATES = _shipped_folder("templates")
CASES = _shipped_folder("cases")


@cache
def environment() -> "Environment":
    """Load the templates. Pages escape every value; in decks, text goes through `generator.text.comment`."""
    import jinja2

    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=lambda name: ".html" in (name or ""),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
