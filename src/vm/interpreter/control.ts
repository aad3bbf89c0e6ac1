// The instructions that jump, return, suspend and raise.

import type { InstructionName } from "../../isa/instructions.ts";
import { type Frame, popFrame } from "../frames.ts";
import type { Machine } from "../machine.ts";
import { checkDepth, raise, raiseThrown, reraise } from "../operations/exceptions.ts";
import { makeGenerator, resumeValue } from "../operations/iteration.ts";
import { enterLoop } from "../translator/tiering.ts";
import { type Generator, GeneratorState } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { DONE, None } from "../values/kinds.ts";
import { sortOf } from "../values/sorts.ts";
import { complete, type Handlers, load, read, Step } from "./steps.ts";

function jump(frame: Frame, target: number): Step {
  frame.pc = target;
  return Step.Jumped;
}

function leave(machine: Machine, result: Value): Step {
  popFrame(machine);
  machine.clearRegisters();
  machine.result = result;
  return Step.Left;
}

export const controlHandlers = {
  StoreResult(machine, { from }, frame) {
    machine.result = read(machine, frame, from);
    return Step.Next;
  },
  Return(machine, _, { generator }) {
    const result = machine.result as Value;
    generator?.finish(result);
    return leave(machine, generator === null ? result : DONE);
  },

  MakeGenerator: (machine, _, { closure, base, pc }) =>
    leave(machine, makeGenerator(machine, closure, machine.stack.slice(base, machine.top), pc + 1)),
  Yield(machine, { from }, frame) {
    const generator = frame.generator as Generator;
    generator.slots = machine.stack.slice(frame.base, machine.top);
    generator.pc = frame.pc + 1;
    generator.state = GeneratorState.Suspended;
    return leave(machine, read(machine, frame, from));
  },
  Receive(machine, _, frame) {
    const generator = frame.generator as Generator;
    const { sent, raisesSent } = generator;
    generator.sent = None;
    generator.raisesSent = false;
    if (!checkDepth(machine, frame.routine)) return Step.Interrupted;
    return raisesSent ? (raiseThrown(machine, sent) ?? Step.Interrupted) : load(machine, sent);
  },
  Resume(machine, { generator, sent }, frame, site) {
    const target = read(machine, frame, generator);
    site.left |= sortOf(target);
    return complete(machine, site, resumeValue(machine, target, read(machine, frame, sent)));
  },

  Jump(machine, { target }, frame) {
    const isBackward = target <= frame.pc;
    frame.pc = target;
    if (!isBackward) return Step.Jumped;
    machine.clearRegisters();
    return enterLoop(machine, frame);
  },
  JumpIfTrue: (machine, { target }, frame) => (machine.status ? jump(frame, target) : Step.Next),
  JumpIfFalse: (machine, { target }, frame) => (machine.status ? Step.Next : jump(frame, target)),
  RaiseException: (machine, { from }, frame) => raise(machine, read(machine, frame, from)) ?? Step.Interrupted,
  Reraise: (machine, { from }, frame) => reraise(machine, read(machine, frame, from)) ?? Step.Interrupted,
  LoadException(machine) {
    const exception = machine.exception as Value;
    machine.exception = undefined;
    return load(machine, exception);
  },
} satisfies Partial<Handlers<InstructionName>>;
