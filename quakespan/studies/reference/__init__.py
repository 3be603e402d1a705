"""The reference to a description's keys: the JSON Schema for editors, and the manual's page made from it."""

from quakespan.studies.reference.keys import key_reference
from quakespan.studies.reference.schema import editor_schema

__all__ = ["editor_schema", "key_reference"]
