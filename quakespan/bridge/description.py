"""`Bridge`, the whole description once it is validated, and its JSON Schema."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PrivateAttr, WithJsonSchema, model_validator

from quakespan.bridge.code_registry import CODE_FOLDERS
from quakespan.bridge.keys.criteria import Criteria, Search
from quakespan.bridge.keys.deck import Deck
from quakespan.bridge.keys.fields import Keys
from quakespan.bridge.keys.fragility import Fragility
from quakespan.bridge.keys.materials import Concrete, Material, Rebar, StructuralSteel
from quakespan.bridge.keys.motions import Motions
from quakespan.bridge.keys.movements import Movements
from quakespan.bridge.keys.second_level import SecondLevel
from quakespan.bridge.keys.sections import Section
from quakespan.bridge.keys.settings import CsmOptions, DesignLimits, ModelOptions, Site
from quakespan.bridge.keys.soils import Soil
from quakespan.bridge.keys.supports import Abutment, Bent, Support
from quakespan.bridge.memo import once_per_bridge
from quakespan.bridge.spans import Span, resolve_span
from quakespan.inputs.errors import Fault, KeyPath
from quakespan.inputs.source import Source

CODE_IDS = tuple(CODE_FOLDERS)
if TYPE_CHECKING:
    CodeId = str
else:
    CodeId = Literal[CODE_IDS]


def _code_list(value: Any) -> Any:
    if value in ("all", ["all"]):
        return list(CODE_IDS)
    if value is None:
        return []
    return [value] if isinstance(value, str) else value


_ONE_CODE = {"enum": [*CODE_IDS, "all"]}
Codes = Annotated[
    list[CodeId],
    BeforeValidator(_code_list),
    WithJsonSchema({"anyOf": [{"type": "array", "items": _ONE_CODE}, _ONE_CODE, {"type": "null"}]}),
]


@dataclass(frozen=True)
class Condition:
    """The state of the bearings, the soil and the gaps that one run takes."""

    bound: Literal["lower", "upper"] | None = None
    liquefied: bool = False
    scoured: bool = False
    extreme: Literal["expanded", "contracted"] | None = None  # of the deck's length in service


CONDITIONS = {
    "lower-bound": Condition("lower"),
    "upper-bound": Condition("upper"),
    "liquefied": Condition(liquefied=True),
    "scoured": Condition(scoured=True),
    "scoured-liquefied": Condition(scoured=True, liquefied=True),
    "expanded": Condition(extreme="expanded"),
    "contracted": Condition(extreme="contracted"),
}


class Bridge(Keys):
    """A bridge as quakespan reads it. Dimensional values carry their units."""

    version: Annotated[Literal[1], Field(alias="schema")] = 1
    """The version of this format."""
    name: Annotated[str, Field(coerce_numbers_to_str=True, max_length=2000)] = "Bridge"
    """The bridge's name, for the report."""
    units: Literal["us", "si"] = "si"
    """For display only."""
    site: Site = Field(default_factory=Site)
    """The site's seismic hazard."""
    materials: dict[str, Material] = {}
    """Concretes and steels, each under a name of your own."""
    sections: dict[str, Section] = {}
    """The sections of columns and piles, each under a name of your own."""
    soils: dict[str, Soil] = {}
    """Soil profiles, each under a name of your own."""
    deck: Deck | None = None
    """The superstructure. A lone pier has none."""
    supports: list[Support] = []
    """In order along the bridge."""
    movements: Movements | None = None
    """The deck's changes of length in service, which offset its gaps and bearings."""
    codes: Codes = ["aashto-guide"]
    """The codes to check against. Empty means no checks."""
    criteria: Criteria = Field(default_factory=Criteria)
    """Choices within the codes."""
    model: ModelOptions = Field(default_factory=ModelOptions)
    """Options of the analysis model."""
    motions: Motions = Field(default_factory=Motions)
    """The ground motions for response histories."""
    second_level: SecondLevel | None = None
    """A second earthquake, with its own limits of strain, ductility and drift."""
    csm: CsmOptions = Field(default_factory=CsmOptions)
    """Options of the capacity spectrum methods."""
    design: DesignLimits | None = None
    """The limits for displacement-based design."""
    search: Search = Field(default_factory=Search)
    """What `design --method auto` may choose from."""
    fragility: Fragility | None = None
    """The settings of `quakespan fragility`."""

    _source: Source = PrivateAttr()
    _condition: Condition = PrivateAttr(default_factory=Condition)

    @model_validator(mode="before")
    @classmethod
    def _number_the_unnamed(cls, data: Any) -> Any:
        def named(item: Any, label: str) -> Any:
            return {"name": label, **item} if isinstance(item, Mapping) else item

        def with_named_records(holder: Any) -> Any:
            motions = holder.get("motions") if isinstance(holder, Mapping) else None
            if not (isinstance(motions, Mapping) and isinstance(motions.get("records"), list)):
                return holder
            records = [named(r, f"record {i + 1}") for i, r in enumerate(motions["records"])]
            return {**holder, "motions": {**motions, "records": records}}

        if isinstance(data, Mapping) and isinstance(supports := data.get("supports"), list):
            kinds = ["Abut" if isinstance(s, Mapping) and s.get("type") == "abutment" else "Bent" for s in supports]
            data = {**data, "supports": [named(s, f"{kinds[i]} {i + 1}") for i, s in enumerate(supports)]}
        if isinstance(data, Mapping) and "second_level" in data:
            data = {**data, "second_level": with_named_records(data["second_level"])}
        return with_named_records(data)

    @model_validator(mode="after")
    def _movements_count_once(self) -> Self:
        if self.movements and self.deck is None:
            raise Fault("a lone pier has no deck to change its length", "remove 'movements'", "movements")
        if self.movements and self.criteria.service_movement is not None:
            message = "'movements' works out the service movement of each seat already"
            raise Fault(message, "remove one of the two", "criteria", "service_movement")
        return self

    @property
    def source(self) -> Source:
        """The description as it was written, with its line numbers."""
        return self._source

    @property
    def condition(self) -> Condition:
        """The state of the bearings, the soil and the gaps that this copy is analysed in."""
        return self._condition

    def under(self, condition: str) -> "Bridge":
        """Copy the bridge for the run that `CONDITIONS` names."""
        copy = self.model_copy()
        copy._condition = CONDITIONS[condition]
        return copy

    def with_hazard(self, key: str, site: Site, motions: Motions) -> "Bridge":
        """Copy the bridge with another site and other motions, and no codes. Their errors are located under `key`."""
        copy = self.model_copy(update={"site": site, "motions": motions, "codes": []})
        moved: dict[KeyPath, KeyPath] = {(part,): (key, part) for part in ("site", "motions")}
        copy._source = replace(self.source, origins={**self.source.origins, **moved})
        return copy

    @cached_property
    def spans(self) -> list[Span]:
        """The deck's spans in order, each with all its properties worked out. A lone pier has none."""
        return [resolve_span(self.deck, i, self.materials) for i in range(len(self.deck.spans))] if self.deck else []

    def spans_at(self, support: Abutment | Bent) -> list[Span]:
        """List the spans that end at a support, each with the cross-section that it has there."""
        index = self.index_of(support)
        behind = [span.at(span.length) for span in self.spans[max(index - 1, 0) : index]]
        return behind + [span.at(0.0) for span in self.spans[index : index + 1]]

    @property
    @once_per_bridge
    def bents(self) -> list[Bent]:
        """The supports that are bents, in order."""
        return [support for support in self.supports if isinstance(support, Bent)]

    @property
    @once_per_bridge
    def abutments(self) -> list[Abutment]:
        """The supports that are abutments, in order."""
        return [support for support in self.supports if isinstance(support, Abutment)]

    def index_of(self, support: Abutment | Bent) -> int:
        """Give a support's place in `supports`, from 0."""
        return self._indices()[support.name]

    @once_per_bridge
    def _indices(self) -> dict[str, int]:
        return {support.name: index for index, support in enumerate(self.supports)}

    def path_of(self, support: Abutment | Bent) -> KeyPath:
        """Give the path of keys to a support, for messages."""
        return ("supports", self.index_of(support))

    def concrete(self, name: str) -> Concrete:
        """Look up a concrete in `materials`."""
        material = self.materials[name]
        assert isinstance(material, Concrete)
        return material

    def rebar(self, name: str) -> Rebar:
        """Look up a reinforcing steel in `materials`."""
        material = self.materials[name]
        assert isinstance(material, Rebar)
        return material

    def steel(self, name: str) -> StructuralSteel:
        """Look up a structural steel in `materials`."""
        material = self.materials[name]
        assert isinstance(material, StructuralSteel)
        return material


def json_schema() -> dict[str, Any]:
    """Build the JSON Schema of a description as users write it, with `defaults` and the short forms."""
    schema = Bridge.model_json_schema()
    known = schema["$defs"]
    known["MotionFiles"]["required"].remove("name")  # an unnamed one is numbered on loading
    span = known["Deck"]["properties"]["spans"]
    span["items"] = {"anyOf": [known["SpanKeys"]["properties"]["length"]["anyOf"][0], span["items"]]}

    def loosen(part: Any) -> None:
        """Make every key within a support optional, since it may come from `defaults`."""
        if isinstance(part, list):
            for item in part:
                loosen(item)
        elif isinstance(part, dict):
            if "$ref" in part:
                model = known[part["$ref"].rpartition("/")[2]]
                if model.pop("required", None) is not None:
                    loosen(model)
            loosen(list(part.values()))
            if "oneOf" in part:
                part["anyOf"] = part.pop("oneOf")

    supports = schema["properties"]["supports"]
    loosen(supports)
    supports["items"]["required"] = ["type"]
    kinds = {name.lower(): {"$ref": f"#/$defs/{name}"} for name in ("Bent", "Abutment")}
    schema["properties"]["defaults"] = {"type": "object", "properties": kinds, "additionalProperties": False}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
