"""Character properties and case mappings for text beyond ASCII. Each table is decoded when it is first needed."""

from __future__ import annotations

from _unicode_tables import CASE_EXPANSIONS, CASE_RUNS, MAPPING_BASES, PROPERTIES, PROPERTY_BASES

CAPITAL_SIGMA = "\u03a3"
FINAL_SIGMA = "\u03c2"

# How the tables write numbers.
BASE = 32
LEADING_ZERO = 0x30
LAST_ZERO = 0x5F

known_edges: dict[str, list[int]] = {}
known_mappings: dict[str, dict[str, str]] = {}


def numbers_in(table: str) -> list[int]:
    numbers: list[int] = []
    leading = 0
    for digit in table.encode():
        if digit < LAST_ZERO:
            leading = (leading + digit - LEADING_ZERO) * BASE
        else:
            numbers.append(leading + digit - LAST_ZERO)
            leading = 0
    return numbers


def edges_of(name: str) -> list[int]:
    """The code points at which a property changes."""
    edges = known_edges.get(name)
    if edges is None:
        edges = numbers_in(PROPERTIES[name])
        for index in range(1, len(edges)):
            edges[index] += edges[index - 1]
        if name in PROPERTY_BASES:
            edges = sorted(set(edges).symmetric_difference(edges_of(PROPERTY_BASES[name])))
        known_edges[name] = edges
    return edges


def edges_passed(edges: list[int], point: int) -> int:
    low, high = 0, len(edges)
    while low < high:
        middle = (low + high) // 2
        if edges[middle] <= point:
            low = middle + 1
        else:
            high = middle
    return low


def has(character: str, name: str) -> bool:
    return edges_passed(edges_of(name), ord(character)) % 2 == 1


def consists_of(text: str, name: str) -> bool:
    edges = edges_of(name)
    return 0 not in [edges_passed(edges, ord(character)) % 2 for character in text]


def is_printable(character: str) -> bool:
    return has(character, "printable")


def is_identifier(text: str) -> bool:
    return has(text[0], "identifier_start") and consists_of(text[1:], "identifier_rest")


def decimal_value(character: str) -> int:
    """The value of a decimal digit of any script, or -1. Unicode encodes each script's ten in a row, from zero."""
    edges = edges_of("decimal")
    passed = edges_passed(edges, ord(character))
    return (ord(character) - edges[passed - 1]) % 10 if passed % 2 else -1


def case_of(character: str) -> str:
    """`lower`, `upper`, `title`, or empty for a character without case."""
    for name in ("lower", "upper", "title"):
        if has(character, name):
            return name
    return ""


def has_only_case(text: str, name: str) -> bool:
    return {case_of(character) for character in text} - {""} == {name}


def is_title(text: str) -> bool:
    in_word = any_word = False
    for character in text:
        case = case_of(character)
        if case and (case == "lower") != in_word:
            return False
        in_word = case != ""
        any_word = any_word or in_word
    return any_word


def mapping_to(case: str) -> dict[str, str]:
    """The characters that a change of case affects."""
    mapping = known_mappings.get(case)
    if mapping is None:
        mapping = mapping_to(MAPPING_BASES[case]).copy() if case in MAPPING_BASES else {}
        runs, expansions = numbers_in(CASE_RUNS[case]), numbers_in(CASE_EXPANSIONS[case])
        start = 0
        for index in range(0, len(runs), 4):
            distance, count, gap, change = runs[index : index + 4]
            shift = -(change // 2) if change % 2 else change // 2
            start += distance
            for point in range(start, start + count * gap, gap):
                mapping[chr(point)] = chr(point + shift)
        for index in range(0, len(expansions), 4):
            replacement = [chr(point) for point in expansions[index + 1 : index + 4] if point]
            mapping[chr(expansions[index])] = "".join(replacement)
        known_mappings[case] = mapping
    return mapping


def change_case(text: str, case: str) -> list[str]:
    """What each character becomes."""
    mapping = mapping_to(case)
    return [mapping.get(character, character) for character in text]


def letter_lies(text: str, position: int, direction: int) -> bool:
    """Whether the nearest character on one side, marks and the like aside, has a case."""
    position += direction
    while 0 <= position < len(text) and has(text[position], "case_ignorable"):
        position += direction
    return 0 <= position < len(text) and case_of(text[position]) != ""


def lower_each(text: str) -> list[str]:
    """A sigma at the end of a word has a form of its own."""
    pieces = change_case(text, "lower")
    position = text.find(CAPITAL_SIGMA)
    while position >= 0:
        if letter_lies(text, position, -1) and not letter_lies(text, position, 1):
            pieces[position] = FINAL_SIGMA
        position = text.find(CAPITAL_SIGMA, position + 1)
    return pieces


def lower(text: str) -> str:
    return "".join(lower_each(text))


def upper(text: str) -> str:
    return "".join(change_case(text, "upper"))


def casefold(text: str) -> str:
    return "".join(change_case(text, "fold"))


def capitalize(text: str) -> str:
    return "".join(change_case(text[0], "title") + lower_each(text)[1:])


def title(text: str) -> str:
    pieces, initials = lower_each(text), change_case(text, "title")
    for index in range(len(text)):
        if index == 0 or not case_of(text[index - 1]):
            pieces[index] = initials[index]
    return "".join(pieces)


def swapcase(text: str) -> str:
    pieces, capitals = lower_each(text), change_case(text, "upper")
    for index, character in enumerate(text):
        if not has(character, "upper"):
            pieces[index] = capitals[index] if has(character, "lower") else character
    return "".join(pieces)
