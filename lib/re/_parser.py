"""Parses a pattern into a tree, by recursive descent."""

from __future__ import annotations

from . import _tree as tree
from ._charset import EXACT, FOLD_ASCII, FOLD_UNICODE, CharSet, case_variants
from ._reader import DIGITS, OCTAL_DIGITS, Reader

TEMPLATE = 1
IGNORECASE = 2
LOCALE = 4
MULTILINE = 8
DOTALL = 16
UNICODE = 32
VERBOSE = 64
DEBUG = 128
ASCII = 256

_ALPHABET_FLAGS = ASCII | LOCALE | UNICODE
_FLAG_LETTERS = {"i": IGNORECASE, "L": LOCALE, "m": MULTILINE, "s": DOTALL, "u": UNICODE, "x": VERBOSE, "a": ASCII}
_SIMPLE_BOUNDS = {"*": (0, tree.UNBOUNDED), "+": (1, tree.UNBOUNDED), "?": (0, 1)}
_HEX_LENGTHS = {"x": 2, "u": 4, "U": 8}
_CATEGORIES = "dDsSwW"


def _join(terms: list[tree.Term]) -> tree.Term:
    """Makes one term of a series, fusing neighbouring literals."""
    fused: list[tree.Term] = []
    for term in terms:
        previous = fused[-1] if fused else None
        if isinstance(term, tree.Literal) and isinstance(previous, tree.Literal):
            fused[-1] = tree.Literal(previous.text + term.text)
        else:
            fused.append(term)
    return fused[0] if len(fused) == 1 else tree.Series(fused)


