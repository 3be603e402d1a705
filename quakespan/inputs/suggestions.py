"""Finding the choice that a user meant. Looking alike is not enough: `spacing` is no misspelling of `rating`."""

import re
from collections.abc import Sequence

# Words that engineers use for one thing.
_SYNONYMS = (
    {"count", "number", "num", "n", "quantity"},
    {"diameter", "dia", "diam", "d"},
    {"type", "kind"},
    {"longitudinal", "along", "x"},
    {"transverse", "across", "lateral", "y"},
    {"transverse", "hoops", "ties", "spiral", "stirrups"},
    {"bars", "rebar", "reinforcement"},
    {"spacing", "pitch"},
    {"thickness", "thick", "t"},
    {"friction", "mu"},
    {"stiffness", "k"},
    {"weight", "mass"},
    {"grade", "slope"},
    {"deck", "superstructure"},
    {"bent", "pier"},
    {"circular", "round", "circle"},
    {"rectangular", "square", "rectangle"},
    {"elastomeric", "rubber", "neoprene", "pad"},
    {"sliding", "ptfe", "slider"},
    {"monolithic", "integral"},
    {"pinned", "pin", "hinged"},
)
_SHORTEST_MISSPELT = 4  # letters; in a shorter word, such as fy or cap, another letter makes another word


def meant_choice(word: str, choices: Sequence[str]) -> str | None:
    """Give the choice that `word` misspells, shortens or is another name for. None if no choice is near in meaning."""
    word = word.lower()[:80]
    by_edits = [(_edits(_letters(word), _letters(choice)), choice) for choice in choices if _is_misspelt(word, choice)]
    if by_edits:
        return min(by_edits, key=lambda pair: pair[0])[1]
    for is_near in (_is_synonym, _is_shortened):
        if len(near := [choice for choice in choices if is_near(word, choice.lower())]) == 1:
            return near[0]
    return None


def _letters(text: str) -> str:
    return re.sub(r"[\s_'-]", "", text.lower())


def _is_misspelt(word: str, choice: str) -> bool:
    """Allow one slip of the finger, or two in a long word, but no other first letter: height is not weight."""
    word, choice = _letters(word), _letters(choice)
    longer = max(len(word), len(choice))
    if longer < _SHORTEST_MISSPELT or abs(len(word) - len(choice)) > 2:
        return word == choice
    starts_alike = word[:1] == choice[:1] or word[:2] == choice[1::-1] or word == choice[1:]
    return starts_alike and _edits(word, choice) <= (2 if longer >= 8 else 1)


def _edits(first: str, second: str) -> int:
    """Count the insertions, deletions, changes and swaps of neighbours that turn one word into another."""
    rows = [list(range(len(second) + 1))]
    for i, letter in enumerate(first, 1):
        row = [i]
        for j, other in enumerate(second, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + int(letter != other))
            if i > 1 and j > 1 and letter == second[j - 2] and first[i - 2] == other:
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return rows[-1][-1]


def _is_synonym(word: str, choice: str) -> bool:
    return any({word, choice} <= group for group in _SYNONYMS)


def _is_shortened(word: str, choice: str) -> bool:
    """Tell whether one is the start of the other, or made of some of its words, as `spacing` is of `bar_spacing`."""
    words, choices = (set(re.split(r"[\s_-]+", each)) for each in (word, choice))
    return words < choices or choices < words or (len(word) >= _SHORTEST_MISSPELT and choice.startswith(word))
