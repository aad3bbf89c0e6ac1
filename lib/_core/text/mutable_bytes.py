"""The `bytearray` type: what it adds to the methods of bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.slices import plain_slice, slice_bounds
from _core.objects.protocols import to_index, type_name
from _core.text.algorithms import acts_as_index, text_index, text_quote, text_repeat
from _core.text.binary_operands import binary_from_hex, bytes_from_iterable, bytes_from_source
from _core.text.buffers import binary_text, buffer_text, make_bytearray, to_byte
from _core.text.bytes import Bytes
from _core.text.conversions import str_argument

if TYPE_CHECKING:
    from typing import Any


def bytearray_position(array: Any, key: Any) -> int:
    if not acts_as_index(key):
        raise TypeError(f"bytearray indices must be integers or slices, not {type_name(key)}")
    return text_index(key, len(kernel.unwrap(array)), "bytearray index out of range")


def bytearray_replace(array: Any, text: str) -> None:
    kernel.bytearray_splice(array, 0, len(kernel.unwrap(array)), kernel.bytes_from_text(text))


def bytearray_assign(array: Any, key: slice, data: bytes) -> None:
    """Store into a slice. Storing nothing deletes it, whatever its step."""
    start, stop, step, count = slice_bounds(key, len(kernel.unwrap(array)))
    if step == 1:
        kernel.bytearray_splice(array, start, stop, data)
    elif not data:
        kept = list(binary_text(array))
        del kept[key]
        bytearray_replace(array, "".join(kept))
    elif len(data) != count:
        raise ValueError(f"attempt to assign bytes of size {len(data)} to extended slice of size {count}")
    else:
        kernel.bytearray_scatter(array, start, step if count > 1 else 1, data)


@kernel.builtin("bytearray")
class ByteArray:
    """A mutable sequence of integers from 0 to 255."""

    __slots__ = ()
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return kernel.bytearray_new() if cls is ByteArray else kernel.wrap(cls, kernel.bytearray_new())

    def __init__(
        self, source: Any = kernel.MISSING, encoding: Any = kernel.MISSING, errors: Any = kernel.MISSING
    ) -> None:
        data = bytes_from_source(source, encoding, errors, "bytearray")
        kernel.bytearray_splice(self, 0, len(kernel.unwrap(self)), data)

    def __reduce_ex__(self, protocol: Any = 0, /) -> tuple[Any, ...]:
        return type(self), (kernel.bytes_from_text(binary_text(self)),), getattr(self, "__dict__", None) or None

    def __repr__(self) -> str:
        quoted = text_quote(binary_text(self), None)
        # Unlike bytes, a bytearray escapes single quotes inside double ones.
        return f"{type_name(self)}(b" + (quoted.replace("'", "\\'") if quoted[0] == '"' else quoted) + ")"

    __str__ = __repr__

    def __getitem__(self, key: Any, /) -> Any:
        if type(key) is not slice:
            return kernel.bytearray_item(self, bytearray_position(self, key))
        return kernel.bytearray_slice(self, plain_slice(key))

    def __setitem__(self, key: Any, value: Any, /) -> None:
        if type(key) is not slice:
            byte = to_byte(value) if acts_as_index(key) else 0
            kernel.bytearray_store(self, bytearray_position(self, key), byte)
        elif acts_as_index(value) or isinstance(value, (str, float)):
            raise TypeError("can assign only bytes, buffers, or iterables of ints in range(0, 256)")
        else:
            bytearray_assign(self, key, bytes_from_source(value, kernel.MISSING, kernel.MISSING, "bytearray"))

    def __delitem__(self, key: Any, /) -> None:
        if type(key) is slice:
            bytearray_assign(self, key, b"")
        else:
            position = bytearray_position(self, key)
            kernel.bytearray_splice(self, position, position + 1, b"")

    def __iadd__(self, other: Any, /) -> Any:
        text = buffer_text(other)
        if text is None:
            raise TypeError(f"can't concat {type_name(other)} to {type_name(self)}")
        kernel.bytearray_extend(self, kernel.bytes_from_text(text))
        return self

    def __imul__(self, count: Any, /) -> Any:
        if not acts_as_index(count):
            return NotImplemented
        bytearray_replace(self, text_repeat(binary_text(self), count))
        return self

    def append(self, item: Any, /) -> None:
        kernel.bytearray_append(self, to_byte(item))

    def extend(self, iterable: Any, /) -> None:
        text = buffer_text(iterable)
        if text is None:
            data = bytes_from_iterable(iterable, "byte", "can't extend bytearray with {}")
        else:
            data = kernel.bytes_from_text(text)
        kernel.bytearray_extend(self, data)

    def insert(self, index: Any, item: Any, /) -> None:
        bytearray_assign(self, slice(to_index(index), index), kernel.plain_bytes([to_byte(item)]))

    def pop(self, index: Any = -1, /) -> int:
        array, index = kernel.unwrap(self), to_index(index)
        position = text_index(index, len(array), "pop index out of range" if array else "pop from empty bytearray")
        byte = array[position]
        kernel.bytearray_splice(array, position, position + 1, b"")
        return byte

    def remove(self, value: Any, /) -> None:
        position = binary_text(self).find(chr(to_byte(value)))
        if position < 0:
            raise ValueError("value not found in bytearray")
        kernel.bytearray_splice(self, position, position + 1, b"")

    def clear(self) -> None:
        bytearray_replace(self, "")

    def reverse(self) -> None:
        bytearray_replace(self, binary_text(self)[::-1])

    def copy(self) -> bytearray:
        return make_bytearray(binary_text(self))

    @classmethod
    def fromhex(cls, string: Any, /) -> Any:
        return cls(binary_from_hex(str_argument(string, "fromhex() argument")))

    maketrans = staticmethod(Bytes.maketrans)
    __eq__ = Bytes.__eq__
    __ne__ = Bytes.__ne__
    __lt__ = Bytes.__lt__
    __le__ = Bytes.__le__
    __gt__ = Bytes.__gt__
    __ge__ = Bytes.__ge__
    __len__ = Bytes.__len__
    __iter__ = Bytes.__iter__
    __contains__ = Bytes.__contains__
    __add__ = Bytes.__add__
    __mul__ = Bytes.__mul__
    __rmul__ = Bytes.__rmul__
    __mod__ = Bytes.__mod__
    __rmod__ = Bytes.__rmod__
    capitalize = Bytes.capitalize
    center = Bytes.center
    count = Bytes.count
    decode = Bytes.decode
    endswith = Bytes.endswith
    expandtabs = Bytes.expandtabs
    find = Bytes.find
    hex = Bytes.hex
    index = Bytes.index
    isalnum = Bytes.isalnum
    isalpha = Bytes.isalpha
    isascii = Bytes.isascii
    isdigit = Bytes.isdigit
    islower = Bytes.islower
    isspace = Bytes.isspace
    istitle = Bytes.istitle
    isupper = Bytes.isupper
    join = Bytes.join
    ljust = Bytes.ljust
    lower = Bytes.lower
    lstrip = Bytes.lstrip
    partition = Bytes.partition
    removeprefix = Bytes.removeprefix
    removesuffix = Bytes.removesuffix
    replace = Bytes.replace
    rfind = Bytes.rfind
    rindex = Bytes.rindex
    rjust = Bytes.rjust
    rpartition = Bytes.rpartition
    rsplit = Bytes.rsplit
    rstrip = Bytes.rstrip
    split = Bytes.split
    splitlines = Bytes.splitlines
    startswith = Bytes.startswith
    strip = Bytes.strip
    swapcase = Bytes.swapcase
    title = Bytes.title
    translate = Bytes.translate
    upper = Bytes.upper
    zfill = Bytes.zfill
