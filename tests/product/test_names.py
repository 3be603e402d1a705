"""Users' text stays text in every output. The oracle is the same bridge under plain names."""

import ast
import csv
import io
import json
import math
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import h5py
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

import quakespan
from quakespan.archive.reader import Archive
from quakespan.generator.text import comment
from quakespan.postproc.view.page import render
from quakespan.studies.run.pipeline import carry_out, prepare

from tests.postproc.view.test_view import choose, needs_chromium, opened
from tests.support.helpers import LONE_PIER, ROOT, command, described, last_json, python, write_at2

PIECES = [
    "=1+1", "@SUM(1)", "<img src=x onerror=alert(1)>", "</script><!--", "&amp;", "'\"", '"""', "`id`", "../", "/", "\\",
    "%2F", "$\\frac$", "${x}", "[exit 9]", "[/bold]", "{", "}}", "{{ 7*7 }}", "%s", ";#", ",", ":*?|", "coding: rot13",
    "桥", "جسر", "Мост", "e\u0301", "🌉", "\u2028", " ", ".", "_", "CON",
]  # fmt: skip
BREAKS = ["\n", "\r\n", "\t", "\\\n", "\x1b[2J", "\x85"]  # only the bridge's own name may hold these
LETTERS = st.characters(exclude_categories=("Cc", "Cs"))
NAMES = st.lists(st.sampled_from(PIECES) | st.text(LETTERS, max_size=3), min_size=1, max_size=6).map("".join)
NAMES = NAMES.filter(str.strip)
TITLES = st.lists(NAMES | st.sampled_from(BREAKS), min_size=1, max_size=4).map("".join)
EVERYTHING = "".join(PIECES)
ROLES = ("start", "bent", "end", "section", "concrete", "steel", "motion")


def cast(title, *names):
    """A name for each role, made distinct by its end, since its start is what a spreadsheet reads."""
    return {"title": title, **{role: f"{names[n % len(names)]}{n}" + "\\" * (n % 2) for n, role in enumerate(ROLES)}}


PLAIN = {role: role for role in ("title", *ROLES)}
WORST = cast("=" + "".join(BREAKS) + EVERYTHING, EVERYTHING)


def tiny_bridge(names, folder, *, deck=True):
    """A pier with too few hoops, so that its names reach the advice too, under half a second of shaking."""
    pier = described(LONE_PIER)
    section, (bent,) = pier["sections"]["pier"], pier["supports"]
    section["concrete"], section["transverse"]["spacing"] = names["concrete"], "300 mm"
    section["bars"]["steel"] = section["transverse"]["steel"] = names["steel"]
    bent["name"], bent["columns"]["section"] = names["bent"], names["section"]
    record = write_at2(folder / "pulse.AT2", 0.02, [math.sin(n / 4) for n in range(26)])
    description = {
        **pier,
        "name": names["title"],
        "materials": dict(zip((names["concrete"], names["steel"]), pier["materials"].values(), strict=True)),
        "sections": {names["section"]: section},
        "motions": {"records": [{"name": names["motion"], "longitudinal": record, "transverse": record}]},
        "model": {"accuracy": "draft"},
    }
    if deck:
        del bent["weight"]
        start, end = ({"type": "abutment", "name": names[role], "seat": "1 m"} for role in ("start", "end"))
        sizes = {"width": "8 m", "depth": "1 m", "shape": {"type": "slab"}, "superimposed": "20 kN/m"}
        description.update(
            supports=[start, bent, end], deck={"spans": ["20 m"] * 2, "concrete": names["concrete"], **sizes}
        )
    return description


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.heading = [], set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.heading = self.heading or (data if self.tags[-1:] == ["h1"] else "")


def visible(text):
    return "".join(letter for letter in text if letter.isprintable() and not letter.isspace())


