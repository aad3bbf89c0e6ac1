"""SHA-512, as FIPS 180-4 defines it. `random` needs it to turn text into a seed."""

from __future__ import annotations

_MASK = (1 << 64) - 1
_BLOCK = 128


def _root_fraction(number: int, degree: int) -> int:
    """The first 64 bits of the fraction of a root, by Newton's method from above."""
    scaled = number << 64 * degree
    root = int(number ** (1 / degree) * 2**32 + 2) << 32
    while root**degree > scaled:
        root = ((degree - 1) * root + scaled // root ** (degree - 1)) // degree
    return root & _MASK


_PRIMES = [number for number in range(2, 410) if all(number % factor for factor in range(2, min(number, 21)))]
_INITIAL = [_root_fraction(prime, 2) for prime in _PRIMES[:8]]
_ROUND_CONSTANTS = [_root_fraction(prime, 3) for prime in _PRIMES]


def _rotations(word: int, *counts: int) -> int:
    """The exclusive or of a word's rotations to the right."""
    doubled = word << 64 | word
    mixed = 0
    for count in counts:
        mixed ^= doubled >> count
    return mixed & _MASK


def _schedule(block: bytes) -> list[int]:
    words = [int.from_bytes(block[start : start + 8]) for start in range(0, _BLOCK, 8)]
    while len(words) < len(_ROUND_CONSTANTS):
        early = _rotations(words[-15], 1, 8) ^ words[-15] >> 7
        late = _rotations(words[-2], 19, 61) ^ words[-2] >> 6
        words.append((words[-16] + early + words[-7] + late) & _MASK)
    return words


def _compress(state: list[int], block: bytes) -> list[int]:
    a, b, c, d, e, f, g, h = state
    for constant, word in zip(_ROUND_CONSTANTS, _schedule(block), strict=True):
        first = h + _rotations(e, 14, 18, 41) + (e & f ^ ~e & g) + constant + word
        second = _rotations(a, 28, 34, 39) + (a & b ^ a & c ^ b & c)
        a, b, c, d, e, f, g, h = (first + second) & _MASK, a, b, c, (d + first) & _MASK, e, f, g
    return [(old + new) & _MASK for old, new in zip(state, (a, b, c, d, e, f, g, h), strict=True)]


def digest(message: bytes) -> bytes:
    padded = message + b"\x80" + bytes(-(len(message) + 17) % _BLOCK) + (8 * len(message)).to_bytes(16)
    state = _INITIAL
    for start in range(0, len(padded), _BLOCK):
        state = _compress(state, padded[start : start + _BLOCK])
    return b"".join([word.to_bytes(8) for word in state])
