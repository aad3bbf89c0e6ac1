// Runs the import of one of the library's modules, and stores what it made. Only the build does this.
//
// Loading must be as good as running, whatever the program has done before. So an import is refused if it asks the
// host for anything, or changes an older object in any way that `Import` cannot describe.

import type { Machine } from "../machine.ts";
import { callToEnd } from "../tasks.ts";
import { Class } from "../values/class.ts";
import type { Dict } from "../values/dict.ts";
import type { Closure } from "../values/function.ts";
import type { Value } from "../values/index.ts";
import { Kind, LAST_SINGLETON_ID } from "../values/kinds.ts";
import type { Module } from "../values/module.ts";
import { isKind } from "../values/tests.ts";
import type { Import } from "./format.ts";
import { type Lender, Storer, storerOfAll, Unstorable } from "./store.ts";

/** The globals that only ever count upwards, so that the order of imports does not matter to them. */
const COUNTERS = [["abc", "_registrations"]] as const;

/** Where lib/_core/system/imports.py notes each import, whether it was run or loaded. */
const REGISTERS = ["LIBRARY_MODULES", "LIBRARY_SCOPES"];

/** 0 if it has not been given one. */
function idOf(value: Value): number {
  const id = typeof value === "object" && "id" in value ? value.id : 0;
  return id > LAST_SINGLETON_ID + 1 ? id : 0;
}

export function callCore(machine: Machine, name: string, ...args: Value[]): Value {
  return callToEnd(machine, machine.core.get(name) as Closure, args);
}

/** The heap as it was before the import. */
class Before {
  readonly lastId: number;
  readonly subclassCounts = new Map<Class, number>();
  private readonly storer: Storer;
  private readonly states: ReadonlyMap<Value, string>;

  constructor(private readonly machine: Machine) {
    this.storer = storerOfAll(machine);
    const lines = this.storer.lines();
    const values = [...this.storer.references.keys()];
    this.states = new Map(values.map((value, index) => [value, lines[index] + this.shapeOf(value)]));
    for (const value of values) if (value instanceof Class) this.subclassCounts.set(value, value.subclasses.length);
    this.lastId = machine.lastId;
  }

  get values(): Value[] {
    return [...this.states.keys()];
  }

  requireUnchanged(): void {
    const registers = REGISTERS.map((name) => this.machine.core.get(name));
    for (const [value, state] of this.states) {
      if (typeof value !== "object" || registers.includes(value)) continue;
      if (this.storer.lineOf(value) + this.shapeOf(value) === state) continue;
      throw new Unstorable(`it changes a ${this.machine.typeOf(value).name} that is not its own`);
    }
  }

  /** Numbers and strings are stored by value. Other objects must be the very ones that the machine has. */
  lender(): Lender {
    const sources = new Map<Value | undefined, ReturnType<Lender>>();
    for (const [name, heap] of this.machine.image.heaps) {
      for (const [reference, value] of heap.values.entries()) sources.set(value, [name, reference]);
    }
    return (value) => {
      if (typeof value !== "object" || value.kind === Kind.Singleton || value.kind === Kind.Float) return undefined;
      if (sources.has(value) || !this.states.has(value)) return sources.get(value);
      throw new Unstorable(`it keeps a ${this.machine.typeOf(value).name} from a module that is not stored`);
    };
  }

  private shapeOf(value: Value): string {
    const stored = this.storer.classes.get(value);
    if (stored === undefined) return "";
    return JSON.stringify({ ...stored, subclasses: null, extras: { ...stored.extras, layout: null } });
  }
}

/** Gives a function that says how far each counter has gone since, and sets it back. */
function watchCounters(modules: Dict): () => [Module, string, number][] {
  const starts = COUNTERS.flatMap(([name, counter]) => {
    const module = modules.getName(name) as Module | undefined;
    return module === undefined ? [] : [{ module, counter, start: module.get(counter) as number }];
  });
  return () =>
    starts.map(({ module, counter, start }) => {
      const increase = (module.get(counter) as number) - start;
      module.set(counter, start);
      return [module, counter, increase];
    });
}

function runSealed(machine: Machine, name: string): void {
  machine.system.ask = (request, ..._) => {
    throw new Unstorable(`it asks the host for ${request}`);
  };
  callCore(machine, "run_library_module", name);
  if (machine.system.state.written > 0) throw new Unstorable("it writes output");
}

/** The machine must have imported the module's needs and nothing else, and is of no use afterwards. */
export function storeImport(machine: Machine, name: string, needs: readonly string[]): string {
  const registered = machine.core.get("LIBRARY_MODULES") as Dict;
  const before = new Before(machine);
  const [earlierModules, takeCounts] = [registered.size, watchCounters(registered)];
  runSealed(machine, name);
  const { lastId } = machine;
  const counted = takeCounts();
  before.requireUnchanged();

  const storer = new Storer(machine, before.lender());
  const { refer } = storer;
  const modules = storer.table(registered.entries().slice(earlierModules));
  const counts = counted.map(([module, counter, increase]) => [refer(module), counter, increase] as const);
  const subclasses = [...before.subclassCounts].flatMap(([base, count]) =>
    base.subclasses.slice(count).map((subclass) => [refer(base), refer(subclass)] as const),
  );
  const lines = storer.lines();
  const made = [...storer.references.keys()].filter((value) => typeof value === "object");
  const identified = [...before.values, ...made].filter((value) => idOf(value) > before.lastId);
  const effects: Import = {
    needs,
    modules,
    loadedAtOnce: made.filter((value) => !isKind(value, Kind.Function)).map(refer),
    identified: identified.sort((left, right) => idOf(left) - idOf(right)).map(refer),
    spentIds: lastId - before.lastId - identified.length,
    subclasses,
    counts,
  };
  return storer.text(lines, effects);
}
