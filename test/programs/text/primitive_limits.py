# Text operations on either side of what their primitives do by themselves.
import json
import random
import re
import struct


def attempt(function, *args, **keywords):
    try:
        print(ascii(function(*args, **keywords)))
    except Exception as error:
        print(type(error).__name__, error)


print("translate")


class Shouting(dict):
    def __missing__(self, point):
        return chr(point).upper()


tables = [{97: 98, 98: None, 99: "<c>"}, {97: "é", 233: 101}, {97: 0x3B1}, {97: "α"}, {97.0: "x", True: "y"}, {97: -1},
          {97: 1.5}, Shouting({97: None}), ["zero", "one"], {}]
for table in tables:
    for text in ("", "abc\x01é", "cabé" * 10, "aβ"):
        attempt(text.translate, table)
swap = bytes.maketrans(b"a\xff", b"\xfea")
print(b"a\xffb".translate(swap), b"\xff".translate(swap).isascii(), bytearray(b"abca").translate(swap, b"c"))
attempt(b"a".translate, b"short")

print("containers")
cycle = [1]
cycle.append({"self": cycle})
for value in ([], (), {}, (1,), [None, True, -0.0, 2**70], {1: "it's", (2, "b"): [[1.5]]}, ["é", "\n"], [[[[[[[1]]]]]]], cycle):
    print(value, ascii(f"{value} {value!r:>12}"), ascii("%s" % (value,)), ascii("{}".format(value)))
print(len(str(list(range(20000)))), "%s" % [1, 2], "%r" % {"a": ()})
attempt(format, [1], ">5")

print("keywords")
for template in ("{a} {0} {_b1:>4}", "{} {a!r} {}", "{a.real}", "{a}{0}{}", "{missing}", "{0a}", "{a:{_b1}}", "{a b}"):
    attempt(template.format, "x", "y", a=1.5, _b1=7)

print("binary data")
print(b" a\x1cb\x85 c\x0b\x0cd\n".split(), b"".split(), b"\x00\xfe".hex(), bytearray(b"ab").hex(":"))
print(b"-".join([b"a", bytearray(b"b")]), b"-".join([]), b"\xff".join([b"a", b"b"]), bytes(bytearray(b"\x80a")))
attempt(b"".join, [b"a", "b"])
data = bytearray(range(60, 110))
print(data[2:5], data[::-7], data[5:2], data[-40:], data[True : 2**70 : 20])
print("o'neil 2nd-HAND x_y".title(), ("abé" * 100)[250:3:-1][:5], "a.b.".replace(".", "$&"), ("a," * 200).split(",")[-2:])
print(int(" -12\n"), int(b" 7 "), [f"{x:.1e}" for x in (0.125, 0.375, 2.5e-7, 1.25e100, 9.96, 0.0, 1.249)])

print("records")
for layout, items in ((">bxHiq", (-1, 513, -2, -(2**53))), ("<2Ld", (1, 2**32 - 1, 0.1)), ("@bl0ih", (1, -(2**63), 3)),
                      ("!Qf", (2**64 - 1, 0.1)), ("<f", (1e39,)), ("f", (1e39,)), (">H", (65536,)), (">Hd", (True, 2)),
                      (">2H", (1,)), (">H2s", (1, b"a")), ("", ())):
    attempt(lambda: (struct.pack(layout, *items).hex(), struct.unpack(layout, struct.pack(layout, *items))))
attempt(struct.unpack, ">I", b"12345")

print("seeds")
for seed in (0, 42, 2**32, 7**8000):
    random.seed(seed)
    print([random.getrandbits(bits) % 10**9 for bits in (0, 33, 64, 512, 513)])

print("repeated keys")
records = ['{"a": 1, "b": {"a": 2}}', '{"a": 1, "b": 2, "a": 3}', '{"a": 1, "bc": 2}', '{"a": 1}', '{"a": 1, "\\u0062": 2}',
           '{"a\\"": 1, "\\\\": 2}', "{%s}" % ", ".join(f'"k{n}": {n}' for n in range(12))]
for usual in records:
    first, *_, last, other = json.loads("[%s]" % ", ".join([usual] * 41))
    other["new"] = other.pop(next(iter(other)))
    print(first == last, last, other, json.loads("[%s]" % ", ".join(records[:6])))

print("searches that keep failing")
genome = "".join(random.choices("acgt\xe9", k=6000))
for pattern in ("agggt|tttac", "[cg]g{2,3}t\xe9|ac?a{3}$", r"(g+)\xe9{3}\B", r"a[^a]{7}(?=cc)c", "t(?:ac)+?ga|.\\Z", "gatta\u0174|cccc"):
    print([found.start() for found in re.finditer(pattern, genome)][-4:], len(re.findall(pattern, genome)))

print("scanners")
scanner = re.compile(r"\d*|x").scanner("12x3 4", 1)
print([found and found.span() for found in (scanner.match(), scanner.match(), scanner.match(), scanner.search())])
scanner = re.compile(r"\d").scanner("1 2")
print(list(iter(scanner.match, None)), scanner.search())
