"""Regular expressions: the flags, the cache of compiled patterns, and the functions that use it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

from ._errors import error
from ._match import Match
from ._pattern import Pattern

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ._flags import RegexFlag

    NOFLAG = A = ASCII = I = IGNORECASE = L = LOCALE = M = MULTILINE = RegexFlag.NOFLAG  # noqa: E741
    S = DOTALL = U = UNICODE = X = VERBOSE = RegexFlag.NOFLAG

__all__ = [
    "ASCII", "DOTALL", "IGNORECASE", "LOCALE", "MULTILINE", "NOFLAG", "UNICODE", "VERBOSE", "A", "I", "L", "M",
    "Match", "Pattern", "RegexFlag", "S", "U", "X", "compile", "error", "escape", "findall", "finditer", "fullmatch",
    "match", "purge", "search", "split", "sub", "subn",
]  # fmt: skip

_CACHE_SIZE = 512
_SPECIAL = "()[]{}?*+-|^$\\.&~# \t\n\r\v\f"

# A str pattern without flags, the usual case, is its own key. The others are keyed by (pattern, flags).
_cache: dict[Any, Pattern] = {}


def __getattr__(name: str) -> Any:
    """Binds the flags when one is first asked for."""
    if name in __all__ or name in ("DEBUG", "T", "TEMPLATE"):
        from ._flags import RegexFlag

        for flag_name, value in {"RegexFlag": RegexFlag, **RegexFlag.__members__}.items():
            kernel.own_store(kernel.this_module(), flag_name, value)
        return kernel.own_get(kernel.this_module(), name)
    raise AttributeError(f"module 're' has no attribute '{name}'")


def compile(pattern: Any, flags: int = 0) -> Pattern:
    """Compiles a pattern, or returns the result of compiling it earlier."""
    if type(pattern) is not str and isinstance(pattern, Pattern):
        if flags:
            raise ValueError("cannot process flags argument with a compiled pattern")
        return pattern
    key = pattern if flags == 0 and type(pattern) is str else (pattern, flags)
    compiled = _cache.get(key)
    if compiled is None:
        if not isinstance(pattern, (str, bytes)):
            raise TypeError("first argument must be string or compiled pattern")
        if len(_cache) >= _CACHE_SIZE:
            del _cache[next(iter(_cache))]
        compiled = _cache[key] = Pattern(pattern, int(flags))
    return compiled


def purge() -> None:
    """Empties the cache of compiled patterns."""
    _cache.clear()


def match(pattern: Any, string: Any, flags: int = 0) -> Match | None:
    """Matches at the start of the string."""
    return compile(pattern, flags).match(string)


def fullmatch(pattern: Any, string: Any, flags: int = 0) -> Match | None:
    """Matches the whole string."""
    return compile(pattern, flags).fullmatch(string)


def search(pattern: Any, string: Any, flags: int = 0) -> Match | None:
    """Finds the leftmost match."""
    return compile(pattern, flags).search(string)


def findall(pattern: Any, string: Any, flags: int = 0) -> list[Any]:
    """Lists the text of each match, or of its groups if the pattern has any."""
    return compile(pattern, flags).findall(string)


def finditer(pattern: Any, string: Any, flags: int = 0) -> Iterator[Match]:
    """Iterates over the matches that do not overlap."""
    return compile(pattern, flags).finditer(string)


def split(pattern: Any, string: Any, maxsplit: int = 0, flags: int = 0) -> list[Any]:
    """Lists the text between matches, with each match's groups in between."""
    return compile(pattern, flags).split(string, maxsplit)


def sub(pattern: Any, repl: Any, string: Any, count: int = 0, flags: int = 0) -> Any:
    """Replaces matches by a template, or by what a function returns for each."""
    return compile(pattern, flags).sub(repl, string, count)


def subn(pattern: Any, repl: Any, string: Any, count: int = 0, flags: int = 0) -> tuple[Any, int]:
    """Works as `sub`, and also returns the number of replacements."""
    return compile(pattern, flags).subn(repl, string, count)


def escape(pattern: Any) -> Any:
    """Puts a backslash before each character that could have a meaning in a pattern."""
    if not isinstance(pattern, str):
        return escape(str(pattern, "latin-1")).encode("latin-1")
    return "".join(["\\" + char if char in _SPECIAL else char for char in pattern])


class Scanner:
    """A tokenizer made from (pattern, action) pairs. An action is a token, a function that makes one, or None."""

    def __init__(self, lexicon: list[tuple[Any, Callable[[Scanner, Any], Any] | Any]], flags: int = 0) -> None:
        self.lexicon = lexicon
        self.match: Match | None = None
        self._rules = [(compile(phrase, flags), action) for phrase, action in lexicon]

    def scan(self, string: Any) -> tuple[list[Any], Any]:
        """Returns the tokens, and the rest of the string from where no rule advanced."""
        tokens: list[Any] = []
        position = 0
        while True:
            attempts = ((rule.match(string, position), action) for rule, action in self._rules)
            found, action = next((attempt for attempt in attempts if attempt[0]), (None, None))
            if found is None or found.end() == position:
                return tokens, string[position:]
            self.match = found
            token = action(self, found.group()) if callable(action) else action
            if token is not None:
                tokens.append(token)
            position = found.end()
