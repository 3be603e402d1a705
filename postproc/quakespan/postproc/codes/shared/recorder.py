"""Recording a review's checks and derived values, each under its clause in the code's table."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from quakespan.bridge.directions import DIRECTIONS, Direction
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.postproc.check import Comparison, NotApplicable, Step, Unavailable
from quakespan.postproc.codes.shared.clause import Clause
from quakespan.postproc.codes.shared.code import stated
from quakespan.postproc.response.column_groups import ColumnGroup

if TYPE_CHECKING:
    from quakespan.postproc.codes.shared.review import Review

Subject = Abutment | Bent | ColumnGroup  # what a record is about


def _support_of(subject: Subject) -> Abutment | Bent:
    return subject.bent if isinstance(subject, ColumnGroup) else subject


class Recorder:
    """The service `review.record`, which adds to `review.findings`."""

    def __init__(self, review: "Review", only: Collection[str] | None = None) -> None:
        self._review = review
        self._code = review.code
        self._only = only
        self.unlisted: list[str] = []  # the ids of checks that were offered, and that the code's table lacks

    def applies(self, id: str) -> bool:
        """Tell whether the code's table has this provision, and for this bridge's category."""
        return id in self._code.clauses and self._in_category(self._code.clauses[id])

    def _in_category(self, clause: Clause) -> bool:
        return not clause.categories or self._review.category in clause.categories

    def _clause(self, id: str, subject: Subject | None, part: str = "") -> Clause:
        if self._code.clause_for_case is None:
            return self._code.clauses[id]
        return self._code.clause_for_case(self._review, id, _support_of(subject) if subject else None, part)

    def check(
        self, id: str, subject: Subject, direction: Direction | None, compare: Callable[[], Comparison], part: str = ""
    ) -> None:
        """Make one check by calling `compare`, which may raise `Unavailable` or `NotApplicable`.

        `part` follows the subject's name in the record. An id that the table lacks is only listed as not covered.
        """
        if self._only and id not in self._only:
            return
        if id not in self._code.clauses:
            self.unlisted.append(id)
            return
        clause = self._clause(id, subject, part)

        def compare_if_required() -> Comparison:
            if not self._in_category(clause):
                category = stated(self._code.categories).name.format(self._review.category)
                raise NotApplicable(f"not required in {category}")
            comparison = compare()
            unconfirmed = "; ".join(filter(None, (clause.unconfirmed, comparison.unconfirmed)))
            return replace(comparison, unconfirmed=unconfirmed)

        if isinstance(subject, ColumnGroup):
            part = ", ".join(filter(None, (subject.label, part)))
        self._review.findings.check(id, clause.number, _support_of(subject).name, direction, compare_if_required, part)

    def check_both_directions(
        self, id: str, subject: Subject, compare: Callable[[Direction], Comparison], part: str = ""
    ) -> None:
        """Make a check longitudinally, and then transversely."""
        for direction in DIRECTIONS:
            self.check(id, subject, direction, partial(compare, direction), part)

    def not_checked(self, id: str, subject: Subject, reason: str, part: str = "") -> None:
        """List a provision that applies, and that the user must check or give an input for."""

        def unavailable() -> Comparison:
            raise Unavailable(reason)

        self.check(id, subject, None, unavailable, part)

    def value(
        self, id: str, formula: str, worked: str, subject: Subject | None = None, direction: Direction | None = None
    ) -> None:
        """Record a value that the code derives, with no verdict. An id that the table lacks is left out."""
        if id in self._code.clauses:
            clause = self._clause(id, subject)
            step = Step(clause.number, id, formula, worked, clause.unconfirmed or clause.unconfirmed_in_part)
            self._review.findings.step(step, subject.name if subject else "", direction)
