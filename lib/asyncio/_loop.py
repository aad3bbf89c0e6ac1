"""The event loop, and the futures and tasks that it serves."""

from __future__ import annotations

from contextvars import copy_context
from heapq import heappop, heappush
from itertools import count
from time import monotonic, sleep
from types import CoroutineType
from typing import TYPE_CHECKING

from _core.objects.protocols import generic_alias, has_special

if TYPE_CHECKING:
    from collections.abc import Generator
    from typing import Any

_running: EventLoop | None = None
_default: EventLoop | None = None
_task_numbers = count(1)


class CancelledError(BaseException):
    __module__ = "asyncio.exceptions"


class InvalidStateError(Exception):
    __module__ = "asyncio.exceptions"


class Handle:
    """A call that has been arranged."""

    def __init__(self, callback: Any, args: tuple[Any, ...]) -> None:
        self._callback, self._args = callback, args

    def cancel(self) -> None:
        self._callback = None

    def cancelled(self) -> bool:
        return self._callback is None

    def _run(self) -> None:
        try:
            if self._callback is not None:
                self._callback(*self._args)
        except Exception as error:
            from _core.system.console import write_standard_error
            from _shutdown import show_exception

            write_standard_error(f"Exception in callback {self._callback!r}\n")
            show_exception(type(error), error, None)


class EventLoop:
    def __init__(self) -> None:
        self._ready: list[Handle] = []
        self._timers: list[tuple[float, int, Handle]] = []
        self._timer_numbers = count()
        self._tasks: dict[Task, None] = {}
        self._task: Task | None = None
        self._is_stopping = self._is_closed = False

    def time(self) -> float:
        return monotonic()

    def call_soon(self, callback: Any, *args: Any) -> Handle:
        self._ready.append(Handle(callback, args))
        return self._ready[-1]

    def call_at(self, when: float, callback: Any, *args: Any) -> Handle:
        handle = Handle(callback, args)
        heappush(self._timers, (when, next(self._timer_numbers), handle))
        return handle

    def call_later(self, delay: float, callback: Any, *args: Any) -> Handle:
        return self.call_at(self.time() + delay, callback, *args)

    def create_future(self) -> Future:
        return Future(loop=self)

    def create_task(self, coro: Any, *, name: str | None = None) -> Task:
        return Task(coro, loop=self, name=name)

    def run_in_executor(self, executor: None, function: Any, *args: Any) -> Future:
        """There are no threads, so the call holds up the loop."""
        return self.create_task(to_thread(function, *args))

    def _turn(self) -> None:
        timers = self._timers
        while timers and timers[0][2].cancelled():
            heappop(timers)
        if not self._ready:
            if not timers:
                raise RuntimeError("every task is waiting, and nothing is left that could wake one")
            sleep(max(timers[0][0] - self.time(), 0))
        while timers and timers[0][0] <= self.time():
            self._ready.append(heappop(timers)[2])
        due, self._ready = self._ready, []
        for handle in due:
            handle._run()

    def run_forever(self) -> None:
        global _running
        if _running is not None:
            raise RuntimeError("This event loop is already running")
        if self._is_closed:
            raise RuntimeError("Event loop is closed")
        _running, self._is_stopping = self, False
        try:
            while not self._is_stopping:
                self._turn()
        finally:
            _running = None

    def run_until_complete(self, future: Any) -> Any:
        future = ensure_future(future, loop=self)
        future.add_done_callback(lambda _: self.stop())
        self.run_forever()
        return future.result()

    def stop(self) -> None:
        self._is_stopping = True

    def close(self) -> None:
        self._is_closed = True

    def is_running(self) -> bool:
        return _running is self

    def is_closed(self) -> bool:
        return self._is_closed


def is_in_loop() -> bool:
    return _running is not None


def get_running_loop() -> EventLoop:
    if _running is None:
        raise RuntimeError("no running event loop")
    return _running


def new_event_loop() -> EventLoop:
    return EventLoop()


def set_event_loop(loop: EventLoop | None) -> None:
    global _default
    _default = loop


def get_event_loop() -> EventLoop:
    global _default
    _default = _default or EventLoop()
    return _running or _default


