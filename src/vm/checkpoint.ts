// Copying the whole machine, and putting a copy back.
//
// A checkpoint lists every reachable object with its fields, and restoring writes those into the same objects. Since
// identities survive, so do the caches and translations that mention them, and whatever a debugger is watching.

import { Assumption } from "./assumption.ts";
import type { Frame } from "./frames.ts";
import type { Machine } from "./machine.ts";
import type { Class } from "./values/class.ts";
import type { HeapValue, Value } from "./values/index.ts";
import { getSlot, type Instance, type Layout, setSlot } from "./values/instance.ts";
import type { Singleton } from "./values/kinds.ts";
import { Kind } from "./values/kinds.ts";
import type { Module } from "./values/module.ts";

type Identified = Exclude<Extract<HeapValue, { readonly id: number }>, Singleton>;
type Fields = Record<string, unknown>;

const MACHINE_FIELDS = [
  "value",
  "context",
  "source",
  "status",
  "callable",
  "result",
  "exception",
  "stack",
  "top",
  "frames",
  "prepared",
  "tasks",
  "depth",
  "recursionLimit",
  "handled",
  "isUnwinding",
  "isNewlyRaised",
  "lastId",
  "constantIds",
] as const satisfies (keyof Machine)[];

const IMAGE_FIELDS = ["programs", "nextAddress", "nextLibraryAddress"];
const CLASS_FIELDS = [
  "meta",
  "name",
  "qualifiedName",
  "bases",
  "order",
  "subclasses",
  "isAbstract",
  "layouts",
  "instanceLayout",
];
const FRAME_FIELDS = ["closure", "generator", "pc", "continuation", "keywords"] satisfies (keyof Frame)[];

/** A field's contents, unshared if they are an array or a Map. */
function copyOf(field: unknown): unknown {
  if (typeof field !== "object" || field === null) return field;
  if (Array.isArray(field) || ArrayBuffer.isView(field)) return (field as unknown[]).slice();
  return field instanceof Map ? new Map(field) : field;
}

class Saver {
  readonly objects: Identified[] = [];
  readonly log: unknown[] = [];
  /** Roughly what has been copied besides the two lists. */
  bytes = 0;

  /** An object that has been reached carries the complement of its `id` until the walk is over. */
  reach(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    const object = value as Identified;
    if (!(object.id >= 0) || (object.kind as Kind) === Kind.Singleton) return;
    object.id = ~object.id;
    this.objects.push(object);
  }

  private reachAll(values: readonly unknown[]): void {
    for (let index = 0; index < values.length; index++) this.reach(values[index]);
  }

  saveFields(holder: object, names: readonly string[]): void {
    for (const name of names) {
      const copy = copyOf((holder as Fields)[name]);
      this.log.push(copy);
      if (Array.isArray(copy)) {
        this.bytes += 48 + 8 * copy.length;
        this.reachAll(copy);
      } else if (copy instanceof Map) {
        this.bytes += 200 + 40 * copy.size;
        for (const value of copy.values()) this.reach(value);
      } else if (ArrayBuffer.isView(copy)) this.bytes += 200 + copy.byteLength;
      else this.reach(copy);
    }
  }

  private saveInstance(instance: Instance): void {
    const { layout } = instance;
    const { size } = layout;
    this.log.push(layout, size);
    this.reach(layout.cls);
    for (let slot = 0; slot < size; slot++) {
      const value = getSlot(instance, slot);
      this.log.push(value);
      this.reach(value);
    }
  }

  private saveClass(cls: Class): void {
    this.saveFields(cls, CLASS_FIELDS);
    const attributes = [...cls.attributes];
    const values = attributes.map(([, attribute]) => attribute.value);
    this.log.push(
      cls.facts,
      attributes,
      values,
      cls.layouts.map((layout) => layout.names),
    );
    this.bytes += 80 * values.length;
    this.reachAll(values);
  }

  private saveModule(module: Module): void {
    const addresses = [...module.addresses.values()];
    const values = addresses.map(({ value }) => value);
    this.log.push(
      module.bindings,
      values,
      addresses.map(({ boundAt }) => boundAt),
    );
    this.bytes += 16 * values.length;
    this.reachAll(values);
  }

  get size(): number {
    return this.bytes + 8 * (this.objects.length + this.log.length);
  }

