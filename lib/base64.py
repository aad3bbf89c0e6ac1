"""The base-16, base-32 and base-64 encodings of RFC 4648."""

from __future__ import annotations

import binascii
from typing import TYPE_CHECKING

from _radix import BASE_32, ascii_bytes, binary_argument, pack_digits, unpack_digits

if TYPE_CHECKING:
    from typing import Any

_BYTES_TO_A_LINE = 57


def b64encode(s: Any, altchars: bytes | None = None) -> bytes:
    return binascii.b2a_base64(s, newline=False).translate(altchars and bytes.maketrans(b"+/", altchars))


def b64decode(s: Any, altchars: Any = None, validate: bool = False) -> bytes:
    text = ascii_bytes(s).translate(altchars and bytes.maketrans(ascii_bytes(altchars), b"+/"))
    return binascii.a2b_base64(text, strict_mode=validate)


standard_b64encode, standard_b64decode, decodebytes = b64encode, b64decode, b64decode


def urlsafe_b64encode(s: Any) -> bytes:
    return b64encode(s, b"-_")


def urlsafe_b64decode(s: Any) -> bytes:
    return b64decode(s, b"-_")


def encodebytes(s: Any) -> bytes:
    """Encode in base 64, in lines of 76 characters."""
    data = binary_argument(s)
    return b"".join(
        [binascii.b2a_base64(data[at : at + _BYTES_TO_A_LINE]) for at in range(0, len(data), _BYTES_TO_A_LINE)]
    )


def b32encode(s: Any) -> bytes:
    digits = unpack_digits(binary_argument(s), BASE_32)
    return digits + b"=" * (-len(digits) % 8)


def b32decode(s: Any, casefold: bool = False) -> bytes:
    text = ascii_bytes(s).upper() if casefold else ascii_bytes(s)
    digits = text.rstrip(b"=")
    if len(text) % 8 or len(digits) % 8 in (1, 3, 6):
        raise binascii.Error("Incorrect padding")
    if digits.strip(BASE_32):
        raise binascii.Error("Non-base32 digit found")
    return pack_digits(digits, BASE_32)


def b16encode(s: Any) -> bytes:
    return binascii.hexlify(s).upper()


def b16decode(s: Any, casefold: bool = False) -> bytes:
    text = ascii_bytes(s).upper() if casefold else ascii_bytes(s)
    if text.strip(b"0123456789ABCDEF"):
        raise binascii.Error("Non-base16 digit found")
    return binascii.unhexlify(text)
