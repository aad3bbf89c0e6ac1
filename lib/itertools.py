"""Building blocks for iterators.

Most classes check their arguments in `__new__` and leave the work to a generator, which then passes for an instance.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import loopable_iterator, next_or_done
from _core.containers.iterators import BuiltinIterator, mapped_arguments, present_iterator
from _core.objects.protocols import generic_alias, has_special, to_index

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# Counting in ones would take months to get here, so a range that ends here serves for `count`.
_FAR = (1 << 51) - 1


class count:
    """Count from a start in steps, without end."""

    __slots__ = ("_next", "_step")
    _next: Any
    _step: Any

    def __new__(cls, start: Any = 0, step: Any = 1) -> Any:
        if not (_is_number(start) and _is_number(step)):
            raise TypeError("a number is required")
        if cls is count and type(start) is int and type(step) is int and step == 1 and abs(start) < _FAR // 2:
            return kernel.retype(iter(range(start, _FAR)), count)
        self = kernel.make_object(cls)
        self._next = start + 0 if type(start) is bool else start
        self._step = step
        return self

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        if kernel.is_own_iterator(self):
            return next(self)
        number = self._next
        self._next = number + self._step
        return number

    def __reduce__(self) -> tuple[Any, ...]:
        if kernel.is_own_iterator(self):
            return count, (_FAR - kernel.iterator_remaining(self),)
        return type(self), (self._next, self._step)

    def __repr__(self) -> str:
        if kernel.is_own_iterator(self):
            return f"count({_FAR - kernel.iterator_remaining(self)})"
        step = "" if isinstance(self._step, int) and self._step == 1 else f", {self._step!r}"
        return f"{type(self).__name__}({self._next!r}{step})"


def _is_number(value: Any) -> bool:
    return type(value) is int or any(
        has_special(value, name) for name in ("__index__", "__int__", "__float__", "__complex__")
    )


class repeat:
    """Give one object a number of times, or without end."""

    __slots__ = ("_item", "_times")
    _item: Any
    _times: int | None

    def __new__(cls, object: Any, times: Any = kernel.MISSING) -> Any:
        self = kernel.make_object(cls)
        self._item = object
        self._times = None if times is kernel.MISSING else max(to_index(times), 0)
        return self

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        if self._times is not None:
            if self._times == 0:
                raise StopIteration
            self._times -= 1
        return self._item

    def __length_hint__(self) -> int:
        if self._times is None:
            raise TypeError("len() of unsized object")
        return self._times

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._item!r}{'' if self._times is None else f', {self._times}'})"


class cycle(BuiltinIterator):
    """Give an iterable's items again and again."""

    def __new__(cls, iterable: Any, /) -> Any:
        return present_iterator(_cycle(loopable_iterator(iterable)), cls, cycle)


def _cycle(iterator: Iterator[Any]) -> Iterator[Any]:
    seen: list[Any] = []
    for item in iterator:
        seen.append(item)
        yield item
    while seen:
        for item in seen:
            yield item


class accumulate(BuiltinIterator):
    """Give running totals, or the running results of a function of two arguments."""

    def __new__(cls, iterable: Any, func: Any = None, *, initial: Any = None) -> Any:
        return present_iterator(_accumulate(loopable_iterator(iterable), func, initial), cls, accumulate)


def _accumulate(iterator: Iterator[Any], function: Any, initial: Any) -> Iterator[Any]:
    total = next_or_done(iterator) if initial is None else initial
    if total is kernel.DONE:
        return
    yield total
    for item in iterator:
        total = total + item if function is None else function(total, item)
        yield total


class chain(BuiltinIterator):
    """Give the items of each iterable in turn."""

    def __new__(cls, *iterables: Any) -> Any:
        return present_iterator(_chain(iterables), cls, chain)

    @classmethod
    def from_iterable(cls, iterables: Any, /) -> Any:
        return present_iterator(_chain(loopable_iterator(iterables)), cls, chain)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)


def _chain(iterables: Any) -> Iterator[Any]:
    for iterable in iterables:
        for item in iterable:
            yield item


class compress(BuiltinIterator):
    """Give the items whose selectors are true."""

    def __new__(cls, data: Any, selectors: Any) -> Any:
        return present_iterator((item for item, wanted in zip(data, selectors) if wanted), cls, compress)


class dropwhile(BuiltinIterator):
    """Give the items from the first that fails a test."""

    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        return present_iterator(_dropwhile(predicate, loopable_iterator(iterable)), cls, dropwhile)


def _dropwhile(predicate: Any, iterator: Iterator[Any]) -> Iterator[Any]:
    started = False
    for item in iterator:
        if started or not predicate(item):
            started = True
            yield item


class takewhile(BuiltinIterator):
    """Give the items before the first that fails a test."""

    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        return present_iterator(_takewhile(predicate, loopable_iterator(iterable)), cls, takewhile)


