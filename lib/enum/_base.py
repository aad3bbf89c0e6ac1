"""`Enum` and its metaclass.

Members are plain class attributes, and `name` and `value` plain properties, so that the kernel reads all three
directly. Members hash by identity, which lets the kernel's own probing serve dicts and sets of them.

The metaclass consults `__noun__`, `__overrides__`, `__is_listed__` and `__complete__`, which subclasses vary. They have
special names because any other would be a member or be refused.
"""

from __future__ import annotations

from types import MappingProxyType
from typing import TYPE_CHECKING

import _kernel as kernel

from ._namespace import EnumNamespace, split_names

if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from typing import Any, Self

# The public module. Each class body's `__module__` is taken from here.
__name__ = "enum"

_ABSENT: Any = object()


@kernel.named("property")
class MemberProperty(property):
    """A property of members that may share its name with a member: the class gives the one, instances the other."""

    name = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is not None:
            return super().__get__(instance, owner)
        if self.name not in owner._member_map_:
            raise AttributeError(f"{owner!r} has no attribute {self.name!r}")
        return owner._member_map_[self.name]


def _parent_enum(name: str, bases: tuple[type, ...]) -> Any:
    for base in bases:
        if isinstance(base, EnumType) and base._member_names_:
            raise TypeError(f"<enum {name!r}> cannot extend {base!r}")
    if bases and not isinstance(bases[-1], EnumType):
        raise TypeError("new enumerations should be created as `EnumName([mixin_type, ...] [data_type,] enum_type)`")
    return bases[-1] if bases else None


def _data_type(cls: type) -> Any:
    """Finds the mixed-in class that holds members' data, as opposed to those that only add behaviour."""
    for base in cls.__mro__:
        holds_data = base.__new__ is not object.__new__ or hasattr(base, "__dataclass_fields__")
        if holds_data and not isinstance(base, EnumType):
            return base
    return object


def _prefer_enum_methods(cls: Any, parent: Any) -> None:
    """The data type comes first in the resolution order, but some of the parent enumeration's methods must win."""
    for name in parent.__overrides__:
        if name not in cls.__dict__ and getattr(cls, name, None) is getattr(cls._member_type_, name, None):
            setattr(cls, name, getattr(parent, name))


def _new_member(cls: Any, name: str, value: Any) -> Any:
    data_type = cls._member_type_
    args = value if isinstance(value, tuple) and data_type is not tuple else (value,)
    made = object.__new__(cls) if cls.__new__ is object.__new__ else cls.__new__(cls, *args)
    if not hasattr(made, "_value_"):
        made._value_ = value if data_type is object else data_type(*args)
    made._name_ = name
    made.__objclass__ = cls
    made.__init__(*args)
    made._sort_order_ = len(cls._member_names_)
    return made


def _find_member(cls: Any, value: Any) -> Any:
    try:
        return cls._value2member_map_.get(value, _ABSENT)
    except TypeError:
        return next((known for known in cls._member_map_.values() if known._value_ == value), _ABSENT)


def _add_member(cls: Any, name: str, value: Any) -> None:
    made = _new_member(cls, name, value)
    earlier = _find_member(cls, made._value_)
    if earlier is _ABSENT:
        if cls.__is_listed__(made._value_):
            cls._member_names_.append(name)
        try:
            cls._value2member_map_[made._value_] = made
        except TypeError:
            pass  # An unhashable value is found by searching the members.
    else:
        made = earlier
    attribute = made
    for base in cls.__mro__[1:]:
        shadowed = base.__dict__.get(name)
        if isinstance(base, EnumType) and isinstance(shadowed, property):
            attribute = MemberProperty(shadowed.fget, shadowed.fset, shadowed.fdel)
            attribute.name = name
            break
    setattr(cls, name, attribute)
    cls._member_map_[name] = made


def _check_order(cls: Any, order: Any) -> None:
    expected = [name for name in split_names(order) if name in cls._member_names_ or name not in cls._member_map_]
    if expected != cls._member_names_:
        raise TypeError(f"member order does not match _order_:\n  {cls._member_names_!r}\n  {expected!r}")


def _missing_member(cls: Any, value: Any) -> Any:
    found = cls._missing_(value)
    if isinstance(found, cls) or (isinstance(found, int) and getattr(cls, "_boundary_", None) == "eject"):
        return found
    invalid = ValueError(f"{value!r} is not a valid {cls.__qualname__}")
    if found is None:
        raise invalid
    fault = TypeError(f"error in {cls.__name__}._missing_: returned {found!r} instead of None or a valid member")
    fault.__context__ = invalid
    raise fault


