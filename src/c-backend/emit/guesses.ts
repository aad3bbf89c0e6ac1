// Guesses the types in a unit by following values through it. Globals, cells, attributes and functions are matched by
// name alone, which is crude but cheap, and a wrong guess costs only time.

import type { Constant } from "../../isa/code.ts";
import { successors } from "../../isa/flow.ts";
import { arithmeticOf, arithmeticStems, comparisonStems } from "../../isa/operators.ts";
import { type CallSite, callSiteOf, placement } from "./call-site.ts";
import { isSmall } from "./constants.ts";
import type { Fact } from "./facts.ts";
import { Guess, NUMBERS, Place, SEQUENCES } from "./guess.ts";
import { guessLibraryCall, readItem } from "./guess-library.ts";
import type { Routine } from "./routine.ts";
import type { UnitScope } from "./scope.ts";
import { isOperation, isVariable, type Source, type Step, slotVariable, type Variable } from "./steps.ts";

const MOST_PASSES = 12;
const MOST_FIELDS = 8;
/** The first items of a long constant tuple stand for the rest. */
const MOST_ITEMS = 64;
/** A name that this many functions share says little about any of them. */
const MOST_NAMESAKES = 40;

const CONSTANT_KINDS: Readonly<Record<Constant["kind"], Guess>> = {
  none: Guess.None,
  ellipsis: Guess.Other,
  sentinel: Guess.Other,
  bool: Guess.Bool,
  int: Guess.Int,
  float: Guess.Float,
  str: Guess.Str,
  bytes: Guess.Bytes,
  tuple: Guess.Tuple,
};

const PRIMITIVE_KINDS = new Map([
  ["dict_new", Guess.Dict],
  ["set_new", Guess.Set],
  ["str_join", Guess.Str],
  ["str_concat", Guess.Str],
]);
const HOOK_KINDS = new Map([
  ["import_module", Guess.Namespace],
  ["build_class", Guess.Namespace],
  ["format_value", Guess.Str],
  ["convert_value", Guess.Str],
  ["make_imaginary", Guess.Complex],
  ["length", Guess.Int],
  ["constant_set", Guess.Set],
]);

function arithmeticKinds(stem: string, left: number, right: number): number {
  const [a, b] = [left, right].map((kinds) => (kinds & Guess.Bool ? kinds | Guess.Int : kinds));
  let kinds = (a | b) & (Guess.Unknown | Guess.Other | Guess.Complex);
  if (a & b & Guess.Int) kinds |= stem === "truediv" ? Guess.Float : Guess.Int;
  const mayBeNumber = NUMBERS | Guess.Unknown;
  if ((a & Guess.Float && b & mayBeNumber) || (b & Guess.Float && a & mayBeNumber)) kinds |= Guess.Float;
  // What is combined with a float is nearly always a number.
  if (a === Guess.Float || b === Guess.Float) kinds &= ~Guess.Unknown;
  const mayBeCount = Guess.Int | Guess.Unknown;
  if (stem === "mul") return kinds | (b & mayBeCount ? a & SEQUENCES : 0) | (a & mayBeCount ? b & SEQUENCES : 0);
  return kinds | (stem === "mod" ? a & Guess.Str : a & b & (stem === "add" ? SEQUENCES : Guess.Set));
}

function arrayItemKinds(typeCode: Source | undefined): number {
  if (typeCode === undefined || isVariable(typeCode) || typeCode.kind !== "str") return Guess.Unknown;
  return typeCode.value === "d" || typeCode.value === "f" ? Guess.Float : Guess.Int;
}

export class Guesses {
  /** Whether the unit has floats of its own, and so whether unknown numbers may well be floats. */
  seesFloats = false;
  private readonly unit: UnitScope;
  private readonly progress = { changed: true };
  private readonly places = new Map<object | string, Map<string | number, Place>>();
  private readonly inputs = new Map<Step, Place[]>();
  /** The places that values come into from elsewhere, which are unknown if nothing here is seen to reach them. */
  private readonly entrances = new Set<Place>();
  private readonly storedInClasses = new Set<string>();
  private readonly storedInObjects = new Set<string>();

  constructor(unit: UnitScope) {
    this.unit = unit;
    this.settle();
    for (const place of this.entrances) if (place.kinds === 0) place.add(Guess.Unknown);
    this.settle();
  }

