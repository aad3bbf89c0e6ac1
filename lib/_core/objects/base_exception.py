"""`BaseException` and tracebacks."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.descriptors import INSTANCE_DICT, accessor
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def guard_slot(cls: Any, name: str, check: Callable[[Any, Any], Any] | None = None) -> None:
    """Put a slot behind a property that reads None while it is unbound, and stores what `check` makes of a value.

    An exception that the kernel raises has never run `__init__`, so any of its slots may be unbound.
    """
    member = kernel.class_own(cls, name)

    def get(error: Any) -> Any:
        value = kernel.member_get(member, error)
        return None if value is kernel.MISSING else value

    def store(error: Any, value: Any) -> None:
        kernel.member_store(member, error, value if check is None else check(error, value))

    kernel.class_store(cls, name, accessor(get, store))


def traceback_frame(traceback: Any) -> Any:
    from _frames import Frame

    return Frame(traceback._function, traceback.tb_lineno)


@kernel.final
@kernel.named("traceback")
class Traceback:
    """One of the calls that an exception has passed through."""

    __slots__ = ("tb_next", "_function", "_position")
    tb_frame = accessor(traceback_frame)
    tb_lasti = accessor(lambda traceback: traceback._position)
    tb_lineno = accessor(lambda traceback: kernel.function_locations(traceback._function, traceback._position)[0][2])

    def __new__(cls, tb_next: Any, tb_frame: Any, tb_lasti: int, tb_lineno: int) -> Any:
        made = kernel.make_object(cls)
        made.tb_next = tb_next
        made._function = tb_frame._function
        made._position = tb_lasti
        return made


@kernel.builtin("BaseException")
class BaseError:
    """The base of all exceptions."""

    __slots__ = ("args", "__traceback__", "__context__", "__cause__", "__suppress_context__", "__dict__")
    __dict__ = INSTANCE_DICT

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        error = kernel.make_object(cls)
        kernel.member_store(ERROR_ARGUMENTS, error, args)
        return error

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        if keywords:
            raise TypeError(f"{type_name(self)}() takes no keyword arguments")
        kernel.member_store(ERROR_ARGUMENTS, self, args)

    def __str__(self) -> str:
        args = kernel.member_get(ERROR_ARGUMENTS, self)
        if len(args) == 1:
            return str(args[0])
        return str(args) if args else ""

    def __repr__(self) -> str:
        args = kernel.member_get(ERROR_ARGUMENTS, self)
        return f"{type_name(self)}({args[0]!r})" if len(args) == 1 else f"{type_name(self)}{args!r}"

    def with_traceback(self, traceback: Any, /) -> Any:
        self.__traceback__ = traceback
        return self

    def add_note(self: Any, note: str, /) -> None:
        if not kernel.is_instance(note, str):
            raise TypeError(f"note must be a str, not '{type_name(note)}'")
        if not hasattr(self, "__notes__"):
            self.__notes__ = []
        if not kernel.is_instance(self.__notes__, list):
            raise TypeError("Cannot add note: __notes__ is not a list")
        self.__notes__.append(note)

    def __reduce__(self: Any) -> Any:
        if kernel.own_names(self):
            return kernel.type_of(self), self.args, self.__dict__
        return kernel.type_of(self), self.args

    def __setstate__(self, state: Any, /) -> None:
        for name, value in (state or {}).items():
            setattr(self, name, value)


def checked_traceback(error: Any, traceback: Any) -> Any:
    if traceback is not None and kernel.type_of(traceback) is not Traceback:
        raise TypeError("__traceback__ must be a traceback or None")
    return traceback


def checked_context(error: Any, context: Any) -> Any:
    if context is not None and not kernel.is_instance(context, BaseError):
        raise TypeError("exception context must be None or derive from BaseException")
    return context


def checked_cause(error: Any, cause: Any) -> Any:
    if cause is not None and not kernel.is_instance(cause, BaseError):
        raise TypeError("exception cause must be None or derive from BaseException")
    kernel.member_store(ERROR_SUPPRESS_CONTEXT, error, True)
    return cause


ERROR_ARGUMENTS = kernel.class_own(BaseError, "args")
ERROR_TRACEBACK = kernel.class_own(BaseError, "__traceback__")
ERROR_CAUSE = kernel.class_own(BaseError, "__cause__")
ERROR_SUPPRESS_CONTEXT = kernel.class_own(BaseError, "__suppress_context__")

guard_slot(BaseError, "args", lambda error, args: tuple(args))
guard_slot(BaseError, "__traceback__", checked_traceback)
guard_slot(BaseError, "__context__", checked_context)
guard_slot(BaseError, "__cause__", checked_cause)
