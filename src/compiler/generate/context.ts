// What the code generator knows about the unit, and about the code object, that it is building.

import { CORE_MODULE, type Code, type Input, type Span, VALUE, type Variable } from "../../isa/code.ts";
import type { Cleanups } from "../cleanups.ts";
import type { Future } from "../future.ts";
import type { CompileOptions } from "../options.ts";
import type { Scopes } from "../scopes/index.ts";
import type { LocalVariable, Scope } from "../scopes/scope.ts";
import { str } from "./constants.ts";
import { Emitter } from "./emitter.ts";
import type { SourceText } from "./spans.ts";
import type { Block } from "./statements/blocks.ts";

export interface UnitContext {
  readonly options: CompileOptions;
  readonly source: SourceText;
  readonly future: Future;
  readonly scopes: Scopes;
  readonly cleanups: Cleanups;
  readonly codes: Code[];
  readonly imports: Set<string>;
}

/**
 * An emitter that knows its scope. Throughout the generator, a function that returns an `Input` has emitted the code
 * that computes it. The input is a constant, a bound variable or the `value` register, and must be used or held
 * before anything else is emitted.
 */
export class Context extends Emitter {
  readonly unit: UnitContext;
  readonly qualifiedName: string;
  /** The innermost scope, which is the frame's own except inside an inlined one. */
  scope: Scope;
  /** What a `break`, `continue` or `return` here has to leave, outermost first. */
  blocks: readonly Block[] = [];
  /** The names that a class body has stored so far. */
  readonly storedEntries = new Set<string>();
  /** The frames that CPython would have for the comprehensions being generated, outermost first. */
  readonly openComprehensions: string[] = [];
  private readonly locals: readonly LocalVariable[];
  private readonly slots: ReadonlyMap<LocalVariable, number>;

  constructor(unit: UnitContext, scope: Scope, qualifiedName: string, parameterCount: number, span: Span) {
    const locals = [...scope.frameVariables(), ...scope.free];
    const describe = ({ name, owner, captured }: LocalVariable): Variable => {
      if (owner.frame !== scope) return { name, kind: "free" };
      return { name, kind: captured ? "cell" : "local" };
    };
    const deletable = locals.flatMap(({ name, owner }, slot) => (owner.usages.get(name)?.deleted ? [slot] : []));
    super(locals.map(describe), parameterCount, deletable, span);
    this.unit = unit;
    this.scope = scope;
    this.qualifiedName = qualifiedName;
    this.locals = locals;
    this.slots = new Map(locals.map((variable, slot) => [variable, slot]));
  }

  get inLibrary(): boolean {
    return this.unit.options.library === true;
  }

  get inCore(): boolean {
    return this.inLibrary && this.unit.options.name === CORE_MODULE;
  }

  slotOf(variable: LocalVariable): number {
    const slot = this.slots.get(variable);
    if (slot === undefined) throw new Error(`${this.qualifiedName} has no slot for ${variable.name}`);
    return slot;
  }

  text(text: string): Input {
    return this.constant(str(text));
  }

  /** Makes an input outlast the evaluation of other expressions. */
  hold(input: Input): Input {
    const variable = input >= 0 ? this.locals.at(input) : undefined;
    return input === VALUE || variable?.owner.usages.get(variable.name)?.volatile ? this.save(input) : input;
  }

  /** Makes an input outlast statements too, which may rebind any variable. */
  copy(input: Input): Input {
    return input === VALUE || (input >= 0 && input < this.locals.length) ? this.save(input) : input;
  }

  /** Gives a line that does nothing an instruction for the debugger to stop at. */
  markLine(span: Span): void {
    if (!this.inLibrary) this.at(span).load(this.none);
  }

  /** Generates code in a scope that is inlined in this frame, with fresh variables. */
  inlined<Result>(scope: Scope, generate: () => Result): Result {
    const outer = this.scope;
    const start = this.position;
    this.scope = scope;
    for (const variable of scope.variables.values()) {
      const slot = this.slotOf(variable);
      if (!variable.captured) continue;
      this.emit("DeleteName", { slot });
      this.save(this.emit("MakeCell", { slot }), slot);
    }
    const result = generate();
    for (const variable of scope.variables.values()) {
      const slot = this.slotOf(variable);
      this.variables[slot] = { ...this.variables[slot], scope: { start, end: this.position } };
    }
    this.scope = outer;
    return result;
  }
}
