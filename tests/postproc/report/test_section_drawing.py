"""The drawing of a section shows its own shape and steel."""

import pytest

from quakespan.inputs.display import Display
from quakespan.postproc.report.canvas import BLUE, INK, RED
from quakespan.postproc.report.section_drawing import section_drawing
from quakespan.postproc.report.sheet import Disc

from tests.mechanics.shaped_sections import shaped


def discs(name):
    return [shape for shape in section_drawing(name, shaped(name), Display("si")).shapes if isinstance(shape, Disc)]


@pytest.mark.parametrize(
    ("name", "bars", "spirals", "strands"), [("oblong", 44, 2, 0), ("bundles", 60, 1, 0), ("square pile", 0, 1, 16)]
)
def test_every_bar_spiral_and_strand_is_drawn(name, bars, spirals, strands):
    colours = [disc.colour or disc.fill for disc in discs(name)]
    assert [colours.count(each) for each in (INK, BLUE, RED)] == [bars, spirals, strands]


def test_a_polygon_is_seen_from_above_with_ahead_at_the_top():
    bars = discs("wedge")
    foremost, leftmost = bars[8], bars[12]  # of the bundles at [4.85, 1.1] and [4.33, 3]
    assert foremost.y < leftmost.y and leftmost.x < foremost.x
