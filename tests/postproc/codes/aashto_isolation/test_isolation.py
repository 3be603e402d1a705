"""The isolation guide's formulas, worked by hand."""

import math

from quakespan.bridge.keys.members import Rubber
from quakespan.mechanics.bearings import BearingLaw
from quakespan.postproc.codes.aashto_isolation import isolators

from tests.postproc.codes.helpers import near


def test_isolators_by_hand():
    rubber = Rubber(diameter="800 mm", layers=20, layer_thickness="10 mm", shear_modulus="0.5 MPa")
    assert isolators.rubber_strain(
        rubber=rubber, load=math.pi * 0.16 * 5e6, displacement=0.3, rotation=0.01
    ).demand == near(2.6)
    assert (isolators.overlap(rubber, 0.4), isolators.buckling_load(rubber)) == near((0.391, 22.33e6))
    pendulum = BearingLaw(strength=5e4, stiffness=1e6 / 8.95, initial=1e8)
    assert isolators.restoring_force(law=pendulum, load=1e6, displacement=1).demand == near(6)
