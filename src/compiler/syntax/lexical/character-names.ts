// The Unicode character names that `\N{...}` understands. The table is unpacked only when a program uses one.

import { createRequire } from "node:module";
import { CHARACTER_NAME_TABLE } from "./character-name-table.ts";
import { hasProperty } from "./characters.ts";

/** Control characters have no names, only aliases; these are the ones in common use. */
const ALIASES: readonly [code: number, ...names: string[]][] = [
  [0x00, "NULL", "NUL"],
  [0x07, "ALERT", "BEL"],
  [0x08, "BACKSPACE", "BS"],
  [0x09, "CHARACTER TABULATION", "HORIZONTAL TABULATION", "TAB", "HT"],
  [0x0a, "LINE FEED", "NEW LINE", "LF", "NL"],
  [0x0b, "LINE TABULATION", "VERTICAL TABULATION", "VT"],
  [0x0c, "FORM FEED", "FF"],
  [0x0d, "CARRIAGE RETURN", "CR"],
  [0x1b, "ESCAPE", "ESC"],
  [0x7f, "DELETE", "DEL"],
  [0x85, "NEXT LINE", "NEL"],
  [0xa0, "NBSP"],
  [0xad, "SHY"],
  [0x200b, "ZWSP"],
  [0x200c, "ZWNJ"],
  [0x200d, "ZWJ"],
  [0xfe0f, "VS16"],
  [0xfeff, "BYTE ORDER MARK", "BOM"],
];

let codesByName: Map<string, number> | undefined;

function unpackTable(): Map<string, number> {
  // Required here because importing zlib would slow every start.
  const zlib: typeof import("node:zlib") = createRequire(process.execPath)("node:zlib");
  const lines = zlib.brotliDecompressSync(Buffer.from(CHARACTER_NAME_TABLE, "base64")).toString("latin1").split("\n");
  const codes = new Map(ALIASES.flatMap(([code, ...names]) => names.map((name) => [name, code] as const)));
  lines.forEach((name, code) => {
    if (name !== "") codes.set(name, code);
  });
  return codes;
}

export function characterNamed(name: string): number | null {
  const ideograph = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/.exec(name);
  if (ideograph !== null) {
    const code = Number.parseInt(ideograph[1], 16);
    return hasProperty(String.fromCodePoint(code), "Unified_Ideograph") ? code : null;
  }
  codesByName ??= unpackTable();
  return codesByName.get(name.toUpperCase()) ?? null;
}
