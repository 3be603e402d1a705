"""The second earthquake's inputs, and the motions that are run for it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from quakespan.archive.layout import Result
from quakespan.bridge.description import Bridge
from quakespan.bridge.directions import DIRECTIONS
from quakespan.hazard import spatial
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.motions import Motion, history_count, read_motions
from quakespan.hazard.response import response_spectrum
from quakespan.hazard.second_level import KEY, scaled, second_site, under_second_hazard
from quakespan.hazard.spectra import TabulatedSpectrum, site_spectrum
from quakespan.inputs.errors import Fault
from quakespan.studies.run.step import FinishedAnalysis
from quakespan.studies.run.suite import prepare_suite, suite_listing

_BAND = np.geomspace(0.5, 2.0, 9)  # times a main period: where the motions' strength is measured


@dataclass(frozen=True)
class SecondEarthquake:
    """The second level of shaking, read and checked. It shares the gravity analysis and the pushovers of the first."""

    hazard: Bridge  # the bridge with this earthquake's site and motions
    unscaled: Spectrum  # that site's
    motions: list[Motion]  # its own, as read

    @classmethod
    def read(cls, bridge: Bridge, main: Spectrum | None, *, with_motions: bool) -> "SecondEarthquake | None":
        """Read the second level's files, or return None if there is no such level. Raises `InputError`."""
        if bridge.second_level is None:
            return None
        if main is None:
            raise bridge.source.error(Fault("a second level needs a first", "give 'site' a spectrum", KEY))
        if not bridge.bents:
            raise bridge.source.error(Fault("its limits are on bents, and there are none", f"remove '{KEY}'", KEY))
        site = second_site(bridge)
        hazard = under_second_hazard(bridge, site) if site else None
        if hazard is None or (spectrum := site_spectrum(hazard)) is None:
            fix = "add 'scale', or 'site' with a spectrum such as {as: 0.15, sds: 0.35, sd1: 0.2}"
            raise bridge.source.error(Fault("the second level has no spectrum", fix, KEY))
        spatial.require_whole(hazard)
        return cls(hazard, spectrum, read_motions(hazard) if with_motions else [])

    @property
    def _scale(self) -> float | None:
        assert self.hazard.second_level is not None
        return self.hazard.second_level.scale

    @property
    def spectrum(self) -> Spectrum:
        """The earthquake's spectrum."""
        return scaled(self.unscaled, self._scale) if self._scale else self.unscaled

    def history_count(self, main: int) -> int:
        """Count its response histories, where the first level has `main` of them."""
        if self.motions:
            return history_count(self.hazard, self.motions)
        return main if self._scale else 0

    def inputs(self) -> Iterator[FinishedAnalysis]:
        """Yield what the archive must keep of the spectrum: its table, if it has one of its own."""
        if isinstance(table := self.unscaled, TabulatedSpectrum) and not self._scale:
            data = {"period": np.array(table.periods), "acceleration_g": np.array(table.accelerations)}
            yield FinishedAnalysis(f"{KEY}/site", Result(data=data))

    def fitted_motions(self, main: list[Motion], modes: Result) -> list[Motion]:
        """Give the motions to run: its own, fitted to these modes, or else the `main` ones at its scale."""
        level, factor = self.hazard.second_level, self._scale or 1.0
        assert level is not None
        if self.motions:
            own = prepare_suite(self.hazard, self.motions, self.unscaled, modes, for_checks=False).motions
            is_fitted = self.hazard.motions.fit != "none"
            pairs = [(each, factor if is_fitted or each.origin == "synthetic" else 1.0) for each in own]
        else:
            pairs = [(each, factor) for each in main] if self._scale else []
        return [replace(each, name=f"{level.name}, {each.name}", scale=by * each.scale) for each, by in pairs]

    def listing(self, motions: list[Motion], modes: Result) -> FinishedAnalysis:
        """List the motions for the archive, with their mean strength over the spectrum's in each direction."""
        strengths = []
        for direction in DIRECTIONS:
            periods = _BAND * modes["period"][modes.dominant_mode(direction)]
            shaking = [each for each in motions if direction in each.records]
            total = sum(abs(each.scale) * response_spectrum(each.records[direction], periods) for each in shaking)
            strengths.append(float(np.mean(total / len(motions) / self.spectrum(periods))))
        return FinishedAnalysis(f"{KEY}/suite", Result({"strength": strengths}, suite_listing(motions).data))
