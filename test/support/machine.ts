// A machine inside the test's own process, and a description of its state that two machines can be compared by.

import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { createSystem } from "../../src/cli/system.ts";
import { compile } from "../../src/compiler/index.ts";
import type { Unit } from "../../src/isa/code.ts";
import { isSlotLive } from "../../src/vm/frames.ts";
import type { Machine } from "../../src/vm/machine.ts";
import { ownEntries } from "../../src/vm/objects/own-attributes.ts";
import { callToEnd, startMachine, startTask } from "../../src/vm/tasks.ts";
import { GeneratorState } from "../../src/vm/values/function.ts";
import type { HeapValue, Value } from "../../src/vm/values/index.ts";
import { getSlot } from "../../src/vm/values/instance.ts";
import { Kind } from "../../src/vm/values/kinds.ts";
import type { Module } from "../../src/vm/values/module.ts";
import { library } from "./library.ts";

/** A machine about to run a program, with a clock that only it moves. */
export function loadProgram(
  source: string | Uint8Array,
  threshold: number,
  file = "/program.py",
  classic = false,
  prepare = (unit: Unit) => unit,
) {
  return loadUnit(prepare(compile(source, { file, name: "__main__", mode: "module", classic })), threshold, classic);
}

export function loadUnit(unit: Unit, threshold = Number.POSITIVE_INFINITY, classic = false) {
  const { file } = unit;
  const output: string[] = [];
  const writeOutput = (_: number, data: string) => output.push(data) && 0;
  let time = 0;
  const clock = () => (time += 0.001);
  const sleep = (seconds: number) => {
    time += seconds;
    return null;
  };
  const system = createSystem({
    argv: [file],
    scriptFolder: dirname(file),
    classic,
    library,
    host: { writeOutput, clock, sleep },
  });
  const machine = startMachine(system);
  machine.translationThreshold = threshold;
  const module = callToEnd(machine, machine.hook("prepare_main"), [file]) as Module;
  const body = machine.link(unit, module);
  startTask(machine, machine.hook("run_main"), [body, module]);
  return { machine, module, output, body };
}

/** What a heap value holds, leaving out caches. */
function contents(value: HeapValue): unknown[] {
  switch (value.kind) {
    case Kind.Instance: {
      const { cls, names } = value.layout;
      const fixed = Array.from({ length: cls.fixedSlots }, (_, slot) => getSlot(value, slot));
      return [cls, names, fixed, ownEntries(value)];
    }
    case Kind.Class:
      return [
        value.name,
        value.isCore ? [] : [value.order, [...value.attributes].map(([name, { value }]) => [name, value])],
      ];
    case Kind.Module:
      return ownEntries(value);
    case Kind.Function:
      return [value.routine.code.qualifiedName, value.cells, value.defaults, value.keywordDefaults, value.attributes];
    case Kind.Generator: {
      if (value.state === GeneratorState.Running) return [value.closure];
      const slots = value.slots.filter((_, slot) => isSlotLive(value.body, value.pc, false, slot));
      return [value.closure, value.state, value.pc, value.sent, slots];
    }
    case Kind.Dict:
      return value.entries();
    case Kind.Set:
      return value.members();
    default:
      return Object.values(value);
  }
}

export function stateOf(machine: Machine) {
  const numbers = new Map<object, number>();
  const describe = (item: unknown): string => {
    if (typeof item !== "object" || item === null) return typeof item === "string" ? JSON.stringify(item) : `${item}`;
    if (Array.isArray(item) || ArrayBuffer.isView(item)) return `[${Array.from(item as unknown[], describe)}]`;
    const value = item as HeapValue;
    if (value.kind === undefined || typeof value.kind === "string") return describe(Object.values(item));
    if (value.kind === Kind.Float) return `float ${Object.is(value.value, -0) ? "-0" : value.value}`;
    if (value.kind === Kind.Singleton) return value.name;
    if (value.kind === Kind.WideText) return describe(value.points);
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return `#${numbers.get(value)}`;
  };
  const { value, context, source, status, callable, result, exception, handled, stack } = machine;
  const frames = machine.frames.map((frame, index) => {
    const next = machine.frames[index + 1];
    const isCalling = next !== undefined || machine.isUnwinding;
    const slots = stack
      .slice(frame.base, next?.base ?? machine.top)
      .map((held: Value | undefined, slot) => (isSlotLive(frame.routine, frame.pc, isCalling, slot) ? held : "dead"));
    return `${frame.routine.code.qualifiedName}@${frame.pc} ${describe([frame.closure, frame.continuation, slots])}`;
  });
  const registers = describe([value, context, source, status, callable, result, exception, handled]);
  describe([machine.core, machine.builtins]);
  const heap = createHash("sha1");
  for (const object of numbers.keys()) {
    heap.update(describe([(object as { id: number }).id, contents(object as HeapValue)]));
  }
  return { clock: machine.clock, registers, frames, prepared: [...machine.prepared], heap: heap.digest("hex") };
}
