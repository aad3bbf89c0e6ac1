// Constants in C: immediate where the value is, static for an ASCII str, and otherwise built when the module loads.

import type { Constant } from "../../isa/code.ts";
import { bytesLiteral, type Identifiers, stringLiteral, utf8Bytes } from "../c-text.ts";

const SMALL_LIMIT = 1n << 62n;
/** Longer texts are rare, and not worth a name. */
const LONGEST_STATIC_TEXT = 4000;

export const isSmall = (value: bigint): boolean => -SMALL_LIMIT <= value && value < SMALL_LIMIT;

function floatBits(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

/** The test that `rs_float` makes. */
function isUnboxed(value: number): boolean {
  return (((floatBits(value) + (5n << 59n)) >> 60n) & 3n) === 2n;
}

export function doubleLiteral(value: number): string {
  if (Number.isNaN(value)) return `(FloatBits){.bits = 0x${floatBits(value).toString(16)}u}.number`;
  const size = Math.abs(value);
  const digits = size === Number.POSITIVE_INFINITY ? "__builtin_inf()" : String(size).replace(/^\d+$/, "$&.0");
  return value < 0 || Object.is(value, -0) ? `(-${digits})` : digits;
}

/** The C constant expression for a value that is no object, or null. */
export function immediate(constant: Constant): string | null {
  switch (constant.kind) {
    case "none":
      return "RS_NONE";
    case "ellipsis":
      return "RS_ELLIPSIS";
    case "sentinel":
      return `RS_${constant.value}`;
    case "bool":
      return constant.value ? "RS_TRUE" : "RS_FALSE";
    case "int":
      return isSmall(constant.value) ? `RS_SMALL(${constant.value})` : null;
    default:
      return null;
  }
}

export const codeUnits = (text: string): number[] =>
  Array.from({ length: text.length }, (_, at) => text.charCodeAt(at));

/** A str constant as `rs_str_from_utf8` reads it. */
export const encodedStr = (value: string | readonly number[]): number[] =>
  utf8Bytes(typeof value === "string" ? codeUnits(value) : value);

/** What `rs_compute_str_hash` gives. Writing hashes at every start would copy many pages of the executable. */
function hashOf(text: string): number {
  const hash = codeUnits(text).reduce((state, unit) => Math.imul(state ^ unit, 0x01000193), 0x811c9dc5);
  return text === "" ? 0 : (hash ^ (hash >>> 15)) & 0x7fffffff;
}

/** A hash of 0 means that none is known, so the runtime would write it again. */
function canBeStatic(text: string): boolean {
  return text.length <= LONGEST_STATIC_TEXT && /^\p{ASCII}*$/u.test(text) && (text === "" || hashOf(text) !== 0);
}

function addRecipe(constant: Constant, recipes: string[]): void {
  const addText = (kind: string, bytes: number[]) =>
    recipes.push(`{RS_CONSTANT_${kind}, ${bytes.length}, ${bytesLiteral(bytes)}}`);
  const value = immediate(constant);
  if (value !== null) recipes.push(`{RS_CONSTANT_VALUE, ${value}, NULL}`);
  else if (constant.kind === "int") recipes.push(`{RS_CONSTANT_BIG, 0, "${constant.value.toString(16)}"}`);
  else if (constant.kind === "float")
    recipes.push(`{RS_CONSTANT_FLOAT, 0x${floatBits(constant.value).toString(16)}u, NULL}`);
  else if (constant.kind === "bytes") addText("BYTES", codeUnits(constant.value));
  else if (constant.kind === "str") addText("STR", encodedStr(constant.value));
  else if (constant.kind === "tuple") {
    recipes.push(`{RS_CONSTANT_TUPLE, ${constant.value.length}, NULL}`);
    for (const item of constant.value) addRecipe(item, recipes);
  }
}

/** The constants of one unit. */
export class ConstantPool {
  readonly arrayName: string;
  readonly recipesName: string;
  private readonly texts = new Map<string, string>();
  private readonly built = new Map<string, number>();
  private readonly identifiers: Identifiers;

  constructor(identifiers: Identifiers) {
    this.identifiers = identifiers;
    this.arrayName = identifiers.fresh("", "constants");
    this.recipesName = identifiers.fresh("", "recipes");
  }

  get isEmpty(): boolean {
    return this.built.size === 0;
  }

  expression(constant: Constant): string {
    const value = immediate(constant);
    if (value !== null) return value;
    if (constant.kind === "float" && isUnboxed(constant.value)) return `rs_float(${doubleLiteral(constant.value)})`;
    if (constant.kind === "str" && typeof constant.value === "string" && canBeStatic(constant.value)) {
      return `RS_TEXT(${this.staticText(constant.value)})`;
    }
    const recipes: string[] = [];
    addRecipe(constant, recipes);
    const recipe = recipes.join(",\n    ");
    if (!this.built.has(recipe)) this.built.set(recipe, this.built.size);
    return `${this.arrayName}[${this.built.get(recipe)}]`;
  }

  private staticText(text: string): string {
    const name = this.texts.get(text) ?? this.identifiers.fresh("text_", text.slice(0, 24));
    this.texts.set(text, name);
    return name;
  }

  declarations(): string[] {
    const texts = [...this.texts].map(
      ([text, name]) => `RS_DATA const Str ${name} = RS_HASHED_STR(${stringLiteral(text)}, ${hashOf(text)});`,
    );
    if (this.isEmpty) return texts;
    return [
      ...texts,
      `static Value ${this.arrayName}[${this.built.size}];`,
      `static const ConstantRecipe ${this.recipesName}[] = {`,
      ...[...this.built.keys()].map((recipe) => `  ${recipe},`),
      "  {RS_CONSTANT_END, 0, NULL},",
      "};",
    ];
  }
}
