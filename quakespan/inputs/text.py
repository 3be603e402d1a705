"""Users' text, made safe to show."""


def printable(text: str, *, one_line: bool = False) -> str:
    """Without the control characters that a terminal would obey, or that would break a line of a page or a script."""
    return "".join(letter if letter.isprintable() or (letter == "\n" and not one_line) else " " for letter in text)
