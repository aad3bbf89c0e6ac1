// The library's stored image: a folder with an index, and a file for each module.
//
// A module's file has a record for each of its units: a line of JSON with the headers of its codes, and then their
// bodies. Every start reads the whole core, so a body is decoded only when it is first used.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeBody, encodeBody, restoreSpan, type StoredSpan, storeSpan } from "./body-encoding.ts";
import type { Body, Code, CodeKind, Signature, Span, Unit } from "./code.ts";

export const IMAGE_VERSION = 1;
export const INDEX_FILE = "index.json";
export const moduleFileName = (name: string): string => `${name}.image`;

export interface ImageIndex {
  readonly version: number;
  readonly modules: readonly string[];
  readonly packages: readonly string[];
}

/** What most codes do without. */
type Extras = Partial<Pick<Code, "doc" | "predictedAttributes">>;

type CodeHeader = [
  name: string,
  /** What the qualified name has before the name. */
  qualifier: string,
  kind: number,
  span: StoredSpan,
  signature: number,
  builtin: number,
  bodySize: number,
  extras?: Extras,
];

interface UnitHeader {
  /** Identifies the source and the compiler that the record was made from. */
  readonly stamp: string;
  readonly file: string;
  readonly imports: readonly string[];
  /** The distinct ones, which codes refer to by index. */
  readonly signatures: readonly Signature[];
  readonly codes: readonly CodeHeader[];
  readonly bodiesSize: number;
}

export interface UnitRecord {
  readonly stamp: string;
  readonly unit: Unit;
  readonly bytes: Buffer;
}

const KINDS: readonly CodeKind[] = ["module", "class", "function", "generator", "coroutine", "async_generator"];
const NO_ATTRIBUTES: readonly string[] = [];

/** A module's file is its records, one after another. */
export function encodeRecord(unit: Unit, stamp: string): Buffer {
  const bodies = unit.codes.map((code) => Buffer.from(encodeBody(code.body)));
  const signatures = [...new Set(unit.codes.map((code) => JSON.stringify(code.signature)))];
  const codes = unit.codes.map((code, index) => {
    const { name, qualifiedName, doc, predictedAttributes } = code;
    const header: CodeHeader = [
      name,
      qualifiedName.slice(0, qualifiedName.length - name.length),
      KINDS.indexOf(code.kind),
      storeSpan(code.span),
      signatures.indexOf(JSON.stringify(code.signature)),
      Number(code.builtin),
      bodies[index].length,
    ];
    if (doc !== null || predictedAttributes.length > 0) header.push({ doc, predictedAttributes });
    return header;
  });
  const header: UnitHeader = {
    stamp,
    file: unit.file,
    imports: unit.imports,
    signatures: signatures.map((signature) => JSON.parse(signature)),
    codes,
    bodiesSize: bodies.reduce((size, body) => size + body.length, 0),
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...bodies]);
}

export function decodeRecords(name: string, bytes: Buffer): UnitRecord[] {
  const records: UnitRecord[] = [];
  for (let start = 0; start < bytes.length; ) {
    let next = bytes.indexOf("\n", start) + 1;
    const { stamp, file, imports, signatures, ...header }: UnitHeader = JSON.parse(bytes.toString("utf8", start, next));
    const end = next + header.bodiesSize;
    const codes = header.codes.map((each) => {
      const code = new StoredCode(each, signatures, bytes, next);
      next += each[6];
      return code;
    });
    records.push({
      stamp,
      unit: { name, file, source: "", library: true, imports, codes },
      bytes: bytes.subarray(start, end),
    });
    start = end;
  }
  return records;
}

class StoredCode implements Code {
  readonly name: string;
  readonly qualifiedName: string;
  readonly kind: CodeKind;
  readonly span: Span;
  readonly doc: string | null;
  readonly signature: Signature;
  readonly builtin: boolean;
  readonly predictedAttributes: readonly string[];
  private readonly bytes: Buffer;
  private readonly start: number;
  private readonly end: number;
  private decoded: Body | null = null;

  // The header is indexed, since destructuring an array is slow in code that has not been optimised yet.
  constructor(header: CodeHeader, signatures: readonly Signature[], bytes: Buffer, start: number) {
    this.name = header[0];
    this.qualifiedName = header[1] + header[0];
    this.kind = KINDS[header[2]];
    this.span = restoreSpan(header[3]);
    this.signature = signatures[header[4]];
    this.builtin = header[5] === 1;
    this.doc = header[7]?.doc ?? null;
    this.predictedAttributes = header[7]?.predictedAttributes ?? NO_ATTRIBUTES;
    this.bytes = bytes;
    this.start = start;
    this.end = start + header[6];
  }

  get body(): Body {
    this.decoded ??= decodeBody(this.bytes.toString("utf8", this.start, this.end));
    return this.decoded;
  }
}

export class LibraryImage {
  private readonly directory: string;
  private readonly index: ImageIndex;
  private readonly loaded = new Map<string, Unit[]>();

  constructor(directory: string) {
    this.directory = directory;
    this.index = JSON.parse(readFileSync(join(directory, INDEX_FILE), "utf8"));
    if (this.index.version !== IMAGE_VERSION) {
      throw new Error(`the library in ${directory} was built by another version of RSVP`);
    }
  }

  names(): readonly string[] {
    return this.index.modules;
  }

  has(name: string): boolean {
    return this.index.modules.includes(name);
  }

  isPackage(name: string): boolean {
    return this.index.packages.includes(name);
  }

  /** The units of a module, in the order in which they run. Only the core has more than one. */
  units(name: string): Unit[] {
    const units = this.loaded.get(name) ?? this.read(name);
    this.loaded.set(name, units);
    return units;
  }

  /** A file that the build has put beside the modules. */
  readText(file: string): string {
    return readFileSync(join(this.directory, file), "utf8");
  }

  private read(name: string): Unit[] {
    if (!this.has(name)) throw new Error(`the library has no module ${name}`);
    return decodeRecords(name, readFileSync(join(this.directory, moduleFileName(name)))).map((record) => record.unit);
  }
}
