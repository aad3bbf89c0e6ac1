"""Bytes as hexadecimal and base-64 text, and their CRC."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _radix import BASE_64, ascii_bytes, binary_argument, pack_digits, unpack_digits

if TYPE_CHECKING:
    from typing import Any

_CRC_POLYNOMIAL = 0xEDB88320


class Error(ValueError): ...


def hexlify(data: Any, *separator: Any) -> bytes:
    return binary_argument(data).hex(*separator).encode()


def unhexlify(hexstr: Any, /) -> bytes:
    digits = ascii_bytes(hexstr)
    if len(digits) % 2:
        raise Error("Odd-length string")
    if digits.lower().strip(b"0123456789abcdef"):
        raise Error("Non-hexadecimal digit found")
    return bytes.fromhex(digits.decode())


b2a_hex, a2b_hex = hexlify, unhexlify


def b2a_base64(data: Any, /, *, newline: bool = True) -> bytes:
    digits = unpack_digits(binary_argument(data), BASE_64)
    return digits + b"=" * (-len(digits) % 4) + b"\n" * newline


def a2b_base64(data: Any, /, *, strict_mode: bool = False) -> bytes:
    text = ascii_bytes(data)
    kept = bytes([byte for byte in text if byte in BASE_64 or byte == ord("=")])
    if strict_mode and kept != text:
        raise Error("Only base64 data is allowed")
    digits, marker, rest = kept.lstrip(b"=").partition(b"=")
    if len(digits) % 4 == 1:
        count = f"number of data characters ({len(digits)})"
        raise Error(f"Invalid base64-encoded string: {count} cannot be 1 more than a multiple of 4")
    if not (marker + rest).startswith(b"=" * (-len(digits) % 4)):
        raise Error("Incorrect padding")
    return pack_digits(digits, BASE_64)


def crc32(data: Any, crc: int = 0, /) -> int:
    register = ~crc & 0xFFFF_FFFF
    for byte in binary_argument(data):
        register ^= byte
        for _ in range(8):
            register = register >> 1 ^ _CRC_POLYNOMIAL * (register & 1)
    return register ^ 0xFFFF_FFFF
