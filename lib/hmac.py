"""Keyed digests of messages, as in RFC 2104."""

from __future__ import annotations

import hashlib
from typing import TYPE_CHECKING

from _core.objects.protocols import type_name
from _radix import binary_argument

if TYPE_CHECKING:
    from typing import Any

_INNER_PAD, _OUTER_PAD = 0x36, 0x5C


class HMAC:
    def __init__(self, key: Any, msg: Any = None, digestmod: Any = "") -> None:
        if not isinstance(key, (bytes, bytearray)):
            raise TypeError(f"key: expected bytes or bytearray, but got {type_name(key)!r}")
        if not digestmod:
            raise TypeError("Missing required parameter 'digestmod'.")
        empty = hashlib.new(digestmod) if isinstance(digestmod, str) else digestmod()
        self.name, self.digest_size, self.block_size = f"hmac-{empty.name}", empty.digest_size, empty.block_size
        if len(key) > self.block_size:
            key = _continued(empty, key).digest()
        block = key.ljust(self.block_size, b"\0")
        self._inner = _continued(empty, bytes([byte ^ _INNER_PAD for byte in block]))
        self._outer = _continued(empty, bytes([byte ^ _OUTER_PAD for byte in block]))
        self.update(b"" if msg is None else msg)

    def update(self, msg: Any) -> None:
        self._inner.update(msg)

    def digest(self) -> bytes:
        return _continued(self._outer, self._inner.digest()).digest()

    def hexdigest(self) -> str:
        return self.digest().hex()

    def copy(self) -> HMAC:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _inner=self._inner.copy())
        return twin


def _continued(state: Any, data: Any) -> Any:
    twin = state.copy()
    twin.update(data)
    return twin


def new(key: Any, msg: Any = None, digestmod: Any = "") -> HMAC:
    return HMAC(key, msg, digestmod)


def digest(key: Any, msg: Any, digest: Any) -> bytes:
    return HMAC(key, msg, digest).digest()


def compare_digest(a: Any, b: Any, /) -> bool:
    """Return whether two digests are equal, without stopping at the first difference."""
    if isinstance(a, str) and isinstance(b, str):
        if not (a + b).isascii():
            raise TypeError("comparing strings with non-ASCII characters is not supported")
        return compare_digest(a.encode(), b.encode())
    differences = len(a) ^ len(b)
    for left, right in zip(binary_argument(a), binary_argument(b)):
        differences |= left ^ right
    return differences == 0
