"""The running program's arguments, streams, modules and limits."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import int_digit_limit
from _core.objects.protocols import to_index, type_name
from _core.system.console import show_value
from _core.system.imports import UNSHADOWED_MODULES, USER_MODULES

if TYPE_CHECKING:
    from typing import Any, NoReturn

argv = [argument.decode("utf-8", "surrogateescape") for argument in kernel.process_arguments()]
path = kernel.module_search_path()
modules = USER_MODULES
builtin_module_names = tuple(sorted((*UNSHADOWED_MODULES, "array", "cmath", "math")))
platform = kernel.process_platform()
byteorder = "little"
maxsize = 0x7FFF_FFFF_FFFF_FFFF
maxunicode = 0x10FFFF
float_repr_style = "short"
version = "3.11.0 (RSVP)"
hexversion = 0x030B00F0
executable = ""
dont_write_bytecode = True
warnoptions: list[str] = []
displayhook = __displayhook__ = show_value

_STREAMS = {"stdin": 0, "stdout": 1, "stderr": 2, "__stdin__": 0, "__stdout__": 1, "__stderr__": 2}
_FACTS = ("flags", "float_info", "hash_info", "implementation", "int_info", "version_info")
_HOOKS = ("excepthook", "__excepthook__")


def __getattr__(name: str) -> Any:
    """Streams and records are made when first asked for, since most programs that import `sys` need few of them."""
    if name in _STREAMS:
        from _io.standard import standard_stream

        value = standard_stream(_STREAMS[name])
    elif name in _FACTS:
        import _implementation

        value = getattr(_implementation, name)
    elif name in _HOOKS:
        from _shutdown import show_exception

        value = show_exception
    else:
        raise AttributeError(f"module 'sys' has no attribute '{name}'", name=name, obj=kernel.this_module())
    kernel.own_store(kernel.this_module(), name, value)
    return value


def __dir__() -> list[str]:
    return list({*kernel.own_names(kernel.this_module()), *_STREAMS, *_FACTS, *_HOOKS})


def exit(status: Any = kernel.MISSING, /) -> NoReturn:
    """End the program, by raising SystemExit."""
    if status is kernel.MISSING or status is None:
        raise SystemExit
    raise SystemExit(*status) if isinstance(status, tuple) else SystemExit(status)


def exception() -> BaseException | None:
    """Return the exception being handled, or None."""
    return kernel.handled_exception()


def exc_info() -> tuple[Any, Any, Any]:
    """Return the class, value and traceback of the exception being handled."""
    error = kernel.handled_exception()
    return (None, None, None) if error is None else (type(error), error, error.__traceback__)


def getrecursionlimit() -> int:
    return kernel.recursion_limit()


def setrecursionlimit(limit: int, /) -> None:
    """Set how deeply calls may nest."""
    depth = to_index(limit)
    if depth < 1:
        raise ValueError("recursion limit must be greater or equal than 1")
    if depth > 0x7FFF_FFFF:
        raise OverflowError("Python int too large to convert to C int")
    kernel.set_recursion_limit(depth)


def get_int_max_str_digits() -> int:
    return int_digit_limit[0]


def set_int_max_str_digits(maxdigits: int) -> None:
    """Set how many digits an int may have when it is converted to or from text; 0 for no limit."""
    limit = to_index(maxdigits)
    if limit != 0 and limit < 640:
        raise ValueError("maxdigits must be 0 or larger than 640")
    int_digit_limit[0] = limit


def intern(string: str, /) -> str:
    """Return the string. Equal strings are already the same object."""
    if type(string) is not str:
        if isinstance(string, str):
            raise TypeError("can't intern subclass of string")
        raise TypeError(f"intern() argument must be str, not {type_name(string)}")
    return string


def getsizeof(object: Any, default: Any = None) -> int:
    """Return about how many bytes CPython would use for an object, without what it refers to."""
    from _implementation import size_of

    return size_of(object)


def getdefaultencoding() -> str:
    return "utf-8"


def getfilesystemencoding() -> str:
    return "utf-8"


def getfilesystemencodeerrors() -> str:
    return "surrogateescape"


def gettrace() -> None:
    """Return None: there are no trace functions."""


def breakpointhook(*args: Any, **keywords: Any) -> None:
    """Stop in the debugger, if there is one."""
    kernel.debugger_break()


__breakpointhook__ = breakpointhook
USER_MODULES.setdefault("sys", kernel.this_module())
