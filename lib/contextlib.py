"""Tools for making and combining context managers."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from functools import wraps
from types import GenericAlias
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

__all__ = [
    "AbstractAsyncContextManager", "AbstractContextManager", "AsyncContextDecorator", "AsyncExitStack",
    "ContextDecorator", "ExitStack", "aclosing", "asynccontextmanager", "chdir", "closing", "contextmanager",
    "nullcontext", "redirect_stderr", "redirect_stdout", "suppress",
]  # fmt: skip


def _has_methods(candidate: type, enter: str, leave: str) -> Any:
    found = all(
        next((vars(base)[name] for base in candidate.__mro__ if name in vars(base)), None) for name in (enter, leave)
    )
    return found or NotImplemented


class AbstractContextManager(ABC):
    """Anything that `with` accepts."""

    __class_getitem__ = classmethod(GenericAlias)

    def __enter__(self) -> Any:
        return self

    @abstractmethod
    def __exit__(self, kind: Any, error: Any, traceback: Any, /) -> bool | None:
        return None

    @classmethod
    def __subclasshook__(cls, candidate: type, /) -> Any:
        return _has_methods(candidate, "__enter__", "__exit__") if cls is AbstractContextManager else NotImplemented


class AbstractAsyncContextManager(ABC):
    """Anything that `async with` accepts."""

    __class_getitem__ = classmethod(GenericAlias)

    async def __aenter__(self) -> Any:
        return self

    @abstractmethod
    async def __aexit__(self, kind: Any, error: Any, traceback: Any, /) -> bool | None:
        return None

    @classmethod
    def __subclasshook__(cls, candidate: type, /) -> Any:
        if cls is not AbstractAsyncContextManager:
            return NotImplemented
        return _has_methods(candidate, "__aenter__", "__aexit__")


class ContextDecorator:
    """Lets a context manager decorate a function, surrounding each call."""

    def _recreate_cm(self) -> Any:
        return self

    def __call__(self, func: Callable[..., Any]) -> Any:
        @wraps(func)
        def inner(*args: Any, **keywords: Any) -> Any:
            with self._recreate_cm():
                return func(*args, **keywords)

        return inner


class AsyncContextDecorator:
    """Lets an asynchronous context manager decorate a coroutine function."""

    def _recreate_cm(self) -> Any:
        return self

    def __call__(self, func: Callable[..., Any]) -> Any:
        @wraps(func)
        async def inner(*args: Any, **keywords: Any) -> Any:
            async with self._recreate_cm():
                return await func(*args, **keywords)

        return inner


class _GeneratorDriver:
    """What the two kinds of generator-based manager share."""

    def __init__(self, function: Callable[..., Any], args: tuple[Any, ...], keywords: dict[str, Any]) -> None:
        self.gen = function(*args, **keywords)
        self._call = (function, args, keywords)

    def _recreate_cm(self) -> Any:
        return type(self)(*self._call)


def _passed_through(raised: BaseException, thrown: BaseException, traceback: Any) -> bool:
    """Says whether a generator only let out what was thrown in. If so, its frame is taken off the traceback."""
    converted = isinstance(thrown, (StopIteration, StopAsyncIteration)) and isinstance(raised, RuntimeError)
    if raised is not thrown and not (converted and raised.__cause__ is thrown):
        return False
    thrown.__traceback__ = traceback
    return True


class _GeneratorContextManager(_GeneratorDriver, AbstractContextManager, ContextDecorator):
    def __enter__(self) -> Any:
        try:
            return next(self.gen)
        except StopIteration:
            raise RuntimeError("generator didn't yield") from None

    def __exit__(self, kind: Any, error: Any, traceback: Any, /) -> bool:
        if kind is None:
            for _ in self.gen:
                self.gen.close()
                raise RuntimeError("generator didn't stop")
            return False
        error = kind() if error is None else error
        try:
            self.gen.throw(error)
        except BaseException as raised:
            if _passed_through(raised, error, traceback):
                return False
            if isinstance(raised, StopIteration):
                return True
            raise
        self.gen.close()
        raise RuntimeError("generator didn't stop after throw()")


class _AsyncGeneratorContextManager(_GeneratorDriver, AbstractAsyncContextManager, AsyncContextDecorator):
    async def __aenter__(self) -> Any:
        async for value in self.gen:
            return value
        raise RuntimeError("generator didn't yield")

    async def __aexit__(self, kind: Any, error: Any, traceback: Any, /) -> bool:
        if kind is None:
            async for _ in self.gen:
                await self.gen.aclose()
                raise RuntimeError("generator didn't stop")
            return False
        error = kind() if error is None else error
        try:
            await self.gen.athrow(error)
        except BaseException as raised:
            if _passed_through(raised, error, traceback):
                return False
            if isinstance(raised, StopAsyncIteration):
                return True
            raise
        await self.gen.aclose()
        raise RuntimeError("generator didn't stop after athrow()")


def contextmanager(func: Callable[..., Any]) -> Any:
    """Turns a generator function that yields once into a maker of context managers."""
    return wraps(func)(lambda *args, **keywords: _GeneratorContextManager(func, args, keywords))


def asynccontextmanager(func: Callable[..., Any]) -> Any:
    """Does the same for an asynchronous generator function."""
    return wraps(func)(lambda *args, **keywords: _AsyncGeneratorContextManager(func, args, keywords))


class closing(AbstractContextManager):
    """Closes something at the end of the block."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    def __enter__(self) -> Any:
        return self.thing

    def __exit__(self, *details: Any) -> None:
        self.thing.close()


