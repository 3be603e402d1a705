"""Users' text inside generated scripts."""

import re

from quakespan.inputs.text import printable


def comment(text: str) -> str:
    """One line that stays a comment in Python and in Tcl: no line break, continuation, brace or coding mark."""
    return re.sub(r"coding(?=[:=])", "coding ", printable(text, one_line=True).translate(str.maketrans("\\{}", "/()")))
