"""Generators, and `yield from`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.base_exception import Traceback
from _core.objects.coroutines import Coroutine, get_awaitable
from _core.objects.descriptors import accessor
from _core.objects.functions import function_code
from _core.objects.object import refuse_construction
from _core.objects.protocols import address_of, type_name
from _core.objects.statements import is_exception_class

if TYPE_CHECKING:
    from typing import Any, NoReturn

# What `kernel.generator_state` gives.
GENERATOR_NEW = 0
GENERATOR_SUSPENDED = 1
GENERATOR_RUNNING = 2
GENERATOR_FINISHED = 3


def generator_noun(generator: Any) -> str:
    """What messages call this kind of generator."""
    name = type_name(generator)
    if name == "async_generator":
        return "async generator"
    return name if name == "coroutine" else "generator"


def reject_resume(generator: Any) -> NoReturn:
    raise ValueError(f"{generator_noun(generator)} already executing")


def generator_failed(error: Any, kind: str) -> Any:
    if kernel.is_instance(error, StopIteration):
        name = "StopIteration"
    elif kind == "async_generator" and kernel.is_instance(error, StopAsyncIteration):
        name = "StopAsyncIteration"
    else:
        return error
    failure = RuntimeError(f"{kind.replace('_', ' ')} raised {name}")
    failure.__cause__ = error
    failure.__context__ = error
    return failure


def generator_stop(generator: Any) -> StopIteration:
    result = kernel.generator_result(generator)
    return StopIteration() if result is None else StopIteration(result)


def check_first_send(generator: Any, value: Any) -> None:
    if value is not None and kernel.generator_state(generator) == GENERATOR_NEW:
        raise TypeError(f"can't send non-None value to a just-started {generator_noun(generator)}")


def exception_to_throw(kind: Any, value: Any, traceback: Any) -> Any:
    """The exception that the arguments of `throw` describe."""
    if traceback is not None and kernel.type_of(traceback) is not Traceback:
        raise TypeError("throw() third argument must be a traceback object")
    if kernel.is_instance(kind, BaseException):
        if value is not None:
            raise TypeError("instance exception may not have a separate value")
        error = kind
    elif not is_exception_class(kind):
        raise TypeError(f"exceptions must be classes or instances deriving from BaseException, not {type_name(kind)}")
    elif kernel.is_instance(value, kind):
        error = value
    else:
        error = kind() if value is None else kind(*value) if kernel.is_instance(value, tuple) else kind(value)
        if not kernel.is_instance(error, BaseException):
            raise TypeError(
                f"calling {kind!r} should have returned an instance of BaseException, not {type_name(error)}"
            )
    return error if traceback is None else error.with_traceback(traceback)


def arrange_throw(generator: Any, error: Any) -> None:
    """Have the next resumption raise an exception inside a generator, or raise it here if that has finished."""
    state = kernel.generator_state(generator)
    if state == GENERATOR_RUNNING:
        reject_resume(generator)
    if state == GENERATOR_FINISHED:
        raise error
    kernel.generator_throw(generator, error)


def close_generator(generator: Any) -> None:
    if kernel.generator_state(generator) == GENERATOR_FINISHED:
        return
    arrange_throw(generator, GeneratorExit())
    try:
        item = kernel.resume(generator, None)
    except GeneratorExit:
        return
    if item is not kernel.DONE:
        raise RuntimeError(f"{generator_noun(generator)} ignored GeneratorExit")
    kernel.generator_result(generator)


def generator_frame(generator: Any) -> Any:
    if kernel.generator_state(generator) == GENERATOR_FINISHED:
        return None
    from _frames import Frame

    return Frame(kernel.generator_function(generator), None)


GENERATOR_NAME = accessor(lambda generator: kernel.generator_function(generator).__name__)
GENERATOR_QUALIFIED_NAME = accessor(lambda generator: kernel.generator_function(generator).__qualname__)
GENERATOR_CODE = accessor(lambda generator: function_code(kernel.generator_function(generator)))
GENERATOR_FRAME = accessor(generator_frame)
GENERATOR_IS_RUNNING = accessor(lambda generator: kernel.generator_state(generator) == GENERATOR_RUNNING)
GENERATOR_IS_SUSPENDED = accessor(lambda generator: kernel.generator_state(generator) == GENERATOR_SUSPENDED)


@kernel.final
@kernel.named("generator")
class Generator:
    __name__ = GENERATOR_NAME
    __qualname__ = GENERATOR_QUALIFIED_NAME
    gi_code = GENERATOR_CODE
    gi_frame = GENERATOR_FRAME
    gi_running = GENERATOR_IS_RUNNING
    gi_suspended = GENERATOR_IS_SUSPENDED

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        raise refuse_construction(cls)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        item = kernel.resume(self, None)
        if item is kernel.DONE:
            raise generator_stop(self)
        return item

    def send(self, value: Any, /) -> Any:
        if kernel.generator_state(self) == GENERATOR_NEW:
            check_first_send(self, value)
        item = kernel.resume(self, value)
        if item is kernel.DONE:
            raise generator_stop(self)
        return item

    def throw(self, kind: Any, value: Any = None, traceback: Any = None, /) -> Any:
        arrange_throw(self, exception_to_throw(kind, value, traceback))
        return Generator.__next__(self)

    def close(self) -> None:
        close_generator(self)

    def __repr__(self: Any) -> str:
        return f"<{type_name(self)} object {self.__qualname__} at {address_of(self)}>"


def delegate_to_iterator(iterator: Any) -> Any:
    """Do for any iterator what `yield from` does for a generator."""
    method: Any = next
    argument = iterator
    while True:
        try:
            item = method(argument)
        except StopIteration as stop:
            return stop.value
        try:
            sent = yield item
        except GeneratorExit:
            close = getattr(iterator, "close", None)
            if close is not None:
                close()
            raise
        except BaseException as error:
            method = getattr(iterator, "throw", None)
            if method is None:
                raise
            argument = error
        else:
            method, argument = (next, iterator) if sent is None else (iterator.send, sent)


def delegate_to_builtin(iterable: Any) -> Any:
    """The same for a built-in sequence, which has no result and no methods to pass things on to."""
    for item in iterable:
        if (yield item) is not None:
            name = type_name(iter(iterable))
            raise AttributeError(f"'{name}' object has no attribute 'send'")


def get_delegate(iterable: Any) -> Any:
    cls = kernel.type_of(iterable)
    if cls is Generator:
        return iterable
    if cls is list or cls is tuple or cls is range or cls is str:
        return delegate_to_builtin(iterable)
    if cls is Coroutine:
        return get_awaitable(iterable)
    iterator = iter(iterable)
    return iterator if kernel.type_of(iterator) is Generator else delegate_to_iterator(iterator)


def forward_throw(delegate: Any, error: Any, is_traced: bool) -> None:
    if is_traced:
        # The frame gets its entry when the exception comes back through it.
        error.__traceback__ = error.__traceback__.tb_next
    if kernel.is_instance(error, GeneratorExit):
        close_generator(delegate)
        raise error
    arrange_throw(delegate, error)
