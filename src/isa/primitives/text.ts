// Primitives for str, bytes and bytearray. Binary data borrows the string primitives, as text with one character to
// a byte. Positions that a primitive takes are clamped to the text unless it says otherwise.

import { type ParameterType, primitive, type ResultType } from "./declare.ts";

/** A primitive that stands in front of a library function and always completes. */
const total = <const Takes extends readonly ParameterType[]>(
  serves: string,
  takes: Takes,
  gives: ResultType,
  meaning: string,
) => primitive(takes, gives, meaning, { serves: serves.split(" ") });

/** One that declines whatever its meaning does not cover. */
const partial = <const Takes extends readonly ParameterType[]>(
  serves: string,
  takes: Takes,
  gives: ResultType,
  meaning: string,
) => primitive(takes, gives, meaning, { serves: serves.split(" "), declines: true });

// biome-ignore format: a table reads best with one row to an entry
export const textPrimitives = {
  str_exact: total("str.__str__", ["str"], "str", "The exact str that a str, or an instance of a subclass, stands for."),
  str_item: partial("str.__getitem__", ["str", "value"], "str", "The character at an index in range, or a slice made of ints and None."),
  str_concat: total("str.__add__", ["str", "str"], "str", "One string after another, in amortised time proportional to the second."),
  str_repeat: total("str.__mul__ str.__rmul__", ["str", "index"], "str", "A string this many times over."),
  str_join: partial("str.join", ["str", "value"], "str", "Join a list or tuple of exact strings."),
  str_ord: partial("ord", ["str"], "index", "The code point of a single character."),
  str_chr: partial("chr", ["index"], "str", "The character of a code point."),

  str_search: primitive(["str", "str", "index", "index", "bool"], "index", "Where a substring first (or, if asked, last) lies between two positions, or -1."),
  str_contains: total("str.__contains__", ["str", "str"], "bool", "Whether a substring occurs."),
  str_find: total("str.find", ["str", "str"], "index", "Where a substring first occurs, or -1."),
  str_find_from: partial("str.find", ["str", "str", "index"], "index", "The same from a position that is not negative."),
  str_index: partial("str.index", ["str", "str"], "index", "Where a substring first occurs, if it does."),
  str_count: total("str.count", ["str", "str"], "index", "How often a substring occurs without overlapping."),
  str_starts: total("str.startswith", ["str", "str"], "bool", "Whether a string has a prefix."),
  str_starts_at: partial("str.startswith", ["str", "str", "index"], "bool", "Whether a substring lies at a position that is not negative."),
  str_ends: total("str.endswith", ["str", "str"], "bool", "Whether a string has a suffix."),

  str_words: total("str.split", ["str"], "list", "The stretches between whitespace."),
  str_split: total("str.split", ["str", "str"], "list", "The stretches between separators; ValueError for an empty one."),
  str_split_limited: total("str.split", ["str", "str", "index"], "list", "The same with at most this many splits, unless it is negative."),
  str_replace: total("str.replace", ["str", "str", "str"], "str", "Replace every occurrence of a substring."),
  str_translate: partial("str.translate", ["str", "value"], "str", "Text below code point 256 mapped by an exact dict with int keys, to None or to such code points or text."),
  str_strip: total("str.strip", ["str"], "str", "A string without whitespace at either end."),
  str_strip_left: total("str.lstrip", ["str"], "str", "A string without leading whitespace."),
  str_strip_right: total("str.rstrip", ["str"], "str", "A string without trailing whitespace."),
  str_trim: total("str.strip", ["str", "str"], "str", "A string without the given characters at either end."),
  str_trim_left: total("str.lstrip", ["str", "str"], "str", "A string without those characters at its start."),
  str_trim_right: total("str.rstrip", ["str", "str"], "str", "A string without those characters at its end."),

  str_is_ascii: total("str.isascii", ["str"], "bool", "Whether every code point is below 128."),
  str_is_space: total("str.isspace", ["str"], "bool", "Whether a string is all whitespace, and not empty."),
  ascii_is_digit: partial("str.isdigit str.isdecimal str.isnumeric", ["str"], "bool", "`isdigit` for ASCII text."),
  ascii_is_alpha: partial("str.isalpha", ["str"], "bool", "`isalpha` for ASCII text."),
  ascii_is_alnum: partial("str.isalnum", ["str"], "bool", "`isalnum` for ASCII text."),
  ascii_is_lower: partial("str.islower", ["str"], "bool", "`islower` for ASCII text."),
  ascii_is_upper: partial("str.isupper", ["str"], "bool", "`isupper` for ASCII text."),
  ascii_lower: partial("str.lower str.casefold", ["str"], "str", "ASCII text in lower case."),
  ascii_upper: partial("str.upper", ["str"], "str", "ASCII text in upper case."),
  ascii_title: partial("str.title", ["str"], "str", "ASCII text with a capital at the start of each run of letters, and no other."),
  ascii_repr: partial("str.__repr__", ["str"], "str", "ASCII text in quotes, with escapes."),

  plain_str: partial("str", ["value"], "str", "`str` of an exact str, small int, float, bool or None; or of a small list, tuple or dict of what has a plain `repr`."),
  plain_repr: partial("repr", ["value"], "str", "`repr` of the same, if it is ASCII."),
  plain_convert: partial("convert_value", ["value", "str"], "str", "The former for the conversion `s`, and the latter for any other."),
  plain_format: partial("format format_value", ["value", "str"], "str", "`format` of the same, for the common specifications."),
  plain_percent: partial("str.__mod__", ["str", "value"], "str", "`%` with one such value or an exact tuple of them, for the common conversions."),
  plain_template: primitive(["str", "tuple", "dict"], "str", "`str.format` with such values, for fields that give at most a position or name and a common specification.", { declines: true }),

  utf8_encode: partial("str.encode", ["str"], "bytes", "The UTF-8 of text without surrogates."),
  utf8_decode: partial("bytes.decode", ["bytes"], "str", "The text of valid UTF-8."),
  bytes_text: primitive(["bytes"], "str", "Bytes as text, with one character to a byte."),
  bytes_from_text: primitive(["str"], "bytes", "The reverse, if every code point is below 256.", { declines: true }),
  plain_bytes: partial("bytes", ["value"], "bytes", "The bytes in an exact bytearray, or an exact list of exact ints from 0 to 255."),
  bytes_concat: total("bytes.__add__", ["bytes", "bytes"], "bytes", "One run of bytes after another."),
  bytes_join: partial("bytes.join", ["bytes", "value"], "bytes", "Join a list of exact bytes."),
  bytes_words: total("bytes.split", ["bytes"], "list", "The stretches between ASCII whitespace."),
  bytes_translate: partial("bytes.translate", ["bytes", "bytes"], "bytes", "Bytes mapped by a table of 256."),
  bytes_hex: total("bytes.hex", ["bytes"], "str", "Two hexadecimal digits for each byte."),
  bytes_item: partial("bytes.__getitem__", ["bytes", "value"], "value", "The byte at an index in range, or a slice made of ints and None."),

  bytearray_new: primitive([], "bytearray", "An empty bytearray."),
  bytearray_item: partial("bytearray.__getitem__", ["bytearray", "index"], "index", "The byte at an index in range."),
  bytearray_slice: partial("bytearray.__getitem__", ["bytearray", "slice"], "bytearray", "The bytes in a slice made of ints and None."),
  bytearray_store: partial("bytearray.__setitem__", ["bytearray", "index", "index"], "none", "Store a byte at an index in range."),
  bytearray_append: partial("bytearray.append", ["bytearray", "index"], "none", "Add a byte at the end."),
  bytearray_extend: total("bytearray.extend", ["bytearray", "bytes"], "none", "Add bytes at the end."),
  bytearray_text: primitive(["bytearray", "index", "index"], "str", "The bytes between two positions, as text."),
  bytearray_splice: primitive(["bytearray", "index", "index", "bytes"], "none", "Replace the bytes between two positions."),
  bytearray_scatter: primitive(["bytearray", "index", "index", "bytes"], "none", "Store bytes from a position on, a step apart; IndexError if one would fall outside."),
} as const;
