"""A cache for values that follow from a whole bridge, which the checks ask for again at every support."""

import weakref
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

_Holder = TypeVar("_Holder")
_Value = TypeVar("_Value")


def once_per_bridge(function: Callable[[_Holder], _Value]) -> Callable[[_Holder], _Value]:
    """Decorate a function of a bridge so that it is computed once for each bridge.

    Callers share the result, and must not change it. It is kept beside the bridge and not on it, where a changed copy
    or a pickle would carry it along.
    """
    known: dict[int, _Value] = {}

    @wraps(function)
    def remembered(bridge: _Holder) -> _Value:
        if id(bridge) not in known:
            known[id(bridge)] = function(bridge)
            weakref.finalize(bridge, known.pop, id(bridge), None)
        return known[id(bridge)]

    return remembered
