"""Rules on keys that a support cannot take where it stands, such as a joint at the end of the bridge."""

from collections.abc import Iterator
from typing import Any

from quakespan.inputs.errors import Fault


def misplaced_keys(data: dict[str, Any]) -> Iterator[Fault]:
    """Find the keys that their support cannot take, in a description that is not yet validated.

    This comes before validation: a user who corrected the contents of such a key would only be refused again.
    """
    supports = data.get("supports")
    has_deck = data.get("deck") is not None
    if not isinstance(supports, list):
        return
    for index, support in enumerate(supports):
        if not isinstance(support, dict):
            continue
        given = {key for key, value in support.items() if value is not None}
        at = ("supports", index)
        kind = str(support.get("type")).lower()
        is_end = index in (0, len(supports) - 1)
        if kind == "bent" and has_deck:
            if "weight" in given:
                fix = "remove it: the deck loads the bent. For a cap's own weight use 'cap: {weight: ...}'"
                yield Fault("only a lone pier takes a weight", fix, *at, "weight")
            if "joint" in given and is_end:
                yield Fault("this bent ends the bridge, so it has no joint", "remove 'joint'", *at, "joint")
        elif kind == "bent" and len(supports) == 1:
            cap = support.get("cap")
            if cap is not None and not (isinstance(cap, dict) and cap.get("stiffness", "rigid") != "rigid"):
                fix = "remove 'cap', and count its weight in the pier's 'weight'; or give it a 'stiffness' as a beam"
                yield Fault("a lone pier's load acts at the column top", fix, *at, "cap")
            if "joint" in given:
                yield Fault("a lone pier has no joint", "remove 'joint'", *at, "joint")
        elif kind == "abutment" and has_deck and not is_end:
            yield Fault("an abutment can only end the bridge", "make it a bent", *at)
