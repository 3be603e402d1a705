"""The keys of `site`, `model`, `csm` and `design`."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from quakespan.bridge.keys.criteria import ChineseSite, EurocodeSite, Event, ItalianSite, JapaneseSite
from quakespan.bridge.keys.fields import (
    WORD_OR_MAPPING,
    Acceleration,
    Clearance,
    FileName,
    Keys,
    Length,
    Number,
    Switch,
    Time,
    WatchedKeys,
)
from quakespan.inputs.errors import Fault

SiteClass = Literal["A", "B", "C", "D", "E", "F"]
Accuracy = Literal["draft", "standard", "fine"]


class DisplacementSpectrum(Keys):
    corner_period: Time
    """The period past which the displacement stays constant."""
    corner_displacement: Length
    """The 5% damped displacement at that period."""


class Site(WatchedKeys):
    pga: Acceleration | None = None
    """The mapped peak ground acceleration on rock, in g."""
    ss: Acceleration | None = None
    """The mapped spectral acceleration at 0.2 s on rock, in g."""
    s1: Acceleration | None = None
    """The mapped spectral acceleration at 1 s on rock, in g."""
    site_class: SiteClass | None = None
    """The AASHTO site class, which gives the site factors."""
    as_: Acceleration | None = Field(None, alias="as")
    """The design peak ground acceleration, in g, with its site factor."""
    sds: Acceleration | None = None
    """The design spectral acceleration at short periods, in g."""
    sd1: Acceleration | None = None
    """The design spectral acceleration at 1 s, in g."""
    spectrum: FileName | None = None
    """A file with a table of period (s) and 5% damped acceleration (g)."""
    a: Acceleration | None = None
    """The acceleration coefficient of AASHTO Division I-A."""
    soil_profile: Literal["I", "II", "III", "IV"] | None = None
    """The soil profile type of AASHTO Division I-A."""
    tl: Time | None = None
    """Past this period the spectral displacement stays constant."""
    displacement_spectrum: (
        Annotated[
            Annotated[DisplacementSpectrum, Tag("<mapping>")] | Annotated[FileName, Tag("<word>")], WORD_OR_MAPPING
        ]
        | None
    ) = None
    """Its corner, or a file of period and displacement. Default: derived from the acceleration spectrum."""
    velocity_pulse: Switch = False
    """The site is near a fault, where damping reduces displacements less. For displacement-based design."""
    magnitude: Annotated[Number, Field(ge=5, le=9.5)] | None = None
    """Moment magnitude, for liquefaction."""
    fault_distance: Clearance | None = None
    """The distance to the nearest active fault."""
    vertical_ratio: Annotated[Number, Field(gt=0, le=2)] | None = None
    """The vertical spectrum over the horizontal. Default: no vertical motion."""
    rare: Event | None = None
    """The rare earthquake of NCHRP 12-49: 3% in 75 years."""
    frequent: Event | None = None
    """The frequent earthquake of NCHRP 12-49: 50% in 75 years."""
    ec8: EurocodeSite | None = None
    """The site as Eurocode 8 describes it."""
    ntc: ItalianSite | None = None
    """The site as Italy's NTC 2008 describes it."""
    china: ChineseSite | None = None
    """The site as China's guidelines describe it."""
    japan: JapaneseSite | None = None
    """The site as Japan's specifications describe it."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        mapped = {"pga": self.pga, "ss": self.ss, "s1": self.s1}
        design = {"as": self.as_, "sds": self.sds, "sd1": self.sd1}
        if any(mapped.values()) and (any(design.values()) or self.spectrum):
            cure = "keep one of: pga, ss, s1 and site_class; as, sds and sd1; spectrum"
            raise Fault("the spectrum is given in two ways", cure)
        if self.spectrum and self.as_:
            raise Fault("a tabulated spectrum gives As itself", "remove 'as'", "as")
        if any(mapped.values()):
            _require_all({**mapped, "site_class": self.site_class})
            if self.site_class == "F":
                cure = "replace pga, ss and s1 by a site-specific study's 'spectrum', or its 'as, sds, sd1'"
                raise Fault("site class F has no site factors", cure, "site_class")
        _require_all({"sds": self.sds, "sd1": self.sd1} if self.spectrum else design)
        if self.tl and (self.tl < 2 or self.spectrum):
            raise Fault("TL is 2 s or more, and a table sets its own", "correct or remove 'tl'", "tl")
        _require_all({"a": self.a, "soil_profile": self.soil_profile})
        return self


def _require_all(group: dict[str, Any]) -> None:
    missing = [key for key, value in group.items() if value is None]
    if missing and len(missing) < len(group):
        raise Fault(f"{', '.join(missing)} missing", f"give {', '.join(group)} together")


class ModelOptions(Keys):
    column_stiffness: Literal["cracked", "gross"] = "cracked"
    """The columns' stiffness in the modal and spectrum analyses."""
    torsion_factor: Annotated[Number, Field(gt=0, le=1)] = 0.2
    """The share of the columns' gross torsional stiffness that is used."""
    deck_roll_mass: Switch = True
    """Include the deck's rotary inertia about its own axis."""
    p_delta: Switch = True
    """Include the effect of gravity on the swayed columns, in every analysis."""
    strain_penetration: Switch = True
    """Include the flexibility of bars slipping in the footing and the cap."""
    damping: Annotated[Number, Field(ge=0, le=0.3)] = 0.05
    """Viscous damping in response histories, as a fraction of critical."""
    accuracy: Accuracy = "standard"
    """The fineness of the fibers, the elements and the steps."""


class CsmOptions(Keys):
    method: Literal[
        "atc40-a", "atc40-b", "atc40-c", "fema440", "newmark-hall", "krawinkler-nassar", "vidic", "miranda-bertero",
        "iwan-gates", "priestley", "wje", "kowalsky", "fema356", "fema440-cm", "n2", "nchrp", "sdof", "modal-pushover",
    ] = "fema440"  # fmt: skip
    """The method whose performance point is checked."""
    modal_pushover: Switch = False
    """Push the higher modes too, even where one mode holds most of the mass."""


Strain = Annotated[Number, Field(ge=0.001, le=0.2)]


class StrainLimits(Keys):
    concrete: Strain | None = None
    """The limit of compressive strain in the confined concrete."""
    steel: Strain | None = None
    """The limit of tensile strain in the main bars."""


class DesignLimits(Keys):
    drift: Annotated[Number, Field(gt=0, le=0.2)] | None = None
    """The limit of a pier's displacement over its height."""
    ductility: Annotated[Number, Field(gt=0, le=20)] | None = None
    """The limit of a pier's displacement over that at yield."""
    strain: (
        Annotated[
            Annotated[Literal["damage-control", "serviceability"], Tag("<word>")]
            | Annotated[StrainLimits, Tag("<mapping>")],
            WORD_OR_MAPPING,
        ]
        | None
    ) = None
    """A limit state, or the strains themselves. One left out is that of damage control."""
    neutral_axis: Length | None = None
    """The depth of the neutral axis at the strain limit. Default: from the section."""
    abutment_displacement: Clearance | None = None
    """The displacement across the bridge at each abutment that is fixed. Default: 0."""

    @model_validator(mode="after")
    def _limits(self) -> Self:
        if not (self.drift or self.ductility or self.strain):
            raise Fault("there is no limit to design for", "add 'drift', 'ductility' or 'strain'")
        if self.neutral_axis and not self.strain:
            raise Fault("only a strain limit uses the neutral axis", "add 'strain', or remove this", "neutral_axis")
        return self
