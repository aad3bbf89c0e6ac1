"""The start and the end of a program."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.lifetimes import MORTALS
from _core.objects.modules import Module
from _core.system.console import SYS_MODULE, replaced_stream, write_standard_error
from _core.system.imports import RUNNING_MODULES, USER_MODULES

if TYPE_CHECKING:
    from typing import Any

# What `atexit` has registered: functions with their arguments and keywords.
EXIT_CALLS: list[tuple[Any, tuple[Any, ...], dict[str, Any]]] = []
# The streams that hold unwritten data, by identity. Nothing closes a forgotten file, so these are flushed whenever the
# program could otherwise notice.
UNFLUSHED_STREAMS: dict[int, Any] = {}

# What a shell reports for a process ended by SIGINT and by SIGPIPE, and CPython's status for output that was lost.
INTERRUPTED_STATUS = 130
CLOSED_PIPE_STATUS = 141
LOST_OUTPUT_STATUS = 120
CLOSED_PIPE_FAILURE = -32


def prepare_main(file: str | None) -> Any:
    builtins = kernel.builtins_module()
    Module.__init__(builtins, "builtins", "The functions, types and exceptions that every module can use.")
    kernel.own_store(builtins, "__debug__", True)
    module = kernel.module_new()
    Module.__init__(module, "__main__")
    kernel.own_store(module, "__annotations__", {})
    kernel.own_store(module, "__builtins__", builtins)
    if file is not None:
        kernel.own_store(module, "__file__", file)
        kernel.own_store(module, "__cached__", None)
    USER_MODULES["builtins"] = builtins
    USER_MODULES["__main__"] = module
    return module


def run_main(body: Any, module: Any) -> int:
    failure = None
    RUNNING_MODULES.append(module)
    try:
        body()
    except BaseException as error:
        failure = error
    RUNNING_MODULES.pop()
    return finish_main(failure)


def finish_main(error: Any) -> int:
    status = 0 if error is None else report_ending(error)
    if EXIT_CALLS or MORTALS or UNFLUSHED_STREAMS or replaced_stream("stdout", 1) is not kernel.MISSING:
        from _shutdown import shut_down

        if not shut_down():
            status = status or LOST_OUTPUT_STATUS
    failure = kernel.output_flush()
    if failure == 0:
        return status
    if failure == CLOSED_PIPE_FAILURE:
        return status or CLOSED_PIPE_STATUS
    from _system_errors import os_error

    write_standard_error(f"Standard output could not be written: {os_error(-failure)}\n")
    return LOST_OUTPUT_STATUS


def report_ending(error: Any) -> int:
    """Say what needs saying about an uncaught exception, and return the exit status."""
    if kernel.is_instance(error, SystemExit):
        return exit_status(error.code)
    if kernel.is_instance(error, BrokenPipeError) and kernel.output_flush() == CLOSED_PIPE_FAILURE:
        return CLOSED_PIPE_STATUS
    try:
        report_exception(error)
    except SystemExit as request:
        return exit_status(request.code)
    return INTERRUPTED_STATUS if kernel.is_instance(error, KeyboardInterrupt) else 1


def exit_status(code: Any) -> int:
    if code is None:
        return 0
    if kernel.is_instance(code, int):
        return code & 0xFF
    write_standard_error(f"{code!s}\n")
    return 1


def report_exception(error: Any) -> None:
    from _shutdown import report_uncaught

    report_uncaught(error, kernel.own_get(SYS_MODULE, "excepthook"))


def flush_forgotten_streams() -> None:
    while UNFLUSHED_STREAMS:
        UNFLUSHED_STREAMS.pop(next(iter(UNFLUSHED_STREAMS))).flush()


@kernel.builtin("exit")
def builtin_exit(code: Any = None) -> None:
    """End the program, by raising SystemExit."""
    raise SystemExit(code)


@kernel.builtin("quit")
def builtin_quit(code: Any = None) -> None:
    """End the program, by raising SystemExit."""
    raise SystemExit(code)


@kernel.builtin("breakpoint")
def builtin_breakpoint(*args: Any, **keywords: Any) -> Any:
    """Call `sys.breakpointhook`, which stops in the debugger if there is one."""
    hook = kernel.own_get(SYS_MODULE, "breakpointhook")
    return kernel.debugger_break() if hook is kernel.MISSING else hook(*args, **keywords)


@kernel.builtin("help")
def builtin_help(subject: Any = kernel.MISSING, /) -> None:
    """Print what is known of a function, class, module or other object."""
    from _help import INTRODUCTION, describe

    print(INTRODUCTION if subject is kernel.MISSING else describe(subject))
