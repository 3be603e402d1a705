"""The deck's cross-sections and how they vary, against published tables and hand calculation."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.bridge.alignment import alignment
from quakespan.bridge.deck_section import DeckMaterial, SectionMaker
from quakespan.bridge.geometry import frame_weight, frames, tributary_weight
from quakespan.bridge.keys.deck import Shape
from quakespan.bridge.seats import carried_span, seats
from quakespan.structure.layout import lay_out
from quakespan.structure.names import seat_group
from quakespan.studies.run.pipeline import prepare

from tests.support.deck_beams import GIVEN, PADS, PROPERTIES, SLAB, beam_bridge
from tests.support.helpers import IN, KSI

PRECAST = {"type": "precast", "girder": "AASHTO IV", "girders": 4, "spacing": "2.4 m", "slab": "200 mm"}
GIRDER_DECK = {"concrete": "c", "width": "9.6 m", "superimposed": "20 kN/m", "shape": PRECAST}
STEEL_BOX = {"type": "steel-box", "slab": "14 mm", "web": "16 mm", "soffit": "20 mm", "cells": 1, "overhang": "2 m"}
STEEL_DECK = {"material": "steel", "width": "10 m", "depth": "2 m", "superimposed": "20 kN/m", "shape": STEEL_BOX}
DEEP = {"area": "9 m^2", "i_vertical": "24 m^4", "i_lateral": "50 m^4", "j": "32 m^4", "centroid": "2.2 m"}


def span_of(deck, span="30 m", **changes):
    return quakespan.load(beam_bridge([span], deck, **changes)).spans[0]


def hinge(at):
    return {"at": at, "gap": "50 mm", "bearings": PADS}


# Types I to V: Brice and Pickings, "Appendix: Section properties of standard precast concrete girders", Table A.1,
# whose J2 is AASHTO's approximate torsion constant. The others are the standard shapes' usual tabulated values,
# which were not read in a source. BT-63 has the flanges of the other two bulb-tees.
@pytest.mark.parametrize(
    ("name", "area", "centroid", "inertia", "lateral", "torsion"),
    [
        ("AASHTO I", 276.0, 12.59, 22_744, 3_352, 5_559),
        ("AASHTO Type II", 369.0, 15.83, 50_979, 5_333, 8_231),
        ("Type III", 559.5, 20.27, 125_390, 12_217, 17_803),
        ("aashto-iv", 789.0, 24.73, 260_741, 24_374, 33_980),
        ("AASHTO V", 1013.0, 31.96, 521_163, 61_235, 45_202),
        ("AASHTO VI", 1085.0, 36.38, 733_320, None, None),
        ("BT-54", 659.0, 27.63, 268_077, None, None),
        ("BT63", 713.0, 32.12, None, None, None),
        ("PCI BT-72", 767.0, 36.60, 545_894, None, None),
    ],
)
def test_a_standard_girder_has_its_published_properties(name, area, centroid, inertia, lateral, torsion):
    shape = Shape.model_validate({**PRECAST, "girder": name, "girders": 1, "slab": "1e-9 m"})
    height = {276: 28, 369: 36, 559.5: 45, 789: 54, 1013: 63, 1085: 72, 659: 54, 713: 63, 767: 72}[area] * IN
    concrete = DeckMaterial(30e9, 12.5e9, 25e3)
    found = SectionMaker(concrete, concrete, 30.0).shaped(shape, 2.0, height + 1e-9).properties

    assert found.area / IN**2 == pytest.approx(area, abs=0.05)
    assert found.centroid / IN == pytest.approx(centroid, abs=0.005)
    if inertia:
        assert found.i_vertical / IN**4 == pytest.approx(inertia, rel=2e-4)
    if lateral:
        assert (found.i_lateral / IN**4, found.j / IN**4) == pytest.approx((lateral, torsion), rel=2e-4)


def test_precast_girders_give_the_depth_and_are_transformed_to_the_slab():
    description = beam_bridge(["30 m"], GIRDER_DECK, shape={**PRECAST, "concrete": "strong"})
    description["materials"]["strong"] = {**description["materials"]["c"], "Ec": "36 GPa"}
    (span,) = quakespan.load(description).spans

    assert span.depth == pytest.approx(54 * IN + 0.2)
    assert span.properties.area == pytest.approx(9.6 * 0.2 + 1.2 * 4 * 789 * IN**2)
    assert span.weight == pytest.approx(20e3 + 25e3 * (9.6 * 0.2 + 4 * 789 * IN**2))
    assert span.girder_offsets == pytest.approx([-3.6, -1.2, 1.2, 3.6])


def test_an_orthotropic_box_is_all_steel_and_its_ribs_resist_no_torsion():
    span = span_of(STEEL_DECK, shape={**STEEL_BOX, "stiffeners": {"slab": "8 mm", "soffit": "5 mm"}})
    area = 10 * 0.022 + 6 * 0.025 + 2 * 0.016 * (2 - 0.047)
    wide, high = 6 - 0.016, 2 - 0.017

    assert (span.modulus, span.material.shear_modulus) == pytest.approx((29_000 * KSI, 29_000 * KSI / 2.6))
    assert span.properties.area == pytest.approx(area)
    assert span.weight == pytest.approx(20e3 + 76.97e3 * area, rel=1e-3)
    assert span.properties.j == pytest.approx(4 * (wide * high) ** 2 / (wide / 0.014 + wide / 0.02 + 2 * high / 0.016))


def test_a_composite_box_counts_its_steel_walls_by_their_shear_modulus():
    span = span_of({**STEEL_DECK, "material": "c"}, shape={**STEEL_BOX, "slab": "250 mm"})
    wide, high, ratio = 6 - 0.016, 2 - 0.135, 29_000 * KSI / 2.6 / 12.5e9

    walls = wide / 0.25 + wide / (0.02 * ratio) + 2 * high / (0.016 * ratio)
    assert span.properties.j == pytest.approx(4 * (wide * high) ** 2 / walls)


def test_a_haunch_lowers_the_centroid_and_the_columns_and_keeps_the_road_level():
    bridge = quakespan.load(beam_bridge(["20 m", "30 m"], SLAB, haunch={"depth": "2 m", "length": "9 m"}))
    first, second = bridge.spans

    assert [second.at(x).depth for x in (0, 4.5, 9, 30)] == pytest.approx([2, 1.25, 1, 1])
    assert [span.depth for span in bridge.spans_at(bridge.bents[0])] == pytest.approx([2, 2])
    assert [place.z for place in alignment(bridge)] == pytest.approx([0, -0.5, 0])
    assert lay_out(bridge).columns[0].end.place.z == pytest.approx(0.5 - 2)
    wedge = 25e3 * 8 * 1 * 9 / 3  # a parabola's spandrel is a third of its rectangle
    assert first.weight * 20 == pytest.approx(220e3 * 20 + wedge)
    assert tributary_weight(bridge, bridge.bents[0]) == pytest.approx(220e3 * 25 + 2 * wedge)


def test_given_properties_follow_a_power_of_the_depth():
    span = span_of(GIVEN, haunch={"depth": "4 m", "form": "linear", "ends": "start", "properties": DEEP})
    here = span.at(7.5)

    assert (here.depth, here.properties.area, here.properties.centroid) == pytest.approx((3, 7.5, 1.7))
    assert (here.properties.i_vertical, here.properties.j) == pytest.approx((3 * 1.5**3, 8 * 1.5**2))
    assert span.weight == pytest.approx(180e3 + 25e3 * 3 / 4)


def test_girders_fan_out_with_the_width():
    span = span_of(GIRDER_DECK, {"length": "30 m", "end_width": "12.6 m"})

    assert span.at(15).width == pytest.approx(11.1)
    assert span.at(30).girder_offsets == pytest.approx([-5.1, -1.7, 1.7, 5.1])


def test_a_tapered_spans_end_stiffness_is_that_of_its_flexibility_integrals():
    span = span_of(SLAB, haunch={"depth": "2 m", "form": "linear", "length": "30 m", "ends": "end"})
    x = (np.arange(4000) + 0.5) / 4000
    moments = np.array([1 - x, x])
    flexibility = (moments / (30e9 * 8 * (1 + x) ** 3 / 12)) @ moments.T * 30 / 4000

    assert [span.end_stiffness("start"), span.end_stiffness("end")] == pytest.approx(
        np.diag(np.linalg.inv(flexibility)), rel=1e-4
    )


@settings(max_examples=12)
@given(st.floats(1.1, 3), st.floats(3, 15), st.sampled_from([0, 0.5, 2]), st.sampled_from(["linear", "parabolic"]))
def test_a_haunch_at_either_end_is_the_mirror_of_the_other_and_loses_no_weight(depth, length, flat, form):
    haunch = {"depth": f"{depth} m", "length": f"{length} m", "flat": f"{flat} m", "form": form}
    start, end = (span_of(SLAB, haunch={**haunch, "ends": ends}) for ends in ("start", "end"))
    added = 200e3 * (depth - 1) * (flat + (length - flat) / (2 if form == "linear" else 3))

    assert start.weight * 30 == pytest.approx(220e3 * 30 + added)
    for x in (0, 1, 7, 19):
        assert start.at(x).depth == pytest.approx(end.at(30 - x).depth)
        assert start.weight_between(0, x) + end.weight_between(0, 30 - x) == pytest.approx(30 * start.weight)


def test_each_of_several_hinges_has_its_own_names_and_section_and_a_single_one_keeps_its_old_names():
    middle = {"length": "40 m", "hinges": [hinge("5 m"), hinge("30 m")]}
    bridge = quakespan.load(beam_bridge(["30 m", middle, "30 m"], SLAB, haunch={"depth": "2 m", "form": "linear"}))
    both = [seat for seat in seats(bridge) if seat.hinge]
    single = quakespan.load(beam_bridge(["30 m", {"length": "40 m", "hinges": [hinge("5 m")]}]))
    (one,) = (seat for seat in seats(single) if seat.hinge)

    assert [seat.name for seat in both] == ["Bent 2, hinge 1 in span 2", "Bent 3, hinge 2 in span 2"]
    assert [seat_group(seat) for seat in both] == ["spans/2/hinges/1", "spans/2/hinges/2"]
    assert [carried_span(bridge, seat).depth for seat in both] == pytest.approx([1.75, 1.5])
    assert frame_weight(bridge, frames(bridge)[1]) == pytest.approx(220e3 * 25 + 200e3 * (15 * 0.75 + 10 * 0.5) / 2)
    assert (one.name, seat_group(one)) == ("Bent 2, hinge in span 2", "spans/2/hinge")


@pytest.mark.parametrize(
    ("deck", "span", "key", "words"),
    [
        (SLAB, {"haunch": {"depth": "0.8 m"}}, "haunch.depth", "shallower"),
        (SLAB, {"haunch": {"depth": "2 m", "length": "16 m"}}, "haunch.length", "longer than"),
        (SLAB, {"haunch": {"depth": "2 m", "length": "3 m", "flat": "3 m"}}, "haunch.flat", "no length"),
        (SLAB, {"haunch": {"depth": "2 m", "soffit": "0.5 m"}}, "haunch.soffit", "takes no"),
        (GIVEN, {"haunch": {"depth": "4 m"}}, "haunch", "needs properties"),
        (GIVEN, {"haunch": {"depth": "4 m", "properties": {**DEEP, "j": "32 cm^4"}}}, "j", "not plausible"),
        (GIVEN, {"end_width": "12 m"}, "end_width", "only a deck with a 'shape'"),
        (GIVEN, {"stations": [{"at": "9 m"}, {"at": "3 m"}]}, "stations[1].at", "not beyond"),
        (GIVEN, {"stations": [{"at": "31 m"}]}, "stations[0].at", "beyond the span"),
        (GIVEN, {"stations": [{"at": 0, "depth": "2.1 m", "properties": DEEP}]}, "centroid", "above the deck"),
        (GIVEN, {"hinges": [hinge("20 m"), hinge("10 m")]}, "hinges[1].at", "not clear"),
        (GIVEN, {"hinge": hinge("9 m"), "hinges": [hinge("20 m")]}, "hinges", "takes no"),
        (GIVEN, {"hinges": [hinge("10 m"), hinge("20 m")]}, "supports[0]", "mechanism"),
        (GIVEN, {"material": "timber"}, "material", "no concrete or structural steel named"),
        (GIVEN, {"added_mass": {"weight": "9 kN/m", "directions": ["up"]}}, "directions[0]", "vertical"),
        (SLAB, {"material": "steel"}, "shape", "is of concrete"),
        (SLAB, {"modulus": "30 GPa"}, "spans[0]", "named material"),
        (GIRDER_DECK, {"depth": "1.4 m"}, "shape", "does not suit"),
        (GIRDER_DECK, {"haunch": {"depth": "2 m"}}, "haunch.depth", "one depth"),
        (GIRDER_DECK, {"shape": {**PRECAST, "girder": "AASHTO VII"}}, "girder", "BT-72"),
        (GIRDER_DECK, {"end_width": "3 m"}, "end_width", "overlap"),
    ],
)
def test_a_contradictory_deck_is_refused_at_its_key(deck, span, key, words):
    with pytest.raises(quakespan.InputError) as refusal:
        prepare(quakespan.load(beam_bridge([{"length": "30 m", **span}], deck)), None)

    assert refusal.value.problems[0].key.endswith(key)
    assert words in str(refusal.value)


def test_a_deck_may_give_its_modulus_alone():
    deck = {key: value for key, value in GIVEN.items() if key != "concrete"}
    span = span_of(deck, modulus="210 GPa", properties={**PROPERTIES, "area": "0.9 m^2"})

    assert (span.modulus, span.material.shear_modulus) == pytest.approx((210e9, 210e9 / 2.6))
