// What the packed functions of a library refer to by number: texts, constants and functions of the runtime.

import type { Constant } from "../../isa/code.ts";
import { codeUnits, encodedStr, immediate } from "../emit/constants.ts";
import { numberBytes, type Packed, packed } from "./instructions.ts";

/** As in runtime/packed/loader.c. */
const RECIPES = { immediate: 0, text: 1, float: 2, big: 3, str: 4, bytes: 5, tuple: 6 };

/** Numbers strings in the order in which they come. */
export class Pool {
  private readonly numbers = new Map<string, number>();

  constructor(first: Iterable<string> = []) {
    for (const item of first) this.add(item);
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }

  add(item: string): number {
    const number = this.numbers.get(item) ?? this.numbers.size;
    this.numbers.set(item, number);
    return number;
  }

  find(item: string): number | undefined {
    return this.numbers.get(item);
  }
}

/** A text is used in place as a str, and ends at its first zero. */
function textOf(constant: Constant): string | null {
  if (constant.kind !== "str" || typeof constant.value !== "string") return null;
  return /^\p{ASCII}*$/u.test(constant.value) && !constant.value.includes("\0") ? constant.value : null;
}

export class Pools {
  readonly texts = new Pool();
  /** C expressions. */
  readonly immediates = new Pool();
  readonly shortcuts = new Pool(["NULL"]);
  readonly helpers = new Pool();
  readonly arities: number[] = [];
  readonly recipes: number[][] = [];
  private readonly built = new Pool();

  /** The instruction that calls a C function on this many values. */
  apply(helper: string, arity: number): Packed {
    const number = this.helpers.add(helper);
    this.arities[number] = arity;
    return packed("APPLY", number);
  }

  immediate(expression: string): Packed {
    return packed("IMMEDIATE", this.immediates.add(expression));
  }

  load(constant: Constant): Packed {
    const [expression, text] = [immediate(constant), textOf(constant)];
    if (expression !== null) return this.immediate(expression);
    if (text !== null) return packed("TEXT", this.texts.add(text));
    const recipe = this.recipeOf(constant);
    const number = this.built.add(recipe.join());
    this.recipes[number] = recipe;
    return packed("CONSTANT", number);
  }

  private recipeOf(constant: Constant): number[] {
    const spelled = (kind: number, bytes: readonly number[]) => numberBytes(kind, bytes.length).concat(bytes);
    const [expression, text] = [immediate(constant), textOf(constant)];
    if (expression !== null) return numberBytes(RECIPES.immediate, this.immediates.add(expression));
    if (text !== null) return numberBytes(RECIPES.text, this.texts.add(text));
    switch (constant.kind) {
      case "tuple":
        return numberBytes(RECIPES.tuple, constant.value.length).concat(
          constant.value.flatMap((item) => this.recipeOf(item)),
        );
      case "float": {
        const bytes = Buffer.alloc(8);
        bytes.writeDoubleBE(constant.value);
        return spelled(RECIPES.float, [...bytes]);
      }
      case "int":
        return spelled(RECIPES.big, codeUnits(`${constant.value.toString(16)}\0`));
      case "bytes":
        return spelled(RECIPES.bytes, codeUnits(constant.value));
      case "str":
        return spelled(RECIPES.str, encodedStr(constant.value));
      default:
        throw new Error(`a constant of the kind ${constant.kind} must be immediate`);
    }
  }
}
