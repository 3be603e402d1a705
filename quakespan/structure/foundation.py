"""What a column stands on: a restraint, a drilled shaft, or the springs of a footing or a pile group."""

from functools import partial

from quakespan.bridge.keys.soils import Shaft
from quakespan.structure.attachments import Restraint
from quakespan.structure.links import ALL_DOFS, LONGITUDINAL, TRANSVERSE, VERTICAL, YAW, FoundationLink
from quakespan.structure.members import Column, Node, Pile
from quakespan.structure.shapes.foundation import draw_column_footing, draw_shaft
from quakespan.structure.structure import Structure


def add_column_foundation(structure: Structure, column: Column) -> list[Node]:
    """Add a column's foundation. Return the nodes whose reactions are the column's; a shaft has too many to record."""
    bent, base = column.bent, column.start
    if isinstance(column.foundation, Shaft):
        pile = structure.add(_shaft(column, column.foundation))
        structure.add_shape(partial(draw_shaft, pile=pile))
        return []
    structure.add_shape(partial(draw_column_footing, column=column))
    if isinstance(column.foundation, str):
        pinned = (LONGITUDINAL, TRANSVERSE, VERTICAL, YAW)
        structure.add(Restraint(base, pinned if column.foundation == "pinned" else ALL_DOFS))
        return [base]
    ground = base.beside(f"{bent.name}, ground", "ground")
    structure.add(
        FoundationLink(
            name=f"{column.name}, foundation",
            lower=ground,
            upper=base,
            angle=base.place.angle,
            support=bent,
            column=column,
            soil=getattr(column.foundation, "soil", None),
            ground=ground,
        )
    )
    return [ground]


def _shaft(column: Column, shaft: Shaft) -> Pile:
    name, head = f"{column.bent.name}, pile {column.number}", column.start
    return Pile(
        name=name,
        nodes=[head, head.beside(f"{name}, tip", "ground", head.place.shifted(up=-shaft.length))],
        column=column,
        section=shaft.section or column.end_section("base"),
        soil=shaft.soil,
        pinned_tip=shaft.tip == "pinned",
        path=column.paths["base"].removesuffix("/base"),
    )
