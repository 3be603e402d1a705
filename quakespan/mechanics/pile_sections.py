"""Building the cross-sections of steel H piles and timber piles."""

import math

import numpy as np

from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.materials import Timber
from quakespan.bridge.keys.pile_sections import HPileSection, TimberPileSection
from quakespan.bridge.spans import STEEL_MODULUS, STEEL_UNIT_WEIGHT
from quakespan.inputs.errors import Fault
from quakespan.mechanics.materials import BilinearSteel
from quakespan.mechanics.section import HSection, SectionRegion, StrainCriteria, TimberSection

# A flange's bf/(2 tf) over √(E/Fy), and the multiple of the yield strain at which it is taken to buckle. The first
# are the usual limits of highly ductile, compact and slender flanges.
_FLANGE_SLENDERNESS, _FLANGE_DUCTILITY = (0.30, 0.38, 1.0), (8.0, 4.0, 1.0)
_MOST_SLENDER_FLANGE = 0.85
_MOST_SLENDER_WEB = 1.49  # h/tw over √(E/Fy), beyond which it buckles under axial load before it yields
_TIMBER_CRUSHES_AT = 0.8  # of its bending strength


def h_pile(bridge: Bridge, described: HPileSection) -> HSection:
    """Build a steel H pile's section. Fibers cannot buckle, so a strain limit by the flange's slenderness stands in."""
    steel, outline = bridge.steel(described.steel), described.outline
    depth, width, flange, web = described.plates
    scale = math.sqrt(STEEL_MODULUS / steel.expected_yield)
    flange_slenderness, web_slenderness = width / (2 * flange), (depth - 2 * flange) / web
    for plate, slenderness, most in (
        ("flange", flange_slenderness, _MOST_SLENDER_FLANGE * scale),
        ("web", web_slenderness, _MOST_SLENDER_WEB * scale),
    ):
        if slenderness > most:
            message = f"the {plate}'s slenderness, {slenderness:.1f}, is over {most:.1f}: it may buckle before yield"
            raise Fault(message, f"use a thicker {plate}, or 'type: elastic'")
    ductility = float(np.interp(flange_slenderness / scale, _FLANGE_SLENDERNESS, _FLANGE_DUCTILITY))
    first_yield = steel.expected_yield / STEEL_MODULUS
    box = outline.envelope  # its corners are the flanges' tips
    shear_areas = (depth * web, 5 / 3 * width * flange)
    return HSection(
        outline=outline,
        regions=(SectionRegion("steel", BilinearSteel(steel.expected_yield), outline),),
        rings=(),
        strains=StrainCriteria(
            core=box,
            bars=box,
            core_limit=ductility * first_yield,
            bar_limit=0.05,
            bar_yield=first_yield,
            face_yield=first_yield,
            fracture=0.15,
            names=("local-buckling", "steel"),
        ),
        modulus=STEEL_MODULUS,
        area=outline.area,
        inertias=(outline.inertia("longitudinal"), outline.inertia("transverse")),
        torsion_constant=(2 * width * flange**3 + (depth - flange) * web**3) / 3,
        weight=STEEL_UNIT_WEIGHT * outline.area,
        squash_load=steel.fy * outline.area,
        overstrength=1.2,
        notes=(f"is assumed to buckle locally at {ductility:.1f} times its yield strain, and never to twist sideways",),
        specified_yield=steel.fy,
        flange_slenderness=flange_slenderness,
        web_slenderness=web_slenderness,
        shear_areas=shear_areas if described.web == "longitudinal" else shear_areas[::-1],
    )


def timber_pile(bridge: Bridge, described: TimberPileSection) -> TimberSection:
    """Build a timber pile's section. It is brittle: it softens at 80% of the strain fb/E, and breaks at that strain."""
    timber, outline = bridge.materials[described.timber], described.outline
    assert isinstance(timber, Timber)
    rupture = timber.fb / timber.E
    return TimberSection(
        outline=outline,
        regions=(SectionRegion("timber", BilinearSteel(_TIMBER_CRUSHES_AT * timber.fb, timber.E), outline),),
        rings=(),
        strains=StrainCriteria(
            core=outline,
            bars=outline,
            core_limit=rupture,
            bar_limit=rupture,
            bar_yield=_TIMBER_CRUSHES_AT * rupture,
            face_yield=_TIMBER_CRUSHES_AT * rupture,
            fracture=rupture,
            names=("timber", "timber"),
        ),
        modulus=timber.E,
        area=outline.area,
        inertias=(outline.inertia("longitudinal"), outline.inertia("transverse")),
        torsion_constant=0.15 * outline.torsion_constant,  # the model's G is E/2.4, and timber's is E/16
        weight=timber.unit_weight * outline.area,
        squash_load=_TIMBER_CRUSHES_AT * timber.fb * outline.area,
        overstrength=1.25,  # which takes the softened Mp past fb S
        notes=("is taken as brittle: it breaks at the strain fb/E",),
        bending_strength=timber.fb,
        shear_strength=timber.fv,
    )
