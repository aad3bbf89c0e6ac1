"""What happens at the end of a program that has more to do than stop: reports, exit functions and flushing."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.lifetimes import MORTALS
from _core.system.console import SYS_MODULE, replaced_stream, write_standard_error
from _core.system.program import EXIT_CALLS, UNFLUSHED_STREAMS

if TYPE_CHECKING:
    from typing import Any

MOST_ENTRIES = 1000


@kernel.named("excepthook")
def show_exception(kind: Any, error: Any, traceback: Any, /) -> None:
    """Write an exception and its traceback to `sys.stderr`."""
    from _tracebacks import Report, configured_limit

    report = Report(suggests=True, limit=-configured_limit(MOST_ENTRIES))
    write_standard_error("".join(report.of(error, error.__traceback__ or traceback)))


def _show_regardless(error: Any) -> None:
    """Show an exception, if need be without `sys.stderr` or the memory for a whole traceback."""
    try:
        show_exception(type(error), error, None)
    except Exception:
        kernel.output_write(2, f"{type(error).__name__}\n".encode("utf-8", "backslashreplace"))


def report_uncaught(error: Any, hook: Any) -> None:
    kernel.own_store(SYS_MODULE, "last_type", type(error))
    kernel.own_store(SYS_MODULE, "last_value", error)
    kernel.own_store(SYS_MODULE, "last_traceback", error.__traceback__)
    if hook is kernel.MISSING or hook is show_exception:
        _show_regardless(error)
        return
    try:
        hook(type(error), error, error.__traceback__)
    except SystemExit:
        raise
    except BaseException as failure:
        write_standard_error("Error in sys.excepthook:\n")
        _show_regardless(failure)
        write_standard_error("\nOriginal exception was:\n")
        _show_regardless(error)


def run_exit_calls() -> None:
    while EXIT_CALLS:
        function, args, keywords = EXIT_CALLS.pop()
        try:
            function(*args, **keywords)
        except BaseException as error:
            write_standard_error(f"Exception ignored in atexit callback: {function!r}\n")
            _show_regardless(error)


def _flush_at_exit(stream: Any) -> bool:
    try:
        if not getattr(stream, "closed", False):
            stream.flush()
    except BrokenPipeError:
        pass
    except Exception as error:
        write_standard_error(f"Exception ignored in: {stream!r}\n")
        _show_regardless(error)
        return False
    return True


def shut_down() -> bool:
    """Run the exit functions and finalizers, and flush every stream. False if something could not be written."""
    run_exit_calls()
    if MORTALS:
        from _lifetimes import finalize_all

        finalize_all()
    output = replaced_stream("stdout", 1)
    is_complete = output is kernel.MISSING or output is None or _flush_at_exit(output)
    while UNFLUSHED_STREAMS:
        is_complete &= _flush_at_exit(UNFLUSHED_STREAMS.pop(next(iter(UNFLUSHED_STREAMS))))
    return is_complete