class aclosing(AbstractAsyncContextManager):
    """Awaits something's `aclose` at the end of the block."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    async def __aenter__(self) -> Any:
        return self.thing

    async def __aexit__(self, *details: Any) -> None:
        await self.thing.aclose()


class nullcontext(AbstractContextManager, AbstractAsyncContextManager):
    """Does nothing but hand over a value."""

    def __init__(self, enter_result: Any = None) -> None:
        self.enter_result = enter_result

    def __enter__(self) -> Any:
        return self.enter_result

    def __exit__(self, *details: Any) -> None:
        return None

    async def __aenter__(self) -> Any:
        return self.enter_result

    async def __aexit__(self, *details: Any) -> None:
        return None


class suppress(AbstractContextManager):
    """Swallows the given exceptions."""

    def __init__(self, *exceptions: type[BaseException]) -> None:
        self._exceptions = exceptions

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: Any, error: Any, traceback: Any, /) -> bool:
        return kind is not None and issubclass(kind, self._exceptions)


class _Redirection(AbstractContextManager):
    _stream = ""

    def __init__(self, new_target: Any) -> None:
        self._target = new_target
        self._replaced: list[Any] = []

    def __enter__(self) -> Any:
        self._replaced.append(getattr(sys, self._stream))
        setattr(sys, self._stream, self._target)
        return self._target

    def __exit__(self, *details: Any) -> None:
        setattr(sys, self._stream, self._replaced.pop())


class redirect_stdout(_Redirection):
    """Replaces `sys.stdout` during the block."""

    _stream = "stdout"


class redirect_stderr(_Redirection):
    """Replaces `sys.stderr` during the block."""

    _stream = "stderr"


class chdir(AbstractContextManager):
    """Changes the working directory during the block."""

    def __init__(self, path: Any) -> None:
        self.path = path
        self._left: list[str] = []

    def __enter__(self) -> None:
        import os

        self._left.append(os.getcwd())
        os.chdir(self.path)

    def __exit__(self, *details: Any) -> None:
        import os

        os.chdir(self._left.pop())


class _Unwinding:
    """The exception in flight while a stack's exits run, as nested `with` statements would see it."""

    def __init__(self, error: BaseException | None) -> None:
        self.original = error
        self.error = error
        self.handled = sys.exc_info()[1]

    def details(self) -> tuple[Any, Any, Any]:
        error = self.error
        return (None, None, None) if error is None else (type(error), error, error.__traceback__)

    def replace(self, raised: BaseException) -> None:
        """Makes `raised` current. Its chain of contexts leads to what the stack was handling, and is redirected."""
        link = raised
        while link.__context__ not in (None, self.error, self.handled):
            link = link.__context__
        if link.__context__ is not None and link.__context__ is self.handled and link is not self.error:
            link.__context__ = self.error
        self.error = raised

    def finish(self) -> bool:
        if self.error is None or self.error is self.original:
            return self.error is not self.original
        context = self.error.__context__
        try:
            raise self.error
        finally:
            self.error.__context__ = context


