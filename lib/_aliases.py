"""Types as values: `list[int]` and `int | None`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any

# An alias answers for these itself, and takes every other attribute from its origin.
OWN_ATTRIBUTES = (
    "__class__",
    "__origin__",
    "__args__",
    "__parameters__",
    "__unpacked__",
    "__typing_unpacked_tuple_args__",
    "__mro_entries__",
    "__reduce__",
    "__reduce_ex__",
    "__copy__",
    "__deepcopy__",
)


def describe_type(value: Any) -> str:
    if value is ...:
        return "..."
    if kernel.type_of(value) is list:
        return f"[{', '.join([describe_type(item) for item in value])}]"
    if hasattr(value, "__origin__") and hasattr(value, "__args__"):
        return repr(value)
    name = getattr(value, "__qualname__", None)
    module = getattr(value, "__module__", None)
    if name is None or module is None:
        return repr(value)
    return name if module == "builtins" else f"{module}.{name}"


def is_type_variable(value: Any) -> bool:
    return type_name(value) in ("TypeVar", "ParamSpec", "TypeVarTuple") and type(value).__module__ == "typing"


def variables_of(value: Any) -> tuple[Any, ...]:
    if is_type_variable(value):
        return (value,)
    return () if isinstance(value, type) else getattr(value, "__parameters__", ())


def collect_variables(args: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple({variable: None for argument in args for variable in variables_of(argument)})


def substitute(alias: Any, item: Any) -> tuple[Any, ...]:
    """An alias's arguments, with its type variables replaced by what it is subscripted with."""
    variables = alias.__parameters__
    if not variables:
        raise TypeError(f"{alias!r} is not a generic class")
    given = item if kernel.is_instance(item, tuple) else (item,)
    if len(given) != len(variables):
        amount = "many" if len(given) > len(variables) else "few"
        raise TypeError(f"Too {amount} arguments for {alias!r}; actual {len(given)}, expected {len(variables)}")
    values = {
        variable: type(None) if given[place] is None else given[place] for place, variable in enumerate(variables)
    }

    def replace(argument: Any) -> Any:
        if is_type_variable(argument):
            return values[argument]
        inner = variables_of(argument)
        return argument[tuple([values[variable] for variable in inner])] if inner else argument

    return tuple([replace(argument) for argument in alias.__args__])


class GenericAlias:
    """A class with type arguments, such as `list[int]`."""

    __module__ = "types"
    __slots__ = ("__origin__", "__args__", "__unpacked__")
    __origin__: Any
    __args__: tuple[Any, ...]
    __unpacked__: bool

    def __new__(cls, origin: Any, args: Any, /) -> Any:
        alias = kernel.make_object(cls)
        alias.__origin__ = origin
        alias.__args__ = args if kernel.is_instance(args, tuple) else (args,)
        alias.__unpacked__ = False
        return alias

    @property
    def __parameters__(self) -> tuple[Any, ...]:
        return collect_variables(self.__args__)

    @property
    def __typing_unpacked_tuple_args__(self) -> Any:
        return self.__args__ if self.__unpacked__ and self.__origin__ is tuple else None

    def __getattribute__(self, name: str, /) -> Any:
        if name in OWN_ATTRIBUTES:
            return object.__getattribute__(self, name)
        return getattr(object.__getattribute__(self, "__origin__"), name)

    def __dir__(self) -> list[str]:
        return list({*dir(self.__origin__), *OWN_ATTRIBUTES})

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        made = self.__origin__(*args, **keywords)
        try:
            made.__orig_class__ = self
        except (AttributeError, TypeError):
            return made
        return made

    def __mro_entries__(self, bases: Any, /) -> tuple[Any, ...]:
        return (self.__origin__,)

    def __getitem__(self, item: Any, /) -> Any:
        return GenericAlias(self.__origin__, substitute(self, item))

    def __iter__(self) -> Any:
        starred = GenericAlias(self.__origin__, self.__args__)
        starred.__unpacked__ = True
        yield starred

    def __eq__(self, other: Any, /) -> Any:
        if not kernel.is_instance(other, GenericAlias):
            return NotImplemented
        return (
            self.__origin__ == other.__origin__
            and self.__args__ == other.__args__
            and self.__unpacked__ == other.__unpacked__
        )

    def __hash__(self) -> int:
        return hash(self.__origin__) ^ hash(self.__args__)

    def __or__(self, other: Any, /) -> Any:
        return union_of(self, other)

    def __ror__(self, other: Any, /) -> Any:
        return union_of(other, self)

    def __instancecheck__(self, value: Any, /) -> bool:
        raise TypeError("isinstance() argument 2 cannot be a parameterized generic")

    def __subclasscheck__(self, cls: Any, /) -> bool:
        raise TypeError("issubclass() argument 2 cannot be a parameterized generic")

    def __reduce__(self) -> Any:
        return type(self), (self.__origin__, self.__args__)

    def __reduce_ex__(self, protocol: Any, /) -> Any:
        return self.__reduce__()

    def __repr__(self) -> str:
        args = ", ".join([describe_type(argument) for argument in self.__args__]) or "()"
        return f"{'*' if self.__unpacked__ else ''}{describe_type(self.__origin__)}[{args}]"


class UnionType:
    """A choice of types, such as `int | None`."""

    __module__ = "types"
    __slots__ = ("__args__",)
    __args__: tuple[Any, ...]

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        raise TypeError("cannot create 'types.UnionType' instances")

    @property
    def __parameters__(self) -> tuple[Any, ...]:
        return collect_variables(self.__args__)

    def __getitem__(self, item: Any, /) -> Any:
        union, *others = substitute(self, item)
        for member in others:
            union |= member
        return union

    def __eq__(self, other: Any, /) -> Any:
        return set(self.__args__) == set(other.__args__) if type(other) is UnionType else NotImplemented

    def __hash__(self) -> int:
        return hash(frozenset(self.__args__))

    def __or__(self, other: Any, /) -> Any:
        return union_of(self, other)

    def __ror__(self, other: Any, /) -> Any:
        return union_of(other, self)

    def __instancecheck__(self, value: Any, /) -> bool:
        return isinstance(value, self.__args__)

    def __subclasscheck__(self, cls: Any, /) -> bool:
        return issubclass(cls, self.__args__)

    def __reduce__(self) -> Any:
        return union_with_members, (self.__args__,)

    def __repr__(self) -> str:
        return " | ".join(["None" if member is type(None) else describe_type(member) for member in self.__args__])


def union_with_members(members: tuple[Any, ...]) -> Any:
    union = kernel.make_object(UnionType)
    union.__args__ = members
    return union


def union_members(value: Any) -> tuple[Any, ...]:
    """The types that an operand of `|` contributes; none if it is not a type."""
    if value is None:
        return (type(None),)
    if kernel.type_of(value) is UnionType:
        return value.__args__
    return (value,) if kernel.is_instance(value, type) or kernel.is_instance(value, GenericAlias) else ()


def union_of(left: Any, right: Any) -> Any:
    first = union_members(left)
    second = union_members(right)
    if not first or not second:
        return NotImplemented
    members = first + tuple([member for member in second if member not in first])
    return members[0] if len(members) == 1 else union_with_members(members)
