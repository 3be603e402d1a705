"""What a run will do: its inputs, and each condition that the bridge is analysed in."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from quakespan.archive.layout import variant_group
from quakespan.bridge.description import Bridge
from quakespan.bridge.sanity.devices import misfit_devices
from quakespan.generator.tasks import Task
from quakespan.hazard import spatial
from quakespan.hazard.design_spectrum import Spectrum
from quakespan.hazard.displacement import DisplacementSpectrum, site_displacement_spectrum
from quakespan.hazard.motions import Motion, history_count, read_motions
from quakespan.hazard.spectra import site_spectrum
from quakespan.inputs.errors import Fault, InputError, Problem, suggest
from quakespan.studies.run.analyses import Analyses
from quakespan.studies.run.second_level import SecondEarthquake
from quakespan.studies.run.step import FinishedAnalysis, RunTask, Step
from quakespan.studies.run.variants import variants

ANALYSES = ("modal", "spectrum", "pushover", "history")
MOST_JOBS = 100_000


def chosen_analyses(only: Iterable[str] | None) -> tuple[str, ...]:
    """List the analyses that `--only` asks for, or all of them. The modes are always among them."""
    if only is None:
        return ANALYSES
    if isinstance(only, str):
        only = only.split(",")
    names = [name.strip() for name in only]
    for name in names:
        if name not in ANALYSES:
            raise InputError(Problem(f"there is no analysis '{name}'", suggest(name, ANALYSES), "--only"))
    return tuple(name for name in ANALYSES if name in names or name == "modal")


@dataclass(frozen=True)
class Plan:
    """The inputs of one run, read and checked, and the analyses to make of them."""

    bridge: Bridge
    analyses: tuple[str, ...]
    spectrum: Spectrum | None
    motions: list[Motion]
    displacement_spectrum: DisplacementSpectrum | None
    variants: list[str]  # the further conditions to analyse, by their names in `CONDITIONS`
    second: SecondEarthquake | None = None

    @classmethod
    def read(cls, bridge: Bridge, analyses: tuple[str, ...]) -> "Plan":
        """Make the plan, reading every file that it needs, so that a bad one is found before any analysis."""
        if faults := list(misfit_devices(bridge)):
            raise bridge.source.error(*faults)
        spatial.require_whole(bridge)
        spectrum = site_spectrum(bridge)
        motions = read_motions(bridge) if "history" in analyses else []
        displacements = site_displacement_spectrum(bridge, spectrum) if bridge.design else None
        second = SecondEarthquake.read(bridge, spectrum, with_motions="history" in analyses)
        plan = cls(bridge, analyses, spectrum, motions, displacements, variants(bridge, spectrum), second)
        plan.require_within_job_limit()
        return plan

    def require_within_job_limit(self, more: int = 0) -> None:
        """Raise `InputError` if the run's analyses, and `more` of a study's, would exceed `MOST_JOBS`."""
        if (size := self.size + more) > MOST_JOBS:
            fix = f"split the motions into runs of {MOST_JOBS:,} analyses or fewer"
            raise self.bridge.source.error(Fault(f"this run has {size:,} analyses", fix, "motions"))

    @property
    def size(self) -> int:
        """An estimate of how many results `steps` gives."""
        bents = len(self.bridge.bents)
        count = 3 + bents + history_count(self.bridge, self.motions)  # gravity, two sets of modes, and the sections
        if "spectrum" in self.analyses and self.spectrum is not None:
            count += 2
        if self.second:
            count += 2 + self.second.history_count(history_count(self.bridge, self.motions))
        if "pushover" in self.analyses:
            count += 3 * (bents + 1)  # two directions, of which about half are pushed in both senses
        return count * (1 + len(self.variants))

    def steps(self, run: RunTask) -> Iterator[Step]:
        """Yield the analyses of the bridge as described, and then those of each variant under the same motions."""
        described = Analyses(self.bridge, self.analyses, self.spectrum, self.motions, run, self.second)
        motions, second_motions = yield from described.steps()
        for name in self.variants:
            variant = replace(described, bridge=self.bridge.under(name), motions=motions, second_motions=second_motions)
            for step in variant.steps():
                yield _step_in_variant(step, name)


def _step_in_variant(step: Step, name: str) -> Step:
    """Put a step under a variant's groups, with the variant's name in its title."""
    if isinstance(step, Task):
        return _task_in_variant(step, name)
    if "title" in step.result.attributes:
        step.result.attributes["title"] += f" ({name})"
    task = _task_in_variant(step.task, name) if step.task else None
    return FinishedAnalysis(variant_group(name) + step.group, step.result, task)


def _task_in_variant(task: Task, name: str) -> Task:
    job = replace(task.job, name=f"{task.job.name}-{name}", title=f"{task.job.title} ({name})")
    task.inputs.attributes["title"] = job.title
    return replace(task, group=variant_group(name) + task.group, job=job)