class Parser(Reader):
    """After `pattern()`, holds the pattern's flags, groups and group names."""

    def __init__(self, source: str | bytes, flags: int) -> None:
        super().__init__(source)
        self.flags = flags
        self.group_count = 0
        self.names: dict[str, int] = {}
        self.closed_groups: dict[int, tree.Group] = {}
        self.conditions: list[tuple[int, int]] = []
        self.has_references = False

    def pattern(self) -> tree.Term:
        """pattern: choice END"""
        term = self.choice(outermost=True)
        self.settle_alphabet()
        if self.peek():
            raise self.fault("unbalanced parenthesis", self.position)
        for number, position in self.conditions:
            if number > self.group_count:
                raise self.fault(f"invalid group reference {number}", position)
        return term

    def settle_alphabet(self) -> None:
        if self.is_text:
            if self.flags & LOCALE:
                raise ValueError("cannot use LOCALE flag with a str pattern")
            if not self.flags & ASCII:
                self.flags |= UNICODE
            elif self.flags & UNICODE:
                raise ValueError("ASCII and UNICODE flags are incompatible")
        elif self.flags & UNICODE:
            raise ValueError("cannot use UNICODE flag with a bytes pattern")
        elif self.flags & LOCALE and self.flags & ASCII:
            raise ValueError("ASCII and LOCALE flags are incompatible")

    def ascii_only(self) -> bool:
        return not self.is_text or bool(self.flags & ASCII)

    def folding(self) -> int:
        if not self.flags & IGNORECASE:
            return EXACT
        return FOLD_ASCII if self.ascii_only() else FOLD_UNICODE

    def choice(self, outermost: bool = False) -> tree.Term:
        """choice: series ('|' series)*"""
        options = [self.series(outermost)]
        while self.accept("|"):
            options.append(self.series())
        return options[0] if len(options) == 1 else tree.Choice(options)

    def series(self, opens_pattern: bool = False) -> tree.Term:
        """series: (atom quantifier?)*"""
        terms: list[tree.Term] = []
        while True:
            self.skip_layout()
            start = self.position
            if self.peek() in ("", "|", ")"):
                return _join(terms)
            bounds = self.bounds()
            if bounds is None:
                term = self.atom(opens_pattern and not terms)
                if term is not None:
                    terms.append(term)
            elif not terms or isinstance(terms[-1], tree.Anchor):
                raise self.fault("nothing to repeat", start)
            elif isinstance(terms[-1], tree.Repeat):
                raise self.fault("multiple repeat", start)
            else:
                mode = tree.LAZY if self.accept("?") else tree.POSSESSIVE if self.accept("+") else tree.GREEDY
                terms[-1] = tree.Repeat(terms[-1], bounds[0], bounds[1], mode)

    def skip_layout(self) -> None:
        while self.flags & VERBOSE:
            self.take_while(" \t\n\r\v\f")
            if not self.accept("#"):
                return
            newline = self.text.find("\n", self.position)
            self.position = len(self.text) if newline < 0 else newline

    def bounds(self) -> tuple[int, int] | None:
        """quantifier: '*' | '+' | '?' | '{' digits? (',' digits?)? '}'"""
        if self.peek() in _SIMPLE_BOUNDS:
            return _SIMPLE_BOUNDS[self.take()]
        start = self.position
        if not self.accept("{"):
            return None
        low = self.take_while(DIGITS)
        high = self.take_while(DIGITS) if self.accept(",") else low
        if self.position == start + 1 or not self.accept("}"):
            self.position = start
            return None
        if max(int(low or 0), int(high or 0)) >= tree.UNBOUNDED:
            raise OverflowError("the repetition number is too large")
        if low and high and int(low) > int(high):
            raise self.fault("min repeat greater than max repeat", start + 1)
        return int(low or 0), int(high or tree.UNBOUNDED)

    def atom(self, opens_pattern: bool) -> tree.Term | None:
        """atom: '(' group | '[' set | '\\' escape | '.' | '^' | '$' | character"""
        start = self.position
        char = self.take()
        if char == "(":
            return self.extension(start, opens_pattern) if self.accept("?") else self.capture(start)
        if char == "[":
            return self.character_set(start)
        if char == "\\":
            return self.escape(start)
        if char == ".":
            return tree.OneOf(CharSet([] if self.flags & DOTALL else [(10, 10)], negated=True))
        if char == "^":
            return tree.Anchor(tree.LINE_START if self.flags & MULTILINE else tree.TEXT_START)
        if char == "$":
            return tree.Anchor(tree.LINE_END if self.flags & MULTILINE else tree.LAST_LINE_END)
        return self.character(ord(char))

    def character(self, code: int) -> tree.Term:
        variants = case_variants(code, self.folding())
        if len(variants) == 1:
            return tree.Literal(chr(code))
        return tree.OneOf(CharSet([(variant, variant) for variant in variants], folding=self.folding()))

    def category(self, letter: str) -> CharSet:
        return CharSet([], letter, ascii_only=self.ascii_only())

    def escape(self, start: int) -> tree.Term:
        char = self.take_escaped()
        if char in _CATEGORIES:
            return tree.OneOf(self.category(char))
        if char in "AZ":
            return tree.Anchor(tree.TEXT_START if char == "A" else tree.TEXT_END)
        if char in "bB":
            return tree.Anchor(tree.WORD_EDGE if char == "b" else tree.NOT_WORD_EDGE, self.category("w"))
        number = self.take_group_number(start) if char in DIGITS else 0
        if number > self.group_count:
            raise self.fault(f"invalid group reference {number}", start + 1)
        return self.reference(number, start) if number else self.character(self.escaped_code(char, start))

    def escaped_code(self, char: str, start: int) -> int:
        if char in OCTAL_DIGITS:
            return self.take_octal(start)
        if char == "N" and self.is_text:
            raise self.fault("named characters (\\N{...}) are not supported", start)
        if char not in _HEX_LENGTHS or not (self.is_text or char == "x"):
            return self.plain_escape(char, start)
        digits = self.take_while("0123456789abcdefABCDEF", _HEX_LENGTHS[char])
        if len(digits) < _HEX_LENGTHS[char]:
            raise self.fault(f"incomplete escape \\{char}{digits}", start)
        if int(digits, 16) > 0x10FFFF:
            raise self.fault(f"bad escape \\{char}{digits}", start)
        return int(digits, 16)

    def reference(self, number: int, position: int) -> tree.Term:
        if number not in self.closed_groups:
            raise self.fault("cannot refer to an open group", position)
        self.has_references = True
        return tree.Reference(self.closed_groups[number], self.folding())

    def character_set(self, start: int) -> tree.Term:
        """set: '^'? (member ('-' member)?)+ ']'"""
        negated = self.accept("^")
        ranges: list[tuple[int, int]] = []
        categories = ""
        while not ((ranges or categories) and self.accept("]")):
            member_start = self.position
            low = self.set_member(start)
            if not self.text.startswith("-]", self.position) and self.accept("-"):
                high = self.set_member(start)
                if isinstance(low, str) or isinstance(high, str) or high < low:
                    raise self.fault(f"bad character range {self.text[member_start : self.position]}", member_start)
                ranges.append((low, high))
            elif isinstance(low, str):
                categories += low
            else:
                ranges.append((low, low))
        return tree.OneOf(CharSet(ranges, categories, negated, self.folding(), self.ascii_only()))

    def set_member(self, set_start: int) -> int | str:
        """Returns a code point, or the letter of a category."""
        start = self.position
        char = self.take()
        if not char:
            raise self.fault("unterminated character set", set_start)
        if char != "\\":
            return ord(char)
        char = self.take_escaped()
        return char if char in _CATEGORIES else self.escaped_code(char, start)

    def close(self, start: int) -> None:
        if not self.accept(")"):
            raise self.fault("missing ), unterminated subpattern", start)

    def body(self, start: int) -> tree.Term:
        """body: choice ')'"""
        term = self.choice()
        self.close(start)
        return term

    def capture(self, start: int) -> tree.Term:
        self.group_count += 1
        number = self.group_count
        group = self.closed_groups[number] = tree.Group(number, self.body(start))
        return group

    def extension(self, start: int, opens_pattern: bool) -> tree.Term | None:
        """Parses what follows '(?'. Comments and global flags yield no term."""
        if self.accept(":"):
            return tree.Series([self.body(start)])
        if self.accept(">"):
            return tree.Atomic(self.body(start))
        for opener in ("=", "!", "<=", "<!"):
            if self.accept(opener):
                return tree.Look(self.body(start), behind=opener[0] == "<", negated=opener[-1] == "!")
        if self.accept("P<"):
            return self.named_capture(start)
        if self.accept("P="):
            name_start = self.position
            return self.reference(self.group_named(self.take_name(")"), name_start), name_start)
        if self.accept("("):
            return self.conditional(start)
        if self.accept("#"):
            return self.comment(start)
        if self.peek() == "-" or self.peek() in _FLAG_LETTERS:
            return self.flag_group(start, opens_pattern)
        prefix = self.take_while("P<", 1)
        if not self.peek():
            raise self.fault("unexpected end of pattern", self.position)
        raise self.fault(f"unknown extension ?{prefix}{self.peek()}", start + 1)

    def comment(self, start: int) -> None:
        while not self.accept(")"):
            self.accept("\\")
            if not self.take():
                raise self.fault("missing ), unterminated comment", start)

    def named_capture(self, start: int) -> tree.Term:
        name_start = self.position
        name = self.take_name(">")
        if not name.isidentifier():
            raise self.bad_name(name, name_start)
        number = self.group_count + 1
        if name in self.names:
            message = f"redefinition of group name {name!r} as group {number}; was group {self.names[name]}"
            raise self.fault(message, name_start)
        self.names[name] = number
        return self.capture(start)

    def group_named(self, name: str, start: int) -> int:
        if not name.isidentifier():
            raise self.bad_name(name, start)
        if name not in self.names:
            raise self.fault(f"unknown group name {name!r}", start)
        return self.names[name]

    def conditional(self, start: int) -> tree.Term:
        """conditional: (name | number) ')' series ('|' series)? ')'"""
        name_start = self.position
        name = self.take_name(")")
        number = int(name) if name.isdecimal() else self.group_named(name, name_start)
        if number == 0:
            raise self.fault("bad group number", name_start)
        self.conditions.append((number, name_start))
        present = self.series()
        absent = self.series() if self.accept("|") else tree.Series([])
        if self.peek() == "|":
            raise self.fault("conditional backref with more than two branches", self.position)
        self.close(start)
        return tree.Conditional(number, present, absent)

    def flag_group(self, start: int, opens_pattern: bool) -> tree.Term | None:
        """flags: letters ')' | letters? ('-' letters)? ':' body"""
        added = self.flag_letters("-:)", "missing -, : or )")
        if self.accept(")"):
            if not opens_pattern:
                raise self.fault("global flags not at the start of the expression", start)
            self.flags |= added
            return None
        removed = 0
        if self.accept("-"):
            if not self.peek().isalpha():
                raise self.fault("missing flag", self.position)
            removed = self.flag_letters(":", "missing :")
        if removed & _ALPHABET_FLAGS:
            raise self.fault("bad inline flags: cannot turn off flags 'a', 'u' and 'L'", self.position)
        if added & removed:
            raise self.fault("bad inline flags: flag turned on and off", self.position)
        self.accept(":")
        outer = self.flags
        if added & _ALPHABET_FLAGS:
            self.flags &= ~_ALPHABET_FLAGS
        self.flags = (self.flags | added) & ~removed
        term = tree.Series([self.body(start)])
        self.flags = outer
        return term

    def flag_letters(self, terminators: str, complaint: str) -> int:
        flags = 0
        while self.peek() in _FLAG_LETTERS:
            letter = self.take()
            flag = _FLAG_LETTERS[letter]
            if flag == (LOCALE if self.is_text else UNICODE):
                kind = "str" if self.is_text else "bytes"
                raise self.fault(f"bad inline flags: cannot use '{letter}' flag with a {kind} pattern", self.position)
            flags |= flag
            if flag & _ALPHABET_FLAGS and flags & _ALPHABET_FLAGS != flag:
                raise self.fault("bad inline flags: flags 'a', 'u' and 'L' are incompatible", self.position)
        if not self.peek() or self.peek() not in terminators:
            raise self.fault("unknown flag" if self.peek().isalpha() else complaint, self.position)
        return flags
