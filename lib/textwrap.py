"""Wrapping, indenting and shortening text."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["TextWrapper", "dedent", "fill", "indent", "shorten", "wrap"]

_WHITESPACE = "\t\n\v\f\r "
_TO_SPACES = {ord(char): " " for char in _WHITESPACE}


def _are_letters(text: str) -> bool:
    return all((char.isalnum() and not char.isdecimal()) or char == "_" for char in text)


def _dash_end(word: str, position: int) -> int:
    """Returns the end of the dash, made of two or more hyphens between words, that starts here; or 0."""
    if position == 0 or not word.startswith("--", position):
        return 0
    before = word[position - 1]
    end = len(word) - len(word[position:].lstrip("-"))
    after = word[end : end + 1]
    return end if (before.isalnum() or before in "_!\"'&.,?") and (after.isalnum() or after == "_") else 0


def _has_two_letters(text: str) -> bool:
    """Says whether the text starts with two letters, perhaps with a hyphen between them."""
    pair = text[0] + text[2:3] if text[1:2] == "-" else text[:2]
    return len(pair) == 2 and _are_letters(pair)


def _split_at_hyphens(word: str) -> list[str]:
    """Splits a word around dashes, and after each hyphen that has two letters on either side."""
    cuts = [0]
    for position in range(1, len(word)):
        if word[position] != "-" or position < cuts[-1]:
            continue
        dash_end = _dash_end(word, position)
        if dash_end:
            cuts += (position, dash_end)
        elif _has_two_letters(word[max(position - 3, 0) : position][::-1]) and _has_two_letters(word[position + 1 :]):
            cuts.append(position + 1)
    return [word[start:end] for start, end in zip(cuts, [*cuts[1:], len(word)], strict=True) if start < end]


def _runs(text: str) -> list[str]:
    """Splits text into alternating runs of whitespace and of anything else."""
    runs: list[str] = []
    start = 0
    for position in range(1, len(text) + 1):
        if position == len(text) or (text[position] in _WHITESPACE) != (text[start] in _WHITESPACE):
            runs.append(text[start:position])
            start = position
    return runs


def _ends_sentence(word: str) -> bool:
    word = word[:-1] if word[-1] in "\"'" else word
    return len(word) > 1 and word[-1] in ".!?" and "a" <= word[-2] <= "z"


def _is_blank(chunk: str) -> bool:
    return not chunk.strip()


class TextWrapper:
    """Wraps paragraphs under one set of options."""

    def __init__(
        self,
        width: int = 70,
        initial_indent: str = "",
        subsequent_indent: str = "",
        expand_tabs: bool = True,
        replace_whitespace: bool = True,
        fix_sentence_endings: bool = False,
        break_long_words: bool = True,
        drop_whitespace: bool = True,
        break_on_hyphens: bool = True,
        tabsize: int = 8,
        *,
        max_lines: int | None = None,
        placeholder: str = " [...]",
    ) -> None:
        self.width = width
        self.initial_indent = initial_indent
        self.subsequent_indent = subsequent_indent
        self.expand_tabs = expand_tabs
        self.replace_whitespace = replace_whitespace
        self.fix_sentence_endings = fix_sentence_endings
        self.break_long_words = break_long_words
        self.drop_whitespace = drop_whitespace
        self.break_on_hyphens = break_on_hyphens
        self.tabsize = tabsize
        self.max_lines = max_lines
        self.placeholder = placeholder

    def _chunks(self, text: str) -> list[str]:
        """Splits text at every place where a line may break."""
        if self.expand_tabs:
            text = text.expandtabs(self.tabsize)
        if self.replace_whitespace:
            text = text.translate(_TO_SPACES)
        chunks: list[str] = []
        for run in _runs(text):
            if self.fix_sentence_endings and run == " " and chunks and _ends_sentence(chunks[-1]):
                chunks.append("  ")
            elif self.break_on_hyphens and "-" in run:
                chunks += _split_at_hyphens(run)
            else:
                chunks.append(run)
        return chunks

    def _take_line(self, pending: list[str], width: int) -> list[str]:
        """Takes the chunks of one line from the end of `pending`, which is in reverse order."""
        line: list[str] = []
        room = width
        while pending and len(pending[-1]) <= room:
            room -= len(pending[-1])
            line.append(pending.pop())
        if pending and len(pending[-1]) > width:
            if self.break_long_words:
                word = pending.pop()
                cut = self._cut_point(word, room if width > 0 else 1)
                line.append(word[:cut])
                if word[cut:]:
                    pending.append(word[cut:])
            elif not line:
                line.append(pending.pop())
        if self.drop_whitespace and line and _is_blank(line[-1]):
            line.pop()
        return line

    def _cut_point(self, word: str, room: int) -> int:
        hyphen = word.rfind("-", 0, room) if self.break_on_hyphens and len(word) > room else -1
        return hyphen + 1 if hyphen > 0 and word[:hyphen].strip("-") else room

    def _truncate(self, lines: list[str], line: list[str], margin: str) -> list[str]:
        """Ends the text with the placeholder, after as much of the last line as leaves room for it."""
        while line:
            text = margin + "".join(line) + self.placeholder
            if not _is_blank(line[-1]) and len(text) <= self.width:
                return [*lines, text]
            line.pop()
        if lines and len(lines[-1].rstrip() + self.placeholder) <= self.width:
            return [*lines[:-1], lines[-1].rstrip() + self.placeholder]
        return [*lines, margin + self.placeholder.lstrip()]

    def _check_width(self) -> None:
        if self.width <= 0:
            raise ValueError(f"invalid width {self.width!r} (must be > 0)")
        if self.max_lines is not None:
            margin = self.subsequent_indent if self.max_lines > 1 else self.initial_indent
            if len(margin + self.placeholder.lstrip()) > self.width:
                raise ValueError("placeholder too large for max width")

    def wrap(self, text: str) -> list[str]:
        """Returns the lines of one paragraph, without line endings."""
        self._check_width()
        pending = self._chunks(text)[::-1]
        lines: list[str] = []
        while pending:
            margin = self.subsequent_indent if lines else self.initial_indent
            if self.drop_whitespace and lines and _is_blank(pending[-1]):
                pending.pop()
            line = self._take_line(pending, self.width - len(margin))
            if not line:
                continue
            finished = margin + "".join(line)
            if self.max_lines is not None and len(lines) + 1 >= self.max_lines:
                exhausted = not pending or (self.drop_whitespace and len(pending) == 1 and _is_blank(pending[0]))
                if not exhausted or len(finished) > self.width:
                    return self._truncate(lines, line, margin)
            lines.append(finished)
        return lines

    def fill(self, text: str) -> str:
        """Returns one paragraph, wrapped, as a single string."""
        return "\n".join(self.wrap(text))


def wrap(text: str, width: int = 70, **options: Any) -> list[str]:
    """Returns the lines of one paragraph. The options are those of TextWrapper."""
    return TextWrapper(width, **options).wrap(text)


def fill(text: str, width: int = 70, **options: Any) -> str:
    """Returns one paragraph, wrapped, as a single string."""
    return TextWrapper(width, **options).fill(text)


def shorten(text: str, width: int, **options: Any) -> str:
    """Collapses whitespace, and drops words from the end until the text fits."""
    return TextWrapper(width, max_lines=1, **options).fill(" ".join(text.split()))


def dedent(text: str) -> str:
    """Removes the indentation that all lines share, and empties the lines that hold nothing else."""
    lines = [line if line.strip(" \t") else "" for line in text.split("\n")]
    margins = [line[: len(line) - len(line.lstrip(" \t"))] for line in lines if line]
    shared = min(margins, default="")
    last = max(margins, default="")
    while not last.startswith(shared):
        shared = shared[:-1]
    return "\n".join([line[len(shared) :] for line in lines])


def indent(text: str, prefix: str, predicate: Callable[[str], Any] | None = None) -> str:
    """Puts a prefix on the lines that `predicate` accepts, by default those that are not blank."""
    accepts = predicate or str.strip
    return "".join([prefix + line if accepts(line) else line for line in text.splitlines(keepends=True)])
