import collections
import dataclasses
import datetime
import decimal
import enum
import importlib
import io
import pickle


@dataclasses.dataclass
class Item:
    name: str
    parts: list


class Slotted:
    __slots__ = ("size",)


class Forgetful:
    def __getstate__(self):
        return "kept"

    def __setstate__(self, state):
        self.restored = state


class Colour(enum.Enum):
    RED = 1


Pair = collections.namedtuple("Pair", "left right")
plain = [None, True, 255, 256, -1, 2**31, -(2**70), 1.5, "é" * 130, b"x", (), (1, 2, 3, 4), {1}, frozenset(), {"a": [0]}]
for value in (7, None, plain, Item("box", [Pair(1, 2)])):
    data = pickle.dumps(value)
    print(len(data), data[:48], data[-24:], pickle.loads(data) == value)
for value in (
    list(range(2500))[-3:],
    Colour.RED,
    collections.Counter("aab"),
    collections.defaultdict(list, a=[1]),
    collections.OrderedDict(b=1, a=2),
    collections.deque([1], 3),
    datetime.datetime(2020, 1, 2, 3, tzinfo=datetime.UTC),
    decimal.Decimal("1.50"),
    KeyError("k"),
    (range(3), 1j, bytearray(b"ab"), len, Item),
):
    print(repr(pickle.loads(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))))

cycle = ([],)
cycle[0].append(cycle)
slotted = Slotted()
slotted.size = 3
file = io.BytesIO()
for value in (cycle, slotted, Forgetful(), list(range(2500))):
    pickle.dump(value, file)
file.seek(0)
cycle = pickle.load(file)
print(cycle[0][0] is cycle, pickle.load(file).size, vars(pickle.load(file)), sum(pickle.load(file)))
for action in (
    lambda: pickle.load(file),
    lambda: pickle.loads(pickle.dumps("text")[:-4]),
    lambda: pickle.loads(b"\xff"),
    lambda: pickle.dumps(each for each in ()),
    lambda: pickle.dumps(lambda: 0),
):
    try:
        action()
    except Exception as error:
        print(type(error).__name__, error)
print(importlib.import_module(".abc", "collections").Sized)
print(pickle.loads(pickle.dumps([type(None), type(...), ..., NotImplemented])))
