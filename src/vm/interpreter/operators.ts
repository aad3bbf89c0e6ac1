// The instructions for operators, subscripts and iteration.

import type { InstructionName, InstructionOf } from "../../isa/instructions.ts";
import type { Frame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import { getIterator, nextItem, unpack } from "../operations/iteration.ts";
import {
  applyUnary,
  dispatchOperator,
  linkOperator,
  loadItem,
  storeItem,
  testContains,
  testTruth,
} from "../operations/operators.ts";
import { tryShortcuts } from "../primitives/glue.ts";
import type { Outcome, Value } from "../values/index.ts";
import { walksOf } from "../values/iterator.ts";
import { DECLINED, DONE, Kind, None } from "../values/kinds.ts";
import type { List, Tuple } from "../values/sequences.ts";
import { sortOf } from "../values/sorts.ts";
import { isKind, isSame } from "../values/tests.ts";
import type { Site } from "./site.ts";
import { complete, type Handlers, load, read, Step } from "./steps.ts";

function operate(machine: Machine, instruction: InstructionOf<"Binary" | "Compare">, frame: Frame, site: Site): Step {
  const left = read(machine, frame, instruction.left);
  const right = read(machine, frame, instruction.right);
  site.left |= sortOf(left);
  site.right |= sortOf(right);
  site.operator ??= linkOperator(instruction);
  const outcome = tryShortcuts(machine, site.operator.shortcuts, [left, right]);
  if (outcome !== DECLINED) return complete(machine, site, outcome);
  site.noteSubject(machine.layoutOf(left));
  site.noteOther(machine.layoutOf(right));
  return complete(machine, site, dispatchOperator(machine, site.operator, left, right));
}

/** Reads the first operand, and notes its sort and layout. */
function subject(machine: Machine, frame: Frame, site: Site, input: number): Value {
  const value = read(machine, frame, input);
  site.left |= sortOf(value);
  site.noteSubject(machine.layoutOf(value));
  return value;
}

function key(machine: Machine, frame: Frame, site: Site, input: number): Value {
  const value = read(machine, frame, input);
  site.right |= sortOf(value);
  return value;
}

/** The loop's slots hold a step, a number and a limit; or a list or tuple and an index; or an iterator. */
function stepLoop(machine: Machine, at: number): Outcome {
  const { stack } = machine;
  const walked = stack[at] as Value;
  const cursor = stack[at + 1] as number;
  if (typeof walked === "number") {
    const limit = stack[at + 2] as number;
    if (walked > 0 ? cursor >= limit : cursor <= limit) return DONE;
    stack[at + 1] = cursor + walked;
    return cursor;
  }
  if (!isKind(walked, Kind.List) && !isKind(walked, Kind.Tuple)) return nextItem(machine, walked);
  if (cursor >= walked.items.length) return DONE;
  stack[at + 1] = cursor + 1;
  return walked.items[cursor];
}

export const operatorHandlers = {
  Binary: operate,
  Compare: operate,
  Unary(machine, instruction, frame, site) {
    site.operator ??= linkOperator(instruction);
    return complete(
      machine,
      site,
      applyUnary(machine, site.operator, subject(machine, frame, site, instruction.operand)),
    );
  },
  Test: (machine, { operand }, frame, site) =>
    complete(machine, site, testTruth(machine, subject(machine, frame, site, operand))),
  TestIdentity(machine, { left, right }, frame) {
    machine.status = isSame(read(machine, frame, left), read(machine, frame, right));
    return Step.Next;
  },
  TestContains: (machine, { item, container }, frame, site) =>
    complete(
      machine,
      site,
      testContains(machine, subject(machine, frame, site, container), read(machine, frame, item)),
    ),
  LoadItem(machine, instruction, frame, site) {
    const object = subject(machine, frame, site, instruction.object);
    return complete(machine, site, loadItem(machine, object, key(machine, frame, site, instruction.key)));
  },
  StoreItem(machine, instruction, frame, site) {
    const object = subject(machine, frame, site, instruction.object);
    const index = key(machine, frame, site, instruction.key);
    return complete(machine, site, storeItem(machine, object, index, machine.source as Value));
  },

  GetIterator: (machine, { iterable }, frame, site) =>
    complete(machine, site, getIterator(machine, subject(machine, frame, site, iterable))),
  BeginLoop(machine, { loop }, frame, site) {
    const { stack, value } = machine;
    const range = isKind(value, Kind.Range) ? value : undefined;
    site.left |= sortOf(value);
    stack[frame.base + loop] = range?.step ?? value;
    stack[frame.base + loop + 1] = range?.start ?? 0;
    stack[frame.base + loop + 2] = range?.stop ?? None;
    return Step.Next;
  },
  Iterate(machine, { loop }, frame, site) {
    const walked = machine.stack[frame.base + loop];
    site.left |= sortOf(walked);
    if (isKind(walked, Kind.Iterator)) site.walks |= walksOf(walked);
    return complete(machine, site, stepLoop(machine, frame.base + loop));
  },
  Unpack(machine, { sequence, count }, frame, site) {
    return complete(machine, site, unpack(machine, subject(machine, frame, site, sequence), count));
  },
  LoadElement: (machine, { sequence, index }, frame) =>
    load(machine, (read(machine, frame, sequence) as List | Tuple).items[index]),
} satisfies Partial<Handlers<InstructionName>>;
