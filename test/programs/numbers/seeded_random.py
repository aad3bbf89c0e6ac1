"""A seed gives CPython's sequence from every function of the random module."""
import random


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for seed in 0, -42, 2**100, 1.5, "hello", b"bytes":
    random.seed(seed)
    print(random.random(), random.getrandbits(8), random.getrandbits(70))

random.seed(2024)
print(random.randint(1, 6), random.randrange(10**20), random.randrange(10, 0, -3), random.choice("abc"))
cards = list(range(12))
random.shuffle(cards)
print(cards, random.sample(cards, 4), random.sample(range(1000), 7), random.sample("ab", 3, counts=[2, 5]))
print(random.choices("abc", k=5), random.choices("abc", [5, 1, 1], k=5), random.choices("ab", cum_weights=[1, 4]))
print(random.randbytes(5), random.uniform(1, 2), sum(random.getrandbits(32) for _ in range(1500)))
for name, *arguments in [
    ("triangular", 0, 10, 3), ("gauss", 0, 1), ("normalvariate", 5, 2), ("lognormvariate", 0, 1), ("expovariate", 2),
    ("vonmisesvariate", 1, 4), ("gammavariate", 0.5, 2), ("gammavariate", 3, 2), ("betavariate", 2, 1),
    ("paretovariate", 3), ("weibullvariate", 1, 2),
]:
    print(name, [round(getattr(random, name)(*arguments), 10) for _ in range(4)])

own = random.Random(7)
state = own.getstate()
first = [own.random(), own.gauss()]
own.setstate(state)
print(first == [own.random(), own.gauss()], len(state[1]), 0 <= random.SystemRandom().random() < 1)


class Halves(random.Random):
    def random(self):
        return super().random() / 2


print(Halves(1).randrange(1000))
attempt(random.randint, 5, 1)
attempt(random.randrange, 0)
attempt(random.choice, [])
attempt(random.sample, [1], 2)
attempt(random.sample, {1, 2}, 1)
attempt(random.choices, "ab", [1])
attempt(random.seed, [1])
