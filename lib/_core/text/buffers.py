"""Bytes-like objects, seen as text with one character to a byte.

Besides bytes and bytearray, an object is bytes-like if its method `_export_buffer` returns a memoryview.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import lookup_special, to_index, type_name

if TYPE_CHECKING:
    from typing import Any


def is_binary(value: Any) -> bool:
    return kernel.is_instance(value, bytes) or kernel.is_instance(value, bytearray)


def binary_text(data: Any) -> str:
    """The contents of a bytes or bytearray."""
    if kernel.is_instance(data, bytearray):
        return kernel.bytearray_text(data, 0, len(kernel.unwrap(data)))
    return kernel.bytes_text(data)


def buffer_text(value: Any) -> str | None:
    """The contents of a bytes-like object; None for anything else."""
    if type(value) is bytes:
        return kernel.bytes_text(value)
    if is_binary(value):
        return binary_text(value)
    export = lookup_special(value, "_export_buffer")
    return None if export is kernel.MISSING else kernel.bytes_text(export().tobytes())


def require_buffer(value: Any) -> str:
    text = buffer_text(value)
    if text is None:
        raise TypeError(f"a bytes-like object is required, not '{type_name(value)}'")
    return text


def make_bytearray(text: str) -> bytearray:
    array = kernel.bytearray_new()
    kernel.bytearray_extend(array, kernel.bytes_from_text(text))
    return array


def binary_like(model: Any, text: str) -> Any:
    """An exact bytes or bytearray, whichever the model is. Bytes that have not changed keep their identity."""
    if type(model) is bytes:
        return model if kernel.bytes_text(model) == text else kernel.bytes_from_text(text)
    return make_bytearray(text) if kernel.is_instance(model, bytearray) else kernel.bytes_from_text(text)


def to_byte(value: Any, noun: str = "byte") -> int:
    byte = to_index(value)
    if not 0 <= byte <= 0xFF:
        raise ValueError(f"{noun} must be in range(0, 256)")
    return byte
