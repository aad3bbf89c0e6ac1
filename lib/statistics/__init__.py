"""Averages, measures of spread, and relations between two variables."""

from __future__ import annotations

from collections import Counter, namedtuple
from math import exp, fsum, log, sqrt
from typing import TYPE_CHECKING

from ._exact import StatisticsError, convert, exact_sum, result_type, rounded_root
from ._normal import NormalDist

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

__all__ = [
    "NormalDist", "StatisticsError", "correlation", "covariance", "fmean", "geometric_mean", "harmonic_mean",
    "linear_regression", "mean", "median", "median_grouped", "median_high", "median_low", "mode", "multimode",
    "pstdev", "pvariance", "quantiles", "stdev", "variance",
]  # fmt: skip

LinearRegression = namedtuple("LinearRegression", "slope intercept", module="statistics")


def _at_least(count: int, data: Iterable[Any], statistic: str) -> list[Any]:
    values = list(data)
    if len(values) < count:
        raise StatisticsError(f"{statistic} requires at least {'one data point' if count == 1 else 'two data points'}")
    return values


def mean(data: Iterable[Any]) -> Any:
    """Returns the arithmetic mean, computed exactly and given the data's type."""
    values = _at_least(1, data, "mean")
    return convert(exact_sum(values) / len(values), result_type(values))


def fmean(data: Iterable[Any], weights: Iterable[Any] | None = None) -> float:
    """Returns the arithmetic mean as a float."""
    if weights is None:
        values = _at_least(1, data, "fmean")
        return fsum(values) / len(values)
    values, weights = list(data), list(weights)
    if len(values) != len(weights):
        raise StatisticsError("data and weights must be the same length")
    if not fsum(weights):
        raise StatisticsError("sum of weights must be non-zero")
    return _dot(values, weights) / fsum(weights)


def geometric_mean(data: Iterable[Any]) -> float:
    values = list(data)
    if not values or any(value <= 0 for value in values):
        raise StatisticsError("geometric mean requires a non-empty dataset containing positive numbers")
    return exp(fmean(map(log, values)))


def harmonic_mean(data: Iterable[Any], weights: Iterable[Any] | None = None) -> Any:
    values = _at_least(1, data, "harmonic_mean")
    shares = [1] * len(values) if weights is None else list(weights)
    if len(shares) != len(values):
        raise StatisticsError("Number of weights does not match data size")
    if any(number < 0 for number in values + shares):
        raise StatisticsError("harmonic mean does not support negative values")
    if len(values) == 1 and weights is None:
        return values[0]
    if any(share and not value for value, share in zip(values, shares, strict=True)):
        return 0
    terms = [share / value if share else 0 for value, share in zip(values, shares, strict=True)]
    total = exact_sum(terms)
    if total <= 0:
        raise StatisticsError("Weighted sum must be positive")
    return convert(exact_sum(shares) / total, result_type(terms))


def _ranked(data: Iterable[Any]) -> list[Any]:
    values = sorted(data)
    if not values:
        raise StatisticsError("no median for empty data")
    return values


def median(data: Iterable[Any]) -> Any:
    """Returns the middle value, or the mean of the middle two."""
    values = _ranked(data)
    middle = len(values) // 2
    return values[middle] if len(values) % 2 else (values[middle - 1] + values[middle]) / 2


