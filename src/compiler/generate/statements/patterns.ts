// The `match` statement. A case binds its names only once its whole pattern has matched.

import { type Constant, type Input, type Span, VALUE } from "../../../isa/code.ts";
import { Fault } from "../../fault.ts";
import type { Expression, Pattern, PatternOf, StatementOf } from "../../syntax/ast.ts";
import { unparse } from "../../syntax/unparse.ts";
import { capturedName, subpatterns } from "../../walk.ts";
import { constantKey, foldConstant, int, literalConstant, NONE, str, tuple } from "../constants.ts";
import type { Context } from "../context.ts";
import { Label } from "../emitter.ts";
import { jumpWhen } from "../expressions/conditions.ts";
import { tupleDisplay } from "../expressions/displays.ts";
import { evaluate } from "../expressions/evaluate.ts";
import { storeName } from "../names.ts";
import { generateSuite } from "./suite.ts";

interface Attempt {
  /** The temporary for each name that the case captures. */
  readonly captures: ReadonlyMap<string, number>;
  readonly failed: Label;
}

export function matchStatement(code: Context, node: StatementOf<"Match">): void {
  const value = evaluate(code, node.subject);
  const subject = code.at(node.subject.span).save(value);
  const end = new Label();
  for (const each of node.cases) {
    const { pattern, guard } = each;
    const failed = new Label();
    code.withTemporaries(() => {
      const names = checkPattern(pattern, guard !== null || each === node.cases.at(-1));
      const captures = new Map([...names.keys()].map((name) => [name, code.temporary()]));
      if (isWildcard(pattern)) code.markLine(pattern.span);
      match(code, pattern, subject, { captures, failed });
      for (const [name, slot] of captures) storeName(code, name, slot);
    });
    if (guard !== null) jumpWhen(code, guard, false, failed, guard.span);
    generateSuite(code, each.body);
    code.jump(end);
    code.place(failed);
  }
  code.place(end);
}

/** Rejects a pattern that cannot be meant, and returns the names that it binds, with where it binds them. */
function checkPattern(node: Pattern, mayAlwaysMatch: boolean): Map<string, Span> {
  if (node.kind === "MatchOr") return checkAlternatives(node.patterns, mayAlwaysMatch);
  if (node.kind === "MatchAs" && node.pattern === null && !mayAlwaysMatch) {
    const what = node.name === null ? "wildcard" : `name capture '${node.name}'`;
    throw new Fault(`${what} makes remaining patterns unreachable`, node.span);
  }
  const bound = subpatterns(node).flatMap((each) => [...checkPattern(each, mayAlwaysMatch || node.kind !== "MatchAs")]);
  const own = capturedName(node);
  if (own !== null) bound.push([own, node.span]);
  const names = new Map<string, Span>();
  for (const [name, span] of bound) {
    if (names.has(name)) throw new Fault(`multiple assignments to name '${name}' in pattern`, span);
    names.set(name, span);
  }
  return names;
}

function checkAlternatives(patterns: readonly Pattern[], mayAlwaysMatch: boolean): Map<string, Span> {
  const all = patterns.map((each) => checkPattern(each, mayAlwaysMatch && each === patterns.at(-1)));
  const [first] = all;
  for (const [index, names] of all.entries()) {
    if (names.size === first.size && [...names.keys()].every((name) => first.has(name))) continue;
    throw new Fault("alternative patterns bind different names", [...names.values()].at(-1) ?? patterns[index].span);
  }
  return first;
}

function isWildcard(node: Pattern): boolean {
  return (node.kind === "MatchStar" || (node.kind === "MatchAs" && node.pattern === null)) && node.name === null;
}

function capture(code: Context, name: string | null, value: Input, { captures }: Attempt): void {
  if (name !== null) code.save(value, captures.get(name));
}

/** Falls through if a held subject matches. */
function match(code: Context, node: Pattern, subject: Input, attempt: Attempt): void {
  code.at(node.span);
  switch (node.kind) {
    case "MatchValue": {
      if (node.value.kind === "JoinedStr") {
        throw new Fault("patterns may only match literals and attribute lookups", node.span);
      }
      const right = evaluate(code, node.value);
      code
        .at(node.span)
        .jumpIfTruth(code.emit("Compare", { operator: "==", left: subject, right }), false, attempt.failed);
      break;
    }
    case "MatchSingleton":
      code.jumpUnlessIs(subject, literalConstant(node.value) ?? NONE, attempt.failed);
      break;
    case "MatchAs":
    case "MatchStar":
      for (const inner of subpatterns(node)) match(code, inner, subject, attempt);
      capture(code, node.name, subject, attempt);
      break;
    case "MatchOr":
      matchAlternatives(code, node.patterns, subject, attempt);
      break;
    case "MatchSequence":
      code.withTemporaries(() => matchSequence(code, node, subject, attempt));
      break;
    case "MatchMapping":
      code.withTemporaries(() => matchMapping(code, node, subject, attempt));
      break;
    case "MatchClass":
      code.withTemporaries(() => matchClass(code, node, subject, attempt));
      break;
  }
}

