"""Floats to text and back: the shortest form, correct rounding, and the hexadecimal form."""
samples = [0.0, -0.0, 1.0, 0.1, 1 / 3, 100.0, 1e15, 1e16, 1e-4, 1e-5, 123456789.125, 2.0**-44, 5e-324, 1e23, 2.0**1023]
for value in samples:
    print(value, value.hex(), float.fromhex(value.hex()) == value == float(repr(value)), hash(value))
print(0.1 + 0.2, float("inf"), -float("inf"), float("nan"), 1.7976931348623157e308)

for value in 0.5, 1.5, 2.5, 0.125, 0.375, 2.675, 1.005, 9.995, 999999.5, 1e21, 1e-7:
    print("%.0f %.2f %.0e %.2e %g %#.3g" % ((value,) * 6), round(value), round(value, 2), round(value, -1))
print("%.30f" % 0.1, "%.25e" % 0.1, "%f" % 1e25, len("%.1500f" % 5e-324), len("%.1500e" % 0.1))
print(round(-0.4, 0), round(25.0, -1), round(25.000001, -1), round(1e300, 400), round(123.0, -400), round(1e22))

for text in " 1.5 ", "1_000.0_1", "-.5e+2", "5.", "+Infinity", "-nan", "1e400", "1e-400", "١٢.٥", b"2.5":
    print(float(text))
for text in "", ".", "1e", "1__0", "_1", "1_.0", "0x10", "1 2", "infinit":
    try:
        float(text)
    except ValueError as error:
        print(error)

print(int("  -12_3\n"), int("0x_ff", 16), int("0b101", 0), int("0b1", 16), int("zz", 36), int("000", 0), int(b"+7"))
print(int("z" * 30, 36), int("١٢٣"), int(-2.9), int(1e30))
for text, base in ("", 10), ("1.0", 10), ("012", 0), ("0x", 16), ("1__2", 10), ("- 1", 10), ("8", 8), ("9" * 4301, 10):
    try:
        int(text, base)
    except ValueError as error:
        print(error)
try:
    str(10**4300)
except ValueError as error:
    print(error)

print(7.5 // 2, -7.5 // 2, 7.5 % -2, -0.0 % 3, 1 // 0.1, divmod(-1e-20, 1.0), 5 % float("inf"), -5 % float("inf"))
print(10.0**15, 10**-5, 2**0.5, 8 ** (1 / 3), 1.05**30, (-2.0) ** 3, 0.0**0, 1 ** float("nan"), 2.0**-1074)
print((0.75).as_integer_ratio(), (1e20).as_integer_ratio(), (0.0).as_integer_ratio(), (2.0).is_integer())
