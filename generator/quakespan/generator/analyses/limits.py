"""How much of each strain limit and travel limit a static analysis has used."""

from typing import Any

import numpy as np

from quakespan.generator.analyses.responses import Array, RecordedResponses, Responses, hinge_strains, travel


def limits_used(
    state: Responses, watch: RecordedResponses, hinges: list[dict[str, Any]], travel_limits: list[dict[str, Any]]
) -> Array:
    """The share of each limit, in the order of `limit_names`."""
    used = []
    if hinges:
        strains = zip(hinge_strains(state["hinges"], hinges), ("core_limit", "bar_limit"), strict=True)
        used = [share for strain, key in strains for share in strain / [hinge[key] for hinge in hinges]]
    return np.array(used + [travel(state["nodes"], watch, limit) / limit["distance"] for limit in travel_limits])


def limit_names(hinges: list[dict[str, Any]], travel_limits: list[dict[str, Any]]) -> list[dict[str, str]]:
    places = [(hinge["limits"][side], hinge) for side in (0, 1) for hinge in hinges]
    places += [(limit["limit"], limit) for limit in travel_limits]
    return [{"limit": kind, "limit_at": place["name"], "limit_support": place["support"]} for kind, place in places]
