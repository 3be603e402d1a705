"""Text with a # in it, such as `Pier #2`. YAML takes the # for the start of a comment, and people do not."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from quakespan.inputs.errors import KeyPath

_TAIL = re.compile(r" +#(?:[^\s#]| \d+\w? *(?:$|#))(?:(?! +#(?: |$)).)*")
_NUMBERED = re.compile(r" +# ?(?:\d\S*|[A-Z][A-Z\d-]{0,3})$| #\d")
_NAME_LINE = re.compile(r"""^[ -]+name *: +(?P<kept>[^\s"'#&*|>\[{][^#\n]*?)(?P<rest> +#.*)$""", re.I | re.M)


@dataclass(frozen=True)
class CutText:
    """An unquoted text, and what follows it on its line where that may be part of it."""

    kept: str
    tail: str

    @classmethod
    def before(cls, kept: str, rest_of_line: str) -> "CutText | None":
        """None for a plain comment, which has a space after its #."""
        found = _TAIL.match(rest_of_line[:300])
        return cls(kept, found[0].rstrip()) if found else None

    @property
    def whole(self) -> str:
        return self.kept + self.tail

    def is_one_name(self, path: KeyPath) -> bool:
        """Other keys may refer to a part by its name, so that takes in a number only, and not any remark."""
        is_close = not self.tail.startswith("  ")
        return bool(_NUMBERED.match(self.tail)) or (len(path) == 1 and is_close)


def shortened_names(text: str) -> Iterator[str]:
    """A warning for each name in a description's text that may have lost its end to a comment."""
    for found in _NAME_LINE.finditer(text):
        cut = CutText.before(found["kept"], found["rest"])
        if cut and not cut.tail.startswith("  ") and not _NUMBERED.match(cut.tail):
            yield f"The name '{cut.whole}' was read as '{cut.kept}', since # starts a comment. Quote it to keep it."