def _protocol_methods(manager: Any, enter: str, leave: str, protocol: str) -> tuple[Any, Any]:
    cls = type(manager)
    if not hasattr(cls, enter) or not hasattr(cls, leave):
        raise TypeError(f"'{cls.__module__}.{cls.__qualname__}' object does not support the {protocol} protocol")
    return getattr(manager, enter), getattr(manager, leave)


class _ExitCallbacks:
    """A stack of (exit function, whether to await it)."""

    def __init__(self) -> None:
        self._exits: list[tuple[Callable[..., Any], bool]] = []

    def enter_context(self, cm: Any) -> Any:
        """Enters a context manager now, and leaves it when the stack unwinds."""
        enter, leave = _protocol_methods(cm, "__enter__", "__exit__", "context manager")
        result = enter()
        self._exits.append((leave, False))
        return result

    def push(self, exit: Any) -> Any:
        """Adds a context manager's `__exit__`, or a function with the same parameters."""
        self._exits.append((exit.__exit__ if hasattr(type(exit), "__exit__") else exit, False))
        return exit

    def callback(self, callback: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
        """Adds a call that can neither see nor swallow an exception."""

        def leave(*details: Any) -> None:
            callback(*args, **keywords)

        self._exits.append((leave, False))
        return callback

    def pop_all(self) -> Self:
        """Moves every exit to a new stack."""
        successor = type(self)()
        successor._exits, self._exits = self._exits, []
        return successor


class ExitStack(_ExitCallbacks, AbstractContextManager):
    """Any number of context managers and clean-up calls, left in reverse order."""

    def __exit__(self, kind: Any, error: Any, traceback: Any, /) -> bool:
        unwinding = _Unwinding(error)
        while self._exits:
            leave, _ = self._exits.pop()
            try:
                if leave(*unwinding.details()):
                    unwinding.error = None
            except BaseException as raised:
                unwinding.replace(raised)
        return unwinding.finish()

    def close(self) -> None:
        self.__exit__(None, None, None)


class AsyncExitStack(_ExitCallbacks, AbstractAsyncContextManager):
    """An ExitStack that also takes asynchronous managers and calls."""

    async def enter_async_context(self, cm: Any) -> Any:
        enter, leave = _protocol_methods(cm, "__aenter__", "__aexit__", "asynchronous context manager")
        result = await enter()
        self._exits.append((leave, True))
        return result

    def push_async_exit(self, exit: Any) -> Any:
        self._exits.append((exit.__aexit__ if hasattr(type(exit), "__aexit__") else exit, True))
        return exit

    def push_async_callback(self, callback: Callable[..., Any], /, *args: Any, **keywords: Any) -> Any:
        async def leave(*details: Any) -> None:
            await callback(*args, **keywords)

        self._exits.append((leave, True))
        return callback

    async def __aexit__(self, kind: Any, error: Any, traceback: Any, /) -> bool:
        unwinding = _Unwinding(error)
        while self._exits:
            leave, awaited = self._exits.pop()
            try:
                result = leave(*unwinding.details())
                if await result if awaited else result:
                    unwinding.error = None
            except BaseException as raised:
                unwinding.replace(raised)
        return unwinding.finish()

    async def aclose(self) -> None:
        await self.__aexit__(None, None, None)
