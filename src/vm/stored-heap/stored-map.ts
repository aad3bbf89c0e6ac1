// The attributes of a stored class or module, each loaded when it is first asked for.
//
// Nothing can tell this from a Map that was full from the start. Going through the values loads them all, as a
// checkpoint does, so nothing that a checkpoint can reach is loaded after it.

import type { Reference, Table } from "./format.ts";

/** Until it is loaded, an entry holds its position in the table. */
export class StoredMap<Entry extends object> extends Map<string, Entry> {
  private references: readonly Reference[] | null = null;

  constructor(
    private readonly readTable: () => Table,
    private readonly load: (reference: Reference, position: number) => Entry,
  ) {
    super();
  }

  override get size(): number {
    this.open();
    return super.size;
  }

  override get(name: string): Entry | undefined {
    const references = this.open();
    const entry = super.get(name);
    if (typeof entry !== "number") return entry;
    const loaded = this.load(references[entry], entry);
    super.set(name, loaded);
    return loaded;
  }

  override has(name: string): boolean {
    this.open();
    return super.has(name);
  }

  override set(name: string, entry: Entry): this {
    this.open();
    return super.set(name, entry);
  }

  override delete(name: string): boolean {
    this.open();
    return super.delete(name);
  }

  override clear(): void {
    this.open();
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
    const { names, values } = this.readTable();
    for (let position = 0; position < names.length; position++) super.set(names[position], position as never);
    this.references = values;
    return values;
  }

  private loadAll(): void {
    for (const name of this.keys()) this.get(name);
  }
}
