"""The isolation guide's formulas for isolators."""

import math

from quakespan.bridge.keys.members import Rubber
from quakespan.inputs.units import GRAVITY, INCH
from quakespan.mechanics.bearings import BearingLaw
from quakespan.postproc.check import Comparison, governing


def restoring_force(*, law: BearingLaw, load: float, displacement: float) -> Comparison:
    """Check the period on the post-yield stiffness, and the gain in force over the second half of the displacement."""
    period = 2 * math.pi * math.sqrt(load / GRAVITY / law.stiffness)
    gain = law.stiffness * displacement / 2 / load
    formula = "the period on Kd alone is under 6 s, and F(dt) − F(dt/2) ≥ W/80"
    worked = f"{period:.2f} s; at dt = {displacement / INCH:.2f} in, W/{1 / gain:.1f}"
    return governing(
        Comparison(period, 6.0, "time", formula, worked),
        Comparison(1 / 80, gain, "ratio", formula, worked, unconfirmed="the form of the W/80 rule"),
    )


def _shape_factor(rubber: Rubber) -> float:
    return rubber.diameter / (4 * rubber.layer_thickness)


def overlap(rubber: Rubber, displacement: float) -> float:
    """Give the share of a round bearing's area that its top and bottom still have in common at a displacement."""
    angle = 2 * math.acos(min(displacement / rubber.diameter, 1.0))
    return (angle - math.sin(angle)) / math.pi


def rubber_strain(*, rubber: Rubber, load: float, displacement: float, rotation: float) -> Comparison:
    """Check the sum of the shear strains from compression, displacement and rotation in one bearing."""
    stress = load / (math.pi * rubber.diameter**2 / 4)
    compression = stress / (rubber.shear_modulus * _shape_factor(rubber))
    shear = displacement / (rubber.layers * rubber.layer_thickness)
    turning = 0.375 * (rubber.diameter / rubber.layer_thickness) ** 2 * rotation / rubber.layers
    worked = f"{compression:.2f} + {shear:.2f} + 0.5 × {turning:.2f}"
    formula = "γc + γeq + 0.5 γr ≤ 5.5, with γc = σ/(G S), γeq = dt/Tr and γr = 0.375 (B/t)² θ/n"
    return Comparison(compression + shear + 0.5 * turning, 5.5, "ratio", formula, worked)


def buckling_load(rubber: Rubber) -> float:
    """Give the axial load at which one round rubber bearing buckles, undisplaced."""
    modulus = 6 * rubber.shear_modulus * _shape_factor(rubber) ** 2
    area = math.pi * rubber.diameter**2 / 4
    rigidities = modulus * area * rubber.diameter**2 / 16 * rubber.shear_modulus * area
    return math.pi * math.sqrt(rigidities / 3) / (rubber.layers * rubber.layer_thickness)