  ofInput(step: Step, index: number): number {
    return this.inputs.get(step)?.[index].kinds || Guess.Unknown;
  }

  /** Whether only class bodies are seen to set an attribute. */
  isClassData(name: string): boolean {
    return this.storedInClasses.has(name) && !this.storedInObjects.has(name);
  }

  /** Whether a fact is expected of a variable at a join. */
  supports(routine: Routine, pc: number, variable: Variable, fact: Fact): boolean {
    const { kinds } = this.place(routine.steps[pc], `in ${variable}`);
    return fact === "small" ? kinds === Guess.Int : kinds === Guess.Float && (fact === "double" || fact === "flonum");
  }

  private settle(): void {
    this.progress.changed = true;
    for (let pass = 0; pass < MOST_PASSES && this.progress.changed; pass++) {
      this.progress.changed = false;
      for (const { routine } of this.unit.codes) this.walk(routine);
    }
  }

  private place(owner: object | string, key: string | number): Place {
    const places = this.places.get(owner) ?? new Map<string | number, Place>();
    const place = places.get(key) ?? new Place(this.progress);
    this.places.set(owner, places.set(key, place));
    return place;
  }

  private entrance(owner: object | string, key: string | number): Place {
    const place = this.place(owner, key);
    this.entrances.add(place);
    return place;
  }

  private constant(constant: Constant, place = this.place(constant, 0)): Place {
    place.add(constant.kind === "int" && !isSmall(constant.value) ? Guess.Other : CONSTANT_KINDS[constant.kind]);
    this.seesFloats ||= constant.kind === "float";
    if (constant.kind === "tuple") {
      const isShort = constant.value.length <= MOST_FIELDS;
      for (const [index, item] of constant.value.slice(0, MOST_ITEMS).entries())
        this.constant(item, place.part(isShort ? index : "item"));
    }
    return place;
  }

  private walk(routine: Routine): void {
    const { signature, qualifiedName } = routine.code;
    const held = new Map<Variable, Place>();
    for (let slot = 0; slot < signature.positional + signature.keywordOnly; slot++) {
      held.set(slotVariable(slot), this.entrance(routine, slot));
    }
    if (routine.code.body.variables[0]?.name === "self" && qualifiedName.includes("."))
      this.place(routine, 0).add(Guess.Object);
    const arrive = (pc: number) => {
      for (const variable of routine.liveAt(pc)) {
        const place = held.get(variable);
        if (place !== undefined) this.place(routine.steps[pc], `in ${variable}`).receive(place);
      }
    };
    let handler: number | undefined;
    for (const step of routine.steps) {
      if (routine.joins.has(step.pc)) {
        held.clear();
        for (const variable of routine.liveAt(step.pc)) held.set(variable, this.place(step, `in ${variable}`));
      }
      if (step.handler !== handler && step.handler !== undefined) arrive(step.handler);
      handler = step.handler;
      if (step.role !== "idle") this.follow(routine, step, held);
      for (const next of successors(step.instruction, step.pc)) if (routine.joins.has(next)) arrive(next);
    }
  }

  private follow(routine: Routine, step: Step, held: Map<Variable, Place>): void {
    const inputs = step.inputs.map((input) =>
      isVariable(input) ? (held.get(input) ?? this.place(step, "nothing")) : this.constant(input),
    );
    this.inputs.set(step, inputs);
    const isCopy = step.role === "move" || isOperation(step, "LoadName", "GetIterator", "BeginLoop", "Unpack");
    const result = isCopy ? inputs[0] : this.operate(routine, step, inputs, this.place(step, "out"));
    for (const [index, output] of step.outputs.entries())
      held.set(output, index === 0 ? result : this.place(step, "nothing"));
  }

