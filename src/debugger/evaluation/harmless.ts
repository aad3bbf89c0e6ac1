// Evaluating without a checkpoint, which is what makes a condition cheap. The expression is run one instruction at a
// time, and given up before anything that might change the machine: a store, an unknown call, or any Python code.

import type { InstructionName } from "../../isa/instructions.ts";
import { read } from "../../vm/interpreter/steps.ts";
import type { Machine } from "../../vm/machine.ts";
import { endTask, run, startTask } from "../../vm/tasks.ts";
import type { Closure } from "../../vm/values/function.ts";
import type { Value } from "../../vm/values/index.ts";
import { Kind } from "../../vm/values/kinds.ts";
import { isFunction, isKind } from "../../vm/values/tests.ts";
import { isPlain } from "../inspection/contents.ts";

// biome-ignore format: the names read best in rows
const HARMLESS = new Set<InstructionName>([
  "CheckFrame", "FillDefaults", "ExtendFrame", "StoreResult", "Return", "JumpIfTrue", "JumpIfFalse",
  "LoadConst", "LoadName", "LoadTemp", "StoreTemp", "LoadStatus", "LoadClosure", "LoadCell", "LoadAddress",
  "LoadAttr", "LoadAttrIndex", "LoadAttrIndexContext", "LoadAddressContext", "MakeTuple", "MakeList", "MakeSlice",
  "Binary", "Unary", "Compare", "Test", "TestIdentity",
  "MakeFrame", "LoadContext", "StoreFrame", "LoadCallable", "AdjustFrame", "DropFrame", "LoadResult",
]);

const HARMLESS_BUILTINS = ["len", "abs", "isinstance", "type", "ord", "chr"];

function isHarmlessCall(machine: Machine, callee: Value): boolean {
  if (HARMLESS_BUILTINS.some((name) => machine.builtins.get(name) === callee)) {
    return !isFunction(callee) || callee.routine.isLibrary;
  }
  const args = machine.stack.slice(machine.prepared.at(-1), machine.top);
  const isTextMethod = machine.classes.str.attributes.get(isFunction(callee) ? callee.routine.code.name : "")?.value;
  return isTextMethod === callee && args.every((argument) => argument === undefined || isPlain(argument));
}

/** Hashing an object gives it an identity, and searching an iterator uses it up. */
function isHarmlessLookup(container: Value, key: Value): boolean {
  if (isKind(container, Kind.Dict) || isKind(container, Kind.Set)) return isPlain(key);
  return typeof container === "string" || isKind(container, Kind.List) || isKind(container, Kind.Tuple);
}

function isNextHarmless(machine: Machine): boolean {
  const { frame } = machine;
  const instruction = frame.routine.code.body.instructions[frame.pc];
  switch (instruction.op) {
    case "Jump":
      return instruction.target > frame.pc;
    case "LoadItem":
      return isHarmlessLookup(read(machine, frame, instruction.object), read(machine, frame, instruction.key));
    case "TestContains":
      return isHarmlessLookup(read(machine, frame, instruction.container), read(machine, frame, instruction.item));
    case "JumpWithFrame":
    case "JumpWithFrameDirect":
      return isHarmlessCall(machine, machine.callable as Value);
    default:
      return HARMLESS.has(instruction.op);
  }
}

/** The result of a call, or undefined if it raised or was given up. Either way the machine is as it was. */
export function callIfHarmless(machine: Machine, closure: Closure): Value | undefined {
  const { clock, tasks } = machine;
  const taskCount = tasks.length;
  const depth = machine.frames.length + 1;
  startTask(machine, closure);
  try {
    while (machine.frames.length === depth && isNextHarmless(machine)) {
      const stop = run(machine, 1);
      if (stop.reason === "finished") return stop.value;
    }
    return undefined;
  } finally {
    if (tasks.length > taskCount) endTask(machine);
    machine.clock = clock;
  }
}
