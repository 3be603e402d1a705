"""The second earthquake: each bent's drift, ductility and strains under it, against the description's own limits."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.directions import AXIS, DIRECTIONS, Direction
from quakespan.bridge.keys.second_level import SecondLevel
from quakespan.bridge.keys.sections import ElasticSection
from quakespan.bridge.keys.supports import Bent
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.second_level import KEY, scaled, second_site
from quakespan.hazard.spectra import formula_spectrum, tabulated
from quakespan.hazard.suite_rules import LEAST_MOTIONS
from quakespan.inputs.display import Display
from quakespan.postproc.check import CannotPass, Comparison, Findings, Unavailable, governing, if_known
from quakespan.postproc.codes.shared.history import collapses, of_suite
from quakespan.postproc.response.capacity import hinge_groups
from quakespan.postproc.response.elastic import LinearAnalysis, LinearAnalysisRequest
from quakespan.postproc.response.histories import HistoryPeaks, history_peaks
from quakespan.postproc.response.response import Response
from quakespan.postproc.response.suite_fitness import LEAST_ALONG_AN_AXIS
from quakespan.structure.names import own_displacement

CODE = "second-level"  # stands where a code's id would, in these checks' records
_SERIES = {"concrete": "core_strain", "steel": "bar_strain"}
_MEAN_FROM = 7  # motions
_SHORT_PERIOD = 1.25  # times the spectrum's corner period


def assess(response: Response) -> tuple[Findings, dict[str, Any]]:
    """Check every bent under the second earthquake. Return the findings, and the summary's `second_level`."""
    level = response.bridge.second_level
    assert level is not None
    review = _SecondReview(response, level, Findings(CODE))
    for bent in response.bridge.bents:
        review.check_by_spectrum(bent)
        review.check_by_histories(bent)
    review.note_histories()
    return review.findings, review.record()


def short_period_factor(*, ductility: float, period: float, corner_period: float) -> float:
    """Give Rd, by which a bent that yields moves further than an elastic one. `ductility` is Δelastic/Δy."""
    shortness = _SHORT_PERIOD * corner_period / period
    if ductility <= 1 or shortness <= 1:
        return 1.0
    return (1 - 1 / ductility) * shortness + 1 / ductility


def _strain_at(push: Result, bent: Bent, series: str, displacement: float) -> float:
    """Give the largest strain in a bent's hinges at a displacement of its pushover, or at the end if that is sooner."""
    strains = np.max([push[f"{hinge}/{series}"] for hinge in hinge_groups(push, bent)], axis=0)
    return float(np.interp(displacement, np.maximum.accumulate(push["displacement"]), np.maximum.accumulate(strains)))


