// Expectations from one look at a unit's `def` and `class` statements, cheap enough for a program about to run.

import { type Body, constantIndex, isConstantInput, type Unit, VALUE } from "../../isa/code.ts";
import type { Instruction } from "../../isa/instructions.ts";
import type { Callee, Expectations } from "./expectations.ts";

/** The code that each name is bound to; null for a name that is bound twice, or to anything else. */
type Bindings = Map<string, number | null>;

function bind(bindings: Bindings, name: string, code: number | null): void {
  bindings.set(name, bindings.has(name) ? null : code);
}

/** The code of the undecorated `def` or `class` whose result the store at `pc` stores. */
function storedCode({ instructions }: Body, pc: number): number | null {
  const source = instructions[pc - 1];
  if (source.op !== "LoadSource" || source.from !== VALUE) return null;
  let maker = instructions[pc - 2];
  if (maker.op === "CallLibrary" && maker.hook === "annotate_function") {
    const [slot] = maker.inputs;
    maker = instructions[lastStore(instructions, pc, slot) - 1];
  } else if (maker.op === "CallLibrary" && maker.hook.endsWith("build_class")) {
    maker = instructions[lastStore(instructions, pc, maker.inputs[0]) - 1];
  }
  return maker?.op === "MakeFunction" ? maker.code : null;
}

function lastStore(instructions: readonly Instruction[], before: number, slot: number): number {
  let pc = before;
  for (; pc > 0; pc--) {
    const instruction = instructions[pc];
    if (instruction.op === "StoreTemp" && instruction.slot === slot) break;
  }
  return pc;
}

export class Glance {
  private readonly globals: Bindings = new Map();
  /** Over all classes, since a method that two of them define is no safe guess even on `self`. */
  private readonly methods: Bindings = new Map();
  /** For each method, its class. */
  private readonly owners = new Map<number, number>();
  private readonly initialisers = new Map<number, number>();
  private readonly baseless = new Set<number>();

  constructor(private readonly unit: Unit) {
    unit.codes.forEach(({ kind, body }, index) => {
      if (kind === "module") this.readModule(body);
      else if (kind === "class") this.readClass(body, index);
    });
  }

  private readModule(body: Body): void {
    body.instructions.forEach((instruction, pc) => {
      if (instruction.op !== "StoreAddress") return;
      const code = storedCode(body, pc);
      const maker = body.instructions[pc - 2];
      bind(this.globals, instruction.name, code);
      const isClass = maker.op === "CallLibrary" && maker.hook.endsWith("build_class");
      if (code !== null && isClass && isConstantInput(maker.inputs[2])) this.baseless.add(code);
    });
  }

  private readClass(body: Body, index: number): void {
    body.instructions.forEach((instruction, pc) => {
      if (instruction.op !== "StoreItem" || instruction.object !== 0 || !isConstantInput(instruction.key)) return;
      const key = body.constants[constantIndex(instruction.key)];
      if (key.kind !== "str" || typeof key.value !== "string") return;
      const stored = storedCode(body, pc);
      const code = stored !== null && this.unit.codes[stored].kind !== "class" ? stored : null;
      bind(this.methods, key.value, code);
      if (code !== null) this.owners.set(code, index);
      if (code !== null && key.value === "__init__") this.initialisers.set(index, code);
    });
  }

  private global(name: string): Callee | undefined {
    const code = this.globals.get(name) ?? undefined;
    if (code === undefined) return undefined;
    if (this.unit.codes[code].kind !== "class") return { code, receiver: "none" };
    const initialiser = this.initialisers.get(code);
    return initialiser === undefined ? undefined : { code: initialiser, receiver: "new instance" };
  }

  expectationsFor(index: number): Expectations {
    const { instructions } = this.unit.codes[index].body;
    const owner = this.owners.get(index);
    const layout = owner !== undefined && this.baseless.has(owner) ? this.unit.codes[owner].predictedAttributes : [];
    const isOnSelf = (pc: number) => {
      const instruction = instructions[pc];
      return owner !== undefined && "object" in instruction && instruction.object === 0;
    };
    const method = (pc: number, name: string) => (isOnSelf(pc) ? (this.methods.get(name) ?? undefined) : undefined);
    return {
      method,
      position: (pc, name) => (isOnSelf(pc) && layout.includes(name) ? layout.indexOf(name) : undefined),
      callee: (_, { start }) => {
        // What is called is loaded and put in a temporary just before its frame is made.
        if (instructions[start - 1].op !== "StoreTemp") return undefined;
        const load = instructions[start - 2];
        if (load.op === "LoadAddress") return this.global(load.name);
        const code = load.op === "LoadAttrIndexContext" ? method(start - 2, load.name) : undefined;
        return code === undefined ? undefined : { code, receiver: "context" };
      },
    };
  }
}
