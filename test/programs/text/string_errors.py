# What str refuses, and in which words.


def attempt(action):
    try:
        print(ascii(action()))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


for action in (
    lambda: "abc"[3],
    lambda: "abc"[str(1)],
    lambda: "abc"[::0],
    lambda: "abc"[2**70],
    lambda: "abc" + 1,
    lambda: "abc" * 1.5,
    lambda: "abc" * 2**70,
    lambda: "abc" * 2**62,
    lambda: "abc" * 2**45,
    lambda: "abc".center(2**45),
    lambda: "abc" < 1,
    lambda: 1 in "abc",
    lambda: "abc".find(1),
    lambda: "abc".find("a", 1.5),
    lambda: "abc".index("x"),
    lambda: "abc".split(""),
    lambda: "abc".split(1),
    lambda: "abc".partition(""),
    lambda: "abc".strip(1),
    lambda: "abc".startswith(1),
    lambda: "abc".endswith(("x", 1)),
    lambda: "abc".replace("a", None),
    lambda: "abc".center(5, "ab"),
    lambda: "abc".ljust("5"),
    lambda: ",".join(5),
    lambda: ",".join(["a", 2]),
    lambda: "abc".translate({97: 1.5}),
    lambda: str.maketrans("ab", "c"),
    lambda: str("abc", "ascii"),
    lambda: chr(-1),
    lambda: chr("a"),
    lambda: ord("ab"),
    lambda: ord(1),
):
    attempt(action)
