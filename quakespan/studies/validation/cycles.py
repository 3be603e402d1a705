"""Laboratory columns under their measured cycles. Force is the base moment over the height, so P-delta is in it."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
from operator import itemgetter
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from quakespan.bridge.loader import load
from quakespan.generator.tasks.cyclic import cyclic_task
from quakespan.inputs.errors import InputError
from quakespan.inputs.files import file_error
from quakespan.inputs.tables import read_numbers
from quakespan.mechanics.degradation import CONSTANTS, CyclicConstants
from quakespan.mechanics.materials import Array
from quakespan.postproc.report.canvas import BLUE, GREY
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.layout import lay_out
from quakespan.studies.validation.columns import BASE_MOMENT, SWAY
from quakespan.studies.validation.findings import Part, Row, Table, mean_and_scatter, measured_over_computed, share_row
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_rectangular_specimens, read_specimens
from quakespan.studies.validation.workspace import Workspace

_NOISE = 0.01  # of the largest displacement
_STEP = 0.05  # of the largest displacement
_SECANT_AT = 0.7  # of the measured peak force: about first yield
_HELD = 0.8  # of the peak force
_AT_REST = 0.05  # of the peak force, at the most
_LIGHT_LOAD = 0.35  # of f'c Ag
_DRAWN_EVERY = 4  # of the flexural spiral tests, in the order of the table
FORCE, STIFFNESS, ENERGY, LOST = "Peak force", "Secant stiffness", "Energy in all", "Loss of strength"
_QUANTITIES = {FORCE: "kN", STIFFNESS: "kN/mm", ENERGY: "kJ", LOST: ""}
TRIED = {
    "spiral": tuple(CyclicConstants(roundness, life) for roundness in (15.0, 17.0, 20.0) for life in (1.5, 1.75, 2.0)),
    "rectangular": tuple(CyclicConstants(tied_life=life) for life in (1.75, 2.5, 3.25)),
}


@dataclass(frozen=True)
class Loops:
    """The hysteresis loops of a column, in m and N."""

    displacement: Array
    force: Array

    def secant(self, force: float) -> float | None:
        """Give the secant stiffness to where a force is first reached.

        A history that starts under load, part-way through its test, has none.
        """
        size = np.abs(self.force)
        after = int((size >= force).argmax())  # 0 if it is never reached
        if size[0] > _AT_REST * size.max() or after == 0:
            return None
        step = slice(after - 1, after + 1)
        return force / float(np.interp(force, size[step], np.abs(self.displacement[step])))

    def energy(self) -> float:
        """Give the work done, in J."""
        return float(np.trapezoid(self.force, self.displacement))

    @property
    def lost_strength(self) -> bool:
        """Whether it lost a fifth of its peak force in either sense, by the rule of the laboratory tables.

        It must then have gone a tenth further than it ever held 80%, or have come back within 5% of that and held less.
        """
        for sign in (1, -1):
            along, force = sign * self.displacement, sign * self.force
            holding = force >= _HELD * force.max()
            furthest = int(np.where(holding, along, -np.inf).argmax())
            if along[furthest] <= 0:
                continue
            if along[furthest:].max() > 1.1 * along[furthest]:
                return True
            near = along >= 0.95 * along[furthest]
            visits = np.cumsum(np.diff(near.astype(int), prepend=0) == 1) * near
            if any(not holding[visits == visit].any() for visit in range(visits[furthest] + 1, visits.max() + 1)):
                return True
        return False

    def measures(self, secant_at: float) -> list[float | None]:
        """List the peak force, the secant stiffness to `secant_at`, and the energy."""
        return [float(np.abs(self.force).max()), self.secant(secant_at), self.energy()]


def loading_path(displacement: Array) -> list[float]:
    """Reduce a measured history to modest steps, from zero through every reversal that is more than noise."""
    largest = float(np.abs(displacement).max())
    turns = [0.0]
    extreme = 0.0  # the furthest point since the last turn
    for value in displacement.tolist():
        heading = extreme - turns[-1]
        if (value - extreme) * heading > 0 or (not heading and abs(value) > _NOISE * largest):
            extreme = value
        elif heading and abs(value - extreme) > _NOISE * largest:
            turns.append(extreme)
            extreme = value
    path: list[float] = []
    for start, end in pairwise([*turns, extreme]):
        path += np.linspace(start, end, math.ceil(abs(end - start) / (_STEP * largest)) + 1)[1:].tolist()
    return path


def measured_loops(specimen: Specimen) -> Loops:
    """Read a specimen's measured history, with its force turned into base moment over height."""
    file = specimen.history
    assert file is not None
    values = np.asarray(read_numbers(file).rows)
    if values.ndim != 2 or values.shape[1] != 2 or not values.any(axis=0).all():
        raise file_error(file, "this is not a measured history", "give two columns: disp_mm and force_kn")
    displacement = values[:, 0] / 1e3
    force = 1e3 * values[:, 1]
    if specimen["axial_load_kn"]:  # a test with no load may give no P-delta case
        force = specimen.base_moment(force, displacement) / specimen.length
    return Loops(displacement, force)


