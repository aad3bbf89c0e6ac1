"""Tasks that take turns on one event loop, with timers, locks and queues. There are no sockets or processes."""

from __future__ import annotations

from inspect import iscoroutine as iscoroutine
from inspect import iscoroutinefunction as iscoroutinefunction

from ._loop import CancelledError as CancelledError
from ._loop import EventLoop as AbstractEventLoop  # noqa: F401
from ._loop import Future as Future
from ._loop import InvalidStateError as InvalidStateError
from ._loop import Task as Task
from ._loop import all_tasks as all_tasks
from ._loop import create_task as create_task
from ._loop import current_task as current_task
from ._loop import ensure_future as ensure_future
from ._loop import get_event_loop as get_event_loop
from ._loop import get_running_loop as get_running_loop
from ._loop import isfuture as isfuture
from ._loop import new_event_loop as new_event_loop
from ._loop import set_event_loop as set_event_loop
from ._loop import to_thread as to_thread
from ._sharing import BoundedSemaphore as BoundedSemaphore
from ._sharing import Condition as Condition
from ._sharing import Event as Event
from ._sharing import LifoQueue as LifoQueue
from ._sharing import Lock as Lock
from ._sharing import PriorityQueue as PriorityQueue
from ._sharing import Queue as Queue
from ._sharing import QueueEmpty as QueueEmpty
from ._sharing import QueueFull as QueueFull
from ._sharing import Semaphore as Semaphore
from ._waiting import ALL_COMPLETED as ALL_COMPLETED
from ._waiting import FIRST_COMPLETED as FIRST_COMPLETED
from ._waiting import FIRST_EXCEPTION as FIRST_EXCEPTION
from ._waiting import TaskGroup as TaskGroup
from ._waiting import as_completed as as_completed
from ._waiting import gather as gather
from ._waiting import run as run
from ._waiting import shield as shield
from ._waiting import sleep as sleep
from ._waiting import timeout as timeout
from ._waiting import wait as wait
from ._waiting import wait_for as wait_for

TimeoutError = TimeoutError
