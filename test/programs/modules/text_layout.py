"""string, textwrap, pprint and keyword."""

import keyword
import string
import textwrap
from collections import Counter, OrderedDict, defaultdict, deque
from dataclasses import dataclass
from pprint import isreadable, isrecursive, pformat, pp, pprint


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


print(repr(string.printable), string.capwords(" two  words"), keyword.iskeyword("def"), keyword.issoftkeyword("match"))
template = string.Template("$who owes ${what}s $$5")
print(template.substitute({"who": "Al"}, what="pear"), template.safe_substitute(who=1), template.get_identifiers())
fails(template.substitute, who=1)
fails(string.Template("a\nb $ c").substitute)
print(type("Percent", (string.Template,), {"delimiter": "%"})("%a $a").substitute(a=1))
formatter = string.Formatter()
print(formatter.format("{!r:>{}} {{{p.imag}}} {d[k][0]}", "a", 5, p=2j, d={"k": [7]}), list(formatter.parse("a{0:x}b")))
for text in ("{", "}", "{0", "{0!x}", "{0}{}"):
    fails(formatter.format, text, 1)

prose = "The well-known fox--a quick one--jumps.  Over\tthe extraordinarily-lazy dog. Supercalifragilistic!"
for options in ({}, {"break_long_words": False, "break_on_hyphens": False}, {"max_lines": 2}, {"drop_whitespace": False}):
    print(textwrap.wrap(prose, 14, **options))
print(textwrap.fill(prose, 40, initial_indent="* ", subsequent_indent="  ", fix_sentence_endings=True))
print(textwrap.shorten(prose, 30), repr(textwrap.dedent("    a\n  \n      b\n")), repr(textwrap.indent("a\n\nb", "> ")))
fails(textwrap.wrap, prose, 0)


@dataclass
class Order:
    customer: str
    lines: list


data = {"zeta": list(range(8)), "alpha": {"text": "several words that need more than one line", 2: (1,)}, "set": {3, 1}}
pprint(data)
pprint(data, width=30, indent=2)
pprint(data, depth=1)
pp(data, width=100)
pprint(list(range(30)), width=30, compact=True)
pairs = {"first": 1, "second": 2}
for value in (OrderedDict(pairs), defaultdict(int, pairs), Counter(pairs), deque(pairs, 5), Order("Ann", [pairs]), b"x" * 30):
    pprint(value, width=22)
cycle = [1]
cycle.append(cycle)
print(isrecursive(cycle), isreadable(data), isreadable(len), pformat(10**7, underscore_numbers=True))