@dataclass(frozen=True)
class CyclicTest:
    """A tested column, with its measured loops and the lone pier that models it."""

    specimen: Specimen
    measured: Loops
    pier: DeadLoadState

    @classmethod
    def of(cls, specimen: Specimen, law: str = "degrading") -> "CyclicTest":
        """Read a specimen's history, and describe it with one of the column laws."""
        bridge = load({**specimen.description(), "model": {"column_law": law}})
        (column,) = lay_out(bridge).columns
        pier = DeadLoadState(bridge, {column.name: bridge.bents[0].weight or 0.0}, {})
        return cls(specimen, measured_loops(specimen), pier)

    @property
    def can_bend(self) -> bool:
        """Whether its section can carry its load and bend. A run refuses one that cannot."""
        try:
            self.pier.section(self.pier.structure.columns[0])
        except InputError:
            return False
        return True

    @property
    def is_lightly_loaded(self) -> bool:
        """Whether its axial load is at most 0.35 f'c Ag, as that of nearly every bridge column is."""
        properties = self.pier.section(self.pier.structure.columns[0])
        assert properties.section is not None
        return properties.axial_load <= _LIGHT_LOAD * properties.section.squash_load

    def follow(self, workspace: Workspace, constants: CyclicConstants = CONSTANTS) -> "Comparison":
        """Take its model through the measured cycles."""
        workspace.announce(f"Cycles of {self.specimen.name}")
        task = cyclic_task(self.pier, "Pier", SWAY, loading_path(self.measured.displacement), constants)
        result = workspace.workers.finish(task)
        if not result.completed:
            return Comparison(self, None)
        return Comparison(self, Loops(result["displacement"], result[BASE_MOMENT][:, 1] / self.specimen.length))


@dataclass(frozen=True)
class Comparison:
    """A test beside its computed loops, which are None if the analysis did not finish."""

    test: CyclicTest
    computed: Loops | None

    @cached_property
    def rows(self) -> dict[str, Row]:
        """Its rows, by quantity. A loss of strength is 1, and none is 0."""
        specimen, measured = self.test.specimen, self.test.measured
        secant_at = _SECANT_AT * float(np.abs(measured.force).max())
        tested = [*measured.measures(secant_at), float(specimen.lost_strength)]
        predicted: list[float | None] = [None] * len(tested)
        if self.computed:
            predicted = [*self.computed.measures(secant_at), float(self.computed.lost_strength)]
        common: dict[str, Any] = {"subject": specimen.name, "finished": bool(self.computed)}
        return {
            name: Row(**common, quantity=name, expected=test, computed=ours, shown_in=unit)
            for (name, unit), test, ours in zip(_QUANTITIES.items(), tested, predicted, strict=True)
        }


def misfit(comparisons: list[Comparison]) -> float:
    """Score some constants: the mean error in the logarithm of energy, plus the share of wrong verdicts on strength.

    Energy counts only for lightly loaded tests. An analysis that did not finish is a wrong verdict.
    """
    ratios = measured_over_computed([each.rows[ENERGY] for each in comparisons if each.test.is_lightly_loaded])
    wrong = sum(each.rows[LOST].expected != each.rows[LOST].computed for each in comparisons)
    return sum(abs(math.log(abs(ratio))) for ratio in ratios) / max(len(ratios), 1) + wrong / max(len(comparisons), 1)


def cross_validated(trials: list[list[Comparison]]) -> list[Comparison]:
    """Give each test's comparison from the trial of constants that best fits the other test programmes."""

    def best_without(study: str) -> list[Comparison]:
        return min(trials, key=lambda trial: misfit([each for each in trial if each.test.specimen.study != study]))

    return [best_without(each.test.specimen.study)[index] for index, each in enumerate(trials[0])]


