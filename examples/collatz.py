"""A hot loop of arithmetic: good for :c, :cfg and rsvp compare."""


def steps(n):
    count = 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        count += 1
    return count


longest = max(range(1, 100_000), key=steps)
print(longest, "takes", steps(longest), "steps")
