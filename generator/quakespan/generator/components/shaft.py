"""A column that goes on below the ground, on soil springs."""

from quakespan.archive.layout import column_group
from quakespan.bridge.keys.soils import Shaft
from quakespan.bridge.keys.supports import Bent
from quakespan.generator.components.column import ColumnElements, buried_hinge
from quakespan.generator.components.foundation import curve_law
from quakespan.generator.handles import MemberEnd
from quakespan.generator.model import Model
from quakespan.generator.options import ModelOptions
from quakespan.mechanics.devices import DeadLoadState
from quakespan.mechanics.shaft import ShaftDesign, shaft_design


def add_shaft(pile: ColumnElements, dead_load: DeadLoadState, bent: Bent, number: int, head: int) -> None:
    """Goes down from the column's base. It has no weight or mass, which the soil around it carries."""
    model, options, given, top = pile.model, pile.options, bent.foundation, pile.model.places[head]
    assert isinstance(given, Shaft)
    key = ("shaft", bent.name, options.sway)
    if key not in dead_load.memo:
        dead_load.memo[key] = shaft_design(
            dead_load.bridge, bent, dead_load.columns[bent.name], options.sway, dead_load.shaking
        )
    design = dead_load.memo[key]
    assert isinstance(design, ShaftDesign)
    springs, name, above = design.springs, f"{bent.name}, pile {number}", head
    for index, depth in enumerate(springs.depths.tolist()):
        place = top.moved(up=-depth)
        node = model.node(f"{name}, {depth:.2f} m down", place, hidden=True) if index else head
        if index and index - 1 == design.hinge and pile.fiber:
            element, group = pile.hinged_beam(node, above, 0.5, 1.0), column_group(bent.name, number, "ground")
            model.handles += [
                (group, MemberEnd(element, 0, 2, top.angle)),
                (group, buried_hinge(pile.column, element, bent, number)),
            ]
        elif index and options.spreading and pile.fiber:
            upper = springs.depths[index - 1]
            element = pile.hinged_beam(node, above, 0.5, min(1.0, 1.5 * pile.column.outline.least / (depth - upper)))
            group = column_group(bent.name, number, f"buried/{index}")
            model.handles.append((group, buried_hinge(pile.column, element, bent, number)))
        elif index:
            element = pile.beam(node, above)
            if index - 1 == design.hinge:  # its top, since the elastic moment peaks above the plastic one
                model.handles.append((column_group(bent.name, number, "ground"), MemberEnd(element, 1, 2, top.angle)))
        ground = model.ground(f"{name}, soil", place)
        model.in_soil.append((ground, given.soil, depth))
        # Damping follows the committed stiffness, so soil that has yielded carries no damping force.
        model.link(
            ground, node, _soil_laws(model, design, options, index), top.angle, damped=True, comment="p-y, p-y, t-z"
        )
        above = node
    model.fix(above, (5,))
    if springs.tip is None:
        model.fix(above, (0, 1, 2) if given.tip == "pinned" else (2,))
        return
    tip = model.elastic(springs.tip[0] / springs.displacement[0])
    if options.fibers:  # the secant to half its capacity, and no tension
        stiffness = 0.5 * springs.tip[-1] / (0.013 * pile.column.outline.least)
        tip = model.shared(
            "uniaxialMaterial", "ElasticPPGap", float(stiffness), -float(springs.tip[-1]), 0.0, 0.001, "damage"
        )
    model.link(ground, above, {2: tip}, 0.0, damped=False, comment="tip")


def _soil_laws(model: Model, design: ShaftDesign, options: ModelOptions, index: int) -> dict[int, int]:
    springs = design.springs
    grid, lateral, skin = springs.displacement, springs.lateral[index], springs.skin[index]
    if options.fibers:
        laws = dict.fromkeys((0, 1), curve_law(model, grid, lateral, "p-y: displacement and force"))
    else:
        secants = [lateral[0] / grid[0] if options.gross else values[index] for values in design.secants.values()]
        laws = {dof: model.elastic(secant) for dof, secant in enumerate(secants)}
    if skin.any() and springs.tip is not None:
        laws[2] = curve_law(model, grid, skin, "t-z") if options.fibers else model.elastic(skin[0] / grid[0])
    return laws