def assert_page_is_whole(text, title):
    page = Page(text)
    assert "img" not in page.tags and "onerror" not in page.attributes and visible(page.heading) == visible(title)
    assert page.tags.count("script") == text.count("</script>") and "table" in page.tags


def assert_table_is_inert(path):
    rows = list(csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline="")))
    assert len({len(row) for row in rows}) == 1, path.name
    assert not [cell for row in rows for cell in row if re.match(r"\s*[=@]", cell)], path.name


def assert_files_are_plain(folder):
    paths = [path.relative_to(folder).as_posix() for path in folder.rglob("*")]
    assert all(re.fullmatch(r"[\w./-]{1,200}", path) and ".." not in path.split("/") for path in paths), paths
    assert len({path.lower() for path in paths}) == len(paths)


def assert_outputs_are_whole(out, names, plain):
    summary = json.loads((out / "summary.json").read_text(encoding="utf-8"))
    assert summary["name"] == names["title"] and summary["history"][0]["motion"] == names["motion"]
    assert names["bent"] in summary["supports"] and summary["modes"] == plain["modes"]
    assert [(c["id"], c["ratio"]) for c in summary["checks"]] == [(c["id"], c["ratio"]) for c in plain["checks"]]
    assert list(summary["history"][0]["peak"].values()) == list(plain["history"][0]["peak"].values())
    with h5py.File(out / "results.h5") as file:
        assert (len(file["history"]), len(file["pushover/bents"])) == (1, 1)
        assert len(file["gravity/supports"]) == len(summary["supports"])
    assert_page_is_whole((out / "report.html").read_text(encoding="utf-8"), names["title"])
    assert_table_is_inert(out / "checks.csv")
    assert_files_are_plain(out)
    for deck in (out / "decks").glob("*.py"):
        ast.parse(deck.read_bytes())
    periods = [mode["period"] for mode in plain["modes"]]
    assert last_json(python(out / "decks" / "modal.py"))["periods"] == pytest.approx(periods, rel=1e-8)
    if shutil.which("tclsh"):
        assert run_tcl(out / "decks" / "modal.tcl")["periods"] == pytest.approx(periods, rel=1e-6)


def run_tcl(deck):
    return last_json(python(ROOT / "tests" / "support" / "tcl_engine.py", deck))["answer"]


@pytest.mark.skipif(not shutil.which("tclsh"), reason="tclsh is not installed")
@given(st.lists(TITLES, min_size=10, max_size=10))
@settings(max_examples=5)
def test_a_comment_stays_a_comment(texts):
    lines = [f"# {comment(text)}" for text in texts]
    assert ast.parse("\n".join(lines).encode()).body == []
    script = "proc body {} {\n" + "".join(f"incr n  ;{line}\n" for line in lines) + "puts $n}\nbody\n"
    assert subprocess.run(["tclsh"], input=script.encode(), capture_output=True).stdout == b"10\n"


def test_a_line_break_in_a_supports_name_is_refused(tmp_path):
    with pytest.raises(quakespan.InputError, match="one line of text"):
        quakespan.load(tiny_bridge({**PLAIN, "bent": "two\nlines"}, tmp_path))


def test_the_worst_names_pass_through_a_run(analyse, workers, tmp_path):
    plain = analyse(tiny_bridge(PLAIN, tmp_path, deck=False)).summary
    carry_out(prepare(quakespan.load(tiny_bridge(WORST, tmp_path, deck=False)), None), tmp_path / "out", workers)
    assert_outputs_are_whole(tmp_path / "out", WORST, plain)
    page = render(Archive(tmp_path / "out" / "results.h5"))
    assert "<img src=x" not in page and "</script><!--" not in page


@pytest.fixture(scope="module")
def plain(analyse, tmp_path_factory):
    return analyse(tiny_bridge(PLAIN, tmp_path_factory.mktemp("plain"))).summary


def assert_terminal_is_calm(done, status=0):
    assert done.returncode == status, done.stderr
    assert not re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", done.stdout + done.stderr), done.stdout + done.stderr
    assert "Warning: Glyph" not in done.stderr


