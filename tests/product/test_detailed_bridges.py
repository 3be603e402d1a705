"""Random bridges with the features of real drawings: they run, pass their audits, and check alike however written."""

from collections import Counter

import pytest

import quakespan
from quakespan.studies.run.runnable import require_runnable

from tests.product.test_random_bridges import run_description
from tests.product.test_symmetry import disagreements
from tests.support.features import FEATURES, bridge_with, detailed_bridge
from tests.support.symmetry import differences, mirrored

SEEDS = range(len(FEATURES))  # each feature leads one bridge
IN_LONG_TIER = (13, 41)


def tiered(seed):
    return pytest.param(seed, marks=pytest.mark.long if seed in IN_LONG_TIER else pytest.mark.validation)


@pytest.mark.long
def test_all_are_valid_and_every_feature_is_drawn(tmp_path):
    drawn = Counter()
    for seed in SEEDS:
        description, features = detailed_bridge(seed, tmp_path)
        require_runnable(quakespan.load(description))
        drawn.update(features)
    assert drawn.keys() == FEATURES.keys()


@pytest.mark.parametrize("seed", [tiered(seed) for seed in SEEDS])
def test_a_detailed_bridge_finishes_and_passes_its_audits(seed, workers, tmp_path):
    description, features = detailed_bridge(seed, tmp_path)
    summary = run_description(description, tmp_path, workers, with_report=seed % 10 == 3)
    assert summary["status"] != "incomplete", (features, summary["warnings"][0])


@pytest.mark.parametrize("seed", [pytest.param(seed, marks=pytest.mark.validation) for seed in SEEDS])
def test_a_detailed_bridge_checks_alike_however_it_is_written(seed, analyse, tmp_path):
    description, features = detailed_bridge(seed, tmp_path)
    assert disagreements({**description, "codes": "all"}, analyse) == [], features


@pytest.mark.long
def test_each_column_with_a_detail_is_checked_under_its_own_forces(analyse, tmp_path):
    """At a skew the two columns' moments differ by a fifth, and the mirror image exchanges them."""
    description = bridge_with("two_way_hinge", 55, tmp_path)
    assert description["supports"][1]["columns"]["count"] == 2
    summary, (other, mapping) = analyse(description).summary, mirrored(description)
    assert any(check["id"] == "flexure" and check["ratio"] for check in summary["checks"])
    assert differences(summary, analyse(other).summary, mapping) == []
