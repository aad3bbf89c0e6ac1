// Primitives that speed up standard modules. What one declines or gives up on is left to code in lib/.

import { declines, primitive } from "./declare.ts";

// biome-ignore format: a table reads best with one row to an entry
export const libraryPrimitives = {
  regex_find: primitive(["tuple", "str", "index", "index", "index", "bool"], "value", "Run a program from lib/re/_flat.py on text between two positions, for a match that ends at the third or later, from the first position only or, if asked, from the leftmost that has one. Gives the registers, None, or the starting position at which it gave up."),
  regex_part: primitive(["value", "list", "value", "value"], "value", "A part of a match, given its str or bytes and its registers: for an int that group's text, or the last argument if it is unset; for a tuple, a tuple of such parts; else the part itself."),
  regex_gather: primitive(["tuple", "value", "index", "index", "index", "tuple", "value"], "list", "The same parts of each match in a str or bytes between two positions, up to a limit other than 0. A first part of None is the text since the match before, and then the rest comes last.", declines),
  json_read: primitive(["str", "index"], "tuple", "The value of the strict, shallow JSON at a position, and the position after it.", declines),
  json_write: primitive(["value", "str", "str", "value", "bool", "bool"], "str", "Shallow data of exact types as JSON, given the item and key separators, the indentation or None, and whether to keep to ASCII and to sort keys.", declines),
  record_pack: primitive(["str", "bool", "tuple"], "bytes", "Numbers that `packed_store` takes, given a type code for each or `x` for a byte of padding, and whether the highest byte comes first.", declines),
  record_unpack: primitive(["str", "bool", "bytes"], "tuple", "The reverse, for bytes of just the right length.", declines),
  digest_blocks: primitive(["bytes", "bytes"], "bytes", "The state of MD5, SHA-1 or SHA-256, whose lengths tell them apart, after the whole blocks of some data. A state is laid out as its digest is."),
} as const;
