"""Big products and quotients around the sizes of a machine word, where the estimates of long division go wrong."""

state = 1


def pattern(words):
    """A number whose 32-bit words are mostly all zeros, all ones or nearly so."""
    global state
    number = 0
    for _ in range(words):
        state = (state * 1103515245 + 12345) % 2**31
        choices = (0, 1, 2**31, 2**31 - 1, 2**32 - 1, 2**32 - 1, 2**32 - 2, state)
        number = number << 32 | choices[state >> 8 & 7]
    return number


digest = wrong = 0
for turn in range(30000):
    divisor = pattern(1 + turn % 9) or 1
    dividend = pattern(1 + turn % 17) if turn % 3 else divisor * pattern(1 + turn % 7) + divisor - 1
    quotient, remainder = divmod(dividend, divisor)
    wrong += quotient * divisor + remainder != dividend or not 0 <= remainder < divisor
    digest = (digest * 31 + quotient - remainder + (dividend - divisor >> turn % 70)) % (2**89 - 1)
print(wrong, digest)
print([pattern(size) * pattern(size + 37) % (10**18 + 9) for size in (63, 64, 65, 129, 400)])
