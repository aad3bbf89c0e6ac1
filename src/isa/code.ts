// Code objects: what the compiler produces and every later stage reads. They are plain, immutable data.

import type { Instruction } from "./instructions.ts";

/** A stretch of source. Lines count from 1, columns from 0 in code points, and the end is exclusive. */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The columns that a traceback marks with `^` between `~`s: an operator, or a subscript with its brackets. */
  readonly anchor?: readonly [number, number];
}

/** Markers that the kernel and the library pass to each other and that no program ever sees. */
export type SentinelName = "MISSING" | "DECLINED" | "DONE";

export type Constant =
  | { readonly kind: "none" | "ellipsis" }
  | { readonly kind: "sentinel"; readonly value: SentinelName }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: number }
  /** One UTF-16 unit per code point, or the list of code points if (and only if) one lies above U+FFFF. */
  | { readonly kind: "str"; readonly value: string | readonly number[] }
  /** One character per byte. */
  | { readonly kind: "bytes"; readonly value: string }
  | { readonly kind: "tuple"; readonly value: readonly Constant[] };

/**
 * Where an instruction takes a value from: a slot of the frame (0 and up), the `value` register, or a constant.
 * A slot is named directly only where it is certain to be bound.
 */
export type Input = number;
export const VALUE: Input = -1;
export const constantInput = (index: number): Input => -2 - index;
export const constantIndex = (input: Input): number => -2 - input;
export const isConstantInput = (input: Input): boolean => input < VALUE;

/** Parameters fill the first slots: positional, keyword-only, then `*args` and `**kwargs` if present. */
export interface Signature {
  readonly positionalOnly: number;
  /** Counts the positional-only parameters too. */
  readonly positional: number;
  readonly keywordOnly: number;
  readonly varargs: boolean;
  readonly varkeywords: boolean;
}

export function parameterCount(signature: Signature): number {
  return signature.positional + signature.keywordOnly + Number(signature.varargs) + Number(signature.varkeywords);
}

/** A named slot. The slot of a `cell` (captured here) or `free` (captured outside) variable holds a cell. */
export interface Variable {
  readonly name: string;
  readonly kind: "local" | "cell" | "free";
  /** For a variable of an inlined comprehension, the instructions in which it exists. */
  readonly scope?: Range;
}

/** The instructions from `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** An exception raised in the range continues at `target`, which lies at or after `end`. */
export interface Handler extends Range {
  readonly target: number;
}

/** A comprehension compiled into its function. Tracebacks show it as the frame that CPython would have. */
export interface Comprehension extends Range {
  readonly name: string;
  readonly span: Span;
}

export type CodeKind = "module" | "class" | "function" | "generator" | "coroutine" | "async_generator";

/**
 * Every body starts with CheckFrame, FillDefaults and ExtendFrame, and never runs off its end. Control flow is
 * structured: only `Jump` goes backwards, the loops so formed nest, and nothing enters a loop except at its head.
 */
export interface Body {
  readonly instructions: readonly Instruction[];
  readonly constants: readonly Constant[];
  /** The named slots, parameters first. The rest, up to `slotCount`, are temporaries. */
  readonly variables: readonly Variable[];
  readonly slotCount: number;
  /** Innermost first. */
  readonly handlers: readonly Handler[];
  /** In ascending order, the instructions at which a line starts: where stepping and breakpoints stop. */
  readonly lineStarts: readonly number[];
  /** Outermost first. */
  readonly comprehensions: readonly Comprehension[];
}

/** The entry for callers that have already checked and placed the arguments. */
export const SECOND_ENTRY = 2;

export interface Code {
  readonly name: string;
  readonly qualifiedName: string;
  readonly kind: CodeKind;
  readonly span: Span;
  readonly doc: string | null;
  readonly signature: Signature;
  /** A top-level library function, which passes for a built-in: it does not bind as a method. */
  readonly builtin: boolean;
  /** For a class body: the attributes that its methods store on `self`, in the order expected. */
  readonly predictedAttributes: readonly string[];
  /** In a stored image this is decoded on first use, so leave it alone unless you need it. */
  readonly body: Body;
}

/** One compiled module or snippet. `codes[0]` is its top level, a function without parameters. */
export interface Unit {
  /** The module's dotted name; `CORE_MODULE` for every part of the core. */
  readonly name: string;
  readonly file: string;
  /** The source text; empty in the library's stored image. */
  readonly source: string;
  /** Library code is absent from tracebacks, and its global names fall back on the core instead of `builtins`. */
  readonly library: boolean;
  /** Absolute names of every module that an import statement here may load, `package.name` guesses included. */
  readonly imports: readonly string[];
  readonly codes: readonly Code[];
}

/** The one namespace that all of lib/_core shares. */
export const CORE_MODULE = "_core";
