// The primitives that speed up standard modules.

import type { libraryPrimitives } from "../../../isa/primitives/library.ts";
import type { Implementations } from "../types.ts";
import { readJson } from "./json-reader.ts";
import { writeJson } from "./json-writer.ts";
import { findMatch } from "./regex.ts";

export const libraryImplementations: Implementations<typeof libraryPrimitives> = {
  regex_find: findMatch,
  json_read: (_, text, position) => readJson(text, position),
  json_write: (_, value, comma, colon, indent, keepsToAscii, sortsKeys) =>
    writeJson(value, comma, colon, indent, keepsToAscii, sortsKeys),
};
