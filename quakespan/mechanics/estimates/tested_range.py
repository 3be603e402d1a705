"""The range of the laboratory tests behind the estimates, and the ways in which a column can lie outside it."""

from dataclasses import dataclass

from quakespan.inputs.units import MPA
from quakespan.mechanics.estimates.cantilever import Cantilever, Shape


@dataclass(frozen=True)
class TestedRange:
    """The least and the most of one quantity in the tests, and how to write a value of it."""

    __test__ = False  # not a class of tests

    least: float
    most: float
    style: str  # a format, such as "{:.2f} m"


def measures(column: Cantilever) -> dict[str, float]:
    """Give the quantities by which a column is held against the tests, in the units of `RANGES`."""
    return {
        "depth": column.depth,
        "axial load ratio": column.axial_ratio,
        "shear span over depth": column.aspect_ratio,
        "width over depth": column.section.outline.breadth(column.direction) / column.depth,
        "concrete strength": column.concrete_strength / MPA,
        "bar yield strength": column.section.steel.yield_stress / MPA,
        "longitudinal steel ratio": column.section.steel_ratio,
        "transverse steel ratio": column.hoops.ratio,
    }


def _ranges(*limits: tuple[float, float]) -> dict[str, TestedRange]:
    styles = {
        "depth": "{:.2f} m",
        "axial load ratio": "{:.2f}",
        "shear span over depth": "{:.1f}",
        "width over depth": "{:.1f}",
        "concrete strength": "{:.0f} MPa",
        "bar yield strength": "{:.0f} MPa",
        "longitudinal steel ratio": "{:.2%}",
        "transverse steel ratio": "{:.2%}",
    }
    return {name: TestedRange(*pair, style) for (name, style), pair in zip(styles.items(), limits, strict=True)}


RANGES: dict[Shape, dict[str, TestedRange]] = {
    "round": _ranges(
        (0.15, 1.53), (0, 0.53), (1.09, 10), (0.99, 1.01), (18, 90), (240, 566), (0.0074, 0.056), (0.0009, 0.0202)
    ),
    "rectangular": _ranges(
        (0.15, 0.92), (0, 0.9), (1, 6.6), (0.49, 1.01), (16, 118), (330, 587), (0.0068, 0.061), (0.0013, 0.051)
    ),
}
_UNTESTED_KINDS = {"hollow": "hollow", "wall": "a wall", "oblong": "oblong", "polygon": "a polygon"}


def outside_the_tests(column: Cantilever) -> list[str]:
    """Say how a column differs from every test of its shape: in size, load, slenderness, steel or kind."""
    found = []
    for name, value in measures(column).items():
        tested = RANGES[column.shape][name]
        if not tested.least - 1e-9 <= value <= tested.most + 1e-9:
            shown, least, most = (tested.style.format(each) for each in (value, tested.least, tested.most))
            found.append(f"its {name} is {shown}, and the tests have {least} to {most}")
    return found + untested_details(column)


def untested_details(column: Cantilever) -> list[str]:
    """List what a column has that no test has, and that could make it fail in a way that the models do not know."""
    section, found = column.section, []
    if section.splice:
        found.append("its bars are lap-spliced, and those of the tests are not")
    if section.kind in _UNTESTED_KINDS:
        found.append(f"it is {_UNTESTED_KINDS[section.kind]}, and no test is")
    if section.tendon_rings:
        found.append("it is prestressed, and no test is")
    if column.hoops.lapped:
        found.append("its hoops are only lapped in the cover, and those of the tests are anchored")
    return found
