"""What NCHRP 12-49 asks of a suite of motions (5.4.4)."""

from quakespan.hazard.code_hazard import CodeHazard
from quakespan.hazard.suite_rules import OWN_LEVEL, OWN_RULE, SuiteRequirement

HAZARD = CodeHazard(suite=SuiteRequirement(OWN_RULE, motions=3, components=3, unconfirmed=OWN_LEVEL))
