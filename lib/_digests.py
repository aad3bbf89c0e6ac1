"""MD5 (RFC 1321), and SHA-1 and SHA-2 (FIPS 180-4). They serve `hashlib`, and `random` when its seed is text.

A state is bytes, laid out as its digest is. A primitive mixes the blocks of the algorithms whose words have 32 bits.
"""

from __future__ import annotations

import _kernel as kernel

_WORD = 2**64 - 1
_PADDING = b"\x80" + bytes(128)
# The constants of SHA-512, once they are needed.
_cube_roots: list[int] = []


def _cube_root_fraction(number: int) -> int:
    """The first 64 bits of the fraction, by Newton's method from above."""
    scaled = number << 3 * 64
    root = int(number ** (1 / 3) * 2**32 + 2) << 32
    while root**3 > scaled:
        root = (2 * root + scaled // root**2) // 3
    return root & _WORD


def _wide_words(data: bytes) -> list[int]:
    return [int.from_bytes(data[start : start + 8]) for start in range(0, len(data), 8)]


def _blend(word: int, *distances: int) -> int:
    """The word rotated right by each distance, all combined."""
    doubled, result = word << 64 | word, 0
    for distance in distances:
        result ^= doubled >> distance
    return result & _WORD


def _mix_wide_block(state: bytes, block: bytes) -> bytes:
    if not _cube_roots:
        primes = [number for number in range(2, 410) if all(number % factor for factor in range(2, min(number, 21)))]
        _cube_roots.extend([_cube_root_fraction(prime) for prime in primes])
    words, before = _wide_words(block), _wide_words(state)
    while len(words) < len(_cube_roots):
        early, late = _blend(words[-15], 1, 8) ^ words[-15] >> 7, _blend(words[-2], 19, 61) ^ words[-2] >> 6
        words.append((words[-16] + early + words[-7] + late) & _WORD)
    a, b, c, d, e, f, g, h = before
    for root, word in zip(_cube_roots, words):
        first = h + _blend(e, 14, 18, 41) + (e & f ^ ~e & g) + root + word
        second = _blend(a, 28, 34, 39) + (a & b ^ a & c ^ b & c)
        a, b, c, d, e, f, g, h = (first + second) & _WORD, a, b, c, (d + first) & _WORD, e, f, g
    return b"".join([((old + new) & _WORD).to_bytes(8) for old, new in zip(before, (a, b, c, d, e, f, g, h))])


class Algorithm:
    """Pads a message, and mixes it into a state in blocks of 16 words."""

    def __init__(self, size: int, initial: str, lowest_first: bool = False) -> None:
        self.size = size
        self.initial = int(initial, 16).to_bytes(len(initial) // 2)
        self.block_size = 128 if len(self.initial) == 64 else 64
        self._lowest_first = lowest_first

    def absorb(self, state: bytes, data: bytes) -> bytes:
        """The state after the whole blocks in some data."""
        if self.block_size == 64:
            return kernel.digest_blocks(state, data)
        for end in range(self.block_size, len(data) + 1, self.block_size):
            state = _mix_wide_block(state, data[end - self.block_size : end])
        return state

    def finish(self, state: bytes, rest: bytes, length: int) -> bytes:
        """The digest of a message of this length, given the state before its rest."""
        ending = kernel.int_to_bytes(8 * length, self.block_size // 8, self._lowest_first)
        padding = _PADDING[: 1 + -(length + 1 + len(ending)) % self.block_size]
        return self.absorb(state, rest + padding + ending)[: self.size]

    def digest(self, message: bytes) -> bytes:
        return self.finish(self.initial, message, len(message))


# The fractions of the square roots of the first eight primes, and of the next eight. SHA-256 and SHA-224 take halves.
_FIRST_ROOTS = (
    "6a09e667f3bcc908bb67ae8584caa73b3c6ef372fe94f82ba54ff53a5f1d36f1"
    "510e527fade682d19b05688c2b3e6c1f1f83d9abfb41bd6b5be0cd19137e2179"
)
_NEXT_ROOTS = (
    "cbbb9d5dc1059ed8629a292a367cd5079159015a3070dd17152fecd8f70e5939"
    "67332667ffc00b318eb44a8768581511db0c2e0d64f98fa747b5481dbefa4fa4"
)

ALGORITHMS = {
    "md5": Algorithm(16, "0123456789abcdeffedcba9876543210", lowest_first=True),
    "sha1": Algorithm(20, "67452301efcdab8998badcfe10325476c3d2e1f0"),
    "sha224": Algorithm(28, "c1059ed8367cd5073070dd17f70e5939ffc00b316858151164f98fa7befa4fa4"),
    "sha256": Algorithm(32, "6a09e667bb67ae853c6ef372a54ff53a510e527f9b05688c1f83d9ab5be0cd19"),
    "sha384": Algorithm(48, _NEXT_ROOTS),
    "sha512": Algorithm(64, _FIRST_ROOTS),
}
