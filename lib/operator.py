"""The operators as functions, and callables that fetch attributes and items."""

from __future__ import annotations

import builtins
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

__all__ = [
    "abs", "add", "and_", "attrgetter", "call", "concat", "contains", "countOf", "delitem", "eq", "floordiv", "ge",
    "getitem", "gt", "iadd", "iand", "iconcat", "ifloordiv", "ilshift", "imatmul", "imod", "imul", "index", "indexOf",
    "inv", "invert", "ior", "ipow", "irshift", "is_", "is_not", "isub", "itemgetter", "itruediv", "ixor", "le",
    "length_hint", "lshift", "lt", "matmul", "methodcaller", "mod", "mul", "ne", "neg", "not_", "or_", "pos", "pow",
    "rshift", "setitem", "sub", "truediv", "truth", "xor",
]  # fmt: skip


def lt(a: Any, b: Any, /) -> Any:
    return a < b


def le(a: Any, b: Any, /) -> Any:
    return a <= b


def eq(a: Any, b: Any, /) -> Any:
    return a == b


def ne(a: Any, b: Any, /) -> Any:
    return a != b


def ge(a: Any, b: Any, /) -> Any:
    return a >= b


def gt(a: Any, b: Any, /) -> Any:
    return a > b


def is_(a: Any, b: Any, /) -> bool:
    return a is b


def is_not(a: Any, b: Any, /) -> bool:
    return a is not b


def not_(a: Any, /) -> bool:
    return not a


def truth(a: Any, /) -> bool:
    return bool(a)


def abs(a: Any, /) -> Any:
    return builtins.abs(a)


def neg(a: Any, /) -> Any:
    return -a


def pos(a: Any, /) -> Any:
    return +a


def invert(a: Any, /) -> Any:
    return ~a


def inv(a: Any, /) -> Any:
    return ~a


def add(a: Any, b: Any, /) -> Any:
    return a + b


def sub(a: Any, b: Any, /) -> Any:
    return a - b


def mul(a: Any, b: Any, /) -> Any:
    return a * b


def matmul(a: Any, b: Any, /) -> Any:
    return a @ b


def truediv(a: Any, b: Any, /) -> Any:
    return a / b


def floordiv(a: Any, b: Any, /) -> Any:
    return a // b


def mod(a: Any, b: Any, /) -> Any:
    return a % b


def pow(a: Any, b: Any, /) -> Any:
    return a**b


def lshift(a: Any, b: Any, /) -> Any:
    return a << b


def rshift(a: Any, b: Any, /) -> Any:
    return a >> b


def and_(a: Any, b: Any, /) -> Any:
    return a & b


def or_(a: Any, b: Any, /) -> Any:
    return a | b


def xor(a: Any, b: Any, /) -> Any:
    return a ^ b


def iadd(a: Any, b: Any, /) -> Any:
    a += b
    return a


def isub(a: Any, b: Any, /) -> Any:
    a -= b
    return a


def imul(a: Any, b: Any, /) -> Any:
    a *= b
    return a


def imatmul(a: Any, b: Any, /) -> Any:
    a @= b
    return a


def itruediv(a: Any, b: Any, /) -> Any:
    a /= b
    return a


def ifloordiv(a: Any, b: Any, /) -> Any:
    a //= b
    return a


def imod(a: Any, b: Any, /) -> Any:
    a %= b
    return a


def ipow(a: Any, b: Any, /) -> Any:
    a **= b
    return a


def ilshift(a: Any, b: Any, /) -> Any:
    a <<= b
    return a


def irshift(a: Any, b: Any, /) -> Any:
    a >>= b
    return a


def iand(a: Any, b: Any, /) -> Any:
    a &= b
    return a


def ior(a: Any, b: Any, /) -> Any:
    a |= b
    return a


def ixor(a: Any, b: Any, /) -> Any:
    a ^= b
    return a


def index(a: Any, /) -> int:
    if isinstance(a, int):
        return a if type(a) is int else int.__index__(a)
    if not hasattr(type(a), "__index__"):
        raise TypeError(f"'{type(a).__name__}' object cannot be interpreted as an integer")
    result = type(a).__index__(a)
    if not isinstance(result, int):
        raise TypeError(f"__index__ returned non-int (type {type(result).__name__})")
    return index(result)


def _require_sequence(a: Any) -> None:
    if isinstance(a, dict) or not hasattr(a, "__getitem__"):
        raise TypeError(f"'{type(a).__name__}' object can't be concatenated")


def concat(a: Any, b: Any, /) -> Any:
    _require_sequence(a)
    return a + b


