"""Hot loops on module-level globals, as in a script without functions."""

size = 260
inside = 0
for row in range(size):
    for column in range(size):
        real = 3.0 * column / size - 2.0
        imaginary = 2.0 * row / size - 1.0
        x = y = 0.0
        turns = 0
        while turns < 100 and x * x + y * y <= 4.0:
            x, y = x * x - y * y + real, 2.0 * x * y + imaginary
            turns += 1
        if turns == 100:
            inside += 1

longest = 0
lengths = {1: 1}
for start in range(2, 200000):
    number = start
    steps = 0
    while number not in lengths:
        number = number // 2 if number % 2 == 0 else 3 * number + 1
        steps += 1
    lengths[start] = steps + lengths[number]
    if lengths[start] > longest:
        longest = lengths[start]

ways = [1] + [0] * 200000
for coin in (1, 2, 5, 10, 20, 50, 100, 200):
    for amount in range(coin, len(ways)):
        ways[amount] = (ways[amount] + ways[amount - coin]) % 1000000007

print(inside, longest, ways[-1])
