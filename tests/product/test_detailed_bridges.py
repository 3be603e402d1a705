"""Random bridges with the features of real drawings: they run, pass their audits, and check alike however written."""

from collections import Counter

import pytest

import quakespan
from quakespan.studies.run.runnable import require_runnable

from tests.product.test_random_bridges import run_description
from tests.product.test_symmetry import disagreements
from tests.support.features import FEATURES, detailed_bridge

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
