"""Everyday typed code: dataclasses, named tuples, enums, caches and the collections module."""
from collections import Counter, defaultdict, deque, namedtuple
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

Point = namedtuple("Point", "x y")


class Ground(Enum):
    OPEN = 0
    WALL = 1


@dataclass
class Visit:
    place: Point
    distance: int = 0


def explore(side):
    grid = {Point(x, y): Ground.WALL if (x * 7 + y * y) % 11 == 3 else Ground.OPEN for x in range(side) for y in range(side)}
    queue = deque([Visit(Point(0, 0))])
    seen = {Point(0, 0)}
    rings = defaultdict(list)
    while queue:
        visit = queue.popleft()
        rings[visit.distance].append(visit.place)
        for dx, dy in ((1, 0), (0, 1), (-1, 0), (0, -1)):
            place = Point(visit.place.x + dx, visit.place.y + dy)
            if place not in seen and grid.get(place) is Ground.OPEN:
                seen.add(place)
                queue.append(Visit(place, visit.distance + 1))
    return Counter(len(ring) % 10 for ring in rings.values()).most_common(2)


@lru_cache(maxsize=None)
def partitions(total, largest):
    if total == 0:
        return 1
    return sum(partitions(total - part, part) for part in range(1, min(total, largest) + 1)) % 1000003


print(explore(400), partitions(260, 260))
