"""The shipped cases each run whole. The validation's tests hold them to their published values."""

import pytest

from tests.support.helpers import CASES, motion

DETAILED = ["precast-girder", "haunched-box"]


@pytest.mark.long
def test_the_retrofit_mends_the_bridge(analyse):
    before, after = (analyse(CASES / f"retrofit-{when}.yaml").summary for when in ("before", "after"))
    failing = {check["id"] for check in before["checks"] if check["status"] == "fail"}
    assert failing >= {"shear", "splice-location", "support-length", "confinement"}
    assert after["status"] == "pass"
    assert not failing & {check["id"] for check in after["checks"] if check["status"] == "not-checked"}


@pytest.mark.long
@pytest.mark.parametrize("name", DETAILED)
def test_a_detailed_case_passes_with_every_check_made(analyse, name):
    path = CASES / f"{name}.yaml"
    assert len(path.read_text().splitlines()) < 120
    assert analyse(path).summary["verdict"] == "pass"


@pytest.mark.validation
@pytest.mark.parametrize("name", ["curved-two-frame", "isolated-box", "retrofit-before", "retrofit-after", *DETAILED])
def test_a_case_completes_under_a_real_pair(analyse, name):
    """Ravenna's is in `make bench`."""
    run = analyse(CASES / f"{name}.yaml", f"motions.records=[{motion(x='CLS000', y='CLS090')}]")
    assert run.summary["status"] != "incomplete"
    assert run.summary["history"][0]["status"] == "completed"
