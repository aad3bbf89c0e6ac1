// Rules for jumps, returns, generators and exceptions.

import { extentOf } from "../../../isa/flow.ts";
import { raise, reraise } from "../../operations/exceptions.ts";
import { resumeValue } from "../../operations/iteration.ts";
import { Generator, GeneratorState } from "../../values/function.ts";
import { DONE } from "../../values/kinds.ts";
import { Seen } from "../../values/sorts.ts";
import { resumeCall } from "../calls.ts";
import { choose } from "../choices.ts";
import type { Emitter } from "../emitter.ts";
import { FIRST_SLOT, Reg } from "../facts.ts";
import { isSort } from "../guards.ts";
import { giveOutcome, type Rules } from "./rule.ts";

function end(e: Emitter, statement: string): void {
  e.emit(statement);
  e.isReachable = false;
}

/** The look at the fuel on entry has allowed for the whole of a function that calls nothing. */
function settleFuel(e: Emitter): void {
  if (e.hasCalled) e.checkFuel(-e.machine.overdraft);
  else e.count();
}

function branch(e: Emitter, target: number, wanted: boolean): void {
  const status = e.at(Reg.Status);
  if (status.fact.constant === wanted) end(e, e.jump(target));
  else if (status.fact.constant === undefined)
    e.emit(`if (${wanted ? "" : "!"}${e.value(status)}) { ${e.jump(target)} }`);
}

/** What each slot must hold for the generator to resume at the next instruction; null where it already does. */
function slotsToSave(e: Emitter): (string | null)[] {
  const { routine, pc } = e;
  const extent = extentOf(routine.code.body, e.site.prepared);
  return Array.from({ length: extent }, (_, slot) => {
    if (e.facts[FIRST_SLOT + slot]?.isSaved || !e.isLive(FIRST_SLOT + slot, routine.liveness[pc + 1])) return null;
    return e.variables.boxed(e.slot(slot));
  });
}

export const controlRules = {
  StoreResult: (e, { from }) => e.copy(Reg.Result, e.input(from)),
  Return(e) {
    settleFuel(e);
    const result = e.variables.boxed(e.at(Reg.Result));
    const isGenerator = ["generator", "coroutine", "async_generator"].includes(e.routine.code.kind);
    end(e, isGenerator ? `g.finish(${result}); return ${e.constant(DONE)};` : `return ${result};`);
  },

  MakeGenerator(e) {
    settleFuel(e);
    const cls = e.constant(e.machine.coreClass(e.routine.code.kind));
    const slots = slotsToSave(e).map((value) => value ?? "undefined");
    end(e, `return new ${e.constant(Generator)}(${cls}, c, [${slots.join(", ")}], ${e.pc + 1});`);
  },
  Yield(e, { from }) {
    settleFuel(e);
    const value = e.value(e.input(from));
    const saves = slotsToSave(e).map((saved, slot) => (saved === null ? "" : `u[${slot}] = ${saved};`));
    end(
      e,
      `u = g.slots; ${saves.join("")} g.pc = ${e.pc + 1}; g.state = ${GeneratorState.Suspended}; return ${value};`,
    );
  },
  Receive: (e) => e.set(Reg.Value, "sent"),
  Resume(e, instruction) {
    const { machine } = e;
    const operand = e.input(instruction.generator);
    const values = [`(${e.value(operand)})`, e.value(e.input(instruction.sent))];
    const expression = resumeCall(e, values[0], values[1]);
    const general = e.general((generator, sent) => resumeValue(machine, generator, sent), values);
    giveOutcome(
      e,
      Reg.Value,
      choose([{ condition: isSort(e, operand, Seen.Generator), expression }], () => general),
    );
  },

  Jump(e, { target }) {
    const isBackward = target <= e.pc;
    if (isBackward) {
      e.lastingAt = e.pc;
      e.checkFuel(0);
    }
    end(e, e.jump(target, e.uncounted, isBackward));
  },
  JumpIfTrue: (e, { target }) => branch(e, target, true),
  JumpIfFalse: (e, { target }) => branch(e, target, false),
  RaiseException: (e, { from }) => end(e, `${e.constant(raise)}(m, ${e.value(e.input(from))}); ${e.failure()}`),
  Reraise: (e, { from }) => end(e, `${e.constant(reraise)}(m, ${e.value(e.input(from))}); ${e.failure()}`),
  LoadException(e) {
    e.checkFuel(-e.machine.overdraft);
    e.set(Reg.Value, "m.exception");
  },
} satisfies Partial<Rules>;
