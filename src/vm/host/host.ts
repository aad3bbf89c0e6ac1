// Everything that a machine can ask of the world outside. Requests and answers are plain data, so they can be recorded.

import type { Unit } from "../../isa/code.ts";

/** Bytes, as a string with one character to a byte. */
export type Binary = string;

/** Minus Linux's error number, whatever the system. Where it is the whole answer, 0 means success. */
export type Failure = number;

/** The answer of a host that will not block. The machine stops as `waiting`, and asks again when it is next run. */
export const NOT_YET = Symbol("not yet");
export type NotYet = typeof NOT_YET;

export type OutputStream = 1 | 2;
export type ClockName = "wall" | "monotonic" | "processor";
export type PathChange = "mkdir" | "rmdir" | "unlink" | "rename" | "symlink" | "chmod" | "chdir" | "access";
export type PathQuery = "listdir" | "readlink" | "getcwd";
export type SourceMode = "exec" | "eval" | "single";

export interface FileStatus {
  /** Mode, inode, device, links, user, group and size. */
  readonly counts: readonly number[];
  /** Of the last access, modification and change, in seconds. */
  readonly times: readonly number[];
}

export interface ProcessFacts {
  readonly argv: readonly Binary[];
  readonly environment: readonly Binary[];
  readonly searchPath: readonly string[];
  readonly id: number;
  readonly platform: string;
}

/** A fault in source text, with columns counted from 1 as in Python's SyntaxError. */
export interface SourceFault {
  readonly type: string;
  readonly message: string;
  readonly hint: string | null;
  readonly file: string;
  readonly line: number;
  readonly offset: number;
  readonly text: string | null;
  readonly endLine: number;
  readonly endOffset: number;
}

export type Compiled = { readonly unit: Unit } | { readonly fault: SourceFault };

export interface FoundModule {
  /** Both are null for a package that is only folders. */
  readonly file: string | null;
  readonly compiled: Compiled | null;
  /** Where a package's modules are; null for any other module. */
  readonly folders: readonly string[] | null;
}

export type Answer = string | readonly Answer[];

/** The requests whose answers may differ from one run to the next. */
export interface Requests {
  process(): ProcessFacts;
  entropy(count: number): Binary;
  clock(name: ClockName): number;
  zone(time: number): { readonly offset: number; readonly name: string };
  sleep(seconds: number): null | NotYet;

  /** Some more of standard input; empty at its end. */
  readInput(): Binary | Failure | NotYet;
  isTerminal(stream: number): boolean;

  open(path: Binary, flags: number, permissions: number): number | Failure;
  close(handle: number): Failure;
  /** A position of -1 stands for wherever a pipe or device has got to. */
  read(handle: number, count: number, position: number): Binary | Failure;
  write(handle: number, data: Binary, position: number): Failure;
  resize(handle: number, size: number): Failure;
  status(target: number | Binary, followsLinks: boolean): FileStatus | Failure;
  changePath(change: PathChange, path: Binary, other: Binary, mode: number): Failure;
  queryPath(query: PathQuery, path: Binary): readonly Binary[] | Failure;

  findModule(name: string, folders: readonly string[]): FoundModule | null;
  /** A question to the whole-program analysis, about a dotted path in a module. Only a debugger can answer. */
  analyse(question: string, module: string, path: string): Answer;
}

export interface Host extends Requests {
  writeOutput(stream: OutputStream, data: Binary): Failure;
  /** Opens a closed handle again, when the future in which it was closed is dropped. */
  reopen(handle: number): void;
  /** Depends on its arguments alone. */
  compile(source: string | Uint8Array, file: string, mode: SourceMode): Compiled;
}

/** The part of a host that takes a compiler. */
export type Loader = Pick<Host, "findModule" | "compile">;

export const toBinary = (text: string): Binary => Buffer.from(text, "utf8").toString("latin1");
