"""A cursor over a pattern or template, with the lexical rules that the two share."""

from __future__ import annotations

from ._errors import error

DIGITS = "0123456789"
OCTAL_DIGITS = "01234567"
CONTROL_ESCAPES = {"a": 7, "b": 8, "f": 12, "n": 10, "r": 13, "t": 9, "v": 11, "\\": 92}


class Reader:
    """Reads str or bytes source as text. The empty string stands for the end."""

    def __init__(self, source: str | bytes) -> None:
        self.source = source
        self.is_text = isinstance(source, str)
        self.text = source if isinstance(source, str) else source.decode("latin-1")
        self.position = 0

    def fault(self, message: str, position: int) -> error:
        return error(message, self.source, position)

    def peek(self) -> str:
        return self.text[self.position : self.position + 1]

    def take(self) -> str:
        char = self.peek()
        self.position += len(char)
        return char

    def accept(self, expected: str) -> bool:
        found = self.text.startswith(expected, self.position)
        if found:
            self.position += len(expected)
        return found

    def take_while(self, allowed: str, most: int = -1) -> str:
        start = self.position
        while self.position - start != most and self.peek() and self.peek() in allowed:
            self.position += 1
        return self.text[start : self.position]

    def take_escaped(self) -> str:
        """Reads the character after a backslash."""
        char = self.take()
        if not char:
            raise self.fault("bad escape (end of pattern)", self.position - 1)
        return char

    def take_name(self, terminator: str) -> str:
        start = self.position
        end = self.text.find(terminator, start)
        if end == start or start == len(self.text):
            raise self.fault("missing group name", start)
        if end < 0:
            raise self.fault(f"missing {terminator}, unterminated name", start)
        self.position = end + 1
        return self.text[start:end]

    def bad_name(self, name: str, start: int) -> error:
        return self.fault(f"bad character in group name {name!r}", start)

    def take_octal(self, start: int) -> int:
        """Reads the octal escape whose backslash is at `start`."""
        self.position = start + 1
        digits = self.take_while(OCTAL_DIGITS, 3)
        code = int(digits, 8)
        if code > 0o377:
            raise self.fault(f"octal escape value \\{digits} outside of range 0-0o377", start)
        return code

    def take_group_number(self, start: int) -> int:
        """Reads the digits after the backslash at `start` as a group number, or returns 0 if they are octal."""
        digits = self.text[start + 1 : start + 4]
        if digits[0] == "0" or (len(digits) == 3 and not digits.strip(OCTAL_DIGITS)):
            return 0
        self.position = start + 1
        return int(self.take_while(DIGITS, 2))

    def plain_escape(self, char: str, start: int) -> int:
        """Returns the code point of an escaped character that has no other meaning."""
        if char in CONTROL_ESCAPES:
            return CONTROL_ESCAPES[char]
        if char.isascii() and char.isalnum():
            raise self.fault(f"bad escape \\{char}", start)
        return ord(char)
