"""The classes of the built-in iterators. Most instances are kernel iterators or generators under another name."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import final_result, items_by_index, loopable_iterator, next_or_done
from _core.objects.protocols import generic_alias, has_special, lookup_special, to_index, type_name

if TYPE_CHECKING:
    from collections.abc import Generator, Iterator
    from typing import Any


@kernel.named("builtin_iterator")
class BuiltinIterator:
    # Only an instance of a user's subclass has this slot, and it holds the iterator that does the work.
    __slots__ = ("_source",)
    _source: Any

    def __new__(cls, *args: Any, **keywords: Any) -> Any:
        raise TypeError(f"cannot create '{cls.__name__}' instances")

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        source = self if kernel.is_own_iterator(self) else self._source
        for item in source:
            return item
        result = final_result(source)
        raise StopIteration if result is None else StopIteration(result)


def present_iterator(source: Any, cls: type, builtin: type) -> Any:
    """Have a new kernel iterator or generator pass for an instance of `cls`, which is `builtin` or derives from it."""
    if cls is builtin:
        return kernel.retype(source, cls)
    instance = kernel.make_object(cls)
    instance._source = source
    return instance


@kernel.named("sized_iterator")
class SizedIterator(BuiltinIterator):
    def __length_hint__(self) -> int:
        return kernel.iterator_remaining(self)


@kernel.named("list_iterator")
class ListIterator(SizedIterator): ...


@kernel.named("list_reverseiterator")
class ReverseListIterator(SizedIterator): ...


@kernel.named("tuple_iterator")
class TupleIterator(SizedIterator): ...


@kernel.named("str_ascii_iterator")
class NarrowStrIterator(SizedIterator): ...


@kernel.named("str_iterator")
class WideStrIterator(SizedIterator): ...


@kernel.named("bytes_iterator")
class BytesIterator(SizedIterator): ...


@kernel.named("bytearray_iterator")
class ByteArrayIterator(SizedIterator): ...


@kernel.named("range_iterator")
class RangeIterator(SizedIterator): ...


@kernel.named("set_iterator")
class SetIterator(SizedIterator): ...


@kernel.named("dict_keyiterator")
class KeyIterator(SizedIterator): ...


@kernel.named("dict_valueiterator")
class ValueIterator(SizedIterator): ...


@kernel.named("dict_itemiterator")
class ItemIterator(SizedIterator): ...


@kernel.named("dict_reversekeyiterator")
class ReverseKeyIterator(SizedIterator): ...


@kernel.named("dict_reversevalueiterator")
class ReverseValueIterator(SizedIterator): ...


@kernel.named("dict_reverseitemiterator")
class ReverseItemIterator(SizedIterator): ...


@kernel.named("longrange_iterator")
class LongRangeIterator(BuiltinIterator): ...


@kernel.named("iterator")
class IndexIterator(BuiltinIterator): ...


@kernel.named("callable_iterator")
class CallableIterator(BuiltinIterator): ...


@kernel.builtin("reversed")
class Reversed(BuiltinIterator):
    def __new__(cls, sequence: Any, /) -> Any:
        method = lookup_special(sequence, "__reversed__")
        if method is not kernel.MISSING and method is not None:
            return method()
        if method is None or not has_special(sequence, "__getitem__"):
            raise TypeError(f"'{type_name(sequence)}' object is not reversible")
        return present_iterator(items_by_index(sequence, len(sequence) - 1, -1), cls, Reversed)


@kernel.builtin("enumerate")
class Enumerate(BuiltinIterator):
    def __new__(cls, iterable: Any, start: Any = 0) -> Any:
        start = to_index(start)
        iterator = loopable_iterator(iterable)
        source = kernel.plain_enumerate_from(iterator, start)
        return present_iterator(counted_items(iterator, start) if source is kernel.DECLINED else source, cls, Enumerate)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)


def counted_items(iterator: Iterator[Any], count: int) -> Generator[tuple[int, Any], None, Any]:
    for item in iterator:
        yield count, item
        count += 1
    return final_result(iterator)


@kernel.builtin("zip")
class Zip(BuiltinIterator):
    def __new__(cls, *iterables: Any, strict: Any = False) -> Any:
        source = kernel.DECLINED if strict else kernel.plain_zip(iterables)
        if source is kernel.DECLINED:
            source = items_in_step([loopable_iterator(iterable) for iterable in iterables], bool(strict))
        return present_iterator(source, cls, Zip)


def items_in_step(iterators: list[Iterator[Any]], strict: bool) -> Generator[tuple[Any, ...], None, Any]:
    while iterators:
        items: list[Any] = []
        for iterator in iterators:
            for item in iterator:
                kernel.list_append(items, item)
                break
            else:
                if strict:
                    require_equal_lengths(iterators, len(items))
                return final_result(iterator)
        yield kernel.list_to_tuple(items)


def require_equal_lengths(iterators: list[Iterator[Any]], exhausted: int) -> None:
    for position in range(max(exhausted, 1), len(iterators)):
        if exhausted or next_or_done(iterators[position]) is not kernel.DONE:
            earlier = "argument 1" if position == 1 else f"arguments 1-{position}"
            raise ValueError(f"zip() argument {position + 1} is {'shorter' if exhausted else 'longer'} than {earlier}")


@kernel.builtin("map")
class Map(BuiltinIterator):
    def __new__(cls, function: Any = kernel.MISSING, /, *iterables: Any) -> Any:
        if not iterables:
            raise TypeError("map() must have at least two arguments.")
        if len(iterables) == 1:
            return present_iterator(mapped_items(function, loopable_iterator(iterables[0])), cls, Map)
        return present_iterator(mapped_arguments(function, Zip(*iterables)), cls, Map)


def mapped_items(function: Any, iterator: Iterator[Any]) -> Generator[Any, None, Any]:
    try:
        for item in iterator:
            yield function(item)
    except StopIteration as stop:
        return stop.value
    return final_result(iterator)


def mapped_arguments(function: Any, iterator: Any) -> Generator[Any, None, Any]:
    try:
        for arguments in iterator:
            yield function(*arguments)
    except StopIteration as stop:
        return stop.value
    return final_result(iterator)


@kernel.builtin("filter")
class Filter(BuiltinIterator):
    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        return present_iterator(filtered_items(predicate, loopable_iterator(iterable)), cls, Filter)


def filtered_items(predicate: Any, iterator: Iterator[Any]) -> Generator[Any, None, Any]:
    try:
        for item in iterator:
            if item if predicate is None else predicate(item):
                yield item
    except StopIteration as stop:
        return stop.value
    return final_result(iterator)
