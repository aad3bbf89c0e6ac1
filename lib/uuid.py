"""Universally unique identifiers, as in RFC 4122."""

from __future__ import annotations

from functools import total_ordering
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any

_VARIANT_SHIFT, _VERSION_SHIFT = 62, 76


def _number_in(text: Any, data: Any, number: Any) -> int:
    if [text, data, number].count(None) != 2:
        raise TypeError("one of the hex, bytes, bytes_le, fields, or int arguments must be given")
    if text is not None:
        digits = text.removeprefix("urn:").removeprefix("uuid:").strip("{}").replace("-", "")
        if len(digits) != 32:
            raise ValueError("badly formed hexadecimal UUID string")
        return int(digits, 16)
    if data is not None:
        if len(data) != 16:
            raise ValueError("bytes is not a 16-char string")
        return int.from_bytes(data)
    if number >> 128:
        raise ValueError("int is out of range (need a 128-bit value)")
    return number


@total_ordering
class UUID:
    """A number of 128 bits."""

    int: Any

    def __init__(self, hex: Any = None, bytes: Any = None, *, int: Any = None, version: Any = None) -> None:
        number = _number_in(hex, bytes, int)
        if version is not None:
            number &= ~(3 << _VARIANT_SHIFT | 15 << _VERSION_SHIFT)
            number |= 2 << _VARIANT_SHIFT | version << _VERSION_SHIFT
        object.__setattr__(self, "int", number)

    hex = property(lambda self: f"{self.int:032x}")
    bytes = property(lambda self: self.int.to_bytes(16))
    urn = property(lambda self: f"urn:uuid:{self}")
    version = property(lambda self: self.int >> _VERSION_SHIFT & 15 if self.int >> _VARIANT_SHIFT & 3 == 2 else None)

    def __setattr__(self, name: str, value: Any) -> None:
        raise TypeError("UUID objects are immutable")

    def __eq__(self, other: Any) -> Any:
        return self.int == other.int if isinstance(other, UUID) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return self.int < other.int if isinstance(other, UUID) else NotImplemented

    def __hash__(self) -> Any:
        return hash(self.int)

    def __int__(self) -> Any:
        return self.int

    def __str__(self) -> str:
        digits = self.hex
        return "-".join([digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]])

    def __repr__(self) -> str:
        return f"{type(self).__name__}('{self}')"

    def __reduce__(self) -> Any:
        return type(self), (self.hex,)


def _from_name(algorithm: str, version: int, namespace: UUID, name: str) -> UUID:
    from _digests import ALGORITHMS

    return UUID(bytes=ALGORITHMS[algorithm].digest(namespace.bytes + name.encode())[:16], version=version)


def uuid3(namespace: UUID, name: str) -> UUID:
    return _from_name("md5", 3, namespace, name)


def uuid4() -> UUID:
    """Return a random identifier."""
    return UUID(bytes=kernel.host_entropy(16), version=4)


def uuid5(namespace: UUID, name: str) -> UUID:
    return _from_name("sha1", 5, namespace, name)


NAMESPACE_DNS, NAMESPACE_URL, NAMESPACE_OID, NAMESPACE_X500 = [
    UUID(f"6ba7b81{digit}-9dad-11d1-80b4-00c04fd430c8") for digit in "0124"
]