function matchAlternatives(code: Context, patterns: readonly Pattern[], subject: Input, attempt: Attempt): void {
  const matched = new Label();
  for (const pattern of patterns.slice(0, -1)) {
    const failed = new Label();
    match(code, pattern, subject, { ...attempt, failed });
    code.jump(matched);
    code.place(failed);
  }
  match(code, patterns[patterns.length - 1], subject, attempt);
  code.place(matched);
}

/** Matches each pattern against the part that `load` gives for its index. */
function matchParts(
  code: Context,
  patterns: readonly Pattern[],
  load: (index: number) => Input,
  attempt: Attempt,
): void {
  for (const [index, pattern] of patterns.entries()) {
    if (!isWildcard(pattern)) code.withTemporaries(() => match(code, pattern, code.save(load(index)), attempt));
  }
}

/** Matches patterns against the tuple that a hook has just returned, which is None if there is no match. */
function matchElements(code: Context, patterns: readonly Pattern[], attempt: Attempt): void {
  const sequence = code.save(VALUE);
  code.jumpIfIs(sequence, NONE, attempt.failed);
  matchParts(code, patterns, (index) => code.emit("LoadElement", { sequence, index }), attempt);
}

function matchSequence(
  code: Context,
  { patterns, span }: PatternOf<"MatchSequence">,
  subject: Input,
  attempt: Attempt,
): void {
  const isStar = (pattern: Pattern) => pattern.kind === "MatchStar";
  const star = patterns.findIndex(isStar);
  if (star !== patterns.findLastIndex(isStar)) throw new Fault("multiple starred names in sequence pattern", span);
  const number = (value: number) => code.constant(int(value));
  const needed = star < 0 ? patterns.length : patterns.length - 1;
  code.jumpIfTruth(code.hook("match_sequence", subject), false, attempt.failed);
  if (star >= 0 && needed === 0 && isWildcard(patterns[star])) return;
  const length = code.save(code.hook("length", subject));
  const fits = code.emit("Compare", { operator: star < 0 ? "==" : ">=", left: length, right: number(needed) });
  code.jumpIfTruth(fits, false, attempt.failed);
  if (patterns.every(isWildcard)) return;
  if (star >= 0 && isWildcard(patterns[star])) {
    // The items that `*_` stands for are never fetched.
    const fromEnd = (index: number) =>
      code.emit("Binary", { operator: "-", left: length, right: number(patterns.length - index) });
    const load = (index: number) =>
      code.emit("LoadItem", { object: subject, key: index < star ? number(index) : fromEnd(index) });
    matchParts(code, patterns, load, attempt);
    return;
  }
  if (star < 0) code.emit("Unpack", { sequence: subject, count: needed });
  else code.hook("unpack_starred", subject, number(star), number(needed - star));
  const sequence = code.save(VALUE, length);
  // Matching one item may run code that changes the list, so all are fetched first.
  const items = patterns.map((_, index) => code.save(code.emit("LoadElement", { sequence, index })));
  for (const [index, pattern] of patterns.entries()) match(code, pattern, items[index], attempt);
}

function matchMapping(code: Context, node: PatternOf<"MatchMapping">, subject: Input, attempt: Attempt): void {
  checkKeys(node.keys, node);
  const keys = code.hold(tupleDisplay(code, node.keys, node.span));
  code.hook("match_mapping", subject, keys);
  matchElements(code, node.patterns, attempt);
  if (node.rest !== null) capture(code, node.rest, code.hook("match_rest", subject, keys), attempt);
}

/** Equal for constants that are the same key of a dict. */
function hashKey(constant: Constant): string {
  const isWhole = constant.kind === "bool" || (constant.kind === "float" && Number.isInteger(constant.value));
  return constantKey(isWhole ? int(BigInt(constant.value)) : constant);
}

function checkKeys(keys: readonly Expression[], { span }: Pattern): void {
  const seen = new Set<string>();
  for (const key of keys) {
    if (key.kind === "JoinedStr") {
      throw new Fault("mapping pattern keys may only match literals and attribute lookups", span);
    }
    const constant = foldConstant(key);
    if (constant === null) continue;
    if (seen.has(hashKey(constant))) throw new Fault(`mapping pattern checks duplicate key (${unparse(key)})`, span);
    seen.add(hashKey(constant));
  }
}

function matchClass(code: Context, node: PatternOf<"MatchClass">, subject: Input, attempt: Attempt): void {
  for (const [index, name] of node.kwdAttrs.entries()) {
    const { span } = node.kwdPatterns[index];
    if (name === "__debug__") throw new Fault("cannot assign to __debug__", span);
    if (node.kwdAttrs.indexOf(name) < index) throw new Fault(`attribute name repeated in class pattern: ${name}`, span);
  }
  const type = evaluate(code, node.cls);
  const names = code.constant(tuple(node.kwdAttrs.map(str)));
  code.at(node.span).hook("match_class", subject, type, code.constant(int(node.patterns.length)), names);
  matchElements(code, subpatterns(node), attempt);
}
