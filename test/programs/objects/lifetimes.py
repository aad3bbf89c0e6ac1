import copy
import gc
import weakref
from abc import ABC, abstractmethod


class Noisy:
    def __init__(self, name, *parts):
        self.name = name
        self.parts = list(parts)

    def __del__(self):
        print("deleted", self.name)


first = Noisy("first")
alias = first
del first
print("an alias keeps it")
alias = None
print("gone")

held = {"key": [Noisy("in a container")]}
closure = (lambda inner: lambda: inner)(Noisy("in a closure"))
held.clear()
del closure
owner = Noisy("owner")
owner.parts.append(Noisy("part"))
twin = copy.copy(owner)
twin.name = "twin"
del twin
del owner

left, right = Noisy("left"), Noisy("right")
left.parts.append(right)
right.parts.append(left)
del left, right
print("a cycle waits for the collector")
gc.collect()


class Resource(ABC):
    @abstractmethod
    def use(self): ...

    def __del__(self):
        print("released")


class Handle(Resource):
    def use(self):
        return "used"


handle = Handle()
print(handle.use())
del handle


def numbers(name):
    try:
        yield from range(5)
    finally:
        print("closed", name)


def first_of(name):
    for number in numbers(name):
        return number


for number in numbers("by break"):
    if number == 1:
        break
print(first_of("by return"))
try:
    for number in numbers("by an exception"):
        raise KeyError(number)
except KeyError:
    print("caught")
kept = numbers("by del")
for number in kept:
    break
print(next(kept))
del kept


class Plain:
    def method(self):
        return "called"


target = Plain()
reference = weakref.ref(target, lambda dead: print("callback", dead()))
method = weakref.WeakMethod(target.method)
stand_in = weakref.proxy(target)
values = weakref.WeakValueDictionary(key=target)
keys = weakref.WeakKeyDictionary({target: 1})
members = weakref.WeakSet([target])
farewell = weakref.finalize(target, print, "finalized")
print(reference() is target, method()(), stand_in.method(), list(values), keys[target], len(members), farewell.alive)
print(weakref.ref(target) is weakref.ref(target), target in members, 1 in members)
del target
print(reference(), method(), list(values), len(keys), len(members), farewell.alive)
for action in (lambda: stand_in.method, lambda: weakref.ref([])):
    try:
        action()
    except (ReferenceError, TypeError) as error:
        print(error)

survivor = Noisy("at exit")
unfinished = numbers("at exit")
next(unfinished)
print("the end")
