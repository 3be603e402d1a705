"""A bent: its columns and their foundations, a rigid cap, and what joins that to the deck."""

import math
from itertools import pairwise

from quakespan.archive.layout import support_group
from quakespan.bridge.geometry import Place, cap_depth, column_offsets, deck_arm, deck_holds_cap
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.bridge.seats import Seat
from quakespan.generator.components.column import ColumnElements, add_column
from quakespan.generator.components.foundation import add_springs
from quakespan.generator.components.seat import add_seat
from quakespan.generator.components.shaft import add_shaft
from quakespan.generator.handles import Displacement, Reaction
from quakespan.generator.model import ALL_DOFS, Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.devices import DeadLoadState


class BentBuilder:
    """`place` is the deck's centroid over the bent, turned to the bent's own longitudinal axis."""

    def __init__(self, model: Model, dead_load: DeadLoadState, bent: Bent, options: ModelOptions, place: Place) -> None:
        self.model, self.dead_load, self.bent, self.options, self.place = model, dead_load, bent, options, place
        self.bridge, self.column = dead_load.bridge, dead_load.columns[bent.name]
        model.begin(f"{bent.name}: columns, foundations and cap")
        self.upright = ColumnElements.of(model, self.bridge, bent, self.column, options, place.angle)
        # Stiff beams, not constraints: they chain safely, and carry P-delta over their own height.
        column, offsets = self.column, column_offsets(bent)
        inertia = 1e3 * len(offsets) * max(column.gross_inertias) + 1e2 * column.area * sum(y * y for y in offsets)
        self.rigid = (1e3 * len(offsets) * column.area, column.modulus, column.modulus, inertia, inertia, inertia)
        self.cap_top = self._add_cap()

    def _add_cap(self) -> int:
        model, bent, level = self.model, self.bent, self.place.moved(up=-deck_arm(self.bridge, self.bent))
        cap, ground = {}, []
        for number, offset in enumerate(column_offsets(bent), 1):
            base, top = add_column(self.upright, self.bridge, bent, number, level.moved(left=offset))
            ground += self._stand(base, number)
            cap[offset] = top if bent.columns.head == "fixed" else self._add_head(top, number)
        if ground:
            model.handles.append((support_group(bent.name), Reaction(tuple(ground), level.angle)))
        if 0 not in cap:
            cap[0] = model.node(f"{bent.name}, cap centre", level)
        for left, right in pairwise(sorted(cap)):
            flat = model.shared("geomTransf", "Linear", 0.0, 0.0, 1.0)
            model.member("elasticBeamColumn", cap[left], cap[right], *self.rigid, flat, comment="rigid cap")
        on_cap = [cap[0]]
        if depth := cap_depth(bent):
            on_cap.append(model.node(f"{bent.name}, cap top", level.moved(up=depth)))
            self.post(on_cap[0], on_cap[1], comment="rigid cap depth")
        if bent.cap and bent.cap.weight:
            for node in on_cap:
                model.add_weight(node, bent.cap.weight / len(on_cap))
        return on_cap[-1]

    def _stand(self, base: int, number: int) -> list[int]:
        """Returns the nodes whose reactions are the column's; a pile has too many to record."""
        model, bent, column = self.model, self.bent, self.column
        if isinstance(bent.foundation, str):
            model.fix(base, (0, 1, 2, 5) if bent.foundation == "pinned" else ALL_DOFS)
            return [base]
        if isinstance(bent.foundation, Shaft):
            pile = ColumnElements.of(model, self.bridge, bent, column.shaft or column, self.options, self.place.angle)
            add_shaft(pile, self.dead_load, bent, number, base)
            return []
        load = column.axial_load + column.weight * bent.columns.mean_height
        return [add_springs(model, self.dead_load, bent, self.options, base, self.place.angle, load)]

    def _add_head(self, top: int, number: int) -> int:
        """A pin or a spring under the cap. Where nothing else holds the cap from turning, the columns still do."""
        model, bent, column = self.model, self.bent, self.column
        node = model.node(f"{bent.name}, cap over column {number}", model.places[top])
        stiff = 1e3 * column.modulus / bent.columns.mean_height
        laws = {
            dof: model.elastic(stiff * (column.area if dof < 3 else 4 * max(column.gross_inertias))) for dof in ALL_DOFS
        }
        released = {3: bent.columns.count > 1 or self.bridge.deck is not None, 4: deck_holds_cap(self.bridge, bent)}
        for dof in filter(released.get, released):
            if isinstance(bent.columns.head, float):
                laws[dof] = model.elastic(bent.columns.head)
            else:
                del laws[dof]
        model.link(top, node, laws, self.place.angle, damped=True, comment="column head")
        return node

    def post(self, lower: int, upper: int, *release: str | int, comment: str) -> None:
        model, height, transformation = self.model, self.bent.columns.mean_height, self.upright.transformation
        if model.places[upper].z - model.places[lower].z < height / 50:
            # So short a beam would ruin the equations' conditioning; it overshoots and comes back.
            axis, offset = (math.cos(self.place.angle), math.sin(self.place.angle), 0.0), (0.0,) * 5 + (height / 10,)
            transformation = model.shared("geomTransf", "Linear", *axis, "-jntOffset", *offset)
        model.member("elasticBeamColumn", lower, upper, *self.rigid, transformation, *release, comment=comment)

    def join(self, deck: int) -> None:
        """Monolithic, or pinned about the bent's line."""
        release = ("-releasey", 1) if self.bent.connection == "pinned" else ()
        self.post(self.cap_top, deck, *release, comment="rigid joint" + ", pinned on the cap" * bool(release))
        self.measure_at(deck)

    def carry(self, seats: list[Seat], deck_nodes: list[int]) -> None:
        for seat, deck in zip(seats, deck_nodes, strict=True):
            self.model.begin(f"{seat.name}: bearings")
            soffit = self.model.node(f"{seat.name}, soffit", self.model.places[self.cap_top])
            self.post(soffit, deck, comment="rigid, up to the deck's centroid")
            add_seat(
                self.model, self.dead_load, seat, self.options, self.cap_top, soffit, self.model.places[deck].angle
            )
        self.measure_at(self.cap_top)

    def measure_at(self, head: int) -> None:
        self.model.heads[self.bent.name] = head
        self.model.handles.append((f"{support_group(self.bent.name)}/head", Displacement(head, self.place.angle)))
