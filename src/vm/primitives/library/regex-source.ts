// Spells a program without loops or references as a JavaScript regular expression that takes the same steps.
//
// Sets and line ends are written out in full, since JavaScript's are not Python's. A RegExp is slow to report where its
// groups lie, so the captures are consecutive stretches instead, whose lengths add up to positions.

import { Anchor, Entry, Field, Header, LARGEST_COUNT, Operation, type Program, WIDE } from "./regex-program.ts";

export const NO_REGISTER = -1;

const unit = (point: number): string => (point > 0xffff ? "[]" : `\\u${point.toString(16).padStart(4, "0")}`);

export class Speller {
  /** Two for each capture: the registers that get the positions before and after it. */
  readonly targets: number[] = [];
  /** JavaScript's word edges are far quicker than any spelled out, but know only ASCII. */
  needsAscii = false;
  private readonly sets = new Map<number, string>();
  private readonly code: Int32Array;

  constructor(private readonly program: Program) {
    this.code = program.code;
  }

  source(): string {
    const hasGroups = this.code[Header.RegisterCount] > 3;
    return this.path(this.code[Header.Entry], 0, hasGroups);
  }

  /** The steps from one up to another, or to the end. */
  private path(first: number, stop: number, measures: boolean): string {
    const { code } = this;
    let source = "";
    let stretch = "";
    let opened = NO_REGISTER;
    const finishStretch = (closed: number): void => {
      const isCaptured = measures && (stretch !== "" || opened !== NO_REGISTER || closed !== NO_REGISTER);
      if (isCaptured) this.targets.push(opened, closed);
      source += isCaptured ? `(${stretch})` : stretch;
      stretch = "";
      opened = NO_REGISTER;
    };
    for (let step = first; step !== stop && code[step] !== Operation.Accept; ) {
      const operation: Operation = code[step];
      let next = code[step + Field.Next];
      if (operation === Operation.Fork) {
        finishStretch(NO_REGISTER);
        const branches = [next, code[step + Field.Other]];
        next = this.meeting(branches[0], branches[1]);
        source += `(?:${branches.map((branch) => this.path(branch, next, measures)).join("|")})`;
      } else if (operation === Operation.Open) {
        finishStretch(NO_REGISTER);
        opened = code[step + Field.Value];
      } else if (operation === Operation.Close) finishStretch(code[step + Field.Value]);
      else stretch += this.term(step);
      step = next;
    }
    finishStretch(NO_REGISTER);
    return source;
  }

  /** The first step that two branches share. Every way on passes through it, and ends in a step that follows itself. */
  private meeting(left: number, right: number): number {
    const passed = new Set<number>();
    for (let step = left; !passed.has(step); step = this.code[step + Field.Next]) passed.add(step);
    let step = right;
    while (!passed.has(step)) step = this.code[step + Field.Next];
    return step;
  }

  private term(step: number): string {
    const { code } = this;
    const operation: Operation = code[step];
    const value = code[step + Field.Value];
    switch (operation) {
      case Operation.Char:
        return unit(value);
      case Operation.Text:
        return Array.from(code.subarray(value, value + code[step + Field.Low]), unit).join("");
      case Operation.OneOf:
        return this.set(step);
      case Operation.Anchor:
        return this.anchor(step);
      case Operation.Look:
      case Operation.LookNot: {
        const body = this.path(code[step + Field.Other], 0, false);
        const sign = operation === Operation.Look ? "=" : "!";
        return value === 0 ? `(?${sign}${body})` : `(?<${sign}(?=${body})[^]{${value}})`;
      }
      default:
        return this.run(step);
    }
  }

  private run(step: number): string {
    const { code } = this;
    const [set, low, high] = [this.set(step), code[step + Field.Low], code[step + Field.High]];
    const run = `${set}{${low},${high === LARGEST_COUNT ? "" : high}}`;
    if (low === high || code[step] === Operation.Run) return run;
    if (code[step] === Operation.LazyRun) return `${run}?`;
    return high === LARGEST_COUNT ? `${run}(?!${set})` : `(?:${set}{${high}}|${set}{${low},${high - 1}}(?!${set}))`;
  }

  private anchor(step: number): string {
    const kind: Anchor = this.code[step + Field.Value];
    if (kind === Anchor.TextStart) return "^";
    if (kind === Anchor.TextEnd) return "$";
    if (kind === Anchor.LineStart) return "(?<![^\\n])";
    if (kind === Anchor.LineEnd) return "(?![^\\n])";
    if (kind === Anchor.LastLineEnd) return "(?=\\n?$)";
    this.needsAscii = true;
    return kind === Anchor.WordEdge ? "\\b" : "\\B(?!^$)";
  }

  private set(step: number): string {
    const table = this.code[step + Field.Chars];
    let source = this.sets.get(table);
    if (source !== undefined) return source;
    const entries = this.program.tables.subarray(table, table + WIDE + 1);
    source = "[";
    for (let low = entries.indexOf(Entry.Member); low >= 0; ) {
      const after = entries.indexOf(Entry.Stranger, low);
      source += `${unit(low)}-${unit(after < 0 ? 0xffff : after - 1)}`;
      low = after < 0 ? after : entries.indexOf(Entry.Member, after);
    }
    this.sets.set(table, `${source}]`);
    return `${source}]`;
  }
}
