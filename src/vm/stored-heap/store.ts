// Writes objects in the format of a stored heap. Only the build does this.

import type { Machine } from "../machine.ts";
import { ownEntries } from "../objects/own-attributes.ts";
import { computeHash } from "../primitives/containers/hashing.ts";
import type { Class } from "../values/class.ts";
import type { Closure } from "../values/function.ts";
import type { HeapValue, Value } from "../values/index.ts";
import { getSlot, type Instance } from "../values/instance.ts";
import { Kind } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import type { Header, Import, Reference, StoredClass, StoredModule, StoredValue, Table } from "./format.ts";

/** What has been made or done cannot be stored. */
export class Unstorable extends Error {}

/** Where an object is, if it belongs to another heap. */
export type Lender = (value: Value) => Header["borrowed"][number] | undefined;

export class Storer {
  /** The values that have lines. */
  readonly references = new Map<Value, Reference>();
  readonly classes = new Map<Value, StoredClass>();
  private readonly modules: StoredModule[] = [];
  private readonly borrowings = new Map<Value, Reference>();
  private readonly borrowed: Header["borrowed"][number][] = [];
  private readonly files: string[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly lender: Lender = () => undefined,
  ) {}

  readonly refer = (value: Value | undefined | null): Reference => {
    if (value === undefined || value === null) return 0;
    const known = this.references.get(value) ?? this.borrowings.get(value);
    if (known !== undefined) return known;
    const source = this.lender(value);
    if (source === undefined) this.references.set(value, this.references.size + 1);
    else this.borrowings.set(value, -this.borrowed.push(source));
    return this.refer(value);
  };

  table(entries: readonly (readonly [Value, Value])[]): Table {
    return { names: entries.map(([name]) => name as string), values: entries.map(([, value]) => this.refer(value)) };
  }

  /** The lines of all that has been referred to, and of all that it leads to. */
  lines(): string[] {
    const lines: string[] = [];
    for (const value of this.references.keys()) lines.push(this.lineOf(value));
    return lines;
  }

  lineOf(value: Value): string {
    if (typeof value !== "object") return JSON.stringify(typeof value === "bigint" ? ["bigint", String(value)] : value);
    return JSON.stringify(this.storeObject(value));
  }

  text(lines: readonly string[], effects?: Import): string {
    const { modules, files, borrowed } = this;
    const header: Header = { classes: [...this.classes.values()], modules, files, borrowed, import: effects };
    return [JSON.stringify(header), ...lines].join("\n");
  }

  private storeClass(cls: Class): Table {
    const { name, fixedSlots, wraps, isOpen, isException, isFinal, qualifiedName, isAbstract } = cls;
    const [bases, order, subclasses] = [cls.bases, cls.order, cls.subclasses].map((classes) => classes.map(this.refer));
    const [reference, solidBase, meta] = [cls, cls.solidBase, cls.meta].map(this.refer);
    const traits = { fixedSlots, wraps, isOpen, isException, isFinal };
    const isNamed = this.machine.coreClasses.get(name) === cls;
    const extras = cls.isCore ? undefined : { meta, qualifiedName, isAbstract, layout: cls.layouts[0].names };
    this.classes.set(cls, { reference, name, isNamed, bases, order, subclasses, solidBase, traits, extras });
    return this.table([...cls.attributes].map(([key, { value }]) => [key, value]));
  }

  private storeModule(module: Module): Table {
    const name = module === this.machine.core ? "core" : module === this.machine.builtins ? "builtins" : null;
    const entries = ownEntries(module);
    this.modules.push({ reference: this.refer(module), name, bindings: entries.length });
    return this.table(entries);
  }

  private storeFunction({ routine, cells, defaults, keywordDefaults, attributes, notes }: Closure): StoredValue {
    const { files, refer } = this;
    const { library, file } = routine.program.unit;
    if (!library) throw new Unstorable(`${routine.code.name} was compiled at run time`);
    if (!files.includes(file)) files.push(file);
    const dictionaries = [refer(defaults), refer(keywordDefaults), refer(attributes), refer(notes)] as const;
    return ["function", files.indexOf(file), routine.index, cells.map(refer), ...dictionaries];
  }

  private storeInstance(instance: Instance): StoredValue {
    const { cls, usesDictionary } = instance.layout;
    const slots = Array.from({ length: cls.fixedSlots }, (_, slot) => this.refer(getSlot(instance, slot)));
    if (usesDictionary) return ["instance", this.refer(cls), slots, this.refer(getSlot(instance, cls.fixedSlots))];
    const entries = ownEntries(instance);
    return ["instance", this.refer(cls), slots, entries.length === 0 ? 0 : this.table(entries)];
  }

  private requirePlain(keys: readonly Value[]): void {
    const odd = keys.find((key) => !computeHash(this.machine, key));
    if (odd !== undefined) throw new Unstorable(`hashing a ${this.machine.typeOf(odd).name} runs Python`);
  }

  private storeObject(value: HeapValue): StoredValue | Table {
    const { refer } = this;
    switch (value.kind) {
      case Kind.Function:
        return this.storeFunction(value);
      case Kind.Class:
        return this.storeClass(value);
      case Kind.Module:
        return this.storeModule(value);
      case Kind.Instance:
        return this.storeInstance(value);
      case Kind.Member:
        return ["member", refer(value.owner), value.name, value.slot];
      case Kind.Tuple:
      case Kind.List:
        return [value.kind === Kind.List ? "list" : "tuple", value.items.map(refer)];
      case Kind.Dict:
        this.requirePlain(value.entries().map(([key]) => key));
        return ["dict", value.entries().flat().map(refer)];
      case Kind.Set:
        this.requirePlain(value.members());
        return [value.frozen ? "frozenset" : "set", value.members().map(refer)];
      case Kind.Cell:
        return ["cell", [refer(value.value)]];
      case Kind.Method:
        return ["method", [value.callable, value.self].map(refer)];
      case Kind.Range:
        return ["range", [value.start, value.stop, value.step].map(refer)];
      case Kind.Singleton:
        return ["singleton", value.name];
      case Kind.Float:
        return ["float", Object.is(value.value, -0) ? "-0" : String(value.value)];
      case Kind.Bytes:
        return ["bytes", value.text];
      default:
        throw new Unstorable(`a stored heap cannot hold a ${this.machine.typeOf(value).name}`);
    }
  }
}

/** Has referred to everything that the machine's core leads to. */
export function storerOfAll(machine: Machine): Storer {
  const storer = new Storer(machine);
  for (const root of [...machine.coreClasses.values(), machine.core, machine.builtins]) storer.refer(root);
  return storer;
}

/** For a machine that has just run the core's top levels. */
export function storeCoreHeap(machine: Machine): string {
  const storer = storerOfAll(machine);
  return storer.text(storer.lines());
}
