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
from quakespan.structure.dead_load import DeadLoadState, column_loads
from quakespan.studies.validation.bench import Bench
from quakespan.studies.validation.columns import ALONG, BASE_MOMENT, Computed, analysed
from quakespan.studies.validation.findings import Part, Row, Table, mean_and_scatter
from quakespan.studies.validation.specimens import SOURCE, Specimen, read_specimens

_NOISE, _STEP = 0.01, 0.025  # of the largest displacement
_SECANT_AT = 0.7  # of the measured peak force: about first yield
_AT_REST = 0.05  # of the peak force, at the most
_QUANTITIES = {"Peak force": "kN", "Secant stiffness": "kN/mm", "Energy to the capacity": "kJ", "Energy in all": "kJ"}


@dataclass(frozen=True)
class Loops:
    displacement: Array
    force: Array

    def secant(self, force: float) -> float | None:
        """To where this force is first reached. None of a history that starts under load, part-way through its test."""
        size, moved = np.abs(self.force), np.abs(self.displacement)
        if size[0] > _AT_REST * size.max() or not (after := int((size >= force).argmax())):
            return None
        return force / float(np.interp(force, size[after - 1 : after + 1], moved[after - 1 : after + 1]))

    def energy(self, until: float = math.inf) -> float:
        """The work done until the displacement first passes `until`."""
        size = np.abs(self.displacement)
        work = np.append(0.0, np.cumsum(np.diff(self.displacement) * (self.force[1:] + self.force[:-1]) / 2))
        if not (after := int((size > until).argmax())):
            return float(work[-1])
        return float(np.interp(until, size[after - 1 : after + 1], work[after - 1 : after + 1]))

    def measures(self, secant_at: float, capacity: float) -> list[float | None]:
        return [float(np.abs(self.force).max()), self.secant(secant_at), self.energy(capacity), self.energy()]


def thinned(displacement: Array) -> list[float]:
    """From nil through every reversal that is more than noise, in modest steps."""
    largest, turns, extreme = float(np.abs(displacement).max()), [0.0], 0.0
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
    file = specimen.file.parent / specimen.text("history_file")
    values = np.asarray(read_numbers(file).rows)
    if values.ndim != 2 or values.shape[1] != 2 or not values.any(axis=0).all():
        raise file_error(file, "this is not a measured history", "give two columns: disp_mm and force_kn")
    displacement = values[:, 0] / 1e3
    return Loops(displacement, specimen.base_moment(1e3 * values[:, 1], displacement) / specimen.length)


def compare(bench: Bench, specimen: Specimen) -> tuple[list[Row], Loops, Loops | None]:
    measured, response = measured_loops(specimen), analysed(bench, specimen)
    (pier,), computed = response.bridge.bents, None
    if pushed := if_known(partial(Computed.of, response)):
        dead_load = DeadLoadState(response.bridge, column_loads(response.bridge, response.dead_load), {})
        task = cyclic_task(dead_load, pier.name, ALONG, thinned(measured.displacement))
        if (result := bench.workers.finish(task)).completed:
            computed = Loops(result["displacement"], result[BASE_MOMENT][:, 1] / specimen.length)
    marks = (_SECANT_AT * float(np.abs(measured.force).max()), pushed.capacity if pushed else math.inf)
    found = computed.measures(*marks) if computed else [None] * len(_QUANTITIES)
    rows = [
        Row(subject=specimen.name, quantity=name, expected=test, computed=ours, shown_in=unit, finished=bool(computed))
        for (name, unit), test, ours in zip(_QUANTITIES.items(), measured.measures(*marks), found, strict=True)
    ]
    return rows, measured, computed


def run(bench: Bench) -> Part:
    specimens = [each for each in read_specimens(bench.data) if each.text("history_file") and not each.left_out]
    compared = {specimen.name: compare(bench, specimen) for specimen in specimens}
    rows = [row for found, _, _ in compared.values() for row in found]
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