class EnumType(type):
    """The metaclass of enumerations."""

    _member_names_: list[str]
    _member_map_: dict[str, Any]
    _value2member_map_: dict[Any, Any]

    @classmethod
    def __prepare__(cls, name: str, bases: tuple[type, ...], /, **keywords: Any) -> EnumNamespace:
        return EnumNamespace(name, getattr(_parent_enum(name, bases), "_generate_next_value_", None))

    def __new__(mcls, name: str, bases: tuple[type, ...], namespace: Any, boundary: Any = None, **keywords: Any) -> Any:
        members = namespace.member_values
        if "mro" in members or "" in members:
            raise ValueError(f"invalid enum member name(s) {'mro' if 'mro' in members else ''!r}")
        dropped = {*members, *namespace.ignored, "_ignore_", "_order_"}
        attributes = {key: value for key, value in namespace.items() if key not in dropped}
        attributes.update(_member_names_=[], _member_map_={}, _value2member_map_={})
        if boundary is not None:
            attributes["_boundary_"] = boundary
        cls: Any = super().__new__(mcls, name, bases, attributes, **keywords)
        cls._member_type_ = _data_type(cls)
        if bases:
            _prefer_enum_methods(cls, bases[-1])
        for member_name, value in members.items():
            _add_member(cls, member_name, value)
        cls.__complete__()
        if "_order_" in namespace:
            _check_order(cls, namespace["_order_"])
        return cls

    def __call__(
        cls,
        value: Any,
        names: Any = None,
        *,
        module: str | None = None,
        qualname: str | None = None,
        type: Any = None,
        start: int = 1,
        boundary: Any = None,
    ) -> Any:
        """Looks a member up by value, or, given `names`, makes a new enumeration called `value`."""
        if names is not None:
            return cls._derive_(
                value, names, module, qualname, (cls,) if type is None else (type, cls), start, boundary
            )
        if kernel.is_instance(value, cls):
            return value
        found = _find_member(cls, value)
        return _missing_member(cls, value) if found is _ABSENT else found

    def _derive_(cls, name: str, names: Any, module: Any, qualname: Any, bases: Any, start: int, boundary: Any) -> Any:
        namespace = type(cls).__prepare__(name, bases)
        for entry in names.items() if hasattr(names, "items") else split_names(names):
            if isinstance(entry, str):
                values = list(namespace.member_values.values())
                namespace[entry] = namespace.generate(entry, start, len(values), values)
            else:
                namespace[entry[0]] = entry[1]
        namespace["__module__"] = module or kernel.caller_module()
        namespace["__qualname__"] = qualname or name
        return type(cls).__new__(type(cls), name, bases, namespace, boundary=boundary)

    @property
    def __members__(cls) -> Mapping[str, Any]:
        return MappingProxyType(cls._member_map_)

    def __getitem__(cls, name: str) -> Any:
        return cls._member_map_[name]

    def __iter__(cls) -> Iterator[Any]:
        return (cls._member_map_[name] for name in cls._member_names_)

    def __reversed__(cls) -> Iterator[Any]:
        return (cls._member_map_[name] for name in reversed(cls._member_names_))

    def __len__(cls) -> int:
        return len(cls._member_names_)

    def __bool__(cls) -> bool:
        return True

    def __contains__(cls, candidate: Any) -> bool:
        if not isinstance(candidate, Enum):
            operands = f"'{type(candidate).__qualname__}' and '{type(cls).__qualname__}'"
            raise TypeError(f"unsupported operand type(s) for 'in': {operands}")
        return isinstance(candidate, cls) and candidate._name_ in cls._member_map_

    def __getattr__(cls, name: str) -> Any:
        raise AttributeError(name)

    def __setattr__(cls, name: str, value: Any) -> None:
        if name in cls._member_map_:
            raise AttributeError(f"cannot reassign member {name!r}")
        super().__setattr__(name, value)

    def __delattr__(cls, name: str) -> None:
        if name in cls._member_map_:
            raise AttributeError(f"{cls.__name__!r} cannot delete member {name!r}.")
        super().__delattr__(name)

    def __dir__(cls) -> list[str]:
        special = "class contains doc getitem init_subclass iter len members module name qualname"
        inherited = [] if cls._member_type_ is object else dir(cls._member_type_)
        return sorted({*cls._member_names_, *inherited, *[f"__{name}__" for name in special.split()]})

    def __repr__(cls) -> str:
        return f"<{cls.__noun__} {cls.__name__!r}>"


def _read_only(name: str, read: Any) -> property:
    def store(self: Any, value: Any) -> None:
        raise AttributeError(f"<enum 'Enum'> cannot set attribute {name!r}")

    def delete(self: Any) -> None:
        raise AttributeError(f"<enum 'Enum'> cannot delete attribute {name!r}")

    return property(read, store, delete)


class Enum(metaclass=EnumType):
    """A set of named constants."""

    _name_: Any
    _value_: Any

    __noun__ = "enum"
    __overrides__ = ("__repr__", "__str__", "__format__", "__reduce_ex__")

    name = _read_only("name", lambda self: self._name_)
    value = _read_only("value", lambda self: self._value_)

    def __init__(self, *args: Any, **keywords: Any) -> None:
        pass

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        try:
            return max(last_values) + 1 if last_values else start
        except TypeError:
            numbers = [value for value in last_values if isinstance(value, (int, float))]
            return numbers[-1] + 1 if numbers else start

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        return None

    @classmethod
    def __is_listed__(cls, value: Any) -> bool:
        """Says whether iteration includes the member with this value."""
        return True

    @classmethod
    def __complete__(cls) -> None:
        """Runs once the members exist."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__}.{self._name_}: {self._value_!r}>"

    def __str__(self) -> str:
        return f"{type(self).__name__}.{self._name_}"

    def __format__(self, format_spec: str) -> str:
        return format(str(self), format_spec)

    def __dir__(self) -> list[str]:
        cls = type(self)
        names = [*vars(self), *[name for base in cls.__mro__ for name in base.__dict__]]
        public = [name for name in names if not name.startswith("_") and name not in cls._member_map_]
        return sorted({"__class__", "__doc__", "__eq__", "__hash__", "__module__", *public})

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return type(self), (self._value_,)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: Any) -> Self:
        return self
