// How a primitive is declared. docs/kernel.md explains the types, and how both back ends derive their glue from them.

export type ParameterType =
  | "value"
  | "bool"
  | "int"
  | "index"
  | "float"
  | "real"
  | "str"
  | "bytes"
  | "bytearray"
  | "list"
  | "tuple"
  | "dict"
  | "set"
  | "range"
  | "slice"
  | "iterator"
  | "generator"
  | "class"
  | "function"
  | "method"
  | "member"
  | "module"
  | "cell";

/** The exact type of every result other than DECLINED; `value` if it varies or may be another sentinel. */
export type ResultType = Exclude<ParameterType, "real"> | "none";

interface PrimitiveOptions {
  /** It may return DECLINED, having changed nothing, to leave the job to library code. */
  readonly declines?: boolean;
  /**
   * What tries this primitive first: library functions and classes by qualified name (`len`, `list.append`,
   * `math.sqrt`), when called with exactly these positional arguments; and instructions (`Binary +`, `Iterate`).
   */
  readonly serves?: readonly string[];
}

/** It may decline, and is only ever called by name. */
export const declines: PrimitiveOptions = { declines: true };
/** It stands in front of these, and completes for any arguments of its types. */
export const always = (...serves: string[]): PrimitiveOptions => ({ serves });
/** It stands in front of these, and declines whatever its meaning does not cover. */
export const tries = (...serves: string[]): PrimitiveOptions => ({ declines: true, serves });

export interface Primitive<Takes extends readonly ParameterType[] = readonly ParameterType[]> extends PrimitiveOptions {
  readonly takes: Takes;
  readonly gives: ResultType;
  readonly meaning: string;
}

export function primitive<const Takes extends readonly ParameterType[]>(
  takes: Takes,
  gives: ResultType,
  meaning: string,
  options: PrimitiveOptions = {},
): Primitive<Takes> {
  return { takes, gives, meaning, declines: options.declines, serves: options.serves };
}
