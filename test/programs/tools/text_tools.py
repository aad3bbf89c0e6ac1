import ast
import difflib
import hashlib
import hmac
import html
import random
import reprlib
import secrets
import shlex
from collections import deque
from urllib.parse import parse_qs, quote, quote_plus, unquote, urldefrag, urlencode, urljoin, urlparse, urlsplit


def attempt(function, *args):
    try:
        print(repr(function(*args)))
    except (ValueError, TypeError, SyntaxError) as error:
        print(type(error).__name__)


old = ["one\n", "two\n", "three\n", "\tfour five\n", *[f"{n}\n" for n in range(8)], "last\n"]
new = ["ore\n", "tree\n", "emu\n", "\tfour fives\n", *[f"{n}\n" for n in range(8)]]
print(*difflib.ndiff(old, new), *difflib.unified_diff(old, new, "a", "b", "today", n=1), sep="")
print(*difflib.context_diff(old, new, n=2), list(difflib.restore(difflib.ndiff(old, new), 2)) == new, sep="")
print(difflib.get_close_matches("appel", ["ape", "apple", "peach", "puppy"]), list(difflib.unified_diff(old, old)))
random.seed(1)
results = []
for size in [*range(30), 210]:
    a, b = ["".join(random.choices("aab cd", k=random.randint(size // 2, size))) for _ in range(2)]
    matcher = difflib.SequenceMatcher(str.isspace if size % 2 else None, a, b)
    results += [matcher.get_opcodes()[:], matcher.ratio(), matcher.quick_ratio(), list(matcher.get_grouped_opcodes(1))]
    for layout in (difflib.ndiff, difflib.unified_diff, difflib.context_diff):
        results.append(list(layout(a[:40].split("d"), b[:40].split("d"))))
print(hashlib.md5(repr(results).encode()).hexdigest(), matcher.find_longest_match())

for text in [
    "{'a': [1, -2.5e3, (3,), ()], 'b': {None}, 0x1f: set(), 1_0: {}}",
    " 1, True, # comment",
    r"""'a\n\x41\u00e9é\d' "b" r'\n', b'\xff', '''x'y''', ''""",
    "-1+2j, .5, ...",
    "1 + 2",
    "name",
    "open('x')",
    "[1, 2",
    "1 2",
    "'open",
    "",
    "{[]: 1}",
]:
    attempt(ast.literal_eval, text)

for line in ["a 'b c'd \"e \\\" \\n\" f\\ g '' #h", "'open", "end\\"]:
    attempt(shlex.split, line)
print(shlex.split("a #b\nc", comments=True), shlex.join(["ls", "-l", "it's", "", "a b"]))
print(html.escape("<a href='x'>\"&"), html.escape("'<", quote=False))

for url in ["HTTPS://me:secret@Example.org:8080/a/b;p?q=1&r=2#top", "//[::1]/x", "mailto:a@b", "file:///etc", "a/b?c"]:
    parts = urlparse(url)
    print(parts, parts.hostname, parts.port, parts.username, parts.password, urlsplit(url).geturl())
print([urljoin("http://a/b/c/d?q", each) for each in ["g", "./g/", "/g", "//g", "?y", "#s", "..", "../../../g", "", "x:y"]])
print(quote("é /?"), quote_plus("a b/+"), unquote("%C3%A9%zz%ff"), urldefrag("a#b"))
print(urlencode({"a b": 1, "c": ["x", "y&"]}, doseq=True), urlencode([("c", [1])]), parse_qs("a=1&a=b+c&d=&e"))

print(hmac.new(b"key", b"message", hashlib.sha256).hexdigest(), hmac.digest(b"k" * 99, b"", "md5").hex())
print(hmac.compare_digest("ab", "ab"), secrets.compare_digest(b"ab", b"abc"))
attempt(hmac.new, "key", b"", "md5")

for value in [list(range(9)), (1,), set("supercalifragilistic"), dict.fromkeys("edcba"), "abc" * 20, 7**99, deque("ab")]:
    print(reprlib.repr(value))
print(reprlib.repr([[[[[[[1], []]]]]]]), reprlib.repr(range(10**30)))
