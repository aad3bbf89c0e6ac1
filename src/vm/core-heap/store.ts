// Stores the heap of a machine that has just run the core's top levels.

import type { Machine } from "../machine.ts";
import { ownEntries } from "../objects/own-attributes.ts";
import type { Class } from "../values/class.ts";
import type { HeapValue, Value } from "../values/index.ts";
import { getSlot } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import type { CoreHeap, Reference, StoredClass, StoredModule, StoredValue, Table } from "./format.ts";

class Storer {
  readonly references = new Map<Value, Reference>();
  readonly classes: StoredClass[] = [];
  readonly modules: StoredModule[] = [];

  constructor(private readonly machine: Machine) {}

  readonly refer = (value: Value | undefined | null): Reference => {
    if (value === undefined || value === null) return 0;
    if (!this.references.has(value)) this.references.set(value, this.references.size + 1);
    return this.references.get(value) as Reference;
  };

  private table(entries: readonly (readonly [Value, Value])[]): Table {
    return { names: entries.map(([name]) => name as string), values: entries.map(([, value]) => this.refer(value)) };
  }

  private storeClass(cls: Class): Table {
    const { name, fixedSlots, wraps, isOpen, isException, isFinal } = cls;
    const [bases, order, subclasses] = [cls.bases, cls.order, cls.subclasses].map((classes) => classes.map(this.refer));
    const [reference, solidBase] = [cls, cls.solidBase].map(this.refer);
    const traits = { fixedSlots, wraps, isOpen, isException, isFinal };
    const isNamed = this.machine.coreClasses.get(name) === cls;
    this.classes.push({ reference, name, isNamed, bases, order, subclasses, solidBase, traits });
    return this.table([...cls.attributes].map(([key, { value }]) => [key, value]));
  }

  private storeModule(module: Module): Table {
    const name = module === this.machine.core ? "core" : module === this.machine.builtins ? "builtins" : null;
    const entries = ownEntries(module);
    this.modules.push({ reference: this.refer(module), name, bindings: entries.length });
    return this.table(entries);
  }

  /** Gives undefined for what the format cannot hold. */
  private storeObject(value: HeapValue): StoredValue | Table | undefined {
    const { machine, refer } = this;
    switch (value.kind) {
      case Kind.Function: {
        if (value.attributes !== null || value.notes !== null) return undefined;
        const { program, index } = value.routine;
        const unit = machine.image.programs.indexOf(program);
        return ["function", unit, index, refer(value.defaults), refer(value.keywordDefaults), value.cells.map(refer)];
      }
      case Kind.Class:
        return value.isCore ? this.storeClass(value) : undefined;
      case Kind.Member:
        return ["member", refer(value.owner), value.name, value.slot];
      case Kind.Instance: {
        const { cls } = value.layout;
        const slots = Array.from({ length: cls.fixedSlots }, (_, slot) => refer(getSlot(value, slot)));
        return ownEntries(value).length === 0 ? ["instance", refer(cls), slots] : undefined;
      }
      case Kind.Tuple:
      case Kind.List:
        return [value.kind === Kind.List ? "list" : "tuple", value.items.map(refer)];
      case Kind.Dict:
        return value.hashed ? undefined : ["dict", value.entries().flat().map(refer)];
      case Kind.Cell:
        return ["cell", [refer(value.value)]];
      case Kind.Module:
        return this.storeModule(value);
      case Kind.Singleton:
        return ["singleton", value.name];
      case Kind.Float:
        return ["float", Object.is(value.value, -0) ? "-0" : String(value.value)];
      case Kind.Bytes:
        return ["bytes", value.text];
      default:
        return undefined;
    }
  }

  store(value: Value): StoredValue | Table {
    if (typeof value !== "object") return typeof value === "bigint" ? ["bigint", String(value)] : value;
    const stored = this.storeObject(value);
    if (stored !== undefined) return stored;
    throw new Error(
      `the core's top levels make a ${this.machine.typeOf(value).name}, which its stored heap cannot hold`,
    );
  }
}

export function storeCoreHeap(machine: Machine): string {
  const storer = new Storer(machine);
  for (const root of [...machine.coreClasses.values(), machine.core, machine.builtins]) storer.refer(root);
  const lines: (StoredValue | Table)[] = [];
  for (const value of storer.references.keys()) lines.push(storer.store(value));
  const heap: CoreHeap = { classes: storer.classes, modules: storer.modules };
  return [heap, ...lines].map((line) => JSON.stringify(line)).join("\n");
}
