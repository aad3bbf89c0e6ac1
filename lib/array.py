"""Compact arrays of numbers of one type, laid out as on a little-endian 64-bit machine."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.slices import slice_bounds
from _core.numbers.conversion import to_float
from _core.objects.protocols import has_special, to_index, type_name
from _core.text.buffers import is_binary, require_buffer
from _core.text.memory_views import ViewedMemory, view_of

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

typecodes = "bBuhHiIlLqQfd"

_SIZES = dict(zip(typecodes, (1, 1, 4, 2, 2, 4, 4, 8, 8, 8, 8, 4, 8), strict=True))
_C_NAMES = {
    "b": "signed char",
    "B": "unsigned byte integer",
    "h": "signed short integer",
    "H": "unsigned short",
    "i": "signed integer",
    "I": "unsigned int",
}


def _range_message(code: str, value: int) -> str:
    if code in "IL" and value < 0:
        return "can't convert negative value to unsigned int"
    if code in "qQ":
        return "can't convert negative int to unsigned" if code == "Q" and value < 0 else "int too big to convert"
    if code == "L" or not -(2**63) <= value < (2**64 if code == "I" else 2**63):
        return f"Python int too large to convert to C {'unsigned long' if code in 'IL' else 'long'}"
    return f"{_C_NAMES[code]} is {'less than minimum' if value < 0 else 'greater than maximum'}"


def _number_for(code: str, item: Any) -> float:
    if code != "u":
        return to_float(item) if code in "fd" else to_index(item)
    if not isinstance(item, str) or len(item) != 1:
        raise TypeError("array item must be unicode character")
    return ord(item)


def _encoded(code: str, items: list[Any]) -> bytearray:
    storage = bytearray(len(items) * _SIZES[code])
    stored_as = "I" if code == "u" else code
    for index in range(len(items)):
        if kernel.packed_store(storage, code, index, items[index]) is kernel.DECLINED:
            number = _number_for(code, items[index])
            if kernel.packed_store(storage, stored_as, index, number) is kernel.DECLINED:
                raise OverflowError(_range_message(code, int(number)))
    return storage


def _make(cls: Any, code: str, storage: bytearray) -> array:
    made = kernel.make_object(cls)
    made._code = code
    made._size = _SIZES[code]
    made._storage = storage
    return made


class array:  # noqa: N801 - the standard name
    """A mutable sequence whose items all have the type that a one-letter code names."""

    __slots__ = ("_code", "_size", "_storage")
    _code: str
    _size: int
    _storage: bytearray

    def __new__(cls, typecode: Any, initializer: Any = (), /, **keywords: Any) -> Any:
        if keywords and cls.__init__ is object.__init__:
            raise TypeError("array.array() takes no keyword arguments")
        if not isinstance(typecode, str) or len(typecode) != 1:
            raise TypeError(f"array() argument 1 must be a unicode character, not {type_name(typecode)}")
        if typecode not in _SIZES:
            raise ValueError("bad typecode (must be b, B, u, h, H, i, I, l, L, q, Q, f or d)")
        if typecode != "u" and isinstance(initializer, str):
            raise TypeError(f"cannot use a str to initialize an array with typecode '{typecode}'")
        if not is_binary(initializer):
            return _make(cls, typecode, _encoded(typecode, list(initializer)))
        made = _make(cls, typecode, bytearray())
        array.frombytes(made, initializer)
        return made

    @property
    def typecode(self) -> str:
        return self._code

    @property
    def itemsize(self) -> int:
        return self._size

    def _export_buffer(self) -> Any:
        memory = ViewedMemory(self, self._storage, False)
        memory.format, memory.size, memory.stride = self._code, self._size, self._size
        memory.count //= self._size
        return view_of(memory)

    def _load(self, index: int) -> Any:
        item = kernel.packed_load(self._storage, self._code, index)
        return chr(kernel.packed_load(self._storage, "I", index)) if item is kernel.DECLINED else item

    def _span(self, index: int, count: int = 1) -> slice:
        return slice(index * self._size, (index + count) * self._size)

    def _position(self, key: Any, subject: str) -> int:
        if not has_special(key, "__index__"):
            raise TypeError("array indices must be integers")
        index, length = to_index(key), array.__len__(self)
        if not -length <= index < length:
            raise IndexError(f"{subject} index out of range")
        return index % length

    def _gather(self, positions: Iterable[int]) -> bytearray:
        return bytearray().join([self._storage[self._span(index)] for index in positions])

    def __len__(self) -> int:
        return len(self._storage) // self._size

    def __getitem__(self, key: Any, /) -> Any:
        item = kernel.packed_load(self._storage, self._code, key)
        if item is not kernel.DECLINED:
            return item
        if type(key) is not slice:
            return self._load(self._position(key, "array"))
        start, stop, step, count = slice_bounds(key, array.__len__(self))
        part = self._storage[self._span(start, count)] if step == 1 else self._gather(range(start, stop, step))
        return _make(array, self._code, part)

    def __setitem__(self, key: Any, item: Any, /) -> None:
        if kernel.packed_store(self._storage, self._code, key, item) is not kernel.DECLINED:
            return
        if type(key) is slice:
            self._assign_slice(key, item)
        else:
            span = self._span(self._position(key, "array assignment"))
            self._storage[span] = _encoded(self._code, [item])

    def _assign_slice(self, key: slice, items: Any) -> None:
        if not isinstance(items, array):
            raise TypeError(f'can only assign array (not "{type_name(items)}") to array slice')
        if items._code != self._code:
            raise TypeError("bad argument type for built-in operation")
        start, _, step, count = slice_bounds(key, array.__len__(self))
        data = items._storage[:]
        if step == 1:
            self._storage[self._span(start, count)] = data
        elif not data:
            array.__delitem__(self, key)
        elif len(items) != count:
            raise ValueError(f"attempt to assign array of size {len(items)} to extended slice of size {count}")
        else:
            for index in range(count):
                self._storage[self._span(start + index * step)] = data[self._span(index)]

    def __delitem__(self, key: Any, /) -> None:
        if type(key) is not slice:
            del self._storage[self._span(self._position(key, "array assignment"))]
            return
        positions = range(array.__len__(self))
        doomed = positions[key]
        if doomed.step == 1:
            del self._storage[self._span(doomed.start, len(doomed))]
        else:
            self._storage[:] = self._gather([index for index in positions if index not in doomed])

    def _items(self) -> Iterator[Any]:
        index = 0
        while index * self._size < len(self._storage):
            yield self._load(index)
            index += 1

    __iter__ = _items

    def __contains__(self, item: object, /) -> bool:
        return item in self._items()

    def __repr__(self) -> str:
        if not self._storage:
            return f"{type(self).__name__}('{self._code}')"
        return f"{type(self).__name__}('{self._code}', {self.tounicode() if self._code == 'u' else self.tolist()!r})"

    def __eq__(self, other: object, /) -> Any:
        if not isinstance(other, array):
            return NotImplemented
        return len(self) == len(other) and all(
            one == two for one, two in zip(self._items(), other._items(), strict=True)
        )

    def __lt__(self, other: object, /) -> Any:
        return self.tolist() < other.tolist() if isinstance(other, array) else NotImplemented

    def __le__(self, other: object, /) -> Any:
        return self < other or self == other if isinstance(other, array) else NotImplemented

    def __gt__(self, other: object, /) -> Any:
        return array.__lt__(other, self) if isinstance(other, array) else NotImplemented

    def __ge__(self, other: object, /) -> Any:
        return array.__le__(other, self) if isinstance(other, array) else NotImplemented

    def __add__(self, other: object, /) -> array:
        if not isinstance(other, array):
            raise TypeError(f'can only append array (not "{type_name(other)}") to array')
        if other._code != self._code:
            raise TypeError("bad argument type for built-in operation")
        return _make(array, self._code, self._storage + other._storage)

    def __iadd__(self, other: object, /) -> Any:
        if not isinstance(other, array):
            raise TypeError(f'can only extend array with array (not "{type_name(other)}")')
        array.extend(self, other)
        return self

    def __mul__(self, times: int, /) -> array:
        return _make(array, self._code, self._storage * times)

    __rmul__ = __mul__

    def __imul__(self, times: int, /) -> Any:
        self._storage *= times
        return self

    def __copy__(self) -> array:
        return _make(array, self._code, self._storage[:])

    def __deepcopy__(self, memo: object, /) -> array:
        return self.__copy__()

    def __reduce_ex__(self, protocol: object, /) -> tuple[Any, ...]:
        return type(self), (self._code, self.tolist()), getattr(self, "__dict__", None)

    def append(self, item: Any, /) -> None:
        self._storage += _encoded(self._code, [item])

    def extend(self, items: Iterable[Any], /) -> None:
        if not isinstance(items, array):
            for item in items:
                array.append(self, item)
        elif items._code == self._code:
            self._storage += items._storage[:]
        else:
            raise TypeError("can only extend with array of same kind")

    def insert(self, index: int, item: Any, /) -> None:
        start = slice_bounds(slice(to_index(index), None), array.__len__(self))[0]
        self._storage[self._span(start, 0)] = _encoded(self._code, [item])

    def pop(self, index: int = -1, /) -> Any:
        if not self._storage:
            raise IndexError("pop from empty array")
        position = self._position(to_index(index), "pop")
        item = self._load(position)
        del self._storage[self._span(position)]
        return item

    def _find(self, item: object, positions: range, method: str) -> int:
        for index in positions:
            if self._load(index) == item:
                return index
        raise ValueError(f"array.{method}(x): x not in array")

    def index(self, item: object, start: int = 0, stop: int = 2**63 - 1, /) -> int:
        return self._find(item, range(array.__len__(self))[to_index(start) : to_index(stop)], "index")

    def remove(self, item: object, /) -> None:
        del self._storage[self._span(self._find(item, range(array.__len__(self)), "remove"))]

    def count(self, item: object, /) -> int:
        return self.tolist().count(item)

    def reverse(self) -> None:
        self._storage.reverse()
        array.byteswap(self)

    def byteswap(self) -> None:
        original, size = self._storage[:], self._size
        for offset in range(size):
            self._storage[offset::size] = original[size - 1 - offset :: size]

    def buffer_info(self) -> tuple[int, int]:
        return id(self._storage) if self._storage else 0, array.__len__(self)

    def tolist(self) -> list[Any]:
        return list(self._items())

    def fromlist(self, items: list[Any], /) -> None:
        if not kernel.is_instance(items, list):
            raise TypeError("arg must be list")
        self._storage += _encoded(self._code, items)

    def tobytes(self) -> bytes:
        return bytes(self._storage)

    def frombytes(self, buffer: Any, /) -> None:
        data = kernel.bytes_from_text(require_buffer(buffer))
        if len(data) % self._size:
            raise ValueError("bytes length not a multiple of item size")
        self._storage += data

    def tofile(self, file: Any, /) -> None:
        file.write(bytes(self._storage))

    def fromfile(self, file: Any, count: int, /) -> None:
        if to_index(count) < 0:
            raise ValueError("negative count")
        data = file.read(to_index(count) * self._size)
        if not isinstance(data, bytes):
            raise TypeError("read() didn't return bytes")
        array.frombytes(self, data)
        if len(data) != to_index(count) * self._size:
            raise EOFError("read() didn't return enough bytes")

    def _require_text(self, method: str) -> None:
        if self._code != "u":
            raise ValueError(f"{method}() may only be called on unicode type arrays")

    def tounicode(self) -> str:
        self._require_text("tounicode")
        return "".join(self._items())

    def fromunicode(self, text: str, /) -> None:
        self._require_text("fromunicode")
        self._storage += _encoded("u", list(text))


ArrayType = array
