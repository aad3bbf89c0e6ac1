// Checks that JSON from a client has the shape that a request needs, and gives it the matching type.

import { TargetError } from "../target.ts";

/** Returns the value, less any fields that it does not know, or throws an error that names `path`. */
export type Shape<Value> = (value: unknown, path: string) => Value;

type Fields = Record<string, Shape<unknown>>;
type Parsed<Given extends Fields> = { [Name in keyof Given]: ReturnType<Given[Name]> };

export function mismatch(path: string, expected: string): never {
  throw new TargetError(`${path} must be ${expected}`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const text: Shape<string> = (value, path) => (typeof value === "string" ? value : mismatch(path, "a string"));

export const flag: Shape<boolean> = (value, path) =>
  typeof value === "boolean" ? value : mismatch(path, "true or false");

export const integer: Shape<number> = (value, path) =>
  typeof value === "number" && Number.isSafeInteger(value) ? value : mismatch(path, "an integer");

export const count: Shape<number> = (value, path) =>
  integer(value, path) >= 0 ? Number(value) : mismatch(path, "zero or more");

/** Null counts as absent, because JSON has no other way to leave out an item of a list. */
export function optional<Value>(shape: Shape<Value>): Shape<Value | undefined> {
  return (value, path) => (value === undefined || value === null ? undefined : shape(value, path));
}

export function oneOf<const Value extends string | boolean>(...choices: Value[]): Shape<Value> {
  return (value, path) => choices.find((choice) => choice === value) ?? mismatch(path, `one of ${choices.join(", ")}`);
}

export function listOf<Value>(shape: Shape<Value>): Shape<Value[]> {
  return (value, path) =>
    Array.isArray(value) ? value.map((item, index) => shape(item, `${path}[${index}]`)) : mismatch(path, "a list");
}

export function mapOf<Value>(shape: Shape<Value>): Shape<Record<string, Value>> {
  return (value, path) =>
    isRecord(value)
      ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, shape(item, `${path}.${name}`)]))
      : mismatch(path, "an object");
}

export function record<Given extends Fields>(fields: Given): Shape<Parsed<Given>> {
  return (value, path) => {
    if (!isRecord(value)) return mismatch(path, "an object");
    const entries = Object.entries(fields).map(([name, shape]) => [name, shape(value[name], `${path}.${name}`)]);
    return Object.fromEntries(entries.filter(([, field]) => field !== undefined));
  };
}

/** A union told apart by `kind`, with the other fields of each member. */
export function byKind<Kinds extends Record<string, Fields>>(
  kinds: Kinds,
): Shape<{ [Kind in keyof Kinds]: Parsed<Kinds[Kind]> & { kind: Kind } }[keyof Kinds]> {
  const tag = record({ kind: oneOf(...Object.keys(kinds)) });
  return (value, path) => {
    const { kind } = tag(value, path);
    return { ...record(kinds[kind as keyof Kinds])(value, path), kind };
  };
}
