// Values as trees that expand. A branch is known by its path, so it stays open from one stop to the next.

import type { Target, Variable } from "../../../debugger/target.ts";
import { piece, type Row, row } from "../text/rows.ts";
import type { Item } from "./content.ts";

const PAGE = 50;
/** What every module has, which would push the program's own globals out of sight. */
const MODULE_BOOKKEEPING = /^__(name|doc|package|loader|spec|annotations|builtins|file|cached)__$/;

interface Options {
  readonly depth?: number;
  /** By default, whether its text differs from that at the stop before. */
  readonly hasChanged?: boolean;
}

const indent = (depth: number) => "  ".repeat(depth);

export const twisty = (isOpen: boolean) => piece("faint", isOpen ? "▾" : "▸");

export class ValueTree {
  private readonly choices = new Map<string, boolean>();
  private texts = new Map<string, string>();
  private earlierTexts = new Map<string, string>();

  constructor(private readonly target: Target) {}

  /** The program has moved. */
  advance(): void {
    [this.earlierTexts, this.texts] = [this.texts, new Map()];
  }

  setOpen(path: string, isOpen: boolean): void {
    this.choices.set(path, isOpen);
  }

  branch(path: string, isOpenAtFirst = false): NonNullable<Item["branch"]> {
    return { path, isOpen: this.choices.get(path) ?? isOpenAtFirst };
  }

  /** `name = value`, and what is open beneath it. */
  variable(parent: string, name: string, value: Variable | null, depth: number): Promise<Item[]> {
    const path = `${parent}\n${name}`;
    const hasChanged = value !== null && (this.earlierTexts.get(path) ?? value.text) !== value.text;
    if (value !== null) this.texts.set(path, value.text);
    const label = row(piece("name", name), piece("faint", " = "));
    return this.items(path, label, value, { depth, hasChanged });
  }

  async items(path: string, label: Row, value: Variable | null, options: Options): Promise<Item[]> {
    const { depth = 0, hasChanged } = options;
    const text = value === null ? piece("faint", "-") : piece(hasChanged ? "changed" : "value", value.text);
    const margin = row(piece("changed", hasChanged ? "*" : " "), indent(depth));
    if (!value?.reference) return [{ row: row(...margin, " ", ...label, text) }];
    const branch = this.branch(path);
    const own = { row: row(...margin, twisty(branch.isOpen), ...label, text), branch };
    return branch.isOpen ? [own, ...(await this.children(path, value.reference, depth + 1))] : [own];
  }

  /** A page of them, and then a branch that opens the next. */
  async children(path: string, reference: number, depth: number, start = 0): Promise<Item[]> {
    const page = await this.target.children(reference, { start, count: PAGE + 1 });
    const items: Item[] = [];
    const shown = page.slice(0, PAGE).filter(({ name }) => depth > 0 || !MODULE_BOOKKEEPING.test(name));
    for (const child of shown) items.push(...(await this.variable(path, child.name, child, depth)));
    if (page.length <= PAGE) return items;
    const branch = this.branch(`${path}\n\n${start}`);
    if (branch.isOpen) return [...items, ...(await this.children(path, reference, depth, start + PAGE))];
    return [...items, { row: row(" ", indent(depth), twisty(false), piece("faint", "more")), branch }];
  }
}
