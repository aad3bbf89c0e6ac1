"""`open`: checks the mode, and stacks the streams that it calls for."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import to_index, type_name
from _io.base import DEFAULT_BUFFER_SIZE
from _io.buffered import BufferedRandom, BufferedReader, BufferedWriter
from _io.raw import FileIO
from _io.text import TextIOWrapper, check_newline, codec_name

if TYPE_CHECKING:
    from typing import Any


def _check_mode(mode: Any) -> None:
    if not isinstance(mode, str):
        raise TypeError(f"open() argument 'mode' must be str, not {type_name(mode)}")
    if mode.strip("rwxabt+") or len(set(mode)) != len(mode):
        raise ValueError(f"invalid mode: {mode!r}")
    if "b" in mode and "t" in mode:
        raise ValueError("can't have text and binary mode at once")
    if sum(letter in mode for letter in "rwxa") > 1:
        raise ValueError("must have exactly one of create/read/write/append mode")


def _check_text_options(is_binary: bool, encoding: Any, errors: Any, newline: Any) -> None:
    """Done before opening, which may empty the file."""
    for article, name, value in (("an", "encoding", encoding), ("an", "errors", errors), ("a", "newline", newline)):
        if value is not None and not isinstance(value, str):
            raise TypeError(f"open() argument '{name}' must be str or None, not {type_name(value)}")
        if value is not None and is_binary:
            raise ValueError(f"binary mode doesn't take {article} {name} argument")
    check_newline(newline)
    if encoding is not None and encoding != "locale":
        codec_name(encoding)


def _buffer_for(raw: FileIO, size: int) -> Any:
    if raw.fileno() <= 2 and raw.readable() == (raw.fileno() == 0):
        from _io.standard import StandardBuffer

        return StandardBuffer(raw.fileno())
    cls = BufferedRandom if "+" in raw.mode else BufferedReader if raw.readable() else BufferedWriter
    return cls(raw, size if size > 1 else DEFAULT_BUFFER_SIZE)


def open_file(
    file: Any, mode: str, buffering: int, encoding: Any, errors: Any, newline: Any, closefd: bool, opener: Any
) -> Any:
    _check_mode(mode)
    size = to_index(buffering)
    is_binary = "b" in mode
    _check_text_options(is_binary, encoding, errors, newline)
    if size == 0 and not is_binary:
        raise ValueError("can't have unbuffered text I/O")
    raw = FileIO(file, mode.replace("t", ""), closefd, opener)
    if size == 0:
        return raw
    buffer = _buffer_for(raw, size)
    if is_binary:
        return buffer
    text: Any = TextIOWrapper(buffer, encoding, errors, newline, size == 1)
    text.mode = mode
    return text
