"""Where in the user's file a key is written, so that advice can point at it."""

from functools import cached_property, reduce
from operator import getitem
from typing import Any

from quakespan.inputs.errors import InputError, KeyPath, key_text
from quakespan.inputs.source import Source
from quakespan.inputs.yaml_values import parse_yaml


class KeyLines:
    """The lines of a description's file on which its keys are written."""

    def __init__(self, source: Source) -> None:
        self._source = source

    @cached_property
    def _lines(self) -> dict[str, int]:
        """The lines of the values that were run as written. An archive keeps the text, but not its lines."""
        try:
            data, lines = parse_yaml(self._source.text, "") if self._source.file else (None, {})
        except InputError:
            return {}
        return {key_text(path): line for path, line in lines.items() if _at(data, path) == _at(self._source.data, path)}

    @cached_property
    def _origins(self) -> dict[str, str]:
        return {key_text(path): key_text(origin) for path, origin in self._source.origins.items()}

    def of(self, key: str | None) -> str:
        """Say where a key is written, as "line 25" or "defaults.bent.cap.width, line 53".

        It is empty if the value was not run as written.
        """
        if not key:
            return ""
        own = next((own for own in self._origins if f"{key}.".startswith(f"{own}.")), None)
        written = self._origins[own] + key.removeprefix(own) if own else key
        if written not in self._lines:
            return ""
        return f"{written}, line {self._lines[written]}" if own else f"line {self._lines[written]}"


def _at(data: Any, path: KeyPath) -> Any:
    try:
        return reduce(getitem, path, data)
    except (LookupError, TypeError):
        return None
