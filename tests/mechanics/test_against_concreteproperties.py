"""Oblong, octagonal and polygonal sections against a second program, in both directions and both senses.

Its outlines are drawn here from the sizes, in the description's own coordinates. It is given quakespan's bar places,
and its stress-strain curves as tables, so that the geometry, the centroid, the signs and the integration are compared.
"""

import math

import numpy as np
import pytest
import shapely

from quakespan.mechanics.interaction import aashto_stress_block, surface
from quakespan.mechanics.moment_curvature import moment_curvature

from tests.mechanics.shaped_sections import CELL, CELLS, TEE, WEDGE, shaped
from tests.support.helpers import X, Y

pytestmark = [pytest.mark.long, pytest.mark.filterwarnings("ignore")]
TO_HOOPS = 0.058  # the cover and half a hoop
TOLERANCE = 0.02
# Of the neutral axis. At exactly 90°, concreteproperties 0.5.1 fails to split its concrete at the table's strains.
ANGLES = {(X, "positive"): -90, (X, "negative"): 90.001, (Y, "positive"): 0, (Y, "negative"): 180}


def disc(x, y, radius):
    return shapely.Point(x, y).buffer(radius, quad_segs=12)


def drawn(name):
    """The concrete and its core."""
    if name == "oblong":
        ends = [(0, -0.4), (0, 0.4)]
        cores = shapely.union_all([disc(*end, 0.8 - TO_HOOPS) for end in ends])
        return shapely.LineString(ends).buffer(0.8, quad_segs=12), cores
    if name == "octagon":
        angles = np.radians(22.5 + 45 * np.arange(8))
        corners = np.column_stack([np.cos(angles), np.sin(angles)]) * 0.9 / math.cos(math.pi / 8)
        return shapely.Polygon(corners), disc(0, 0, 0.9 - TO_HOOPS)
    whole = shapely.Polygon({"tee": TEE, "wedge": WEDGE, "two cells": CELLS}[name])
    holes = shapely.Polygon(CELL).union(disc(0, -1, 0.6)) if name == "two cells" else shapely.Polygon()
    return whole - holes, whole.buffer(-TO_HOOPS, join_style="mitre") - holes


def second_program(name, section):
    """The section in concreteproperties, in mm and MPa, with an unconfined stress block for 35 MPa and 420 MPa."""
    pytest.importorskip("concreteproperties")
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from sectionproperties.pre.geometry import CompoundGeometry, Geometry

    def concrete(law, strains):
        strains = np.array([-1, 0, *strains, 1])
        stresses = law.stress(np.minimum(strains, strains[-2])) / 1e6
        service = profiles.ConcreteServiceProfile(strains.tolist(), stresses.tolist(), ultimate_strain=1)
        service.get_elastic_modulus = lambda: law.modulus / 1e6
        block = profiles.RectangularStressBlock(35, alpha=0.85, gamma=0.796, ultimate_strain=0.003)
        return Concrete("concrete", 1, service, "grey", block, 0)

    def steel(law, hardens):
        strains = np.array([law.yield_strain, *np.linspace(law.hardening_strain, law.peak_strain, 12), 1])
        stresses = law.stress(strains) / 1e6
        if not hardens:
            strains, stresses = np.array([420e6 / law.yield_stress * law.yield_strain, 1]), np.array([420.0, 420.0])
        both = [[*-values[::-1], 0.0, *values] for values in (strains, stresses)]
        return SteelBar("bar", 1, profiles.SteelProfile(*both, stresses[0], stresses[0] / strains[0], 1), "black")

    def in_mm(figure, material):
        return Geometry(shapely.transform(figure, lambda points: 1e3 * points), material)

    whole, core = drawn(name)
    centroid = np.array(whole.centroid.coords[0])
    cover_law = concrete(
        section.cover, np.array([0.25, 0.45, 0.62, 0.8, 1, 1.25, 1.6, 2, 2.5]) * section.cover.peak_strain
    )
    core_law = concrete(
        section.core, np.array([0.1, 0.2, 0.32, 0.46, 0.62, 0.8, 1, 1.25, 1.6, 2, 2.8, 4]) * section.core.peak_strain
    )

    def build(*, hardens):
        parts = [in_mm(whole - core, cover_law), in_mm(core, core_law)] if hardens else [in_mm(whole, cover_law)]
        for ring in section.rings:
            material = steel(ring.law, hardens)
            for x, y in ring.positions() + centroid:
                bar = shapely.Point(x, y).buffer(math.sqrt(ring.area / 2), quad_segs=1)
                if not hardens:  # as quakespan's stress block does, and its moment-curvature does not
                    parts[0] = Geometry(parts[0].geom - in_mm(bar, material).geom, cover_law)
                parts.append(in_mm(bar, material))
        return ConcreteSection(CompoundGeometry(parts), moment_centroid=tuple(1e3 * centroid))

    return whole, build(hardens=True), build(hardens=False)


def resultants(theirs, angle, curvature, face_strain):
    """Their axial force, and their moments by direction, on a plane of strain."""
    from concreteproperties.results import MomentCurvatureResults

    state = MomentCurvatureResults(theta=math.radians(angle), n_target=0)
    force = theirs.service_normal_force_convergence(face_strain, curvature / 1e3, state)
    return force, {X: abs(state._m_y_i) / 1e3, Y: abs(state._m_x_i) / 1e3}


@pytest.mark.parametrize("name", ["oblong", "octagon", "tee", "wedge", "two cells"])
def test_moments_are_within_two_percent_of_concreteproperties(name):
    section = shaped(name)
    whole, curved, blocked = second_program(name, section)
    assert section.area == pytest.approx(whole.area, rel=0.003)
    load, strengths, misses = 0.1 * section.squash_load, surface(section, aashto_stress_block(35e6, 420e6)), []
    for (direction, sense), angle in ANGLES.items():
        if sense == "negative" and section.symmetric(direction):
            continue
        curve, sign = moment_curvature(section, load, direction, sense), 1 if sense == "positive" else -1
        cover = section.outline.reach(direction, sign) - section.strains.core.reach(direction, sign)
        for step in (int(np.searchsorted(curve.curvature, curve.first_yield_curvature)), 35, -1):
            face = curve.core_strain[step] + cover * curve.curvature[step]
            force, moments = resultants(curved, angle, curve.curvature[step], face)
            assert force == pytest.approx(load, rel=TOLERANCE)  # so the curvature at each strain is theirs too
            misses.append(curve.moment[step] / moments[direction] - 1)
        nominal = blocked.ultimate_bending_capacity(math.radians(angle), load)
        misses.append(strengths.signed_strength(load, nominal.m_y, nominal.m_x) / (nominal.m_xy / 1e3) - 1)
    assert np.abs(misses).max() < TOLERANCE
