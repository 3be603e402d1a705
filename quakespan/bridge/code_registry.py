"""The list of codes, and the way to their modules from the layers below them.

A code's folder in `quakespan/postproc/codes` holds all of that code. Three of its modules are imported by name:

- `site_keys.py` states `SITE`, a `CodeSite`, if the code has keys of its own. Every load imports it, so it stays light.
- `hazard.py` states `HAZARD`, a `CodeHazard`: its spectrum, and what it asks of a suite of motions.
- `rules.py` states `CODE`, a `Code`: its clauses, and all the rules that the checks take.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

# Each code's id and its folder, in the order of `codes: all`.
CODE_FOLDERS = {
    "aashto-guide": "aashto_guide",
    "aashto-lrfd": "aashto_lrfd",
    "caltrans-sdc": "caltrans",
    "nchrp-12-49": "nchrp",
    "aashto-division-1a": "division_1a",
    "aashto-isolation": "aashto_isolation",
    "ntc-2008": "ntc",
    "ec8": "eurocode",
    "china": "china",
    "japan": "japan",
}


def _module_path(code: str, module: str) -> str:
    return f"quakespan.postproc.codes.{CODE_FOLDERS[code]}.{module}"


def has_code_module(code: str, module: str) -> bool:
    """Tell whether the folder of the code with this id holds a module of this name."""
    return find_spec(_module_path(code, module)) is not None


def code_module(code: str, module: str) -> ModuleType:
    """Import one module from the folder of the code with this id."""
    return import_module(_module_path(code, module))
