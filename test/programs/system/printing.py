"""print, input and the standard streams, plain and replaced."""

import io
import sys


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Loud:
    def __str__(self):
        print("inside", end=" ")
        return "loud"


class Pieces:
    def __init__(self):
        self.pieces = []

    def write(self, text):
        self.pieces.append(text)


print()
print(1, -2.5, None, True, "é", "日本", "🐍", 10**30, [1, "a"], b"x")
print(1, 2, 3, sep="", end="!\n")
print("a", "b", sep=None, end=None, file=None, flush=True)
print("before", Loud(), "after", sep="🐍")
attempt(lambda: print(1, sep=2))
attempt(lambda: print(1, end=b""))
attempt(lambda: print(1, file=3))
attempt(lambda: print("\ud800".encode("utf-8", "backslashreplace")))

pieces = Pieces()
print(1, "two", sep="-", file=pieces)
print(pieces.pieces)

print(sys.stdout.write("héllo\n"))
attempt(lambda: sys.stdout.write(b"x"))
sys.stdout.writelines(["one\n", "two\n"])
sys.stdout.flush()
sys.stdout.buffer.write(b"bytes\n")
sys.stdout.buffer.flush()
print(sys.stdout is sys.__stdout__, isinstance(sys.stdout, io.TextIOWrapper), type(sys.stdin).__name__)
print(sys.stdout.name, sys.stdout.fileno(), sys.stderr.fileno(), sys.stdin.readable(), sys.stdout.readable())

sys.stdout = captured = io.StringIO()
print("captured", 1)
sys.stdin = io.StringIO("first\nsecond")
answers = [input("? "), input()]
sys.stdout = None
print("lost")
sys.stdout = sys.__stdout__
print(repr(captured.getvalue()), answers)
attempt(input)

sys.displayhook(None)
sys.displayhook("shown")
