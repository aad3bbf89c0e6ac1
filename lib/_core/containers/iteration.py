"""The protocols of length, iteration, membership and unpacking."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iterators import CallableIterator, IndexIterator
from _core.objects.functions import Function
from _core.objects.protocols import bind_descriptor, has_special, lookup_special, to_index, type_name

if TYPE_CHECKING:
    from collections.abc import Generator, Iterator
    from typing import Any


def call_special(method: Any, value: Any) -> Any:
    """Call what was found on a value's class, without making a bound method if it is a plain function."""
    return method(value) if type(method) is Function else bind_descriptor(method, value)()


def length(value: Any) -> int:
    method = kernel.class_lookup(type(value), "__len__")
    if method is kernel.MISSING:
        raise TypeError(f"object of type '{type_name(value)}' has no len()")
    count = to_index(call_special(method, value))
    if count < 0:
        raise ValueError("__len__() should return >= 0")
    if count >> 63:
        raise OverflowError("cannot fit 'int' into an index-sized integer")
    return count


@kernel.builtin("len")
def length_of(value: Any, /) -> int:
    """Return how many items a container holds."""
    return length(value)


def is_iterable(value: Any) -> bool:
    return has_special(value, "__iter__") or has_special(value, "__getitem__")


def get_iterator(iterable: Any) -> Any:
    if kernel.is_own_iterator(iterable):
        return iterable
    method = kernel.class_lookup(type(iterable), "__iter__")
    if method is kernel.MISSING and has_special(iterable, "__getitem__"):
        return kernel.retype(items_by_index(iterable, 0, 1), IndexIterator)
    if method is kernel.MISSING or method is None:
        raise TypeError(f"'{type_name(iterable)}' object is not iterable")
    iterator = call_special(method, iterable)
    if not kernel.is_own_iterator(iterator) and not has_special(iterator, "__next__"):
        raise TypeError(f"iter() returned non-iterator of type '{type_name(iterator)}'")
    return iterator


def items_by_index(sequence: Any, index: int, step: int) -> Iterator[Any]:
    while index >= 0:
        try:
            item = sequence[index]
        except (IndexError, StopIteration):
            return
        yield item
        index += step


def results_until(function: Any, sentinel: Any) -> Iterator[Any]:
    while True:
        try:
            item = function()
        except StopIteration:
            return
        if sentinel is item or sentinel == item:
            return
        yield item


@kernel.builtin("iter")
def iterator_of(source: Any, sentinel: Any = kernel.MISSING, /) -> Any:
    """Return an iterator over an iterable, or over the results of a function until one equals a sentinel."""
    if sentinel is kernel.MISSING:
        return get_iterator(source)
    if not callable(source):
        raise TypeError("iter(v, w): v must be callable")
    return kernel.retype(results_until(source, sentinel), CallableIterator)


def next_or_done(iterator: Any) -> Any:
    if kernel.is_own_iterator(iterator):
        for item in iterator:
            return item
        return kernel.DONE
    try:
        return call_special(kernel.class_lookup(type(iterator), "__next__"), iterator)
    except StopIteration:
        return kernel.DONE


@kernel.builtin("next")
def next_of(iterator: Any, default: Any = kernel.MISSING, /) -> Any:
    """Return an iterator's next item, or the default if it has none."""
    if kernel.is_own_iterator(iterator):
        for item in iterator:
            return item
        if default is not kernel.MISSING:
            return default
        result = final_result(iterator)
        raise StopIteration if result is None else StopIteration(result)
    method = kernel.class_lookup(type(iterator), "__next__")
    if method is kernel.MISSING:
        raise TypeError(f"'{type_name(iterator)}' object is not an iterator")
    if default is kernel.MISSING:
        return call_special(method, iterator)
    try:
        return call_special(method, iterator)
    except StopIteration:
        return default


def loopable_iterator(iterable: Any) -> Iterator[Any]:
    """An iterator that a loop can take up at any point, without another call to a user's `__iter__`."""
    iterator = get_iterator(iterable)
    return iterator if kernel.is_own_iterator(iterator) else remaining_items(iterator)


def remaining_items(iterator: Any) -> Generator[Any, None, Any]:
    method = kernel.class_lookup(type(iterator), "__next__")
    try:
        while True:
            yield call_special(method, iterator)
    except StopIteration as stop:
        return stop.value


def final_result(iterator: Any) -> Any:
    """What an exhausted iterator returned, which one that draws on it passes on in its own StopIteration."""
    return kernel.generator_result(iterator) if kernel.iterator_remaining(iterator) is kernel.DECLINED else None


def contains(container: Any, item: Any) -> bool:
    method = lookup_special(container, "__contains__")
    if method is None:
        raise TypeError(f"'{type_name(container)}' object is not a container")
    if method is not kernel.MISSING:
        return bool(method(item))
    if not is_iterable(container):
        raise TypeError(f"argument of type '{type_name(container)}' is not iterable")
    return yields_item(container, item)


def yields_item(iterable: Any, item: Any) -> bool:
    for candidate in iterable:
        if candidate is item or candidate == item:
            return True
    return False


def require_unpackable(value: Any) -> None:
    if not is_iterable(value):
        raise TypeError(f"cannot unpack non-iterable {type_name(value)} object")


def unpack(iterable: Any, count: int) -> tuple[Any, ...]:
    plain = kernel.unwrap(iterable)
    if type(plain) is tuple and len(plain) == count:
        if kernel.class_lookup(type(iterable), "__iter__") is kernel.class_lookup(tuple, "__iter__"):
            return plain
    require_unpackable(iterable)
    items: list[Any] = []
    for item in iterable:
        if len(items) == count:
            raise ValueError(f"too many values to unpack (expected {count})")
        kernel.list_append(items, item)
    if len(items) < count:
        raise ValueError(f"not enough values to unpack (expected {count}, got {len(items)})")
    return kernel.list_to_tuple(items)


def unpack_starred(iterable: Any, before: int, after: int) -> tuple[Any, ...]:
    items = kernel.plain_list(iterable)
    if items is kernel.DECLINED:
        require_unpackable(iterable)
        items = [item for item in iterable]
    end = len(items) - after
    if end < before:
        raise ValueError(f"not enough values to unpack (expected at least {before + after}, got {len(items)})")
    parts = items[:before]
    kernel.list_append(parts, items[before:end])
    if after:
        kernel.list_extend(parts, items[end:])
    return kernel.list_to_tuple(parts)
