"""References that do not keep an object alive. One is cleared when _lifetimes.py finds its target dead."""

from __future__ import annotations

from collections.abc import MutableMapping, MutableSet
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.lifetimes import MORTALS
from _core.objects.protocols import address_of, generic_alias, type_name
from _core.system.program import EXIT_CALLS
from _lifetimes import DEATH_NOTICES, call_ignoring_errors

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_BUILT_IN_TARGETS = ("function", "builtin_function_or_method", "method", "generator", "module", "set", "frozenset")
# The references to each living object, by its identity.
_references: dict[int, list[Any]] = {}


def _check_target(target: Any) -> None:
    if not (hasattr(type(target), "__weakref__") or isinstance(target, type) or type_name(target) in _BUILT_IN_TARGETS):
        raise TypeError(f"cannot create weak reference to '{type_name(target)}' object")


def _clear_references(key: int) -> None:
    references = _references.pop(key)
    for reference in references:
        reference._weak_target = None
    for reference in reversed(references):
        callback, reference.__callback__ = reference.__callback__, None
        if callback is not None:
            call_ignoring_errors(lambda callback=callback, reference=reference: callback(reference), callback)


class ReferenceType:
    """Called, it gives its target, or None if that has died."""

    __slots__ = ("__callback__", "_hash", "_weak_target")
    __class_getitem__ = classmethod(generic_alias)
    __callback__: Any
    _hash: int | None
    _weak_target: Any

    def __new__(cls, target: Any, callback: Any = None, /, *args: Any, **keywords: Any) -> Any:
        _check_target(target)
        key = kernel.identity(target)
        if key not in _references:
            _references[key] = []
            MORTALS[key] = target
            DEATH_NOTICES[key] = _clear_references
        if callback is None and cls is ReferenceType:
            for reference in _references[key]:
                if type(reference) is cls and reference.__callback__ is None:
                    return reference
        reference = object.__new__(cls)
        reference._weak_target, reference.__callback__, reference._hash = target, callback, None
        _references[key].append(reference)
        return reference

    def __init__(self, target: Any, callback: Any = None, /) -> None:
        pass

    def __call__(self) -> Any:
        return self._weak_target

    def __hash__(self) -> int:
        if self._hash is None:
            if self._weak_target is None:
                raise TypeError("weak object has gone away")
            self._hash = hash(self._weak_target)
        return self._hash

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, ReferenceType):
            return NotImplemented
        if self._weak_target is None or other._weak_target is None:
            return self is other
        return self._weak_target == other._weak_target

    def __repr__(self) -> str:
        target = self._weak_target
        state = "dead" if target is None else f"to '{type_name(target)}' at {address_of(target)}"
        return f"<weakref at {address_of(self)}; {state}>"


ref = ReferenceType


class WeakMethod(ReferenceType):
    """A reference to a bound method, which lives as long as the method's object."""

    __slots__ = ("_function",)
    _function: Any

    def __new__(cls, method: Any, callback: Any = None) -> Any:
        reference = super().__new__(cls, method.__self__, callback)
        reference._function = method.__func__
        return reference

    def __call__(self) -> Any:
        return None if self._weak_target is None else kernel.method_new(self._function, self._weak_target)


def _behind(proxy: Any) -> Any:
    target = object.__getattribute__(proxy, "_reference")()
    if target is None:
        raise ReferenceError("weakly-referenced object no longer exists")
    return target


class ProxyType:
    """Stands for an object without keeping it alive."""

    __slots__ = ("_reference",)
    __hash__: Any = None

    def __init__(self, target: Any, callback: Any = None) -> None:
        object.__setattr__(self, "_reference", ref(target, callback and (lambda _: callback(self))))

    def __getattribute__(self, name: str) -> Any:
        return getattr(_behind(self), name)

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(_behind(self), name, value)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return _behind(self)(*args, **keywords)

    def __str__(self) -> str:
        return str(_behind(self))

    def __bool__(self) -> bool:
        return bool(_behind(self))

    def __eq__(self, other: Any) -> Any:
        return _behind(self) == other

    def __len__(self) -> int:
        return len(_behind(self))

    def __iter__(self) -> Any:
        return iter(_behind(self))

    def __getitem__(self, key: Any) -> Any:
        return _behind(self)[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        _behind(self)[key] = value


proxy = ProxyType


def getweakrefs(target: Any, /) -> list[Any]:
    return list(_references.get(kernel.identity(target), ()))


def getweakrefcount(target: Any, /) -> int:
    return len(getweakrefs(target))


class WeakValueDictionary(MutableMapping):
    """A mapping whose entries go when their values die."""

    def __init__(self, other: Any = (), /, **entries: Any) -> None:
        self.data: dict[Any, Any] = {}
        self.update(other, **entries)

    def __getitem__(self, key: Any) -> Any:
        return self.data[key]()

    def __setitem__(self, key: Any, value: Any) -> None:
        data = self.data
        data[key] = ref(value, lambda dead: data.get(key) is dead and data.pop(key))

    def __delitem__(self, key: Any) -> None:
        del self.data[key]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return f"<{type_name(self)} at {address_of(self)}>"

    def copy(self) -> WeakValueDictionary:
        return WeakValueDictionary(self)


class WeakKeyDictionary(MutableMapping):
    """A mapping whose entries go when their keys die."""

    def __init__(self, dict: Any = None) -> None:
        self.data: Any = {}
        self.update(dict or ())

    def __getitem__(self, key: Any) -> Any:
        return self.data[ref(key)]

    def __setitem__(self, key: Any, value: Any) -> None:
        data = self.data
        data[ref(key) if ref(key) in data else ref(key, lambda dead: data.pop(dead, None))] = value

    def __delitem__(self, key: Any) -> None:
        del self.data[ref(key)]

    def __contains__(self, key: Any) -> bool:
        try:
            return ref(key) in self.data
        except TypeError:
            return False

    def __iter__(self) -> Iterator[Any]:
        return iter([reference() for reference in self.data])

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return f"<{type_name(self)} at {address_of(self)}>"

    def copy(self) -> WeakKeyDictionary:
        return WeakKeyDictionary(self)


class WeakSet(MutableSet):
    """A set whose items go when they die."""

    def __init__(self, data: Iterable[Any] | None = None) -> None:
        self._items = WeakKeyDictionary()
        self.update(data or ())

    def __contains__(self, item: Any) -> bool:
        return item in self._items

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def add(self, value: Any) -> None:
        self._items[value] = None

    def discard(self, value: Any) -> None:
        self._items.pop(value, None)

    def update(self, other: Iterable[Any]) -> None:
        for item in other:
            self.add(item)

    def copy(self) -> WeakSet:
        return WeakSet(self)


class finalize:
    """Calls a function once: when an object dies, at exit, or when it is itself called."""

    def __init__(self, obj: Any, func: Any, /, *args: Any, **keywords: Any) -> None:
        self.atexit = True
        self._reference = ref(obj, self)
        self._call: Any = func, args, keywords
        EXIT_CALLS.append((lambda: self.atexit and self(), (), {}))

    @property
    def alive(self) -> bool:
        return self._call is not None

    def peek(self) -> Any:
        return self._call and (self._reference(), *self._call)

    def detach(self) -> Any:
        details, self._call = self.peek(), None
        return details

    def __call__(self, _: Any = None) -> Any:
        call, self._call = self._call, None
        return call and call[0](*call[1], **call[2])
