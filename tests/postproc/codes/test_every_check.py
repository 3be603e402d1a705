"""Every check of every code is seen both to pass and to fail, through the whole product.

`RUNS` here exercises the shared checks. A code whose checks need other bridges, or site keys of its own, lists them
as `RUNS` in `runs.py` in its folder of tests: pairs of a description and a tuple of `--set` edits. The shared
checks of further features have theirs in `shared/runs_*.py`.
"""

from importlib import import_module
from pathlib import Path

import pytest

from quakespan.postproc.codes import CODES
from quakespan.postproc.codes.coverage import coverage
from quakespan.postproc.codes.shared.clause import Clause

from tests.support.helpers import CASES, LONE_PIER, ROOT, described, motion
from tests.support.short_motions import short_motions

FRAMES = ROOT / "tests" / "descriptions" / "two-frames.yaml"
SITE = described(FRAMES)["site"]
BENT, END, BARS, HOOPS = "defaults.bent", "defaults.abutment", "sections.pier.bars", "sections.pier.transverse"
VIOLENT = (
    "site.pga=0.9", "site.ss=4", "site.s1=3", "site.ec8.ag=1.2", "site.ntc.ag=1.2", "site.china.a=0.4",
    "site.china.ci_e1=1.5", "site.china.ci_e2=2", "site.china.tg=0.9 s", "site.japan={ground: III, cz: 1.2}",
)  # fmt: skip
FLIMSY = (
    *VIOLENT,
    f"{END}.seat=100 mm", f"{END}.bearings.capacity=5 mm", f"{END}.dampers.stroke=5 mm", f"{END}.longitudinal.gap=5 mm",
    f"{END}.transverse.shear_keys.strength=1 MN", f"{END}.resistance.piles=1 MN", f"{END}.wall.bars.size=6 mm",
    f"{END}.wall.kh=0.3", f"{END}.connection_strength={{longitudinal: 1 kN, transverse: 1 kN, uplift: 1 kN}}",
    f"{BENT}.cap.width=0.5 m", f"{BENT}.cap.top_bars.count=2", f"{BENT}.cap.stirrups.size=6 mm",
    f"{BENT}.cap.joint.vertical=1 mm^2",
    f"{BENT}.deck_strength={{hogging: 1 MN-m, sagging: 1 MN-m, mild_steel: 1 MN-m}}",
    f"{BENT}.footing={{length: 2 m, width: 2 m, thickness: 0.3 m, bearing_capacity: 3 MPa, friction: 0.05, "
    "bars: {size: 6 mm, spacing: 300 mm}}",
    f"{BENT}.columns.anchorage={{cap: 0.3 m, footing: 0.3 m}}", "supports.4.footing.piles.compression=1 kN",
    "supports.4.footing.length=8 m", "supports.4.footing.width=8 m",
    "supports.1.columns={height: 4 m}", "deck.depth=3 m", "deck.spans.2.hinge.restrainers={count: 1, length: 1 m}",
    "deck.spans.2.hinge.connection_strength.uplift=1 kN", "sections.column.bars.size=50 mm",
    "criteria.method=uniform-load", "criteria.importance=critical", "site.fault_distance=5 km",
    "site.vertical_ratio=0.67",
)  # fmt: skip
SAND = {"type": "sand", "unit_weight": "19 kN/m^3", "friction_angle": "35 deg"}
SOIL = {
    "layers": [{**SAND, "thickness": f"{size} m", "spt": blows} for size, blows in ((8, 30), (6, 6), (30, 50))],
    "water_table": "8 m",
    "spreading": {"displacement": "20 mm"},
}
ISOLATORS = {
    "type": "lead-rubber", "count": 4, "qd": "60 kN", "kd": "2 MN/m", "capacity": "1 m",
    "rubber": {"diameter": "1 m", "layers": 25, "layer_thickness": "12 mm", "shear_modulus": "0.7 MPa"},
    "rating": {"axial": "20 MN", "displaced_axial": "20 MN", "displaced_at": "1 m", "rotation": "3 deg"},
    "service": {"live_load": "300 kN", "lateral": "20 kN", "rotation": "0.1 deg"},
}  # fmt: skip


def pier(section=None, **changes):
    description = described(LONE_PIER, site=SITE, codes="all", motions={}, **changes)
    description["materials"]["plate"] = {"type": "steel", "fy": "345 MPa"}
    own = description["sections"]["pier"]
    own["transverse"].update(size="25 mm", spacing="80 mm")
    description["sections"] = {
        "pier": section(own) if section else own,
        "shaft": {**own, "diameter": "2.8 m", "bars": {**own["bars"], "count": 120}},
    }
    return description


def wall(own):
    ties = {**own["transverse"], "type": "tie", "legs": {"longitudinal": 12, "transverse": 4}}
    return {
        **{k: v for k, v in own.items() if k != "diameter"},
        "type": "wall",
        "width": "5 m",
        "thickness": "1.2 m",
        "transverse": ties,
    }


def tube(_):
    return {"type": "steel-tube", "diameter": "2 m", "thickness": "90 mm", "steel": "plate"}


def isolated():
    description = described(FRAMES)
    description["deck"]["spans"], description["supports"] = (
        ["30 m", "30 m"],
        [{"type": t} for t in ("abutment", "bent", "abutment")],
    )
    description["defaults"]["bent"].update(
        bearings=dict(ISOLATORS), connection_strength=description["defaults"]["abutment"]["connection_strength"]
    )
    description["defaults"]["bent"]["cap"].update(depth="2.1 m", weight="900 kN")
    cables = {"count": 1, "length": "30 m", "slack": "600 mm"}
    description["defaults"]["abutment"].update(bearings=dict(ISOLATORS), transverse="free", restrainers=cables)
    return {**description, "codes": ["aashto-isolation", "nchrp-12-49"]}


