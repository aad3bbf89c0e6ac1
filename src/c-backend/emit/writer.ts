// Writes the statements of one version of a function, keeping track of what is known about its variables.
//
// The main version may speculate: where it expects numbers of one type it checks that once, and then works on them
// without tags or boxes. When a check fails it leaves for the same step of the fallback version, which assumes
// nothing and comes back at the first place where it can.

import { doubleLiteral, isSmall } from "./constants.ts";
import { commonFacts, type Fact, type Facts, testOf } from "./facts.ts";
import type { Guesses } from "./guesses.ts";
import type { Locals } from "./locals.ts";
import type { Locations } from "./locations.ts";
import type { Routine } from "./routine.ts";
import type { ModuleScope, UnitScope } from "./scope.ts";
import { isVariable, type Source, type Step, type Variable } from "./steps.ts";

/** What both versions of a function share. */
export interface FunctionScope {
  readonly unit: UnitScope;
  readonly routine: Routine;
  readonly stem: string;
  readonly locals: Locals;
  readonly locations: Locations;
  /** Null where the function does not speculate. */
  readonly guesses: Guesses | null;
  /** Whether a step runs often enough to be worth fast paths. */
  readonly isHot: (step: Step) => boolean;
  /** Set in the part of a generator that is resumed. */
  readonly isResumed: boolean;
  /** The C function that a direct call of this very function runs. */
  readonly ownCallee: string;
}

export interface Line {
  /** A function if the text depends on steps that come later. An empty text is no line. */
  readonly text: string | (() => string);
  readonly step: Step | null;
}

export class Writer {
  readonly scope: FunctionScope;
  readonly lines: Line[] = [];
  /** Labels that something jumps to. */
  readonly labels: Set<string>;
  /** Null where control cannot be. */
  facts: Facts | null = new Map();
  step: Step;
  /** What holds at each step that has been written. */
  readonly factsAt = new Map<number, Facts>();
  /** What holds on every jump to a step so far. */
  readonly arrivals = new Map<number, Facts>();
  /** What holds at each join for all the jumps forward to it. */
  readonly merged = new Map<number, Facts>();
  /** What held at each step that can leave for the fallback version. */
  readonly exits = new Map<number, Facts>();
  /** The last of the steps whose work an earlier one has done. */
  absorbedUntil = -1;
  /** The main version, when this is the fallback. */
  readonly main: Writer | null;

  constructor(scope: FunctionScope, main: Writer | null) {
    this.scope = scope;
    this.main = main;
    this.labels = main?.labels ?? new Set();
    this.step = scope.routine.steps[0];
  }

  get module(): ModuleScope {
    return this.scope.unit.module;
  }

  get isHot(): boolean {
    return this.main === null && this.scope.isHot(this.step);
  }

  /** Non-null where the step may leave for the fallback version. */
  get guesses(): Guesses | null {
    return this.isHot ? this.scope.guesses : null;
  }

  get self(): string {
    return this.scope.isResumed ? "generator->function" : "self";
  }

  get found(): string {
    return this.scope.locals.scratch("found");
  }

  write(text: Line["text"]): void {
    this.lines.push({ text, step: this.step });
  }

  use(label: string): string {
    this.labels.add(label);
    return label;
  }

  /** Places a label, which appears only if it is used. */
  place(label: string): void {
    this.write(() => (this.labels.has(label) ? `${label}:;` : ""));
  }

  /** Goes on to a later step, whose work is done together with this one's. */
  absorb(step: Step): void {
    this.step = step;
    this.absorbedUntil = step.pc;
  }

  // Reading

  factOf(source: Source): Fact | undefined {
    if (isVariable(source)) return this.facts?.get(source);
    if (source.kind === "int") return isSmall(source.value) ? "small" : undefined;
    return source.kind === "float" ? "double" : source.kind === "bool" ? "bool" : undefined;
  }

  value(source: Source): string {
    if (!isVariable(source)) return this.scope.unit.constants.expression(source);
    const { locals } = this.scope;
    return this.factOf(source) === "double" ? `rs_float(${locals.double(source)})` : locals.value(source);
  }

  values(sources: readonly Source[]): string[] {
    return sources.map((source) => this.value(source));
  }

  /** The same, for a value that will be mentioned twice: a double is boxed beforehand. */
  boxedOnce(source: Source): string {
    if (!isVariable(source) || this.factOf(source) !== "double") return this.value(source);
    const name = this.scope.locals.value(source);
    const statement = `${name} = ${this.value(source)};`;
    const isDone =
      this.lines.findLast(({ text, step }) => step !== this.step || text === statement)?.step === this.step;
    if (!isDone) this.write(statement);
    return name;
  }

  /** The same, telling the C compiler if it is a small int. */
  hinted(source: Source): string {
    const isKnown = isVariable(source) && this.factOf(source) === "small";
    return isKnown ? `rs_known_small(${this.value(source)})` : this.value(source);
  }

  /** A source that has been checked to be a number, as a double. */
  double(source: Source): string {
    const fact = this.factOf(source);
    if (!isVariable(source) && source.kind === "float") return doubleLiteral(source.value);
    if (isVariable(source) && fact === "double") return this.scope.locals.double(source);
    if (fact === "small") return `(double)rs_as_small(${this.value(source)})`;
    return `rs_as_${fact === "flonum" ? "flonum" : "number"}(${this.value(source)})`;
  }

  // Writing

  isNeeded(output: Variable): boolean {
    return this.scope.routine.isLive(output, this.step.pc + 1);
  }

