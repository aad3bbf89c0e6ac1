// The instruction set, declared once. The types, the disassembler, the help and the reference all derive from it.

import type { Input, Span } from "./code.ts";
import type { HookName } from "./hooks.ts";
import type { BinaryOperator, Comparison, UnaryOperator } from "./operators.ts";
import type { PrimitiveName } from "./primitives/index.ts";

export const registers = {
  value: "the accumulator",
  context: "the object that `value` was reached through, if it will become `self`",
  source: "what is about to be stored",
  status: "the outcome of the last test",
  callable: "the target of the call being made",
  result: "what the last call returned",
  exception: "what is being raised",
  pc: "the address of the next instruction",
} as const;

export type Register = keyof typeof registers;

interface OperandTypes {
  input: Input;
  inputs: readonly Input[];
  /** A slot that is read. */
  slot: number;
  /** A slot that is overwritten. */
  destination: number;
  /** The first of `LOOP_SLOTS` slots that are read and updated. */
  loop: number;
  /** The first of `LOOP_SLOTS` slots that are overwritten. */
  newLoop: number;
  /** The index of an instruction in the same code. */
  target: number;
  /** An index into the unit's codes. */
  code: number;
  number: number;
  numbers: readonly number[];
  flag: boolean;
  name: string;
  binary: BinaryOperator;
  unary: UnaryOperator;
  comparison: Comparison;
  primitive: PrimitiveName;
  hook: HookName;
}

export type OperandKind = keyof OperandTypes;
export const LOOP_SLOTS = 3;
/** First in the placement of a JumpWithFrameDirect that expects a class, whose `__init__` is the code. */
export const NEW_INSTANCE = -2;

/**
 * How far an instruction can reach. `none` always continues with the next one. `raises` may raise. `calls` may also
 * run Python code, and then no register keeps its contents except those the instruction writes.
 */
export type Reach = "none" | "raises" | "calls";

export interface Declaration<Operands = Readonly<Record<string, OperandKind>>> {
  readonly operands: Operands;
  /** Besides `value` when an input names it. */
  readonly reads: readonly Register[];
  readonly writes: readonly Register[];
  readonly reach: Reach;
  readonly meaning: string;
}

function declare<const Operands extends Record<string, OperandKind>>(
  operands: Operands,
  reads: readonly Register[],
  writes: readonly Register[],
  reach: Reach,
  meaning: string,
): Declaration<Operands> {
  return { operands, reads, writes, reach, meaning };
}

