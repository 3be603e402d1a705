"""The substitute structure, against the Bridge Engineering Handbook, 2nd ed., Seismic Design, example 6.4.3."""

import numpy as np
import pytest

import quakespan
from quakespan.hazard.displacement import site_displacement_spectrum
from quakespan.mechanics.section_builders import reinforced
from quakespan.postproc.ddbd.deck_beam import beam_stiffness, deflect
from quakespan.postproc.ddbd.design import DesignAnalysis
from quakespan.postproc.ddbd.spectrum import DampedSpectrum
from quakespan.postproc.ddbd.substitute import substitute

from tests.postproc.ddbd.examples import BRIDGE
from tests.support.helpers import Y


@pytest.mark.parametrize(
    ("share", "at_b", "shear", "forces", "analysed"),
    [
        (0.50, 0.417, 10_282, (115, 2820, 4413), (0.0426, 0.3826, 0.5724)),
        (0.54, 0.398, 11_061, (127, 2969, 4869), (0.039, 0.406, 0.613)),
    ],
)
def test_the_books_two_transverse_passes(share, at_b, shear, forces, analysed):
    description = quakespan.load(BRIDGE)
    spectrum = site_displacement_spectrum(description, None)
    sections = {"pier": reinforced(description, description.sections["pier"], 60)}
    frame, shape = (
        DesignAnalysis.of(description, sections, spectrum, None).forces[Y].frame,
        np.array([0.04, at_b, 0.596, at_b, 0.04]),
    )
    system = substitute(frame, shape, share, DampedSpectrum(spectrum))
    assert (system.base_shear / 1e3, *system.forces(frame)[:3] / 1e3) == pytest.approx((shear, *forces), rel=0.005)
    shears = system.base_shear * ((1 - share) * frame.shares(shape) + share / 2 * np.array([1, 0, 0, 0, 1]))
    beam = beam_stiffness(np.array([40.0, 50, 50, 40]), 24.05e9 * 40)
    assert deflect(beam, shears / shape, system.forces(frame), {})[:3] == pytest.approx(analysed, abs=0.001)