def shaken(scale):
    return f"motions.records={[motion(x='PUL164', y='PUL254', scale=scale)]}", "model.accuracy=draft"


IN_SOIL = ("supports.0.foundation={type: shaft, soil: ground, length: 24 m, section: shaft}", "site.magnitude=7")
LAPPED = f"{BARS}.lap=1 m"
EXISTING = "criteria={importance: essential, existing: true}"
UNMAPPED = ("site.pga=null", "site.ss=null", "site.s1=null", "site.as=0.4", "site.sds=1", "site.sd1=0.6")
JACKETED = (LAPPED, "sections.pier.jacket={type: steel, thickness: 20 mm, steel: plate}", "supports.0.weight=1 MN")
BARE = (LAPPED, f"{BARS}.count=8", f"{HOOPS}.size=6 mm", f"{HOOPS}.spacing=400 mm")
SLENDER = ("sections.pier.thickness=40 mm", "supports.0.columns.height=30 m", "supports.0.weight=28 MN")
THIN_SHAFT = ("sections.shaft.diameter=1.9 m", "sections.shaft.bars.count=30")
TALL_BENT = ("sections.column.transverse.spacing=14 in", "supports.2.columns.height=45 ft")
POORLY_ISOLATED = (
    f"{END}.restrainers.slack=0", f"{END}.restrainers.length=1 m", f"{END}.longitudinal.gap=5 mm",
    f"{END}.dampers.stroke=5 mm", f"{END}.connection_strength={{longitudinal: 1 kN, transverse: 1 kN, uplift: 1 kN}}",
    f"{BENT}.transverse=fixed", "sections.column.diameter=1 m", "sections.column.transverse.size=6 mm",
    f"{BENT}.bearings.kd=0.1 MN/m", f"{BENT}.bearings.capacity=5 mm", f"{BENT}.bearings.rating.rotation=0.1 deg",
    f"{BENT}.bearings.service.lateral=1 MN",
)  # fmt: skip
NEAR_FAULT = "site.fault_distance=5 km"
STUDIED = (*UNMAPPED, NEAR_FAULT, "criteria.site_specific=true", "site.a=0.4", "site.soil_profile=II")
RUNS = [
    (FRAMES, ()),
    (FRAMES, FLIMSY),
    (pier(), (*VIOLENT, *shaken(1), *BARE, "supports.0.weight=15 MN", "supports.0.columns.height=25 m", EXISTING)),
    (
        pier(),
        (*VIOLENT, f"{HOOPS}.size=8 mm", f"{HOOPS}.spacing=300 mm", "supports.0.weight=55 MN", "criteria.procedure=C"),
    ),
    (pier(), (*VIOLENT, *BARE, EXISTING, "codes=[ntc-2008]")),
    (pier(), (*shaken(3), f"{HOOPS}.size=8 mm")),
    (CASES / "four-span-box.yaml", ("codes=[aashto-guide, caltrans-sdc]", *TALL_BENT)),
    (pier(wall), ()),
    (pier(wall), (*VIOLENT, f"{HOOPS}.size=6 mm")),
    (pier(tube), ()),
    (pier(tube), (*SLENDER, "model.p_delta=false")),
    (pier(soils={"ground": SOIL}), IN_SOIL),
    (pier(soils={"ground": SOIL}), (*IN_SOIL, *THIN_SHAFT, "soils.ground.spreading.displacement=2 m")),
    (isolated(), ("site.vertical_ratio=2", "site.ss=2", f"{BENT}.bearings.kd=0.2 MN/m", f"{END}.bearings.kd=0.2 MN/m")),
    (isolated(), (*VIOLENT, *shaken(2), *POORLY_ISOLATED)),
]


def runs_of_each_code():
    files = sorted(Path(__file__).parent.glob("*/runs*.py"))
    return [run for file in files for run in import_module(f"{__package__}.{file.parent.name}.{file.stem}").RUNS]


@pytest.fixture(scope="module")
def checks(analyse, tmp_path_factory):
    def fit_suite(count):
        return f"motions={short_motions(tmp_path_factory.mktemp('records'), count)}", "model.accuracy=draft"

    runs = [
        *RUNS,
        *runs_of_each_code(),
        (pier(), (*fit_suite(7), *JACKETED, EXISTING, *STUDIED)),
        (isolated(), fit_suite(3)),
    ]
    return [check for description, edits in runs for check in analyse(description, *edits).summary["checks"]]


@pytest.mark.long
def test_each_check_passes_somewhere_and_fails_somewhere(checks):
    """And each has its clause and its numbers, and each failure its advice."""
    listed = {
        (code, id)
        for code, rules in CODES.items()
        for id, clause in rules.clauses.items()
        if type(clause) is Clause or getattr(clause, "checked_where", "")
    }
    seen = {(check["code"], check["id"], check["status"]) for check in checks}
    assert sorted((*key, status) for key in listed for status in ("pass", "fail") if (*key, status) not in seen) == []
    for check in (each for each in checks if each["ratio"] is not None):
        assert check["clause"] and check["formula"] and check["worked"], check
        assert bool(check["advice"]) == bool(check["governing_input"]) == (check["status"] == "fail"), check
        if (clause := check["code"] in CODES and CODES[check["code"]].clauses[check["id"]]) is not False:
            assert (
                bool(clause.unconfirmed)
                <= check["unconfirmed"]
                <= bool(clause.unconfirmed or clause.unconfirmed_in_part)
            ), check


def test_the_manuals_table_is_that_of_the_codes():
    assert (ROOT / "docs" / "coverage.md").read_text() == coverage()