  walk(byteLimit: number): void {
    for (const object of this.objects) {
      if (this.size > byteLimit) break;
      this.log.push(~object.id);
      if (object.kind === Kind.Instance) this.saveInstance(object);
      else if (object.kind === Kind.Tuple) this.reachAll(object.items);
      else if (object.kind === Kind.Class) this.saveClass(object);
      else if (object.kind === Kind.Module) this.saveModule(object);
      else this.saveFields(object, fieldsOf(object));
      if (object.kind === Kind.Function) this.reach(object.routine.program.module);
    }
    for (const object of this.objects) object.id = ~object.id;
  }
}

const fieldNames: string[][] = [];

function fieldsOf(object: Identified): readonly string[] {
  fieldNames[object.kind] ??= Object.keys(object).filter((name) => name !== "id");
  return fieldNames[object.kind];
}

class Restorer {
  private position = 0;

  constructor(private readonly log: readonly unknown[]) {}

  private next<Type>(): Type {
    return this.log[this.position++] as Type;
  }

  restoreFields(holder: object, names: readonly string[]): void {
    for (const name of names) (holder as Fields)[name] = copyOf(this.next());
  }

  private restoreInstance(instance: Instance): void {
    const layout = this.next<Layout>();
    const size = this.next<number>();
    // Layouts may have been restored already, so what was bound since is found by looking.
    for (let slot = size; getSlot(instance, slot) !== undefined; slot++) setSlot(instance, slot, undefined);
    instance.layout = layout;
    for (let slot = 0; slot < size; slot++) {
      const value = this.next<Value | undefined>();
      if (getSlot(instance, slot) !== value) setSlot(instance, slot, value);
    }
  }

  private restoreClass(cls: Class): void {
    this.restoreFields(cls, CLASS_FIELDS);
    if (this.next() !== cls.facts) cls.forgetFacts();
    cls.attributes = new Map(this.next<Class["attributes"]>());
    const values = this.next<Value[]>();
    for (const [index, attribute] of [...cls.attributes.values()].entries()) attribute.value = values[index];
    for (const [index, names] of this.next<string[][]>().entries()) cls.layouts[index].setNames(names);
  }

  private restoreModule(module: Module): void {
    module.bindings = this.next();
    const values = this.next<(Value | undefined)[]>();
    const order = this.next<number[]>();
    for (const [index, address] of [...module.addresses.values()].entries()) {
      if (address.value !== values[index] && address.steady !== null) {
        address.steady.break();
        address.steady = new Assumption();
      }
      address.value = values[index];
      address.boundAt = order[index] ?? 0;
    }
  }

  restore(object: Identified): void {
    object.id = this.next();
    if (object.kind === Kind.Instance) this.restoreInstance(object);
    else if (object.kind === Kind.Class) this.restoreClass(object);
    else if (object.kind === Kind.Module) this.restoreModule(object);
    else if (object.kind !== Kind.Tuple) this.restoreFields(object, fieldsOf(object));
  }
}

export class Checkpoint {
  readonly clock: number;
  /** An estimate of the memory that it takes. */
  readonly bytes: number;
  private readonly objects: readonly Identified[];
  private readonly log: readonly unknown[];

  /** Only while the machine is stopped. Copying gives up once `bytes` passes the limit, and the result is then useless. */
  constructor(
    private readonly machine: Machine,
    byteLimit = Number.POSITIVE_INFINITY,
  ) {
    const saver = new Saver();
    saver.saveFields(machine, MACHINE_FIELDS);
    saver.saveFields(machine.image, IMAGE_FIELDS);
    saver.saveFields(machine.system.state, Object.keys(machine.system.state));
    for (const frame of machine.frames) saver.saveFields(frame, FRAME_FIELDS);
    const roots = [
      [machine.core, machine.builtins, ...machine.coreClasses.values()],
      machine.image.programs.map(({ module }) => module),
      machine.frames.flatMap(({ continuation }) => Object.values(continuation ?? {}).flat()),
      machine.tasks.flatMap(({ saved }) => Object.values(saved)),
    ];
    for (const root of roots.flat()) saver.reach(root);
    saver.walk(byteLimit);
    this.clock = machine.clock;
    this.objects = saver.objects;
    this.log = saver.log;
    this.bytes = saver.size;
  }

  /** Puts the machine back as it was. This can be done any number of times, and in any order with other checkpoints. */
  restore(): void {
    const { machine } = this;
    const restorer = new Restorer(this.log);
    restorer.restoreFields(machine, MACHINE_FIELDS);
    restorer.restoreFields(machine.image, IMAGE_FIELDS);
    restorer.restoreFields(machine.system.state, Object.keys(machine.system.state));
    for (const frame of machine.frames) restorer.restoreFields(frame, FRAME_FIELDS);
    for (const object of this.objects) restorer.restore(object);
    machine.clock = this.clock;
  }
}
