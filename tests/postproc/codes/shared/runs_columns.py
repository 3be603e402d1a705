"""Bridges that `test_every_check.py` runs besides its own, so that each check of a detail passes and fails."""

from tests.postproc.codes.test_every_check import VIOLENT, pier

COLUMNS = "supports.0.columns"
DRAFT = "model.accuracy=draft"


def oblong(width, **bars):
    def section(own):
        shared = {key: value for key, value in own.items() if key != "diameter"}
        return {**shared, "type": "oblong", "width": width, "depth": "1.5 m", "bars": {**own["bars"], **bars}}

    return section


def tied(count):
    def section(own):
        ties = {**own["transverse"], "type": "tie", "cross_ties": {"longitudinal": count, "transverse": count}}
        shared = {key: value for key, value in own.items() if key != "diameter"}
        return {**shared, "type": "rectangular", "width": "1.5 m", "depth": "1.5 m", "transverse": ties}

    return section


def framed(section, throat, gap):
    """Two columns, on two-way hinges and under isolated flares."""
    description = pier(section)
    own, round_section = description["sections"]["pier"], pier()["sections"]["pier"]
    description["sections"] = {
        "pier": own,
        "flare": {**own, "width": "2.4 m"},
        "throat": {**round_section, "diameter": throat, "bars": {**round_section["bars"], "count": 12}},
    }
    description["supports"][0]["columns"].update(
        count=2,
        spacing="8 m",
        flare={"length": "2 m", "section": "flare", "gap": gap},
        two_way_hinge={"base": {"section": "throat", "gap": "50 mm"}},
    )
    return description


SOUND = (
    DRAFT, f"{COLUMNS}.height=16 m", f"{COLUMNS}.hoop_zones={{base: 8.5 m, between: {{spacing: 140 mm}}}}",
    f"{COLUMNS}.cutoffs=[{{height: 14 m, remaining: 48}}]", f"{COLUMNS}.splices=[{{height: 9 m, lap: 2.8 m}}]",
)  # fmt: skip
UNSOUND = (
    *VIOLENT, DRAFT, f"{COLUMNS}.hoop_zones={{base: 1 m, between: {{spacing: 450 mm}}}}",
    f"{COLUMNS}.cutoffs=[{{height: 2 m, remaining: 32}}]", f"{COLUMNS}.splices=[{{height: 0.2 m, lap: 0.4 m}}]",
)  # fmt: skip
RUNS = [
    (pier(oblong("2.2 m", count=64, size="25 mm", bundle=2, interlocking={"count": 4})), SOUND),
    (pier(oblong("2.4 m", count=64, size="40 mm", bundle=4)), UNSOUND),
    (framed(tied(8), "1.3 m", "150 mm"), (DRAFT, "sections.pier.bars.count=24", "sections.flare.bars.count=24")),
    (framed(tied(0), "0.7 m", "20 mm"), (*VIOLENT, DRAFT, "supports.0.weight=14 MN", f"{COLUMNS}.height=5 m")),
]
