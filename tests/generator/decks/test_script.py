"""A deck's model, with its names and loops, is exactly the job's commands."""

import ast
import re
import shutil
import subprocess

import pytest

import quakespan
from quakespan.generator.decks import FORMATS, DeckWriter
from quakespan.generator.decks.python import python_model
from quakespan.generator.decks.script import model_script
from quakespan.generator.decks.tcl import tcl_model
from quakespan.generator.job import Block, Command, Job, Source
from quakespan.generator.tasks import Task
from quakespan.jobs.cache import job_key
from quakespan.studies.run.pipeline import prepare

from tests.support.random_bridges import random_bridge

# Prints each engine command on a line. A fiber section or a pattern ends in a script.
TCL_RECORDER = r"""
rename load {}
proc unknown {args} {
    set has_script [expr {[lindex $args 0] in {section pattern} && [string match "*\n*" [lindex $args end]]}]
    puts [join [expr {$has_script ? [lrange $args 0 end-1] : $args}]]
    if {$has_script} {uplevel 1 [lindex $args end]}
}
"""


def python_calls(source):
    """What `build` of a Python deck's source gives the engine, each command as its words."""
    calls = []

    class Recorder:
        def __getattr__(self, name):
            return lambda *arguments: calls.append([name, *map(repr, arguments)])

    deck = {"__name__": "deck"}
    exec(source, deck)
    deck["build"](Recorder())
    return calls


def tcl_calls(model, folder):
    (folder / "model.tcl").write_text(TCL_RECORDER + model, encoding="utf-8")
    done = subprocess.run(["tclsh", "-encoding", "utf-8", "model.tcl"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [line.split() for line in done.stdout.splitlines()]


def assert_exact(blocks, python_source, tcl_source, folder):
    commands = [[command.name, *command.arguments] for block in blocks for command in block.commands]
    assert python_calls(python_source) == [[name, *map(repr, arguments)] for name, *arguments in commands]
    if shutil.which("tclsh"):
        rules = {c[2]: [c[1], *c[3:]] for c in commands if c[0] == "beamIntegration"}
        spelt = [[*c[:6], *rules[c[6]], *c[7:]] if c[1] == "forceBeamColumn" else c for c in commands]
        assert tcl_calls(tcl_source, folder) == [list(map(str, c)) for c in spelt if c[0] != "beamIntegration"]


def written(blocks):
    script = model_script(blocks)
    return "def build(ops):\n" + re.sub("(?m)^", "    ", python_model(script)), tcl_model(script)


@pytest.mark.parametrize("seed", [2, *(pytest.param(seed, marks=pytest.mark.long) for seed in (1, 4, 7, 19, 21, 28))])
def test_every_deck_of_a_random_bridge_gives_the_jobs_commands(seed, workers, tmp_path):
    writer, procedures = DeckWriter(tmp_path / "decks", "random"), set()
    for step in prepare(quakespan.load(random_bridge(seed, tmp_path)), None).steps(workers.finish):
        task = step if isinstance(step, Task) else step.task
        if task and task.job.name and task.job.procedure in ("modal", "pushover", "history", "spreading"):
            stem = writer.write(task.job)
            python, tcl = ((writer.folder / f"{stem}.{suffix}").read_text(encoding="utf-8") for suffix in FORMATS)
            model = tcl.partition("\nwipe\n")[2].partition("\n# ---- Solving")[0]
            assert_exact(task.job.blocks, python, model, tmp_path)
            procedures.add(task.job.procedure)
    assert procedures >= {"modal", "pushover", "history"}


def springs(supports, role="strut", name="strut"):
    """One spring of its own stiffness on each support, between nodes that bear the support's name."""
    blocks = []
    for tag, support in enumerate(supports, 1):
        source = Source(support, role, f"{support}, {name}")
        commands = [Command("uniaxialMaterial", ("Elastic", tag, 1e6 * tag), support, source)]
        commands += [Command("node", (3 * tag + n, 0.1 * n, 0.0, 0.0), support * n, source) for n in range(3)]
        link = ("zeroLength", tag, 3 * tag, 3 * tag + 1, "-mat", tag, "-dir", 4)
        blocks.append(Block(support, [*commands, Command("element", link, support, source)]))
    return blocks


def test_a_new_kind_of_part_is_named_after_its_support_and_role():
    python, tcl = written(springs(["Bent 2"], role="knee brace"))
    assert "bent_2_knee_brace_roll_stiffness = 1000000.0  # N m/rad" in python
    assert (
        'ops.uniaxialMaterial("Elastic", bent_2_knee_brace_roll_material, bent_2_knee_brace_roll_stiffness)' in python
    )
    assert "set bent_2_knee_brace_roll_stiffness 1000000.0  ;# N m/rad" in tcl


def test_any_names_give_distinct_identifiers_and_stay_text(tmp_path):
    names = [
        "B 1",
        "b-1",
        "B_1",
        "1",
        "桥墩",
        "橋脚",
        "for",
        "ops",
        "",
        'a"} [exit] $x {\\',
        "x\nraise SystemExit",
        "é" * 999,
    ]
    blocks = springs(names)
    python, tcl = written(blocks)
    assert_exact(blocks, python, tcl, tmp_path)
    assigned = [node.targets[0].id for node in ast.walk(ast.parse(python)) if isinstance(node, ast.Assign)]
    assert len(set(assigned)) == len(assigned) == 2 * len(names)


def test_a_command_with_no_signature_is_written_as_it_is(tmp_path):
    source = Source(None, "cable", "stay 1")
    commands = [Command("uniaxialMaterial", ("Cable", 1, 0.5, -2, "-flag", 1e-9), source=source)]
    commands += [Command("element", ("corotTruss", n, n, n + 1, 0.01 * n, 1), source=source) for n in (1, 2, 3)]
    blocks = [Block("Cables", [*commands, Command("equalDOF", (1, 2, 3))])]
    assert_exact(blocks, *written(blocks), tmp_path)


def test_names_do_not_enter_a_jobs_hash():
    first, second = (Job("", "", springs([name], role=name), "modal", {}) for name in ("one", "other"))
    assert job_key(first) == job_key(second)


def test_a_decks_section_is_named_once_and_its_elements_are_a_loop(finished):
    build = (finished / "decks" / "modal.py").read_text().partition("def analysis_settings")[0]
    (area,) = re.findall(r"deck_area = (\S+)  # m2", build)
    assert build.count(f" {area}") == 1 and build.count("deck_area") == 2
    assert "for element, node_i, node_j in [" in build


def test_a_value_is_named_once_for_all_the_components_of_a_support(tmp_path):
    source = Source("Bent 2", "joint", "Bent 2, offset")
    beams = [("elasticBeamColumn", tag, tag, tag + 1, 2.5, 3e10, 1e10, 0.1, 0.2, 0.3, 1) for tag in (1, 2)]
    blocks = [Block(title, [Command("element", beam, source=source)]) for title, beam in zip("AB", beams, strict=True)]
    python, tcl = written(blocks)
    assert_exact(blocks, python, tcl, tmp_path)
    assert python.count("= 2.5  # m2") == 1 and python.count("bent_2_joint_area,") == 2