  /** For the steps that load or store by name; null for any other. */
  private access(routine: Routine, { instruction }: Step, [first, second]: Place[], out: Place): Place | null {
    const cell = (slot: number) => this.entrance("cell", routine.code.body.variables[slot]?.name ?? "");
    switch (instruction.op) {
      case "LoadCell":
        return cell(instruction.slot);
      case "MakeCell":
      case "StoreCell":
        cell(instruction.slot).receive(second ?? first);
        return out;
      case "LoadAddress":
        return this.entrance("global", instruction.name);
      case "StoreAddress":
        this.place("global", instruction.name).receive(first);
        return out;
      case "LoadAttrIndex":
      case "LoadAttr":
        if (first.kinds & Guess.Complex && ["real", "imag"].includes(instruction.name)) return out.add(Guess.Float);
        for (const getter of this.unit.named(instruction.name))
          this.place("attribute", instruction.name).receive(this.place(getter.routine, "result"));
        return this.entrance("attribute", instruction.name);
      case "StoreAttrIndex":
      case "StoreAttr":
        this.storedInObjects.add(instruction.name);
        this.place("attribute", instruction.name).receive(second);
        return out;
      default:
        return null;
    }
  }

  private operate(routine: Routine, step: Step, inputs: Place[], out: Place): Place {
    const { instruction } = step;
    const [first, second, third] = inputs;
    switch (instruction.op) {
      case "MakeTuple":
      case "MakeList": {
        const hasFields = instruction.op === "MakeTuple" && inputs.length <= MOST_FIELDS;
        for (const [index, item] of inputs.entries()) out.part(hasFields ? index : "item").receive(item);
        out.part("item");
        return out.add(instruction.op === "MakeTuple" ? Guess.Tuple : Guess.List);
      }
      case "MakeFunction":
        this.takeDefaults(this.unit.codes[instruction.code].routine, inputs[inputs.length - 2]);
        return out.add(Guess.Other);
      case "Binary":
        return this.arithmetic(arithmeticStems[arithmeticOf(instruction.operator)], inputs, out);
      case "Unary":
        return out.add(first.kinds & Guess.Bool ? (first.kinds & ~Guess.Bool) | Guess.Int : first.kinds);
      case "Compare":
        this.special(comparisonStems[instruction.operator], inputs, this.place(step, "nothing"));
        return out.add(Guess.Bool);
      case "LoadStatus":
        return out.add(Guess.Bool);
      case "LoadItem":
        this.special("getitem", inputs, out);
        if (isOperation(step.origins[1], "MakeSlice")) return first;
        return this.subscript(first, step.inputs[1], out);
      case "StoreItem":
        this.special("setitem", inputs, out);
        this.storeItem(routine, step, first, second, third);
        return out;
      case "Iterate":
      case "LoadElement":
        this.entrances.add(out);
        return readItem(first, "index" in instruction ? instruction.index : null, out);
      case "JumpWithFrame":
      case "JumpWithFrameDirect":
        return this.call(callSiteOf(routine, step), inputs, out);
      case "CallPrimitive":
        if (instruction.primitive === "list_append") first.part("item").receive(second);
        for (const part of ["item", "value"] as const) out.part(part);
        return instruction.primitive === "list_to_tuple"
          ? first
          : out.add(PRIMITIVE_KINDS.get(instruction.primitive) ?? Guess.Unknown);
      case "CallLibrary":
        if (instruction.hook === "add_to_set") first.part("item").receive(second);
        if (instruction.hook === "extend_display") readItem(second, null, first.part("item"));
        return out.add(HOOK_KINDS.get(instruction.hook) ?? Guess.Unknown);
      case "Return":
        if (routine.code.kind === "function") this.place(routine, "result").receive(first);
        return out;
      case "Yield":
        this.place(routine, "result").add(Guess.Other).part("item").receive(first);
        return out;
      default:
        return this.access(routine, step, inputs, out) ?? out.add(Guess.Unknown);
    }
  }

  private takeDefaults(target: Routine, defaults: Place): void {
    const { positional } = target.code.signature;
    const { fields } = defaults;
    for (const index of fields.keys())
      this.place(target, positional - fields.length + index).receive(defaults.part(index));
  }

  private arithmetic(stem: string, inputs: Place[], out: Place): Place {
    const [left, right] = inputs;
    this.special(stem, inputs, out);
    this.special(`i${stem}`, inputs, out);
    this.special(`r${stem}`, [right, left], out);
    this.seesFloats ||= stem === "truediv";
    for (const operand of inputs) {
      if (operand.kinds & (Guess.List | Guess.Tuple | Guess.Set | Guess.Array))
        readItem(operand, null, out.part("item"));
    }
    return out.add(arithmeticKinds(stem, left.kinds, right.kinds));
  }

