"""The built-in exceptions that carry details beyond `args`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.base_exception import ERROR_ARGUMENTS, guard_slot
from _core.objects.descriptors import accessor
from _core.objects.protocols import ascii_character, to_index, type_name

if TYPE_CHECKING:
    from typing import Any


def defaulted_slot(cls: Any, name: str, default: Any) -> None:
    """Put a slot behind a property that computes its value from `args` while it is unbound."""
    member = kernel.class_own(cls, name)

    def get(error: Any) -> Any:
        value = kernel.member_get(member, error)
        return default(kernel.member_get(ERROR_ARGUMENTS, error)) if value is kernel.MISSING else value

    kernel.class_store(cls, name, accessor(get, lambda error, value: kernel.member_store(member, error, value)))


def first_argument(args: tuple[Any, ...]) -> Any:
    return args[0] if args else None


@kernel.builtin("KeyError")
class KeyError(LookupError):
    """A key is not in a mapping."""

    def __str__(self) -> str:
        args = self.args
        return repr(args[0]) if len(args) == 1 else BaseException.__str__(self)


@kernel.builtin("StopIteration")
class StopIteration(Exception):
    """An iterator has no more items."""

    __slots__ = ("value",)


defaulted_slot(StopIteration, "value", first_argument)


@kernel.builtin("SystemExit")
class SystemExit(BaseException):
    """The program is asked to exit."""

    __slots__ = ("code",)


defaulted_slot(SystemExit, "code", lambda args: args if len(args) > 1 else first_argument(args))


@kernel.builtin("AttributeError")
class AttributeError(Exception):
    """An object has no such attribute, or refuses to change it."""

    __slots__ = ("name", "obj")

    def __init__(self, /, *args: Any, name: Any = None, obj: Any = None) -> None:
        kernel.member_store(ERROR_ARGUMENTS, self, args)
        kernel.member_store(MISSED_ATTRIBUTE, self, name)
        kernel.member_store(MISSED_ATTRIBUTE_OWNER, self, obj)


MISSED_ATTRIBUTE = kernel.class_own(AttributeError, "name")
MISSED_ATTRIBUTE_OWNER = kernel.class_own(AttributeError, "obj")
guard_slot(AttributeError, "name")
guard_slot(AttributeError, "obj")


@kernel.builtin("NameError")
class NameError(Exception):
    """A name is not bound."""

    __slots__ = ("name",)

    def __init__(self, /, *args: Any, name: Any = None) -> None:
        kernel.member_store(ERROR_ARGUMENTS, self, args)
        self.name = name


guard_slot(NameError, "name")


@kernel.builtin("UnboundLocalError")
class UnboundLocalError(NameError):
    """A local variable is used before it is bound."""


@kernel.builtin("ImportError")
class ImportError(Exception):
    """A module, or a name in one, cannot be imported."""

    __slots__ = ("msg", "name", "path")

    def __init__(self, /, *args: Any, name: Any = None, path: Any = None) -> None:
        kernel.member_store(ERROR_ARGUMENTS, self, args)
        self.name = name
        self.path = path

    def __str__(self: Any) -> str:
        return self.msg if kernel.type_of(self.msg) is str else BaseException.__str__(self)


defaulted_slot(ImportError, "msg", lambda args: args[0] if len(args) == 1 else None)
guard_slot(ImportError, "name")
guard_slot(ImportError, "path")


@kernel.builtin("ModuleNotFoundError")
class ModuleNotFoundError(ImportError):
    """A module cannot be found."""


@kernel.builtin("SyntaxError")
class SyntaxError(Exception):
    """Source text is not valid Python."""

    __slots__ = ("msg", "filename", "lineno", "offset", "text", "end_lineno", "end_offset")
    print_file_and_line = None

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        BaseException.__init__(self, *args, **keywords)
        if len(args) != 2:
            return
        place = tuple(args[1])
        if len(place) < 4:
            raise TypeError(f"function takes at least 4 arguments ({len(place)} given)")
        if len(place) > 6:
            raise TypeError(f"function takes at most 6 arguments ({len(place)} given)")
        if len(place) == 5:
            raise TypeError("end_offset must be provided when end_lineno is provided")
        self.filename, self.lineno, self.offset, self.text = place[:4]
        self.end_lineno, self.end_offset = place[4:] or (None, None)

    def __str__(self: Any) -> str:
        place: list[str] = []
        if kernel.is_instance(self.filename, str):
            place.append(self.filename.rpartition("/")[2])
        if kernel.type_of(self.lineno) is int:
            place.append(f"line {self.lineno}")
        return f"{self.msg} ({', '.join(place)})" if place else str(self.msg)


defaulted_slot(SyntaxError, "msg", first_argument)
guard_slot(SyntaxError, "filename")
guard_slot(SyntaxError, "lineno")
guard_slot(SyntaxError, "offset")
guard_slot(SyntaxError, "text")
guard_slot(SyntaxError, "end_lineno")
guard_slot(SyntaxError, "end_offset")


@kernel.builtin("IndentationError")
class IndentationError(SyntaxError):
    """Source text is wrongly indented."""


@kernel.builtin("TabError")
class TabError(IndentationError):
    """Indentation mixes tabs and spaces ambiguously."""


def start_unicode_error(error: Any, args: tuple[Any, ...], kinds: tuple[Any, ...]) -> None:
    """Check the arguments against their classes, and store those that all three errors have."""
    kernel.member_store(ERROR_ARGUMENTS, error, args)
    if len(args) != len(kinds):
        raise TypeError(f"function takes exactly {len(kinds)} arguments ({len(args)} given)")
    for position, kind in enumerate(kinds):
        if kind is str and not kernel.is_instance(args[position], str):
            raise TypeError(f"argument {position + 1} must be str, not {type_name(args[position])}")
        if kind is bytes and not isinstance(args[position], (bytes, bytearray, memoryview)):
            raise TypeError(f"a bytes-like object is required, not '{type_name(args[position])}'")
    error.start = to_index(args[-3])
    error.end = to_index(args[-2])
    error.reason = args[-1]


def unicode_error_text(error: Any, verb: str) -> str:
    if not hasattr(error, "object"):
        return BaseException.__str__(error)
    start = error.start
    is_bytes = verb == "decode"
    if error.end != start + 1 or not 0 <= start < len(error.object):
        culprit = f"{'bytes' if is_bytes else 'characters'} in position {start}-{error.end - 1}"
    elif is_bytes:
        culprit = f"byte 0x{error.object[start]:02x} in position {start}"
    else:
        character = error.object[start]
        escape = f"\\x{ord(character):02x}" if character.isascii() else ascii_character(character)
        culprit = f"character '{escape}' in position {start}"
    codec = "" if error.encoding is None else f"'{error.encoding}' codec "
    return f"{codec}can't {verb} {culprit}: {error.reason}"


@kernel.builtin("UnicodeEncodeError")
class UnicodeEncodeError(UnicodeError):
    """Text cannot be encoded."""

    __slots__ = ("encoding", "object", "start", "end", "reason")

    def __init__(self, /, *args: Any) -> None:
        start_unicode_error(self, args, (str, str, int, int, str))
        self.encoding = args[0]
        self.object = args[1]

    def __str__(self) -> str:
        return unicode_error_text(self, "encode")


@kernel.builtin("UnicodeDecodeError")
class UnicodeDecodeError(UnicodeError):
    """Bytes cannot be decoded."""

    __slots__ = ("encoding", "object", "start", "end", "reason")

    def __init__(self, /, *args: Any) -> None:
        start_unicode_error(self, args, (str, bytes, int, int, str))
        self.encoding = args[0]
        self.object = bytes(args[1])

    def __str__(self) -> str:
        return unicode_error_text(self, "decode")


@kernel.builtin("UnicodeTranslateError")
class UnicodeTranslateError(UnicodeError):
    """Text cannot be translated."""

    __slots__ = ("encoding", "object", "start", "end", "reason")

    def __init__(self, /, *args: Any) -> None:
        start_unicode_error(self, args, (str, int, int, str))
        self.encoding = None
        self.object = args[0]

    def __str__(self) -> str:
        return unicode_error_text(self, "translate")
