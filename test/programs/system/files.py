"""Text and binary files, and the folders around them."""

import errno
import io
import os


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


home = os.getcwd()
folder = os.path.join(os.environ.get("TMPDIR", "/tmp"), f"rsvp-files-{os.getpid()}")
os.makedirs(folder)
os.chdir(folder)

with open("notes.txt", "w", encoding="utf-8") as file:
    print(file.write("één\ntwee\r\ndrie\rvier"), file, file.closed, file.readable())
    attempt(file.read)
    attempt(lambda: file.write(b"x"))
attempt(lambda: file.write("late"))
for newline in (None, "", "\n", "\r", "\r\n"):
    with open("notes.txt", newline=newline) as file:
        print(list(file))
with open("notes.txt") as file:
    print(repr(file.read(2)), repr(file.readline()), file.tell(), repr(file.readline(2)), repr(file.read(4)))
    print(file.seek(6), file.readlines(), file.seek(0, 2), repr(file.read()))
    attempt(lambda: file.seek(1, 1))
attempt(file.readline)

with open("notes.txt", "a+") as file:
    print(file.tell(), file.write("!"), file.seek(0), repr(file.read()))
with open("notes.txt", "r+b") as file:
    print(file, file.mode, file.read(3), file.write(b"__"), file.tell(), file.readline(), file.seek(-3, 2))
    print(file.read(), file.truncate(5), file.seek(0), file.read())
    target = bytearray(3)
    print(file.seek(1), file.readinto(target), target)

for encoding in ("utf-16", "utf-8-sig", "latin-1"):
    with open("coded.txt", "w", encoding=encoding) as file:
        file.write("é\n")
        file.write("ü")
    print(open("coded.txt", "rb").read(), open("coded.txt", encoding=encoding).readlines())
attempt(lambda: open("coded.txt", encoding="utf-8").read())
attempt(lambda: open("coded.txt", errors="replace").read())

# Characters and line endings that straddle every boundary of a buffer.
lines = [f"{number}{'€🐍' * (number % 7)}\n" for number in range(12000)]
with open("long.txt", "w", newline="\r\n") as file:
    file.writelines(lines)
print(list(open("long.txt")) == lines, os.path.getsize("long.txt"), sum(1 for _ in open("long.txt", "rb")))

open("forgotten.txt", "w").write("still written")
print(open("forgotten.txt").read())

for arguments in (["missing"], ["."], ["notes.txt", "x"], ["notes.txt", "rw"], ["notes.txt", "z"], [None], ["a\0"]):
    attempt(lambda: open(*arguments))
attempt(lambda: open("notes.txt", "rb", encoding="utf-8"))
try:
    os.rename("missing", "other")
except FileNotFoundError as error:
    print(error, error.errno == errno.ENOENT, errno.errorcode[error.errno], os.strerror(errno.EEXIST))

os.makedirs("a/b/c")
attempt(lambda: os.makedirs("a/b"))
attempt(lambda: os.rmdir("a"))
os.replace("notes.txt", "a/b/notes.txt")
os.symlink("a/b", "link")
print(sorted(os.listdir()), list(os.walk("a")), os.readlink("link"), os.path.relpath(os.path.realpath("link/c")))
print([(entry.name, entry.is_dir()) for entry in sorted(os.scandir("link"), key=lambda entry: entry.name)])
print(os.path.isfile("link/notes.txt"), os.path.islink("link"), os.path.exists("b"), os.stat("link/notes.txt").st_size)
os.remove("link")
for root, _, names in os.walk(folder, topdown=False):
    for name in names:
        os.unlink(os.path.join(root, name))
    os.rmdir(root)
os.chdir(home)
print(os.path.exists(folder), isinstance(file, io.TextIOBase))
