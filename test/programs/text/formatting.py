# format, f-strings, str.format and %, through the shortcuts and past them.


def attempt(action):
    try:
        print(ascii(action()))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


for value in (42, -1234567, 3.14159, -0.0, 2.5, 1e22, "ab", "é→", True, None):
    results = []
    for spec in ("", "6", "<6", "*^7", "+", "07", "<05", ",", "12,.1f", ".0f", "08.3f", ".1", "x", "#06b", "s", "=+8"):
        try:
            results.append(format(value, spec))
        except (TypeError, ValueError):
            results.append("!")
    print("|".join(results))

width = 7
print(f"{'a'!r:>{width}} {'é'!a} {width=} {1 / 3:.{2}f} {[1, 'b']} {{x}}")
print("{} {!r} {:>4} {:.2f} {{}}".format(1, "b", "c", 2.5), "{1}{0}{1}".format("a", "b"), "{}".format([1]))
print("{0[1]} {0[k]} {z.imag} {1:{w}.{p}f}".format({1: "one", "k": "v"}, 0.5, z=2j, w=6, p=2))
print("{a}-{b}".format_map({"a": 1, "b": "🙂"}), "🙂{}".format(1), "{}".format("x" * 2000) == "x" * 2000)
print("%s %r %5s|%-5s|%.2s %d %05d %+d %-4d|%x %X %o %%" % ("a", "b", "c", "d", "efg", 1, -2, 3, 4, 255, 255, 8))
print("%f %.2f %8.3f %e %g %G %#x %#o %.3d % d %i" % (1, 2.675, -1.5, 12345.678, 1e-5, 1e20, 255, 8, 5, 6, 7.9))
print("%(a)s %(b)03d" % {"a": [1], "b": 2}, "%*d|%-*d|%.*f" % (4, 1, 4, 2, 1, 0.25), "%c%c" % (65, "é"), "%a" % "é")
print("%s" % (1,), "%s" % [1, 2], "%s" % {}, "%d" % True, "%05s" % "a", "%010f" % float("inf"), "%d" % 10**20)
print(b"%s %b %d %5.1f %c %r" % (b"a", bytearray(b"b"), 3, 2.55, 65, "é"), bytearray(b"%(k)s") % {b"k": b"v"})

for action in (
    lambda: format("a", "d"),
    lambda: format("a", "+"),
    lambda: format("a", ","),
    lambda: format("a", "5.x"),
    lambda: format("a", "abc"),
    lambda: format(1, 2),
    lambda: "{".format(),
    lambda: "}".format(),
    lambda: "{0".format(1),
    lambda: "{:{".format(1),
    lambda: "{} {}".format(1),
    lambda: "{} {0}".format(1),
    lambda: "{0} {}".format(1),
    lambda: "{name}".format(1),
    lambda: "{!x}".format(1),
    lambda: "{0.}".format(1),
    lambda: "{:{:{}}}".format(1, 2, 3),
    lambda: "{}".format_map({}),
    lambda: "%s %s" % (1,),
    lambda: "%s" % (1, 2),
    lambda: "%" % (),
    lambda: "%y" % 1,
    lambda: "%d" % "1",
    lambda: "%x" % 1.5,
    lambda: "%f" % "1",
    lambda: "%c" % "ab",
    lambda: "%(a)s" % 1,
    lambda: b"%s" % "a",
):
    attempt(action)
