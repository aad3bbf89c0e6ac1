import unicodedata

for character in "aZ5 é\u0301中\U0001f600\x00²٣\U0010ffff":
    facts = unicodedata.category, unicodedata.combining, unicodedata.east_asian_width
    print(ascii(character), *[fact(character) for fact in facts], unicodedata.decimal(character, None))
for text in ("Café", "Cafe\u0301", "ﬁ½²", "\u212b", "한글가", "q\u0307\u0323", "\u1e9b\u0323", "\u0958", "\u0301a\u0328\u0301"):
    print(*[ascii(unicodedata.normalize(form, text)) for form in ("NFC", "NFD", "NFKC", "NFKD")])
print(unicodedata.is_normalized("NFC", "e\u0301"), unicodedata.unidata_version)
