"""Sorting, heaps and binary search, on plain items and on items with their own order."""

import bisect
import heapq


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Counted:
    comparisons = 0

    def __init__(self, rank):
        self.rank = rank

    def __lt__(self, other):
        Counted.comparisons += 1
        return self.rank < other.rank

    def __repr__(self):
        return f"<{self.rank}>"


numbers = [n * 7919 % 1009 - 500 for n in range(1000)]
for key in [None, abs, str, lambda n: (n % 7, -n / 2), lambda n: Counted(n % 10), lambda n: [n % 3, 2**70]]:
    print(hash(tuple(sorted(numbers, key=key))), hash(tuple(sorted(numbers, key=key, reverse=True))))
Counted.comparisons = 0
print(sorted(map(Counted, [5, 3, 9, 1, 1, 8, 2])), Counted.comparisons)
print(sorted([3, float("nan"), 1, 2.5, True]), sorted("sorted"), sorted([{1, 2}, {1}, set()]))

print(sorted([(1.5, "b"), (1, "z"), (1.5, "a"), (-0.0, "y"), (0, "x")]), sorted([(2,), (), (1, 0)]))
attempt(lambda: sorted([(1,), 2]))
attempt(lambda: sorted([(1,), ("a",)]))

mixed = [2, 1, "a"]
attempt(mixed.sort)
print(len(mixed))
busy = [3, 2, 1]
attempt(lambda: busy.sort(key=lambda n: busy.append(n) or n))
print(busy)

for wrap in [int, lambda n: (n % 3, str(n)), Counted]:
    heap = [wrap(n) for n in numbers[:9]]
    heapq.heapify(heap)
    heapq.heappush(heap, wrap(0))
    print(heapq.heappushpop(heap, wrap(7)), heapq.heapreplace(heap, wrap(400)), heapq.heappop(heap), heap)
    print([heapq.heappop(heap) for _ in range(len(heap))])
print(heapq.nsmallest(3, numbers), heapq.nlargest(4, numbers, key=lambda n: n % 10), heapq.nlargest(0, numbers))
print(list(heapq.merge([1, 4], [], [1.0, 2, 9])), list(heapq.merge("cA", "Ba", key=str.lower, reverse=True)))
attempt(lambda: heapq.heappop([]))
attempt(lambda: heapq.heappush((), 1))
attempt(lambda: heapq.heappush([(1, {})], (1, {2: 3})))

ordered = [1, 2, 2, 2, 5]
print(bisect.bisect_left(ordered, 2), bisect.bisect(ordered, 2), bisect.bisect(ordered, 2, 0, 2))
bisect.insort(ordered, 2.0)
bisect.insort_left(ordered, -2, key=abs)
print(ordered, bisect.bisect_left(range(10**9), 10**12, key=lambda n: n * n))
attempt(lambda: bisect.bisect(ordered, 1, -1))
