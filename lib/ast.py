"""Only `literal_eval`, which reads the text of a constant or of a container of constants. There are no syntax trees."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_TOKEN = re.compile(
    r"""\s+ | \\\n | \#.* | (
        [rRbBuU]{0,2} (?: '''(?:\\[\s\S]|[^\\])*?''' | \"""(?:\\[\s\S]|[^\\])*?\"""
                        | '(?:\\[\s\S]|[^\\\n'])*' | "(?:\\[\s\S]|[^\\\n"])*" )
        | 0[xX]\w+ | \.?\d(?:[eE][-+]|[\w.])* | \w+ | \.\.\. | \S
    )""",
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\(?:[0-7]{1,3}|x..|u.{4}|U.{8}|[\0-\x7f])")
_CONSTANTS = {"True": True, "False": False, "None": None, "...": ...}
_NUMBERS = (int, float, complex)
_END = ""


def _is_string(token: str) -> bool:
    return len(token) > 1 and token[-1] in "'\""


def _string(token: str) -> Any:
    quoted = token.lstrip("rRbBuU")
    prefix = token[: -len(quoted)].lower()
    width = 3 if quoted[:3] == quoted[0] * 3 else 1
    text = quoted[width:-width]
    if "r" not in prefix:
        kept = "uUN" if "b" in prefix else ""
        text = _ESCAPE.sub(lambda found: found[0] if found[0][1] in kept else _unescape(found[0]), text)
    return text.encode("latin-1") if "b" in prefix else text


def _unescape(escape: str) -> str:
    return escape.encode().decode("unicode_escape")


def _number(token: str) -> Any:
    try:
        if token[-1] in "jJ":
            return complex(token)
        return float(token) if re.match(r"[\d_]*[.eE]", token) else int(token, 0)
    except ValueError:
        raise SyntaxError("invalid decimal literal") from None


class _Reader:
    def __init__(self, text: str) -> None:
        self._tokens = [_END, *reversed([token for token in _TOKEN.findall(text) if token])]

    def _takes(self, token: str) -> bool:
        is_next = self._tokens[-1] == token
        if is_next and token != _END:
            self._tokens.pop()
        return is_next

    def _expect(self, token: str) -> None:
        if not self._takes(token):
            raise self._refusal(self._tokens[-1] in "+-*/%&|^<>.([@")

    def _refusal(self, may_be_valid: bool) -> Exception:
        """Python that is no literal is a ValueError."""
        token = self._tokens[-1]
        if may_be_valid and token != _END:
            return ValueError(f"malformed node or string: {token!r}")
        return SyntaxError("invalid syntax")

    def _rest(self, first: Any, read: Any, closer: str) -> list[Any]:
        items = [first]
        while self._takes(",") and self._tokens[-1] != closer:
            items.append(read())
        self._expect(closer)
        return items

    def tuple_or_value(self, closer: str) -> Any:
        first = self._value()
        return first if self._takes(closer) else tuple(self._rest(first, self._value, closer))

    def _entry(self) -> tuple[Any, Any]:
        key = self._value()
        self._expect(":")
        return key, self._value()

    def _dict_or_set(self) -> Any:
        first = self._value()
        if self._takes(":"):
            return dict(self._rest((first, self._value()), self._entry, "}"))
        return set(self._rest(first, self._value, "}"))

    def _value(self) -> Any:
        value = self._signed() if self._tokens[-1] in ("+", "-") else self._atom()
        if type(value) in (int, float) and self._tokens[-1] in ("+", "-") and self._tokens[-2].endswith(("j", "J")):
            return value + self._signed()
        return value

    def _signed(self) -> Any:
        sign, value = self._tokens.pop(), self._atom()
        if type(value) not in _NUMBERS:
            raise ValueError(f"malformed node or string: {sign!r}")
        return -value if sign == "-" else value

    def _atom(self) -> Any:
        token = self._tokens[-1]
        if self._takes("("):
            return () if self._takes(")") else self.tuple_or_value(")")
        if self._takes("["):
            return [] if self._takes("]") else self._rest(self._value(), self._value, "]")
        if self._takes("{"):
            return {} if self._takes("}") else self._dict_or_set()
        if self._tokens[-3:] == [")", "(", "set"]:
            del self._tokens[-3:]
            return set()
        if token in _CONSTANTS:
            return _CONSTANTS[self._tokens.pop()]
        if _is_string(token):
            text = _string(self._tokens.pop())
            while _is_string(self._tokens[-1]):
                text += _string(self._tokens.pop())
            return text
        if token.lstrip(".")[:1].isdecimal():
            return _number(self._tokens.pop())
        raise self._refusal(token.isidentifier() or token in "+-~*")


def literal_eval(node_or_string: Any) -> Any:
    """Return the value of a literal, without running anything."""
    if not isinstance(node_or_string, str):
        raise ValueError(f"malformed node or string: {node_or_string!r}")
    return _Reader(node_or_string).tuple_or_value(_END)
