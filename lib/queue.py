"""Queues. A program has one thread, so a wait that only another thread could end is an error."""

from __future__ import annotations

from collections import deque
from heapq import heappop, heappush
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import generic_alias

if TYPE_CHECKING:
    from typing import Any, NoReturn


class Empty(Exception):
    __module__ = "_queue"


class Full(Exception): ...


def _wait_in_vain(method: str, block: bool, timeout: float | None, failure: type[Exception]) -> NoReturn:
    if block and timeout is None:
        raise RuntimeError(f"{method}() would wait for ever, since RSVP has no other threads")
    if block and timeout is not None:
        if timeout < 0:
            raise ValueError("'timeout' must be a non-negative number")
        kernel.clock_sleep(timeout)
    raise failure


class Queue:
    """First in, first out. It holds at most `maxsize` items, if that is positive."""

    __class_getitem__ = classmethod(generic_alias)
    _storage: Any = deque

    def __init__(self, maxsize: int = 0) -> None:
        self.maxsize = maxsize
        self.queue: Any = self._storage()
        self.unfinished_tasks = 0

    def _put(self, item: Any) -> None:
        self.queue.append(item)

    def _get(self) -> Any:
        return self.queue.popleft()

    def qsize(self) -> int:
        return len(self.queue)

    def empty(self) -> bool:
        return not self.queue

    def full(self) -> bool:
        return 0 < self.maxsize <= len(self.queue)

    def put(self, item: Any, block: bool = True, timeout: float | None = None) -> None:
        if self.full():
            _wait_in_vain("put", block, timeout, Full)
        self._put(item)
        self.unfinished_tasks += 1

    def get(self, block: bool = True, timeout: float | None = None) -> Any:
        if not self.queue:
            _wait_in_vain("get", block, timeout, Empty)
        return self._get()

    def put_nowait(self, item: Any) -> None:
        self.put(item, False)

    def get_nowait(self) -> Any:
        return self.get(False)

    def task_done(self) -> None:
        if self.unfinished_tasks == 0:
            raise ValueError("task_done() called too many times")
        self.unfinished_tasks -= 1

    def join(self) -> None:
        if self.unfinished_tasks:
            _wait_in_vain("join", True, None, Full)


class SimpleQueue(Queue):
    """A queue without a limit."""

    def __init__(self) -> None:
        super().__init__()


class LifoQueue(Queue):
    """Last in, first out."""

    _storage = list

    def _get(self) -> Any:
        return self.queue.pop()


class PriorityQueue(Queue):
    """Smallest first."""

    _storage = list

    def _put(self, item: Any) -> None:
        heappush(self.queue, item)

    def _get(self) -> Any:
        return heappop(self.queue)
