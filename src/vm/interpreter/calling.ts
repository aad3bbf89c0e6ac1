// The instructions that prepare a frame, call with it, and begin a function.

import { SECOND_ENTRY } from "../../isa/code.ts";
import type { PreparedFrame } from "../../isa/flow.ts";
import { type InstructionName, NEW_INSTANCE } from "../../isa/instructions.ts";
import { adoptFrame, Frame, popFrame, pushFrame, resize } from "../frames.ts";
import type { Machine } from "../machine.ts";
import { defaultFor, fillDefaults, NO_KEYWORDS, packArguments, placeArguments } from "../operations/arguments.ts";
import { callFunction, callValue, callWithArguments } from "../operations/calls.ts";
import { checkDepth } from "../operations/exceptions.ts";
import { callPrimitive, linkPrimitive } from "../primitives/glue.ts";
import { enterAfterCall, enterTranslated } from "../translator/tiering.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { Kind } from "../values/kinds.ts";
import { sortOf } from "../values/sorts.ts";
import { isFunction, isKind } from "../values/tests.ts";
import type { Site } from "./site.ts";
import { complete, type Handlers, load, read, readAll, Step, store } from "./steps.ts";

const preparing = (machine: Machine): number => machine.prepared[machine.prepared.length - 1];

/** Notes what is being called, and says whether it may have shortcuts. */
function noteCallee(site: Site, callee: Value): boolean {
  if (isFunction(callee)) {
    site.noteSubject(callee.routine);
    return callee.routine.shortcuts.length > 0;
  }
  if (isKind(callee, Kind.Class)) {
    site.noteSubject(callee);
    return callee.isCore;
  }
  if (isKind(callee, Kind.Method) && isFunction(callee.callable)) site.noteOther(callee.callable.routine);
  site.noteSubject(isKind(callee, Kind.Instance) ? callee.layout : null);
  return false;
}

function noteFirstArgument(machine: Machine, site: Site, args: readonly Value[]): void {
  if (args.length === 0) return;
  site.left |= sortOf(args[0]);
  site.noteOther(machine.layoutOf(args[0]));
}

/** Takes the prepared frame for a call, without the slot that AdjustFrame left empty, and returns its base. */
function takeFrame(machine: Machine, site: Site): number {
  const base = machine.prepared.pop() as number;
  const { callable, stack } = machine;
  if (machine.top > base && stack[machine.top - 1] === undefined) machine.top--;
  if (machine.top > base) site.left |= sortOf(stack[base]);
  for (let index = base + 1; index < machine.top; index++) site.right |= sortOf(stack[index]);
  if (noteCallee(site, callable as Value) && machine.top > base) site.noteOther(machine.layoutOf(stack[base] as Value));
  return base;
}

function takeArguments(machine: Machine, base: number): Value[] {
  const args = machine.stack.slice(base, machine.top) as Value[];
  resize(machine, base);
  return args;
}

function jumpWithFrame(machine: Machine, site: Site): Step {
  const callee = machine.callable as Value;
  const { keywords } = site.prepared as PreparedFrame;
  const base = takeFrame(machine, site);
  if (!isFunction(callee) || callee.routine.shortcuts.length > 0) {
    return complete(machine, site, callValue(machine, callee, takeArguments(machine, base), keywords));
  }
  const frame = new Frame(callee, 0, null);
  frame.keywords = keywords;
  adoptFrame(machine, frame, base);
  machine.clearRegisters();
  return Step.Changed;
}

/** The parameters of a direct call. Undefined if a default has gone, or the context is not as expected. */
function placeDirectly(machine: Machine, callee: Closure, placement: readonly number[]): Value[] | undefined {
  const { stack, top } = machine;
  const base = preparing(machine);
  let unplaced = top - base - Number(top > base && stack[top - 1] === undefined);
  const placed: Value[] = [];
  for (const from of placement) {
    const value = from < 0 ? defaultFor(callee, placed.length) : stack[base + from];
    if (value === undefined || from === NEW_INSTANCE) return undefined;
    if (from >= 0) unplaced--;
    placed.push(value);
  }
  return unplaced === 0 ? placed : undefined;
}

