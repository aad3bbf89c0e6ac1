"""Abstract base classes: classes that cannot be instantiated until completed, and that accept virtual subclasses."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    _Function = TypeVar("_Function", bound=Callable[..., Any])

# Counts registrations. A remembered "no" holds only until the next one; a "yes" holds for ever.
_registrations = 0


class _Membership:
    """An abstract class's virtual subclasses, and the answers that it has given about other classes."""

    __slots__ = ("accepted", "refused_at", "registered")

    def __init__(self) -> None:
        self.registered: list[type] = []
        self.accepted: set[type] = set()
        self.refused_at: dict[type, int] = {}


def _is_abstract(value: object) -> bool:
    return bool(getattr(value, "__isabstractmethod__", False))


def _abstract_names(cls: type) -> frozenset[str]:
    names = [name for name, value in cls.__dict__.items() if _is_abstract(value)]
    for base in cls.__bases__:
        names += [name for name in getattr(base, "__abstractmethods__", ()) if _is_abstract(getattr(cls, name, None))]
    return frozenset(names)


def _decide_subclass(cls: ABCMeta, subclass: type) -> bool:
    verdict: object = cls.__subclasshook__(subclass)
    if verdict is not NotImplemented:
        if not isinstance(verdict, bool):
            raise AssertionError("__subclasshook__ must return either False, True, or NotImplemented")
        return verdict
    if cls in subclass.__mro__:
        return True
    if any(issubclass(subclass, member) for member in cls._abc_impl.registered):
        return True
    # Not `issubclass`, which a protocol among the descendants would refuse.
    return any(ABCMeta.__subclasscheck__(descendant, subclass) for descendant in type.__subclasses__(cls))


class ABCMeta(type):
    """The metaclass of abstract base classes."""

    __abstractmethods__: frozenset[str]
    _abc_impl: _Membership

    def __new__(mcls, name: str, bases: tuple[type, ...], namespace: dict[str, Any], /, **keywords: Any) -> Any:
        # The membership goes in first, since `__init_subclass__` may already ask questions of the class.
        cls = super().__new__(mcls, name, bases, {**namespace, "_abc_impl": _Membership()}, **keywords)
        cls.__abstractmethods__ = _abstract_names(cls)
        return cls

    def register(cls, subclass: Any) -> Any:
        """Makes `subclass` a virtual subclass and returns it."""
        global _registrations
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if cls is not subclass and issubclass(cls, subclass):
            raise RuntimeError("Refusing to create an inheritance cycle")
        if cls not in subclass.__mro__ and subclass not in cls._abc_impl.registered:
            cls._abc_impl.registered.append(subclass)
            _registrations += 1
            # `match` takes a registered sequence or mapping for one.
            if hasattr(cls, "_match_kind") and not kernel.class_is_core(subclass):
                kernel.class_store(subclass, "_match_kind", kernel.class_lookup(cls, "_match_kind"))
        return subclass

    def __instancecheck__(cls, instance: Any) -> bool:
        claimed = instance.__class__
        if claimed in cls._abc_impl.accepted or cls.__subclasscheck__(claimed):
            return True
        return claimed is not type(instance) and cls.__subclasscheck__(type(instance))

    def __subclasscheck__(cls, subclass: Any) -> bool:
        if not isinstance(subclass, type):
            raise TypeError("issubclass() arg 1 must be a class")
        membership = cls._abc_impl
        if subclass in membership.accepted:
            return True
        if membership.refused_at.get(subclass) == _registrations:
            return False
        if _decide_subclass(cls, subclass):
            membership.accepted.add(subclass)
            return True
        membership.refused_at[subclass] = _registrations
        return False


class ABC(metaclass=ABCMeta):
    """Derive from this to get an abstract base class."""

    __slots__ = ()


def abstractmethod(funcobj: _Function) -> _Function:
    """Marks a method that a class must override before it can be instantiated."""
    funcobj.__isabstractmethod__ = True  # pyright: ignore[reportFunctionMemberAccess]
    return funcobj


class abstractclassmethod(classmethod):  # pyright: ignore[reportMissingTypeArgument]
    """The old spelling of `@classmethod` over `@abstractmethod`."""

    def __init__(self, callable: Any) -> None:
        super().__init__(abstractmethod(callable))


class abstractstaticmethod(staticmethod):  # pyright: ignore[reportMissingTypeArgument]
    """The old spelling of `@staticmethod` over `@abstractmethod`."""

    def __init__(self, callable: Any) -> None:
        super().__init__(abstractmethod(callable))


class abstractproperty(property):
    """The old spelling of `@property` over `@abstractmethod`."""

    __isabstractmethod__ = True


def get_cache_token() -> int:
    """Returns a number that changes whenever a virtual subclass is registered."""
    return _registrations


def update_abstractmethods(cls: Any) -> Any:
    """Works out again which methods are abstract, after some were added to a finished class."""
    if hasattr(cls, "__abstractmethods__"):
        cls.__abstractmethods__ = _abstract_names(cls)
    return cls
