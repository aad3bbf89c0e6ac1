"""Slicing and permutations: flipping pancakes, and a merge sort."""
from itertools import permutations


def most_flips(size):
    most = 0
    for order in permutations(range(size)):
        stack = list(order)
        flips = 0
        top = stack[0]
        while top:
            stack[: top + 1] = stack[top::-1]
            flips += 1
            top = stack[0]
        if flips > most:
            most = flips
    return most


def arrangements(items):
    if len(items) <= 1:
        yield items
        return
    for index in range(len(items)):
        for rest in arrangements(items[:index] + items[index + 1 :]):
            yield [items[index]] + rest


def merge_sort(items):
    if len(items) < 2:
        return items
    left, right = merge_sort(items[: len(items) // 2]), merge_sort(items[len(items) // 2 :])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


print(most_flips(9), sum(1 for order in arrangements(list(range(8))) if order[0] < order[-1]))
print(merge_sort([n * 7919 % 100003 for n in range(150000)])[::30000])
