"""What a code states about caps, joints and footings."""

from typing import ClassVar


class MemberRules:
    flexure_factor: ClassVar[float] = 1.0  # φ on caps, footings and walls
    shear_factor: ClassVar[float] = 0.9
    rigid_overhang: ClassVar[float] = 2.5  # of a footing, in thicknesses
    most_eccentricity: ClassVar[float] = 0.5  # on a footing, over its length
    triangular_bearing: ClassVar[bool] = False  # else the soil under a footing is a rectangular block
    balance_note: ClassVar[str] = "The code recommends this balance; the owner may waive it."
