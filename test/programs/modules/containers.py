"""deque, defaultdict, OrderedDict, Counter, namedtuple and the wrapper classes."""

import copy
from collections import ChainMap, Counter, OrderedDict, UserDict, UserList, UserString, defaultdict, deque, namedtuple


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


queue = deque("abc")
for number in range(20):
    (queue.append if number % 3 else queue.appendleft)(number)
print(queue, len(queue), queue[0], queue[-1], queue.popleft(), queue.pop(), "b" in queue, queue.index("c"))
for steps in (1, -4, 40, 0):
    queue.rotate(steps)
queue.insert(2, "x")
queue.insert(-100, "y")
queue.insert(100, "z")
queue.remove("a")
del queue[5]
queue[1] = None
queue.reverse()
print(queue, list(reversed(queue))[:3], queue.count(None))
window = deque(range(10), maxlen=3)
window.extendleft([1, 2])
print(window, window + deque([5]), window * 2, window.maxlen, deque([1]) < deque([1, 0]), copy.deepcopy(window))
window.append(window)
print(window, deque(maxlen=0), bool(deque()), deque[int], type(window))
for action in (deque().pop, deque().popleft, lambda: queue[99], lambda: queue[1:], lambda: window.insert(0, 1)):
    fails(action)
fails(lambda: [queue.pop() for _ in queue])
fails(queue.remove, "absent")
fails(deque, [], -1)
match deque([1, 2, 3]):
    case [first, *rest]:
        print(first, rest)

groups = defaultdict(list, z=[0])
for word in "apple bean avocado".split():
    groups[word[0]].append(word)
print(groups, groups.get("q"), "q" in groups, groups | {"n": 1}, copy.deepcopy(groups) == groups, defaultdict())
fails(lambda: defaultdict()[1])
fails(defaultdict, 3)

recent = OrderedDict.fromkeys("abcd", 0)
recent.move_to_end("a")
recent.move_to_end("d", last=False)
print(recent, recent.popitem(last=False), recent.popitem(), recent.keys(), recent.values(), recent.items())
print(OrderedDict(a=1, b=2) == OrderedDict(b=2, a=1), OrderedDict(a=1, b=2) == {"b": 2, "a": 1}, OrderedDict())
print(recent.keys() & {"b"}, list(reversed(recent.items())), recent | {"e": 1}, copy.copy(recent), recent.pop("x", 5))
fails(OrderedDict().popitem)
fails(recent.move_to_end, "x")

letters = Counter("mississippi")
others = Counter(s=1, p=5, x=-1)
print(letters, letters["q"], letters.most_common(1), letters.most_common(2), letters.total(), Counter())
print(letters + others, letters - others, letters & others, letters | others, +others, -others, sep="\n")
print("".join(others.elements()), Counter(a=1, b=0) == Counter(a=1), Counter("ab") < Counter("aab"), others >= letters)
letters.subtract("sss")
letters.update({"m": 4}, z=1)
letters -= others
del letters["absent"]
print(letters)

Point = namedtuple("Point", "x, y")
point = Point(1, y=2)
print(point, point.x, point._replace(y=5), point._asdict(), Point._make("ab"), Point._fields, point == (1, 2), Point)
print(Point.__doc__, namedtuple("Row", ["a", "def", "a"], rename=True, defaults=[9])(1, 2), copy.deepcopy(point))
Wide = namedtuple("Wide", "a b c d e f g h i j k l m n", defaults=[0])
print(Wide(*range(12), m="m"), namedtuple("Empty", "")(), namedtuple("One", "only")(1))
for cls in (Point, Wide):
    fails(cls)
    fails(cls, 1)
    fails(cls, *range(20))
    fails(cls, 1, 2, z=3)
    fails(cls, 1, 2, **{cls._fields[0]: 3})
fails(setattr, point, "x", 1)
fails(point._replace, z=1)
fails(Point._make, [1])
for names in ("a a", "_a", "for", "1"):
    fails(namedtuple, "Bad", names)

scopes = ChainMap({"a": 1}, {"a": 2, "b": 3}).new_child()
scopes["c"] = 4
print(scopes, scopes["a"], list(scopes.items()), len(scopes), scopes.parents, scopes.get("z"))
fails(scopes.pop, "b")


class Shouting(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.upper(), value)


print(Shouting({"a": 1}, b=2) | {"c": 3}, Shouting(a=1).copy(), Shouting(a=1) == {"A": 1})
items = UserList([3, 1]) + [2]
items.sort(reverse=True)
print(items, type(items[1:]).__name__, items.pop(), items == [3, 2], UserString("ab").upper() * 2 + "c")
