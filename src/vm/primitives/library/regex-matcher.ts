// The backtracking matcher of lib/re/_engine.py. It gives up on an attempt that is long or meets a wide character which
// the library has yet to judge. So one call takes a bounded time, and what remains can be interrupted.

import { ByteArray } from "../../values/bytes.ts";
import type { Value } from "../../values/index.ts";
import { pointAt, type Text } from "../../values/text.ts";
import {
  Anchor,
  Entry,
  Field,
  Header,
  MAX_REGISTERS,
  Operation,
  type Program,
  registers,
  Verdict,
  WIDE,
} from "./regex-program.ts";

const MAX_DEPTH = 32;
const TRAIL_SIZE = 3 << 15;
/** What one step may add to the trail. */
const TRAIL_MARGIN = 3 * (MAX_REGISTERS + 4);
/** In place of a step on the trail: the two numbers are a register and its earlier value. */
const RESTORE = -1;
const FAILED = -1;
const NEWLINE = 10;

/** Scratch space, which means nothing between calls. */
export class Matcher {
  code: Int32Array = new Int32Array(0);
  tables: Uint8Array = new Uint8Array(0);
  answers: readonly Value[] = [];
  text: Text = "";
  end = 0;
  /** Negative once the matcher has given up, after which no result counts. */
  fuel = 0;
  readonly trail = new Int32Array(TRAIL_SIZE + TRAIL_MARGIN);

  entryFor(table: number, point: number): Entry {
    const entry = this.tables[table + Math.min(point, WIDE)];
    if (entry !== Entry.Unknown) return entry;
    const answers = this.answers[table / (WIDE + 1)];
    const answer = answers instanceof ByteArray && point < answers.length ? answers.data[point] : 0;
    if (answer === 0) this.fuel = -1;
    return answer;
  }

  has(table: number, position: number): boolean {
    return this.entryFor(table, pointAt(this.text, position)) === Entry.Member;
  }

  allows(guard: number, position: number): boolean {
    return guard === 0 || (position < this.end && this.has(guard, position));
  }

  /** The first position, up to `limit`, at which the table's entry is not `entry`. */
  skip(table: number, entry: Entry, start: number, limit: number): number {
    let position = start;
    while (position < limit && this.entryFor(table, pointAt(this.text, position)) === entry) position++;
    return position;
  }

  atAnchor(step: number, position: number): boolean {
    const { code, text, end } = this;
    const kind: Anchor = code[step + Field.Value];
    if (kind === Anchor.TextStart) return position === 0;
    if (kind === Anchor.TextEnd) return position === end;
    if (kind === Anchor.LineStart) return position === 0 || pointAt(text, position - 1) === NEWLINE;
    if (kind === Anchor.LineEnd || kind === Anchor.LastLineEnd) {
      const mayEndHere = kind === Anchor.LineEnd || position === end - 1;
      return position === end || (mayEndHere && pointAt(text, position) === NEWLINE);
    }
    const before = position > 0 && this.has(code[step + Field.Chars], position - 1);
    const after = position < end && this.has(code[step + Field.Chars], position);
    return end > 0 && (before !== after) === (kind === Anchor.WordEdge);
  }

  afterText(step: number, position: number): number {
    const { code, text } = this;
    const points = code[step + Field.Value];
    const length = code[step + Field.Low];
    if (position + length > this.end) return FAILED;
    for (let at = 0; at < length; at++) if (pointAt(text, position + at) !== code[points + at]) return FAILED;
    return position + length;
  }

  afterReference(step: number, position: number): number {
    const { code, text } = this;
    const start = registers[code[step + Field.Value]];
    const length = registers[code[step + Field.Value] + 1] - start;
    if (start < 0 || length < 0 || position + length > this.end) return FAILED;
    const foldsCase = code[step + Field.Low] !== 0;
    this.fuel = foldsCase ? -1 : this.fuel - length;
    for (let at = 0; at < length; at++) if (pointAt(text, position + at) !== pointAt(text, start + at)) return FAILED;
    return position + length;
  }

  extendLazily(step: number, start: number, limit: number): number {
    let position = start;
    while (position < limit && this.has(this.code[step + Field.Chars], position)) {
      this.fuel--;
      if (this.allows(this.code[step + Field.Guard], ++position)) return position;
    }
    return FAILED;
  }

  push(top: number, step: number, first: number, second: number): number {
    const { trail } = this;
    trail[top] = step;
    trail[top + 1] = first;
    trail[top + 2] = second;
    return top + 3;
  }

  assign(top: number, register: number, value: number): number {
    const earlier = registers[register];
    registers[register] = value;
    return this.push(top, RESTORE, register, earlier);
  }

  setLoop(top: number, step: number, count: number, position: number): number {
    const register = this.code[step + Field.Value];
    return this.assign(this.assign(top, register, count), register + 1, position);
  }

