"""Type hints at run time: the public names, the aliases of standard classes, and the markers for checkers."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from ._aliases import ForwardRef, Union, Unpack, _SpecialGenericAlias
from ._forms import (
    Annotated,
    ClassVar,
    Concatenate,
    Final,
    Literal,
    LiteralString,
    Never,
    NewType,
    NoReturn,
    NotRequired,
    Optional,
    ParamSpec,
    ParamSpecArgs,
    ParamSpecKwargs,
    Required,
    Self,
    TypeAlias,
    TypeAliasType,
    TypeGuard,
    TypeVar,
    TypeVarTuple,
)
from ._forms import AnyType as Any
from ._forms import make_type_parameter as _make_type_parameter  # noqa: F401
from ._generic import Generic, Protocol, runtime_checkable
from ._hints import get_args, get_origin, get_type_hints
from ._records import NamedTuple, TypedDict, is_typeddict

if TYPE_CHECKING:
    from types import FunctionType as AnyFunction

    from ._standard import (
        IO, AnyStr, BinaryIO, SupportsAbs, SupportsBytes, SupportsComplex, SupportsFloat, SupportsIndex, SupportsInt,
        SupportsRound, TextIO,
    )  # fmt: skip

__all__ = [
    "AbstractSet", "Annotated", "Any", "AnyStr", "AsyncContextManager", "AsyncGenerator", "AsyncIterable",
    "AsyncIterator", "Awaitable", "BinaryIO", "ByteString", "Callable", "ChainMap", "ClassVar", "Collection",
    "Concatenate", "Container", "ContextManager", "Coroutine", "Counter", "DefaultDict", "Deque", "Dict", "Final",
    "ForwardRef", "FrozenSet", "Generator", "Generic", "Hashable", "IO", "ItemsView", "Iterable", "Iterator",
    "KeysView", "List", "Literal", "LiteralString", "Mapping", "MappingView", "Match", "MutableMapping",
    "MutableSequence", "MutableSet", "NamedTuple", "Never", "NewType", "NoReturn", "NotRequired", "Optional",
    "OrderedDict", "ParamSpec", "ParamSpecArgs", "ParamSpecKwargs", "Pattern", "Protocol", "Required", "Reversible",
    "Self", "Sequence", "Set", "Sized", "SupportsAbs", "SupportsBytes", "SupportsComplex", "SupportsFloat",
    "SupportsIndex", "SupportsInt", "SupportsRound", "TYPE_CHECKING", "Text", "TextIO", "Tuple", "Type", "TypeAlias",
    "TypeAliasType", "TypeGuard", "TypeVar", "TypeVarTuple", "TypedDict", "Union", "Unpack", "ValuesView",
    "assert_never", "assert_type", "cast", "clear_overloads", "dataclass_transform", "final", "get_args", "get_origin",
    "get_overloads", "get_type_hints", "is_typeddict", "no_type_check", "no_type_check_decorator", "overload",
    "override", "reveal_type", "runtime_checkable",
]  # fmt: skip

TYPE_CHECKING = False
Text = str


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'typing' has no attribute '{name}'")
    from . import _standard

    return getattr(_standard, name)


def _standard_module(name: str) -> object:
    """Imports by statements rather than by name, so that a native build can see what to include."""
    if name == "builtins":
        import builtins as module
    elif name == "collections":
        import collections as module
    elif name == "collections.abc":
        import collections.abc as module
    elif name == "contextlib":
        import contextlib as module
    else:
        import re as module
    return module


def _alias(name: str, arity: int, module: str, class_name: str = "") -> _SpecialGenericAlias:
    return _SpecialGenericAlias(name, arity, lambda: getattr(_standard_module(module), class_name or name))


Dict = _alias("Dict", 2, "builtins", "dict")
FrozenSet = _alias("FrozenSet", 1, "builtins", "frozenset")
List = _alias("List", 1, "builtins", "list")
Set = _alias("Set", 1, "builtins", "set")
Tuple = _alias("Tuple", -1, "builtins", "tuple")
Type = _alias("Type", 1, "builtins", "type")
ChainMap = _alias("ChainMap", 2, "collections")
Counter = _alias("Counter", 1, "collections")
DefaultDict = _alias("DefaultDict", 2, "collections", "defaultdict")
Deque = _alias("Deque", 1, "collections", "deque")
OrderedDict = _alias("OrderedDict", 2, "collections")
AbstractSet = _alias("AbstractSet", 1, "collections.abc", "Set")
AsyncGenerator = _alias("AsyncGenerator", 2, "collections.abc")
AsyncIterable = _alias("AsyncIterable", 1, "collections.abc")
AsyncIterator = _alias("AsyncIterator", 1, "collections.abc")
Awaitable = _alias("Awaitable", 1, "collections.abc")
ByteString = _alias("ByteString", 0, "collections.abc")
Callable = _alias("Callable", 2, "collections.abc")
Collection = _alias("Collection", 1, "collections.abc")
Container = _alias("Container", 1, "collections.abc")
Coroutine = _alias("Coroutine", 3, "collections.abc")
Generator = _alias("Generator", 3, "collections.abc")
Hashable = _alias("Hashable", 0, "collections.abc")
ItemsView = _alias("ItemsView", 2, "collections.abc")
Iterable = _alias("Iterable", 1, "collections.abc")
Iterator = _alias("Iterator", 1, "collections.abc")
KeysView = _alias("KeysView", 1, "collections.abc")
Mapping = _alias("Mapping", 2, "collections.abc")
MappingView = _alias("MappingView", 1, "collections.abc")
MutableMapping = _alias("MutableMapping", 2, "collections.abc")
MutableSequence = _alias("MutableSequence", 1, "collections.abc")
MutableSet = _alias("MutableSet", 1, "collections.abc")
Reversible = _alias("Reversible", 1, "collections.abc")
Sequence = _alias("Sequence", 1, "collections.abc")
Sized = _alias("Sized", 0, "collections.abc")
ValuesView = _alias("ValuesView", 1, "collections.abc")
AsyncContextManager = _alias("AsyncContextManager", 1, "contextlib", "AbstractAsyncContextManager")
ContextManager = _alias("ContextManager", 1, "contextlib", "AbstractContextManager")
Match = _alias("Match", 1, "re")
Pattern = _alias("Pattern", 1, "re")

_overloads: dict[tuple[object, object], list[object]] = {}


def _overload_key(function: object) -> tuple[object, object]:
    function = getattr(function, "__func__", function)
    return getattr(function, "__module__", None), getattr(function, "__qualname__", None)


def overload(func: object) -> object:
    """Records one signature of a function whose implementation follows."""
    _overloads.setdefault(_overload_key(func), []).append(func)

    def placeholder(*args: object, **keywords: object) -> None:
        raise NotImplementedError(
            "You should not call an overloaded function. A series of @overload-decorated functions outside a stub "
            "module should always be followed by an implementation that is not @overload-ed."
        )

    return placeholder


def get_overloads(func: object) -> list[object]:
    return list(_overloads.get(_overload_key(func), ()))


def clear_overloads() -> None:
    _overloads.clear()


def _mark(target: object, name: str, value: object = True) -> object:
    try:
        setattr(target, name, value)
    except (AttributeError, TypeError):
        pass  # The mark is only a courtesy, and properties and built-ins cannot take it.
    return target


def final(f: object) -> object:
    return _mark(f, "__final__")


def override(method: object, /) -> object:
    return _mark(method, "__override__")


def no_type_check(arg: object) -> object:
    return _mark(arg, "__no_type_check__")


def no_type_check_decorator(decorator: AnyFunction) -> object:
    from functools import wraps

    return wraps(decorator)(lambda *args, **keywords: no_type_check(decorator(*args, **keywords)))


def dataclass_transform(
    *,
    eq_default: bool = True,
    order_default: bool = False,
    kw_only_default: bool = False,
    field_specifiers: tuple[object, ...] = (),
    **kwargs: object,
) -> object:
    """Marks a decorator or class as one that makes data classes."""
    options = {
        "eq_default": eq_default,
        "order_default": order_default,
        "kw_only_default": kw_only_default,
        "field_specifiers": field_specifiers,
        "kwargs": kwargs,
    }
    return lambda target: _mark(target, "__dataclass_transform__", options)


def cast(typ: object, val: object) -> object:
    return val


def assert_type(val: object, typ: object, /) -> object:
    return val


def assert_never(arg: object, /) -> None:
    text = repr(arg)
    raise AssertionError(f"Expected code to be unreachable, but got: {text[:100]}{'...' if len(text) > 100 else ''}")


def reveal_type(obj: object, /) -> object:
    print(f"Runtime type is {type(obj).__name__!r}", file=sys.stderr)
    return obj
