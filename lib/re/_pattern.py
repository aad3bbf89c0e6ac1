"""Compiled patterns. The engine reads only str, so a bytes subject is matched as text with one character to a byte.

`findall`, `split` and `sub` each list the same parts of every match, as the primitive `regex_gather` describes them.
"""

from __future__ import annotations

from types import GenericAlias, MappingProxyType
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.text.buffers import buffer_text

from ._flat import flatten
from ._match import Match
from ._parser import UNICODE, Parser
from ._program import Program
from ._template import parse_template

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from typing import Any

_NO_LIMIT = 1 << 52
# As a part: the text since the match before.
_GAP = None
_TEMPLATE_CACHE_SIZE = 64
_FLAG_NAMES = ("TEMPLATE", "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "UNICODE", "VERBOSE", "DEBUG", "ASCII")


def _clamp(index: int, length: int) -> int:
    return 0 if index < 0 else length if index > length else index


def _text_of(subject: str | bytes) -> str:
    return subject if type(subject) is str else kernel.bytes_text(subject)


class Pattern:
    """A compiled regular expression."""

    __module__ = "re"
    __slots__ = (
        "_code", "_judges", "_kind", "_names", "_names_by_number", "_numbers", "_program", "_templates", "flags",
        "groups", "pattern",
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
        self._code, self._judges = flatten(self._program)
        self._templates: dict[str | bytes, tuple[str | bytes | int, ...]] = {}
        self._numbers = tuple(range(1, parser.group_count + 1))
        self._kind = str if parser.is_text else bytes

    @property
    def groupindex(self) -> Mapping[str, int]:
        return MappingProxyType(self._names) if self._names else {}

    def _subject(self, string: Any) -> Any:
        """Checks that `string` suits this pattern, and returns it as an exact str or bytes."""
        if isinstance(string, str):
            if self._kind is str:
                return kernel.str_exact(string)
            raise TypeError("cannot use a bytes pattern on a string-like object")
        data = buffer_text(string)
        if data is None:
            raise TypeError(f"expected string or bytes-like object, got '{type(string).__name__}'")
        if self._kind is str:
            raise TypeError("cannot use a string pattern on a bytes-like object")
        return kernel.bytes_from_text(data)

    def _template(self, source: Any) -> tuple[str | bytes | int, ...]:
        if type(source) is not self._kind and not isinstance(source, (str, bytes)):
            if not isinstance(source, (bytearray, memoryview)):
                raise TypeError(f"decoding to str: need a bytes-like object, {type(source).__name__} found")
            source = bytes(source)
        parts = self._templates.get(source)
        if parts is None:
            if len(self._templates) >= _TEMPLATE_CACHE_SIZE:
                self._templates.clear()
            parts = self._templates[source] = parse_template(source, self.groups, self._names)
        return parts

    def _match_once(self, string: Any, pos: int, endpos: int, whole: bool, scans: bool) -> Match | None:
        subject = string if type(string) is self._kind else self._subject(string)
        text = _text_of(subject)
        end = len(text)
        if pos != 0 or endpos < end:
            pos, end = _clamp(pos, end), _clamp(endpos, end)
        registers = self._find(text, pos, end, end if whole else 0, scans)
        return None if registers is None else Match(self, string, subject, pos, end, registers)

    def _find(self, text: str, position: int, end: int, least_end: int, scans: bool) -> list[int] | None:
        """Returns the registers of a match that ends at `least_end` or later, with its span in the first two."""
        found = kernel.regex_find(self._code, text, position, end, least_end, scans)
        if type(found) is int:
            from ._engine import finish_search

            return finish_search(self._program, self._code, text, found, end, least_end, scans)
        return found

    def _matches(self, string: Any, subject: Any, pos: int, end: int, limit: int) -> Iterator[Match]:
        """Gives each match, up to a limit other than 0. No two empty ones have the same place."""
        text = _text_of(subject)
        position, least_end = pos, 0
        while (registers := self._find(text, position, end, least_end, True)) is not None:
            position = registers[1]
            least_end = position + 1 if position == registers[0] else 0
            yield Match(self, string, subject, pos, end, registers)
            limit -= 1
            if limit == 0:
                return

    def _judge_wide_characters(self, text: str) -> None:
        """Has each set answer for these characters, so that the primitives need not give up on them."""
        for code in sorted(map(ord, set(text)), reverse=True):
            for chars in self._judges:
                chars.has(code)

    def _gather(self, subject: Any, pos: int, end: int, limit: int, parts: tuple[Any, ...], absent: Any) -> list[Any]:
        """The primitive `regex_gather`, or else the same one match at a time."""
        pieces = kernel.regex_gather(self._code, subject, pos, end, min(limit, _NO_LIMIT), parts, absent)
        if pieces is kernel.DECLINED and self._judges and self._kind is str:
            self._judge_wide_characters(subject[pos:end])
            pieces = kernel.regex_gather(self._code, subject, pos, end, min(limit, _NO_LIMIT), parts, absent)
        if pieces is not kernel.DECLINED:
            return pieces
        pieces = []
        for found in self._matches(subject, subject, pos, end, limit):
            registers = found._registers
            gap = subject[pos : registers[0]]
            pieces += [gap if part is _GAP else kernel.regex_part(subject, registers, part, absent) for part in parts]
            pos = registers[1]
        if parts[0] is _GAP:
            pieces.append(subject[pos:end])
        return pieces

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
        return self._matches(string, subject, _clamp(pos, len(subject)), _clamp(endpos, len(subject)), 0)

    def scanner(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> SRE_Scanner:
        """Returns an object whose `match` and `search` each go on from the match before."""
        subject = self._subject(string)
        return SRE_Scanner(self, string, subject, _clamp(pos, len(subject)), _clamp(endpos, len(subject)))

    def findall(self, string: Any, pos: int = 0, endpos: int = _NO_LIMIT) -> list[Any]:
        """Lists the text of each match, or of its groups if the pattern has any."""
        subject = string if type(string) is self._kind else self._subject(string)
        pos, end = _clamp(pos, len(subject)), _clamp(endpos, len(subject))
        part = self.groups if self.groups < 2 else self._numbers
        return self._gather(subject, pos, end, 0, (part,), "" if self._kind is str else b"")

    def split(self, string: Any, maxsplit: int = 0) -> list[Any]:
        """Lists the text between matches, with each match's groups in between."""
        subject = string if type(string) is self._kind else self._subject(string)
        if maxsplit < 0:
            return [subject]
        return self._gather(subject, 0, len(subject), maxsplit, (_GAP,) + self._numbers, None)

    def sub(self, repl: Any, string: Any, count: int = 0) -> Any:
        """Replaces matches by a template, or by what a function returns for each."""
        return self.subn(repl, string, count)[0]

    def subn(self, repl: Any, string: Any, count: int = 0) -> tuple[Any, int]:
        """Works as `sub`, and also returns the number of replacements."""
        template = self._template(repl) if type(repl) is self._kind or not callable(repl) else None
        subject = string if type(string) is self._kind else self._subject(string)
        if count < 0:
            return subject, 0
        if template is None:
            return self._replace_by_calls(repl, string, subject, count)
        if self._kind is str or isinstance(repl, str):
            empty = "" if self._kind is str else b""
            pieces = self._gather(subject, 0, len(subject), count, (_GAP,) + template, empty)
            result = empty.join(pieces)
        else:
            # Binary pieces are quicker to cut and to join as text.
            parts = [part if isinstance(part, int) else _text_of(part) for part in template]
            pieces = self._gather(_text_of(subject), 0, len(subject), count, (_GAP, *parts), "")
            result = kernel.bytes_from_text("".join(pieces))
        return result, (len(pieces) - 1) // (len(template) + 1)

    def _replace_by_calls(self, function: Any, string: Any, subject: Any, count: int) -> tuple[Any, int]:
        pieces: list[Any] = []
        done = replaced = 0
        for found in self._matches(string, subject, 0, len(subject), count):
            registers = found._registers
            if registers[0] > done:
                pieces.append(subject[done : registers[0]])
            replacement = function(found)
            if replacement is not None:
                pieces.append(replacement)
            done = registers[1]
            replaced += 1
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


class SRE_Scanner:  # noqa: N801 - the standard name
    """A position in a subject. After one failure it finds nothing more."""

    __module__ = "_sre"

    def __init__(self, pattern: Pattern, string: Any, subject: Any, pos: int, endpos: int) -> None:
        self.pattern = pattern
        self._context = (string, subject, pos, endpos)
        self._position = pos
        self._least_end = 0

    def _step(self, scans: bool) -> Match | None:
        string, subject, pos, endpos = self._context
        registers = self.pattern._find(_text_of(subject), self._position, endpos, self._least_end, scans)
        if registers is None:
            self._position = endpos + 1
            return None
        self._position = registers[1]
        self._least_end = registers[1] + 1 if registers[1] == registers[0] else 0
        return Match(self.pattern, string, subject, pos, endpos, registers)

    def match(self) -> Match | None:
        return self._step(False)

    def search(self) -> Match | None:
        return self._step(True)
