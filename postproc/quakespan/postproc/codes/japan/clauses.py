"""The provisions of Japan's specifications. B stands for a bridge of Type B."""

from quakespan.postproc.codes.shared.clause import DEVICE_FORCES, Clause, Outside, Value

_INELASTIC = "that the movement is the piers' inelastic μr δy"

CLAUSES: dict[str, Clause] = {
    **DEVICE_FORCES,
    "damper-stroke": Clause("device rating", unconfirmed=_INELASTIC),
    "spectrum": Value("4.3"),
    "regularity": Value("5.6", unconfirmed="the limits, which are AASHTO's"),
    "analysis-method": Clause("5.6", unconfirmed="the limits of regularity; none is set on height or period"),
    "mass-participation": Value("7.3"),
    "directional-combination": Value("6.2", unconfirmed="the rule, which is AASHTO's"),
    "flexure": Clause("6.4.6, 10.2", unconfirmed="the floor of 0.4 cZ, and the concrete's shear, of later editions"),
    "shear": Value("10.5", text="within flexure: it decides how the pier fails, and caps Pa"),
    "confinement": Value("10.4", text="within flexure: the hoops set the concrete's curve, and so μa"),
    "residual-displacement": Clause("6.4.6", "B", "cR = 0.6"),
    "capacity-protection": Value("6.4.7"),
    "transverse-spacing": Clause("10.6"),
    "footing-overturning": Clause("6.4.7", unconfirmed="the formula, which is AASHTO's"),
    "footing-sliding": Clause("6.4.7", unconfirmed="the rule, which is AASHTO's"),
    "pile-force": Clause("6.4.7", unconfirmed="the method, which is AASHTO's"),
    "support-length": Clause("16.2", unconfirmed=_INELASTIC),
    "clearance": Clause("14.4.1", unconfirmed=_INELASTIC),
    "connection-force": Clause("15.2", unconfirmed="the force"),
    "restrainer": Clause("16.3", unconfirmed=f"the force, and {_INELASTIC}"),
    "hold-down": Clause("15.2"),
    "bearing-displacement": Clause("15.3", unconfirmed=_INELASTIC),
    "time-history": Clause("7.4"),
    "hinge-strain": Clause("7.4"),
    "Japan's allowable stresses at Level 1": Outside("6.3"),
    "Japan's rules for liquefaction and ground flow": Outside("8"),
    "the strength of caps, footings and abutments in Japan": Outside("12, 13"),
    "Japan's cross ties, bar cut-offs, and rules for isolation, jackets and steel piers": Outside("9, 10.6, 11"),
    "the joints of Japan's framed piers, knee joints among them": Outside("10.8"),
    "the pushover of framed piers, which are taken column by column": Outside("10.8"),
}
