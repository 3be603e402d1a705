"""Users' text inside generated scripts."""

import re
from functools import lru_cache

from quakespan.inputs.text import printable


@lru_cache(maxsize=16384)  # each deck of a bridge names the same nodes
def comment(text: str) -> str:
    """Make any text safe as one line of a comment, in Python and in Tcl.

    It is left with no line break, continuation, brace or coding mark.
    """
    return re.sub(r"coding(?=[:=])", "coding ", printable(text, one_line=True).translate(str.maketrans("\\{}", "/()")))
