"""Running a program's main coroutine, and waiting for time to pass or for several things at once."""

from __future__ import annotations

from types import CoroutineType
from typing import TYPE_CHECKING

from ._loop import (
    CancelledError,
    EventLoop,
    Future,
    Task,
    create_task,
    current_task,
    ensure_future,
    get_running_loop,
    is_in_loop,
)
from ._sharing import Queue, wake

if TYPE_CHECKING:
    from collections.abc import Generator, Iterable, Iterator
    from typing import Any

FIRST_COMPLETED, FIRST_EXCEPTION, ALL_COMPLETED = "FIRST_COMPLETED", "FIRST_EXCEPTION", "ALL_COMPLETED"


def run(main: Any, *, debug: bool | None = None) -> Any:
    """Run a coroutine on a new loop, and then cancel the tasks that are left."""
    if is_in_loop():
        raise RuntimeError("asyncio.run() cannot be called from a running event loop")
    if not isinstance(main, CoroutineType):
        raise ValueError(f"a coroutine was expected, got {main!r}")
    loop = EventLoop()
    try:
        return loop.run_until_complete(main)
    finally:
        left = [task for task in list(loop._tasks) if task.cancel()]
        if left:
            loop.run_until_complete(_Gathering(left, True))
        loop.close()


class _Turn:
    def __await__(self) -> Generator[None, None, None]:
        yield


async def sleep(delay: float, result: Any = None) -> Any:
    if delay <= 0:
        await _Turn()
        return result
    alarm = get_running_loop().create_future()
    timer = alarm.get_loop().call_later(delay, wake, alarm)
    try:
        await alarm
    finally:
        timer.cancel()
    return result


class _Gathering(Future):
    def __init__(self, children: list[Any], returns_errors: bool) -> None:
        super().__init__(loop=children[0].get_loop() if children else None)
        self._children, self._returns_errors = children, returns_errors
        self._unfinished = len(children)
        self._is_cancelling = False
        for child in children:
            child.add_done_callback(self._child_done)
        if not children:
            self.set_result([])

    def cancel(self, msg: Any = None) -> bool:
        self._is_cancelling = not self.done() and any([child.cancel(msg) for child in self._children])
        return self._is_cancelling

    def _child_done(self, child: Future) -> None:
        self._unfinished -= 1
        if self.done():
            return
        if child._error is not None and not self._returns_errors:
            self.set_exception(child._error)
        elif self._unfinished == 0 and self._is_cancelling:
            self.set_exception(CancelledError)
        elif self._unfinished == 0:
            self.set_result([each._result if each._error is None else each._error for each in self._children])


def gather(*awaitables: Any, return_exceptions: bool = False) -> Future:
    """Return a future for the list of their results."""
    futures = {each: ensure_future(each) for each in dict.fromkeys(awaitables)}
    return _Gathering([futures[each] for each in awaitables], return_exceptions)


async def wait(
    fs: Iterable[Future], *, timeout: float | None = None, return_when: str = ALL_COMPLETED
) -> tuple[set[Future], set[Future]]:
    """Wait for tasks, and return those that are done and those that are not."""
    futures = list(dict.fromkeys(fs))
    if not futures:
        raise ValueError("Set of Tasks/Futures is empty.")
    if not all(isinstance(each, Future) for each in futures):
        raise TypeError("Passing coroutines is forbidden, use tasks explicitly.")
    alarm = get_running_loop().create_future()
    unfinished = set(futures)

    def notice(future: Future) -> None:
        unfinished.remove(future)
        has_failed = future._error is not None and not future.cancelled()
        if not unfinished or return_when == FIRST_COMPLETED or (return_when == FIRST_EXCEPTION and has_failed):
            wake(alarm)

    for future in futures:
        future.add_done_callback(notice)
    timer = None if timeout is None else alarm.get_loop().call_later(timeout, wake, alarm)
    try:
        await alarm
    finally:
        if timer is not None:
            timer.cancel()
    return {each for each in futures if each.done()}, {each for each in futures if not each.done()}


async def _cancel_and_wait(future: Future) -> None:
    if future.cancel():
        await wait([future])


async def wait_for(fut: Any, timeout: float | None) -> Any:
    """Return the result of an awaitable, or cancel it and raise TimeoutError."""
    if timeout is None:
        return await fut
    future = ensure_future(fut)
    try:
        if timeout > 0:
            await wait([future], timeout=timeout)
    except CancelledError:
        await _cancel_and_wait(future)
        raise
    is_late = not future.done()
    await _cancel_and_wait(future)
    if is_late and future.cancelled():
        raise TimeoutError
    return future.result()


def as_completed(fs: Iterable[Any]) -> Iterator[Any]:
    """Yield an awaitable for each result, in the order in which they come."""
    finished = Queue()
    futures = [ensure_future(each) for each in dict.fromkeys(fs)]
    for future in futures:
        future.add_done_callback(finished.put_nowait)

    async def next_result() -> Any:
        return (await finished.get()).result()

    for _ in futures:
        yield next_result()


def shield(arg: Any) -> Future:
    """Return a future for the same result, which can be cancelled without cancelling the work."""
    inner = ensure_future(arg)
    outer = inner.get_loop().create_future()
    inner.add_done_callback(lambda _: outer.done() or outer._settle(inner._state, inner._result, inner._error))
    return outer


class timeout:
    """An `async with` block that is cancelled after some seconds, and then raises TimeoutError."""

    def __init__(self, delay: float | None) -> None:
        self._delay = delay
        self._is_expired = False

    def expired(self) -> bool:
        return self._is_expired

    def _expire(self, task: Task) -> None:
        self._is_expired = task.cancel()

    async def __aenter__(self) -> timeout:
        loop = get_running_loop()
        self._timer = None if self._delay is None else loop.call_later(self._delay, self._expire, current_task())
        return self

    async def __aexit__(self, kind: Any, error: Any, traceback: Any) -> None:
        if self._timer is not None:
            self._timer.cancel()
        if self._is_expired and kind is CancelledError:
            raise TimeoutError from error


class TaskGroup:
    """An `async with` block that waits for its tasks. If one fails, the others and the block are cancelled."""

    def __init__(self) -> None:
        self._tasks: dict[Future, None] = {}
        self._errors: list[BaseException] = []
        self._owner: Any = None
        self._all_done: Future | None = None

    async def __aenter__(self) -> TaskGroup:
        self._owner = current_task()
        return self

    def create_task(self, coro: Any, *, name: str | None = None) -> Task:
        task = create_task(coro, name=name)
        self._tasks[task] = None
        task.add_done_callback(self._task_done)
        return task

    def _cancel_tasks(self) -> None:
        for task in self._tasks:
            task.cancel()

    def _task_done(self, task: Future) -> None:
        del self._tasks[task]
        if not self._tasks and self._all_done is not None:
            wake(self._all_done)
        if task._error is None or task.cancelled():
            return
        self._errors.append(task._error)
        if len(self._errors) == 1:
            self._cancel_tasks()
            if self._all_done is None:
                self._owner.cancel()

    async def __aexit__(self, kind: Any, error: Any, traceback: Any) -> None:
        if error is not None and not self._errors:
            self._cancel_tasks()
        cancellation = None
        while self._tasks:
            self._all_done = get_running_loop().create_future()
            try:
                await self._all_done
            except CancelledError as request:
                cancellation = request
                self._cancel_tasks()
        if error is not None and kind is not CancelledError:
            self._errors.append(error)
        if self._errors:
            raise BaseExceptionGroup("unhandled errors in a TaskGroup", self._errors) from None
        if cancellation is not None:
            raise cancellation