class Future:
    """A result that is yet to come."""

    __module__ = "_asyncio"
    __class_getitem__ = classmethod(generic_alias)

    def __init__(self, *, loop: EventLoop | None = None) -> None:
        self._loop = loop or get_event_loop()
        self._state = "pending"
        self._result: Any = None
        self._error: Any = None
        self._callbacks: list[Any] = []

    def get_loop(self) -> EventLoop:
        return self._loop

    def done(self) -> bool:
        return self._state != "pending"

    def cancelled(self) -> bool:
        return self._state == "cancelled"

    def _settle(self, state: str, result: Any, error: Any) -> None:
        if self.done():
            raise InvalidStateError("invalid state")
        self._state, self._result, self._error = state, result, error
        for callback in self._callbacks:
            self._loop.call_soon(callback, self)
        self._callbacks = []

    def set_result(self, result: Any, /) -> None:
        self._settle("finished", result, None)

    def set_exception(self, exception: Any, /) -> None:
        self._settle("finished", None, exception() if isinstance(exception, type) else exception)

    def cancel(self, msg: Any = None) -> bool:
        if self.done():
            return False
        self._settle("cancelled", None, CancelledError() if msg is None else CancelledError(msg))
        return True

    def result(self) -> Any:
        if not self.done():
            raise InvalidStateError("Result is not set.")
        if self._error is not None:
            raise self._error
        return self._result

    def exception(self) -> Any:
        if not self.done():
            raise InvalidStateError("Exception is not set.")
        return self.result() if self.cancelled() else self._error

    def add_done_callback(self, callback: Any, /) -> None:
        if self.done():
            self._loop.call_soon(callback, self)
        else:
            self._callbacks.append(callback)

    def remove_done_callback(self, callback: Any, /) -> int:
        before = len(self._callbacks)
        self._callbacks = [each for each in self._callbacks if each != callback]
        return before - len(self._callbacks)

    def __await__(self) -> Generator[Any, None, Any]:
        if not self.done():
            yield self
        return self.result()

    __iter__ = __await__

    def __repr__(self) -> str:
        outcome = f" result={self._result!r}" if self._error is None else f" exception={self._error!r}"
        return f"<{type(self).__name__} {self._state}{outcome if self._state == 'finished' else ''}>"


class Task(Future):
    """Drives a coroutine, which yields the futures that it waits for, or None to give others a turn."""

    __module__ = "_asyncio"

    def __init__(self, coro: Any, *, loop: EventLoop | None = None, name: str | None = None) -> None:
        if not (hasattr(coro, "send") and hasattr(coro, "throw")):
            raise TypeError(f"a coroutine was expected, got {coro!r}")
        super().__init__(loop=loop)
        self._coroutine, self._context = coro, copy_context()
        self._name = f"Task-{next(_task_numbers)}" if name is None else str(name)
        self._awaited: Future | None = None
        self._cancellation: CancelledError | None = None
        self._loop._tasks[self] = None
        self._loop.call_soon(self._step)

    def get_coro(self) -> Any:
        return self._coroutine

    def get_name(self) -> str:
        return self._name

    def set_name(self, value: Any, /) -> None:
        self._name = str(value)

    def cancel(self, msg: Any = None) -> bool:
        if self.done():
            return False
        if self._awaited is None or not self._awaited.cancel(msg):
            self._cancellation = CancelledError() if msg is None else CancelledError(msg)
        return True

    def _settle(self, state: str, result: Any, error: Any) -> None:
        del self._loop._tasks[self]
        super()._settle(state, result, error)

    def _step(self, _: Any = None, error: BaseException | None = None) -> None:
        error, self._cancellation, self._awaited = self._cancellation or error, None, None
        self._loop._task = self
        try:
            awaited = self._context.run(self._coroutine.send if error is None else self._coroutine.throw, error)
        except StopIteration as stop:
            self._settle("finished", stop.value, None)
        except BaseException as failure:
            self._settle("cancelled" if isinstance(failure, CancelledError) else "finished", None, failure)
            if isinstance(failure, (KeyboardInterrupt, SystemExit)):
                raise
        else:
            self._wait_for(awaited)
        finally:
            self._loop._task = None

    def _wait_for(self, awaited: Any) -> None:
        if isinstance(awaited, Future):
            self._awaited = awaited
            awaited.add_done_callback(self._step)
            if self._cancellation is not None and awaited.cancel(*self._cancellation.args):
                self._cancellation = None
        else:
            complaint = None if awaited is None else RuntimeError(f"Task got bad yield: {awaited!r}")
            self._loop.call_soon(self._step, None, complaint)


async def _await(awaitable: Any) -> Any:
    return await awaitable


async def to_thread(function: Any, /, *args: Any, **keywords: Any) -> Any:
    """Give the other tasks a turn, and then call a function. There are no threads, so they wait until it returns."""
    turn = Future()
    turn.get_loop().call_soon(lambda: turn.done() or turn.set_result(None))
    await turn
    return copy_context().run(function, *args, **keywords)


def isfuture(obj: Any) -> bool:
    return isinstance(obj, Future)


def ensure_future(awaitable: Any, *, loop: EventLoop | None = None) -> Future:
    if isinstance(awaitable, Future):
        return awaitable
    if not has_special(awaitable, "__await__"):
        raise TypeError("An asyncio.Future, a coroutine or an awaitable is required")
    return Task(awaitable if isinstance(awaitable, CoroutineType) else _await(awaitable), loop=loop)


def create_task(coro: Any, *, name: str | None = None) -> Task:
    """Have a coroutine run alongside the others."""
    return get_running_loop().create_task(coro, name=name)


def current_task() -> Any:
    return get_running_loop()._task


def all_tasks(loop: EventLoop | None = None) -> set[Task]:
    return set((loop or get_running_loop())._tasks)
