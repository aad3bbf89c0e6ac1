"""Coroutines and asynchronous generators: `await`, `async for`, `aiter` and `anext`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.generators import (
    GENERATOR_CODE,
    GENERATOR_FINISHED,
    GENERATOR_FRAME,
    GENERATOR_IS_RUNNING,
    GENERATOR_IS_SUSPENDED,
    GENERATOR_NAME,
    GENERATOR_QUALIFIED_NAME,
    GENERATOR_SUSPENDED,
    Generator,
    arrange_throw,
    check_first_send,
    close_generator,
    delegate_to_iterator,
    exception_to_throw,
)
from _core.objects.object import refuse_construction
from _core.objects.protocols import generic_alias, has_special, lookup_special, type_name

if TYPE_CHECKING:
    from typing import Any


def check_not_awaited(coroutine: Any) -> None:
    if kernel.generator_state(coroutine) == GENERATOR_FINISHED:
        raise RuntimeError("cannot reuse already awaited coroutine")


@kernel.final
@kernel.named("coroutine")
class Coroutine:
    __name__ = GENERATOR_NAME
    __qualname__ = GENERATOR_QUALIFIED_NAME
    __repr__: Any = kernel.class_own(Generator, "__repr__")
    cr_code = GENERATOR_CODE
    cr_frame = GENERATOR_FRAME
    cr_running = GENERATOR_IS_RUNNING
    cr_suspended = GENERATOR_IS_SUSPENDED

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        raise refuse_construction(cls)

    def __await__(self) -> Any:
        return CoroutineWrapper(self)

    def send(self: Any, value: Any, /) -> Any:
        check_not_awaited(self)
        return Generator.send(self, value)

    def throw(self: Any, kind: Any, value: Any = None, traceback: Any = None, /) -> Any:
        check_not_awaited(self)
        return Generator.throw(self, kind, value, traceback)

    def close(self) -> None:
        close_generator(self)


@kernel.final
@kernel.named("coroutine_wrapper")
class CoroutineWrapper:
    """A coroutine as an iterator."""

    __slots__ = ("_coroutine",)

    def __init__(self, coroutine: Coroutine, /) -> None:
        self._coroutine = coroutine

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        return self._coroutine.send(None)

    def send(self, value: Any, /) -> Any:
        return self._coroutine.send(value)

    def throw(self, kind: Any, value: Any = None, traceback: Any = None, /) -> Any:
        return self._coroutine.throw(kind, value, traceback)

    def close(self) -> None:
        self._coroutine.close()


def is_awaitable_generator(value: Any) -> bool:
    """Whether a value is a generator from a function that `types.coroutine` has marked."""
    return kernel.type_of(value) is Generator and "awaitable" in kernel.function_notes(kernel.generator_function(value))


def get_awaitable(value: Any) -> Any:
    cls = kernel.type_of(value)
    if cls is Coroutine:
        check_not_awaited(value)
        if kernel.generator_state(value) == GENERATOR_SUSPENDED:
            raise RuntimeError("coroutine is being awaited already")
        return value
    if cls is AsyncStep or is_awaitable_generator(value):
        return value
    method = lookup_special(value, "__await__")
    if method is kernel.MISSING:
        raise TypeError(f"object {type_name(value)} can't be used in 'await' expression")
    iterator = method()
    if kernel.type_of(iterator) is Coroutine or is_awaitable_generator(iterator):
        raise TypeError("__await__() returned a coroutine")
    if not has_special(iterator, "__next__"):
        raise TypeError(f"__await__() returned non-iterator of type '{type_name(iterator)}'")
    return iterator if kernel.type_of(iterator) is Generator else delegate_to_iterator(iterator)


@kernel.final
class AsyncYield:
    """What an asynchronous generator yields, as opposed to what its awaits pass up to the event loop."""

    __slots__ = ("value",)


def wrap_async_yield(value: Any) -> Any:
    wrapped = kernel.make_object(AsyncYield)
    wrapped.value = value
    return wrapped


def advance_async(generator: Any, sent: Any) -> Any:
    """Run an asynchronous generator through its awaits, and return what it next yields, or DONE."""
    while True:
        item = kernel.resume(generator, sent)
        if item is kernel.DONE:
            return item
        if kernel.type_of(item) is AsyncYield:
            return item.value
        try:
            sent = yield item
        except BaseException as error:
            arrange_throw(generator, error)
            sent = None


def send_async(generator: Any, sent: Any) -> Any:
    check_first_send(generator, sent)
    item = yield from advance_async(generator, sent)
    if item is kernel.DONE:
        raise StopAsyncIteration
    return item


def throw_async(generator: Any, kind: Any, value: Any, traceback: Any) -> Any:
    if kernel.generator_state(generator) == GENERATOR_FINISHED:
        return None
    arrange_throw(generator, exception_to_throw(kind, value, traceback))
    return (yield from send_async(generator, None))


def close_async(generator: Any) -> Any:
    if kernel.generator_state(generator) == GENERATOR_FINISHED:
        return
    arrange_throw(generator, GeneratorExit())
    try:
        item = yield from advance_async(generator, None)
    except GeneratorExit:
        return
    if item is not kernel.DONE:
        raise RuntimeError("async generator ignored GeneratorExit")


@kernel.final
@kernel.named("async_generator_asend")
class AsyncStep:
    """One step of an asynchronous iterator: a generator of the library, retyped so that it can be awaited."""

    __iter__ = __await__ = kernel.class_own(Generator, "__iter__")
    __next__ = kernel.class_own(Generator, "__next__")
    send = kernel.class_own(Generator, "send")
    throw = kernel.class_own(Generator, "throw")
    close = kernel.class_own(Generator, "close")


@kernel.final
@kernel.named("async_generator")
class AsyncGenerator:
    __name__ = GENERATOR_NAME
    __qualname__ = GENERATOR_QUALIFIED_NAME
    __repr__: Any = kernel.class_own(Generator, "__repr__")
    ag_code = GENERATOR_CODE
    ag_frame = GENERATOR_FRAME
    ag_running = GENERATOR_IS_RUNNING

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        raise refuse_construction(cls)

    def __class_getitem__(cls, item: Any, /) -> Any:
        return generic_alias(cls, item)

    def __aiter__(self) -> Any:
        return self

    def __anext__(self) -> Any:
        return kernel.retype(send_async(self, None), AsyncStep)

    def asend(self, value: Any, /) -> Any:
        return kernel.retype(send_async(self, value), AsyncStep)

    def athrow(self, kind: Any, value: Any = None, traceback: Any = None, /) -> Any:
        return kernel.retype(throw_async(self, kind, value, traceback), AsyncStep)

    def aclose(self) -> Any:
        return kernel.retype(close_async(self), AsyncStep)


def get_async_iterator(iterable: Any) -> Any:
    method = lookup_special(iterable, "__aiter__")
    if method is kernel.MISSING:
        raise TypeError(f"'async for' requires an object with __aiter__ method, got {type_name(iterable)}")
    iterator = method()
    if not has_special(iterator, "__anext__"):
        raise TypeError(
            f"'async for' received an object from __aiter__ that does not implement __anext__: {type_name(iterator)}"
        )
    return iterator


def await_async_next(iterator: Any, default: Any) -> Any:
    try:
        step = lookup_special(iterator, "__anext__")()
        if not has_special(step, "__await__") and not is_awaitable_generator(step):
            raise TypeError(f"'async for' received an invalid object from __anext__: {type_name(step)}")
        return (yield from get_awaitable(step))
    except StopAsyncIteration:
        return default


def get_async_next(iterator: Any) -> Any:
    if kernel.type_of(iterator) is AsyncGenerator:
        return advance_async(iterator, None)
    return await_async_next(iterator, kernel.DONE)


@kernel.builtin("aiter")
def builtin_aiter(iterable: Any, /) -> Any:
    """Return an asynchronous iterator over an asynchronous iterable."""
    method = lookup_special(iterable, "__aiter__")
    if method is kernel.MISSING:
        raise TypeError(f"'{type_name(iterable)}' object is not an async iterable")
    iterator = method()
    if not has_special(iterator, "__anext__"):
        raise TypeError(f"aiter() returned not an async iterator of type '{type_name(iterator)}'")
    return iterator


@kernel.builtin("anext")
def builtin_anext(iterator: Any, default: Any = kernel.MISSING, /) -> Any:
    """Return an awaitable for an asynchronous iterator's next item, or for the default if one is given."""
    method = lookup_special(iterator, "__anext__")
    if method is kernel.MISSING:
        raise TypeError(f"'{type_name(iterator)}' object is not an async iterator")
    if default is kernel.MISSING:
        return method()
    return kernel.retype(await_async_next(iterator, default), AsyncStep)