def _takewhile(predicate: Any, iterator: Iterator[Any]) -> Iterator[Any]:
    for item in iterator:
        if not predicate(item):
            return
        yield item


class filterfalse(BuiltinIterator):
    """Give the items that fail a test, or that are false if the test is None."""

    def __new__(cls, predicate: Any, iterable: Any, /) -> Any:
        test = bool if predicate is None else predicate
        return present_iterator((item for item in loopable_iterator(iterable) if not test(item)), cls, filterfalse)


class starmap(BuiltinIterator):
    """Call a function with each item as its arguments."""

    def __new__(cls, function: Any, iterable: Any, /) -> Any:
        return present_iterator(mapped_arguments(function, loopable_iterator(iterable)), cls, starmap)


class pairwise(BuiltinIterator):
    """Give each item paired with the next."""

    def __new__(cls, iterable: Any, /) -> Any:
        return present_iterator(_pairwise(loopable_iterator(iterable)), cls, pairwise)


def _pairwise(iterator: Iterator[Any]) -> Iterator[tuple[Any, Any]]:
    previous = kernel.MISSING
    for item in iterator:
        if previous is not kernel.MISSING:
            yield previous, item
        previous = item


class islice(BuiltinIterator):
    """Give a slice of an iterable: up to a stop, or from a start up to a stop in steps."""

    def __new__(cls, *args: Any) -> Any:
        if not 2 <= len(args) <= 4:
            raise TypeError(f"islice expected at {'least 2' if len(args) < 2 else 'most 4'} arguments, got {len(args)}")
        start, stop, step = (None, args[1], None) if len(args) == 2 else (args + (None,))[1:4]
        stop = _bound(stop, -1, 0, "Stop argument for islice() must be None or an integer: 0 <= x <= sys.maxsize.")
        start = _bound(start, 0, 0, "Indices for islice() must be None or an integer: 0 <= x <= sys.maxsize.")
        step = _bound(step, 1, 1, "Step for islice() must be a positive integer or None.")
        return present_iterator(_islice(loopable_iterator(args[0]), start, stop, step), cls, islice)


def _bound(value: Any, default: int, least: int, message: str) -> int:
    if value is None:
        return default
    if (type(value) is int or has_special(value, "__index__")) and least <= (bound := to_index(value)) < 1 << 63:
        return bound
    raise ValueError(message)


def _islice(iterator: Iterator[Any], wanted: int, stop: int, step: int) -> Iterator[Any]:
    """A stop of -1 is none. Items before the start are consumed even if the slice is empty."""
    limit = stop if stop < 0 else max(wanted, stop)
    if limit == 0:
        return
    taken = 0
    for item in iterator:
        if taken == wanted:
            yield item
            wanted += step
        taken += 1
        if taken == limit:
            return


class groupby(BuiltinIterator):
    """Give each run of items with equal keys, as the key and an iterator that lasts until the next run is taken."""

    def __new__(cls, iterable: Any, key: Any = None) -> Any:
        return present_iterator(_Runs(loopable_iterator(iterable), key).groups(), cls, groupby)


class _grouper(BuiltinIterator): ...


class _Runs:
    """What a `groupby` shares with its groups: the item that has been read but not given out."""

    def __init__(self, iterator: Iterator[Any], key_of: Any) -> None:
        self.iterator = iterator
        self.key_of = key_of
        self.waiting = False
        self.item: Any = None
        self.key: Any = None
        self.group = 0

    def has_item(self) -> bool:
        if not self.waiting:
            for item in self.iterator:
                self.key = item if self.key_of is None else self.key_of(item)
                self.item = item
                self.waiting = True
                break
        return self.waiting

    def continues(self, key: Any) -> bool:
        return self.has_item() and (key is self.key or key == self.key)

    def groups(self) -> Iterator[tuple[Any, Any]]:
        while self.has_item():
            key = self.key
            yield key, kernel.retype(self.members(key, self.group), _grouper)
            self.group += 1
            while self.continues(key):
                self.waiting = False

    def members(self, key: Any, group: int) -> Iterator[Any]:
        while self.group == group and self.continues(key):
            self.waiting = False
            yield self.item


class _tee:
    """A reader of a chain of `[item, next link]` lists, whose last link is empty until a reader reaches it."""

    __slots__ = ("_iterator", "_link")

    def __init__(self, iterator: Any, link: list[Any]) -> None:
        self._iterator = iterator
        self._link = link

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        link = self._link
        if not link:
            link.extend((next(self._iterator), []))
        item, self._link = link
        return item

    def __copy__(self) -> _tee:
        return _tee(self._iterator, self._link)


