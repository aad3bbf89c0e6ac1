"""Pseudo-random numbers from the Mersenne Twister.

A seed gives the same results as in CPython, so every method must draw the same words in the same order as it does.
"""

from __future__ import annotations

from math import acos, cos, e, exp, isfinite, log, pi, sin, sqrt, tau
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import has_special, to_index

if TYPE_CHECKING:
    from collections.abc import Iterable, MutableSequence, Sequence
    from typing import Any

__all__ = [
    "Random", "SystemRandom", "betavariate", "choice", "choices", "expovariate", "gammavariate", "gauss",
    "getrandbits", "getstate", "lognormvariate", "normalvariate", "paretovariate", "randbytes", "randint", "random",
    "randrange", "sample", "seed", "setstate", "shuffle", "triangular", "uniform", "vonmisesvariate", "weibullvariate",
]  # fmt: skip

_WORDS = 624
# Up to this many bits, shifting words into an int is quicker than going through bytes.
_FEW_BITS = 512


def _pack_words(words: Iterable[int]) -> bytearray:
    return bytearray(b"".join([kernel.int_to_bytes(word, 4, True) for word in words]))


def _unpack_words(data: bytes) -> list[int]:
    return [kernel.int_from_bytes(data[start : start + 4], True) for start in range(0, len(data), 4)]


