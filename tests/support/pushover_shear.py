"""Each code's column shear beside that of the bridge's own pushovers, read straight from the archive."""

from dataclasses import dataclass

import numpy as np

from quakespan.postproc.check import NotApplicable, Unavailable
from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.shared.review import Review

from tests.support.helpers import X, Y


@dataclass(frozen=True)
class Shears:
    code: str
    bent: str
    direction: str
    used: float  # by the code, to protect other members
    at_overstrength: float  # the pushover's, with its largest moment brought to the code's overstrength
    at_demand: float  # the pushover's by the code's displacement, with columns no stronger than that overstrength
    capped: bool  # whether the code lets the elastic shear stand for that of hinging

    @property
    def margin(self):
        needed = min(self.at_overstrength, self.at_demand) if self.capped else self.at_overstrength
        return self.used / needed if needed else np.inf


def pushed_columns(response, bent, direction):
    """The shear, the larger end moment and the bent's displacement, by step, for each column in each sense."""
    axis, root = (X, Y).index(direction), f"supports/{bent.name}"
    for group in response.pushover_groups(f"pushover/bridge/{direction}"):
        push = response.stored(group)
        if push is None or not push.data:
            continue
        # Against an abutment that holds the deck, a push runs on to many g.
        real = push["base_shear"] <= 2 * response.result("gravity").attributes["weight"]
        for number in range(1, bent.columns.count + 1):
            ends = ("base", "top", "ground") if bent.hinges_in_ground else ("base", "top")
            moments = [np.abs(push[f"{root}/columns/{number}/{end}/moment"][:, 1 - axis]) for end in ends]
            shear = np.abs(push[f"{root}/columns/{number}/base/force"][:, axis])
            yield shear[real], np.max(moments, axis=0)[real], np.abs(push[f"{root}/head/displacement"][real, axis])


def _shears(reviews, bent, direction):
    first = reviews[0]
    used = [column for review in reviews for column in review.forces.on_connections(bent, direction)]
    hinging = [c for review in reviews for c in review.forces.at_hinging(bent, direction)]
    overstrength = max(moment for column in hinging for moment in column.moments.values())
    plastic, demand = (
        first.response.curve(first.response.columns(bent)[0], direction).plastic_moment,
        first.demands.displacement(bent, direction),
    )
    scale = min(overstrength / plastic, 1.0)
    at_overstrength = at_demand = 0.0
    for shear, moment, moved in pushed_columns(first.response, bent, direction):
        if (hinged := moment > 0.75 * plastic).any():
            at_overstrength = max(at_overstrength, (shear[hinged] * overstrength / moment[hinged]).max())
        at_demand = max(at_demand, shear[moved <= demand].max(initial=0.0) * scale)
    most = max(column.shear for column in used)
    capped = most < max(column.shear for column in hinging)
    return Shears(first.code.id, bent.name, direction, most, at_overstrength or at_demand * capped, at_demand, capped)


def compared_shears(response):
    """For every code, bent and direction that has both. The isolation Guide is asked even of a bridge without any."""
    found = []
    for code in CODES.values():
        reviews = [review for review in (Review(code, response), Review(code, response).in_other_sense()) if review]
        for bent in response.bridge.bents:
            for direction in (X, Y):
                try:
                    found.append(_shears(reviews, bent, direction))
                except (Unavailable, NotApplicable):
                    continue
    return found
