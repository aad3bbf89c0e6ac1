// Runs a program as a RegExp, which is machine code from the start, where our own matcher must first warm up.
//
// Nothing can interrupt a RegExp. So it gets only searches whose steps are known to be few enough, from the shape of
// the program and the longest run of characters in the text. That depends on nothing but the arguments.

import { exert } from "../../overtime.ts";
import { isAscii, isLatin1 } from "../text/ascii.ts";
import { Entry, Field, Header, Operation, type Program, registers, Verdict, WIDE } from "./regex-program.ts";
import { NO_REGISTER, Speller } from "./regex-source.ts";

const LONGEST_PROGRAM = 2048;
/** A search may take this many steps at worst or, in a long text, that many for each character. */
const STEPS = 2 ** 30;
const STEPS_PER_CHARACTER = 4096;
/** A run that may be longer counts as unbounded. */
const SHORT_RUN = 32;

/** An attempt takes at most `factor * length ** degree` steps, if no run is longer than `length`. */
interface Cost {
  readonly factor: number;
  readonly degree: number;
  /** The attempt cannot fail from here. */
  readonly isSure: boolean;
}

const UNSUPPORTED: Cost = { factor: Number.POSITIVE_INFINITY, degree: 0, isSure: false };

class Appraiser {
  /** The tables of the runs that make up the degree. */
  readonly longRuns = new Set<number>();
  private readonly known = new Map<number, Cost>();

  constructor(private readonly code: Int32Array) {}

  /** `isInner` in the body of a look-around, whose end is not that of the attempt. */
  costFrom(step: number, isInner: boolean): Cost {
    let cost = this.known.get(step);
    if (cost === undefined) {
      // This is what a loop finds when it comes back here.
      this.known.set(step, UNSUPPORTED);
      cost = this.appraise(step, isInner);
      this.known.set(step, cost);
    }
    return cost;
  }

  private appraise(step: number, isInner: boolean): Cost {
    const { code } = this;
    const operation: Operation = code[step];
    if (operation === Operation.Accept) return { factor: 1, degree: 0, isSure: !isInner };
    const rest = this.costFrom(code[step + Field.Next], isInner);
    switch (operation) {
      case Operation.Open:
      case Operation.Close:
        return isInner ? UNSUPPORTED : rest;
      case Operation.Char:
      case Operation.OneOf:
      case Operation.Anchor:
      case Operation.Text:
        return { factor: rest.factor + 1 + code[step + Field.Low], degree: rest.degree, isSure: false };
      case Operation.Fork:
      case Operation.Look:
      case Operation.LookNot: {
        const isFork = operation === Operation.Fork;
        const other = this.costFrom(code[step + Field.Other], isInner || !isFork);
        const isSure = isFork && (rest.isSure || other.isSure);
        return { factor: rest.factor + other.factor, degree: Math.max(rest.degree, other.degree), isSure };
      }
      case Operation.Run:
      case Operation.FirmRun:
      case Operation.LazyRun:
        return this.costOfRun(step, rest);
      default:
        return UNSUPPORTED;
    }
  }

  private costOfRun(step: number, { factor, degree, isSure }: Cost): Cost {
    const { code } = this;
    const [low, high] = [code[step + Field.Low], code[step + Field.High]];
    // What such a run takes belongs to the match, so no later attempt takes it again.
    if (isSure) return { factor: factor + low, degree, isSure: low === 0 };
    const isFirm = code[step] === Operation.FirmRun;
    if (high <= SHORT_RUN) return { factor: 2 * high + factor * (isFirm ? 1 : high - low + 1), degree, isSure };
    this.longRuns.add(code[step + Field.Chars]);
    return { factor: factor + 2, degree: isFirm ? Math.max(degree, 1) : degree + 1, isSure };
  }
}

