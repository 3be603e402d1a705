"""Runs in which the checks of piles in groups and of a footing's steel pass, and fail."""

from tests.postproc.codes.test_every_check import SAND, VIOLENT, pier

FOOTING = {
    "bars": {"size": "36 mm", "spacing": "100 mm"},
    "top_bars": {"size": "32 mm", "spacing": "150 mm"},
    "stirrups": {"size": "20 mm", "spacing": "250 mm"},
    "piles": {"compression": "20 MN", "tension": "10 MN"},
}
GROUP = {
    "type": "piles", "soil": "ground", "section": "pile", "length": "25 m", "rows": 3, "per_row": 3, "spacing": "3 m",
    "cap": {"length": "8 m", "width": "8 m", "thickness": "2 m"},
}  # fmt: skip


def on_pile_group():
    description = pier(soils={"ground": {"layers": [{**SAND, "thickness": "40 m"}]}})
    own = description["sections"]["pier"]
    description["sections"]["pile"] = {**own, "diameter": "1 m", "bars": {**own["bars"], "count": 20}}
    description["supports"][0].update(foundation=GROUP, footing=FOOTING, weight="2 MN")
    return description


WEAK = (
    *VIOLENT, "sections.pile.diameter=0.6 m", "sections.pile.bars.count=6", "sections.pile.bars.size=16 mm",
    "supports.0.footing.top_bars={size: 6 mm, spacing: 400 mm}", "supports.0.footing.stirrups=null",
    "supports.0.foundation.cap.thickness=0.7 m",
)  # fmt: skip
RUNS = [(on_pile_group(), VIOLENT), (on_pile_group(), WEAK)]
