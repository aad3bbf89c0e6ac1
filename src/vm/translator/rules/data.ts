// Rules for slots, cells, module attributes and making values.

import { makeObject } from "../../objects/classes.ts";
import { deleteGlobal, fallbackModule, loadGlobal, makeFunction } from "../../operations/variables.ts";
import { Class } from "../../values/class.ts";
import { Cell, Closure } from "../../values/function.ts";
import type { Value } from "../../values/index.ts";
import { None } from "../../values/kinds.ts";
import type { Address } from "../../values/module.ts";
import { List, Tuple } from "../../values/sequences.ts";
import { Seen } from "../../values/sorts.ts";
import { choose } from "../choices.ts";
import { classOf, descentChoices } from "../classes.ts";
import type { Emitter } from "../emitter.ts";
import { BOOL, constantFact, FIRST_SLOT, Held, ofSort, Reg, UNBOUND } from "../facts.ts";
import { give, giveOutcome, type Rules } from "./rule.ts";

const values = (e: Emitter, inputs: readonly number[]): string =>
  inputs.map((input) => e.value(e.input(input))).join(", ");

/** The value at the first bound address, if none of those looked at has ever changed; it is then relied on. */
export function steadyValue(e: Emitter, addresses: readonly Address[]): Value | undefined {
  const index = addresses.findIndex(({ value }) => value !== undefined);
  const relied = addresses.slice(0, index + 1);
  if (index < 0 || relied.some(({ steady }) => steady === null)) return undefined;
  for (const { steady } of relied) if (steady !== null) e.assume(steady);
  return addresses[index].value;
}

export const dataRules = {
  LoadConst: (e, { constant }) => e.copy(Reg.Value, e.input(constant)),
  LoadName(e, { slot }) {
    const operand = e.slot(slot);
    if (operand.fact.mayBeUnbound) {
      e.guard(
        operand.fact.held === Held.Constant ? "true" : `${e.variables.boxedName(operand.location)} === undefined`,
      );
      e.refine(operand, { mayBeUnbound: false });
      if (operand.fact.held === Held.Constant) e.isReachable = false;
    }
    e.clearRegisters();
    e.copy(Reg.Value, operand);
  },
  StoreName: (e, { slot, from }) => e.copy(FIRST_SLOT + slot, e.input(from)),
  DeleteName: (e, { slot }) => e.know(FIRST_SLOT + slot, UNBOUND),
  LoadTemp: (e, { slot }) => e.copy(Reg.Value, e.slot(slot)),
  StoreTemp: (e, { slot, from }) => e.copy(FIRST_SLOT + slot, e.input(from)),
  LoadSource: (e, { from }) => e.copy(Reg.Source, e.input(from)),
  LoadStatus(e, { negate }) {
    if (negate) e.set(Reg.Value, `!${e.value(e.at(Reg.Status))}`, BOOL);
    else e.copy(Reg.Value, e.at(Reg.Status));
  },

  MakeCell: (e, { slot }) => e.set(Reg.Value, `new ${e.constant(Cell)}(${e.value(e.slot(slot))})`),
  LoadClosure: (e, { index }) => e.set(Reg.Value, `c.cells[${index}]`),
  LoadCell(e, { slot }) {
    e.guard(`(t = ${e.value(e.slot(slot))}.value) === undefined`);
    give(e, Reg.Value, "t");
  },
  StoreCell: (e, { slot, from }) => e.emit(`${e.value(e.slot(slot))}.value = ${e.value(e.input(from))};`),
  DeleteCell: (e, { slot }) => e.emit(`${e.value(e.slot(slot))}.value = undefined;`),

  LoadAddress(e, { name }) {
    const { machine, routine } = e;
    const address = routine.program.module.addressOf(name);
    const steady = steadyValue(e, [address, fallbackModule(machine, routine).addressOf(name)]);
    if (steady !== undefined) return give(e, Reg.Value, "", constantFact(steady));
    if (address.value !== undefined && !e.isCautious) {
      e.guard(`(t = ${e.constant(address)}.value) === undefined`);
      return give(e, Reg.Value, "t");
    }
    giveOutcome(
      e,
      Reg.Value,
      `${e.constant(address)}.value ?? ${e.general(() => loadGlobal(machine, routine, name), [])}`,
    );
  },
  StoreAddress(e, { name }) {
    const { module } = e.routine.program;
    const address = e.constant(module.addressOf(name));
    const source = e.value(e.at(Reg.Source));
    const stored = `m.storeAddress(${e.constant(module)}, ${address}, ${source})`;
    const isFree = `${address}.steady === null && ${address}.value !== undefined`;
    e.emit(`if (${isFree}) ${address}.value = ${source}; else if (${stored} === undefined) ${e.failure(true)}`);
  },
  DeleteAddress(e, { name }) {
    const { machine, routine } = e;
    e.attempt(
      e.general(() => deleteGlobal(machine, routine, name), []),
      true,
    );
    e.clearRegisters();
  },
  LoadModule: (e) => e.copy(Reg.Value, e.literal(e.routine.program.module)),

  CheckSelf(e, instruction) {
    const [object, cls] = [values(e, [instruction.object]), values(e, [instruction.class])];
    const ancestor = e.input(instruction.class).fact.constant;
    const choices = ancestor instanceof Class ? descentChoices(e, e.input(instruction.object), [ancestor]) : [];
    const general = (): string => `${classOf(object)} === ${cls} || m.isInstance(${object}, ${cls})`;
    e.set(Reg.Status, choose(choices, general), BOOL);
  },
  MakeObject(e, instruction) {
    const cls = e.input(instruction.class).fact.constant;
    if (cls instanceof Class && !cls.wraps && !cls.isException) {
      e.emit(`t = ${e.constant(cls)}.instanceLayout; t = new t.make(t);`);
    } else e.attempt(`${e.constant(makeObject)}(m, ${values(e, [instruction.class])})`);
    e.set(Reg.Value, "t");
  },
  MakeTuple: (e, { items }) => e.set(Reg.Value, `new ${e.constant(Tuple)}([${values(e, items)}])`, ofSort(Seen.Tuple)),
  MakeList: (e, { items }) => e.set(Reg.Value, `new ${e.constant(List)}([${values(e, items)}])`, ofSort(Seen.List)),
  MakeFunction(e, { code, cells, defaults, keywordDefaults }) {
    const routine = e.constant(e.routine.program.routine(code));
    const isBare = [defaults, keywordDefaults].every((input) => e.input(input).fact.constant === None);
    const rest = `[${values(e, cells)}], ${isBare ? "null, null" : values(e, [defaults, keywordDefaults])}`;
    e.set(Reg.Value, `${isBare ? `new ${e.constant(Closure)}` : e.constant(makeFunction)}(${routine}, ${rest})`);
  },
} satisfies Partial<Rules>;
