"""MD5 (RFC 1321), and SHA-1 and SHA-2 (FIPS 180-4). They serve `hashlib`, and `random` when its seed is text."""

from __future__ import annotations

from math import sin
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Literal

WORD = 0xFFFF_FFFF
MD5_SHIFTS = ((7, 12, 17, 22), (5, 9, 14, 20), (4, 11, 16, 23), (6, 10, 15, 21))
MD5_CONSTANTS = [int(abs(sin(step + 1)) * 2**32) for step in range(64)]
FIRST_STATE = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0]
# For each size of word, how far SHA-2's four mixing functions rotate or shift.
SHA2_DISTANCES = {
    32: ((7, 18, 3), (17, 19, 10), (2, 13, 22), (6, 11, 25)),
    64: ((1, 8, 7), (19, 61, 6), (28, 34, 39), (14, 18, 41)),
}


def _root_fraction(number: int, degree: int) -> int:
    """The first 64 bits of the fraction of a root, by Newton's method from above."""
    scaled = number << 64 * degree
    root = int(number ** (1 / degree) * 2**32 + 2) << 32
    while root**degree > scaled:
        root = ((degree - 1) * root + scaled // root ** (degree - 1)) // degree
    return root % 2**64


PRIMES = [number for number in range(2, 410) if all(number % factor for factor in range(2, min(number, 21)))]
SQUARE_ROOTS = [_root_fraction(prime, 2) for prime in PRIMES[:16]]
CUBE_ROOTS = [_root_fraction(prime, 3) for prime in PRIMES]


def _left(word: int, count: int) -> int:
    return (word & WORD >> count) << count | word >> 32 - count


def _mix_md5(state: list[int], words: list[int]) -> tuple[int, ...]:
    a, b, c, d = state
    for step in range(64):
        if step < 32:
            mixed, index = (b & c | ~b & d, step) if step < 16 else (d & b | ~d & c, 5 * step + 1)
        else:
            mixed, index = (b ^ c ^ d, 3 * step + 5) if step < 48 else (c ^ (b | d ^ WORD), 7 * step)
        total = (a + mixed + MD5_CONSTANTS[step] + words[index % 16]) & WORD
        a, b, c, d = d, (b + _left(total, MD5_SHIFTS[step // 16][step % 4])) & WORD, b, c
    return a, b, c, d


def _mix_sha1(state: list[int], words: list[int]) -> tuple[int, ...]:
    while len(words) < 80:
        words.append(_left(words[-3] ^ words[-8] ^ words[-14] ^ words[-16], 1))
    a, b, c, d, e = state
    for step, word in enumerate(words):
        if step < 40:
            mixed = (b & c | ~b & d) + 0x5A827999 if step < 20 else (b ^ c ^ d) + 0x6ED9EBA1
        else:
            mixed = (b & c | b & d | c & d) + 0x8F1BBCDC if step < 60 else (b ^ c ^ d) + 0xCA62C1D6
        a, b, c, d, e = (_left(a, 5) + mixed + e + word) & WORD, a, _left(b, 30), c, d
    return a, b, c, d, e


def _mix_sha2(state: list[int], words: list[int], bits: int) -> tuple[int, ...]:
    mask = (1 << bits) - 1

    def right(word: int, count: int) -> int:
        return word >> count | (word & (1 << count) - 1) << bits - count

    early, late, for_a, for_e = SHA2_DISTANCES[bits]
    while len(words) < (64 if bits == 32 else 80):
        first = right(words[-15], early[0]) ^ right(words[-15], early[1]) ^ words[-15] >> early[2]
        second = right(words[-2], late[0]) ^ right(words[-2], late[1]) ^ words[-2] >> late[2]
        words.append((words[-16] + first + words[-7] + second) & mask)
    a, b, c, d, e, f, g, h = state
    for root, word in zip(CUBE_ROOTS, words):
        first = h + (right(e, for_e[0]) ^ right(e, for_e[1]) ^ right(e, for_e[2])) + (e & f ^ ~e & g)
        first += (root >> 64 - bits) + word
        second = (right(a, for_a[0]) ^ right(a, for_a[1]) ^ right(a, for_a[2])) + (a & b ^ a & c ^ b & c)
        a, b, c, d, e, f, g, h = (first + second) & mask, a, b, c, (d + first) & mask, e, f, g
    return a, b, c, d, e, f, g, h


class Algorithm:
    """Pads a message, and mixes it into a state in blocks of 16 words."""

    def __init__(self, size: int, initial: list[int], mix: Callable[..., tuple[int, ...]], word_size: int = 4) -> None:
        self.size, self.initial, self.block_size = size, initial, 16 * word_size
        self._mix, self._word_size = mix, word_size
        self._order: Literal["little", "big"] = "little" if mix is _mix_md5 else "big"

    def absorb(self, state: list[int], data: bytes) -> list[int]:
        """The state after the whole blocks in some data."""
        width, modulus = self._word_size, 256**self._word_size
        for end in range(self.block_size, len(data) + 1, self.block_size):
            words = [int.from_bytes(data[at : at + width], self._order) for at in range(end - 16 * width, end, width)]
            state = [(old + new) % modulus for old, new in zip(state, self._mix(state, words))]
        return state

    def finish(self, state: list[int], rest: bytes, length: int) -> bytes:
        """The digest of a message of this length, given the state before its rest."""
        ending = (8 * length).to_bytes(2 * self._word_size, self._order)
        padding = b"\x80" + bytes(-(length + 1 + len(ending)) % self.block_size)
        state = self.absorb(state, rest + padding + ending)
        return b"".join([word.to_bytes(self._word_size, self._order) for word in state])[: self.size]

    def digest(self, message: bytes) -> bytes:
        return self.finish(self.initial, message, len(message))


def _sha2(size: int, initial: list[int], bits: int) -> Algorithm:
    return Algorithm(size, initial, lambda state, words: _mix_sha2(state, words, bits), bits // 8)


ALGORITHMS = {
    "md5": Algorithm(16, FIRST_STATE[:4], _mix_md5),
    "sha1": Algorithm(20, FIRST_STATE, _mix_sha1),
    "sha224": _sha2(28, [root & WORD for root in SQUARE_ROOTS[8:]], 32),
    "sha256": _sha2(32, [root >> 32 for root in SQUARE_ROOTS[:8]], 32),
    "sha384": _sha2(48, SQUARE_ROOTS[8:], 64),
    "sha512": _sha2(64, SQUARE_ROOTS[:8], 64),
}