@needs_chromium
@pytest.mark.validation
@given(st.builds(cast, TITLES, NAMES, NAMES, NAMES))
@example(WORST)
@settings(max_examples=4, phases=[Phase.explicit, Phase.generate])
def test_awkward_names_pass_through_every_output(plain, tmp_path_factory, names):
    folder = tmp_path_factory.mktemp("names")
    (folder / "b.json").write_text(json.dumps(tiny_bridge(names, folder)))
    assert_terminal_is_calm(done := command("run", "b.json", "-o", "out", "-j", "1", cwd=folder), 1)
    assert visible(names["title"])[:12] in visible(done.stdout)
    assert_outputs_are_whole(out := folder / "out", names, plain)
    for words in (["view", "out"], ["export", "out", f"--motion={names['motion']}"], ["compare", "out", "out"]):
        assert_terminal_is_calm(command(*words, cwd=folder))
    assert_terminal_is_calm(command("section", "b.json", "--", names["section"], cwd=folder))
    assert_terminal_is_calm(command("run", "b.json", "--set", "supports.none.skew=0", cwd=folder), 2)
    assert {path.name for path in folder.iterdir()} == {"b.json", "pulse.AT2", "out"}
    assert_files_are_plain(out)
    for table in (out / "export").glob("*.csv"):
        assert_table_is_inert(table)
    figures = [ElementTree.parse(path) for path in (out / "export").glob("*.svg")]
    assert figures and not [node for tree in figures for node in tree.iter() if re.search("img|script$", node.tag)]
    assert "img" not in Page(quakespan.open(out)._repr_html_()).tags

    (history,) = (out / "decks").glob("history*.py")
    supports = [names[role] for role in ROLES[:3]]
    assert list(last_json(python(history))["peak"]) == supports
    if shutil.which("tclsh"):
        assert list(run_tcl(history.with_suffix(".tcl"))["peak"]) == supports
    with opened(out / "view.html") as page:
        choose(page, "History under")
        assert page.locator("img").count() == 0 and visible(page.text_content("h1")) == visible(names["title"])
        assert page.locator("#focus option").all_text_contents()[1:] == supports
        assert visible(page.text_content(".annotation-text")) == visible(names["start"][:24])
        assert page.evaluate("document.documentElement.scrollWidth") <= 640
    with opened(out / "report.html", ready="h1") as page:
        assert page.locator("img").count() == 0 and page.evaluate("document.documentElement.scrollWidth") <= 640


@pytest.mark.validation
def test_the_worst_names_pass_through_fragility_and_a_sweep(tmp_path):
    description = tiny_bridge(WORST, tmp_path)
    (record,) = description["motions"]["records"]
    description["motions"]["records"] += [{**record, "name": f"{EVERYTHING}{n}", "transverse": None} for n in "ab"]
    (tmp_path / "b.json").write_text(json.dumps(description))
    fragility = ("fragility", "b.json", "--method", "stripes", "--levels", "0.3,2", "-o", "curves")
    assert_terminal_is_calm(command(*fragility, "-j", "1", cwd=tmp_path))
    assert_page_is_whole((tmp_path / "curves" / "report.html").read_text(encoding="utf-8"), WORST["title"])
    assert_terminal_is_calm(command("view", "curves", cwd=tmp_path))
    sweep = ("run", "b.json", "--only", "modal", "--sweep", "name==1+1,../a/$b", "-o", "swept")
    assert_terminal_is_calm(command(*sweep, "-j", "1", cwd=tmp_path), 1)
    assert {path.name for path in tmp_path.iterdir()} == {"b.json", "pulse.AT2", "curves", "swept"}
    for folder in (tmp_path / "curves", tmp_path / "swept"):
        assert_files_are_plain(folder)
        for table in folder.rglob("*.csv"):
            assert_table_is_inert(table)
