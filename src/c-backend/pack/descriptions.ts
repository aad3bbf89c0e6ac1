// Describes packed modules, units and codes in the stream that runtime/packed/loader.c reads.

import type { Code, Unit } from "../../isa/code.ts";
import { nameList, namesOf } from "../emit/description.ts";
import { servedAs } from "../emit/scope.ts";
import { shortcutsName } from "../glue.ts";
import { numberBytes, withSize } from "./instructions.ts";
import type { Pool, Pools } from "./pools.ts";

/** In the order of CodeKind in runtime/model.h. */
const KINDS: readonly Code["kind"][] = ["module", "class", "function", "generator", "coroutine", "async_generator"];
const HAS_RARE_FIELDS = 64;

function qualifierOf({ name, qualifiedName }: Code): string {
  if (!`.${qualifiedName}`.endsWith(`.${name}`)) throw new Error(`${qualifiedName} does not end with ${name}`);
  return qualifiedName.slice(0, -name.length - 1);
}

export class Descriptions {
  codeCount = 0;
  /** The bytes that the qualified names take once they are put together. */
  qualifiedSize = 0;
  /** The latest code that had each shape. */
  private readonly shapes = new Map<string, number>();

  constructor(
    private readonly pools: Pools,
    private readonly bodyOf: (code: Code) => number[],
  ) {}

  module(globals: Pool, units: readonly Unit[]): number[] {
    const names = globals.items.map((name) => this.pools.texts.add(name));
    return numberBytes(names.length, ...names, units.length).concat(...units.map((unit) => this.unit(unit)));
  }

  private optional(text: string | null): number {
    return text === null ? 0 : this.pools.texts.add(text) + 1;
  }

  private unit(unit: Unit): number[] {
    const { texts } = this.pools;
    const codes = unit.codes.map((code, index) => {
      this.qualifiedSize += Buffer.byteLength(code.qualifiedName) + 1;
      const head = [...this.shape(unit, code), texts.add(code.name), ...this.place(code, unit.codes[index - 1])];
      return numberBytes(...head).concat(withSize(this.bodyOf(code)));
    });
    return numberBytes(texts.add(unit.file), codes.length).concat(...codes);
  }

  private place(code: Code, before: Code | undefined): number[] {
    const lines = code.span.line - (before?.span.line ?? 0);
    const place = 4 * Math.abs(lines) + (lines < 0 ? 2 : 0);
    const qualifier = qualifierOf(code);
    return qualifier === (before ? qualifierOf(before) : "") ? [place] : [place + 1, this.pools.texts.add(qualifier)];
  }

  private shape(unit: Unit, code: Code): number[] {
    const { positionalOnly, positional, keywordOnly, varargs, varkeywords } = code.signature;
    const { locals, free } = namesOf(code);
    const list = (names: readonly string[]) => this.optional(nameList(names));
    const client = servedAs(unit, code);
    const shortcuts = this.pools.shortcuts.add(client === null ? "NULL" : `&${shortcutsName(client)}`);
    const rare = [free.length, list(free), list(code.predictedAttributes), this.optional(code.doc), shortcuts];
    const isRare = rare.some((field) => field > 0);
    const flags = +code.builtin | (+varargs << 1) | (+varkeywords << 2) | (KINDS.indexOf(code.kind) << 3);
    const common = [flags | (isRare ? HAS_RARE_FIELDS : 0), positionalOnly, positional, keywordOnly, list(locals)];
    const fields = isRare ? [...common, ...rare] : common;
    const [index, earlier] = [this.codeCount++, this.shapes.get(fields.join())];
    this.shapes.set(fields.join(), index);
    return earlier === undefined ? [0, ...fields] : [index - earlier];
  }
}