@dataclass(frozen=True)
class _SecondReview:
    """The demands of the second earthquake on one run, and the checks that are made of them."""

    response: Response
    level: SecondLevel
    findings: Findings

    @cached_property
    def show(self) -> Display:
        return Display(self.response.bridge.units)

    @cached_property
    def spectrum(self) -> Spectrum:
        site = second_site(self.response.bridge)
        assert site is not None and self.response.spectrum is not None
        if self.level.scale:
            return scaled(self.response.spectrum, self.level.scale)
        table = self.response.stored(f"{KEY}/site") if site.spectrum else None
        spectrum = tabulated(site, table["period"], table["acceleration_g"]) if table else formula_spectrum(site)
        assert spectrum is not None
        return spectrum

    @cached_property
    def elastic(self) -> LinearAnalysis:
        rule = self.response.bridge.criteria.directions or "100/30"
        return LinearAnalysis(self.response, LinearAnalysisRequest(self.spectrum), CODE, rule)

    @cached_property
    def suite(self) -> Result | None:
        return self.response.stored(f"{KEY}/suite")

    @cached_property
    def histories(self) -> list[HistoryPeaks]:
        names = self.suite["motion"].tolist() if self.suite else []
        return [history_peaks(self.response.archive, name) for name in names]

    def _is_elastic(self, bent: Bent) -> bool:
        names = (segment.section for column in self.response.columns(bent) for segment in column.segments)
        return all(isinstance(self.response.bridge.sections[name], ElasticSection) for name in names)

    def displacement(self, bent: Bent, direction: Direction) -> float:
        """Give a bent's own displacement by the spectrum, magnified if it yields at a short period."""
        elastic = self.elastic.component(own_displacement(bent), bent, AXIS[direction])
        period, corner = self.elastic.period(direction, bent), self.spectrum.corner_period
        if period >= _SHORT_PERIOD * corner or self._is_elastic(bent):
            return elastic
        ductility = elastic / self.response.yield_displacement(bent, direction)
        return elastic * short_period_factor(ductility=ductility, period=period, corner_period=corner)

    def _require_hinges(self, bent: Bent) -> None:
        if self._is_elastic(bent):
            raise Unavailable(f"the columns of {bent.name} are elastic: describe their materials")
        self.response.require_strain_limits(bent)

    def _sway(self, id: str, bent: Bent, direction: Direction, displacement: float, source: str) -> Comparison:
        """Compare a bent's displacement with its limit of `drift` or of `ductility`."""
        if id == "drift":
            limit, size, symbol = self.level.drift, min(column.height for column in self.response.columns(bent)), "H"
        else:
            self._require_hinges(bent)
            limit, size, symbol = self.level.ductility, self.response.yield_displacement(bent, direction), "Δy"
        assert limit is not None
        worked = f"{self.show(displacement, 'displacement')} {source}, over {self.show(size, 'displacement')}"
        return Comparison(displacement / size, limit, "ratio", f"Δ/{symbol} ≤ {KEY}.{id}", worked)

    def _strain(self, material: str, strain: float, source: str) -> Comparison:
        where = "compression in the core" if material == "concrete" else "tension in the bars"
        formula = f"the largest {where} of any hinge ≤ {KEY}.strain"
        return Comparison(strain, self.level.strain_limits[material], "ratio", formula, f"{strain:.4f} {source}")

    @property
    def _sway_ids(self) -> list[str]:
        return [id for id in ("drift", "ductility") if getattr(self.level, id)]

    def check_by_spectrum(self, bent: Bent) -> None:
        """Check a bent at its displacement by the spectrum, with the strains that its own pushover has there."""

        def sway(id: str, direction: Direction) -> Comparison:
            return self._sway(id, bent, direction, self.displacement(bent, direction), "by the spectrum")

        for direction in DIRECTIONS:
            for id in self._sway_ids:
                self.findings.check(id, "spectrum", bent.name, direction, partial(sway, id, direction))
            for material in self.level.strain_limits:
                compare = partial(self._pushed_strain, bent, direction, material)
                self.findings.check(f"{material}-strain", "spectrum", bent.name, direction, compare)

    def _pushed_strain(self, bent: Bent, direction: Direction, material: str) -> Comparison:
        self._require_hinges(bent)
        displacement = self.displacement(bent, direction)
        pushes = self.response.bent_pushovers(bent, direction)
        at = self.show(displacement, "displacement")
        strain = max(_strain_at(push, bent, _SERIES[material], displacement) for push in pushes)
        comparison = self._strain(material, strain, f"by pushover, at {at}")
        shortest = min(pushes, key=lambda push: push["displacement"][-1])
        end = float(shortest["displacement"][-1])
        if displacement <= end:
            return comparison
        worked = f"the demand is {at}, and the pushover ends at {self.show(end, 'displacement')}"
        if shortest.attributes["limit"] != "none":
            return governing(comparison, Comparison(displacement, end, "displacement", "Δ ≤ the capacity", worked))
        if comparison.ratio <= 1:
            raise Unavailable(worked)
        return comparison

    def check_by_histories(self, bent: Bent) -> None:
        """Check a bent's peaks under the second level's motions, if it has any."""
        level, main = self.level, self.response.bridge.motions
        if not ((level.motions and level.motions.any) or (level.scale and main.any)):
            return

        def sway(id: str, direction: Direction, peaks: HistoryPeaks) -> Comparison:
            return self._sway(id, bent, direction, peaks.head[bent.name][direction], f"under {peaks.motion}")

        def strain(material: str, peaks: HistoryPeaks) -> Comparison:
            self._require_hinges(bent)
            return self._strain(material, getattr(peaks, _SERIES[material])[bent.name], f"under {peaks.motion}")

        def check(id: str, direction: Direction | None, compare: Callable[[HistoryPeaks], Comparison]) -> None:
            judge = partial(self._of_suite, compare, direction)
            self.findings.check(id, "history", bent.name, direction, judge, "by response history")

        for direction in DIRECTIONS:
            for id in self._sway_ids:
                check(id, direction, partial(sway, id, direction))
        for material in level.strain_limits:
            check(f"{material}-strain", None, partial(strain, material))

    def _of_suite(self, compare: Callable[[HistoryPeaks], Comparison], direction: Direction | None) -> Comparison:
        """Combine the histories. Too few or too weak motions can fail a check, but not pass it."""
        self.response.require_analysis("history")
        if self.suite is None:
            raise Unavailable("the history analysis did not finish")
        families = dict(zip(self.suite["motion"].tolist(), self.suite["family"].tolist(), strict=True))
        comparison = of_suite(self.histories, _MEAN_FROM, compare, families)
        if comparison.ratio > 1:
            return comparison
        if len(set(families.values())) < LEAST_MOTIONS:
            raise CannotPass(f"the second level needs {LEAST_MOTIONS} motions or more", comparison)
        for each in (direction,) if direction else DIRECTIONS:
            if (strength := self.suite.attributes["strength"][AXIS[each]]) < LEAST_ALONG_AN_AXIS:
                reason = f"the second level's {each} motions give {strength:.0%} of its spectrum: add 'fit: scale'"
                raise CannotPass(reason, comparison)
        return comparison

    def note_histories(self) -> None:
        """Fail each support that collapsed, pass on the records' warnings, and state what was assumed."""
        for support in self.response.bridge.supports:
            if collapsed := [each for each in self.histories if each.collapsed_at == support.name]:
                self.findings.check("collapse", "history", support.name, None, partial(collapses, collapsed))
        if self.suite and self.level.motions:
            self.findings.warnings += self.suite["notes"].tolist()
        self.findings.assumptions.append(
            f"Under the second earthquake ({self.level.name}), only the bents' own limits are checked, "
            "with no vertical spectrum, and the soil is as the first earthquake leaves it."
        )

    def record(self) -> dict[str, Any]:
        """Give the earthquake and its demands, as the summary holds them."""
        return {
            "name": self.level.name,
            "as_g": self.spectrum.as_,
            "sds_g": self.spectrum.sds,
            "sd1_g": self.spectrum.sd1,
            "demand": {
                bent.name: {d: if_known(partial(self.displacement, bent, d)) for d in DIRECTIONS}
                for bent in self.response.bridge.bents
            },
            "history": [
                {"motion": each.motion, "scale": each.scale, "status": each.status, "peak": each.displacement}
                for each in self.histories
            ],
        }
