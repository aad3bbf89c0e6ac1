"""Containers that keep their contents in other containers: `ChainMap`, `UserDict`, `UserList` and `UserString`."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING

from _recursive_repr import guard_repr

from .abc import Mapping, MutableMapping, MutableSequence, Sequence

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, Self

_ABSENT: Any = object()


class ChainMap(MutableMapping):
    """Several mappings searched in turn. Changes go to the first."""

    __module__ = "collections"

    def __init__(self, *maps: Any) -> None:
        self.maps: list[Any] = list(maps) or [{}]

    @classmethod
    def fromkeys(cls, iterable: Iterable[Any], value: Any = None, /) -> Self:
        return cls(dict.fromkeys(iterable, value))

    def new_child(self, m: Any = None, **keywords: Any) -> Self:
        """Returns a chain with one more mapping in front."""
        if m is None:
            m = keywords
        elif keywords:
            m.update(keywords)
        return type(self)(m, *self.maps)

    @property
    def parents(self) -> Self:
        return type(self)(*self.maps[1:])

    def __missing__(self, key: Any) -> Any:
        raise KeyError(key)

    def __getitem__(self, key: Any) -> Any:
        for mapping in self.maps:
            try:
                return mapping[key]
            except KeyError:
                continue
        return self.__missing__(key)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default

    def __contains__(self, key: Any) -> bool:
        return any(key in mapping for mapping in self.maps)

    def __iter__(self) -> Iterator[Any]:
        return iter({key: None for mapping in reversed(self.maps) for key in mapping})

    def __len__(self) -> int:
        return len({key for mapping in self.maps for key in mapping})

    def __bool__(self) -> bool:
        return any(self.maps)

    def __setitem__(self, key: Any, value: Any) -> None:
        self.maps[0][key] = value

    def __delitem__(self, key: Any) -> None:
        ChainMap.pop(self, key)

    def pop(self, key: Any, default: Any = _ABSENT) -> Any:
        value = self.maps[0].pop(key, default)
        if value is _ABSENT:
            raise KeyError(f"Key not found in the first mapping: {key!r}")
        return value

    def popitem(self) -> tuple[Any, Any]:
        if not self.maps[0]:
            raise KeyError("No keys found in the first mapping.")
        return self.maps[0].popitem()

    def clear(self) -> None:
        self.maps[0].clear()

    def copy(self) -> Self:
        return type(self)(self.maps[0].copy(), *self.maps[1:])

    __copy__ = copy

    def __ior__(self, other: Any) -> Self:
        self.maps[0].update(other)
        return self

    def __or__(self, other: Any) -> Any:
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return type(self)({**other, **self}) if isinstance(other, Mapping) else NotImplemented

    @guard_repr("...")
    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self.maps))})"


def _shallow_clone(wrapper: Any) -> Any:
    """Copies a wrapper and its `data` without running its `__init__`."""
    clone = object.__new__(type(wrapper))
    vars(clone).update(vars(wrapper), data=wrapper.data.copy())
    return clone


class UserDict(MutableMapping):
    """A mapping that is easy to subclass, kept in the dict `data`."""

    __module__ = "collections"

    def __init__(self, dict: Any = None, /, **keywords: Any) -> None:
        self.data: Any = {}
        if dict is not None:
            self.update(dict)
        if keywords:
            self.update(keywords)

    @classmethod
    def fromkeys(cls, iterable: Iterable[Any], value: Any = None) -> Self:
        made = cls()
        for key in iterable:
            made[key] = value
        return made

    def __getitem__(self, key: Any) -> Any:
        if key in self.data:
            return self.data[key]
        missing = getattr(type(self), "__missing__", None)
        if missing is None:
            raise KeyError(key)
        return missing(self, key)

    def __setitem__(self, key: Any, item: Any) -> None:
        self.data[key] = item

    def __delitem__(self, key: Any) -> None:
        del self.data[key]

    def __contains__(self, key: Any) -> bool:
        return key in self.data

    def __iter__(self) -> Iterator[Any]:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    def __or__(self, other: Any) -> Any:
        other = _plain(other, UserDict)
        return type(self)(self.data | other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        other = _plain(other, UserDict)
        return type(self)(other | self.data) if isinstance(other, dict) else NotImplemented

    def __ior__(self, other: Any) -> Self:
        self.data |= _plain(other, UserDict)
        return self

    def __copy__(self) -> Self:
        return _shallow_clone(self)

    def copy(self) -> Self:
        clone = _shallow_clone(self)
        clone.data.clear()
        clone.update(self)
        return clone


def _plain(value: Any, wrapper: Any) -> Any:
    return value.data if isinstance(value, wrapper) else value


def _comparisons(unwrap: Callable[[Any], Any]) -> list[Any]:
    """Makes `__eq__`, `__lt__`, `__le__`, `__gt__` and `__ge__`, which compare `data`."""

    def comparison(test: Callable[[Any, Any], Any]) -> Any:
        return lambda self, other: test(self.data, unwrap(other))

    return [comparison(test) for test in (operator.eq, operator.lt, operator.le, operator.gt, operator.ge)]


def _delegate(cls: type, names: str, rewrap: bool = False) -> None:
    """Gives a class methods that call those of `data`, and that may wrap the result in the same class."""

    def forwarder(name: str) -> Any:
        def method(self: Any, *args: Any, **keywords: Any) -> Any:
            result = getattr(self.data, name)(*[_plain(argument, UserString) for argument in args], **keywords)
            return type(self)(result) if rewrap else result

        method.__name__ = name
        return method

    for name in names.split():
        setattr(cls, name, forwarder(name))


class UserList(MutableSequence):
    """A sequence that is easy to subclass, kept in the list `data`."""

    __module__ = "collections"
    __hash__ = None  # pyright: ignore[reportAssignmentType]
    __eq__, __lt__, __le__, __gt__, __ge__ = _comparisons(lambda other: _plain(other, UserList))

    def __init__(self, initlist: Iterable[Any] | None = None) -> None:
        self.data: list[Any] = [] if initlist is None else list(_plain(initlist, UserList))

    def __repr__(self) -> str:
        return repr(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __contains__(self, item: Any) -> bool:
        return item in self.data

    def __getitem__(self, index: Any) -> Any:
        return type(self)(self.data[index]) if isinstance(index, slice) else self.data[index]

    def __setitem__(self, index: Any, value: Any) -> None:
        self.data[index] = value

    def __delitem__(self, index: Any) -> None:
        del self.data[index]

    def __add__(self, other: Iterable[Any]) -> Self:
        return type(self)([*self.data, *_plain(other, UserList)])

    def __radd__(self, other: Iterable[Any]) -> Self:
        return type(self)([*_plain(other, UserList), *self.data])

    def __iadd__(self, values: Iterable[Any]) -> Self:
        self.data += _plain(values, UserList)
        return self

    def __mul__(self, times: int) -> Self:
        return type(self)(self.data * times)

    __rmul__ = __mul__

    def __imul__(self, times: int) -> Self:
        self.data *= times
        return self

    def __copy__(self) -> Self:
        return _shallow_clone(self)

    def copy(self) -> Self:
        return type(self)(self)

    def append(self, value: Any) -> None:
        self.data.append(value)

    def insert(self, index: int, value: Any) -> None:
        self.data.insert(index, value)

    def extend(self, values: Iterable[Any]) -> None:
        self.data.extend(_plain(values, UserList))


class UserString(Sequence):
    """A string that is easy to subclass, kept in the str `data`."""

    __module__ = "collections"
    __eq__, __lt__, __le__, __gt__, __ge__ = _comparisons(lambda other: _plain(other, UserString))
    maketrans = staticmethod(str.maketrans)

    def __init__(self, seq: object) -> None:
        self.data: str = seq if isinstance(seq, str) else str(_plain(seq, UserString))

    def __str__(self) -> str:
        return str(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    def __int__(self) -> int:
        return int(self.data)

    def __float__(self) -> float:
        return float(self.data)

    def __complex__(self) -> complex:
        return complex(self.data)

    def __hash__(self) -> int:
        return hash(self.data)

    def __getnewargs__(self) -> tuple[str]:
        return (self.data,)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, index: Any) -> Self:
        return type(self)(self.data[index])

    def __add__(self, other: object) -> Self:
        return type(self)(self.data + str(_plain(other, UserString)))

    def __radd__(self, other: object) -> Self:
        return type(self)(str(other) + self.data)

    def __rmod__(self, template: object) -> Self:
        return type(self)(str(template) % self)


_delegate(UserList, "clear count index pop remove reverse sort")
_delegate(
    UserString,
    "__contains__ count encode endswith find format format_map index isalnum isalpha isascii isdecimal isdigit "
    "isidentifier islower isnumeric isprintable isspace istitle isupper join partition rfind rindex rpartition "
    "rsplit split splitlines startswith",
)
_delegate(
    UserString,
    "__mod__ __mul__ __rmul__ capitalize casefold center expandtabs ljust lower lstrip removeprefix removesuffix "
    "replace rjust rstrip strip swapcase title translate upper zfill",
    rewrap=True,
)