def statistics_of(comparisons: list[Comparison], *, targets: bool = False) -> list[Row]:
    """Score a group of tests: force, stiffness, energy, and the loss of strength."""
    rows = {name: [each.rows[name] for each in comparisons] for name in _QUANTITIES}
    light = [each.rows[ENERGY] for each in comparisons if each.test.is_lightly_loaded]
    mean, scatter = ((0.92, 1.10), 0.25) if targets else (None, None)
    lost, held = ([row for row in rows[LOST] if bool(row.expected) == did] for did in (True, False))
    alarms = share_row("Kept its strength", "false alarms", held, lambda row: bool(row.computed))
    return [
        *mean_and_scatter(FORCE, rows[FORCE]),
        *mean_and_scatter(STIFFNESS, rows[STIFFNESS]),
        *mean_and_scatter(f"{ENERGY}, loaded to {_LIGHT_LOAD} f'c Ag", light, mean, scatter),
        *mean_and_scatter(f"{ENERGY}, at any load", rows[ENERGY], mean, scatter),
        share_row("Lost its strength", "found", lost, lambda row: bool(row.computed), 2 / 3 if targets else None),
        alarms.model_copy(update={"target": (None, 0.1) if targets else None}),
    ]


def with_histories(specimens: list[Specimen]) -> list[Specimen]:
    """Keep the tests that count and have a history, unless they have a load and do not say how it was applied."""
    counted = (each for each in specimens if each.history and not each.exclusion_reason)
    return [each for each in counted if each.text("pdelta_case") or not each["axial_load_kn"]]


def _trials(
    workspace: Workspace, tests: list[CyclicTest], tried: tuple[CyclicConstants, ...]
) -> dict[CyclicConstants, list[Comparison]]:
    """Follow the tests with the product's constants, and with each of the others that are tried."""
    return {each: [test.follow(workspace, each) for test in tests] for each in dict.fromkeys((CONSTANTS, *tried))}


def run(workspace: Workspace) -> Part:
    """Compare the model with every tested column that has a measured history."""
    shapes = {"spiral": read_specimens(workspace.data), "rectangular": read_rectangular_specimens(workspace.data)}
    scores: dict[str, list[Row]] = {}
    shown: dict[str, list[Comparison]] = {}
    every: list[Comparison] = []
    notes = []
    for shape, specimens in shapes.items():
        tests = [CyclicTest.of(each) for each in with_histories(specimens)]
        notes += [f"Left out: {t.specimen.name}, which cannot bend under its load." for t in tests if not t.can_bend]
        flexural = [test for test in tests if test.can_bend and test.specimen.fails_in_flexure]
        in_shear = [test.follow(workspace) for test in tests if test.can_bend and not test.specimen.fails_in_flexure]
        trials = _trials(workspace, flexural, TRIED[shape])
        title, targets = f"Flexural {shape} tests", shape == "spiral"
        scores[title] = statistics_of(trials[CONSTANTS], targets=targets)
        scores[f"{title}, cross-validated"] = statistics_of(cross_validated(list(trials.values())), targets=targets)
        if shape == "spiral":
            stable = [CyclicTest.of(test.specimen, "stable").follow(workspace) for test in flexural]
            scores[f"{title}, by the stable law"] = statistics_of(stable)
        scores[f"{shape.capitalize()} tests that failed in shear"] = statistics_of(in_shear)
        _, best = min(((misfit(trial), each) for each, trial in trials.items()), key=itemgetter(0))
        life = best.life if shape == "spiral" else best.tied_life
        notes.append(f"Of those tried, R0 = {best.roundness:g} and a life of {life:g} best fit the {title.lower()}.")
        shown[shape] = trials[CONSTANTS]
        every += [*trials[CONSTANTS], *in_shear]
    tables = [Table(title=title, source=SOURCE, rows=rows) for title, rows in scores.items()]
    detail = [row for each in every for row in each.rows.values()]
    tables.append(Table(title="Each cyclic test", source=SOURCE, rows=detail, layout="detail"))
    drawn = shown["spiral"][::_DRAWN_EVERY]
    figures = {"cycles": (partial(_draw, drawn), 2.3 * math.ceil(len(drawn) / 4))} if drawn else {}
    return Part(name="cycles", tables=tables, notes=notes, figures=figures)


def _draw(comparisons: list[Comparison], figure: Figure) -> None:
    for number, each in enumerate(comparisons, 1):
        axes = figure.add_subplot(math.ceil(len(comparisons) / 4), 4, number)
        for loops, colour, label in ((each.test.measured, GREY, "Measured"), (each.computed, BLUE, "Computed")):
            if loops:
                axes.plot(loops.displacement * 1e3, loops.force / 1e3, color=colour, linewidth=0.6, label=label)
        axes.set_title(each.test.specimen.name, fontsize=8)
        if number == 1:
            figure.legend(loc="outside upper right", ncols=2)
    figure.supxlabel("Displacement (mm)", fontsize=9)
    figure.supylabel("Base moment over height (kN)", fontsize=9)
