"""Compiled patterns. The engine reads only str, so a bytes subject is matched through its Latin-1 decoding."""

from __future__ import annotations

from types import GenericAlias, MappingProxyType
from typing import TYPE_CHECKING

import _kernel as kernel

from ._flat import flatten
from ._match import Match, captured, captured_groups, fill_template
from ._parser import UNICODE, Parser
from ._program import Program
from ._template import parse_template

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from typing import Any

_NO_LIMIT = 1 << 52
_TEMPLATE_CACHE_SIZE = 64
_FLAG_NAMES = ("TEMPLATE", "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "UNICODE", "VERBOSE", "DEBUG", "ASCII")


def _clamp(index: int, length: int) -> int:
    return 0 if index < 0 else length if index > length else index


class Pattern:
    """A compiled regular expression."""

    __module__ = "re"
    __slots__ = (
        "_code", "_decoded", "_names", "_names_by_number", "_program", "_templates", "flags", "groups", "pattern",
    )  # fmt: skip
    __class_getitem__ = classmethod(GenericAlias)

    def __init__(self, pattern: str | bytes, flags: int) -> None:
        parser = Parser(pattern, flags)
        term = parser.pattern()
        self.pattern = pattern
        self.flags = parser.flags
        self.groups = parser.group_count
        self._names = parser.names
        self._names_by_number = {number: name for name, number in parser.names.items()}
        self._program = Program(term, parser.group_count, parser.has_references)
        self._code = flatten(self._program)
        self._templates: dict[str | bytes, list[str | bytes | int]] = {}
        self._decoded = (b"", "")

    @property
    def groupindex(self) -> Mapping[str, int]:
        return MappingProxyType(self._names) if self._names else {}

    def _subject(self, string: Any) -> Any:
        """Checks that `string` suits this pattern, and returns it as str or bytes."""
        if isinstance(string, str):
            if isinstance(self.pattern, str):
                return string
            raise TypeError("cannot use a bytes pattern on a string-like object")
        if not isinstance(string, (bytes, bytearray, memoryview)):
            raise TypeError(f"expected string or bytes-like object, got '{type(string).__name__}'")
        if isinstance(self.pattern, str):
            raise TypeError("cannot use a string pattern on a bytes-like object")
        return string if type(string) is bytes else bytes(string)

    def _text(self, subject: str | bytes) -> str:
        if isinstance(subject, str):
            return subject
        # A tokenizer matches the same bytes at one position after another; decoding each time would be quadratic.
        if self._decoded[0] is not subject:
            self._decoded = (subject, subject.decode("latin-1"))
        return self._decoded[1]

    def _template(self, source: Any) -> list[str | bytes | int]:
        if isinstance(source, (bytearray, memoryview)):
            source = bytes(source)
        elif not isinstance(source, (str, bytes)):
            raise TypeError(f"decoding to str: need a bytes-like object, {type(source).__name__} found")
        parts = self._templates.get(source)
        if parts is None:
            if len(self._templates) >= _TEMPLATE_CACHE_SIZE:
                self._templates.clear()
            parts = self._templates[source] = parse_template(source, self.groups, self._names)
        return parts

    def _match_once(self, string: Any, pos: int, endpos: int, whole: bool, scans: bool) -> Match | None:
        subject = text = string
        if type(string) is not str or type(self.pattern) is not str:
            subject = self._subject(string)
            text = self._text(subject)
        pos = _clamp(pos, len(text))
        endpos = _clamp(endpos, len(text))
        registers = self._find(text, pos, endpos, endpos if whole else 0, scans)
        return None if registers is None else Match(self, string, subject, pos, endpos, registers)

    def _find(self, text: str, position: int, end: int, least_end: int, scans: bool) -> list[int] | None:
        """Returns the registers of a match that ends at `least_end` or later, with its span in the first two."""
        found = kernel.regex_find(self._code, text, position, end, least_end, scans)
        if type(found) is int:
            from ._engine import finish_search

            return finish_search(self._program, self._code, text, found, end, least_end, scans)
        return found

    def _find_after(self, text: str, previous: list[int], end: int) -> list[int] | None:
        """Finds the next match. It may be empty, but not in the same place as an empty one before it."""
        position = previous[1]
        return self._find(text, position, end, position + 1 if position == previous[0] else 0, True)

    def match(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> Match | None:
        """Matches at the start of the string."""
        return self._match_once(string, pos, endpos, False, False)

    def fullmatch(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> Match | None:
        """Matches the whole string."""
        return self._match_once(string, pos, endpos, True, False)

    def search(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> Match | None:
        """Finds the leftmost match."""
        return self._match_once(string, pos, endpos, False, True)

    def finditer(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> Iterator[Match]:
        """Iterates over the matches that do not overlap."""
        subject = self._subject(string)
        return self._matches(string, subject, _clamp(pos, len(subject)), _clamp(endpos, len(subject)))

    def _matches(self, string: Any, subject: Any, pos: int, endpos: int) -> Iterator[Match]:
        text = self._text(subject)
        registers = self._find(text, pos, endpos, 0, True)
        while registers is not None:
            yield Match(self, string, subject, pos, endpos, registers)
            registers = self._find_after(text, registers, endpos)

    def findall(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> list[Any]:
        """Lists the text of each match, or of its groups if the pattern has any."""
        subject = self._subject(string)
        text = self._text(subject)
        empty = subject[:0]
        end = _clamp(endpos, len(text))
        found: list[Any] = []
        registers = self._find(text, _clamp(pos, len(text)), end, 0, True)
        while registers is not None:
            if self.groups < 2:
                found.append(captured(subject, registers, self.groups, empty))
            else:
                found.append(captured_groups(subject, registers, self.groups, empty))
            registers = self._find_after(text, registers, end)
        return found

    def split(self, string: Any, maxsplit: int = 0) -> list[Any]:
        """Lists the text between matches, with each match's groups in between."""
        subject = self._subject(string)
        text = self._text(subject)
        pieces: list[Any] = []
        done = splits = 0
        registers = self._find(text, 0, len(text), 0, True) if maxsplit >= 0 else None
        while registers is not None:
            pieces.append(subject[done : registers[0]])
            if self.groups:
                pieces += captured_groups(subject, registers, self.groups, None)
            done = registers[1]
            splits += 1
            registers = None if splits == maxsplit else self._find_after(text, registers, len(text))
        pieces.append(subject[done:])
        return pieces

    def sub(self, repl: Any, string: Any, count: int = 0) -> Any:
        """Replaces matches by a template, or by what a function returns for each."""
        return self.subn(repl, string, count)[0]

    def subn(self, repl: Any, string: Any, count: int = 0) -> tuple[Any, int]:
        """Works as `sub`, and also returns the number of replacements."""
        parts = None if callable(repl) else self._template(repl)
        subject = self._subject(string)
        text = self._text(subject)
        pieces: list[Any] = []
        done = replaced = 0
        registers = self._find(text, 0, len(text), 0, True) if count >= 0 else None
        while registers is not None:
            if registers[0] > done:
                pieces.append(subject[done : registers[0]])
            if parts is None:
                replacement = repl(Match(self, string, subject, 0, len(text), registers))
                if replacement is not None:
                    pieces.append(replacement)
            else:
                fill_template(parts, subject, registers, pieces)
            done = registers[1]
            replaced += 1
            registers = None if replaced == count else self._find_after(text, registers, len(text))
        pieces.append(subject[done:])
        return subject[:0].join(pieces), replaced

    def __repr__(self) -> str:
        flags = self.flags & ~UNICODE
        names = [f"re.{name}" for bit, name in enumerate(_FLAG_NAMES) if flags >> bit & 1]
        unknown = flags >> len(_FLAG_NAMES) << len(_FLAG_NAMES)
        if unknown:
            names.append(hex(unknown))
        source = repr(self.pattern)[:200]
        return f"re.compile({source}, {'|'.join(names)})" if names else f"re.compile({source})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Pattern):
            return NotImplemented
        return self.flags == other.flags and self.pattern == other.pattern

    def __hash__(self) -> int:
        return hash((self.pattern, self.flags))

    def __copy__(self) -> Pattern:
        return self

    def __deepcopy__(self, memo: Any) -> Pattern:
        return self
