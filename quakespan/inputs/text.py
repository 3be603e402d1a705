"""Make a user's text safe to show."""


def printable(text: str, *, one_line: bool = False) -> str:
    """Replace each control character with a space, since a terminal would obey it, or it would break a page or script.

    Line ends are kept, unless `one_line` is set.
    """
    return "".join(letter if letter.isprintable() or (letter == "\n" and not one_line) else " " for letter in text)
