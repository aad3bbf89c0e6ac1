"""`Generic` and `Protocol`."""

from __future__ import annotations

from abc import ABCMeta
from typing import TYPE_CHECKING

from ._aliases import Unpack, UnpackAlias, Variable, _GenericAlias, as_tuple, bind_parameters, parameters_in

if TYPE_CHECKING:
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "typing"

# What every class has, and so is no part of a protocol.
_BOOKKEEPING = (
    "__abstractmethods__", "__annotations__", "__class_getitem__", "__dict__", "__doc__", "__init__", "__module__",
    "__new__", "__orig_bases__", "__parameters__", "__slots__", "__subclasshook__", "__type_params__", "__weakref__",
    "_abc_impl", "_is_protocol", "_is_runtime_protocol", "_match_kind",
)  # fmt: skip
_STANDARD_PROTOCOLS = (
    "AbstractAsyncContextManager", "AbstractContextManager", "AsyncIterable", "Awaitable", "Callable", "Collection",
    "Container", "Hashable", "Iterable", "Iterator", "Reversible", "Sized",
)  # fmt: skip


def _declare_parameters(cls: type, arguments: tuple[Any, ...]) -> _GenericAlias:
    if not arguments:
        raise TypeError(f"Parameter list to {cls.__qualname__}[...] cannot be empty")
    if not all(isinstance(argument, (Variable, UnpackAlias)) for argument in arguments):
        raise TypeError(
            f"Parameters to {cls.__name__}[...] must all be type variables or parameter specification variables."
        )
    if len(set(arguments)) < len(arguments):
        raise TypeError(f"Parameters to {cls.__name__}[...] must all be unique")
    unpacked = [Unpack[each] if isinstance(each, Variable) and each.is_variadic else each for each in arguments]
    return _GenericAlias(cls, tuple(unpacked))


def _class_parameters(bases: tuple[Any, ...]) -> tuple[Any, ...]:
    used = parameters_in(bases)
    declarations = [base for base in bases if isinstance(base, _GenericAlias) and base._base in (Generic, Protocol)]
    if not declarations:
        return used
    declared = declarations[0].__parameters__
    unlisted = [str(parameter) for parameter in used if parameter not in declared]
    if unlisted:
        listed = ", ".join(map(str, declared))
        raise TypeError(f"Some type variables ({', '.join(unlisted)}) are not listed in Generic[{listed}]")
    return declared


class Generic:
    """The base of classes that take type parameters."""

    __slots__ = ()
    __parameters__: tuple[Any, ...]
    _is_protocol = False

    def __class_getitem__(cls, arguments: Any) -> Any:
        if cls is Generic or cls is Protocol:
            return _declare_parameters(cls, as_tuple(arguments))
        bindings = bind_parameters(cls, cls.__parameters__, as_tuple(arguments))
        return _GenericAlias(cls, tuple([argument for run in bindings.values() for argument in run]))

    def __init_subclass__(cls, *args: Any, **keywords: Any) -> None:
        super().__init_subclass__(*args, **keywords)
        cls.__parameters__ = _class_parameters(cls.__dict__.get("__orig_bases__", ()))


def _members(protocol: type) -> list[str]:
    names: list[str] = []
    for base in protocol.__mro__:
        if base not in (Protocol, Generic, object):
            names += [*base.__dict__, *base.__dict__.get("__annotations__", ())]
    return [name for name in names if name not in _BOOKKEEPING]


def _supplies(candidate: Any, protocol: type, name: str) -> bool:
    """A member may have any value, but a method set to None counts as withdrawn."""
    if not hasattr(candidate, name):
        return False
    return getattr(candidate, name) is not None or not callable(getattr(protocol, name, None))


def _defines(candidate: type, name: str) -> bool:
    return next((base.__dict__[name] for base in candidate.__mro__ if name in base.__dict__), None) is not None


class _ProtocolMeta(ABCMeta):
    _is_protocol: bool
    _is_runtime_protocol: bool

    def _require_checkable(cls) -> None:
        if not cls._is_runtime_protocol:
            raise TypeError("Instance and class checks can only be used with @runtime_checkable protocols")

    def __instancecheck__(cls, instance: Any) -> bool:
        if not cls._is_protocol or cls is Protocol:
            return super().__instancecheck__(instance)
        cls._require_checkable()
        return super().__subclasscheck__(type(instance)) or all(
            _supplies(instance, cls, name) for name in _members(cls)
        )

    def __subclasscheck__(cls, subclass: Any) -> bool:
        if not cls._is_protocol or cls is Protocol or cls is subclass:
            return super().__subclasscheck__(subclass)
        cls._require_checkable()
        names = _members(cls)
        if not all(callable(getattr(cls, name, None)) for name in names):
            raise TypeError("Protocols with non-method members don't support issubclass()")
        return super().__subclasscheck__(subclass) or all(_defines(subclass, name) for name in names)


def _refusing_init(protocol: Any) -> Any:
    def __init__(self: Any, *args: Any, **keywords: Any) -> None:
        if type(self)._is_protocol:
            raise TypeError("Protocols cannot be instantiated")
        super(protocol, self).__init__(*args, **keywords)

    return __init__


class Protocol(Generic, metaclass=_ProtocolMeta):
    """The base of classes that describe a structure, to which others may conform without deriving from them."""

    __slots__ = ()
    _is_protocol = True
    _is_runtime_protocol = False

    def __init_subclass__(cls, *args: Any, **keywords: Any) -> None:
        super().__init_subclass__(*args, **keywords)
        cls._is_protocol = Protocol in cls.__bases__
        if not cls._is_protocol:
            return
        for base in cls.__bases__:
            standard = base.__module__ in ("collections.abc", "contextlib") and base.__name__ in _STANDARD_PROTOCOLS
            if not (standard or base in (object, Generic) or getattr(base, "_is_protocol", False)):
                raise TypeError(f"Protocols can only inherit from other protocols, got {base!r}")
        if cls.__init__ is object.__init__:
            cls.__init__ = _refusing_init(cls)


def runtime_checkable(cls: Any) -> Any:
    """Lets `isinstance` and `issubclass` test for a protocol's members."""
    if not getattr(cls, "_is_protocol", False):
        raise TypeError(f"@runtime_checkable can be only applied to protocol classes, got {cls!r}")
    cls._is_runtime_protocol = True
    return cls
