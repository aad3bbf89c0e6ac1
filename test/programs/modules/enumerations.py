"""enum."""

import copy
import enum
from enum import Enum, Flag, IntEnum, IntFlag, StrEnum, auto, unique


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Color(Enum):
    RED = 1
    GREEN = auto()
    BLUE = auto()
    CRIMSON = 1

    @property
    def following(self):
        return Color(self.value % len(Color) + 1)


print(Color.RED, repr(Color.CRIMSON), f"{Color.BLUE:>12}", Color(2), Color["BLUE"].following, Color(Color.RED).name)
print(Color, list(Color), list(reversed(Color))[0], list(Color.__members__), Color.RED in Color, Color.RED == 1)
print({Color.RED: 1}[Color.CRIMSON], copy.deepcopy(Color.RED) is Color.RED, type(Color), Color.RED.BLUE, dir(Color.RED))
fails(Color, 9)
fails(lambda: Color["PINK"])
fails(lambda: Color.PINK)
fails(lambda: Color.RED < Color.BLUE)
fails(setattr, Color, "RED", 2)
fails(delattr, Color, "RED")
fails(setattr, Color.RED, "value", 2)
fails(unique, Color)
fails(Color, "More", "PINK")
fails(Enum, "Twice", "A A")
fails(enum.verify(enum.CONTINUOUS), Enum("Gappy", {"A": 1, "B": 4}))
match Color(3):
    case Color.RED:
        print("red")
    case Color.BLUE:
        print("blue")


class Level(IntEnum):
    LOW = 1
    HIGH = 10


class Mode(StrEnum):
    READ_ONLY = auto()


class Suit(str, Enum):
    HEARTS = "h"

    @classmethod
    def _missing_(cls, value):
        return cls.HEARTS if value == "H" else None


print(Level.HIGH, repr(Level.LOW), f"{Level.HIGH:03d}", Level.LOW + 1, max(Level), "ab"[Level.LOW], {1: "x"}[Level.LOW])
print(Mode.READ_ONLY, repr(Mode("read_only")), Mode.READ_ONLY.upper(), Suit("H"), f"{Suit.HEARTS}", Suit.HEARTS == "h")


class Planet(Enum):
    EARTH = (6, 2)
    MARS = (1, 1)
    _ignore_ = "scratch"
    scratch = 1
    limit = enum.nonmember(9)

    def __init__(self, mass, radius):
        self.density = mass / radius**3


class Coded(bytes, Enum):
    def __new__(cls, code, label):
        made = bytes.__new__(cls, [code])
        made._value_ = code
        made.label = label
        return made

    START = (2, "start")


class Named(Enum):
    def _generate_next_value_(name, start, count, last_values):
        return name * (count + 1)

    name = auto()
    value = auto()
    LISTED = [1]


print(list(Planet), Planet((6, 2)).density, Planet.limit, Coded(2), Coded.START.label, bytes(Coded.START))
print(list(Named), Named.name.value, Named.value.name, Named([1]))
print(list(Enum("Pet", "CAT, DOG", start=5)), list(IntEnum("Size", [("S", 1)])), Enum("Pet", ["A"]).__module__)


class Access(Flag):
    READ = auto()
    WRITE = auto()
    RUN = auto()
    EDIT = READ | WRITE


class Bits(IntFlag):
    HIGH = 4
    LOW = 1


both = Access.READ | Access.RUN
print(Access, list(Access), both, repr(both), ~both, list(both), len(both), Access.READ in both, Access(3), Access(-1))
print(repr(both & Access.WRITE), Access(0), bool(Access(0)), Access(0).name, both ^ Access.EDIT, both is Access(5))
print(Bits.HIGH | 1, repr(Bits.LOW | 4), repr(Bits(13)), repr(Bits(8)), repr(~Bits.LOW), repr(2 | Bits.LOW), Bits.LOW + 1)
fails(Access, 8)
fails(lambda: Access.READ | 1)
for boundary in (enum.CONFORM, enum.EJECT, enum.KEEP):
    print(repr(Flag("Loose", "A B", boundary=boundary)(7)))
