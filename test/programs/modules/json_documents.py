"""json."""

import io
import json
from collections import OrderedDict, namedtuple
from enum import IntEnum


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


document = {"name": "Zoë \"\\\n\x01😀", "sizes": (1, -2.5, 1e100, 10**30), "empty": [{}, []], 1: None, 2.5: True, None: False}
text = json.dumps(document)
print(text, json.loads(text), json.dumps(document, ensure_ascii=False, separators=(",", ":")), sep="\n")
print(json.dumps({"b": [1, {"c": []}], "a": {}}, indent=2, sort_keys=True), json.dumps([1, [2]], indent="\t"))
print(json.dumps([float("nan"), float("-inf"), IntEnum("Size", "S").S, namedtuple("Pair", "a b")(1, 2)]))
print(json.dumps({(1,): 1, "kept": {3}}, skipkeys=True, default=list))
print(json.loads(' [0, -0.0, 1E+2, 2e-1, "\\ud83d\\ude00\\/", Infinity] '), json.loads(b'{"a": "\xc3\xa9"}'))
print(json.loads('{"a": {"b": 1.5}}', object_pairs_hook=OrderedDict, parse_float=str), json.loads("{}", object_hook=len))
print(json.JSONDecoder().raw_decode("[1] rest"), json.loads('"a\tb"', strict=False))


class ComplexEncoder(json.JSONEncoder):
    def default(self, value):
        return [value.real, value.imag] if isinstance(value, complex) else super().default(value)


stream = io.StringIO()
json.dump({"z": 1j}, stream, cls=ComplexEncoder)
print(json.load(io.StringIO(stream.getvalue())))

cycle = []
cycle.append(cycle)
for value in (cycle, {1}, {(1,): 1}):
    fails(json.dumps, value)
fails(json.dumps, float("inf"), allow_nan=False)
for text in ("", "[1,]", "[1 2]", '{"a" 1}', "{a}", '{"a": 1,}', '"open', '"\\x"', '"\\u12"', '"\n"', "01", "-", "[\n nul]", 5):
    fails(json.loads, text)
