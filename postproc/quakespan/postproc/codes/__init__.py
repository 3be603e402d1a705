"""The seismic codes, one folder each. `quakespan.bridge.code_registry` lists them, and says what a folder holds.

Every load of a description imports this package, so it imports a code's rules only when they are asked for.
"""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from quakespan.bridge.code_registry import CODE_FOLDERS, code_module

if TYPE_CHECKING:
    from quakespan.postproc.codes.shared.code import Code


class _Codes(Mapping[str, "Code"]):
    def __getitem__(self, code: str) -> "Code":
        rules: Code = code_module(code, "rules").CODE
        return rules

    def __iter__(self) -> Iterator[str]:
        return iter(CODE_FOLDERS)

    def __len__(self) -> int:
        return len(CODE_FOLDERS)


CODES = _Codes()  # each code's rules, by its id
