// The attributes of a stored class or module, each loaded when it is first asked for.
//
// As a Map it cannot be told from one that was full from the start. Checkpoints look only at what has been loaded.

import type { Value } from "../values/index.ts";
import type { Reference, Table } from "./format.ts";
import type { LoadedHeap } from "./load.ts";

/** Until it is loaded, an entry holds its position in the table. */
export class StoredMap<Entry extends { value: Value | undefined }> extends Map<string, Entry> {
  private references: readonly Reference[] | null = null;
  private hasOtherEntries = false;

  constructor(
    private readonly heap: LoadedHeap,
    private readonly table: Reference,
    private readonly makeEntry: (value: Value, position: number) => Entry,
  ) {
    super();
  }

  /** Whether it is as it was stored. */
  get isUnchanged(): boolean {
    let isUnchanged = !this.hasOtherEntries;
    this.forEachLoaded(({ value }, position) => {
      isUnchanged &&= value === this.storedValueAt(position);
    });
    return isUnchanged;
  }

  /** Another, as this one was at first. */
  afresh(): StoredMap<Entry> {
    return new StoredMap(this.heap, this.table, this.makeEntry);
  }

  /** Undefined for an entry that has been added. */
  storedValueAt(position: number): Value | undefined {
    return this.heap.valueAt(this.open()[position] ?? 0);
  }

  forEachLoaded(visit: (entry: Entry, position: number) => void): void {
    let position = 0;
    super.forEach((entry) => {
      if (typeof entry !== "number") visit(entry, position);
      position++;
    });
  }

  override get size(): number {
    this.open();
    return super.size;
  }

  override get(name: string): Entry | undefined {
    const references = this.open();
    const entry = super.get(name);
    if (typeof entry !== "number") return entry;
    const loaded = this.makeEntry(this.heap.valueAt(references[entry]), entry);
    super.set(name, loaded);
    return loaded;
  }

  override has(name: string): boolean {
    this.open();
    return super.has(name);
  }

  override set(name: string, entry: Entry): this {
    this.change();
    return super.set(name, entry);
  }

  override delete(name: string): boolean {
    this.change();
    return super.delete(name);
  }

  override clear(): void {
    this.change();
    super.clear();
  }

  override keys(): MapIterator<string> {
    this.open();
    return super.keys();
  }

  override values(): MapIterator<Entry> {
    this.loadAll();
    return super.values();
  }

  override entries(): MapIterator<[string, Entry]> {
    this.loadAll();
    return super.entries();
  }

  override forEach(...args: Parameters<Map<string, Entry>["forEach"]>): void {
    this.loadAll();
    super.forEach(...args);
  }

  override [Symbol.iterator](): MapIterator<[string, Entry]> {
    return this.entries();
  }

  private open(): readonly Reference[] {
    if (this.references !== null) return this.references;
    const { names, values } = this.heap.lineAt<Table>(this.table);
    for (let position = 0; position < names.length; position++) super.set(names[position], position as never);
    this.references = values;
    return values;
  }

  private change(): void {
    this.open();
    this.hasOtherEntries = true;
  }

  private loadAll(): void {
    for (const name of this.keys()) this.get(name);
  }
}
