"""The inputs of the members that a column's hinges protect."""

from typing import Any

from quakespan.bridge.keys.materials import Concrete, Rebar
from quakespan.bridge.keys.members import Member
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.check import Unavailable
from quakespan.postproc.response.response import Response

_HAVE_DEFAULTS = ("cover", "secondary", "wingwall")  # missing only when all that holds them is


def given(response: Response, support: Abutment | Bent, holder: str, *keys: str) -> list[Any]:
    """The values of these keys. Raises `Unavailable`, naming all that are missing."""
    part: Any = support
    for step in holder.split("."):
        part = getattr(part, step, None)
    values = [getattr(part, key, None) for key in keys]
    if missing := [key for key, value in zip(keys, values, strict=True) if value is None]:
        needed = [key for key in missing if key not in _HAVE_DEFAULTS]
        raise Unavailable(f"give {response.key(support, *holder.split('.'))}" + f".{', '.join(needed)}" * bool(needed))
    return values


def concrete_of(response: Response, support: Abutment | Bent, holder: str) -> Concrete:
    bridge, member = response.bridge, getattr(support, holder) or Member()
    near = bridge.sections[support.columns.section] if isinstance(support, Bent) else bridge.deck
    name = member.concrete or getattr(near, "concrete", None) or given(response, support, holder, "concrete")[0]
    return bridge.concrete(name)


def rebar_of(response: Response, support: Abutment | Bent, holder: str) -> Rebar:
    bridge, member = response.bridge, getattr(support, holder) or Member()
    bents = [support] if isinstance(support, Bent) else bridge.bents
    used = {bars.steel for bent in bents if (bars := getattr(bridge.sections[bent.columns.section], "bars", None))}
    return bridge.rebar(
        member.steel or (used.pop() if len(used) == 1 else given(response, support, holder, "steel")[0])
    )
