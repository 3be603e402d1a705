"""The seismic provisions of AASHTO LRFD, with the zones that they apply in."""

from quakespan.postproc.codes.shared.aashto import VERTICAL_MOTION_IN_SPANS
from quakespan.postproc.codes.shared.clause import DEVICES, KNEE_STEEL, Clause, Outside, Value

CLAUSES: dict[str, Clause] = {
    **DEVICES,
    "site-factors": Value("3.10.3"),
    "spectrum": Value("3.10.4"),
    "site-specific": Clause("3.10.2.2", unconfirmed_in_part="class F"),
    "design-category": Value("3.10.6"),
    "regularity": Value("4.7.4.3.1", unconfirmed="the limits, but for four spans"),
    "analysis-method": Clause("4.7.4.3.1", unconfirmed="most of the table"),
    "mass-participation": Value("4.7.4.3.3"),
    "load-combination": Value(
        "3.4.1", unconfirmed="the factors", text="dead load and the earthquake at 1.0, and no live load"
    ),
    "directional-combination": Value("3.10.8"),
    "r-factor": Value(
        "3.10.7.1", unconfirmed_in_part="isolated bridges, which take 1.5 where half the usual R may be allowed"
    ),
    "displacement-magnification": Value("4.7.4.5", text="Rd = (1 − 1/R) 1.25 Ts/T + 1/R ≥ 1"),
    "flexure": Clause("5.10.11.4.1b", "234"),
    "p-delta": Clause("4.7.4.5", "234", unconfirmed_in_part="Δ of a column held at both ends"),
    "overstrength": Value("3.10.9.4.3", unconfirmed_in_part="steel", text="Mpo = 1.3 Mn, or 1.25 Mn for steel"),
    "capacity-protection": Value("3.10.9.3, 3.10.9.4", "234"),
    "shear": Clause(
        "5.10.11.4.1c", "234", unconfirmed_in_part="that Vc falls in a line under a light load, jackets and tubes"
    ),
    "wall-shear": Clause("5.10.11.4.2", "234", "the formula"),
    "hinge-region": Value("5.10.11.4.1c"),
    "confinement": Clause("5.10.11.4.1d"),
    "transverse-spacing": Clause("5.10.11.4.1e"),
    "longitudinal-steel": Clause("5.10.11.4.1a", "234", unconfirmed_in_part="Zone 2, and walls"),
    "anchorage": Clause("5.10.11.4.3", "234", "the factor of 1.25"),
    "splice-location": Clause("5.10.11.4.1f", "234", "the rule"),
    "local-buckling": Clause("6.16", "34", unconfirmed_in_part="0.044, for round tubes"),
    "slenderness": Clause("6.16", "34"),
    "cap-flexure": Clause("3.10.9.4.3", "234", "the strength"),
    "cap-shear": Clause("3.10.9.4.3", "234", "the strength"),
    "superstructure-flexure": Clause("3.10.9.4.3", "34", "the effective width, which is the Guide's"),
    "joint-shear": Clause("5.10.11.4.3", "234", "the demand and the limit"),
    "footing-overturning": Clause(
        "3.10.9.4.3f, 10.6.4.2", "234", "the formula, which is the Guide's, and that piers share a wall's eccentricity"
    ),
    "footing-sliding": Clause("10.6.3.4", "234"),
    "footing-flexure": Clause("3.10.9.4.3f", "234", "the effective width, which is the Guide's"),
    "footing-top-steel": Clause("3.10.9.4.3f", "234", "the effective width"),
    "footing-shear": Clause("5.13.3", "234", "the section, and its effective width"),
    "pile-force": Clause("3.10.9.4.3f", "234"),
    "pile-flexure": Clause("5.13.4", "234", "the strength, which is the expected nominal one"),
    "shaft-capacity": Clause("3.10.9.4.3f", "234", "the factor, which is the Guide's"),
    "support-length": Clause("4.7.4.4", unconfirmed_in_part="the computed movement"),
    "connection-force": Clause("3.10.9.1, 3.10.9.2", unconfirmed_in_part="a single span in Zone 1"),
    "shear-key": Clause("3.10.7.1"),
    "restrainer": Clause("3.10.9.5", "234", "the force"),
    "hold-down": Clause("3.10.9.6", "234", "the force"),
    "abutment-wall": Clause("11.6.5", "234"),
    "bearing-displacement": Clause("14.6.5", "234"),
    "time-history": Clause("4.7.4.3.4"),
    "hinge-strain": Clause("4.7.4.3.4"),
    "liquefaction": Value("10.5.4.2"),
    "lateral-spreading": Clause("10.5.4.2"),
    KNEE_STEEL: Outside("5.10.11.4.3"),
    VERTICAL_MOTION_IN_SPANS: Outside("3.10.2.2"),
    "the shear of oversized shafts": Outside("5.13.4"),
    "shear and top steel in footings": Outside("5.13.3", unless="footing-shear"),
    "the bending of piles in groups": Outside("5.13.4", unless="pile-flexure"),
    "the stability of abutments": Outside("11.6.5"),
}
