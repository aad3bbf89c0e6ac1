# Searching, splitting, padding and slicing, on text of every storage width.

for word in ("banana", "bañaña", "ba→a→a", "ba🙂a🙂a"):
    mark = word[2]
    print(len(word), word[-2], word[1:4], word[::-1], word[::2], word[5:1:-2], word[10:], word[-100:2])
    print(word.find(mark), word.rfind(mark), word.find(mark, 3), word.find(mark, 3, 4), word.index("a"), word.count("a"))
    print(word.split(mark), word.split(mark, 1), word.rsplit(mark, 1), word.partition(mark), word.rpartition(mark))
    print(word.replace(mark, ""), word.replace(mark, "") == "baaa", word.replace("a", "€", 2), word.replace("", "-", 3))
    print(word.strip("ab"), word.lstrip("b"), word.rstrip("a" + mark), word.removeprefix("ba"), word.removesuffix("a"))
    print(word.startswith(("x", "ba")), word.startswith(mark, 2), word.endswith(mark, 0, -1), mark in word, word * 2)
    print(word.center(9, mark), word.center(10), word.ljust(8, "."), word.rjust(8), mark.join("xyz"), word[:2] in {"ba"})

print(sorted(["b", "🙂", "\uffff", "é", "a", "", "ab"]) == ["", "a", "ab", "b", "é", "\uffff", "🙂"])
print("abc".find("", 3), "abc".find("", 4), "abc".count(""), "abc".count("", 4), "abc".startswith("", 4))
print(" a  b\tc\u2003d\n".split(), " a  b c ".split(None, 1), " a  b c ".rsplit(None, 1), "".split(), "".split(","))
print("a\nb\r\nc\rd\x0ce\u2028".splitlines(), "a\r\n\nb".splitlines(True), "".splitlines())
print("-42".zfill(6), "+".zfill(3), "abc".zfill(2), repr("a\tbc\td\n\te".expandtabs(4)), repr("\t".expandtabs(0)))
print("hello wORLD it's".title(), "hello WORLD".capitalize(), "aBc1".swapcase(), "Hello There".istitle())
for text in ("", " ", "abc", "ABC", "a1", "12", "_a", "1a", "a\n"):
    tests = (text.isalpha, text.isalnum, text.isdigit, text.isspace, text.islower, text.isupper, text.isidentifier)
    print(repr(text), [int(test()) for test in tests], text.isprintable())
print("abcd".translate(str.maketrans("ab", "AB", "d")), "abc".translate(str.maketrans({"a": "xx", 98: None})))
print(["it's", 'say "hi"', "both ' \"", "\\ \t \0 \x7f"], ",".join(str(number) for number in range(3)))

# Each string that extends another must leave that one as it was.
for piece in ("x", "é", "🙂"):
    text = ""
    for _ in range(20000):
        text += piece
    first, second = text + "a", text + "b"
    print(len(text), first[-2:], second[-2:], (first + "→")[-3:], text == piece * 20000)


class Name(str):
    def __len__(self):
        return 99


name = Name("ada lovelace")
print(len(name), name.title(), name.center(14, "*"), type(name + "").__name__, type(str(name)).__name__)
print("-".join([name, name[:3]]), name == "ada lovelace", {name: 1}["ada lovelace"], f"{name:.3}", "%s" % name)

# The end of a long string is read while it grows.
text = other = "." * 3000
seen = 0
for step in range(3000):
    text += "abc"[: step % 4]
    if step % 100 == 0:
        other += "xyz"
    seen += ord(text[-1]) + ord(text[-200]) + ord(other[-2]) + text.endswith("aab") + text[-5:-1].count("a")
print(seen, len(text), text[-6:], other[-4:])