def _seeded_state(seed: int) -> bytearray:
    return bytearray(kernel.twister_seed(seed.to_bytes(4 * max((seed.bit_length() + 31) // 32, 1), "little")))


def _unpredictable_state() -> bytearray:
    return bytearray(kernel.host_entropy(4 * _WORDS) + _WORDS.to_bytes(4, "little"))


def _old_text_seed(text: str) -> int:
    """What Python 2 took for a string: its hash."""
    mixed = ord(text[0]) << 7 if text else 0
    for character in text:
        mixed = (1000003 * mixed ^ ord(character)) % 2**64
    return mixed ^ len(text)


def _seed_number(seed: Any, version: int) -> int:
    if isinstance(seed, int):
        return abs(kernel.int_exact(seed))
    if version == 1 and isinstance(seed, (str, bytes)):
        return _old_text_seed(seed if isinstance(seed, str) else seed.decode("latin-1"))
    if version == 2 and isinstance(seed, (str, bytes, bytearray)):
        from _digests import ALGORITHMS

        data = seed.encode() if isinstance(seed, str) else bytes(seed)
        return int.from_bytes(data + ALGORITHMS["sha512"].digest(data))
    if not isinstance(seed, (float, str, bytes, bytearray)):
        raise TypeError("The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
    return hash(seed) % 2**64


def _range_argument(value: Any, role: str) -> int:
    if has_special(value, "__index__"):
        return to_index(value)
    if int(value) != value:
        raise ValueError(f"non-integer {role} for randrange()")
    return int(value)


def _running_totals(weights: Iterable[Any]) -> list[Any]:
    totals: list[Any] = []
    for weight in weights:
        totals.append(totals[-1] + weight if totals else weight)
    return totals


def _first_above(totals: Sequence[Any], target: float) -> int:
    """The index of the first running total above a target, or else the last."""
    low, high = 0, len(totals) - 1
    while low < high:
        middle = (low + high) // 2
        if target < totals[middle]:
            high = middle
        else:
            low = middle + 1
    return low


def _is_sequence(value: object) -> bool:
    if isinstance(value, (list, tuple, range, str)):
        return True
    from collections.abc import Sequence

    return isinstance(value, Sequence)


def _bit_count(k: Any) -> int:
    k = to_index(k)
    if k < 0:
        raise ValueError("number of bits must be non-negative")
    return k


class Random:
    """A generator with a state of its own. A subclass may replace `random`, and `getrandbits` too."""

    VERSION = 3
    _state: bytearray
    gauss_next: float | None

    def __new__(cls, *args: Any, **keywords: Any) -> Any:
        generator = object.__new__(cls)
        generator._state = _unpredictable_state()
        generator.gauss_next = None
        return generator

    def __init__(self, x: Any = None) -> None:
        self.seed(x)

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        for base in cls.__mro__:
            own = vars(base)
            if "_randbelow" in own:
                return
            if "getrandbits" in own or "random" in own:
                cls._randbelow = Random._below_from_bits if "getrandbits" in own else Random._below_from_floats
                return

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (), self.getstate()

    def __getstate__(self) -> Any:
        return self.getstate()

    def __setstate__(self, state: Any) -> None:
        self.setstate(state)

    def seed(self, a: Any = None, version: int = 2) -> None:
        """Start the sequence that belongs to a number or a text, or an unpredictable one for None."""
        self._state = _unpredictable_state() if a is None else _seeded_state(_seed_number(a, version))
        self.gauss_next = None

    def getstate(self) -> tuple[Any, ...]:
        return self.VERSION, tuple(_unpack_words(bytes(self._state))), self.gauss_next

    def setstate(self, state: tuple[Any, ...]) -> None:
        if state[0] not in (2, 3):
            raise ValueError(f"state with version {state[0]} passed to Random.setstate() of version {self.VERSION}")
        _, words, gauss_next = state
        if not isinstance(words, tuple):
            raise TypeError("state vector must be a tuple")
        if len(words) != _WORDS + 1:
            raise ValueError("state vector is the wrong size")
        if not 0 <= words[-1] <= _WORDS:
            raise ValueError("invalid state")
        self._state, self.gauss_next = _pack_words(words), gauss_next

    def random(self) -> float:
        """A float from 0 up to but not including 1."""
        return kernel.twister_float(self._state)

    def getrandbits(self, k: int, /) -> int:
        if type(k) is int and 0 < k <= 32:
            return kernel.twister_bits(self._state, k)
        k = _bit_count(k)
        if k <= _FEW_BITS:
            number = 0
            for shift in range(0, k, 32):
                number |= kernel.twister_bits(self._state, min(k - shift, 32)) << shift
            return number
        words = bytearray((k + 31) // 32 * 4)
        for start in range(0, len(words), 4):
            word = kernel.twister_bits(self._state, min(k - 8 * start, 32))
            kernel.bytearray_splice(words, start, start + 4, kernel.int_to_bytes(word, 4, True))
        return kernel.int_from_bytes(bytes(words), True)

    def randbytes(self, n: int) -> bytes:
        return self.getrandbits(8 * n).to_bytes(n, "little")

    def _below_from_bits(self, n: int) -> int:
        bits = kernel.int_bit_length(n)
        while True:
            drawn = self.getrandbits(bits)
            if drawn < n:
                return drawn

    def _below_from_floats(self, n: int) -> int:
        if n >= 2**53:
            return int(self.random() * n)
        while True:
            drawn = int(self.random() * 2**53)
            if drawn < 2**53 - 2**53 % n:
                return drawn % n

    def _randbelow(self, n: int) -> int:
        """An int in `range(n)`. A subclass with its own source gets one of the two methods above instead."""
        bits = kernel.int_bit_length(n)
        if bits > 32:
            return self._below_from_bits(n)
        while True:
            drawn = kernel.twister_bits(self._state, bits)
            if drawn < n:
                return drawn

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        """An item of `range(start, stop, step)`."""
        if type(start) is not int:
            start = _range_argument(start, "arg 1")
        if stop is None:
            if step != 1:
                raise TypeError("Missing a non-None stop argument")
            if start <= 0:
                raise ValueError("empty range for randrange()")
            return self._randbelow(start)
        if type(stop) is not int or type(step) is not int:
            stop, step = _range_argument(stop, "stop"), _range_argument(step, "step")
        if step == 0:
            raise ValueError("zero step for randrange()")
        count = -((start - stop) // step)
        if count <= 0:
            raise ValueError("empty range for randrange()" + (f" ({start}, {stop}, {count})" if step == 1 else ""))
        return start + step * self._randbelow(count)

    def randint(self, a: int, b: int) -> int:
        """An int from `a` to `b`, both included."""
        return self.randrange(a, b + 1)

    def choice(self, seq: Sequence[Any]) -> Any:
        if len(seq) == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._randbelow(len(seq))]

    def shuffle(self, x: MutableSequence[Any]) -> None:
        for last in range(len(x) - 1, 0, -1):
            other = self._randbelow(last + 1)
            x[last], x[other] = x[other], x[last]

    def sample(self, population: Sequence[Any], k: int, *, counts: Iterable[int] | None = None) -> list[Any]:
        """`k` items from different positions; `counts` says how often each item is present."""
        if not _is_sequence(population):
            raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        if counts is None:
            return [population[position] for position in self._distinct_below(len(population), k)]
        totals = _running_totals(counts)
        if len(totals) != len(population):
            raise ValueError("The number of counts does not match the population")
        if not isinstance(totals[-1], int):
            raise TypeError("Counts must be integers")
        if totals[-1] <= 0:
            raise ValueError("Total of counts must be greater than zero")
        return [population[_first_above(totals, position)] for position in self._distinct_below(totals[-1], k)]

    def _distinct_below(self, n: int, k: int) -> list[int]:
        if not 0 <= k <= n:
            raise ValueError("Sample larger than population or is negative")
        # The choice between a shrinking pool and drawing again on a repeat is part of the sequence.
        if n <= 21 + (4 ** (((3 * k - 1).bit_length() + 1) // 2) if k > 5 else 0):
            pool = list(range(n))
            for last in range(n - 1, n - 1 - to_index(k), -1):
                other = self._randbelow(last + 1)
                pool[last], pool[other] = pool[other], pool[last]
            return pool[n - k :][::-1]
        drawn: dict[int, None] = {}
        while len(drawn) < to_index(k):
            drawn[self._randbelow(n)] = None
        return list(drawn)

    def choices(
        self, population: Sequence[Any], weights: Any = None, *, cum_weights: Sequence[Any] | None = None, k: int = 1
    ) -> list[Any]:
        """`k` items, each chosen afresh in proportion to its weight."""
        count = len(population)
        if weights is None and cum_weights is None:
            return [population[int(self.random() * count)] for _ in range(k)]
        if weights is not None and cum_weights is not None:
            raise TypeError("Cannot specify both weights and cumulative weights")
        if isinstance(weights, int):
            raise TypeError(f"The number of choices must be a keyword argument: k={weights}")
        totals = kernel.cast("Any", cum_weights) if weights is None else _running_totals(weights)
        if len(totals) != count:
            raise ValueError("The number of weights does not match the population")
        total = totals[-1] + 0.0
        if total <= 0:
            raise ValueError("Total of weights must be greater than zero")
        if not isfinite(total):
            raise ValueError("Total of weights must be finite")
        return [population[_first_above(totals, self.random() * total)] for _ in range(k)]

    def uniform(self, a: float, b: float) -> float:
        return a + (b - a) * self.random()

    def triangular(self, low: float = 0.0, high: float = 1.0, mode: float | None = None) -> float:
        drawn = self.random()
        if mode is not None and low == high:
            return low
        peak = 0.5 if mode is None else (mode - low) / (high - low)
        if drawn > peak:
            return high + (low - high) * sqrt((1 - drawn) * (1 - peak))
        return low + (high - low) * sqrt(drawn * peak)

    def normalvariate(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        """The normal distribution, by Kinderman and Monahan's ratio of uniforms."""
        width = 4 * exp(-0.5) / sqrt(2)
        while True:
            across, height = self.random() - 0.5, 1 - self.random()
            deviation = width * across / height
            if deviation * deviation / 4 <= -log(height):
                return mu + deviation * sigma

    def gauss(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        """The normal distribution, by the Box-Muller transform, which gives two values at a time."""
        deviation, self.gauss_next = self.gauss_next, None
        if deviation is None:
            angle = self.random() * tau
            radius = sqrt(-2 * log(1 - self.random()))
            deviation, self.gauss_next = cos(angle) * radius, sin(angle) * radius
        return mu + deviation * sigma

    def lognormvariate(self, mu: float, sigma: float) -> float:
        return exp(self.normalvariate(mu, sigma))

    def expovariate(self, lambd: float) -> float:
        return -log(1 - self.random()) / lambd

    def paretovariate(self, alpha: float) -> float:
        return (1 - self.random()) ** (-1 / alpha)

    def weibullvariate(self, alpha: float, beta: float) -> float:
        return alpha * (-log(1 - self.random())) ** (1 / beta)

    def vonmisesvariate(self, mu: float, kappa: float) -> float:
        """An angle around `mu`, by Best and Fisher's rejection method."""
        if kappa <= 1e-6:
            return tau * self.random()
        spread = 0.5 / kappa
        ratio = spread + sqrt(1 + spread * spread)
        while True:
            cosine = cos(pi * self.random())
            gap = cosine / (ratio + cosine)
            drawn = self.random()
            if drawn < 1 - gap * gap or drawn <= (1 - gap) * exp(gap):
                break
        angle = acos((1 / ratio + cosine) / (1 + 1 / ratio * cosine))
        return (mu + angle if self.random() > 0.5 else mu - angle) % tau

    def gammavariate(self, alpha: float, beta: float) -> float:
        if alpha <= 0 or beta <= 0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        if alpha == 1:
            return -log(1 - self.random()) * beta
        return (self._gamma_above_one(alpha) if alpha > 1 else self._gamma_below_one(alpha)) * beta

    def _gamma_above_one(self, alpha: float) -> float:
        """Cheng's rejection method."""
        spread = sqrt(2 * alpha - 1)
        while True:
            first = self.random()
            if 1e-7 < first < 0.9999999:
                product = first * first * (1 - self.random())
                logistic = log(first / (1 - first)) / spread
                value = alpha * exp(logistic)
                bound = alpha - log(4) + (alpha + spread) * logistic - value
                if bound + (1 + log(4.5)) >= 4.5 * product or bound >= log(product):
                    return value

    def _gamma_below_one(self, alpha: float) -> float:
        """Ahrens and Dieter's rejection method."""
        limit = (e + alpha) / e
        while True:
            position = limit * self.random()
            value = position ** (1 / alpha) if position <= 1 else -log((limit - position) / alpha)
            if self.random() <= (exp(-value) if position <= 1 else value ** (alpha - 1)):
                return value

    def betavariate(self, alpha: float, beta: float) -> float:
        first = self.gammavariate(alpha, 1.0)
        return first / (first + self.gammavariate(beta, 1.0)) if first else 0.0


class SystemRandom(Random):
    """A generator that draws from the operating system, and so has no seed and no state."""

    def random(self) -> float:
        return self.getrandbits(53) / 2**53

    def getrandbits(self, k: int, /) -> int:
        k = _bit_count(k)
        return int.from_bytes(kernel.host_entropy((k + 7) // 8)) >> -k % 8

    def seed(self, a: Any = None, version: int = 2) -> None:
        pass

    def getstate(self) -> tuple[Any, ...]:
        raise NotImplementedError("System entropy source does not have state.")

    def setstate(self, state: tuple[Any, ...]) -> None:
        self.getstate()


_shared = Random()
betavariate = _shared.betavariate
choice = _shared.choice
choices = _shared.choices
expovariate = _shared.expovariate
gammavariate = _shared.gammavariate
gauss = _shared.gauss
getrandbits = _shared.getrandbits
getstate = _shared.getstate
lognormvariate = _shared.lognormvariate
normalvariate = _shared.normalvariate
paretovariate = _shared.paretovariate
randbytes = _shared.randbytes
randint = _shared.randint
random = _shared.random
randrange = _shared.randrange
sample = _shared.sample
seed = _shared.seed
setstate = _shared.setstate
shuffle = _shared.shuffle
triangular = _shared.triangular
uniform = _shared.uniform
vonmisesvariate = _shared.vonmisesvariate
weibullvariate = _shared.weibullvariate
