"""What the reader is told of the columns' law in response histories, and of the strength that they lost."""

from collections.abc import Iterator

from quakespan.bridge.keys.sections import ElasticSection
from quakespan.inputs.display import first_few
from quakespan.postproc.response.response import Response

_DAMAGE = {"bar-fracture": "bars broke", "shear": "a shear failure began", "splice": "a lap splice slipped"}


def strength_loss_warnings(response: Response) -> Iterator[str]:
    """Warn, for each mechanism, of the hinges that lost strength in histories that still reached their end."""
    for mechanism, damage in _DAMAGE.items():
        found = [
            (history.motion, hinge)
            for history in response.histories
            for hinge, own in history.weakened.items()
            if own == mechanism
        ]
        if found:
            motions, hinges = (first_few(list(dict.fromkeys(names))) for names in zip(*found, strict=True))
            yield f"Columns lost strength without collapse under {motions}: {damage} at {hinges}."


def column_law_assumptions(response: Response) -> Iterator[str]:
    """State which law the columns followed in the histories, as the archive records it."""
    ran = [history for history in response.histories if history.displacement]
    names = {segment.section for column in response.structure.columns for segment in column.segments}
    if any(history.column_law == "degrading" for history in ran):
        yield (
            "Histories take the degrading column law (model.column_law): reinforced concrete hinges lose strength as "
            "bars break, splices slip or shear fails. Axial failure is judged by a limit on rotation, not simulated. "
            "Piles, and steel or prestressed columns, keep their strength; walls and jackets do not fail in shear."
        )
        if not response.bridge.codes:
            yield "No code is listed, so flexural hinges in histories are 1.1 times as strong as expected, as in tests."
    elif ran and not all(isinstance(response.bridge.sections[name], ElasticSection) for name in names):
        yield (
            "Histories take the stable column law (model.column_law): the columns never lose strength, so nothing "
            "past a strain limit is a prediction."
        )
