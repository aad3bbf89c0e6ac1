"""Message digests: MD5, SHA-1 and SHA-2."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import address_of
from _digests import ALGORITHMS

if TYPE_CHECKING:
    from typing import Any

algorithms_guaranteed = algorithms_available = set(ALGORITHMS)


class HASH:
    """The digest of all the bytes given so far."""

    def __init__(self, name: str) -> None:
        self._algorithm = algorithm = ALGORITHMS[name]
        self.name, self.digest_size, self.block_size = name, algorithm.size, algorithm.block_size
        self._state, self._rest, self._length = algorithm.initial, b"", 0

    def update(self, data: Any, /) -> None:
        if isinstance(data, str):
            raise TypeError("Strings must be encoded before hashing")
        try:
            added = bytes(memoryview(data))
        except TypeError:
            raise TypeError("object supporting the buffer API required") from None
        waiting = self._rest + added
        self._state = self._algorithm.absorb(self._state, waiting)
        self._rest = waiting[len(waiting) - len(waiting) % self.block_size :]
        self._length += len(added)

    def digest(self) -> bytes:
        return self._algorithm.finish(self._state, self._rest, self._length)

    def hexdigest(self) -> str:
        return self.digest().hex()

    def copy(self) -> HASH:
        twin = HASH(self.name)
        twin._state, twin._rest, twin._length = self._state, self._rest, self._length
        return twin

    def __repr__(self) -> str:
        return f"<{self.name} _hashlib.HASH object @ {address_of(self)}>"


def new(name: str, data: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    if name.lower() not in ALGORITHMS:
        raise ValueError(f"unsupported hash type {name}")
    made = HASH(name.lower())
    made.update(data)
    return made


def md5(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("md5", string)


def sha1(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("sha1", string)


def sha224(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("sha224", string)


def sha256(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("sha256", string)


def sha384(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("sha384", string)


def sha512(string: Any = b"", *, usedforsecurity: bool = True) -> HASH:
    return new("sha512", string)