  private subscript(object: Place, key: Source, out: Place): Place {
    this.entrances.add(out);
    if (object.kinds & Guess.Dict) out.receive(object.part("value"));
    const isSequence = (object.kinds & ~(Guess.Dict | Guess.None | Guess.Object)) !== 0;
    const field =
      !isVariable(key) && key.kind === "int" && key.value >= 0n && key.value < MOST_FIELDS ? Number(key.value) : null;
    return isSequence ? readItem(object, field, out) : out;
  }

  private storeItem(routine: Routine, step: Step, object: Place, key: Place, value: Place): void {
    const [, name] = step.inputs;
    if (routine.code.kind === "class" && !isVariable(name) && name.kind === "str" && typeof name.value === "string") {
      if (this.unit.named(name.value).length > 0) return;
      this.place("attribute", name.value).receive(value);
      // The default of a dataclass's field is annotated.
      if (!routine.code.body.constants.some((each) => each.kind === "str" && each.value === "__annotations__"))
        this.storedInClasses.add(name.value);
    } else if (object.kinds & Guess.Dict) {
      object.part("item").receive(key);
      object.part("value").receive(value);
    } else if (object.kinds & Guess.List) {
      if (isOperation(step.origins[1], "MakeSlice")) readItem(value, null, object.part("item"));
      else object.part("item").receive(value);
    }
  }

  /** Follows an operator into the methods that may implement it. */
  private special(stem: string, args: readonly Place[], out: Place): void {
    if ((args[0].kinds & Guess.Object) === 0) return;
    for (const { routine } of this.unit.named(`__${stem}__`)) this.enter(routine, args, [], out);
  }

  private enter(target: Routine, args: readonly Place[], keywords: readonly string[], out: Place): void {
    const places = placement(target.code, args.length, keywords);
    for (const [slot, place] of (places ?? []).entries()) if (place >= 0) this.place(target, slot).receive(args[place]);
    if (places !== null || target.code.signature.varargs) out.receive(this.place(target, "result"));
  }

  private call(site: CallSite, inputs: readonly Place[], out: Place): Place {
    const { name, keywords, step } = site;
    const args = inputs.slice(site.firstArgument);
    const [origin] = step.origins;
    const self = this.place(step, "self").add(Guess.Object);
    const targets = isOperation(origin, "MakeFunction")
      ? [this.unit.codes[origin.instruction.code]]
      : this.unit.named(name);
    this.entrances.add(out);
    for (const { routine } of targets.slice(0, MOST_NAMESAKES)) {
      const { kind, qualifiedName, body } = routine.code;
      if (kind === "class") {
        const all = this.unit.named("__init__").slice(0, MOST_NAMESAKES);
        const own = all.filter((init) => init.routine.code.qualifiedName === `${qualifiedName}.__init__`);
        for (const init of own.length > 0 ? own : all)
          this.enter(init.routine, [self, ...args], keywords, this.place(step, "nothing"));
        out.add(Guess.Object);
        continue;
      }
      const isBound = site.context !== null && ["self", "cls"].includes(body.variables[0]?.name);
      const isExplicit =
        isBound &&
        origin !== undefined &&
        this.inputs.get(origin)?.[0]?.kinds === Guess.Namespace &&
        body.variables[0].name === "self";
      this.enter(routine, isBound && !isExplicit ? [self, ...args] : args, keywords, out);
    }
    if (name === "array" && targets.length === 0) {
      out.add(Guess.Array).part("item").add(arrayItemKinds(site.args[0]));
      return out;
    }
    const receiver = site.context === null || origin === undefined ? undefined : this.inputs.get(origin)?.[0];
    const isLibrary =
      targets.length === 0 || (receiver !== undefined && (receiver.kinds & (SEQUENCES | Guess.Dict | Guess.Set)) !== 0);
    if (
      isLibrary &&
      !guessLibraryCall(name, receiver, args.slice(0, args.length - keywords.length), out) &&
      targets.length === 0
    ) {
      out.add(Guess.Unknown);
    }
    this.seesFloats ||= (out.kinds & Guess.Float) !== 0;
    return out;
  }
}
