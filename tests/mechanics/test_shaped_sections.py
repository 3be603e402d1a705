"""Polygons, piles and detailed reinforcement, against closed forms and hand calculations."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from quakespan.bridge.keys.pile_sections import HP_SHAPES
from quakespan.bridge.polygon import PolygonOutline
from quakespan.mechanics.interaction import aashto_stress_block, specified_strengths, surface
from quakespan.mechanics.mesh import cut_into_cells
from quakespan.mechanics.moment_curvature import SectionFibers, moment_curvature, plastic_moment
from quakespan.mechanics.unavailable import Unavailable

from tests.mechanics.sections import OLD, SECTIONS
from tests.mechanics.shaped_sections import (
    BARS,
    CROSS_TIED,
    SHAPED,
    SPIRAL,
    STEEL_JACKET,
    TEE,
    WRAP,
    metres,
    polygon,
    regular,
    shaped,
)
from tests.support.helpers import FT, IN, KIP, X, Y

CIRCLE = {**OLD, "transverse": SPIRAL}
BAR = math.pi * 0.016**2  # of 32 mm
HOOP = math.pi * 0.008**2  # of 16 mm
KEY_POINTS = ("nominal_moment", "plastic_moment", "yield_curvature", "ultimate_curvature", "effective_inertia")


def key_points(curve):
    return [getattr(curve, name) for name in KEY_POINTS]


def strengths(section):
    return surface(section, aashto_stress_block(*specified_strengths(section)))


@pytest.mark.parametrize("direction", [X, Y])
def test_a_polygon_of_64_sides_gives_the_circle(direction):
    circle, sided = shaped(CIRCLE), shaped(polygon(np.add(regular(64, 0.9), (4, -7)), transverse=SPIRAL))
    assert not sided.unsymmetric
    for load in (0, 9e6):
        curves = [key_points(moment_curvature(each, load, direction)) for each in (sided, circle)]
        assert curves[0] == pytest.approx(curves[1], rel=0.006)
    assert strengths(sided).strength(9e6, 1, 2) == pytest.approx(strengths(circle).strength(9e6, 1, 2), rel=0.006)
    assert (*sided.inertias, sided.torsion_constant) == pytest.approx(
        (*circle.inertias, circle.torsion_constant), rel=0.004
    )


def test_a_polygon_of_4_sides_gives_the_rectangle():
    sided, rectangle = shaped(polygon([(0, 0), (1.4, 0), (1.4, 2), (0, 2)])), shaped(SECTIONS["rectangular"])
    for direction in (X, Y):
        curves = [key_points(moment_curvature(each, 5e6, direction)) for each in (sided, rectangle)]
        assert curves[0] == pytest.approx(curves[1], rel=1e-4)


def test_gross_properties_match_their_closed_forms():
    oblong, octagon, tee = shaped("oblong"), shaped("octagon"), shaped("tee")
    assert oblong.area == pytest.approx(0.8 * 1.6 + math.pi * 0.8**2, rel=0.002)
    assert oblong.inertias[0] == pytest.approx(0.8 * 1.6**3 / 12 + math.pi * 0.8**4 / 4, rel=0.003)
    assert (octagon.area, *octagon.inertias) == pytest.approx((0.8284 * 1.8**2, *[0.05474 * 1.8**4] * 2), rel=1e-3)
    # A flange of 2.4 × 0.6 m and a stem of 0.8 × 1.2 m, whose centres are 0.9 m apart.
    assert tee.outline.reach(X, -1) == pytest.approx(0.3 + 0.9 * 0.96 / 2.4)
    assert tee.inertias[0] == pytest.approx(2.4 * 0.6**3 / 12 + 0.8 * 1.2**3 / 12 + 0.9**2 * 1.44 * 0.96 / 2.4)
    assert tee.shear_width(X) == pytest.approx(0.8)


def test_a_tee_turned_round_swaps_its_senses():
    tee, turned = shaped("tee"), shaped("tee", points=metres(np.negative(TEE)))
    stem, flange = (moment_curvature(tee, 8e6, X, sense) for sense in ("positive", "negative"))
    assert key_points(moment_curvature(turned, 8e6, X, "negative")) == pytest.approx(key_points(stem), rel=1e-6)
    assert flange.ultimate_curvature > 3 * stem.ultimate_curvature  # a wide flange needs only a shallow neutral axis
    assert moment_curvature(tee, 8e6, X) is flange and flange.plastic_moment < 0.7 * stem.plastic_moment
    assert plastic_moment(tee, 8e6, X) == pytest.approx(stem.plastic_moment, rel=0.005)
    ahead, behind = (strengths(tee).signed_strength(8e6, sign, 0) for sign in (1, -1))
    assert (strengths(tee).moment(8e6, X), strengths(tee).greatest_moment(8e6, X)) == pytest.approx((behind, ahead))


@settings(max_examples=15)
@given(st.lists(st.floats(0.5, 2), min_size=5, max_size=12))
def test_strips_and_cells_hold_the_whole_of_any_polygon(radii):
    corners = np.array(regular(len(radii), 1)) * np.array(radii)[:, None]
    outline, figure = PolygonOutline.through(corners), shapely.Polygon(corners)
    strips = outline.strip_areas(np.array([-2, 0.3, 2]), Y)
    assert strips == pytest.approx([(figure & shapely.box(-3, a, 3, b)).area for a, b in ((-2, 0.3), (0.3, 2))])
    centres, _, areas = cut_into_cells(outline, (), 8)
    assert areas @ centres == pytest.approx(figure.area * np.array(figure.centroid.coords[0]), abs=1e-6)


def test_interlocking_spirals_confine_as_one_does_and_add_up_in_shear():
    oblong, diameter = shaped("oblong"), 1.6 - 0.116
    hoops = oblong.hoops
    assert (hoops.cores, hoops.core_spacing, hoops.ratio) == pytest.approx((2, 0.8, 4 * HOOP / (diameter * 0.08)))
    assert oblong.hoop_shear_area(Y) == pytest.approx(math.pi / 2 * 2 * HOOP * diameter)  # Handbook eq. 8.21
    assert oblong.steel_area == pytest.approx(40 * BAR + 4 * math.pi * 0.0125**2)
    assert oblong.core.strength == pytest.approx(shaped(CIRCLE, diameter="1.6 m").core.strength, rel=0.003)


@pytest.mark.parametrize("name", ["oblong", "octagon", "tee", "square pile"])
def test_a_rule_for_circles_and_rectangles_is_refused_by_other_shapes(name):
    section = shaped(name)
    for question in (lambda: section.round, lambda: section.hoops.legs):
        with pytest.raises(Unavailable, match="only for circles"):
            question()


def test_bundles_rings_and_faces_put_the_steel_where_the_drawing_does():
    def steel_inertia(section, direction):
        return sum(areas @ y**2 for _, y, areas in SectionFibers(section, direction).groups[2:])

    outer = 0.9 - 0.05 - 0.016 - 0.016 - 0.032 * math.sqrt(3) / 6  # to the centroid of three bars
    expected = 48 * BAR * outer**2 / 2 + 12 * math.pi * 0.0125**2 * (outer - 0.25) ** 2 / 2
    assert steel_inertia(shaped("bundles"), X) == pytest.approx(expected, rel=1e-4)
    faced, reach = shaped("by face"), 0.7 - 0.082
    assert faced.bar_count == 34
    assert steel_inertia(faced, X) == pytest.approx(BAR * (28 * reach**2 + 4 * (reach / 2) ** 2))
    assert np.abs(shaped("tied box").rings[1].positions()).max(axis=0) == pytest.approx([0.55 + 0.0785, 1.05 + 0.0785])


def test_cross_ties_count_as_legs_by_their_area():
    with_legs = shaped("by face", transverse={**CROSS_TIED, "legs": {X: 7, Y: 5}})
    assert shaped("by face").core == with_legs.core
    lighter = shaped("by face", transverse={**CROSS_TIED, "cross_ties": {X: 4, "size": "8 mm"}})
    assert lighter.hoops.legs == pytest.approx((3, 2))


def test_cross_ties_confine_a_hollow_wall():
    tied, untied = shaped("tied box"), shaped("tied box", transverse=CROSS_TIED)
    # Across a core 334 mm thick, with 16 mm ties at 250 mm by 100 mm.
    effectiveness = (1 - 218**2 / (3 * 250 * 334)) * (1 - 84 / 668) / (1 - tied.steel_area / (8.2 * 0.334))
    pressure = effectiveness * HOOP / (0.25 * 0.1) * 462 / 45.5
    gain = 2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
    assert tied.core.strength == pytest.approx(45.5e6 * gain, rel=1e-3)
    assert (tied.hoops.legs, untied.hoops.legs) == ((4, 4), (2, 2))
    assert (untied.core.strength, untied.strains.core_limit) == pytest.approx((45.5e6, 0.004))


def test_a_prestressed_pile_holds_its_strands_at_their_force():
    pile = shaped("octagonal pile")
    (strands,) = pile.rings
    shortening = 16 * 105e3 / (pile.modulus * pile.area)
    assert -strands.law.stress(np.array(shortening)) * strands.area == pytest.approx(105e3)
    assert pile.strands_only and pile.strains.bar_limit + strands.law.prestrain == pytest.approx(0.03)
    assert not shaped("round pile").strands_only


def test_an_elliptical_jacket_presses_as_a_circle_of_its_flattest_curvature():
    radius = (math.sqrt(2) * 1.0) ** 2 / (math.sqrt(2) * 0.7)  # a²/b
    jacket = shaped("elliptical jacket").jacket
    assert jacket.clamping == pytest.approx(0.01 * 200e6 / radius, rel=1e-3)
    round_one = shaped({**OLD, "diameter": f"{2 * radius} m", "jacket": STEEL_JACKET})
    assert shaped("elliptical jacket").core.strength == pytest.approx(round_one.core.strength)


def test_a_flat_jacket_confines_only_a_small_wrapped_section():
    for section in (shaped("jacketed wall"), shaped("elliptical jacket", jacket=WRAP)):
        assert section.jacket is None and section.any_jacket.clamping == 0 and section.cover.spalls
    assert shaped("jacketed wall").jacket_shear_area(Y) == pytest.approx(2 * 0.01 * 5)
    ratio = 12 * BAR / 0.64
    share = (1 - 2 * (0.8 - 0.0508) ** 2 / (3 * 0.64) - ratio) / (1 - ratio)
    pressure = share * 2 * 0.005 * 80e9 * 0.0072 / (0.8 * math.sqrt(2))
    wrapped = shaped("wrapped square")
    peak = wrapped.cover.peak_strain
    assert wrapped.strains.core_limit == pytest.approx(peak * (1.75 + 12 * pressure / 45.5e6 * (0.0072 / peak) ** 0.45))
    assert shaped("wrapped square", bars={**BARS, "count": 12, "lap": "0.7 m"}).splice


@pytest.mark.parametrize("name", HP_SHAPES)
def test_an_h_pile_weighs_what_its_name_says(name):
    pounds = shaped("h pile", shape=name).weight * FT / (KIP / 1000)
    assert pounds == pytest.approx(float(name.partition("x")[2]), rel=0.025)  # the fillets are left out


def test_an_h_pile_has_the_plastic_moment_of_each_axis():
    depth, width, plate = 14.2 * IN, 14.9 * IN, 0.805 * IN
    strong = width * plate * (depth - plate) + plate * (depth - 2 * plate) ** 2 / 4
    weak = plate * width**2 / 2 + (depth - 2 * plate) * plate**2 / 4
    for web, moduli in ((X, (strong, weak)), (Y, (weak, strong))):
        envelope = strengths(shaped("h pile", web=web))
        assert [envelope.moment(0, each) / 315e6 for each in (X, Y)] == pytest.approx(moduli, rel=0.01)


def test_a_timber_pile_breaks_at_its_bending_strength():
    pile, modulus = shaped("timber"), math.pi * 0.4**3 / 32
    assert strengths(pile).moment(1e6, X) == pytest.approx((40e6 - 1e6 / pile.area) * modulus, rel=1e-3)
    curve = moment_curvature(pile, 0)
    assert curve.ultimate_curvature == pytest.approx(40e6 / 10e9 / 0.2)
    assert curve.effective_inertia == pytest.approx(modulus * 0.2, rel=1e-3)
    assert 0.9 < curve.peak_moment / (40e6 * modulus) < 1


def test_every_example_has_regions_that_fill_it_once():
    for name in SHAPED:
        section = shaped(name)
        concrete = SectionFibers(section, X).groups[: len(section.regions)]
        assert sum(areas.sum() for _, _, areas in concrete) == pytest.approx(section.area), name
        assert min(areas.min() for _, _, areas in concrete) > -1e-9, name
