// Turns the bytes of a source file into text, following its byte order mark or coding line.

import { isUtf8 } from "node:buffer";
import { splitLines, withPlainEndings } from "../../../text/lines.ts";
import { CompileError } from "../errors.ts";

/** Decodes bytes, or returns null if they are invalid. With `isPrefix`, a character may be cut off at the end. */
type Decoder = (bytes: Uint8Array, isPrefix: boolean) => string | null;

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*?)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;
/** A coding line is sought in this many bytes. */
const HEADER_LENGTH = 4096;

/** From Python's names for encodings to those of `TextDecoder`, where the two differ. */
const LABELS: readonly [RegExp, string][] = [
  [/^(?:utf-?8(?:-.*)?|u8|cp65001)$/, "utf-8"],
  [/^iso-?8859-(\d+)$/, "iso-8859-$1"],
  [/^latin-?9$/, "iso-8859-15"],
  [/^latin-(\d)$/, "latin$1"],
  [/^mac-?roman$/, "macintosh"],
  [/^mac-?cyrillic$/, "x-mac-cyrillic"],
  [/^euc(jp|kr)$/, "euc-$1"],
  [/^cp874$/, "windows-874"],
  [/^cp932$/, "shift_jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
];

/** The text of a source file, without any mark and with `\n` line endings. Throws a CompileError. */
export function decodeSource(bytes: Uint8Array, file: string): string {
  const marked = markedEncoding(bytes);
  const declared = CODING_LINE.exec(latin1(bytes.subarray(marked === "utf-8" ? 3 : 0, HEADER_LENGTH)));
  const declarationLine = declared === null ? 1 : splitLines(declared[0]).length;
  if (marked === "utf-8" && declared !== null && labelOf(declared[1]) !== "utf-8") {
    throw encodingError(`encoding problem: ${declared[1]} with BOM`, file, declarationLine);
  }
  const encoding = marked ?? declared?.[1] ?? null;
  // Making a `TextDecoder` takes longer than compiling a short program.
  if (encoding === null && isUtf8(bytes)) return withPlainEndings(Buffer.from(bytes).toString());
  const decode = decoderFor(encoding ?? "utf-8");
  if (decode === null) throw encodingError(`unknown encoding: ${encoding}`, file, declarationLine);
  const text = decode(bytes, false);
  if (text === null) throw undecodable(bytes, decode, encoding, file);
  return withPlainEndings(text);
}

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return null;
}

function labelOf(encoding: string): string {
  const name = encoding.toLowerCase().replaceAll("_", "-");
  const entry = LABELS.find(([pattern]) => pattern.test(name));
  return entry === undefined ? name : name.replace(...entry);
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("latin1");
}

function decoderFor(encoding: string): Decoder | null {
  const label = labelOf(encoding);
  // To `TextDecoder`, both ASCII and Latin-1 mean Windows-1252.
  if (/^(?:us-)?ascii$/.test(label)) return (bytes) => (bytes.every((byte) => byte < 0x80) ? latin1(bytes) : null);
  if (/^(?:(?:iso-)?latin-?1?|l1|iso-8859-1)(?:-.*)?$/.test(label)) return latin1;
  const decode: Decoder = (bytes, isPrefix) => {
    try {
      const decoder = new TextDecoder(label, { fatal: true });
      // Streaming also avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
      return decoder.decode(bytes, { stream: true }) + (isPrefix ? "" : decoder.decode());
    } catch {
      return null;
    }
  };
  return decode(new Uint8Array(), false) === null ? null : decode;
}

function undecodable(bytes: Uint8Array, decode: Decoder, encoding: string | null, file: string): CompileError {
  let valid = 0;
  for (let invalid = bytes.length + 1; invalid - valid > 1; ) {
    const middle = (valid + invalid) >>> 1;
    if (decode(bytes.subarray(0, middle), true) === null) invalid = middle;
    else valid = middle;
  }
  // The fault shows only at the first byte that cannot continue a character; go back to that character's start.
  while (decode(bytes.subarray(0, valid), false) === null) valid--;
  const line = splitLines(decode(bytes.subarray(0, valid), false) ?? "").length;
  const byte = `'\\x${bytes[valid].toString(16).padStart(2, "0")}'`;
  const message =
    encoding === null
      ? `Non-UTF-8 code starting with ${byte} in file ${file} on line ${line}, but no encoding declared; ` +
        "see https://peps.python.org/pep-0263/ for details"
      : `the byte ${byte} on line ${line} is not valid in the file's encoding, ${encoding}`;
  return encodingError(message, file, line);
}

function encodingError(message: string, file: string, line: number): CompileError {
  return new CompileError(message, { file, span: { line, column: -1, endLine: line, endColumn: -1 } });
}
