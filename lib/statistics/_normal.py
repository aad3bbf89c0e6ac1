"""The normal distribution."""

from __future__ import annotations

from math import erf, erfc, exp, hypot, log, sqrt, tau
from typing import TYPE_CHECKING

from ._exact import StatisticsError

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, Self

_REFINEMENTS = 8


def _standard_quantile(p: float) -> float:
    """Inverts the standard distribution function by Halley's method, from a bound that holds in the tails."""
    if p > 0.5:
        return -_standard_quantile(1.0 - p)
    central = p > 0.25
    x = 0.0 if central else -sqrt(-2.0 * log(p) - log(-2.0 * log(p)) - 1.0)
    for _ in range(_REFINEMENTS):
        excess = 0.5 * erf(x / sqrt(2.0)) - (p - 0.5) if central else 0.5 * erfc(-x / sqrt(2.0)) - p
        step = excess * sqrt(tau) / exp(-0.5 * x * x)
        x -= step / (1.0 + 0.5 * x * step)
    return x


class NormalDist:
    """A normal distribution with mean `mu` and standard deviation `sigma`."""

    __module__ = "statistics"
    __slots__ = ("_mu", "_sigma")

    def __init__(self, mu: float = 0.0, sigma: float = 1.0) -> None:
        if sigma < 0.0:
            raise StatisticsError("sigma must be non-negative")
        self._mu = float(mu)
        self._sigma = float(sigma)

    @classmethod
    def from_samples(cls, data: Iterable[Any]) -> Self:
        from . import mean, stdev

        values = list(data)
        spread = stdev(values)
        return cls(mean(values), spread)

    @property
    def mean(self) -> float:
        return self._mu

    median = mode = mean

    @property
    def stdev(self) -> float:
        return self._sigma

    @property
    def variance(self) -> float:
        return self._sigma * self._sigma

    def _require_spread(self, method: str) -> None:
        if not self._sigma:
            raise StatisticsError(f"{method}() not defined when sigma is zero")

    def samples(self, n: int, *, seed: Any = None) -> list[float]:
        import random

        gauss = random.gauss if seed is None else random.Random(seed).gauss
        return [gauss(self._mu, self._sigma) for _ in range(n)]

    def pdf(self, x: float) -> float:
        self._require_spread("pdf")
        distance = x - self._mu
        return exp(distance * distance / (-2.0 * self.variance)) / sqrt(tau * self.variance)

    def cdf(self, x: float) -> float:
        self._require_spread("cdf")
        return 0.5 * (1.0 + erf((x - self._mu) / (self._sigma * sqrt(2.0))))

    def inv_cdf(self, p: float) -> float:
        if not 0.0 < p < 1.0:
            raise StatisticsError("p must be in the range 0.0 < p < 1.0")
        return self._mu + _standard_quantile(p) * self._sigma

    def quantiles(self, n: int = 4) -> list[float]:
        return [self.inv_cdf(index / n) for index in range(1, n)]

    def zscore(self, x: float) -> float:
        self._require_spread("zscore")
        return (x - self._mu) / self._sigma

    def overlap(self, other: object) -> float:
        """Returns the area that lies under both density curves."""
        if not isinstance(other, NormalDist):
            raise TypeError("Expected another NormalDist instance")
        narrow, wide = sorted((self, other), key=lambda each: (each._sigma, each._mu))
        narrow._require_spread("overlap")
        gap = abs(wide._mu - narrow._mu)
        excess = wide.variance - narrow.variance
        if not excess:
            return 1.0 - erf(gap / (2.0 * narrow._sigma * sqrt(2.0)))
        # The curves cross at the two roots of a quadratic.
        centre = narrow._mu * wide.variance - wide._mu * narrow.variance
        reach = narrow._sigma * wide._sigma * sqrt(gap * gap + excess * log(wide.variance / narrow.variance))
        crossings = ((centre + reach) / excess, (centre - reach) / excess)
        return 1.0 - sum([abs(wide.cdf(x) - narrow.cdf(x)) for x in crossings])

    def __add__(self, other: Any) -> NormalDist:
        if isinstance(other, NormalDist):
            return NormalDist(self._mu + other._mu, hypot(self._sigma, other._sigma))
        return NormalDist(self._mu + other, self._sigma)

    def __sub__(self, other: Any) -> NormalDist:
        return self + -other

    def __rsub__(self, other: Any) -> NormalDist:
        return -(self - other)

    def __mul__(self, factor: float) -> NormalDist:
        return NormalDist(self._mu * factor, self._sigma * abs(factor))

    def __truediv__(self, divisor: float) -> NormalDist:
        return NormalDist(self._mu / divisor, self._sigma / abs(divisor))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pos__(self) -> NormalDist:
        return NormalDist(self._mu, self._sigma)

    def __neg__(self) -> NormalDist:
        return NormalDist(-self._mu, self._sigma)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, NormalDist):
            return NotImplemented
        return self._mu == other._mu and self._sigma == other._sigma

    def __hash__(self) -> int:
        return hash((self._mu, self._sigma))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(mu={self._mu!r}, sigma={self._sigma!r})"
