# Case, character classes and printability beyond ASCII.

for text in ("Straße", "ǆemal ǅ", "ΟΔΥΣΣΕΥΣ ΑΣ. Σ", "İstanbul", "ﬁn ŉ", "привет МИР", "𐐀𐐨", "日本語"):
    print(ascii([text.lower(), text.upper(), text.title(), text.capitalize(), text.swapcase(), text.casefold()]))

for text in ("é", "Éa", "ÉÀ", "٣", "²", "½", "Ⅷ", "\xa0", "\u200b", "変数", "a·", "·a", "🙂", "\ud800"):
    tests = (text.isalpha, text.isalnum, text.isdecimal, text.isdigit, text.isnumeric, text.isspace)
    tests += (text.islower, text.isupper, text.istitle, text.isidentifier, text.isprintable, text.isascii)
    print(repr(text), "".join(str(int(test())) for test in tests))

sample = [chr(point) for point in range(0, 0x110000, 251)]
print(sum(map(str.isalpha, sample)), sum(map(str.isprintable, sample)), sum(map(ord, "".join(sample).upper())))
print(len("\ud83d" + "\ude42"), "\ud83d" + "\ude42" == "🙂", ord("🙂"), chr(0x1F642), int("١٢٣"), repr("é'\xad"))
