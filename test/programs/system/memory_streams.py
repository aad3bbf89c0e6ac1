"""StringIO, BytesIO, and streams stacked on them."""

import io


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


text = io.StringIO("one\ntwo\nthree")
print(text.read(2), text.tell(), repr(text.readline()), list(text), repr(text.read()))
print(text.seek(4), text.write("TWO"), text.seek(15), text.write("!"), repr(text.getvalue()))
print(text.truncate(3), text.tell(), text.getvalue(), text.seek(0, io.SEEK_END))
for action in (lambda: text.write(1), lambda: text.seek(-1), lambda: text.seek(1, 1), lambda: text.read("x")):
    attempt(action)
attempt(text.fileno)
with text:
    pass
attempt(text.getvalue)
for newline in (None, "", "\n", "\r\n"):
    print(io.StringIO("a\nb\r\nc\rd", newline=newline).readlines())
attempt(lambda: io.StringIO(b""))
attempt(lambda: io.StringIO(newline="x"))

data = io.BytesIO(b"ab\ncd\n")
print(data.readline(), data.read(1), data.seek(-1, 1), data.readlines(), data.read())
print(data.seek(8), data.write(bytearray(b"z")), data.getvalue(), bytes(data.getbuffer()[:2]))
print(data.seek(-100, 2), data.truncate(4), data.readline(1), data.read1())
attempt(lambda: data.write("text"))
print(len(io.BytesIO(b"x" * 1000 + b"\nrest").readline()))

wrapper = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", newline="\r\n")
print("é", 1, file=wrapper, flush=True)
print(wrapper.buffer.getvalue(), wrapper.seek(0), repr(wrapper.read()))


class Countdown(io.RawIOBase):
    left = 3

    def readable(self):
        return True

    def readinto(self, buffer):
        if self.left == 0:
            return 0
        buffer[:2] = b"%d\n" % self.left
        self.left -= 1
        return 2


print(list(io.BufferedReader(Countdown())), io.TextIOWrapper(io.BufferedReader(Countdown())).read().split())
attempt(lambda: io.TextIOBase().write("x"))

for errors in ("replace", "backslashreplace"):
    damaged = io.TextIOWrapper(io.BytesIO(b"a\n\xff\xfeb\nc\xe2\x82\n"), "utf-8", errors)
    print(ascii([(damaged.readline(), damaged.tell()) for _ in range(3)]))