def median_low(data: Iterable[Any]) -> Any:
    values = _ranked(data)
    return values[(len(values) - 1) // 2]


def median_high(data: Iterable[Any]) -> Any:
    values = _ranked(data)
    return values[len(values) // 2]


def median_grouped(data: Iterable[Any], interval: float = 1.0) -> float:
    """Estimates the median of data that was rounded to the middles of intervals."""
    values = _ranked(data)
    middle = values[len(values) // 2]
    lower_edge = float(middle) - float(interval) / 2.0
    return lower_edge + float(interval) * (len(values) / 2 - values.index(middle)) / values.count(middle)


def mode(data: Iterable[Any]) -> Any:
    """Returns the first of the most common values."""
    modes = multimode(data)
    if not modes:
        raise StatisticsError("no mode for empty data")
    return modes[0]


def multimode(data: Iterable[Any]) -> list[Any]:
    counts = Counter(iter(data))
    highest = max(counts.values(), default=0)
    return [value for value, count in counts.items() if count == highest]


def quantiles(data: Iterable[Any], *, n: int = 4, method: str = "exclusive") -> list[Any]:
    """Returns the n - 1 points that cut the data into equally likely intervals."""
    if n < 1:
        raise StatisticsError("n must be at least 1")
    values = sorted(data)
    if len(values) < 2:
        raise StatisticsError("must have at least two data points")
    if method not in ("exclusive", "inclusive"):
        raise ValueError(f"Unknown method: {method!r}")
    cuts: list[Any] = []
    for cut in range(1, n):
        # The cut's index into the values, times n.
        place = cut * (len(values) - 1) if method == "inclusive" else cut * (len(values) + 1) - n
        below = min(max(place // n, 0), len(values) - 2)
        beyond = place - below * n
        cuts.append((values[below] * (n - beyond) + values[below + 1] * beyond) / n)
    return cuts


def _squared_deviations(values: list[Any], centre: Any) -> Any:
    if centre is not None:
        return exact_sum([(value - centre) * (value - centre) for value in values])
    total = exact_sum(values)
    return total if isinstance(total, float) else exact_sum(values, 2) - total * total / len(values)


def _spread_type(values: list[Any], centre: Any) -> type:
    return result_type(values if centre is None else [*values, centre])


def variance(data: Iterable[Any], xbar: Any = None) -> Any:
    """Returns the variance of a sample."""
    values = _at_least(2, data, "variance")
    return convert(_squared_deviations(values, xbar) / (len(values) - 1), _spread_type(values, xbar))


def pvariance(data: Iterable[Any], mu: Any = None) -> Any:
    """Returns the variance of a whole population."""
    values = _at_least(1, data, "pvariance")
    return convert(_squared_deviations(values, mu) / len(values), _spread_type(values, mu))


def stdev(data: Iterable[Any], xbar: Any = None) -> Any:
    """Returns the standard deviation of a sample."""
    values = _at_least(2, data, "stdev")
    return rounded_root(_squared_deviations(values, xbar) / (len(values) - 1), _spread_type(values, xbar))


def pstdev(data: Iterable[Any], mu: Any = None) -> Any:
    """Returns the standard deviation of a whole population."""
    values = _at_least(1, data, "pstdev")
    return rounded_root(_squared_deviations(values, mu) / len(values), _spread_type(values, mu))


def _dot(left: Sequence[Any], right: Sequence[Any]) -> float:
    return fsum([a * b for a, b in zip(left, right, strict=True)])


def _centred(x: Sequence[Any], y: Sequence[Any], statistic: str) -> tuple[list[float], list[float]]:
    if len(x) != len(y):
        raise StatisticsError(f"{statistic} requires that both inputs have same number of data points")
    x_mean, y_mean = fmean(_at_least(2, x, statistic)), fmean(y)
    return [value - x_mean for value in x], [value - y_mean for value in y]


def covariance(x: Sequence[Any], y: Sequence[Any], /) -> float:
    return _dot(*_centred(x, y, "covariance")) / (len(x) - 1)


def correlation(x: Sequence[Any], y: Sequence[Any], /) -> float:
    """Returns Pearson's coefficient."""
    x, y = _centred(x, y, "correlation")
    scale = sqrt(_dot(x, x) * _dot(y, y))
    if not scale:
        raise StatisticsError("at least one of the inputs is constant")
    return _dot(x, y) / scale


def linear_regression(x: Sequence[Any], y: Sequence[Any], /, *, proportional: bool = False) -> Any:
    """Fits a line by least squares, through the origin if `proportional`."""
    centred = _centred(x, y, "linear regression")
    run, rise = (x, y) if proportional else centred
    if not _dot(run, run):
        raise StatisticsError("x is constant")
    slope = _dot(run, rise) / _dot(run, run)
    return LinearRegression(slope, 0.0 if proportional else fmean(y) - slope * fmean(x))
