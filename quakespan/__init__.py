"""Seismic analysis and code checks of bridges. The names in ``__all__`` are the whole public API."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from quakespan.version import __version__ as __version__

if TYPE_CHECKING:
    from quakespan import plot
    from quakespan.bridge.loader import load
    from quakespan.inputs.errors import InputError
    from quakespan.postproc.queries.difference import Difference, compare
    from quakespan.postproc.queries.results import Results, open
    from quakespan.studies.run.pipeline import run

__all__ = ["Difference", "InputError", "Results", "compare", "load", "open", "plot", "run"]

# In a checkout, two subpackages have top-level folders of their own. Installing puts them inside this one.
for _folder in ("generator", "postproc"):
    if (_portion := Path(__file__).resolve().parent.parent / _folder / "quakespan").is_dir():
        __path__.append(str(_portion))

# Imported on first use, so that workers and light commands start at once.
_HOMES = {
    "Difference": "quakespan.postproc.queries.difference",
    "InputError": "quakespan.inputs.errors",
    "Results": "quakespan.postproc.queries.results",
    "compare": "quakespan.postproc.queries.difference",
    "load": "quakespan.bridge.loader",
    "open": "quakespan.postproc.queries.results",
    "run": "quakespan.studies.run.pipeline",
}


def __getattr__(name: str) -> Any:
    if name == "plot":
        return import_module("quakespan.plot")
    if name not in _HOMES:
        raise AttributeError(f"module 'quakespan' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
