"""Laboratory columns under their measured cycles. Force is the base moment over the height, so P-delta is in it."""

import math
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from quakespan.generator.tasks.cyclic import cyclic_task
from quakespan.inputs.files import file_error
from quakespan.inputs.tables import read_numbers
from quakespan.mechanics.materials import Array
from quakespan.postproc.check import if_known
from quakespan.postproc.report.canvas import BLUE, GREY
from quakespan.studies.validation.columns import BASE_MOMENT, SWAY, Prediction, push_specimen
from quakespan.studies.validation.findings import Part, Row, Table, mean_and_scatter
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_specimens
from quakespan.studies.validation.workspace import Workspace

_NOISE = 0.01  # of the largest displacement
_STEP = 0.025  # of the largest displacement
_SECANT_AT = 0.7  # of the measured peak force: about first yield
_AT_REST = 0.05  # of the peak force, at the most
_QUANTITIES = {"Peak force": "kN", "Secant stiffness": "kN/mm", "Energy to the capacity": "kJ", "Energy in all": "kJ"}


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

    def energy(self, until: float = math.inf) -> float:
        """Give the work done, in J, until the displacement first passes `until`."""
        size = np.abs(self.displacement)
        work = np.append(0.0, np.cumsum(np.diff(self.displacement) * (self.force[1:] + self.force[:-1]) / 2))
        after = int((size > until).argmax())  # 0 if it is never passed
        if after == 0:
            return float(work[-1])
        return float(np.interp(until, size[after - 1 : after + 1], work[after - 1 : after + 1]))

    def measures(self, secant_at: float, capacity: float) -> list[float | None]:
        """List the peak force, the secant stiffness to `secant_at`, the energy up to `capacity`, and all the energy."""
        return [float(np.abs(self.force).max()), self.secant(secant_at), self.energy(capacity), self.energy()]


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
    file = specimen.file.parent / specimen.text("history_file")
    values = np.asarray(read_numbers(file).rows)
    if values.ndim != 2 or values.shape[1] != 2 or not values.any(axis=0).all():
        raise file_error(file, "this is not a measured history", "give two columns: disp_mm and force_kn")
    displacement = values[:, 0] / 1e3
    return Loops(displacement, specimen.base_moment(1e3 * values[:, 1], displacement) / specimen.length)


def compare(workspace: Workspace, specimen: Specimen) -> tuple[list[Row], Loops, Loops | None]:
    """Take a specimen's model through its measured cycles. Return the rows, and the measured and computed loops."""
    measured = measured_loops(specimen)
    response = push_specimen(workspace, specimen)
    (pier,) = response.bridge.bents
    computed = None
    if pushed := if_known(partial(Prediction.of, response)):
        task = cyclic_task(response.dead_load_state, pier.name, SWAY, loading_path(measured.displacement))
        result = workspace.workers.finish(task)
        if result.completed:
            computed = Loops(result["displacement"], result[BASE_MOMENT][:, 1] / specimen.length)
    secant_at = _SECANT_AT * float(np.abs(measured.force).max())
    capacity = pushed.capacity if pushed else math.inf
    tested = measured.measures(secant_at, capacity)
    predicted = computed.measures(secant_at, capacity) if computed else [None] * len(_QUANTITIES)
    rows = [
        Row(subject=specimen.name, quantity=name, expected=test, computed=ours, shown_in=unit, finished=bool(computed))
        for (name, unit), test, ours in zip(_QUANTITIES.items(), tested, predicted, strict=True)
    ]
    return rows, measured, computed


def run(workspace: Workspace) -> Part:
    """Compare the model with every tested column that has a measured history."""
    specimens = [
        each for each in read_specimens(workspace.data) if each.text("history_file") and not each.exclusion_reason
    ]
    compared = {specimen.name: compare(workspace, specimen) for specimen in specimens}
    rows = [row for own_rows, _, _ in compared.values() for row in own_rows]
    statistics = [s for name in _QUANTITIES for s in mean_and_scatter(name, [r for r in rows if r.quantity == name])]
    tables = [
        Table(title="Cyclic tests, measured over computed", source=SOURCE, rows=statistics),
        Table(title="Each cyclic test", source=SOURCE, rows=rows, layout="grid"),
    ]
    figures = {"cycles": (partial(_draw, compared), 2.3 * math.ceil(len(compared) / 4))} if compared else {}
    return Part(name="cycles", tables=tables, figures=figures)


def _draw(compared: dict[str, tuple[list[Row], Loops, Loops | None]], figure: Figure) -> None:
    for number, (name, (_, measured, computed)) in enumerate(compared.items(), 1):
        axes = figure.add_subplot(math.ceil(len(compared) / 4), 4, number)
        for loops, colour, label in ((measured, GREY, "Measured"), (computed, BLUE, "Computed")):
            if loops:
                axes.plot(loops.displacement * 1e3, loops.force / 1e3, color=colour, linewidth=0.6, label=label)
        axes.set_title(name, fontsize=8)
        if number == 1:
            figure.legend(loc="outside upper right", ncols=2)
    figure.supxlabel("Displacement (mm)", fontsize=9)
    figure.supylabel("Base moment over height (kN)", fontsize=9)
