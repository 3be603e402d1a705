"""The provisions of China's guidelines."""

from quakespan.postproc.codes.shared.clause import DEVICES, NO_CLAUSE, Clause, Outside, Value

CLAUSES: dict[str, Clause] = {
    **DEVICES,
    "spectrum": Value("5.2"),
    "effective-stiffness": Value(
        "6.1.6", unconfirmed="the rule", text="gross columns under E1, and cracked ones under E2"
    ),
    "regularity": Value("6.1.3", unconfirmed="the limits, which are AASHTO's"),
    "analysis-method": Clause("6.1.4", unconfirmed="the limits of regularity"),
    "mass-participation": Value("6.4"),
    "directional-combination": Value("5.1.1"),
    "displacement-magnification": Value("6.7.6", unconfirmed="the factor", text="1.5 up to 0.1 s, falling to 1 at Tg"),
    "flexure": Clause("7.3.1", unconfirmed="the stress block"),
    "displacement-capacity": Clause("7.4", unconfirmed="the formulas, seen only in the code for urban bridges"),
    "overstrength": Value("6.8", text="φ0 = 1.2, on the moment at characteristic strengths"),
    "capacity-protection": Value("6.8", unconfirmed="that elastic forces may stand for larger ones of hinging"),
    "shear": Clause("7.3.4", unconfirmed_in_part="the strength outside a hinge region"),
    "confinement": Clause("8.1.2", unconfirmed="the definition of ηk"),
    "transverse-spacing": Clause("8.1.1", unconfirmed="the limits"),
    "hinge-region": Clause("8.1.1", unconfirmed="the length"),
    "bar-cut-off": Clause("6.8", unconfirmed="the rule"),
    "bar-development": Clause("JTG D62: 9.1.4", unconfirmed="the rule, and ld"),
    "splice-location": Clause("8.1.1", unconfirmed="the rule"),
    "splice-length": Clause("JTG D62: 9.1.9", unconfirmed="the length"),
    "bar-bundle": Clause("JTG D62: 9.1.3", unconfirmed="the limit"),
    "interlocking-hoops": Clause(NO_CLAUSE, unconfirmed="the limits"),
    "cross-ties": Clause("8.1.1", unconfirmed="the limit"),
    "two-way-hinge": Clause(NO_CLAUSE, unconfirmed="the formulas"),
    "flare-gap": Clause(NO_CLAUSE, unconfirmed="the rule"),
    "footing-overturning": Clause("6.8.5", unconfirmed="the formula, which is AASHTO's"),
    "footing-sliding": Clause("6.8.5", unconfirmed="the rule, which is AASHTO's"),
    "pile-force": Clause("6.8.5", unconfirmed="the method, which is AASHTO's"),
    "support-length": Clause("11.2.1", unconfirmed="the formula"),
    "connection-force": Clause("7.5", unconfirmed="the force"),
    "bearing-displacement": Clause("7.5", unconfirmed="Cd, on an isolated bridge"),
    "time-history": Clause("6.5", unconfirmed="the factor of 2"),
    "hinge-strain": Clause("6.5"),
    "the strength of caps, footings and abutments by the Chinese concrete code": Outside("7.3.5, 7.3.6"),
    "steel columns in China": Outside("7"),
    "China's rules for categories A and D, for isolation, and for decks and joints, knee joints among them": Outside(
        "3, 9, 10"
    ),
}
