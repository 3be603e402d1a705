"""Reading the description's keys for a check: sections, materials, and the sizes of caps, footings and walls."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import Member
from quakespan.bridge.keys.sections import Reinforced, Section
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response
from quakespan.structure.members import Column, ColumnEnd

_HAVE_DEFAULTS = ("cover", "secondary", "wingwall")  # missing only when their whole mapping is


def required_inputs(response: Response, support: Abutment | Bent, parent: str, *keys: str) -> list[Any]:
    """Give the values of `keys` in a support's mapping `parent`, such as "cap.joint".

    Raise `Unavailable`, naming all that are missing.
    """
    mapping: Any = support
    for step in parent.split("."):
        mapping = getattr(mapping, step, None)
    values = [getattr(mapping, key, None) for key in keys]
    if missing := [key for key, value in zip(keys, values, strict=True) if value is None]:
        needed = [key for key in missing if key not in _HAVE_DEFAULTS]
        path = response.key(support, *parent.split("."))
        raise Unavailable(f"give {path}.{', '.join(needed)}" if needed else f"give {path}")
    return values


def section_keys(bridge: Bridge, column: Column, end: ColumnEnd = "base") -> Section:
    """Give the section at a column's end, as the description has it. Unlike `response.section`, it never raises."""
    return bridge.sections[column.end_section(end)]


def _column_sections(response: Response, bents: list[Bent], member: str) -> list[Section]:
    """List the columns' sections at the end that meets the member."""
    end: ColumnEnd = "top" if member == "cap" else "base"
    return [section_keys(response.bridge, column, end) for bent in bents for column in response.columns(bent)]


def concrete_of(response: Response, support: Abutment | Bent, member: str) -> Concrete:
    """Give the concrete of a support's `cap`, `footing` or `wall`.

    By default it is the one concrete of the bent's columns, or at an abutment that of the deck.
    """
    name = (getattr(support, member) or Member()).concrete
    if name is None:
        beside = _column_sections(response, [support], member) if isinstance(support, Bent) else [response.bridge.deck]
        used = {getattr(each, "concrete", None) for each in beside}
        name = used.pop() if len(used) == 1 else None
    return response.bridge.concrete(name or required_inputs(response, support, member, "concrete")[0])


def column_rebar_name(response: Response, bents: list[Bent], member: str) -> str | None:
    """Name the steel of these bents' column bars at the end that meets the member. None if they have several."""
    sections = _column_sections(response, bents, member)
    used = {section.bars.steel for section in sections if isinstance(section, Reinforced)}
    return used.pop() if len(used) == 1 else None


def rebar_of(response: Response, support: Abutment | Bent, member: str) -> Rebar:
    """Give the steel of a support's `cap`, `footing` or `wall`.

    By default it is the one steel of the main bars in the bent's columns, or at an abutment in all the columns.
    """
    bents = [support] if isinstance(support, Bent) else response.bridge.bents
    name = (getattr(support, member) or Member()).steel or column_rebar_name(response, bents, member)
    return response.bridge.rebar(name or required_inputs(response, support, member, "steel")[0])
