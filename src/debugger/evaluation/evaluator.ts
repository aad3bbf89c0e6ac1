// Expressions that the debugger evaluates for itself: conditions, displays, log messages and the arguments of views.
// None leaves any trace in the program or on its clock.

import { linkDynamic } from "../../vm/primitives/system/loading.ts";
import { plainStr } from "../../vm/primitives/text/format.ts";
import type { Routine } from "../../vm/routine.ts";
import type { Value } from "../../vm/values/index.ts";
import { None } from "../../vm/values/kinds.ts";
import { type Text, toHostString } from "../../vm/values/text.ts";
import { bindingsOf, classNameOf, globalsOf } from "../inspection/bindings.ts";
import type { Session } from "../session.ts";
import { compileInFrame, FrameCall, rejectingFaults } from "./frame-code.ts";
import { callIfHarmless } from "./harmless.ts";
import { inSandbox, type Sandbox } from "./sandbox.ts";

const MOST_COMPILED = 200;

export class Evaluator {
  private readonly compiled = new Map<string, Routine>();

  constructor(private readonly session: Session) {}

  /** Throws a TargetError unless the text is an expression. */
  check(expression: string): void {
    this.prepare(expression, null);
  }

  /** `use` sees the value before the expression's effects are undone. Throws a TargetError if it raises. */
  evaluate<Result>(expression: string, level: number | null, use: (value: Value) => Result): Result {
    return this.convert(expression, level, use, use);
  }

  isTrue(expression: string, level: number | null): boolean {
    const quickly = (value: Value) => (value === None ? false : typeof value === "object" ? undefined : Boolean(value));
    const slowly = (value: Value, sandbox: Sandbox) => sandbox.call(this.session.helper("to_bool"), [value]) === true;
    return this.convert(expression, level, quickly, slowly);
  }

  /** `str` of the value. */
  text(expression: string, level: number | null): string {
    const slowly = (value: Value, sandbox: Sandbox) => sandbox.call(this.session.helper("to_text"), [value]);
    return toHostString(this.session.machine.unwrap(this.convert(expression, level, plainStr, slowly)) as Text);
  }

  /** `quickly` runs no Python, and gives undefined if some is needed. */
  private convert<Result>(
    expression: string,
    level: number | null,
    quickly: (value: Value) => Result | undefined,
    slowly: (value: Value, sandbox: Sandbox) => Result,
  ): Result {
    const { closure } = this.prepare(expression, level);
    const value = callIfHarmless(this.session.machine, closure);
    const result = value === undefined ? undefined : quickly(value);
    return result ?? inSandbox(this.session, (sandbox) => slowly(value ?? sandbox.call(closure), sandbox));
  }

  private prepare(expression: string, level: number | null): FrameCall {
    const { session } = this;
    const { machine } = session;
    const bindings = bindingsOf(machine, level);
    const module = globalsOf(session, level);
    const key = `${classNameOf(machine, level)} ${bindings.map(({ name }) => name)} ${expression}`;
    let routine = this.compiled.get(key);
    if (routine?.program.module !== module) {
      const source = { source: expression.trim(), file: "<expression>", mode: "expression", level } as const;
      const unit = rejectingFaults(() => compileInFrame(session, source));
      routine = linkDynamic(machine, unit, module).routine;
      if (this.compiled.size >= MOST_COMPILED) this.compiled.clear();
      this.compiled.set(key, routine);
    }
    // It is only ever run an instruction at a time, or once between two checkpoints, so translating it is a waste.
    routine.heat = 0;
    return new FrameCall(routine, bindings);
  }
}
