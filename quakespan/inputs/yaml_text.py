"""Repair YAML as people type it and as word processors change it, and explain its syntax errors."""

import json
import re

from quakespan.inputs.errors import InputError
from quakespan.inputs.files import file_error

_SEARCHED = 500  # characters of a line, for a comment
_INVISIBLE = str.maketrans({**dict.fromkeys("\xa0\u2007\u2009\u202f", " "), **dict.fromkeys("\u200b\ufeff\xad")})
_DASH = re.compile(r"^( *)[–—•](?= )|(: )[−–](?=\.?\d)", re.MULTILINE)
_QUOTED = r""""(?:[^"\\\n]|\\.)*"|'[^'\n]*'"""
# Plain quotes and comments are matched first, so that curly quotes within them stay.
_CURLY = re.compile(
    rf"(?:^|(?<=[-:,\[{{])) *(?:{_QUOTED})|(?<!\S)#.*|"
    r"(?:^|(?<=[:\[{])|(?<=-)(?= )|(?P<comma>(?<=,)))(?P<space> *)"  # where a value may start
    r"""(?:[“„](?P<double>[^“„\n]{0,300}?)[”“"]|[‘‚](?P<single>[^‘‚\n]{0,300}?)[’‘'])"""
    r"(?= *[,:\]}]| +#|(?(comma)(?!)| *$))",  # and where it may end
    re.MULTILINE,
)
_BEFORE_COMMENT = re.compile(rf"(?:(?<![^\s:,\[{{])(?:{_QUOTED})|[^#]|(?<=[^\s:,\[])#)*+")
_BAR_NUMBER = re.compile(r"#\d\d? *($|[,\]}#])")
_AWAITS_BAR = re.compile(r"(sizes?\W?:( *\[(.*,)?)?|^-)$", re.IGNORECASE)


def with_plain_punctuation(text: str) -> str:
    """Replace typographic spaces, dashes and quotes with the plain ones that YAML needs.

    Every line keeps its number.
    """
    # JSON may be indented with tabs, which YAML forbids; its strings cannot hold a raw tab.
    text = text.replace("\t", " ") if text.lstrip().startswith("{") else text
    text = re.sub(r"^```\w* *$", "", text, flags=re.MULTILINE)  # the fence of a pasted example
    if "\t" in text:
        text = "\n".join(_untabbed(line) for line in text.split("\n"))
    if text.isascii():
        return text
    text = _DASH.sub(lambda found: f"{found[1] or found[2] or ''}-", text.translate(_INVISIBLE))
    return _CURLY.sub(_straightened, text)


def join_surrogates(text: str) -> str:
    """Join surrogate pairs into single characters, and replace any lone surrogate.

    JSON escapes an emoji as two halves, which the parser leaves apart. A lone half cannot be written to a file.
    """
    return text if text.isascii() else text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _untabbed(line: str) -> str:
    """Replace the tabs within a line. A tab that indents has no known width, and stays so that it is refused."""
    content = line.lstrip(" \t")
    indent = line[: len(line) - len(content)]
    return ("" if content[:1] in ("", "#") else indent) + content.replace("\t", " ")


def _straightened(found: re.Match[str]) -> str:
    content = found["single"] if found["double"] is None else found["double"]
    return found[0] if content is None else found["space"] + json.dumps(content, ensure_ascii=False)


def _parts(line: str) -> tuple[str, str]:
    """Split a line into what YAML reads and its comment."""
    found = _BEFORE_COMMENT.match(line[:_SEARCHED])
    end = found.end() if found else 0
    return line[:end].strip(), line[end:_SEARCHED]


def _comment_error(file: str, line: int) -> InputError:
    fix = 'quote the bar size, or any other text that holds a #: "#14". No. 14 needs no quotes'
    return file_error(file, "# starts a comment here, so the rest of the line is lost", fix, line)


def refuse_lost_bars(text: str, file: str) -> None:
    """Raise `InputError` at an unquoted bar size such as #14, which YAML would silently drop as a comment."""
    for number, line in enumerate(text.split("\n"), 1):
        if _BAR_NUMBER.search(line, 0, _SEARCHED):
            code, comment = _parts(line)
            if _BAR_NUMBER.match(comment) and _AWAITS_BAR.search(code):
                raise _comment_error(file, number)


def syntax_error(problem: str, in_brackets: bool, first: int, last: int, text: str, file: str) -> InputError:
    """Build the error for invalid YAML, naming its likeliest cause between the lines `first` and `last`."""
    lines = text.split("\n")
    message = f"this is not valid YAML: {problem[:200]}"
    for number, line in list(enumerate(lines, 1))[first - 1 : last][:200]:
        if in_brackets and re.match(r"#\d|#\S.*[\]}]", _parts(line)[1]):
            return _comment_error(file, number)
        code, comment = _parts(line)
        if code and ":" not in code and re.match(r"#\S[^:]*:( |$)", comment):  # a key such as `Type #2:`
            return _comment_error(file, number)
        if re.match(r" *\t", line):
            return file_error(file, "a tab indents this line", "indent with spaces", number)
    if in_brackets:
        return file_error(file, message, "close the { or [ opened on this line, and check its commas", first)
    written = [(number, line) for number, line in enumerate(lines[:last], 1) if line.strip()[:1] not in ("", "#")]
    for number, line in written[-3:]:
        if re.match(r" *(- +)?\w+:[^\s\\/]", line):
            return file_error(file, "this key runs into its value", "put a space after the colon", number)
    if 0 < len(written) <= 4 and not re.search(r":( |$)|^(---|[%{\[])", written[0][1]):
        return file_error(file, "this line is not 'key: value'", "if it is a title, start it with #", written[0][0])
    return file_error(file, message, "check the indentation, colons and quotes here and just above", last)
