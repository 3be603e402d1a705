"""The provisions of the isolation guide."""

from quakespan.postproc.codes.shared.aashto import VERTICAL_MOTION_IN_SPANS
from quakespan.postproc.codes.shared.clause import DEVICES, KNEE_STEEL, Clause, Outside, Value

CLAUSES: dict[str, Clause] = {
    **DEVICES,
    "spectrum": Value("3"),
    "analysis-method": Clause("7"),
    "mass-participation": Value("7.3"),
    "directional-combination": Value("2.1"),
    "capacity-protection": Value("6"),
    "restoring-force": Clause("12.2", unconfirmed_in_part="the form of the W/80 rule"),
    "bearing-displacement": Clause("7"),
    "isolator-stability": Clause(
        "12.3", unconfirmed="half the live load; no offset is added", unconfirmed_in_part="the buckling load of rubber"
    ),
    "isolator-rotation": Clause("12.4", unconfirmed="the seismic rotation, taken as 1.5 Δ/H"),
    "rubber-strain": Clause("14", unconfirmed="the formulas"),
    "service-load": Clause("12.1", unconfirmed="the rule"),
    "clearance": Clause("9", unconfirmed="the least values"),
    "connection-force": Clause("10"),
    "hold-down": Clause("12.3", unconfirmed="the rule"),
    "damper-stroke": Clause("7"),
    "flexure": Clause("6", unconfirmed="that essentially elastic means R = 1"),
    "time-history": Clause("7.4"),
    "hinge-strain": Clause("7.4"),
    KNEE_STEEL: Outside("6"),
    VERTICAL_MOTION_IN_SPANS: Outside("3"),
    "the study of a site near an active fault": Outside("3"),
    "the clearance at joints in an isolated deck": Outside("9"),
    "the testing of isolators": Outside("13"),
    "the shear, detailing and foundations of isolated piers, which their own code governs": Outside("6"),
    "the restoring force against static friction, and stability in the maximum earthquake": Outside("12.2, 12.3"),
}
