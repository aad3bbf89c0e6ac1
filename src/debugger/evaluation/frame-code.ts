// Typed Python, compiled to share the variables of a stopped frame.

import { CompileError, compile } from "../../compiler/index.ts";
import type { Unit } from "../../isa/code.ts";
import type { Routine } from "../../vm/routine.ts";
import { Cell, Closure } from "../../vm/values/function.ts";
import { type Binding, bindingsOf, classNameOf } from "../inspection/bindings.ts";
import type { Session } from "../session.ts";
import { TargetError } from "../target.ts";

export interface FrameSource {
  readonly source: string;
  readonly file: string;
  readonly mode: "expression" | "interactive";
  /** Null for none: the code sees only globals. */
  readonly level: number | null;
}

/** Throws a CompileError for a fault in the source. */
export function compileInFrame({ machine, classic }: Session, { source, file, mode, level }: FrameSource): Unit {
  const variables = bindingsOf(machine, level).map(({ name }) => name);
  const className = classNameOf(machine, level);
  const surroundings = variables.length === 0 ? undefined : { variables, className };
  return compile(source, { file, name: "__main__", mode, classic, surroundings });
}

export function compileIfExpression(session: Session, code: Omit<FrameSource, "mode">): Unit | null {
  try {
    return compileInFrame(session, { ...code, source: code.source.trim(), mode: "expression" });
  } catch (error) {
    if (error instanceof CompileError) return null;
    throw error;
  }
}

/** Turns a fault in something that the user has typed as an argument into a TargetError. */
export function rejectingFaults<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof CompileError ? new TargetError(`${error.type}: ${error.message}`) : error;
  }
}

/** The top level of such code, ready to call. Variables that have no cell of their own are lent one. */
export class FrameCall {
  readonly closure: Closure;
  private readonly lent: [Binding, Cell][] = [];

  constructor(routine: Routine, bindings: readonly Binding[]) {
    const captured = routine.code.body.variables.filter(({ kind }) => kind === "free");
    const cells = captured.map(({ name }) => {
      const binding = bindings.find((each) => each.name === name) as Binding;
      if (binding.cell !== null) return binding.cell;
      const cell = new Cell(binding.value);
      this.lent.push([binding, cell]);
      return cell;
    });
    this.closure = new Closure(routine, cells, null, null);
  }

  /** Copies assignments back. Returns the names deleted, which stay bound since compiled code relies on that. */
  storeChanges(): string[] {
    const changed = this.lent.filter(([binding, cell]) => cell.value !== binding.value);
    for (const [binding, { value }] of changed) if (value !== undefined) binding.store(value);
    return changed.filter(([, cell]) => cell.value === undefined).map(([binding]) => binding.name);
  }
}
