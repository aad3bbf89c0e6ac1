"""The parts of os.path, time and sys whose answers do not depend on the computer."""

import os
import os.path
import sys
import time
from os.path import commonpath, commonprefix, join, normpath, relpath, split, splitext

for path in ("", "/", "//a", "///a//b/", "a/./b/../c.tar.gz", "../../x", "/..", ".profile", "a.b/c", "..a.b"):
    print(repr(path), split(path), splitext(path), normpath(path), os.path.isabs(path))
print(join("a", "b/", "c"), join("a", "/b", ""), join("", "a"), relpath("/a/b/c", "/a/d"), relpath("/a", "/a"))
print(commonprefix(["/usr/lib", "/usr/local"]), commonpath(["/usr/lib", "/usr/local/"]))


class Place:
    def __fspath__(self):
        return "some/where"


print(os.fspath(Place()), isinstance(Place(), os.PathLike), isinstance("x", os.PathLike), join(Place(), "else"))
os.environ["HOME"] = "/home/ada"
os.environ.update(GREETING="hello")
print(os.path.expanduser("~/x"), os.path.expandvars("$GREETING, ${GREETING}s $NOT_SET_AT_ALL"), os.getenv("NO NAME", 1))
try:
    os.environ["COUNT"] = 1
except TypeError as error:
    print(error)
print(len(os.urandom(5)))

for seconds in (0, -1, 951782400, 1709251199.9, 4102444800):
    moment = time.gmtime(seconds)
    print(tuple(moment), time.asctime(moment), time.strftime("%A %-d %B %y|%j %U %W %u|%I%p %z|%F %T %%", moment))
print(time.gmtime(86400), time.gmtime(0).tm_year)
print(time.mktime(time.localtime(1700000000)))
start = time.perf_counter()
time.sleep(0.002)
print(time.perf_counter() > start, time.time() > 1e9, type(time.time_ns()), type(time.process_time()))
try:
    time.sleep(-1)
except ValueError as error:
    print(error)

print(sys.version_info[:2], sys.version_info >= (3, 8), sys.version_info.major, sys.maxsize, sys.float_info)
print(sys.exc_info(), sys.modules["__main__"].Place is Place, sys.modules["os.path"] is os.path, len(sys.argv))
for code in (None, 3, "text"):
    try:
        sys.exit(code)
    except SystemExit as request:
        print(request.code, request.args, sys.exc_info()[0])
