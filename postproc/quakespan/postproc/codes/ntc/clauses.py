"""The provisions of NTC 2008. H and L are the classes of ductility, and X is an existing bridge."""

from quakespan.postproc.codes.shared.clause import DEVICE_FORCES, Clause, Outside, Value

_OF_2018 = "which is read in the text of 2018"
_TRAVEL = f"the movement at SLC, {_OF_2018}"

CLAUSES: dict[str, Clause] = {
    "bearing-displacement": Clause("7.9.5.4.2, 7.10.6.2", unconfirmed=_TRAVEL),
    **DEVICE_FORCES,
    "damper-stroke": Clause("7.10.6.2", unconfirmed=_TRAVEL),
    "isolator-bounds": Value("7.10.5.1"),
    "return-period": Value("3.2.1"),
    "spectrum": Value("3.2.3"),
    "effective-stiffness": Value("7.9.4", text="columns at Ec Ieff = 1.2 MRd/φy"),
    "r-factor": Value(
        "7.9.2.1", unconfirmed_in_part=f"hinges in the ground; the limit for skew and curves, {_OF_2018}"
    ),
    "analysis-method": Clause("7.9.4, C8A.8"),
    "mass-participation": Value("7.3.3.1"),
    "directional-combination": Value("7.3.5"),
    "displacement-magnification": Value("7.3.3.3", text="dE = μd dEd, with μd = q from TC"),
    "flexure": Clause("7.9.5.2.1", "HL"),
    "p-delta": Clause("7.9.4", "HL", f"the moment, {_OF_2018}"),
    "axial-limit": Clause("7.9.2.1", "HL"),
    "hinge-rotation": Clause("C8A.8", "X"),
    "overstrength": Value("7.9.5.1", text="γRd = 0.7 + 0.2 q ≥ 1, times 1 + 2 (ν − 0.1)² from ν = 0.1"),
    "capacity-protection": Value("7.9.5.1"),
    "shear": Clause("7.9.5.2.2, C8A.8", unconfirmed=f"z, or an existing pier's partial factors, {_OF_2018}"),
    "sliding-shear": Value("7.9.5.2.2", unconfirmed=f"the limit of two depths, {_OF_2018}"),
    "hinge-region": Value("7.9.6.2"),
    "confinement": Clause("7.9.6.2", "HL", "the 0.07, misprinted in the source"),
    "transverse-spacing": Clause("7.9.6.2", "H", "the limit of core/5, which is Eurocode 8's"),
    "cap-flexure": Clause("7.9.5.3", unconfirmed="the method"),
    "cap-shear": Clause("7.9.5.3", unconfirmed="the method"),
    "footing-overturning": Clause("7.9.5", unconfirmed="the formula, which is AASHTO's"),
    "footing-flexure": Clause("7.9.5", unconfirmed="the effective width, which is AASHTO's"),
    "footing-top-steel": Clause("7.9.5", unconfirmed="the effective width"),
    "footing-shear": Clause("7.9.5", unconfirmed="the section, and its effective width"),
    "footing-sliding": Clause("7.9.5", unconfirmed="the rule, which is AASHTO's"),
    "pile-force": Clause("7.9.5", unconfirmed="the method, which is AASHTO's"),
    "pile-flexure": Clause("7.9.5", unconfirmed="the strength, which is the expected nominal one"),
    "support-length": Clause("7.9.5.4.3", unconfirmed=_TRAVEL),
    "connection-force": Clause("7.9.5.4.1"),
    "restrainer": Clause("7.9.5.4.4", unconfirmed=f"that it is checked at SLC, {_OF_2018}"),
    "abutment-wall": Clause("7.9.5.6", unconfirmed="the seismic coefficient on the fill"),
    "time-history": Clause("7.3.5", unconfirmed="the factor on the plastic displacement"),
    "hinge-strain": Clause("7.3.5"),
    "NTC's limit states of service, and its rules for isolators but for their travel": Outside("3.2.1, 7.10"),
    "NTC's joints, knee joints among them": Outside("7.9.6"),
    "NTC's accidental eccentricity": Outside("7.9.3"),
    "NTC's bar restraint, and bending outside the hinges": Outside("7.9.6.2"),
    "the deck": Outside("7.9.5.3"),
    "the fit of records to the spectrum": Outside("3.2.3.6"),
    "spatial variability, but at seats": Outside("3.2.5"),
}
