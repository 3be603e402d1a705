import csv
import json
import re
import shutil

import pytest

import quakespan
from quakespan.postproc.queries.results import open_response
from quakespan.postproc.report.page import render
from quakespan.postproc.verdict.summary import summarise

from tests.support.helpers import FT, IN, KIP, KIP_FT, KSI, LONE_PIER, described, motion

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
US = {"displacement": IN, "length": FT, "force": KIP, "moment": KIP_FT, "stress": KSI, "area": IN**2, "ratio": 1}
SCREEN = 800


@pytest.fixture(scope="module")
def visit():
    """With the network off. A request, or a word on the console, fails the module."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])
        page, trouble = browser.new_page(offline=True), []
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda request: request.is_navigation_request() or trouble.append(request.url))

        def open_page(path, width=1280):
            page.emulate_media(media="screen")
            page.set_viewport_size({"width": width, "height": SCREEN})
            page.goto(path.as_uri())
            assert not trouble
            return page

        yield open_page
        browser.close()
    assert not trouble


@pytest.fixture(scope="module")
def reports(finished, tmp_path_factory):
    """The starter as it passes; and under more codes, where it fails and leaves checks unmade."""
    response, path = open_response(finished), tmp_path_factory.mktemp("failing") / "report.html"
    summary = summarise(response, ["aashto-guide", "aashto-lrfd", "ec8"])
    path.write_text(render(response, summary), encoding="utf-8")
    assert summary["counts"]["fail"] and summary["counts"]["not-checked"]
    passing = json.loads((finished / "summary.json").read_text())
    return {"passing": (finished / "report.html", passing), "failing": (path, summary)}


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*\.?\d*(?<![,.])", text)]


def worst(checks):
    return max((check for check in checks if check["ratio"] is not None), key=lambda check: check["ratio"])


def bottom(page, selector):
    return page.locator(selector).evaluate("element => element.getBoundingClientRect().bottom")


@pytest.mark.parametrize("which", ["passing", "failing"])
def test_every_number_on_the_first_screen_is_the_summarys(visit, reports, which):
    path, summary = reports[which]
    page, checks, counts = visit(path), summary["checks"], summary["counts"]
    governing = worst(checks)
    assert bottom(page, "header") <= SCREEN
    assert page.inner_text("#verdict .word") == {"passing": "PASS, IN PART", "failing": "FAIL"}[which]
    assert summary["verdict"] == {"passing": "pass-in-part", "failing": "fail"}[which]  # one motion is no fit suite
    assert numbers(page.inner_text("#verdict .counts")) == [counts["pass"], counts["fail"], counts["not-checked"]]
    compared = page.inner_text(".governing p").rpartition(":")[2]
    size = US[governing["quantity"]]
    assert numbers(compared) == pytest.approx([governing["demand"] / size, governing["capacity"] / size], rel=6e-4)

    # In the order of the page, every ratio.
    groups = [[c for c in checks if c["code"] == code] for code in summary["codes"] if len(summary["codes"]) > 1]
    groups += [[c for c in checks if c["support"] == name] for name in summary["supports"]]
    ratios = [governing["ratio"], *(worst(own)["ratio"] for own in groups if any(c["ratio"] for c in own))]
    failing = [c for c in checks if c["status"] == "fail" and c["id"] != governing["id"]]
    by_id = [worst([c for c in failing if c["id"] == id])["ratio"] for id in {c["id"] for c in failing}]
    ratios += sorted(by_id, reverse=True)[:3]

    # Whatever else holds a digit is the summary's own text, a code's title, or a line of the description.
    text = page.inner_text("header").replace(compared, "").replace(page.inner_text("#verdict .counts"), "")
    text = re.sub(r"line \d+|and \d+ more like it", "", text.replace(page.inner_text("h1 + p"), ""))
    quoted = [*summary["warnings"], *summary["assumptions"], *summary["outside_scope"], *summary["supports"]]
    quoted += [check[key] for check in checks for key in ("advice", "note", "component", "code", "clause")]
    for words in sorted(set(quoted) - {""}, key=len, reverse=True):
        text = re.sub(rf"(?<![\d.]){re.escape(words)}(?!\d)", "", text)
    assert numbers(text) == pytest.approx(ratios, abs=5e-4)


def test_the_first_screen_says_what_was_assumed_and_left_out(visit, reports):
    path, summary = reports["failing"]
    text = visit(path).inner_text("header")
    unconfirmed = {check["id"] for check in summary["checks"] if check["unconfirmed"]}
    said = [summary["assumptions"][0], summary["warnings"][0], "give site.ec8", min(unconfirmed)]
    said.append(summary["outside_scope"][0][1:30])  # its first letter is made a capital
    assert [words for words in [*said, worst(summary["checks"])["advice"]] if words not in text] == []


def test_a_hundred_troubles_leave_the_first_screen_whole_and_none_is_lost(visit, reports, finished, tmp_path):
    summary = reports["failing"][1]
    warnings = [f"Response history under record {n} did not finish: no convergence at {n} s." for n in range(100)]
    warnings += [
        f"Collapse under motion {n}: Bent 2 lost its strength. Its peaks are those reached." for n in range(99)
    ]
    many = {**summary, "status": "incomplete", "warnings": warnings, "assumptions": summary["assumptions"] * 9}
    (tmp_path / "many.html").write_text(render(open_response(finished), many), encoding="utf-8")
    page = visit(tmp_path / "many.html")
    assert bottom(page, "header") <= SCREEN
    assert all(words in page.inner_text("header") for words in ("INCOMPLETE", warnings[0], warnings[100], "and more"))
    assert set(warnings) <= set(page.locator("main li").all_text_contents())


@pytest.mark.parametrize("width", [1280, 400])
def test_nothing_overflows(visit, reports, width):
    page = visit(reports["failing"][0], width)
    page.check("[name=open]")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    spilt = """() => [...document.querySelectorAll("svg[role=img] text")].filter((text) => {
        const [inner, outer] = [text, text.closest("svg")].map((each) => each.getBoundingClientRect());
        const beyond = Math.max(outer.left - inner.left, inner.right - outer.right, inner.bottom - outer.bottom);
        return inner.width && beyond > 2;
    }).map((text) => text.textContent)"""
    assert page.evaluate(spilt) == []
    if width > 1000:  # on a phone, a wide table scrolls by itself
        assert page.evaluate("[...document.querySelectorAll('.scroll')].every((e) => e.scrollWidth <= e.clientWidth)")


def test_the_report_holds_each_kind_of_figure_and_its_links_lead_somewhere(visit, reports):
    page = visit(reports["failing"][0])
    titles = page.eval_on_selector_all("svg[aria-label]", "all => all.map((svg) => svg.ariaLabel).join('|')")
    kinds = ("Elevation", "Plan", "End view", "Section", "Acceleration spectrum", "Mode ", "Moment-curvature")
    kinds += (
        "Interaction",
        "Pushover of the bents",
        "Pushover of the bridge",
        "Capacity and",
        "Ground",
        "Hinge",
        "Gap",
    )
    assert [kind for kind in kinds if kind not in titles] == []
    assert page.evaluate("[...document.links].filter((a) => !document.querySelector(a.hash)).length") == 0
    assert page.locator("nav li").all_text_contents() == page.locator("h2").all_text_contents()
    assert "The codes side by side" in page.locator("h2").all_text_contents()


def test_checks_sort_filter_and_open(visit, reports):
    path, summary = reports["failing"]
    page, checks = visit(path), [check for check in summary["checks"] if check["status"] != "not-applicable"]

    def column(index):
        cells = "all => all.filter((cell) => cell.offsetParent).map((cell) => cell.textContent)"
        return page.eval_on_selector_all(f".check .head td:nth-child({index})", cells)

    ratios = sorted((check["ratio"] for check in checks if check["ratio"] is not None), reverse=True)
    assert len(column(1)) == len(checks) and numbers(column(6)[0]) == pytest.approx(ratios[:1], abs=5e-4)
    page.click("th button:text('Check')")
    assert [id.rstrip("*") for id in column(1)] == sorted(check["id"] for check in checks)
    page.click("th button:text('Ratio')")
    assert numbers(" ".join(column(6))) == pytest.approx([ratio for ratio in ratios if ratio], abs=1e-3)

    page.select_option("[name=status]", "fail")
    assert column(7) == ["fail"] * summary["counts"]["fail"]
    page.select_option("[name=status]", "")
    page.select_option("[name=support]", "Bent 3")
    page.select_option("[name=code]", "aashto-guide")
    page.fill("[name=text]", "P-delta transverse")
    wanted = ("aashto-guide", "p-delta", "Bent 3", "transverse")
    (check,) = (c for c in checks if (c["code"], c["id"], c["component"], c["direction"]) == wanted)
    assert column(3) == ["Bent 3, transverse"] and page.inner_text("output") == f"1 of {len(checks)}"
    row = page.locator(".check:not(.filtered)")
    assert check["worked"] not in row.inner_text()
    row.locator("button").press("Enter")
    assert all(check[key] in row.inner_text() for key in ("clause", "formula", "worked"))

    page.click(".governing a")  # which the filters had hidden
    assert worst(checks)["advice"] in page.inner_text("#check-1") and len(column(1)) == len(checks)


def test_print_shows_every_check_and_cuts_no_figure_or_row(visit, reports):
    """Columns the size of a page are broken by the same rules as pages, and their pieces can be counted."""
    path, summary = reports["failing"]
    page = visit(path, 700)
    page.select_option("[name=status]", "fail")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 700
    text = page.inner_text("main")
    assert all(" ".join(item["worked"].split()) in text for item in summary["checks"] + summary["steps"])
    page.add_style_tag(content="html { columns: 696px; column-fill: auto; height: 1009px; }")  # A4, less its margins
    pieces = "all => all.map((each) => [each.getClientRects().length, each.getBoundingClientRect().left])"
    counts, lefts = zip(*page.eval_on_selector_all("figure, tbody tr, .check", pieces), strict=True)
    assert max(counts) == 1 and max(lefts) > 10 * 700


def test_names_stay_text_in_the_page_the_table_and_the_archive(visit, tmp_path):
    name = "=1+1 <img src=x onerror=alert(1)> \"'$\\frac$ 桥/%2F"
    description = described(LONE_PIER, name=name, motions={"records": [motion(name=name)]})
    description["supports"][0]["name"] = description["supports"][0]["columns"]["section"] = name
    description["sections"] = {name: description["sections"]["pier"]}
    results = quakespan.run(description, tmp_path, workers=1)
    assert list(results.summary["history"][0]["peak"]) == [name]
    page = visit(tmp_path / "report.html")
    assert (page.locator("h1").inner_text(), page.locator("img").count()) == (name, 0)
    page.select_option("[name=support]", name)
    assert page.locator(".filtered").count() == 0 and "<img" not in results._repr_html_()
    rows = list(csv.DictReader((tmp_path / "checks.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == len(results.summary["checks"])
    assert all(row["component"].startswith(f"'{name}") for row in rows)


def test_the_report_states_each_audits_worst_residual(visit, reports):
    path, summary = reports["passing"]
    rows = visit(path).locator("#audit-table tbody tr").all_inner_texts()
    assert len(rows) == len(summary["audit"]) >= 3
    for row, audit in zip(rows, summary["audit"], strict=True):
        assert audit["audit"] in row and audit["analysis"] in row and audit["worst"] <= audit["limit"]
