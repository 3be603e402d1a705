"""The least hoops in a hinge region, and the axial load that goes with them."""

from quakespan.bridge.directions import DIRECTIONS
from quakespan.inputs.units import FOOT, INCH, KSI
from quakespan.mechanics.section import ConcreteSection, Hoops
from quakespan.postproc.check import Comparison
from quakespan.postproc.codes.shared.thresholds import exceeds

MOST_DEAD_LOAD_RATIO = 0.15  # SDC 2.1, 5.3.3
MOST_AXIAL_RATIO = 0.22  # with overturning; unconfirmed


def axial_ratio(*, load: float, fc: float, area: float) -> float:
    """Give the axial load ratio P/(f'c Ag), counting concrete at 5 ksi at most."""
    return load / (min(fc, 5 * KSI) * area)


def least_hoop_area(*, section: ConcreteSection, hoops: Hoops) -> Comparison:
    """Check the area of one hoop or leg against its least (3.6.5)."""
    breadth = hoops.diameter
    if hoops.form == "ties":
        breadth = max(section.core_outline.breadth(direction) / hoops.leg_count(direction) for direction in DIRECTIONS)
    needed = 0.025 * KSI * breadth * hoops.spacing / hoops.steel.specified_yield
    worked = f"needed {needed / INCH**2:.3f} in² a hoop or leg; provided {hoops.area / INCH**2:.3f} in²"
    return Comparison(needed, hoops.area, "area", "Av ≥ 0.025 D' s/fyh, in ksi", worked)


def least_hoop_ratio(
    *, provided: float, diameter: float, height: float, steel_ratio: float, dead_load_ratio: float
) -> Comparison:
    """Check the hoops' ratio by Table 5.3.8.2-1 of version 2.1, which stands in for Table 3.8.2-1 of version 1.7.

    A column that is off the table takes its nearest row, and says so.
    """
    large = exceeds(diameter, 6 * FOOT)
    heavy = exceeds(dead_load_ratio, 0.10)
    rows = {(False, False): 0.006, (False, True): 0.007, (True, False): 0.007, (True, True): 0.008}
    least = rows[large, heavy]
    most_steel = 0.0215 if large else 0.023
    beyond = {
        "Dc is not from 3 to 11 ft": exceeds(3 * FOOT, diameter) or exceeds(diameter, 11 * FOOT),
        "L/Dc is over 8": exceeds(height, 8 * diameter),
        f"ρl is over {most_steel}": exceeds(steel_ratio, most_steel),
        f"ρdl is over {MOST_DEAD_LOAD_RATIO}": exceeds(dead_load_ratio, MOST_DEAD_LOAD_RATIO),
    }
    note = ""
    if causes := [cause for cause, holds in beyond.items() if holds]:
        note = (
            f"The column is off the table, since {' and '.join(causes)}. The nearest row is only a floor: "
            "project criteria must set the hoops, and ductility-capacity must pass."
        )
    return Comparison(
        least, provided, "ratio",
        "ρs ≥ 0.006, and 0.001 more for each of Dc over 6 ft and ρdl = Pdl/(f'c Ag) over 0.10",
        f"Dc = {diameter / FOOT:.3g} ft, ρdl = {dead_load_ratio:.3f}: least {least}; provided {provided:.4f}",
        note,
    )  # fmt: skip
