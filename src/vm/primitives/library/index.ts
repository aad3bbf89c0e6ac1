// The primitives that speed up standard modules.

import type { libraryPrimitives } from "../../../isa/primitives/library.ts";
import type { Implementations } from "../types.ts";
import { digestBlocks } from "./digests.ts";
import { readJson } from "./json-reader.ts";
import { writeJson } from "./json-writer.ts";
import { packRecord, unpackRecord } from "./records.ts";
import { findMatch, gatherParts, matchPart } from "./regex.ts";

export const libraryImplementations: Implementations<typeof libraryPrimitives> = {
  regex_find: findMatch,
  regex_part: matchPart,
  regex_gather: gatherParts,
  json_read: (_, text, position) => readJson(text, position),
  json_write: (_, value, comma, colon, indent, keepsToAscii, sortsKeys) =>
    writeJson(value, comma, colon, indent, keepsToAscii, sortsKeys),
  record_pack: (_, codes, highestFirst, items) => packRecord(codes, highestFirst, items.items),
  record_unpack: (_, codes, highestFirst, bytes) => unpackRecord(codes, highestFirst, bytes),
  digest_blocks: digestBlocks,
};
