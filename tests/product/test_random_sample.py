"""A dozen of the random bridges, for the long tier. `make validate` runs all 200."""

import pytest

from tests.product.test_random_bridges import run_seed


@pytest.mark.long
@pytest.mark.parametrize("seed", range(0, 200, 17))
def test_a_random_bridge_finishes(seed, workers, tmp_path):
    summary = run_seed(seed, tmp_path, workers)
    assert summary["status"] != "incomplete", summary["warnings"][0]
