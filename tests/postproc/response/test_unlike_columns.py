"""Response and Statics answer for each column by itself.

No description has unlike columns, so these tests lay out a bent of three and then change its members.
"""

from dataclasses import replace

import pytest

from quakespan.postproc.response.column_groups import group_columns
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.statics import Statics
from quakespan.structure.layout import lay_out

from tests.support.helpers import X, Y, two_spans


@pytest.fixture(scope="module")
def archive(analyse):
    """4,000 kN on three columns 10 m high and 4 m apart."""
    description = two_spans(columns={"count": 3, "spacing": "4 m"})
    description["sections"]["stout"] = {**description["sections"]["s"], "area": "100 m^2", "inertia": "2 m^4"}
    return analyse(description, only="modal").response.archive


def three_columns(archive, sections="s s s", offsets=(-4, 0, 4)):
    response = Response(archive)
    response.structure = lay_out.__wrapped__(archive.bridge)  # its own, and not the one that readers share
    (bent,) = response.bridge.bents
    for column, section, offset in zip(response.columns(bent), sections.split(), offsets, strict=True):
        column.segments, column.offset = (
            [replace(column.segments[0], section=section, foot=section, head=section)],
            offset,
        )
    return response, bent


def test_like_columns_are_one_group_under_the_bents_own_name(archive):
    response, bent = three_columns(archive)
    (group,) = response.column_groups(bent)
    assert (group.label, group.name, group.heights) == ("", bent.name, [10, 10, 10])
    assert Statics(response).is_symmetric(bent)


def test_columns_are_grouped_by_section_and_by_dead_load(archive):
    response, bent = three_columns(archive, "s stout s")
    outer, middle = response.column_groups(bent)
    assert (outer.label, middle.name, outer.pick("abc")) == ("columns 1, 3", f"{bent.name}, column 2", ["a", "c"])
    assert Statics(response).is_symmetric(bent)
    columns = response.columns(bent)
    loads = {column.name: load for column, load in zip(columns, (1e6, 2e6, 3e6), strict=True)}
    assert len(group_columns(columns, loads)) == 3


@pytest.mark.parametrize("unlike", [{"sections": "stout s s"}, {"offsets": (-4, 1, 4)}])
def test_a_bent_that_does_not_mirror_is_checked_in_both_senses(archive, unlike):
    response, bent = three_columns(archive, **unlike)
    assert not Statics(response).is_symmetric(bent)


def test_stiffness_sums_each_columns_own(archive):
    response, bent = three_columns(archive, "stout s s")
    assert response.stiffness(bent, X) == pytest.approx(12 * 30e9 * (2 + 0.5 + 0.5) / 10**3)


def test_each_column_takes_its_own_strength_and_its_share_of_the_overturning(archive):
    """Areas of 100, 50 and 50 at −4, 0 and 8 m have their centroid at 0, so the middle column takes no overturning.

    Hinges of 6, 3 and 3 MN m give shears of 1.2, 0.6 and 0.6 MN. The top moments, and the shears over the arm up to
    the deck, make a couple in the outer columns, 12 m apart.
    """
    response, bent = three_columns(archive, "stout s s", offsets=(-4, 0, 8))
    statics = Statics(response)

    def strength(column, end, load):
        return 6e6 if column.end_section(end) == "stout" else 3e6

    dead = response.dead_load(bent) / 3
    couple = (12e6 + 2.4e6 * response.bridge.spans[0].properties.centroid) / 12
    loads = [statics.largest_axial_load(group, strength) for group in response.column_groups(bent)]
    assert loads == pytest.approx([dead + couple, dead + couple])
    forces = statics.mechanism_forces(bent, Y, strength, "positive")
    assert [each.shear for each in forces] == pytest.approx([1.2e6, 0.6e6, 0.6e6], rel=0.01)
    assert [each.axial_load - dead for each in forces] == pytest.approx([-couple, 0, couple], abs=0.01 * couple)
