import base64
import binascii
import csv
import hashlib
import io
import secrets
import uuid


def attempt(action, *args, **keywords):
    try:
        print(action(*args, **keywords))
    except (ValueError, TypeError, csv.Error) as error:
        print(type(error).__name__, error)


rows = [["name", "note", "n"], ["Ann", 'says "hi", twice', 1.5], ["Bob", "two\nlines", None], [""], []]
for settings in (
    {},
    {"dialect": "unix"},
    {"dialect": csv.excel_tab, "quoting": csv.QUOTE_NONNUMERIC},
    {"doublequote": False, "escapechar": "\\", "delimiter": ";"},
):
    stream = io.StringIO()
    csv.writer(stream, **settings).writerows(rows)
    stream.seek(0)
    print(repr(stream.getvalue()), list(csv.reader(stream, **settings)))
print(list(csv.reader(['a, "b, c",d"e', '"x"y,,', '"open'], skipinitialspace=True)))
attempt(list, csv.reader(['"x"y'], strict=True))
attempt(csv.writer(io.StringIO(), quoting=csv.QUOTE_NONE).writerow, ["a,b"])
records = csv.DictReader(["a,b", "1,2,3", "", "4"], restkey="more")
print(records.fieldnames, list(records), records.line_num)
stream = io.StringIO()
sheet = csv.DictWriter(stream, ["a", "b"], restval="-")
print(sheet.writeheader(), sheet.writerow({"b": 2}), repr(stream.getvalue()))
attempt(sheet.writerow, {"c": 3})

for name in ("md5", "sha1", "sha224", "sha256", "sha384", "sha512"):
    running = hashlib.new(name, b"abc")
    early = running.copy()
    for size in (52, 1, 8, 48, 200):
        running.update(bytes(range(size)))
        print(running.hexdigest()[:8], end=" ")
    print(early.digest_size, early.block_size, early.hexdigest(), getattr(hashlib, name)().digest()[:2])
attempt(hashlib.sha256, "text")

for size in range(6):
    data = bytes(range(250, 256))[:size]
    texts = base64.b64encode(data), base64.urlsafe_b64encode(data), base64.b32encode(data), base64.b16encode(data)
    decoders = base64.b64decode, base64.urlsafe_b64decode, base64.b32decode, base64.b16decode
    print(texts, {decode(text) for decode, text in zip(decoders, texts)})
for text in ("aG k=\n", "aGk", "aGkhI", "é"):
    attempt(base64.b64decode, text)
attempt(base64.b64encode, "text")
print(base64.encodebytes(bytes(60)), binascii.hexlify(b"\x01\xff"), binascii.unhexlify("4a4B"), binascii.crc32(b"hello"))

named = uuid.uuid5(uuid.NAMESPACE_DNS, "example.org")
print(named, repr(uuid.uuid3(uuid.NAMESPACE_URL, "x")), named.version, named.urn, uuid.UUID(int=1) < named)
print(uuid.UUID(f"{{{named}}}") == uuid.UUID(bytes=named.bytes), uuid.uuid4().version, uuid.uuid4() != uuid.uuid4())
attempt(uuid.UUID, "1234")
print(len(secrets.token_hex(5)), len(secrets.token_urlsafe(5)), secrets.randbelow(1), secrets.choice("aa"))