  learn(variable: Variable, fact: Fact | undefined): void {
    if (fact === undefined) this.facts?.delete(variable);
    else this.facts?.set(variable, fact);
  }

  /** Assigns an expression that cannot fail and has no effect worth keeping. */
  set(output: Variable, expression: string, fact?: Fact): void {
    const name = this.isNeeded(output) ? this.scope.locals.value(output) : expression;
    if (name !== expression) this.write(`${name} = ${expression};`);
    this.learn(output, fact);
  }

  setDouble(output: Variable, expression: string): void {
    // Handlers know nothing of their variables, so those stay boxed.
    if (this.scope.routine.isReadByHandler(output) || this.scope.guesses === null || this.main !== null) {
      this.set(output, `rs_float(${expression})`);
      return;
    }
    if (this.isNeeded(output)) this.write(`${this.scope.locals.double(output)} = ${expression};`);
    this.learn(output, "double");
  }

  move(output: Variable, source: Source): void {
    const fact = this.factOf(source);
    if (fact === "double" && (isVariable(source) || this.scope.guesses !== null))
      this.setDouble(output, this.double(source));
    else this.set(output, this.value(source), fact === "double" ? undefined : fact);
  }

  /** Assigns an expression that gives RS_ERROR when it raises. */
  compute(output: Variable | undefined, expression: string, fact?: Fact): void {
    const isKept = output !== undefined && this.isNeeded(output);
    this.check(isKept ? `${this.scope.locals.value(output)} = ${expression}` : expression);
    if (output !== undefined) this.learn(output, fact);
  }

  /** The same, first trying a test that leaves its result in `found`. */
  computeQuickly(output: Variable, quick: string, general: string, fact?: Fact): void {
    this.check(`RS_LIKELY(${quick}) || (${this.found} = ${general})`);
    this.set(output, this.found, fact);
  }

  // Leaving the straight path

  /** Where an exception goes once the traceback has this frame. */
  handlerLabel(): string {
    const { handler } = this.step;
    if (handler === undefined) return this.use("unwound");
    (this.main ?? this).arrivals.set(handler, new Map());
    return this.use(`at_${handler}`);
  }

  /** Goes on if the test holds. Otherwise an exception has been raised. */
  check(test: string): void {
    const handler = this.handlerLabel();
    if (this.module.isLibrary) {
      this.write(`RS_CHECK(${test}, ${handler});`);
      return;
    }
    this.scope.locals.scratch("position");
    const label = this.use(this.step.handler === undefined ? "raised" : `raised_${this.step.handler}`);
    this.write(`RS_CHECK_AT(${test}, ${this.scope.locations.positionOf(this.step)}, ${label});`);
  }

  /** Goes on if the test holds. Otherwise the fallback version does this step, which must have changed nothing yet. */
  expect(test: string): void {
    const { pc } = this.step;
    const facts = this.exits.get(pc) ?? new Map(this.facts);
    this.exits.set(pc, facts);
    const label = [...facts.values()].includes("double") ? `leave_${pc}` : `fallback_${pc}`;
    this.write(`RS_CHECK(${test}, ${this.use(label)});`);
  }

  /** Expects a fact of each source that is not yet known to meet it. */
  assume(fact: "small" | "flonum", ...sources: Source[]): void {
    const unknown = [...new Set(sources)].filter((source) => this.factOf(source) === undefined);
    if (unknown.length > 0) this.expect(unknown.map((source) => testOf(fact, this.value(source))).join(" && "));
    for (const source of unknown) if (isVariable(source)) this.learn(source, fact);
  }

  /** The facts about the variables that are live at a step. */
  factsFor(pc: number): Facts {
    return new Map([...(this.facts ?? [])].filter(([variable]) => this.scope.routine.isLive(variable, pc)));
  }

  /** Statements that move floats between their two forms, for an edge from one set of facts to another. */
  conversions(from: Facts, to: Facts): string[] {
    const { locals } = this.scope;
    const doubles = (facts: Facts, other: Facts) =>
      [...facts].flatMap(([variable, fact]) => (fact === "double" && other.get(variable) !== fact ? [variable] : []));
    return [
      ...doubles(from, to).map(
        (each) => `${locals.value(each)} = rs_float${this.main === null ? "" : "_seldom"}(${locals.double(each)});`,
      ),
      ...doubles(to, from).map((each) => `${locals.double(each)} = rs_as_flonum(${locals.value(each)});`),
    ];
  }

  /** Notes that control can go from here to a step, and gives what holds on the way. */
  arrive(target: number): Facts {
    const facts = this.factsFor(target);
    const earlier = this.arrivals.get(target);
    this.arrivals.set(target, earlier === undefined ? facts : commonFacts(earlier, facts));
    return facts;
  }

  jump(target: number, condition: string | null): void {
    const from = this.arrive(target);
    const isBackward = target <= this.step.pc;
    const label = this.use(`${this.main !== null ? "rejoin" : isBackward ? "again" : "at"}_${target}`);
    const known = isBackward ? this.factsAt : this.merged;
    this.write(() => {
      const statements = [...this.conversions(from, known.get(target) ?? new Map()), `goto ${label};`];
      if (condition === null) return statements.join(" ");
      return `if (${condition}) ${statements.length > 1 ? `{ ${statements.join(" ")} }` : statements[0]}`;
    });
    if (condition === null) this.facts = null;
  }

  leave(result: string): void {
    this.write(`return rs_leave_frame(${this.module.frameCost}, ${result});`);
    this.facts = null;
  }
}
