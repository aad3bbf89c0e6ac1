// Primitives that speed up standard modules. Each covers the plain cases of code in lib/ that is complete without it.

import { type PrimitiveOptions, primitive } from "./declare.ts";

const declines: PrimitiveOptions = { declines: true };

// biome-ignore format: a table reads best with one row to an entry
export const libraryPrimitives = {
  regex_find: primitive(["tuple", "str", "index", "index", "index", "bool"], "value", "Run a program from lib/re/_flat.py on text between two positions, for a match that ends at the third or later, from the first position only or, if asked, from the leftmost that has one. Gives the registers, None, or the starting position at which it gave up."),
  json_read: primitive(["str", "index"], "tuple", "The value of the strict, shallow JSON at a position, and the position after it.", declines),
  json_write: primitive(["value", "str", "str", "value", "bool", "bool"], "str", "Shallow data of exact types as JSON, given the item and key separators, the indentation or None, and whether to keep to ASCII and to sort keys.", declines),
} as const;
