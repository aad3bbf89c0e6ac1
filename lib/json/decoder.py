"""Parses JSON text by recursive descent, working on code points."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["JSONDecodeError", "JSONDecoder"]

_END = -1
_SPACE = 32
_QUOTE = 34
_PLUS = 43
_COMMA = 44
_MINUS = 45
_POINT = 46
_ZERO = 48
_NINE = 57
_COLON = 58
_UPPER_E = 69
_OPEN_ARRAY = 91
_BACKSLASH = 92
_CLOSE_ARRAY = 93
_LOWER_E = 101
_OPEN_OBJECT = 123
_CLOSE_OBJECT = 125

_ESCAPES = {'"': '"', "\\": "\\", "/": "/", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t"}
_KEYWORDS = (("true", True), ("false", False), ("null", None))


class JSONDecodeError(ValueError):
    """A fault in a JSON document, with its place."""

    def __init__(self, msg: str, doc: str, pos: int) -> None:
        self.msg = msg
        self.doc = doc
        self.pos = pos
        self.lineno = doc.count("\n", 0, pos) + 1
        self.colno = pos - doc.rfind("\n", 0, pos)
        super().__init__(f"{msg}: line {self.lineno} column {self.colno} (char {pos})")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.msg, self.doc, self.pos)


class _Parser:
    """Each rule starts with `position` on its first character and leaves it after its last."""

    __slots__ = ("options", "position", "text")

    def __init__(self, options: JSONDecoder, text: str, position: int) -> None:
        self.options = options
        self.text = text
        self.position = position

    def code_at(self, position: int) -> int:
        return ord(self.text[position]) if position < len(self.text) else _END

    def skip_space(self) -> int:
        """Moves to the next significant character and returns its code."""
        text = self.text
        while self.position < len(text):
            code = ord(text[self.position])
            if code > _SPACE or (code != _SPACE and code != 10 and code != 13 and code != 9):
                return code
            self.position += 1
        return _END

    def expecting(self, what: str) -> JSONDecodeError:
        return JSONDecodeError(f"Expecting {what}", self.text, self.position)

    def value(self, code: int) -> Any:
        if code == _QUOTE:
            return self.string()
        if _ZERO <= code <= _NINE or (code == _MINUS and _ZERO <= self.code_at(self.position + 1) <= _NINE):
            return self.number()
        if code == _OPEN_OBJECT:
            return self.mapping()
        if code == _OPEN_ARRAY:
            return self.array()
        return self.word()

    def word(self) -> Any:
        for word, value in _KEYWORDS:
            if self.text.startswith(word, self.position):
                self.position += len(word)
                return value
        for word in ("NaN", "Infinity", "-Infinity"):
            if self.text.startswith(word, self.position):
                self.position += len(word)
                return self.options.parse_constant(word)
        raise self.expecting("value")

    def after_digits(self, position: int) -> int:
        text = self.text
        while position < len(text) and _ZERO <= ord(text[position]) <= _NINE:
            position += 1
        return position

    def number(self) -> Any:
        start = self.position
        end = start + 1 if self.code_at(start) == _MINUS else start
        end = integer_end = end + 1 if self.code_at(end) == _ZERO else self.after_digits(end)
        if self.code_at(end) == _POINT and _ZERO <= self.code_at(end + 1) <= _NINE:
            end = self.after_digits(end + 1)
        code = self.code_at(end)
        if code == _LOWER_E or code == _UPPER_E:
            code = self.code_at(end + 1)
            digits = end + 2 if code == _PLUS or code == _MINUS else end + 1
            if _ZERO <= self.code_at(digits) <= _NINE:
                end = self.after_digits(digits)
        self.position = end
        if end == integer_end:
            return self.options.parse_int(self.text[start:end])
        return self.options.parse_float(self.text[start:end])

    def string(self) -> str:
        text = self.text
        opening = self.position
        start = position = opening + 1
        result = ""
        while position < len(text):
            code = ord(text[position])
            if code == _QUOTE:
                self.position = position + 1
                return result + text[start:position] if result else text[start:position]
            if code == _BACKSLASH and position + 1 < len(text):
                result += text[start:position] + self.escape(position)
                start = position = self.position
            elif code < _SPACE and self.options.strict:
                raise JSONDecodeError("Invalid control character at", text, position)
            else:
                position += 1
        raise JSONDecodeError("Unterminated string starting at", text, opening)

    def escape(self, backslash: int) -> str:
        letter = self.text[backslash + 1]
        if letter in _ESCAPES:
            self.position = backslash + 2
            return _ESCAPES[letter]
        if letter != "u":
            raise JSONDecodeError("Invalid \\escape", self.text, backslash)
        code = self.code_unit(backslash)
        self.position = backslash + 6
        if 0xD800 <= code < 0xDC00 and self.text.startswith("\\u", self.position):
            low = self.code_unit(self.position)
            if 0xDC00 <= low < 0xE000:
                code = 0x10000 + ((code - 0xD800) << 10) + low - 0xDC00
                self.position += 6
        return chr(code)

    def code_unit(self, backslash: int) -> int:
        digits = self.text[backslash + 2 : backslash + 6]
        if backslash + 6 >= len(self.text) or digits.strip("0123456789abcdefABCDEF"):
            raise JSONDecodeError("Invalid \\uXXXX escape", self.text, backslash + 1)
        return int(digits, 16)

    def is_empty(self, closer: int) -> bool:
        """Passes an opening bracket, and the closing one too if it comes next."""
        self.position += 1
        if self.skip_space() != closer:
            return False
        self.position += 1
        return True

    def is_closed(self, closer: int) -> bool:
        """Passes the comma or closing bracket after an item."""
        code = self.skip_space()
        if code != _COMMA and code != closer:
            raise self.expecting("',' delimiter")
        self.position += 1
        return code == closer

    def array(self) -> list[Any]:
        items: list[Any] = []
        closed = self.is_empty(_CLOSE_ARRAY)
        while not closed:
            items.append(self.value(self.skip_space()))
            closed = self.is_closed(_CLOSE_ARRAY)
        return items

    def key(self) -> str:
        if self.skip_space() != _QUOTE:
            raise self.expecting("property name enclosed in double quotes")
        key = self.string()
        if self.skip_space() != _COLON:
            raise self.expecting("':' delimiter")
        self.position += 1
        return key

    def mapping(self) -> Any:
        closed = self.is_empty(_CLOSE_OBJECT)
        if self.options.object_pairs_hook is not None:
            pairs: list[tuple[str, Any]] = []
            while not closed:
                pairs.append((self.key(), self.value(self.skip_space())))
                closed = self.is_closed(_CLOSE_OBJECT)
            return self.options.object_pairs_hook(pairs)
        members: dict[str, Any] = {}
        while not closed:
            key = self.key()
            members[key] = self.value(self.skip_space())
            closed = self.is_closed(_CLOSE_OBJECT)
        return members if self.options.object_hook is None else self.options.object_hook(members)


class JSONDecoder:
    """Turns JSON text into Python values, through optional hooks for objects and numbers."""

    def __init__(
        self,
        *,
        object_hook: Callable[[dict[str, Any]], Any] | None = None,
        parse_float: Callable[[str], Any] | None = None,
        parse_int: Callable[[str], Any] | None = None,
        parse_constant: Callable[[str], Any] | None = None,
        strict: bool = True,
        object_pairs_hook: Callable[[list[tuple[str, Any]]], Any] | None = None,
    ) -> None:
        self.object_hook = object_hook
        self.parse_float = parse_float or float
        self.parse_int = parse_int or int
        self.parse_constant = parse_constant or float
        self.strict = strict
        self.object_pairs_hook = object_pairs_hook

    def decode(self, s: str) -> Any:
        """Returns the value of a document that holds nothing else."""
        parser = _Parser(self, s, 0)
        parser.skip_space()
        value, parser.position = self.raw_decode(s, idx=parser.position)
        if parser.skip_space() != _END:
            raise JSONDecodeError("Extra data", s, parser.position)
        return value

    def raw_decode(self, s: str, idx: int = 0) -> tuple[Any, int]:
        """Returns the value that starts at `idx`, and the index after it."""
        has_hooks = self.object_hook is not None or self.object_pairs_hook is not None
        if not has_hooks and self.parse_float is float and self.parse_int is int and type(s) is str:
            result = kernel.json_read(s, idx)
            if result is not kernel.DECLINED:
                return result
        parser = _Parser(self, s, idx)
        return parser.value(parser.code_at(idx)), parser.position
