"""`print`, `input` and `open`. They reach the standard streams directly until a program asks for `sys.stdout`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name
from _core.text.conversions import to_str

if TYPE_CHECKING:
    from typing import Any

# The module `sys`, which stays empty until it is imported.
SYS_MODULE = kernel.module_new()
# The first `sys.stdin`, `sys.stdout` and `sys.stderr`, for as long as writing or reading past them makes no difference.
PLAIN_STREAMS: list[Any] = [kernel.MISSING, kernel.MISSING, kernel.MISSING]


def replaced_stream(name: str, descriptor: int) -> Any:
    """What stands in for a standard stream in `sys`, or MISSING if nothing does."""
    stream = kernel.own_get(SYS_MODULE, name)
    return kernel.MISSING if stream is PLAIN_STREAMS[descriptor] else stream


def check_system_call(result: Any, path: Any = None, other_path: Any = None) -> Any:
    """A primitive's result, unless it stands for an error."""
    if kernel.type_of(result) is int and result < 0:
        from _system_errors import os_error

        raise os_error(-result, path, other_path)
    return result


def write_standard_output(text: str) -> None:
    if kernel.plain_write(text) is kernel.DECLINED:
        check_system_call(kernel.output_write(1, text.encode("utf-8", "surrogateescape")))


def write_standard_error(text: str) -> None:
    """Write to `sys.stderr`, whatever that now is."""
    stream = replaced_stream("stderr", 2)
    if stream is kernel.MISSING:
        kernel.output_write(2, text.encode("utf-8", "backslashreplace"))
    elif stream is not None:
        stream.write(text)


def print_option(value: Any, name: str, usual: str) -> str:
    if value is None:
        return usual
    if not kernel.is_instance(value, str):
        raise TypeError(f"{name} must be None or a string, not {type_name(value)}")
    return value


def print_pieces(values: tuple[Any, ...], sep: Any, end: Any, write: Any) -> None:
    separator = print_option(sep, "sep", " ")
    ending = print_option(end, "end", "\n")
    is_first = True
    for value in values:
        if not is_first:
            write(separator)
        is_first = False
        write(to_str(value))
    write(ending)


@kernel.builtin("print")
def builtin_print(*values: Any, sep: Any = None, end: Any = None, file: Any = None, flush: Any = False) -> None:
    """Write values as text to a file, by default `sys.stdout`, with `sep` between them and `end` after."""
    if file is None:
        file = kernel.own_get(SYS_MODULE, "stdout")
    if file is kernel.MISSING or file is PLAIN_STREAMS[1]:
        if kernel.plain_print(values, sep, end) is kernel.DECLINED:
            print_pieces(values, sep, end, write_standard_output)
        if flush:
            check_system_call(kernel.output_flush())
    elif file is not None:
        print_pieces(values, sep, end, file.write)
        if flush:
            file.flush()


@kernel.builtin("input")
def builtin_input(prompt: Any = kernel.MISSING, /) -> str:
    """Show a prompt, and return the next line of `sys.stdin` without its ending."""
    if prompt is not kernel.MISSING:
        output = replaced_stream("stdout", 1)
        builtin_print(prompt, end="", flush=output is not kernel.MISSING and hasattr(output, "flush"))
    stream = replaced_stream("stdin", 0)
    if stream is None:
        raise RuntimeError("input(): lost sys.stdin")
    line = read_standard_line() if stream is kernel.MISSING else stream.readline()
    if not kernel.is_instance(line, str):
        raise TypeError("object.readline() returned non-string")
    if not line:
        raise EOFError("EOF when reading a line")
    return line[:-1] if line[-1] == "\n" else line


def read_standard_line() -> str:
    data = check_system_call(kernel.input_read(-1, True))
    line = kernel.utf8_decode(data)
    return data.decode("utf-8", "surrogateescape") if line is kernel.DECLINED else line


@kernel.builtin("open")
def builtin_open(
    file: Any,
    mode: str = "r",
    buffering: int = -1,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    closefd: bool = True,
    opener: Any = None,
) -> Any:
    """Open a file, and return a stream of its text or, with "b" in the mode, its bytes."""
    from _io.opening import open_file

    return open_file(file, mode, buffering, encoding, errors, newline, closefd, opener)


def display_value(value: Any) -> None:
    hook = kernel.own_get(SYS_MODULE, "displayhook")
    (show_value if hook is kernel.MISSING else hook)(value)


@kernel.named("displayhook")
def show_value(value: Any, /) -> None:
    """Print the repr of a value other than None, and keep the value in `_`."""
    if value is not None:
        builtin_print(repr(value))
        kernel.own_store(kernel.builtins_module(), "_", value)
