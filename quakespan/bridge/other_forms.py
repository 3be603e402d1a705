"""The forms that a key can take besides a word, so that a refused word is answered with every choice."""

import re
from collections.abc import Iterator, Sequence
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, Tag, WithJsonSchema


def other_forms(model: type[BaseModel], location: Sequence[str | int]) -> list[str]:
    """Describe the quantities, lists and mappings that the key at one of pydantic's error locations also accepts."""
    annotation: Any = model
    last_key: Any = None
    for step in location:
        if isinstance(step, str) and re.fullmatch(r"<\w+>", step):
            annotation = next((member for member, tags in _tagged_members(annotation) if step in tags), None)
        else:
            annotation = last_key = _inside(annotation, step)
    types: list[str] = []
    forms: list[str] = []
    for member, metadata in _leaves(last_key):
        if isinstance(member, type) and issubclass(member, BaseModel):
            own_types = get_args(getattr(member.model_fields.get("type"), "annotation", None))
            types += own_types
            if not own_types:
                forms.append(f"a mapping of {', '.join(member.model_fields)}")
        elif get_origin(member) is list:
            forms.append("a list")
        elif examples := _examples(metadata):
            forms.append(f"a quantity such as {examples[0]}")
    return [*forms, f"a mapping whose type is {', '.join(types)}"] if types else forms


def _inside(annotation: Any, step: str | int) -> Any:
    """Give the annotation of a mapping's key or of a list's item, or None if there is no such thing."""
    for member, _ in _leaves(annotation):
        if isinstance(member, type) and issubclass(member, BaseModel):
            for name, field in member.model_fields.items():
                if step in (name, field.alias):
                    return field.rebuild_annotation()
        elif get_origin(member) in (list, dict):
            return get_args(member)[-1]
    return None


def _leaves(annotation: Any, metadata: tuple[Any, ...] = ()) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    """List the types in an annotation, through its unions, each with all that it is annotated with."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _leaves(arguments[0], (*metadata, *arguments[1:]))
    elif origin in (Union, UnionType):
        for member in arguments:
            yield from _leaves(member, metadata)
    elif origin is not Literal:
        yield annotation, metadata


def _tagged_members(annotation: Any) -> Iterator[tuple[Any, list[str]]]:
    for member, metadata in _leaves(annotation):
        yield member, [each.tag for each in metadata if isinstance(each, Tag)]


def _examples(metadata: tuple[Any, ...]) -> list[str]:
    schemas = [each.json_schema or {} for each in metadata if isinstance(each, WithJsonSchema)]
    return [example for schema in schemas for form in schema.get("anyOf", ()) for example in form.get("examples", ())]
