"""What the Guide asks of a suite of motions. Its spectrum is the AASHTO one, in `quakespan.hazard.spectra`."""

from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.suite_rules import OWN_RULE, UNSOURCED_SUITE, SuiteRequirement

HAZARD = CodeHazard(suite=SuiteRequirement(OWN_RULE, motions=3, components=3, unconfirmed=UNSOURCED_SUITE))