def iconcat(a: Any, b: Any, /) -> Any:
    _require_sequence(a)
    a += b
    return a


def contains(a: Any, b: Any, /) -> bool:
    return b in a


def getitem(a: Any, b: Any, /) -> Any:
    return a[b]


def setitem(a: Any, b: Any, c: Any, /) -> None:
    a[b] = c


def delitem(a: Any, b: Any, /) -> None:
    del a[b]


def countOf(a: Iterable[Any], b: Any, /) -> int:
    return sum(1 for item in a if item is b or item == b)


def indexOf(a: Iterable[Any], b: Any, /) -> int:
    for position, item in enumerate(a):
        if item is b or item == b:
            return position
    raise ValueError("sequence.index(x): x not in sequence")


def length_hint(obj: Any, default: int = 0, /) -> int:
    default = index(default)
    if hasattr(type(obj), "__len__"):
        return len(obj)
    hint = obj.__length_hint__() if hasattr(type(obj), "__length_hint__") else NotImplemented
    if hint is NotImplemented:
        return default
    if not isinstance(hint, int):
        raise TypeError(f"__length_hint__ must be an integer, not {type(hint).__name__}")
    if hint < 0:
        raise ValueError("__length_hint__() should return >= 0")
    return hint


def call(obj: Any, /, *args: Any, **kwargs: Any) -> Any:
    return obj(*args, **kwargs)


def _follow(target: Any, path: list[str]) -> Any:
    for name in path:
        target = getattr(target, name)
    return target


class attrgetter:
    """Fetches one attribute, or a tuple of several. Names may be dotted."""

    __slots__ = ("_names", "_paths")

    def __init__(self, *names: Any) -> None:
        if not names:
            raise TypeError("attrgetter expected 1 argument, got 0")
        if not all(isinstance(name, str) for name in names):
            raise TypeError("attribute name must be a string")
        self._names = names
        self._paths: list[list[str]] = [name.split(".") for name in names]

    def __call__(self, target: Any, /) -> Any:
        if len(self._paths) == 1:
            return _follow(target, self._paths[0])
        return tuple([_follow(target, path) for path in self._paths])

    def __repr__(self) -> str:
        return f"operator.attrgetter({', '.join(map(repr, self._names))})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._names


class itemgetter:
    """Fetches one item, or a tuple of several."""

    __slots__ = ("_keys",)

    def __init__(self, *keys: Any) -> None:
        if not keys:
            raise TypeError("itemgetter expected 1 argument, got 0")
        self._keys = keys

    def __call__(self, target: Any, /) -> Any:
        keys = self._keys
        if len(keys) == 1:
            return target[keys[0]]
        if len(keys) == 2:
            return target[keys[0]], target[keys[1]]
        return tuple(map(getitem, [target] * len(keys), keys))

    def __repr__(self) -> str:
        return f"operator.itemgetter({', '.join(map(repr, self._keys))})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._keys


class methodcaller:
    """Calls a named method with fixed arguments."""

    __slots__ = ("_args", "_keywords", "_name")

    def __init__(self, name: object, /, *args: Any, **keywords: Any) -> None:
        if not isinstance(name, str):
            raise TypeError("method name must be a string")
        self._name = name
        self._args = args
        self._keywords = keywords

    def __call__(self, target: Any, /) -> Any:
        return getattr(target, self._name)(*self._args, **self._keywords)

    def __repr__(self) -> str:
        parts = [repr(argument) for argument in (self._name, *self._args)]
        parts += [f"{name}={value!r}" for name, value in self._keywords.items()]
        return f"operator.methodcaller({', '.join(parts)})"


__lt__, __le__, __eq__, __ne__ = lt, le, eq, ne
__ge__, __gt__, __not__, __abs__ = ge, gt, not_, abs
__neg__, __pos__, __invert__, __inv__ = neg, pos, invert, inv
__add__, __sub__, __mul__, __matmul__ = add, sub, mul, matmul
__truediv__, __floordiv__, __mod__, __pow__ = truediv, floordiv, mod, pow
__lshift__, __rshift__, __and__, __or__ = lshift, rshift, and_, or_
__xor__, __iadd__, __isub__, __imul__ = xor, iadd, isub, imul
__imatmul__, __itruediv__, __ifloordiv__, __imod__ = imatmul, itruediv, ifloordiv, imod
__ipow__, __ilshift__, __irshift__, __iand__ = ipow, ilshift, irshift, iand
__ior__, __ixor__, __index__, __concat__ = ior, ixor, index, concat
__iconcat__, __contains__, __getitem__, __setitem__ = iconcat, contains, getitem, setitem
__delitem__, __call__ = delitem, call
