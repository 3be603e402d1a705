"""Direct displacement-based design of a description's columns."""

from typing import Any

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.settings import StrainLimits
from quakespan.hazard.displacement import site_displacement_spectrum
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.display import Display
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.postproc.ddbd import steel
from quakespan.postproc.ddbd.applicability import uncovered_feature
from quakespan.postproc.ddbd.assessment import NO_SPECTRUM, design_assumptions
from quakespan.postproc.ddbd.design import DesignAnalysis, Reinforcement, design
from quakespan.postproc.ddbd.record import forces_record
from quakespan.studies.run.runnable import require_runnable


def design_document(bridge: Bridge) -> dict[str, Any]:
    """Design the columns by displacement, and return each direction's forces and each section's reinforcement.

    Values are in SI. Raises `InputError` for a bridge outside the method, and `NoDesign` if no reinforcement will do.
    """
    require_runnable(bridge)
    site = site_spectrum(bridge)
    spectrum = site_displacement_spectrum(bridge, site)
    if bridge.design is None:
        raise bridge.source.error(Fault("there are no limits to design for", "add 'design: {drift: 0.035}'", "design"))
    if spectrum is None:
        raise bridge.source.error(Fault("there is no spectrum to design for", NO_SPECTRUM, "site"))
    if not bridge.bents:
        raise bridge.source.error(Fault("there is no pier to design", "add a bent", "supports"))
    if fault := uncovered_feature(bridge):
        raise bridge.source.error(fault)

    analysis, chosen = design(bridge, spectrum, site)
    sections = {name: _section_record(analysis, name, each) for name, each in chosen.items()}
    warnings = [f"{direction.capitalize()}: {note}" for direction, f in analysis.forces.items() for note in f.notes]
    warnings += [
        f"Minimum steel governs the bars of section {name}, so it is stronger than the design asks."
        for name, each in chosen.items()
        if each.bars_governed_by == "minimum steel"
    ]
    for name, each in chosen.items():
        if each.section.bars.count not in (None, each.count):
            warnings.append(f"Section {name} had {each.section.bars.count} bars, and the design gives it {each.count}.")
    strain = analysis.bridge.design.strain if analysis.bridge.design else None
    fixed = None
    if isinstance(strain, StrainLimits) and strain != bridge.design.strain:
        fixed = vars(strain)
        warnings.append(
            f"Hoops were added, but the concrete's strain limit stays at that of the first hoops, {fixed['concrete']}."
        )
    return {
        "status": "designed",
        "fixed_strains": fixed,
        **{direction: forces_record(forces) for direction, forces in analysis.forces.items()},
        "sections": sections,
        "warnings": warnings,
        "assumptions": [*design_assumptions(bridge), "Capacity design takes an overstrength of 1.25 (unconfirmed)."],
    }


def _section_record(analysis: DesignAnalysis, name: str, chosen: Reinforcement) -> dict[str, Any]:
    bridge = analysis.bridge
    section = analysis.sections[name]
    hoops = chosen.section.transverse
    assert hoops is not None and section.hoops is not None
    needs = analysis.needs_of(name)
    bending = max(needs, key=lambda need: need.demand.column_moment / steel.moment_provided(section, need.demand))
    shears = [
        (
            steel.capacity_shear(section, need.demand),
            steel.shear_provided(section, need.demand, need.least_load(section)),
        )
        for need in needs
    ]
    shear, shear_strength = max(shears, key=lambda pair: pair[0] / pair[1])
    show = Display(bridge.units)
    spacing = f"{hoops.spacing / show.size('displacement'):.6g} {show.unit('displacement')}"
    return {
        "bar_count": chosen.count,
        "bar_size": section.bar.label,
        "steel_ratio": section.steel_ratio,
        "bars_governed_by": chosen.bars_governed_by,
        "required_moment": bending.demand.column_moment,
        "provided_moment": steel.moment_provided(section, bending.demand),
        "transverse": {
            "type": hoops.type,
            "size": hoops.size.label,
            "bundle": hoops.bundle,
            "spacing": spacing,
            "steel": hoops.steel,
        },
        "transverse_ratio": section.hoops.ratio,
        "transverse_governed_by": chosen.hoops_governed_by,
        "required_shear": shear,
        "provided_shear": shear_strength,
    }


def description_changes(bridge: Bridge, document: dict[str, Any]) -> dict[KeyPath, Any]:
    """List the keys to change, with their new values, to write a `design_document` into the description."""
    changes: dict[KeyPath, Any] = {("design", "strain"): document["fixed_strains"]} if document["fixed_strains"] else {}
    for name, section in document["sections"].items():
        changes["sections", name, "bars", "count"] = section["bar_count"]
        if section["transverse_governed_by"] != "the description":
            changes.update(
                {("sections", name, "transverse", key): value for key, value in section["transverse"].items()}
            )
    return changes
