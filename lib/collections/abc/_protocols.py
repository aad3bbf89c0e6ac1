"""The abstract classes that any class belongs to just by having the right methods."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod
from types import GenericAlias
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any, Self

# The public module. Each class body's `__module__` is taken from here.
__name__ = "collections.abc"


def _provides(candidate: type, name: str) -> bool:
    for base in candidate.__mro__:
        if name in base.__dict__:
            return base.__dict__[name] is not None
    return False


def recognised_by(*names: str) -> Any:
    """Makes a `__subclasshook__` that accepts classes with these methods. Subclasses of its owner are unaffected."""

    def __subclasshook__(cls: type, candidate: type) -> Any:
        if cls.__dict__.get("__subclasshook__") is hook and all(_provides(candidate, name) for name in names):
            return True
        return NotImplemented

    hook = classmethod(__subclasshook__)
    return hook


def _exception_to_throw(kind: Any, value: Any, traceback: Any) -> Any:
    error = kind if value is None else value
    if traceback is None:
        return error
    return (error() if isinstance(error, type) else error).with_traceback(traceback)


def _close(resumable: Any, noun: str) -> None:
    try:
        resumable.throw(GeneratorExit)
    except (GeneratorExit, StopIteration):
        return
    raise RuntimeError(f"{noun} ignored GeneratorExit")


class Hashable(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__hash__")

    @abstractmethod
    def __hash__(self) -> int:
        return 0


class Sized(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__len__")

    @abstractmethod
    def __len__(self) -> int:
        return 0


class Container(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__contains__")
    __class_getitem__ = classmethod(GenericAlias)

    @abstractmethod
    def __contains__(self, value: Any, /) -> bool:
        return False


class Iterable(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__iter__")
    __class_getitem__ = classmethod(GenericAlias)

    @abstractmethod
    def __iter__(self) -> Any:
        return iter(())


class Iterator(Iterable):
    __slots__ = ()
    __subclasshook__ = recognised_by("__iter__", "__next__")

    @abstractmethod
    def __next__(self) -> Any:
        raise StopIteration

    def __iter__(self) -> Self:
        return self


class Reversible(Iterable):
    __slots__ = ()
    __subclasshook__ = recognised_by("__iter__", "__reversed__")

    @abstractmethod
    def __reversed__(self) -> Any:
        return iter(())


class Collection(Sized, Iterable, Container):
    __slots__ = ()
    __subclasshook__ = recognised_by("__len__", "__iter__", "__contains__")


class Generator(Iterator):
    __slots__ = ()
    __subclasshook__ = recognised_by("__iter__", "__next__", "send", "throw", "close")

    @abstractmethod
    def send(self, value: Any) -> Any:
        raise StopIteration

    @abstractmethod
    def throw(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_to_throw(typ, val, tb)

    def __next__(self) -> Any:
        return self.send(None)

    def close(self) -> None:
        _close(self, "generator")


class Awaitable(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__await__")
    __class_getitem__ = classmethod(GenericAlias)

    @abstractmethod
    def __await__(self) -> Any:
        yield


class Coroutine(Awaitable):
    __slots__ = ()
    __subclasshook__ = recognised_by("__await__", "send", "throw", "close")

    @abstractmethod
    def send(self, value: Any) -> Any:
        raise StopIteration

    @abstractmethod
    def throw(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_to_throw(typ, val, tb)

    def close(self) -> None:
        _close(self, "coroutine")


class AsyncIterable(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__aiter__")
    __class_getitem__ = classmethod(GenericAlias)

    @abstractmethod
    def __aiter__(self) -> Any:
        raise NotImplementedError


class AsyncIterator(AsyncIterable):
    __slots__ = ()
    __subclasshook__ = recognised_by("__aiter__", "__anext__")

    @abstractmethod
    async def __anext__(self) -> Any:
        raise StopAsyncIteration

    def __aiter__(self) -> Self:
        return self


class AsyncGenerator(AsyncIterator):
    __slots__ = ()
    __subclasshook__ = recognised_by("__aiter__", "__anext__", "asend", "athrow", "aclose")

    @abstractmethod
    async def asend(self, value: Any) -> Any:
        raise StopAsyncIteration

    @abstractmethod
    async def athrow(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_to_throw(typ, val, tb)

    async def __anext__(self) -> Any:
        return await self.asend(None)

    async def aclose(self) -> None:
        try:
            await self.athrow(GeneratorExit)
        except (GeneratorExit, StopAsyncIteration):
            return
        raise RuntimeError("asynchronous generator ignored GeneratorExit")


class Callable(metaclass=ABCMeta):
    __slots__ = ()
    __subclasshook__ = recognised_by("__call__")

    @abstractmethod
    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return False

    def __class_getitem__(cls, arguments: Any) -> Any:
        from typing._aliases import callable_alias

        return callable_alias(cls, arguments)
