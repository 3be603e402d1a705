"""The provisions that apply to a bridge and that a code's review leaves, whatever the code's own table lists."""

from functools import partial

from quakespan.bridge.directions import DIRECTIONS
from quakespan.bridge.keys.pile_sections import HPileSection
from quakespan.bridge.keys.sections import Reinforced, Section, TubeSection
from quakespan.bridge.keys.supports import Bent
from quakespan.postproc.check import if_known
from quakespan.postproc.codes.shared.caps import has_cap_checks
from quakespan.postproc.codes.shared.clause import Value
from quakespan.postproc.codes.shared.review import Review
from quakespan.structure.members import Column

# What a seismic code asks of a column in one form or another, and the ids under which a code may check it.
_ANY_COLUMN = {"shear": ("shear", "wall-shear"), "p-delta": ("p-delta",)}
_CONCRETE_COLUMN = {id: (id,) for id in ("confinement", "transverse-spacing", "longitudinal-steel", "anchorage")}
_STEEL_COLUMN = {id: (id,) for id in ("local-buckling", "slenderness")}


def unchecked_provisions(review: Review) -> list[str]:
    """List, as phrases, what applies to the bridge and was not checked. Call it once the review is done."""
    bridge = review.bridge
    phrases = []
    if any(_has_one_zone_of_concrete(review, column) for column in review.response.structure.columns):
        phrases.append("shear outside the plastic hinge regions, where a column may have fewer hoops than described")
    if bridge.deck and any(bent.cap and bent.cap.depth and not has_cap_checks(bridge, bent) for bent in bridge.bents):
        phrases.append("the overhangs of a single column's cap")
    if any(_is_held_by_deck(review, bent) for bent in bridge.bents):
        phrases.append("the deck's torsion, and its connection's moment, where it holds the top of a single column")
    if ids := list(dict.fromkeys([*review.record.unlisted, *_never_checked(review)])):
        phrases.append(f"under {review.code.id}, {', '.join(ids)}")
    return phrases


def note_early_yield(review: Review) -> None:
    """Add an assumption where the deck's torsion makes a column yield sooner than its bent would alone."""
    shares = {
        bent.name: if_known(partial(review.statics.restrained_yield_share, bent, "transverse"))
        for bent in review.bridge.bents
        if _is_held_by_deck(review, bent)
    }
    if early := [f"{name} at {share:.0%}" for name, share in shares.items() if share and share < 0.9]:
        review.findings.assumptions.append(
            "Ductility and displacement capacity are those of each bent alone, as the codes define them. Held by the "
            f"deck's torsion, a column yields at part of that transverse displacement: {', '.join(early)}."
        )


def _has_one_zone_of_concrete(review: Review, column: Column) -> bool:
    """Tell whether a column is of reinforced concrete, with the same hoops described over all its height."""
    sections = [review.bridge.sections[segment.section] for segment in column.segments]
    return len({repr(section.transverse) for section in sections if isinstance(section, Reinforced)}) == 1


def _is_held_by_deck(review: Review, bent: Bent) -> bool:
    return bool(if_known(lambda: max(review.statics.deck_restraint(bent, direction) for direction in DIRECTIONS)))


def _never_checked(review: Review) -> list[str]:
    """A code that states a `Value` in a provision's place has said why it needs no check."""
    asked: dict[str, tuple[str, ...]] = {}
    for section in _sections(review):
        asked |= _ANY_COLUMN
        if isinstance(section, Reinforced):
            asked |= _CONCRETE_COLUMN
            if section.bars.lap:
                asked["splice-location"] = ("splice-location",)
        elif isinstance(section, TubeSection | HPileSection):
            asked |= _STEEL_COLUMN
    made = {check.id for check in review.findings.checks}
    made |= {id for id, clause in review.code.clauses.items() if isinstance(clause, Value)}
    return [name for name, ids in asked.items() if made.isdisjoint(ids)]


def _sections(review: Review) -> list[Section]:
    columns = review.response.structure.columns
    return [review.bridge.sections[segment.section] for column in columns for segment in column.segments]
