# Encodings, their error handlers and the codecs module.

import codecs


def attempt(action):
    try:
        print(ascii(action()))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


for encoding in ("utf-8", "UTF8", "utf-8-sig", "utf-16", "utf-16-be", "utf_32", "utf-32-be", "unicode_escape"):
    data = "aé€🙂\n".encode(encoding)
    print(data.hex(), data.decode(encoding) == "aé€🙂\n", codecs.lookup(encoding).name)

for errors in ("strict", "ignore", "replace", "backslashreplace", "xmlcharrefreplace"):
    for encoding in ("ascii", "latin-1", "cp1252"):
        attempt(lambda: "aé€→b".encode(encoding, errors))

for data in (b"a\xffb", b"\xc3(", b"\xe2\x82", b"\xed\xa0\x80", b"\xf0\x9f\x99a", b"\xc0\x80"):
    attempt(data.decode)
    print(ascii([data.decode("utf-8", errors) for errors in ("replace", "ignore", "backslashreplace")]))
    print(data.decode("utf-8", "surrogateescape").encode("utf-8", "surrogateescape") == data)

attempt(lambda: "\ud800".encode())
attempt(lambda: "\ud800".encode("utf-8", "surrogatepass").decode("utf-8", "surrogatepass"))
attempt(lambda: b"a\x80".decode("ascii"))
attempt(lambda: b"\x80\x81".decode("cp1252"))
attempt(lambda: b"\xfe\xff\x00a".decode("utf-16"))
attempt(lambda: b"a\x00b".decode("utf-16"))
attempt(lambda: b"\x00\xd8a\x00".decode("utf-16-le"))
attempt(lambda: b"\x00\x00\x11\x00".decode("utf-32-le"))
attempt(lambda: "a".encode("klingon"))
attempt(lambda: "é".encode("ascii", "unheard-of"))
attempt(lambda: str(b"caf\xe9", "latin-1"))

codecs.register_error("brackets", lambda error: (f"[{error.end - error.start}]", error.end))
print("aéébé".encode("ascii", "brackets"), codecs.encode("Hello", "rot13"), codecs.decode("6869", "hex"))
