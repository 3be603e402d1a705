"""The Handbook's examples of displacement-based design, as the tests use them."""

import quakespan
from quakespan.studies.design.ddbd import design_document

from tests.support.helpers import CASES

PIER, BRIDGE = CASES / "ddbd-pier.yaml", CASES / "ddbd-bridge.yaml"
PULSE = "site.velocity_pulse=true"


def designed(description, *overrides):
    return design_document(quakespan.load(description, overrides=overrides))


def row(record, key):
    return [support[key] for support in record["supports"].values() if key in support]
