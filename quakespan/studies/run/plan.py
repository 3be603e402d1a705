"""What a run will do: its inputs, and each condition that the bridge is analysed in."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from quakespan.archive.layout import Result, variant_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.seats import seats
from quakespan.generator.tasks import Task
from quakespan.hazard import spatial
from quakespan.hazard.displacement import DisplacementSpectrum, site_displacement_spectrum
from quakespan.hazard.motions import Motion, history_count, read_motions
from quakespan.hazard.shape import Spectrum
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.errors import Fault, InputError, Problem, suggest
from quakespan.mechanics.liquefaction import Shaking
from quakespan.studies.run.analyses import Analyses, FinishedAnalysis, Step

ANALYSES = ("modal", "spectrum", "pushover", "history")
MOST_JOBS = 100_000


def chosen_analyses(only: Iterable[str] | None) -> tuple[str, ...]:
    """Every analysis starts from gravity and the modes."""
    if only is None:
        return ANALYSES
    names = [name.strip() for name in (only.split(",") if isinstance(only, str) else only)]
    for name in names:
        if name not in ANALYSES:
            raise InputError(Problem(f"there is no analysis '{name}'", suggest(name, ANALYSES), "--only"))
    return tuple(name for name in ANALYSES if name in names or name == "modal")


@dataclass(frozen=True)
class Plan:
    bridge: Bridge
    analyses: tuple[str, ...]
    spectrum: Spectrum | None
    motions: list[Motion]
    displacement_spectrum: DisplacementSpectrum | None
    variants: list[str]

    @classmethod
    def read(cls, bridge: Bridge, analyses: tuple[str, ...]) -> "Plan":
        """Reads every file first, so that a bad one is found before any analysis."""
        spatial.require_whole(bridge)
        spectrum, motions = site_spectrum(bridge), read_motions(bridge) if "history" in analyses else []
        displacements = site_displacement_spectrum(bridge, spectrum) if bridge.design else None
        plan = cls(bridge, analyses, spectrum, motions, displacements, _variants(bridge, spectrum))
        plan.require_room()
        return plan

    def require_room(self, more: int = 0) -> None:
        if (size := self.size + more) > MOST_JOBS:
            cure = f"split the motions into runs of {MOST_JOBS:,} analyses or fewer"
            raise self.bridge.source.error(Fault(f"this run has {size:,} analyses", cure, "motions"))

    @property
    def size(self) -> int:
        """About how many results `steps` gives, for a progress bar."""
        spectra = 2 * ("spectrum" in self.analyses and self.spectrum is not None)
        pushes = 3 * (len(self.bridge.bents) + 1) * ("pushover" in self.analyses)  # about half go both ways
        histories = history_count(self.bridge, self.motions)
        return (3 + len(self.bridge.bents) + spectra + pushes + histories) * (1 + len(self.variants))

    def steps(self, run: Callable[[Task], Result]) -> Iterator[Step]:
        """The bridge as described, and then each variant under the same motions."""
        base = Analyses(self.bridge, self.analyses, self.spectrum, self.motions, run)
        yield from base.steps()
        for name in self.variants:
            for step in Analyses(self.bridge.under(name), self.analyses, self.spectrum, base.fitted, run).steps():
                yield _in_variant(step, name)


def _variants(bridge: Bridge, spectrum: Spectrum | None) -> list[str]:
    bounds = [pair for s in seats(bridge) if s.bearings for pair in (s.bearings.bounds.qd, s.bearings.bounds.kd)]
    names = [
        name for side, name in enumerate(("lower-bound", "upper-bound")) if any(pair[side] != 1 for pair in bounds)
    ]
    for name in dict.fromkeys(filter(None, (getattr(support.foundation, "soil", None) for support in bridge.supports))):
        soil = bridge.soils[name]
        sounded = any(layer.spt is not None for layer in soil.layers)
        if (soil.spreading and not sounded) or (sounded and soil.water_table is None):
            cure = "give 'water_table', and 'spt' for each layer of sand"
            raise bridge.source.error(Fault("this soil cannot be judged for liquefaction", cure, "soils", name))
        if sounded and not (spectrum and bridge.site.magnitude):
            cure = "give the site's spectrum and its 'magnitude'"
            raise bridge.source.error(Fault(f"liquefaction of soil '{name}' needs the earthquake", cure, "site"))
        if sounded and spectrum and Shaking(spectrum.as_, bridge.site.magnitude or 0.0).liquefied(soil):
            names.append("liquefied")
    return list(dict.fromkeys(names))


def _in_variant(step: Step, name: str) -> Step:
    def moved(task: Task) -> Task:
        job = replace(task.job, name=f"{task.job.name}-{name}", title=f"{task.job.title} ({name})")
        task.inputs.attributes["title"] = job.title
        return replace(task, group=variant_group(name) + task.group, job=job)

    if isinstance(step, Task):
        return moved(step)
    if "title" in step.result.attributes:
        step.result.attributes["title"] += f" ({name})"
    return FinishedAnalysis(variant_group(name) + step.group, step.result, step.task and moved(step.task))
