"""Big integers: digits of pi, Fibonacci numbers, and a primality test."""


def pi_digits(count):
    numerator, offset, denominator, term = 1, 0, 1, 0
    digits = []
    while len(digits) < count:
        term += 1
        odd = 2 * term + 1
        numerator, offset, denominator = numerator * term, (offset + 2 * numerator) * odd, denominator * odd
        if numerator > offset:
            continue
        digit = (3 * numerator + offset) // denominator
        if digit == (4 * numerator + offset) // denominator:
            digits.append(digit)
            numerator, offset = numerator * 10, (offset - digit * denominator) * 10
    return "".join(map(str, digits))


def fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def is_mersenne_prime(exponent):
    modulus = (1 << exponent) - 1
    state = 4
    for _ in range(exponent - 2):
        state = (state * state - 2) % modulus
    return state == 0


print(pi_digits(4000)[-20:], fibonacci(150000) % 10**15, [p for p in (2203, 2281, 3217, 4253, 4261) if is_mersenne_prime(p)])
