// What every code object has around its statements: the entry, the cells, a generator's wrapping and the last return.

import { type Code, type CodeKind, type Input, parameterCount, type Signature, type Span } from "../../isa/code.ts";
import type { Scope } from "../scopes/scope.ts";
import { Context, type UnitContext } from "./context.ts";
import { Label } from "./emitter.ts";

export interface CodeHeader extends Partial<Pick<Code, "doc" | "builtin" | "predictedAttributes">> {
  readonly scope: Scope;
  readonly name: string;
  readonly span: Span;
  readonly signature: Signature;
}

export function positionalSignature(positional: number): Signature {
  return { positionalOnly: 0, positional, keywordOnly: 0, varargs: false, varkeywords: false };
}

function kindOf({ kind, yields, isAsync }: Scope): CodeKind {
  if (kind === "module" || kind === "class") return kind;
  if (isAsync) return yields ? "async_generator" : "coroutine";
  return yields ? "generator" : "function";
}

function qualify(outer: Context, name: string): string {
  const { scope } = outer;
  const definedIn = scope.kind === "type parameters" ? (scope.parent ?? scope) : scope;
  if (definedIn.usages.get(scope.mangle(name))?.declared?.as === "global") return name;
  const path = [...outer.openComprehensions, name];
  if (scope.frame.kind === "function") path.unshift("<locals>");
  if (scope.frame.kind !== "module") path.unshift(outer.qualifiedName);
  return path.join(".");
}

/** Builds a code object inside another, and returns its index in the unit. */
export function buildCode(outer: Context, header: CodeHeader, generate: (code: Context) => void): number {
  return addCode(outer.unit, header, qualify(outer, header.name), generate);
}

export function addCode(
  unit: UnitContext,
  header: CodeHeader,
  qualifiedName: string,
  generate: (code: Context) => void,
): number {
  const { scope, name, span, signature, doc = null, builtin = false, predictedAttributes = [] } = header;
  const kind = kindOf(scope);
  // The place is taken first, so that codes are numbered in the order in which they start.
  const index = unit.codes.length++;
  const code = new Context(unit, scope, qualifiedName, parameterCount(signature), span);
  const generateBody = () => {
    generate(code);
    code.quietly().emit("StoreResult", { from: code.none });
    code.emit("Return", {});
  };
  enter(code);
  if (scope.yields || scope.isAsync) asGenerator(code, kind, generateBody);
  else generateBody();
  unit.codes[index] = {
    name,
    qualifiedName,
    kind,
    span,
    doc,
    signature,
    builtin,
    predictedAttributes,
    body: code.finish(),
  };
  return index;
}

function enter(code: Context): void {
  code.emit("CheckFrame", {});
  code.emit("FillDefaults", {});
  code.emit("ExtendFrame", {});
  for (const variable of code.scope.variables.values()) {
    const slot = code.slotOf(variable);
    if (variable.captured) code.save(code.emit("MakeCell", { slot }), slot);
  }
  for (const [index, variable] of code.scope.free.entries()) {
    code.save(code.emit("LoadClosure", { index }), code.slotOf(variable));
  }
}

function asGenerator(code: Context, kind: CodeKind, generateBody: () => void): void {
  const failed = new Label();
  code.emit("MakeGenerator", {});
  code.protect(failed, () => {
    code.emit("Receive", {});
    generateBody();
  });
  code.emit("Reraise", { from: code.hook("generator_failed", code.beginHandler(failed), code.text(kind)) });
}

export function makeFunction(
  code: Context,
  index: number,
  scope: Scope,
  defaults = code.none,
  keywordDefaults = code.none,
): Input {
  const cells = scope.free.map((variable) => code.slotOf(variable));
  return code.emit("MakeFunction", { code: index, cells, defaults, keywordDefaults });
}

export function returnValue(code: Context, from: Input, span: Span): void {
  code.at(span).emit("StoreResult", { from });
  code.emit("Return", {});
}
