import decimal
import math
import operator
import random
import statistics
from decimal import ROUND_HALF_UP, Context, Decimal, getcontext, localcontext
from fractions import Fraction


def shown(action, *operands):
    try:
        return str(action(*operands))
    except (ArithmeticError, TypeError, ValueError) as error:
        return f"{type(error).__name__}: {error}"


print(getcontext())
print([Decimal(value) for value in ("1.10", " -0.0 ", "1_000e-2", "12E3", "1e-7", "inf", 7, 0.1, -0.0, (1, (3, 1), -1))])
print(shown(Decimal, "one"), shown(Decimal, None), shown(operator.add, Decimal(1), 0.5))
price = Decimal("19.99") * 3 * Decimal("1.0825")
print(price, price.quantize(Decimal("0.01"), ROUND_HALF_UP), round(price, 1), round(price), math.ceil(price), int(-price))
print(price.as_tuple(), price.as_integer_ratio(), price.adjusted(), float(price), Decimal("1200").normalize())
print(Decimal("0.5") == 0.5 == Fraction(1, 2) == Decimal("0.50"), hash(Decimal("2.5")) == hash(2.5), Decimal(1) < 1.1)
print(Fraction(Decimal("1.25")), statistics.mean([Decimal("0.5"), Decimal("0.75")]), Decimal("12345e4").to_eng_string())
for spec in ("", ".2f", ",.1f", "+012,.2f", ">10", "e", ".2E", ".3g", ".1%", "f"):
    print([format(Decimal(text), spec) for text in ("1234.565", "-0.000000012", "5E+3", "0", "9.995")])
for rounding in sorted(name for name in dir(decimal) if name.startswith("ROUND_")):
    print(rounding, *[Decimal(text).quantize(1, rounding) for text in ("2.5", "-2.5", "3.5", "0.2", "-5.7")])

edges = [Decimal(text) for text in ("0", "-7", "2.50", "-Infinity", "NaN")]
operations = operator.add, operator.mul, operator.truediv, operator.floordiv, operator.mod, operator.pow, operator.lt
for left in edges:
    for right in edges:
        print(*[shown(operation, left, right).partition(":")[0] for operation in operations])
print(shown(operator.truediv, edges[1], 0), shown(operator.truediv, edges[0], 0), shown(pow, Decimal(10), 10**7))

random.seed(3)
for precision in (1, 5, 28, 60):
    with localcontext(prec=precision):
        for _ in range(4):
            left, right = [Decimal(random.randrange(1, 10**6)).scaleb(-random.randrange(4, 8)) for _ in range(2)]
            print(left - right, left / right, left**right, left**-3, left.sqrt(), right.exp(), left.ln(), left.log10())
print(Decimal("1.44").sqrt(), Decimal(100).log10(), Decimal(4) ** Decimal("0.5"), Decimal("1.0001") ** 100000)

strict = Context(prec=3, traps=[decimal.Inexact])
print(strict.divide(1, 4), shown(strict.divide, 1, 3), strict.flags[decimal.Rounded], getcontext().prec)
print(Context(traps=[]).divide(1, 0), Context(prec=4).create_decimal("3.14159"))