/** Replaces a frame whose arguments do not fit by the library function that says so. */
function rejectCall(machine: Machine, frame: Frame, args: readonly Value[]): Step {
  popFrame(machine);
  const rejection = new Frame(machine.hook("reject_call"), 0, null);
  rejection.continuation = frame.continuation;
  pushFrame(machine, rejection, [frame.closure, ...packArguments(args, frame.keywords)]);
  return Step.Changed;
}

export const callHandlers = {
  MakeFrame(machine, { size }) {
    machine.prepared.push(machine.top);
    resize(machine, machine.top + size);
    return Step.Next;
  },
  LoadContext: (machine) => store(machine, preparing(machine), machine.context),
  StoreFrame: (machine, { position, from }, frame) =>
    store(machine, preparing(machine) + position, read(machine, frame, from)),
  StoreFrameIndex: (machine, { position, from }, frame) =>
    store(machine, preparing(machine) + position, read(machine, frame, from)),
  LoadCallable(machine, { from }, frame) {
    machine.callable = read(machine, frame, from);
    return Step.Next;
  },
  AdjustFrame(machine) {
    const { stack, top } = machine;
    const base = preparing(machine);
    if (stack[base] !== undefined) return Step.Next;
    for (let index = base + 1; index < top; index++) stack[index - 1] = stack[index];
    return store(machine, top - 1, undefined);
  },
  // The callee adopted the frame and released it when it returned, so only the instruction's place is left to mark.
  DropFrame(machine, _, frame, site) {
    if (!frame.routine.isTranslated) return Step.Next;
    frame.pc++;
    return enterAfterCall(machine, frame, site);
  },

  JumpWithFrame: (machine, _instruction, _frame, site) => jumpWithFrame(machine, site),
  JumpWithFrameDirect(machine, { code, placement }, frame, site) {
    const callee = machine.callable;
    const isExpected = isFunction(callee) && callee.routine === frame.routine.program.routine(code);
    const placed = isExpected ? placeDirectly(machine, callee, placement) : undefined;
    if (placed === undefined) return jumpWithFrame(machine, site);
    resize(machine, takeFrame(machine, site));
    pushFrame(machine, new Frame(callee as Closure, SECOND_ENTRY, null), placed);
    machine.clearRegisters();
    return Step.Changed;
  },
  JumpWithArguments(machine, { positional, keywords }, frame, site) {
    const callee = machine.callable as Value;
    const outcome = callWithArguments(
      machine,
      callee,
      read(machine, frame, positional),
      read(machine, frame, keywords),
    );
    return complete(machine, site, outcome);
  },
  LoadResult: (machine) => load(machine, machine.result as Value),
  CallPrimitive(machine, { primitive, inputs }, frame, site) {
    site.primitive ??= linkPrimitive(primitive);
    const args = readAll(machine, frame, inputs);
    noteFirstArgument(machine, site, args);
    const outcome = callPrimitive(machine, site.primitive, args);
    return outcome === undefined ? Step.Interrupted : load(machine, outcome);
  },
  CallLibrary(machine, { hook, inputs }, frame, site) {
    const args = readAll(machine, frame, inputs);
    noteFirstArgument(machine, site, args);
    return complete(machine, site, callFunction(machine, machine.hook(hook), args));
  },

  CheckFrame(machine, _, frame) {
    const { base, keywords } = frame;
    if (keywords.length === 0 && machine.top - base === frame.routine.simpleArity) return Step.Next;
    const args = machine.stack.slice(base, machine.top) as Value[];
    const placed = placeArguments(machine, frame.closure, args, keywords);
    if (placed === undefined) return rejectCall(machine, frame, args);
    resize(machine, base + placed.length);
    for (const [position, value] of placed.entries()) machine.stack[base + position] = value;
    frame.keywords = NO_KEYWORDS;
    return Step.Next;
  },
  FillDefaults(machine, _, frame) {
    fillDefaults(frame.closure, machine.stack, frame.base);
    return Step.Next;
  },
  ExtendFrame(machine, _, frame) {
    machine.clearRegisters();
    if (!checkDepth(machine, frame.routine)) return Step.Interrupted;
    const step = enterTranslated(machine, frame);
    if (step === Step.Next) resize(machine, frame.base + frame.routine.code.body.slotCount);
    return step;
  },
} satisfies Partial<Handlers<InstructionName>>;
