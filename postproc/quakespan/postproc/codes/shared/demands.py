"""A code's elastic demands: its spectra, its linear analyses, and the displacements and forces from them."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.geometry import frames, stations
from quakespan.bridge.keys.supports import Abutment, Bent
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.materials import Array
from quakespan.postproc.codes.shared.member_inputs import section_keys
from quakespan.postproc.response.elastic import Factors, LinearAnalysis, LinearAnalysisRequest
from quakespan.postproc.response.statics.seats import frame_bents
from quakespan.structure.names import column_end_group, own_displacement

if TYPE_CHECKING:
    from quakespan.postproc.codes.shared.review import Review

Support = Abutment | Bent


class Demands:
    """The service `review.demands`. Asking for what the archive lacks raises `Unavailable`."""

    def __init__(self, review: "Review", *, as_lower_bound: bool = False) -> None:
        """With `as_lower_bound`, peaks are given even where the analysis is known to understate them."""
        self._review = review
        self._rules = review.code.demands
        self._bridge = review.bridge
        self._as_lower_bound = as_lower_bound
        self._magnifications: dict[str, Factors] = {}

    @cached_property
    def requests(self) -> list[LinearAnalysisRequest]:
        """The linear analyses that the code needs, the main one first."""
        return self._review.code.needs(self._bridge, self._review.response.spectrum)

    @property
    def spectrum(self) -> Spectrum:
        """The elastic spectrum of the main analysis."""
        return self.requests[0].spectrum

    @cached_property
    def analyses(self) -> list[LinearAnalysis]:
        """The results of each of `requests` under its elastic spectrum, with no reduction for ductility."""
        return [self._analysis(request) for request in self.requests]

    def _analysis(self, request: LinearAnalysisRequest) -> LinearAnalysis:
        vertical: Callable[[Array], Array] | None = None
        if ratio := self._bridge.site.vertical_ratio:
            vertical = partial(np.full_like, fill_value=ratio)
        elif self._rules.vertical_ratio:
            vertical = partial(self._rules.vertical_ratio, self._review)
        return LinearAnalysis(
            self._review.response,
            request,
            self._review.code.id,
            self._bridge.criteria.directions or self._rules.directions,
            vertical,
            self._rules.isolation_divisor,
            as_lower_bound=self._as_lower_bound,
        )

    @cached_property
    def elastic(self) -> LinearAnalysis:
        """The main analysis, for forces. Its spectrum is reduced if the code has a `SpectrumReduction`."""
        reduction = self._rules.reduction
        return reduction.for_forces(self._review) if reduction else self.analyses[0]

    @cached_property
    def for_displacements(self) -> LinearAnalysis:
        """The main analysis, for displacements before their magnification."""
        reduction = self._rules.reduction
        return reduction.for_displacements(self._review) if reduction else self.analyses[0]

    @property
    def other_earthquakes(self) -> list[LinearAnalysis]:
        """The analyses besides the main one whose displacements and connection forces count too."""
        return self.analyses[1:] if self._rules.envelopes_earthquakes else []

    @cached_property
    def reduction_factors(self) -> Factors:
        """What multiplies the forces of `elastic` to make them fully elastic, by excitation direction."""
        return self._rules.reduction.factors(self._review) if self._rules.reduction else (1.0, 1.0)

    def magnifications(self, support: Support) -> Factors:
        """Give the factors on a support's displacement, by excitation direction.

        An abutment takes the bents' largest.
        """
        rule = self._rules.magnification
        if rule is None:
            return 1.0, 1.0
        if support.name not in self._magnifications:
            bents = self._bridge.bents
            sources = bents if isinstance(support, Abutment) and bents else [support]
            longitudinal, transverse = (max(rule(self._review, each, d) for each in sources) for d in DIRECTIONS)
            self._magnifications[support.name] = longitudinal, transverse
        return self._magnifications[support.name]

    def _deck_magnifications(self, support: Support) -> Factors:
        """The deck over a support moves with its whole frame, and so takes the largest of the frame's bents'."""
        station = stations(self._bridge)[self._bridge.index_of(support)]
        near = [frame for frame in frames(self._bridge) if frame[0] <= station <= frame[1]]
        sources = [support, *(bent for frame in near for bent in frame_bents(self._bridge, frame))]
        longitudinal, transverse = (max(self.magnifications(each)[axis] for each in sources) for axis in (0, 1))
        return longitudinal, transverse

    def displacement_at(self, path: str, support: Support, direction: Direction | None) -> float:
        """Give the design value of the displacement stored at `path`: magnified as at this support, and combined.

        With no direction, give the resultant in plan.
        """
        is_own = path == own_displacement(support)
        factors = self.magnifications(support) if is_own else self._deck_magnifications(support)
        analyses = (self.for_displacements, *self.other_earthquakes)
        if direction is None:
            return max(each.resultant(path, support, factors) for each in analyses)
        return max(each.component(path, support, AXIS[direction], factors) for each in analyses)

    def displacement(self, support: Support, direction: Direction) -> float:
        """Give the design displacement of a bent itself, or of the deck at an abutment."""
        return self.displacement_at(own_displacement(support), support, direction)

    def p_delta_lever(self, bent: Bent, direction: Direction) -> float:
        """Give Δr, the offset between a hinge and the point of contraflexure, at the design displacement."""
        return self._review.statics.p_delta_offset(bent, direction, self.displacement(bent, direction))

    def column_action(self, bent: Bent, number: int, direction: Direction, kind: str, ends: tuple[str, ...]) -> float:
        """Give a column's fully elastic `force` or `moment`, the largest at its `ends`.

        A round one takes the resultant.
        """
        paths = [f"{column_end_group(bent.name, number, end)}/{kind}" for end in ends]
        paths = [path for path in paths if self.elastic.has(path)]
        column = self._review.response.columns(bent)[number - 1]
        if section_keys(self._bridge, column).outline.round:
            return max(self.elastic.resultant(path, bent, self.reduction_factors, direction) for path in paths)
        axis = AXIS[direction] if kind == "force" else 1 - AXIS[direction]
        return max(self.elastic.component(path, bent, axis, self.reduction_factors) for path in paths)
