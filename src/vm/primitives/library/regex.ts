// The primitives of `re`: finding matches, and cutting their parts out of the subject.

import type { Machine } from "../../machine.ts";
import { exert } from "../../overtime.ts";
import { Bytes } from "../../values/bytes.ts";
import type { Outcome, Value } from "../../values/index.ts";
import { DECLINED, None } from "../../values/kinds.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { isText, sliceText, type Text, textLength } from "../../values/text.ts";
import { CompiledProgram } from "./regex-compiled.ts";
import { Matcher } from "./regex-matcher.ts";
import { decodeProgram, Header, MAX_REGISTERS, type Program, registers, Verdict } from "./regex-program.ts";

const FUEL = 1 << 23;
/** A search of many matches gets more fuel for each character, so its time is still bounded by the size of the text. */
const FUEL_PER_CHARACTER = 256;
const MOST_FUEL = 1 << 29;
/** Beyond this the library takes over, under the guard on memory. */
const MOST_PIECES = 1 << 23;

let matcher: Matcher | undefined;

/** A program with the means to run it. */
class Searcher {
  readonly registerCount: number;
  private readonly compiled: CompiledProgram | undefined;
  /** How many more steps the matcher may take. */
  fuel = 0;

  constructor(private readonly program: Program) {
    this.registerCount = program.code[Header.RegisterCount];
    this.compiled = this.registerCount <= MAX_REGISTERS ? CompiledProgram.from(program) : undefined;
  }

  search(text: Text, start: number, end: number, leastEnd: number, scans: boolean): Verdict {
    if (start < 0 || start > end || end > textLength(text)) return Verdict.NoMatch;
    if (typeof text === "string" && this.compiled?.suits(text)) {
      const verdict = this.compiled.search(end === text.length ? text : text.slice(0, end), start, scans);
      // Only the matcher can pass over a match that ends too soon.
      if (verdict === Verdict.NoMatch || registers[1] >= leastEnd) return verdict;
    }
    registers[0] = start;
    if (!(this.registerCount <= MAX_REGISTERS)) return Verdict.GaveUp;
    matcher ??= new Matcher();
    matcher.fuel = this.fuel;
    const verdict = matcher.search(this.program, text, start, end, leastEnd, scans);
    exert(this.fuel - matcher.fuel);
    this.fuel = matcher.fuel;
    return verdict;
  }
}

const searchers = new WeakMap<Tuple, Searcher>();

function searcherFor(code: Tuple, fuel: number): Searcher {
  let searcher = searchers.get(code);
  if (searcher === undefined) {
    searcher = new Searcher(decodeProgram(code));
    searchers.set(code, searcher);
  }
  searcher.fuel = fuel;
  return searcher;
}

export function findMatch(
  _: Machine,
  code: Tuple,
  text: Text,
  start: number,
  end: number,
  leastEnd: number,
  scans: boolean,
): Value {
  const searcher = searcherFor(code, FUEL);
  const verdict = searcher.search(text, start, end, leastEnd, scans);
  exert((verdict === Verdict.Matched ? registers[1] : end) - start);
  if (verdict !== Verdict.Matched) return verdict === Verdict.NoMatch ? None : registers[0];
  const items = new Array<Value>(searcher.registerCount);
  for (let at = 0; at < items.length; at++) items[at] = registers[at];
  return new List(items);
}

type Subject = Text | Bytes;

const isSubject = (value: Value): value is Subject => isText(value) || value instanceof Bytes;

function cut(subject: Subject, start: number, stop: number): Value {
  if (typeof subject === "string") return subject.slice(start, stop);
  return subject instanceof Bytes ? new Bytes(subject.text.slice(start, stop)) : sliceText(subject, start, stop);
}

function simplePart(subject: Subject, spans: ArrayLike<Value>, part: Value, absent: Value): Value {
  if (typeof part !== "number") return part;
  const start = spans[2 * part];
  const stop = spans[2 * part + 1];
  return typeof start === "number" && typeof stop === "number" && stop >= 0 ? cut(subject, start, stop) : absent;
}

function partOf(subject: Subject, spans: ArrayLike<Value>, part: Value, absent: Value): Value {
  if (!(part instanceof Tuple)) return simplePart(subject, spans, part, absent);
  const pieces = new Array<Value>(part.items.length);
  for (let at = 0; at < pieces.length; at++) pieces[at] = simplePart(subject, spans, part.items[at], absent);
  return new Tuple(pieces);
}

export function matchPart(machine: Machine, subject: Value, spans: List, part: Value, absent: Value): Outcome {
  if (!isSubject(subject)) return machine.fail("TypeError", "expected string or bytes-like object");
  return partOf(subject, spans.items, part, absent);
}

export function gatherParts(
  _: Machine,
  code: Tuple,
  subject: Value,
  start: number,
  end: number,
  limit: number,
  { items: parts }: Tuple,
  absent: Value,
): Value {
  if (!isSubject(subject)) return DECLINED;
  const text = subject instanceof Bytes ? subject.text : subject;
  const searcher = searcherFor(code, Math.min(FUEL + FUEL_PER_CHARACTER * textLength(text), MOST_FUEL));
  const keepsGaps = parts[0] === None;
  const pieces: Value[] = [];
  let position = start;
  let leastEnd = 0;
  for (let count = 0; limit === 0 || count < limit; count++) {
    const verdict = searcher.search(text, position, end, leastEnd, true);
    if (verdict === Verdict.NoMatch) break;
    if (verdict === Verdict.GaveUp || pieces.length > MOST_PIECES) return DECLINED;
    if (keepsGaps) pieces.push(cut(subject, position, registers[0]));
    for (let at = keepsGaps ? 1 : 0; at < parts.length; at++) {
      pieces.push(partOf(subject, registers, parts[at], absent));
    }
    position = registers[1];
    leastEnd = position === registers[0] ? position + 1 : 0;
  }
  if (keepsGaps) pieces.push(cut(subject, position, end));
  exert(textLength(text));
  return new List(pieces);
}
