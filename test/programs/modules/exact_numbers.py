"""fractions and statistics."""

import math
import statistics
from decimal import Decimal
from fractions import Fraction


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


third = Fraction(1, 3)
print([Fraction(6, -4), Fraction(), Fraction(0.75), Fraction(" -3/9 "), Fraction("1.2_5e-1"), Fraction(third, 2)])
print(third + Fraction(1, 6), 1 - third, third * 6, 2 / third, third + 0.5, third * 3j, 7 // third, Fraction(7, 2) % third)
print(third**2, third**-2, Fraction(4) ** Fraction(1, 2), 2 ** Fraction(-1), -third, abs(-third), divmod(1, third))
print(third < 0.34, third >= Fraction(2, 6), Fraction(1, 2) == 0.5, third < math.inf, Fraction(2) == 2, bool(Fraction()))
print(hash(Fraction(-1, 2)) == hash(-0.5), {2: "two"}[Fraction(4, 2)], float(third), int(Fraction(-7, 2)))
print([round(Fraction(n, 2)) for n in range(-3, 6, 2)], round(third, 2), math.floor(-third), math.ceil(third))
print([str(Fraction(math.pi).limit_denominator(limit)) for limit in (1, 10, 100, 1000)], f"{third}")
print(sum(Fraction(1, n) for n in range(1, 50)))
for arguments in ((1, 0), ("1/x",), ("",), (1.5, 2), (None,), (math.nan,)):
    fails(Fraction, *arguments)
fails(lambda: third / 0)
fails(lambda: third + "1")

names = "mean fmean median median_low median_high median_grouped mode multimode variance pvariance stdev pstdev harmonic_mean"
for data in ([2, 4, 4, 4, 5, 5, 7, 9], [0.1, 0.2, 0.7, 1e9], [third, Fraction(1, 2), 2], [3], []):
    for name in names.split():
        print(name, end=" ")
        fails(lambda: repr(getattr(statistics, name)(data)))
x, y = [1, 2, 3, 4, 6], [2.0, 4.5, 5.5, 9.0, 11.5]
print(statistics.quantiles(x), statistics.quantiles(y, n=3, method="inclusive"), round(statistics.geometric_mean(x), 12))
print(statistics.covariance(x, y), statistics.correlation(x, y), statistics.linear_regression(x, y), statistics.fmean(x, y))
fails(statistics.mean, ["a"])
normal = statistics.NormalDist(100, 15)
print(normal * 2 + 1, normal.zscore(130), statistics.NormalDist.from_samples(x))
measures = [normal.pdf(90), normal.cdf(115), normal.overlap(normal * 1.1), *map(normal.inv_cdf, (1e-20, 0.3, 0.5, 0.975))]
print([round(measure, 9) for measure in measures])
for texts in ("1.5 2.5 4", "1 2", "1 1"):
    amounts = [Decimal(text) for text in texts.split()]
    print(repr(statistics.stdev(amounts)), repr(statistics.pstdev(amounts)))
