"""The check of an oversized shaft, which must stay elastic under its column's hinge."""

import math

from quakespan.bridge.directions import Direction
from quakespan.bridge.keys.soils import Shaft
from quakespan.mechanics.pile import LateralPile
from quakespan.mechanics.shaft import shaft_springs
from quakespan.postproc.check import Comparison, NotApplicable, Unavailable
from quakespan.postproc.codes.shared.ground import foundation_key, liquefaction
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.column_groups import ColumnGroup


def shaft_capacity(review: Review, group: ColumnGroup, direction: Direction) -> Comparison:
    """Check a shaft's strength, and the soil's, by pushing it on p-y springs with its column's forces."""
    response = review.response
    shaft = review.response.properties(group.column).shaft
    keys = group.column.foundation
    assert isinstance(keys, Shaft)
    if shaft is None:
        raise NotApplicable("the shaft has the column's section, and is meant to hinge")
    if (curve := shaft.curve(direction)) is None:
        raise Unavailable(f"sections.{keys.section} is elastic: describe its materials")
    column = max(review.forces.on_protected_members(group, direction), key=lambda each: each.shear)
    on_rock = keys.tip == "pinned"
    springs = shaft_springs(review.bridge, keys, shaft.outline.least, liquefaction(response))
    head = column.moments.get("top", 0.0)
    pushed = LateralPile(springs, shaft.modulus * shaft.inertia(direction), pinned_tip=on_rock).at_moment(
        math.inf, (column.moments["base"] + head) / column.shear, head, most_shear=column.shear
    )
    if pushed.shear < 0.97 * column.shear:
        worked = f"the soil gives way at {review.show(pushed.shear, 'force')}"
        comparison = Comparison(column.shear, pushed.shear, "force", "the soil resists the column's shear", worked)
        return comparison.remedied_by(foundation_key(response, group.column, "length"))
    moment = float(pushed.moment.max()) * column.shear / pushed.shear
    worked = f"1.25 × {review.show(moment, 'moment')}; Mne = {review.show(curve.nominal_moment, 'moment')}"
    comparison = Comparison(
        1.25 * moment, curve.nominal_moment, "moment", "1.25 × the peak moment on p-y springs ≤ Mne", worked
    )
    return comparison.remedied_by(f"sections.{keys.section}.bars")
