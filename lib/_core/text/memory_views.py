"""The `memoryview` type, in one dimension."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.slices import slice_bounds
from _core.objects.protocols import lookup_special, to_index, type_name
from _core.text.algorithms import acts_as_index, text_index
from _core.text.binary_operands import binary_to_hex
from _core.text.buffers import is_binary
from _core.text.conversions import str_argument

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


class ViewedMemory:
    """`count` items of `size` bytes each, `stride` bytes apart from `offset` on, in an exact bytes or bytearray."""

    __slots__ = ("count", "format", "offset", "owner", "readonly", "size", "storage", "stride")

    def __init__(self, owner: Any, storage: Any, readonly: bool) -> None:
        self.owner = owner
        self.storage = storage
        self.readonly = readonly
        self.format = "B"
        self.offset = 0
        self.size = self.stride = 1
        self.count = len(storage)

    def copy(self) -> ViewedMemory:
        other = ViewedMemory(self.owner, self.storage, self.readonly)
        other.format, other.size = self.format, self.size
        other.offset, other.stride, other.count = self.offset, self.stride, self.count
        return other

    def select(self, key: slice) -> ViewedMemory:
        start, _, step, count = slice_bounds(key, self.count)
        part = self.copy()
        part.offset, part.stride, part.count = self.offset + start * self.stride, self.stride * step, count
        return part

    def is_contiguous(self) -> bool:
        return self.stride == self.size or self.count == 1

    def span(self, index: int, count: int) -> slice:
        """Where adjacent items lie. Without reference counts a bytearray cannot refuse to shrink, so this checks."""
        start = self.offset + index * self.stride
        if count and start + count * self.size > len(self.storage):
            raise BufferError("the object under this memoryview has been resized")
        return slice(start, start + count * self.size)

    def read(self) -> bytes:
        if self.is_contiguous():
            return bytes(self.storage[self.span(0, self.count)])
        return b"".join([self.storage[self.span(index, 1)] for index in range(self.count)])

    def write(self, data: bytes) -> None:
        if self.is_contiguous():
            self.storage[self.span(0, self.count)] = data
            return
        for index in range(self.count):
            self.storage[self.span(index, 1)] = data[index * self.size : (index + 1) * self.size]

    def position(self, key: Any) -> int:
        if kernel.is_instance(key, tuple) and len(key) == 1:
            key = key[0]
        if not acts_as_index(key):
            raise TypeError("memoryview: invalid slice key")
        return text_index(key, self.count, "index out of bounds on dimension 1")

    def load(self, index: int) -> Any:
        span = self.span(index, 1)
        if self.format == "B":
            return self.storage[span.start]
        import struct

        return struct.unpack(self.format, self.storage[span])[0]

    def store(self, index: int, value: Any) -> None:
        import struct

        code = self.format[-1]
        if code == "c":
            suitable = kernel.is_instance(value, bytes)
        else:
            suitable = code == "?" or acts_as_index(value) or (code in "fd" and hasattr(value, "__float__"))
        if not suitable:
            raise TypeError(f"memoryview: invalid type for format '{code}'")
        try:
            data = struct.pack(self.format, value)
        except struct.error:
            raise ValueError(f"memoryview: invalid value for format '{code}'") from None
        self.storage[self.span(index, 1)] = data


def memory_of(value: Any) -> ViewedMemory | None:
    """A new description of all that a bytes-like object holds; None for anything else."""
    if is_binary(value):
        return ViewedMemory(value, kernel.unwrap(value), kernel.is_instance(value, bytes))
    export = lookup_special(value, "_export_buffer")
    if export is kernel.MISSING:
        return None
    memory = export()._live().copy()
    if type(value) is not MemoryView:
        memory.owner = value
    return memory


def view_of(memory: ViewedMemory) -> MemoryView:
    view = kernel.make_object(MemoryView)
    view._memory = memory
    return view


def native_item_size(item_format: str) -> int:
    code = item_format.removeprefix("@")
    if len(code) != 1 or code not in "cbB?hHiIlLqQnNPfd":
        wanted = "a native single character format prefixed with an optional '@'"
        raise ValueError(f"memoryview: destination format must be {wanted}")
    return 1 if code in "cbB?" else 2 if code in "hH" else 4 if code in "iIf" else 8


@kernel.final
@kernel.builtin("memoryview")
class MemoryView:
    """A window on the memory of a bytes-like object, without a copy."""

    __slots__ = ("_memory",)
    _memory: ViewedMemory | None

    def __new__(cls, object: Any) -> MemoryView:
        memory = memory_of(object)
        if memory is None:
            raise TypeError(f"memoryview: a bytes-like object is required, not '{type_name(object)}'")
        return view_of(memory)

    def _live(self) -> ViewedMemory:
        if self._memory is None:
            raise ValueError("operation forbidden on released memoryview object")
        return self._memory

    def _export_buffer(self) -> MemoryView:
        return self

    def __repr__(self) -> str:
        return f"<{'released ' if self._memory is None else ''}memory at {id(self):#x}>"

    def __enter__(self) -> MemoryView:
        self._live()
        return self

    def __exit__(self, *details: Any) -> None:
        self._memory = None

    def release(self) -> None:
        self._memory = None

    def __eq__(self, other: Any, /) -> bool:
        if self._memory is None or (type(other) is MemoryView and other._memory is None):
            return self is other
        memory = memory_of(other)
        return NotImplemented if memory is None else self.tolist() == view_of(memory).tolist()

    def __hash__(self) -> int:
        memory = self._live()
        if not memory.readonly:
            raise ValueError("cannot hash writable memoryview object")
        if memory.format[-1] not in "Bbc":
            raise ValueError("memoryview: hashing is restricted to formats 'B', 'b' or 'c'")
        hash(memory.owner)
        return hash(memory.read())

    def __len__(self) -> int:
        return self._live().count

    def __iter__(self) -> Iterator[Any]:
        return (self._live().load(index) for index in range(len(self)))

    def __getitem__(self, key: Any, /) -> Any:
        memory = self._live()
        return view_of(memory.select(key)) if type(key) is slice else memory.load(memory.position(key))

    def __setitem__(self, key: Any, value: Any, /) -> None:
        memory = self._live()
        if memory.readonly:
            raise TypeError("cannot modify read-only memory")
        if type(key) is not slice:
            memory.store(memory.position(key), value)
            return
        source, target = memory_of(value), memory.select(key)
        if source is None:
            raise TypeError(f"a bytes-like object is required, not '{type_name(value)}'")
        if source.format[-1] != target.format[-1] or source.count != target.count:
            raise ValueError("memoryview assignment: lvalue and rvalue have different structures")
        target.write(source.read())

    def __delitem__(self, key: Any, /) -> None:
        raise TypeError("cannot modify read-only memory" if self._live().readonly else "cannot delete memory")

    def tobytes(self, order: Any = "C") -> bytes:
        if order is not None and str_argument(order, "tobytes() argument 'order'") not in ("C", "F", "A"):
            raise ValueError("order must be 'C', 'F' or 'A'")
        return self._live().read()

    def tolist(self) -> list[Any]:
        memory = self._live()
        return list(memory.read()) if memory.format == "B" else list(self)

    def hex(self, sep: Any = kernel.MISSING, bytes_per_sep: Any = 1) -> str:
        return binary_to_hex(kernel.bytes_text(self._live().read()), sep, bytes_per_sep)

    def toreadonly(self) -> MemoryView:
        memory = self._live().copy()
        memory.readonly = True
        return view_of(memory)

    def cast(self, format: Any, shape: Any = None) -> MemoryView:
        memory = self._live().copy()
        if not memory.is_contiguous():
            raise TypeError("memoryview: casts are restricted to C-contiguous views")
        if shape is not None and len(shape) != 1:
            raise NotImplementedError("memoryview: only one dimension is supported")
        size = native_item_size(str_argument(format, "cast() argument 'format'"))
        if memory.format[-1] not in "Bbc" and format[-1] not in "Bbc":
            raise TypeError("memoryview: cannot cast between two non-byte formats")
        memory.count, surplus = divmod(memory.count * memory.size, size)
        if surplus:
            raise TypeError("memoryview: length is not a multiple of itemsize")
        if shape is not None and to_index(shape[0]) != memory.count:
            raise TypeError("memoryview: product(shape) * itemsize != buffer size")
        memory.format, memory.size, memory.stride = format, size, size
        return view_of(memory)

    @property
    def obj(self) -> Any:
        return self._live().owner

    @property
    def readonly(self) -> bool:
        return self._live().readonly

    @property
    def format(self) -> str:
        return self._live().format

    @property
    def itemsize(self) -> int:
        return self._live().size

    @property
    def nbytes(self) -> int:
        return len(self) * self.itemsize

    @property
    def shape(self) -> tuple[int]:
        return (len(self),)

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def strides(self) -> tuple[int]:
        return (self._live().stride,)

    @property
    def suboffsets(self) -> tuple[()]:
        self._live()
        return ()

    @property
    def contiguous(self) -> bool:
        return self._live().is_contiguous()

    c_contiguous = f_contiguous = contiguous
