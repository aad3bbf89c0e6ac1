"""re: matching, the pattern and match objects, and faulty patterns."""

import re


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for pattern, text in [
    (r"(\w+)@(\w+)\.com", "to bob@site.com, amy@x.com"), (r"a*", "baac"), (r"|a", "aa"), (r"(a|ab)(c|bcd)(d*)", "abcd"),
    (r"<.+?>", "<a><b>"), (r"(a*)*b", "aab"), (r"(a*)+?c", "aac"), (r"(?:(a)|(b))+", "ab"), (r"(ab){2,3}", "ab" * 5),
    (r"(ab){1,2}?", "abab"), (r"a++a|(?>b*)b|c*+d", "aa bb ccd"), (r"(?<=\$)\d+(?!%)", "$10 $25%"), (r"(?<!a)b(?=(c))", "abc bc"),
    (r"\b(\w+) \1\b", "it is is so"), (r"(?i)(é)\1[a-c]", "éÉB"), (r"(<)?\w+(?(1)>|;)", "<a> b; <c"), (r"(?m)^\w+$", "a\nb c\nd\n"),
    (r"(?s)a.b$", "a\nb\n"), (r"[^\W\d]+", "añb1字"), (r"(?a)\w+", "añb"), (r"[]a-]+|\x41\101\u0042", "]-a AAB"), (r"\Bb\B", "abc b"),
    ("(?x) a \\  b # note\n [ ]c", "a b c"), (r"a(?i:b)c(?#note)", "aBc aBC"), (r"x{,2}y{|z{1", "xxxy{ z{1"), (rb"\w+\xff", b"a\xe9b\xff"),
]:  # fmt: skip
    print(pattern, [(found.span(), *found.groups()) for found in re.finditer(pattern, text)])

date = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)(-(\d\d))?", re.I | re.M)
found = date.search("on 2024-05!", 1)
print(date, date.groups, dict(date.groupindex), date.flags, date == re.compile(date.pattern, 10), type(date))
print(found, found[1], found.group("month", 0), found.groups("-"), found.groupdict(), found.span(3), found.regs)
print(found.lastindex, found.lastgroup, found.pos, found.endpos, found.start("year"), found.expand(r"\2/\g<year>\n"))
print(date.match("x2024-05"), date.match("x2024-05", 1)[0], date.search("2024-05", 0, 6), re.fullmatch("a|ab", "ab"))
print(re.findall(r"\d", "a1b2"), re.findall(r"(a)(b)?", "aab"), re.split(r"\W+", "a, b.", 1), re.split(r"(,)|\b", "a,b"))
print(re.sub(r"(\w)(\w)?", r"\2\1", "abc"), re.subn("x*", "-", "axb"), re.sub(r"\d", lambda m: m[0] * 2, "1 2 3", count=2))
print(re.sub(b"(a)", rb"[\1]", bytearray(b"cab")), re.escape("a.b *c_é"), re.I, re.S | re.X, repr(re.NOFLAG), int(re.A))
print(re.Scanner([(r"\d+", lambda _, text: int(text)), (r"\+", "plus"), (" ", None)]).scan("1 + 22?"))
print(re.match("(?:a|b)*c", "ab" * 3000 + "c").end(), re.match("(.)*?$", "x" * 3000).span(1))

fails(found.group, 9)
fails(re.match, "a", b"a")
fails(re.match, "a", 1)
fails(re.compile, date, re.I)
for template in (r"\2", r"\g<x>", r"\q", "\\"):
    fails(re.sub, "(a)", template, "a")
for pattern in r"* a** ( a) [a [z-a] \q a{2,1} \1 (a\1) (?P<1>) (?P<a>)(?P<a>) (?P=b) (?z) (?<=a+) a(?i) \x1".split():
    fails(re.compile, pattern)
