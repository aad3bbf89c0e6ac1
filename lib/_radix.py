"""Bytes as the digits of an alphabet whose size is a power of two, as in RFC 4648."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any

BASE_32 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"
BASE_64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


def binary_argument(data: Any) -> bytes:
    try:
        return bytes(memoryview(data))
    except TypeError:
        raise TypeError(f"a bytes-like object is required, not '{type_name(data)}'") from None


def ascii_bytes(data: Any) -> bytes:
    if not isinstance(data, str):
        return binary_argument(data)
    if not data.isascii():
        raise ValueError("string argument should contain only ASCII characters")
    return data.encode()


def _regroup(values: Any, old_bits: int, new_bits: int, keeps_rest: bool) -> list[int]:
    groups: list[int] = []
    waiting = count = 0
    for value in values:
        waiting, count = waiting << old_bits | value, count + old_bits
        while count >= new_bits:
            count -= new_bits
            groups.append(waiting >> count)
            waiting &= (1 << count) - 1
    return [*groups, waiting << new_bits - count] if count and keeps_rest else groups


def unpack_digits(data: bytes, alphabet: bytes) -> bytes:
    return bytes([alphabet[digit] for digit in _regroup(data, 8, len(alphabet).bit_length() - 1, True)])


def pack_digits(digits: bytes, alphabet: bytes) -> bytes:
    values = digits.translate(bytes.maketrans(alphabet, bytes(range(len(alphabet)))))
    return bytes(_regroup(values, len(alphabet).bit_length() - 1, 8, False))
