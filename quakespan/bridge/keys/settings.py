"""The keys of `site`, `model`, `csm` and `design`."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeVar

from pydantic import Field, Tag, create_model, model_validator

from quakespan.bridge.keys.code_site import code_sites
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
_CodeKeys = TypeVar("_CodeKeys", bound=WatchedKeys)


class DisplacementSpectrum(Keys):
    """A displacement spectrum that rises in a straight line to its corner."""

    corner_period: Time
    """The period past which the displacement stays constant."""
    corner_displacement: Length
    """The 5% damped displacement at that period."""


class AashtoSpectrumKeys(WatchedKeys):
    """The keys of `site` that give the AASHTO spectrum, or a table in its place."""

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


class GeneralSiteKeys(WatchedKeys):
    """The keys of `site` that belong to no one code's spectrum."""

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


if TYPE_CHECKING:

    class _EverySiteKey(GeneralSiteKeys, AashtoSpectrumKeys): ...

else:
    # `Site` inherits each code's own keys. Pydantic lists the fields of the last base first.
    _ranks = {AashtoSpectrumKeys: 0, GeneralSiteKeys: 20} | {own.keys: own.rank for own in code_sites().values()}
    _EverySiteKey = create_model("_EverySiteKey", __base__=tuple(sorted(_ranks, key=_ranks.get))[::-1])


class Site(_EverySiteKey):
    """The seismic hazard at the site, as each code describes it."""

    def keys_of(self, keys: type[_CodeKeys]) -> _CodeKeys:
        """View the site as one code's class of keys, so that a type checker knows them."""
        assert isinstance(self, keys), "the code's folder is not in CODE_FOLDERS"
        return self

    @property
    def is_shaken_vertically(self) -> bool:
        """Whether it gives vertical excitation: by `vertical_ratio`, or by the keys of a code that has its own."""
        own = (code.keys for code in code_sites().values() if code.has_vertical_spectrum)
        return bool(self.vertical_ratio) or any(getattr(self, key) for keys in own for key in keys.model_fields)

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        mapped = {"pga": self.pga, "ss": self.ss, "s1": self.s1}
        design = {"as": self.as_, "sds": self.sds, "sd1": self.sd1}
        if any(mapped.values()) and (any(design.values()) or self.spectrum):
            remedy = "keep one of: pga, ss, s1 and site_class; as, sds and sd1; spectrum"
            raise Fault("the spectrum is given in two ways", remedy)
        if self.spectrum and self.as_:
            raise Fault("a tabulated spectrum gives As itself", "remove 'as'", "as")
        if any(mapped.values()):
            _require_all({**mapped, "site_class": self.site_class})
            if self.site_class == "F":
                remedy = "replace pga, ss and s1 by a site-specific study's 'spectrum', or its 'as, sds, sd1'"
                raise Fault("site class F has no site factors", remedy, "site_class")
        _require_all({"sds": self.sds, "sd1": self.sd1} if self.spectrum else design)
        if self.tl and (self.tl < 2 or self.spectrum):
            raise Fault("TL is 2 s or more, and a table sets its own", "correct or remove 'tl'", "tl")
        for code in code_sites().values():
            _require_all({key: getattr(self, key) for key in code.together})
        return self


def _require_all(group: dict[str, Any]) -> None:
    missing = [key for key, value in group.items() if value is None]
    if missing and len(missing) < len(group):
        raise Fault(f"{', '.join(missing)} missing", f"give {', '.join(group)} together")


class ModelOptions(Keys):
    """The choices in how the bridge is modelled."""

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
    column_law: Literal["degrading", "stable"] = "degrading"
    """Whether concrete columns lose strength in response histories, by broken bars, shear and splices, or keep it."""
    accuracy: Accuracy = "standard"
    """The fineness of the fibers, the elements and the steps."""


class CsmOptions(Keys):
    """The choices for the capacity spectrum methods."""

    method: Literal[
        "atc40-a", "atc40-b", "atc40-c", "fema440", "newmark-hall", "krawinkler-nassar", "vidic", "miranda-bertero",
        "iwan-gates", "priestley", "wje", "kowalsky", "fema356", "fema440-cm", "n2", "nchrp", "sdof", "modal-pushover",
    ] = "fema440"  # fmt: skip
    """The method whose performance point is checked."""
    modal_pushover: Switch = False
    """Push the higher modes too, even where one mode holds most of the mass."""


Strain = Annotated[Number, Field(ge=0.001, le=0.2)]


class StrainLimits(Keys):
    """The strains that a plastic hinge may reach."""

    concrete: Strain | None = None
    """The limit of compressive strain in the confined concrete."""
    steel: Strain | None = None
    """The limit of tensile strain in the main bars."""


class DesignLimits(Keys):
    """The limits that a displacement-based design must keep within."""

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
    """The transverse displacement at each abutment that is fixed. Default: 0."""

    @model_validator(mode="after")
    def _limits(self) -> Self:
        if not (self.drift or self.ductility or self.strain):
            raise Fault("there is no limit to design for", "add 'drift', 'ductility' or 'strain'")
        if self.neutral_axis and not self.strain:
            raise Fault("only a strain limit uses the neutral axis", "add 'strain', or remove this", "neutral_axis")
        return self
