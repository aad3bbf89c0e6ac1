"""Memoisation."""

from __future__ import annotations

from types import FunctionType
from typing import TYPE_CHECKING

import _kernel as kernel

from ._wrapping import update_wrapper

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_ABSENT: Any = object()
_KEYWORD_MARK = object()
_info_class: Any = None


class _Cache:
    """Every result, by key."""

    __slots__ = ("hits", "limit", "misses", "results")

    def __init__(self, limit: int | None) -> None:
        self.limit = limit
        self.results: dict[Any, Any] = {}
        self.hits = 0
        self.misses = 0

    def find(self, key: Any) -> Any:
        result = self.results.get(key, _ABSENT)
        if result is _ABSENT:
            self.misses += 1
        else:
            self.hits += 1
        return result

    def keep(self, key: Any, result: Any) -> Any:
        self.results[key] = result
        return result

    def info(self) -> Any:
        global _info_class
        if _info_class is None:
            from collections import namedtuple

            _info_class = namedtuple("CacheInfo", "hits misses maxsize currsize", module="functools")
        return _info_class(self.hits, self.misses, self.limit, len(self.results))

    def clear(self) -> None:
        self.results.clear()
        self.hits = self.misses = 0


class _Entry:
    """A result in a ring that runs from the least to the most recently used."""

    __slots__ = ("key", "newer", "older", "result")

    def __init__(self, key: Any, result: Any) -> None:
        self.key = key
        self.result = result
        self.older = self.newer = self

    def unlink(self) -> None:
        self.older.newer = self.newer
        self.newer.older = self.older

    def link_before(self, other: _Entry) -> None:
        self.older = other.older
        self.newer = other
        other.older.newer = self
        other.older = self


class _LimitedCache(_Cache):
    """The latest `limit` results, as entries. Their ring is closed by `ends`, which holds none."""

    __slots__ = ("ends",)

    def __init__(self, limit: int) -> None:
        super().__init__(limit)
        self.ends = _Entry(None, None)

    def find(self, key: Any) -> Any:
        entry = self.results.get(key) if self.limit else None
        if entry is None:
            self.misses += 1
            return _ABSENT
        self.hits += 1
        entry.unlink()
        entry.link_before(self.ends)
        return entry.result

    def keep(self, key: Any, result: Any) -> Any:
        if not self.limit:
            return result
        entry = _Entry(key, result)
        # The call that has just returned may itself have stored this key.
        if self.results.setdefault(key, entry) is entry:
            entry.link_before(self.ends)
            if len(self.results) > self.limit:
                oldest = self.ends.newer
                oldest.unlink()
                self.results.pop(oldest.key, None)
        return result

    def clear(self) -> None:
        super().clear()
        self.ends = _Entry(None, None)


def _general_wrapper(function: Callable[..., Any], memory: _Cache, typed: bool) -> Callable[..., Any]:
    def wrapper(*args: Any, **keywords: Any) -> Any:
        key: Any = (*args, _KEYWORD_MARK, *keywords.items()) if keywords else args
        if typed:
            key = (*key, *map(type, args), *map(type, keywords.values()))
        elif len(key) == 1 and (type(key[0]) is int or type(key[0]) is str):
            key = key[0]
        result = memory.find(key)
        return memory.keep(key, function(*args, **keywords)) if result is _ABSENT else result

    return wrapper


def _fixed_wrapper(function: Any, memory: _Cache) -> Callable[..., Any] | None:
    """Wraps a function of one to four plain parameters without packing its arguments, or returns None."""
    if type(function) is not FunctionType or function.__defaults__:
        return None
    positional_only, count, keyword_only, has_args, has_keywords, names = kernel.function_info(function)[7:13]
    if positional_only or keyword_only or has_args or has_keywords or not 1 <= count <= 4:
        return None

    def one(a: Any) -> Any:
        key = a if type(a) is int or type(a) is str else (a,)
        result = memory.find(key)
        return memory.keep(key, function(a)) if result is _ABSENT else result

    def two(a: Any, b: Any) -> Any:
        key = (a, b)
        result = memory.find(key)
        return memory.keep(key, function(a, b)) if result is _ABSENT else result

    def three(a: Any, b: Any, c: Any) -> Any:
        key = (a, b, c)
        result = memory.find(key)
        return memory.keep(key, function(a, b, c)) if result is _ABSENT else result

    def four(a: Any, b: Any, c: Any, d: Any) -> Any:
        key = (a, b, c, d)
        result = memory.find(key)
        return memory.keep(key, function(a, b, c, d)) if result is _ABSENT else result

    return kernel.function_reshape((one, two, three, four)[count - 1], function.__qualname__, names[:count], count)


def _memoise(function: Callable[..., Any], limit: int | None, typed: bool) -> Any:
    if not callable(function):
        raise TypeError("the first argument must be callable")
    memory = _Cache(None) if limit is None else _LimitedCache(limit)
    fixed = None if typed else _fixed_wrapper(function, memory)
    wrapper = update_wrapper(fixed or _general_wrapper(function, memory, typed), function)
    wrapper.cache_info = memory.info
    wrapper.cache_clear = memory.clear
    wrapper.cache_parameters = lambda: {"maxsize": limit, "typed": typed}
    return wrapper


def lru_cache(maxsize: Any = 128, typed: bool = False) -> Any:
    """Remembers the results of a function's `maxsize` latest calls, or of all of them if that is None."""
    if maxsize is None or isinstance(maxsize, int):
        limit = None if maxsize is None else max(maxsize, 0)
        return lambda user_function: _memoise(user_function, limit, typed)
    if not callable(maxsize):
        raise TypeError("Expected first argument to be an integer, a callable, or None")
    return _memoise(maxsize, 128, typed)


def cache(user_function: Callable[..., Any], /) -> Any:
    """Remembers every result of a function."""
    return _memoise(user_function, None, False)
