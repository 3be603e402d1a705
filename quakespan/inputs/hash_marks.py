"""Recover text with a # in it, such as `Pier #2`, which YAML cuts short because it takes the # for a comment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from quakespan.inputs.errors import KeyPath

_TAIL = re.compile(r" +#(?:[^\s#]| \d+\w? *(?:$|#))(?:(?! +#(?: |$)).)*")
_NUMBERED = re.compile(r" +# ?(?:\d\S*|[A-Z][A-Z\d-]{0,3})$| #\d")
_NAME_LINE = re.compile(r"""^[ -]+name *: +(?P<kept>[^\s"'#&*|>\[{][^#\n]*?)(?P<rest> +#.*)$""", re.I | re.M)


@dataclass(frozen=True)
class CutText:
    """An unquoted YAML text that a # may have cut short, with the part that was cut off."""

    kept: str  # what YAML read, such as "Pier"
    tail: str  # what YAML took for a comment, such as " #2"

    @classmethod
    def before(cls, kept: str, rest_of_line: str) -> "CutText | None":
        """Pair a text with the rest of its line. Returns None for a plain comment, with a space after its #."""
        found = _TAIL.match(rest_of_line[:300])
        return cls(kept, found[0].rstrip()) if found else None

    @property
    def whole(self) -> str:
        """The text with its cut-off part restored."""
        return self.kept + self.tail

    def is_one_name(self, path: KeyPath) -> bool:
        """Tell whether the cut-off part belongs to the `name` at `path`, and is not a remark.

        The bridge's own name takes in any text that follows closely. A part's name takes in only a number, since other
        keys may refer to it.
        """
        is_close = not self.tail.startswith("  ")
        return bool(_NUMBERED.match(self.tail)) or (len(path) == 1 and is_close)


def truncated_name_warnings(text: str) -> Iterator[str]:
    """Yield a warning for each name in a description's text that may have lost its end to a comment."""
    for found in _NAME_LINE.finditer(text):
        cut = CutText.before(found["kept"], found["rest"])
        if cut and not cut.tail.startswith("  ") and not _NUMBERED.match(cut.tail):
            yield f"The name '{cut.whole}' was read as '{cut.kept}', since # starts a comment. Quote it to keep it."
