"""Text on top of a binary stream. What is read ahead is kept with its own line endings, so `tell` can measure it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name
from _io.base import (
    DEFAULT_BUFFER_SIZE,
    SEEK_CUR,
    SEEK_END,
    SEEK_SET,
    Layer,
    TextIOBase,
    UnsupportedOperation,
    check_open,
    size_limit,
    to_bytes,
)

if TYPE_CHECKING:
    from typing import Any

# The encodings that start with a mark, and what follows it.
MARKED_ENCODINGS = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
WIDE_ENCODINGS = ("utf-16", "utf-32")
# The error handlers after which text encodes to the bytes that it came from.
REVERSIBLE_ERRORS = ("strict", "surrogateescape", "surrogatepass")
CHUNK_SIZE = DEFAULT_BUFFER_SIZE * 8


def check_newline(newline: Any, show: Any = str) -> None:
    if newline is not None and not isinstance(newline, str):
        raise TypeError(f"newline must be str or None, not {type_name(newline)}")
    if newline not in (None, "", "\n", "\r", "\r\n"):
        raise ValueError(f"illegal newline value: {show(newline)}")


def line_end(text: str, start: int, newline: str | None) -> int:
    """Where the line from `start` ends, after its ending; -1 if it has none."""
    if newline:
        found = kernel.str_search(text, newline, start, len(text), False)
        return found if found < 0 else found + len(newline)
    feed = kernel.str_search(text, "\n", start, len(text), False)
    carriage = kernel.str_search(text[start : len(text) if feed < 0 else feed], "\r", 0, len(text), False)
    if carriage >= 0 and start + carriage != feed - 1:
        return start + carriage + 1
    return feed if feed < 0 else feed + 1


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def codec_name(encoding: str) -> str:
    if encoding in ("utf-8", "UTF-8"):
        return "utf-8"
    import codecs

    return codecs.lookup(encoding).name


def _complete_length(data: str) -> int:
    """How much of some UTF-8 is sure to end between characters, and not inside a CR LF."""
    end = len(data)
    while end > len(data) - 3 and end > 0 and "\x80" <= data[end - 1] < "\xc0":
        end -= 1
    return end - 1 if end > 0 and (data[end - 1] >= "\xc0" or data[end - 1] == "\r") else len(data)


def _source_length(unread: str, source: str, codec: str, errors: str) -> int:
    """How many bytes at the end of `source` gave some text. An error handler may change anything but line feeds."""
    first_line, feed, _ = unread.partition("\n")
    later_count = unread.count("\n")
    lines = source.rsplit("\n", later_count + 1)
    line, later_lines = lines[-later_count - 1], lines[len(lines) - later_count :]
    while line and to_bytes(line + feed).decode(codec, errors) != first_line + feed:
        line = line[1:]
    return len(line) + later_count + sum(map(len, later_lines))


class TextIOWrapper(Layer, TextIOBase):
    """Decodes and encodes a binary stream, and translates its line endings."""

    __module__ = "_io"

    def __init__(
        self,
        buffer: Any,
        encoding: str | None = None,
        errors: str | None = None,
        newline: str | None = None,
        line_buffering: bool = False,
        write_through: bool = False,
    ) -> None:
        check_newline(newline)
        self.buffer = self._below = buffer
        self.encoding = "UTF-8" if encoding is None or encoding == "locale" else encoding
        self.errors = errors or "strict"
        self.line_buffering = line_buffering
        self.write_through = write_through
        self._newline = newline
        self._codec = codec_name(self.encoding)
        self._reads = buffer.readable()
        self._writes = buffer.writable()
        self._is_closed = False
        self._is_at_start = self._codec in MARKED_ENCODINGS and not (buffer.seekable() and buffer.tell() > 0)
        self._text = ""
        self._offset = 0
        self._undecoded = ""
        # What `_text` was decoded from, where encoding it again would not tell.
        self._source = ""
        # Whether every line of `_text` ends in a line feed, and needs no translation.
        self._has_plain_lines = False

    def __repr__(self) -> str:
        shown = [f"{name}={getattr(self, name)!r}" for name in ("name", "mode", "encoding") if hasattr(self, name)]
        return f"<_io.TextIOWrapper {' '.join(shown)}>"

    def reconfigure(
        self,
        *,
        encoding: str | None = None,
        errors: str | None = None,
        newline: Any = kernel.MISSING,
        line_buffering: bool | None = None,
        write_through: bool | None = None,
    ) -> None:
        self.flush()
        if newline is not kernel.MISSING:
            check_newline(newline)
            self._newline = newline
        if encoding is not None:
            self._codec = codec_name(encoding)
            self.encoding = encoding
            self.errors = "strict"
        self.errors = errors or self.errors
        self.line_buffering = self.line_buffering if line_buffering is None else line_buffering
        self.write_through = self.write_through if write_through is None else write_through

    def _next_codec(self) -> str:
        """Only the start of a stream has a mark."""
        was_at_start = self._is_at_start
        self._is_at_start = False
        return self._codec if was_at_start else MARKED_ENCODINGS.get(self._codec, self._codec)

    def _read_ahead(self, everything: bool) -> bool:
        """Add to `_text`. False at the end of the stream."""
        # There is no telling where a character of these ends, short of decoding it.
        everything = everything or self._codec.startswith(WIDE_ENCODINGS)
        unread = self._text[self._offset :]
        read_some = getattr(self.buffer, "read1", self.buffer.read)
        fresh = kernel.bytes_text(self.buffer.read() if everything else read_some(max(CHUNK_SIZE, len(unread))))
        data = self._undecoded + fresh
        length = len(data) if everything or not fresh else _complete_length(data)
        if length and not everything and fresh and data[length - 1] == "\r":
            length -= 1
        self._undecoded = data[length:]
        if self.errors not in REVERSIBLE_ERRORS and not self._codec.startswith(WIDE_ENCODINGS):
            self._source = self._source[len(self._source) - self._unread_length() :] + data[:length]
        self._text = unread + to_bytes(data[:length]).decode(self._next_codec(), self.errors) if length else unread
        self._offset = 0
        self._has_plain_lines = self._newline == "\n" or (not self._newline and "\r" not in self._text)
        return data != ""

    def _start_reading(self) -> None:
        check_open(self)
        if not self._reads:
            raise UnsupportedOperation("not readable")

    def _take(self, end: int) -> str:
        """The text up to `end`, or just past it so as not to split a line ending that counts as one character."""
        text = self._text
        translates = self._newline is None and not self._has_plain_lines
        if translates and end > self._offset and text[end - 1 : end + 1] == "\r\n":
            end += 1
        taken = text[self._offset : end]
        self._offset += len(taken)
        return with_line_feeds(taken) if translates else taken

    def read(self, size: int | None = -1, /) -> str:
        limit = size_limit(size)
        self._start_reading()
        if limit < 0:
            self._read_ahead(True)
            return self._take(len(self._text))
        text = ""
        while len(text) < limit and (self._offset < len(self._text) or self._read_ahead(False)):
            text += self._take(self._offset + limit - len(text))
        return text

    def readline(self, size: int | None = -1, /) -> str:
        if self._has_plain_lines and size == -1 and not self._is_closed:
            text = self._text
            start = self._offset
            end = text.find("\n", start) + 1
            if end > 0:
                self._offset = end
                return text[start:end]
        limit = size_limit(size)
        self._start_reading()
        while (end := line_end(self._text, self._offset, self._newline)) < 0:
            if 0 <= limit <= len(self._text) - self._offset or not self._read_ahead(False):
                end = len(self._text)
                break
        return self._take(end if limit < 0 else min(end, self._offset + limit))

    def readlines(self, hint: int | None = -1, /) -> list[str]:
        if size_limit(hint) > 0 or self._newline not in (None, "\n"):
            return super().readlines(hint)
        *lines, last = self.read().split("\n")
        return [f"{line}\n" for line in lines] + ([last] if last else [])

    def write(self, text: str, /) -> int:
        if not kernel.is_instance(text, str):
            raise TypeError(f"write() argument must be str, not {type_name(text)}")
        if self._is_closed or not self._writes:
            check_open(self)
            raise UnsupportedOperation("not writable")
        if self._text:
            self._drop_unread()
        newline = self._newline
        translated = text.replace("\n", newline) if newline and newline != "\n" else text
        data = kernel.utf8_encode(translated) if self._codec == "utf-8" else kernel.DECLINED
        self.buffer.write(translated.encode(self._next_codec(), self.errors) if data is kernel.DECLINED else data)
        if self.line_buffering and ("\n" in text or "\r" in text):
            self.buffer.flush()
        return len(text)

    def flush(self) -> None:
        check_open(self)
        self.buffer.flush()

    def _drop_unread(self) -> None:
        self._text = self._undecoded = self._source = ""
        self._offset = 0

    def _check_seekable(self) -> None:
        check_open(self)
        if not self.seekable():
            raise UnsupportedOperation("underlying stream is not seekable")

    def _unread_length(self) -> int:
        """In bytes."""
        unread, codec = self._text[self._offset :], MARKED_ENCODINGS.get(self._codec, self._codec)
        encoded = kernel.bytes_text(unread.encode(codec, self.errors))
        if not self._source or self._source.endswith(encoded):
            return len(encoded)
        return _source_length(unread, self._source, codec, self.errors)

    def tell(self) -> int:
        self._check_seekable()
        return self.buffer.tell() - len(self._undecoded) - self._unread_length()

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        self._check_seekable()
        if whence not in (SEEK_SET, SEEK_CUR, SEEK_END):
            raise ValueError(f"invalid whence ({whence}, should be 0, 1 or 2)")
        if whence != SEEK_SET and offset != 0:
            raise UnsupportedOperation(f"can't do nonzero {'cur' if whence == SEEK_CUR else 'end'}-relative seeks")
        if offset < 0:
            raise ValueError(f"negative seek position {offset!r}")
        position = self.buffer.seek(self.tell()) if whence == SEEK_CUR else self.buffer.seek(offset, whence)
        self._drop_unread()
        self._is_at_start = position == 0
        return position

    def truncate(self, size: int | None = None, /) -> int:
        self.flush()
        return self.buffer.truncate(size)
