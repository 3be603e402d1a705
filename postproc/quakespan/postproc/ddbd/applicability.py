"""Which bridges displacement-based design covers. Any other gets no design, and no verdict from its checks."""

import math
from collections.abc import Iterator

from quakespan.bridge.caps import takes_true_shares
from quakespan.bridge.description import Bridge
from quakespan.bridge.keys.sections import CircularSection
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.inputs.errors import Fault
from quakespan.postproc.ddbd.errors import NoDesign
from quakespan.structure.columns import bent_columns
from quakespan.structure.members import Column


def uncovered_feature(bridge: Bridge) -> Fault | None:
    """Name the first feature of a bridge that the method does not cover; None if it covers them all.

    It designs bents of equal circular columns, on rigid foundations, joined to one continuous deck.
    """
    for index, support in enumerate(bridge.supports):
        if feature := next(_features_not_covered(bridge, support), None):
            return Fault(_not_covered(feature, support), "remove 'design'", "supports", index)
    held = any(abutment.restraint("transverse") == "fixed" for abutment in bridge.abutments)
    if bridge.design and bridge.design.abutment_displacement is not None and not held:
        message = "only an abutment that is fixed transversely takes a target displacement"
        advice = "remove it: springs and keys move as their own stiffness lets them"
        return Fault(message, advice, "design", "abutment_displacement")
    return None


def typical_column(columns: list[Column]) -> Column:
    """Return the column that stands for all those of one bent. Raise `NoDesign` if they are unlike.

    The method gives a bent one yield displacement, and shares its load and its shear equally among its columns.
    """
    if difference := _how_unlike(columns):
        raise NoDesign(_not_covered(difference, columns[0].bent))
    return columns[0]


def section_name(bridge: Bridge, bent: Bent) -> str:
    """Name the one section of a bent's columns. Raise `NoDesign` if they are unlike."""
    return typical_column(bent_columns(bridge, bent)).end_section("base")


def _not_covered(feature: str, support: Abutment | Bent) -> str:
    return f"displacement-based design does not cover {feature}, as at {support.name}"


def _how_unlike(columns: list[Column]) -> str | None:
    if details := columns[0].bent.columns.details:
        return f"columns with '{details[0]}'"
    if columns[0].bent.columns.foundation:
        return "a foundation for each column"
    if len({column.height for column in columns}) > 1:
        return "columns of unequal height"
    if len({segment.section for column in columns for segment in column.segments}) > 1:
        return "more than one column section in a bent"
    for column, opposite in zip(columns, reversed(columns), strict=True):
        if not math.isclose(column.offset, -opposite.offset, abs_tol=1e-6):
            return "columns that are not symmetric about the deck's centreline"
    return None


def _features_not_covered(bridge: Bridge, support: Abutment | Bent) -> Iterator[str]:
    index = bridge.index_of(support)
    if getattr(support, "on_bearings", support.bearings):
        yield "bearings"
    if not isinstance(support.foundation, str) or getattr(support, "embankment", None):
        yield "a flexible foundation"
    if support.dampers or getattr(support, "restrainers", None):
        yield "dampers or restrainers"
    if getattr(support, "joint", None) or any(span.hinges for span in bridge.spans[index : index + 1]):
        yield "a joint"
    if any(span.variation for span in bridge.spans[index : index + 1]):
        yield "a deck whose section varies within a span"
    if not isinstance(support, Bent):
        if support.clamped_in_plan:
            yield "a deck end that is clamped in plan"
        return
    columns = bent_columns(bridge, support)
    if difference := _how_unlike(columns):
        yield difference
    if takes_true_shares(support):
        yield "a flexible cap, struts or an infill wall"
    if any(column.head != "fixed" for column in columns):
        yield "pinned or flexible column heads"
    for column in columns:
        section = bridge.sections[column.end_section("base")]
        if not isinstance(section, CircularSection) or section.jacket or section.bars.lap or not section.single_ring:
            yield "a section other than plain circular"
