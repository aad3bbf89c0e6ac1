"""Builds the methods of a data class from closures."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.attributes import store_instance_attribute
from _recursive_repr import guard_repr
from _signatures import Signature

from ._fields import CLASS_VARIABLE, INIT_ONLY, MISSING, STORED

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._fields import Field

    Store = Callable[[Any, str, Any], None]


class FrozenInstanceError(AttributeError):
    """An attempt to change a frozen instance."""

    __module__ = "dataclasses"


class _FactoryMark:
    """The default of a parameter whose value comes from a `default_factory`."""

    def __repr__(self) -> str:
        return "<factory>"


_FROM_FACTORY = _FactoryMark()


def init_signature(cls: type, fields: list[Field]) -> Signature:
    """Works out the parameters of `__init__`: the positional fields, then the keyword-only ones."""
    accepted = [field for field in fields if field.init and field._field_type != CLASS_VARIABLE]
    positional = [field.name for field in accepted if not field.kw_only]
    names = positional + [field.name for field in accepted if field.kw_only]
    defaults: dict[str, Any] = {}
    for field in accepted:
        if field.default is not MISSING or field.default_factory is not MISSING:
            defaults[field.name] = _FROM_FACTORY if field.default is MISSING else field.default
    receiver = "__dataclass_self__" if "self" in names else "self"
    return Signature(f"{cls.__qualname__}.__init__", (receiver, *names), len(positional) + 1, defaults)


def _direct_init(names: tuple[str, ...], store: Store) -> Callable[..., None]:
    """Makes an `__init__` that only stores one to four arguments. It is spelled out to save a tuple and a loop."""
    first, second, third, fourth = (*names, "", "", "")[:4]

    def one(self: Any, a: Any) -> None:
        store(self, first, a)

    def two(self: Any, a: Any, b: Any) -> None:
        store(self, first, a)
        store(self, second, b)

    def three(self: Any, a: Any, b: Any, c: Any) -> None:
        store(self, first, a)
        store(self, second, b)
        store(self, third, c)

    def four(self: Any, a: Any, b: Any, c: Any, d: Any) -> None:
        store(self, first, a)
        store(self, second, b)
        store(self, third, c)
        store(self, fourth, d)

    return (one, two, three, four)[len(names) - 1]


def _storing_plan(fields: list[Field], parameters: tuple[str, ...], slots: bool) -> list[tuple[str, int, Any]]:
    """Lists what `__init__` stores: each name, its argument's index or -1, and a maker of its default or None."""
    plan: list[tuple[str, int, Any]] = []
    for field in fields:
        factory = None if field.default_factory is MISSING else field.default_factory
        if field._field_type != STORED:
            continue
        if field.init or factory is not None:
            plan.append((field.name, parameters.index(field.name) if field.init else -1, factory))
        elif slots and field.default is not MISSING:  # A slot leaves no room for a default on the class.
            plan.append((field.name, -1, lambda default=field.default: default))
    return plan


def make_init(cls: type, fields: list[Field], signature: Signature, frozen: bool, slots: bool) -> Any:
    parameters = signature.names[1:]
    for earlier, name in zip(parameters, signature.names[2 : signature.positional], strict=False):
        if earlier in signature.defaults and name not in signature.defaults:
            raise TypeError(f"non-default argument {name!r} follows default argument")
    store: Store = store_instance_attribute if frozen else setattr
    plan = _storing_plan(fields, parameters, slots)
    has_post_init = hasattr(cls, "__post_init__")
    handed_on = [parameters.index(field.name) for field in fields if field._field_type == INIT_ONLY]

    def initialise(self: Any, arguments: tuple[Any, ...]) -> None:
        for name, index, factory in plan:
            if factory is not None and (index < 0 or arguments[index] is _FROM_FACTORY):
                store(self, name, factory())
            else:
                store(self, name, arguments[index])
        if has_post_init:
            self.__post_init__(*[arguments[index] for index in handed_on])

    only_stores = not has_post_init and plan == [(name, index, None) for index, name in enumerate(parameters)]
    if only_stores and 1 <= len(parameters) <= 4:
        method = signature.reshape(_direct_init(parameters, store))
    else:
        method = signature.implement(initialise)
    method.__annotations__ = {field.name: field.type for field in fields if field.name in parameters} | {"return": None}
    return method


def _reader(names: list[str]) -> Callable[[Any], tuple[Any, ...]]:
    """Makes a function that returns an instance's values for these names."""
    first, second, third = (*names, "", "", "")[:3]
    if len(names) == 1:
        return lambda instance: (getattr(instance, first),)
    if len(names) == 2:
        return lambda instance: (getattr(instance, first), getattr(instance, second))
    if len(names) == 3:
        return lambda instance: (getattr(instance, first), getattr(instance, second), getattr(instance, third))
    return lambda instance: tuple([getattr(instance, name) for name in names])


def make_repr(names: list[str]) -> Any:
    def __repr__(self: Any) -> str:
        return f"{self.__class__.__qualname__}({', '.join([f'{name}={getattr(self, name)!r}' for name in names])})"

    return guard_repr("...")(__repr__)


def make_hash(names: list[str]) -> Any:
    read = _reader(names)

    def __hash__(self: Any) -> int:
        return hash(read(self))

    return __hash__


def make_comparisons(names: list[str]) -> dict[str, Any]:
    """Makes `__eq__` and the four orderings, which compare instances of one class as tuples."""
    read = _reader(names)
    return {
        "__eq__": lambda self, other: read(self) == read(other) if type(other) is type(self) else NotImplemented,
        "__lt__": lambda self, other: read(self) < read(other) if type(other) is type(self) else NotImplemented,
        "__le__": lambda self, other: read(self) <= read(other) if type(other) is type(self) else NotImplemented,
        "__gt__": lambda self, other: read(self) > read(other) if type(other) is type(self) else NotImplemented,
        "__ge__": lambda self, other: read(self) >= read(other) if type(other) is type(self) else NotImplemented,
    }


def make_freezers(cls: Any, names: list[str]) -> dict[str, Any]:
    """Makes the methods that refuse changes. A plain subclass may still set attributes of its own."""

    def __setattr__(self: Any, name: str, value: Any) -> None:
        if type(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        super(cls, self).__setattr__(name, value)

    def __delattr__(self: Any, name: str) -> None:
        if type(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot delete field {name!r}")
        super(cls, self).__delattr__(name)

    return {"__setattr__": __setattr__, "__delattr__": __delattr__}


def make_state_methods(names: list[str]) -> dict[str, Any]:
    """Makes the methods by which `copy` can fill in the slots of a frozen instance."""

    def __getstate__(self: Any) -> list[Any]:
        return [getattr(self, name) for name in names]

    def __setstate__(self: Any, state: list[Any]) -> None:
        for name, value in zip(names, state, strict=False):
            object.__setattr__(self, name, value)

    return {"__getstate__": __getstate__, "__setstate__": __setstate__}
