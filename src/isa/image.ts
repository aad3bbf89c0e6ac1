// The library's stored image: a folder with an index, and a file for each module.
//
// A module's file has a record for each of its units: a line of JSON, and then two lines for each of its codes, the
// header and the body. Every start reads the whole core and uses little of it, so each line is decoded on first use.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeBody, encodeBody, restoreSpan, type StoredSpan, storeSpan } from "./body-encoding.ts";
import type { Body, Code, CodeKind, Signature, Span, Unit } from "./code.ts";

export const IMAGE_VERSION = 2;
export const INDEX_FILE = "index.json";
export const moduleFileName = (name: string): string => `${name}.image`;
export const heapFileName = (name: string): string => `${name}.heap`;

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
  signature: Signature,
  builtin: number,
  extras?: Extras,
];

interface UnitHeader {
  /** Identifies the source and the compiler that the record was made from. */
  readonly stamp: string;
  readonly file: string;
  readonly imports: readonly string[];
  /** Where each code starts, counting from the end of this line, and where the last ends. */
  readonly offsets: readonly number[];
}

export interface UnitRecord {
  readonly stamp: string;
  readonly unit: Unit;
  readonly bytes: Buffer;
}

const KINDS: readonly CodeKind[] = ["module", "class", "function", "generator", "coroutine", "async_generator"];
const NO_ATTRIBUTES: readonly string[] = [];
const NEWLINE = 10;

function encodeCode({ name, qualifiedName, kind, span, signature, builtin, doc, predictedAttributes, body }: Code) {
  const qualifier = qualifiedName.slice(0, qualifiedName.length - name.length);
  const header: CodeHeader = [name, qualifier, KINDS.indexOf(kind), storeSpan(span), signature, Number(builtin)];
  if (doc !== null || predictedAttributes.length > 0) header.push({ doc, predictedAttributes });
  return Buffer.from(`${JSON.stringify(header)}\n${encodeBody(body)}\n`);
}

/** A module's file is its records, one after another. */
export function encodeRecord(unit: Unit, stamp: string): Buffer {
  const codes = unit.codes.map(encodeCode);
  const offsets = [0];
  for (const [index, code] of codes.entries()) offsets.push(offsets[index] + code.length);
  const header: UnitHeader = { stamp, file: unit.file, imports: unit.imports, offsets };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...codes]);
}

export function decodeRecords(name: string, bytes: Buffer): UnitRecord[] {
  const records: UnitRecord[] = [];
  for (let start = 0; start < bytes.length; ) {
    const first = bytes.indexOf(NEWLINE, start) + 1;
    const { stamp, file, imports, offsets }: UnitHeader = JSON.parse(bytes.toString("utf8", start, first));
    const end = first + offsets[offsets.length - 1];
    const stored = new StoredCodes(bytes, first, offsets);
    const unit: Unit = {
      name,
      file,
      source: "",
      library: true,
      imports,
      get codes() {
        return stored.all();
      },
    };
    storedCodes.set(unit, stored);
    records.push({ stamp, unit, bytes: bytes.subarray(start, end) });
    start = end;
  }
  return records;
}

const storedCodes = new WeakMap<Unit, StoredCodes>();

/** The same as `unit.codes[index]`, without decoding a stored unit's other codes. */
export const codeAt = (unit: Unit, index: number): Code => storedCodes.get(unit)?.at(index) ?? unit.codes[index];

export const codeCount = (unit: Unit): number => storedCodes.get(unit)?.count ?? unit.codes.length;

class StoredCodes {
  readonly count: number;
  private readonly decoded: Code[] = [];
  private whole: readonly Code[] | null = null;

  constructor(
    private readonly bytes: Buffer,
    private readonly first: number,
    private readonly offsets: readonly number[],
  ) {
    this.count = offsets.length - 1;
  }

  at(index: number): Code {
    const { bytes, first, offsets } = this;
    this.decoded[index] ??= new StoredCode(bytes, first + offsets[index], first + offsets[index + 1]);
    return this.decoded[index];
  }

  all(): readonly Code[] {
    this.whole ??= Array.from({ length: this.count }, (_, index) => this.at(index));
    return this.whole;
  }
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
  constructor(bytes: Buffer, start: number, end: number) {
    this.start = bytes.indexOf(NEWLINE, start);
    const header: CodeHeader = JSON.parse(bytes.toString("utf8", start, this.start));
    this.name = header[0];
    this.qualifiedName = header[1] + header[0];
    this.kind = KINDS[header[2]];
    this.span = restoreSpan(header[3]);
    this.signature = header[4];
    this.builtin = header[5] === 1;
    this.doc = header[6]?.doc ?? null;
    this.predictedAttributes = header[6]?.predictedAttributes ?? NO_ATTRIBUTES;
    this.bytes = bytes;
    this.end = end;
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
  private readonly heaps = new Map<string, string>();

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

  /** What the module's top levels leave behind, if the build has stored that. */
  storedHeap(name: string): string | null {
    const file = `${this.directory}/${heapFileName(name)}`;
    if (!this.heaps.has(name) && this.has(name) && existsSync(file)) this.heaps.set(name, readFileSync(file, "utf8"));
    return this.heaps.get(name) ?? null;
  }

  private read(name: string): Unit[] {
    if (!this.has(name)) throw new Error(`the library has no module ${name}`);
    return decodeRecords(name, readFileSync(join(this.directory, moduleFileName(name)))).map((record) => record.unit);
  }
}