def tee(iterable: Any, n: Any = 2, /) -> tuple[Any, ...]:
    """Return `n` independent iterators over one iterable."""
    if to_index(n) < 0:
        raise ValueError("n must be >= 0")
    if n == 0:
        return ()
    first = iter(iterable)
    if not hasattr(first, "__copy__"):
        first = _tee(first, [])
    return first, *[first.__copy__() for _ in range(n - 1)]


class zip_longest(BuiltinIterator):
    """Give the items of several iterables in step, filling in for those that end early."""

    def __new__(cls, *iterables: Any, fillvalue: Any = None) -> Any:
        iterators = [loopable_iterator(iterable) for iterable in iterables]
        return present_iterator(_zip_longest(iterators, fillvalue), cls, zip_longest)


def _zip_longest(iterators: list[Any], filler: Any) -> Iterator[tuple[Any, ...]]:
    active = len(iterators)
    while active:
        items = [filler] * len(iterators)
        for position in range(len(iterators)):
            if iterators[position] is not None:
                for item in iterators[position]:
                    items[position] = item
                    break
                else:
                    iterators[position] = None
                    active -= 1
        if active:
            yield kernel.list_to_tuple(items)


class product(BuiltinIterator):
    """Give every tuple that takes one item from each iterable, the last varying fastest."""

    def __new__(cls, *iterables: Any, repeat: Any = 1) -> Any:
        if to_index(repeat) < 0:
            raise ValueError("repeat argument cannot be negative")
        return present_iterator(_product([tuple(iterable) for iterable in iterables] * repeat), cls, product)


def _product(pools: list[tuple[Any, ...]]) -> Iterator[tuple[Any, ...]]:
    if not pools:
        yield ()
    if not pools or not all(pools):
        return
    last = len(pools) - 1
    choices = [0] * last
    items = [pool[0] for pool in pools]
    while True:
        for item in pools[last]:
            items[last] = item
            yield kernel.list_to_tuple(items)
        place = last - 1
        while place >= 0 and choices[place] == len(pools[place]) - 1:
            choices[place] = 0
            items[place] = pools[place][0]
            place -= 1
        if place < 0:
            return
        choices[place] += 1
        items[place] = pools[place][choices[place]]


def _selection_size(r: Any) -> int:
    size = to_index(r)
    if size < 0:
        raise ValueError("r must be non-negative")
    return size


class combinations(BuiltinIterator):
    """Give every choice of `r` items, in the order in which they come."""

    def __new__(cls, iterable: Any, r: Any) -> Any:
        return present_iterator(_combinations(tuple(iterable), _selection_size(r), 1), cls, combinations)


class combinations_with_replacement(BuiltinIterator):
    """Give every choice of `r` items, any of which may be chosen again."""

    def __new__(cls, iterable: Any, r: Any) -> Any:
        source = _combinations(tuple(iterable), _selection_size(r), 0)
        return present_iterator(source, cls, combinations_with_replacement)


def _combinations(pool: tuple[Any, ...], size: int, gap: int) -> Iterator[tuple[Any, ...]]:
    """Each position chosen is at least `gap` beyond the one before."""
    # How far each choice can move from where it starts.
    slack = len(pool) - 1 - (size - 1) * gap
    if size == 0:
        yield ()
    if size == 0 or slack < 0:
        return
    last = size - 1
    choices = [place * gap for place in range(size)]
    items = [pool[choice] for choice in choices]
    while True:
        for choice in range(choices[last], len(pool)):
            items[last] = pool[choice]
            yield kernel.list_to_tuple(items)
        place = last - 1
        while place >= 0 and choices[place] == place * gap + slack:
            place -= 1
        if place < 0:
            return
        choice = choices[place] + 1
        while place < size:
            choices[place] = choice
            items[place] = pool[choice]
            choice += gap
            place += 1


class permutations(BuiltinIterator):
    """Give every arrangement of `r` items, or of all of them."""

    def __new__(cls, iterable: Any, r: Any = None) -> Any:
        pool = tuple(iterable)
        if r is not None and not isinstance(r, int):
            raise TypeError("Expected int as r")
        return present_iterator(_permutations(pool, len(pool) if r is None else _selection_size(r)), cls, permutations)


def _permutations(pool: tuple[Any, ...], size: int) -> Iterator[tuple[Any, ...]]:
    """Each place in turn swaps with every later one, which keeps the items after it in their first order."""
    if size > len(pool):
        return
    items = list(pool)
    partners = list(range(size))
    last = len(pool) - 1
    while True:
        yield kernel.list_to_tuple(items if size > last else items[:size])
        place = size - 1
        while place >= 0 and partners[place] == last:
            # This place has had every item. Sending the latest to the back restores the order for the place before.
            latest = items[place]
            for later in range(place, last):
                items[later] = items[later + 1]
            items[last] = latest
            partners[place] = place
            place -= 1
        if place < 0:
            return
        partner = partners[place] = partners[place] + 1
        items[place], items[partner] = items[partner], items[place]