export class CompiledProgram {
  private readonly source: string;
  private readonly targets: readonly number[];
  private readonly needsAscii: boolean;
  private readonly needsNarrowText: boolean;
  /** No text up to this length can make a search too long. */
  private readonly safeLength: number;
  private scanning: RegExp | undefined;
  private sticky: RegExp | undefined;
  /** The latest long text that was judged, since one search after another goes through the same. */
  private judged = "";
  private wasSuitable = false;

  static from(program: Program): CompiledProgram | undefined {
    if (program.code.length > LONGEST_PROGRAM) return undefined;
    const appraiser = new Appraiser(program.code);
    const cost = appraiser.costFrom(program.code[Header.Entry], false);
    return cost.factor < STEPS ? new CompiledProgram(program, cost, [...appraiser.longRuns]) : undefined;
  }

  private constructor(
    private readonly program: Program,
    private readonly cost: Cost,
    private readonly longRuns: readonly number[],
  ) {
    const speller = new Speller(program);
    this.source = speller.source();
    this.targets = speller.targets;
    this.needsAscii = speller.needsAscii;
    this.needsNarrowText = program.tables.includes(Entry.Unknown);
    this.safeLength = Math.min((STEPS / cost.factor) ** (1 / (cost.degree + 1)), STEPS_PER_CHARACTER) | 0;
  }

  suits(text: string): boolean {
    if (text.length <= this.safeLength) return this.covers(text);
    if (text !== this.judged) this.wasSuitable = this.covers(text) && this.hasShortRuns(text);
    this.judged = text;
    return this.wasSuitable;
  }

  private covers(text: string): boolean {
    return this.needsAscii ? isAscii(text) : !this.needsNarrowText || isLatin1(text);
  }

  private hasShortRuns(text: string): boolean {
    const { factor, degree } = this.cost;
    const allowance = Math.max(STEPS / text.length, STEPS_PER_CHARACTER) / factor;
    if (degree === 0) return allowance >= 1;
    // A run that is too long covers one of the stretches of half its length into which the text divides.
    const half = Math.floor(allowance ** (1 / degree) / 2);
    return half >= SHORT_RUN / 4 && !this.longRuns.some((table) => this.fillsStretch(table, text, half));
  }

  private fillsStretch(table: number, text: string, length: number): boolean {
    const { tables } = this.program;
    for (let end = length; end <= text.length; end += length) {
      let position = end - length;
      while (position < end && tables[table + Math.min(text.charCodeAt(position), WIDE)] === Entry.Member) position++;
      if (position === end) return true;
    }
    return false;
  }

  /** Looks for a match in a text that suits: at `start` or, if it `scans`, from there on. */
  search(text: string, start: number, scans: boolean): Verdict {
    if (this.cost.degree > 1) exert(Math.min((text.length - start) ** this.cost.degree, STEPS));
    const expression = this.expression(scans);
    expression.lastIndex = start;
    const captures = expression.exec(text);
    if (captures === null) return Verdict.NoMatch;
    const { targets } = this;
    const lastClosed = this.program.code[Header.RegisterCount] - 1;
    let position = captures.index;
    registers[0] = position;
    registers[1] = expression.lastIndex;
    for (let at = 2; at <= lastClosed; at++) registers[at] = -1;
    for (let at = 1; at < captures.length; at++) {
      const stretch: string | undefined = captures[at];
      if (stretch === undefined) continue;
      const opened = targets[2 * at - 2];
      const closed = targets[2 * at - 1];
      if (opened !== NO_REGISTER) registers[opened] = position;
      position += stretch.length;
      if (closed === NO_REGISTER) continue;
      registers[closed] = position;
      registers[lastClosed] = closed >> 1;
    }
    return Verdict.Matched;
  }

  private expression(scans: boolean): RegExp {
    if (scans) {
      this.scanning ??= new RegExp(this.source, "g");
      return this.scanning;
    }
    this.sticky ??= new RegExp(this.source, "y");
    return this.sticky;
  }
}
