"""Variables whose values belong to a context. Each of asyncio's tasks has a context of its own."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import address_of, generic_alias

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class Context(Mapping):
    """A mapping from variables to their values."""

    def __init__(self) -> None:
        self._values: dict[ContextVar, Any] = {}
        self._is_entered = False

    def run(self, function: Any, /, *args: Any, **keywords: Any) -> Any:
        """Call a function with this as the current context."""
        global _current
        if self._is_entered:
            raise RuntimeError(f"cannot enter context: {self!r} is already entered")
        outer, _current, self._is_entered = _current, self, True
        try:
            return function(*args, **keywords)
        finally:
            _current, self._is_entered = outer, False

    def copy(self) -> Context:
        twin = Context()
        twin._values = self._values.copy()
        return twin

    def __getitem__(self, variable: ContextVar) -> Any:
        return self._values[variable]

    def __iter__(self) -> Iterator[ContextVar]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


_current = Context()


def copy_context() -> Context:
    return _current.copy()


class Token:
    """What `ContextVar.reset` needs to undo one `set`."""

    __class_getitem__ = classmethod(generic_alias)
    MISSING = object()

    def __init__(self, variable: ContextVar) -> None:
        self.var, self.old_value = variable, _current._values.get(variable, Token.MISSING)
        self._context, self._is_used = _current, False


class ContextVar:
    __class_getitem__ = classmethod(generic_alias)

    def __init__(self, name: str, /, *, default: Any = kernel.MISSING) -> None:
        self.name = name
        self._defaults = () if default is kernel.MISSING else (default,)

    def get(self, default: Any = kernel.MISSING, /) -> Any:
        if self in _current._values:
            return _current._values[self]
        if default is not kernel.MISSING:
            return default
        if not self._defaults:
            raise LookupError(self)
        return self._defaults[0]

    def set(self, value: Any, /) -> Token:
        token = Token(self)
        _current._values[self] = value
        return token

    def reset(self, token: Token, /) -> None:
        if token._is_used:
            raise RuntimeError(f"{token!r} has already been used once")
        if token.var is not self or token._context is not _current:
            raise ValueError(f"{token!r} was created in a different Context, or by a different ContextVar")
        token._is_used = True
        if token.old_value is Token.MISSING:
            del _current._values[self]
        else:
            _current._values[self] = token.old_value

    def __repr__(self) -> str:
        default = f" default={self._defaults[0]!r}" if self._defaults else ""
        return f"<ContextVar name={self.name!r}{default} at {address_of(self)}>"
