"""The examples in README.md and docs/ are run, page by page and in order, each page in a folder of its own.

The folder starts with `cases/`, the El Centro records as ELC180.AT2, ELC270.AT2 and ELC-UP.AT2, a suite `pairs.csv`
and a pushover curve `curve.csv`. Unless the page runs `quakespan init`, it also has the starter as `bridge.yaml`, and
`bridge-results/` from a run of it under one record.

In a fenced block with no language, or `sh`, each line that starts with `quakespan` or `python decks/` runs, and must
exit 0, or N if it ends with `# exits N`. A `python` block runs as a script, unless it imports a package that is absent.
A comment on the line above a block changes that:

    <!-- file: NAME -->      the block is saved as NAME
    <!-- output -->          the last command printed each of its lines, but for spacing
    <!-- not run: WHY -->    the block is only parsed

Every block is at least parsed, a `text` block too. Most pages take analyses to run, so `make validate` runs those.
"""

import ast
import re
import shlex
import shutil
from dataclasses import dataclass
from importlib.util import find_spec

import jsonschema
import pytest
import typer.main
from ruamel.yaml import YAML

from quakespan.cli import app
from quakespan.studies.reference import editor_schema

from benchmarks.records import peer_record
from tests.support.helpers import CASES, ROOT, STARTER, command, python

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
QUICK = ("archive.md",)
FENCE = re.compile(r"^(?:<!-- (file|output|not run):? ?(.*?) ?-->\n)?```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    mark: str
    argument: str
    language: str
    text: str

    @property
    def commands(self):
        """Each as its words, the file that it prints to, and its exit status."""
        lines = self.text.replace("\\\n", " ").splitlines() if self.language in ("", "sh", "text") else []
        for line in (line.removeprefix("$ ") for line in lines if self.mark not in ("file", "output")):
            if line.startswith(("quakespan ", "python decks/")):
                words, status = shlex.split(line, comments=True), re.search(r"# exits (\d)", line)
                words, target = (words[:-2], words[-1]) if words[-2] == ">" else (words, None)
                yield words, target, int(status[1]) if status else 0


def blocks(page):
    return [Block(*found) for found in FENCE.findall(page.read_text(encoding="utf-8"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings}


@pytest.fixture(scope="module")
def parse():
    commands = typer.main.get_command(app).commands
    return lambda name, *words: (
        name.startswith("--") or "--help" in words or commands[name].make_context(name, [*words])
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_parse(page, parse):
    validator = jsonschema.Draft202012Validator(editor_schema())
    for block in blocks(page):
        for words, _, _ in block.commands:
            if words[0] == "quakespan":
                parse(*words[1:])
        if block.language == "python":
            ast.parse(block.text)
        if block.language == "yaml":
            data = YAML(typ="safe").load(re.sub(r",? *…", "", block.text))
            if isinstance(data, list):  # of supports, or of spans
                data = {"supports": data} if "type" in data[0] else {"deck": {"spans": data}}
            if set(data) & set(validator.schema["properties"]):  # a description, or a piece of one
                errors = [jsonschema.exceptions.best_match([error]) for error in validator.iter_errors(data)]
                assert [error.message for error in errors if error.validator not in ("required", "minItems")] == []


def test_relative_links_resolve():
    known, broken = {page: anchors(page) for page in PAGES}, []
    for page in PAGES:
        for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", FENCE.sub("", page.read_text(encoding="utf-8"))):
            file, _, anchor = link.partition("#")
            target = (page.parent / file).resolve() if file else page
            if not target.exists() or (anchor and anchor not in known.get(target, ())):
                broken.append(f"{page.name}: {link}")
    assert broken == []


def test_the_readme_links_to_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"]({page.relative_to(ROOT).as_posix()})" not in readme] == []


def furnish(folder, finished):
    shutil.copytree(CASES, folder / "cases")
    for name in ("ELC180", "ELC270", "ELC-UP", "SYL090", "SYL360"):
        shutil.copy(peer_record(name), folder / f"{name}.AT2")
    (folder / "pairs.csv").write_text("name,h1,h2\nEl Centro,ELC180.AT2,ELC270.AT2\nSylmar,SYL090.AT2,SYL360.AT2\n")
    (folder / "curve.csv").write_text("displacement (m),base shear (kN)\n0,0\n0.05,1500\n0.5,1700\n")
    if finished:
        shutil.copy(STARTER, folder / "bridge.yaml")
        shutil.copytree(finished, folder / "bridge-results")


def runs(block):
    if block.language == "python":
        return all(map(find_spec, re.findall(r"^(?:from|import) (\w+)", block.text, re.MULTILINE)))
    return block.language != "text" and any(block.commands)


RUN = [
    pytest.param(page, id=page.name, marks=() if page.name in QUICK else pytest.mark.validation)
    for page in PAGES
    if any(runs(block) for block in blocks(page) if block.mark != "not run")
]


@pytest.mark.parametrize("page", RUN)
def test_examples_run(page, tmp_path, request):
    found, printed = [block for block in blocks(page) if block.mark != "not run"], ""
    starts_afresh = any(words[1] == "init" for block in found for words, _, _ in block.commands)
    furnish(tmp_path, None if starts_afresh else request.getfixturevalue("finished"))
    for block in found:
        if block.mark == "file":
            (tmp_path / block.argument).write_text(block.text, encoding="utf-8")
        elif block.mark == "output":
            assert [line for line in block.text.splitlines() if " ".join(line.split()) not in printed] == [], printed
        elif block.language == "python" and runs(block):
            assert (done := python("-c", block.text, cwd=tmp_path)).returncode == 0, done.stderr
        for words, target, status in block.commands if runs(block) else ():
            assert "--scheduler" not in words, "mark this block as text: the tests reach no cluster"
            done = (command if words[0] == "quakespan" else python)(*words[1:], cwd=tmp_path)
            assert done.returncode == status, (words, done.stdout, done.stderr)
            printed = " ".join(done.stdout.split())
            if target:
                (tmp_path / target).write_text(done.stdout, encoding="utf-8")
