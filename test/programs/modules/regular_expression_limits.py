# Matches on either side of what the matching primitive does by itself, and generated patterns of every construct.
import re

print("long trails")
pairs = "ab" * 30000
print(re.match(r"(?:a|b)*", pairs).end(), re.search(r"(a|b)+c", "x" + pairs + "c").regs)
print([m.span() for m in re.finditer(r"(?:ab)+|c", "c" + pairs + "c")])

print("many groups and deep look-arounds")
print(re.fullmatch("(a)" * 300, "a" * 300).span(300))
print(re.search("(?=" * 40 + "(b)" + ")" * 40, "ab").regs)

print("beyond Latin-1")
text = "one два 3 ٤ five’s 😀 end"
for pattern in (r"\w+", r"\d", r"[^ ]+", r"\b.", r"(?a)\w+", r"(?a)\W+", r"[а-я]+", r"(?i)ДВА", "😀 e", r"s.*?n", r"\S+$"):
    print(pattern, re.findall(pattern, text))
print(re.findall(r"(?i)(\w)\1", "aA bb cd Éé"), re.findall(r"(\w)\1", "aA bb cd"))

print("bounds")
word = re.compile(r"ab+")
print(word.search("xxabbb", 1, 4), word.search("xxabbb", 3), word.search("ab", 2, 1), word.match("xab", 1))
print(re.compile(r"^a").search("ba", 1), re.compile(r"a$").search("ab", 0, 1), re.compile("").match("ab", 9))

print("long runs")
letters = "a" * 50000
print(re.search(r"\w+!", letters), len(re.findall(r"\w+!", "ab! " * 2000)), re.sub(r"a*ab|c", "-", "aab" * 9000)[-3:])

print("parts")
for pattern in (r"(a)?(b)|(c)", r"((a)|b)(?:c|(d))??$", r"(?<=a)(b*)", r"(a{1,2}+)(a)?", r"()|(a)", r"(?:(a)|b)+"):
    for subject in ("aabcbd", "éāab"):
        compiled = re.compile(pattern)
        print([(found.regs, found.lastindex) for found in compiled.finditer(subject)], compiled.findall(subject, 1, 5))
        print(compiled.split(subject, 2), compiled.subn(r"<\1>", subject), compiled.fullmatch(subject, 2, 3))
binary = re.compile(rb"(\xe9)|b")
print(binary.findall(b"a\xe9b"), binary.split(bytearray(b"a\xe9b")), binary.subn(rb"\1\1", b"a\xe9b", 1))

print("generated")
state = 1


def choose(options):
    global state
    state = state * 48271 % 2147483647
    return options[state % len(options)]


def make_pattern(depth):
    if depth == 0:
        atom = choose(["a", "b", "c", ".", "[ab]", r"\w", r"\s", "(?:ab)"])
        return atom + choose(["", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}?", "*+"])
    shape = choose(["%s%s", "%s%s", "(%s|%s)", "(%s)%s", "(?:%s%s)*", "(?:%s){1,3}%s", "(?:%s){0,2}?%s", "(?=%s)%s",
                    "(?!%s)%s", "(?>%s)%s", r"%s\b%s", "%s(?<=a)%s", "(?:^%s|%s$)", r"%s\B%s"])
    return shape % (make_pattern(depth - 1), make_pattern(choose(range(depth))))


for _ in range(60):
    pattern = make_pattern(choose([1, 2, 3]))
    subject = "".join(choose("aabbc \n") for _ in range(12))
    print(pattern, [m.span() for m in re.finditer(pattern, subject, choose([0, re.M]))], re.sub(pattern, "-", subject).split())
