"""The struct and array modules."""
import struct
from array import array


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for layout, *items in [
    ("<bBhHiIqQ", -1, 255, -2, 65535, -3, 2**32 - 1, -(2**63), 2**64 - 1), (">2h x?", 1, 2, "yes"), ("bib", 1, 2, 3),
    ("!efd", 0.333, 0.1, 0.1), ("<3e", 65504, 6e-8, -float("inf")), ("c3s5p0l", b"a", b"long", b"hi"),
]:
    data = struct.pack(layout, *items)
    print(struct.calcsize(layout), data.hex(), struct.unpack(layout, data))
record, buffer = struct.Struct(">H"), bytearray(6)
record.pack_into(buffer, -4, 258)
print(buffer, record.unpack_from(buffer, 2), list(record.iter_unpack(buffer)), record.size, record.format)
for layout, *items in ("B", 256), (">i", 2**31), ("i", 1.5), ("2i", 1), ("z",), ("3",), ("<f", 1e40), ("s", "text"):
    attempt(struct.pack, layout, *items)
attempt(struct.unpack, "<I", b"abc")
attempt(record.unpack_from, buffer, 5)

numbers = array("h", range(6))
numbers[-1] = -300
numbers.append(True)
numbers.insert(1, 9)
numbers.extend([7, 7])
print(numbers, numbers.pop(), numbers.index(9), numbers.count(1), numbers[::-2], 4 in numbers, numbers.itemsize)
numbers[1:3] = array("h", [8])
del numbers[::3]
numbers.reverse()
print(numbers * 2, numbers.tobytes(), numbers == array("d", numbers), numbers < numbers + numbers)
memoryview(numbers)[0] = 258
numbers.byteswap()
print(numbers, array("f", [0.1, 2]), array("Q", [2**64 - 1]), array("u", "héllo")[1:], array("H", b"\x01\x02"), array("b"))
for code, items in ("b", [128]), ("B", [-1]), ("i", [1.5]), ("d", ["x"]), ("x", []), ("i", b"abc"), ("i", "text"):
    attempt(array, code, items)
attempt(numbers.__getitem__, 99)
attempt(numbers.remove, 12345)
