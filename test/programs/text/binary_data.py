# bytes, bytearray and memoryview.


def attempt(action):
    try:
        print(ascii(action()))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


for kind in (bytes, bytearray):
    data = kind(b"One two\xe9 three")
    print(data, data[0], data[-5:], data[::-3], list(data[:3]), 0xE9 in data, b"two" in data, data == b"One")
    print(data.upper(), data.title(), data.split(), data.rsplit(b" ", 1), data.partition(b"t"), data.find(116, 5))
    print(data.replace(b"t", b"T"), data.strip(b"Oe"), kind(b"-").join([b"a", bytearray(b"b")]), data + b"!", kind(2) * 2)
    print(data.hex(), data[:5].hex(":", 2), data[:5].hex(" ", -2), kind.fromhex("00 fF"), kind("é", "utf-8"), kind(b"'"))
    print(data.translate(kind.maketrans(b"ot", b"07"), b" "), data.isalpha(), data.startswith((b"x", b"On")), data < b"P")
    print(kind(b"a\x1cb \x85\r\nc").split(), kind(b"a\x0cb\r\nc").splitlines(), kind(range(3)), kind(b"7").zfill(3))
    for action in (
        lambda: data[99],
        lambda: data["1"],
        lambda: data + "a",
        lambda: data.find("a"),
        lambda: data.index(b"zz"),
        lambda: data.split("a"),
        lambda: data.join(["a"]),
        lambda: kind("a"),
        lambda: kind(-1),
        lambda: kind([256]),
        lambda: kind(1.5),
        lambda: kind(2**45),
        lambda: kind.fromhex("0g"),
    ):
        attempt(action)

array = bytearray(b"abcdef")
array[0] = 65
array[1:3] = b"1234"
array[::3] = [45, 45, 45]
del array[-2]
array.append(33)
array.extend(range(48, 51))
array.insert(-1, 95)
array += b"zz"
print(array, array.pop(), array.pop(0), array.remove(45), array.reverse(), array.copy())
del array[::2]
array *= 2
print(array, len(array))
attempt(lambda: array.append(256))
attempt(lambda: array.__setitem__(slice(None, None, 2), b"x"))
attempt(lambda: bytearray().pop())
attempt(lambda: hash(array))

array = bytearray(b"abcdefgh")
with memoryview(array) as view:
    view[0] = 65
    view[2:6][::2] = b"XY"
    print(array, view[1], view[::-2].tobytes(), view[:2].tolist(), view[1:3] == b"bX", view.readonly, view.obj is array)
    words = view.cast("H")
    words[3] = 0x2121
    print(words.tolist(), words.nbytes, words.shape, words.strides, bytes(view[6:]), view[:2].hex())
    attempt(lambda: view[8])
    attempt(lambda: view.__setitem__(0, 256))
    attempt(lambda: view.__setitem__(slice(2), b"abc"))
attempt(lambda: len(view))
attempt(lambda: memoryview(b"a").__setitem__(0, 1))
attempt(lambda: memoryview("a"))
