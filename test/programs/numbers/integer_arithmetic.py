"""Every operator on ints, across the sizes at which their representation changes."""
import operator


def checksum(values):
    total = 0
    for value in values:
        for character in repr(value):
            total = (total * 31 + ord(character)) % 1_000_000_007
    return total


sizes = [0, 1, 7, 2**31 - 1, 2**32, 2**53 - 1, 2**53, 2**62 - 1, 2**62, 2**64 - 1, 3**70]
edges = sizes + [-size for size in sizes[1:]]
for name in "add sub mul and_ or_ xor lt le eq".split():
    apply = getattr(operator, name)
    print(name, checksum(apply(left, right) for left in edges for right in edges))
for apply in operator.floordiv, operator.mod, operator.truediv, divmod:
    print(apply.__name__, checksum(apply(left, right) for left in edges for right in edges if right))
for apply in operator.lshift, operator.rshift, operator.pow:
    print(apply.__name__, checksum(apply(left, count) for left in edges for count in (0, 1, 2, 31, 32, 53, 64)))
for apply in operator.neg, operator.invert, abs, hash, float, hex, int.bit_length, int.bit_count:
    print(apply.__name__, checksum(apply(value) for value in edges))

print(0 * -5, -7 % 7, 0 // -3, float(0 * -5), 0 / -5, -(2**53 - 1) & -2, -1 >> 10**30, 0 << 10**30)
print(True + True, True & False, True | 2, -True, ~False, True / 2, True**True, divmod(True, True))
print(2**-2, (-2) ** -3, 0**0, 1 ** 10**30, (-1) ** (10**30 + 1))
print(pow(3, 10**20, 10**9 + 7), pow(-3, 77, 2**61 - 1), pow(2, 2**200, 3**99), pow(3, -1, 7), pow(3, 5, -7), pow(5, 0, 1))
print(10**400 / 10**399, 1 / 10**320, (2**53 + 1) / 1, (2**54 + 2) / 2, (2**54 + 6) / 2, 3 / 2**1075)
print(2**53 + 1 > 2.0**53, 2**53 + 1 == 2.0**53, 10**400 < float("inf"), 10**400 >= float("nan"), 10**22 == 1e22)
print([round(value, -1) for value in (5, 15, 25, 26, -15, -25)], round(7, 2), round(10**30 + 5 * 10**9, -10))

# Long enough for multiplication and decimal conversion to split their operands.
large, medium = 7**4000, 3**2500 - 1
product = large * medium
print(product % 1_000_003, product // medium == large, divmod(product + 5, large) == (medium, 5))
print(len(str(large)), int(str(large)) == large, int(hex(large), 16) == large, str(10**1000 - 1) == "9" * 1000)
print(divmod(0x7FFFFFFF800000000000000000000000, 0x800000000000000000000001))

state = 2166136261
for byte in b"the 32-bit hashing idiom" * 20:
    state = ((state ^ byte) * 16777619) & 0xFFFFFFFF
    state = (state << 13 | state >> 19) & 0xFFFFFFFF
print(state, state * 6364136223846793005 % 2**64, state * state % 998244353)

print((1024).to_bytes(2), (-2).to_bytes(3, "little", signed=True), (2**70).to_bytes(10, "big"), (0).to_bytes(0))
print(int.from_bytes(b"\xff\x00", signed=True), int.from_bytes([1, 2], "little"), int.from_bytes(b"\xff" * 9))

# Short quotients of long numbers, on either side of an exact multiple.
for bits in (2100, 5000, 2300):
    divisor = (1 << bits) // 7
    print([(divisor * times + nudge) // divisor for times in (0, 1, 9, 10**15, 10**30) for nudge in (-1, 0, 1, divisor // 3)])
