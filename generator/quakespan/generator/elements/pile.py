"""A drilled shaft: beam elements on soil springs, with a hinge where its moment peaks."""

from dataclasses import replace

from quakespan.generator.elements.column_elements import ColumnElements
from quakespan.generator.elements.foundation import curve_law
from quakespan.generator.handles import Hinge, MemberEnd
from quakespan.generator.model import Model
from quakespan.inputs.units import GRAVITY
from quakespan.mechanics.column import ColumnProperties
from quakespan.mechanics.section import ConcreteSection
from quakespan.mechanics.shaft import ShaftDesign
from quakespan.structure.links import LONGITUDINAL, TRANSVERSE, VERTICAL, YAW
from quakespan.structure.members import Pile

_BURIED_CORE_STRAIN = 0.008  # damage below ground cannot be seen or mended, so practice holds concrete there to this


def add_pile(model: Model, pile: Pile) -> None:
    """Add a shaft from its head down. It has no weight or mass, which the soil around it carries.

    Half the mass of a length that scour has exposed is added at its head.
    """
    column = model.dead_load.section(pile.column)
    elements = ColumnElements.of(model, pile.column, column.shaft or column)
    design = model.dead_load.shaft(pile, model.options.sway)
    head = pile.start
    above = model.tag(head)
    if design.springs.exposed:
        model.add_mass(above, elements.properties.weight * design.springs.exposed / 2 / GRAVITY)
    for index, depth in enumerate(design.springs.depths.tolist()):
        place = head.place.shifted(up=-depth)
        node = above
        if index:
            node = model.tag(head.beside(f"{pile.name}, {depth:.2f} m down", "pile", place))
            _add_element(elements, pile, design, index, (node, above))
        above = node
        if not (design.springs.lateral[index].any() or design.springs.skin[index].any()) and depth < pile.distances[-1]:
            continue
        ground = model.tag(head.beside(f"{pile.name}, soil", "ground", place))
        model.in_soil.append((ground, pile.soil, depth))
        # Damping follows the committed stiffness, so soil that has yielded carries no damping force.
        laws = _soil_laws(model, design, index)
        model.link(ground, node, laws, head.place.angle, damped=True, comment=f"soil springs, {depth:.2f} m down")
    model.fix(above, (YAW,))
    if design.springs.tip is None:
        model.fix(above, (LONGITUDINAL, TRANSVERSE, VERTICAL) if pile.pinned_tip else (VERTICAL,))
    else:
        model.link(
            ground, above, {VERTICAL: _tip_law(elements, design)}, 0.0, damped=False, comment=f"{pile.name}, tip"
        )


def _add_element(elements: ColumnElements, pile: Pile, design: ShaftDesign, index: int, ends: tuple[int, int]) -> None:
    """Add the element that ends at the depth with this index, from its lower node to its upper one."""
    model = elements.model
    angle = pile.start.place.angle
    holds_hinge = index - 1 == design.hinge
    if holds_hinge and elements.fiber_section:
        element = elements.add_hinged(*ends, at=0.5, hinge=1.0)
        model.handles.append((f"{pile.path}/ground", MemberEnd(element, 0, 2, angle)))
        model.handles.append((f"{pile.path}/ground", _buried_hinge(pile, elements.properties, element)))
    elif model.options.spreading and elements.fiber_section:
        length = design.springs.depths[index] - design.springs.depths[index - 1]
        element = elements.add_hinged(*ends, at=0.5, hinge=min(1.0, 1.5 * elements.properties.outline.least / length))
        model.handles.append((f"{pile.path}/buried/{index}", _buried_hinge(pile, elements.properties, element)))
    else:
        element = elements.add_elastic(*ends)
        if holds_hinge:  # its top is read, since the elastic moment peaks above the plastic one
            model.handles.append((f"{pile.path}/ground", MemberEnd(element, 1, 2, angle)))


def _buried_hinge(pile: Pile, properties: ColumnProperties, element: int) -> Hinge:
    assert properties.section is not None
    strains = properties.section.strains
    if isinstance(properties.section, ConcreteSection):
        strains = replace(strains, core_limit=min(strains.core_limit, _BURIED_CORE_STRAIN))
    name = f"{pile.column.name}, in the ground"
    return Hinge(element, pile.column.bent.name, name, strains, properties.section.outline)


def _soil_laws(model: Model, design: ShaftDesign, index: int) -> dict[int, int]:
    springs, options = design.springs, model.options
    grid, lateral, skin = springs.displacement, springs.lateral[index], springs.skin[index]
    where = f"{springs.depths[index]:.2f} m down"
    if options.fibers:
        p_y = curve_law(model, grid, lateral, "p-y", f"p-y, {where}")
        laws = {LONGITUDINAL: p_y, TRANSVERSE: p_y}
    else:
        secants = [lateral[0] / grid[0] if options.gross else values[index] for values in design.secants.values()]
        laws = {dof: model.elastic(secant, f"p-y, {where}", "p-y") for dof, secant in enumerate(secants)}
    if skin.any() and springs.tip is not None:
        if options.fibers:
            laws[VERTICAL] = curve_law(model, grid, skin, "t-z", f"t-z, {where}")
        else:
            laws[VERTICAL] = model.elastic(skin[0] / grid[0], f"t-z, {where}", "t-z")
    return laws


def _tip_law(elements: ColumnElements, design: ShaftDesign) -> int:
    model = elements.model
    forces = design.springs.tip
    assert forces is not None
    if not model.options.fibers:
        return model.elastic(forces[0] / design.springs.displacement[0], label="tip")
    # The secant to half its capacity, and no tension.
    stiffness = float(0.5 * forces[-1] / (0.013 * elements.properties.outline.least))
    return model.shared(
        "uniaxialMaterial", "ElasticPPGap", stiffness, -float(forces[-1]), 0.0, 0.001, "damage", label="tip"
    )
