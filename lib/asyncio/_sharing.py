"""Locks, events and queues for tasks. Each serves those that wait in the order in which they came."""

from __future__ import annotations

import queue
from typing import TYPE_CHECKING

from _core.objects.protocols import generic_alias

from ._loop import CancelledError, Future, get_running_loop

if TYPE_CHECKING:
    from typing import Any


def wake(sleeper: Future) -> None:
    if not sleeper.done():
        sleeper.set_result(None)


class _Line:
    """The tasks that wait for something."""

    def __init__(self) -> None:
        self._sleepers: dict[Future, None] = {}

    async def wait(self, pass_on: Any = None) -> None:
        """A task that is cancelled after being woken calls `pass_on`, so that its turn is not lost."""
        sleeper = get_running_loop().create_future()
        self._sleepers[sleeper] = None
        try:
            await sleeper
        except CancelledError:
            if pass_on is not None and not sleeper.cancelled():
                pass_on()
            raise
        finally:
            del self._sleepers[sleeper]

    def wake_one(self) -> bool:
        for sleeper in self._sleepers:
            if not sleeper.done():
                wake(sleeper)
                return True
        return False

    def wake_all(self) -> None:
        for sleeper in self._sleepers:
            wake(sleeper)


class Event:
    def __init__(self) -> None:
        self._is_set = False
        self._line = _Line()

    def is_set(self) -> bool:
        return self._is_set

    def set(self) -> None:
        self._is_set = True
        self._line.wake_all()

    def clear(self) -> None:
        self._is_set = False

    async def wait(self) -> bool:
        if not self._is_set:
            await self._line.wait()
        return True


class Semaphore:
    """Lets a number of tasks in at once. One that leaves hands its place straight to the next in line."""

    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("Semaphore initial value must be >= 0")
        self._value = self._most = value
        self._line = _Line()

    def locked(self) -> bool:
        return self._value == 0

    async def acquire(self) -> bool:
        if self._value:
            self._value -= 1
        else:
            await self._line.wait(self.release)
        return True

    def release(self) -> None:
        if not self._line.wake_one():
            self._value += 1

    async def __aenter__(self) -> None:
        await self.acquire()

    async def __aexit__(self, *details: Any) -> None:
        self.release()


class BoundedSemaphore(Semaphore):
    def release(self) -> None:
        if self._value >= self._most:
            raise ValueError("BoundedSemaphore released too many times")
        super().release()


class Lock(Semaphore):
    def __init__(self) -> None:
        super().__init__()

    def release(self) -> None:
        if not self.locked():
            raise RuntimeError("Lock is not acquired.")
        super().release()


class Condition(Lock):
    def __init__(self) -> None:
        super().__init__()
        self._listeners = _Line()

    async def wait(self) -> bool:
        self.release()
        try:
            await self._listeners.wait()
        finally:
            await self.acquire()
        return True

    async def wait_for(self, predicate: Any) -> Any:
        while not (outcome := predicate()):
            await self.wait()
        return outcome

    def notify(self, n: int = 1) -> None:
        for _ in range(n):
            self._listeners.wake_one()

    def notify_all(self) -> None:
        self._listeners.wake_all()


class QueueEmpty(Exception):
    __module__ = "asyncio.queues"


class QueueFull(Exception):
    __module__ = "asyncio.queues"


class Queue:
    __class_getitem__ = classmethod(generic_alias)
    _storage = queue.Queue

    def __init__(self, maxsize: int = 0) -> None:
        self.maxsize = maxsize
        self._items = self._storage(maxsize)
        self._getters, self._putters, self._joiners = _Line(), _Line(), _Line()

    def qsize(self) -> int:
        return self._items.qsize()

    def empty(self) -> bool:
        return self._items.empty()

    def full(self) -> bool:
        return self._items.full()

    def put_nowait(self, item: Any) -> None:
        if self.full():
            raise QueueFull
        self._items.put(item)
        self._getters.wake_one()

    def get_nowait(self) -> Any:
        if self.empty():
            raise QueueEmpty
        self._putters.wake_one()
        return self._items.get()

    async def put(self, item: Any) -> None:
        while self.full():
            await self._putters.wait(self._putters.wake_one)
        self.put_nowait(item)

    async def get(self) -> Any:
        while self.empty():
            await self._getters.wait(self._getters.wake_one)
        return self.get_nowait()

    def task_done(self) -> None:
        self._items.task_done()
        if self._items.unfinished_tasks == 0:
            self._joiners.wake_all()

    async def join(self) -> None:
        if self._items.unfinished_tasks:
            await self._joiners.wait()


class LifoQueue(Queue):
    _storage = queue.LifoQueue


class PriorityQueue(Queue):
    _storage = queue.PriorityQueue
