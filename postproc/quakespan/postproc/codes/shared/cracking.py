"""The linear analysis of a code that asks for cracked columns, whatever `model.column_stiffness` says."""

from collections.abc import Callable
from dataclasses import replace

from quakespan.bridge.description import Bridge
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.mechanics.column import ColumnProperties
from quakespan.postproc.codes.shared.review import Review
from quakespan.postproc.response.elastic import LinearAnalysisRequest
from quakespan.structure.dead_load import DeadLoadState

Needs = Callable[[Bridge, Spectrum | None], list[LinearAnalysisRequest]]


def cracked_analysis(
    spectrum: Spectrum, rule: str, inertias: Callable[[ColumnProperties], tuple[float, ...]]
) -> LinearAnalysisRequest:
    """Ask for a linear analysis with the code's own column `inertias`, stored under the name `rule`."""

    def crack(dead_load: DeadLoadState) -> DeadLoadState:
        bridge = dead_load.bridge
        if bridge.model.column_stiffness == "gross":
            bridge = bridge.model_copy(
                update={"model": bridge.model.model_copy(update={"column_stiffness": "cracked"})}
            )
        return replace(dead_load, bridge=bridge).with_inertias(inertias)

    return LinearAnalysisRequest(spectrum, rule, crack)


def to_bar_yield(needs: Needs) -> Needs:
    """Make a code's linear analyses take the cracked stiffness to first yield of the bars, however heavy the load."""
    return lambda bridge, site: [replace(request, to_bar_yield=True) for request in needs(bridge, site)]


def warn_of_gross_columns(review: Review) -> None:
    """Warn where the code's analysis sets aside the description's choice of gross columns."""
    if review.bridge.bents and review.bridge.model.column_stiffness == "gross" and review.demands.requests[0].adjust:
        review.findings.warnings.append(
            f"{review.code.id} asks for cracked columns, so its checks do not follow model.column_stiffness: gross."
        )
