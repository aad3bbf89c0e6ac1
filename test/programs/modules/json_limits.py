# Documents on either side of what the JSON primitives do by themselves.
import json
from collections import OrderedDict

print("numbers")
for text in ("0", "-0", "-0.0", "0.1", "123456789012345", "-2147483649", "9007199254740993", "1e3", "-1.5E-7", "1e999",
             "0.30000000000000004", "9" * 120, "NaN", "-Infinity", "01", "1.", "1e", "1e+", "-", "1.e5", "[1,]", "tru"):
    try:
        value = json.loads(text)
        print(repr(value), json.dumps(value))
    except json.JSONDecodeError as error:
        print(text, error)

print("strings")
for text in (r'"\"\\\/\b\f\n\r\t"', r'"\u00e9\u20AC\ud83d\ude00"', r'"\ud83d x \ude00\ud83d"', '"é€😀\x7f"', '"é\\u0001"',
             r'"\x41"', r'"\u12"', r'"\ud83d\u12g4"', '"a\nb"', '"open', '"open\\', '""'):
    try:
        value = json.loads(text)
        print(len(value), json.dumps(value), ascii(json.dumps(value, ensure_ascii=False)))
    except json.JSONDecodeError as error:
        print(ascii(text), error)

print("keys")
print(json.loads(r'[{"ab": 1, "abc": 2, "ab": 3}, {"abc": 4, "ab\"": 5, "ab\\": 6, "": 7, "😀": 8}, {"ab": {"": []}}]'))
print(json.dumps({2: 0, 10: 1, -1: 2}, sort_keys=True), json.dumps({None: 0, True: 1, 1.5: 2, 2**70: 3, 4: 5}))
print(json.dumps({"b": {"z": 0, "y": ()}, "a": [{}, []]}, sort_keys=True, indent="\t", separators=(";", "→")))
print(json.dumps({"b": [1, (2, None)], "a": {}}, indent=0), json.dumps([OrderedDict(b=1, a=2), {3}], default=list))
thinned = {str(n): n for n in range(20)}
for n in range(0, 20, 3):
    del thinned[str(n)]
print(json.dumps(thinned, separators=(",", ":")))

print("depth and size")
for depth in (99, 100, 101, 300):
    text = "[" * depth + "]" * depth
    print(json.dumps(json.loads(text)) == text)
cycle = []
cycle += [cycle, cycle]
try:
    json.dumps(cycle)
except ValueError as error:
    print(error)
large = [{"n": n, "text": "x\n" * (n % 50)} for n in range(3000)] + ["é" * 70000]
print(len(json.dumps(large)), json.loads(json.dumps(large, indent=1)) == large)
print(json.JSONDecoder().raw_decode("xx[1] rest", 2), json.loads("[1, 2.5]", parse_int=str, parse_float=str))