  /**
   * Where a match ends, or FAILED with the registers as they were. It uses the trail from `base` up. A step that
   * succeeds continues the outer loop; one that fails breaks to the inner loop, which unwinds the trail.
   */
  execute(entry: number, start: number, leastEnd: number, base: number, depth: number): number {
    const { code, text, end, trail } = this;
    let step = entry;
    let position = start;
    let top = base;
    for (;;) {
      if (top > TRAIL_SIZE || depth > MAX_DEPTH) this.fuel = -1;
      if (--this.fuel < 0) return FAILED;
      const operation: Operation = code[step];
      const next = code[step + Field.Next];
      const value = code[step + Field.Value];
      switch (operation) {
        case Operation.Char:
          if (position >= end || pointAt(text, position++) !== value) break;
          step = next;
          continue;
        case Operation.OneOf:
          if (position >= end || !this.has(code[step + Field.Chars], position++)) break;
          step = next;
          continue;
        case Operation.Run:
        case Operation.FirmRun: {
          const least = position + code[step + Field.Low];
          const limit = Math.min(end, position + code[step + Field.High]);
          position = this.skip(code[step + Field.Chars], Entry.Member, position, limit);
          if (position < least) break;
          this.fuel -= position - least;
          if (operation === Operation.Run && position > least) top = this.push(top, step, position, least);
          step = next;
          continue;
        }
        case Operation.Fork:
          if (this.allows(code[step + Field.Guard], position)) {
            top = this.push(top, step, position, 0);
            step = next;
          } else step = code[step + Field.Other];
          continue;
        case Operation.Open:
          top = this.assign(top, value, position);
          step = next;
          continue;
        case Operation.Close:
          top = this.assign(this.assign(top, value, position), code[step + Field.Low], value >> 1);
          step = next;
          continue;
        case Operation.Accept:
          if (position >= leastEnd) return position;
          break;
        case Operation.Text:
        case Operation.Reference:
          position =
            operation === Operation.Text ? this.afterText(step, position) : this.afterReference(step, position);
          if (position < 0) break;
          step = next;
          continue;
        case Operation.Anchor:
          if (!this.atAnchor(step, position)) break;
          step = next;
          continue;
        case Operation.LazyRun: {
          const least = position + code[step + Field.Low];
          if (least > end || this.skip(code[step + Field.Chars], Entry.Member, position, least) < least) break;
          top = this.push(top, step, least, Math.min(end, position + code[step + Field.High]));
          position = least;
          step = next;
          continue;
        }
        case Operation.EnterLoop:
          top = this.setLoop(top, step, 0, -1);
          step = next;
          continue;
        case Operation.Loop:
        case Operation.LazyLoop: {
          const count = registers[value];
          const previous = registers[value + 1];
          let repeats = true;
          if (count < code[step + Field.Low]) top = this.setLoop(top, step, count + 1, previous);
          else if (count >= code[step + Field.High] || position === previous) repeats = false;
          else {
            top = this.push(top, step, position, count);
            repeats = operation === Operation.Loop;
            if (repeats) top = this.setLoop(top, step, count + 1, position);
          }
          step = repeats ? code[step + Field.Other] : next;
          continue;
        }
        case Operation.IfGroup:
          step = registers[value + 1] >= 0 ? next : code[step + Field.Other];
          continue;
        default: {
          // Look, LookNot and Atomic drop their body's trail, so every register is saved first.
          for (let at = 2; at < code[Header.RegisterCount]; at++) top = this.push(top, RESTORE, at, registers[at]);
          const from = position - value;
          const reached = from < 0 ? FAILED : this.execute(code[step + Field.Other], from, 0, top, depth + 1);
          if (reached < 0 !== (operation === Operation.LookNot)) break;
          if (operation === Operation.Atomic) position = reached;
          step = next;
          continue;
        }
      }
      for (;;) {
        if (top === base) return FAILED;
        top -= 3;
        step = trail[top];
        position = trail[top + 1];
        const second = trail[top + 2];
        if (step === RESTORE) {
          registers[position] = second;
          continue;
        }
        const retried: Operation = code[step];
        if (retried === Operation.Run) {
          position--;
          while (position > second && !this.allows(code[step + Field.Guard], position)) position--;
          if (position > second) top = this.push(top, step, position, second);
        } else if (retried === Operation.LazyRun) {
          position = this.extendLazily(step, position, second);
          if (position < 0) continue;
          top = this.push(top, step, position, second);
        } else if (retried === Operation.LazyLoop) top = this.setLoop(top, step, second + 1, position);
        step = code[step + (retried === Operation.Fork || retried === Operation.LazyLoop ? Field.Other : Field.Next)];
        break;
      }
    }
  }

  /** The first place from `position` on at which a match could begin, or one beyond the end. */
  candidate(prefix: string, position: number): number {
    const { code, text, end } = this;
    if (prefix !== "" && typeof text === "string" && end === text.length) {
      const found = text.indexOf(prefix, position);
      return found < 0 ? end + 1 : found;
    }
    if (code[Header.Guard] === 0) return position;
    const found = this.skip(code[Header.Guard], Entry.Stranger, position, end);
    return found === end ? end + 1 : found;
  }

  /** Looks for a match that ends at `leastEnd` or later: at `start` or, if it `scans`, from there on. */
  search(
    { code, tables, answers, prefix }: Program,
    text: Text,
    start: number,
    end: number,
    leastEnd: number,
    scans: boolean,
  ): Verdict {
    this.code = code;
    this.tables = tables;
    this.answers = answers;
    this.text = text;
    this.end = end;
    for (let at = 2; at < code[Header.RegisterCount]; at++) registers[at] = -1;
    const lastStart = Math.min(end - code[Header.Shortest], !scans ? start : code[Header.Anchored] ? 0 : end);
    const leadingRun = scans ? code[Header.LeadingRun] : 0;
    for (let position = start; position <= lastStart; position++) {
      if (scans) position = this.candidate(prefix, position);
      if (position > lastStart) break;
      registers[1] = this.execute(code[Header.Entry], position, leastEnd, 0, 0);
      registers[0] = position;
      if (this.fuel < 0) return Verdict.GaveUp;
      if (registers[1] >= 0) return Verdict.Matched;
      if (leadingRun !== 0) position = this.skip(leadingRun, Entry.Member, position, end);
    }
    return Verdict.NoMatch;
  }
}