// biome-ignore format: a table reads best with one row to an entry
export const instructionSet = {
  // Constants and slots
  LoadConst: declare({ constant: "input" }, [], ["value"], "none", "Load a constant."),
  LoadName: declare({ slot: "slot" }, [], ["value"], "calls", "Load a local variable, which must be bound."),
  StoreName: declare({ slot: "destination", from: "input" }, [], [], "none", "Store into a local variable."),
  DeleteName: declare({ slot: "destination" }, [], [], "none", "Leave a slot unbound."),
  LoadTemp: declare({ slot: "slot" }, [], ["value"], "none", "Load what a slot holds, unchecked."),
  StoreTemp: declare({ slot: "destination", from: "input" }, [], [], "none", "Store into a temporary."),
  LoadSource: declare({ from: "input" }, [], ["source"], "none", "Choose what the next store will store."),
  LoadStatus: declare({ negate: "flag" }, ["status"], ["value"], "none", "Load the last test, or its opposite, as a bool."),

  // Variables shared with inner functions
  MakeCell: declare({ slot: "slot" }, [], ["value"], "none", "Make a cell holding what the slot holds, or an empty one if it is unbound."),
  LoadClosure: declare({ index: "number" }, [], ["value"], "none", "Load one of the cells that the running function captured."),
  LoadCell: declare({ slot: "slot" }, [], ["value"], "calls", "Load the contents of the slot's cell, which must not be empty."),
  StoreCell: declare({ slot: "slot", from: "input" }, [], [], "none", "Store into the slot's cell."),
  DeleteCell: declare({ slot: "slot" }, [], [], "none", "Empty the slot's cell."),

  // Module attributes, at known addresses
  LoadAddress: declare({ name: "name" }, [], ["value"], "calls", "Load an attribute of this module, or else the built-in of that name."),
  StoreAddress: declare({ name: "name" }, ["source"], [], "none", "Store an attribute of this module."),
  DeleteAddress: declare({ name: "name" }, [], [], "calls", "Delete an attribute of this module, which must be bound."),
  LoadModule: declare({}, [], ["value"], "none", "Load this module."),

  // Attributes, through the object table
  LoadAttrIndex: declare({ object: "input", name: "name" }, [], ["value"], "calls", "Load an attribute through the object table."),
  LoadAttrIndexContext: declare({ object: "input", name: "name" }, [], ["value", "context"], "calls", "Load an attribute to call it: a method stays unbound, with the object as its context."),
  StoreAttrIndex: declare({ object: "input", name: "name" }, ["source"], [], "calls", "Store an attribute through the object table."),
  LoadSuperContext: declare({ owner: "input", object: "input", name: "name" }, [], ["value", "context"], "calls", "Load an attribute to call it, from the classes that follow the owner in the object's order."),

  // Attributes in expected places. Each checks its expectation and otherwise acts as the general instruction.
  LoadAttr: declare({ object: "input", name: "name", position: "number" }, [], ["value"], "calls", "Load an attribute from the instance slot where it is expected."),
  StoreAttr: declare({ object: "input", name: "name", position: "number" }, ["source"], [], "calls", "Store an attribute in the instance slot where it is expected."),
  LoadAddressContext: declare({ object: "input", name: "name", code: "code" }, [], ["value", "context"], "calls", "Load the method that the object's class is expected to have, with the object as its context."),
  CheckSelf: declare({ object: "input", class: "input" }, [], ["status"], "none", "Test, in one lookup, whether an object's class descends from a class."),

  // Making values
  MakeObject: declare({ class: "input" }, [], ["value"], "raises", "Make an instance of a class, with every slot unbound."),
  MakeTuple: declare({ items: "inputs" }, [], ["value"], "none", "Make a tuple."),
  MakeList: declare({ items: "inputs" }, [], ["value"], "none", "Make a list."),
  MakeSlice: declare({ start: "input", stop: "input", step: "input" }, [], ["value"], "none", "Make a slice."),
  MakeFunction: declare({ code: "code", cells: "inputs", defaults: "input", keywordDefaults: "input" }, [], ["value"], "none", "Make a function from code, captured cells, and a tuple and a dict of defaults (or None)."),

  // Operators
  Binary: declare({ operator: "binary", left: "input", right: "input" }, [], ["value"], "calls", "Apply an arithmetic or bitwise operator."),
  Unary: declare({ operator: "unary", operand: "input" }, [], ["value"], "calls", "Apply a sign or an inversion."),
  Compare: declare({ operator: "comparison", left: "input", right: "input" }, [], ["value"], "calls", "Compare two values."),
  Test: declare({ operand: "input" }, [], ["status"], "calls", "Test whether a value is true."),
  TestIdentity: declare({ left: "input", right: "input" }, [], ["status"], "none", "Test whether two values are the same object."),
  TestContains: declare({ item: "input", container: "input" }, [], ["status"], "calls", "Test whether a container holds an item."),
  LoadItem: declare({ object: "input", key: "input" }, [], ["value"], "calls", "Load `object[key]`."),
  StoreItem: declare({ object: "input", key: "input" }, ["source"], [], "calls", "Store `object[key]`."),

  // Iteration
  GetIterator: declare({ iterable: "input" }, [], ["value"], "calls", "Get an iterator. A list, a tuple or a range of small integers stands for its own."),
  BeginLoop: declare({ loop: "newLoop" }, ["value"], [], "none", "Spread what GetIterator gave over three temporaries: what is walked, the cursor and the limit."),
  Iterate: declare({ loop: "loop" }, [], ["value", "status"], "calls", "Take the loop's next item. The status is false if there is none."),
  Unpack: declare({ sequence: "input", count: "number" }, [], ["value"], "calls", "Get a list or tuple of an iterable's items, which must be this many."),
  LoadElement: declare({ sequence: "input", index: "number" }, [], ["value"], "none", "Load an item of what was just unpacked."),

  // Preparing a call
  MakeFrame: declare({ size: "number" }, [], [], "none", "Start a frame for this many arguments."),
  LoadContext: declare({}, ["context"], [], "none", "Put the context, if there is one, first in the frame being prepared."),
  StoreFrame: declare({ position: "number", from: "input" }, [], [], "none", "Store a positional argument in the frame being prepared."),
  StoreFrameIndex: declare({ position: "number", name: "name", from: "input" }, [], [], "none", "Store a keyword argument, which the parameter table will place."),
  LoadCallable: declare({ from: "input" }, [], ["callable"], "none", "Choose what to call."),
  AdjustFrame: declare({}, [], [], "none", "Slide the arguments down if the context's place is unused."),
  DropFrame: declare({}, [], [], "none", "Release the frame of the call that has returned."),

  // Calling
  JumpWithFrame: declare({}, ["callable"], ["result"], "calls", "Call with the prepared frame."),
  JumpWithFrameDirect: declare({ code: "code", placement: "numbers" }, ["callable"], ["result"], "calls", "Call the expected code at its second entry, each parameter taken from a position (-1: its default; -2: the instance that a class makes); call anything else as JumpWithFrame does."),
  JumpWithArguments: declare({ positional: "input", keywords: "input" }, ["callable"], ["result"], "calls", "Call with a list or tuple of arguments, and a dict of keyword arguments or None."),
  LoadResult: declare({}, ["result"], ["value"], "none", "Load what the call returned."),
  CallPrimitive: declare({ primitive: "primitive", inputs: "inputs" }, [], ["value"], "raises", "Run one of the kernel's primitives."),
  CallLibrary: declare({ hook: "hook", inputs: "inputs" }, [], ["value"], "calls", "Call the library function that implements a piece of the language."),

  // In the callee
  CheckFrame: declare({}, [], [], "none", "Check the arguments, place keywords through the parameter table, and pack the surplus."),
  FillDefaults: declare({}, [], [], "none", "Give the remaining parameters their defaults."),
  ExtendFrame: declare({}, [], [], "none", "Extend the frame with unbound locals and temporaries."),
  StoreResult: declare({ from: "input" }, [], ["result"], "none", "Choose what to return."),
  Return: declare({}, ["result"], [], "none", "Return to the caller, or finish the generator."),

  // Generators
  MakeGenerator: declare({}, [], [], "none", "Move this frame into a new generator, which will resume at the next instruction, and return that."),
  Yield: declare({ from: "input" }, [], [], "none", "Suspend the generator and hand a value to whoever resumed it."),
  Receive: declare({}, [], ["value"], "raises", "Load what was sent to the generator, or raise what was thrown into it."),
  Resume: declare({ generator: "input", sent: "input" }, [], ["value"], "calls", "Run a generator to its next yield, and load what it yields or DONE."),

  // Control
  Jump: declare({ target: "target" }, [], [], "none", "Continue elsewhere."),
  JumpIfTrue: declare({ target: "target" }, ["status"], [], "none", "Continue elsewhere if the last test was true."),
  JumpIfFalse: declare({ target: "target" }, ["status"], [], "none", "Continue elsewhere if the last test was false."),
  RaiseException: declare({ from: "input" }, [], ["exception"], "raises", "Raise an exception instance, chained to the one being handled."),
  Reraise: declare({ from: "input" }, [], ["exception"], "raises", "Pass on a caught exception, its context and traceback unchanged."),
  LoadException: declare({}, ["exception"], ["value"], "none", "Take the exception that led here; the first instruction of every handler."),
} as const;

export type InstructionName = keyof typeof instructionSet;

type OperandsOf<Kinds> = { readonly [Key in keyof Kinds]: OperandTypes[Kinds[Key] & OperandKind] };

export type InstructionOf<Name extends InstructionName> = Name extends InstructionName
  ? { readonly op: Name; readonly span: Span } & OperandsOf<(typeof instructionSet)[Name]["operands"]>
  : never;

export type Instruction = InstructionOf<InstructionName>;

export interface Operand {
  readonly name: string;
  readonly kind: OperandKind;
  readonly value: OperandTypes[OperandKind];
}

/** An instruction's operands in declared order, for code that treats all instructions alike. */
export function operandsOf(instruction: Instruction): Operand[] {
  const fields = instruction as unknown as Record<string, Operand["value"]>;
  const declaration: Declaration = instructionSet[instruction.op];
  return Object.entries(declaration.operands).map(([name, kind]) => ({ name, kind, value: fields[name] }));
}
